//! The left of a sequent, closed under those rules of Dyckhoff's calculus that neither choose nor branch.

use rustc_hash::FxHashMap;
use tdpe_core::{AnyShape, DataStep, Formula, Store};
use tdpe_limits::{Budget, Exceeded};

use super::STEPS_TO_LOOK;
use super::terms::{Adapter, Kind, Term, Terms};

#[derive(Clone, Copy)]
pub(super) struct Fact<'s> {
    pub(super) formula: Formula<'s>,
    pub(super) proof: Term,
    /// Whether lighter facts now imply it. The calculus drops such a hypothesis, which is why it terminates.
    pub(super) is_spent: bool,
}

#[derive(Default)]
pub(super) struct Facts<'s> {
    pub(super) all: Vec<Fact<'s>>,
    places: FxHashMap<Formula<'s>, usize>,
    /// The implications from each formula.
    waiting: FxHashMap<Formula<'s>, Vec<usize>>,
    /// Facts as they were before they changed.
    changes: Vec<(usize, Fact<'s>)>,
}

/// A state to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) facts: usize,
    changes: usize,
}

impl<'s> Facts<'s> {
    pub(super) fn proof(&self, formula: Formula<'s>) -> Option<Term> {
        self.places.get(&formula).map(|&place| self.all[place].proof)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { facts: self.all.len(), changes: self.changes.len() }
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        self.changes.drain(mark.changes..).rev().for_each(|(place, old)| self.all[place] = old);
        for Fact { formula, .. } in self.all.drain(mark.facts..) {
            self.places.remove(&formula);
            if let AnyShape::Arrow(from, _) = formula.any_shape() {
                self.waiting.get_mut(&from).and_then(Vec::pop);
            }
        }
    }

    pub(super) fn spend(&mut self, place: usize) {
        self.changes.push((place, self.all[place]));
        self.all[place].is_spent = true;
    }

    /// Adds what `proofs` prove, and all that follows at once. Shorter proofs are found first.
    pub(super) fn assume(
        &mut self,
        proofs: &[Term],
        terms: &mut Terms<'s>,
        store: &'s Store<'s>,
        budget: &Budget,
    ) -> Result<(), Exceeded> {
        let mut place = self.all.len();
        proofs.iter().for_each(|&proof| self.learn(proof, terms));
        while let Some(&Fact { formula, proof, .. }) = self.all.get(place) {
            budget.spend(4 * STEPS_TO_LOOK)?;
            for implication in self.waiting.get(&formula).cloned().unwrap_or_default() {
                self.detach(implication, proof, terms, budget)?;
            }
            let mut adapt = |adapter, from, to| terms.add(Kind::Adapted(proof, adapter), store.arrow(from, to));
            let parts = match formula.any_shape() {
                AnyShape::Product(a, b) => {
                    Some(vec![terms.step(DataStep::Fst(proof), a), terms.step(DataStep::Snd(proof), b)])
                }
                AnyShape::Arrow(from, c) => {
                    self.waiting.entry(from).or_default().push(place);
                    match (self.proof(from), from.any_shape()) {
                        (Some(argument), _) => self.detach(place, argument, terms, budget).map(|()| None)?,
                        (_, AnyShape::Product(a, b)) => Some(vec![adapt(Adapter::Curried, a, store.arrow(b, c))]),
                        (_, AnyShape::Sum(a, b)) => Some(vec![adapt(Adapter::Left, a, c), adapt(Adapter::Right, b, c)]),
                        (_, AnyShape::Bot) => Some(Vec::new()),
                        (_, AnyShape::Arrow(..) | AnyShape::Atom(_) | AnyShape::Unit | AnyShape::Nat) => None,
                    }
                }
                AnyShape::Sum(..) | AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Unit | AnyShape::Nat => None,
            };
            if let Some(parts) = parts {
                self.spend(place);
                parts.into_iter().for_each(|part| self.learn(part, terms));
            }
            place += 1;
        }
        Ok(())
    }

    /// Modus ponens.
    fn detach(&mut self, place: usize, argument: Term, terms: &mut Terms<'s>, budget: &Budget) -> Result<(), Exceeded> {
        budget.spend(STEPS_TO_LOOK)?;
        let argument = terms.value(argument, budget)?;
        let result = terms.call(self.all[place].proof, argument, budget)?;
        self.spend(place);
        self.learn(result, terms);
        Ok(())
    }

    /// Of two proofs the shorter is kept, or else the newer.
    fn learn(&mut self, proof: Term, terms: &Terms<'s>) {
        let formula = terms[proof].formula;
        let place = *self.places.entry(formula).or_insert(self.all.len());
        match self.all.get_mut(place) {
            None => self.all.push(Fact { formula, proof, is_spent: false }),
            Some(fact) if terms[proof].size <= terms[fact.proof].size.min(super::LONGEST_COPY) => {
                self.changes.push((place, *fact));
                fact.proof = proof;
            }
            Some(_) => {}
        }
    }
}
