//! Makes changed copies of nodes, through the kernel.

use tdpe_checker::{Kernel, Typed};
use tdpe_core::{AnyStep, Context, Step};
use tdpe_limits::Budget;

use crate::{Error, elaboration};

/// The last step of `term`, if an axiom could match it. The axioms speak only of the paper's rules.
pub(super) fn paper_step(term: Typed<'_>) -> Option<Step<Typed<'_>>> {
    if let AnyStep::Paper(step) = term.any_step() { Some(step) } else { None }
}

#[derive(Clone, Copy)]
pub(super) struct Builder<'s, 'b> {
    pub(super) kernel: Kernel<'s>,
    pub(super) budget: &'b Budget,
}

impl<'s> Builder<'s, '_> {
    /// `term` in `context`, which is its own or a longer one.
    pub(super) fn weaken(self, term: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Error> {
        Ok(elaboration::weaken(self.kernel, term, context)?)
    }

    /// A node like `old`, with its variable names, that has other premises and lives in `context`.
    pub(super) fn copy(
        self,
        old: Typed<'s>,
        step: AnyStep<Typed<'s>>,
        context: Context<'s>,
    ) -> Result<Typed<'s>, Error> {
        self.budget.step()?;
        if let AnyStep::Paper(Step::Wkn(p)) = step {
            return self.weaken(p, context);
        }
        let (store, rule) = (self.kernel.store(), step.rule());
        let new = self.kernel.apply(step, context, old.formula())?;
        for number in 0..(0..rule.arity()).filter(|&position| rule.binds(position)).count() {
            if let Some(name) = store.variable_name(*old, number) {
                store.name_variable(*new, number, name);
            }
        }
        Ok(new)
    }

    /// `node` with `premise` at `position`.
    pub(super) fn with_premise(self, node: Typed<'s>, position: usize, premise: Typed<'s>) -> Result<Typed<'s>, Error> {
        let mut positions = 0..;
        let step = node.any_step().map(|old| if positions.next() == Some(position) { premise } else { old });
        if step == node.any_step() { Ok(node) } else { self.copy(node, step, node.context()) }
    }
}
