//! Errors, calling orders and folds, which every other folder uses.

mod error;
mod fold;
mod order;

pub use error::Error;
pub(crate) use fold::Fold;
pub use order::Order;
