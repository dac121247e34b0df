//! Text in and out: parsing, type inference and printing. None of it is trusted, since every derivation that it
//! makes goes through the kernel.
//!
//! ```
//! use tdpe_checker::Kernel;
//! use tdpe_core::Store;
//! use tdpe_limits::Budget;
//! use tdpe_syntax::Printer;
//!
//! Store::with(|store| {
//!     let judged = tdpe_syntax::read(Kernel::new(store), r"\f x. <f (shift k. k x)>")?;
//!     assert_eq!(judged.term().to_string(), "lam(lam(reset(app(wkn(hyp),shift(app(hyp,wkn(hyp)))))))");
//!
//!     let text = Printer::new(store).unicode(true).judgment(judged, &[], &Budget::default())?;
//!     assert_eq!(text, "⊢₀ λf x. ⟨f (shift k. k x)⟩ : (a → ⊥) → a → ⊥");
//!     Ok::<(), tdpe_syntax::Error>(())
//! })?;
//! # Ok::<(), tdpe_syntax::Error>(())
//! ```
//!
//! [`read`] takes one judgment. A [`Document`] takes a file of statements, and keeps going after a bad one. It reads
//! pairs, unit, falsity and numbers if [`Options::data`] asks for them.
#![forbid(unsafe_code)]

// Each folder uses only those before it.
mod reading;

mod printing;

pub mod picture;

pub mod outline;

pub use printing::Printer;
#[doc(hidden)]
pub use printing::{View, excerpt};
pub use reading::document::{Document, read};
pub use reading::error::Error;
pub use reading::highlight::{Class, highlight};
pub use reading::options::Options;
pub use reading::source::Source;
pub use reading::statement::{Body, Goal, Statement};
