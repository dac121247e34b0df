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
    let mut best = Cost { seconds: f64::INFINITY, megabytes: 0.0 };
    for _ in 0..runs {
        let started = Instant::now();
        let usage = command.stdout(Stdio::null()).spawn()?.wait4()?;
        let seconds = started.elapsed().as_secs_f64();
        if !usage.status.success() {
            return Err(format!("{command:?} ended with {}", usage.status).into());
        }
        if seconds < best.seconds {
            best = Cost { seconds, megabytes: usage.rusage.maxrss as f64 / 1e6 };
        }
    }
    Ok(best)
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

pub fn print_heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
