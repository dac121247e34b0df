//! Names where they are bound and where they are used, in each style that people write them.

use tdpe_core::Step;

use super::{Parser, Stuck};
use crate::reading::name::{Symbol, letters, normalize};
use crate::reading::scope::Meaning;
use crate::reading::source::Span;
use crate::reading::token::{Kind, Token};
use crate::reading::tree::{Term, TermId, TypeId};

/// A variable of a function.
#[derive(Clone, Copy)]
pub(super) struct Parameter {
    pub(super) name: Symbol,
    pub(super) formula: Option<TypeId>,
    /// Where the function starts.
    pub(super) start: Span,
    /// Whether the text can use its name.
    pub(super) is_visible: bool,
    /// What the function is applied to, if it stands for a `let`.
    pub(super) value: Option<TermId>,
}

impl Parameter {
    pub(super) fn named(name: Token) -> Self {
        Parameter { name: name.symbol, formula: None, start: name.span, is_visible: true, value: None }
    }
}

impl Parser<'_> {
    /// Reads any number of `x`, `(y z : A)` and patterns.
    pub(super) fn parameters(&mut self) -> Result<Vec<Parameter>, Stuck> {
        let (mut parameters, before) = (Vec::new(), self.overrun);
        loop {
            self.budget.step()?;
            let (start, first) = (self.peek().span, parameters.len());
            if !matches!(self.peek().kind, Kind::Name | Kind::Open) {
                if matches!(self.peek().kind, Kind::Dot | Kind::Arrow | Kind::MapsTo | Kind::Equals) {
                    self.overrun = before;
                }
                return Ok(parameters);
            }
            self.run_on(usize::MAX);
            if self.sees_pattern() {
                parameters.extend(self.pattern()?);
                continue;
            }
            let is_bracketed = self.accept(Kind::Open);
            while parameters.len() == first || is_bracketed && self.sees(&[Kind::Name]) {
                self.cut_if_compact();
                parameters.push(Parameter::named(self.expect(Kind::Name, "a name")?));
            }
            if is_bracketed {
                let formula = self.stated_type()?;
                parameters[first..].iter_mut().for_each(|parameter| parameter.formula = formula);
                self.close(Kind::Close, "`)`", start)?;
            }
        }
    }

    /// Reads what follows a `\`, up to the body.
    pub(super) fn lambda_parameters(&mut self, start: Span) -> Result<Vec<Parameter>, Stuck> {
        let mut parameters = self.parameters()?;
        parameters.first_mut().ok_or_else(|| self.expected("a name"))?.start = start;
        let formula = self.stated_type()?;
        let wholes = parameters.iter_mut().filter(|parameter| parameter.value.is_none());
        wholes.for_each(|parameter| parameter.formula = parameter.formula.or(formula));
        self.body_sign()?;
        Ok(parameters)
    }

    /// Reads the one variable of a `shift` or a branch, which may be in brackets.
    pub(super) fn lone_variable(&mut self) -> Result<Symbol, Stuck> {
        let bracket = self.accept(Kind::Open).then_some(self.previous);
        let name = self.expect(Kind::Name, "a name")?;
        if let Some(bracket) = bracket {
            self.close(Kind::Close, "`)`", bracket)?;
        }
        Ok(name.symbol)
    }

    pub(super) fn body_sign(&mut self) -> Result<(), Stuck> {
        let is_next = self.accept(Kind::Dot) || self.accept(Kind::Arrow) || self.accept(Kind::MapsTo);
        if is_next { Ok(()) } else { Err(self.expected("`.` and a body")) }
    }

    /// A variable that an abbreviation binds. `name` is only for printing it.
    pub(super) fn unnamed(&mut self, name: &str, start: Span) -> Parameter {
        Parameter { name: self.document.symbols.intern(name), formula: None, start, is_visible: false, value: None }
    }

    pub(super) fn bind(&mut self, parameter: Parameter) {
        let scope = &mut self.document.scope;
        if parameter.is_visible { scope.bind(parameter.name) } else { scope.bind_unnamed() }
    }

    /// Ends the scope of `parameter`, which is the newest variable.
    pub(super) fn abstraction(&mut self, parameter: Parameter, body: TermId) -> TermId {
        let Parameter { name, formula, start, value, .. } = parameter;
        self.document.scope.unbind();
        let (lam, tree) = (self.node(Step::Lam(body), [Some(name), None], start), &mut self.document.tree);
        let function = formula.map_or(lam, |formula| tree.add_term(Term::Annotated(lam, formula), tree.term_span(lam)));
        value.map_or(function, |value| self.node(Step::App(function, value), [Some(name), None], start))
    }

    pub(super) fn ascribed(&mut self, term: TermId, formula: Option<TypeId>) -> TermId {
        let tree = &mut self.document.tree;
        formula.map_or(term, |formula| tree.add_term(Term::Ascribed(term, formula), tree.term_span(term)))
    }

    pub(super) fn variable(&mut self, name: Token) -> TermId {
        let scope = &mut self.document.scope;
        scope.note_use(name.symbol, name.span);
        let term = match scope.meaning(name.symbol) {
            Meaning::Variable(older) => Term::Variable(scope.depth() - 1 - older),
            Meaning::Assumed(older) => Term::Assumed(older),
            Meaning::Defined(number) => {
                self.uses |= self.document.definitions[number as usize].query.uses;
                Term::Defined(number)
            }
            Meaning::Unbound => Term::Unbound(name.symbol),
            Meaning::Rejected(declaration) => {
                self.spoil(name.span, declaration);
                Term::Unbound(name.symbol)
            }
        };
        self.document.tree.add_term(term, name.span)
    }

    /// Prepares the next name for use in a term, and says whether it is the `S` of `Sk.` or `S k.`.
    /// No variable in a term is followed by a dot, so this takes no name away from the user.
    pub(super) fn is_shift_letter(&mut self) -> bool {
        if self.is_unbound(self.peek()) {
            self.cut_if_compact();
        }
        let name = self.name(self.peek());
        if !name.starts_with('S') {
            return false;
        }
        if self.pieces.is_empty() && self.sees(&[Kind::Name, Kind::Dot]) {
            self.cut(2);
        }
        self.name(self.peek()) == "S" && self.sees(&[Kind::Name, Kind::Name, Kind::Dot])
    }

    fn cut_if_compact(&mut self) {
        if self.document.options.compact && self.pieces.is_empty() && self.sees(&[Kind::Name]) {
            self.cut(usize::MAX);
        }
    }

    /// Cuts the next token, a name, into letters. The last of at most `most` pieces takes all that is left.
    fn cut(&mut self, most: usize) {
        let whole = self.peek();
        let (text, mut start) = (self.document.sources.text(whole.span), whole.span.range().start);
        let ends = letters(text).take(most - 1).scan(start, |end, letter| {
            *end += letter.len();
            Some(*end)
        });
        for end in ends.chain([whole.span.range().end]) {
            if start < end {
                let span = Span::new(start..end);
                let symbol = self.document.symbols.intern(&normalize(self.document.sources.text(span)));
                self.pieces.push(Token { symbol, span, ..whole });
            }
            start = end;
        }
        self.pieces.reverse();
        self.position += 1;
    }
}
