//! Judgments, and the annotation on their turnstile.

use std::fmt;

use crate::{AnyShape, Context, Formula};

/// The paper's `b`. A derivation at 0 is also one at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Annotation {
    /// No reset is known to surround the term.
    Zero,
    /// The term is under a reset, and so may shift.
    One,
}

impl fmt::Display for Annotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Annotation::Zero => "0",
            Annotation::One => "1",
        })
    }
}

/// The type at which a statement sets all its delimiters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Answer {
    /// The paper's.
    #[default]
    Bot,
    /// Numbers.
    Nat,
}

impl Answer {
    /// The answer type that `formula` is, if it can be one.
    #[inline]
    pub fn of(formula: Formula<'_>) -> Option<Answer> {
        match formula.any_shape() {
            AnyShape::Bot => Some(Answer::Bot),
            AnyShape::Nat => Some(Answer::Nat),
            AnyShape::Atom(_) | AnyShape::Sum(..) | AnyShape::Arrow(..) | AnyShape::Product(..) | AnyShape::Unit => {
                None
            }
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Answer::Bot => "bot",
            Answer::Nat => "nat",
        })
    }
}

/// `context |-annotation formula`: what a derivation concludes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Judgment<'s> {
    /// The hypotheses.
    pub context: Context<'s>,
    /// Whether a reset surrounds the term.
    pub annotation: Annotation,
    /// The type of the term.
    pub formula: Formula<'s>,
}

impl fmt::Display for Judgment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let space = if self.context.is_empty() { "" } else { " " };
        write!(f, "{}{space}|-{} {}", self.context, self.annotation, self.formula)
    }
}
