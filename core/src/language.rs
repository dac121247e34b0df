//! The whole language: the paper's rules and those for data, with the one table of their shapes.

use std::fmt;

use crate::{DataStep, Operator, Rule, Step};

/// A typing rule of the whole language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum AnyRule {
    /// One of the nine in the paper's Table 1.
    Paper(Rule),
    /// `(p, q)`.
    Pair,
    /// `fst p`.
    Fst,
    /// `snd p`.
    Snd,
    /// `()`.
    Unit,
    /// `absurd p`.
    Absurd,
    /// `0`, `1` and so on.
    Numeral,
    /// `p + q`.
    Add,
    /// `p - q`.
    Sub,
    /// `p * q`.
    Mul,
    /// `p = q`.
    Eq,
    /// `p <= q`.
    Le,
    /// `natrec n z s`.
    Natrec,
}

impl AnyRule {
    /// Every rule, the paper's first.
    #[rustfmt::skip]
    pub const ALL: &[AnyRule] = &[
        Self::Paper(Rule::Hyp), Self::Paper(Rule::Wkn), Self::Paper(Rule::Inl), Self::Paper(Rule::Inr),
        Self::Paper(Rule::Case), Self::Paper(Rule::Lam), Self::Paper(Rule::App), Self::Paper(Rule::Reset),
        Self::Paper(Rule::Shift), Self::Pair, Self::Fst, Self::Snd, Self::Unit, Self::Absurd, Self::Numeral,
        Self::Add, Self::Sub, Self::Mul, Self::Eq, Self::Le, Self::Natrec,
    ];

    /// The table: a rule's name, and for each premise whether it binds a hypothesis.
    #[inline]
    fn shape(self) -> (&'static str, &'static [bool]) {
        const BINDS: bool = true;
        const PLAIN: bool = false;
        match self {
            Self::Paper(Rule::Hyp) => ("hyp", &[]),
            Self::Paper(Rule::Wkn) => ("wkn", &[PLAIN]),
            Self::Paper(Rule::Inl) => ("inl", &[PLAIN]),
            Self::Paper(Rule::Inr) => ("inr", &[PLAIN]),
            Self::Paper(Rule::Case) => ("case", &[PLAIN, BINDS, BINDS]),
            Self::Paper(Rule::Lam) => ("lam", &[BINDS]),
            Self::Paper(Rule::App) => ("app", &[PLAIN, PLAIN]),
            Self::Paper(Rule::Reset) => ("reset", &[PLAIN]),
            Self::Paper(Rule::Shift) => ("shift", &[BINDS]),
            Self::Pair => ("pair", &[PLAIN, PLAIN]),
            Self::Fst => ("fst", &[PLAIN]),
            Self::Snd => ("snd", &[PLAIN]),
            Self::Unit => ("unit", &[]),
            Self::Absurd => ("absurd", &[PLAIN]),
            Self::Numeral => ("numeral", &[]),
            Self::Add => ("add", &[PLAIN, PLAIN]),
            Self::Sub => ("sub", &[PLAIN, PLAIN]),
            Self::Mul => ("mul", &[PLAIN, PLAIN]),
            Self::Eq => ("eq", &[PLAIN, PLAIN]),
            Self::Le => ("le", &[PLAIN, PLAIN]),
            Self::Natrec => ("natrec", &[PLAIN, PLAIN, PLAIN]),
        }
    }

    /// Its name in de Bruijn notation and in certificates.
    #[inline]
    pub fn name(self) -> &'static str {
        self.shape().0
    }

    /// The rule with this [name](Self::name).
    pub fn named(name: &str) -> Option<AnyRule> {
        Self::ALL.iter().copied().find(|rule| rule.name() == name)
    }

    /// The number of its premises.
    #[inline]
    pub fn arity(self) -> usize {
        self.shape().1.len()
    }

    /// Whether the premise at `position`, counted from 0, has one more hypothesis than the conclusion.
    #[inline]
    pub fn binds(self, position: usize) -> bool {
        self.shape().1.get(position) == Some(&true)
    }

    /// The same rule, if it is one of the paper's.
    #[inline]
    pub fn paper(self) -> Option<Rule> {
        if let Self::Paper(rule) = self { Some(rule) } else { None }
    }

    /// This rule with the premise that `premise` gives for each position. Only a numeral asks for `number`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn with<P>(self, number: impl FnOnce() -> u64, mut premise: impl FnMut(usize) -> P) -> AnyStep<P> {
        let mut operation = |operator| DataStep::Operator(operator, premise(0), premise(1));
        AnyStep::Data(match self {
            Self::Paper(rule) => return AnyStep::Paper(rule.with(premise)),
            Self::Add => operation(Operator::Add),
            Self::Sub => operation(Operator::Sub),
            Self::Mul => operation(Operator::Mul),
            Self::Eq => operation(Operator::Eq),
            Self::Le => operation(Operator::Le),
            Self::Pair => DataStep::Pair(premise(0), premise(1)),
            Self::Fst => DataStep::Fst(premise(0)),
            Self::Snd => DataStep::Snd(premise(0)),
            Self::Unit => DataStep::Unit,
            Self::Absurd => DataStep::Absurd(premise(0)),
            Self::Numeral => DataStep::Numeral(number()),
            Self::Natrec => DataStep::Natrec(premise(0), premise(1), premise(2)),
        })
    }
}

impl From<Rule> for AnyRule {
    #[inline]
    fn from(rule: Rule) -> Self {
        AnyRule::Paper(rule)
    }
}

impl PartialEq<Rule> for AnyRule {
    #[inline]
    fn eq(&self, rule: &Rule) -> bool {
        *self == AnyRule::Paper(*rule)
    }
}

impl fmt::Display for AnyRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A rule of the whole language with its premises, of type `P`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AnyStep<P> {
    /// One of the paper's nine.
    Paper(Step<P>),
    /// One of ours.
    Data(DataStep<P>),
}

impl<P> AnyStep<P> {
    /// The rule alone.
    #[inline(always)]
    pub fn rule(&self) -> AnyRule {
        match self {
            Self::Paper(step) => AnyRule::Paper(step.rule()),
            Self::Data(step) => step.rule(),
        }
    }

    /// The number, if this is a numeral.
    #[inline(always)]
    pub fn numeral(&self) -> Option<u64> {
        if let Self::Data(DataStep::Numeral(n)) = self { Some(*n) } else { None }
    }

    /// The premises, from left to right.
    #[inline(always)]
    pub fn premises(self) -> impl DoubleEndedIterator<Item = P> {
        let [first, second, third] = self.slots();
        first.into_iter().chain(second).chain(third)
    }

    /// The same rule with each premise replaced, from left to right.
    #[inline(always)]
    pub fn map<Q>(self, replace: impl FnMut(P) -> Q) -> AnyStep<Q> {
        match self {
            Self::Paper(step) => AnyStep::Paper(step.map(replace)),
            Self::Data(step) => AnyStep::Data(step.map(replace)),
        }
    }

    /// As [`map`](Self::map), but `replace` also gets the premise's position, and its first error ends the work.
    #[inline]
    pub fn try_map<Q, E>(self, mut replace: impl FnMut(usize, P) -> Result<Q, E>) -> Result<AnyStep<Q>, E> {
        let (rule, number, mut replaced) = (self.rule(), self.numeral(), [None, None, None]);
        for (position, premise) in self.premises().enumerate() {
            replaced[position] = Some(replace(position, premise)?);
        }
        Ok(rule.with(|| number.unwrap_or(0), |position| replaced[position].take().expect("the rule is the same")))
    }

    #[inline(always)]
    pub(crate) fn slots(self) -> [Option<P>; 3] {
        match self {
            Self::Paper(step) => step.slots(),
            Self::Data(step) => step.slots(),
        }
    }
}

impl<P> From<Step<P>> for AnyStep<P> {
    #[inline(always)]
    fn from(step: Step<P>) -> Self {
        AnyStep::Paper(step)
    }
}

impl<P> From<DataStep<P>> for AnyStep<P> {
    #[inline(always)]
    fn from(step: DataStep<P>) -> Self {
        AnyStep::Data(step)
    }
}

#[test]
fn the_table_agrees_with_the_steps() {
    for &rule in AnyRule::ALL {
        let step = rule.with(|| 7, |position| position);
        assert_eq!((step.rule(), AnyRule::named(rule.name())), (rule, Some(rule)));
        assert!(step.premises().eq(0..rule.arity()), "{rule}");
        assert_eq!(step.try_map(|position, premise| if position == premise { Ok(premise) } else { Err(()) }), Ok(step));
    }
    assert!(AnyRule::ALL.iter().filter_map(|rule| rule.paper()).eq(Rule::ALL));
}
