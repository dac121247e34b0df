//! The picture of an ill-typed term: its parse tree, with the judgments that the sketch has for it.

use tdpe_core::{AnyStep, Rule, Step, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::Document;
use crate::picture::draft::nodes::{Conclusion, Draft};
use crate::picture::draft::scope::{Scope, bound_in};
use crate::picture::draft::sketch::{Sketch, SketchStep};
use crate::picture::signs::unspell;
use crate::picture::style::Style;
use crate::picture::tree::{Mark, Picture};
use crate::reading::name::continues_name;
use crate::reading::tree::{Term, TermId};

impl Picture {
    /// The derivation of an ill-typed statement as far as it goes, or `None` if the statement types or does not
    /// parse. A type that is not yet known is `?1`, `?2` and so on. A term in de Bruijn notation is drawn in it,
    /// since its variables may have no hypothesis to take a name from.
    ///
    /// # Panics
    /// If `index` is not less than [`Document::len`].
    pub fn failure(
        document: &Document,
        index: usize,
        style: Style,
        budget: &Budget,
    ) -> Result<Option<Picture>, Exceeded> {
        let Ok(query) = &document.statements[index] else { return Ok(None) };
        let is_nameless = |term| matches!(document.tree.term(TermId(term)), Term::Step(AnyStep::Paper(Step::Hyp), _));
        let style = if query.terms.clone().any(is_nameless) { style.paper().debruijn(true) } else { style };
        Store::with(|store| {
            let Some(sketch) = document.sketch(query, store, budget)? else { return Ok(None) };
            // Each step is written again in every step below it, so a deep term is refused before it is walked.
            budget.admit_output(sketch.steps.iter().map(|step| step.depth).sum())?;
            let mut draft = Draft::new(store, style, budget);
            let names: Vec<&str> = sketch.names.iter().map(|name| name.unwrap_or("")).collect();
            let context = sketch.steps[0].judgment.context;
            let scope = draft.scopes.assume(context, &names);
            Walk { draft: &mut draft, document, sketch: &sketch }.unfold(sketch.root, Some(0), scope, context.len())?;
            Ok(Some(Picture { reason: Some(unspell(sketch.error.message())), ..draft.finish()? }))
        })
    }
}

struct Walk<'a, 'b, 's> {
    draft: &'a mut Draft<'b, 's>,
    document: &'a Document,
    sketch: &'a Sketch<'s>,
}

impl Walk<'_, '_, '_> {
    /// `place` is that of the term's step in the sketch, and `length` is that of `scope`.
    fn unfold(&mut self, term: TermId, place: Option<usize>, scope: Scope, length: usize) -> Result<usize, Exceeded> {
        let (budget, document) = (self.draft.budget, self.document);
        let drawn = place.map(|place| &self.sketch.steps[place]);
        let mut bare = term;
        while let Term::Ascribed(inner, _) | Term::Annotated(inner, _) = document.tree.term(bare) {
            bare = inner;
        }
        let node = document.tree.term(bare);
        let conclusion = drawn.map(|&SketchStep { judgment, mark, .. }| {
            let mark = if mark == Mark::Holds && matches!(node, Term::Defined(_)) { Mark::Defined } else { mark };
            Conclusion { annotation: judgment.annotation, formula: judgment.formula, mark }
        });
        let first = self.draft.add(scope, conclusion);
        let name = |symbol| document.symbols.name(symbol);
        match node {
            Term::Variable(newer) => self.variable(first, newer as usize)?,
            Term::Assumed(older) => self.variable(first, length - 1 - older as usize)?,
            Term::Unbound(symbol) => self.draft.nodes[first].word = Some(name(symbol).to_owned()),
            Term::Defined(number) => {
                let symbol = document.definitions[number as usize].query.defines;
                self.draft.nodes[first].word = symbol.map(|symbol| name(symbol).to_owned());
            }
            Term::Step(step, names) => {
                let rule = step.rule();
                let dropped = usize::from(rule == Rule::Wkn);
                let ((_, scope), length) = (self.draft.weaken(first, dropped)?, length.saturating_sub(dropped));
                let step = step.try_map(|position, premise| {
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
                // No type tells a Boolean here, so the user's word does.
                let word = document.sources.text(document.tree.term_span(bare)).split(|c| !continues_name(c)).next();
                let is_boolean = matches!(
                    (rule.paper(), word),
                    (Some(Rule::Inl), Some("true")) | (Some(Rule::Inr), Some("false")) | (Some(Rule::Case), Some("if"))
                );
                (self.draft.nodes[first].step, self.draft.nodes[first].is_boolean) = (Some(step), is_boolean);
            }
            Term::Ascribed(..) | Term::Annotated(..) => {}
        }
        Ok(first)
    }

    /// Makes `first` a variable with `newer` hypotheses after it. If it fails, then it does so at its `hyp`.
    fn variable(&mut self, first: usize, newer: usize) -> Result<(), Exceeded> {
        let (draft, mut hyp) = (&mut *self.draft, first);
        if newer > 0 {
            let conclusion = draft.nodes[first].conclusion;
            let reached = conclusion.filter(|own| own.mark != Mark::Unreached);
            draft.nodes[first].conclusion = reached.map(|own| Conclusion { mark: Mark::Holds, ..own });
            let (last, scope) = draft.weaken(first, newer)?;
            draft.nodes[first].conclusion = draft.nodes[first].conclusion.or(conclusion);
            hyp = draft.add(scope, reached);
            draft.nodes[last].step = Some(Step::Wkn(hyp).into());
        }
        draft.nodes[hyp].step = Some(Step::Hyp.into());
        Ok(())
    }
}
