//! Evaluation: the paper's Figures 2 and 3, which differ only in when an argument is run.

use tdpe_core::Annotation::{One, Zero};

use super::{Address, Binder, Frame, Kind, Machine, Model, Next, Residual, State, Task, Value};
use crate::Error;
use crate::program::{Code, Label};
use crate::trace::Observer;

impl<'s, M: Model, O: Observer<'s>> Machine<'_, 's, M, O>
where
    Self: Residual<'s, M>,
{
    #[inline(always)]
    pub(super) fn evaluate(&mut self, label: Label, environment: Address) -> Next {
        self.report_evaluation(label);
        Ok(match *self.code(label) {
            Code::Variable(index) if M::BY_VALUE => State::give(self.heap.look_up(environment, index)),
            Code::Variable(index) => self.run(self.heap.look_up(environment, index))?,
            Code::Wkn(count, code) => State::evaluate(code, self.heap.skip(environment, count)),
            Code::Lam(body) => State::give(self.closure(body, environment)),
            Code::App(function, argument) => match self.immediate(function, environment) {
                Some(function) => self.apply(function, argument, environment)?,
                None => {
                    self.control.push(Frame::at(Task::Argument, argument, environment));
                    State::evaluate(function, environment)
                }
            },
            Code::Inject(side, payload) => match self.payload(payload, environment) {
                Some(payload) => State::give(
                    self.inject(self.made_now(Value::injection(side, Binder::NONE, Address::EMPTY)), payload),
                ),
                None => {
                    self.push_injection(side, Binder::NONE);
                    State::evaluate(payload, environment)
                }
            },
            Code::Case(subject, _, _) => match self.immediate(subject, environment) {
                Some(subject) => self.branch(subject, label, environment)?,
                None => {
                    self.control.push(Frame::at(Task::Branches, label, environment));
                    State::evaluate(subject, environment)
                }
            },
            Code::Reset(body) => {
                self.delimit();
                let made_in = self.made_in.take();
                self.enter_reset(made_in);
                self.annotation = One;
                State::evaluate(body, environment)
            }
            Code::Shift(body) => {
                let frames = self.control.capture(&mut self.heap);
                let continuation = Value::new(Kind::Continuation, self.report_capture(label, frames)?, frames);
                State::evaluate(body, self.heap.bind(self.made_now(continuation), environment))
            }
            Code::Unit => State::give(self.made_now(Value::UNIT)),
            Code::Numeral(number) => State::give(self.number(number)),
            Code::Pair(first, second) if !M::BY_VALUE => self.waiting_pair(first, second, environment)?,
            Code::Pair(first, _)
            | Code::Project(_, first)
            | Code::Absurd(first)
            | Code::Operator { left: first, .. }
            | Code::Natrec(first, ..) => match self.immediate(first, environment) {
                Some(first) => self.after_first(first, label, environment)?,
                None => {
                    self.control.push(Frame::at(Task::First, label, environment));
                    State::evaluate(first, environment)
                }
            },
        })
    }

    #[inline(always)]
    fn closure(&self, body: Label, environment: Address) -> Value {
        self.made_now(Value::new(Kind::Closure, body.0, environment))
    }

    /// The value of code that needs no frame to evaluate. A trace takes the long way where that reports more.
    #[inline(always)]
    pub(super) fn immediate(&mut self, label: Label, environment: Address) -> Option<Value> {
        if let Some(index) = label.near_variable() {
            return Some(self.heap.look_up_near(environment, index)).filter(|&value| self.is_ready(value));
        }
        let value = match *self.code(label) {
            Code::Variable(index) => {
                Some(self.heap.look_up(environment, index)).filter(|&value| self.is_ready(value))?
            }
            Code::Lam(body) => self.closure(body, environment),
            Code::Unit => self.made_now(Value::UNIT),
            Code::Numeral(number) => self.number(number),
            Code::Operator { operator, left, right, size: Some(_) } if M::BY_VALUE && !O::LISTENS => {
                let result = self.work_out(operator, left, right, environment)?;
                self.result(operator, result)
            }
            _ => return None,
        };
        self.report_evaluation(label);
        Some(value)
    }

    /// What a function receives or an injection holds. By value there is none yet if the code has to be run.
    #[inline(always)]
    pub(super) fn argument(&mut self, code: Label, environment: Address, made_in: Option<u32>) -> Option<Value> {
        if M::BY_VALUE {
            return self.immediate(code, environment);
        }
        if let Some(index) = code.near_variable() {
            return Some(self.heap.look_up_near(environment, index));
        }
        Some(match *self.code(code) {
            Code::Variable(index) => self.heap.look_up(environment, index),
            Code::Lam(body) if !O::LISTENS => self.closure(body, environment),
            _ => self.suspend(code, environment, made_in),
        })
    }

    /// The evaluation of `code`, made in the world of this length or else in the current one.
    #[inline(always)]
    pub(crate) fn suspend(&mut self, code: Label, environment: Address, made_in: Option<u32>) -> Value {
        if !self.job.program.starts_with_reset(code) {
            return self.made_now(Value::new(Kind::Suspended, code.0, environment));
        }
        let environment = self.with_number(made_in.unwrap_or(self.here()).into(), environment);
        self.made_now(Value::new(Kind::SuspendedInWorld, code.0, environment))
    }

    /// What the injection in hand holds, which is made in the same world as it.
    #[inline(always)]
    fn payload(&mut self, code: Label, environment: Address) -> Option<Value> {
        let made_in = if M::BY_VALUE { None } else { self.made_in.take() };
        self.argument(code, environment, made_in)
    }

    /// Runs a computation with the current continuation.
    #[inline(always)]
    pub(crate) fn run(&mut self, computation: Value) -> Next {
        if computation.is(Kind::Suspended) {
            self.lift(computation);
            return Ok(State::evaluate(computation.label(), computation.address()));
        }
        if self.is_ready(computation) && !M::BY_VALUE {
            Ok(State::give(computation))
        } else {
            self.run_other(computation)
        }
    }

    fn run_other(&mut self, computation: Value) -> Next {
        match computation.kind() {
            Kind::Applied => return self.run_applied(computation.address()),
            Kind::Open => return self.assume(0, Address::EMPTY),
            Kind::Link | Kind::Suspended => return Err(Error::Stuck.into()),
            _ => self.lift(computation),
        }
        match self.heap.neutral(computation) {
            Some(neutral) if computation.is(Kind::Reflection) || O::LISTENS && !M::BY_VALUE => {
                self.reflect(neutral, computation.binder())
            }
            _ if computation.is(Kind::SuspendedInWorld) => {
                let (made_in, environment) = self.heap.split(computation.address());
                self.made_in = made_in.as_small().and_then(|length| length.try_into().ok());
                Ok(State::evaluate(computation.label(), environment))
            }
            _ => Ok(State::give(computation)),
        }
    }

    /// By name, a computation keeps the annotation at which it was made.
    #[inline(always)]
    fn lift(&mut self, computation: Value) {
        if !M::BY_VALUE && computation.made_at() < self.annotation {
            self.control.push(Frame::holding(Task::Lift, Value::UNIT));
            self.annotation = Zero;
        }
    }

    /// Whether running what a variable is bound to would only pass it on, with nothing to report.
    #[inline(always)]
    pub(crate) fn is_ready(&self, bound: Value) -> bool {
        let is_value = bound.is(Kind::Closure) || bound.is(Kind::Reflected) || bound.is(Kind::Number);
        M::BY_VALUE || !O::LISTENS && is_value && !(bound.made_at() < self.annotation && self.lifts())
    }

    /// By value: reflects the hypothesis at `position` and the later ones, and then evaluates the program.
    pub(crate) fn assume(&mut self, position: u32, environment: Address) -> Next {
        let Some(&hypothesis) = self.hypotheses.get(position as usize) else {
            return Ok(State::evaluate(self.job.program.root(), environment));
        };
        self.job.budget.step()?;
        self.control.push(Frame { task: Task::Assume, detail: position, held: Value::link(environment) });
        self.reflect(hypothesis, Binder::NONE)
    }
}
