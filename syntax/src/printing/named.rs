//! A derivation with named variables. It is walked twice: to choose the names, and to write it.

use std::ops::Range;

use tdpe_core::{AnyRule, AnyShape, Derivation, Rule};
use tdpe_limits::{Budget, Exceeded};

use super::concrete::Syntax;
use super::layout::{Scribe, lay_out};
use super::naming::Naming;
use super::text::Text;
use super::{Lets, Printer};

/// Takes a derivation piece by piece. Variables are numbered from 0: the hypotheses oldest first, and then the bound
/// variables in the order in which they are written.
pub(super) trait Reader<'s> {
    fn text(&mut self, _text: &'static str) -> Result<(), Exceeded> {
        Ok(())
    }
    /// A numeral, or the name of a rule.
    fn name(&mut self, _node: Derivation<'s>) -> Result<(), Exceeded> {
        Ok(())
    }
    /// The next `case` on a `bool` begins. Says whether it is written as an `if`.
    fn test(&mut self) -> bool;
    /// The next bound variable is written. It is the one with this number at `binder`.
    fn declare(&mut self, variable: usize, binder: Derivation<'s>, number: usize) -> Result<(), Exceeded>;
    fn enter_scope(&mut self, _variable: usize) {}
    fn leave_scope(&mut self, _variable: usize) {}
    fn variable(&mut self, variable: usize) -> Result<(), Exceeded>;
    /// The text of `node` begins or ends.
    fn boundary(&mut self, _node: Derivation<'s>) {}
}

struct Walk<'a, 's, R> {
    printer: &'a Printer<'s>,
    budget: &'a Budget,
    reader: &'a mut R,
    /// The variable at each position of the context. Under a `wkn`, a binder takes the position of another.
    context: Vec<usize>,
    next: usize,
    /// Variables that are written, and whose scopes have not begun.
    declared: Vec<usize>,
    /// For each scope: its position in the context, and the variable that was there before.
    hidden: Vec<(usize, usize)>,
}

impl<'s> Printer<'s> {
    pub(super) fn walk(
        &self,
        term: Derivation<'s>,
        reader: &mut impl Reader<'s>,
        budget: &Budget,
    ) -> Result<(), Exceeded> {
        let (next, declared, hidden) = (term.context().len(), Vec::new(), Vec::new());
        let context = (0..next).collect();
        lay_out(&mut Walk { printer: self, budget, reader, context, next, declared, hidden }, term, self.signs)
    }

    #[inline]
    fn is_let(&self, app: Derivation<'s>) -> bool {
        self.lets != Lets::Never
            && binding(app).any_rule() == Rule::Lam
            && (self.lets == Lets::Always || self.store.variable_name(app, 0).is_some())
    }
}

/// Whether `node` is `true` or `false`.
pub(crate) fn is_boolean(node: Derivation<'_>) -> bool {
    let is_injection = node.any_rule() == Rule::Inl || node.any_rule() == Rule::Inr;
    is_injection && is_bool(node) && node.premises().all(|unit| unweakened(unit).any_rule() == AnyRule::Unit)
}

/// Whether `node` is a `case` on a `bool`.
pub(crate) fn is_test(node: Derivation<'_>) -> bool {
    node.any_rule() == Rule::Case && node.premises().next().is_some_and(is_bool)
}

fn is_bool(node: Derivation<'_>) -> bool {
    matches!(node.formula().any_shape(), AnyShape::Sum(left, right) if left == right && left.any_shape() == AnyShape::Unit)
}

#[inline(always)]
pub(super) fn premise(node: Derivation<'_>, position: usize) -> Derivation<'_> {
    node.premises().nth(position).expect("a rule has the premises of its syntax")
}

#[inline(always)]
pub(crate) fn unweakened(term: Derivation<'_>) -> Derivation<'_> {
    if term.any_rule() == Rule::Wkn { premise(term, 0) } else { term }
}

impl<'s, R: Reader<'s>> Scribe for Walk<'_, 's, R> {
    type Term = Derivation<'s>;
    type Node = Derivation<'s>;
    type Error = Exceeded;

    #[inline(always)]
    fn open(&mut self, mut term: Derivation<'s>) -> Result<(Syntax, Derivation<'s>), Exceeded> {
        self.budget.poll()?;
        while term.any_rule() == Rule::Wkn {
            term = unweakened(term);
        }
        let syntax = match term.any_rule().paper() {
            Some(Rule::App) if self.printer.is_let(term) => Syntax::LET,
            Some(rule @ (Rule::Inl | Rule::Inr)) if is_boolean(term) => Syntax::boolean(rule == Rule::Inl),
            Some(Rule::Case) if is_test(term) && self.reader.test() => Syntax::IF,
            _ => Syntax::named(term.any_rule()),
        };
        Ok((syntax, term))
    }

    #[inline(always)]
    fn premise(&self, node: Derivation<'s>, position: usize) -> Derivation<'s> {
        premise(node, position)
    }

    #[inline(always)]
    fn text(&mut self, text: &'static str) -> Result<(), Exceeded> {
        self.reader.text(text)
    }

    #[inline]
    fn name(&mut self, node: Derivation<'s>) -> Result<(), Exceeded> {
        match node.any_rule() == Rule::Hyp {
            true => self.reader.variable(self.context[node.context().len() - 1]),
            false => self.reader.name(node),
        }
    }

    fn variable(&mut self, binder: Derivation<'s>, number: usize) -> Result<(), Exceeded> {
        self.declared.push(self.next);
        self.next += 1;
        self.reader.declare(self.next - 1, binding(binder), number)
    }

    fn begin(&mut self, node: Derivation<'s>) {
        self.reader.boundary(node);
    }

    fn end(&mut self, node: Derivation<'s>) {
        self.reader.boundary(node);
    }

    fn enter_scope(&mut self, binder: Derivation<'s>, position: usize) -> Derivation<'s> {
        let body = premise(binding(binder), position);
        let variable = self.declared.pop().expect("a variable is written before its scope");
        let position = body.context().len() - 1;
        self.context.resize(self.context.len().max(position + 1), variable);
        self.hidden.push((position, std::mem::replace(&mut self.context[position], variable)));
        self.reader.enter_scope(variable);
        body
    }

    fn leave_scope(&mut self) {
        if let Some((position, before)) = self.hidden.pop() {
            self.reader.leave_scope(std::mem::replace(&mut self.context[position], before));
        }
    }
}

/// The node that binds the variables of `term`: for a `let`, its `lam`.
fn binding(term: Derivation<'_>) -> Derivation<'_> {
    if term.any_rule() == Rule::App { unweakened(premise(term, 0)) } else { term }
}

/// Writes the pieces, with the names that were chosen.
pub(super) struct Writer<'a, 'b, 'n, 's> {
    pub(super) text: &'a mut Text<'b>,
    pub(super) naming: &'a Naming<'n, 's>,
    /// How many `case`s on a `bool` have begun.
    pub(super) tests: usize,
    /// A node to look for, and the bytes of its text once it is found.
    pub(super) mark: Option<(Derivation<'s>, Range<usize>)>,
}

impl<'n, 's: 'n> Reader<'s> for Writer<'_, '_, 'n, 's> {
    #[inline]
    fn text(&mut self, text: &'static str) -> Result<(), Exceeded> {
        self.text.push(text)
    }

    fn name(&mut self, node: Derivation<'s>) -> Result<(), Exceeded> {
        self.text.push_name(node)
    }

    fn test(&mut self) -> bool {
        let is_if = self.naming.is_if(self.tests);
        self.tests += 1;
        self.text.shows_data |= is_if;
        is_if
    }

    fn declare(&mut self, variable: usize, _: Derivation<'s>, _: usize) -> Result<(), Exceeded> {
        self.variable(variable)
    }

    fn variable(&mut self, variable: usize) -> Result<(), Exceeded> {
        self.text.push(self.naming.name(variable))
    }

    #[inline]
    fn boundary(&mut self, node: Derivation<'s>) {
        if let Some((_, range)) = self.mark.as_mut().filter(|(marked, _)| *marked == node) {
            *range = range.end..self.text.text.len();
        }
    }
}
