//! Theorems to set: named laws, and random formulas whose proofs waste nothing.

use rustc_hash::FxHashSet;
use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::{Annotation, Connective, Formula, Judgment, Rule, Store};
use tdpe_driver::Error;
use tdpe_limits::Budget;
use tdpe_syntax::{Printer, Source};

use super::Difficulty;
use super::drill::leaves;
use super::laws::laws;
use super::random::Random;
use crate::course::{Reader, pattern};
use crate::prove::{Outcome, prove};

/// After this many misses, theorems may be a little larger, so that any number can be found.
const PATIENCE: usize = 600;

pub(super) struct Theorem<'s> {
    /// Its name and its goal as the bank writes it, if it is a law.
    pub(super) law: Option<(&'static str, &'static str)>,
    pub(super) proof: Judged<'s>,
}

/// A source of theorems that differ in more than the names of their atoms.
pub(super) struct Theorems {
    difficulty: Difficulty,
    laws: Vec<(&'static str, &'static str)>,
    /// The laws of every difficulty, so that none is set without its name, and the other theorems so far.
    seen: FxHashSet<Vec<(Connective, usize)>>,
    misses: usize,
    reader: Reader,
}

impl Theorems {
    pub(super) fn new(difficulty: Difficulty, budget: &Budget) -> Result<Theorems, Error> {
        let reader = Reader::new(tdpe_driver::options());
        let all = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard].into_iter().flat_map(laws);
        let seen = Store::with(|store| {
            let read = |(_, goal): &(_, &str)| reader.goal(&Source::new("bank", *goal), store, budget);
            all.map(|law| Ok(pattern(read(law)?.judgment(), budget)?)).collect::<Result<_, Error>>()
        })?;
        Ok(Theorems { difficulty, laws: laws(difficulty).to_vec(), seen, misses: 0, reader })
    }

    /// A law half of the time, while there are some left.
    pub(super) fn next<'s>(
        &mut self,
        random: &mut Random,
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<Theorem<'s>, Error> {
        if !self.laws.is_empty() && random.below(2) == 0 {
            let law = self.laws.swap_remove(random.below(self.laws.len()));
            let goal = self.reader.goal(&Source::new("bank", law.1), kernel.store(), budget)?;
            return match prove(kernel, goal.judgment(), budget)? {
                Outcome::Proved(proof) => Ok(Theorem { law: Some(law), proof }),
                outcome => Err(Error::Fault(format!("{} has no proof: {outcome}", law.0))),
            };
        }
        loop {
            let slack = self.misses / PATIENCE;
            self.misses += 1;
            if let Some(proof) = self.attempt(random, slack, kernel, budget)? {
                self.misses = slack.saturating_sub(1) * PATIENCE;
                return Ok(Theorem { law: None, proof });
            }
        }
    }

    /// A random formula is made as general as its proof allows, which leaves it no part that plays no role.
    fn attempt<'s>(
        &mut self,
        random: &mut Random,
        slack: usize,
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<Option<Judged<'s>>, Error> {
        let store = kernel.store();
        let (sizes, most_leaves, largest_part, annotation) = match self.difficulty {
            Difficulty::Easy => (4..8 + slack, 6, 2, Annotation::Zero),
            Difficulty::Medium => (9..14 + slack, 8, 3, Annotation::Zero),
            Difficulty::Hard => (14..22 + slack, 10, 4, Annotation::One),
        };
        let parts = 1 + random.below(3);
        let mut part = || {
            let size = random.below(largest_part + 1 + slack / 4);
            formula(random, size, store)
        };
        let formula = (0..parts).fold(part(), |conclusion, _| store.arrow(part(), conclusion));
        let fitting = |formula| {
            Ok::<_, Error>(match prove(kernel, Judgment { context: store.empty(), annotation, formula }, budget)? {
                Outcome::Proved(proof) if sizes.contains(&size(proof.term())) && uses_all(proof.term()) => {
                    Some(proof.term())
                }
                _ => None,
            })
        };
        let Some(first) = fitting(formula)? else { return Ok(None) };
        let text = Source::new("theorem", Printer::new(store).term(first, &[], budget)?);
        let general = self.reader.statement(&text, kernel, budget)?.body().first().judgment();
        let is_neat = leaves(general.formula, most_leaves + slack).is_some_and(|leaves| {
            FxHashSet::from_iter(leaves.into_iter().filter(|&leaf| leaf != store.bot())).len() <= 3 + slack / 2
        });
        Ok(match fitting(general.formula)? {
            Some(proof) if is_neat && self.seen.insert(pattern(general, budget)?) => Some(Judged::least(proof)),
            _ => None,
        })
    }
}

/// A formula with `size` connectives, a few at most, and none between two equal sides.
fn formula<'s>(random: &mut Random, size: usize, store: &'s Store<'s>) -> Formula<'s> {
    if size == 0 {
        return store.atom(["a", "b", "c"][random.below(3)]);
    }
    let (connective, left) = (random.below(8), random.below(size));
    if connective == 0 {
        return store.arrow(formula(random, size - 1, store), store.bot());
    }
    match [left, size - 1 - left].map(|size| formula(random, size, store)) {
        [a, b] if a == b => a,
        [a, b] if connective < 3 => store.product(a, b),
        [a, b] if connective < 5 => store.sum(a, b),
        [a, b] => store.arrow(a, b),
    }
}

/// The number of rules but `wkn`. The terms here are small.
fn size(term: Typed<'_>) -> usize {
    usize::from(term.any_rule() != Rule::Wkn) + term.premises().map(size).sum::<usize>()
}

/// Whether every bound variable is used.
fn uses_all(term: Typed<'_>) -> bool {
    fn uses(term: Typed<'_>, length: usize) -> bool {
        term.any_rule() == Rule::Hyp && term.context().len() == length || term.premises().any(|part| uses(part, length))
    }
    let is_used =
        |(position, body): (usize, Typed<'_>)| !term.any_rule().binds(position) || uses(body, body.context().len());
    term.premises().enumerate().all(is_used) && term.premises().all(uses_all)
}
