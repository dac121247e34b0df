//! The unifications for the paper's rules.

use tdpe_core::Step;

use super::types::Origin;
use super::walk::{Goal, Inference, Problem, Stop};
use crate::reading::name::Symbol;
use crate::reading::tree::{Form, TermId};

impl<'a> Inference<'a> {
    /// Premises are pushed last first, so that errors come in the order of the text.
    pub(super) fn step(
        &mut self,
        goal: Goal<'a>,
        step: Step<TermId>,
        names: [Option<Symbol>; 2],
    ) -> Result<(), Stop<'a>> {
        let newest = || goal.context.ok_or_else(|| goal.fails(Problem::NoHypothesis));
        let demand = Origin::Premise(goal.term);
        match step {
            Step::Hyp => self.unify(goal, newest()?.formula)?,
            Step::Wkn(term) => self.goals.push(Goal { term, context: newest()?.older, ..goal }),
            Step::Inl(term) | Step::Inr(term) => {
                let [left, right] = self.parts(goal, Form::Sum)?;
                self.goals.push(goal.premise(term, if matches!(step, Step::Inl(_)) { left } else { right }));
            }
            Step::Case(subject, left, right) => {
                let (a, b) = (self.types.unknown(), self.types.unknown());
                let sum = self.types.make(Form::Sum(a, b), demand);
                let left = self.bind(Goal { term: left, ..goal }, names[0], a);
                let right = self.bind(Goal { term: right, ..goal }, names[1], b);
                self.goals.extend([right, left, goal.premise(subject, sum)]);
            }
            Step::Lam(body) => {
                let [from, to] = self.parts(goal, Form::Arrow)?;
                self.goals.push(self.bind(goal.premise(body, to), names[0], from));
            }
            Step::App(function, argument) => {
                let from = self.types.unknown();
                let arrow = self.types.make(Form::Arrow(from, goal.formula), demand);
                let mut premises = [goal.premise(argument, from), goal.premise(function, arrow)];
                // The value of a `let` is written before its body.
                if argument.0 < function.0 {
                    premises.reverse();
                }
                self.goals.extend(premises);
            }
            Step::Reset(body) => {
                self.has(goal, self.answer())?;
                let answer = self.types.make(self.answer(), demand);
                self.goals.push(Goal { is_under_reset: true, ..goal.premise(body, answer) });
            }
            Step::Shift(body) => {
                self.shifts(goal)?;
                let result = self.types.make(self.answer(), Origin::Continuation(goal.term));
                let continuation = self.types.make(Form::Arrow(goal.formula, result), Origin::Continuation(goal.term));
                let answer = self.types.make(self.answer(), demand);
                self.goals.push(self.bind(goal.premise(body, answer), names[0], continuation));
            }
        }
        Ok(())
    }
}
