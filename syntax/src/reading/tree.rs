//! Parsed text, in flat vectors, so that nothing recurses when it is walked or dropped.

use std::ops::Range;

use tdpe_core::{Annotation, AnyRule, AnyShape, AnyStep, Formula, Rule};

use crate::reading::name::Symbol;
use crate::reading::source::{Span, narrow};
use crate::reading::word::Uses;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TermId(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeId(pub(crate) u32);

/// A term whose names are resolved. Notations do not mix: a term has `hyp` and `wkn`, or variables and definitions.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Term {
    /// A rule, with the names of the variables that it binds. The `app` of a `let` has that name too.
    Step(AnyStep<TermId>, [Option<Symbol>; 2]),
    /// A variable that this statement binds, with the number of newer ones.
    Variable(u32),
    /// An assumption, with the number of older ones.
    Assumed(u32),
    /// A use of the definition with this number.
    Defined(u32),
    Unbound(Symbol),
    /// `(p : A)`.
    Ascribed(TermId, TypeId),
    /// A `lam` whose variable has a stated type.
    Annotated(TermId, TypeId),
}

impl Term {
    /// The rule that a student would name for it.
    pub(crate) fn rule(self) -> AnyRule {
        match self {
            Term::Step(step, _) => step.rule(),
            Term::Annotated(..) => AnyRule::Paper(Rule::Lam),
            _ => AnyRule::Paper(Rule::Hyp),
        }
    }
}

/// The outermost connective of a type whose parts are `T`s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form<T, Atom = Symbol> {
    Bot,
    Atom(Atom),
    Sum(T, T),
    Arrow(T, T),
    Product(T, T),
    Unit,
    Nat,
}

impl<T, Atom> Form<T, Atom> {
    pub(crate) fn parts(self) -> Option<[T; 2]> {
        match self {
            Form::Sum(left, right) | Form::Arrow(left, right) | Form::Product(left, right) => Some([left, right]),
            Form::Bot | Form::Atom(_) | Form::Unit | Form::Nat => None,
        }
    }

    pub(crate) fn map<U>(self, replace: impl FnMut(T) -> U) -> Form<U, Atom> {
        self.map_with(replace, |atom| atom)
    }

    pub(crate) fn map_with<U, B>(self, mut replace: impl FnMut(T) -> U, rename: impl FnOnce(Atom) -> B) -> Form<U, B> {
        match self {
            Form::Bot => Form::Bot,
            Form::Atom(atom) => Form::Atom(rename(atom)),
            Form::Sum(left, right) => Form::Sum(replace(left), replace(right)),
            Form::Arrow(from, to) => Form::Arrow(replace(from), replace(to)),
            Form::Product(left, right) => Form::Product(replace(left), replace(right)),
            Form::Unit => Form::Unit,
            Form::Nat => Form::Nat,
        }
    }
}

impl<'s> Form<Formula<'s>, &'s str> {
    pub(crate) fn of(formula: Formula<'s>) -> Self {
        match formula.any_shape() {
            AnyShape::Bot => Form::Bot,
            AnyShape::Atom(name) => Form::Atom(name),
            AnyShape::Sum(left, right) => Form::Sum(left, right),
            AnyShape::Arrow(from, to) => Form::Arrow(from, to),
            AnyShape::Product(left, right) => Form::Product(left, right),
            AnyShape::Unit => Form::Unit,
            AnyShape::Nat => Form::Nat,
        }
    }
}

/// A hypothesis. De Bruijn contexts have no names, and `x |- x` has no type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub(crate) name: Option<Symbol>,
    pub(crate) formula: Option<TypeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Claim,
    Equation,
}

/// What is to be typed: a judgment, a claim, an equation, or the body of a definition.
#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub(crate) span: Span,
    /// How many assumptions start its context. A definition has no context, though it may name assumptions.
    pub(crate) assumed: u32,
    /// The rest of its context, oldest first, in [`Tree::entries`].
    pub(crate) entries: Range<u32>,
    pub(crate) annotation: Option<(Annotation, Span)>,
    pub(crate) left: TermId,
    pub(crate) right: Option<(Relation, TermId)>,
    pub(crate) formula: Option<TypeId>,
    /// All its nodes, in [`Tree::terms`].
    pub(crate) terms: Range<u32>,
    /// The name that it defines.
    pub(crate) defines: Option<Symbol>,
    pub(crate) uses: Uses,
}

impl Query {
    /// The place of one of its nodes in a table that covers them alone.
    pub(crate) fn slot(&self, term: TermId) -> usize {
        (term.0 - self.terms.start) as usize
    }

    pub(crate) fn sides(&self) -> impl Iterator<Item = TermId> {
        [Some(self.left), self.right.map(|(_, right)| right)].into_iter().flatten()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Tree {
    pub(crate) terms: Vec<(Term, Span)>,
    /// A DAG: each use of a `type` declaration shares the parts of its body.
    pub(crate) types: Vec<(Form<TypeId>, Span)>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) assumptions: Vec<Entry>,
}

impl Tree {
    pub(crate) fn add_term(&mut self, term: Term, span: Span) -> TermId {
        self.terms.push((term, span));
        TermId(narrow(self.terms.len() - 1))
    }

    pub(crate) fn add_type(&mut self, form: Form<TypeId>, span: Span) -> TypeId {
        self.types.push((form, span));
        TypeId(narrow(self.types.len() - 1))
    }

    pub(crate) fn term(&self, term: TermId) -> Term {
        self.terms[term.0 as usize].0
    }

    pub(crate) fn term_span(&self, term: TermId) -> Span {
        self.terms[term.0 as usize].1
    }

    pub(crate) fn form(&self, formula: TypeId) -> Form<TypeId> {
        self.types[formula.0 as usize].0
    }

    pub(crate) fn type_span(&self, formula: TypeId) -> Span {
        self.types[formula.0 as usize].1
    }

    /// The whole context of `query`, oldest first.
    pub(crate) fn context(&self, query: &Query) -> impl Iterator<Item = Entry> {
        let own = &self.entries[query.entries.start as usize..query.entries.end as usize];
        self.assumptions[..query.assumed as usize].iter().chain(own).copied()
    }
}
