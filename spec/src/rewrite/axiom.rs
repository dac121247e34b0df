//! The names and statements of the axioms.

use std::fmt;

use crate::Order;

/// An equation of the paper's Section 3.1. The first nine hold by value, and the others by name.
///
/// By value, `V` is a variable or a function, and `F ::= [] | F p | V F`. By name, `U` is a function,
/// `E ::= [] | E p`, and `k <- p` is an application of a variable that a `shift` binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Axiom {
    /// `(\x. p) V = p{V/x}`.
    BetaValue = 1,
    /// `\x. V x = V`, if `x` is not free in `V`.
    EtaValue,
    /// `(\x. F[x]) p = F[p]`, if `x` is not free in `F`.
    BetaContext,
    /// `<V> = V`.
    ResetValue,
    /// `<(\x. p) <q>> = (\x. <p>) <q>`.
    ResetLift,
    /// `shift k. <p> = shift k. p`.
    ShiftReset,
    /// `shift k. k <p> = <p>`, if `k` is not free in `p`.
    ShiftElimReset,
    /// `shift k. k p = p`, if `k` is not free in `p`.
    ShiftElim,
    /// `<F[shift k. p]> = <p{(\x. <F[x]>)/k}>`.
    ResetShift,
    /// `(\x. p) q = p{q/x}`.
    Beta,
    /// `<U> = U`. It has no typed instance, since no function has an answer type.
    ResetValueByName,
    /// `j <- E[shift k. p] = <p{k => j <- E}>`.
    ThrowShift,
    /// `shift k. <p> = shift k. p`.
    ShiftResetByName,
    /// `shift k. k <- p = p`, if `k` is not free in `p`.
    ShiftElimByName,
    /// `<E[shift k. p]> = <p{k => E}>`.
    ResetShiftByName,
}

use Axiom::*;

const BY_VALUE: &[Axiom] =
    &[BetaValue, EtaValue, BetaContext, ResetValue, ResetLift, ShiftReset, ShiftElimReset, ShiftElim, ResetShift];
const BY_NAME: &[Axiom] = &[Beta, ResetValueByName, ThrowShift, ShiftResetByName, ShiftElimByName, ResetShiftByName];

impl Axiom {
    /// The axioms by value or by name, in the sequence in which they are tried.
    pub fn theory(order: impl Into<Order>) -> impl Iterator<Item = Axiom> {
        if order.into() == Order::ByValue { BY_VALUE } else { BY_NAME }.iter().copied()
    }

    /// The number of the equation in the paper.
    pub fn number(self) -> u8 {
        self as u8
    }

    /// Our name for it, which no other axiom of its theory has.
    pub fn name(self) -> &'static str {
        match self {
            BetaValue => "beta-value",
            EtaValue => "eta-value",
            BetaContext => "beta-context",
            ResetValue | ResetValueByName => "reset-value",
            ResetLift => "reset-lift",
            ShiftReset | ShiftResetByName => "shift-reset",
            ShiftElimReset => "shift-elim-reset",
            ShiftElim | ShiftElimByName => "shift-elim",
            ResetShift | ResetShiftByName => "reset-shift",
            Beta => "beta",
            ThrowShift => "throw-shift",
        }
    }

    /// Whether it is tried only once the premises are finished. By name, a shift that `shift-elim` can remove is
    /// then never made to capture, which is the order that the paper's examples follow.
    pub(super) fn waits(self) -> bool {
        matches!(self, ThrowShift | ResetShiftByName)
    }
}

impl fmt::Display for Axiom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
