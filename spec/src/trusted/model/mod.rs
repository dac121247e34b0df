//! Kripke-CPS structures, and evaluation in any of them: the paper's Section 2 up to Theorem 2.8.
//!
//! `forcing` and `evaluation` are the mathematics. The other modules let it run on terms of any depth.

pub(crate) mod answer;
pub(crate) mod deep;
pub(crate) mod evaluation;
pub(crate) mod forcing;
pub(crate) mod list;
pub(crate) mod term;
