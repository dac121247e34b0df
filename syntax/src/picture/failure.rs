//! The draft of an ill-typed term: its parse tree, with the judgments that the sketch has for it.

use tdpe_core::{Rule, Step};
use tdpe_limits::Exceeded;

use super::Mark;
use super::draft::{Draft, try_map};
use super::scope::{Scope, bound_in};
use super::sketch::{Sketch, State};
use crate::Document;
use crate::reading::tree::{Term, TermId};

struct Walk<'a, 'b, 's> {
    draft: &'a mut Draft<'b, 's>,
    document: &'a Document,
    sketch: &'a Sketch<'s>,
}

impl<'s> Draft<'_, 's> {
    pub(super) fn add_sketch(&mut self, document: &Document, sketch: &Sketch<'s>) -> Result<(), Exceeded> {
        // Each step is written again in every step below it, so a deep term is refused before it is walked.
        let mut depths = vec![0u64; sketch.steps.len()];
        for (place, step) in sketch.steps.iter().enumerate() {
            step.premises.iter().for_each(|&premise| depths[premise] = depths[place] + 1);
        }
        self.budget.admit_output(depths.into_iter().sum())?;
        let names: Vec<&str> = sketch.names.iter().map(|name| name.unwrap_or("")).collect();
        let context = sketch.steps[0].judgment.context;
        let scope = self.scopes.assume(context, &names);
        Walk { draft: self, document, sketch }.unfold(sketch.root, Some(0), scope, context.len()).map(drop)
    }
}

impl Walk<'_, '_, '_> {
    /// `place` is that of the term's step in the sketch, and `length` is that of `scope`.
    fn unfold(&mut self, term: TermId, place: Option<usize>, scope: Scope, length: usize) -> Result<usize, Exceeded> {
        let (budget, document) = (self.draft.budget, self.document);
        let drawn = place.map(|place| &self.sketch.steps[place]);
        let mut node = document.tree.term(term);
        while let Term::Ascribed(inner, _) | Term::Annotated(inner, _) = node {
            node = document.tree.term(inner);
        }
        let conclusion = drawn.map(|step| {
            let mark = match step.state {
                State::Holds if matches!(node, Term::Defined(_)) => Mark::Defined,
                State::Holds => Mark::Holds,
                State::Fails => Mark::Fails,
                State::Unreached => Mark::Unreached,
            };
            (step.judgment.annotation, step.judgment.formula, mark)
        });
        let first = self.draft.add(scope, conclusion);
        let name = |symbol| document.symbols.name(symbol);
        match node {
            Term::Variable(newer) => self.weaken(first, newer as usize)?,
            Term::Assumed(older) => self.weaken(first, length - 1 - older as usize)?,
            Term::Unbound(symbol) => self.draft.nodes[first].word = Some(name(symbol).to_owned()),
            Term::Defined(number) => {
                let symbol = document.definitions[number as usize].query.defines;
                self.draft.nodes[first].word = symbol.map(|symbol| name(symbol).to_owned());
            }
            Term::Step(tdpe_core::AnyStep::Data(_), _) => self.draft.nodes[first].word = Some("…".to_owned()),
            Term::Step(tdpe_core::AnyStep::Paper(step), names) => {
                let rule = step.rule();
                let (scope, length) = match rule {
                    Rule::Wkn => (self.draft.scopes.older(scope), length.saturating_sub(1)),
                    _ => (scope, length),
                };
                self.draft.nodes[first].step = try_map(step, |position, premise| {
                    let place = drawn.and_then(|step| step.premises.get(position).copied());
                    let bound = bound_in(rule, position).map(|number| {
                        let newest = |place: usize| self.sketch.steps[place].judgment.context.formulas().next();
                        self.draft.scopes.enter(scope, rule, names[number].map(name), place.and_then(newest))
                    });
                    let length = length + usize::from(bound.is_some());
                    let premise = budget.deeper(|| self.unfold(premise, place, bound.or(scope), length));
                    bound.inspect(|&bound| self.draft.scopes.leave(bound));
                    premise
                })?;
            }
            Term::Ascribed(..) | Term::Annotated(..) => {}
        }
        Ok(first)
    }

    /// Makes `node` a variable with `newer` hypotheses after it. If it fails, then it does so at its `hyp`.
    fn weaken(&mut self, mut node: usize, newer: usize) -> Result<(), Exceeded> {
        let draft = &mut *self.draft;
        for _ in 0..newer {
            draft.budget.step()?;
            let above = match &mut draft.nodes[node].conclusion {
                None | Some((_, _, Mark::Unreached)) => None,
                Some((annotation, formula, mark)) => {
                    Some((*annotation, *formula, std::mem::replace(mark, Mark::Holds)))
                }
            };
            let premise = draft.add(draft.scopes.older(draft.nodes[node].scope), above);
            draft.nodes[node].step = Step::Wkn(premise);
            node = premise;
        }
        Ok(())
    }
}
