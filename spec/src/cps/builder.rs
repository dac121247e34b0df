//! The translation of the paper's rules, and the glue of Figure 1.

use tdpe_checker::{Kernel, Refusal, Typed};
use tdpe_core::{Answer, AnyShape, Context, Formula, Step};

use crate::Order;
use crate::elaboration::weaken;
use crate::trusted::basis::Fold;

pub(super) type Built<'s> = Result<Typed<'s>, Refusal>;

/// Builds translated types and terms. Operands may come from shorter contexts, and are weakened as needed.
#[derive(Clone, Copy)]
pub(crate) struct Builder<'s> {
    pub(super) kernel: Kernel<'s>,
    pub(super) order: Order,
    pub(super) answer: Answer,
}

impl<'s> Builder<'s> {
    pub(super) fn not(self, formula: Formula<'s>) -> Formula<'s> {
        self.kernel.store().arrow(formula, self.kernel.store().answer(self.answer))
    }

    /// `A°`, from `A*`.
    pub(super) fn computation(self, value: Formula<'s>) -> Formula<'s> {
        self.not(self.not(value))
    }

    /// The type of an argument, from `A*`.
    pub(super) fn argument(self, value: Formula<'s>) -> Formula<'s> {
        if self.order == Order::ByValue { value } else { self.computation(value) }
    }

    /// `A*`, from those of its parts.
    pub(super) fn value(self, formula: Formula<'s>, values: &Fold<Formula<'s>, Formula<'s>>) -> Formula<'s> {
        let (store, argument) = (self.kernel.store(), |part| self.argument(values[part]));
        match formula.any_shape() {
            AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Unit | AnyShape::Nat => formula,
            AnyShape::Sum(a, b) => store.sum(argument(a), argument(b)),
            AnyShape::Arrow(a, b) => store.arrow(argument(a), self.computation(values[b])),
            AnyShape::Product(a, b) => store.product(argument(a), argument(b)),
        }
    }

    /// The translation of `node`, from those of its premises, its context and its type.
    pub(super) fn paper_rule(
        self,
        node: Typed<'s>,
        premises: Step<Typed<'s>>,
        context: Context<'s>,
        value: Formula<'s>,
    ) -> Built<'s> {
        let kernel = self.kernel;
        // `\k. body(k)`: all but two clauses begin so.
        let computation = |body: &dyn Fn(Typed<'s>) -> Built<'s>| self.lam("k", context, self.not(value), body);
        // The user's binder number `number` of `node`, as a function.
        let rebind = |number, body| Ok(self.named_as(node, number, kernel.lam(body)?, 0));
        match premises {
            Step::Hyp if self.order == Order::ByName => kernel.hyp(context),
            Step::Hyp => computation(&|k| self.app(k, kernel.hyp(context)?)),
            Step::Wkn(p) => kernel.wkn(p, context),
            Step::Lam(p) => computation(&|k| self.app(k, rebind(0, p)?)),
            Step::App(p, q) => computation(&|k| {
                self.bind("f", p, k.context(), |f| self.pass(q, f.context(), |a| self.app(self.app(f, a)?, k)))
            }),
            Step::Inl(p) | Step::Inr(p) => computation(&|k| {
                self.pass(p, k.context(), |a| self.app(k, kernel.apply(premises.map(|_| a), a.context(), value)?))
            }),
            // A branch was translated without `k` and `s` in its context, so it comes in as a function.
            Step::Case(p, q, r) => computation(&|k| {
                self.bind("s", p, k.context(), |s| {
                    let branch = |number, body| {
                        let function = rebind(number, body)?;
                        let payload = kernel.hyp(kernel.store().extend(s.context(), domain(function.formula())))?;
                        self.app(self.app(function, payload)?, k)
                    };
                    let case = kernel.case(s, branch(0, q)?, branch(1, r)?)?;
                    Ok(self.named_as(node, 1, self.named_as(node, 0, case, 0), 1))
                })
            }),
            Step::Reset(p) => computation(&|k| self.app(k, self.run(p)?)),
            Step::Shift(p) => computation(&|k| {
                let resume = self.lam("v", k.context(), self.argument(value), |v| self.give(self.resume(k, v)?))?;
                let resume = if self.order == Order::ByValue { resume } else { self.give(resume)? };
                self.run(self.app(rebind(0, p)?, resume)?)
            }),
        }
    }

    /// Figure 1's `return`: `\k. k v`.
    pub(crate) fn give(self, v: Typed<'s>) -> Built<'s> {
        self.lam("k", v.context(), self.not(v.formula()), |k| self.app(k, v))
    }

    /// Gives `k` the value of an argument. By name that runs it.
    pub(super) fn resume(self, k: Typed<'s>, argument: Typed<'s>) -> Built<'s> {
        if self.order == Order::ByValue { self.app(k, argument) } else { self.app(argument, k) }
    }

    /// Figure 1's `run`: `m (\v. v)`.
    fn run(self, m: Typed<'s>) -> Built<'s> {
        self.bind("v", m, m.context(), Ok)
    }

    /// `m (\name. next(name))`.
    pub(super) fn bind(
        self,
        name: &'s str,
        m: Typed<'s>,
        context: Context<'s>,
        next: impl Fn(Typed<'s>) -> Built<'s>,
    ) -> Built<'s> {
        self.app(m, self.lam(name, context, domain(domain(m.formula())), next)?)
    }

    /// Hands `m` to `next` as an argument: by value once it has been run, by name as it is.
    pub(super) fn pass(self, m: Typed<'s>, context: Context<'s>, next: impl Fn(Typed<'s>) -> Built<'s>) -> Built<'s> {
        if self.order == Order::ByValue { self.bind("v", m, context, next) } else { next(m) }
    }

    pub(super) fn lam(
        self,
        name: &'s str,
        context: Context<'s>,
        a: Formula<'s>,
        body: impl Fn(Typed<'s>) -> Built<'s>,
    ) -> Built<'s> {
        let (kernel, inner) = (self.kernel, self.kernel.store().extend(context, a));
        let function = kernel.lam(weaken(kernel, body(kernel.hyp(inner)?)?, inner)?)?;
        kernel.store().name_variable(*function, 0, name);
        Ok(function)
    }

    pub(super) fn app(self, p: Typed<'s>, q: Typed<'s>) -> Built<'s> {
        let [p, q] = self.together(p, q)?;
        self.kernel.app(p, q)
    }

    /// Both terms, in the longer of their contexts.
    pub(super) fn together(self, p: Typed<'s>, q: Typed<'s>) -> Result<[Typed<'s>; 2], Refusal> {
        Ok([weaken(self.kernel, p, longer(p, q))?, weaken(self.kernel, q, longer(p, q))?])
    }

    /// Gives variable `to` of `binder` the name of variable `from` of `original`.
    fn named_as(self, original: Typed<'s>, from: usize, binder: Typed<'s>, to: usize) -> Typed<'s> {
        if let Some(name) = self.kernel.store().variable_name(*original, from) {
            self.kernel.store().name_variable(*binder, to, name);
        }
        binder
    }
}

pub(super) fn domain(function: Formula<'_>) -> Formula<'_> {
    match function.any_shape() {
        AnyShape::Arrow(from, _) => from,
        _ => unreachable!("computations, continuations and abstractions have function types"),
    }
}

pub(super) fn longer<'s>(p: Typed<'s>, q: Typed<'s>) -> Context<'s> {
    if p.context().len() < q.context().len() { q.context() } else { p.context() }
}
