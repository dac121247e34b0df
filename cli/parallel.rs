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
/// As much as the main thread has, so that a deep job takes as much of it there as here.
const STACK: usize = 8 << 20;

/// Gives `consume` the outcome of `job` for each number below `count`, until it fails.
///
/// Each job has the whole memory limit for itself. One that others leave too little is run again alone, so no outcome
/// depends on the other jobs or on the number of cores.
pub fn in_order<T: Send>(
    count: usize,
    console: &mut Console,
    job: impl Fn(usize) -> Result<T, Failure> + Sync,
    mut consume: impl FnMut(&mut Console, Result<T, Failure>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    // Starting the threads would double the time that a one-line term takes.
    if count <= 1 {
        return (0..count).try_for_each(|number| consume(console, tdpe_limits::alone(|| job(number))));
    }
    // This fails only if the threads have been started already.
    let _ = rayon::ThreadPoolBuilder::new().stack_size(STACK).build_global();
    let progress = if io::stderr().is_terminal() { ProgressBar::new(count as u64) } else { ProgressBar::hidden() };
    let progress = progress.with_finish(indicatif::ProgressFinish::AndClear);
    let shortest_round = 8 * rayon::current_num_threads();
    let (mut done, mut round) = (0, shortest_round);
    while done < count {
        let started = Instant::now();
        let numbers = done..count.min(done + round);
        let outcomes: Vec<_> = if numbers.len() == 1 {
            vec![tdpe_limits::alone(|| job(done))]
        } else {
            let beside_others = |number| tdpe_limits::beside_others(|| job(number));
            let outcomes: Vec<_> =
                numbers.clone().into_par_iter().map(beside_others).inspect(|_| progress.inc(1)).collect();
            outcomes.into_iter().map_while(|outcome| outcome).collect()
        };
        round = match outcomes.len() < numbers.len() {
            true => 1,
            false if round < shortest_round || started.elapsed() < QUICK_ROUND => LONGEST_ROUND.min(2 * round),
            false => shortest_round.max(round / 2),
        };
        done += outcomes.len();
        progress.set_position(done as u64);
        progress.suspend(|| {
            outcomes.into_iter().try_for_each(|outcome| consume(console, outcome))?;
            console.flush()
        })?;
    }
    Ok(())
}
