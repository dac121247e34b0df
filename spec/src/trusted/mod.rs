//! All of this crate that a verdict of `verify` or `equal` rests on. It imports nothing from the rest.
//!
//! Each folder uses only those before it in the table of `docs/trust.md`, which a test derives from them.

pub(crate) mod basis;
pub(crate) mod faithful;
pub(crate) mod meaning;
pub(crate) mod model;
pub(crate) mod reference;
pub(crate) mod verifier;
