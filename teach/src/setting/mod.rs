//! Setting problems. The same recipe gives the same sheet on every platform.

mod drill;
mod grower;
mod laws;
mod program;
mod question;
mod random;
mod theorem;

use tdpe_core::Rule;
use tdpe_driver::Error;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::Source;
use tdpe_syntax::outline::Rules;
use tdpe_syntax::picture::{Picture, Style};

use self::drill::Drills;
use self::question::{Question, Questions};
use self::random::Random;
use crate::course::{Kind, Sheet};

const INSTRUCTIONS: &str = "\
-- Replace each ? to finish the derivations. A step is a whole judgment and its rule, with its premises indented
-- below it. `tdpe rules` shows the rules, and `tdpe grade FILE` checks your work.
";

/// How long the answers are, and how much of a derivation is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difficulty {
    /// Short. A derivation has every term, and lacks its rules and types.
    Easy,
    /// Longer. A derivation has its conclusion and its shape.
    Medium,
    /// Long, and some theorems are classical. A derivation has only its conclusion.
    Hard,
}

impl Difficulty {
    fn name(self) -> &'static str {
        ["easy", "medium", "hard"][self as usize]
    }
}

/// What a sheet is made from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recipe {
    /// It decides every choice.
    pub seed: u64,
    /// Of every problem.
    pub difficulty: Difficulty,
    /// The number of problems.
    pub count: usize,
    /// Rules that every derivation uses, sorted and without repeats. With some, it is of a random term, and not of a
    /// theorem.
    pub rules: Vec<Rule>,
    /// The signs, and the rules of derivations.
    pub style: Style,
    /// Whose variant it is, if it is one.
    student: Option<String>,
}

/// A plain sheet of derivations in the paper's rules. Its title has its seed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drill {
    /// With holes.
    pub sheet: String,
    /// With none.
    pub key: String,
    /// Each problem as the sheet has it, and as the key has it.
    pub problems: Vec<[String; 2]>,
}

impl Recipe {
    /// With any rules, and ASCII signs.
    pub fn new(seed: u64, difficulty: Difficulty, count: usize) -> Recipe {
        Recipe { seed, difficulty, count, rules: Vec::new(), style: Style::default().ascii(true), student: None }
    }

    /// The recipe for one student. It depends on no other name, so a class list may grow.
    #[must_use]
    pub fn variant(&self, name: &str) -> Recipe {
        Recipe { seed: Random::branch(self.seed, name), student: Some(name.to_string()), ..self.clone() }
    }

    /// A sheet with points whose problems have `kinds` in turn, or are all derivations. Nothing on it gives the seed.
    pub fn sheet(&self, kinds: &[Kind], limits: Limits) -> Result<Sheet, Error> {
        let owner = self.student.as_ref().map_or(String::new(), |name| format!(" for {name}"));
        let mut text = format!("Title: Problems{}\n", owner.replace(|c: char| c.is_control() || c == '|', " "));
        let mut questions = Questions::new(self, &Budget::new(limits))?;
        for place in 0..self.count {
            let kind = kinds.get(place % kinds.len().max(1)).copied().unwrap_or(Kind::Derive);
            let budget = Budget::new(limits);
            let Question { title, text: question, start } = questions.next(kind, &budget)?;
            let points = 1 + self.difficulty as usize + usize::from(matches!(kind, Kind::Derive | Kind::Prove));
            text +=
                &format!("Problem {} ({points}) {title}\n{}: {question}\nAnswer:\n{start}\n", place + 1, kind.name());
            budget.admit_output(text.len() as u64)?;
        }
        let rules = if self.style.is_textbook() { Rules::Textbook } else { Rules::Paper };
        Sheet::parse(Source::new("<sheet>", text), rules, tdpe_driver::options(), limits)
    }

    /// A plain sheet and its key.
    pub fn drill(&self, limits: Limits) -> Result<Drill, Error> {
        let rules: Vec<&str> = self.rules.iter().map(|rule| rule.name()).collect();
        let rules = if rules.is_empty() { String::new() } else { format!(", rules {}", rules.join(" ")) };
        let title = format!("Sheet {}, {}{rules}", self.seed, self.difficulty.name());
        let (sheet, key) = (format!("-- {title}\n{INSTRUCTIONS}"), format!("-- Answers to: {title}\n"));
        let mut drill = Drill { sheet, key, problems: Vec::new() };
        let mut drills = Drills::new(self.seed, self.difficulty, &self.rules);
        for number in 1..=self.count {
            let budget = Budget::new(limits);
            let picture = drills.next(self.style, &budget)?;
            let outlines = [Some(self.difficulty), None].map(|holes| outline(&picture, self.style, holes));
            for (text, outline) in [&mut drill.sheet, &mut drill.key].into_iter().zip(&outlines) {
                *text += &format!("\n-- Problem {number}\n{outline}");
                budget.admit_output(text.len() as u64)?;
            }
            drill.problems.push(outlines);
        }
        Ok(drill)
    }
}

/// The derivation with the holes of a difficulty, or whole. With no terms, an easy one lacks only its rules.
fn outline(picture: &Picture, style: Style, holes: Option<Difficulty>) -> String {
    let (mut text, mut depths) = (String::new(), vec![0; picture.steps().len()]);
    for (place, step) in picture.steps().iter().enumerate() {
        let (depth, judgment) = (depths[place], step.judgment(style));
        step.premises().iter().for_each(|&premise| depths[premise] = depth + 1);
        let line = match (holes, judgment.rsplit_once(" : ").filter(|_| depth > 0)) {
            (None, _) => format!("{judgment}   [{}]", step.name(style).as_deref().unwrap_or("?")),
            (Some(Difficulty::Easy), Some((typed, _))) => format!("{typed} : ?   [?]"),
            (Some(difficulty), _) if depth == 0 || difficulty == Difficulty::Easy => format!("{judgment}   [?]"),
            (Some(Difficulty::Hard), _) if place > 1 => break,
            (Some(_), _) => "?".to_string(),
        };
        text += &format!("{}{line}\n", "  ".repeat(depth));
    }
    text
}
