//! Why a job in this crate gave no result.

use tdpe_checker::{Refusal, certificate};
use tdpe_core::Strategy;
use tdpe_limits::Exceeded;

/// Why a job gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] Exceeded),
    /// The kernel refused what this crate built, which is a fault of ours.
    #[error("the kernel refused the reference's work: {0}")]
    Kernel(#[from] Refusal),
    /// A certificate is malformed, or the kernel refused one of its records.
    #[error(transparent)]
    Certificate(#[from] certificate::Error),
    /// A certificate's output is a normal form of the right judgment, but not the one that its input has.
    #[error("line {line}: {}", self.problem())]
    NotItsNormalForm {
        /// Where the statement starts.
        line: usize,
        /// The strategy that the certificate names.
        strategy: Strategy,
    },
    /// A certificate's faithful form is not equal by value to its input.
    #[error("line {line}: {}", self.problem())]
    NotItsMeaning {
        /// Where the statement starts.
        line: usize,
    },
    /// The strategy is newer than the reference.
    #[error("there is no reference normaliser for {0}")]
    NoReference(Strategy),
    /// Two terms to compare differ in context, type or answer type.
    #[error("only terms of one context and one type can be compared")]
    DifferentJudgments,
    /// The Disjunction Property was asked of a term with hypotheses.
    #[error("a disjunct needs a closed term, but this one has hypotheses")]
    NotClosed,
    /// The Disjunction Property was asked at annotation 1.
    #[error("a disjunct needs annotation 0, but this judgment has 1, where a shift can prove a sum with neither side")]
    NotAtZero,
    /// The Disjunction Property was asked of another type than a sum.
    #[error("a disjunct needs a term of a type A + B, but this one's type is not a sum")]
    NotASum,
    /// A [`Program`](crate::run::Program) was not given one unknown for each hypothesis.
    #[error("the term needs {needed} unknowns, one for each hypothesis, but got {got}")]
    WrongUnknowns {
        /// The length of the context.
        needed: usize,
        /// The number of unknowns.
        got: usize,
    },
    /// A [`Program`](crate::run::Program) used a value at a type that it does not have.
    #[error("the program is ill-typed: it needs {0}, but got another kind of value")]
    IllTyped(&'static str),
}

impl Error {
    /// The line of a certificate that this is about, if it is about one.
    pub fn line(&self) -> Option<usize> {
        match self {
            Error::Certificate(error) => Some(error.line()),
            Error::NotItsNormalForm { line, .. } | Error::NotItsMeaning { line } => Some(*line),
            _ => None,
        }
    }

    /// What is wrong, without the [line](Self::line).
    pub fn problem(&self) -> String {
        match self {
            Error::Certificate(error) => error.problem().to_string(),
            Error::NotItsNormalForm { strategy, .. } => {
                format!("the output is a normal form of this judgment, but is not the input's {strategy} normal form")
            }
            Error::NotItsMeaning { .. } => {
                "the output is a faithful form of this judgment, but does not mean what the input means".into()
            }
            _ => self.to_string(),
        }
    }

    /// The exit status of a program that stops for this: 3 at a limit, 4 for a fault of ours, and otherwise 1.
    pub fn status(&self) -> u8 {
        match self {
            Error::Limit(_) => 3,
            Error::Kernel(_) => 4,
            _ => 1,
        }
    }
}
