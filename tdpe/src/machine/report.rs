//! Tells the observer what the machine does. Without an observer, all of this is compiled away.

use std::iter;

use tdpe_checker::Typed;
use tdpe_core::Annotation;

use super::heap::Address;
use super::value::{Frame, Then, Value};
use super::{Machine, Model, Operands, Residual};
use crate::program::{Label, Side, narrow};
use crate::trace::{self, Event, Moment, Observer, Pending, SHOWN_FRAMES, SHOWN_LEVELS};

pub(super) struct Tracer<O> {
    observer: O,
    /// How many forms are begun and not yet built.
    pub(super) depth: usize,
    /// For each captured continuation, its shift and whether it has been resumed.
    continuations: Vec<(Label, bool)>,
}

impl<O> Tracer<O> {
    pub(super) fn new(observer: O) -> Self {
        Tracer { observer, depth: 0, continuations: Vec::new() }
    }
}

impl<'s, M: Model, O: Observer<'s>> Machine<'_, 's, M, O>
where
    Self: Residual<'s, M>,
{
    #[inline(always)]
    pub(crate) fn report(&mut self, event: impl FnOnce(&Self) -> Event<'s>) {
        if O::LISTENS {
            self.tracer.observer.hear(self.moment(event(self), None));
        }
    }

    #[inline(always)]
    pub(crate) fn report_with(&mut self, value: Value<M>, event: impl FnOnce(&Self) -> Event<'s>) {
        if O::LISTENS {
            self.tracer.observer.hear(self.moment(event(self), Some(value)));
        }
    }

    fn moment(&self, event: Event<'s>, value: Option<Value<M>>) -> Moment<'s> {
        let shift = match event {
            Event::Capture(number, _) | Event::Resume(number) | Event::Discard(number) => {
                Some(self.subterm(self.tracer.continuations[number as usize - 1].0))
            }
            _ => None,
        };
        let value = value.map(|value| self.shown(value, SHOWN_LEVELS));
        Moment { event, depth: self.tracer.depth, shift, value, held: Vec::new() }
    }

    fn subterm(&self, label: Label) -> Typed<'s> {
        self.job.program.subterm(label)
    }

    #[inline(always)]
    pub(super) fn report_evaluation(&mut self, code: Label, annotation: Annotation) {
        self.report(|machine| Event::Evaluate(machine.subterm(code), annotation));
    }

    #[inline(always)]
    pub(super) fn report_binding(&mut self, binder: Label, side: Side, value: Value<M>) {
        self.report_with(value, |machine| Event::Bind(machine.subterm(binder), side as usize));
    }

    /// Gives the continuation its number. It cannot outlive the answer of its shift, since answers are syntax.
    #[inline(always)]
    pub(super) fn report_capture(&mut self, shift: Label, frames: Address) -> u32 {
        if !O::LISTENS {
            return 0;
        }
        self.tracer.continuations.push((shift, false));
        let number = narrow(self.tracer.continuations.len());
        self.control.thens.push(Then::Release(number));
        let frames = iter::successors(self.heap.split_frames(frames), |&(_, outer)| self.heap.split_frames(outer));
        let (pending, held) = frames.filter_map(|(frame, _)| self.pending(frame)).take(SHOWN_FRAMES).unzip();
        self.tracer.observer.hear(Moment { held, ..self.moment(Event::Capture(number, pending), None) });
        number
    }

    #[inline(always)]
    pub(super) fn report_resumption(&mut self, number: u32, argument: Value<M>) {
        if O::LISTENS {
            self.tracer.continuations[number as usize - 1].1 = true;
            self.report_with(argument, |_| Event::Resume(number));
        }
    }

    pub(super) fn report_release(&mut self, number: u32) {
        if !self.tracer.continuations[number as usize - 1].1 {
            self.report(|_| Event::Discard(number));
        }
    }

    /// A frame and the values that it holds. `None` for the frames that only a split captures, and never a shift.
    fn pending(&self, frame: Frame<M>) -> Option<(Pending<'s>, Vec<trace::Value<'s>>)> {
        let (pending, held) = match frame {
            Frame::Argument { code, .. } => (Pending::ApplyToTerm(self.subterm(code)), vec![]),
            Frame::CallWith { argument, .. } => (Pending::ApplyToValue, vec![argument]),
            Frame::Call { function, .. } => match self.shown(function, 1) {
                trace::Value::Lam(lam) => (Pending::CallLam(lam), vec![]),
                trace::Value::Neutral(neutral) => (Pending::CallNeutral(neutral), vec![]),
                trace::Value::Continuation(number) => (Pending::CallContinuation(number), vec![]),
                _ => (Pending::CallValue, vec![function]),
            },
            Frame::Inject { side, .. } => (side.choose(Pending::Inl, Pending::Inr), vec![]),
            Frame::Branches { case, .. } => (Pending::Branches(self.subterm(case)), vec![]),
            Frame::First { whole, .. } => (Pending::Premise(self.subterm(whole), 0), vec![]),
            Frame::Pair { first, .. } => (Pending::Pair, vec![first]),
            Frame::Operate { operator, left, .. } => (Pending::Operator(operator.rule()), vec![left]),
            Frame::Operand { position, operands, .. } => {
                let natrec = self.subterm(self.natrec(operands, position.into()).ok()?);
                let earlier = (0..position.into()).rev().map(|index| self.heap.look_up(operands, index));
                (Pending::Premise(natrec, position.into()), earlier.collect())
            }
            Frame::Round { index, count, state, .. } => {
                let held = [0, 1 + Operands::STEP].map(|index| self.heap.look_up(state, index));
                (Pending::Rounds(self.natrec_of(state)?, index, count), held.into())
            }
            Frame::Index { index, state, .. } => (Pending::ApplyToIndex(index), vec![self.heap.look_up(state, 0)]),
            Frame::Model(frame) => self.describe(frame).map(|(pending, held)| (pending, Vec::from_iter(held)))?,
            Frame::Captured(_) => return None,
        };
        Some((pending, held.into_iter().map(|value| self.shown(value, SHOWN_LEVELS)).collect()))
    }

    fn natrec_of(&self, state: Address) -> Option<Typed<'s>> {
        Some(self.subterm(self.natrec(state, 1 + Operands::LABEL).ok()?))
    }

    fn shown(&self, value: Value<M>, levels: usize) -> trace::Value<'s> {
        let part = |parts: Address, index: u32| self.shown(self.heap.look_up(parts, index), levels - 1);
        match value {
            Value::Injection { .. } | Value::Pair { .. } if levels <= 1 => trace::Value::Elided,
            Value::Injection { side: Side::Left, payload, .. } => trace::Value::Inl(Box::new(part(payload, 0))),
            Value::Injection { side: Side::Right, payload, .. } => trace::Value::Inr(Box::new(part(payload, 0))),
            Value::Pair { components, .. } => trace::Value::Pair(Box::new([0, 1].map(|index| part(components, index)))),
            Value::Reflected { neutral, .. } => self.show(neutral),
            Value::Unit { .. } => trace::Value::Unit,
            Value::Number { number, .. } => trace::Value::Number(number),
            Value::Closure { lam, .. } => trace::Value::Lam(self.subterm(lam)),
            Value::Continuation { number, .. } => trace::Value::Continuation(number),
            Value::Suspended { code, .. } => trace::Value::Waiting(self.subterm(code)),
            Value::Rounds { count, state, .. } => {
                self.natrec_of(state).map_or(trace::Value::Elided, |natrec| trace::Value::Rounds(natrec, count))
            }
            Value::Natrec(_) | Value::Applied { .. } | Value::Open => trace::Value::Elided,
        }
    }
}
