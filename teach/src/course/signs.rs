//! Text in Unicode signs. Unlike a printer, this keeps abbreviations, and takes a term that has no type.

use tdpe_syntax::{Class, highlight};

/// `text`, which is a formula or a goal if `is_formula`, and otherwise has types only after its colons.
pub(crate) fn unicode(text: &str, is_formula: bool) -> String {
    let (mut spelt, mut end, mut depth) = (String::new(), 0, 0);
    // The depth in brackets of the type that is being read.
    let mut typed: Option<isize> = None;
    for (class, range) in highlight(text) {
        let (token, is_type) = (&text[range.clone()], is_formula || typed.is_some());
        spelt += &text[std::mem::replace(&mut end, range.end)..range.start];
        let sign = match token {
            "<" if class == Class::Control => "⟨",
            ">" if class == Class::Control => "⟩",
            "+" if is_type => "∨",
            "*" if is_type => "∧",
            "0" if spelt.ends_with('⊢') => "₀",
            "1" if spelt.ends_with('⊢') => "₁",
            "\\" => "λ",
            "->" => "→",
            "<->" => "↔",
            "~" => "¬",
            "<=" => "≤",
            "|-" => "⊢",
            "bot" => "⊥",
            _ => token,
        };
        spelt += sign;
        depth += isize::from(sign == "(") - isize::from(sign == ")");
        typed = match sign {
            ":" => Some(depth),
            "." | "=" | "⊢" => None,
            _ => typed.filter(|&outer| outer <= depth),
        };
    }
    spelt + &text[end..]
}
