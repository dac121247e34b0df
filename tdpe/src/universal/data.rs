//! The neutral forms for `absurd`, and for a `natrec` that is stuck.

use tdpe_checker::Neutral;
use tdpe_core::{Annotation, Answer, Formula};

use super::{Machine, Then};
use crate::machine::{Address, Next, Stop, Task};
use crate::program::Label;
use crate::trace::{Event, Observer};

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    /// Reifies the other operands of a `natrec` on `count`.
    pub(super) fn reify_recursion(&mut self, natrec: Label, count: Neutral<'s>, operands: Address) -> Next {
        let (count, base, annotation) = (self.weaken(count)?, self.control.delimit(), self.annotation);
        let [result, step] = self.types_of_operands(natrec)?;
        self.push_then(Then::Natrec { count, annotation, base });
        self.push_then(Then::Second { formula: step, operand: operands, annotation });
        self.reify(result, self.heap.look_up(operands, 1))
    }

    pub(super) fn answer_absurd(&mut self, proof: Neutral<'s>) -> Next {
        let annotation = self.annotation;
        let proof = self.weaken(proof)?;
        let formula = if annotation == Annotation::Zero { self.expected_answer()? } else { self.model.answer_type };
        self.control.abandon(self.control.base());
        if annotation == Annotation::One && self.job.input.answer() == Answer::Bot {
            return Ok(self.conclude(proof.into()));
        }
        let absurd = Neutral::absurd(self.job.kernel, proof, formula)?.into();
        self.report(|_| Event::Build(absurd));
        Ok(self.conclude(absurd))
    }

    /// The type of the answer that the continuation would give, which its outermost frame tells.
    fn expected_answer(&mut self) -> Result<Formula<'s>, Stop> {
        let (mut frames, mut formula) = (self.control.capture(&mut self.heap), self.model.answer_type);
        while let Some((frame, outer)) = self.heap.split_frames(frames) {
            self.job.budget.step()?;
            if frame.task == Task::ReadBack {
                formula = self.model.formulas[frame.detail as usize];
            }
            frames = outer;
        }
        Ok(formula)
    }
}
