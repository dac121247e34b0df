//! Where statements come from, and how they are read.

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, ValueEnum};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::{Document, Options, Source};

use crate::console::Console;
use crate::failure::{Failure, Position};
use crate::{file, parallel};

#[derive(Args, Clone, Copy, Default)]
pub struct Reading {
    /// Variables have one letter each, as in the paper: \xy.<x(Sk.k(ky))>
    #[arg(long)]
    compact: bool,
    /// What a type that nothing determines becomes
    #[arg(long, value_enum, value_name = "TYPE", default_value_t)]
    default_type: DefaultType,
    /// Whether each statement is a goal.
    #[arg(skip)]
    pub goals: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum DefaultType {
    /// A fresh atom
    #[default]
    Fresh,
    /// bot, as in the paper's examples
    Bot,
}

impl Reading {
    pub fn options(self) -> Options {
        tdpe_driver::options()
            .compact(self.compact)
            .default_bot(self.default_type == DefaultType::Bot)
            .goals(self.goals)
    }
}

/// A parsed source, with its name in messages.
#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub document: Arc<Document>,
}

impl Input {
    fn parse(source: Source, reading: Reading, limits: Limits) -> Result<Input, Failure> {
        let name = source.name().to_string();
        match Document::parse(source, reading.options(), &Budget::new(limits)) {
            Ok(document) => Ok(Input { name, document: Arc::new(document) }),
            Err(error) => Err(Failure::from(error).at(Position { file: name, line: 1 })),
        }
    }
}

#[derive(Args, Default)]
pub struct Inputs {
    /// Files of statements, or - for standard input. Each has its own declarations
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Statements to read after the files. Several are read as the lines of one text
    #[arg(short, long = "expression", value_name = "TEXT", allow_hyphen_values = true)]
    pub expressions: Vec<String>,
    #[command(flatten)]
    pub reading: Reading,
    /// Statements that the REPL has read already.
    #[arg(skip)]
    pub parsed: Option<Input>,
}

impl Inputs {
    /// Parses each input. One that cannot be read is reported, and does not stop the others.
    pub fn load(&self, limits: Limits, console: &mut Console) -> Result<Vec<Input>, Failure> {
        let count = self.files.len() + usize::from(!self.expressions.is_empty());
        if count == 0 && self.parsed.is_none() {
            return Err(Failure::usage("there is no input: give a file, - for standard input, or -e TEXT"));
        }
        let mut inputs = Vec::from_iter(self.parsed.clone());
        let load = |number: usize| {
            let source = match self.files.get(number) {
                Some(path) => Source::decode(file::name(path), file::read(path, limits)?)
                    .map_err(|error| Failure::from(error).at(Position { file: file::name(path), line: 1 }))?,
                None => Source::new("<expression>", self.expressions.join("\n")),
            };
            Ok((Input::parse(source, self.reading, limits)?, tdpe_limits::memory_used()))
        };
        // All the inputs stay in memory, so they share one limit.
        let mut held = 0;
        parallel::in_order(count, console, load, |console, input| match input {
            Ok((input, _)) if input.document.is_empty() => {
                console.note(None, &format!("{} has no judgment, claim or equation", input.name))
            }
            Ok((input, bytes)) => match limits.admit(Limit::Memory, held + bytes) {
                Ok(()) => {
                    held += bytes;
                    inputs.push(input);
                    Ok(())
                }
                Err(exceeded) => {
                    console.report(Err(Failure::from(exceeded).at(Position { file: input.name, line: 1 })))
                }
            },
            Err(failure) => console.report(Err(failure)),
        })?;
        Ok(inputs)
    }
}
