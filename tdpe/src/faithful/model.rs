//! What the machine does with an unknown, when the meaning has to be kept.

use tdpe_core::{Answer, AnyShape, Formula, Operator};

use super::skeleton::{Node, Place};
use super::{Faithful, Machine, Then};
use crate::Error;
use crate::machine::{Address, Binder, Frame, Kind, Next, Residual, State, Stop, Task, Value};
use crate::program::{Label, Side};
use crate::trace::{self, Observer};

impl<'s, O: Observer<'s>> Machine<'_, 's, O> {
    /// Makes the continuation end by passing its value to this unknown one.
    pub(super) fn push_throw(&mut self, continuation: Place) {
        let continuation = self.unknown(Kind::Reflected, continuation, Binder::NONE);
        self.control.push(Frame::holding(Task::Throw, continuation));
    }

    /// Binds `result` to `call` around the answer of the continuation.
    #[inline(always)]
    pub(super) fn bind_call(&mut self, call: Place, result: Place) -> Next {
        self.push_then(Then::Let { call, result });
        self.reflect(result, result.binder())
    }
}

impl<'s, O: Observer<'s>> Residual<'s, Faithful<'s>> for Machine<'_, 's, O> {
    fn world(&self) {}

    #[inline(always)]
    fn reflect(&mut self, mut path: Place, mut binder: Binder) -> Next {
        loop {
            self.job.budget.step()?;
            match self.model.skeleton.formula(path)?.any_shape() {
                AnyShape::Sum(..) => match self.bind_sum(path, binder)? {
                    Some(payload) => (path, binder) = (payload, payload.binder()),
                    None => break,
                },
                AnyShape::Product(..) => (path, binder) = (self.start_pair(path, binder)?, Binder::NONE),
                AnyShape::Unit => return Ok(State::give(Value::new(Kind::Unit, binder.number(), Address::EMPTY))),
                AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Nat | AnyShape::Arrow(..) => break,
            }
        }
        Ok(State::give(self.unknown(Kind::Reflected, path, binder)))
    }

    #[inline(always)]
    fn answer_with(&mut self, value: Value) -> Next {
        let answer = self.atom(value)?;
        Ok(self.conclude(answer))
    }

    fn enter_reset(&mut self, _: Option<u32>) {}

    fn leave_reset(&mut self, (): ()) {}

    fn answer_as_value(&mut self, answer: Place) -> Result<Value, Stop> {
        Ok(self.unknown(Kind::Reflected, answer, answer.binder()))
    }

    /// The only task of this model's is a throw.
    fn use_value(&mut self, frame: Frame, value: Value) -> Next {
        let continuation = self.heap.neutral(frame.held).ok_or(Error::Stuck)?;
        self.push_then(Then::Throw(continuation));
        self.reify(self.model.skeleton.formula(continuation)?, value)
    }

    #[inline(always)]
    fn use_answer(&mut self, then: Then<'s>, answer: Place) -> Next {
        self.build(then, answer)
    }

    fn call_unknown(&mut self, function: Place, argument: Value) -> Next {
        let skeleton = &mut self.model.skeleton;
        let AnyShape::Arrow(from, to) = skeleton.formula(function)?.any_shape() else {
            return Err(Error::Stuck.into());
        };
        let result = skeleton.variable(to);
        if let Some(neutral) = self.heap.neutral(argument) {
            let call = skeleton.add(Node::Apply(function, neutral));
            return self.bind_call(call, result);
        }
        let base = self.control.delimit();
        self.push_then(Then::Call { result, base });
        self.push_then(Then::Apply(function));
        self.reify(from, argument)
    }

    fn branch_on_unknown(&mut self, subject: Place) -> Next {
        self.test(subject)
    }

    fn project(&mut self, side: Side, pair: Place) -> Result<Place, Stop> {
        let skeleton = &mut self.model.skeleton;
        let AnyShape::Product(first, second) = skeleton.formula(pair)?.any_shape() else {
            return Err(Error::Stuck.into());
        };
        Ok(skeleton.add(Node::Project { side, pair, formula: side.choose(first, second) }))
    }

    fn operation(&mut self, operator: Operator, left: Value, right: Value) -> Result<Place, Stop> {
        let operation = Node::Operator(operator, self.atom(left)?, self.atom(right)?);
        Ok(self.model.skeleton.add(operation))
    }

    fn compare_unknown(&mut self, comparison: Place) -> Next {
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

    fn recurse_on_unknown(&mut self, natrec: Label, count: Place, operands: Address) -> Next {
        let [formula, _] = self.types_of_operands(natrec)?;
        let (result, base) = (self.model.skeleton.variable(formula), self.control.delimit());
        self.push_then(Then::Call { result, base });
        self.push_then(Then::Step { natrec, count, operands });
        self.reify(formula, self.heap.look_up(operands, 1))
    }

    fn explode(&mut self, proof: Place) -> Next {
        self.control.abandon(self.control.base());
        let is_answer = self.job.input.answer() == Answer::Bot;
        let answer = if is_answer { proof } else { self.model.skeleton.add(Node::Absurd(proof)) };
        Ok(self.conclude(answer))
    }

    #[inline(always)]
    fn name(&mut self, variable: Binder, binder: Label, side: Side) {
        if let Node::Variable { name: name @ None, .. } = &mut self.model.skeleton[Place(variable.number())] {
            *name = self.job.program.name(binder, side);
        }
    }

    fn show(&self, neutral: Place) -> trace::Value<'s> {
        trace::Value::Unknown(self.model.skeleton.name(neutral).map(|name| self.job.program.spelling(name)))
    }

    fn reifies_at(&self, frame: Frame) -> Option<Formula<'s>> {
        self.model.skeleton.formula(self.heap.neutral(frame.held)?).ok()
    }
}
