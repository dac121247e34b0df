//! Typing errors, in the paper's language.

use std::borrow::Cow;

use tdpe_core::{Rule, Step};

use super::types::{Known, Origin, Type};
use super::walk::{Failure, Goal, Inference, Problem};
use crate::Error;
use crate::reading::error::quoted;
use crate::reading::signs::{ASCII, write_formula};
use crate::reading::source::Span;
use crate::reading::tree::{Form, Term, TermId};

/// A type is cut short after this many bytes.
const LONGEST_TYPE: usize = 100;

impl Inference<'_> {
    pub(crate) fn explain(&mut self, Failure { goal, problem }: Failure<'_>) -> Error {
        let (sources, tree) = (&self.document.sources, &self.document.tree);
        let (span, rule) = (tree.term_span(goal.term), tree.term(goal.term).rule());
        match problem {
            Problem::Unbound(name) => self.unbound(goal, name),
            Problem::NoHypothesis => Error::new(format!("{rule} needs a hypothesis, but the context is empty here"))
                .at(sources, span, "")
                .help(match self.query.defines {
                    Some(_) => "a definition in de Bruijn notation must be closed",
                    None => "list the types of the hypotheses, newest first, as in `a, b |- wkn(hyp)`",
                })
                .see(rule),
            Problem::ShiftOutsideReset => {
                let label = if rule == Rule::Shift { "no reset is round this" } else { "this definition shifts" };
                let turnstile = self.query.annotation.map_or(span, |(_, turnstile)| turnstile);
                Error::new("a shift outside any reset, in a judgment at annotation 0")
                    .at(sources, span, label)
                    .at(sources, turnstile, "stated here")
                    .help("put a reset `< >` round it, or state `|-1`")
                    .see(Rule::Shift)
            }
            Problem::Clash(found, parts) => self.clash(goal, found, parts),
            Problem::Infinite(found) => {
                let (claim, _) = self.mismatch(goal, found, &mut Vec::new());
                Error::new(format!("an infinite type: {claim}"))
                    .at(sources, span, "its type would have to contain itself")
                    .help("the calculus is simply typed: no type is a part of itself, so `x x` has none")
                    .see(self.blamed_rule(goal.term))
            }
        }
    }

    /// Says what the term has and what is needed, and gives the first of those types.
    fn mismatch(&mut self, goal: Goal<'_>, found: Type, unknowns: &mut Vec<Type>) -> (String, String) {
        let [found, needed] = [found, goal.formula].map(|formula| self.show(formula, unknowns));
        let (sources, tree) = (&self.document.sources, &self.document.tree);
        // The text of the inner function in `\x y. p` would not read as a term.
        let term = match tree.term(goal.term).rule() {
            Rule::Lam => "this function".to_owned(),
            _ => quoted(sources.text(tree.term_span(goal.term))),
        };
        (format!("{term} has type {found}, but {needed} is needed"), found)
    }

    fn clash(&mut self, goal: Goal<'_>, found: Type, [needed_part, found_part]: [Known; 2]) -> Error {
        let (sources, tree) = (&self.document.sources, &self.document.tree);
        let (span, own_rule) = (tree.term_span(goal.term), tree.term(goal.term).rule());
        let rule = match needed_part.origin {
            _ if own_rule == Rule::Reset => Rule::Reset,
            // The type that an argument needs may have come from afar, but it is the application that needs it.
            _ if matches!(self.parent(goal.term), Some(Step::App(_, argument)) if argument == goal.term) => Rule::App,
            Origin::Premise(term) | Origin::Continuation(term) => tree.term(term).rule(),
            _ => self.blamed_rule(goal.term),
        };
        let kind = match (rule, needed_part.origin) {
            (Rule::Reset, _) => "a reset at a type other than bot",
            (Rule::Shift, Origin::Premise(_)) => "a shift whose body has a type other than bot",
            _ => "the types clash",
        };
        let unknowns = &mut Vec::new();
        let (claim, found) = self.mismatch(goal, found, unknowns);
        let mut error = Error::new(format!("{kind}: {claim}")).at(sources, span, format!("this has type {found}"));
        for part in [found_part, needed_part] {
            let (place, reason) = self.reason(part.origin);
            if !matches!(part.origin, Origin::Term(term) if term == goal.term) {
                let formula = self.types.make(part.form, part.origin);
                error = error.at(sources, place, format!("{} {reason}", self.show(formula, unknowns)));
            }
        }
        if [found_part, needed_part].iter().any(|part| matches!(part.form, Form::Atom(_))) {
            error = error.help("an atom that you wrote is rigid: it stands for no other type");
        }
        error.see(rule)
    }

    /// The step that `term` is a premise of.
    fn parent(&self, term: TermId) -> Option<Step<TermId>> {
        (term.0..self.query.terms.end).find_map(|id| match self.document.tree.term(TermId(id)) {
            Term::Step(step, _) if step.premises().any(|premise| premise == term) => Some(step),
            _ => None,
        })
    }

    /// The term's own rule, or for a variable, the rule that it is a premise of.
    fn blamed_rule(&self, term: TermId) -> Rule {
        match (self.document.tree.term(term).rule(), self.parent(term).map(|parent| parent.rule())) {
            (Rule::Hyp, Some(rule @ (Rule::App | Rule::Case | Rule::Inl | Rule::Inr))) => rule,
            (rule, _) => rule,
        }
    }

    /// Where a type came from, in words that follow the type.
    fn reason(&self, origin: Origin) -> (Span, &'static str) {
        let tree = &self.document.tree;
        let (term, reason) = match origin {
            Origin::Written(written) => return (tree.type_span(written), "is stated here"),
            Origin::Continuation(term) => (term, "comes from the continuation that this shift binds"),
            Origin::Term(term) => match tree.term(term).rule() {
                Rule::Lam => (term, "is the type of this function"),
                Rule::Inl | Rule::Inr => (term, "is the type of this injection"),
                Rule::Reset => (term, "is the type of this reset"),
                _ => (term, "comes from this definition"),
            },
            Origin::Premise(term) => match tree.term(term) {
                Term::Step(Step::App(..), _) => (term, "is needed by this application"),
                Term::Step(Step::Case(..), _) => (term, "is needed by this case"),
                Term::Step(Step::Shift(_), _) => (term, "is needed for the body of this shift"),
                _ => (term, "is needed for the body of this reset"),
            },
        };
        (tree.term_span(term), reason)
    }

    /// Unknowns are written `?1`, `?2` and so on, by their places in `unknowns`.
    fn show(&mut self, formula: Type, unknowns: &mut Vec<Type>) -> String {
        let (types, symbols) = (&mut self.types, &self.document.symbols);
        let view = |formula: Type| match types.known(formula).map(|known| known.form) {
            Some(Form::Bot) => Form::Bot,
            Some(Form::Atom(atom)) => Form::Atom(Cow::from(symbols.name(atom))),
            Some(Form::Sum(left, right)) => Form::Sum(left, right),
            Some(Form::Arrow(from, to)) => Form::Arrow(from, to),
            None => {
                let root = types.root(formula);
                let place = unknowns.iter().position(|&unknown| unknown == root).unwrap_or(unknowns.len());
                unknowns.extend((place == unknowns.len()).then_some(root));
                Form::Atom(format!("?{}", place + 1).into())
            }
        };
        let mut text = String::new();
        let room = |text: &str| if text.len() <= LONGEST_TYPE { Ok(()) } else { Err(()) };
        if write_formula(&mut text, formula, &ASCII, view, room).is_err() {
            text.truncate(text.floor_char_boundary(LONGEST_TYPE));
            text.push_str("...");
        }
        text
    }
}
