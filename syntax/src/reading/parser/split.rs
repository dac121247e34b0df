//! Where one statement ends and the next begins, also after an error.

use tdpe_limits::Exceeded;

use super::{Parsed, Parser, Stuck};
use crate::Error;
use crate::reading::error::quoted;
use crate::reading::source::Span;
use crate::reading::token::{Kind, Token};
use crate::reading::tree::{Query, TypeId};

/// A statement that could not be read.
pub(crate) struct Rejected {
    pub(crate) error: Error,
    /// The names that it would have declared.
    pub(crate) names: Vec<Token>,
    pub(crate) is_type: bool,
}

impl Parser<'_> {
    /// The next statement, if there is one. Only a limit ends the parse early.
    pub(crate) fn next(&mut self) -> Result<Option<Result<Parsed, Rejected>>, Exceeded> {
        let start = self.position;
        if start >= self.tokens.len() {
            return Ok(None);
        }
        // With the allowance gone, a statement ends at the first line that could start another.
        let end = if self.allowance == 0 { self.next_start(start + 1) } else { self.tokens.len() };
        let error = match self.attempt(start, end) {
            Ok(parsed) => match self.use_of_rejected() {
                None => return Ok(Some(Ok(parsed))),
                Some(error) => error,
            },
            Err(Stuck::Exceeded(exceeded)) => return Err(exceeded),
            Err(stuck) => self.recover(start, stuck)?,
        };
        let names = std::mem::take(&mut self.declared);
        Ok(Some(Err(Rejected { error, names, is_type: self.tokens[start].kind == Kind::Type })))
    }

    /// Reads all the text as one judgment, claim or equation, however it is laid out.
    pub(crate) fn only_query(mut self) -> Result<Query, Error> {
        self.tokens.iter_mut().for_each(|token| token.at_margin = false);
        self.only(Self::query)
    }

    /// Reads all the text as one type.
    pub(crate) fn only_type(self) -> Result<TypeId, Error> {
        self.only(Self::formula)
    }

    fn only<T>(mut self, read: impl FnOnce(&mut Self) -> Result<T, Stuck>) -> Result<T, Error> {
        let result = read(&mut self).and_then(|value| self.expect(Kind::End, "nothing more").map(|_| value));
        self.document.scope.unbind_all();
        let value = result.map_err(|stuck| self.explain(0, stuck))?;
        self.use_of_rejected().map_or(Ok(value), Err)
    }

    /// Whether the token at `index` starts a statement, provided that the one before it is finished.
    pub(super) fn may_start(&self, index: usize) -> bool {
        let token = self.token(index);
        token.at_margin
            && match token.kind {
                Kind::Type | Kind::Def | Kind::Assume | Kind::Turnstile | Kind::Bot | Kind::End => true,
                // What is wrong anywhere gets its own error, and spares the statement before it.
                Kind::Stray | Kind::Number | Kind::Not | Kind::Top => true,
                // These are wrong in the paper's notation, and go on with any other statement.
                kind if kind.is_data_infix() => !self.uses.data,
                Kind::Name if !self.starts_term(token) => !self.uses.data,
                Kind::Equals => self.starts_upstream(index + 1),
                kind => kind.starts_term(),
            }
    }

    pub(super) fn at_start(&self) -> bool {
        self.pieces.is_empty() && self.may_start(self.position)
    }

    /// Notes that the statement goes on only because `open` things are unfinished.
    pub(super) fn run_on(&mut self, open: usize) {
        if self.overrun.is_none() && self.at_start() {
            self.overrun = Some((self.position, open));
        }
    }

    /// Notes that only `open` things are still unfinished.
    pub(super) fn finished(&mut self, open: usize) {
        self.overrun.take_if(|&mut (_, then)| open < then);
    }

    fn next_start(&self, from: usize) -> usize {
        (from..self.tokens.len()).find(|&index| self.may_start(index)).unwrap_or(self.tokens.len())
    }

    fn attempt(&mut self, start: usize, end: usize) -> Result<Parsed, Stuck> {
        self.rewind(start, self.document.inherited_uses());
        (self.end, self.overrun, self.spoiled) = (end, None, None);
        self.declared.clear();
        let parsed = self.statement();
        self.document.scope.unbind_all();
        self.end = self.tokens.len();
        parsed
    }

    /// Chooses the error to report, and moves to the next statement. A statement that was left unfinished has
    /// swallowed the lines after it, which deserve a reading of their own.
    fn recover(&mut self, start: usize, mut stuck: Stuck) -> Result<Error, Exceeded> {
        let reached = stuck.position();
        self.wants_more |= matches!(stuck, Stuck::Expected(..)) && reached >= self.tokens.len();
        let last_line = (start + 1..=reached).rev().find(|&index| self.may_start(index));
        let cut = match (self.overrun, last_line) {
            (Some((line, _)), _) => Some(line),
            (None, Some(line)) if line == reached => Some(line),
            (None, Some(line)) => {
                let stands_alone = self.attempt(line, self.tokens.len()).is_ok();
                self.allowance = self.allowance.saturating_sub(self.position - line);
                stands_alone.then_some(line)
            }
            (None, None) => None,
        };
        let next = cut.unwrap_or_else(|| self.next_start(reached.max(start) + 1));
        self.allowance = self.allowance.saturating_sub(reached.saturating_sub(next));
        match self.attempt(start, next) {
            Err(Stuck::Exceeded(exceeded)) => return Err(exceeded),
            Err(earlier) => stuck = earlier,
            Ok(_) => {}
        }
        self.end = next;
        let error = self.explain(start, stuck);
        (self.position, self.end) = (next, self.tokens.len());
        Ok(error)
    }

    pub(super) fn spoil(&mut self, span: Span, declaration: u32) {
        self.spoiled.get_or_insert((span, declaration));
    }

    fn use_of_rejected(&self) -> Option<Error> {
        let (span, declaration) = self.spoiled?;
        let (sources, declaration) = (&self.document.sources, self.document.scope.declarations[declaration as usize]);
        let (name, line) = (quoted(sources.text(span)), sources.line(declaration.span).number);
        let fate = if declaration.exceeded.is_some() { "reached a limit" } else { "was rejected" };
        let error = Error::new(format!("{name} cannot be used: its declaration on line {line} {fate}"));
        Some(error.at(sources, span, "").caused_by(declaration.exceeded))
    }
}
