//! From statements to verdicts, as data. Every front end shows what this crate decides. It uses no files, terminal,
//! threads or clock.
//!
//! A [`Job`] is one well-typed statement in a store of its own, and has a method for each question about it.
//!
//! ```
//! use tdpe_core::Strategy;
//! use tdpe_driver::{Equality, Error, Job, Meaning};
//! use tdpe_limits::{Budget, Limits};
//! use tdpe_syntax::{Document, Source};
//!
//! let text = "\\x y. <x (shift k. k (k y))>\n\\x y. x == \\x y. y";
//! let document = Document::parse(Source::new("notes", text), tdpe_driver::options(), &Budget::default())?;
//!
//! Job::with("notes", &document, 0, Limits::default(), |job| {
//!     let normalization = job.normalize(job.subjects()[0], Strategy::Cbv)?;
//!     assert_eq!(job.meaning(normalization)?, Meaning::Different);
//!     Ok::<_, Error>(())
//! })?;
//! Job::with("notes", &document, 1, Limits::default(), |job| {
//!     assert!(matches!(job.equal(Strategy::Cbv)?, Equality::Different { .. }));
//!     Ok::<_, Error>(())
//! })?;
//! # Ok::<(), Error>(())
//! ```
#![forbid(unsafe_code)]

mod certificate;
mod claim;
mod equality;
mod error;
mod job;
mod parting;
mod transform;
mod witness;

pub use certificate::{Certificate, Certifier};
pub use equality::{Equality, Meaning, order};
pub use error::{Error, Position, Status};
pub use job::{Job, options};
pub use parting::Parting;
pub use transform::Translation;
pub use witness::Witness;
