//! Makes changed copies of nodes, through the kernel.

use tdpe_checker::{Kernel, Typed};
use tdpe_core::{Context, Shape, Step};
use tdpe_limits::Budget;

use crate::Error;

#[derive(Clone, Copy)]
pub(super) struct Builder<'s, 'b> {
    pub(super) kernel: Kernel<'s>,
    pub(super) budget: &'b Budget,
}

impl<'s> Builder<'s, '_> {
    /// `term` in `context`, which is its own or a longer one.
    pub(super) fn weaken(self, term: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Error> {
        Ok(if term.context() == context { term } else { self.kernel.wkn(term, context)? })
    }

    /// A node like `old`, with its variable names, that has other premises and lives in `context`.
    pub(super) fn copy(self, old: Typed<'s>, step: Step<Typed<'s>>, context: Context<'s>) -> Result<Typed<'s>, Error> {
        self.budget.step()?;
        let (kernel, store) = (self.kernel, self.kernel.store());
        let (left, right) = match old.formula().shape() {
            Shape::Sum(left, right) => (left, right),
            _ => (old.formula(), old.formula()),
        };
        let (new, variables) = match step {
            Step::Hyp => (kernel.hyp(context)?, 0),
            Step::Wkn(p) => (self.weaken(p, context)?, 0),
            Step::Inl(p) => (kernel.inl(p, right)?, 0),
            Step::Inr(p) => (kernel.inr(left, p)?, 0),
            Step::Case(p, q, r) => (kernel.case(p, q, r)?, 2),
            Step::Lam(p) => (kernel.lam(p)?, 1),
            Step::App(p, q) => (kernel.app(p, q)?, 0),
            Step::Reset(p) => (kernel.reset(p)?, 0),
            Step::Shift(p) => (kernel.shift(p)?, 1),
        };
        for number in 0..variables {
            if let Some(name) = store.variable_name(*old, number) {
                store.name_variable(*new, number, name);
            }
        }
        Ok(new)
    }

    /// `node` with `premise` at `position`.
    pub(super) fn with_premise(self, node: Typed<'s>, position: usize, premise: Typed<'s>) -> Result<Typed<'s>, Error> {
        let mut positions = 0..;
        let step = node.step().map(|old| if positions.next() == Some(position) { premise } else { old });
        if step == node.step() { Ok(node) } else { self.copy(node, step, node.context()) }
    }
}
