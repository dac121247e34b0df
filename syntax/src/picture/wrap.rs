//! Cutting text into lines, where its structure allows.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::picture::signs::{Token, tokens};

/// The offset of a space at which a line may end, and how bad a place that is.
type Break = (usize, usize);

/// Cuts a judgment into lines of at most `width` columns. A phrase such as `inr v.` or `x : a` stays whole.
pub(super) fn wrap_formula(text: &str, width: usize) -> Vec<&str> {
    wrap(text, width, formula_breaks)
}

/// Fills lines of at most `width` columns with words. Formulas are in backquotes.
pub(super) fn wrap_prose(text: &str, width: usize) -> Vec<&str> {
    wrap(text, width, |text| {
        let (mut breaks, mut start) = (Vec::new(), 0);
        for (number, part) in text.split('`').enumerate() {
            match number % 2 {
                0 => breaks.extend(part.match_indices(' ').map(|(offset, _)| (start + offset, 0))),
                _ => breaks.extend(formula_breaks(part).into_iter().map(|(offset, _)| (start + offset, 0))),
            }
            start += part.len() + 1;
        }
        breaks
    })
}

fn formula_breaks(text: &str) -> Vec<Break> {
    const LAST_RESORT: usize = 1000;
    let mut is_in_context = text.contains('⊢') || text.contains("|-") || text.contains(" = ");
    let (mut breaks, mut offset, mut depth, mut is_in_binder) = (Vec::new(), 0, 0usize, false);
    let (mut tokens, mut previous) = (tokens(text).peekable(), (Token::Sign, ""));
    while let Some((kind, token)) = tokens.next() {
        match (kind, token, previous.1) {
            (Token::Turnstile, ..) => is_in_context = false,
            (_, "(" | "⟨", _) => depth += 1,
            (_, ")" | "⟩", _) => depth = depth.saturating_sub(1),
            (_, "λ" | "\\", _) => is_in_binder = true,
            (_, ".", _) => is_in_binder = false,
            _ => {}
        }
        if let (" ", Some(&next)) = (token, tokens.peek()) {
            let cost = match (previous, next) {
                (_, (Token::Turnstile, _)) => Some(0),
                ((_, ","), _) if is_in_context => Some(1),
                (_, (_, ":")) => (!is_in_context).then_some(1),
                ((Token::Turnstile, _) | (_, ":" | "|"), _) => None,
                (_, (_, "|" | "of" | "then" | "else" | "in")) => Some(2 + depth),
                (_, (_, "→" | "∨" | "∧" | "+" | "-" | "*" | "=" | "≤")) => None,
                ((Token::Keyword, _), (_, next)) => (next == "(").then_some(LAST_RESORT),
                _ if is_in_binder => Some(LAST_RESORT),
                ((_, "." | "," | "→" | ">"), _) => Some(3 + depth),
                _ => Some(5 + depth),
            };
            breaks.extend(cost.map(|cost| (offset, cost)));
        }
        (offset, previous) = (offset + token.len(), (kind, token));
    }
    breaks
}

fn wrap(text: &str, width: usize, breaks: impl FnOnce(&str) -> Vec<Break>) -> Vec<&str> {
    if text.len() <= width || text.width() <= width {
        return vec![text];
    }
    let (breaks, mut lines, mut rest) = (breaks(text), Vec::new(), text);
    while let Some(end) = overflow(rest, width) {
        let start = text.len() - rest.len();
        let up_to = |last: usize| breaks.partition_point(|&(offset, _)| offset <= start + last);
        // The best place that leaves no very short line, or else the last place of any kind.
        let best = breaks[up_to(end / 2)..up_to(end)].iter().rev().min_by_key(|(_, cost)| cost);
        let allowed = best.or(breaks[up_to(0)..up_to(end)].last()).map(|(offset, _)| offset - start);
        let after = |sign: char| rest[..end].rfind(sign).map(|offset| offset + 1).filter(|&cut| cut > end / 3);
        let cut = allowed.or_else(|| after(',').max(after('('))).unwrap_or(end);
        lines.push(rest[..cut].trim_end());
        rest = rest[cut..].trim_start();
    }
    lines.extend(Some(rest).filter(|rest| !rest.is_empty()));
    lines
}

/// The offset of the first character past `width` columns.
fn overflow(text: &str, width: usize) -> Option<usize> {
    let mut columns = 0;
    let is_past = |&(offset, c): &(usize, char)| {
        columns += c.width().unwrap_or(1);
        columns > width && offset > 0
    };
    text.char_indices().find(is_past).map(|(offset, _)| offset)
}
