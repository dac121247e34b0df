//! Moving a term to another context, through the kernel.

use rustc_hash::FxHashMap;
use tdpe::Error;
use tdpe_checker::{Kernel, Typed};
use tdpe_core::{AnyStep, Context, Rule};
use tdpe_limits::Budget;

#[derive(Clone, Copy)]
pub(super) struct Builder<'a, 's> {
    pub(super) kernel: Kernel<'s>,
    pub(super) budget: &'a Budget,
}

impl<'s> Builder<'_, 's> {
    /// A node with the type and the names of `model`.
    pub(super) fn rebuild(
        self,
        model: Typed<'s>,
        step: AnyStep<Typed<'s>>,
        context: Context<'s>,
    ) -> Result<Typed<'s>, Error> {
        self.budget.step()?;
        let (node, store) = (self.kernel.apply(step, context, model.formula())?, self.kernel.store());
        for number in 0..2 {
            store.variable_name(*model, number).inspect(|name| store.name_variable(*node, number, name));
        }
        Ok(node)
    }

    pub(super) fn weakened(self, term: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Error> {
        Ok(if term.context() == context { term } else { self.kernel.wkn(term, context)? })
    }

    /// `term` with any weakening at its root pushed inside, unless it is a variable.
    pub(super) fn exposed(self, term: Typed<'s>) -> Result<Typed<'s>, Error> {
        let inner = term.unweakened();
        if inner == term || inner.any_rule() == Rule::Hyp {
            return Ok(term);
        }
        self.rebuild(inner, self.weakened_premises(inner, term.context())?, term.context())
    }

    /// The last step of `term`, for a conclusion in the longer `context`.
    pub(super) fn weakened_premises(self, term: Typed<'s>, context: Context<'s>) -> Result<AnyStep<Typed<'s>>, Error> {
        term.any_step().try_map(|position, premise| match self.premise_context(term, position, premise, context) {
            _ if term.context() == context => Ok(premise),
            longer if longer != context => self.substituted(premise, self.kernel.hyp(longer)?),
            _ => self.weakened(premise, context),
        })
    }

    /// `body` with `value` for its newest hypothesis. The value's context is that of the result, and extends the rest.
    pub(super) fn substituted(self, body: Typed<'s>, value: Typed<'s>) -> Result<Typed<'s>, Error> {
        let length = body.context().len();
        Substitution { builder: self, length, value, done: FxHashMap::default() }.apply(body, value.context())
    }

    fn premise_context(
        self,
        term: Typed<'s>,
        position: usize,
        premise: Typed<'s>,
        context: Context<'s>,
    ) -> Context<'s> {
        let bound = premise.context().formulas().next().filter(|_| term.any_rule().binds(position));
        bound.map_or(context, |formula| self.kernel.store().extend(context, formula))
    }
}

struct Substitution<'a, 's> {
    builder: Builder<'a, 's>,
    /// The length of the context that ends with the variable.
    length: usize,
    value: Typed<'s>,
    done: FxHashMap<Typed<'s>, Typed<'s>>,
}

impl<'s> Substitution<'_, 's> {
    /// `term` has the variable in its context, and the result has `context`.
    fn apply(&mut self, term: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Error> {
        let (builder, inner) = (self.builder, term.unweakened());
        if inner.context().len() < self.length {
            return builder.weakened(inner, context);
        }
        if inner != term {
            let inner = self.apply(inner, context.oldest(context.len() - term.weakenings()))?;
            return builder.weakened(inner, context);
        }
        if term.any_rule() == Rule::Hyp && term.context().len() == self.length {
            return Ok(self.value);
        }
        if let Some(&result) = self.done.get(&term) {
            return Ok(result);
        }
        let step = term.any_step().try_map(|position, premise| {
            builder.budget.deeper(|| self.apply(premise, builder.premise_context(term, position, premise, context)))
        })?;
        let result = builder.rebuild(term, step, context)?;
        self.done.insert(term, result);
        Ok(result)
    }
}
