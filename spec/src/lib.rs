//! The reference definitions.

pub mod coq;
pub mod rewrite;
