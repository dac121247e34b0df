//! `cbv-faithful`: normalise the CPS translation, which is pure, and read the result back into direct style.
//!
//! The normal form of the translation is canonical for equality by value, and each later stage is a function of it
//! that keeps its meaning. So two terms have one faithful form exactly when they are equal.

mod contract;
mod direct;
mod skeleton;
mod translate;

use tdpe_checker::{Judged, Kernel, Normalization};
use tdpe_core::Strategy;
use tdpe_limits::Budget;

use crate::trace::Observer;
use crate::{Error, machine};
use skeleton::Skeleton;
use translate::Types;

pub(crate) fn normalize<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    budget: &Budget,
    observer: impl Observer<'s>,
) -> Result<Normalization<'s>, Error> {
    let mut types = Types::new(kernel.store());
    let judgment = types.judgment(input.judgment(), budget)?;
    let canonical = machine::run(kernel, &translate::term(input.term()), judgment, Strategy::Cbv, budget, observer)?;
    let skeleton = Skeleton::read(*canonical, &types, budget)?;
    let output = direct::build(kernel, &skeleton, input.judgment().context, budget)?;
    Ok(Normalization::check(Strategy::CbvFaithful, input, output)?)
}
