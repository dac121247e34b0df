//! Tells the observer what the machine does. Without an observer, all of this is compiled away.

use std::iter;

use tdpe_core::{Annotation, Shape};

use super::Machine;
use super::heap::Address;
use super::value::{Frame, Then, Value};
use crate::program::{Label, Side, narrow};
use crate::trace::{Event, Observer, Pending, SHOWN_FRAMES};

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    #[inline(always)]
    pub(super) fn report(&mut self, event: impl FnOnce(&Self) -> Event<'s>) {
        if O::LISTENS {
            let event = event(self);
            self.observer.hear(event);
        }
    }

    #[inline(always)]
    pub(super) fn report_evaluation(&mut self, code: Label, annotation: Annotation) {
        if O::LISTENS
            && let Some(subterm) = self.program.subterm(code)
        {
            self.observer.hear(Event::Evaluate(subterm, annotation));
        }
    }

    /// Gives the continuation its number. It cannot outlive the answer of its shift, since answers are syntax.
    #[inline(always)]
    pub(super) fn report_capture(&mut self, frames: Address) -> u32 {
        if !O::LISTENS {
            return 0;
        }
        self.resumed.push(false);
        let number = narrow(self.resumed.len());
        self.control.thens.push(Then::Release(number));
        let frames = iter::successors(self.heap.split_frames(frames), |&(_, outer)| self.heap.split_frames(outer));
        let pending = frames.filter_map(|(frame, _)| self.describe(frame)).take(SHOWN_FRAMES).collect();
        self.observer.hear(Event::Capture(number, pending));
        number
    }

    #[inline(always)]
    pub(super) fn report_resumption(&mut self, number: u32) {
        if O::LISTENS {
            self.resumed[number as usize - 1] = true;
            self.observer.hear(Event::Resume(number));
        }
    }

    pub(super) fn report_release(&mut self, number: u32) {
        if !self.resumed[number as usize - 1] {
            self.observer.hear(Event::Discard(number));
        }
    }

    /// `None` for the frames that only a split captures, and never a shift.
    fn describe(&self, frame: Frame<'s>) -> Option<Pending<'s>> {
        Some(match frame {
            Frame::Argument { code, .. } => Pending::ApplyToTerm(self.program.subterm(code)?),
            Frame::CallWith { .. } => Pending::ApplyToVariable,
            Frame::Call { function: Value::Closure { lam, .. }, .. } => Pending::CallLam(self.program.subterm(lam)?),
            Frame::Call { function: Value::Reflected { neutral, .. }, .. } => Pending::CallNeutral(neutral),
            Frame::Call { function: Value::Continuation { number, .. }, .. } => Pending::CallContinuation(number),
            Frame::Inject { side: Side::Left, .. } => Pending::Inl,
            Frame::Inject { side: Side::Right, .. } => Pending::Inr,
            Frame::Branches { case, .. } => Pending::Branches(self.program.subterm(case)?),
            Frame::Lift => Pending::Lift,
            Frame::ReadBack(formula) => Pending::Reify(formula),
            Frame::Throw(continuation) => match continuation.formula().shape() {
                Shape::Arrow(formula, _) => Pending::Reify(formula),
                _ => return None,
            },
            Frame::Call { .. } | Frame::RunFunction { .. } | Frame::Assume { .. } | Frame::Captured(_) => return None,
        })
    }
}
