//! Continuations: what each frame does with the value that it waited for.

use tdpe_core::Annotation::One;

use super::frame::Caller;
use super::frame::Then;
use super::{Address, Binder, Frame, Kind, Machine, Model, Next, Residual, State, Task, Value};
use crate::Error;
use crate::program::{Code, Label, Side};
use crate::trace::Observer;

impl<'s, M: Model, O: Observer<'s>> Machine<'_, 's, M, O>
where
    Self: Residual<'s, M>,
{
    /// Passes `value` to the continuation.
    #[inline(always)]
    pub(super) fn pass(&mut self, value: Value) -> Next {
        let Some(mut frame) = self.control.pop() else { return self.pass_to_identity(value) };
        if frame.task == Task::Captured {
            // Going through frames again is work that no evaluation has paid for.
            self.job.budget.step()?;
            let outer;
            (frame, outer) = self.heap.split_frames(frame.held.address()).ok_or(Error::Stuck)?;
            self.control.reinstate(outer);
        }
        let (label, held) = (frame.label(), frame.held);
        Ok(match frame.task {
            Task::Argument => self.apply(value, label, held.address())?,
            Task::Call => self.call(held, value)?,
            Task::CallWith | Task::ApplyToVariable => self.call_seldom(value, held)?,
            Task::Inject => State::give(self.inject(held, value)),
            Task::Branches => self.branch(value, label, held.address())?,
            Task::Lift => {
                self.annotation = One;
                if self.lifts() { self.use_value(frame, value)? } else { State::give(value) }
            }
            Task::First => self.after_first(value, label, held.address())?,
            Task::Pair => State::give(self.pair(held, value, Binder(frame.detail))),
            Task::Operate => self.operate(label, held, value)?,
            Task::Zero => self.gather(label, value, held.address(), Task::Step)?,
            Task::Step => self.start_rounds(label, value, held.address())?,
            Task::Round => self.round(label, value, held.address())?,
            Task::Index => self.call_with_index(value, held.address())?,
            Task::Assume => {
                let environment = self.heap.bind(value, held.address());
                self.assume(frame.detail + 1, environment)?
            }
            Task::Second => self.reflect_second(value, held, Binder(frame.detail))?,
            Task::Throw | Task::ReadBack | Task::RunFunction => self.use_value(frame, value)?,
            Task::Captured => return Err(Error::Stuck.into()),
        })
    }

    /// A known number leaves a reset as it is, and so needs no form.
    #[inline(always)]
    fn pass_to_identity(&mut self, value: Value) -> Next {
        match self.control.thens.last() {
            Some(&Then::Return(caller)) if value.is_number() => {
                let Caller { world, base, annotation } = caller;
                self.return_to(world, base, annotation);
            }
            Some(&Then::Release(number)) if O::LISTENS && value.is_number() => self.report_release(number),
            _ => return self.answer_with(value),
        }
        self.pop_then();
        Ok(State::give(value))
    }

    /// Applies `function` to the evaluation of `code`, which is made here, where the function has arrived.
    #[inline(always)]
    pub(super) fn apply(&mut self, function: Value, code: Label, environment: Address) -> Next {
        match self.argument(code, environment, None) {
            Some(argument) => self.call(function, argument),
            None => {
                self.control.push(Frame::holding(Task::Call, function));
                Ok(State::evaluate(code, environment))
            }
        }
    }

    #[inline(always)]
    fn call(&mut self, function: Value, argument: Value) -> Next {
        if function.is(Kind::Closure) {
            let body = function.label();
            return Ok(State::evaluate(body, self.bind(argument, body.lam(), Side::Left, function.address())));
        }
        if function.is(Kind::Continuation) {
            self.report_resumption(function.detail(), argument);
            self.delimit();
            self.control.reinstate(function.address());
            return if M::BY_VALUE { Ok(State::give(argument)) } else { self.run_seldom(argument) };
        }
        self.call_unknown(self.heap.neutral(function).ok_or(Error::Stuck)?, argument)
    }

    /// [`Self::call`], where one more copy of it would not pay.
    #[inline(never)]
    pub(super) fn call_seldom(&mut self, function: Value, argument: Value) -> Next {
        self.call(function, argument)
    }

    #[inline(never)]
    pub(super) fn run_seldom(&mut self, computation: Value) -> Next {
        self.run(computation)
    }

    /// `injection` with `payload` in it.
    #[inline(always)]
    pub(super) fn inject(&mut self, injection: Value, payload: Value) -> Value {
        if M::BY_VALUE && payload == Value::UNIT { injection } else { injection.moved_to(self.heap.hold(payload)) }
    }

    #[inline(always)]
    pub(super) fn branch(&mut self, subject: Value, case: Label, environment: Address) -> Next {
        let (Some(side), Code::Case(_, left, right)) = (subject.side(), *self.code(case)) else {
            self.control.push(Frame::at(Task::Branches, case, environment));
            return self.branch_on_unknown(self.heap.neutral(subject).ok_or(Error::Stuck)?);
        };
        let environment = self.bind(self.heap.look_up(subject.address(), 0), case, side, environment);
        Ok(State::evaluate(side.choose(left, right), environment))
    }

    /// Binds the variable of the `lam` or `case` at `label`.
    #[inline(always)]
    pub(super) fn bind(&mut self, value: Value, label: Label, side: Side, environment: Address) -> Address {
        if value.binder() != Binder::NONE {
            self.name(value.binder(), label, side);
        }
        self.report_binding(label, side, value);
        self.heap.bind(value, environment)
    }
}
