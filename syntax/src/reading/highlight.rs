//! The tokens of a text, for an editor to colour.

use std::ops::Range;

use tdpe_limits::{Budget, Limit, Limits};

use super::name::Symbols;
use super::token::{Kind, tokenize};
use super::word::Word;

/// What a token is, as far as its spelling tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// A variable, a definition or an atom.
    Name,
    /// `\`, `case`, `def`, `if`, `fst` and so on.
    Keyword,
    /// `shift`, `reset`, and the brackets of a reset.
    Control,
    /// A numeral, `true` or `false`.
    Literal,
    /// `bot`, `unit`, `bool` or `nat`.
    Type,
    /// An operator, a turnstile or punctuation.
    Sign,
    /// From `--` to the end of the line.
    Comment,
    /// A character that is no part of the notation.
    Stray,
}

/// Each token and comment of `text`, in order, with the bytes that it covers.
pub fn highlight(text: &str) -> Vec<(Class, Range<usize>)> {
    let (mut symbols, budget) = (Symbols::default(), Budget::new(Limits::default().with(Limit::Steps, u64::MAX)));
    let tokens = tokenize(text, 0, true, &mut symbols, &budget).unwrap_or_default();
    let (mut classes, mut offset) = (Vec::new(), 0);
    for token in tokens.iter().map(Some).chain([None]) {
        let range = token.map_or(text.len()..text.len(), |token| token.span.range());
        while let Some(start) = text[offset..range.start].find("--").map(|found| offset + found) {
            offset = text[start..].find('\n').map_or(text.len(), |found| start + found);
            classes.push((Class::Comment, start..offset));
        }
        offset = range.end;
        classes.extend(token.map(|token| (class(token.kind, || symbols.word(token.symbol)), range)));
    }
    classes
}

fn class(kind: Kind, word: impl FnOnce() -> Option<Word>) -> Class {
    use Kind::*;
    match kind {
        Name => match word() {
            None => Class::Name,
            Some(Word::Boolean(_)) => Class::Literal,
            Some(Word::Type(_)) => Class::Type,
            Some(_) => Class::Keyword,
        },
        Number => Class::Literal,
        Lambda | Inl | Inr | Case | Of | Let | In | Type | Def | Assume => Class::Keyword,
        Shift | Reset | OpenAngle | CloseAngle => Class::Control,
        Bot | Top => Class::Type,
        Stray => Class::Stray,
        _ => Class::Sign,
    }
}
