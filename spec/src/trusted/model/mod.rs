//! Kripke-CPS structures, and evaluation in any of them: the paper's Section 2 up to Theorem 2.8.
//!
//! `forcing`, `evaluation` and `universal` are the paper's mathematics, and `data` and `recursion` are ours. The other
//! modules let it run on terms of any depth.

pub(crate) mod answer;
pub(crate) mod data;
pub(crate) mod deep;
pub(crate) mod erasure;
pub(crate) mod evaluation;
pub(crate) mod forcing;
pub(crate) mod list;
pub(crate) mod recursion;
pub(crate) mod term;
pub(crate) mod universal;
