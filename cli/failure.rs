//! Exit statuses, and the failures that lead to them.

use std::fmt::Display;
use std::io;

use tdpe_checker::Refusal;
use tdpe_limits::{Exceeded, Limit};

/// When several apply, the greatest is the process's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Yes = 0,
    /// Some input was rejected, or some verdict is no.
    No = 1,
    /// A wrong call, an unreadable or unwritable file, or a missing program.
    Usage = 2,
    Limit = 3,
    /// The kernel rejected our own work.
    Fault = 4,
}

impl Status {
    pub fn verdict(yes: bool) -> Status {
        if yes { Status::Yes } else { Status::No }
    }
}

/// Where a statement starts.
#[derive(Clone, Debug)]
pub struct Position {
    pub file: String,
    pub line: usize,
}

/// Why a statement, a file or a whole command has no result.
#[derive(Debug)]
pub enum Failure {
    Message(Status, String),
    /// An error in the user's text, which is shown with its source line.
    Syntax(Box<tdpe_syntax::Error>),
    Exceeded(Exceeded),
    /// Wrong flags, given to the REPL.
    Flags(clap::Error),
    At(Position, Box<Failure>),
    /// Nobody reads standard output any more.
    ClosedPipe,
}

impl Failure {
    pub fn rejected(message: impl Display) -> Failure {
        Failure::Message(Status::No, message.to_string())
    }

    pub fn usage(message: impl Display) -> Failure {
        Failure::Message(Status::Usage, message.to_string())
    }

    pub fn fault(message: impl Display) -> Failure {
        Failure::Message(Status::Fault, format!("{message}; this is a fault in tdpe, so there is no result"))
    }

    /// `action` is a phrase such as "read notes.tdpe".
    pub fn io(action: impl Display, error: &io::Error) -> Failure {
        Failure::usage(format_args!("cannot {action}: {error}"))
    }

    /// Adds a position, unless there is one.
    pub fn at(self, position: Position) -> Failure {
        match self {
            Failure::At(..) | Failure::ClosedPipe => self,
            _ => Failure::At(position, Box::new(self)),
        }
    }

    pub fn exceeded(&self) -> Option<Exceeded> {
        match self {
            Failure::Exceeded(exceeded) => Some(*exceeded),
            Failure::Syntax(error) => error.exceeded(),
            Failure::At(_, failure) => failure.exceeded(),
            Failure::Message(..) | Failure::Flags(_) | Failure::ClosedPipe => None,
        }
    }

    pub fn is_out_of_memory(&self) -> bool {
        self.exceeded().and_then(Exceeded::limit) == Some(Limit::Memory)
    }

    pub fn is_interruption(&self) -> bool {
        self.exceeded().is_some_and(|exceeded| exceeded.limit().is_none())
    }

    pub fn status(&self) -> Status {
        match self {
            _ if self.exceeded().is_some() => Status::Limit,
            Failure::Message(status, _) => *status,
            Failure::Syntax(error) if error.is_fault() => Status::Fault,
            Failure::At(_, failure) => failure.status(),
            Failure::Flags(_) => Status::Usage,
            Failure::ClosedPipe => Status::Yes,
            Failure::Syntax(_) | Failure::Exceeded(_) => Status::No,
        }
    }

    /// What went wrong, without where.
    pub fn message(&self) -> String {
        match self {
            Failure::Message(_, message) => message.clone(),
            Failure::Syntax(error) => error.message().to_string(),
            Failure::Exceeded(exceeded) => exceeded.to_string(),
            Failure::At(_, failure) => failure.message(),
            Failure::Flags(error) => error.kind().to_string(),
            Failure::ClosedPipe => "the output was closed".to_string(),
        }
    }
}

impl From<Exceeded> for Failure {
    fn from(exceeded: Exceeded) -> Self {
        Failure::Exceeded(exceeded)
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        tdpe::Error::from(refusal).into()
    }
}

impl From<tdpe::Error> for Failure {
    fn from(error: tdpe::Error) -> Self {
        match error {
            tdpe::Error::Exceeded(exceeded) => exceeded.into(),
            fault => Failure::fault(fault),
        }
    }
}

impl From<tdpe_spec::Error> for Failure {
    fn from(error: tdpe_spec::Error) -> Self {
        match error {
            tdpe_spec::Error::Limit(exceeded) => exceeded.into(),
            tdpe_spec::Error::Kernel(_) => Failure::fault(error),
            _ => Failure::rejected(error),
        }
    }
}

impl From<tdpe_syntax::Error> for Failure {
    fn from(error: tdpe_syntax::Error) -> Self {
        Failure::Syntax(Box::new(error))
    }
}
