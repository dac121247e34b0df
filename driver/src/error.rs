//! Why there is no result, and the status of each reason.

use std::fmt::Display;

use tdpe_checker::Refusal;
use tdpe_limits::Exceeded;

/// How some work ended, as an exit status. When several apply, the greatest is the whole's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Done, and every verdict is yes.
    #[default]
    Yes = 0,
    /// Some input was rejected, or some verdict is no.
    No = 1,
    /// A wrong call, an unreadable or unwritable file, or a missing program.
    Usage = 2,
    /// A limit was reached.
    Limit = 3,
    /// The kernel rejected our own work.
    Fault = 4,
}

impl Status {
    /// The status of one verdict.
    pub fn verdict(yes: bool) -> Status {
        if yes { Status::Yes } else { Status::No }
    }
}

/// Where a statement starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Position {
    /// The name of its source or certificate.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
}

/// Why there is no result. It displays what went wrong, without where.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error in the user's text, which can be rendered with its source line.
    #[error("{}", .0.message())]
    Syntax(#[from] tdpe_syntax::Error),
    /// A limit was reached, or the work was interrupted.
    #[error(transparent)]
    Exceeded(#[from] Exceeded),
    /// The input is not what the question needs.
    #[error("{0}")]
    Rejected(String),
    /// Our own work was found to be wrong.
    #[error("{0}; this is a fault in tdpe, so there is no result")]
    Fault(String),
    /// Another error, and where it is.
    #[error("{1}")]
    At(Position, Box<Error>),
}

impl Error {
    pub(crate) fn rejected(message: impl Display) -> Error {
        Error::Rejected(message.to_string())
    }

    /// Adds a position, unless there is one.
    pub(crate) fn at(self, file: &str, line: usize) -> Error {
        match self {
            Error::At(..) => self,
            _ => Error::At(Position { file: file.to_string(), line }, Box::new(self)),
        }
    }

    /// The error in the user's text, if it is one.
    pub fn in_text(&self) -> Option<&tdpe_syntax::Error> {
        match self {
            Error::Syntax(error) => Some(error),
            Error::At(_, cause) => cause.in_text(),
            Error::Exceeded(_) | Error::Rejected(_) | Error::Fault(_) => None,
        }
    }

    /// The limit or interruption that stopped the work, if one did.
    pub fn exceeded(&self) -> Option<Exceeded> {
        match self {
            Error::Syntax(error) => error.exceeded(),
            Error::Exceeded(exceeded) => Some(*exceeded),
            Error::At(_, cause) => cause.exceeded(),
            Error::Rejected(_) | Error::Fault(_) => None,
        }
    }

    /// Never [`Status::Yes`].
    pub fn status(&self) -> Status {
        match self {
            Error::Syntax(error) if error.exceeded().is_some() => Status::Limit,
            Error::Syntax(error) if error.is_fault() => Status::Fault,
            Error::Syntax(_) | Error::Rejected(_) => Status::No,
            Error::Exceeded(_) => Status::Limit,
            Error::Fault(_) => Status::Fault,
            Error::At(_, cause) => cause.status(),
        }
    }
}

/// The outcome of work that a verdict can do without: `None` at a limit. An interruption or a fault still fails.
pub(crate) fn unless_limited<T>(outcome: Result<T, impl Into<Error>>) -> Result<Option<T>, Error> {
    match outcome.map_err(Into::into) {
        Err(error) if error.exceeded().and_then(Exceeded::limit).is_some() => Ok(None),
        outcome => outcome.map(Some),
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        tdpe::Error::from(refusal).into()
    }
}

impl From<tdpe::Error> for Error {
    fn from(error: tdpe::Error) -> Self {
        match error {
            tdpe::Error::Exceeded(exceeded) => exceeded.into(),
            fault => Error::Fault(fault.to_string()),
        }
    }
}

impl From<tdpe_spec::Error> for Error {
    fn from(error: tdpe_spec::Error) -> Self {
        match error {
            tdpe_spec::Error::Limit(exceeded) => exceeded.into(),
            tdpe_spec::Error::Kernel(_) => Error::Fault(error.to_string()),
            _ => Error::rejected(error),
        }
    }
}
