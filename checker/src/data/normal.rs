//! What data adds to the grammar of normal forms.
//!
//! ```text
//! normal   r ::= ... | pair(r,r) | unit | numeral
//! neutral  e ::= ... | absurd(e)
//! spine    s ::= ... | fst(s) | snd(s) | op(e,e) | op(e,numeral) | op(numeral,e) | natrec(e,r,r)
//! ```
//!
//! The count of a `natrec` is no sum with a numeral, since that much of it can be unfolded.

use tdpe_core::{AnyRule, AnyStep, Context, DataStep, Formula, Operator};

use crate::Reason::NotComputed;
use crate::normal::{Sort, neutral, spine};
use crate::refusal::{Refusal, refuse};
use crate::{Kernel, Neutral, Normal, Typed};

impl<'s> Normal<'s> {
    /// `pair(first,second)`.
    #[inline]
    pub fn pair(kernel: Kernel<'s>, first: Normal<'s>, second: Normal<'s>) -> Result<Self, Refusal> {
        kernel.pair(first.0, second.0).map(Normal)
    }

    /// `unit`.
    #[inline]
    pub fn unit(kernel: Kernel<'s>, context: Context<'s>) -> Result<Self, Refusal> {
        kernel.unit(context).map(Normal)
    }

    /// A numeral.
    #[inline]
    pub fn numeral(kernel: Kernel<'s>, n: u64, context: Context<'s>) -> Result<Self, Refusal> {
        kernel.numeral(n, context).map(Normal)
    }
}

impl<'s> Neutral<'s> {
    /// `fst(s)`.
    #[inline]
    pub fn fst(kernel: Kernel<'s>, s: Neutral<'s>) -> Result<Self, Refusal> {
        production(DataStep::Fst(s.0))?;
        kernel.fst(s.0).map(Neutral)
    }

    /// `snd(s)`.
    #[inline]
    pub fn snd(kernel: Kernel<'s>, s: Neutral<'s>) -> Result<Self, Refusal> {
        production(DataStep::Snd(s.0))?;
        kernel.snd(s.0).map(Neutral)
    }

    /// `absurd(e)`, at the type `c`.
    #[inline]
    pub fn absurd(kernel: Kernel<'s>, e: Neutral<'s>, c: Formula<'s>) -> Result<Self, Refusal> {
        kernel.absurd(e.0, c).map(Neutral)
    }

    /// `op(left,right)`.
    #[doc(hidden)]
    #[inline]
    pub fn operator(kernel: Kernel<'s>, op: Operator, left: Normal<'s>, right: Normal<'s>) -> Result<Self, Refusal> {
        production(DataStep::Operator(op, left.0, right.0))?;
        kernel.operator(op, left.0, right.0).map(Neutral)
    }

    /// `natrec(e,z,s)`.
    #[inline]
    pub fn natrec(kernel: Kernel<'s>, e: Neutral<'s>, z: Normal<'s>, s: Normal<'s>) -> Result<Self, Refusal> {
        production(DataStep::Natrec(e.0, z.0, s.0))?;
        kernel.natrec(e.0, z.0, s.0).map(Neutral)
    }

    /// `e` and `n`, if this is `add(e,n)` or `add(n,e)` for a numeral `n`, under any weakenings.
    #[doc(hidden)]
    pub fn summands(self) -> Option<(Neutral<'s>, u64)> {
        let AnyStep::Data(DataStep::Operator(Operator::Add, left, right)) = self.unweakened().any_step() else {
            return None;
        };
        right.numeral().map(|n| (Neutral(left), n)).or(left.numeral().map(|n| (Neutral(right), n)))
    }
}

/// What the grammar asks of a step's premises, beyond being normal.
#[inline]
pub(crate) fn production(step: DataStep<Typed<'_>>) -> Result<(), Refusal> {
    let rule = step.rule();
    match step {
        DataStep::Pair(..) | DataStep::Unit | DataStep::Numeral(_) => Ok(()),
        DataStep::Fst(s) | DataStep::Snd(s) => spine(rule, s),
        DataStep::Absurd(e) => neutral(rule, e),
        DataStep::Operator(_, left, right) => match (left.numeral(), right.numeral()) {
            (Some(_), Some(_)) => refuse(rule, NotComputed, "an operand that is unknown", "two numerals"),
            (Some(_), None) => neutral(rule, right),
            (None, Some(_)) => neutral(rule, left),
            (None, None) => neutral(rule, left).and(neutral(rule, right)),
        },
        DataStep::Natrec(e, _, _) if adds_a_numeral(e.unweakened()) => {
            refuse(rule, NotComputed, "a count that cannot be unfolded", "a sum with a numeral")
        }
        DataStep::Natrec(e, _, _) => neutral(rule, e),
    }
}

pub(super) fn adds_a_numeral(e: Typed<'_>) -> bool {
    e.any_rule() == AnyRule::Add && e.premises().any(|operand| operand.numeral().is_some())
}

#[inline]
pub(crate) fn sort(step: DataStep<Typed<'_>>) -> Sort {
    match step {
        DataStep::Fst(_) | DataStep::Snd(_) | DataStep::Operator(..) | DataStep::Natrec(..) => Sort::Spine,
        DataStep::Absurd(_) => Sort::Neutral,
        DataStep::Pair(..) | DataStep::Unit | DataStep::Numeral(_) => Sort::Normal,
    }
}
