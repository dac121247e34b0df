//! The rules beyond the paper: pairs, unit, falsity and numbers.

use crate::AnyRule;

/// An operation on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    /// `p + q`.
    Add,
    /// `p - q`, which stops at 0.
    Sub,
    /// `p * q`.
    Mul,
    /// `p = q`.
    Eq,
    /// `p <= q`.
    Le,
}

impl Operator {
    /// Every operator.
    pub const ALL: &[Operator] = &[Self::Add, Self::Sub, Self::Mul, Self::Eq, Self::Le];

    /// Whether it gives a `bool`, and not a `nat`.
    #[inline]
    pub fn compares(self) -> bool {
        match self {
            Self::Add | Self::Sub | Self::Mul => false,
            Self::Eq | Self::Le => true,
        }
    }

    /// Its typing rule.
    #[inline]
    pub fn rule(self) -> AnyRule {
        match self {
            Self::Add => AnyRule::Add,
            Self::Sub => AnyRule::Sub,
            Self::Mul => AnyRule::Mul,
            Self::Eq => AnyRule::Eq,
            Self::Le => AnyRule::Le,
        }
    }
}

/// A rule that the paper lacks, with its premises, of type `P`. None of them binds a hypothesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DataStep<P> {
    /// Two components.
    Pair(P, P),
    /// The first component.
    Fst(P),
    /// The second component.
    Snd(P),
    /// The one value of type `unit`.
    Unit,
    /// Anything, from `bot`.
    Absurd(P),
    /// A known number.
    Numeral(u64),
    /// An operation on two numbers.
    Operator(Operator, P, P),
    /// Recursion on a number: the count, the result for 0, and the step.
    Natrec(P, P, P),
}

impl<P> DataStep<P> {
    /// The rule alone.
    #[inline(always)]
    pub fn rule(&self) -> AnyRule {
        match self {
            Self::Pair(..) => AnyRule::Pair,
            Self::Fst(_) => AnyRule::Fst,
            Self::Snd(_) => AnyRule::Snd,
            Self::Unit => AnyRule::Unit,
            Self::Absurd(_) => AnyRule::Absurd,
            Self::Numeral(_) => AnyRule::Numeral,
            Self::Operator(operator, ..) => operator.rule(),
            Self::Natrec(..) => AnyRule::Natrec,
        }
    }

    /// The same rule with each premise replaced, from left to right.
    #[inline(always)]
    pub fn map<Q>(self, mut replace: impl FnMut(P) -> Q) -> DataStep<Q> {
        match self {
            Self::Pair(p, q) => DataStep::Pair(replace(p), replace(q)),
            Self::Fst(p) => DataStep::Fst(replace(p)),
            Self::Snd(p) => DataStep::Snd(replace(p)),
            Self::Unit => DataStep::Unit,
            Self::Absurd(p) => DataStep::Absurd(replace(p)),
            Self::Numeral(n) => DataStep::Numeral(n),
            Self::Operator(operator, p, q) => DataStep::Operator(operator, replace(p), replace(q)),
            Self::Natrec(n, z, s) => DataStep::Natrec(replace(n), replace(z), replace(s)),
        }
    }

    #[inline(always)]
    pub(crate) fn slots(self) -> [Option<P>; 3] {
        match self {
            Self::Unit | Self::Numeral(_) => [None, None, None],
            Self::Fst(p) | Self::Snd(p) | Self::Absurd(p) => [Some(p), None, None],
            Self::Pair(p, q) | Self::Operator(_, p, q) => [Some(p), Some(q), None],
            Self::Natrec(n, z, s) => [Some(n), Some(z), Some(s)],
        }
    }
}
