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

mod grade;
mod judgment;
mod line;
mod problems;
mod step;
mod term;
mod typing;

use tdpe_limits::{Budget, Limit};

pub use self::grade::{Grade, Verdict};
use self::line::{Line, Reader};
pub use self::problems::Problems;
use crate::{Document, Error, Options, Source};

/// Some derivations as they were written, right or wrong.
#[derive(Debug)]
pub struct Outline {
    document: Document,
    /// In the order of the text, so premises come after their conclusion.
    lines: Vec<Line>,
    /// The first line of each derivation.
    roots: Vec<usize>,
    /// What could not be read.
    errors: Vec<Error>,
}

impl Outline {
    /// Reads every line. A bad one is kept as a mistake for [`grade`](Self::grade), so this fails only at a limit.
    pub fn parse(source: Source, options: Options, budget: &Budget) -> Result<Self, Error> {
        budget.limits().admit(Limit::Input, source.text().len() as u64)?;
        let mut document = Document::new(options);
        let whole = document.sources.push(source)?;
        let mut reader = Reader { document: &mut document, errors: Vec::new(), budget };
        let (mut lines, mut roots) = (Vec::<Line>::new(), Vec::new());
        // The lines that can still get a premise, with their indentation.
        let mut open: Vec<(usize, usize)> = Vec::new();
        let mut rest = whole;
        while let Some((indent, span)) = reader.next_line(&mut rest)? {
            let Some(line) = reader.read(span)? else { continue };
            open.truncate(open.partition_point(|&(_, outer)| outer < indent));
            let number = lines.len();
            open.last().map_or(&mut roots, |&(conclusion, _)| &mut lines[conclusion].premises).push(number);
            open.push((number, indent));
            lines.push(line);
        }
        let errors = reader.errors;
        Ok(Outline { document, lines, roots, errors })
    }
}
