//! Text inside LaTeX. Only ASCII comes out, and only commands of the LaTeX kernel, so any engine can set it.

use std::borrow::Cow;

use tdpe_core::Rule;
use unicode_normalization::UnicodeNormalization;

use crate::picture::signs::{Token, tokens};

#[rustfmt::skip]
const GREEK: [(char, &str); 55] = [
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"), ('ζ', r"\zeta"),
    ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"), ('κ', r"\kappa"), ('λ', r"\lambda"), ('μ', r"\mu"),
    ('ν', r"\nu"), ('ξ', r"\xi"), ('ο', r"\mathrm{o}"), ('π', r"\pi"), ('ρ', r"\rho"), ('ς', r"\varsigma"),
    ('σ', r"\sigma"), ('τ', r"\tau"), ('υ', r"\upsilon"), ('φ', r"\varphi"), ('χ', r"\chi"), ('ψ', r"\psi"),
    ('ω', r"\omega"), ('ϑ', r"\vartheta"), ('ϕ', r"\phi"), ('ϖ', r"\varpi"), ('ϱ', r"\varrho"), ('ϵ', r"\epsilon"),
    ('Α', r"\mathrm{A}"), ('Β', r"\mathrm{B}"), ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Ε', r"\mathrm{E}"),
    ('Ζ', r"\mathrm{Z}"), ('Η', r"\mathrm{H}"), ('Θ', r"\Theta"), ('Ι', r"\mathrm{I}"), ('Κ', r"\mathrm{K}"),
    ('Λ', r"\Lambda"), ('Μ', r"\mathrm{M}"), ('Ν', r"\mathrm{N}"), ('Ξ', r"\Xi"), ('Ο', r"\mathrm{O}"), ('Π', r"\Pi"),
    ('Ρ', r"\mathrm{P}"), ('Σ', r"\Sigma"), ('Τ', r"\mathrm{T}"), ('Υ', r"\Upsilon"), ('Φ', r"\Phi"),
    ('Χ', r"\mathrm{X}"), ('Ψ', r"\Psi"), ('Ω', r"\Omega"), ('ℓ', r"\ell"),
];

/// A character in mathematics, unless it is a Latin letter, a digit or a script, or TeX's own fonts lack it.
fn symbol(c: char) -> Option<Cow<'static, str>> {
    let command = match c {
        '⊥' => r"\bot ",
        '→' => r"\to ",
        '∨' => r"\vee ",
        '∧' => r"\wedge ",
        '⊤' => r"\top ",
        '¬' => r"\neg ",
        '↔' => r"\leftrightarrow ",
        '≤' => r"\leq ",
        '∈' => r"\in ",
        '⊢' => r"\vdash ",
        '⟨' => r"\langle ",
        '⟩' => r"\rangle ",
        '…' => r"\ldots ",
        '✗' | '×' => r"\times ",
        '|' => r"\mid ",
        '\\' => r"\backslash ",
        '_' => r"\mbox{\_}",
        'ß' => r"\textit{\ss}",
        'æ' => r"\textit{\ae}",
        'œ' => r"\textit{\oe}",
        'ø' => r"\textit{\o}",
        'ł' => r"\textit{\l}",
        '(' | ')' | ',' | '.' | ':' | '=' | '-' | '*' | '<' | '>' => return Some(c.to_string().into()),
        '?' | '[' | ']' | '+' => return Some(format!("{{{c}}}").into()),
        _ if c.is_ascii_punctuation() => return Some(format!(r"\mbox{{\texttt{{\char{}}}}}", u32::from(c)).into()),
        _ => {
            return GREEK
                .iter()
                .find(|(letter, _)| *letter == c)
                .map(|(_, name)| format!("{name} ").into())
                .or_else(|| accented(c));
        }
    };
    Some(command.into())
}

fn accented(c: char) -> Option<Cow<'static, str>> {
    let [letter, mark] = c.nfd().collect::<Vec<char>>()[..] else { return None };
    let accent = match mark {
        '\u{300}' => '`',
        '\u{301}' => '\'',
        '\u{302}' => '^',
        '\u{303}' => '~',
        '\u{304}' => '=',
        '\u{306}' => 'u',
        '\u{307}' => '.',
        '\u{308}' => '"',
        '\u{30a}' => 'r',
        '\u{30b}' => 'H',
        '\u{30c}' => 'v',
        '\u{327}' => 'c',
        _ => return None,
    };
    letter.is_ascii_alphabetic().then(|| format!(r"\textit{{\{accent}{{{letter}}}}}").into())
}

/// A subscript, superscript or prime: whether it is `_` or `^`, and what stands there.
fn script(c: char) -> Option<(char, String)> {
    let place = match c {
        '\'' => return Some(('^', r"\prime ".to_owned())),
        '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ' => '_',
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' | 'ⁿ' => '^',
        _ => return None,
    };
    Some((place, c.nfkc().collect::<String>())).filter(|(_, plain)| plain.is_ascii())
}

/// `text` with each character that TeX's own fonts lack as its code point, such as `[U+4E2D]`.
pub(super) fn settable(text: &str) -> Cow<'_, str> {
    let is_known = |c: char| c == ' ' || c.is_ascii_graphic() || script(c).is_some() || symbol(c).is_some();
    if text.chars().all(is_known) {
        return text.into();
    }
    text.chars().map(|c| if is_known(c) { c.to_string() } else { format!("[U+{:04X}]", u32::from(c)) }).collect()
}

fn name(math: &mut String, mut name: &str) {
    while let Some(first) = name.chars().next() {
        let rest = if let Some((place, _)) = script(first) {
            let rest = name.trim_start_matches(|c| script(c).is_some_and(|(other, _)| other == place));
            let run = name[..name.len() - rest.len()].chars().filter_map(script).map(|(_, plain)| plain);
            // An empty base keeps a script from meeting another.
            let base = if math.ends_with(|c: char| c.is_ascii_alphabetic() || c == ' ') { "" } else { "{}" };
            *math += &format!("{base}{place}{{{}}}", run.collect::<String>());
            rest
        } else if first.is_ascii_alphanumeric() {
            let rest = name.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
            match &name[..name.len() - rest.len()] {
                plain if plain.len() == 1 || plain.bytes().all(|byte| byte.is_ascii_digit()) => *math += plain,
                word => *math += &format!(r"\mathit{{{word}}}"),
            }
            rest
        } else {
            *math += &symbol(first).unwrap_or_default();
            &name[first.len_utf8()..]
        };
        name = rest;
    }
}

/// A formula in Unicode signs, as LaTeX for use between `$` signs.
pub fn math(formula: &str) -> String {
    let formula = settable(formula);
    let (mut math, mut tokens) = (String::new(), tokens(&formula).peekable());
    let is_word = |kind| matches!(kind, Token::Name | Token::Keyword);
    let mut ends_operand = false;
    while let Some((kind, token)) = tokens.next() {
        match (kind, token) {
            (Token::Keyword, _) => math += &format!(r"\mathsf{{{token}}}"),
            (Token::Turnstile, "⊢₀" | "|-0") => math += r"\vdash_0 ",
            (Token::Turnstile, "⊢₁" | "|-1") => math += r"\vdash_1 ",
            (Token::Turnstile, "⊢b" | "|-b") => math += r"\vdash_b ",
            (Token::Turnstile, _) => math += r"\vdash ",
            (_, ",") if tokens.peek().is_some_and(|&(_, next)| next == " ") => math += r",\,",
            (_, "+") if tokens.peek().is_some_and(|&(_, next)| next == " ") => math += "+",
            (_, " ") => {
                let starts_operand = |&(kind, token): &(_, _)| is_word(kind) || matches!(token, "(" | "⟨" | "λ" | "[");
                let space = if math.ends_with(' ') { "" } else { " " };
                math += if ends_operand && tokens.peek().is_some_and(starts_operand) { r"\;" } else { space };
            }
            _ => name(&mut math, token),
        }
        ends_operand = is_word(kind) || matches!(token, ")" | "⟩" | "]" | ".");
    }
    // Nothing at all between two `$` signs would start a display.
    if math.is_empty() { "{}".to_owned() } else { math }
}

/// A paragraph whose formulas are in backquotes, as LaTeX.
pub fn prose(words: &str) -> String {
    let mut prose = String::new();
    for (number, part) in words.split('`').enumerate() {
        if number % 2 == 1 {
            prose +=
                &Rule::named(part).map_or_else(|| format!("${}$", math(part)), |rule| format!(r"\textsf{{{rule}}}"));
            continue;
        }
        for c in settable(part).chars() {
            match c.is_ascii_alphanumeric() || " .,:;()'-?".contains(c) {
                true => prose.push(c),
                false => prose += &format!("${{{}}}$", math(&c.to_string())),
            }
        }
    }
    prose
}
