//! The paper's normaliser: evaluation in the universal model, and then reification.

mod reification;
pub(crate) mod universal;

use rustc_hash::FxHashSet;
use tdpe_checker::{Judged, Normalization};
use tdpe_core::Strategy;
use tdpe_limits::Budget;

use crate::trusted::basis::Error;
use crate::trusted::model::evaluation::Mode;
use crate::trusted::model::term::{Term, Type, world_of};

/// Whether the output of `claim` is the normal form of its input, node for node, weakenings included.
pub(crate) fn confirms(claim: Normalization<'_>, budget: &Budget) -> Result<bool, Error> {
    let form = normal_form(claim.input(), claim.strategy(), budget)?;
    let mut seen = FxHashSet::default();
    let mut pending = vec![(&form, claim.output().term())];
    while let Some((ours, theirs)) = pending.pop() {
        budget.step()?;
        // Nodes built in one world, and used in one world, are under the same number of weakenings.
        let theirs = theirs.unweakened();
        if ours.rule() != theirs.rule() || ours.world() != world_of(theirs.context()) {
            return Ok(false);
        }
        if ours.shared_address().is_none_or(|address| seen.insert((address, theirs))) {
            // A long chain is usually in the last premise, which therefore waits for the others.
            let first = pending.len();
            pending.extend(ours.premises().zip(theirs.step().premises()));
            pending[first..].reverse();
        }
    }
    Ok(true)
}

/// Corollaries 2.11 and 2.12.
pub(crate) fn normal_form(input: Judged<'_>, strategy: Strategy, budget: &Budget) -> Result<Term, Error> {
    if !matches!(strategy, Strategy::Cbv | Strategy::Cbn | Strategy::CbnTidy) {
        return Err(Error::NoReference(strategy));
    }
    let (annotation, world) = (input.judgment().annotation, world_of(input.judgment().context));
    let (hypotheses, conclusion) = Type::of(input.term(), budget)?;
    // Each hypothesis is `hyp` in the world that ends with it.
    let hypotheses = (1..).zip(hypotheses).map(|(world, a)| reification::reflected(a, Term::hyp(world)));
    let mode = Mode { order: strategy.into(), lifts: strategy == Strategy::Cbn, annotation };
    let computation = mode.evaluate(Term::erase(input.term(), budget)?, hypotheses.collect(), world);
    reification::reify(conclusion, annotation, world, computation).work_out(budget)
}
