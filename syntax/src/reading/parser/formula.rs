//! Types.

use super::{Parser, Stuck};
use crate::reading::source::Span;
use crate::reading::token::Kind;
use crate::reading::tree::{Form, TypeId};
use crate::reading::word::Word;

/// From the loosest to the tightest. Each groups to the right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Connective {
    Iff,
    Arrow,
    Sum,
    Product,
}

/// What waits for the type to its right.
#[derive(Clone, Copy)]
enum Waiting {
    Bracket,
    Negation,
    Infix(TypeId, Connective),
}

impl Parser<'_> {
    /// Reads `: A`, if that is next.
    pub(super) fn stated_type(&mut self) -> Result<Option<TypeId>, Stuck> {
        self.accept(Kind::Colon).then(|| self.formula()).transpose()
    }

    pub(super) fn formula(&mut self) -> Result<TypeId, Stuck> {
        // Each entry has the span at which its whole starts.
        let mut stack = Vec::new();
        loop {
            self.budget.step()?;
            if let kind @ (Kind::Open | Kind::Not) = self.peek().kind {
                self.uses.data |= kind == Kind::Not;
                stack.push((if kind == Kind::Open { Waiting::Bracket } else { Waiting::Negation }, self.take().span));
                continue;
            }
            let mut formula = self.atom()?;
            let mut start = self.previous;
            loop {
                match (stack.last().copied(), self.connective()) {
                    (Some((Waiting::Negation, from)), _) => {
                        let bot = self.add_type(Form::Bot, from);
                        formula = self.join(formula, Connective::Arrow, bot, from);
                    }
                    (Some((Waiting::Infix(left, connective), from)), next) if next < Some(connective) => {
                        formula = self.join(left, connective, formula, from);
                    }
                    (_, Some(next)) => {
                        self.take();
                        break stack.push((Waiting::Infix(formula, next), start));
                    }
                    (Some((_, bracket)), None) => self.close(Kind::Close, "`)`", bracket)?,
                    (None, None) => return Ok(formula),
                }
                start = stack.pop().map_or(start, |(_, from)| from);
            }
        }
    }

    fn connective(&self) -> Option<Connective> {
        let connective = match self.peek().kind {
            Kind::Iff => Connective::Iff,
            Kind::Arrow => Connective::Arrow,
            Kind::Plus => Connective::Sum,
            Kind::Times | Kind::And => Connective::Product,
            _ => return None,
        };
        (!self.at_start()).then_some(connective)
    }

    fn join(&mut self, left: TypeId, connective: Connective, right: TypeId, start: Span) -> TypeId {
        let span = start.to(self.previous);
        let form = match connective {
            Connective::Arrow => Form::Arrow(left, right),
            Connective::Sum => Form::Sum(left, right),
            Connective::Product => Form::Product(left, right),
            Connective::Iff => {
                let there = self.add_type(Form::Arrow(left, right), span);
                Form::Product(there, self.add_type(Form::Arrow(right, left), span))
            }
        };
        self.add_type(form, span)
    }

    fn atom(&mut self) -> Result<TypeId, Stuck> {
        let token = self.peek();
        let form = match token.kind {
            Kind::Bot => Form::Bot,
            Kind::Top => Form::Unit,
            Kind::Number if self.document.options.data && self.text(token) == "1" => Form::Unit,
            Kind::Number if self.document.options.data && self.text(token) == "2" => {
                self.take();
                return Ok(self.bool_type(token.span));
            }
            Kind::Name => match self.document.scope.aliases.get(&token.symbol) {
                None => {
                    self.uses.type_words |= matches!(self.document.symbols.word(token.symbol), Some(Word::Type(_)));
                    Form::Atom(token.symbol)
                }
                Some(&Ok((body, uses))) => {
                    self.uses |= uses;
                    self.document.tree.form(body)
                }
                Some(&Err(declaration)) => {
                    self.spoil(token.span, declaration);
                    Form::Bot
                }
            },
            _ => return Err(self.expected("a type")),
        };
        self.take();
        Ok(self.add_type(form, token.span))
    }

    pub(super) fn bool_type(&mut self, span: Span) -> TypeId {
        let unit = self.add_type(Form::Unit, span);
        self.add_type(Form::Sum(unit, unit), span)
    }

    pub(super) fn add_type(&mut self, form: Form<TypeId>, span: Span) -> TypeId {
        self.uses.data |= matches!(form, Form::Unit | Form::Product(..));
        self.document.tree.add_type(form, span)
    }
}
