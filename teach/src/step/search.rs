//! Finds the next redex, from left to right.

use tdpe::Error;
use tdpe_checker::Typed;
use tdpe_core::{AnyStep, DataStep, Step};

use super::Stepper;

/// A term that waits for the value of one of its premises.
#[derive(Clone, Copy)]
pub(super) struct Frame<'s> {
    /// Its premises before `position` are values.
    pub(super) term: Typed<'s>,
    position: usize,
}

pub(super) enum Found<'s> {
    /// The whole term is a value.
    Value(Typed<'s>),
    /// A new node, whose operands are values.
    Redex(Typed<'s>),
}

/// How many premises run before the rule itself does.
fn operands(term: Typed<'_>) -> usize {
    match term.any_step() {
        AnyStep::Paper(Step::Hyp | Step::Wkn(_) | Step::Lam(_) | Step::Shift(_)) => 0,
        AnyStep::Paper(Step::Case(..)) => 1,
        AnyStep::Paper(Step::Inl(_) | Step::Inr(_) | Step::App(..) | Step::Reset(_)) | AnyStep::Data(_) => {
            term.any_rule().arity()
        }
    }
}

/// Whether a term whose operands are values is one. Arithmetic and projection have no effects, so on an unknown they are.
fn is_value(term: Typed<'_>) -> bool {
    match term.any_step() {
        AnyStep::Paper(Step::Hyp | Step::Wkn(_) | Step::Lam(_) | Step::Inl(_) | Step::Inr(_)) => true,
        AnyStep::Paper(Step::Case(..) | Step::App(..) | Step::Reset(_) | Step::Shift(_)) => false,
        AnyStep::Data(DataStep::Pair(..) | DataStep::Unit | DataStep::Numeral(_)) => true,
        AnyStep::Data(DataStep::Absurd(_) | DataStep::Natrec(..)) => false,
        AnyStep::Data(DataStep::Fst(p) | DataStep::Snd(p)) => {
            !matches!(p.any_step(), AnyStep::Data(DataStep::Pair(..)))
        }
        AnyStep::Data(DataStep::Operator(_, p, q)) => p.numeral().is_none() || q.numeral().is_none(),
    }
}

impl<'s> Stepper<'_, 's> {
    /// Goes on from `focus`, and leaves in `frames` all that is round the redex.
    pub(super) fn search(&mut self, focus: Typed<'s>) -> Result<Found<'s>, Error> {
        let mut frame = Frame { term: self.builder.exposed(focus)?, position: 0 };
        loop {
            self.builder.budget.step()?;
            let Frame { term, position } = frame;
            if let Some(operand) = term.premises().take(operands(term)).nth(position) {
                self.frames.push(frame);
                frame = Frame { term: self.builder.exposed(operand)?, position: 0 };
            } else if !is_value(term) {
                return Ok(Found::Redex(self.builder.rebuild(term, term.any_step(), term.context())?));
            } else if let Some(outer) = self.frames.pop() {
                frame = Frame { term: self.plug(&[outer], term)?, position: outer.position + 1 };
            } else {
                return Ok(Found::Value(term));
            }
        }
    }

    /// `frames` with `filler` in their hole. They are weakened to its context.
    pub(super) fn plug(&self, frames: &[Frame<'s>], filler: Typed<'s>) -> Result<Typed<'s>, Error> {
        let context = filler.context();
        frames.iter().rev().try_fold(filler, |inner, &Frame { term, position }| {
            if term.premises().nth(position) == Some(inner) {
                return Ok(term);
            }
            let step = self.builder.weakened_premises(term, context)?;
            let step =
                step.try_map(|place, premise| Ok::<_, Error>(if place == position { inner } else { premise }))?;
            self.builder.rebuild(term, step, context)
        })
    }
}
