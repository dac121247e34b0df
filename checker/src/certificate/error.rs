//! Why a certificate was refused. Every message is printable ASCII, since the file's text could mislead.

use crate::Refusal;

/// A problem, and the line that has it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {problem}")]
pub struct Error {
    line: usize,
    problem: Problem,
}

impl Error {
    /// The line of the file, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What is wrong there.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }
}

/// What is wrong with a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message describes its variant")]
pub enum Problem {
    #[error("this is not text in UTF-8 or UTF-16")]
    NotText,
    #[error("this is not a certificate, which starts with `{}`", super::HEADER)]
    NotACertificate,
    #[error("unknown version of the format; this reader knows version 1, and version 2 where data is asked for")]
    UnknownVersion,
    #[error("the certificate is empty: it has no statements")]
    Empty,
    #[error("the certificate is truncated: it does not finish with `end` and the number of statements")]
    Truncated,
    #[error("there is text after the end of the certificate")]
    TrailingText,
    #[error("expected `end {0}`, with the number of statements")]
    WrongCount(usize),
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("this line is out of sequence: its number should be {0}")]
    OutOfSequence(usize),
    #[error("unknown strategy")]
    UnknownStrategy,
    #[error("unknown kind of record")]
    UnknownRecord,
    #[error("a field is missing")]
    MissingField,
    #[error("there is a field too many")]
    ExtraField,
    #[error("expected a number below 2^32, in decimal digits with no leading zero")]
    NotANumber,
    #[error("{0} is not the number of an earlier record")]
    NotEarlier(usize),
    #[error("record {0} is not {1}")]
    WrongKind(usize, &'static str),
    #[error("the name of an atom starts with a letter or `_`, has no spaces or signs, and is not `bot`")]
    BadAtom,
    #[error("{}", escaped(.0))]
    Refused(Refusal),
    #[error("pairs, unit, falsity and numbers need version 2 of the format")]
    BeyondThePaper,
    #[error("expected a number below 2^64, in decimal digits with no leading zero")]
    NotANumeral,
    #[error("an atom named `nat` would pass for the type of numbers in a statement with data")]
    AtomNamedNat,
}

impl From<Refusal> for Problem {
    fn from(refusal: Refusal) -> Self {
        Problem::Refused(refusal)
    }
}

/// A refusal quotes the names of atoms, whose characters could be invisible or pass for others.
fn escaped(refusal: &Refusal) -> String {
    let spell = |c: char| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() };
    refusal.to_string().chars().map(spell).collect()
}

impl Problem {
    pub(super) fn at(self, line: usize) -> Error {
        Error { line, problem: self }
    }
}
