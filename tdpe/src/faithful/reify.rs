//! From values to nodes of the skeleton.

use tdpe_core::{AnyShape, Formula};

use super::skeleton::{Node, Place};
use super::{Machine, Then};
use crate::Error;
use crate::machine::{Frame, Kind, Next, Residual, Task, Value};
use crate::trace::Observer;

impl<'s, O: Observer<'s>> Machine<'_, 's, O> {
    /// Answers with the node for `value`. The continuation must be the identity.
    pub(super) fn reify(&mut self, mut formula: Formula<'s>, mut value: Value) -> Next {
        loop {
            self.job.budget.step()?;
            (formula, value) = match (formula.any_shape(), value.side()) {
                (AnyShape::Sum(left, right), Some(side)) => {
                    self.push_then(Then::Inject { side, sum: formula });
                    (side.choose(left, right), self.heap.look_up(value.address(), 0))
                }
                (AnyShape::Product(left, right), _) if value.is(Kind::Pair) => {
                    let (first, second) = self.heap.split(value.address());
                    self.push_then(Then::Second { formula: right, second });
                    (left, first)
                }
                (AnyShape::Arrow(from, to), _) if !value.is(Kind::Reflected) => {
                    let skeleton = &mut self.model.skeleton;
                    let (parameter, continuation) = (skeleton.variable(from), skeleton.add(Node::Continuation(to)));
                    self.push_then(Then::Function { parameter, continuation });
                    self.push_throw(continuation);
                    self.control.push(Frame::holding(Task::Call, value));
                    return self.reflect(parameter, parameter.binder());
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
    pub(super) fn atom(&mut self, value: Value) -> Result<Place, Error> {
        if let Some(neutral) = self.heap.neutral(value) {
            return Ok(neutral);
        }
        let node = self.heap.number(value).map(Node::Numeral).or(value.is(Kind::Unit).then_some(Node::Unit));
        Ok(self.model.skeleton.add(node.ok_or(Error::Stuck)?))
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
            Then::Step { natrec, count, operands } => {
                let [_, formula] = self.types_of_operands(natrec)?;
                self.push_then(Then::Natrec { count, zero: answer });
                return self.reify(formula, self.heap.look_up(operands, 0));
            }
            Then::Natrec { count, zero } => skeleton.add(Node::Natrec(count, zero, answer)),
            Then::Unsplit { .. } => return self.leave_unsplit(answer),
            Then::OtherSide { subject, frames } => return self.test_other_side(subject, answer, frames),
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
