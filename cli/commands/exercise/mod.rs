//! `tdpe exercise`.

pub mod class;

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde_json::json;
use tdpe_core::Rule;
use tdpe_limits::Limits;
use tdpe_syntax::Source;
use tdpe_syntax::outline::Rules;
use tdpe_syntax::picture::Style;
use tdpe_teach::course::{Kind, Sheet};
use tdpe_teach::setting::{self, Recipe};

use super::derive::System;
use crate::console::Console;
use crate::failure::Failure;
use crate::file;
use crate::options::Signs;
use crate::output::OutputFile;

/// Make a problem sheet, with an answer key
#[derive(Args)]
#[command(after_help = include_str!("../../help/exercise.txt"))]
pub struct Arguments {
    /// What the problems ask for, in turn, with commas between [default: derivations]
    #[arg(short, long, alias = "kind", value_delimiter = ',', value_parser = kinds(), ignore_case = true)]
    kinds: Vec<Kind>,
    /// The same seed and flags always give the same sheet [default: a secret one with --kinds or --class, or else 1]
    #[arg(long)]
    seed: Option<u64>,
    /// How long the answers are, and how much of a derivation is given
    #[arg(short, long, value_enum, default_value = "medium")]
    difficulty: Difficulty,
    /// Rules that every derivation uses, with commas between [default: a mix]
    #[arg(short, long, alias = "rule", value_delimiter = ',', value_name = "RULES", value_parser = rules(), ignore_case = true)]
    rules: Vec<Rule>,
    /// The number of problems
    #[arg(short = 'n', long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..=1000))]
    count: u16,
    /// Take the problems from this sheet, which may be written by hand
    #[arg(long, value_name = "FILE", conflicts_with_all = ["kinds", "seed", "difficulty", "rules", "count", "class"])]
    sheet: Option<PathBuf>,
    /// Make a variant for each line of this list of names
    #[arg(long, value_name = "FILE", requires = "output", conflicts_with_all = ["key", "answers"])]
    class: Option<PathBuf>,
    /// Where the variants go, in sheets/ and keys/
    #[arg(short, long, value_name = "FOLDER", requires = "class")]
    output: Option<PathBuf>,
    /// Also write the answers to this file
    #[arg(long, value_name = "FILE")]
    key: Option<PathBuf>,
    /// Print the answers instead of the sheet
    #[arg(long)]
    answers: bool,
    /// The form of the sheet and the key
    #[arg(short, long, value_enum, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    system: System,
    #[command(flatten)]
    signs: Signs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Text to fill in, which `tdpe grade` reads
    #[value(alias = "text")]
    Human,
    /// Whole documents to print
    Latex,
    /// An object for each problem, with its answer. The key is text
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum Difficulty {
    /// Short. A derivation has every term: name the rules and find the types
    #[value(alias = "1")]
    Easy,
    /// Longer. A derivation has its conclusion and its shape
    #[value(alias = "2")]
    Medium,
    /// Long, and some theorems are classical. A derivation has only its conclusion
    #[value(alias = "3")]
    Hard,
}

fn rules() -> impl TypedValueParser<Value = Rule> {
    PossibleValuesParser::new(Rule::ALL.map(Rule::name))
        .try_map(|name| Rule::named(&name.to_ascii_lowercase()).ok_or("unknown rule"))
}

fn kinds() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(["derive", "prove", "type", "normalize"])
        .try_map(|name| Kind::named(&name).ok_or("unknown kind"))
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let file = self.key.as_ref().map(|path| OutputFile::create(path, self.sheet.as_slice())).transpose()?;
        let recipe = self.recipe()?;
        if let (Some(list), Some(folder)) = (&self.class, &self.output) {
            return class::set(&self, &recipe, list, folder, limits, console);
        }
        let rules = if recipe.style.is_textbook() { Rules::Textbook } else { Rules::Paper };
        let parse = |source| Sheet::parse(source, rules, tdpe_driver::options(), limits);
        let [sheet, key] = if let Some(path) = &self.sheet {
            self.write(&parse(file::source(path, limits)?)?, self.format, None, limits)?
        } else if !self.kinds.is_empty() || recipe.style.is_textbook() {
            self.write(&recipe.sheet(&self.kinds, limits)?, self.format, Some(recipe.seed), limits)?
        } else {
            let drill = recipe.drill(limits)?;
            match self.format {
                Format::Human => [drill.sheet, drill.key],
                Format::Latex => self.write(&parse(Source::new("<sheet>", drill.sheet))?, self.format, None, limits)?,
                Format::Json => {
                    let object = |(number, [problem, answer]): (usize, [String; 2])| {
                        format!("{}\n", json!({"number": number, "problem": problem, "answer": answer}))
                    };
                    [(1..).zip(drill.problems).map(object).collect(), drill.key]
                }
            }
        };
        if let Some(mut file) = file {
            file.write(&key)?;
            file.commit(console)?;
        }
        console.print(if self.answers && self.format != Format::Json { &key } else { &sheet })?;
        self.tell_seed(&recipe, console)
    }

    fn recipe(&self) -> Result<Recipe, Failure> {
        if !self.rules.is_empty() && !self.kinds.is_empty() && !self.kinds.contains(&Kind::Derive) {
            return Err(Failure::usage("--rules is for derivations: add derive to --kinds"));
        }
        let difficulty = match self.difficulty {
            Difficulty::Easy => setting::Difficulty::Easy,
            Difficulty::Medium => setting::Difficulty::Medium,
            Difficulty::Hard => setting::Difficulty::Hard,
        };
        let seed = if self.has_secret_seed() { RandomState::new().hash_one(()) } else { self.seed.unwrap_or(1) };
        let mut recipe = Recipe::new(seed, difficulty, self.count.into());
        recipe.style = self.style();
        recipe.rules = Rule::ALL.into_iter().filter(|rule| self.rules.contains(rule)).collect();
        Ok(recipe)
    }

    fn style(&self) -> Style {
        self.system.style().ascii(!self.signs.unicode)
    }

    fn has_secret_seed(&self) -> bool {
        self.seed.is_none() && (!self.kinds.is_empty() || self.class.is_some())
    }

    fn tell_seed(&self, recipe: &Recipe, console: &mut Console) -> Result<(), Failure> {
        let note = format!("--seed {} gives this again, with its answers", recipe.seed);
        if self.has_secret_seed() { console.note(None, &note) } else { Ok(()) }
    }

    /// The sheet and its key. Only the key has the seed.
    fn write(&self, sheet: &Sheet, format: Format, seed: Option<u64>, limits: Limits) -> Result<[String; 2], Failure> {
        let seed =
            |comment: &str| seed.map_or(String::new(), |seed| format!("{comment} Answers. The seed is {seed}.\n"));
        if format == Format::Latex {
            return Ok([sheet.latex(None, limits)?, seed("%") + &sheet.latex(Some(self.style()), limits)?]);
        }
        let answers = sheet.solutions(self.style(), limits)?;
        let objects = sheet.problems().iter().zip(&answers).map(|(problem, answer)| {
            let object = json!({
                "number": problem.number(), "kind": problem.kind().name().to_lowercase(), "title": problem.title(),
                "points": problem.points().value(), "question": problem.question(), "problem": problem.start(),
                "answer": answer,
            });
            format!("{object}\n")
        });
        let handout = if format == Format::Json { objects.collect() } else { sheet.handout() };
        Ok([handout, seed("--") + &sheet.compose(&answers)])
    }
}
