//! The `tdpe` command.

mod batch;
mod commands;
mod console;
mod failure;
mod file;
mod input;
mod options;
mod output;
mod parallel;
mod style;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use console::Console;
use options::LimitOptions;

#[global_allocator]
static METER: tdpe_limits::Meter = tdpe_limits::Meter;

/// A certifying normaliser for the typed lambda calculus with sums, shift and reset
#[derive(Parser)]
#[command(name = "tdpe", version, after_help = include_str!("help/tdpe.txt"), max_term_width = 110)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    limits: LimitOptions,
}

fn main() -> ExitCode {
    let Arguments { command, limits } = Arguments::parse();
    let mut console = Console::new();
    let outcome = command.run(limits.limits(), &mut console);
    ExitCode::from(console.finish(outcome) as u8)
}
