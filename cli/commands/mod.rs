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
mod repl;
mod rewrite;
mod rules;
mod trace;
mod verify;

use clap::Subcommand;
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
    Trace(trace::Arguments),
    Grade(grade::Arguments),
    Exercise(exercise::Arguments),
    Repl(repl::Arguments),
    Completions(manual::Completions),
    Man(manual::Manual),
}

impl Command {
    /// Where the REPL puts the statements that it has read.
    pub fn inputs(&mut self) -> Option<&mut Inputs> {
        match self {
            Command::Normalize(command) => Some(&mut command.inputs),
            Command::Check(command) => Some(&mut command.inputs),
            Command::Audit(command) => Some(&mut command.inputs),
            Command::Equal(command) => Some(&mut command.inputs),
            Command::Cps(command) => Some(&mut command.inputs),
            Command::Rewrite(command) => Some(&mut command.inputs),
            Command::Disjunct(command) => Some(&mut command.inputs),
            Command::Derive(command) => Some(&mut command.inputs),
            Command::Trace(command) => Some(&mut command.inputs),
            _ => None,
        }
    }

    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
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
            Command::Trace(command) => command.run(limits, console),
            Command::Grade(command) => command.run(limits, console),
            Command::Exercise(command) => command.run(limits, console),
            Command::Repl(command) => command.run(limits, console),
            Command::Completions(command) => command.run(console),
            Command::Man(command) => command.run(console),
        }
    }
}
