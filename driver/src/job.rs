//! One statement, with all that is needed to work on it.

use tdpe_checker::{Judged, Kernel, Normalization};
use tdpe_core::{Store, Strategy};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::{Body, Document, Options, Statement};

use crate::{Error, Position};

/// How a front end reads text, before the user's flags: with the whole language.
pub fn options() -> Options {
    Options::default().data(true)
}

/// A well-typed statement, in a store and with a budget of its own.
#[non_exhaustive]
pub struct Job<'j, 's> {
    /// The kernel of its store.
    pub kernel: Kernel<'s>,
    /// What it may still use.
    pub budget: &'j Budget,
    /// What it says.
    pub statement: Statement<'s>,
    /// The name of its source.
    pub file: &'j str,
}

impl Job<'_, '_> {
    /// Elaborates the statement at `index` of `document`, whose source is named `file`, and does `work` on it.
    ///
    /// # Panics
    /// If `index` is not less than [`Document::len`].
    pub fn with<T, E: From<Error>>(
        file: &str,
        document: &Document,
        index: usize,
        limits: Limits,
        work: impl for<'s> FnOnce(Job<'_, 's>) -> Result<T, E>,
    ) -> Result<T, E> {
        let budget = &Budget::new(limits);
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let statement = document.elaborate(index, kernel, budget).map_err(|error| {
                let line = error.line();
                Error::from(error).at(file, line)
            })?;
            work(Job { kernel, budget, statement, file })
        })
    }
}

impl<'s> Job<'_, 's> {
    /// Where the statement starts.
    pub fn position(&self) -> Position {
        Position { file: self.file.to_string(), line: self.statement.line() }
    }

    /// The terms to work on: both sides of an equation, but only the left of a claim.
    pub fn subjects(&self) -> Vec<Judged<'s>> {
        match self.statement.body() {
            Body::Equation(left, right) => vec![left, right],
            body => vec![body.first()],
        }
    }

    /// The normal form of one of the [`subjects`](Self::subjects). Ask for its [`meaning`](Self::meaning) before
    /// showing it, and whether the statement's [`claim`](Self::claim) holds.
    pub fn normalize(&self, term: Judged<'s>, strategy: Strategy) -> Result<Normalization<'s>, Error> {
        Ok(tdpe::normalize(self.kernel, term, strategy, self.budget)?)
    }

    /// A new budget for work on the side, with at most `amount` of `limit`.
    pub(crate) fn allowance(&self, limit: Limit, amount: u64) -> Budget {
        Budget::new(self.budget.limits().with(limit, amount))
    }
}
