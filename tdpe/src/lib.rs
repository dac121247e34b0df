//! Type-directed partial evaluation for the typed lambda calculus with sums, shift and reset, after Danko Ilik.
//!
//! This crate is the fast path, and is not trusted: it builds every piece of syntax through the kernel in
//! `tdpe-checker`, so a wrong step ends in [`Error::Refused`].
//!
//! ```
//! use tdpe::{Budget, Kernel, Store, Strategy};
//!
//! let normal_form = Store::with(|store| {
//!     let kernel = Kernel::new(store);
//!     let input = tdpe_syntax::read(kernel, r"\x. <(\y. y) (shift k. x)>")?;
//!     let result = tdpe::normalize(kernel, input, Strategy::Cbv, &Budget::default())?;
//!     Ok::<_, Box<dyn std::error::Error>>(result.output().term().to_string())
//! })?;
//! assert_eq!(normal_form, "lam(reset(hyp))");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod faithful;
mod fault;
mod machine;
mod program;
mod recent;
pub mod trace;
mod universal;

pub use tdpe_checker::{Judged, Kernel, Normalization};
pub use tdpe_core::{Store, Strategy};
pub use tdpe_limits::Budget;

use machine::Job;
use program::Program;
use trace::{Observer, Unobserved};

/// Why there is no normal form.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The budget ran out.
    #[error(transparent)]
    Exceeded(#[from] tdpe_limits::Exceeded),
    /// The kernel rejected the normaliser's work. This is a fault in this crate.
    #[error("the kernel rejected the normaliser's work: {0}")]
    Refused(#[from] tdpe_checker::Refusal),
    /// The normaliser met a value of the wrong type. This too is a fault in this crate.
    #[error("the normaliser met a value of the wrong type")]
    Stuck,
}

/// The normal form of `input` under `strategy`, checked by the kernel to have the same judgment.
///
/// Only [`Strategy::CbvFaithful`] promises that it means what the input means.
pub fn normalize<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    strategy: Strategy,
    budget: &Budget,
) -> Result<Normalization<'s>, Error> {
    observe(kernel, input, strategy, budget, Unobserved)
}

fn observe<'s, O: Observer<'s>>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    strategy: Strategy,
    budget: &Budget,
    observer: O,
) -> Result<Normalization<'s>, Error> {
    let program = Program::compile(kernel.store(), input.term(), O::LISTENS)?;
    let job = Job { kernel, input, program: &program, budget };
    if strategy == Strategy::CbvFaithful {
        return Ok(Normalization::check(strategy, input, faithful::form(job, observer)?)?);
    }
    Ok(Normalization::new(strategy, input, universal::normal_form(job, strategy, observer)?)?)
}
