//! The declarations so far, and what each entry does with them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::FromArgMatches;
use tdpe_core::Strategy;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::{Document, Options, Source};

use super::request::{self, is_command};
use crate::commands::Command;
use crate::console::Console;
use crate::failure::{Failure, Status};
use crate::file;
use crate::input::Input;
use crate::options::Signs;

/// What errors call the text that was typed.
const TYPED: &str = "<repl>";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Go,
    Quit,
}

pub struct Session {
    document: Arc<Document>,
    strategy: Strategy,
    options: Options,
    signs: Signs,
    limits: Limits,
    worst: Status,
    flow: Flow,
}

impl Session {
    pub fn new(strategy: Strategy, options: Options, signs: Signs, limits: Limits) -> Session {
        let document = Arc::new(Document::new(options));
        Session { document, strategy, options, signs, limits, worst: Status::Yes, flow: Flow::Go }
    }

    pub fn worst(&self) -> Status {
        self.worst
    }

    pub fn declared_names(&self) -> Vec<String> {
        self.document.declared_names().into_iter().map(String::from).collect()
    }

    /// Whether `entry` stops in the middle of a statement.
    pub fn is_unfinished(&self, entry: &str) -> bool {
        if !is_command(entry) {
            return Document::is_unfinished(entry, self.options);
        }
        let Ok((name, rest)) = request::split(entry) else { return false };
        let command = request::definition(&name).filter(request::takes_statements);
        let options = self.options.goals(takes_goals(&name));
        command.is_some_and(|command| Document::is_unfinished(request::flags(&command, rest).1, options))
    }

    pub fn load_all(&mut self, paths: &[PathBuf], console: &mut Console) -> Flow {
        let outcome = paths.iter().try_for_each(|path| self.load(path, console).or_else(|e| console.report(Err(e))));
        self.finish(outcome, console)
    }

    /// Runs a command or some statements, and shows any failure.
    pub fn enter(&mut self, entry: &str, console: &mut Console) -> Flow {
        let outcome = match entry.trim() {
            _ if is_command(entry) => self.command(entry, console),
            word @ ("quit" | "help") if !self.document.declared_names().contains(&word) => {
                self.command(&format!(":{word}"), console)
            }
            _ => self.statements(Source::new(TYPED, entry), console),
        };
        self.finish(outcome, console)
    }

    fn finish(&mut self, outcome: Result<(), Failure>, console: &mut Console) -> Flow {
        let outcome = outcome.and_then(|()| console.flush());
        if console.is_closed() {
            self.flow = Flow::Quit;
        }
        self.worst = self.worst.max(console.finish(outcome));
        self.flow
    }

    fn command(&mut self, entry: &str, console: &mut Console) -> Result<(), Failure> {
        let (name, rest) = request::split(entry)?;
        match (&*name, rest) {
            ("quit", _) => self.flow = Flow::Quit,
            ("clear", _) => self.document = Arc::new(Document::new(self.options)),
            ("help", "") => console.print(include_str!("../../help/repl-commands.txt"))?,
            ("help", topic) => match request::split(topic)? {
                (name, _) if request::OWN.contains(&&*name) => self.command(":help", console)?,
                (name, _) => self.shared(&name, "-h", console)?,
            },
            ("strategy", "") => console.print(&format!("{}\n", self.strategy))?,
            ("strategy", name) => {
                let names: Vec<&str> = Strategy::ALL.iter().map(|strategy| strategy.name()).collect();
                let unknown = || Failure::usage(format_args!("the strategies are {}", names.join(", ")));
                self.strategy = Strategy::named(name).ok_or_else(unknown)?;
            }
            ("load", "") => return Err(Failure::usage(":load needs a file")),
            ("load", path) if Path::new(path).is_file() => self.load(Path::new(path), console)?,
            ("load", paths) => request::words(paths).iter().try_for_each(|path| self.load(&at_home(path), console))?,
            _ => self.shared(&name, rest, console)?,
        }
        Ok(())
    }

    fn load(&mut self, path: &Path, console: &mut Console) -> Result<(), Failure> {
        self.statements(file::source(path, self.limits)?, console)
    }

    /// Keeps the declarations, and gives each other statement to the command that suits it.
    fn statements(&mut self, source: Source, console: &mut Console) -> Result<(), Failure> {
        let name = source.name().to_string();
        self.read(source, false)?;
        while let Some(kind) = self.document().next_run() {
            let command = match kind {
                "claim" => "check",
                "equation" => "equal",
                _ => "normalize",
            };
            if let Some(command) = self.parse(command, Vec::new(), console)? {
                self.run_on(command, &name, console)?;
                console.flush()?;
            }
        }
        Ok(())
    }

    /// Runs one of the command line's commands.
    fn shared(&mut self, name: &str, rest: &str, console: &mut Console) -> Result<(), Failure> {
        let (words, text) = match request::definition(name).filter(request::takes_statements) {
            Some(definition) => request::flags(&definition, rest),
            None => (request::words(rest), ""),
        };
        let Some(mut command) = self.parse(name, words, console)? else { return Ok(()) };
        let Some(inputs) = command.inputs() else { return command.run(self.limits, console) };
        if ![tdpe_driver::options(), self.options].contains(&inputs.reading.options()) {
            return Err(Failure::usage(
                "--compact and --default-type hold for a whole session: give them to `tdpe repl`",
            ));
        }
        let text = inputs.expressions.drain(..).chain([text.to_string()]).collect::<Vec<_>>().join("\n");
        self.read(Source::new(TYPED, text), takes_goals(name))?;
        if self.document.is_empty() {
            return Err(Failure::usage(format_args!(":{name} needs a statement after its flags; see :help {name}")));
        }
        self.run_on(command, TYPED, console)
    }

    /// Reads flags, with the session's strategy and signs as their defaults. `None` if they only asked for help.
    fn parse(&self, name: &str, words: Vec<String>, console: &mut Console) -> Result<Option<Command>, Failure> {
        let definition = request::definition(name).ok_or_else(|| Failure::usage("there is no such command"))?;
        let has_signs = definition.get_arguments().any(|argument| argument.get_id() == "unicode");
        let signs = [(self.signs.unicode, "--unicode"), (self.signs.ascii, "--ascii")];
        let signs = signs.into_iter().filter(|&(is_set, _)| is_set && has_signs).map(|(_, flag)| flag);
        let operands = if request::takes_statements(&definition) { "STATEMENT" } else { "[ARGUMENTS]" };
        let definition = definition.args_override_self(true).override_usage(format!(":{name} [OPTIONS] {operands}"));
        let definition = definition.mut_args(|argument| {
            let is_for_shell =
                ["files", "expressions", "compact", "default_type"].contains(&argument.get_id().as_str());
            let argument = if is_for_shell { argument.hide(true) } else { argument };
            let is_strategy = argument.get_id() == "strategy" && !argument.get_default_values().is_empty();
            if is_strategy { argument.default_value(self.strategy.name()) } else { argument }
        });
        let words = [name].into_iter().chain(signs).chain(words.iter().map(String::as_str));
        let matches = clap::Command::new("")
            .no_binary_name(true)
            .term_width(120)
            .subcommand(definition)
            .try_get_matches_from(words);
        match matches.and_then(|matches| Command::from_arg_matches(&matches)) {
            Ok(command) => Ok(Some(command)),
            Err(error) if error.use_stderr() => Err(Failure::Flags(error)),
            Err(help) => console.print(&help.to_string()).map(|()| None),
        }
    }

    fn run_on(&self, mut command: Command, name: &str, console: &mut Console) -> Result<(), Failure> {
        if let Some(inputs) = command.inputs() {
            inputs.parsed = Some(Input { name: name.to_string(), document: self.document.clone() });
        }
        command.run(self.limits, console)
    }

    fn read(&mut self, source: Source, has_goals: bool) -> Result<(), Failure> {
        self.document().expect_goals(has_goals);
        let budget = Budget::new(self.limits);
        Ok(self.document().continue_with(source, &budget)?)
    }

    fn document(&mut self) -> &mut Document {
        Arc::get_mut(&mut self.document).expect("a command keeps nothing after it ends")
    }
}

fn takes_goals(command: &str) -> bool {
    command == "prove"
}

/// There is no shell here to expand `~`.
fn at_home(path: &str) -> PathBuf {
    path.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest))).unwrap_or_else(|| path.into())
}
