//! The commands, a file for each.

mod audit;
mod check;
mod cps;
mod derive;
mod disjunct;
mod equal;
mod exercise;
mod grade;
mod manual;
mod normalize;
mod prove;
mod repl;
mod rewrite;
mod rules;
mod step;
mod trace;
mod verify;

use clap::{Subcommand, ValueEnum};
use tdpe_limits::Limits;

use crate::console::Console;
use crate::failure::Failure;
use crate::input::Inputs;

#[derive(Subcommand)]
pub enum Command {
    #[command(alias = "normalise")]
    Normalize(normalize::Arguments),
    Check(check::Arguments),
    Verify(verify::Arguments),
    Audit(audit::Arguments),
    Equal(equal::Arguments),
    Cps(cps::Arguments),
    Rewrite(rewrite::Arguments),
    Disjunct(disjunct::Arguments),
    Derive(derive::Arguments),
    Rules(rules::Arguments),
    Step(step::Arguments),
    Trace(trace::Arguments),
    Prove(prove::Arguments),
    Grade(grade::Arguments),
    Exercise(exercise::Arguments),
    Repl(repl::Arguments),
    Completions(manual::Completions),
    Man(manual::Manual),
}

impl Command {
    /// Where the REPL puts the statements that it has read.
    pub fn inputs(&mut self) -> Option<&mut Inputs> {
        self.flags().0
    }

    /// The statements that the command reads, if it reads any, and whether it prints JSON.
    fn flags(&mut self) -> (Option<&mut Inputs>, bool) {
        match self {
            Command::Normalize(normalize::Arguments { shared, .. })
            | Command::Check(check::Arguments { shared, .. })
            | Command::Cps(cps::Arguments { shared, .. })
            | Command::Rewrite(rewrite::Arguments { shared, .. })
            | Command::Disjunct(disjunct::Arguments { shared, .. }) => {
                (Some(&mut shared.inputs), is_json(shared.format))
            }
            Command::Equal(equal::Arguments { shared, .. }) | Command::Trace(trace::Arguments { shared, .. }) => {
                (Some(&mut shared.inputs), is_json(shared.format))
            }
            Command::Step(command) => (Some(&mut command.inputs), is_json(command.format)),
            Command::Audit(command) => (Some(&mut command.inputs), is_json(command.format)),
            Command::Derive(command) => (Some(&mut command.inputs), is_json(command.drawing.format())),
            Command::Rules(command) => (None, is_json(command.drawing.format())),
            Command::Verify(command) => (None, is_json(command.format)),
            Command::Prove(command) => (Some(&mut command.inputs), is_json(command.format)),
            Command::Grade(command) => (None, is_json(command.format)),
            Command::Exercise(command) => (None, is_json(command.format)),
            Command::Repl(_) | Command::Completions(_) | Command::Man(_) => (None, false),
        }
    }

    /// Whether status 0 says that every verdict is yes, so that the work must go on when nobody reads the output.
    fn gives_verdicts(&self) -> bool {
        use Command::{Audit, Check, Equal, Grade, Prove, Verify};
        matches!(self, Audit(_) | Check(_) | Equal(_) | Grade(_) | Prove(_) | Verify(_))
    }

    pub fn run(mut self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        console.start(self.flags().1, self.gives_verdicts());
        match self {
            Command::Normalize(command) => command.run(limits, console),
            Command::Check(command) => command.run(limits, console),
            Command::Verify(command) => command.run(limits, console),
            Command::Audit(command) => command.run(limits, console),
            Command::Equal(command) => command.run(limits, console),
            Command::Cps(command) => command.run(limits, console),
            Command::Rewrite(command) => command.run(limits, console),
            Command::Disjunct(command) => command.run(limits, console),
            Command::Derive(command) => command.run(limits, console),
            Command::Rules(command) => command.run(limits, console),
            Command::Step(command) => command.run(limits, console),
            Command::Trace(command) => command.run(limits, console),
            Command::Prove(command) => command.run(limits, console),
            Command::Grade(command) => command.run(limits, console),
            Command::Exercise(command) => command.run(limits, console),
            Command::Repl(command) => command.run(limits, console),
            Command::Completions(command) => command.run(console),
            Command::Man(command) => command.run(console),
        }
    }
}

fn is_json(format: impl ValueEnum) -> bool {
    format.to_possible_value().is_some_and(|value| value.matches("json", false))
}
