//! Tokens, with every spelling of each.

use tdpe_core::Annotation;
use tdpe_limits::{Budget, Exceeded};

use crate::reading::name::{Symbol, Symbols, continues_name, normalize, starts_name};
use crate::reading::source::Span;

const TAB_STOP: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Number,
    Lambda,
    Shift,
    Reset,
    Inl,
    Inr,
    Case,
    Of,
    Let,
    In,
    Type,
    Def,
    Assume,
    Bot,
    Open,
    Close,
    OpenAngle,
    CloseAngle,
    Dot,
    Comma,
    Colon,
    Bar,
    Plus,
    Arrow,
    /// `=>`, which only ends a binder.
    MapsTo,
    Equals,
    Turnstile,
    Claim,
    Equation,
    Times,
    /// A sign for products that is not one for multiplication.
    And,
    Minus,
    AtMost,
    Semicolon,
    Iff,
    Not,
    Top,
    /// A character that is no part of the notation.
    Stray,
    End,
}

impl Kind {
    pub(crate) fn of_word(word: &str) -> Kind {
        match word {
            "fun" => Kind::Lambda,
            "shift" => Kind::Shift,
            "reset" => Kind::Reset,
            "inl" => Kind::Inl,
            "inr" => Kind::Inr,
            "case" => Kind::Case,
            "of" => Kind::Of,
            "let" => Kind::Let,
            "in" => Kind::In,
            "type" => Kind::Type,
            "def" => Kind::Def,
            "assume" => Kind::Assume,
            "bot" | "Bot" => Kind::Bot,
            _ => Kind::Name,
        }
    }

    pub(crate) fn of_sign(sign: char) -> Option<Kind> {
        Some(match sign {
            '\\' | 'λ' | '𝜆' | '𝛌' | '𝝀' | '𝝺' | '𝞴' => Kind::Lambda,
            '𝒮' | '𝓢' => Kind::Shift,
            '⊥' | '⟂' => Kind::Bot,
            '(' => Kind::Open,
            ')' => Kind::Close,
            '<' | '\u{27e8}' | '\u{2329}' | '\u{3008}' | '‹' => Kind::OpenAngle,
            '>' | '\u{27e9}' | '\u{232a}' | '\u{3009}' | '›' => Kind::CloseAngle,
            '.' => Kind::Dot,
            ',' => Kind::Comma,
            ':' | '∶' => Kind::Colon,
            '|' | '∣' | '‖' | '∥' => Kind::Bar,
            '+' | '∨' => Kind::Plus,
            '→' | '⟶' => Kind::Arrow,
            '⇒' | '↦' => Kind::MapsTo,
            '=' | '≔' => Kind::Equals,
            '⊢' => Kind::Turnstile,
            '⇝' | '↝' => Kind::Claim,
            '≡' => Kind::Equation,
            _ => return None,
        })
    }

    /// The sign of several characters that starts `text`, and its length.
    fn of_long_sign(text: &str) -> Option<(Kind, usize)> {
        const SIGNS: [(&str, Kind); 12] = [
            ("->", Kind::Arrow),
            ("−>", Kind::Arrow),
            ("–>", Kind::Arrow),
            ("=>", Kind::MapsTo),
            ("==", Kind::Equation),
            (":=", Kind::Equals),
            ("~>", Kind::Claim),
            ("|-", Kind::Turnstile),
            ("|−", Kind::Turnstile),
            ("||", Kind::Bar),
            ("\\/", Kind::Plus),
            ("_|_", Kind::Bot),
        ];
        SIGNS.iter().find(|(sign, _)| text.starts_with(sign)).map(|&(sign, kind)| (kind, sign.len()))
    }

    /// The sign of the notation for data that starts `text`, and its length.
    fn of_data_sign(text: &str, first: char) -> Option<(Kind, usize)> {
        const SIGNS: [(&str, Kind); 4] =
            [("<->", Kind::Iff), ("<=>", Kind::Iff), ("<=", Kind::AtMost), ("/\\", Kind::And)];
        let kind = match first {
            '*' | '×' | '∗' | '·' => Kind::Times,
            '∧' | '&' => Kind::And,
            '-' | '−' | '∸' => Kind::Minus,
            '≤' | '⩽' => Kind::AtMost,
            ';' => Kind::Semicolon,
            '↔' | '⟷' | '⇔' => Kind::Iff,
            '~' | '¬' => Kind::Not,
            '⊤' => Kind::Top,
            _ => return SIGNS.iter().find(|(sign, _)| text.starts_with(sign)).map(|&(sign, kind)| (kind, sign.len())),
        };
        Some((kind, first.len_utf8()))
    }

    /// Whether it is a sign between two things that the paper's notation does not have.
    pub(crate) fn is_data_infix(self) -> bool {
        use Kind::*;
        matches!(self, Times | And | Minus | AtMost | Semicolon | Iff)
    }

    pub(crate) fn starts_term(self) -> bool {
        use Kind::*;
        matches!(self, Name | Lambda | Shift | Reset | Inl | Inr | Case | Let | Open | OpenAngle)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    /// Whether it is first on a line that is indented no more than the first token's.
    pub(crate) at_margin: bool,
    /// Of a name only.
    pub(crate) symbol: Symbol,
    pub(crate) span: Span,
}

/// The tokens of `text`, whose first byte has the offset `base`. Without `data`, the signs for data are stray.
pub(crate) fn tokenize(
    text: &str,
    base: usize,
    data: bool,
    symbols: &mut Symbols,
    budget: &Budget,
) -> Result<Vec<Token>, Exceeded> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut offset, mut indent, mut margin) = (0, Some(0), None);
    while let Some(first) = text[offset..].chars().next() {
        let rest = &text[offset..];
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        if is_blank(first) {
            indent = if first == '\n' { Some(0) } else { indent.map(|width| advance(width, first)) };
            offset += first.len_utf8();
            continue;
        }
        if rest.starts_with("--") {
            offset += run(|c| c != '\n');
            continue;
        }
        budget.step()?;
        let mut symbol = Symbol::default();
        let (kind, length) = if starts_name(first) && !rest.starts_with("_|_") {
            let length = run(continues_name);
            let word = normalize(&rest[..length]);
            let follows_turnstile =
                |last: &Token| last.kind == Kind::Turnstile && last.span.range().end == base + offset;
            let kind = match &*word {
                "_0" | "_1" if tokens.last().is_some_and(follows_turnstile) => Kind::Number,
                word => Kind::of_word(word),
            };
            if kind == Kind::Name {
                symbol = symbols.intern(&word);
            }
            (kind, length)
        } else if first.is_numeric() {
            (Kind::Number, run(char::is_numeric))
        } else {
            let sign = Kind::of_long_sign(rest).or_else(|| Kind::of_data_sign(rest, first).filter(|_| data));
            sign.unwrap_or((Kind::of_sign(first).unwrap_or(Kind::Stray), first.len_utf8()))
        };
        let at_margin = indent.take().is_some_and(|indent| indent <= *margin.get_or_insert(indent));
        tokens.push(Token { kind, at_margin, symbol, span: Span::new(base + offset..base + offset + length) });
        offset += length;
    }
    Ok(tokens)
}

/// The annotation that `text` spells after a turnstile.
pub(crate) fn annotation_of(text: &str) -> Option<Annotation> {
    match text {
        "0" | "₀" | "_0" => Some(Annotation::Zero),
        "1" | "₁" | "_1" => Some(Annotation::One),
        _ => None,
    }
}

pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// The column after `blank`.
pub(crate) fn advance(column: usize, blank: char) -> usize {
    if blank == '\t' { (column + 1).next_multiple_of(TAB_STOP) } else { column + usize::from(!is_invisible(blank)) }
}

/// Marks of no width that come with pasted text, and the mark that ends a DOS file.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}')
}
