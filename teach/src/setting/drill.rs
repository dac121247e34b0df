//! Drills in the paper's rules: random terms are tried until one has a short principal type and the right rules.

use std::collections::HashSet;

use tdpe_checker::{Judged, Kernel};
use tdpe_core::Rule::{self, App, Case, Inl, Inr, Lam, Reset, Shift};
use tdpe_core::{AnyShape, Formula, Store};
use tdpe_driver::Error;
use tdpe_limits::Budget;
use tdpe_syntax::picture::{Picture, Style};

use super::Difficulty;
use super::grower::Grower;
use super::random::Random;

/// What the problems of a sheet practise in turn, if no rules were asked for.
const TOPICS: [&[Rule]; 5] = [&[App], &[Case], &[Reset, Shift], &[Inl, Inr], &[Shift, App]];
/// After this many misses, terms and types may be a little larger, so that any number of problems can be found.
const PATIENCE: usize = 4000;
const STEPS_TO_TRY: u64 = 500;

/// Lecturers keep seeds, so what one gives must never change.
pub(super) struct Drills<'a> {
    random: Random,
    difficulty: Difficulty,
    rules: &'a [Rule],
    /// The terms set so far.
    seen: HashSet<String>,
    /// For each topic, the misses that the next search counts as already made.
    misses: [usize; TOPICS.len()],
}

impl<'a> Drills<'a> {
    pub(super) fn new(seed: u64, difficulty: Difficulty, rules: &'a [Rule]) -> Self {
        Drills { random: Random(seed), difficulty, rules, seen: HashSet::new(), misses: [0; _] }
    }

    /// The derivation of a new problem.
    pub(super) fn next(&mut self, style: Style, budget: &Budget) -> Result<Picture, Error> {
        let topic = if self.rules.is_empty() { self.seen.len() % TOPICS.len() } else { 0 };
        let required = if self.rules.is_empty() { TOPICS[topic] } else { self.rules };
        let allowed = self.allowed(required);
        let (least, most_atoms) = match self.difficulty {
            Difficulty::Easy => (3, 5),
            Difficulty::Medium => (7, 7),
            Difficulty::Hard => (12, 9),
        };
        loop {
            budget.spend(STEPS_TO_TRY)?;
            let slack = self.misses[topic] / PATIENCE;
            self.misses[topic] += 1;
            let size = (least + 1).max(required.len() + 2) + self.random.below(4 + slack.min(30));
            let may_shift = allowed.contains(&Shift) && !required.contains(&Reset) && self.random.below(2) == 0;
            let Some((term, blemishes)) = Grower::grow(&mut self.random, &allowed, size, may_shift) else { continue };
            let is_clean = blemishes <= usize::from(self.random.below(32) == 0) + slack / 4;
            // In de Bruijn notation a term spells out its rules.
            let count = |rule: Rule| term.matches(rule.name()).count();
            let length: usize = Rule::ALL.into_iter().filter(|&rule| rule != Rule::Wkn).map(count).sum();
            if !is_clean || length < least || required.iter().any(|&rule| count(rule) == 0) || self.seen.contains(&term)
            {
                continue;
            }
            let picture = Store::with(|store| match tdpe_syntax::read(Kernel::new(store), &term) {
                Ok(judged) if is_neat(judged, most_atoms + slack, 3 + slack / 2) => {
                    Picture::derivation(store, judged, &[], style, budget).map(Some).map_err(Error::from)
                }
                Err(error) if error.is_fault() || error.exceeded().is_some() => Err(error.into()),
                _ => Ok(None),
            })?;
            if let Some(picture) = picture {
                self.misses[topic] = slack.saturating_sub(1) * PATIENCE;
                self.seen.insert(term);
                return Ok(picture);
            }
        }
    }

    /// Functions are everywhere. Sums and control come only when asked for, or on a hard sheet of mixed problems.
    fn allowed(&self, required: &[Rule]) -> Vec<Rule> {
        let has = |rules: &[Rule]| rules.iter().any(|rule| required.contains(rule));
        let mut allowed = vec![Lam, App, App];
        if has(&[Inl, Inr, Case]) || (self.difficulty == Difficulty::Hard && self.rules.is_empty() && has(&[Shift])) {
            allowed.extend([Inl, Inr, Case]);
        }
        if has(&[Reset, Shift]) {
            allowed.push(Reset);
        }
        allowed.extend(required);
        allowed
    }
}

/// Whether every step has a short type, made of the conclusion's few atoms, so that a student need invent none.
fn is_neat<'s>(judged: Judged<'s>, most_leaves: usize, most_atoms: usize) -> bool {
    let Some(atoms) = leaves(judged.judgment().formula, most_leaves).map(HashSet::<_>::from_iter) else { return false };
    let are_known =
        |leaves: Vec<Formula<'s>>| leaves.iter().all(|leaf| leaf.any_shape() == AnyShape::Bot || atoms.contains(leaf));
    atoms.len() <= most_atoms
        && judged.term().nodes().iter().all(|node| leaves(node.formula(), most_leaves).is_some_and(are_known))
}

/// The atoms of `formula` with their repeats, unless there are more than `most`.
pub(super) fn leaves(formula: Formula<'_>, most: usize) -> Option<Vec<Formula<'_>>> {
    let (mut pending, mut leaves) = (vec![formula], Vec::new());
    while let Some(formula) = pending.pop() {
        match formula.operands() {
            Some(operands) => pending.extend(operands),
            None if leaves.len() == most => return None,
            None => leaves.push(formula),
        }
    }
    Some(leaves)
}
