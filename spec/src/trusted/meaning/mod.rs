//! Deciding equality, by comparing canonical forms.

mod agreement;
pub(crate) mod canonical;
pub(crate) mod forms;
pub(crate) mod parting;
mod reading;

use agreement::Agreement;
use canonical::Canonical;
use forms::Forms;
use parting::{same_rule, same_typed_rule};
use tdpe_checker::{Judged, Typed};
use tdpe_core::{Answer, Formula};
use tdpe_limits::Budget;

use super::basis::{Error, Order};
use super::model::erasure::Eraser;
use super::model::term::world_of;

/// Whether `p` and `q` have one canonical form. If so they are equal; if not, see [`is_conclusive`].
///
/// It takes fewer steps than to find where they part, and adds nothing to the store.
pub fn equal<'s>(p: Judged<'s>, q: Judged<'s>, order: impl Into<Order>, budget: &Budget) -> Result<bool, Error> {
    let (order, [p, q]) = (order.into(), sides(p, q)?);
    let mut eraser = Eraser::new(budget);
    let (p, q) = (eraser.statement(p)?, eraser.statement(q)?);
    // A canonical form can be enormous, so a term is not normalised to be compared with itself.
    if parting::find([&p.term, &q.term], p.world, same_typed_rule, budget)?.is_none() {
        return Ok(true);
    }
    let (left, right) = (Canonical::lazy(order).form(&p, budget)?, Canonical::lazy(order).form(&q, budget)?);
    if parting::find([&left, &right], p.world, same_typed_rule, budget)?.is_none() {
        return Ok(true);
    }
    // By value they may yet differ only in where their sums are split.
    if order == Order::ByName {
        return Ok(false);
    }
    let mut forms = Forms::new(budget);
    let (left, right) = (forms.read(&left, &p)?, forms.read(&right, &q)?);
    Ok(Agreement { forms, chosen: Default::default() }.agree(left, right, p.world + 1)?)
}

/// Whether a difference of canonical forms shows that `p` and `q` are not equal. It does unless they have numbers:
/// `x + y` and `y + x` have two forms.
pub fn is_conclusive<'s>(p: Judged<'s>, q: Judged<'s>) -> bool {
    let has_numbers = |side: Judged<'s>| {
        side.answer() == Answer::Nat
            || side.judgment().context.formulas().any(Formula::has_numbers)
            || side.term().nodes().iter().any(|node| node.formula().has_numbers())
    };
    !has_numbers(p) && !has_numbers(q)
}

/// Whether `p` and `q` have one context and type, and are one term up to names and the placing of weakenings.
///
/// Only terms are compared, so the types of their inner nodes may differ.
pub fn same_up_to_weakening<'s>(p: Typed<'s>, q: Typed<'s>, budget: &Budget) -> Result<bool, Error> {
    if (p.context(), p.formula()) != (q.context(), q.formula()) {
        return Ok(false);
    }
    let mut eraser = Eraser::new(budget);
    Ok(p == q
        || parting::find([&eraser.term(p)?, &eraser.term(q)?], world_of(p.context()), same_rule, budget)?.is_none())
}

/// The sides of an equation. One that has no control takes the answer type of the other.
pub(crate) fn sides<'s>(p: Judged<'s>, q: Judged<'s>) -> Result<[Judged<'s>; 2], Error> {
    let answer = if p.answer() == Answer::Bot { q.answer() } else { p.answer() };
    let stated = |side: Judged<'s>| (side.judgment().context, side.judgment().formula);
    match (p.answering(answer), q.answering(answer)) {
        (Ok(p), Ok(q)) if stated(p) == stated(q) => Ok([p, q]),
        _ => Err(Error::DifferentJudgments),
    }
}
