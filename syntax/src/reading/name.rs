//! What a name is, and the table that numbers names.

use std::borrow::Cow;
use std::collections::HashMap;
use std::iter;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::reading::source::narrow;
use crate::reading::token::Kind;
use crate::reading::word::Word;

/// The number of a name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(u32);

impl Symbol {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Default)]
pub(crate) struct Symbols {
    names: Vec<(Arc<str>, Option<Word>)>,
    numbers: HashMap<Arc<str>, Symbol>,
}

impl Symbols {
    pub(crate) fn intern(&mut self, name: &str) -> Symbol {
        self.find(name).unwrap_or_else(|| {
            let (symbol, name) = (Symbol(narrow(self.names.len())), Arc::<str>::from(name));
            self.names.push((name.clone(), Word::named(&name)));
            self.numbers.insert(name, symbol);
            symbol
        })
    }

    pub(crate) fn find(&self, name: &str) -> Option<Symbol> {
        self.numbers.get(name).copied()
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()].0
    }

    pub(crate) fn word(&self, symbol: Symbol) -> Option<Word> {
        self.names[symbol.index()].1
    }
}

/// How many primes a character stands for.
fn primes(c: char) -> usize {
    match c {
        '\'' | '′' | '’' | '‘' | 'ʹ' | 'ʼ' | '´' => 1,
        '″' => 2,
        '‴' => 3,
        _ => 0,
    }
}

/// What may follow the letter of a one-letter name.
fn is_decoration(c: char) -> bool {
    c.is_numeric() || primes(c) > 0 || is_combining_mark(c) || matches!(c, 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

pub(crate) fn starts_name(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphabetic() || c == '_';
    }
    c.is_alphabetic() && !is_decoration(c) && Kind::of_sign(c).is_none()
}

pub(crate) fn continues_name(c: char) -> bool {
    starts_name(c) || is_decoration(c)
}

/// One spelling for each name: plain letters for those of a PDF, `'` for primes, and composed accents.
/// Subscripts stay, so `x₁` is not `x1`.
pub(crate) fn normalize(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let mut plain = String::new();
    for c in name.chars() {
        match c {
            '\u{1d400}'..='\u{1d7ff}' | 'ℎ' | 'ﬀ'..='ﬆ' | '０'..='ｚ' => plain.extend(iter::once(c).nfkc()),
            _ if primes(c) > 0 => plain.extend(iter::repeat_n('\'', primes(c))),
            _ => plain.push(c),
        }
    }
    plain.nfc().collect::<String>().into()
}

/// Cuts `fx₁y'` into `f`, `x₁` and `y'`.
pub(crate) fn letters(mut name: &str) -> impl Iterator<Item = &str> {
    iter::from_fn(move || {
        let first = name.chars().next()?.len_utf8();
        let rest = name[first..].trim_start_matches(is_decoration);
        let letter = &name[..name.len() - rest.len()];
        name = rest;
        Some(letter)
    })
}

/// Whether `text`, printed as a variable, reads back as that variable.
pub(crate) fn is_printable(text: &str) -> bool {
    text.starts_with(starts_name)
        && text.chars().all(continues_name)
        && Kind::of_word(text) == Kind::Name
        && text != "hyp"
        && normalize(text) == text
}

/// The names `a`, `b`, `a1`, `b1`, `a2` and so on, for the stems `a` and `b`.
pub(crate) fn numbered(stems: &[&str], number: usize) -> String {
    match (stems[number % stems.len()], number / stems.len()) {
        (stem, 0) => stem.to_owned(),
        (stem, round) => format!("{stem}{round}"),
    }
}
