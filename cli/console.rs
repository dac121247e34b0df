//! Standard output for results, standard error for all else, and the status that they add up to.

use std::io::{self, BufWriter, ErrorKind, Write};

use anstream::{AutoStream, ColorChoice};
use serde_json::json;
use tdpe_driver::Error;
use tdpe_limits::Budget;

use crate::failure::{Failure, Position, Status};

/// What one statement gave.
#[derive(Default)]
pub struct Report {
    /// For standard output, with its last newline. It is whole before any of it is printed.
    pub output: String,
    pub status: Status,
    /// For standard error, after the output: each is an `error` or a `note`, its position and its text.
    remarks: Vec<(&'static str, Position, String)>,
}

impl Report {
    pub fn text(output: String) -> Report {
        Report { output, ..Report::default() }
    }

    pub fn line(mut line: String) -> Report {
        line.push('\n');
        Report::text(line)
    }

    pub fn verdict(self, yes: bool) -> Report {
        Report { status: Status::verdict(yes), ..self }
    }

    /// The first text is moved and not copied, since it may be very long.
    pub fn append(&mut self, text: String) {
        if self.output.is_empty() { self.output = text } else { self.output += &text }
    }

    pub fn note(&mut self, position: Position, text: String) {
        self.remarks.push(("note", position, text));
    }

    /// Makes the verdict no, and says why.
    pub fn refute(&mut self, position: Position, text: String) {
        self.status = Status::No;
        self.remarks.push(("error", position, text));
    }

    /// Fails if the output, apart from its last newline, is past the limit.
    pub fn within(self, budget: &Budget) -> Result<Report, Failure> {
        budget.admit_output(self.output.len().saturating_sub(1) as u64)?;
        Ok(self)
    }
}

pub struct Console {
    output: BufWriter<Box<dyn Write + Send>>,
    status: Status,
    /// Whether errors and notes are JSON objects too.
    json: bool,
    /// Whether the work goes on unseen when standard output is closed, since it has another result.
    outlasts_pipe: bool,
    is_closed: bool,
}

impl Console {
    pub fn new() -> Console {
        // Without colour there are no codes to strip, and a result may be too long to search for them.
        let stream: Box<dyn Write + Send> =
            if has_colour() { Box::new(anstream::stdout()) } else { Box::new(io::stdout()) };
        let output = BufWriter::with_capacity(1 << 16, stream);
        Console { output, status: Status::Yes, json: false, outlasts_pipe: false, is_closed: false }
    }

    /// Starts a command.
    pub fn start(&mut self, json: bool, outlasts_pipe: bool) {
        (self.json, self.outlasts_pipe) = (json, outlasts_pipe);
    }

    pub fn is_json(&self) -> bool {
        self.json
    }

    pub fn outlast_pipe(&mut self) {
        self.outlasts_pipe = true;
    }

    /// Whether nobody reads standard output any more.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The worst status so far.
    pub fn status(&self) -> Status {
        self.status
    }

    pub fn print(&mut self, text: &str) -> Result<(), Failure> {
        self.output.write_all(text.as_bytes()).or_else(|error| self.unwritable(&error))
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.output.flush().or_else(|error| self.unwritable(&error))
    }

    /// Shows how one statement or file ended. This fails only if nothing more should be tried.
    pub fn report(&mut self, outcome: Result<Report, Failure>) -> Result<(), Failure> {
        match outcome {
            Ok(Report { output, status, remarks }) => {
                self.status = self.status.max(status);
                self.print(&output)?;
                remarks.iter().try_for_each(|(kind, position, text)| {
                    self.flush()?;
                    write_error(&self.remark(kind, Some(position), text));
                    Ok(())
                })
            }
            Err(failure) if failure.is_interruption() => Err(failure),
            Err(failure) => {
                let flushed = self.flush();
                self.show(&failure);
                flushed
            }
        }
    }

    pub fn note(&mut self, position: Option<&Position>, note: &str) -> Result<(), Failure> {
        self.flush()?;
        write_error(&self.remark("note", position, note));
        Ok(())
    }

    /// Ends a command, and gives its status. The console can then serve another.
    pub fn finish(&mut self, outcome: Result<(), Failure>) -> Status {
        let flushed = self.flush();
        match outcome.and(flushed) {
            Ok(()) | Err(Failure::ClosedPipe) => {}
            Err(failure) => self.show(&failure),
        }
        self.start(false, false);
        std::mem::take(&mut self.status)
    }

    fn show(&mut self, failure: &Failure) {
        self.status = self.status.max(failure.status());
        let (position, cause) = match failure {
            Failure::At(position, cause) => (Some(position), &**cause),
            _ => (None, failure),
        };
        write_error(&match cause {
            Failure::Work(Error::Syntax(error)) if self.json => {
                let file = position.map(|position| &position.file);
                json!({"file": file, "line": error.line(), "column": error.column(), "error": error.message()})
                    .to_string()
            }
            Failure::Work(Error::Syntax(error)) => {
                error.render(AutoStream::choice(&io::stderr()) != ColorChoice::Never)
            }
            Failure::Flags(error) => error.render().ansi().to_string(),
            _ => self.remark("error", position, &cause.message()),
        });
    }

    /// What it means that standard output could not be written.
    pub fn unwritable(&mut self, error: &io::Error) -> Result<(), Failure> {
        self.is_closed |= error.kind() == ErrorKind::BrokenPipe;
        match error.kind() {
            ErrorKind::BrokenPipe if self.outlasts_pipe => Ok(()),
            ErrorKind::BrokenPipe => Err(Failure::ClosedPipe),
            _ => Err(Failure::io("write the output", error)),
        }
    }

    fn remark(&self, kind: &str, position: Option<&Position>, text: &str) -> String {
        match (position, self.json) {
            (Some(Position { file, line }), true) => json!({"file": file, "line": line, kind: text}).to_string(),
            (None, true) => json!({kind: text}).to_string(),
            (Some(Position { file, line }), false) => format!("{kind}: {file}:{line}: {text}"),
            (None, false) => format!("{kind}: {text}"),
        }
    }
}

/// Whether results may have colour.
pub fn has_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

/// There is nowhere to report a failure to write here.
fn write_error(text: &str) {
    let _ = anstream::stderr().write_all(format!("{}\n", text.trim_end()).as_bytes());
}
