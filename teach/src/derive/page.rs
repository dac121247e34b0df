//! The normal forms and the trace that a page shows under a derivation.

use tdpe_core::Strategy;
use tdpe_driver::{Error, Job};
use tdpe_limits::{Budget, Exceeded, Limit, Limits};
use tdpe_syntax::Printer;
use tdpe_syntax::picture::Runs;

use super::Subject;
use crate::trace::{MOST_DEPTH, Record};

/// More than these would be of no use on a page.
const NORMAL_FORM_BYTES: u64 = 20_000;
const EVENTS: usize = 2_000;
/// A page makes five runs, and should not keep its reader waiting for one.
const STEPS: u64 = 2_000_000;

/// The runs of one side of a statement. Each has a store of its own, so one that fills the memory gives it all back.
/// One that reaches a limit of the user's says so on the page, and is added to `errors`.
pub(super) fn runs(
    subject: Subject<'_>,
    side: usize,
    traced: Strategy,
    errors: &mut Vec<Error>,
) -> Result<Runs, Error> {
    let mut runs = Runs::new(traced);
    for &strategy in Strategy::ALL {
        match subject.with(|job| normal_form(job, side, strategy, &mut runs)) {
            Err(error) if limit(&error).is_some() => {
                runs.add_normal_form(strategy, None, Some(format!("No result: {error}")));
                if errors.iter().all(|known| known.exceeded() != error.exceeded()) {
                    errors.push(error);
                }
            }
            outcome => outcome?,
        }
    }
    let ending = match subject.with(|job| trace(job, side, traced, &mut runs)) {
        Err(error) if limit(&error).is_some() => Some(error.to_string()),
        outcome => outcome?,
    };
    ending.iter().for_each(|reason| runs.add_event(0, "stop", &format!("-- {reason}"), None));
    Ok(runs)
}

fn limit(error: &Error) -> Option<Limit> {
    error.exceeded().and_then(Exceeded::limit)
}

/// Adds the form, or says that it is too much for a page, although it may be within the user's limits.
fn normal_form(job: &Job<'_, '_>, side: usize, strategy: Strategy, runs: &mut Runs) -> Result<(), Error> {
    let budget = page_budget(job);
    let printer = Printer::new(job.kernel.store()).unicode(true).lets(strategy == Strategy::CbvFaithful);
    let shown = tdpe::normalize(job.kernel, job.subjects()[side], strategy, &budget).and_then(|normalization| {
        Ok((normalization, printer.term(normalization.output().term(), job.statement.names(), &budget)?))
    });
    let (form, remark) = match shown.map_err(Error::from) {
        Ok((normalization, form)) => {
            (Some(form), job.meaning(normalization)?.note(strategy).map(|note| format!("Note: {note}.")))
        }
        Err(error) => {
            let own = limit(&error).filter(|&limit| budget.limits().get(limit) < job.budget.limits().get(limit));
            let most = match own.ok_or(error)? {
                Limit::Steps => format!("{STEPS} steps"),
                _ => format!("{NORMAL_FORM_BYTES} bytes"),
            };
            (None, Some(format!("Not shown: it is past this page's limit of {most}. Try tdpe normalize.")))
        }
    };
    runs.add_normal_form(strategy, form, remark);
    Ok(())
}

/// Gives the reason if the trace stops before the run's end.
fn trace(job: &Job<'_, '_>, side: usize, strategy: Strategy, runs: &mut Runs) -> Result<Option<String>, Error> {
    let record = Record::run(job.kernel, job.subjects()[side], strategy, EVENTS, &page_budget(job))?;
    record.tell(job, |line| {
        runs.add_event(line.depth.min(MOST_DEPTH), line.verb, &line.text, line.subterm);
        Ok(())
    })?;
    Ok(match record.outcome {
        _ if record.is_cut => Some(format!("a page shows only the first {EVENTS} events")),
        Err(exceeded) => Some(exceeded.to_string()),
        Ok(_) => None,
    })
}

/// The user's limits, or the page's where those are less.
fn page_budget(job: &Job<'_, '_>) -> Budget {
    let lower = |limits: Limits, (limit, most): (Limit, u64)| limits.with(limit, limits.get(limit).min(most));
    Budget::new(
        [(Limit::Steps, STEPS), (Limit::Output, NORMAL_FORM_BYTES)].into_iter().fold(job.budget.limits(), lower),
    )
}
