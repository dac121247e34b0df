//! The reference normaliser: the paper's figures as closures, and faithful forms from their definition.
//!
//! It shares no algorithm with the `tdpe` crate, so that their agreement is evidence for both.

use tdpe_checker::{Judged, Kernel, Normalization};
use tdpe_core::Strategy;
use tdpe_limits::Budget;

use crate::Error;
use crate::elaboration::Elaborator;
use crate::trusted::model::erasure::Eraser;
use crate::trusted::verifier::normal_form;

/// The normal form of `input`, checked by the kernel.
pub fn normalize<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    strategy: Strategy,
    budget: &Budget,
) -> Result<Normalization<'s>, Error> {
    let mut eraser = Eraser::new(budget);
    let form = normal_form(eraser.statement(input)?, strategy, budget)?;
    let output = Elaborator::new(kernel, &eraser, input.answer(), budget).elaborate(&form, input.judgment())?;
    Ok(Normalization::check(strategy, input, output)?)
}
