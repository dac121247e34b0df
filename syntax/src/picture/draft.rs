//! A derivation unfolded into a tree, with a step for each `wkn` and a name for each variable.

use tdpe_checker::Judged;
use tdpe_core::{Annotation, Derivation, Formula, Rule, Step, Store};
use tdpe_limits::{Budget, Exceeded};

use super::Mark;
use super::scope::{Scope, Scopes, bound_in};
use super::term::View;

pub(super) struct Node<'s> {
    pub(super) step: Step<usize>,
    pub(super) scope: Scope,
    /// The index of the kernel's node, if there is one.
    pub(super) origin: Option<usize>,
    /// What is written in place of the step, such as the name of a definition.
    pub(super) word: Option<String>,
    /// `None` in the parts of an ill-typed term that are written but not drawn.
    pub(super) conclusion: Option<(Annotation, Formula<'s>, Mark)>,
}

pub(super) struct Draft<'b, 's> {
    pub(super) store: &'s Store<'s>,
    pub(super) budget: &'b Budget,
    /// The root is first, and each node comes before its premises.
    pub(super) nodes: Vec<Node<'s>>,
    pub(super) scopes: Scopes<'s>,
}

impl<'b, 's> Draft<'b, 's> {
    pub(super) fn new(store: &'s Store<'s>, budget: &'b Budget) -> Self {
        Draft { store, budget, nodes: Vec::new(), scopes: Scopes::default() }
    }

    pub(super) fn add_derivation(&mut self, judged: Judged<'s>, names: &[&str]) -> Result<(), Exceeded> {
        let (term, context) = (*judged.term(), judged.judgment().context);
        self.scopes.reserve(self.store, term);
        let scope = self.scopes.assume(context, names);
        self.unfold(term, term.weakenings(), scope, judged.judgment().annotation).map(drop)
    }

    /// Adds a node with no premises as yet.
    pub(super) fn add(&mut self, scope: Scope, conclusion: Option<(Annotation, Formula<'s>, Mark)>) -> usize {
        self.nodes.push(Node { step: Step::Hyp, scope, origin: None, word: None, conclusion });
        self.nodes.len() - 1
    }

    pub(super) fn view(&self, node: usize, debruijn: bool) -> View<'_, usize> {
        let Node { step, scope, word, .. } = &self.nodes[node];
        let name = |premise: usize| self.scopes.name(self.nodes[premise].scope);
        match (word, *step) {
            (Some(word), _) => View::Word(word),
            (_, Step::Hyp) if !debruijn => View::Word(self.scopes.name(*scope)),
            (_, Step::Lam(p) | Step::Shift(p)) => View::Step(*step, [name(p), ""]),
            (_, Step::Case(_, q, r)) => View::Step(*step, [name(q), name(r)]),
            _ => View::Step(*step, [""; 2]),
        }
    }

    /// Of a run of `wkn`s, `weakenings` are still to be drawn.
    fn unfold(
        &mut self,
        term: Derivation<'s>,
        weakenings: usize,
        scope: Scope,
        annotation: Annotation,
    ) -> Result<usize, Exceeded> {
        let (budget, rule) = (self.budget, term.rule());
        let node = self.add(scope, Some((annotation, term.formula(), Mark::Holds)));
        let annotation = if rule == Rule::Reset { Annotation::One } else { annotation };
        let scope = if rule == Rule::Wkn { self.scopes.older(scope) } else { scope };
        let step = try_map(term.step(), |position, premise| {
            let bound = bound_in(rule, position).map(|number| {
                let formula = premise.context().formulas().next();
                self.scopes.enter(scope, rule, self.store.variable_name(term, number), formula)
            });
            let (next, left) = if weakenings > 1 { (term, weakenings - 1) } else { (premise, premise.weakenings()) };
            let premise = budget.deeper(|| self.unfold(next, left, bound.or(scope), annotation));
            bound.inspect(|&bound| self.scopes.leave(bound));
            premise
        })?;
        (self.nodes[node].step, self.nodes[node].origin) = (step, Some(term.index()));
        Ok(node)
    }
}

/// Replaces each premise, from left to right. `replace` is given its position too.
pub(super) fn try_map<P: Copy>(
    step: Step<P>,
    mut replace: impl FnMut(usize, P) -> Result<usize, Exceeded>,
) -> Result<Step<usize>, Exceeded> {
    let mut places = [0; 3];
    for (position, premise) in step.premises().enumerate() {
        places[position] = replace(position, premise)?;
    }
    let mut places = places.into_iter();
    Ok(step.map(|_| places.next().unwrap_or_default()))
}

/// The fewest bytes that the judgments of `term` can take, found in time that follows the DAG.
pub(super) fn least_size(term: Derivation<'_>, counts_contexts: bool) -> u64 {
    /// A turnstile, a colon, a rule's name and the spaces between them.
    const LINE: u64 = 12;
    // For each node, the size of its term and of all its judgments.
    let mut sizes = vec![(0u64, 0u64); term.index() + 1];
    for node in term.nodes() {
        let (own, lines) = match node.rule() {
            Rule::Wkn => (0, node.weakenings() as u64),
            Rule::Hyp | Rule::App => (1, 1),
            _ => (2, 1),
        };
        let premises = node.step().premises().map(|premise| sizes[premise.index()]);
        let (written, above) = premises.fold((own, 0u64), |(a, b), (c, d)| (c.saturating_add(a), d.saturating_add(b)));
        // Along a run of `wkn`s the context shrinks, so this takes its mean length.
        let context = if counts_contexts { 3 * (node.context().len() as u64 - lines / 2) } else { 0 };
        let line = written.saturating_add(node.formula().printed_length()).saturating_add(context + LINE);
        sizes[node.index()] = (written, line.saturating_mul(lines).saturating_add(above));
    }
    sizes[term.index()].1
}
