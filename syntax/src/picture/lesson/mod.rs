//! The rules, shown together or explained one at a time.

pub(super) mod data;
pub(super) mod lessons;
mod notes;
pub(super) mod paper;
pub(super) mod schema;
mod summary;
