//! Problem sheets, and the marks for their answers.
//!
//! ```
//! use tdpe_limits::Limits;
//! use tdpe_syntax::Source;
//! use tdpe_syntax::outline::Rules;
//! use tdpe_teach::course::Sheet;
//!
//! let text = "Problem 1 (2 points)\nProve: a * b -> a\n\nProblem 2 (3 points)\nType: \\x y. x";
//! let sheet = Sheet::parse(Source::new("sheet", text), Rules::Paper, tdpe_driver::options(), Limits::default())?;
//! let file = sheet.compose(&[r"\p. fst p", "a -> a -> a"]);
//! let report = sheet.grade(&Source::new("answers", file), Limits::default())?;
//! assert_eq!(report.points().to_string(), "3.5");
//! # Ok::<(), tdpe_driver::Error>(())
//! ```

mod answer;
mod key;
mod latex;
mod lines;
mod phrasing;
mod plain;
mod problem;
mod reader;
mod remarks;
mod report;
mod sheet;
mod signs;
mod submission;
mod writing;

pub use self::problem::{Kind, Points, Problem};
pub(crate) use self::reader::{Reader, pattern};
pub use self::report::{Findings, Mark, Report};
pub use self::sheet::Sheet;
pub(crate) use self::signs::unicode;
pub use self::submission::grade_alone;
