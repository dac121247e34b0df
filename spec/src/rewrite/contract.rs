//! Each axiom, from left to right, at the root of a term. Patterns see through `wkn`.

use tdpe_checker::Typed;
use tdpe_core::{Context, Rule, Step, Store};

use super::Axiom::{self, *};
use super::build::{Builder, paper_step};
use super::evaluation_context::{Frame, is_value};
use super::substitution::{Replacement, level};
use crate::Error;
use crate::Order::{self, ByName, ByValue};

/// Which of the variables in scope a `shift` binds. It is kept as a context, with `bot` for each other variable,
/// since contexts are interned and can be searched by level.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Scope<'s>(Context<'s>);

impl<'s> Scope<'s> {
    /// No hypothesis of the input is a continuation variable.
    pub(super) fn outermost(context: Context<'s>, store: &'s Store<'s>) -> Self {
        Scope(context.formulas().fold(store.empty(), |older, _| store.extend(older, store.bot())))
    }

    /// The scope of `premise`, if this is that of `node`.
    pub(super) fn enter(self, node: Typed<'s>, premise: Typed<'s>, store: &'s Store<'s>) -> Self {
        if premise.context().len() <= self.0.len() {
            return Scope(self.0.oldest(premise.context().len()));
        }
        let bot = store.bot();
        Scope(store.extend(self.0, if node.any_rule() == Rule::Shift { store.arrow(bot, bot) } else { bot }))
    }

    fn is_continuation(self, term: Typed<'s>, store: &'s Store<'s>) -> bool {
        level(term).and_then(|level| self.0.oldest(level + 1).split()).is_some_and(|(mark, _)| mark != store.bot())
    }
}

type Contracted<'s> = Result<Option<Typed<'s>>, Error>;

/// The body of `term`, if it is a function.
fn body(term: Typed<'_>) -> Option<Typed<'_>> {
    if let Some(Step::Lam(body)) = paper_step(term.unweakened()) { Some(body) } else { None }
}

fn is_reset(term: Typed<'_>) -> bool {
    term.unweakened().any_rule() == Rule::Reset
}

impl<'s> Builder<'s, '_> {
    /// The right side of `axiom`, if `term` is an instance of the left.
    pub(super) fn contract(self, axiom: Axiom, term: Typed<'s>, scope: Scope<'s>) -> Contracted<'s> {
        let (Some(step), context) = (paper_step(term), term.context()) else { return Ok(None) };
        match (axiom, step) {
            (BetaValue, Step::App(function, argument)) if is_value(argument) => self.beta(function, argument),
            (Beta, Step::App(function, argument)) => self.beta(function, argument),
            (BetaContext, Step::App(function, argument)) if self.is_context(function)? => self.beta(function, argument),

            (EtaValue, Step::Lam(body)) => match paper_step(body.unweakened()) {
                Some(Step::App(value, x)) if is_value(value) => self.unbind(term, x, value),
                _ => Ok(None),
            },
            (ShiftElimReset | ShiftElim | ShiftElimByName, Step::Shift(body)) => match paper_step(body.unweakened()) {
                Some(Step::App(k, p)) if axiom != ShiftElimReset || is_reset(p) => self.unbind(term, k, p),
                _ => Ok(None),
            },
            (ShiftReset | ShiftResetByName, Step::Shift(body)) => match paper_step(body.unweakened()) {
                Some(Step::Reset(p)) => self.with_premise(term, 0, self.weaken(p, body.context())?).map(Some),
                _ => Ok(None),
            },

            (ResetValue, Step::Reset(value)) if is_value(value) => Ok(Some(value)),
            (ResetValueByName, Step::Reset(value)) if body(value).is_some() => Ok(Some(value)),
            (ResetLift, Step::Reset(operand)) => self.lift(operand.unweakened(), context),

            (ResetShift, Step::Reset(operand)) => self.capture(None, operand, ByValue),
            (ResetShiftByName, Step::Reset(operand)) => self.capture(None, operand, ByName),
            (ThrowShift, Step::App(k, operand)) if scope.is_continuation(k, self.kernel.store()) => {
                self.capture(Some(Frame::Function(k)), operand, ByName)
            }
            _ => Ok(None),
        }
    }

    /// From `(\x. p) q`, `p{q/x}`.
    fn beta(self, function: Typed<'s>, argument: Typed<'s>) -> Contracted<'s> {
        let Some(body) = body(function) else { return Ok(None) };
        self.substitute(function.unweakened(), body, Replacement::Term(argument), argument.context()).map(Some)
    }

    /// Whether `function` is `\x. F[x]`, with `x` not free in `F`.
    fn is_context(self, function: Typed<'s>) -> Result<bool, Error> {
        let (Some(body), x) = (body(function), function.unweakened().context().len()) else { return Ok(false) };
        let Some((frames, _)) = self.decompose(body, ByValue, |hole| level(hole) == Some(x))? else { return Ok(false) };
        Ok(!self.is_free(x, frames.into_iter().map(|(Frame::Argument(term) | Frame::Function(term))| term))?)
    }

    /// `rest` in place of `binder`, if `variable` is the one that it binds and `rest` does not use that.
    fn unbind(self, binder: Typed<'s>, variable: Typed<'s>, rest: Typed<'s>) -> Contracted<'s> {
        let bound = binder.context().len();
        if level(variable) != Some(bound) || self.is_free(bound, [rest])? {
            return Ok(None);
        }
        self.substitute(binder, rest, Replacement::Nothing, binder.context()).map(Some)
    }

    /// From `(\x. p) <q>`, `(\x. <p>) <q>` in `context`.
    fn lift(self, operand: Typed<'s>, context: Context<'s>) -> Contracted<'s> {
        let Some(Step::App(function, argument)) = paper_step(operand) else { return Ok(None) };
        let Some(body) = body(function).filter(|_| is_reset(argument)) else { return Ok(None) };
        let function = self.with_premise(function.unweakened(), 0, self.kernel.reset(body)?)?;
        Ok(Some(self.kernel.app(self.weaken(function, context)?, self.weaken(argument, context)?)?))
    }

    /// From a context round `shift k. p`, `<p>` with that context, inside `outermost`, in place of `k`.
    fn capture(self, outermost: Option<Frame<'s>>, operand: Typed<'s>, order: Order) -> Contracted<'s> {
        let found = self.decompose(operand, order, |hole| hole.any_rule() == Rule::Shift)?;
        let Some((inner, shift)) = found else { return Ok(None) };
        let Some(Step::Shift(body)) = paper_step(shift) else { return Ok(None) };
        let frames: Vec<_> = outermost.into_iter().chain(inner).collect();
        let function = self.continuation(&frames, shift.formula(), operand.context())?;
        let k =
            if order == ByValue { Replacement::Term(function) } else { Replacement::Continuation(&frames, function) };
        Ok(Some(self.kernel.reset(self.substitute(shift, body, k, operand.context())?)?))
    }
}
