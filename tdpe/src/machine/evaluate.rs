//! Evaluation: the paper's Figures 2 and 3, which differ only in when an argument is run.

use tdpe_core::Annotation::{self, One};

use super::heap::Address;
use super::value::{Binder, Frame, Then, Value};
use super::{Focus, Machine, Model, Next, Residual, State};
use crate::Error;
use crate::program::{Code, Label, Side};
use crate::trace::Observer;

impl<'s, M: Model, O: Observer<'s>> Machine<'_, 's, M, O>
where
    Self: Residual<'s, M>,
{
    #[inline(always)]
    pub(super) fn evaluate(&mut self) -> Next {
        self.job.budget.step()?;
        if self.heap.is_full() {
            self.focus.environment = self.control.collect(&mut self.heap, self.focus.environment);
        }
        let Focus { code: label, environment, annotation, made_in } = self.focus;
        self.report_evaluation(label, annotation);
        Ok(match self.job.program.code(label) {
            Code::Variable(index) if M::BY_VALUE => self.give(self.heap.look_up(environment, index)),
            Code::Variable(index) => self.run(self.heap.look_up(environment, index), annotation)?,
            Code::Wkn(count, code) => {
                self.focus.environment = self.heap.skip(environment, count);
                self.descend(code)
            }
            Code::Lam(body) => self.give(Value::Closure { lam: label, body, environment, made_at: annotation }),
            Code::App(function, code) => match self.immediate(function, environment, annotation) {
                Some(function) => self.apply(function, code, environment, annotation)?,
                None => {
                    self.control.push(Frame::Argument { code, environment, annotation });
                    self.descend(function)
                }
            },
            Code::Inject(side, payload) => match self.argument(payload, environment, annotation, made_in) {
                Some(payload) => self.inject(side, payload, annotation, Binder::NONE),
                None => {
                    self.control.push(Frame::Inject { side, annotation, binder: Binder::NONE });
                    self.descend(payload)
                }
            },
            Code::Case(subject, _, _) => match self.immediate(subject, environment, annotation) {
                Some(subject) => self.branch(subject, label, environment, annotation)?,
                None => {
                    self.control.push(Frame::Branches { case: label, environment, annotation });
                    self.descend(subject)
                }
            },
            Code::Reset(body) => {
                self.delimit();
                self.enter_reset(annotation, made_in);
                self.enter(body, environment, One)
            }
            Code::Shift(body) => {
                let frames = self.control.capture(&mut self.heap);
                let continuation = Value::Continuation { frames, number: self.report_capture(label, frames) };
                let environment = self.heap.bind(continuation, environment);
                self.enter(body, environment, One)
            }
            Code::Unit => self.give(Value::Unit { made_at: annotation, binder: Binder::NONE }),
            Code::Numeral(number) => self.give(Value::Number { number, made_at: annotation }),
            Code::Pair(first, second) if !M::BY_VALUE => self.waiting_pair(first, second)?,
            Code::Pair(first, _)
            | Code::Project(_, first)
            | Code::Absurd(first)
            | Code::Operator { left: first, .. }
            | Code::Natrec(first, ..) => match self.immediate(first, environment, annotation) {
                Some(first) => self.after_first(first, label, environment, annotation)?,
                None => {
                    self.control.push(Frame::First { whole: label, environment, annotation });
                    self.descend(first)
                }
            },
        })
    }

    /// The value of code that needs no frame to evaluate. A trace takes the long way where that reports more.
    #[inline(always)]
    pub(super) fn immediate(&mut self, label: Label, environment: Address, annotation: Annotation) -> Option<Value<M>> {
        let value = match self.job.program.code(label) {
            Code::Variable(index) if M::BY_VALUE => self.heap.look_up(environment, index),
            Code::Variable(index) if !O::LISTENS => match self.heap.look_up(environment, index) {
                Value::Reflected { neutral, .. } if !self.is_opaque(neutral) => return None,
                ready @ (Value::Closure { made_at, .. }
                | Value::Reflected { made_at, .. }
                | Value::Number { made_at, .. })
                    if made_at == annotation || !self.lifts() =>
                {
                    ready
                }
                _ => return None,
            },
            Code::Lam(body) => Value::Closure { lam: label, body, environment, made_at: annotation },
            Code::Unit => Value::Unit { made_at: annotation, binder: Binder::NONE },
            Code::Numeral(number) => Value::Number { number, made_at: annotation },
            Code::Operator { operator, left, right, height: Some(_) } if M::BY_VALUE && !O::LISTENS => {
                let result = self.work_out(operator, left, right, environment)?;
                self.result(operator, result, annotation)
            }
            _ => return None,
        };
        self.report_evaluation(label, annotation);
        Some(value)
    }

    /// What a function receives or an injection holds. By value there is none yet if the code has to be run.
    #[inline(always)]
    pub(super) fn argument(
        &mut self,
        code: Label,
        environment: Address,
        made_at: Annotation,
        made_in: u32,
    ) -> Option<Value<M>> {
        match self.job.program.code(code) {
            _ if M::BY_VALUE => self.immediate(code, environment, made_at),
            Code::Variable(index) => Some(self.heap.look_up(environment, index)),
            Code::Lam(body) if !O::LISTENS => Some(Value::Closure { lam: code, body, environment, made_at }),
            _ => Some(Value::Suspended { code, environment, made_at, made_in }),
        }
    }

    #[inline(always)]
    pub(super) fn injection(&mut self, side: Side, payload: Value<M>, made_at: Annotation, binder: Binder) -> Value<M> {
        let payload = match payload {
            Value::Unit { binder: Binder::NONE, .. } if M::BY_VALUE => Address::EMPTY,
            _ => self.heap.hold(payload),
        };
        Value::Injection { side, payload, made_at, binder }
    }

    #[inline(always)]
    fn inject(&mut self, side: Side, payload: Value<M>, made_at: Annotation, binder: Binder) -> State {
        let injection = self.injection(side, payload, made_at, binder);
        self.give(injection)
    }

    /// Runs a computation with the current continuation, at `annotation`.
    #[inline(always)]
    pub(crate) fn run(&mut self, computation: Value<M>, annotation: Annotation) -> Next {
        match computation {
            Value::Suspended { code, environment, made_at, made_in } => {
                self.lift(made_at, annotation);
                self.focus = Focus { code, environment, annotation: made_at, made_in };
                Ok(State::Evaluate)
            }
            Value::Reflected { made_at, .. } if !M::BY_VALUE => {
                self.lift(made_at, annotation);
                self.run_reflection(computation, made_at)
            }
            Value::Injection { made_at, .. }
            | Value::Closure { made_at, .. }
            | Value::Pair { made_at, .. }
            | Value::Unit { made_at, .. }
            | Value::Number { made_at, .. } => {
                self.lift(made_at, annotation);
                Ok(self.give(computation))
            }
            Value::Rounds { made_at, .. } => {
                self.lift(made_at, annotation);
                self.value = computation;
                Ok(State::Recurse)
            }
            Value::Applied { .. } | Value::Open => self.run_reflection(computation, annotation),
            Value::Reflected { .. } | Value::Continuation { .. } => Ok(self.give(computation)),
            Value::Natrec(_) => Err(Error::Stuck.into()),
        }
    }

    #[inline(always)]
    fn lift(&mut self, made_at: Annotation, run_at: Annotation) {
        if !M::BY_VALUE && made_at < run_at && self.lifts() {
            self.push_lift();
        }
    }

    /// Passes `value` to the continuation.
    #[inline(always)]
    pub(super) fn pass(&mut self, value: Value<M>) -> Next {
        let frame = match self.control.pop() {
            Some(Frame::Captured(frames)) => {
                let (frame, outer) = self.heap.split_frames(frames).ok_or(Error::Stuck)?;
                self.job.budget.step()?;
                self.control.reinstate(outer);
                frame
            }
            Some(frame) => frame,
            None => return self.pass_to_identity(value),
        };
        match frame {
            Frame::Argument { code, environment, annotation } => self.apply(value, code, environment, annotation),
            Frame::Call { function, annotation } => self.call(function, value, annotation),
            Frame::CallWith { argument, annotation } => self.call(value, argument, annotation),
            Frame::Inject { side, annotation, binder } => Ok(self.inject(side, value, annotation, binder)),
            Frame::Branches { case, environment, annotation } => self.branch(value, case, environment, annotation),
            Frame::First { whole, environment, annotation } => self.after_first(value, whole, environment, annotation),
            Frame::Pair { first, annotation, binder } => Ok(self.pair(first, value, annotation, binder)),
            Frame::Operate { operator, left, annotation } => self.operate(operator, left, value, annotation),
            Frame::Operand { position, operands, environment, annotation } => {
                self.gather(value, position, operands, environment, annotation)
            }
            Frame::Round { index, count, state, annotation } => self.round(value, index, count, state, annotation),
            Frame::Index { index, state, annotation } => self.call_with_index(value, index, state, annotation),
            Frame::Model(frame) => self.use_value(frame, value),
            Frame::Captured(_) => Err(Error::Stuck.into()),
        }
    }

    /// A known number leaves a reset as it is, and so needs no form.
    #[inline(always)]
    fn pass_to_identity(&mut self, value: Value<M>) -> Next {
        match (value, self.control.thens.last()) {
            (Value::Number { .. }, Some(&Then::Return { world, base })) => {
                self.pop_then();
                Ok(self.return_to(world, base, value))
            }
            (Value::Number { .. }, Some(&Then::Release(number))) if O::LISTENS => {
                self.pop_then();
                self.report_release(number);
                Ok(self.give(value))
            }
            _ => self.answer_with(value),
        }
    }

    /// Applies `function` to the evaluation of `code`, which is made here, where the function has arrived.
    #[inline(always)]
    fn apply(&mut self, function: Value<M>, code: Label, environment: Address, annotation: Annotation) -> Next {
        match self.argument(code, environment, annotation, self.made_here()) {
            Some(argument) => self.call(function, argument, annotation),
            None => {
                self.control.push(Frame::Call { function, annotation });
                Ok(self.enter(code, environment, annotation))
            }
        }
    }

    /// A function works at the annotation of its caller.
    #[inline(always)]
    pub(super) fn call(&mut self, function: Value<M>, argument: Value<M>, annotation: Annotation) -> Next {
        match function {
            Value::Closure { lam, body, environment, .. } => {
                let environment = self.bind(argument, lam, Side::Left, environment);
                Ok(self.enter(body, environment, annotation))
            }
            Value::Reflected { neutral, .. } => self.call_unknown(neutral, argument, annotation),
            Value::Continuation { frames, number } => self.resume(frames, number, argument),
            _ => Err(Error::Stuck.into()),
        }
    }

    #[inline]
    fn resume(&mut self, frames: Address, number: u32, argument: Value<M>) -> Next {
        self.report_resumption(number, argument);
        self.delimit();
        self.control.reinstate(frames);
        if M::BY_VALUE { Ok(self.give(argument)) } else { self.run(argument, One) }
    }

    #[inline(always)]
    fn branch(&mut self, subject: Value<M>, case: Label, environment: Address, annotation: Annotation) -> Next {
        match (subject, self.job.program.code(case)) {
            (Value::Injection { side, payload, .. }, Code::Case(_, left, right)) => {
                let environment = self.bind(self.heap.look_up(payload, 0), case, side, environment);
                Ok(self.enter(side.choose(left, right), environment, annotation))
            }
            (Value::Reflected { neutral, .. }, _) => self.branch_on_unknown(neutral),
            _ => Err(Error::Stuck.into()),
        }
    }

    /// Binds the variable of the `lam` or `case` at `label`.
    #[inline(always)]
    pub(super) fn bind(&mut self, value: Value<M>, label: Label, side: Side, environment: Address) -> Address {
        if let Value::Reflected { binder, .. }
        | Value::Injection { binder, .. }
        | Value::Pair { binder, .. }
        | Value::Unit { binder, .. } = value
            && binder != Binder::NONE
        {
            self.name(binder, label, side);
        }
        self.report_binding(label, side, value);
        self.heap.bind(value, environment)
    }
}
