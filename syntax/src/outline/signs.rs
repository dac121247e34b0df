//! The parts of one line, as far as its signs alone can tell them.

use crate::outline::names::{Named, named};
use crate::reading::name::continues_name;
use crate::reading::token::is_blank;

const TURNSTILES: [&str; 2] = ["|-", "⊢"];

/// The offset of the first turnstile.
pub(super) fn turnstile(text: &str) -> Option<usize> {
    TURNSTILES.iter().filter_map(|sign| text.find(sign)).min()
}

/// A line without its comment, the space at its end, or a stop after its rule.
pub(super) fn content(line: &str) -> &str {
    let text = line.split("--").next().unwrap_or("").trim_end_matches(is_blank);
    text.strip_suffix(['.', ',', ';']).filter(|text| text.ends_with(']')).unwrap_or(text)
}

/// Undoes a word processor's dashes. One that stands where a comment can start was `--`.
pub(super) fn plain_dashes(line: &str) -> String {
    const DASHES: [char; 7] = ['‐', '‑', '‒', '–', '—', '―', '−'];
    let starts_comment = |&(before, after): &(&str, &str)| {
        let may_start = !before.is_empty() || !has_notation(after);
        may_start && after.starts_with(is_blank) && turnstile(&after.replace(DASHES, "-")).is_none()
    };
    let (before, rest) = line.split_at(line.find(']').map_or(0, |offset| offset + 1));
    let comment =
        rest.trim_start_matches(is_blank).strip_prefix(['–', '—']).map(|after| (before, after)).filter(starts_comment);
    let line = comment.map_or(line.to_owned(), |(before, after)| format!("{before} --{after}")).replace(DASHES, "-");
    // Doubled dashes are part of a sign if that leaves the step its rule, and a comment would not.
    let shortened = line.replace("-->", " ->").replace("|--", "|-");
    let has_rule = |line: &str| split_rule(content(line)).is_some();
    if !content(&line).is_empty() && !has_rule(&line) && has_rule(&shortened) { shortened } else { line }
}

/// Whether `text` may be meant for a step, however wrong. No such line is ever passed over.
pub(super) fn has_notation(text: &str) -> bool {
    // In `Group 3: Ada`, `note: none` and `right?` these signs are those of prose. In `x: a` and `f ?` they are not.
    let mut start = text.chars();
    let is_sentence = start.next().is_some_and(char::is_uppercase) && start.next().is_some_and(char::is_alphabetic);
    let is_loose = |(offset, _)| {
        let letters = text[..offset].chars().rev().take(3).take_while(|c| c.is_alphanumeric()).count();
        letters < if is_sentence { 1 } else { 3 }
    };
    turnstile(text).is_some()
        || text.contains(['\\', 'λ', '→', '⊥', '⟨', '∨', '∧', '¬', '∈', '|'])
        || text.contains("->")
        || text.match_indices([':', '∶', '?']).any(is_loose)
        || split_rule(text).is_some_and(|(_, name)| named(name).is_some())
}

/// Whether a line of `text` has a hole or names a rule, as no statement does.
pub fn is_outline(text: &str) -> bool {
    let names_rule = |line: &str| {
        // In a statement, `f (app)` may be a call.
        let is_sure = |judgment| line.ends_with(']') || ends_with_type(judgment);
        split_rule(line).is_some_and(|(judgment, name)| is_sure(judgment) && named(name).is_some())
    };
    text.lines().map(content).any(|line| line.contains('?') || names_rule(line))
}

fn ends_with_type(judgment: &str) -> bool {
    judgment.rsplit_once([':', '∶']).is_some_and(|(_, formula)| {
        let is_balanced = formula.matches('(').count() == formula.matches(')').count();
        is_balanced && turnstile(formula).is_none() && !formula.contains(['.', '='])
    })
}

/// The judgment, and the name in a final `[lam]`, `(lam)`, `by lam` or `lam`.
pub(super) fn split_rule(text: &str) -> Option<(&str, &str)> {
    // Where the last word may be the judgment's own, it is a rule only if it follows a finished type.
    let is_finished = |judgment: &str| {
        let has_parts = judgment.contains([':', '∶', '?']) || turnstile(judgment).is_some();
        has_parts && judgment.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")?'′_⊥⟂⊤".contains(c))
    };
    let (judgment, name) = if let Some(text) = text.strip_suffix(']') {
        text.rsplit_once('[')?
    } else if let Some(text) = text.strip_suffix(')') {
        let (judgment, name) = text.rsplit_once('(')?;
        let is_word = name.trim().chars().all(|c| c.is_alphanumeric() || c == '?' || c == '-');
        (is_finished(judgment) && (is_word || named(name).is_some())).then_some((judgment, name))?
    } else {
        let (rest, name) = text.rsplit_once(is_blank)?;
        let by = rest.trim_end_matches(is_blank).rsplit_once(is_blank).filter(|(_, by)| by.eq_ignore_ascii_case("by"));
        let is_set_off = rest.ends_with(is_blank) && name.starts_with(continues_name) && !text.contains('?');
        let is_alone = is_finished(rest) && (is_set_off || named(name).is_some());
        (by.map(|(judgment, _)| judgment).or(is_alone.then_some(rest))?, name)
    };
    Some((judgment.trim_end_matches(is_blank), name.trim()))
}

/// The length of the indentation, with any number or bullet in it, such as `3.`, `(3)`, `1.2` or `-`.
pub(super) fn margin(line: &str) -> usize {
    let text = line.trim_start_matches(is_blank);
    let (word, rest) = text.split_once(is_blank).unwrap_or((text, ""));
    let is_number = |text: &str| text.split('.').all(|part| part.parse::<u32>().is_ok());
    let closed = word.strip_suffix(['.', ')']).is_some_and(is_number);
    let bracketed = word.strip_prefix(['(', '[']).and_then(|word| word.strip_suffix([')', ']'])).is_some_and(is_number);
    // A judgment too may start with a number, as a term or as a type.
    let is_apart = word.contains('.') || text[word.len()..].starts_with("  ") || text[word.len()..].starts_with('\t');
    let open = word.strip_suffix(':').is_some_and(is_number) || (is_number(word) && is_apart);
    let rest = rest.trim_start_matches(is_blank);
    let is_label =
        closed || matches!(word, "-" | "*" | "•" | "◦" | ">") || ((bracketed || open) && turnstile(rest).is_some());
    line.len() - if is_label && !rest.is_empty() { rest } else { text }.len()
}

/// Whether `text` starts as a heading or a code fence does.
pub(super) fn starts_heading(text: &str) -> bool {
    const WORDS: &str = "problem exercise question q answer solution task part sheet homework assignment name student";
    let word = text.trim_start_matches(['*', '_']).split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
    let is_numbered = || word.len() > 1 || text[word.len()..].starts_with(|c: char| c.is_ascii_digit());
    ["#", "```", "~~~"].iter().any(|sign| text.starts_with(sign))
        || (WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word)) && is_numbered())
}

/// The rule that a step names before references to other lines, as in `app 1, 2`.
pub(super) fn cited_rule(text: &str) -> Option<Named> {
    let text = text.trim_end_matches(|c: char| c.is_ascii_digit() || ",()] ".contains(c));
    named(text.rsplit([' ', '[', '(']).next()?)
}
