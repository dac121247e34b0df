//! The typing rules: the paper's Table 1.
//!
//! A node records the least annotation at which it holds, and a derivation at 0 is also one at 1. So where the
//! table has one `b` throughout, the conclusion takes the greatest annotation of its premises.

use std::ops::Deref;

use tdpe_core::Annotation::{self, One, Zero};
use tdpe_core::{Context, Derivation, Formula, Judgment, Rule, Shape, Step, Store};

use crate::Reason::*;
use crate::refusal::{Refusal, refuse};

/// A derivation whose every step follows a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Typed<'s>(Derivation<'s>);

impl<'s> Typed<'s> {
    /// The last rule and its premises, which are valid too.
    #[inline(always)]
    pub fn step(self) -> Step<Typed<'s>> {
        self.0.step().map(Typed)
    }

    /// The derivation under any `wkn`s at its root.
    #[inline(always)]
    pub fn unweakened(self) -> Typed<'s> {
        if let Step::Wkn(operand) = self.step() { operand } else { self }
    }

    /// Every node once, with premises before conclusions and this node last.
    pub fn nodes(self) -> Vec<Typed<'s>> {
        self.0.nodes().into_iter().map(Typed).collect()
    }
}

impl<'s> Deref for Typed<'s> {
    type Target = Derivation<'s>;

    #[inline]
    fn deref(&self) -> &Derivation<'s> {
        &self.0
    }
}

/// The rules, for the derivations of one store. Each gives the conclusion or says why there is none.
#[derive(Clone, Copy)]
pub struct Kernel<'s>(&'s Store<'s>);

impl<'s> Kernel<'s> {
    /// The kernel for `store`.
    pub fn new(store: &'s Store<'s>) -> Self {
        Kernel(store)
    }

    /// Where this kernel keeps its derivations.
    #[inline]
    pub fn store(self) -> &'s Store<'s> {
        self.0
    }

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
        self.record(Step::Inl(p), p.context(), p.annotation(), self.0.sum(p.formula(), b))
    }

    /// From `p : Γ ⊢ B`, `inr(p) : Γ ⊢ A + B`.
    #[inline]
    pub fn inr(self, a: Formula<'s>, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        self.record(Step::Inr(p), p.context(), p.annotation(), self.0.sum(a, p.formula()))
    }

    /// From `p : Γ ⊢ A + B`, `q : A, Γ ⊢ C` and `r : B, Γ ⊢ C`, `case(p,q,r) : Γ ⊢ C`.
    #[inline]
    pub fn case(self, p: Typed<'s>, q: Typed<'s>, r: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let Shape::Sum(a, b) = p.formula().shape() else {
            return refuse(Rule::Case, NotASum, "a subject of a type A + B", p.formula());
        };
        same_context(Rule::Case, "a left branch", self.0.extend(p.context(), a), q.context())?;
        same_context(Rule::Case, "a right branch", self.0.extend(p.context(), b), r.context())?;
        same_type(Rule::Case, "a right branch", q.formula(), r.formula())?;
        let annotation = p.annotation().max(q.annotation()).max(r.annotation());
        self.record(Step::Case(p, q, r), p.context(), annotation, q.formula())
    }

    /// From `p : A, Γ ⊢ B`, `lam(p) : Γ ⊢ A -> B`.
    #[inline]
    pub fn lam(self, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let (a, context) = newest(Rule::Lam, p.context())?;
        self.record(Step::Lam(p), context, p.annotation(), self.0.arrow(a, p.formula()))
    }

    /// From `p : Γ ⊢ A -> B` and `q : Γ ⊢ A`, `app(p,q) : Γ ⊢ B`.
    #[inline]
    pub fn app(self, p: Typed<'s>, q: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let Shape::Arrow(a, b) = p.formula().shape() else {
            return refuse(Rule::App, NotAFunction, "a function of a type A -> B", p.formula());
        };
        same_context(Rule::App, "an argument", p.context(), q.context())?;
        same_type(Rule::App, "an argument", a, q.formula())?;
        self.record(Step::App(p, q), p.context(), p.annotation().max(q.annotation()), b)
    }

    /// From `p : Γ ⊢₁ bot`, `reset(p) : Γ ⊢ bot`, at either annotation.
    #[inline]
    pub fn reset(self, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        answers_bot(Rule::Reset, p)?;
        self.record(Step::Reset(p), p.context(), Zero, p.formula())
    }

    /// From `p : A -> bot, Γ ⊢₁ bot`, `shift(p) : Γ ⊢₁ A`.
    #[inline]
    pub fn shift(self, p: Typed<'s>) -> Result<Typed<'s>, Refusal> {
        let (continuation, context) = newest(Rule::Shift, p.context())?;
        answers_bot(Rule::Shift, p)?;
        match continuation.shape() {
            Shape::Arrow(a, answer) if answer.shape() == Shape::Bot => self.record(Step::Shift(p), context, One, a),
            _ => refuse(Rule::Shift, NotAContinuation, "a newest hypothesis of a type A -> bot", continuation),
        }
    }

    /// The only place where a new node becomes `Typed`.
    #[inline(always)]
    fn record(
        self,
        step: Step<Typed<'s>>,
        context: Context<'s>,
        annotation: Annotation,
        formula: Formula<'s>,
    ) -> Result<Typed<'s>, Refusal> {
        Ok(Typed(self.0.derivation(step.map(|premise| premise.0), Judgment { context, annotation, formula })))
    }
}

#[inline]
fn newest(rule: Rule, context: Context<'_>) -> Result<(Formula<'_>, Context<'_>), Refusal> {
    context.split().map_or_else(|| refuse(rule, EmptyContext, "a hypothesis", "the empty context"), Ok)
}

#[inline]
fn answers_bot(rule: Rule, body: Typed<'_>) -> Result<(), Refusal> {
    match body.formula().shape() {
        Shape::Bot => Ok(()),
        _ => refuse(rule, NotBot, "a body of type bot", body.formula()),
    }
}

#[inline]
pub(crate) fn same_context<'s>(
    rule: impl Into<Option<Rule>>,
    what: &str,
    needed: Context<'s>,
    got: Context<'s>,
) -> Result<(), Refusal> {
    if needed == got {
        return Ok(());
    }
    refuse(rule, ContextMismatch, format_args!("{what} in the context [{needed}]"), format_args!("[{got}]"))
}

#[inline]
pub(crate) fn same_type<'s>(
    rule: impl Into<Option<Rule>>,
    what: &str,
    needed: Formula<'s>,
    got: Formula<'s>,
) -> Result<(), Refusal> {
    if needed == got {
        return Ok(());
    }
    refuse(rule, TypeMismatch, format_args!("{what} of type {needed}"), got)
}
