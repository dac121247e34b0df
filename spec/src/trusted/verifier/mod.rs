//! The verdict on a certificate's statement, and the line that reports it.

mod report;

pub use report::{Format, report};
use tdpe_checker::certificate::Block;
use tdpe_checker::{Kernel, Normalization};
use tdpe_core::Strategy;
use tdpe_limits::Budget;

use crate::trusted::basis::{Error, Order};
use crate::trusted::{meaning, reference};

/// A statement that [`verify`] accepted. Nothing else makes one.
#[derive(Clone, Copy, Debug)]
pub struct Certified<'s>(Normalization<'s>);

impl<'s> std::ops::Deref for Certified<'s> {
    type Target = Normalization<'s>;

    fn deref(&self) -> &Normalization<'s> {
        &self.0
    }
}

/// Establishes that both derivations of `block` are valid at its judgment, that the output is normal, and that it is
/// the input's normal form. Under `cbv-faithful`, the last is that the two are equal by value.
pub fn verify<'s>(kernel: Kernel<'s>, block: Block<'_>, budget: &Budget) -> Result<Certified<'s>, Error> {
    let claim = block.read(kernel, || budget.step().map_err(Error::from))?;
    let (line, strategy) = (block.line(), claim.strategy());
    if strategy == Strategy::CbvFaithful {
        let equal = meaning::equal(claim.input(), claim.output(), Order::ByValue, budget)?;
        equal.then_some(Certified(claim)).ok_or(Error::NotItsMeaning { line })
    } else {
        reference::confirms(claim, budget)?
            .then_some(Certified(claim))
            .ok_or(Error::NotItsNormalForm { line, strategy })
    }
}
