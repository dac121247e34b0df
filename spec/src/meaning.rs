//! What terms mean. Two terms are equal when their [CPS translations](crate::cps) are beta-eta equal.
//!
//! That is decidable, sums included. In a translation every unknown, fully applied, has type `bot`, so an unknown of
//! a sum type is always a variable. The *canonical form* is the long normal form in which each such variable is
//! split as soon as it is bound. Two terms are equal exactly when their canonical forms are the same up to weakening.

use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::Judgment;
use tdpe_limits::Budget;

use crate::elaboration::elaborate;
use crate::trusted::meaning::{canonical, difference};
pub use crate::trusted::meaning::{equal, same_up_to_weakening};
use crate::trusted::model::term::{Term, Type};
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

fn checked<'s>(kernel: Kernel<'s>, form: &Term, judgment: Judgment<'s>, budget: &Budget) -> Result<Judged<'s>, Error> {
    Ok(Judged::new(elaborate(kernel, form, judgment, budget)?, judgment)?)
}
