//! `tdpe repl`.

mod completion;
mod keyboard;
mod request;
mod session;

use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

use clap::Args;
use tdpe_limits::{Limit, Limits};
use tdpe_syntax::Source;

use self::keyboard::Keyboard;
use self::request::is_command;
use self::session::{Flow, Session};
use crate::console::{Console, Report};
use crate::failure::{Failure, not_interrupted};
use crate::input::Reading;
use crate::options::{Signs, StrategyOption};

/// Work with terms and definitions line by line
#[derive(Args)]
#[command(after_help = include_str!("../../help/repl.txt"))]
pub struct Arguments {
    /// Files to load first
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    strategy: StrategyOption,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    signs: Signs,
    /// Where to keep the history [default: $TDPE_HISTORY, or tdpe/history in your data folder]
    #[arg(long, value_name = "FILE")]
    history: Option<PathBuf>,
    /// Neither read nor write a history
    #[arg(long, conflicts_with = "history")]
    no_history: bool,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let mut session = Session::new(self.strategy.strategy, self.reading.options(), self.signs, limits);
        if !io::stdin().is_terminal() {
            return self.script(&mut session, limits, console);
        }
        let mut keyboard = Keyboard::new(self.history(), console)?;
        console.print(concat!("tdpe ", env!("CARGO_PKG_VERSION"), ". Type a term, or :help. Ctrl-D quits.\n"))?;
        let mut flow = session.load_all(&self.files, console);
        while flow == Flow::Go
            && let Some(entry) = keyboard.read(&session, console)?
        {
            flow = session.enter(&entry, console);
        }
        Ok(())
    }

    /// Reads entries from a pipe, with no prompts. The status is the worst of theirs.
    fn script(&self, session: &mut Session, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let (mut flow, mut entry) = (session.load_all(&self.files, console), String::new());
        let mut lines = VecDeque::new();
        while flow == Flow::Go && not_interrupted().is_ok() {
            if lines.is_empty() {
                lines = piped_lines(limits)?;
            }
            let line = lines.pop_front();
            let ends_entry = line.as_deref().is_none_or(|line| line.trim().is_empty() || is_command(line));
            if ends_entry && !entry.is_empty() {
                flow = session.enter(&std::mem::take(&mut entry), console);
            }
            let Some(line) = line else { break };
            entry += &line;
            if flow == Flow::Go && !session.is_unfinished(&entry) {
                flow = session.enter(&std::mem::take(&mut entry), console);
            }
        }
        let mut report = Report::default();
        report.status = session.worst();
        console.report(Ok(report))
    }

    fn history(&self) -> Option<PathBuf> {
        let chosen = self.history.clone().or_else(|| std::env::var_os("TDPE_HISTORY").map(PathBuf::from));
        let path = chosen.or_else(|| Some(dirs::data_dir()?.join("tdpe").join("history")));
        path.filter(|path| !self.no_history && *path != *"")
    }
}

/// The next line, or all the rest if the text is UTF-16, whose lines do not end at a byte of their own.
fn piped_lines(limits: Limits) -> Result<VecDeque<String>, Failure> {
    let unreadable = |error: io::Error| Failure::io("read standard input", &error);
    let mut bytes = Vec::new();
    let mut input = io::stdin().lock().take(limits.get(Limit::Input).saturating_add(1));
    input.read_until(b'\n', &mut bytes).map_err(unreadable)?;
    if matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
        input.read_to_end(&mut bytes).map_err(unreadable)?;
    }
    limits.admit(Limit::Input, bytes.len() as u64)?;
    Ok(Source::decode("<stdin>", bytes)?.text().split_inclusive('\n').map(String::from).collect())
}
