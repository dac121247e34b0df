//! What the Tab key offers.

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};
use tdpe_core::{AnyRule, Strategy};

use super::request;

const KEYWORDS: &str = "absurd assume bool bot case def else false fst if in inl inr iszero let match nat natrec of pred \
    reset shift snd succ then true type unit with";

pub struct Completion {
    declared: Vec<String>,
}

impl Completion {
    pub fn new(declared: Vec<String>) -> Completion {
        Completion { declared }
    }
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        let word = typed.rsplit(char::is_whitespace).next().unwrap_or("");
        let name = typed.rsplit(|c: char| !c.is_alphanumeric() && !"_'".contains(c) || c == 'λ').next().unwrap_or("");
        let command = request::split(typed).ok().filter(|_| request::is_command(typed)).map(|(name, _)| name);
        let (stem, mut choices): (&str, Vec<String>) = match command.as_deref() {
            _ if word.starts_with(':') && word == typed.trim_start() => (&word[1..], request::names()),
            Some(command) if word.starts_with('-') && !word.starts_with("->") => {
                let definition = request::definition(command);
                let flags =
                    definition.iter().flat_map(|known| known.get_arguments()).filter_map(|flag| flag.get_long());
                (word, flags.map(|flag| format!("--{flag}")).collect())
            }
            Some("load" | "grade" | "verify") => return FilenameCompleter::new().complete_path(line, cursor),
            Some("help") => (name, request::names()),
            Some("strategy") => (word, Strategy::ALL.iter().map(Strategy::to_string).collect()),
            Some("rules") => (word, AnyRule::ALL.iter().map(AnyRule::to_string).collect()),
            _ => (name, KEYWORDS.split(' ').map(String::from).chain(self.declared.iter().cloned()).collect()),
        };
        choices.retain(|choice| choice.starts_with(stem));
        choices.sort();
        let pair = |choice: String| Pair { replacement: choice.clone(), display: choice };
        Ok((cursor - stem.len(), choices.into_iter().map(pair).collect()))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}

impl Validator for Completion {}

impl Helper for Completion {}
