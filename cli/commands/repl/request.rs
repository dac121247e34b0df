//! Taking `:derive --format outline TERM` apart, with the command line's own definitions of the flags.

use clap::{Arg, Subcommand};

use crate::commands::Command;
use crate::failure::Failure;

/// The commands that only the REPL has.
pub const OWN: [&str; 5] = ["load", "strategy", "clear", "help", "quit"];

/// The commands that the REPL shares with the command line.
pub fn shared() -> Vec<clap::Command> {
    let all = Command::augment_subcommands(clap::Command::new("tdpe"));
    let is_useful = |command: &&clap::Command| !matches!(command.get_name(), "repl" | "completions" | "man");
    all.get_subcommands().filter(is_useful).cloned().collect()
}

pub fn names() -> Vec<String> {
    OWN.map(String::from).into_iter().chain(shared().iter().map(|command| command.get_name().to_string())).collect()
}

/// A line such as `  : a -> a` goes on with a statement, and is no command.
pub fn is_command(line: &str) -> bool {
    line.trim_start().strip_prefix(':').is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '?'))
}

/// The whole name of the command that `entry` starts with, and the rest of it.
pub fn split(entry: &str) -> Result<(String, &str), Failure> {
    let entry = entry.trim_start().trim_start_matches(':');
    let (word, rest) = entry.split_at(entry.find(|c: char| !c.is_alphanumeric() && c != '?').unwrap_or(entry.len()));
    let word = match word {
        "?" => "help",
        "normalise" => "normalize",
        "type" | "t" => "check",
        "exit" => "quit",
        _ => word,
    };
    match &names().into_iter().filter(|name| name.starts_with(word)).collect::<Vec<_>>()[..] {
        [name] => Ok((name.clone(), rest.trim())),
        [] => Err(Failure::usage(format_args!("there is no command :{word:.40}; :help lists them"))),
        several => Err(Failure::usage(format_args!(":{word} could be :{}", several.join(" or :")))),
    }
}

pub fn definition(name: &str) -> Option<clap::Command> {
    shared().into_iter().find(|command| command.get_name() == name)
}

pub fn takes_statements(command: &clap::Command) -> bool {
    command.get_arguments().any(|argument| argument.get_id() == "files")
        && command.get_arguments().any(|argument| argument.get_id() == "expressions")
}

/// The flags at the start of `text` with their values, and the statement after them. No statement starts with `-`.
pub fn flags<'t>(command: &clap::Command, mut text: &'t str) -> (Vec<String>, &'t str) {
    let mut flags = Vec::new();
    while text.starts_with('-')
        && let Some(flag) = word(&mut text)
        && flag != "--"
    {
        let is_named = |argument: &&Arg| {
            let longs = argument.get_long().into_iter().chain(argument.get_all_aliases().unwrap_or_default());
            let mut spellings =
                longs.map(|long| format!("--{long}")).chain(argument.get_short().map(|c| format!("-{c}")));
            spellings.any(|spelling| spelling == flag)
        };
        let takes_value = command.get_arguments().find(is_named).is_some_and(|known| known.get_action().takes_values());
        flags.push(flag);
        if takes_value {
            flags.extend(word(&mut text));
        }
    }
    (flags, text)
}

pub fn words(mut text: &str) -> Vec<String> {
    std::iter::from_fn(|| word(&mut text)).collect()
}

/// Takes the first word. Quotes round it, or `\` before a space, keep its spaces; any other `\` may be a lambda.
fn word(text: &mut &str) -> Option<String> {
    let (word, rest) = match text.chars().next()? {
        quote @ ('"' | '\'') => {
            let (word, rest) = text[1..].split_once(quote).unwrap_or((&text[1..], ""));
            (word.to_string(), rest)
        }
        _ => {
            let ends = |&(at, c): &(usize, char)| c.is_whitespace() && !text[..at].ends_with('\\');
            let (word, rest) = text.split_at(text.char_indices().find(ends).map_or(text.len(), |(at, _)| at));
            (word.replace("\\ ", " "), rest)
        }
    };
    *text = rest.trim_start();
    Some(word)
}
