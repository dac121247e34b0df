//! Copies a term into a store, reading `bot` and every other atom as `nat`.

use rustc_hash::FxHashMap;
use tdpe_checker::{Kernel, Typed};
use tdpe_core::{AnyShape, AnyStep, Context, DataStep, Formula, Store};
use tdpe_limits::Budget;

use crate::Error;

/// From the store `'s` to the store `'t`, which may be the same. What is shared stays shared.
pub(super) struct Numeric<'b, 's, 't> {
    source: &'s Store<'s>,
    kernel: Kernel<'t>,
    budget: &'b Budget,
    formulas: FxHashMap<Formula<'s>, Formula<'t>>,
    contexts: FxHashMap<Context<'s>, Context<'t>>,
    terms: FxHashMap<Typed<'s>, Typed<'t>>,
}

impl<'b, 's, 't> Numeric<'b, 's, 't> {
    pub(super) fn new(source: &'s Store<'s>, kernel: Kernel<'t>, budget: &'b Budget) -> Self {
        let (formulas, contexts, terms) = Default::default();
        Numeric { source, kernel, budget, formulas, contexts, terms }
    }

    /// `\u. \hypotheses. term`, where `u` has type `unit`.
    pub(super) fn thunk(&mut self, term: Typed<'s>, names: &[&str]) -> Result<Typed<'t>, Error> {
        let (store, mut term) = (self.kernel.store(), self.term(term)?);
        for name in names.iter().rev().chain(&["u"]) {
            self.budget.step()?;
            term = self.kernel.lam(term)?;
            store.name_variable(*term, 0, store.text(name));
        }
        Ok(term)
    }

    /// The type of `\hypotheses. term`.
    pub(super) fn closed_type(&mut self, term: Typed<'s>) -> Result<Formula<'t>, Error> {
        let (store, formula) = (self.kernel.store(), self.formula(term.formula())?);
        term.context().formulas().try_fold(formula, |formula, hypothesis| {
            self.budget.step()?;
            Ok(store.arrow(self.formula(hypothesis)?, formula))
        })
    }

    fn term(&mut self, node: Typed<'s>) -> Result<Typed<'t>, Error> {
        if let Some(&copy) = self.terms.get(&node) {
            return Ok(copy);
        }
        let (budget, store) = (self.budget, self.kernel.store());
        let step = node.any_step().try_map(|_, premise| budget.deeper(|| self.term(premise)))?;
        let (context, formula) = (self.context(node.context())?, self.formula(node.formula())?);
        let copy = match step {
            AnyStep::Data(DataStep::Absurd(operand)) => self.abort(operand, formula)?,
            _ => self.kernel.apply(step, context, formula)?,
        };
        for number in 0..2 {
            if let Some(name) = self.source.variable_name(*node, number) {
                store.name_variable(*copy, number, store.text(name));
            }
        }
        self.terms.insert(node, copy);
        Ok(copy)
    }

    /// `(\x. shift k. x) operand`, which is what `absurd` means when `bot` is the answer type.
    fn abort(&self, operand: Typed<'t>, formula: Formula<'t>) -> Result<Typed<'t>, Error> {
        let (kernel, store) = (self.kernel, self.kernel.store());
        let outer = store.extend(operand.context(), store.nat());
        let inner = store.extend(outer, store.arrow(formula, store.nat()));
        Ok(kernel.app(kernel.lam(kernel.shift(kernel.wkn(kernel.hyp(outer)?, inner)?)?)?, operand)?)
    }

    /// Every context starts with `u`.
    fn context(&mut self, context: Context<'s>) -> Result<Context<'t>, Error> {
        if let Some(&copy) = self.contexts.get(&context) {
            return Ok(copy);
        }
        let (budget, store) = (self.budget, self.kernel.store());
        let copy = match context.split() {
            None => store.extend(store.empty(), store.unit()),
            Some((newest, older)) => store.extend(budget.deeper(|| self.context(older))?, self.formula(newest)?),
        };
        self.contexts.insert(context, copy);
        Ok(copy)
    }

    fn formula(&mut self, formula: Formula<'s>) -> Result<Formula<'t>, Error> {
        if let Some(&copy) = self.formulas.get(&formula) {
            return Ok(copy);
        }
        let (budget, store) = (self.budget, self.kernel.store());
        let mut copy = |operand| budget.deeper(|| self.formula(operand));
        let copy = match formula.any_shape() {
            AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Nat => store.nat(),
            AnyShape::Unit => store.unit(),
            AnyShape::Sum(left, right) => store.sum(copy(left)?, copy(right)?),
            AnyShape::Arrow(from, to) => store.arrow(copy(from)?, copy(to)?),
            AnyShape::Product(left, right) => store.product(copy(left)?, copy(right)?),
        };
        self.formulas.insert(formula, copy);
        Ok(copy)
    }
}
