//! Classical logic: a tableau that branches only by cut, and jumps back over the cuts that a clash did not need.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_core::{AnyShape, Formula};
use tdpe_limits::{Budget, Exceeded};

use super::STEPS_TO_LOOK;

/// A formula, and the value that it must have.
type Signed<'s> = (Formula<'s>, bool);

/// The cuts that something rests on, each known by the number of signed formulas before it.
type Cuts = BTreeSet<usize>;

/// One of two signed formulas must hold.
struct Choice<'s>([Signed<'s>; 2], Cuts);

/// A branch. Once it is open and complete, its values are a model.
#[derive(Default)]
pub(super) struct Branch<'s> {
    values: FxHashMap<Formula<'s>, (bool, Cuts)>,
    /// The keys of `values`, oldest first.
    signed: Vec<Formula<'s>>,
    choices: Vec<Choice<'s>>,
    /// The choices in which each formula is.
    watchers: FxHashMap<Formula<'s>, Vec<usize>>,
}

/// A branch on which every hypothesis is true and `goal` is false, if there is one.
pub(super) fn falsify<'s>(
    hypotheses: &[Formula<'s>],
    goal: Formula<'s>,
    budget: &Budget,
) -> Result<Option<Branch<'s>>, Exceeded> {
    let mut branch = Branch::default();
    let start = hypotheses.iter().map(|&formula| (formula, true)).chain([(goal, false)]);
    Ok(branch.close(start.map(|signed| (signed, Cuts::new())).collect(), 0, budget)?.is_none().then_some(branch))
}

impl<'s> Branch<'s> {
    /// The value of each atom of `formulas`, sorted by name. One that does not matter is false.
    pub(super) fn atoms(&self, formulas: impl Iterator<Item = Formula<'s>>) -> Vec<(&'s str, bool)> {
        let (mut pending, mut seen, mut atoms) = (Vec::from_iter(formulas), FxHashSet::default(), Vec::new());
        while let Some(formula) = pending.pop() {
            match formula.any_shape() {
                _ if !seen.insert(formula) => {}
                AnyShape::Atom(name) => atoms.push((name, self.holds((formula, true)))),
                _ => pending.extend(formula.operands().into_iter().flatten()),
            }
        }
        atoms.sort_unstable();
        atoms
    }

    fn holds(&self, (formula, value): Signed<'s>) -> bool {
        self.values.get(&formula).is_some_and(|&(known, _)| known == value)
    }

    /// Adds `pending`, and gives the cuts on which the branch then closes. The first `settled` choices are made.
    fn close(
        &mut self,
        mut pending: Vec<(Signed<'s>, Cuts)>,
        mut settled: usize,
        budget: &Budget,
    ) -> Result<Option<Cuts>, Exceeded> {
        loop {
            if let Some(clash) = self.expand(pending, budget)? {
                return Ok(Some(clash));
            }
            while self.choices.get(settled).is_some_and(|choice| choice.0.iter().any(|&side| self.holds(side))) {
                budget.spend(STEPS_TO_LOOK)?;
                settled += 1;
            }
            let Some(&Choice([(formula, value), _], _)) = self.choices.get(settled) else { return Ok(None) };
            let lengths = (self.signed.len(), self.choices.len());
            let cut = vec![((formula, value), Cuts::from([lengths.0]))];
            let Some(mut clash) = budget.deeper(|| self.close(cut, settled, budget))? else { return Ok(None) };
            if !clash.remove(&lengths.0) {
                return Ok(Some(clash));
            }
            self.truncate(lengths);
            pending = vec![((formula, !value), clash)];
        }
    }

    /// Applies every rule that does not branch, until there is a clash.
    fn expand(&mut self, mut pending: Vec<(Signed<'s>, Cuts)>, budget: &Budget) -> Result<Option<Cuts>, Exceeded> {
        while let Some(((formula, value), cuts)) = pending.pop() {
            budget.spend(STEPS_TO_LOOK + 2 * cuts.len() as u64)?;
            match self.values.get(&formula) {
                Some(&(known, _)) if known == value => continue,
                Some((_, other)) => return Ok(Some(&cuts | other)),
                None => self.values.insert(formula, (value, cuts.clone())),
            };
            self.signed.push(formula);
            for &choice in self.watchers.get(&formula).into_iter().flatten() {
                budget.spend(STEPS_TO_LOOK)?;
                pending.extend(self.forced(&self.choices[choice]));
            }
            let (sides, needs_both) = match formula.any_shape() {
                AnyShape::Bot if value => return Ok(Some(cuts)),
                AnyShape::Unit | AnyShape::Nat if !value => return Ok(Some(cuts)),
                AnyShape::Bot | AnyShape::Unit | AnyShape::Nat | AnyShape::Atom(_) => continue,
                AnyShape::Product(a, b) => ([(a, value), (b, value)], value),
                AnyShape::Sum(a, b) => ([(a, value), (b, value)], !value),
                AnyShape::Arrow(a, b) => ([(a, !value), (b, value)], !value),
            };
            if needs_both {
                pending.extend(sides.map(|side| (side, cuts.clone())));
            } else {
                sides.iter().for_each(|&(side, _)| self.watchers.entry(side).or_default().push(self.choices.len()));
                let choice = Choice(sides, cuts);
                pending.extend(self.forced(&choice));
                self.choices.push(choice);
            }
        }
        Ok(None)
    }

    /// One side of a choice, if the other is known to fail.
    fn forced(&self, &Choice([left, right], ref cuts): &Choice<'s>) -> Option<(Signed<'s>, Cuts)> {
        [(left, right), (right, left)].into_iter().find_map(|((formula, value), other)| match formula.any_shape() {
            AnyShape::Bot if value => Some((other, cuts.clone())),
            _ => self.values.get(&formula).filter(|known| known.0 != value).map(|known| (other, cuts | &known.1)),
        })
    }

    fn truncate(&mut self, (signed, choices): (usize, usize)) {
        for formula in self.signed.drain(signed..) {
            self.values.remove(&formula);
        }
        for (side, _) in self.choices.drain(choices..).flat_map(|choice| choice.0) {
            self.watchers.get_mut(&side).and_then(Vec::pop);
        }
    }
}
