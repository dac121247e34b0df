//! The typing rules: the paper's Table 1.
//!
//! A node records the least annotation at which it holds, and a derivation at 0 is also one at 1. So where the
//! table has one `b` throughout, the conclusion takes the greatest annotation of its premises.
//!
//! In `reset` and `shift`, `bot` stands for the answer type, which may be `nat` instead. A derivation has only one.

use tdpe_core::Annotation::{One, Zero};
use tdpe_core::{AnyShape, Context, Formula, Rule, Step};

use crate::Reason::*;
use crate::answer::answers;
use crate::refusal::{Refusal, refuse, same_context, same_type};
use crate::{Kernel, Typed};

impl<'s> Kernel<'s> {
    /// `hyp : A, Γ ⊢ A`.
    #[inline]
    pub fn hyp(self, context: Context<'s>) -> Result<Typed<'s>, Refusal> {
        let (a, _) = newest(Rule::Hyp, context)?;
        self.record(Step::Hyp, context, Zero, a)
    }

    /// From `p : Γ ⊢ A`, `wkn(p) : B, Γ ⊢ A`, once for each hypothesis that `context` adds to `Γ`.
    #[inline]
    pub fn wkn(self, p: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Refusal> {
        if context == p.context() || context.oldest(p.context().len()) != p.context() {
            let needed = format_args!("a context that adds to [{}]", p.context());
            return refuse(Rule::Wkn, NotAnExtension, needed, format_args!("[{context}]"));
        }
        // A run of weakenings is always one node.
        self.record(Step::Wkn(p.unweakened()), context, p.annotation(), p.formula())
    }

    /// From `p : Γ ⊢ A`, `inl(p) : Γ ⊢ A + B`.
    #[inline]
    pub fn inl(self, p: Typed<'s>, b: Formula<'s>) -> Result<Typed<'s>, Refusal> {
        self.record(Step::Inl(p), p.context(), p.annotation(), self.store().sum(p.formula(), b))
    }

    /// From `p : Γ ⊢ B`, `inr(p) : Γ ⊢ A + B`.
    #[inline]
    pub fn inr(self, a: Formula<'s>, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        self.record(Step::Inr(p), p.context(), p.annotation(), self.store().sum(a, p.formula()))
    }

    /// From `p : Γ ⊢ A + B`, `q : A, Γ ⊢ C` and `r : B, Γ ⊢ C`, `case(p,q,r) : Γ ⊢ C`.
    #[inline]
    pub fn case(self, p: Typed<'s>, q: Typed<'s>, r: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let AnyShape::Sum(a, b) = p.formula().any_shape() else {
            return refuse(Rule::Case, NotASum, "a subject of a type A + B", p.formula());
        };
        same_context(Rule::Case, "a left branch", self.store().extend(p.context(), a), q.context())?;
        same_context(Rule::Case, "a right branch", self.store().extend(p.context(), b), r.context())?;
        same_type(Rule::Case, "a right branch", q.formula(), r.formula())?;
        let annotation = p.annotation().max(q.annotation()).max(r.annotation());
        self.record(Step::Case(p, q, r), p.context(), annotation, q.formula())
    }

    /// From `p : A, Γ ⊢ B`, `lam(p) : Γ ⊢ A -> B`.
    #[inline]
    pub fn lam(self, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let (a, context) = newest(Rule::Lam, p.context())?;
        self.record(Step::Lam(p), context, p.annotation(), self.store().arrow(a, p.formula()))
    }

    /// From `p : Γ ⊢ A -> B` and `q : Γ ⊢ A`, `app(p,q) : Γ ⊢ B`.
    #[inline]
    pub fn app(self, p: Typed<'s>, q: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let AnyShape::Arrow(a, b) = p.formula().any_shape() else {
            return refuse(Rule::App, NotAFunction, "a function of a type A -> B", p.formula());
        };
        same_context(Rule::App, "an argument", p.context(), q.context())?;
        same_type(Rule::App, "an argument", a, q.formula())?;
        self.record(Step::App(p, q), p.context(), p.annotation().max(q.annotation()), b)
    }

    /// From `p : Γ ⊢₁ bot`, `reset(p) : Γ ⊢ bot`, at either annotation.
    #[inline]
    pub fn reset(self, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        answers(Rule::Reset, p)?;
        self.record(Step::Reset(p), p.context(), Zero, p.formula())
    }

    /// From `p : A -> bot, Γ ⊢₁ bot`, `shift(p) : Γ ⊢₁ A`.
    #[inline]
    pub fn shift(self, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let (continuation, context) = newest(Rule::Shift, p.context())?;
        answers(Rule::Shift, p)?;
        match continuation.any_shape() {
            AnyShape::Arrow(a, answer) if answer == p.formula() => self.record(Step::Shift(p), context, One, a),
            _ => {
                let needed = format_args!("a newest hypothesis of a type A -> {}", p.formula());
                refuse(Rule::Shift, NotAContinuation, needed, continuation)
            }
        }
    }
}

#[inline]
fn newest(rule: Rule, context: Context<'_>) -> Result<(Formula<'_>, Context<'_>), Refusal> {
    context.split().map_or_else(|| refuse(rule, EmptyContext, "a hypothesis", "the empty context"), Ok)
}
