//! Pictures keep their text in Unicode signs. This spells it in ASCII, and cuts it into tokens.

use std::borrow::Cow;
use std::iter;

use tdpe_core::AnyRule;

use crate::reading::name::continues_name;

pub(super) const KEYWORDS: &[&str] = &[
    "hyp", "inl", "inr", "case", "of", "shift", "let", "in", "fst", "snd", "absurd", "natrec", "if", "then", "else",
    "true", "false",
];

/// No name holds one of the signs that are replaced, so names stay as they are.
pub(super) fn spell(text: &str, ascii: bool) -> Cow<'_, str> {
    if !ascii || text.is_ascii() {
        return text.into();
    }
    let (mut spelt, mut previous) = (String::with_capacity(text.len()), ' ');
    for c in text.chars() {
        match (std::mem::replace(&mut previous, c), c) {
            ('⊢', '₀') => spelt.push('0'),
            ('⊢', '₁') => spelt.push('1'),
            (_, 'λ') => spelt.push('\\'),
            (_, '⟨') => spelt.push('<'),
            (_, '⟩') => spelt.push('>'),
            (_, '∨') => spelt.push('+'),
            (_, '⊥') => spelt += "bot",
            (_, '∧') => spelt.push('*'),
            (_, '≤') => spelt += "<=",
            (_, '∈') => spelt += "in",
            (_, '→') => spelt += "->",
            (_, '↔') => spelt += "<->",
            (_, '¬') => spelt.push('~'),
            (_, '⊢') => spelt += "|-",
            (_, '…') => spelt += "...",
            _ => spelt.push(c),
        }
    }
    spelt.into()
}

/// Writes the signs of an ASCII message in Unicode.
pub(super) fn unspell(message: &str) -> String {
    let arrows = message.replace("->", "→").replace(" <= ", " ≤ ");
    // In quoted text `+` and `*` may be arithmetic.
    let part = |(number, part): (usize, &str)| {
        if number % 2 == 0 { part.replace(" + ", " ∨ ").replace(" * ", " ∧ ") } else { part.to_owned() }
    };
    let arrows = Vec::from_iter(arrows.split('`').enumerate().map(part)).join("`");
    let sign = |(kind, token)| match (kind, token) {
        (Token::Name, "bot") => "⊥",
        (_, "\\") => "λ",
        (_, "<") => "⟨",
        (_, ">") => "⟩",
        _ => token,
    };
    // Quoted text may hold signs in which `>` is no bracket.
    if arrows.contains("=>") || arrows.contains("~>") { arrows } else { tokens(&arrows).map(sign).collect() }
}

/// A name such as `D₁`, or `D1` in ASCII.
pub(super) fn numbered(stem: &str, number: usize, ascii: bool) -> String {
    let lowered = |digit: char| char::from_u32(u32::from(digit) - u32::from('0') + u32::from('₀')).filter(|_| !ascii);
    stem.chars().chain(number.to_string().chars().map(|digit| lowered(digit).unwrap_or(digit))).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    Name,
    Keyword,
    /// With its annotation.
    Turnstile,
    /// Any other character.
    Sign,
}

/// The tokens of a judgment, which together are all of it.
pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = (Token, &str)> {
    iter::from_fn(move || {
        let first = text.chars().next()?;
        let (kind, rest) = if let Some(rest) = text.strip_prefix('⊢').or_else(|| text.strip_prefix("|-")) {
            (Token::Turnstile, rest.strip_prefix(['₀', '₁', '0', '1', 'b']).unwrap_or(rest))
        } else if continues_name(first) {
            (Token::Name, text.trim_start_matches(continues_name))
        } else {
            (Token::Sign, &text[first.len_utf8()..])
        };
        let token = &text[..text.len() - rest.len()];
        text = rest;
        // Unless it has operands, a word such as `app` is one of the user's names.
        let is_keyword = KEYWORDS.contains(&token) || rest.starts_with('(') && AnyRule::named(token).is_some();
        Some((if is_keyword { Token::Keyword } else { kind }, token))
    })
}
