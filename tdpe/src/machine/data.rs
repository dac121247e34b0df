//! Evaluation of pairs, falsity and arithmetic, which the paper lacks.

use tdpe_core::Operator;
use tdpe_limits::Exceeded;

use super::{Address, Binder, Frame, Kind, Machine, Model, Next, Residual, State, Stop, Task, Value};
use crate::Error;
use crate::program::{Code, Label, Side};
use crate::trace::Observer;

/// A comparison gives 1 if it holds. `None` if the result is too large.
#[inline(always)]
fn compute(operator: Operator, left: u64, right: u64) -> Option<u64> {
    match operator {
        Operator::Add => left.checked_add(right),
        Operator::Sub => Some(left.saturating_sub(right)),
        Operator::Mul => left.checked_mul(right),
        Operator::Eq => Some((left == right).into()),
        Operator::Le => Some((left <= right).into()),
    }
}

impl<'s, M: Model, O: Observer<'s>> Machine<'_, 's, M, O>
where
    Self: Residual<'s, M>,
{
    #[inline(always)]
    pub(super) fn number(&mut self, number: u64) -> Value {
        let number = self.heap.add_number(number);
        self.made_now(number)
    }

    /// Goes on with the code at `whole`, whose first premise has given `first`.
    #[inline(always)]
    pub(super) fn after_first(&mut self, first: Value, whole: Label, environment: Address) -> Next {
        let Code::Operator { right, .. } = *self.code(whole) else {
            return self.after_other_first(first, whole, environment);
        };
        match self.immediate(right, environment) {
            Some(right) => self.operate(whole, first, right),
            None => {
                self.control.push(Frame { task: Task::Operate, detail: whole.0, held: first });
                Ok(State::evaluate(right, environment))
            }
        }
    }

    fn after_other_first(&mut self, first: Value, whole: Label, environment: Address) -> Next {
        match *self.code(whole) {
            Code::Pair(_, second) => {
                self.control.push(Frame::holding(Task::Pair, first));
                Ok(State::evaluate(second, environment))
            }
            Code::Project(side, _) if first.is(Kind::Pair) => self.run(self.heap.look_up(first.address(), side as u32)),
            Code::Absurd(_) => self.explode(self.heap.neutral(first).ok_or(Error::Stuck)?),
            Code::Natrec(..) => self.gather(whole, first, environment, Task::Zero),
            _ => Err(Error::Stuck.into()),
        }
    }

    /// By name, both components wait.
    pub(super) fn waiting_pair(&mut self, first: Label, second: Label, environment: Address) -> Next {
        let made_in = self.made_in.take();
        let [first, second] = [first, second].map(|code| self.argument(code, environment, made_in));
        let (first, second) = first.zip(second).ok_or(Error::Stuck)?;
        Ok(State::give(self.pair(first, second, Binder::NONE)))
    }

    pub(crate) fn pair(&mut self, first: Value, second: Value, binder: Binder) -> Value {
        let second = self.heap.hold(second);
        let components = self.heap.bind(first, second);
        self.made_now(Value::new(Kind::Pair, binder.0, components))
    }

    /// By value, gives the first component of `pair`, and has the continuation reflect the second after it.
    pub(crate) fn start_pair(&mut self, pair: M::Neutral, binder: Binder) -> Result<M::Neutral, Stop> {
        let held = self.unknown(Kind::Reflected, pair, Binder::NONE);
        self.control.push(Frame { task: Task::Second, detail: binder.0, held });
        self.project(Side::Left, pair)
    }

    pub(super) fn reflect_second(&mut self, first: Value, pair: Value, binder: Binder) -> Next {
        self.control.push(Frame { task: Task::Pair, detail: binder.0, held: first });
        let second = self.project(Side::Right, self.heap.neutral(pair).ok_or(Error::Stuck)?)?;
        self.reflect(second, Binder::NONE)
    }

    #[inline(always)]
    pub(super) fn operate(&mut self, whole: Label, left: Value, right: Value) -> Next {
        let Code::Operator { operator, .. } = *self.code(whole) else { return Err(Error::Stuck.into()) };
        let (Some(left), Some(right)) = (self.heap.number(left), self.heap.number(right)) else {
            return self.operate_on_unknown(operator, left, right);
        };
        Ok(State::give(self.result(operator, compute(operator, left, right).ok_or_else(Exceeded::overflow)?)))
    }

    #[inline(never)]
    fn operate_on_unknown(&mut self, operator: Operator, left: Value, right: Value) -> Next {
        let operation = self.operation(operator, left, right)?;
        if operator.compares() {
            return self.compare_unknown(operation);
        }
        Ok(State::give(self.unknown(Kind::Reflected, operation, Binder::NONE)))
    }

    /// What [`compute`] gave, as a value.
    #[inline(always)]
    pub(super) fn result(&mut self, operator: Operator, number: u64) -> Value {
        if !operator.compares() {
            return self.number(number);
        }
        let injection =
            Value::injection(if number == 1 { Side::Left } else { Side::Right }, Binder::NONE, Address::EMPTY);
        self.inject(self.made_now(injection), self.made_now(Value::UNIT))
    }

    /// Computes an operation that has a size, unless it meets an unknown or a large number.
    pub(super) fn work_out(&self, operator: Operator, left: Label, right: Label, environment: Address) -> Option<u64> {
        compute(operator, self.known(left, environment)?, self.known(right, environment)?)
    }

    #[inline(always)]
    fn known(&self, operand: Label, environment: Address) -> Option<u64> {
        if let Some(index) = operand.near_variable() {
            return self.heap.look_up_near(environment, index).as_small();
        }
        match *self.code(operand) {
            Code::Variable(index) => self.heap.look_up(environment, index).as_small(),
            Code::Numeral(number) => Some(number),
            Code::Operator { operator, left, right, .. } => self.work_out(operator, left, right, environment),
            _ => None,
        }
    }
}
