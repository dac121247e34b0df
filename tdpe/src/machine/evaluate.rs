//! Evaluation: the paper's Figures 2 and 3, which differ only in when an argument is run.

use tdpe_core::Annotation::{self, One, Zero};
use tdpe_core::Shape;

use super::heap::Address;
use super::value::{Binder, Frame, Then, Value};
use super::{Focus, Machine, Next, State};
use crate::Error;
use crate::fault::Fault;
use crate::program::{Code, Label, Side};
use crate::trace::{Event, Observer};

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    #[inline(always)]
    pub(super) fn evaluate(&mut self) -> Next {
        self.budget.step()?;
        if self.heap.is_full() {
            self.focus.environment = self.control.collect(&mut self.heap, self.focus.environment);
        }
        let Focus { code: label, environment, annotation, made_in } = self.focus;
        self.report_evaluation(label, annotation);
        Ok(match self.program.code(label) {
            Code::Variable(index) if BY_VALUE => self.give(self.heap.look_up(environment, index)),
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
                if annotation == Zero && !Fault::MissingReset.is_injected() {
                    self.control.thens.push(Then::Reset);
                }
                self.world = self.world.oldest(made_in as usize);
                self.enter(body, environment, One)
            }
            Code::Shift(body) => {
                let frames = self.control.capture(&mut self.heap);
                let continuation = Value::Continuation { frames, number: self.report_capture(frames) };
                let environment = self.heap.bind(continuation, environment);
                self.enter(body, environment, One)
            }
        })
    }

    /// The value of code that needs no frame to evaluate. A trace takes the long way where that reports more.
    #[inline(always)]
    fn immediate(&mut self, label: Label, environment: Address, annotation: Annotation) -> Option<Value<'s>> {
        let value = match self.program.code(label) {
            Code::Variable(index) if BY_VALUE => self.heap.look_up(environment, index),
            Code::Variable(index) if !O::LISTENS => match self.heap.look_up(environment, index) {
                Value::Reflected { neutral, .. } if matches!(neutral.formula().shape(), Shape::Sum(..)) => return None,
                ready @ (Value::Closure { made_at, .. } | Value::Reflected { made_at, .. })
                    if made_at == annotation || !self.lifts =>
                {
                    ready
                }
                _ => return None,
            },
            Code::Lam(body) => Value::Closure { lam: label, body, environment, made_at: annotation },
            _ => return None,
        };
        self.report_evaluation(label, annotation);
        Some(value)
    }

    /// What a function receives or an injection holds. By value there is none yet if the code has to be run.
    #[inline(always)]
    fn argument(&mut self, code: Label, environment: Address, made_at: Annotation, made_in: u32) -> Option<Value<'s>> {
        match self.program.code(code) {
            _ if BY_VALUE => self.immediate(code, environment, made_at),
            Code::Variable(index) => Some(self.heap.look_up(environment, index)),
            Code::Lam(body) if !O::LISTENS => Some(Value::Closure { lam: code, body, environment, made_at }),
            _ => Some(Value::Suspended { code, environment, made_at, made_in }),
        }
    }

    #[inline(always)]
    fn inject(&mut self, side: Side, payload: Value<'s>, made_at: Annotation, binder: Binder) -> State {
        let payload = self.heap.bind(payload, Address::EMPTY);
        self.give(Value::Injection { side, payload, made_at, binder })
    }

    /// Sets the continuation aside, to be given the next answer as a value.
    fn delimit(&mut self) {
        let base = self.control.delimit();
        self.control.thens.push(Then::Return { world: self.world, base });
    }

    /// Runs a computation with the current continuation, at `annotation`.
    #[inline(always)]
    pub(super) fn run(&mut self, computation: Value<'s>, annotation: Annotation) -> Next {
        match computation {
            Value::Suspended { code, environment, made_at, made_in } => {
                self.lift(made_at, annotation);
                self.focus = Focus { code, environment, annotation: made_at, made_in };
                Ok(State::Evaluate)
            }
            Value::Reflected { neutral, made_at, binder } if !BY_VALUE => {
                self.lift(made_at, annotation);
                self.reflect(neutral, made_at, binder)
            }
            Value::Injection { made_at, .. } | Value::Closure { made_at, .. } => {
                self.lift(made_at, annotation);
                Ok(self.give(computation))
            }
            Value::Applied { pair } => self.reflect_parameter(pair, annotation),
            Value::Open => self.reflect_hypothesis(0, Address::EMPTY),
            Value::Reflected { .. } | Value::Continuation { .. } => Ok(self.give(computation)),
        }
    }

    #[inline(always)]
    fn lift(&mut self, made_at: Annotation, run_at: Annotation) {
        if !BY_VALUE && made_at < run_at && self.lifts {
            self.control.push(Frame::Lift);
        }
    }

    /// Passes `value` to the continuation.
    #[inline(always)]
    pub(super) fn pass(&mut self, value: Value<'s>) -> Next {
        let frame = match self.control.pop() {
            Some(Frame::Captured(frames)) => {
                let (frame, outer) = self.heap.split_frames(frames).ok_or(Error::Stuck)?;
                self.budget.step()?;
                self.control.reinstate(outer);
                frame
            }
            Some(frame) => frame,
            None => return self.read_atom(value),
        };
        match frame {
            Frame::Argument { code, environment, annotation } => self.apply(value, code, environment, annotation),
            Frame::Call { function, annotation } => self.call(function, value, annotation),
            Frame::CallWith { variable, annotation } => self.call(value, variable, annotation),
            Frame::RunFunction { function, annotation } => {
                self.control.push(Frame::CallWith { variable: value, annotation });
                self.run(function, annotation)
            }
            Frame::Inject { side, annotation, binder } => Ok(self.inject(side, value, annotation, binder)),
            Frame::Branches { case, environment, annotation } => self.branch(value, case, environment, annotation),
            Frame::Assume { position, environment } => {
                let environment = self.heap.bind(value, environment);
                self.reflect_hypothesis(position + 1, environment)
            }
            Frame::Lift => {
                self.report(|_| Event::Lift);
                self.control.thens.push(Then::Reset);
                Ok(self.give(value))
            }
            Frame::ReadBack(sum) => self.read_back(sum, value, Zero),
            Frame::Throw(continuation) => self.throw(continuation, value),
            Frame::Captured(_) => Err(Error::Stuck.into()),
        }
    }

    /// Applies `function` to the evaluation of `code`, which is made here, where the function has arrived.
    #[inline(always)]
    fn apply(&mut self, function: Value<'s>, code: Label, environment: Address, annotation: Annotation) -> Next {
        match self.argument(code, environment, annotation, self.here()) {
            Some(argument) => self.call(function, argument, annotation),
            None => {
                self.control.push(Frame::Call { function, annotation });
                Ok(self.enter(code, environment, annotation))
            }
        }
    }

    /// A function works at the annotation of its caller.
    #[inline(always)]
    fn call(&mut self, function: Value<'s>, argument: Value<'s>, annotation: Annotation) -> Next {
        match function {
            Value::Closure { lam, body, environment, .. } => {
                self.name_after(argument, lam, 0);
                let environment = self.heap.bind(argument, environment);
                Ok(self.enter(body, environment, annotation))
            }
            Value::Reflected { neutral, .. } => self.call_reflected(neutral, argument, annotation),
            Value::Continuation { frames, number } => self.resume(frames, number, argument),
            _ => Err(Error::Stuck.into()),
        }
    }

    fn resume(&mut self, frames: Address, number: u32, argument: Value<'s>) -> Next {
        self.report_resumption(number);
        self.delimit();
        self.control.reinstate(frames);
        self.run(argument, One)
    }

    #[inline(always)]
    fn branch(&mut self, subject: Value<'s>, case: Label, environment: Address, annotation: Annotation) -> Next {
        let (Value::Injection { side, payload, .. }, Code::Case(_, left, right)) = (subject, self.program.code(case))
        else {
            return Err(Error::Stuck.into());
        };
        let payload = self.heap.look_up(payload, 0);
        self.name_after(payload, case, side as usize);
        let environment = self.heap.bind(payload, environment);
        Ok(self.enter(if side == Side::Left { left } else { right }, environment, annotation))
    }
}
