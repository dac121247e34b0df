//! What terms mean. Two terms are equal when their [CPS translations](crate::cps) are beta-eta equal.
//!
//! That is decidable, sums included. In a translation every unknown, fully applied, has the answer type, so an
//! unknown of a sum type is always a variable. The *canonical form* is the long normal form in which each such variable
//! is split as soon as it is bound. Two terms are equal exactly when their canonical forms are the same up to weakening.
//!
//! With numbers only one direction holds: terms with one canonical form are equal. See [`is_conclusive`].

use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_limits::{Budget, Limit};

use crate::elaboration::Elaborator;
use crate::trusted::meaning::canonical::Canonical;
pub use crate::trusted::meaning::{equal, is_conclusive, same_up_to_weakening};
use crate::trusted::meaning::{parting, sides};
use crate::trusted::model::erasure::Eraser;
use crate::trusted::model::term::world_of;
use crate::{Error, Order, cps};

/// A difference is shown with every sum split if that takes at most this many steps.
const STEPS_TO_SHOW: u64 = 250_000;

/// Whether two terms have one canonical form.
#[derive(Clone, Debug)]
pub enum Comparison<'s> {
    /// They have, and so they are equal.
    Same,
    /// They have not.
    Different(Difference<'s>),
}

/// Where two canonical forms first part.
#[derive(Clone, Debug)]
pub struct Difference<'s> {
    forms: [Judged<'s>; 2],
    path: Vec<usize>,
}

impl<'s> Difference<'s> {
    /// The canonical forms of the two terms. If splitting every sum makes those enormous, these split only the sums
    /// that are looked at, and may part first where they merely split in different orders.
    pub fn forms(&self) -> [Judged<'s>; 2] {
        self.forms
    }

    /// The way from either root to where the forms part: which premise to take at each rule other than `wkn`,
    /// counted from 0.
    pub fn path(&self) -> &[usize] {
        &self.path
    }

    /// The two subderivations at the end of the path. They are two variables, or end in different rules.
    pub fn parts(&self) -> [Typed<'s>; 2] {
        let descend = |node: Typed<'s>, &position| {
            node.unweakened().premises().nth(position).expect("the path was found in these forms")
        };
        self.forms.map(|form| self.path.iter().fold(form.term(), descend))
    }
}

/// The canonical form of `input`: its normalised CPS translation, checked at the translated judgment.
pub fn canonical<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    order: impl Into<Order>,
    budget: &Budget,
) -> Result<Judged<'s>, Error> {
    checked(kernel, input, order.into(), Canonical::eager, budget)
}

/// Decides whether `p` and `q` are equal, and if they are not, finds where their canonical forms part.
///
/// The work done is in proportion to the steps spent, so a small budget ends it early whatever the sizes of the terms.
pub fn compare<'s>(
    kernel: Kernel<'s>,
    p: Judged<'s>,
    q: Judged<'s>,
    order: impl Into<Order>,
    budget: &Budget,
) -> Result<Comparison<'s>, Error> {
    let order = order.into();
    if equal(p, q, order, budget)? {
        return Ok(Comparison::Same);
    }
    let [p, q] = sides(p, q)?;
    let both = |splitting: fn(Order) -> Canonical, budget: &Budget| {
        Ok([checked(kernel, p, order, splitting, budget)?, checked(kernel, q, order, splitting, budget)?])
    };
    let allowance =
        Budget::new(budget.limits().with(Limit::Steps, STEPS_TO_SHOW.min(budget.limits().get(Limit::Steps))));
    let forms = match both(Canonical::eager, &allowance) {
        Err(Error::Limit(exceeded)) if exceeded.limit() == Some(Limit::Steps) => both(Canonical::lazy, budget)?,
        forms => forms?,
    };

    let (mut eraser, world) = (Eraser::new(budget), world_of(p.judgment().context));
    let terms = [&eraser.term(forms[0].term())?, &eraser.term(forms[1].term())?];
    let path = parting::find(terms, world, parting::same_typed_rule, budget)?.unwrap_or_default();
    Ok(Comparison::Different(Difference { forms, path }))
}

fn checked<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    order: Order,
    splitting: fn(Order) -> Canonical,
    budget: &Budget,
) -> Result<Judged<'s>, Error> {
    let (mut eraser, answer) = (Eraser::new(budget), input.answer());
    let form = splitting(order).form(&eraser.statement(input)?, budget)?;
    let mut types = cps::Types::new(kernel, order, answer, budget);
    let judgment = types.judgment(input.judgment())?;
    let term = Elaborator::new(kernel, &eraser, answer, budget).translating(types).elaborate(&form, judgment)?;
    Ok(Judged::new(term, judgment)?.answering(answer)?)
}
