//! Types.

use super::{Parser, Stuck};
use crate::reading::source::Span;
use crate::reading::token::Kind;
use crate::reading::tree::{Form, TypeId};

/// What waits for the type to its right. Each span is where the whole starts.
enum Waiting {
    Bracket(Span),
    Sum(TypeId, Span),
    Arrow(TypeId, Span),
}

impl Parser<'_> {
    /// Reads `: A`, if that is next.
    pub(super) fn stated_type(&mut self) -> Result<Option<TypeId>, Stuck> {
        self.accept(Kind::Colon).then(|| self.formula()).transpose()
    }

    pub(super) fn formula(&mut self) -> Result<TypeId, Stuck> {
        let mut stack = Vec::new();
        loop {
            self.budget.step()?;
            if self.accept(Kind::Open) {
                stack.push(Waiting::Bracket(self.previous));
                continue;
            }
            let mut formula = self.atom()?;
            let mut start = self.previous;
            loop {
                let next = self.peek().kind;
                let form = match stack.last() {
                    Some(&Waiting::Sum(left, from)) if next != Kind::Plus => {
                        start = from;
                        Form::Sum(left, formula)
                    }
                    _ if next == Kind::Plus || next == Kind::Arrow => break,
                    Some(&(Waiting::Arrow(left, from) | Waiting::Sum(left, from))) => {
                        start = from;
                        Form::Arrow(left, formula)
                    }
                    Some(&Waiting::Bracket(opener)) => {
                        self.close(Kind::Close, "`)`", opener)?;
                        start = opener;
                        stack.pop();
                        continue;
                    }
                    None => return Ok(formula),
                };
                stack.pop();
                formula = self.document.tree.add_type(form, start.to(self.previous));
            }
            let waiting = if self.take().kind == Kind::Plus { Waiting::Sum } else { Waiting::Arrow };
            stack.push(waiting(formula, start));
        }
    }

    fn atom(&mut self) -> Result<TypeId, Stuck> {
        let form = if self.accept(Kind::Bot) {
            Form::Bot
        } else {
            let name = self.expect(Kind::Name, "a type")?;
            match self.document.scope.aliases.get(&name.symbol) {
                None => Form::Atom(name.symbol),
                Some(&Ok(body)) => self.document.tree.form(body),
                Some(&Err(declaration)) => {
                    self.spoil(name.span, declaration);
                    Form::Bot
                }
            }
        };
        Ok(self.document.tree.add_type(form, self.previous))
    }
}
