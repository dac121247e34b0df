//! The plain definitions that the rest of `tdpe` is held to: the [`reference`](mod@reference) normaliser, the [`cps`]
//! translations and the [`meaning`] that they give, the equational theories, and the verifier of [`certificate`]s.
//!
//! ```
//! use tdpe_checker::{Judged, Kernel};
//! use tdpe_core::{Store, Strategy};
//! use tdpe_limits::Budget;
//! use tdpe_spec::{Error, certificate, reference};
//!
//! let budget = Budget::default();
//! let text = Store::with(|store| {
//!     // \x. <x>, at bot -> bot
//!     let kernel = Kernel::new(store);
//!     let x = kernel.hyp(store.extend(store.empty(), store.bot()))?;
//!     let input = Judged::least(kernel.lam(kernel.reset(x)?)?);
//!
//!     let normalization = reference::normalize(kernel, input, Strategy::Cbn, &budget)?;
//!     let block = certificate::block(normalization, &budget)?;
//!     Ok::<_, Error>(format!("{}{}{}", certificate::header(), block.numbered(1), certificate::footer(1)))
//! })?;
//!
//! for block in certificate::split(text.as_bytes())? {
//!     Store::with(|store| {
//!         let certified = certificate::verify(Kernel::new(store), block, &budget)?;
//!         assert_eq!(certified.output().term().to_string(), "lam(reset(reset(hyp)))");
//!         Ok::<_, Error>(())
//!     })?;
//! }
//! # Ok::<(), Error>(())
//! ```

pub mod certificate;
pub mod coq;
pub mod cps;
mod disjunct;
mod elaboration;
pub mod meaning;
pub mod reference;
pub mod rewrite;
pub mod run;
mod trusted;

pub use disjunct::{Disjunct, disjunct};
pub use trusted::basis::{Error, Order};
