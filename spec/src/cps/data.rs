//! The translation of pairs, unit, falsity and numbers.

use tdpe_checker::Typed;
use tdpe_core::{Answer, Context, DataStep, Formula, Operator};

use super::builder::{Builder, Built, domain, longer};
use crate::Order;

impl<'s> Builder<'s> {
    /// The translation of a node, from those of its premises, its context and its type.
    pub(super) fn data_rule(
        self,
        premises: DataStep<Typed<'s>>,
        context: Context<'s>,
        value: Formula<'s>,
    ) -> Built<'s> {
        let kernel = self.kernel;
        self.lam("k", context, self.not(value), |k| match premises {
            DataStep::Pair(p, q) => self.pass(p, k.context(), |a| {
                self.pass(q, longer(k, a), |b| {
                    let [a, b] = self.together(a, b)?;
                    self.app(k, kernel.pair(a, b)?)
                })
            }),
            DataStep::Fst(p) => self.bind("p", p, k.context(), |pair| self.resume(k, kernel.fst(pair)?)),
            DataStep::Snd(p) => self.bind("p", p, k.context(), |pair| self.resume(k, kernel.snd(pair)?)),
            DataStep::Unit => self.app(k, kernel.unit(k.context())?),
            DataStep::Absurd(p) => self.bind("v", p, k.context(), |v| match self.answer {
                Answer::Bot => Ok(v),
                other => kernel.absurd(v, kernel.store().answer(other)),
            }),
            DataStep::Numeral(n) => self.app(k, kernel.numeral(n, k.context())?),
            DataStep::Operator(operator, p, q) => self.bind("m", p, k.context(), |m| {
                self.bind("n", q, m.context(), |n| self.app(k, self.operation(operator, m, n)?))
            }),
            DataStep::Natrec(n, z, s) => self.bind("n", n, k.context(), |n| {
                self.pass(z, n.context(), |z| self.pass(s, longer(n, z), |s| self.app(self.recursion([n, z, s])?, k)))
            }),
        })
    }

    /// The value of an operation on two numbers. By name, the payload of a `bool` is a computation.
    pub(crate) fn operation(self, operator: Operator, m: Typed<'s>, n: Typed<'s>) -> Built<'s> {
        let (kernel, [m, n]) = (self.kernel, self.together(m, n)?);
        let result = kernel.operator(operator, m, n)?;
        if self.order == Order::ByValue || !operator.compares() {
            return Ok(result);
        }
        let payload = self.give(kernel.hyp(kernel.store().extend(result.context(), kernel.store().unit()))?)?;
        kernel.case(result, kernel.inl(payload, payload.formula())?, kernel.inr(payload.formula(), payload)?)
    }

    /// The computation of `natrec`, from a number and two arguments. It recurses at the type `C°`.
    pub(crate) fn recursion(self, [n, z, s]: [Typed<'s>; 3]) -> Built<'s> {
        let start = if self.order == Order::ByValue { self.give(z)? } else { z };
        let [n, _] = self.together(n, s)?;
        let [n, start] = self.together(n, start)?;
        let step = self.lam("i", n.context(), n.formula(), |i| {
            self.lam("m", i.context(), start.formula(), |m| {
                self.lam("k", m.context(), domain(m.formula()), |k| {
                    let round = |s: Typed<'s>, i, r| {
                        self.bind("f", self.app(s, i)?, longer(s, r), |f| self.app(self.app(f, r)?, k))
                    };
                    match self.order {
                        Order::ByValue => self.bind("r", m, k.context(), |r| round(s, i, r)),
                        Order::ByName => self.bind("s", s, k.context(), |s| round(s, self.give(i)?, m)),
                    }
                })
            })
        })?;
        self.kernel.natrec(n, start, step)
    }
}
