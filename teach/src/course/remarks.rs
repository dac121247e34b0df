//! Telling a term or a type from the words round it.

use tdpe_syntax::{Error, Source};

use super::key::NO_TYPE;
use super::lines::{self, Line, content, words};

/// The ways to say that a term has no type.
const NO_TYPES: [&str; 7] = [NO_TYPE, "no type", "untypable", "untypeable", "not typable", "ill-typed", "ill typed"];

/// Words that start an answer, or offer another.
const OFFERS: &str = "or maybe perhaps either else otherwise alternatively actually correction answer \
                      nat bool unit true false";

/// The answer without its comments, Markdown, remarks and final stop, and a note for each remark. `known` is the
/// lecturer's text, whose names an answer may use.
pub(super) fn separate(answer: &Source, known: &str) -> (Source, Vec<Error>) {
    let lines = Vec::from_iter(placed(answer).map(|line| line.with(undressed(line.text))));
    let written = lines.iter().map(|line| line.text).filter(|text| has_signs(text));
    let names = written.chain([known]).flat_map(words).collect::<rustc_hash::FxHashSet<_>>();
    let is_remark = |line: &Line<'_>| {
        let text = line.text.trim_start_matches(['#', '*', '_']).trim_end_matches(['*', '_']);
        let first = words(text).next().unwrap_or("");
        let is_sentence = text.starts_with(char::is_uppercase) && (first.len() > 1 || words(text).nth(2).is_some());
        let is_prose = line.text.starts_with('#') || is_sentence && (first.len() == 1 || !names.contains(first));
        is_prose && !has_signs(text) && !is_offer(text) && after_no_type(text).is_none()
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
    (kept.with_text(kept.text().strip_suffix('.').unwrap_or(kept.text())), skipped)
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
    let rest = NO_TYPES.iter().find_map(|phrase| {
        text.split_at_checked(phrase.len()).filter(|(start, _)| start.eq_ignore_ascii_case(phrase))
    })?;
    let rest = rest.1.trim_start_matches(' ');
    let is_reason = rest.starts_with(['(', ',', ':', ';', '.', '–', '—'])
        || ["- ", "because ", "since ", "as "].iter().any(|start| rest.starts_with(start));
    (rest.is_empty() || is_reason && !rest.contains('\n')).then(|| rest.trim_start_matches([',', ':', ';', '.', ' ']))
}

pub(super) fn is_offer(text: &str) -> bool {
    words(text).next().is_some_and(|first| OFFERS.split(' ').any(|word| word.eq_ignore_ascii_case(first)))
}

/// The lines of `answer`, with the numbers that they have in the student's file.
fn placed(answer: &Source) -> impl Iterator<Item = Line<'_>> {
    lines::lines(answer).map(|line| Line { number: answer.first_line() + line.number - 1, ..line })
}

fn has_signs(text: &str) -> bool {
    text.contains(['\\', 'λ', '>', '→', '⊢', '|', '<', '⟨', '=', '+', '∨', '*', '∧', '×', '~', '¬', '⊥'])
}
