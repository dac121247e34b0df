//! Free variables and substitution.
//!
//! A variable is known by its *level*, the number of hypotheses older than it, which neither `wkn` nor a binder
//! changes. A subterm whose context is no longer than the level cannot use the variable, and so is not entered.

use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_checker::Typed;
use tdpe_core::{Context, Rule, Step};

use super::build::{Builder, paper_step};
use super::evaluation_context::Frame;
use crate::Error;

/// The level of `term`, if it is a variable.
pub(super) fn level(term: Typed<'_>) -> Option<usize> {
    let variable = term.unweakened();
    (variable.any_rule() == Rule::Hyp).then(|| variable.context().len() - 1)
}

/// What takes the place of a variable.
#[derive(Clone, Copy)]
pub(super) enum Replacement<'s, 'f> {
    /// The caller has checked that it is not free.
    Nothing,
    /// `{p/x}`.
    Term(Typed<'s>),
    /// `{k => E}`, with `\x. <E[x]>` for a `k` that is not applied, as if that were written `\x. k <- x`.
    Continuation(&'f [Frame<'s>], Typed<'s>),
}

impl<'s> Builder<'s, '_> {
    /// Whether the variable at level `variable` is free in any of `terms`.
    pub(super) fn is_free(self, variable: usize, terms: impl IntoIterator<Item = Typed<'s>>) -> Result<bool, Error> {
        let (mut pending, mut seen) = (Vec::from_iter(terms), FxHashSet::default());
        while let Some(term) = pending.pop() {
            self.budget.step()?;
            if level(term) == Some(variable) {
                return Ok(true);
            }
            if term.context().len() > variable && seen.insert(term) {
                pending.extend(term.premises().rev());
            }
        }
        Ok(false)
    }

    /// Takes `body` from under `binder`, and moves it to `context`, which is that of `binder` or a longer one.
    pub(super) fn substitute(
        self,
        binder: Typed<'s>,
        body: Typed<'s>,
        replacement: Replacement<'s, '_>,
        context: Context<'s>,
    ) -> Result<Typed<'s>, Error> {
        let variable = binder.context().len();
        let mut substitution =
            Substitution { builder: self, variable, replacement, target: context, done: FxHashMap::default() };
        substitution.apply(body, context)
    }
}

struct Substitution<'s, 'b, 'f> {
    builder: Builder<'s, 'b>,
    variable: usize,
    replacement: Replacement<'s, 'f>,
    /// What stands for the variable and all older ones in the new contexts.
    target: Context<'s>,
    /// Keeps what is shared shared.
    done: FxHashMap<Typed<'s>, Typed<'s>>,
}

impl<'s> Substitution<'s, '_, '_> {
    /// The image of `term`, in `context`.
    fn apply(&mut self, term: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Error> {
        let (builder, term) = (self.builder, term.unweakened());
        let Some(newer) = term.context().len().checked_sub(self.variable + 1) else {
            return builder.weaken(term, context);
        };
        let image = match self.done.get(&term) {
            Some(&image) => image,
            None => {
                let own = context.oldest(self.target.len() + newer);
                let image = builder.budget.deeper(|| self.rebuild(term, own))?;
                self.done.insert(term, image);
                image
            }
        };
        builder.weaken(image, context)
    }

    fn rebuild(&mut self, term: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Error> {
        let is_replaced = |term| level(term) == Some(self.variable);
        match (paper_step(term), self.replacement) {
            (Some(Step::Hyp), Replacement::Term(image) | Replacement::Continuation(_, image)) if is_replaced(term) => {
                Ok(image)
            }
            (Some(Step::App(k, argument)), Replacement::Continuation(frames, _)) if is_replaced(k) => {
                let argument = self.apply(argument, context)?;
                self.builder.resume(frames, argument)
            }
            _ => {
                let step = term.any_step().try_map(|position, premise| match term.any_rule().binds(position) {
                    true => self.under(premise, context),
                    false => self.apply(premise, context),
                })?;
                self.builder.copy(term, step, context)
            }
        }
    }

    /// The image of a premise that binds its newest hypothesis.
    fn under(&mut self, body: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Error> {
        let store = self.builder.kernel.store();
        self.apply(body, body.context().split().map_or(context, |(bound, _)| store.extend(context, bound)))
    }
}
