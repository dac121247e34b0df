//! The time and the peak memory of a process.

use std::fmt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::Outcome;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

impl Cost {
    /// The ratios of the times and of the peaks.
    pub fn as_multiples_of(self, other: Cost) -> (f64, f64) {
        (self.seconds / other.seconds, self.megabytes / other.megabytes)
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.0} ms, {:.0} MB", self.seconds * 1e3, self.megabytes)
    }
}

pub fn tdpe(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tdpe"));
    // Notes on meaning would drown the tables.
    command.args(arguments).current_dir(folder).stderr(Stdio::null());
    command
}

/// The cost of the quickest of some runs, with the output thrown away. Each must succeed.
pub fn quickest(command: &mut Command, runs: usize) -> Outcome<Cost> {
    quickest_ending(0, command, runs)
}

/// As [`quickest`], where each run must end with `status`.
pub fn quickest_ending(status: i32, command: &mut Command, runs: usize) -> Outcome<Cost> {
    (0..runs).try_fold(NEVER, |best, _| Ok(quicker(best, once(status, command)?)))
}

/// As [`quickest`] for each. They take turns, so that a busy spell slows both.
pub fn side_by_side(mut commands: [Command; 2], runs: usize) -> Outcome<[Cost; 2]> {
    let [first, second] = &mut commands;
    (0..runs)
        .try_fold([NEVER; 2], |best, _| Ok([quicker(best[0], once(0, first)?), quicker(best[1], once(0, second)?)]))
}

const NEVER: Cost = Cost { seconds: f64::INFINITY, megabytes: 0.0 };

pub fn quicker(first: Cost, second: Cost) -> Cost {
    if second.seconds < first.seconds { second } else { first }
}

fn once(status: i32, command: &mut Command) -> Outcome<Cost> {
    let started = Instant::now();
    let usage = command.stdout(Stdio::null()).spawn()?.wait4()?;
    let seconds = started.elapsed().as_secs_f64();
    if usage.status.code() != Some(status) {
        return Err(format!("{command:?} ended with {}", usage.status).into());
    }
    Ok(Cost { seconds, megabytes: usage.rusage.maxrss as f64 / 1e6 })
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

pub fn print_heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
