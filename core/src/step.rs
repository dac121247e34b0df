//! The nine rules of the paper's Table 1, alone and with their premises.

use std::fmt;

use crate::AnyRule;

/// A typing rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "`Step` describes each rule")]
pub enum Rule {
    Hyp,
    Wkn,
    Inl,
    Inr,
    Case,
    Lam,
    App,
    Reset,
    Shift,
}

impl Rule {
    /// Every rule, in the order of Table 1.
    pub const ALL: [Rule; 9] =
        [Self::Hyp, Self::Wkn, Self::Inl, Self::Inr, Self::Case, Self::Lam, Self::App, Self::Reset, Self::Shift];

    /// The paper's name for it.
    #[inline]
    pub fn name(self) -> &'static str {
        AnyRule::Paper(self).name()
    }

    /// The rule with this [name](Self::name).
    pub fn named(name: &str) -> Option<Rule> {
        AnyRule::named(name)?.paper()
    }

    /// This rule with the premise that `premise` gives for each position.
    #[inline(always)]
    pub(crate) fn with<P>(self, mut premise: impl FnMut(usize) -> P) -> Step<P> {
        match self {
            Self::Hyp => Step::Hyp,
            Self::Wkn => Step::Wkn(premise(0)),
            Self::Inl => Step::Inl(premise(0)),
            Self::Inr => Step::Inr(premise(0)),
            Self::Case => Step::Case(premise(0), premise(1), premise(2)),
            Self::Lam => Step::Lam(premise(0)),
            Self::App => Step::App(premise(0), premise(1)),
            Self::Reset => Step::Reset(premise(0)),
            Self::Shift => Step::Shift(premise(0)),
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A rule with its premises, of type `P`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step<P> {
    /// The newest hypothesis.
    Hyp,
    /// A run of weakenings: one for each hypothesis that the conclusion has and the premise lacks.
    Wkn(P),
    /// The left injection.
    Inl(P),
    /// The right injection.
    Inr(P),
    /// A subject and two branches, each of which binds a hypothesis.
    Case(P, P, P),
    /// A function, whose body binds a hypothesis.
    Lam(P),
    /// A function and its argument.
    App(P, P),
    /// A control delimiter.
    Reset(P),
    /// A capture of the continuation, which the body binds.
    Shift(P),
}

impl<P> Step<P> {
    /// The rule alone.
    #[inline(always)]
    pub fn rule(&self) -> Rule {
        match self {
            Self::Hyp => Rule::Hyp,
            Self::Wkn(_) => Rule::Wkn,
            Self::Inl(_) => Rule::Inl,
            Self::Inr(_) => Rule::Inr,
            Self::Case(..) => Rule::Case,
            Self::Lam(_) => Rule::Lam,
            Self::App(..) => Rule::App,
            Self::Reset(_) => Rule::Reset,
            Self::Shift(_) => Rule::Shift,
        }
    }

    /// The premises, from left to right.
    #[inline]
    pub fn premises(self) -> impl DoubleEndedIterator<Item = P> {
        self.slots().into_iter().flatten()
    }

    /// The same rule with each premise replaced, from left to right.
    #[inline(always)]
    pub fn map<Q>(self, mut replace: impl FnMut(P) -> Q) -> Step<Q> {
        match self {
            Self::Hyp => Step::Hyp,
            Self::Wkn(p) => Step::Wkn(replace(p)),
            Self::Inl(p) => Step::Inl(replace(p)),
            Self::Inr(p) => Step::Inr(replace(p)),
            Self::Case(p, q, r) => Step::Case(replace(p), replace(q), replace(r)),
            Self::Lam(p) => Step::Lam(replace(p)),
            Self::App(p, q) => Step::App(replace(p), replace(q)),
            Self::Reset(p) => Step::Reset(replace(p)),
            Self::Shift(p) => Step::Shift(replace(p)),
        }
    }

    #[inline(always)]
    pub(crate) fn slots(self) -> [Option<P>; 3] {
        match self {
            Self::Hyp => [None, None, None],
            Self::Wkn(p) | Self::Inl(p) | Self::Inr(p) | Self::Lam(p) | Self::Reset(p) | Self::Shift(p) => {
                [Some(p), None, None]
            }
            Self::App(p, q) => [Some(p), Some(q), None],
            Self::Case(p, q, r) => [Some(p), Some(q), Some(r)],
        }
    }
}
