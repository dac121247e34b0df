//! Problems, marks, proof search, the stepper and the telling of a trace. It uses no files, terminal or threads.
#![forbid(unsafe_code)]

pub mod course;
pub mod derive;
pub mod prove;
pub mod setting;
pub mod step;
pub mod trace;
