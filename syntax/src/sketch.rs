//! How far the derivation of an ill-typed statement goes, so that it can be drawn.
#![allow(dead_code, reason = "for the pictures of failed derivations")]

use bumpalo::Bump;
use rustc_hash::FxHashSet;
use tdpe_core::{Annotation, Judgment, Rule, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::build::{formulas, premise_contexts};
use crate::infer::first_failure;
use crate::source::Span;
use crate::tree::{Query, Term, TermId};
use crate::{Document, Error};

/// The steps of a term up to the first that fails. An unknown type is an atom `?1`, `?2` and so on.
pub(crate) struct Sketch<'s> {
    /// The conclusion first. Each step comes before its premises.
    pub(crate) steps: Vec<SketchStep<'s>>,
    /// The names of the conclusion's hypotheses, oldest first, where they have names.
    pub(crate) names: Vec<Option<&'s str>>,
    pub(crate) error: Error,
}

pub(crate) struct SketchStep<'s> {
    /// `hyp` for a named variable, however old, and `None` for the use of a definition.
    pub(crate) rule: Option<Rule>,
    /// What the step must conclude, as known just before the failure.
    pub(crate) judgment: Judgment<'s>,
    /// The term as the user wrote it.
    pub(crate) span: Span,
    /// The name of the newest hypothesis, if the step before this one binds it.
    pub(crate) binds: Option<&'s str>,
    /// Places in [`Sketch::steps`], from left to right. Only a step that holds has any.
    pub(crate) premises: Vec<usize>,
    pub(crate) state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    /// The rule applies, given its premises.
    Holds,
    Fails,
    /// Inference stopped before it came here.
    Unreached,
}

impl Document {
    /// The sketch of the side of `query` that does not type, or `None` if it all does.
    pub(crate) fn sketch<'s>(
        &self,
        query: &Query,
        store: &'s Store<'s>,
        budget: &Budget,
    ) -> Result<Option<Sketch<'s>>, Exceeded> {
        let scratch = Bump::new();
        let Some((mut inference, failure)) = first_failure(self, query, &scratch, budget)? else { return Ok(None) };
        let failed = failure.goal.term;
        let unreached: FxHashSet<u32> = inference.abandon_goals().iter().map(|term| term.0).collect();
        let solution = inference.solution().expect("no type is infinite before the first failure");
        let mut count = 0;
        let unknown = || {
            count += 1;
            store.atom(&format!("?{count}"))
        };
        let formulas = formulas(self, &solution, Vec::new(), unknown, store, budget)?;
        let formula = |term: TermId| formulas[solution.terms[query.slot(term)] as usize];
        let context =
            solution.context.iter().fold(store.empty(), |older, &at| store.extend(older, formulas[at as usize]));
        let least = if solution.exposed_shift.is_some() { Annotation::One } else { Annotation::Zero };
        let annotation = query.annotation.map_or(least, |(stated, _)| stated);
        let text = |name| store.text(self.symbols.name(name));

        // A term is numbered after its parts, and the left side before the right.
        let root = query.sides().find(|side| failed.0 <= side.0).unwrap_or(query.left);
        let mut steps: Vec<SketchStep<'s>> = Vec::new();
        let mut pending = vec![(root, context, annotation, None, None::<usize>)];
        while let Some((term, context, annotation, binds, conclusion)) = pending.pop() {
            budget.step()?;
            let state = match unreached.contains(&term.0) {
                _ if term == failed => State::Fails,
                true => State::Unreached,
                false => State::Holds,
            };
            let mut node = self.tree.term(term);
            if let (Term::Ascribed(inner, _) | Term::Annotated(inner, _), State::Holds) = (node, state) {
                pending.push((inner, context, annotation, binds, conclusion));
                continue;
            }
            let place = steps.len();
            if let Some(conclusion) = conclusion {
                steps[conclusion].premises.push(place);
            }
            if let (Term::Step(step, names), State::Holds) = (node, state) {
                let annotation = if step.rule() == Rule::Reset { Annotation::One } else { annotation };
                let names = if step.rule() == Rule::Case { [None, names[0], names[1]] } else { [names[0], None, None] };
                let first = pending.len();
                let premises = premise_contexts(step, term, context, formula, store).premises().zip(names);
                pending
                    .extend(premises.map(|((p, context), name)| (p, context, annotation, name.map(text), Some(place))));
                pending[first..].reverse();
            }
            while let Term::Ascribed(inner, _) = node {
                node = self.tree.term(inner);
            }
            let rule = (!matches!(node, Term::Defined(_))).then(|| node.rule());
            let (judgment, span) =
                (Judgment { context, annotation, formula: formula(term) }, self.tree.term_span(term));
            steps.push(SketchStep { rule, judgment, span, binds, premises: Vec::new(), state });
        }
        let names = self.tree.context(query).map(|entry| entry.name.map(text)).collect();
        Ok(Some(Sketch { steps, names, error: inference.explain(failure) }))
    }
}

#[test]
fn a_sketch_stops_at_the_step_that_fails() {
    let lines = |text: &str| {
        let budget = Budget::default();
        let document = Document::parse(crate::Source::new("", text), crate::Options::default(), &budget).unwrap();
        Store::with(|store| {
            let sketch = document.sketch(document.statements[0].as_ref().unwrap(), store, &budget).unwrap()?;
            let line = |step: &SketchStep<'_>| {
                let (term, SketchStep { judgment, state, premises, .. }) = (document.sources.text(step.span), step);
                format!("{term}; {judgment}; {state:?} {premises:?}")
            };
            Some(sketch.steps.iter().map(line).collect::<Vec<_>>())
        })
    };
    assert_eq!(lines(r"\x. x"), None);
    let clash = [
        r"\x. <x x>; |-0 a -> bot; Holds [1]",
        "<x x>; a |-0 bot; Holds [2]",
        "x x; a |-1 bot; Holds [3, 4]",
        "x; a |-1 ?1 -> bot; Fails []",
        "x; a |-1 ?1; Unreached []",
    ];
    assert_eq!(lines(r"\x. <x x> : a -> bot").unwrap(), clash);
    let infinite =
        ["x x; ?1 -> ?2 |-0 ?2; Holds [1, 2]", "x; ?1 -> ?2 |-0 ?1 -> ?2; Holds []", "x; ?1 -> ?2 |-0 ?1; Fails []"];
    assert_eq!(lines("x |- x x").unwrap(), infinite);
}
