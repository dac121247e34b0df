//! Runs numbered jobs on every core, and hands over their results in order.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use rayon::prelude::*;

use crate::console::Console;
use crate::failure::Failure;

/// Jobs run in rounds, so that few results wait in memory. Rounds grow while they are quicker than this.
const QUICK_ROUND: Duration = Duration::from_millis(100);
const LONGEST_ROUND: usize = 1 << 12;

/// Gives `consume` the outcome of `job` for each number below `count`, until it fails.
///
/// All jobs share the memory limit. So one that reaches it beside others is run again alone, and its outcome does
/// not depend on the number of cores.
pub fn in_order<T: Send>(
    count: usize,
    console: &mut Console,
    job: impl Fn(usize) -> Result<T, Failure> + Sync,
    mut consume: impl FnMut(&mut Console, Result<T, Failure>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    // Starting the threads would double the time that a one-line term takes.
    if count <= 1 {
        return (0..count).try_for_each(|number| consume(console, job(number)));
    }
    let progress = if io::stderr().is_terminal() { ProgressBar::new(count as u64) } else { ProgressBar::hidden() };
    let progress = progress.with_finish(indicatif::ProgressFinish::AndClear);
    let shortest_round = 8 * rayon::current_num_threads();
    let (mut done, mut round) = (0, shortest_round);
    while done < count {
        let started = Instant::now();
        let numbers = (done..count.min(done + round)).into_par_iter();
        let mut outcomes: Vec<_> = numbers.map(&job).inspect(|_| progress.inc(1)).collect();
        let crowded = outcomes.iter().position(|outcome| outcome.as_ref().is_err_and(Failure::is_out_of_memory));
        match crowded {
            Some(position) if outcomes.len() > 1 => {
                outcomes.truncate(position);
                round = 1;
            }
            _ if round < shortest_round || started.elapsed() < QUICK_ROUND => round = LONGEST_ROUND.min(2 * round),
            _ => round = shortest_round.max(round / 2),
        }
        done += outcomes.len();
        progress.set_position(done as u64);
        progress.suspend(|| {
            outcomes.into_iter().try_for_each(|outcome| consume(console, outcome))?;
            console.flush()
        })?;
    }
    Ok(())
}
