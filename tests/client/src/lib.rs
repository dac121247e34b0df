//! A user's program, written against the release cf4cfe2, where it passes too. Never edit it to fit a change.
//! Its matches have no catch-all arm, and its structs name every field.
#![cfg(test)]
#![allow(clippy::disallowed_methods, reason = "it knows only the paper's calculus")]

mod kernel;
mod results;
mod text;

type Outcome = Result<(), Box<dyn std::error::Error>>;

const EXAMPLE_4: &str = r"\x y. <x (shift k. k (k y))> : (bot -> bot) -> bot -> bot";
