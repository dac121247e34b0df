//! The Disjunction Property: Proposition 2.14.

use tdpe_checker::{Judged, Kernel, Normalization};
use tdpe_core::{Annotation, AnyStep, Connective, Step, Strategy};
use tdpe_limits::Budget;

use crate::{Error, reference};

/// One side of a sum, with a closed derivation of it at annotation 0.
#[derive(Clone, Copy, Debug)]
pub enum Disjunct<'s> {
    /// The `A` of `A + B`.
    Left(Judged<'s>),
    /// The `B` of `A + B`.
    Right(Judged<'s>),
}

/// From a closed derivation of `A + B` at annotation 0, a derivation of `A` or of `B`, found by the reference.
pub fn disjunct<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    strategy: Strategy,
    budget: &Budget,
) -> Result<Disjunct<'s>, Error> {
    admit(input)?;
    Disjunct::of(reference::normalize(kernel, input, strategy, budget)?)
}

impl<'s> Disjunct<'s> {
    /// The side that a normal form has chosen, whichever normaliser found it.
    pub fn of(normalization: Normalization<'s>) -> Result<Self, Error> {
        admit(normalization.input())?;
        let side = |term| Judged::least(term).answering(normalization.input().answer());
        // A neutral form needs a hypothesis and a shift needs annotation 1, which leaves the two injections.
        match normalization.output().term().any_step() {
            AnyStep::Paper(Step::Inl(left)) => Ok(Disjunct::Left(side(left)?)),
            AnyStep::Paper(Step::Inr(right)) => Ok(Disjunct::Right(side(right)?)),
            _ => Err(Error::IllTyped("an injection")),
        }
    }

    /// The derivation of the side.
    pub fn derivation(self) -> Judged<'s> {
        let (Disjunct::Left(derivation) | Disjunct::Right(derivation)) = self;
        derivation
    }
}

fn admit(input: Judged<'_>) -> Result<(), Error> {
    let judgment = input.judgment();
    if judgment.formula.connective() != Connective::Sum {
        Err(Error::NotASum)
    } else if !judgment.context.is_empty() {
        Err(Error::NotClosed)
    } else if judgment.annotation != Annotation::Zero {
        Err(Error::NotAtZero)
    } else {
        Ok(())
    }
}
