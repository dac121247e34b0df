//! Flags that several commands share.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use tdpe_core::Strategy;
use tdpe_limits::{Limit, Limits};

use crate::input::Inputs;

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitOptions {
    /// Steps of work on one statement [default: 400M]
    #[arg(long, global = true, value_name = "COUNT", value_parser = amount(Limit::Steps))]
    max_steps: Option<u64>,
    /// Memory for one statement, and for all that run at once [default: 2GiB]
    #[arg(long, global = true, value_name = "SIZE", value_parser = amount(Limit::Memory))]
    max_memory: Option<u64>,
    /// Size of one input [default: 512MiB]
    #[arg(long, global = true, value_name = "SIZE", value_parser = amount(Limit::Input))]
    max_input: Option<u64>,
    /// Size of one statement's result [default: 1GiB]
    #[arg(long, global = true, value_name = "SIZE", value_parser = amount(Limit::Output))]
    max_output: Option<u64>,
}

fn amount(limit: Limit) -> impl Fn(&str) -> Result<u64, &'static str> + Clone {
    move |text| limit.parse(text).ok_or("expected a whole number, which may end in k, M or G")
}

impl LimitOptions {
    pub fn limits(&self) -> Limits {
        let given = [
            (Limit::Steps, self.max_steps),
            (Limit::Memory, self.max_memory),
            (Limit::Input, self.max_input),
            (Limit::Output, self.max_output),
        ];
        given.into_iter().fold(Limits::default(), |limits, (limit, amount)| {
            amount.map_or(limits, |amount| limits.with(limit, amount))
        })
    }
}

/// The flags of a command that works on statements under a strategy, and prints in the formats `F`.
#[derive(Args)]
pub struct Shared<F: ValueEnum + Send + Sync + 'static> {
    #[command(flatten)]
    pub inputs: Inputs,
    #[command(flatten)]
    strategy: StrategyOption,
    /// The form of the results
    #[arg(short, long, value_enum, default_value = "human")]
    pub format: F,
    #[command(flatten)]
    pub signs: Signs,
}

impl<F: ValueEnum + Send + Sync> Shared<F> {
    pub fn strategy(&self) -> Strategy {
        self.strategy.strategy
    }
}

#[derive(Args)]
pub struct StrategyOption {
    /// The strategy
    #[arg(short, long, default_value = "cbv", value_parser = strategies())]
    pub strategy: Strategy,
}

pub fn strategies() -> impl TypedValueParser<Value = Strategy> {
    let described = |&strategy: &Strategy| {
        PossibleValue::new(strategy.name()).help(match strategy {
            Strategy::Cbv => "The paper's algorithm by value",
            Strategy::Cbn => "The paper's algorithm by name",
            Strategy::CbnTidy => "By name, without the doubled resets",
            _ => "By value, and always with the meaning of the input",
        })
    };
    PossibleValuesParser::new(Strategy::ALL.iter().map(described))
        .try_map(|name| Strategy::named(&name).ok_or("unknown strategy"))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Whole judgments, which read back as input
    #[value(alias = "text")]
    Human,
    /// Bare terms in the paper's de Bruijn notation
    Debruijn,
    /// Bare terms as the author's Coq tests print them, for the paper's calculus only
    Upstream,
    /// One object a line
    Json,
}

/// For commands whose results are not terms.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum VerdictFormat {
    /// For people to read
    #[value(alias = "text")]
    Human,
    /// One object a line
    Json,
}

#[derive(Args, Clone, Copy)]
pub struct Signs {
    /// Print λ, →, ⊥, ⊢ and ⟨ ⟩
    #[arg(long, overrides_with = "ascii")]
    pub unicode: bool,
    /// Print only ASCII signs
    #[arg(long, overrides_with = "unicode")]
    pub ascii: bool,
}
