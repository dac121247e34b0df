//! What whole derivations are checked to conclude.

use tdpe_core::{Judgment, Strategy};

use crate::Reason::{ShiftOutsideReset, WrongStrategy};
use crate::refusal::{Refusal, refuse};
use crate::typing::{same_context, same_type};
use crate::{Normal, Typed, faithful};

/// A valid derivation of a stated judgment, whose annotation may be more than the least.
#[derive(Clone, Copy, Debug)]
pub struct Judged<'s> {
    term: Typed<'s>,
    judgment: Judgment<'s>,
}

impl<'s> Judged<'s> {
    /// Checks that `term` derives `judgment`.
    pub fn new(term: Typed<'s>, judgment: Judgment<'s>) -> Result<Self, Refusal> {
        same_context(None, "a derivation", judgment.context, term.context())?;
        same_type(None, "a derivation", judgment.formula, term.formula())?;
        if term.annotation() > judgment.annotation {
            return refuse(None, ShiftOutsideReset, "a derivation at annotation 0", "a shift outside any reset");
        }
        Ok(Judged { term, judgment })
    }

    /// `term` at the least annotation that it can have.
    pub fn least(term: Typed<'s>) -> Self {
        Judged { term, judgment: term.judgment() }
    }

    /// The derivation.
    pub fn term(self) -> Typed<'s> {
        self.term
    }

    /// What it derives.
    pub fn judgment(self) -> Judgment<'s> {
        self.judgment
    }
}

/// An input, and a derivation of the same judgment in the grammar of normal forms that a strategy gives.
///
/// Types cannot say that it is *this input's* normal form. `tdpe-spec` checks that, by replaying the reference.
#[derive(Clone, Copy, Debug)]
pub struct Normalization<'s> {
    strategy: Strategy,
    input: Judged<'s>,
    output: Judged<'s>,
}

impl<'s> Normalization<'s> {
    /// For the paper's strategies: checks that `output` has the judgment of `input`.
    pub fn new(strategy: Strategy, input: Judged<'s>, output: Normal<'s>) -> Result<Self, Refusal> {
        if strategy == Strategy::CbvFaithful {
            return refuse(None, WrongStrategy, "a faithful form", "one of the paper's normal forms");
        }
        Ok(Normalization { strategy, input, output: Judged::new(*output, input.judgment)? })
    }

    /// Checks a finished `output`: its grammar, which `strategy` decides, and its judgment.
    pub fn check(strategy: Strategy, input: Judged<'s>, output: Typed<'s>) -> Result<Self, Refusal> {
        if strategy != Strategy::CbvFaithful {
            return Self::new(strategy, input, Normal::check(output)?);
        }
        faithful::check(output)?;
        Ok(Normalization { strategy, input, output: Judged::new(output, input.judgment)? })
    }

    /// The strategy.
    pub fn strategy(self) -> Strategy {
        self.strategy
    }

    /// The term that was normalised.
    pub fn input(self) -> Judged<'s> {
        self.input
    }

    /// The normal form.
    pub fn output(self) -> Judged<'s> {
        self.output
    }
}
