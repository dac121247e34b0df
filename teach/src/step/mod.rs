//! Runs a term by value, one reduction at a time. The kernel checks each term on the way.
//!
//! ```
//! use tdpe_checker::Kernel;
//! use tdpe_core::Store;
//! use tdpe_limits::Budget;
//! use tdpe_syntax::{Document, Options, Source};
//! use tdpe_teach::step::Stepper;
//!
//! let budget = &Budget::default();
//! let document = Document::parse(Source::new("", "<1 + shift k. 2>"), Options::default().data(true), budget).unwrap();
//! Store::with(|store| {
//!     let kernel = Kernel::new(store);
//!     let input = document.elaborate(0, kernel, budget).unwrap().body().first();
//!     let lines: Vec<_> = Stepper::new(kernel, input, &[], budget).map(Result::unwrap).collect();
//!     assert_eq!(lines.iter().map(|line| &line.term).collect::<Vec<_>>(), ["<1 + shift k. 2>", "<2>", "2"]);
//!     assert_eq!(lines[0].explanation(), r"shift, with k = \v. <1 + v>");
//! });
//! ```

mod reduction;
mod search;
mod substitution;

use std::ops::Range;

use tdpe::Error;
use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_limits::{Budget, Limit};
use tdpe_syntax::Printer;

use self::search::{Found, Frame};
use self::substitution::Builder;

/// Every line writes the whole term, so text is priced to make a long run stop within seconds.
const STEPS_FOR_A_BYTE: u64 = 16;

/// A term on the way, and what happens to it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// The whole term, which reads back.
    pub term: String,
    /// How it becomes the next line. The last line has none.
    pub reduction: Option<Reduction>,
    /// On the last line: why it does not reduce, if it is not a value.
    pub obstacle: Option<&'static str>,
}

/// One step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction {
    /// `beta`, `let`, `if`, or else the name of the redex's typing rule.
    pub rule: &'static str,
    /// The bytes of [`Line::term`] that are the redex.
    pub redex: Range<usize>,
    /// For a shift: its variable, and the function that it captures.
    pub continuation: Option<(String, String)>,
}

impl Line {
    /// The rule with any continuation, such as `shift, with k = \v. <1 + v>`. It is empty for the last line.
    pub fn explanation(&self) -> String {
        match &self.reduction {
            Some(Reduction { rule, continuation: Some((k, function)), .. }) => format!("{rule}, with {k} = {function}"),
            Some(Reduction { rule, .. }) => (*rule).to_owned(),
            None => String::new(),
        }
    }
}

/// The lines of a run, from the input to its value. An error is the last item.
pub struct Stepper<'a, 's> {
    builder: Builder<'a, 's>,
    input: Judged<'s>,
    names: &'a [&'a str],
    printer: Printer<'s>,
    /// What waits for `focus`, outermost first.
    frames: Vec<Frame<'s>>,
    focus: Option<Typed<'s>>,
}

impl<'a, 's> Stepper<'a, 's> {
    /// `names` are for the hypotheses, oldest first.
    pub fn new(kernel: Kernel<'s>, input: Judged<'s>, names: &'a [&'a str], budget: &'a Budget) -> Self {
        let (builder, printer) = (Builder { kernel, budget }, Printer::new(kernel.store()).written_lets());
        Stepper { builder, input, names, printer, frames: Vec::new(), focus: Some(input.term()) }
    }

    /// Whether to write `λ` and `⟨ ⟩`.
    #[must_use]
    pub fn unicode(self, unicode: bool) -> Self {
        Stepper { printer: self.printer.unicode(unicode), ..self }
    }

    fn line(&mut self, focus: Typed<'s>) -> Result<Line, Error> {
        let redex = match self.search(focus)? {
            Found::Value(value) => {
                return Ok(Line {
                    term: self.write(self.input.alike(value)?.term(), None)?.0,
                    reduction: None,
                    obstacle: None,
                });
            }
            Found::Redex(redex) => redex,
        };
        let whole = self.plug(&self.frames, redex)?;
        let (term, range) = self.write(self.input.alike(whole)?.term(), Some(redex))?;
        let reduct = match self.reduce(redex)? {
            Ok(reduct) => reduct,
            Err(obstacle) => return Ok(Line { term, reduction: None, obstacle: Some(obstacle) }),
        };
        self.focus = Some(reduct.term);
        // The printer has chosen the words, so they are taken from its text.
        let mut words = term[range.clone()].split([' ', '.']);
        let rule = match (redex.any_rule().name(), words.next()) {
            ("app", Some("let")) => "let",
            ("app", _) => "beta",
            ("case", Some("if")) => "if",
            (rule, _) => rule,
        };
        let variable = words.next().unwrap_or_default().to_owned();
        let function = reduct.continuation.map(|function| self.write(function, None)).transpose()?;
        let continuation = function.map(|(function, _)| (variable, function));
        Ok(Line { term, reduction: Some(Reduction { rule, redex: range, continuation }), obstacle: None })
    }

    fn write(&self, term: Typed<'s>, mark: Option<Typed<'s>>) -> Result<(String, Range<usize>), Error> {
        let budget = self.builder.budget;
        // A term whose text the remaining steps cannot pay for is refused before it is written.
        let room = budget.limits().get(Limit::Steps).saturating_sub(budget.steps()) / STEPS_FOR_A_BYTE;
        let limits = budget.limits().with(Limit::Output, room.min(budget.limits().get(Limit::Output)));
        let written = self.printer.marked(term, mark, self.names, &Budget::new(limits));
        let bytes = match &written {
            Ok((text, _)) => text.len() as u64,
            Err(exceeded) if exceeded.limit() == Some(Limit::Output) => limits.get(Limit::Output) + 1,
            Err(_) => 0,
        };
        budget.spend(STEPS_FOR_A_BYTE.saturating_mul(bytes))?;
        Ok(written?)
    }
}

impl Iterator for Stepper<'_, '_> {
    type Item = Result<Line, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.focus.take().map(|focus| self.line(focus).inspect_err(|_| self.focus = None))
    }
}
