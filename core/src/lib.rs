//! Formulas, contexts, judgments and derivations, in arenas. Data only: `tdpe-checker` decides what is valid.
//!
//! Everything lives in a [`Store`]. Formulas and contexts are interned there, so comparing two costs one pointer
//! comparison, and dropping the store frees a term of any depth without recursion.
//!
//! [`Rule`], [`Step`] and [`Shape`] are the paper's calculus. [`AnyRule`] and [`Connective`] add pairs, unit, falsity
//! and numbers, which a program meets only if it asks for them.
//!
//! ```
//! use tdpe_core::Store;
//!
//! Store::with(|store| {
//!     let a = store.atom("a");
//!     let negation = store.arrow(a, store.bot());
//!     assert_eq!(negation, store.arrow(store.atom("a"), store.bot()));
//!
//!     let context = store.extend(store.extend(store.empty(), a), negation);
//!     assert_eq!(context.to_string(), "a -> bot, a");
//! });
//! ```
#![forbid(unsafe_code)]

mod context;
mod data;
mod debruijn;
mod derivation;
mod formula;
mod handle;
mod judgment;
mod language;
mod step;
mod store;
mod strategy;

pub use context::Context;
pub use debruijn::Abbreviated;
pub use derivation::Derivation;
pub use formula::{Connective, Formula, Shape};
pub use judgment::{Annotation, Answer, Judgment};
pub use language::AnyRule;
pub use step::{Rule, Step};
pub use store::Store;
pub use strategy::Strategy;
// These are exhaustive, so that the compiler finds each pass that a new rule concerns. They are not promised.
#[doc(hidden)]
pub use {data::DataStep, data::Operator, formula::AnyShape, language::AnyStep};
