//! Normal and neutral forms: the grammar of the paper's Section 2.2, made stricter in two ways.
//!
//! ```text
//! normal   r ::= lam(r) | inl(r) | inr(r) | shift(r) | e
//! neutral  e ::= app(s,r) | case(s,r,r) | reset(e) | hyp | wkn(e)
//! spine    s ::= app(s,r) | hyp | wkn(s)
//! ```
//!
//! The paper has `wkn(r)`, and `e` where this has `s`. That admits the hidden redex `app(wkn(lam(hyp)),hyp)`.

use std::ops::Deref;

use tdpe_core::{Context, Formula, Rule, Step};

use crate::Reason::{NotASpine, NotNeutral};
use crate::refusal::{Refusal, refuse};
use crate::{Kernel, Typed};

/// A valid derivation in normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Normal<'s>(Typed<'s>);

/// A valid derivation in neutral form. It is normal too, by `into`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Neutral<'s>(Typed<'s>);

impl<'s> Normal<'s> {
    /// `lam(r)`.
    #[inline]
    pub fn lam(kernel: Kernel<'s>, r: Normal<'s>) -> Result<Self, Refusal> {
        kernel.lam(r.0).map(Normal)
    }

    /// `inl(r)`, with `b` as the other side of the sum.
    #[inline]
    pub fn inl(kernel: Kernel<'s>, r: Normal<'s>, b: Formula<'s>) -> Result<Self, Refusal> {
        kernel.inl(r.0, b).map(Normal)
    }

    /// `inr(r)`, with `a` as the other side of the sum.
    #[inline]
    pub fn inr(kernel: Kernel<'s>, a: Formula<'s>, r: Normal<'s>) -> Result<Self, Refusal> {
        kernel.inr(a, r.0).map(Normal)
    }

    /// `shift(r)`.
    #[inline]
    pub fn shift(kernel: Kernel<'s>, r: Normal<'s>) -> Result<Self, Refusal> {
        kernel.shift(r.0).map(Normal)
    }

    /// Checks a finished derivation against the grammar, looking at each shared node once.
    pub fn check(p: Typed<'s>) -> Result<Self, Refusal> {
        for node in p.nodes() {
            match node.step() {
                Step::App(head, _) | Step::Case(head, _, _) => spine(node.rule(), head)?,
                Step::Wkn(operand) | Step::Reset(operand) => neutral(node.rule(), operand)?,
                Step::Hyp | Step::Lam(_) | Step::Inl(_) | Step::Inr(_) | Step::Shift(_) => {}
            }
        }
        Ok(Normal(p))
    }

    /// The same form, for use as a neutral premise of `rule`.
    #[inline]
    pub fn neutral(self, rule: Rule) -> Result<Neutral<'s>, Refusal> {
        neutral(rule, self.0).map(|()| Neutral(self.0))
    }
}

impl<'s> Neutral<'s> {
    /// `hyp`.
    #[inline]
    pub fn hyp(kernel: Kernel<'s>, context: Context<'s>) -> Result<Self, Refusal> {
        kernel.hyp(context).map(Neutral)
    }

    /// `wkn(e)`, as many times as it takes to reach `context`.
    #[inline]
    pub fn wkn(kernel: Kernel<'s>, e: Neutral<'s>, context: Context<'s>) -> Result<Self, Refusal> {
        kernel.wkn(e.0, context).map(Neutral)
    }

    /// `app(s,r)`.
    #[inline]
    pub fn app(kernel: Kernel<'s>, s: Neutral<'s>, r: Normal<'s>) -> Result<Self, Refusal> {
        spine(Rule::App, s.0)?;
        kernel.app(s.0, r.0).map(Neutral)
    }

    /// `case(s,left,right)`.
    #[inline]
    pub fn case(kernel: Kernel<'s>, s: Neutral<'s>, left: Normal<'s>, right: Normal<'s>) -> Result<Self, Refusal> {
        spine(Rule::Case, s.0)?;
        kernel.case(s.0, left.0, right.0).map(Neutral)
    }

    /// `reset(e)`.
    #[inline]
    pub fn reset(kernel: Kernel<'s>, e: Neutral<'s>) -> Result<Self, Refusal> {
        kernel.reset(e.0).map(Neutral)
    }
}

/// A normal form is neutral unless its last rule is one of the four that only `r` has.
#[inline]
fn neutral(rule: Rule, r: Typed<'_>) -> Result<(), Refusal> {
    match r.rule() {
        Rule::App | Rule::Case | Rule::Reset | Rule::Hyp | Rule::Wkn => Ok(()),
        Rule::Lam | Rule::Inl | Rule::Inr | Rule::Shift => refuse(rule, NotNeutral, "a neutral operand", r.rule()),
    }
}

/// A normal form is a spine if it is a variable or an application, under any weakenings.
#[inline]
fn spine(rule: Rule, r: Typed<'_>) -> Result<(), Refusal> {
    match r.unweakened().rule() {
        Rule::Hyp | Rule::App => Ok(()),
        other => refuse(rule, NotASpine, "a variable or an application as its first premise", other),
    }
}

impl<'s> From<Neutral<'s>> for Normal<'s> {
    #[inline]
    fn from(e: Neutral<'s>) -> Self {
        Normal(e.0)
    }
}

impl<'s> Deref for Normal<'s> {
    type Target = Typed<'s>;

    #[inline]
    fn deref(&self) -> &Typed<'s> {
        &self.0
    }
}

impl<'s> Deref for Neutral<'s> {
    type Target = Typed<'s>;

    #[inline]
    fn deref(&self) -> &Typed<'s> {
        &self.0
    }
}
