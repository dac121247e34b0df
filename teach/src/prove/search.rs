//! Dyckhoff's contraction-free sequent calculus (1992), with proof terms.

use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_core::{Annotation, AnyShape, DataStep, Formula, Step, Store};
use tdpe_limits::{Budget, Exceeded};

use super::facts::{Fact, Facts};
use super::tableau::falsify;
use super::terms::{Adapter, Kind, Term, Terms, sides};
use super::{LONGEST_COPY, STEPS_TO_LOOK};

/// Until it has met this many sequents, the search goes on after a proof, in the hope of a shorter one.
const PATIENCE: u64 = 1000;

/// A proof, unless there is none.
type Found = Result<Option<Term>, Exceeded>;

/// `inl` or `inr`.
type Injection = fn(Term) -> Step<Term>;

/// A rule that has to be chosen. A number is the place of a fact.
#[derive(Clone, Copy)]
enum Move<'s> {
    Case(usize),
    Inject(Formula<'s>, Injection),
    /// Use a hypothesis `(A -> B) -> C`.
    Call(usize),
}

enum Attempt {
    Proved(Term),
    Failed,
    /// A premise that follows from the conclusion has no proof, so no other move can succeed.
    Hopeless,
}

pub(super) struct Search<'b, 's> {
    pub(super) terms: Terms<'s>,
    facts: Facts<'s>,
    /// Sequents with no proof at annotation 0: the goal, and the sorted `numbers` of the hypotheses.
    failures: FxHashSet<(Formula<'s>, Vec<usize>)>,
    numbers: FxHashMap<Formula<'s>, usize>,
    sequents: u64,
    store: &'s Store<'s>,
    budget: &'b Budget,
}

impl<'b, 's> Search<'b, 's> {
    pub(super) fn new(store: &'s Store<'s>, budget: &'b Budget) -> Self {
        let (terms, facts, failures, numbers) = Default::default();
        Search { terms, facts, failures, numbers, sequents: 0, store, budget }
    }

    /// Proves a sequent that holds classically.
    pub(super) fn start(&mut self, hypotheses: &[Term], goal: Formula<'s>, annotation: Annotation) -> Found {
        let truths = [(DataStep::Unit, self.store.unit()), (DataStep::Numeral(0), self.store.nat())];
        let truths = truths.map(|(step, formula)| self.terms.step(step, formula));
        self.under(&[&truths, hypotheses].concat(), None, goal, annotation)
    }

    /// Proves `goal` with `proofs` as further hypotheses, and without the fact `spent`.
    fn under(&mut self, proofs: &[Term], spent: Option<usize>, goal: Formula<'s>, annotation: Annotation) -> Found {
        let mark = self.facts.mark();
        spent.into_iter().for_each(|place| self.facts.spend(place));
        self.facts.assume(proofs, &mut self.terms, self.store, self.budget)?;
        let mut found = self.budget.deeper(|| self.prove(goal, annotation))?;
        for fact in self.facts.all[mark.facts..].iter().rev() {
            if self.terms[fact.proof].size > LONGEST_COPY {
                found = found.map(|body| self.terms.add(Kind::Let(fact.proof, body), goal));
            }
        }
        self.facts.restore(mark);
        Ok(found)
    }

    /// The rules that need no choice, and then the others.
    fn prove(&mut self, goal: Formula<'s>, annotation: Annotation) -> Found {
        self.budget.spend(4 * STEPS_TO_LOOK)?;
        self.sequents += 1;
        if let Some(proof) = self.known(goal)? {
            return Ok(Some(proof));
        }
        if let Some(falsity) = self.facts.proof(self.store.bot()) {
            return Ok(Some(self.terms.absurd(falsity, goal)));
        }
        match goal.any_shape() {
            AnyShape::Arrow(a, b) => {
                let variable = self.terms.variable(a);
                let body = self.under(&[variable], None, b, annotation)?;
                body.map(|body| self.terms.function(variable, body, goal, self.budget)).transpose()
            }
            AnyShape::Product(a, b) => {
                let Some(first) = self.under(&[], None, a, annotation)? else { return Ok(None) };
                let second = self.under(&[], None, b, annotation)?;
                Ok(second.map(|second| self.terms.step(DataStep::Pair(first, second), goal)))
            }
            AnyShape::Sum(..) | AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Unit | AnyShape::Nat => {
                match self.choose(goal)? {
                    None if annotation == Annotation::One => self.classically(goal),
                    found => Ok(found),
                }
            }
        }
    }

    /// A fact that is the goal, or one of its disjuncts.
    fn known(&mut self, goal: Formula<'s>) -> Found {
        if let Some(proof) = self.facts.proof(goal) {
            return self.terms.value(proof, self.budget).map(Some);
        }
        for (side, injection) in disjuncts(goal) {
            self.budget.spend(STEPS_TO_LOOK)?;
            if let Some(proof) = self.budget.deeper(|| self.known(side))? {
                return Ok(Some(self.terms.step(injection(proof), goal)));
            }
        }
        Ok(None)
    }

    /// For a goal that follows only classically: a shift, as far inside as it can go.
    fn classically(&mut self, goal: Formula<'s>) -> Found {
        for (side, injection) in disjuncts(goal) {
            if falsify(&self.hypotheses(), side, self.budget)?.is_none() {
                let found = self.under(&[], None, side, Annotation::One)?;
                return Ok(found.map(|proof| self.terms.step(injection(proof), goal)));
            }
        }
        let continuation = self.terms.variable(self.store.arrow(goal, self.store.bot()));
        let body = self.under(&[continuation], None, self.store.bot(), Annotation::Zero)?;
        let body = body.map(|body| self.terms.scope(continuation, body));
        Ok(body.map(|body| self.terms.step(Step::Shift(body), goal)))
    }

    fn hypotheses(&self) -> Vec<Formula<'s>> {
        self.facts.all.iter().filter(|fact| !fact.is_spent).map(|fact| fact.formula).collect()
    }

    fn choose(&mut self, goal: Formula<'s>) -> Found {
        self.budget.spend(STEPS_TO_LOOK * self.facts.all.len() as u64)?;
        let (hypotheses, moves) = (self.hypotheses(), self.moves(goal));
        let number = |&formula: &Formula<'s>| {
            let next = self.numbers.len();
            *self.numbers.entry(formula).or_insert(next)
        };
        let mut sequent = (goal, hypotheses.iter().map(number).collect::<Vec<_>>());
        sequent.1.sort_unstable();
        if moves.is_empty() || self.failures.contains(&sequent) {
            return Ok(None);
        }
        let mut best: Option<Term> = None;
        // Most sequents with no proof have none in classical logic either, and that is quicker to see.
        if falsify(&hypotheses, goal, self.budget)?.is_none() {
            for choice in moves {
                match self.attempt(choice, goal)? {
                    Attempt::Proved(new) if best.is_none_or(|old| self.terms[new].size < self.terms[old].size) => {
                        best = Some(new);
                    }
                    Attempt::Proved(_) | Attempt::Failed => {}
                    Attempt::Hopeless => break,
                }
                if best.is_some() && self.sequents > PATIENCE {
                    break;
                }
            }
        }
        if best.is_none() {
            self.failures.insert(sequent);
        }
        Ok(best)
    }

    /// The likeliest first: a case, which loses nothing, a side of the goal, and a call that would end.
    fn moves(&self, goal: Formula<'s>) -> Vec<Move<'s>> {
        let is_known = |formula| self.facts.proof(formula).is_some();
        let mut moves = Vec::from_iter(disjuncts(goal).map(|(side, injection)| (2, Move::Inject(side, injection))));
        for (place, fact) in self.facts.all.iter().enumerate().filter(|(_, fact)| !fact.is_spent) {
            match fact.formula.any_shape() {
                AnyShape::Sum(a, b) if !is_known(a) && !is_known(b) => moves.push((1, Move::Case(place))),
                AnyShape::Arrow(from, c) if matches!(from.any_shape(), AnyShape::Arrow(..)) && !is_known(c) => {
                    moves.push((if c == goal || c == self.store.bot() { 3 } else { 4 }, Move::Call(place)));
                }
                _ => {}
            }
        }
        moves.sort_by_key(|&(rank, _)| rank);
        moves.into_iter().map(|(_, choice)| choice).collect()
    }

    fn attempt(&mut self, choice: Move<'s>, goal: Formula<'s>) -> Result<Attempt, Exceeded> {
        Ok(match choice {
            Move::Case(place) => self.case(place, goal)?.map_or(Attempt::Hopeless, Attempt::Proved),
            Move::Call(place) => self.call(place, goal)?,
            Move::Inject(side, injection) => match self.under(&[], None, side, Annotation::Zero)? {
                Some(proof) => Attempt::Proved(self.terms.step(injection(proof), goal)),
                None => Attempt::Failed,
            },
        })
    }

    /// A branch that does not use its variable is a proof by itself.
    fn case(&mut self, place: usize, goal: Formula<'s>) -> Found {
        let Fact { formula, proof: subject, .. } = self.facts.all[place];
        let mut branches = [(subject, subject); 2];
        for (branch, side) in branches.iter_mut().zip(sides(formula)) {
            let variable = self.terms.variable(side);
            match self.under(&[variable], Some(place), goal, Annotation::Zero)? {
                Some(proof) if self.terms.uses(proof, variable, self.budget)? => *branch = (variable, proof),
                found => return Ok(found),
            }
        }
        Ok(Some(self.terms.case(subject, branches)))
    }

    /// To use `(A -> B) -> C`, prove `B` from `A` and `B -> C`, and go on from `C`.
    fn call(&mut self, place: usize, goal: Formula<'s>) -> Result<Attempt, Exceeded> {
        let Fact { formula, proof: function, .. } = self.facts.all[place];
        let [from, c] = sides(formula);
        let [a, b] = sides(from);
        let variable = self.terms.variable(a);
        let rest = self.terms.add(Kind::Adapted(function, Adapter::Constant(a)), self.store.arrow(b, c));
        let Some(body) = self.under(&[variable, rest], Some(place), b, Annotation::Zero)? else {
            return Ok(Attempt::Failed);
        };
        if let Some(falsity) = self.terms.under_absurd(body).or((b == self.store.bot()).then_some(body))
            && !self.terms.uses(falsity, variable, self.budget)?
        {
            return Ok(Attempt::Proved(self.terms.absurd(falsity, goal)));
        }
        let argument = self.terms.function(variable, body, from, self.budget)?;
        let result = self.terms.call(function, argument, self.budget)?;
        Ok(self.under(&[result], Some(place), goal, Annotation::Zero)?.map_or(Attempt::Hopeless, Attempt::Proved))
    }
}

/// The two sides of `goal`, if it is a sum.
fn disjuncts(goal: Formula<'_>) -> impl Iterator<Item = (Formula<'_>, Injection)> {
    let sides = goal.operands().filter(|_| matches!(goal.any_shape(), AnyShape::Sum(..)));
    sides.into_iter().flatten().zip([Step::Inl as Injection, Step::Inr])
}
