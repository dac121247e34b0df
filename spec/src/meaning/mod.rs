//! What terms mean. Two terms are equal when their [CPS translations](crate::cps) are beta-eta equal.
//!
//! That is decidable, sums included. In a translation every unknown, fully applied, has type `bot`, so an unknown of
//! a sum type is always a variable. The *canonical form* is the long normal form in which each such variable is
//! split as soon as it is bound. Two terms are equal exactly when their canonical forms are the same up to weakening.

mod canonical;
mod parting;

use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::Judgment;
use tdpe_limits::Budget;

use crate::model::term::{Term, Type, world_of};
use crate::reference::elaboration::elaborate;
use crate::{Error, Order, cps};

/// Whether two terms are equal.
#[derive(Clone, Debug)]
pub enum Comparison<'s> {
    /// They are.
    Same,
    /// They are not.
    Different(Difference<'s>),
}

/// Where two canonical forms first part.
#[derive(Clone, Debug)]
pub struct Difference<'s> {
    forms: [Judged<'s>; 2],
    path: Vec<usize>,
}

impl<'s> Difference<'s> {
    /// The canonical forms of the two terms.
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
            node.unweakened().step().premises().nth(position).expect("the path was found in these forms")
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
    let order = order.into();
    let (hypotheses, conclusion) = Type::of(input.term(), budget)?;
    let form = canonical::form(Term::erase(input.term(), budget)?, &hypotheses, &conclusion, order).work_out(budget)?;
    checked(kernel, &form, cps::Types::new(kernel, order, budget).judgment(input.judgment())?, budget)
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
    let Some(([left, right], path)) = difference(p.term(), q.term(), order, budget)? else {
        return Ok(Comparison::Same);
    };
    let judgment = cps::Types::new(kernel, order, budget).judgment(p.judgment())?;
    let forms = [checked(kernel, &left, judgment, budget)?, checked(kernel, &right, judgment, budget)?];
    Ok(Comparison::Different(Difference { forms, path }))
}

/// The verdict of [`compare`] alone, which takes fewer steps and adds nothing to the store.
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

fn difference<'s>(p: Typed<'s>, q: Typed<'s>, order: Order, budget: &Budget) -> Result<Option<Parting>, Error> {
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

fn checked<'s>(kernel: Kernel<'s>, form: &Term, judgment: Judgment<'s>, budget: &Budget) -> Result<Judged<'s>, Error> {
    Ok(Judged::new(elaborate(kernel, form, judgment, budget)?, judgment)?)
}
