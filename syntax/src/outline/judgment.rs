//! What a line states, in a store, and its words for messages.

use tdpe_core::{Annotation, Context, Formula, Judgment, Store};
use tdpe_limits::{Budget, Exceeded, Limit, Limits};

use super::Outline;
use super::line::Line;
use super::term::Term;
use crate::reading::source::Span;
use crate::{Document, Printer};

/// The most bytes of one term, type or context in a message.
const LONGEST: usize = 160;

/// The parts of a judgment that are not holes.
pub(super) struct Stated<'s> {
    pub(super) context: Option<Context<'s>>,
    pub(super) annotation: Option<Annotation>,
    pub(super) term: Option<Term>,
    pub(super) formula: Option<Formula<'s>>,
}

impl<'s> Stated<'s> {
    pub(super) fn judgment(&self) -> Option<Judgment<'s>> {
        Some(Judgment { context: self.context?, annotation: self.annotation?, formula: self.formula? })
    }
}

impl Outline {
    /// What each of `lines` states.
    pub(super) fn state<'l, 's>(
        &self,
        lines: impl Iterator<Item = &'l Line>,
        store: &'s Store<'s>,
        budget: &Budget,
    ) -> Result<Vec<Stated<'s>>, Exceeded> {
        // The parts of a type come before it, so one pass makes them all, however often a `type` is used.
        let mut formulas: Vec<Formula<'s>> = Vec::new();
        for (form, _) in &self.document.tree.types {
            budget.step()?;
            formulas.push(self.document.intern(
                form.map(|part| formulas[part.0 as usize]),
                crate::reading::word::Reading::Paper,
                store,
            ));
        }
        let state = |line: &Line| {
            budget.spend(1 + line.context.as_ref().map_or(0, Vec::len) as u64)?;
            let term = line.query.as_ref().map(|query| Term::new(&self.document, query, budget)).transpose()?;
            let context = line.context.as_ref().map(|entries| {
                entries
                    .iter()
                    .fold(store.empty(), |older, (_, formula)| store.extend(older, formulas[formula.0 as usize]))
            });
            let annotation = line.annotation.or(term.as_ref().map(|term| term.least_annotation));
            Ok(Stated { context, annotation, term, formula: line.formula.map(|formula| formulas[formula.0 as usize]) })
        };
        lines.map(state).collect()
    }
}

/// The user's own text, in backquotes.
pub(super) fn quote(document: &Document, span: Span) -> String {
    let text = document.sources.text(span);
    let shown = &text[..text.floor_char_boundary(LONGEST)];
    let words: Vec<&str> = shown.split_whitespace().collect();
    format!("`{}{}`", words.join(" "), if shown.len() < text.len() { "..." } else { "" })
}

pub(super) fn show<'s>(store: &'s Store<'s>, formula: Formula<'s>) -> String {
    let budget = Budget::new(Limits::default().with(Limit::Output, LONGEST as u64).with(Limit::Memory, u64::MAX));
    Printer::new(store).formula(formula, &budget).unwrap_or_else(|_| "(too long to show)".to_string())
}

/// `context` in the notation of `line`, and with its names as far as they go.
pub(super) fn show_context<'s>(document: &Document, line: &Line, store: &'s Store<'s>, context: Context<'s>) -> String {
    const MOST_ENTRIES: usize = 8;
    if context.is_empty() {
        return "the empty context".to_string();
    }
    let written = line.context.as_deref().unwrap_or_default();
    let is_nameless = written.first().is_some_and(|(name, _)| name.is_none());
    let entry = |(level, formula): (usize, Formula<'s>)| {
        let name = written.get(level).and_then(|&(name, _)| name).map_or("_", |name| document.symbols.name(name));
        if is_nameless { show(store, formula) } else { format!("{name:.LONGEST$} : {}", show(store, formula)) }
    };
    let mut entries: Vec<String> =
        (0..context.len()).rev().zip(context.formulas()).take(MOST_ENTRIES).map(entry).collect();
    entries.extend((context.len() > MOST_ENTRIES).then(|| "...".to_string()));
    if !is_nameless {
        entries.reverse();
    }
    format!("the context `{}`", entries.join(", "))
}
