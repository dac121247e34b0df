//! Deciding equality, by comparing canonical forms.

pub(crate) mod canonical;
mod parting;

use tdpe_checker::{Judged, Typed};
use tdpe_limits::Budget;

use crate::trusted::basis::{Error, Order};
use crate::trusted::model::term::{Term, Type, world_of};

/// Whether `p` and `q` are equal. It takes fewer steps than to find where they part, and adds nothing to the store.
pub fn equal<'s>(p: Judged<'s>, q: Judged<'s>, order: impl Into<Order>, budget: &Budget) -> Result<bool, Error> {
    Ok(difference(p.term(), q.term(), order.into(), budget)?.is_none())
}

/// Whether `p` and `q` have one context and type, and are one term up to names and the placing of weakenings.
///
/// Only terms are compared, so the types of their inner nodes may differ.
pub fn same_up_to_weakening<'s>(p: Typed<'s>, q: Typed<'s>, budget: &Budget) -> Result<bool, Error> {
    if (p.context(), p.formula()) != (q.context(), q.formula()) {
        return Ok(false);
    }
    Ok(p == q
        || parting::find(&Term::erase(p, budget)?, &Term::erase(q, budget)?, world_of(p.context()), budget)?.is_none())
}

type Parting = ([Term; 2], Vec<usize>);

pub(crate) fn difference<'s>(
    p: Typed<'s>,
    q: Typed<'s>,
    order: Order,
    budget: &Budget,
) -> Result<Option<Parting>, Error> {
    if (p.context(), p.formula()) != (q.context(), q.formula()) {
        return Err(Error::DifferentJudgments);
    }
    let world = world_of(p.context());
    let terms = [Term::erase(p, budget)?, Term::erase(q, budget)?];
    // A canonical form doubles with each sum that is bound, so a term is not normalised to be compared with itself.
    if parting::find(&terms[0], &terms[1], world, budget)?.is_none() {
        return Ok(None);
    }
    let (hypotheses, conclusion) = Type::of(p, budget)?;
    let [left, right] = terms.map(|term| canonical::form(term, &hypotheses, &conclusion, order));
    let (left, right) = (left.work_out(budget)?, right.work_out(budget)?);
    Ok(parting::find(&left, &right, world, budget)?.map(|path| ([left, right], path)))
}
