//! Why a command has no result: the libraries' reasons, and those of files, flags and the terminal.

use std::fmt::Display;
use std::io;

use tdpe_driver::Error;
pub use tdpe_driver::{Position, Status};
use tdpe_limits::{Budget, Exceeded};

/// Why a statement, a file or a whole command has no result.
#[derive(Debug)]
pub enum Failure {
    Message(Status, String),
    Work(Error),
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
        Failure::Work(Error::Fault(message.to_string()))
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
            Failure::Work(error) => error.exceeded(),
            Failure::At(_, failure) => failure.exceeded(),
            Failure::Message(..) | Failure::Flags(_) | Failure::ClosedPipe => None,
        }
    }

    pub fn is_interruption(&self) -> bool {
        self.exceeded().is_some_and(|exceeded| exceeded.limit().is_none())
    }

    pub fn status(&self) -> Status {
        match self {
            Failure::Message(status, _) => *status,
            Failure::Work(error) => error.status(),
            Failure::At(_, failure) => failure.status(),
            Failure::Flags(_) => Status::Usage,
            Failure::ClosedPipe => Status::Yes,
        }
    }

    /// What went wrong, without where.
    pub fn message(&self) -> String {
        match self {
            Failure::Message(_, message) => message.clone(),
            Failure::Work(error) => error.to_string(),
            Failure::At(_, failure) => failure.message(),
            Failure::Flags(error) => error.kind().to_string(),
            Failure::ClosedPipe => "the output was closed".to_string(),
        }
    }
}

/// Fails if Ctrl-C has been pressed.
pub fn not_interrupted() -> Result<(), Failure> {
    match Budget::default().reserve(0) {
        Err(stopped) if stopped.limit().is_none() => Err(stopped.into()),
        _ => Ok(()),
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::At(position, cause) => Failure::from(*cause).at(position),
            _ => Failure::Work(error),
        }
    }
}

/// `tdpe-driver` decides the status of each library's errors.
macro_rules! through_driver {
    ($($error:ty),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Error::from(error).into()
            }
        }
    )*};
}

through_driver!(Exceeded, tdpe_checker::Refusal, tdpe::Error, tdpe_spec::Error, tdpe_syntax::Error);
