//! From tokens to a [`Tree`](crate::reading::tree::Tree). Each part keeps its own stack, so depth costs no native stack.

mod advice;
mod binder;
mod binding;
mod data;
mod formula;
mod goal;
mod nameless;
mod split;
mod stack;
mod statement;
mod term;
mod turnstile;

use std::cell::Cell;

use tdpe_limits::{Budget, Exceeded};

pub(crate) use nameless::upstream_name;
pub(crate) use statement::Parsed;

use crate::Document;
use crate::reading::boundary::Lack;
use crate::reading::name::Symbol;
use crate::reading::source::Span;
use crate::reading::token::{Kind, Token, tokenize};
use crate::reading::word::Uses;

/// Why parsing stopped. It is small, because the parser sometimes tries one reading and then another.
#[derive(Clone, Copy, Debug)]
enum Stuck {
    /// The token with this index is not what is described. The span is of what it should have closed.
    Expected(usize, &'static str, Option<Span>),
    /// The statement is well formed up to this index, but has the fault described.
    Wrong(usize, &'static str, Span),
    /// As `Wrong`, where the fault is to expect something that the language lacks.
    Lacks(usize, Lack, Span),
    /// The numeral with this index is too large to hold.
    TooLarge(usize),
    Exceeded(Exceeded),
}

impl Stuck {
    fn position(self) -> usize {
        match self {
            Stuck::Expected(position, ..) | Stuck::Wrong(position, ..) => position,
            Stuck::Lacks(position, ..) | Stuck::TooLarge(position) => position,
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
    /// What this statement uses, as far as it has been read.
    uses: Uses,
    /// Whether more text could have finished a statement that was rejected.
    pub(crate) wants_more: bool,
}

impl<'a> Parser<'a> {
    /// A parser for part of the document's text, under the document's declarations.
    pub(crate) fn new(document: &'a mut Document, span: Span, budget: &'a Budget) -> Result<Self, Exceeded> {
        let (text, data) = (document.sources.text(span), document.options.data);
        let tokens = tokenize(text, span.range().start, data, &mut document.symbols, budget)?;
        Ok(Parser {
            uses: document.inherited_uses(),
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

    fn text(&self, token: Token) -> &str {
        self.document.sources.text(token.span)
    }

    /// Makes the token at `position` the next, to read it in another way. What the statement uses goes back to `uses`.
    fn rewind(&mut self, position: usize, uses: Uses) {
        (self.position, self.uses) = (position, uses);
        self.pieces.clear();
    }
}
