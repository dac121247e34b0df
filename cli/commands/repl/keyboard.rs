//! Reading entries from a terminal, with editing, history and Ctrl-C.

use std::collections::VecDeque;
use std::fs;
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::completion::Completion;
use super::request::is_command;
use super::session::Session;
use crate::console::Console;
use crate::failure::{Failure, not_interrupted};

const PROMPT: &str = "tdpe> ";
const CONTINUATION: &str = "  ... ";
const HISTORY_ENTRIES: usize = 2000;

pub struct Keyboard {
    editor: Editor<Completion, FileHistory>,
    history: Option<PathBuf>,
    /// The entries of a paste that have not run yet.
    pasted: VecDeque<String>,
}

impl Keyboard {
    pub fn new(mut history: Option<PathBuf>, console: &mut Console) -> Result<Keyboard, Failure> {
        // At the prompt the editor reads Ctrl-C as a key, so the signal comes only while something runs.
        ctrlc::set_handler(tdpe_limits::interrupt)
            .map_err(|error| Failure::usage(format_args!("cannot catch Ctrl-C: {error}")))?;
        let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_ENTRIES);
        let mut editor = Editor::with_config(config.map_err(unusable)?.build()).map_err(unusable)?;
        if let Some(path) = history.as_ref().filter(|path| path.exists())
            && let Err(error) = editor.load_history(path)
        {
            console.note(None, &format!("cannot read the history in {}, so none is kept: {error}", path.display()))?;
            history = None;
        }
        Ok(Keyboard { editor, history, pasted: VecDeque::new() })
    }

    /// The next entry, or `None` after Ctrl-D. An empty line gives up on an unfinished one, and Ctrl-C drops it.
    pub fn read(&mut self, session: &Session, console: &mut Console) -> Result<Option<String>, Failure> {
        self.editor.set_helper(Some(Completion::new(session.declared_names())));
        console.flush()?;
        if not_interrupted().is_err() {
            self.pasted.clear();
        }
        let mut text = String::new();
        while self.pasted.is_empty() {
            let line = match self.editor.readline(if text.is_empty() { PROMPT } else { CONTINUATION }) {
                Ok(line) => line,
                Err(ReadlineError::Interrupted) => {
                    text.clear();
                    continue;
                }
                Err(ReadlineError::Eof) => return Ok(None),
                Err(error) => return Err(unusable(error)),
            };
            tdpe_limits::resume();
            text += &line;
            let entries = entries(&text, session);
            if !line.trim().is_empty() && entries.back().is_some_and(|last| session.is_unfinished(last)) {
                text.push('\n');
            } else {
                self.remember(std::mem::take(&mut text).trim_end(), console)?;
                self.pasted = entries;
            }
        }
        Ok(self.pasted.pop_front())
    }

    /// The history is written at once, so that it outlives a crash and two sessions can share it.
    fn remember(&mut self, text: &str, console: &mut Console) -> Result<(), Failure> {
        let is_new = self.editor.add_history_entry(text).map_err(unusable)?;
        let Some(path) = self.history.as_ref().filter(|_| is_new) else { return Ok(()) };
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all).map_err(ReadlineError::from);
        if let Err(error) = folder.and_then(|()| self.editor.append_history(path)) {
            console.note(None, &format!("cannot keep the history in {}: {error}", path.display()))?;
            self.history = None;
        }
        Ok(())
    }
}

/// Cuts a paste before and after each command. Statements stay together, since their layout matters.
fn entries(text: &str, session: &Session) -> VecDeque<String> {
    let mut entries = VecDeque::<String>::new();
    for line in text.split_inclusive('\n') {
        match entries.back_mut() {
            Some(last) if !is_command(line) && (!is_command(last) || session.is_unfinished(last)) => *last += line,
            _ => entries.push_back(line.to_string()),
        }
    }
    entries
}

fn unusable(error: ReadlineError) -> Failure {
    Failure::usage(format_args!("cannot use the terminal: {error}"))
}
