//! The kernel. Only this crate can make a [`Typed`], [`Neutral`] or [`Normal`] derivation, and it does so by one
//! short function for each rule in Danko Ilik's *Type Directed Partial Evaluation for Level-1 Shift and Reset*,
//! and for each of ours on pairs, unit, falsity and numbers. It does no I/O and has no `unsafe` code.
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
//! # What does not compile
//!
//! Each example is followed by the nearest one that does.
//!
//! A checked derivation cannot be forged:
//!
//! ```compile_fail,E0423
//! # use tdpe_checker::*;
//! # use tdpe_core::*;
//! fn forge<'s>(checked: Typed<'s>, unchecked: Derivation<'s>) -> Typed<'s> {
//!     Typed(unchecked)
//! }
//! ```
//!
//! ```
//! # use tdpe_checker::*;
//! # use tdpe_core::*;
//! fn forge<'s>(checked: Typed<'s>, unchecked: Derivation<'s>) -> Typed<'s> {
//!     checked
//! }
//! ```
//!
//! Nor can a normal form:
//!
//! ```compile_fail,E0423
//! # use tdpe_checker::*;
//! # use tdpe_core::*;
//! fn forge<'s>(redex: Typed<'s>) -> Result<Normal<'s>, Refusal> {
//!     Ok(Normal(redex))
//! }
//! ```
//!
//! ```
//! # use tdpe_checker::*;
//! # use tdpe_core::*;
//! fn forge<'s>(redex: Typed<'s>) -> Result<Normal<'s>, Refusal> {
//!     Normal::check(redex)
//! }
//! ```
//!
//! It can be read as an unchecked one, but not overwritten:
//!
//! ```compile_fail,E0594
//! # use tdpe_checker::*;
//! # use tdpe_core::*;
//! fn overwrite<'s>(mut checked: Typed<'s>, mut unchecked: Derivation<'s>) {
//!     *checked = unchecked;
//! }
//! ```
//!
//! ```
//! # use tdpe_checker::*;
//! # use tdpe_core::*;
//! fn overwrite<'s>(mut checked: Typed<'s>, mut unchecked: Derivation<'s>) {
//!     unchecked = *checked;
//! }
//! ```
//!
//! And it cannot be mixed with another store's:
//!
//! ```compile_fail,E0521
//! # use tdpe_checker::*;
//! # use tdpe_core::*;
//! Store::with(|first| {
//!     let x = Kernel::new(first).hyp(first.extend(first.empty(), first.bot())).unwrap();
//!     Store::with(|second| Kernel::new(second).lam(x).is_ok())
//! });
//! ```
//!
//! ```
//! # use tdpe_checker::*;
//! # use tdpe_core::*;
//! Store::with(|first| {
//!     let x = Kernel::new(first).hyp(first.extend(first.empty(), first.bot())).unwrap();
//!     Store::with(|second| Kernel::new(first).lam(x).is_ok())
//! });
//! ```
#![forbid(unsafe_code)]

mod answer;
pub mod certificate;
mod conclusion;
mod data;
mod faithful;
mod kernel;
mod normal;
mod refusal;
mod typing;

pub use conclusion::{Judged, Normalization};
pub use kernel::{Kernel, Typed};
pub use normal::{Neutral, Normal};
pub use refusal::{Reason, Refusal};
