//! A derivation unfolded into a tree with a name for each variable: what every picture is before it is written.

mod checked;
mod failure;
mod judgments;
pub(super) mod nodes;
pub(super) mod scope;
mod sketch;
mod textbook;
pub(super) mod unfinished;
