//! The typing rules for data. Each has one annotation throughout, and none binds a hypothesis.

use tdpe_core::Annotation::Zero;
use tdpe_core::{AnyRule, AnyShape, Context, DataStep, Formula, Operator};

use crate::Reason::NotAProduct;
use crate::refusal::{Refusal, refuse, same_context, same_type};
use crate::{Kernel, Typed};

impl<'s> Kernel<'s> {
    /// From `p : Γ ⊢ A` and `q : Γ ⊢ B`, `pair(p,q) : Γ ⊢ A * B`.
    #[inline]
    pub fn pair(self, p: Typed<'s>, q: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        same_context(AnyRule::Pair, "a second component", p.context(), q.context())?;
        let product = self.store().product(p.formula(), q.formula());
        self.record(DataStep::Pair(p, q), p.context(), p.annotation().max(q.annotation()), product)
    }

    /// From `p : Γ ⊢ A * B`, `fst(p) : Γ ⊢ A`.
    #[inline]
    pub fn fst(self, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let (a, _) = components(AnyRule::Fst, p)?;
        self.record(DataStep::Fst(p), p.context(), p.annotation(), a)
    }

    /// From `p : Γ ⊢ A * B`, `snd(p) : Γ ⊢ B`.
    #[inline]
    pub fn snd(self, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let (_, b) = components(AnyRule::Snd, p)?;
        self.record(DataStep::Snd(p), p.context(), p.annotation(), b)
    }

    /// `unit : Γ ⊢ 1`.
    #[inline]
    pub fn unit(self, context: Context<'s>) -> Result<Typed<'s>, Refusal> {
        self.record(DataStep::Unit, context, Zero, self.store().unit())
    }

    /// From `p : Γ ⊢ bot`, `absurd(p) : Γ ⊢ C`.
    #[inline]
    pub fn absurd(self, p: Typed<'s>, c: Formula<'s>) -> Result<Typed<'s>, Refusal> {
        same_type(AnyRule::Absurd, "an operand", self.store().bot(), p.formula())?;
        self.record(DataStep::Absurd(p), p.context(), p.annotation(), c)
    }

    /// `n : Γ ⊢ nat`.
    #[inline]
    pub fn numeral(self, n: u64, context: Context<'s>) -> Result<Typed<'s>, Refusal> {
        self.record(DataStep::Numeral(n), context, Zero, self.store().nat())
    }

    /// From `p : Γ ⊢ nat` and `q : Γ ⊢ nat`, `add(p,q) : Γ ⊢ nat`. So too `sub` and `mul`; `eq` and `le` give `bool`.
    #[doc(hidden)]
    #[inline]
    pub fn operator(self, operator: Operator, p: Typed<'s>, q: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let (rule, nat) = (operator.rule(), self.store().nat());
        same_context(rule, "a right operand", p.context(), q.context())?;
        same_type(rule, "a left operand", nat, p.formula())?;
        same_type(rule, "a right operand", nat, q.formula())?;
        let result = if operator.compares() { self.store().bool() } else { nat };
        self.record(DataStep::Operator(operator, p, q), p.context(), p.annotation().max(q.annotation()), result)
    }

    /// From `n : Γ ⊢ nat`, `z : Γ ⊢ C` and `s : Γ ⊢ nat -> C -> C`, `natrec(n,z,s) : Γ ⊢ C`.
    #[inline]
    pub fn natrec(self, n: Typed<'s>, z: Typed<'s>, s: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let (store, c) = (self.store(), z.formula());
        same_context(AnyRule::Natrec, "a result for 0", n.context(), z.context())?;
        same_context(AnyRule::Natrec, "a step", n.context(), s.context())?;
        same_type(AnyRule::Natrec, "a count", store.nat(), n.formula())?;
        same_type(AnyRule::Natrec, "a step", store.arrow(store.nat(), store.arrow(c, c)), s.formula())?;
        let annotation = n.annotation().max(z.annotation()).max(s.annotation());
        self.record(DataStep::Natrec(n, z, s), n.context(), annotation, c)
    }
}

#[inline]
fn components(rule: AnyRule, p: Typed<'_>) -> Result<(Formula<'_>, Formula<'_>), Refusal> {
    match p.formula().any_shape() {
        AnyShape::Product(a, b) => Ok((a, b)),
        _ => refuse(rule, NotAProduct, "an operand of a type A * B", p.formula()),
    }
}
