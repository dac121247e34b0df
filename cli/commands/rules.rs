//! `tdpe rules`.

use clap::Args;
use clap::builder::PossibleValuesParser;
use serde_json::json;
use tdpe_core::{AnyRule, Rule};
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::picture::{Lesson, Sheet};

use super::derive::drawing::{self, Drawing, Format};
use crate::console::Console;
use crate::failure::Failure;

/// Show the typing rules and the grammar of normal forms, or explain one
#[derive(Args)]
#[command(after_help = include_str!("../help/rules.txt"))]
pub struct Arguments {
    /// Rules to explain, each with an example and a near miss. `normal` is the grammar of normal forms, and `answer` is control at nat
    #[arg(value_name = "NAME", value_parser = PossibleValuesParser::new(topics()))]
    topics: Vec<String>,
    #[command(flatten)]
    pub drawing: Drawing,
}

/// The paper's come first.
fn topics() -> Vec<&'static str> {
    let ours = AnyRule::ALL.iter().filter(|rule| rule.paper().is_none()).map(|rule| rule.name());
    Rule::ALL.into_iter().map(Rule::name).chain(["normal"]).chain(ours).chain(["answer"]).collect()
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let mut destination = self.drawing.open(&[])?;
        destination.write(&self.text(&Budget::new(limits))?, console)?;
        destination.close(true, console)
    }

    fn text(&self, budget: &Budget) -> Result<String, Failure> {
        let (style, is_json) = (self.drawing.style(), self.drawing.format() == Format::Json);
        let names: Vec<&str> = self.topics.iter().map(String::as_str).collect();
        if names.is_empty() && !is_json {
            let mut sheet = Sheet::rules(style);
            sheet.append(Sheet::data_rules(style));
            return self.drawing.render(&sheet, budget);
        }
        let (mut sheet, mut lines) = (Sheet::default(), String::new());
        for name in if names.is_empty() { topics() } else { names } {
            let lesson = match AnyRule::named(name) {
                Some(rule) => Lesson::any_rule(rule, style, budget)?,
                None if name == "answer" => Lesson::answer_types(style, budget)?,
                None => Lesson::normal_forms(style, budget)?,
            };
            let object = json!({
                "name": lesson.name(),
                "statement": Vec::from_iter(lesson.statement().into_iter().map(|line| style.spell(line))),
                "summary": style.spell(lesson.summary()),
                "example": drawing::json(lesson.example(), style, budget)?,
                "near_miss": drawing::json(lesson.near_miss(), style, budget)?,
            });
            lines += &format!("{object}\n");
            sheet.append(lesson.into());
        }
        let text = if is_json { lines } else { self.drawing.render(&sheet, budget)? };
        budget.admit_output(text.len() as u64)?;
        Ok(text)
    }
}
