//! Pictures keep their text in Unicode signs. This spells it in ASCII, cuts it into tokens, and wraps it.

use std::borrow::Cow;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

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

/// Cuts `text` into lines of at most `width` columns, at spaces where it can.
pub(super) fn wrap(text: &str, width: usize) -> Vec<&str> {
    let (mut lines, mut rest) = (Vec::new(), text);
    if text.len() <= width || text.width() <= width {
        return vec![text];
    }
    loop {
        let mut columns = 0;
        let overflow = rest.char_indices().find(|&(offset, c)| {
            columns += c.width().unwrap_or(0);
            columns > width && offset > 0
        });
        let Some((end, _)) = overflow else { break };
        let after = |sign: char| rest[..end].rfind(sign).map(|offset| offset + 1).filter(|&cut| cut > end / 3);
        let turnstile = rest[..end].rfind(" ⊢").or_else(|| rest[..end].rfind(" |-")).filter(|&cut| cut > end / 2);
        let comma = rest[..end].rfind(", ").map(|offset| offset + 1).filter(|&cut| cut > end / 2);
        let space = rest[end..].starts_with(' ').then_some(end).or_else(|| after(' '));
        let cut = turnstile.or(comma).or(space).or_else(|| after(',').max(after('('))).unwrap_or(end);
        lines.push(rest[..cut].trim_end());
        rest = rest[cut..].trim_start();
    }
    lines.extend(Some(rest).filter(|rest| !rest.is_empty()));
    lines
}
