//! Tells the observer what the machine does. Without an observer, all of this is compiled away.

use std::iter;

use tdpe_checker::Typed;
use tdpe_limits::Exceeded;

use super::frame::Then;
use super::recursion::Position;
use super::{Address, Frame, Kind, Machine, Model, Residual, Task, Value};
use crate::program::{Label, Side};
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
    pub(crate) fn report_with(&mut self, value: Value, event: impl FnOnce(&Self) -> Event<'s>) {
        if O::LISTENS {
            self.tracer.observer.hear(self.moment(event(self), Some(value)));
        }
    }

    fn moment(&self, event: Event<'s>, value: Option<Value>) -> Moment<'s> {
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
    pub(super) fn report_evaluation(&mut self, code: Label) {
        self.report(|machine| Event::Evaluate(machine.subterm(code), machine.annotation));
    }

    #[inline(always)]
    pub(super) fn report_binding(&mut self, binder: Label, side: Side, value: Value) {
        self.report_with(value, |machine| Event::Bind(machine.subterm(binder), side as usize));
    }

    /// Gives the continuation its number. It cannot outlive the answer of its shift, since answers are syntax.
    #[inline(always)]
    pub(super) fn report_capture(&mut self, shift: Label, frames: Address) -> Result<u32, Exceeded> {
        if !O::LISTENS {
            return Ok(0);
        }
        self.tracer.continuations.push((shift, false));
        let number = Label::detail(self.tracer.continuations.len())?;
        self.control.thens.push(Then::Release(number));
        let frames = iter::successors(self.heap.split_frames(frames), |&(_, outer)| self.heap.split_frames(outer));
        let (pending, held) = frames.filter_map(|(frame, _)| self.pending(frame)).take(SHOWN_FRAMES).unzip();
        self.tracer.observer.hear(Moment { held, ..self.moment(Event::Capture(number, pending), None) });
        Ok(number)
    }

    #[inline(always)]
    pub(super) fn report_resumption(&mut self, number: u32, argument: Value) {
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
    fn pending(&self, frame: Frame) -> Option<(Pending<'s>, Vec<trace::Value<'s>>)> {
        let (label, held) = (frame.label(), frame.held);
        let (pending, held) = match frame.task {
            Task::Argument => (Pending::ApplyToTerm(self.subterm(label)), vec![]),
            Task::CallWith => (Pending::ApplyToValue, vec![held]),
            Task::ApplyToVariable => (Pending::ApplyToVariable, vec![held]),
            Task::Call => match self.shown(held, 1) {
                trace::Value::Lam(lam) => (Pending::CallLam(lam), vec![]),
                trace::Value::Neutral(neutral) => (Pending::CallNeutral(neutral), vec![]),
                trace::Value::Continuation(number) => (Pending::CallContinuation(number), vec![]),
                _ => (Pending::CallValue, vec![held]),
            },
            Task::Inject => (held.side()?.choose(Pending::Inl, Pending::Inr), vec![]),
            Task::Branches => (Pending::Branches(self.subterm(label)), vec![]),
            Task::Lift => (self.lifts().then_some(Pending::Lift)?, vec![]),
            Task::First => (Pending::Premise(self.subterm(label), 0), vec![]),
            Task::Pair => (Pending::Pair, vec![held]),
            Task::Operate => (Pending::Operator(self.subterm(label).any_rule()), vec![held]),
            Task::Zero | Task::Step => {
                let count = if frame.task == Task::Zero { 1 } else { 2 };
                let earlier = (0..count).rev().map(|index| self.heap.look_up(held.address(), index));
                (Pending::Premise(self.subterm(label), count as usize), earlier.collect())
            }
            Task::Round => {
                let Position { index, count, base, step, .. } = self.position(held.address()).ok()?;
                (Pending::Rounds(self.subterm(label), index, count), vec![base, step])
            }
            Task::Index => {
                let Position { index, base, .. } = self.position(held.address()).ok()?;
                (Pending::ApplyToIndex(index), vec![base])
            }
            Task::Throw | Task::ReadBack => (Pending::Reify(self.reifies_at(frame)?), vec![]),
            Task::Assume | Task::Second | Task::RunFunction | Task::Captured => return None,
        };
        Some((pending, held.into_iter().map(|value| self.shown(value, SHOWN_LEVELS)).collect()))
    }

    fn shown(&self, value: Value, levels: usize) -> trace::Value<'s> {
        let part = |index: u32| self.shown(self.heap.look_up(value.address(), index), levels - 1);
        let shown = match value.kind() {
            Kind::Left | Kind::Right | Kind::Pair if levels <= 1 => None,
            Kind::Left => Some(trace::Value::Inl(Box::new(part(0)))),
            Kind::Right => Some(trace::Value::Inr(Box::new(part(0)))),
            Kind::Pair => Some(trace::Value::Pair(Box::new([0, 1].map(part)))),
            Kind::Reflected | Kind::Reflection => self.heap.neutral(value).map(|neutral| self.show(neutral)),
            Kind::Unit => Some(trace::Value::Unit),
            Kind::Number | Kind::LargeNumber => self.heap.number(value).map(trace::Value::Number),
            Kind::Closure => Some(trace::Value::Lam(self.subterm(value.label().lam()))),
            Kind::Continuation => Some(trace::Value::Continuation(value.detail())),
            Kind::Suspended | Kind::SuspendedInWorld => Some(trace::Value::Waiting(self.subterm(value.label()))),
            Kind::Rounds => {
                let position = self.position(value.address()).ok();
                position.map(|position| trace::Value::Rounds(self.subterm(value.label()), position.index))
            }
            Kind::Applied | Kind::Open | Kind::Link => None,
        };
        shown.unwrap_or(trace::Value::Elided)
    }
}
