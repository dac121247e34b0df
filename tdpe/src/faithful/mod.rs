//! `cbv-faithful`: find the canonical form by value, and write it in direct style.
//!
//! The machine evaluates the input in a model where an unknown function may do anything with its continuation. So
//! a call of one becomes a `let` around the rest of the answer. What comes out is the normal form of the input's CPS
//! translation, though that is never built, and each later stage is a function of it that keeps its meaning.

mod builder;
mod contract;
mod direct;
mod hoist;
mod merge;
mod model;
mod reify;
mod skeleton;
mod sums;
mod then;
mod usage;

use std::marker::PhantomData;

use tdpe_checker::Typed;
use tdpe_core::Formula;

use crate::Error;
use crate::machine::{self, Address, Job, Model};
use crate::trace::Observer;
use skeleton::{Node, Place, Skeleton};
use sums::Sums;
use then::Then;

#[derive(Clone, Copy)]
pub(crate) struct Faithful<'s>(PhantomData<Formula<'s>>);

impl<'s> Model for Faithful<'s> {
    const BY_VALUE: bool = true;
    type Neutral = Place;
    type Form = Place;
    /// No two variables of a skeleton are alike, so nothing is weakened.
    type World = ();
    type Then = Then<'s>;
    type State = State<'s>;

    fn address<'t>(then: &'t mut Then<'s>) -> Option<&'t mut Address> {
        match then {
            Then::Second { second: address, .. }
            | Then::Step { operands: address, .. }
            | Then::Unsplit { frames: address, .. }
            | Then::OtherSide { frames: address, .. }
            | Then::RightBranch { frames: address, .. } => Some(address),
            _ => None,
        }
    }

    fn is_form(then: &Then<'s>) -> bool {
        matches!(then, Then::Function { .. } | Then::RightBranch { .. } | Then::OtherSide { .. } | Then::Split { .. })
    }
}

pub(crate) struct State<'s> {
    skeleton: Skeleton<'s>,
    sums: Sums,
}

type Machine<'m, 's, O> = machine::Machine<'m, 's, Faithful<'s>, O>;

pub(crate) fn form<'s>(job: Job<'_, 's>, observer: impl Observer<'s>) -> Result<Typed<'s>, Error> {
    let (judgment, mut skeleton) = (job.input.judgment(), Skeleton::new());
    let formulas = Vec::from_iter(judgment.context.formulas());
    let hypotheses = formulas.into_iter().rev().map(|formula| skeleton.variable(formula)).collect();
    let continuation = skeleton.add(Node::Continuation(judgment.formula));
    let (body, mut skeleton, hypotheses) = {
        let mut machine = Machine::new(job, State { skeleton, sums: Sums::default() }, hypotheses, observer);
        machine.push_throw(continuation);
        let start = machine.assume(0, Address::EMPTY);
        (machine.finish(start)?, machine.model.skeleton, machine.hypotheses)
    };
    skeleton.contract_pairs();
    direct::write(job, &skeleton, &hypotheses, continuation, body)
}
