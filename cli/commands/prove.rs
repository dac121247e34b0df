//! `tdpe prove`.

use clap::Args;
use serde_json::{Map, json};
use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::{Goal, Printer};
use tdpe_teach::prove::{Outcome, prove};

use crate::batch::Statements;
use crate::console::{Console, Report};
use crate::failure::{Failure, Position};
use crate::input::{Input, Inputs};
use crate::options::{Signs, VerdictFormat};
use crate::parallel;

/// Find a proof of each formula, or say why there is none
#[derive(Args)]
#[command(after_help = include_str!("../help/prove.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub inputs: Inputs,
    /// The form of the results
    #[arg(short, long, value_enum, default_value = "human")]
    pub format: VerdictFormat,
    #[command(flatten)]
    signs: Signs,
}

impl Arguments {
    pub fn run(mut self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        self.inputs.reading.goals = true;
        let goals = Statements::load(&self.inputs, limits, console)?;
        let decide = |number| {
            let ((Input { name, document }, index), budget) = (goals.locate(number), &Budget::new(limits));
            let at = |line, failure: Failure| failure.at(Position { file: name.clone(), line });
            Store::with(|store| {
                let goal = document.goal(index, store, budget).map_err(|error| at(error.line(), error.into()))?;
                self.decide(name, &goal, store, budget).map_err(|failure| at(goal.line(), failure))
            })
        };
        parallel::in_order(goals.count(), console, decide, Console::report)
    }

    fn decide<'s>(
        &self,
        file: &str,
        goal: &Goal<'s>,
        store: &'s Store<'s>,
        budget: &Budget,
    ) -> Result<Report, Failure> {
        let (printer, names) = (Printer::new(store).unicode(self.signs.unicode).lets(true), goal.names());
        let outcome = prove(Kernel::new(store), goal.judgment(), budget)?;
        let is_proved = matches!(outcome, Outcome::Proved(_));
        let asked = || printer.goal(goal.judgment(), names, budget);
        let line = match (self.format, &outcome) {
            (VerdictFormat::Human, Outcome::Proved(proof)) => printer.judgment(*proof, names, budget)?,
            // As a comment, so that the whole output still reads back as input.
            (VerdictFormat::Human, _) => format!("-- {} has no proof: {outcome}", asked()?),
            (VerdictFormat::Json, _) => {
                let mut object = json!({"file": file, "line": goal.line(), "goal": asked()?, "provable": is_proved});
                match &outcome {
                    Outcome::Proved(proof) => {
                        object["term"] = printer.term(proof.term(), names, budget)?.into();
                        object["judgment"] = printer.judgment(*proof, names, budget)?.into();
                    }
                    Outcome::Falsified(values) => {
                        object["classical"] = false.into();
                        let values = values.iter().map(|&(atom, value)| (atom.to_string(), value.into()));
                        object["assignment"] = Map::from_iter(values).into();
                    }
                    _ => object["classical"] = true.into(),
                }
                object.to_string()
            }
        };
        Report::line(line).verdict(is_proved).within(budget)
    }
}
