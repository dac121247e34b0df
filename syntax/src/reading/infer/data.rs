//! The unifications for the rules on pairs, unit, falsity and numbers.

use tdpe_core::DataStep;

use super::types::Origin;
use super::walk::{Goal, Inference, Stop};
use crate::reading::tree::{Form, TermId};

impl<'a> Inference<'a> {
    /// Premises are pushed last first, so that errors come in the order of the text.
    pub(super) fn data_step(&mut self, goal: Goal<'a>, step: DataStep<TermId>) -> Result<(), Stop<'a>> {
        let (own, demand) = (Origin::Term(goal.term), Origin::Premise(goal.term));
        match step {
            DataStep::Pair(first, second) => {
                let [left, right] = self.parts(goal, Form::Product)?;
                self.goals.extend([goal.premise(second, right), goal.premise(first, left)]);
            }
            DataStep::Fst(pair) => {
                let form = Form::Product(goal.formula, self.types.unknown());
                self.goals.push(goal.premise(pair, self.types.make(form, demand)));
            }
            DataStep::Snd(pair) => {
                let form = Form::Product(self.types.unknown(), goal.formula);
                self.goals.push(goal.premise(pair, self.types.make(form, demand)));
            }
            DataStep::Unit => self.has(goal, Form::Unit)?,
            DataStep::Absurd(falsity) => self.goals.push(goal.premise(falsity, self.types.make(Form::Bot, demand))),
            DataStep::Numeral(_) => self.has(goal, Form::Nat)?,
            DataStep::Operator(operator, left, right) => {
                let result = if operator.compares() { self.types.bool(own) } else { Form::Nat };
                self.has(goal, result)?;
                let nat = self.types.make(Form::Nat, demand);
                self.goals.extend([goal.premise(right, nat), goal.premise(left, nat)]);
            }
            DataStep::Natrec(count, zero, next) => {
                let nat = self.types.make(Form::Nat, demand);
                let round = self.types.make(Form::Arrow(goal.formula, goal.formula), demand);
                let step = self.types.make(Form::Arrow(nat, round), demand);
                self.goals.extend([
                    goal.premise(next, step),
                    goal.premise(zero, goal.formula),
                    goal.premise(count, nat),
                ]);
            }
        }
        Ok(())
    }
}
