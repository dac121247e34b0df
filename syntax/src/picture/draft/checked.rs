//! The picture of a derivation that the kernel has checked.

use tdpe_checker::Judged;
use tdpe_core::{Annotation, AnyRule, Derivation, Rule, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::picture::draft::nodes::{Conclusion, Draft};
use crate::picture::draft::scope::{Scope, bound_in};
use crate::picture::style::Style;
use crate::picture::tree::{Mark, Picture};

impl Picture {
    /// A checked derivation. `names` are for its hypotheses, oldest first. Each annotation is the one that the
    /// rules give from the root down, and a variable that would hide another is renamed.
    pub fn derivation<'s>(
        store: &'s Store<'s>,
        judged: Judged<'s>,
        names: &[&str],
        style: Style,
        budget: &Budget,
    ) -> Result<Picture, Exceeded> {
        budget.admit_output(least_size(*judged.term(), style))?;
        let mut draft = Draft::new(store, style, budget);
        draft.add_derivation(judged, names)?;
        draft.find_booleans();
        draft.finish()
    }
}

impl<'s> Draft<'_, 's> {
    /// Gives the place of its root.
    pub(in crate::picture) fn add_derivation(&mut self, judged: Judged<'s>, names: &[&str]) -> Result<usize, Exceeded> {
        let term = *judged.term();
        self.scopes.reserve(self.store, term);
        let scope = self.scopes.assume(term.context(), names);
        self.unfold(term, scope, judged.judgment().annotation)
    }

    fn unfold(&mut self, term: Derivation<'s>, scope: Scope, annotation: Annotation) -> Result<usize, Exceeded> {
        let (budget, rule) = (self.budget, term.any_rule());
        let first = self.add(scope, Some(Conclusion { annotation, formula: term.formula(), mark: Mark::Holds }));
        self.nodes[first].origin = Some(term.index());
        let (last, scope) = self.weaken(first, term.weakenings())?;
        let annotation = if rule == Rule::Reset { Annotation::One } else { annotation };
        let step = term.any_step().try_map(|position, premise| {
            let bound = bound_in(rule, position).map(|number| {
                let formula = premise.context().formulas().next();
                self.scopes.enter(scope, rule, self.store.variable_name(term, number), formula)
            });
            let premise = budget.deeper(|| self.unfold(premise, bound.or(scope), annotation));
            bound.inspect(|&bound| self.scopes.leave(bound));
            premise
        })?;
        self.nodes[last].step = Some(step);
        Ok(first)
    }
}

/// The fewest bytes that the judgments of `term` can take, found in time that follows the DAG.
fn least_size(term: Derivation<'_>, style: Style) -> u64 {
    // A turnstile, a colon, a rule's name and the spaces between them.
    let frame: u64 = if style.is_textbook() { 4 } else { 12 };
    // For each node, the size of its term and of all its judgments.
    let mut sizes = vec![(0u64, 0u64); term.index() + 1];
    for node in term.nodes() {
        let (own, lines) = match node.any_rule() {
            AnyRule::Paper(Rule::Wkn) if style.is_textbook() => (0, 0),
            AnyRule::Paper(Rule::Wkn) => (0, node.weakenings() as u64),
            _ if !style.terms => (0, 1),
            rule => (1 + u64::from(rule.arity() % 2 == 1), 1),
        };
        let premises = node.premises().map(|premise| sizes[premise.index()]);
        let (written, above) = premises.fold((own, 0u64), |(a, b), (c, d)| (c.saturating_add(a), d.saturating_add(b)));
        // Along a run of `wkn`s the context shrinks, so this takes its mean length.
        let context = if style.abbreviate || style.fit { 0 } else { 3 * (node.context().len() as u64 - lines / 2) };
        // A type with `bool` in it is shorter here than in de Bruijn notation.
        let formula = node.formula().printed_length() / if node.formula().is_paper() { 1 } else { 8 };
        let line = written.saturating_add(formula).saturating_add(context + frame);
        sizes[node.index()] = (written, line.saturating_mul(lines).saturating_add(above));
    }
    sizes[term.index()].1
}
