//! The neutral forms for data: projections, `absurd`, and a `natrec` that is stuck.

use tdpe_checker::Neutral;
use tdpe_core::{Annotation, Answer, Formula};

use super::{Frame, Machine, Then};
use crate::machine::{self, Address, Next, Operands, Stop};
use crate::trace::{Event, Observer};

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    /// `fst(pair)` and `snd(pair)`, in the current world.
    pub(super) fn projections(&mut self, pair: Neutral<'s>) -> Result<[Neutral<'s>; 2], Stop> {
        let (kernel, pair) = (self.job.kernel, self.weaken(pair)?);
        Ok([Neutral::fst(kernel, pair)?, Neutral::snd(kernel, pair)?])
    }

    /// Reifies the other operands of a `natrec` on `count`.
    pub(super) fn reify_recursion(&mut self, count: Neutral<'s>, operands: Address, annotation: Annotation) -> Next {
        let (count, base) = (self.weaken(count)?, self.control.delimit());
        let (result, step) = self.types_of_operands(operands)?;
        self.push_then(Then::Natrec { count, annotation, base });
        self.push_then(Then::Second { formula: step, operand: self.heap.skip(operands, Operands::STEP), annotation });
        self.reify(result, self.heap.look_up(operands, Operands::ZERO), annotation)
    }

    pub(super) fn answer_absurd(&mut self, proof: Neutral<'s>, annotation: Annotation) -> Next {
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
            if let machine::Frame::Model(Frame::ReadBack(reified)) = frame {
                formula = reified;
            }
            frames = outer;
        }
        Ok(formula)
    }
}
