//! Typing errors that come from what the language lacks: a second answer type, and polymorphism.

use std::iter;

use tdpe_core::{AnyStep, Rule, Step};

use super::types::{Known, Origin};
use super::walk::{Goal, Inference};
use crate::Error;
use crate::reading::error::quoted;
use crate::reading::source::Span;
use crate::reading::tree::{Form, Term, TermId};

impl Inference<'_> {
    /// Whether `part` is the answer type, as some reset or shift has it.
    pub(super) fn is_answer(&self, part: Known) -> bool {
        let (Origin::Term(term) | Origin::Premise(term) | Origin::Continuation(term)) = part.origin else {
            return false;
        };
        let rule = self.document.tree.term(term).rule();
        part.form == self.answer() && (rule == Rule::Reset || rule == Rule::Shift)
    }

    /// Whether the clash of `parts` is only that the other answer type is needed, though that one failed too.
    pub(super) fn needs_both_answers(&self, parts: [Known; 2]) -> bool {
        let are_answers = parts.iter().all(|part| matches!(part.form, Form::Bot | Form::Nat));
        self.rival.is_some() && are_answers && parts.iter().any(|&part| self.is_answer(part))
    }

    pub(super) fn two_answers(&self, goal: Goal<'_>) -> Error {
        let (sources, tree) = (&self.document.sources, &self.document.tree);
        let [this, other] = if self.answer() == Form::Bot { ["bot", "nat"] } else { ["nat", "bot"] };
        let error = Error::new("a statement has one answer type, but this one needs both bot and nat");
        let mut error = error.at(sources, tree.term_span(goal.term), format!("this needs the answer type {other}"));
        if let Some(rival) = self.rival {
            error = error.at(sources, tree.term_span(rival), format!("this needs the answer type {this}"));
        }
        error.help("put every reset and shift at nat or every one at bot, or write two statements").see(Rule::Reset)
    }

    /// The error, if `goal` fails because an earlier use of a `let` fixed a type that its value leaves open.
    pub(super) fn let_at_two_types(&self, goal: Goal<'_>, parts: &[Known]) -> Option<Error> {
        let (sources, tree) = (&self.document.sources, &self.document.tree);
        let holds = |outer: Span, inner: Span| outer.start <= inner.start && inner.end <= outer.end;
        let ancestors = iter::successors(Some(goal.term), |&term| self.parent(term).map(|(parent, _)| parent));
        ancestors.take(NEAREST).find_map(|term| {
            let (head, call) = (self.head(term), tree.term_span(term));
            let (name, value) = (sources.text(tree.term_span(head)), self.let_value(head)?);
            let places = || parts.iter().map(|part| self.reason(part.origin).0);
            let is_open = !places().any(|place| holds(tree.term_span(value), place));
            let is_other_use = |other: &TermId| {
                let span = tree.term_span(*other);
                span.end <= call.start && sources.text(span) == name && matches!(tree.term(*other), Term::Variable(_))
            };
            let earlier = (value.0 + 1..head.0).map(TermId).find(is_other_use)?;
            let is_from_afar = parts.is_empty() || places().any(|place| !holds(call, place));
            (is_open && is_from_afar).then(|| {
                Error::new(format!(
                    "there is no polymorphism: {} is used at two types, and a `let` has one",
                    quoted(name)
                ))
                .at(sources, tree.term_span(head), "used here at one type")
                .at(sources, tree.term_span(earlier), "and here at another")
                .help("a `def` is typed afresh at each use: write one on a line of its own, or write a second `let`")
            })
        })
    }

    /// What `term` applies to its arguments, if it has any.
    fn head(&self, term: TermId) -> TermId {
        let function = |&term: &TermId| match self.document.tree.term(term) {
            Term::Step(AnyStep::Paper(Step::App(function, _)), _) => Some(function),
            _ => None,
        };
        iter::successors(Some(term), function).last().unwrap_or(term)
    }

    /// The value of the `let` that binds `variable`, if that is a function or an injection, whose type can be open.
    fn let_value(&self, variable: TermId) -> Option<TermId> {
        let tree = &self.document.tree;
        let Term::Variable(newer) = tree.term(variable) else { return None };
        let mut inner = variable;
        let ancestors = iter::from_fn(|| {
            let (parent, step) = self.parent(inner)?;
            let position = step.premises().position(|premise| premise == inner).unwrap_or(0);
            inner = parent;
            Some((parent, step.rule().binds(position)))
        });
        let (lam, _) = ancestors.filter(|&(_, binds)| binds).nth(newer as usize)?;
        let (_, AnyStep::Paper(Step::App(function, value))) = self.parent(lam)? else { return None };
        let is_open = [Rule::Lam, Rule::Inl, Rule::Inr].into_iter().any(|rule| tree.term(value).rule() == rule);
        (function == lam && value.0 < lam.0 && is_open).then_some(value)
    }
}

/// Only so many of the terms round a failure are looked at, so that an error stays cheap.
const NEAREST: usize = 32;
