//! The normal forms and the trace that a page shows under a derivation.

use tdpe_core::Strategy;
use tdpe_limits::{Budget, Exceeded, Limit, Limits};
use tdpe_syntax::Printer;
use tdpe_syntax::picture::Runs;
use tdpe_teach::trace::{MOST_DEPTH, Record};

use crate::batch::{Job, Statements};
use crate::failure::Failure;

/// More than these would be of no use on a page.
const NORMAL_FORM_BYTES: u64 = 20_000;
const EVENTS: usize = 2_000;
/// A page makes five runs, and should not keep its reader waiting for one.
const STEPS: u64 = 2_000_000;

/// One term of a statement. Each run has a store of its own, so one that fills the memory gives it all back.
pub struct Subject<'a> {
    pub(super) statements: &'a Statements,
    pub(super) number: usize,
    pub(super) side: usize,
}

impl Subject<'_> {
    /// A run that reaches a limit says so on the page, and is added to `failures`.
    pub fn runs(&self, traced: Strategy, failures: &mut Vec<Failure>) -> Result<Runs, Failure> {
        let mut runs = Runs::new(traced);
        for &strategy in Strategy::ALL {
            let outcome = match self.statements.with(self.number, |job| self.normal_form(job, strategy)) {
                Ok(outcome) => outcome,
                Err(failure) if failure.is_interruption() || failure.exceeded().is_none() => return Err(failure),
                Err(failure) => {
                    let reason = format!("No result: {}", failure.message());
                    if failures.iter().all(|known| known.exceeded() != failure.exceeded()) {
                        failures.push(failure);
                    }
                    Err(reason)
                }
            };
            runs.add_normal_form(strategy, outcome.clone().ok(), outcome.err());
        }
        let ending = match self.statements.with(self.number, |job| self.trace(job, traced, &mut runs)) {
            Err(failure) if failure.is_interruption() || failure.exceeded().is_none() => return Err(failure),
            Err(failure) => Some(failure.message()),
            Ok(ending) => ending,
        };
        ending.iter().for_each(|reason| runs.add_event(0, "stop", &format!("-- {reason}"), None));
        Ok(runs)
    }

    /// The inner error says why a page does not show it, although it may be within the user's limits.
    fn normal_form(&self, job: &Job<'_, '_>, strategy: Strategy) -> Result<Result<String, String>, Failure> {
        let (limits, budget) = (job.budget.limits(), page_budget(job));
        let printer = Printer::new(job.kernel.store()).unicode(true).lets(strategy == Strategy::CbvFaithful);
        let form = tdpe::normalize(job.kernel, job.subjects()[self.side], strategy, &budget)
            .and_then(|result| Ok(printer.term(result.output().term(), job.statement.names(), &budget)?));
        match form.map_err(Failure::from) {
            Err(failure) => match failure.exceeded().and_then(Exceeded::limit) {
                Some(limit) if budget.limits().get(limit) < limits.get(limit) => {
                    let most = if limit == Limit::Steps {
                        format!("{STEPS} steps")
                    } else {
                        format!("{NORMAL_FORM_BYTES} bytes")
                    };
                    Ok(Err(format!("Not shown: it is past this page's limit of {most}. Try tdpe normalize.")))
                }
                _ => Err(failure),
            },
            Ok(form) => Ok(Ok(form)),
        }
    }

    /// Gives the reason if the trace stops before the run's end.
    fn trace(&self, job: &Job<'_, '_>, strategy: Strategy, runs: &mut Runs) -> Result<Option<String>, Failure> {
        let record = Record::run(job.kernel, job.subjects()[self.side], strategy, EVENTS, &page_budget(job))?;
        record.tell(job, job.budget, |line| {
            runs.add_event(line.depth.min(MOST_DEPTH), line.verb, &line.text, line.subterm);
            Ok(())
        })?;
        Ok(match record.outcome {
            _ if record.is_cut => Some(format!("a page shows only the first {EVENTS} events")),
            Err(exceeded) => Some(exceeded.to_string()),
            Ok(_) => None,
        })
    }
}

/// The user's limits, or the page's where those are less.
fn page_budget(job: &Job<'_, '_>) -> Budget {
    let lower = |limits: Limits, (limit, most): (Limit, u64)| limits.with(limit, limits.get(limit).min(most));
    Budget::new(
        [(Limit::Steps, STEPS), (Limit::Output, NORMAL_FORM_BYTES)].into_iter().fold(job.budget.limits(), lower),
    )
}
