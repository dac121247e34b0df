//! From tokens to a [`Tree`](crate::reading::tree::Tree). Each part keeps its own stack, so depth costs no native stack.

mod binder;
mod formula;
mod nameless;
mod split;
mod statement;
mod term;

use std::cell::Cell;

use tdpe_limits::{Budget, Exceeded};

pub(crate) use nameless::upstream_name;
pub(crate) use statement::Parsed;

use crate::reading::error::quoted;
use crate::reading::name::Symbol;
use crate::reading::source::Span;
use crate::reading::token::{Kind, Token, tokenize};
use crate::{Document, Error};

/// Why parsing stopped. It is small, because the parser sometimes tries one reading and then another.
#[derive(Clone, Copy, Debug)]
enum Stuck {
    /// The token with this index is not what is described. The span is of what it should have closed.
    Expected(usize, &'static str, Option<Span>),
    /// The statement is well formed up to this index, but has the fault described.
    Wrong(usize, &'static str, Span),
    Exceeded(Exceeded),
}

impl Stuck {
    fn position(self) -> usize {
        match self {
            Stuck::Expected(position, ..) | Stuck::Wrong(position, ..) => position,
            Stuck::Exceeded(_) => usize::MAX,
        }
    }
}

impl From<Exceeded> for Stuck {
    fn from(exceeded: Exceeded) -> Self {
        Stuck::Exceeded(exceeded)
    }
}

pub(crate) struct Parser<'a> {
    document: &'a mut Document,
    budget: &'a Budget,
    span: Span,
    tokens: Vec<Token>,
    position: usize,
    /// Tokens from this index on are out of sight.
    end: usize,
    /// What is left of a name that was cut up, last piece first. It comes before the token at `position`.
    pieces: Vec<Token>,
    /// The span of the last token taken.
    previous: Span,
    /// A line that the statement ran into only because something was left open, and how many things were.
    overrun: Option<(usize, usize)>,
    /// How many more tokens may be read again after errors, which keeps recovery linear.
    allowance: usize,
    /// For each nameless notation, the last run of its constructors that was searched for a `hyp`.
    searched: [Cell<(usize, usize)>; 2],
    /// The first use of a rejected declaration in this statement, and that declaration's number.
    spoiled: Option<(Span, u32)>,
    /// The names that this statement declares, as far as it has been read.
    declared: Vec<Token>,
    /// Whether more text could have finished a statement that was rejected.
    pub(crate) wants_more: bool,
}

impl<'a> Parser<'a> {
    /// A parser for part of the document's text, under the document's declarations.
    pub(crate) fn new(document: &'a mut Document, span: Span, budget: &'a Budget) -> Result<Self, Exceeded> {
        let tokens = tokenize(document.sources.text(span), span.range().start, &mut document.symbols, budget)?;
        Ok(Parser {
            document,
            budget,
            span,
            position: 0,
            end: tokens.len(),
            allowance: 4 * tokens.len() + 100_000,
            tokens,
            pieces: Vec::new(),
            previous: span,
            overrun: None,
            searched: Default::default(),
            spoiled: None,
            declared: Vec::new(),
            wants_more: false,
        })
    }

    pub(crate) fn document(&mut self) -> &mut Document {
        self.document
    }

    fn token(&self, index: usize) -> Token {
        if index < self.end {
            return self.tokens[index];
        }
        let end = self.tokens[..self.end].last().map_or(self.span.start, |last| last.span.end);
        Token { kind: Kind::End, at_margin: true, symbol: Symbol::default(), span: Span { start: end, end } }
    }

    fn ahead(&self, distance: usize) -> Token {
        match distance.checked_sub(self.pieces.len()) {
            Some(beyond) => self.token(self.position + beyond),
            None => self.pieces[self.pieces.len() - 1 - distance],
        }
    }

    fn peek(&self) -> Token {
        self.ahead(0)
    }

    fn sees(&self, kinds: &[Kind]) -> bool {
        kinds.iter().enumerate().all(|(distance, &kind)| self.ahead(distance).kind == kind)
    }

    fn take(&mut self) -> Token {
        let token = self.peek();
        if self.pieces.pop().is_none() {
            self.position += 1;
        }
        self.previous = token.span;
        token
    }

    fn accept(&mut self, kind: Kind) -> bool {
        let is_next = self.peek().kind == kind;
        if is_next {
            self.take();
        }
        is_next
    }

    fn expect(&mut self, kind: Kind, description: &'static str) -> Result<Token, Stuck> {
        if self.peek().kind == kind { Ok(self.take()) } else { Err(self.expected(description)) }
    }

    fn close(&mut self, kind: Kind, description: &'static str, opener: Span) -> Result<(), Stuck> {
        if self.accept(kind) { Ok(()) } else { Err(Stuck::Expected(self.index(), description, Some(opener))) }
    }

    fn expected(&self, description: &'static str) -> Stuck {
        Stuck::Expected(self.index(), description, None)
    }

    /// The index of the next token, or of the name that it is a piece of.
    fn index(&self) -> usize {
        self.position - usize::from(!self.pieces.is_empty())
    }

    fn name(&self, token: Token) -> &str {
        if token.kind == Kind::Name { self.document.symbols.name(token.symbol) } else { "" }
    }

    fn explain(&self, stuck: Stuck) -> Error {
        let sources = &self.document.sources;
        let (index, description, opener) = match stuck {
            Stuck::Expected(index, description, opener) => (index, description, opener),
            Stuck::Wrong(_, message, span) => return Error::new(message).at(sources, span, ""),
            Stuck::Exceeded(exceeded) => return exceeded.into(),
        };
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
        if token.kind == Kind::Dot && !description.contains("name") {
            error = error.help("a `.` ends the variables of `\\`, `shift`, `inl` or `inr`, and never a statement");
        }
        if description.contains("name") && Kind::of_word(text) != Kind::Name {
            error = error.help(format!("{} is a keyword, so it cannot be a name", quoted(text)));
        }
        error
    }
}

fn stray_advice(c: char) -> Option<&'static str> {
    Some(match c {
        '#' | '/' | '%' | '-' | '–' | '—' => "a comment starts with `--`, and an arrow is `->`",
        ';' => "a statement ends with its line, and needs no `;`",
        '*' => "a comment starts with `--`, and there are no products",
        '×' | '∧' | '&' => "there are no products: a type is made of atoms, `+` and `->`",
        '¬' | '~' => "write the negation of A as `A -> bot`",
        '[' | ']' | '{' | '}' => "group with `( )`, and write a reset as `< >`",
        '"' | '\'' | '`' | '“' | '”' | '‘' | '’' => "write the statement without quotation marks",
        '?' | '\u{fffd}' => "a sign such as λ may have been lost in saving: save as UTF-8, or write it in ASCII",
        '\u{1b}' => "this starts a terminal's colour code: save the text without colours",
        '\u{7}'..='\u{1a}' => "a shell or a string may have taken `\\` and a letter for a control character",
        _ => return None,
    })
}
