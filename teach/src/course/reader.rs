//! Reading questions and answers, under a sheet's declarations.

use rustc_hash::FxHashMap;
use tdpe_checker::Kernel;
use tdpe_core::{AnyShape, Connective, Judgment, Store};
use tdpe_limits::{Budget, Exceeded};
use tdpe_syntax::{Body, Document, Error, Goal, Options, Source, Statement};

/// How the texts of one sheet are read.
#[derive(Debug)]
pub(crate) struct Reader {
    pub(super) declarations: Source,
    pub(super) options: Options,
}

impl Reader {
    /// With no declarations. A question may use nothing new but a type, so `unit`, `bool` and `nat` always are types.
    pub(crate) fn new(options: Options) -> Reader {
        Reader { declarations: Source::new("", ""), options: options.always_data() }
    }

    /// A document that has read the declarations. This fails if one is wrong.
    pub(super) fn document(&self, options: Options, budget: &Budget) -> Result<Document, Error> {
        let document = Document::parse(self.declarations.clone(), options, budget)?;
        if !document.is_empty() {
            Store::with(|store| document.elaborate(0, Kernel::new(store), budget).map(drop))?;
        }
        Ok(document)
    }

    /// All of `source` as one judgment.
    pub(crate) fn statement<'s>(
        &self,
        source: &Source,
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<Statement<'s>, Error> {
        let statement =
            self.only(source, self.options, "term", budget, |document| document.elaborate(0, kernel, budget))?;
        match statement.body() {
            Body::Judgment(_) => Ok(statement),
            _ => Err(Error::about(source.clone(), "expected one term, and no `~>` or `==`")),
        }
    }

    /// Fails unless all of `source` has the syntax of one statement.
    pub(super) fn parse(&self, source: &Source, budget: &Budget) -> Result<(), Error> {
        self.only(source, self.options, "term", budget, |_| Ok(()))
    }

    /// All of `source` as one goal.
    pub(crate) fn goal<'s>(&self, source: &Source, store: &'s Store<'s>, budget: &Budget) -> Result<Goal<'s>, Error> {
        self.only(source, self.options.goals(true), "formula", budget, |document| document.goal(0, store, budget))
    }

    fn only<T>(
        &self,
        source: &Source,
        options: Options,
        noun: &str,
        budget: &Budget,
        read: impl FnOnce(&Document) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut document = self.document(options, budget)?;
        document.continue_with(source.clone(), budget)?;
        document.parsed()?;
        if document.len() == 1 {
            return read(&document);
        }
        let message = format!("expected one {noun}, but found {}; indent a line that goes on", document.len());
        Err(Error::about(source.clone(), &message))
    }
}

/// The types of a judgment with their atoms numbered as they come, so that renaming atoms does not change it.
pub(crate) fn pattern(judgment: Judgment<'_>, budget: &Budget) -> Result<Vec<(Connective, usize)>, Exceeded> {
    let mut pending = Vec::from_iter(judgment.context.formulas().chain([judgment.formula]));
    let (mut pattern, mut atoms) = (Vec::new(), FxHashMap::default());
    while let Some(formula) = pending.pop() {
        budget.spend(10)?;
        let next = atoms.len() + 1;
        let is_atom = matches!(formula.any_shape(), AnyShape::Atom(_));
        pattern.push((formula.connective(), if is_atom { *atoms.entry(formula).or_insert(next) } else { 0 }));
        pending.extend(formula.operands().into_iter().flatten().rev());
    }
    Ok(pattern)
}
