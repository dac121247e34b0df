//! Beyond the paper: pairs, unit, falsity and numbers.

pub(crate) mod faithful;
pub(crate) mod normal;
mod typing;
