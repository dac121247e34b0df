//! The user's own text, for messages.

use tdpe_core::{AnyStep, Step};

use crate::Document;
use crate::reading::source::Span;
use crate::reading::token::Kind;
use crate::reading::tree::{Term, TermId};

/// The most bytes of one term, type or context in a message.
pub(super) const LONGEST: usize = 160;

/// Some text, in backquotes.
pub(super) fn quote(document: &Document, span: Span) -> String {
    clipped("", document.sources.text(span))
}

/// A term, in backquotes. The inner function of `\x y. p`, `def f x y = p` or a `let` has no text of its own, so it
/// is written from its variables and its body.
pub(super) fn quote_term(document: &Document, mut term: TermId) -> String {
    let text = |term| document.sources.text(document.tree.term_span(term));
    let has_sign = |text: &str| {
        let text = text.trim_start_matches(['(', ' ']);
        let word = text.split([' ', '(']).next().unwrap_or("");
        text.starts_with(|c| Kind::of_sign(c) == Some(Kind::Lambda)) || word == "fun"
    };
    let mut names = Vec::new();
    while names.len() < LONGEST && !has_sign(text(term)) {
        term = match document.tree.term(term) {
            Term::Annotated(function, _) => function,
            Term::Step(AnyStep::Paper(Step::Lam(body)), [Some(name), _]) => {
                names.push(document.symbols.name(name));
                body
            }
            _ => break,
        };
    }
    clipped(&if names.is_empty() { String::new() } else { format!("\\{:.LONGEST$}. ", names.join(" ")) }, text(term))
}

fn clipped(start: &str, text: &str) -> String {
    let shown = &text[..text.floor_char_boundary(LONGEST)];
    let words: Vec<&str> = shown.split_whitespace().collect();
    format!("`{start}{}{}`", words.join(" "), if shown.len() < text.len() { "..." } else { "" })
}
