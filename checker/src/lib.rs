//! The kernel. Only this crate can make a [`Typed`], [`Neutral`] or [`Normal`] derivation, and it does so by one
//! short function for each rule in Danko Ilik's *Type Directed Partial Evaluation for Level-1 Shift and Reset*.
//! It does no I/O and has no `unsafe` code.
//!
//! ```
//! use tdpe_checker::{Kernel, Reason};
//! use tdpe_core::Store;
//!
//! Store::with(|store| {
//!     let kernel = Kernel::new(store);
//!     let x = kernel.hyp(store.extend(store.empty(), store.atom("a")))?;
//!     let identity = kernel.lam(x)?;
//!     assert_eq!(identity.judgment().to_string(), "|-0 a -> a");
//!
//!     let refusal = kernel.reset(x).unwrap_err();
//!     assert_eq!(refusal.reason(), Reason::NotBot);
//!     assert_eq!(refusal.to_string(), "reset needs a body of type bot, but got a");
//!     Ok(())
//! })?;
//! # Ok::<(), tdpe_checker::Refusal>(())
//! ```
//!
//! A checked derivation cannot be forged:
//!
//! ```compile_fail,E0423
//! fn forge<'s>(unchecked: tdpe_core::Derivation<'s>) -> tdpe_checker::Typed<'s> {
//!     tdpe_checker::Typed(unchecked)
//! }
//! ```
//!
//! ```compile_fail,E0423
//! fn forge<'s>(redex: tdpe_checker::Typed<'s>) -> tdpe_checker::Normal<'s> {
//!     tdpe_checker::Normal(redex)
//! }
//! ```
//!
//! ```compile_fail,E0594
//! fn overwrite<'s>(mut checked: tdpe_checker::Typed<'s>, unchecked: tdpe_core::Derivation<'s>) {
//!     *checked = unchecked;
//! }
//! ```
//!
//! Nor can it be mixed with another store's:
//!
//! ```compile_fail,E0521
//! use tdpe_checker::Kernel;
//! use tdpe_core::Store;
//!
//! Store::with(|first| {
//!     let x = Kernel::new(first).hyp(first.extend(first.empty(), first.bot())).unwrap();
//!     Store::with(|second| Kernel::new(second).lam(x).is_ok())
//! });
//! ```
#![forbid(unsafe_code)]

pub mod certificate;
mod conclusion;
mod faithful;
mod normal;
mod refusal;
mod typing;

pub use conclusion::{Judged, Normalization};
pub use normal::{Neutral, Normal};
pub use refusal::{Reason, Refusal};
pub use typing::{Kernel, Typed};
