//! Pictures keep their text in Unicode signs. This spells it in ASCII, cuts it into tokens, and wraps it.

use std::borrow::Cow;
use std::iter;

use tdpe_core::Rule;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::reading::name::continues_name;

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
            (_, '→') => spelt += "->",
            (_, '⊢') => spelt += "|-",
            (_, '…') => spelt += "...",
            _ => spelt.push(c),
        }
    }
    spelt.into()
}

/// Writes the signs of an ASCII message in Unicode.
pub(super) fn unspell(message: &str) -> String {
    let arrows = message.replace("->", "→").replace(" + ", " ∨ ");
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
        let is_keyword = matches!(token, "hyp" | "inl" | "inr" | "case" | "of" | "shift" | "let" | "in")
            || rest.starts_with('(') && Rule::named(token).is_some();
        Some((if is_keyword { Token::Keyword } else { kind }, token))
    })
}

/// Cuts `text` into lines of at most `width` columns, at spaces where it can.
pub(super) fn wrap(text: &str, width: usize) -> Vec<&str> {
    let (mut lines, mut rest) = (Vec::new(), text);
    if text.len() <= width || text.width() <= width {
        return vec![text];
    }
    let has_context = text.contains(" : ");
    loop {
        let mut columns = 0;
        let overflow = rest.char_indices().find(|&(offset, c)| {
            columns += c.width().unwrap_or(1);
            columns > width && offset > 0
        });
        let Some((end, _)) = overflow else { break };
        let after = |sign: char| rest[..end].rfind(sign).map(|offset| offset + 1).filter(|&cut| cut > end / 3);
        let turnstile = rest[..end].rfind(" ⊢").or_else(|| rest[..end].rfind(" |-")).filter(|&cut| cut > end / 2);
        let comma = rest[..end].rfind(", ").map(|offset| offset + 1).filter(|&cut| has_context && cut > end / 2);
        let space = rest[end..].starts_with(' ').then_some(end).or_else(|| after(' '));
        let cut = turnstile.or(comma).or(space).or_else(|| after(',').max(after('('))).unwrap_or(end);
        lines.push(rest[..cut].trim_end());
        rest = rest[cut..].trim_start();
    }
    lines.extend(Some(rest).filter(|rest| !rest.is_empty()));
    lines
}
