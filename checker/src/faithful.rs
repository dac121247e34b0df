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

use tdpe_core::{Rule, Step};

use crate::Reason::NotFaithful;
use crate::Typed;
use crate::refusal::{Refusal, refuse};

/// Each sort includes those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Sort {
    Call,
    Head,
    Operand,
    Block,
    Body,
}

/// Checks a finished derivation against the grammar, looking at each shared node once.
pub(crate) fn check(p: Typed<'_>) -> Result<(), Refusal> {
    p.nodes().into_iter().try_for_each(production)
}

fn production(node: Typed<'_>) -> Result<(), Refusal> {
    let rule = node.rule();
    match node.step() {
        Step::Hyp | Step::Lam(_) => Ok(()),
        Step::Wkn(x) if x.rule() == Rule::Hyp => Ok(()),
        Step::Wkn(other) => refuse(rule, NotFaithful, "a variable", other.rule()),
        Step::Inl(o) | Step::Inr(o) => within(rule, o, Sort::Operand),
        Step::App(function, argument) => match function.step() {
            Step::Lam(t) => within(rule, t, Sort::Block).and(within(rule, argument, Sort::Call)),
            _ => within(rule, function, Sort::Head).and(within(rule, argument, Sort::Operand)),
        },
        Step::Case(h, left, right) => {
            within(rule, h, Sort::Head).and(within(rule, left, Sort::Block)).and(within(rule, right, Sort::Block))
        }
        Step::Reset(t) | Step::Shift(t) if t.rule() == Rule::Reset => {
            refuse(rule, NotFaithful, "a body that is not delimited already", t.rule())
        }
        Step::Reset(t) if sort(t) == Sort::Head => refuse(rule, NotFaithful, "a body that can shift", "a variable"),
        Step::Reset(t) | Step::Shift(t) => within(rule, t, Sort::Block),
    }
}

/// The least sort that the last rule of `p` allows.
fn sort(p: Typed<'_>) -> Sort {
    match p.step() {
        Step::App(function, _) if function.rule() == Rule::Lam => Sort::Block,
        Step::App(..) => Sort::Call,
        Step::Hyp | Step::Wkn(_) => Sort::Head,
        Step::Lam(_) | Step::Inl(_) | Step::Inr(_) | Step::Reset(_) => Sort::Operand,
        Step::Case(..) => Sort::Block,
        Step::Shift(_) => Sort::Body,
    }
}

fn within(rule: Rule, premise: Typed<'_>, most: Sort) -> Result<(), Refusal> {
    let needed = match most {
        Sort::Call => "a call",
        Sort::Head => "a variable or a call",
        Sort::Operand => "an operand, not a let, a case or a shift",
        Sort::Block | Sort::Body => "a block, not a shift",
    };
    match (sort(premise), premise.rule()) {
        (least, _) if least <= most => Ok(()),
        (Sort::Block, Rule::App) => refuse(rule, NotFaithful, needed, "a let"),
        (_, last) => refuse(rule, NotFaithful, needed, last),
    }
}
