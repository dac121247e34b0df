//! The reference normaliser: the paper's figures, as closures.
//!
//! It shares no algorithm with the `tdpe` crate, so that their agreement is evidence for both.

use tdpe_checker::{Judged, Kernel, Normalization};
use tdpe_core::Strategy;
use tdpe_limits::Budget;

use crate::Error;
use crate::elaboration::elaborate;
use crate::trusted::reference::normal_form;

/// The normal form of `input` under `cbv`, `cbn` or `cbn-tidy`, checked by the kernel.
pub fn normalize<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    strategy: Strategy,
    budget: &Budget,
) -> Result<Normalization<'s>, Error> {
    let output = elaborate(kernel, &normal_form(input, strategy, budget)?, input.judgment(), budget)?;
    Ok(Normalization::check(strategy, input, output)?)
}
