//! Normal and neutral forms: the grammar of the paper's Section 2.2, made stricter in two ways.
//!
//! ```text
//! normal   r ::= lam(r) | inl(r) | inr(r) | shift(r) | e
//! neutral  e ::= app(s,r) | case(s,r,r) | reset(e) | hyp | wkn(e)
//! spine    s ::= app(s,r) | hyp | wkn(s)
//! ```
//!
//! The paper has `wkn(r)`, and `e` where this has `s`. That admits the hidden redex `app(wkn(lam(hyp)),hyp)`.
//! `data/normal.rs` adds a production for each rule that the paper lacks.

use std::ops::Deref;

use tdpe_core::{AnyRule, AnyStep, Context, Formula, Rule, Step};

use crate::Reason::{NotASpine, NotNeutral};
use crate::refusal::{Refusal, Refuser, refuse};
use crate::{Kernel, Typed, data};

/// A valid derivation in normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Normal<'s>(pub(crate) Typed<'s>);

/// A valid derivation in neutral form. It is normal too, by `into`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Neutral<'s>(pub(crate) Typed<'s>);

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
            match node.any_step() {
                AnyStep::Paper(step) => production(step)?,
                AnyStep::Data(step) => data::normal::production(step)?,
            }
        }
        Ok(Normal(p))
    }

    /// The same form, for use as a neutral premise of `rule`.
    #[inline]
    pub fn neutral(self, rule: Rule) -> Result<Neutral<'s>, Refusal> {
        self.any_neutral(rule.into())
    }

    /// The same form, for use as a neutral premise of any `rule`.
    #[inline]
    pub fn any_neutral(self, rule: AnyRule) -> Result<Neutral<'s>, Refusal> {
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

/// What the grammar asks of a step's premises, beyond being normal.
fn production(step: Step<Typed<'_>>) -> Result<(), Refusal> {
    match step {
        Step::App(head, _) | Step::Case(head, _, _) => spine(step.rule(), head),
        Step::Wkn(operand) | Step::Reset(operand) => neutral(step.rule(), operand),
        Step::Hyp | Step::Lam(_) | Step::Inl(_) | Step::Inr(_) | Step::Shift(_) => Ok(()),
    }
}

/// The sorts of the grammar. Each includes those before it.
#[derive(PartialEq, PartialOrd)]
pub(crate) enum Sort {
    Spine,
    Neutral,
    Normal,
}

/// The least sort of a normal form, which its last rule under any weakenings decides.
#[inline]
fn sort(r: Typed<'_>) -> Sort {
    match r.unweakened().any_step() {
        AnyStep::Paper(Step::App(..) | Step::Hyp) => Sort::Spine,
        AnyStep::Paper(Step::Case(..) | Step::Reset(_) | Step::Wkn(_)) => Sort::Neutral,
        AnyStep::Paper(Step::Lam(_) | Step::Inl(_) | Step::Inr(_) | Step::Shift(_)) => Sort::Normal,
        AnyStep::Data(step) => data::normal::sort(step),
    }
}

#[inline]
pub(crate) fn neutral(rule: impl Refuser, r: Typed<'_>) -> Result<(), Refusal> {
    if sort(r) <= Sort::Neutral { Ok(()) } else { refuse(rule, NotNeutral, "a neutral operand", r.any_rule()) }
}

#[inline]
pub(crate) fn spine(rule: impl Refuser, r: Typed<'_>) -> Result<(), Refusal> {
    if sort(r) == Sort::Spine {
        return Ok(());
    }
    refuse(rule, NotASpine, "a variable or an application as its first premise", r.unweakened().any_rule())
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
