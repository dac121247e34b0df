//! How far the derivation of an ill-typed statement goes, so that it can be drawn.

use bumpalo::Bump;
use rustc_hash::FxHashSet;
use tdpe_core::{Annotation, Judgment, Rule, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::picture::tree::Mark;
use crate::reading::build::{conclusion, formulas, premise_contexts};
use crate::reading::infer::first_failure;
use crate::reading::tree::{Query, Term, TermId};
use crate::{Document, Error};

/// The steps of a term up to the first that fails. An unknown type is an atom `?1`, `?2` and so on.
pub(super) struct Sketch<'s> {
    /// The side of the statement that fails.
    pub(super) root: TermId,
    /// The conclusion first. Each step comes before its premises.
    pub(super) steps: Vec<SketchStep<'s>>,
    /// The names of the conclusion's hypotheses, oldest first, where they have names.
    pub(super) names: Vec<Option<&'s str>>,
    pub(super) error: Error,
}

pub(super) struct SketchStep<'s> {
    /// What the step must conclude, as known just before the failure.
    pub(super) judgment: Judgment<'s>,
    /// Places in [`Sketch::steps`], from left to right. Only a step that holds has any.
    pub(super) premises: Vec<usize>,
    pub(super) mark: Mark,
    /// The number of steps below it.
    pub(super) depth: u64,
}

impl Document {
    /// The sketch of the side of `query` that does not type, or `None` if it all does.
    pub(super) fn sketch<'s>(
        &self,
        query: &Query,
        store: &'s Store<'s>,
        budget: &Budget,
    ) -> Result<Option<Sketch<'s>>, Exceeded> {
        let scratch = Bump::new();
        let Some((mut inference, failure)) = first_failure(self, query, &scratch, budget)? else { return Ok(None) };
        let failed = failure.goal.term;
        let unreached: FxHashSet<u32> = inference.abandon_goals().iter().map(|term| term.0).collect();
        let error = inference.explain(failure);
        let solution = inference.solution().expect("no type is infinite before the first failure");
        let mut count = 0;
        let unknown = || {
            count += 1;
            store.atom(&format!("?{count}"))
        };
        let formulas = formulas(self, &solution, Vec::new(), unknown, store, budget)?;
        let formula = |term: TermId| formulas[solution.terms[query.slot(term)] as usize];
        let Judgment { context, annotation, .. } = conclusion(query, &solution, &formulas, store);
        let text = |name| store.text(self.symbols.name(name));

        // A term is numbered after its parts, and the left side before the right.
        let root = query.sides().find(|side| failed.0 <= side.0).unwrap_or(query.left);
        let mut steps: Vec<SketchStep<'s>> = Vec::new();
        let mut pending = vec![(root, context, annotation, None::<usize>)];
        while let Some((term, context, annotation, conclusion)) = pending.pop() {
            budget.step()?;
            let mark = match unreached.contains(&term.0) {
                _ if term == failed => Mark::Fails,
                true => Mark::Unreached,
                false => Mark::Holds,
            };
            let node = self.tree.term(term);
            if let (Term::Ascribed(inner, _) | Term::Annotated(inner, _), Mark::Holds) = (node, mark) {
                pending.push((inner, context, annotation, conclusion));
                continue;
            }
            let place = steps.len();
            if let Some(conclusion) = conclusion {
                steps[conclusion].premises.push(place);
            }
            if let (Term::Step(step, _), Mark::Holds) = (node, mark) {
                let annotation = if step.rule() == Rule::Reset { Annotation::One } else { annotation };
                let premises = premise_contexts(step, term, context, formula, solution.reading, store).premises().rev();
                pending.extend(premises.map(|(premise, context)| (premise, context, annotation, Some(place))));
            }
            let depth = conclusion.map_or(0, |conclusion| steps[conclusion].depth + 1);
            let judgment = Judgment { context, annotation, formula: formula(term) };
            steps.push(SketchStep { judgment, premises: Vec::new(), mark, depth });
        }
        let names = self.tree.context(query).map(|entry| entry.name.map(text)).collect();
        Ok(Some(Sketch { root, steps, names, error }))
    }
}

#[test]
fn a_sketch_stops_at_the_step_that_fails() {
    let lines = |text: &str| {
        let budget = Budget::default();
        let document = Document::parse(crate::Source::new("", text), crate::Options::default(), &budget).unwrap();
        Store::with(|store| {
            let sketch = document.sketch(document.statements[0].as_ref().unwrap(), store, &budget).unwrap()?;
            let line = |SketchStep { judgment, mark, premises, .. }: &_| format!("{judgment}; {mark:?} {premises:?}");
            Some(sketch.steps.iter().map(line).collect::<Vec<_>>())
        })
    };
    assert_eq!(lines(r"\x. x"), None);
    let clash = [
        "|-0 a -> bot; Holds [1]",
        "a |-0 bot; Holds [2]",
        "a |-1 bot; Holds [3, 4]",
        "a |-1 ?1 -> bot; Fails []",
        "a |-1 ?1; Unreached []",
    ];
    assert_eq!(lines(r"\x. <x x> : a -> bot").unwrap(), clash);
    let infinite = ["?1 -> ?2 |-0 ?2; Holds [1, 2]", "?1 -> ?2 |-0 ?1 -> ?2; Holds []", "?1 -> ?2 |-0 ?1; Fails []"];
    assert_eq!(lines("x |- x x").unwrap(), infinite);
}
