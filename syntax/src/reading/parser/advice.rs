//! The words for a statement that does not parse.

use tdpe_limits::Exceeded;

use super::{Parser, Stuck};
use crate::Error;
use crate::reading::boundary::Lack;
use crate::reading::error::quoted;
use crate::reading::source::Span;
use crate::reading::token::Kind;

impl Parser<'_> {
    /// `first` is the index of the statement's first token.
    pub(super) fn explain(&self, first: usize, stuck: Stuck) -> Error {
        let sources = &self.document.sources;
        let (index, description, opener) = match stuck {
            Stuck::Expected(index, description, opener) => (index, description, opener),
            Stuck::Wrong(_, message, span) => return Error::new(message).at(sources, span, ""),
            Stuck::Lacks(_, lack, span) => return lack.at(sources, span),
            Stuck::TooLarge(index) => return Error::from(Exceeded::overflow()).at(sources, self.token(index).span, ""),
            Stuck::Exceeded(exceeded) => return exceeded.into(),
        };
        if let Some((lack, span)) = self.lack(first, index, description, opener) {
            return lack.at(sources, span);
        }
        let token = self.token(index);
        let text = sources.text(token.span);
        let error = match (token.kind, text.chars().next()) {
            (Kind::Stray, Some(c)) => {
                let code = u32::from(c);
                let error = Error::new(format!("the character `{c}` (U+{code:04X}) is not part of the notation"));
                let error = error.at(sources, token.span, format!("expected {description}"));
                return stray_advice(c).into_iter().fold(error, Error::help);
            }
            (_, None) => Error::new(format!("expected {description}, but the statement ends here")),
            _ => Error::new(format!("expected {description}, but found {}", quoted(text))),
        };
        let mut error = error.at(sources, token.span, "");
        if let Some(opener) = opener {
            error = error.at(sources, opener, "to go with this");
        }
        let before = self.token(index.saturating_sub(1)).kind;
        let advice = match token.kind {
            Kind::Dot if !description.contains("name") => {
                "a `.` ends the variables of `\\`, `shift`, `inl` or `inr`, and never a statement"
            }
            Kind::End if before == Kind::Semicolon => stray_advice(';').unwrap_or_default(),
            Kind::Times if before == Kind::Open => "a comment starts with `--`",
            kind if kind.is_data_infix() && index == first => "indent a line that goes on from the line before",
            Kind::Comma if self.document.options.data && opener.is_none() => "a pair has brackets, as in `(p, q)`",
            _ if description.contains("name") && Kind::of_word(text) != Kind::Name => {
                return error.help(format!("{} is a keyword, so it cannot be a name", quoted(text)));
            }
            _ => return error,
        };
        error.help(advice)
    }

    /// What the tokens from `first`, which stop making sense at `index`, seem to take from another language.
    fn lack(&self, first: usize, index: usize, description: &str, opener: Option<Span>) -> Option<(Lack, Span)> {
        let kind = |index: usize| if index < first { Kind::End } else { self.token(index).kind };
        let back = |distance: usize| index.checked_sub(distance).map_or(Kind::End, kind);
        let is_rec = |&at: &usize| kind(at) == Kind::Let && self.sees_rec(at + 1);
        if let Some(at) = (first..index).find(is_rec) {
            return Some((Lack::Recursion, self.token(at).span));
        }
        if !self.document.options.data {
            return None;
        }
        // A comparison has a term before it, and a space on each side or on neither. A reset has a space outside only.
        let is_comparison = |&at: &usize| {
            let touches = |at: usize| self.token(at - 1).span.end == self.token(at).span.start;
            let is_unclosed = Some(self.token(at).span) == opener;
            matches!(kind(at), Kind::OpenAngle | Kind::CloseAngle)
                && matches!(kind(at - 1), Kind::Name | Kind::Number | Kind::Close)
                && self.starts_term(self.token(at + 1))
                && touches(at) == touches(at + 1)
                && (!touches(at) || is_unclosed || at == index)
        };
        if (description == "`>`" || kind(index) == Kind::CloseAngle)
            && let Some(at) = (first + 1..=index).find(is_comparison)
        {
            return Some((Lack::Order, self.token(at).span));
        }
        let (token, wants_term) = (self.token(index), description == "a term");
        let is_sign = |at: usize, signs: &[&str]| signs.contains(&self.text(self.token(at)));
        let is_define = kind(first) == Kind::Open && is_sign(first + 1, &["define", "lambda"]);
        let lack = match token.kind {
            _ if is_define => Lack::Expressions,
            Kind::Times if (index + 1..self.end).any(|at| (kind(at), kind(at + 1)) == (Kind::Times, Kind::Close)) => {
                return None;
            }
            Kind::Minus if wants_term && kind(index + 1) == Kind::Number && back(1) != Kind::Open => Lack::Negatives,
            Kind::Minus if wants_term && kind(index + 2) == Kind::Close => Lack::Negatives,
            Kind::Plus | Kind::Minus | Kind::Times | Kind::Equals | Kind::AtMost if back(1) == Kind::Open => {
                Lack::Expressions
            }
            // `(shift k (k 2))` and `(let ((x 1)) x)`.
            _ if [back(3), back(2), back(1)] == [Kind::Open, Kind::Shift, Kind::Name] && self.starts_term(token) => {
                Lack::Expressions
            }
            _ if (2..=4)
                .any(|far| [back(far + 1), back(far), back(far - 1)] == [Kind::Open, Kind::Let, Kind::Open]) =>
            {
                Lack::Expressions
            }
            Kind::Dot if back(1) == Kind::Number && kind(index + 1) == Kind::Number => Lack::Negatives,
            Kind::CloseAngle if kind(index + 1) == Kind::Equals => Lack::Order,
            Kind::Equation if opener.is_some() && self.uses.data => Lack::Equality,
            Kind::Colon if back(1) == Kind::Colon => Lack::Lists,
            Kind::And if !description.contains("type") => Lack::Connectives,
            Kind::Bar if self.text(token) == "||" && self.uses.data => Lack::Connectives,
            Kind::End if description == "`in`" && kind(first) == Kind::Let => Lack::OuterLet,
            Kind::Stray if is_sign(index, &["[", "@"]) => Lack::Lists,
            Kind::Stray if is_sign(index, &["\"", "“"]) && (index > first || kind(index + 1) == Kind::Name) => {
                Lack::Strings
            }
            Kind::Stray if is_sign(index, &["'"]) && kind(index + 1) == Kind::Open => Lack::Lists,
            Kind::Stray if is_sign(index, &["≥"]) => Lack::Order,
            Kind::Stray if is_sign(index, &["/", "%", "^", "÷"]) && !token.at_margin => {
                (kind(index + 1) != Kind::Stray).then_some(Lack::Division)?
            }
            _ if is_sign(index, &["list"]) || index > first && is_sign(index - 1, &["list", "List"]) => Lack::Lists,
            _ => return None,
        };
        Some((lack, token.span))
    }
}

fn stray_advice(c: char) -> Option<&'static str> {
    Some(match c {
        '–' => "a comment starts with `--`, an arrow is `->`, and a minus is `-`",
        '#' | '/' | '%' | '-' | '—' => "a comment starts with `--`, and an arrow is `->`",
        ';' => "a statement ends with its line, and needs no `;`",
        '*' | '×' | '∧' | '&' | '¬' | '~' => "products and negation are read only with `Options::data`",
        '[' | ']' | '{' | '}' => "group with `( )`, and write a reset as `< >`",
        '"' | '\'' | '`' | '“' | '”' | '‘' | '’' => "write the statement without quotation marks",
        '?' | '\u{fffd}' => "a sign such as λ may have been lost in saving: save as UTF-8, or write it in ASCII",
        '\u{1b}' => "this starts a terminal's colour code: save the text without colours",
        '\u{7}'..='\u{1a}' => "a shell or a string may have taken `\\` and a letter for a control character",
        _ => return None,
    })
}
