//! Typing errors, in the paper's language.

use std::borrow::Cow;

use tdpe_core::{AnyRule, AnyStep, Rule, Step};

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
        let error = match problem {
            Problem::Unbound(name) => return self.unbound(goal, name),
            Problem::OtherAnswer => self.two_answers(goal),
            Problem::Clash(_, parts) if self.needs_both_answers(parts) => self.two_answers(goal),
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
            Problem::Clash(found, parts) => {
                self.let_at_two_types(goal, &parts).unwrap_or_else(|| self.clash(goal, found, parts))
            }
            Problem::Infinite(found) => self.let_at_two_types(goal, &[]).unwrap_or_else(|| {
                let (claim, _) = self.mismatch(goal, found);
                Error::new(format!("an infinite type: {claim}"))
                    .at(sources, span, "its type would have to contain itself")
                    .help("the calculus is simply typed: no type is a part of itself, so `x x` has none")
                    .see(self.blamed_rule(goal.term))
            }),
        };
        error.ill_typed()
    }

    /// Says what the term has and what is needed, and gives the first of those types.
    fn mismatch(&mut self, goal: Goal<'_>, found: Type) -> (String, String) {
        let [found, needed] = [found, goal.formula].map(|formula| self.show(formula));
        let (sources, tree) = (&self.document.sources, &self.document.tree);
        // The text of the inner function in `\x y. p` would not read as a term.
        let term = match tree.term(goal.term).rule() {
            AnyRule::Paper(Rule::Lam) => "this function".to_owned(),
            _ => quoted(sources.text(tree.term_span(goal.term))),
        };
        (format!("{term} has type {found}, but {needed} is needed"), found)
    }

    fn clash(&mut self, goal: Goal<'_>, found: Type, [needed_part, found_part]: [Known; 2]) -> Error {
        let (sources, tree) = (&self.document.sources, &self.document.tree);
        let (span, own_rule) = (tree.term_span(goal.term), tree.term(goal.term).rule());
        let rule = match needed_part.origin {
            _ if own_rule == Rule::Reset => own_rule,
            // The type that an argument needs may have come from afar, but it is the application that needs it.
            _ if matches!(self.parent(goal.term), Some((_, AnyStep::Paper(Step::App(_, argument)))) if argument == goal.term) => {
                Rule::App.into()
            }
            Origin::Premise(term) | Origin::Continuation(term) => tree.term(term).rule(),
            Origin::Written(written) if sources.text(tree.type_span(written)) == "if" => Rule::Case.into(),
            _ => self.blamed_rule(goal.term),
        };
        let answers = if self.document.options.data { "bot or nat" } else { "bot" };
        let kind = match (rule.paper(), needed_part.origin) {
            (Some(Rule::Reset), _) => Some(format!("a reset at a type other than {answers}")),
            (Some(Rule::Shift), Origin::Premise(_)) => {
                Some(format!("a shift whose body has a type other than {answers}"))
            }
            _ => None,
        };
        let is_about_answers = kind.is_some() && self.document.options.data;
        let kind = kind.unwrap_or_else(|| "the types clash".to_owned());
        let (claim, found) = self.mismatch(goal, found);
        let mut error = Error::new(format!("{kind}: {claim}")).at(sources, span, format!("this has type {found}"));
        for part in [found_part, needed_part] {
            let (place, reason) = self.reason(part.origin);
            if !matches!(part.origin, Origin::Term(term) if term == goal.term) && !reason.is_empty() {
                let formula = self.types.make(part.form, part.origin);
                error = error.at(sources, place, format!("{} {reason}", self.show(formula)));
            }
        }
        if [found_part, needed_part].iter().any(|part| matches!(part.form, Form::Atom(_))) {
            error = error.help("an atom that you wrote is rigid: it stands for no other type");
        }
        if rule == AnyRule::Natrec {
            error = error.help(r"the step of a `natrec` takes an index and the result so far, as in `\i r. r + 1`");
        }
        if is_about_answers {
            error = error.help("delimit a number instead, and build the rest outside the reset, as in `(<p>, <q>)`");
        }
        if own_rule == AnyRule::Eq
            || rule == AnyRule::Eq
            || self.document.tree.term(self.query.left).rule() == AnyRule::Eq
        {
            error = error.help("`=` compares two numbers: an equation between terms is written with `==`");
        }
        error.see(rule)
    }

    /// The term that `term` is a premise of, and its step.
    pub(super) fn parent(&self, term: TermId) -> Option<(TermId, AnyStep<TermId>)> {
        (term.0..self.query.terms.end).map(TermId).find_map(|id| match self.document.tree.term(id) {
            Term::Step(step, _) if step.premises().any(|premise| premise == term) => Some((id, step)),
            _ => None,
        })
    }

    /// The term's own rule, or for a variable, the rule that it is a premise of.
    fn blamed_rule(&self, term: TermId) -> AnyRule {
        let own = self.document.tree.term(term).rule();
        let is_transparent =
            |rule: AnyRule| matches!(rule.paper(), Some(Rule::Wkn | Rule::Lam | Rule::Reset | Rule::Shift));
        let parent = self.parent(term).map(|(_, parent)| parent.rule());
        parent.filter(|&parent| own == Rule::Hyp && !is_transparent(parent)).unwrap_or(own)
    }

    /// Where a type came from, in words that follow the type. There are none if the place says it all.
    pub(super) fn reason(&self, origin: Origin) -> (Span, String) {
        let tree = &self.document.tree;
        let (term, reason) = match origin {
            Origin::Written(written) => {
                let reason = match self.document.sources.text(tree.type_span(written)) {
                    _ if matches!(tree.form(written), Form::Atom(_)) => "is stated here",
                    "if" => "is needed for the test of this `if`",
                    "true" | "false" => "",
                    _ => "is stated here",
                };
                return (tree.type_span(written), reason.to_owned());
            }
            Origin::Continuation(term) => (term, "comes from the continuation that this shift binds".to_owned()),
            Origin::Term(term) if tree.term(term).rule() == Rule::Hyp => {
                (term, "comes from this definition".to_owned())
            }
            Origin::Term(term) => (term, format!("is the type of this {}", noun(tree.term(term).rule()))),
            Origin::Premise(term) => match tree.term(term).rule() {
                AnyRule::Paper(rule @ (Rule::Shift | Rule::Reset)) => {
                    (term, format!("is needed for the body of this {rule}"))
                }
                rule => (term, format!("is needed by this {}", noun(rule))),
            },
        };
        (tree.term_span(term), reason)
    }

    /// Unknowns are written `?1`, `?2` and so on, by their places in `unknowns`.
    fn show(&mut self, formula: Type) -> String {
        let (types, unknowns, symbols) = (&mut self.types, &mut self.unknowns, &self.document.symbols);
        let view = |formula: Type| match types.known(formula).map(|known| known.form) {
            Some(form) => form.map_with(|part| part, |atom| Cow::from(symbols.name(atom))),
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

/// What a term that ends with `rule` is called.
fn noun(rule: AnyRule) -> &'static str {
    match rule {
        AnyRule::Paper(Rule::Lam) => "function",
        AnyRule::Paper(Rule::App) => "application",
        AnyRule::Paper(Rule::Inl | Rule::Inr) => "injection",
        AnyRule::Add | AnyRule::Sub | AnyRule::Mul => "arithmetic",
        AnyRule::Eq | AnyRule::Le => "comparison",
        rule => rule.name(),
    }
}
