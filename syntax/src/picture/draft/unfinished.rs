//! The picture of a derivation that is still being built. Nothing here checks it.

use tdpe_core::{AnyStep, Judgment, Rule, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::picture::draft::nodes::{Conclusion, Draft};
use crate::picture::draft::scope::Scope;
use crate::picture::style::Style;
use crate::picture::tree::{Mark, Picture};

/// A step of an unfinished derivation, or one of its open goals.
#[derive(Clone, Copy, Debug)]
pub struct Partial<'a, 's> {
    judgment: Judgment<'s>,
    step: Option<AnyStep<usize>>,
    bound: Option<&'a str>,
}

impl<'a, 's> Partial<'a, 's> {
    /// A goal with no rule yet. Its term is `?`.
    pub fn open(judgment: Judgment<'s>) -> Self {
        Partial { judgment, step: None, bound: None }
    }

    /// A step whose premises are at these places among the steps. One `wkn` may drop several hypotheses.
    #[doc(hidden)]
    pub fn by(judgment: Judgment<'s>, step: impl Into<AnyStep<usize>>) -> Self {
        Partial { judgment, step: Some(step.into()), bound: None }
    }

    /// Names the hypothesis that it has and its conclusion lacks. Otherwise a name is invented.
    #[must_use]
    pub fn binding(self, name: &'a str) -> Self {
        Partial { bound: Some(name), ..self }
    }
}

impl Picture {
    /// An unfinished derivation, whose root is the first of `steps`. `names` are for the root's hypotheses, oldest
    /// first. Each step's term is composed from those of its premises.
    ///
    /// # Panics
    /// If there is no step, or a premise is not one of them.
    pub fn unfinished<'s>(
        store: &'s Store<'s>,
        steps: &[Partial<'_, 's>],
        names: &[&str],
        style: Style,
        budget: &Budget,
    ) -> Result<Picture, Exceeded> {
        let mut draft = Draft::new(store, style, budget);
        draft.scopes.keep_keywords();
        let scope = draft.scopes.assume(steps[0].judgment.context, names);
        draft.add_partial(steps, 0, scope)?;
        draft.find_booleans();
        draft.finish()
    }
}

impl<'s> Draft<'_, 's> {
    fn add_partial(&mut self, steps: &[Partial<'_, 's>], place: usize, scope: Scope) -> Result<usize, Exceeded> {
        let Partial { judgment: Judgment { context, annotation, formula }, step, .. } = steps[place];
        let mark = if step.is_some() { Mark::Holds } else { Mark::Open };
        let first = self.add(scope, Some(Conclusion { annotation, formula, mark }));
        self.nodes[first].origin = Some(place);
        let Some(step) = step else { return Ok(first) };
        let (budget, rule) = (self.budget, step.rule());
        let weakened = step.premises().next().filter(|_| rule == Rule::Wkn);
        let dropped = weakened.map_or(0, |premise| context.len().saturating_sub(steps[premise].judgment.context.len()));
        let (last, scope) = self.weaken(first, dropped)?;
        let step = step.try_map(|position, premise| {
            let Partial { judgment, bound, .. } = steps[premise];
            let enter = || self.scopes.enter(scope, rule, bound, judgment.context.formulas().next());
            let bound = rule.binds(position).then(enter);
            let premise = budget.deeper(|| self.add_partial(steps, premise, bound.or(scope)));
            bound.inspect(|&bound| self.scopes.leave(bound));
            premise
        })?;
        self.nodes[last].step = Some(step);
        Ok(first)
    }
}
