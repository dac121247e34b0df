//! The grammar of the forms that `cbv-faithful` gives. Its only redex is a `let` that names the result of a call.
//!
//! ```text
//! body     b ::= shift(t) | t
//! block    t ::= app(lam(t),c) | case(h,t,t) | o
//! operand  o ::= lam(b) | inl(o) | inr(o) | reset(t) | h
//! head     h ::= c | x
//! call     c ::= app(h,o)
//! variable x ::= hyp | wkn(x)
//! ```
//!
//! No delimiter is idle: the body of a `reset` is not a variable, and that of a `reset` or a `shift` is no `reset`.
//! `data/faithful.rs` adds the productions for data.

use tdpe_core::{AnyRule, AnyStep, Rule, Step};

use crate::Reason::NotFaithful;
use crate::refusal::{Refusal, refuse};
use crate::{Typed, data};

/// Each sort includes those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Sort {
    Call,
    Head,
    Operand,
    Block,
    Body,
}

/// Checks a finished derivation against the grammar, looking at each shared node once.
pub(crate) fn check(p: Typed<'_>) -> Result<(), Refusal> {
    p.nodes().into_iter().try_for_each(|node| match node.any_step() {
        AnyStep::Paper(step) => production(step),
        AnyStep::Data(step) => data::faithful::production(step),
    })
}

fn production(step: Step<Typed<'_>>) -> Result<(), Refusal> {
    let rule = AnyRule::from(step.rule());
    match step {
        Step::Hyp | Step::Lam(_) => Ok(()),
        Step::Wkn(x) if x.any_rule() == Rule::Hyp => Ok(()),
        Step::Wkn(other) => refuse(rule, NotFaithful, "a variable", other.any_rule()),
        Step::Inl(o) | Step::Inr(o) => within(rule, o, Sort::Operand),
        Step::App(function, argument) => match function.any_step() {
            AnyStep::Paper(Step::Lam(t)) => within(rule, t, Sort::Block).and(within(rule, argument, Sort::Call)),
            _ => within(rule, function, Sort::Head).and(within(rule, argument, Sort::Operand)),
        },
        Step::Case(h, left, right) => {
            within(rule, h, Sort::Head).and(within(rule, left, Sort::Block)).and(within(rule, right, Sort::Block))
        }
        Step::Reset(t) | Step::Shift(t) if t.any_rule() == Rule::Reset => {
            refuse(rule, NotFaithful, "a body that is not delimited already", t.any_rule())
        }
        Step::Reset(t) if t.unweakened().any_rule() == Rule::Hyp => {
            refuse(rule, NotFaithful, "a body that can shift", "a variable")
        }
        Step::Reset(t) | Step::Shift(t) => within(rule, t, Sort::Block),
    }
}

/// The least sort that the last rule of `p` allows.
fn sort(p: Typed<'_>) -> Sort {
    match p.any_step() {
        AnyStep::Paper(Step::App(function, _)) if function.any_rule() == Rule::Lam => Sort::Block,
        AnyStep::Paper(Step::App(..)) => Sort::Call,
        AnyStep::Paper(Step::Hyp | Step::Wkn(_)) => Sort::Head,
        AnyStep::Paper(Step::Lam(_) | Step::Inl(_) | Step::Inr(_) | Step::Reset(_)) => Sort::Operand,
        AnyStep::Paper(Step::Case(..)) => Sort::Block,
        AnyStep::Paper(Step::Shift(_)) => Sort::Body,
        AnyStep::Data(step) => data::faithful::sort(step),
    }
}

pub(crate) fn within(rule: AnyRule, premise: Typed<'_>, most: Sort) -> Result<(), Refusal> {
    let needed = match most {
        Sort::Call => "a call",
        Sort::Head => "a variable or a call",
        Sort::Operand => "an operand, not a let, a case or a shift",
        Sort::Block | Sort::Body => "a block, not a shift",
    };
    match (sort(premise), premise.any_rule()) {
        (least, _) if least <= most => Ok(()),
        (Sort::Block, AnyRule::Paper(Rule::App)) => refuse(rule, NotFaithful, needed, "a let"),
        (_, last) => refuse(rule, NotFaithful, needed, last),
    }
}
