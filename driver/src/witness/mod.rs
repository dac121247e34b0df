//! Witnesses: programs that tell two terms apart.
//!
//! A witness for `p == q` is a closed `w` such that `<w (\u. p)>` and `<w (\u. q)>` are different numbers, when `bot`
//! and every other atom are read as `nat`. Ours all have the form `\t. observer (t () arguments)`. A random `plan`
//! says what those are, `build` makes them through the kernel, and `search` runs them and shrinks what it finds.

mod build;
mod numeric;
mod plan;
mod search;

use tdpe_checker::Typed;
use tdpe_core::Strategy;
use tdpe_limits::{Budget, Exceeded, Limit};
use tdpe_syntax::Printer;

pub(crate) use self::search::{Effort, Search};
use crate::Error;
use crate::claim::LONGEST_QUOTATION;
use crate::error::unless_limited;

/// A closed term that tells the sides of an equation apart. The reference normaliser has run it on both.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness<'s> {
    /// The term `w`.
    pub term: Typed<'s>,
    /// What it gives each side, by name: a value for each hypothesis, oldest first, and then any arguments.
    pub arguments: Vec<(String, Typed<'s>)>,
    /// The function that makes a number of the result, unless that is the identity.
    pub observer: Option<Typed<'s>>,
    /// The two numbers that come out.
    pub values: [u64; 2],
    /// `\u. p` and `\u. q`.
    thunks: [Typed<'s>; 2],
    strategy: Strategy,
}

impl<'s> Witness<'s> {
    /// The two numbers, and a line for each argument and for the observer.
    pub fn describe(&self, printer: Printer<'s>, budget: &Budget) -> Result<String, Exceeded> {
        let [left, right] = self.values;
        let mut text = format!("the left side gives {left} and the right side {right}");
        if !self.arguments.is_empty() || self.observer.is_some() {
            text += ", with";
        }
        for (name, argument) in &self.arguments {
            text += &format!("\n  {name} = {}", printer.term(*argument, &[], budget)?);
        }
        if let Some(observer) = self.observer {
            text += &format!("\n  and the result passed to {}", printer.term(observer, &[], budget)?);
        }
        Ok(text)
    }

    /// Three statements to normalise, which define `w` and give the two numbers. `None` if they are too long to quote.
    pub fn source(&self, printer: Printer<'s>, budget: &Budget) -> Result<Option<[String; 3]>, Error> {
        let budget = Budget::new(budget.limits().with(Limit::Output, LONGEST_QUOTATION));
        let print = |term| printer.term(term, &[], &budget);
        let run = |thunk| print(thunk).map(|thunk| format!("<w ({thunk})>"));
        let [left, right] = self.thunks;
        unless_limited(print(self.term).and_then(|term| Ok([format!("def w = {term}"), run(left)?, run(right)?])))
    }

    /// A line of shell that normalises the [`source`](Self::source).
    pub fn command(&self, printer: Printer<'s>, budget: &Budget) -> Result<Option<String>, Error> {
        let flag = if self.strategy.is_by_value() { "" } else { " -s cbn" };
        let quote = |line: String| format!(" -e '{}'", line.replace('\'', r"'\''"));
        Ok(self.source(printer, budget)?.map(|lines| format!("tdpe normalize{flag}{}", lines.map(quote).concat())))
    }
}
