//! Telling a term or a type from the words round it.

use tdpe_syntax::{Error, Source};

use super::key::NO_TYPE;
use super::lines::{self, Line, content, is_among, words};
use super::phrasing::{after_lead_in, after_phrase, respelled, without_question};
use super::{Kind, Problem};

/// The ways to say that a term has no type.
const NO_TYPES: [&str; 7] = [NO_TYPE, "no type", "untypable", "untypeable", "not typable", "ill-typed", "ill typed"];

/// Words that start an answer, or offer another.
const OFFERS: &str = "or maybe perhaps either else otherwise alternatively actually correction answer \
                      nat bool unit true false";

/// A number after one of these words is no answer.
const PLACES: &str = "lecture week page slide chapter section problem exercise question homework sheet example rule";

/// The answer without its comments, Markdown, remarks and final stop, and a note for each remark. `known` is the
/// lecturer's text, whose names an answer may use.
pub(super) fn separate(answer: &Source, problem: &Problem, known: &str) -> (Source, Vec<Error>) {
    // Read as a comment, the arrow would cut `nat --> nat` to `nat`.
    let answer = answer.with_text(&answer.text().replace("-->", "->").replace("—>", "->"));
    let mut lines = Vec::from_iter(placed(&answer).map(|line| line.with(undressed(line.text))));
    let plain = rustc_hash::FxHashSet::from_iter(lines.iter().map(|line| line.text));
    for line in &mut lines {
        // An answer that is only repeated is not a second one.
        if let Some(rest) = after_lead_in(line.text).map(undressed) {
            line.text = if plain.contains(rest.trim_end_matches('.')) { "" } else { rest };
        }
    }
    let written = lines.iter().map(|line| line.text).filter(|text| has_signs(text));
    let names = written.chain([known]).flat_map(words).collect::<rustc_hash::FxHashSet<_>>();
    let is_remark = |line: &Line<'_>| {
        let text = line.text.trim_start_matches(['#', '*', '_']).trim_end_matches(['*', '_']);
        let first = words(text).next().unwrap_or("");
        let is_sentence = text.starts_with(char::is_uppercase) && (first.len() > 1 || words(text).nth(2).is_some());
        let is_prose = line.text.starts_with('#') || is_sentence && (first.len() == 1 || !names.contains(first));
        is_prose
            && !has_signs(text)
            && !is_offer(text)
            && !ends_in_answer(text, problem)
            && after_no_type(text).is_none()
    };
    // Words that stand alone are all the answer that there is.
    let has_answer = lines.iter().any(|line| !line.is_blank() && !is_remark(line));
    let (mut kept, mut skipped) = (Vec::new(), Vec::new());
    for line in &lines {
        let is_skipped = has_answer && is_remark(line);
        skipped.extend(is_skipped.then(|| line.error("skipped: this is no part of the answer")));
        kept.push(if is_skipped { line.with("") } else { *line });
    }
    let kept = without_placeholder(&lines::source(&kept));
    let bare = without_question(kept.text().strip_suffix('.').unwrap_or(kept.text()), problem.question(), problem.kind);
    match problem.kind == Kind::Type && after_no_type(bare).is_none() {
        true => (kept.with_text(&respelled(bare, known)), skipped),
        false => (kept.with_text(bare), skipped),
    }
}

/// Whether a sentence ends in a word that could be the whole answer, as `Sorry, I meant 5` does.
fn ends_in_answer(sentence: &str, problem: &Problem) -> bool {
    let words = Vec::from_iter(words(sentence));
    let [.., before, last] = words[..] else { return false };
    match problem.kind {
        Kind::Normalize if last.starts_with(|c: char| c.is_ascii_digit()) => !is_among(before, PLACES),
        Kind::Normalize => is_among(last, "true false"),
        Kind::Type => is_among(last, "nat int bool unit none untypable untypeable"),
        _ => false,
    }
}

/// `answer` without the sheet's `?`, if that was left above it.
pub(super) fn without_placeholder(answer: &Source) -> Source {
    let lines = Vec::from_iter(placed(answer).skip_while(|line| line.is_blank()));
    match &lines[..] {
        [first, rest @ ..] if content(first.text).trim() == "?" && !rest.iter().all(|line| line.is_blank()) => {
            lines::source(rest)
        }
        _ => answer.clone(),
    }
}

/// A line without its comment or its backquotes. A code fence is empty.
pub(super) fn undressed(line: &str) -> &str {
    let text = content(line);
    let quoted = text.trim_start().strip_prefix('`').and_then(|rest| rest.trim_end_matches('.').strip_suffix('`'));
    match quoted.map(|inside| inside.trim_matches('`')) {
        Some(inside) if !inside.contains('`') => inside,
        _ if text.trim_start().starts_with("```") => "",
        _ => text,
    }
}

/// If `text` starts by saying that there is no type, the reason that it goes on to give, which may be empty.
pub(super) fn after_no_type(text: &str) -> Option<&str> {
    let text = text.trim();
    let rest = NO_TYPES.iter().find_map(|phrase| after_phrase(text, phrase))?;
    // A reason may be on the next line only if it says that it is one.
    let below = rest.trim_start_matches(['.', ',']).trim_start();
    let is_below = ["because ", "since "].iter().any(|start| after_phrase(below, start).is_some());
    let rest = if is_below { below } else { rest.trim_start_matches(' ') };
    let is_reason = is_below
        || rest.starts_with(['(', ',', ':', ';', '.', '–', '—'])
        || ["- ", "as "].iter().any(|start| rest.starts_with(start));
    (rest.is_empty() || is_reason && !rest.contains('\n')).then(|| rest.trim_start_matches([',', ':', ';', '.', ' ']))
}

pub(super) fn is_offer(text: &str) -> bool {
    words(text).next().is_some_and(|first| is_among(first, OFFERS))
}

/// The lines of `answer`, with the numbers that they have in the student's file.
fn placed(answer: &Source) -> impl Iterator<Item = Line<'_>> {
    lines::lines(answer).map(|line| Line { number: answer.first_line() + line.number - 1, ..line })
}

fn has_signs(text: &str) -> bool {
    text.contains(['\\', 'λ', '>', '→', '⊢', '|', '<', '⟨', '=', '+', '∨', '*', '∧', '×', '~', '¬', '⊥'])
}
