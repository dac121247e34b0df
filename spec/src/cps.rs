//! The CPS translations: Figures 2 and 3 read as maps from derivations to derivations, with answer type `bot`.
//!
//! A term of type `A` becomes one of type `A° = (A* -> bot) -> bot`, at annotation 0, with no `shift` or `reset`.
//!
//! | | By value | By name |
//! |---|---|---|
//! | an atom `a*` | `a` | `a` |
//! | `(A + B)*` | `A* + B*` | `A° + B°` |
//! | `(A -> B)*` | `A* -> B°` | `A° -> B°` |
//! | a hypothesis `A` | `A*` | `A°` |
//!
//! Each node is translated once, in its own context, and weakened to where it is used. So sharing is kept.

use tdpe_checker::{Judged, Kernel, Refusal, Typed};
use tdpe_core::{Annotation, Context, Formula, Judgment, Shape, Step};
use tdpe_limits::{Budget, Exceeded};

use crate::elaboration::weaken;
use crate::trusted::basis::Fold;
use crate::{Error, Order};

/// The translation of `input`, checked by the kernel at the translated judgment.
pub fn translate<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    order: impl Into<Order>,
    budget: &Budget,
) -> Result<Judged<'s>, Error> {
    let mut types = Types::new(kernel, order.into(), budget);
    let term = Fold::new().image(input.term(), budget, |node, translated| {
        let premises = node.step().map(|premise| translated[premise]);
        Ok::<_, Error>(types.build.node(
            node,
            premises,
            types.context(node.context())?,
            types.value(node.formula())?,
        )?)
    })?;
    Ok(Judged::new(term, types.judgment(input.judgment())?)?)
}

/// The paper's 2-CPS: [`translate`], and then a second pass, which is always by value.
pub fn translate_twice<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    order: impl Into<Order>,
    budget: &Budget,
) -> Result<Judged<'s>, Error> {
    translate(kernel, translate(kernel, input, order, budget)?, Order::ByValue, budget)
}

/// The translation of formulas, contexts and judgments.
pub(crate) struct Types<'b, 's> {
    build: Builder<'s>,
    budget: &'b Budget,
    formulas: Fold<Formula<'s>, Formula<'s>>,
    contexts: Fold<Context<'s>, Context<'s>>,
}

impl<'b, 's> Types<'b, 's> {
    pub(crate) fn new(kernel: Kernel<'s>, order: Order, budget: &'b Budget) -> Self {
        Types { build: Builder { kernel, order }, budget, formulas: Fold::new(), contexts: Fold::new() }
    }

    pub(crate) fn judgment(&mut self, judgment: Judgment<'s>) -> Result<Judgment<'s>, Exceeded> {
        let formula = self.build.computation(self.value(judgment.formula)?);
        Ok(Judgment { context: self.context(judgment.context)?, annotation: Annotation::Zero, formula })
    }

    /// `A*`.
    fn value(&mut self, formula: Formula<'s>) -> Result<Formula<'s>, Exceeded> {
        self.formulas.image(formula, self.budget, |formula, values| Ok(self.build.value(formula, values)))
    }

    fn context(&mut self, context: Context<'s>) -> Result<Context<'s>, Exceeded> {
        let Types { build, budget, formulas, contexts } = self;
        contexts.image(context, budget, |context, translated| {
            let Some((newest, older)) = context.split() else { return Ok(context) };
            let value =
                formulas.image(newest, budget, |formula, values| Ok::<_, Exceeded>(build.value(formula, values)))?;
            Ok(build.kernel.store().extend(translated[older], build.argument(value)))
        })
    }
}

type Built<'s> = Result<Typed<'s>, Refusal>;

/// Builds translated types and terms. Operands may come from shorter contexts, and are weakened as needed.
#[derive(Clone, Copy)]
struct Builder<'s> {
    kernel: Kernel<'s>,
    order: Order,
}

impl<'s> Builder<'s> {
    fn not(self, formula: Formula<'s>) -> Formula<'s> {
        self.kernel.store().arrow(formula, self.kernel.store().bot())
    }

    /// `A°`, from `A*`.
    fn computation(self, value: Formula<'s>) -> Formula<'s> {
        self.not(self.not(value))
    }

    /// The type of an argument, from `A*`.
    fn argument(self, value: Formula<'s>) -> Formula<'s> {
        if self.order == Order::ByValue { value } else { self.computation(value) }
    }

    /// `A*`, from those of its parts.
    fn value(self, formula: Formula<'s>, values: &Fold<Formula<'s>, Formula<'s>>) -> Formula<'s> {
        match formula.shape() {
            Shape::Bot | Shape::Atom(_) => formula,
            Shape::Sum(a, b) => self.kernel.store().sum(self.argument(values[a]), self.argument(values[b])),
            Shape::Arrow(a, b) => self.kernel.store().arrow(self.argument(values[a]), self.computation(values[b])),
        }
    }

    /// The translation of `node`, from those of its premises, its context and its type.
    fn node(self, node: Typed<'s>, premises: Step<Typed<'s>>, context: Context<'s>, value: Formula<'s>) -> Built<'s> {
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
                self.pass(p, k.context(), |a| match (premises, value.shape()) {
                    (Step::Inl(_), Shape::Sum(_, right)) => self.app(k, kernel.inl(a, right)?),
                    (_, Shape::Sum(left, _)) => self.app(k, kernel.inr(left, a)?),
                    _ => unreachable!("an injection has a sum type, and so has its translation"),
                })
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
                let resume = self.lam("v", k.context(), self.argument(value), |v| {
                    self.give(if self.order == Order::ByValue { self.app(k, v)? } else { self.app(v, k)? })
                })?;
                let resume = if self.order == Order::ByValue { resume } else { self.give(resume)? };
                self.run(self.app(rebind(0, p)?, resume)?)
            }),
        }
    }

    /// Figure 1's `return`: `\k. k v`.
    fn give(self, v: Typed<'s>) -> Built<'s> {
        self.lam("k", v.context(), self.not(v.formula()), |k| self.app(k, v))
    }

    /// Figure 1's `run`: `m (\v. v)`.
    fn run(self, m: Typed<'s>) -> Built<'s> {
        self.bind("v", m, m.context(), Ok)
    }

    /// `m (\name. next(name))`.
    fn bind(
        self,
        name: &'s str,
        m: Typed<'s>,
        context: Context<'s>,
        next: impl Fn(Typed<'s>) -> Built<'s>,
    ) -> Built<'s> {
        self.app(m, self.lam(name, context, domain(domain(m.formula())), next)?)
    }

    /// Hands `m` to `next` as an argument: by value once it has been run, by name as it is.
    fn pass(self, m: Typed<'s>, context: Context<'s>, next: impl Fn(Typed<'s>) -> Built<'s>) -> Built<'s> {
        if self.order == Order::ByValue { self.bind("v", m, context, next) } else { next(m) }
    }

    fn lam(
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

    fn app(self, p: Typed<'s>, q: Typed<'s>) -> Built<'s> {
        let longer = if p.context().len() < q.context().len() { q.context() } else { p.context() };
        self.kernel.app(weaken(self.kernel, p, longer)?, weaken(self.kernel, q, longer)?)
    }

    /// Gives variable `to` of `binder` the name of variable `from` of `original`.
    fn named_as(self, original: Typed<'s>, from: usize, binder: Typed<'s>, to: usize) -> Typed<'s> {
        if let Some(name) = self.kernel.store().variable_name(*original, from) {
            self.kernel.store().name_variable(*binder, to, name);
        }
        binder
    }
}

fn domain(function: Formula<'_>) -> Formula<'_> {
    match function.shape() {
        Shape::Arrow(from, _) => from,
        _ => unreachable!("computations, continuations and abstractions have function types"),
    }
}
