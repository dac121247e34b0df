//! Grading derivations that are written as outlines: a step a line, with its premises indented below it.
//!
//! ```
//! use tdpe_limits::Budget;
//! use tdpe_syntax::outline::{Outline, Verdict};
//! use tdpe_syntax::{Options, Source};
//!
//! let text = "|-0 \\x y. x : a -> b -> a   [lam]
//!               x : a |-0 \\y. x : b -> a   [lam]
//!                 x : a, y : b |-0 x : a   [hyp]";
//! let budget = Budget::default();
//! let grade = Outline::parse(Source::new("answer", text), Options::default(), &budget)?.grade(None, &budget)?;
//! assert_eq!(grade.verdict(), Verdict::Wrong);
//! assert_eq!(grade.mistakes()[0].line(), 3);
//! assert_eq!(grade.mistakes()[0].message(), "hyp needs the newest variable, `y`, but got `x`");
//! # Ok::<(), tdpe_syntax::Error>(())
//! ```

mod contexts;
mod derivation;
mod drawn;
mod flaw;
mod grade;
mod layout;
mod line;
mod marking;
mod names;
mod problems;
mod quote;
mod rows;
mod signs;
mod step;
mod term;
mod typing;
mod wording;
mod written;

pub use self::grade::{Attempt, Grade, StepMark, Verdict};
pub use self::names::Rules;
pub use self::problems::Problems;
#[doc(hidden)]
pub use self::signs::is_outline;
pub use self::written::Outline;
