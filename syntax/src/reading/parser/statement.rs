//! Declarations, judgments, claims and equations.

use super::nameless::Notation;
use super::{Parser, Stuck};
use crate::reading::boundary::Lack;
use crate::reading::source::{Span, narrow};
use crate::reading::token::{Kind, Token};
use crate::reading::tree::{Entry, Query, Relation, TermId, TypeId};
use crate::reading::word::Uses;

pub(crate) enum Parsed {
    Query(Query),
    Type(Token, TypeId, Uses),
    Def(Token, Query),
    Assume(Vec<(Token, TypeId)>, Uses),
}

/// A hypothesis as written. Until the term shows its notation, a lone name may be a variable or an atom.
pub(super) struct Written {
    pub(super) name: Option<Token>,
    pub(super) formula: TypeId,
    pub(super) is_lone_name: bool,
    span: Span,
}

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Result<Parsed, Stuck> {
        let parsed = match self.peek().kind {
            Kind::Type => self.alias()?,
            Kind::Def => self.definition()?,
            Kind::Assume => self.assumptions()?,
            _ if self.document.options.goals => Parsed::Query(self.goal()?),
            _ => Parsed::Query(self.query()?),
        };
        if self.at_start() { Ok(parsed) } else { Err(self.expected("the end of the statement")) }
    }

    fn declare(&mut self) -> Result<Token, Stuck> {
        let name = self.expect(Kind::Name, "a name")?;
        self.declared.push(name);
        Ok(name)
    }

    fn alias(&mut self) -> Result<Parsed, Stuck> {
        self.take();
        let name = self.declare()?;
        self.expect(Kind::Equals, "`=`")?;
        let (first, body) = (self.position, self.formula()?);
        let is_itself = |token: &&Token| token.kind == Kind::Name && token.symbol == name.symbol;
        match self.tokens[first..self.position].iter().find(is_itself) {
            Some(itself) if !self.document.scope.aliases.contains_key(&name.symbol) => {
                Err(Stuck::Lacks(self.position, Lack::RecursiveType, itself.span))
            }
            _ => Ok(Parsed::Type(name, body, self.uses)),
        }
    }

    fn definition(&mut self) -> Result<Parsed, Stuck> {
        let (start, first) = (self.take().span, narrow(self.document.tree.terms.len()));
        let name = self.declare()?;
        let parameters = self.parameters()?;
        let result = self.stated_type()?;
        self.expect(Kind::Equals, "`=`")?;
        parameters.iter().for_each(|&parameter| self.bind(parameter));
        let notation = if parameters.is_empty() { self.notation() } else { Notation::Named };
        let body = self.term_in(notation)?;
        let body = self.ascribed(body, result);
        let left = parameters.iter().rev().fold(body, |body, parameter| self.abstraction(*parameter, body));
        let formula = self.final_type(notation)?;
        let (span, terms) = (start.to(self.previous), first..narrow(self.document.tree.terms.len()));
        let (defines, uses) = (Some(name.symbol), self.uses);
        let query = Query {
            span,
            assumed: 0,
            entries: 0..0,
            annotation: None,
            left,
            right: None,
            formula,
            terms,
            defines,
            uses,
        };
        Ok(Parsed::Def(name, query))
    }

    fn assumptions(&mut self) -> Result<Parsed, Stuck> {
        self.take();
        let mut assumptions = Vec::new();
        loop {
            self.declare()?;
            while !self.at_start() && (self.accept(Kind::Comma) || self.sees(&[Kind::Name])) {
                self.declare()?;
            }
            self.expect(Kind::Colon, "`:` and a type")?;
            let formula = self.formula()?;
            assumptions.extend(self.declared[assumptions.len()..].iter().map(|&name| (name, formula)));
            if !self.accept(Kind::Comma) {
                return Ok(Parsed::Assume(assumptions, self.uses));
            }
        }
    }

    /// Only the turnstile tells a context from a term, so the context is tried first.
    pub(super) fn query(&mut self) -> Result<Query, Stuck> {
        let (start, span, types) = (self.position, self.peek().span, self.document.tree.types.len());
        let uses = self.uses;
        let as_context = match self.context() {
            Ok(context) => return self.judgment(span, context),
            Err(stuck) => stuck,
        };
        self.rewind(start, uses);
        self.spoiled = None;
        self.document.tree.types.truncate(types);
        let as_term = self.judgment(span, Vec::new());
        let (reached, is_finished) = match as_term {
            Ok(_) => (self.position, self.at_start()),
            Err(stuck) => (stuck.position(), false),
        };
        if !is_finished && as_context.position() > reached { Err(as_context) } else { as_term }
    }

    /// Reads up to a turnstile.
    pub(super) fn context(&mut self) -> Result<Vec<Written>, Stuck> {
        let (start, mut context) = (self.position, Vec::new());
        while !self.sees(&[Kind::Turnstile]) {
            if !context.is_empty() {
                self.expect(Kind::Comma, "`,` or `|-`")?;
            }
            let first = self.peek();
            let is_named = self.sees(&[Kind::Name, Kind::Colon]);
            if is_named {
                self.position += 2;
            }
            let formula = self.formula()?;
            let is_lone_name = first.kind == Kind::Name && first.span == self.previous;
            let name = (is_named || is_lone_name).then_some(first);
            context.push(Written { name, formula, is_lone_name, span: first.span.to(self.previous) });
        }
        // `f : A` is a finished statement, so a turnstile that starts the next line is not its own.
        if context.len() == 1 && self.at_start() {
            let is_bracket = |token: &&Token| matches!(token.kind, Kind::Open | Kind::Close);
            let words = self.tokens[start..self.position].iter().filter(|token| !is_bracket(token));
            let kinds: Vec<Kind> = words.take(2).map(|token| token.kind).collect();
            // Nor is it that of `1 + 2`, unless a term without names follows.
            let term = self.position + 1 + usize::from(self.is_annotation(self.position + 1));
            let is_term =
                self.document.options.data && matches!(self.notation_at(term), Notation::Named | Notation::Either);
            if is_term || matches!(kinds[..], [Kind::Name] | [Kind::Name, Kind::Colon]) {
                return Err(Stuck::Expected(start, "a term", None));
            }
        }
        Ok(context)
    }

    /// Reads from the turnstile, if there is one.
    fn judgment(&mut self, start: Span, context: Vec<Written>) -> Result<Query, Stuck> {
        let annotation = self.annotation()?;
        if self.sees(&[Kind::Equals]) && self.starts_upstream(self.position + 1) {
            self.take();
        }
        let first_entry = narrow(self.document.tree.entries.len());
        let notation = self.enter(context, annotation.is_some())?;
        let first_term = narrow(self.document.tree.terms.len());
        let left = self.term_in(notation)?;
        let right = self.right_side()?;
        let formula = self.final_type(notation)?;
        let tree = &self.document.tree;
        Ok(Query {
            span: start.to(self.previous),
            assumed: narrow(tree.assumptions.len()),
            entries: first_entry..narrow(tree.entries.len()),
            annotation,
            left,
            right,
            formula,
            terms: first_term..narrow(tree.terms.len()),
            defines: None,
            uses: self.uses,
        })
    }

    /// Records the context and brings its names into scope. Gives the notation of the term that follows.
    fn enter(&mut self, context: Vec<Written>, is_annotated: bool) -> Result<Notation, Stuck> {
        let lists_types = context.iter().all(|written| written.is_lone_name || written.name.is_none());
        // In what can only be a list of types, `hyp` is an atom and binds nothing.
        if !lists_types || context.iter().all(|written| written.is_lone_name) {
            context.iter().filter_map(|written| written.name).for_each(|name| self.document.scope.bind(name.symbol));
        }
        let notation = match self.notation() {
            // A term such as `inl(4)` is in both notations. Only with an annotation is `a` before it a type.
            Notation::Either if is_annotated || context.iter().any(|written| written.name.is_none()) => {
                Notation::DeBruijn
            }
            Notation::Either => Notation::Named,
            notation => notation,
        };
        if notation != Notation::Named && lists_types {
            self.document.scope.unbind_all();
            let entry = |written: &Written| Entry { name: None, formula: Some(written.formula) };
            self.document.tree.entries.extend(context.iter().rev().map(entry));
            return Ok(notation);
        }
        for Written { name, formula, is_lone_name, span } in context {
            let Some(name) = name else {
                let message = "this hypothesis needs a name, as in `x : A`: only a de Bruijn context lists types alone";
                return Err(Stuck::Wrong(self.position, message, span));
            };
            let formula = (!is_lone_name).then_some(formula);
            self.document.tree.entries.push(Entry { name: Some(name.symbol), formula });
        }
        Ok(notation)
    }

    fn right_side(&mut self) -> Result<Option<(Relation, TermId)>, Stuck> {
        let relation = match self.peek().kind {
            Kind::Claim => Relation::Claim,
            Kind::Equation => Relation::Equation,
            Kind::Equals if !self.at_start() => return Err(self.expected("`==` or `~>` between two terms")),
            _ => return Ok(None),
        };
        self.take();
        let notation = self.notation();
        Ok(Some((relation, self.term_in(notation)?)))
    }

    /// Coq ends a term with `: bare`, which is its type in Coq and says nothing of its formula.
    fn final_type(&mut self, notation: Notation) -> Result<Option<TypeId>, Stuck> {
        if notation == Notation::Upstream && self.sees(&[Kind::Colon]) && self.name(self.ahead(1)) == "bare" {
            self.take();
            self.take();
            return Ok(None);
        }
        self.stated_type()
    }
}
