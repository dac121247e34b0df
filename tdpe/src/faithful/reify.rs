//! From values to nodes of the skeleton.

use tdpe_core::{AnyShape, Formula};

use super::skeleton::{Node, Place};
use super::{Frame, Machine, Then, Value};
use crate::Error;
use crate::machine::{self, Binder, Next, Operands};
use crate::trace::Observer;

impl<'s, O: Observer<'s>> Machine<'_, 's, O> {
    /// Answers with the node for `value`. The continuation must be the identity.
    pub(super) fn reify(&mut self, mut formula: Formula<'s>, mut value: Value<'s>) -> Next {
        loop {
            self.job.budget.step()?;
            (formula, value) = match (formula.any_shape(), value) {
                (AnyShape::Sum(left, right), Value::Injection { side, payload, .. }) => {
                    self.push_then(Then::Inject { side, sum: formula });
                    (side.choose(left, right), self.heap.look_up(payload, 0))
                }
                (AnyShape::Product(first, second), Value::Pair { components, .. }) => {
                    self.push_then(Then::Second { formula: second, second: self.heap.skip(components, 1) });
                    (first, self.heap.look_up(components, 0))
                }
                (AnyShape::Arrow(from, to), Value::Closure { .. } | Value::Continuation { .. }) => {
                    let skeleton = &mut self.model.skeleton;
                    let (parameter, continuation) = (skeleton.variable(from), skeleton.add(Node::Continuation(to)));
                    self.push_then(Then::Function { parameter, continuation });
                    self.push(Frame::Throw(continuation));
                    self.control.push(machine::Frame::Call { function: value, annotation: self.annotation() });
                    return self.reflect(parameter, Binder(parameter.0));
                }
                // An unknown function or sum would only be expanded to be contracted again.
                _ => break,
            };
        }
        let answer = self.atom(value)?;
        Ok(self.conclude(answer))
    }

    /// The node for a value that has no parts.
    #[inline(always)]
    pub(super) fn atom(&mut self, value: Value<'s>) -> Result<Place, Error> {
        match value {
            Value::Reflected { neutral, .. } => Ok(neutral),
            Value::Number { number, .. } => Ok(self.model.skeleton.add(Node::Numeral(number))),
            Value::Unit { .. } => Ok(self.model.skeleton.add(Node::Unit)),
            _ => Err(Error::Stuck),
        }
    }

    /// Uses `answer` as `then` says.
    #[inline(always)]
    pub(super) fn build(&mut self, then: Then<'s>, answer: Place) -> Next {
        let (skeleton, budget) = (&mut self.model.skeleton, self.job.budget);
        let built = match then {
            Then::Call { result, base } => {
                self.control.restore(base);
                return self.bind_call(answer, result);
            }
            Then::Let { call, result } => skeleton.binding(call, result, answer, budget)?,
            Then::Apply(function) => skeleton.add(Node::Apply(function, answer)),
            Then::Function { parameter, continuation } => skeleton.function(parameter, continuation, answer, budget)?,
            Then::Throw(continuation) => skeleton.add(Node::Throw { continuation, value: answer }),
            Then::Inject { side, sum } => skeleton.add(Node::Inject { side, payload: answer, sum }),
            Then::Second { formula, second } => {
                self.push_then(Then::Pair(answer));
                return self.reify(formula, self.heap.look_up(second, 0));
            }
            Then::Pair(first) => skeleton.add(Node::Pair(first, answer)),
            Then::Step { count, operands } => {
                let (_, formula) = self.types_of_operands(operands)?;
                self.push_then(Then::Natrec { count, zero: answer });
                return self.reify(formula, self.heap.look_up(operands, Operands::STEP));
            }
            Then::Natrec { count, zero } => skeleton.add(Node::Natrec(count, zero, answer)),
            Then::Unsplit { .. } => {
                self.leave_unsplit();
                answer
            }
            Then::RightBranch { subject, variable, frames } => {
                let left = skeleton.add(Node::Branch { variable, body: answer });
                return self.right_branch(subject, left, frames);
            }
            Then::Split { subject, left, variable } => {
                let right = skeleton.add(Node::Branch { variable, body: answer });
                return self.end_split(subject, [left, right]);
            }
        };
        Ok(self.conclude(built))
    }
}
