//! The normal forms and the trace that a page shows under a derivation.

use tdpe_core::Strategy;
use tdpe_limits::{Budget, Limit};
use tdpe_syntax::Printer;
use tdpe_syntax::picture::Runs;

use super::Source;
use crate::batch::Job;
use crate::commands::trace::record::Record;
use crate::commands::trace::story;
use crate::failure::Failure;

/// More than these would be of no use on a page.
const NORMAL_FORM_BYTES: u64 = 20_000;
const EVENTS: usize = 2_000;

/// One term of a statement. Each run has a store of its own, so one that fills the memory gives it all back.
pub struct Subject<'a> {
    pub(super) source: Source<'a>,
    pub(super) side: usize,
}

impl Subject<'_> {
    /// A run that reaches a limit says so on the page, and is added to `failures`.
    pub fn runs(&self, traced: Strategy, failures: &mut Vec<Failure>) -> Result<Runs, Failure> {
        let mut runs = Runs::new(traced);
        for &strategy in Strategy::ALL {
            let outcome = match self.source.with(|job| self.normal_form(job, strategy)) {
                Ok(Some(form)) => Ok(form),
                Ok(None) => Err("Too long to show here. The normalize command prints it.".to_owned()),
                Err(failure) if failure.is_interruption() || failure.exceeded().is_none() => return Err(failure),
                Err(failure) => {
                    let reason = format!("No result: {}", failure.message());
                    if failures.iter().all(|known| known.exceeded() != failure.exceeded()) {
                        failures.push(failure);
                    }
                    Err(reason)
                }
            };
            runs.add_normal_form(strategy, outcome);
        }
        let ending = match self.source.with(|job| self.trace(job, traced, &mut runs)) {
            Err(failure) if failure.is_interruption() || failure.exceeded().is_none() => return Err(failure),
            Err(failure) => Some(failure.message()),
            Ok(ending) => ending,
        };
        ending.iter().for_each(|reason| runs.add_event(0, "stop", reason, None));
        Ok(runs)
    }

    fn normal_form(&self, job: &Job<'_, '_>, strategy: Strategy) -> Result<Option<String>, Failure> {
        let output = tdpe::normalize(job.kernel, job.subjects()[self.side], strategy, job.budget)?.output();
        let printer = Printer::new(job.kernel.store()).unicode(true).lets(strategy == Strategy::CbvFaithful);
        let budget = Budget::new(job.budget.limits().with(Limit::Output, NORMAL_FORM_BYTES));
        match printer.term(output.term(), job.statement.names(), &budget) {
            Err(exceeded) if exceeded.limit() == Some(Limit::Output) => Ok(None),
            form => Ok(Some(form?)),
        }
    }

    /// Gives the reason if the trace stops before the run's end.
    fn trace(&self, job: &Job<'_, '_>, strategy: Strategy, runs: &mut Runs) -> Result<Option<String>, Failure> {
        let record = Record::run(job, job.subjects()[self.side], strategy, EVENTS)?;
        // The run may have spent all its steps, and what it left is short.
        story::tell(job, &record, &Budget::new(job.budget.limits()), |line| {
            runs.add_event(line.depth.min(story::MOST_DEPTH), line.verb, &line.text, line.subterm);
            Ok(())
        })?;
        Ok(match record.outcome {
            _ if record.is_cut => Some(format!("a page shows only the first {EVENTS} events")),
            Err(exceeded) => Some(exceeded.to_string()),
            Ok(_) => None,
        })
    }
}
