//! Evaluation of pairs, falsity and arithmetic, which the paper lacks.

use tdpe_core::{Annotation, Operator};
use tdpe_limits::Exceeded;

use super::heap::Address;
use super::value::{Binder, Frame, Value};
use super::{Focus, Machine, Model, Next, Residual, State};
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
    /// Goes on with the code at `whole`, whose first premise has given `first`.
    #[inline(always)]
    pub(super) fn after_first(
        &mut self,
        first: Value<M>,
        whole: Label,
        environment: Address,
        annotation: Annotation,
    ) -> Next {
        match (self.job.program.code(whole), first) {
            (Code::Operator { operator, right, .. }, left) => match self.immediate(right, environment, annotation) {
                Some(right) => self.operate(operator, left, right, annotation),
                None => {
                    self.control.push(Frame::Operate { operator, left, annotation });
                    Ok(self.enter(right, environment, annotation))
                }
            },
            (Code::Pair(_, second), _) => {
                self.control.push(Frame::Pair { first, annotation, binder: Binder::NONE });
                Ok(self.enter(second, environment, annotation))
            }
            (Code::Project(side, _), Value::Pair { components, .. }) => {
                self.run(self.heap.look_up(components, side as u32), annotation)
            }
            (Code::Absurd(_), Value::Reflected { neutral, .. }) => self.explode(neutral, annotation),
            (Code::Natrec(..), count) => {
                let operands = self.heap.hold(Value::Natrec(whole));
                self.gather(count, 0, operands, environment, annotation)
            }
            _ => Err(Error::Stuck.into()),
        }
    }

    /// By name, the pair in focus.
    pub(super) fn waiting_pair(&mut self, first: Label, second: Label) -> Next {
        let Focus { environment, annotation, made_in, .. } = self.focus;
        let [first, second] = [first, second].map(|code| self.argument(code, environment, annotation, made_in));
        let (first, second) = first.zip(second).ok_or(Error::Stuck)?;
        Ok(self.pair(first, second, annotation, Binder::NONE))
    }

    pub(crate) fn pair(&mut self, first: Value<M>, second: Value<M>, made_at: Annotation, binder: Binder) -> State {
        let second = self.heap.hold(second);
        let components = self.heap.bind(first, second);
        self.give(Value::Pair { components, made_at, binder })
    }

    #[inline(always)]
    pub(super) fn operate(&mut self, operator: Operator, left: Value<M>, right: Value<M>, made_at: Annotation) -> Next {
        if let (Value::Number { number: left, .. }, Value::Number { number: right, .. }) = (left, right) {
            let result = compute(operator, left, right).ok_or_else(Exceeded::overflow)?;
            let result = self.result(operator, result, made_at);
            return Ok(self.give(result));
        }
        let neutral = self.operation(operator, left, right)?;
        if operator.compares() {
            return self.compare_unknown(neutral, made_at);
        }
        Ok(self.give(Value::Reflected { neutral, made_at, binder: Binder::NONE }))
    }

    /// What [`compute`] gave, as a value.
    #[inline(always)]
    pub(super) fn result(&mut self, operator: Operator, number: u64, made_at: Annotation) -> Value<M> {
        if !operator.compares() {
            return Value::Number { number, made_at };
        }
        let side = if number == 1 { Side::Left } else { Side::Right };
        self.injection(side, Value::Unit { made_at, binder: Binder::NONE }, made_at, Binder::NONE)
    }

    /// Computes an operation that has a height, unless it meets an unknown or overflows.
    pub(super) fn work_out(&self, operator: Operator, left: Label, right: Label, environment: Address) -> Option<u64> {
        compute(operator, self.known(left, environment)?, self.known(right, environment)?)
    }

    #[inline(always)]
    fn known(&self, operand: Label, environment: Address) -> Option<u64> {
        match self.job.program.code(operand) {
            Code::Numeral(number) => Some(number),
            Code::Variable(index) => match self.heap.look_up(environment, index) {
                Value::Number { number, .. } => Some(number),
                _ => None,
            },
            Code::Operator { operator, left, right, .. } => self.work_out(operator, left, right, environment),
            _ => None,
        }
    }
}
