//! Our Coq development, and derivations written as Coq text. Nothing here runs Coq.
//!
//! A [prelude](Development::prelude) followed by any number of [statements](Development::statement) is a Coq file.
//! It compiles only if Coq computes, for each statement, the normal form that was given.
//!
//! ```
//! use tdpe_checker::{Judged, Kernel, Normalization};
//! use tdpe_core::{Store, Strategy};
//! use tdpe_limits::Budget;
//! use tdpe_spec::coq::Development;
//!
//! let statement = Store::with(|store| {
//!     let kernel = Kernel::new(store);
//!     let identity = kernel.lam(kernel.hyp(store.extend(store.empty(), store.bot()))?)?;
//!     let normalization = Normalization::check(Strategy::Cbv, Judged::least(identity), identity)?;
//!     Ok::<_, Box<dyn std::error::Error>>(Development::Ours.statement(1, normalization, None, &Budget::default())?)
//! })?;
//! assert!(statement.contains("Theorem normal_form : erase_normal (normalize Cbv input) = output."));
//! let file = Development::Ours.prelude() + &statement;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod audit;
mod constructor;
mod definitions;
mod obligation;
mod prelude;
mod run;
mod verdict;

use tdpe_checker::{Judged, Normalization};
use tdpe_core::Strategy;
use tdpe_limits::{Budget, Exceeded};

use definitions::Definitions;
use obligation::Theorem;
#[doc(hidden)]
pub use {
    audit::Audit,
    obligation::Obligation,
    run::{Run, Stop, excerpt},
    verdict::Verdict,
};

/// Whose normaliser Coq runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Development {
    /// The one in this crate's `coq` folder.
    Ours,
    /// The one by the paper's author, a compiled copy of which must be on Coq's load path.
    Upstream,
}

/// Why a statement could not be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Our development has no normaliser for the strategy.
    #[error("our Coq development has no normaliser for {0}, only for cbv, cbn and cbn-tidy")]
    NotCovered(Strategy),
    /// The author's development has no normaliser for the strategy.
    #[error("Coq does not cover {0} upstream: the author's development has cbv and cbn")]
    NotCoveredUpstream(Strategy),
    /// The author's normalisers take only closed terms.
    #[error("the author's development normalises only closed terms, and this one has a context")]
    OpenUpstream,
    /// The author's development has no data.
    #[error("the author's development covers only the paper's calculus, with no pairs, unit, absurd or numbers")]
    DataUpstream,
    /// The author's development has no semantics.
    #[error("the author's development says nothing about meaning, so it covers neither equations nor --meaning")]
    MeaningUpstream,
    /// A limit was reached.
    #[error(transparent)]
    Exceeded(#[from] Exceeded),
}

impl Development {
    /// All that statements need, as the text of one Coq file.
    pub fn prelude(self) -> String {
        match self {
            Self::Ours => prelude::of(&[prelude::NORMALISER]),
            Self::Upstream => prelude::of(&[prelude::NORMALISER, prelude::BRIDGE]),
        }
    }

    /// Fails unless the development has a normaliser for `strategy`.
    pub fn covers(self, strategy: Strategy) -> Result<(), Error> {
        self.normal_form(strategy).map(drop)
    }

    /// The module `Statement<number>`. Its theorem `normal_form` says that Coq's normaliser takes the input of
    /// `normalization` to its output, node for node. Given a `claim`, a second theorem of that name says that the
    /// claimed term is that output up to the placing of weakenings. `Print Assumptions` follows each theorem.
    pub fn statement<'s>(
        self,
        number: usize,
        normalization: Normalization<'s>,
        claim: Option<Judged<'s>>,
        budget: &Budget,
    ) -> Result<String, Error> {
        Ok(self.obligation(number, normalization, claim, budget)?.within(budget)?.text())
    }

    /// A [statement](Self::statement), with the verdicts that Coq's answers to it would give.
    fn obligation<'s>(
        self,
        number: usize,
        normalization: Normalization<'s>,
        claim: Option<Judged<'s>>,
        budget: &Budget,
    ) -> Result<Obligation, Error> {
        let (strategy, input) = (normalization.strategy(), normalization.input());
        let normal_form = self.normal_form(strategy)?;
        let (judge, variable) = match self {
            Self::Ours => ("Coq", None),
            Self::Upstream if !input.is_paper() || !claim.is_none_or(Judged::is_paper) => {
                return Err(Error::DataUpstream);
            }
            Self::Upstream if !input.judgment().context.is_empty() => return Err(Error::OpenUpstream),
            Self::Upstream => ("the author's development", Some("atom")),
        };
        let yes = |which| Verdict::Yes(format!("{judge} computes the {which} {strategy} normal form"));
        let no = |which| Verdict::No(format!("{judge} computes a {strategy} normal form other than {which}"));

        let mut definitions = Definitions::new(budget);
        definitions.derivation("input", input)?;
        definitions.term("output", normalization.output().term())?;
        let mut theorems =
            vec![Theorem { variable, ..Theorem::same_term("normal_form", &normal_form, "output", no("tdpe's")) }];
        if let Some(claim) = claim {
            definitions.term("claimed", claim.term())?;
            theorems.push(Theorem::claim("output", no("the claimed one")));
        }
        let proved = yes(if claim.is_some() { "claimed" } else { "same" });
        Ok(Obligation { number, definitions: definitions.finish(), theorems, proved })
    }

    /// The normal form of `input`, as an untyped term.
    fn normal_form(self, strategy: Strategy) -> Result<String, Error> {
        match (self, strategy) {
            (Self::Ours, _) => Ok(format!("erase_normal ({})", normal_form(strategy)?)),
            (Self::Upstream, Strategy::Cbv) => Ok("upstream_by_value atom input".into()),
            (Self::Upstream, Strategy::Cbn) => Ok("upstream_by_name atom input".into()),
            (Self::Upstream, _) => Err(Error::NotCoveredUpstream(strategy)),
        }
    }
}

/// The normal form of `input` in our development.
fn normal_form(strategy: Strategy) -> Result<&'static str, Error> {
    match strategy {
        Strategy::Cbv => Ok("normalize Cbv input"),
        Strategy::Cbn => Ok("normalize Cbn input"),
        Strategy::CbnTidy => Ok("normalize CbnTidy input"),
        _ => Err(Error::NotCovered(strategy)),
    }
}

/// Definitions that end with `input`, the derivation as a Coq term. They need a [prelude](Development::prelude), or
/// `From Tdpe Require Import Syntax Audit`.
pub fn input(judged: Judged<'_>, budget: &Budget) -> Result<String, Exceeded> {
    let mut definitions = Definitions::new(budget);
    definitions.derivation("input", judged)?;
    Ok(definitions.finish())
}

/// Any text as one Coq comment, with a newline. Coq reads nested comments and strings inside a comment, so their
/// delimiters are defused.
pub fn comment(text: &str) -> String {
    let text = text.replace("(*", "( *").replace("*)", "* )").replace('"', "'");
    let lines = text.lines().map(|line| format!("   {}", line.replace(char::is_control, " ")).trim_end().to_owned());
    format!("(* {} *)\n", lines.collect::<Vec<_>>().join("\n").trim_start())
}
