//! Runs the normaliser, and keeps what it reports.

use rustc_hash::FxHashMap;
use tdpe::trace::{Event, Moment, follow};
use tdpe_checker::{Judged, Kernel, Normalization};
use tdpe_core::Strategy;
use tdpe_driver::Error;
use tdpe_limits::{Budget, Exceeded};

/// About what it costs to write an event's line. Spending it as the event happens makes the run stop at the limit
/// on steps, although an observer cannot fail.
const STEPS_FOR_EVENT: u64 = 50;

/// The events of one run, and how it ended.
pub struct Record<'s> {
    pub(super) input: Judged<'s>,
    pub(super) moments: Vec<Moment<'s>>,
    /// The user's name for each variable of the normal form that has one. It is known only once its scope is built.
    pub(super) names: FxHashMap<u32, &'s str>,
    /// Whether there were more events than were kept.
    pub is_cut: bool,
    /// The normal form, or the limit that stopped the run.
    pub outcome: Result<Normalization<'s>, Exceeded>,
}

impl<'s> Record<'s> {
    /// Keeps the first `most` events. A limit is part of the record, and an interruption is not.
    pub fn run(
        kernel: Kernel<'s>,
        input: Judged<'s>,
        strategy: Strategy,
        most: usize,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let (mut moments, mut names, mut is_cut) = (Vec::new(), FxHashMap::default(), false);
        let outcome = follow(kernel, input, strategy, budget, &mut |moment| {
            if let Event::Close(number, Some(name)) = moment.event {
                names.insert(number, name);
            }
            is_cut |= moments.len() == most;
            if !is_cut && budget.spend(STEPS_FOR_EVENT).is_ok() {
                moments.push(moment);
            }
        });
        // A failure that only the observer saw must not be lost.
        let outcome = match outcome.and_then(|result| Ok(budget.step().map(|()| result)?)) {
            Err(tdpe::Error::Exceeded(exceeded)) if exceeded.limit().is_some() => Err(exceeded),
            outcome => Ok(outcome?),
        };
        Ok(Record { input, moments, names, is_cut, outcome })
    }
}
