//! `tdpe exercise`.

mod problem;
mod random;
mod term;

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde_json::json;
use tdpe_core::Rule;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::picture::{Picture, Style};

use self::problem::Setter;
use crate::console::Console;
use crate::failure::Failure;
use crate::options::{Signs, VerdictFormat};
use crate::output::OutputFile;

const INSTRUCTIONS: &str = "\
-- Replace each ? to finish the derivations. A step is a whole judgment and its rule, with its premises indented
-- below it. `tdpe rules` shows the rules, and `tdpe grade FILE` checks your work.
";

/// Make a problem sheet, with an answer key
#[derive(Args)]
#[command(after_help = include_str!("../../help/exercise.txt"))]
pub struct Arguments {
    /// The same seed and flags always give the same sheet
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How long the derivations are, and how much of each is given
    #[arg(short, long, value_enum, default_value = "medium")]
    difficulty: Difficulty,
    /// Rules that every problem uses, with commas between [default: a mix]
    #[arg(short, long, alias = "rule", value_delimiter = ',', value_name = "RULES", value_parser = rules(), ignore_case = true)]
    rules: Vec<Rule>,
    /// The number of problems
    #[arg(short = 'n', long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..=1000))]
    count: u16,
    /// Also write the answers to this file
    #[arg(long, value_name = "FILE")]
    key: Option<PathBuf>,
    /// Print the answers instead of the sheet
    #[arg(long)]
    answers: bool,
    /// In JSON, each line has one problem and its answer
    #[arg(short, long, value_enum, default_value = "human")]
    pub format: VerdictFormat,
    #[command(flatten)]
    signs: Signs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Difficulty {
    /// Short. Every term is given: name the rules and find the types
    #[value(alias = "1")]
    Easy,
    /// Longer. The conclusion and the shape of the tree are given
    #[value(alias = "2")]
    Medium,
    /// Long. Only the conclusion is given
    #[value(alias = "3")]
    Hard,
}

fn rules() -> impl TypedValueParser<Value = Rule> {
    PossibleValuesParser::new(Rule::ALL.map(Rule::name))
        .try_map(|name| Rule::named(&name.to_ascii_lowercase()).ok_or("unknown rule"))
}

impl Arguments {
    pub fn run(mut self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let file = self.key.as_ref().map(|path| OutputFile::create(path, &[])).transpose()?;
        self.rules.sort();
        self.rules.dedup();
        let mut sheet = format!("-- {}\n{INSTRUCTIONS}", self.recipe());
        let mut key = format!("-- Answers to: {}\n", self.recipe());
        let mut objects = String::new();
        let mut setter = Setter::new(self.seed, self.difficulty, &self.rules);
        for number in 1..=self.count {
            let budget = Budget::new(limits);
            let picture = setter.next(&budget)?;
            let [problem, answer] = [Some(self.difficulty), None].map(|holes| self.outline(&picture, holes));
            objects += &format!("{}\n", json!({"number": number, "problem": problem, "answer": answer}));
            for (text, outline) in [(&mut sheet, problem), (&mut key, answer)] {
                *text += &format!("\n-- Problem {number}\n{outline}");
                budget.admit_output(text.len() as u64)?;
            }
        }
        if let Some(mut file) = file {
            file.write(&key)?;
            file.commit(console)?;
        }
        console.print(match self.format {
            VerdictFormat::Json => &objects,
            VerdictFormat::Human if self.answers => &key,
            VerdictFormat::Human => &sheet,
        })
    }

    /// What a sheet was made from, for its title.
    fn recipe(&self) -> String {
        let difficulty = self.difficulty.to_possible_value().map(|value| value.get_name().to_string());
        let rules: Vec<&str> = self.rules.iter().map(|rule| rule.name()).collect();
        let rules = if rules.is_empty() { String::new() } else { format!(", rules {}", rules.join(" ")) };
        format!("Sheet {}, {}{rules}", self.seed, difficulty.unwrap_or_default())
    }

    /// The derivation with the holes of a difficulty, or whole.
    fn outline(&self, picture: &Picture, holes: Option<Difficulty>) -> String {
        let (style, mut text) = (Style::default().ascii(!self.signs.unicode), String::new());
        let mut depths = vec![0; picture.steps().len()];
        for (place, step) in picture.steps().iter().enumerate() {
            let (depth, judgment) = (depths[place], step.judgment(style));
            step.premises().iter().for_each(|&premise| depths[premise] = depth + 1);
            let line = match holes {
                None => format!("{judgment}   [{}]", step.rule().map_or("?", Rule::name)),
                Some(_) if depth == 0 => format!("{judgment}   [?]"),
                Some(Difficulty::Easy) => format!("{} : ?   [?]", judgment.rsplit_once(" : ").unwrap_or_default().0),
                Some(Difficulty::Hard) if place > 1 => break,
                Some(_) => "?".to_string(),
            };
            text += &format!("{}{line}\n", "  ".repeat(depth));
        }
        text
    }
}
