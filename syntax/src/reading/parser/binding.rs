//! `let`, and patterns for pairs and unit.

use tdpe_core::DataStep;

use super::binder::Parameter;
use super::stack::{Binding, Stack, Waiting};
use super::{Parser, Stuck};
use crate::reading::boundary::Lack;
use crate::reading::name::Symbol;
use crate::reading::source::{Span, narrow};
use crate::reading::token::Kind;
use crate::reading::tree::{Form, Term, TermId};

/// A pattern's variable for the whole, and for a pair the places of its two components.
type Pattern = (Parameter, Option<[usize; 2]>);

impl Parser<'_> {
    /// Reads from after `let` to the value.
    pub(super) fn begin_let(&mut self, stack: &mut Stack, start: Span) -> Result<(), Stuck> {
        let mut pattern = if self.sees_pattern() {
            self.pattern()?
        } else {
            if self.sees_rec(self.index()) {
                stack.push(Waiting::Recursion(self.ahead(1).symbol), start);
            }
            vec![Parameter::named(self.expect(Kind::Name, "a name")?)]
        };
        pattern[0].start = start;
        let parameters = if pattern[0].is_visible { self.parameters()? } else { Vec::new() };
        let formula = self.stated_type()?;
        self.expect(Kind::Equals, "`=`")?;
        parameters.iter().for_each(|&parameter| self.bind(parameter));
        stack.push(Waiting::Value(Binding { pattern: pattern.len(), parameters: parameters.len(), formula }), start);
        stack.parameters.extend(pattern.into_iter().chain(parameters));
        Ok(())
    }

    pub(super) fn begin_let_body(
        &mut self,
        stack: &mut Stack,
        binding: &Binding,
        start: Span,
        value: TermId,
    ) -> Result<(), Stuck> {
        let body = self.ascribed(value, binding.formula);
        let parameters = stack.parameters.drain(stack.parameters.len() - binding.parameters..);
        let value = parameters.rev().fold(body, |body, parameter| self.abstraction(parameter, body));
        self.close(Kind::In, "`in`", start)?;
        let mut pattern = stack.parameters.split_off(stack.parameters.len() - binding.pattern);
        pattern[0].value = Some(value);
        pattern.into_iter().for_each(|part| self.begin_body(stack, part));
        Ok(())
    }

    /// Whether the tokens from `index` are `rec` and a name.
    pub(super) fn sees_rec(&self, index: usize) -> bool {
        self.name(self.token(index)) == "rec" && self.token(index + 1).kind == Kind::Name
    }

    /// `let rec f x = p in q` defines `rec`. That cannot have been meant if nothing uses `rec` and something uses `f`.
    pub(super) fn refuse_recursion(&self, function: Symbol, start: Span, whole: TermId) -> Result<TermId, Stuck> {
        let is_used = |name| self.document.scope.is_used_after(name, start);
        if is_used(function) && !self.document.symbols.find("rec").is_some_and(is_used) {
            return Err(Stuck::Lacks(self.position, Lack::Recursion, start));
        }
        Ok(whole)
    }

    /// Whether a pattern in brackets is next, rather than a name or the `(x y : A)` of several variables.
    pub(super) fn sees_pattern(&self) -> bool {
        let options = self.document.options;
        let is_several = self.sees(&[Kind::Open, Kind::Name])
            && match self.ahead(2).kind {
                Kind::Comma => false,
                next => next == Kind::Name || options.compact,
            };
        options.data && self.sees(&[Kind::Open]) && !is_several
    }

    /// Reads `()`, `(x, y)`, `(x : A, (y, z))` and so on. Gives a variable for the whole, and then a `let` for each
    /// part: `(x, y)` is `p` with `let x = fst p in let y = snd p in`.
    pub(super) fn pattern(&mut self) -> Result<Vec<Parameter>, Stuck> {
        let patterns = self.nested_patterns()?;
        let mut parameters = Vec::new();
        let mut pending = vec![(patterns.len() - 1, None)];
        while let Some((place, source)) = pending.pop() {
            let (mut parameter, components) = patterns[place];
            if let Some((whole, is_first)) = source {
                let span = parameters.get(whole).map_or(parameter.start, |whole: &Parameter| whole.start);
                let tree = &mut self.document.tree;
                let pair = tree.add_term(Term::Variable(narrow(parameters.len() - 1 - whole)), span);
                parameter.value =
                    Some(self.data(if is_first { DataStep::Fst(pair) } else { DataStep::Snd(pair) }, span));
            }
            if let Some([first, second]) = components {
                pending.extend([(second, Some((parameters.len(), false))), (first, Some((parameters.len(), true)))]);
            }
            parameters.push(parameter);
        }
        Ok(parameters)
    }

    /// Each comes after its components.
    fn nested_patterns(&mut self) -> Result<Vec<Pattern>, Stuck> {
        // Each open bracket, with the places of the components that it has so far.
        let (mut patterns, mut brackets) = (Vec::<Pattern>::new(), Vec::<(Span, Vec<usize>)>::new());
        loop {
            self.budget.step()?;
            let start = self.peek().span;
            let leaf = if !self.accept(Kind::Open) {
                Parameter::named(self.expect(Kind::Name, "a name")?)
            } else if self.accept(Kind::Close) {
                let span = start.to(self.previous);
                Parameter { formula: Some(self.add_type(Form::Unit, span)), ..self.unnamed("_", span) }
            } else {
                brackets.push((start, Vec::new()));
                continue;
            };
            patterns.push((leaf, None));
            loop {
                let Some((bracket, mut components)) = brackets.pop() else { return Ok(patterns) };
                let last = patterns.len() - 1;
                patterns[last].0.formula = self.stated_type()?.or(patterns[last].0.formula);
                if self.accept(Kind::Comma) {
                    components.push(last);
                    break brackets.push((bracket, components));
                }
                self.close(Kind::Close, "`)`", bracket)?;
                for first in components.into_iter().rev() {
                    let pair = self.unnamed("p", bracket.to(self.previous));
                    patterns.push((pair, Some([first, patterns.len() - 1])));
                }
            }
        }
    }
}
