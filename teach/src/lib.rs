//! Problems, marks, proof search, the pictures of a statement, the stepper and the telling of a trace. It uses no
//! files, terminal, threads or clock.
#![forbid(unsafe_code)]

pub mod course;
pub mod derive;
// It serves the playground, and is not promised.
#[doc(hidden)]
pub mod builder;
pub mod prove;
pub mod setting;
pub mod step;
pub mod trace;
