//! Pictures of derivations: trees and outlines in text, LaTeX, SVG and HTML.
//!
//! ```
//! use tdpe_checker::Kernel;
//! use tdpe_core::Store;
//! use tdpe_limits::Budget;
//! use tdpe_syntax::picture::{Format, Picture, Sheet, Style};
//!
//! let (style, budget) = (Style::default().ascii(true), Budget::default());
//! let picture = Store::with(|store| {
//!     let judged = tdpe_syntax::read(Kernel::new(store), r"\x. x")?;
//!     Ok::<_, tdpe_syntax::Error>(Picture::derivation(store, judged, &[], style, &budget)?)
//! })?;
//! let outline = Sheet::from(picture).render(Format::Outline, style, &budget)?;
//! assert_eq!(outline, "|-0 \\x. x : a -> a   [lam]\n  x : a |-0 x : a   [hyp]\n");
//! # Ok::<(), tdpe_syntax::Error>(())
//! ```

mod block;
mod draft;
mod glossary;
mod lesson;
pub(crate) mod names;
mod render;
mod sheet;
mod signs;
mod style;
mod tree;
mod wrap;

pub use self::draft::unfinished::Partial;
pub use self::lesson::lessons::Lesson;
pub use self::names::Naming;
pub use self::sheet::{Format, Sheet};
pub use self::style::Style;
pub use self::tree::{Inference, Mark, Picture};
// These serve our own crates, and are no part of the API.
#[doc(hidden)]
pub use self::{
    block::Runs,
    glossary::Glossary,
    render::tex::{math as latex_formula, prose as latex_prose},
};
