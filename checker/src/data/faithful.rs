//! What data adds to the grammar of faithful forms. Arithmetic is pure; a comparison and a `natrec` are calls.
//!
//! ```text
//! block    t ::= ... | absurd(t)
//! operand  o ::= ... | pair(o,o) | unit | numeral | add(o,o) | sub(o,o) | mul(o,o)
//! head     h ::= ... | fst(h) | snd(h)
//! call     c ::= ... | eq(o,o) | le(o,o) | natrec(o,o,o)
//! ```
//!
//! What is known is computed: no operator has two numerals, and no count is a numeral or a sum with one.

use tdpe_core::DataStep;

use super::normal::adds_a_numeral;
use crate::Reason::NotComputed;
use crate::Typed;
use crate::faithful::{Sort, within};
use crate::refusal::{Refusal, refuse};

pub(crate) fn production(step: DataStep<Typed<'_>>) -> Result<(), Refusal> {
    let rule = step.rule();
    let operands = |premises: &[Typed<'_>]| premises.iter().try_for_each(|&o| within(rule, o, Sort::Operand));
    match step {
        DataStep::Unit | DataStep::Numeral(_) => Ok(()),
        DataStep::Fst(h) | DataStep::Snd(h) => within(rule, h, Sort::Head),
        DataStep::Absurd(t) => within(rule, t, Sort::Block),
        DataStep::Operator(_, left, right) if left.numeral().is_some() && right.numeral().is_some() => {
            refuse(rule, NotComputed, "an operand that is unknown", "two numerals")
        }
        DataStep::Pair(left, right) | DataStep::Operator(_, left, right) => operands(&[left, right]),
        DataStep::Natrec(n, _, _) if n.numeral().is_some() || adds_a_numeral(n) => {
            refuse(rule, NotComputed, "a count that cannot be unfolded", "a numeral, or a sum with one")
        }
        DataStep::Natrec(n, z, s) => operands(&[n, z, s]),
    }
}

pub(crate) fn sort(step: DataStep<Typed<'_>>) -> Sort {
    match step {
        DataStep::Operator(operator, ..) if operator.compares() => Sort::Call,
        DataStep::Natrec(..) => Sort::Call,
        DataStep::Fst(_) | DataStep::Snd(_) => Sort::Head,
        DataStep::Pair(..) | DataStep::Unit | DataStep::Numeral(_) | DataStep::Operator(..) => Sort::Operand,
        DataStep::Absurd(_) => Sort::Block,
    }
}
