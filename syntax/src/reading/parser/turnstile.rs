//! The turnstile and its annotation.

use tdpe_core::Annotation;

use super::{Parser, Stuck};
use crate::reading::source::Span;
use crate::reading::token::{Kind, annotation_of};

impl Parser<'_> {
    /// Whether the token at `index`, which follows a turnstile, is its annotation. The `1` of `|- 1 + x` is not.
    pub(super) fn is_annotation(&mut self, index: usize) -> bool {
        let (number, next) = (self.token(index), self.token(index + 1));
        if number.kind != Kind::Number {
            return false;
        }
        let is_numeral = self.text(number).starts_with(|c: char| c.is_ascii_digit());
        if !self.document.options.data || !is_numeral || self.token(index - 1).span.end == number.span.start {
            return true;
        }
        if self.document.options.goals {
            return self.starts_goal(index + 1) && !next.at_margin;
        }
        let is_followed = self.starts_term(next) || next.kind == Kind::Equals && self.starts_upstream(index + 2);
        is_followed && (!next.at_margin || self.is_line_of_the_paper(index + 1))
    }

    /// Whether the line from `index` has no turnstile, and nothing that is beyond the paper's notation.
    fn is_line_of_the_paper(&self, index: usize) -> bool {
        let line = self.tokens[index..self.end].iter().enumerate();
        !line
            .take_while(|(place, token)| *place == 0 || !token.at_margin)
            .any(|(_, &token)| matches!(token.kind, Kind::Turnstile | Kind::Number) || token.kind.is_data_infix())
    }

    pub(super) fn annotation(&mut self) -> Result<Option<(Annotation, Span)>, Stuck> {
        let start = self.peek().span;
        if !self.accept(Kind::Turnstile) || !self.is_annotation(self.position) {
            return Ok(None);
        }
        let annotation = annotation_of(self.text(self.peek())).ok_or_else(|| self.expected("the annotation 0 or 1"))?;
        Ok(Some((annotation, start.to(self.take().span))))
    }
}
