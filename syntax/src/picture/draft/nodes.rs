//! The nodes of a draft, and how each is written as a term.

use tdpe_core::{Annotation, AnyRule, AnyStep, Formula, Rule, Step, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::picture::draft::scope::{Scope, Scopes};
use crate::picture::style::Style;
use crate::picture::tree::Mark;
use crate::printing::View;

#[derive(Clone, Copy)]
pub(in crate::picture) struct Conclusion<'s> {
    pub(in crate::picture) annotation: Annotation,
    pub(in crate::picture) formula: Formula<'s>,
    pub(in crate::picture) mark: Mark,
}

pub(in crate::picture) struct Node<'s> {
    /// `None` for a hole, a definition or an unbound name.
    pub(in crate::picture) step: Option<AnyStep<usize>>,
    pub(super) scope: Scope,
    /// What it was made from, as [`Inference`](crate::picture::Inference) records that.
    pub(super) origin: Option<usize>,
    /// What is written in place of the step, such as the name of a definition.
    pub(in crate::picture) word: Option<String>,
    /// Whether it is written as `true`, `false` or `if`.
    pub(super) is_boolean: bool,
    /// `None` in the parts that are written but not drawn.
    pub(super) conclusion: Option<Conclusion<'s>>,
}

impl Node<'_> {
    pub(super) fn is(&self, rule: impl Into<AnyRule>) -> bool {
        self.step.is_some_and(|step| step.rule() == rule.into())
    }

    pub(super) fn premises(&self) -> impl Iterator<Item = usize> + use<> {
        self.step.into_iter().flat_map(AnyStep::premises)
    }
}

pub(in crate::picture) struct Draft<'b, 's> {
    pub(super) store: &'s Store<'s>,
    pub(super) style: Style,
    pub(super) budget: &'b Budget,
    /// The root is first, and each node comes before its premises.
    pub(in crate::picture) nodes: Vec<Node<'s>>,
    pub(in crate::picture) scopes: Scopes<'s>,
}

impl<'b, 's> Draft<'b, 's> {
    pub(in crate::picture) fn new(store: &'s Store<'s>, style: Style, budget: &'b Budget) -> Self {
        Draft { store, style, budget, nodes: Vec::new(), scopes: Scopes::default() }
    }

    /// Adds a node with no step as yet.
    pub(in crate::picture) fn add(&mut self, scope: Scope, conclusion: Option<Conclusion<'s>>) -> usize {
        self.nodes.push(Node { step: None, scope, origin: None, word: None, is_boolean: false, conclusion });
        self.nodes.len() - 1
    }

    /// Spreads a run of `count` weakenings, which starts at `node`, over a node for each. Gives the last, whose step
    /// is still to be set, and the scope of its premises.
    pub(super) fn weaken(&mut self, mut node: usize, count: usize) -> Result<(usize, Scope), Exceeded> {
        let mut scope = self.nodes[node].scope;
        for left in (0..count).rev() {
            self.budget.step()?;
            scope = self.scopes.older(scope);
            if left > 0 && !self.style.is_textbook() {
                let premise = self.add(scope, self.nodes[node].conclusion);
                self.nodes[premise].origin = self.nodes[node].origin;
                self.nodes[node].step = Some(Step::Wkn(premise).into());
                node = premise;
            }
        }
        Ok((node, scope))
    }

    /// The node under any `wkn`s.
    pub(super) fn unweakened(&self, mut node: usize) -> usize {
        while let Some(AnyStep::Paper(Step::Wkn(operand))) = self.nodes[node].step {
            node = operand;
        }
        node
    }

    /// Finds the steps at `bool` that can be written as `true`, `false` or `if`.
    pub(super) fn find_booleans(&mut self) {
        let mut is_used = vec![false; self.scopes.hypotheses.len()];
        for node in self.nodes.iter().filter(|node| node.is(Rule::Hyp)) {
            node.scope.inspect(|&variable| is_used[variable] = true);
        }
        // An open goal may yet use any variable.
        let is_whole = self.nodes.iter().all(|node| node.step.is_some());
        for place in 0..self.nodes.len() {
            let is_bool = |node: usize| self.nodes[node].conclusion.is_some_and(|own| own.formula == self.store.bool());
            let is_unused = |branch: usize| is_whole && self.nodes[branch].scope.is_some_and(|bound| !is_used[bound]);
            self.nodes[place].is_boolean = match self.nodes[place].step {
                Some(AnyStep::Paper(Step::Inl(p) | Step::Inr(p))) => is_bool(place) && self.nodes[p].is(AnyRule::Unit),
                Some(AnyStep::Paper(Step::Case(p, q, r))) => is_bool(p) && is_unused(q) && is_unused(r),
                _ => false,
            };
        }
    }

    pub(super) fn view(&self, node: usize) -> View<'_, usize> {
        let Node { step, scope, word, is_boolean, .. } = &self.nodes[node];
        let (None, &Some(step)) = (word, step) else { return View::Word(word.as_deref().unwrap_or("?")) };
        match step {
            _ if self.style.is_nameless() => View::Step(step, [""; 2]),
            AnyStep::Paper(Step::Hyp) => View::Word(self.scopes.name(*scope)),
            AnyStep::Paper(Step::Inl(_)) if *is_boolean => View::Word("true"),
            AnyStep::Paper(Step::Inr(_)) if *is_boolean => View::Word("false"),
            AnyStep::Paper(Step::Case(p, q, r)) if *is_boolean => View::If(p, q, r),
            _ => {
                let bodies = step.premises().enumerate().filter(|&(position, _)| step.rule().binds(position));
                let mut names = bodies.map(|(_, body)| self.scopes.name(self.nodes[body].scope));
                View::Step(step, std::array::from_fn(|_| names.next().unwrap_or("")))
            }
        }
    }
}
