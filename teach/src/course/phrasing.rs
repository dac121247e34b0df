//! The ways that people introduce an answer, and spell a type, which the notation does not have.

use super::Kind;
use super::lines::{is_among, is_in_word, words};

const LEAD_INS: [&str; 12] = [
    "the answer is",
    "my answer is",
    "final answer",
    "the normal form is",
    "normal form",
    "the type is",
    "the result is",
    "result",
    "solution",
    "proof",
    "term",
    "value",
];

/// Other languages' names for our types. Read as atoms, they would pass for type variables.
const TYPE_NAMES: [(&str, &str); 7] = [
    ("bool", "bool"),
    ("boolean", "bool"),
    ("unit", "unit"),
    ("nat", "nat"),
    ("int", "nat"),
    ("integer", "nat"),
    ("ℕ", "nat"),
];

const FOREIGN_TYPES: &str = "string str char float double real";

/// What follows a phrase such as `Proof:` or `The answer is`, if `line` starts with one.
pub(super) fn after_lead_in(line: &str) -> Option<&str> {
    LEAD_INS.iter().find_map(|phrase| {
        let rest = after_phrase(line, phrase)?;
        // In lower case, `proof: a |- proof` has a context.
        let is_label = rest.starts_with(':') && (line.starts_with(char::is_uppercase) || phrase.contains(' '));
        (is_label || phrase.ends_with(" is") && rest.starts_with(' ')).then(|| rest.trim_start_matches([':', ' ']))
    })
}

/// What follows `phrase` at the start of `text`, in either case.
pub(super) fn after_phrase<'t>(text: &'t str, phrase: &str) -> Option<&'t str> {
    text.split_at_checked(phrase.len()).filter(|(start, _)| start.eq_ignore_ascii_case(phrase)).map(|(_, rest)| rest)
}

/// `answer` without a copy of the question before it, as in `\x. x : a -> a` or `1 + 1 ~> 2`.
pub(super) fn without_question<'t>(answer: &'t str, question: &str, kind: Kind) -> &'t str {
    let signs: &[&str] = match kind {
        Kind::Type => &[":"],
        Kind::Normalize => &["~>", "⇝", "->", "→", "=>", "==", "="],
        _ => &[],
    };
    let mut letters = question.chars().filter(|c| !c.is_whitespace());
    let rest = letters.try_fold(answer, |rest, c| rest.trim_start().strip_prefix(c)).unwrap_or(answer).trim_start();
    signs.iter().find_map(|sign| rest.strip_prefix(sign)).map_or(answer, str::trim_start)
}

/// A type in our spelling, without a `forall` before it. A word of `known`, the lecturer's text, is left alone.
pub(super) fn respelled(mut answer: &str, known: &str) -> String {
    while let Some((bound, body)) =
        ["forall ", "∀"].iter().find_map(|sign| answer.trim_start().strip_prefix(sign)?.split_once(['.', ',']))
        && bound.chars().all(|c| is_in_word(c) || c == ' ')
    {
        answer = body.trim_start();
    }
    let respell = |piece: &str| {
        let (word, sign) = piece.split_at(piece.trim_end_matches(|c| !is_in_word(c)).len());
        let ours = TYPE_NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        match (ours, word.strip_prefix('\'')) {
            (Some((_, ours)), _) if !mentions(known, word) => format!("{ours}{sign}"),
            (_, Some(variable)) => format!("{variable}'{sign}"),
            _ if word == "_" => format!("?{sign}"),
            _ => piece.to_string(),
        }
    };
    answer.split_inclusive(|c| !is_in_word(c)).map(respell).collect()
}

/// Whether `answer` names a particular type that we lack, and which the lecturer's text does not mention.
pub(super) fn has_foreign_type(answer: &str, known: &str) -> bool {
    words(answer).any(|word| is_among(word, FOREIGN_TYPES) && !mentions(known, word))
}

fn mentions(text: &str, word: &str) -> bool {
    words(text).any(|own| own == word)
}
