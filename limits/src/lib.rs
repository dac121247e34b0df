//! Limits on steps, memory, input and output, so that any input ends in a result or an error.
//!
//! ```
//! use tdpe_limits::{Budget, Limit, Limits};
//!
//! let budget = Budget::new(Limits::default().with(Limit::Steps, 2));
//! assert!(budget.spend(2).is_ok());
//! assert_eq!(budget.step().unwrap_err().limit(), Some(Limit::Steps));
//! ```
//!
//! Memory is measured by [`Meter`]. A program that does not install it has no limit on its heap. The limit is on the
//! whole process, except inside [`alone`] and [`beside_others`].

mod account;
mod budget;
mod limit;
mod meter;

pub use account::{alone, beside_others, memory_used};
pub use budget::{Budget, interrupt, resume};
pub use limit::{Exceeded, Limit, Limits};
pub use meter::Meter;
