//! Values, and the pure evaluation contexts `F ::= [] | F p | V F` and `E ::= [] | E p`.

use tdpe_checker::Typed;
use tdpe_core::{Context, Formula, Step};

use super::build::{Builder, paper_step};
use crate::{Error, Order};

/// By value, a variable or a function.
pub(super) fn is_value(term: Typed<'_>) -> bool {
    matches!(paper_step(term.unweakened()), Some(Step::Hyp | Step::Lam(_)))
}

/// One application round the hole.
#[derive(Clone, Copy)]
pub(super) enum Frame<'s> {
    /// `[] p`.
    Argument(Typed<'s>),
    /// `V []`.
    Function(Typed<'s>),
}

impl<'s> Builder<'s, '_> {
    /// Reads `term` as a context, outermost frame first, round a subterm that `wanted` accepts.
    pub(super) fn decompose(
        self,
        term: Typed<'s>,
        order: Order,
        wanted: impl Fn(Typed<'s>) -> bool,
    ) -> Result<Option<(Vec<Frame<'s>>, Typed<'s>)>, Error> {
        let (mut frames, mut hole) = (Vec::new(), term.unweakened());
        while !wanted(hole) {
            self.budget.step()?;
            let Some(Step::App(function, argument)) = paper_step(hole) else { return Ok(None) };
            let (frame, inner) = if order == Order::ByValue && is_value(function) && !wanted(function.unweakened()) {
                (Frame::Function(function), argument)
            } else {
                (Frame::Argument(argument), function)
            };
            frames.push(frame);
            hole = inner.unweakened();
        }
        Ok(Some((frames, hole)))
    }

    /// `<F[term]>`, in the context of `term`.
    pub(super) fn resume(self, frames: &[Frame<'s>], mut term: Typed<'s>) -> Result<Typed<'s>, Error> {
        for &frame in frames.iter().rev() {
            self.budget.step()?;
            term = match frame {
                Frame::Argument(argument) => self.kernel.app(term, self.weaken(argument, term.context())?),
                Frame::Function(function) => self.kernel.app(self.weaken(function, term.context())?, term),
            }?;
        }
        Ok(self.kernel.reset(term)?)
    }

    /// `\x. <F[x]>` in `context`, where `x` has the type `hole`.
    pub(super) fn continuation(
        self,
        frames: &[Frame<'s>],
        hole: Formula<'s>,
        context: Context<'s>,
    ) -> Result<Typed<'s>, Error> {
        let x = self.kernel.hyp(self.kernel.store().extend(context, hole))?;
        Ok(self.kernel.lam(self.resume(frames, x)?)?)
    }
}
