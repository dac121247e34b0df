//! What the machine does with an unknown, when the meaning has to be kept.

use tdpe_core::{Annotation, Answer, AnyShape, Operator};

use super::skeleton::{Node, Place};
use super::{Faithful, Frame, Machine, Then, Value};
use crate::Error;
use crate::machine::{self, Address, Binder, Next, Operands, Residual, Stop};
use crate::program::{Label, Side};
use crate::trace::{self, Observer, Pending};

impl<'s, O: Observer<'s>> Machine<'_, 's, O> {
    #[inline(always)]
    pub(super) fn push(&mut self, frame: Frame) {
        self.control.push(machine::Frame::Model(frame));
    }

    /// The annotation that values are made at. By value it has no bearing on the result.
    #[inline(always)]
    pub(super) fn annotation(&self) -> Annotation {
        self.job.input.judgment().annotation
    }

    /// Binds `result` to `call` around the answer of the continuation.
    #[inline(always)]
    pub(super) fn bind_call(&mut self, call: Place, result: Place) -> Next {
        self.push_then(Then::Let { call, result });
        self.reflect(result, Binder(result.0))
    }
}

impl<'s, O: Observer<'s>> Residual<'s, Faithful<'s>> for Machine<'_, 's, O> {
    fn world(&self) {}

    #[inline(always)]
    fn answer_with(&mut self, value: Value<'s>) -> Next {
        let answer = self.atom(value)?;
        Ok(self.conclude(answer))
    }

    fn enter_reset(&mut self, _: Annotation, _: u32) {}

    fn leave_reset(&mut self, (): ()) {}

    fn neutral(&mut self, answer: Place) -> Result<(Place, Binder), Stop> {
        Ok((answer, Binder(answer.0)))
    }

    fn use_value(&mut self, frame: Frame, value: Value<'s>) -> Next {
        match frame {
            Frame::Throw(continuation) => {
                self.push_then(Then::Throw(continuation));
                self.reify(self.model.skeleton.formula(continuation)?, value)
            }
            Frame::Assume { position, environment } => {
                let environment = self.heap.bind(value, environment);
                self.reflect_hypothesis(position + 1, environment)
            }
            Frame::Second { pair, binder } => {
                self.control.push(machine::Frame::Pair { first: value, annotation: self.annotation(), binder });
                let second = self.project(Side::Right, pair)?;
                self.reflect(second, Binder::NONE)
            }
        }
    }

    #[inline(always)]
    fn use_answer(&mut self, then: Then<'s>, answer: Place) -> Next {
        self.build(then, answer)
    }

    #[inline(always)]
    fn call_unknown(&mut self, function: Place, argument: Value<'s>, _: Annotation) -> Next {
        let skeleton = &mut self.model.skeleton;
        let AnyShape::Arrow(from, to) = skeleton.formula(function)?.any_shape() else {
            return Err(Error::Stuck.into());
        };
        let result = skeleton.variable(to);
        if let Value::Reflected { neutral, .. } = argument {
            let call = skeleton.add(Node::Apply(function, neutral));
            return self.bind_call(call, result);
        }
        let base = self.control.delimit();
        self.push_then(Then::Call { result, base });
        self.push_then(Then::Apply(function));
        self.reify(from, argument)
    }

    fn branch_on_unknown(&mut self, subject: Place) -> Next {
        self.look_at(subject)
    }

    fn operation(&mut self, operator: Operator, left: Value<'s>, right: Value<'s>) -> Result<Place, Stop> {
        let operation = Node::Operator(operator, self.atom(left)?, self.atom(right)?);
        Ok(self.model.skeleton.add(operation))
    }

    fn compare_unknown(&mut self, comparison: Place, _: Annotation) -> Next {
        let result = self.model.skeleton.variable(self.job.kernel.store().bool());
        self.bind_call(comparison, result)
    }

    fn summands(&self, number: Place) -> Option<(Place, u64)> {
        let skeleton = &self.model.skeleton;
        let Node::Operator(Operator::Add, left, right) = skeleton[number] else { return None };
        match (skeleton[left], skeleton[right]) {
            (_, Node::Numeral(count)) => Some((left, count)),
            (Node::Numeral(count), _) => Some((right, count)),
            _ => None,
        }
    }

    fn recurse_on_unknown(&mut self, count: Place, operands: Address, _: Annotation) -> Next {
        let (formula, _) = self.types_of_operands(operands)?;
        let (result, base) = (self.model.skeleton.variable(formula), self.control.delimit());
        self.push_then(Then::Call { result, base });
        self.push_then(Then::Step { count, operands });
        self.reify(formula, self.heap.look_up(operands, Operands::ZERO))
    }

    fn explode(&mut self, proof: Place, _: Annotation) -> Next {
        self.control.abandon(self.control.base());
        let is_answer = self.job.input.answer() == Answer::Bot;
        let answer = if is_answer { proof } else { self.model.skeleton.add(Node::Absurd(proof)) };
        Ok(self.conclude(answer))
    }

    #[inline(always)]
    fn name(&mut self, variable: Binder, binder: Label, side: Side) {
        if let Node::Variable { name: name @ None, .. } = &mut self.model.skeleton[Place(variable.0)] {
            *name = self.job.program.name(binder, side);
        }
    }

    fn show(&self, neutral: Place) -> trace::Value<'s> {
        trace::Value::Unknown(self.model.skeleton.name(neutral).map(|name| self.job.program.spelling(name)))
    }

    fn describe(&self, frame: Frame) -> Option<(Pending<'s>, Option<Value<'s>>)> {
        match frame {
            Frame::Throw(continuation) => Some((Pending::Reify(self.model.skeleton.formula(continuation).ok()?), None)),
            Frame::Assume { .. } | Frame::Second { .. } => None,
        }
    }
}
