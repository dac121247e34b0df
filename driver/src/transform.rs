//! Other terms that a term gives: its translations, its disjunct and its rewritings.

use tdpe_checker::Judged;
use tdpe_core::Strategy;
use tdpe_spec::rewrite::{Axiom, Rewriter};
use tdpe_spec::{Disjunct, Order, cps, meaning};

use crate::{Error, Job};

/// Which translation to continuation-passing style is wanted.
#[derive(Clone, Copy, Debug, Default)]
pub struct Translation {
    twice: bool,
    canonical: bool,
}

impl Translation {
    /// Whether the translation is translated again, by value.
    #[must_use]
    pub fn twice(self, twice: bool) -> Self {
        Translation { twice, ..self }
    }

    /// Whether it is brought to the canonical form that decides equality.
    #[must_use]
    pub fn canonical(self, canonical: bool) -> Self {
        Translation { canonical, ..self }
    }
}

impl<'j, 's> Job<'j, 's> {
    /// `term` in continuation-passing style, under the strategy's calling order.
    pub fn translate(&self, term: Judged<'s>, strategy: Strategy, wanted: Translation) -> Result<Judged<'s>, Error> {
        let (kernel, budget) = (self.kernel, self.budget);
        Ok(match (wanted.twice, wanted.canonical) {
            (false, false) => cps::translate(kernel, term, strategy, budget)?,
            (true, false) => cps::translate_twice(kernel, term, strategy, budget)?,
            (false, true) => meaning::canonical(kernel, term, strategy, budget)?,
            (true, true) => {
                meaning::canonical(kernel, cps::translate(kernel, term, strategy, budget)?, Order::ByValue, budget)?
            }
        })
    }

    /// From a closed `term` of a type `A + B` at annotation 0, a derivation of one side.
    pub fn disjunct(&self, term: Judged<'s>, strategy: Strategy) -> Result<Disjunct<'s>, Error> {
        Ok(Disjunct::of(self.normalize(term, strategy)?)?)
    }

    /// The steps of `term` under the equational theory of the strategy's calling order, `without` some axioms.
    pub fn rewrite(&self, term: Judged<'s>, strategy: Strategy, without: &[Axiom]) -> Rewriter<'s, 'j> {
        without.iter().copied().fold(Rewriter::new(self.kernel, term, strategy, self.budget), Rewriter::without)
    }
}
