//! A parsed text: its declarations, and the statements that await elaboration.

use std::collections::VecDeque;
use std::ops::Range;

use tdpe_checker::{Judged, Kernel};
use tdpe_core::Store;
use tdpe_limits::{Budget, Limit};

use crate::reading::build;
use crate::reading::infer::{Solution, infer, infer_all};
use crate::reading::name::Symbols;
use crate::reading::parser::{Parsed, Parser};
use crate::reading::scope::{Declaration, Meaning, Scope};
use crate::reading::source::{Sources, Span, narrow};
use crate::reading::token::Token;
use crate::reading::tree::{Entry, Query, Relation, Tree};
use crate::reading::word::{Reading, Uses};
use crate::{Body, Error, Goal, Options, Source, Statement};

/// A `def`, with its most general typing under each reading that gives it one.
#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) query: Query,
    solutions: Vec<Solution>,
}

impl Definition {
    pub(crate) fn solution(&self, reading: Reading) -> Option<&Solution> {
        self.solutions.iter().find(|solution| solution.reading == reading.simplest(self.query.uses))
    }
}

/// The statements of a source. Each can be elaborated alone, in any store and on any thread.
#[derive(Debug, Default)]
pub struct Document {
    pub(crate) options: Options,
    pub(crate) sources: Sources,
    pub(crate) symbols: Symbols,
    pub(crate) tree: Tree,
    pub(crate) scope: Scope,
    pub(crate) definitions: Vec<Definition>,
    pub(crate) statements: Vec<Result<Query, Error>>,
    /// The statements that [`Self::next_run`] has yet to give, once it has been called.
    waiting: Option<VecDeque<Result<Query, Error>>>,
    is_unfinished: bool,
}

impl Document {
    /// A document with no text yet, for [`continue_with`](Self::continue_with).
    pub fn new(options: Options) -> Self {
        Document { options, ..Document::default() }
    }

    /// Parses a source and types its definitions. A bad statement is kept as an error for
    /// [`elaborate`](Self::elaborate) to give, so this fails only at a limit.
    pub fn parse(source: Source, options: Options, budget: &Budget) -> Result<Self, Error> {
        let mut document = Document::new(options);
        document.continue_with(source, budget)?;
        Ok(document)
    }

    /// Parses a further source under the declarations so far, as a REPL does. Its statements replace the
    /// earlier ones. The declarations so far are kept even if this fails.
    pub fn continue_with(&mut self, source: Source, budget: &Budget) -> Result<(), Error> {
        self.statements.clear();
        self.waiting = None;
        budget.limits().admit(Limit::Input, source.text().len() as u64)?;
        let span = self.sources.push(source)?;
        self.parse_span(span, budget)
    }

    /// Whether the sources from here on are read as [goals](Options::goals), for a REPL that reads both kinds.
    #[doc(hidden)]
    pub fn expect_goals(&mut self, goals: bool) {
        self.options = self.options.goals(goals);
    }

    pub(crate) fn parse_span(&mut self, span: Span, budget: &Budget) -> Result<(), Error> {
        // Steps are counted for each statement. Parsing is linear, so the limit on input is its bound.
        let parsing = Budget::new(budget.limits().with(Limit::Steps, u64::MAX));
        let mut parser = Parser::new(self, span, &parsing)?;
        while let Some(parsed) = parser.next()? {
            let document = parser.document();
            match parsed {
                Ok(parsed) => document.record(parsed, budget),
                Err(rejected) => document.reject(&rejected.names, rejected.is_type, rejected.error),
            }
        }
        self.is_unfinished = parser.wants_more;
        Ok(())
    }

    /// Narrows the statements to the next run of one kind, for a REPL that treats each kind in its own way. Gives
    /// `"judgment"`, `"claim"` or `"equation"`, or `None` after the last run. What does not parse counts as a judgment.
    #[doc(hidden)]
    pub fn next_run(&mut self) -> Option<&'static str> {
        let kind = |statement: &Result<Query, Error>| match statement.as_ref().ok().and_then(|query| query.right) {
            None => "judgment",
            Some((Relation::Claim, _)) => "claim",
            Some((Relation::Equation, _)) => "equation",
        };
        let waiting = self.waiting.get_or_insert_with(|| std::mem::take(&mut self.statements).into());
        let first = waiting.front().map(kind);
        let length = waiting.iter().take_while(|statement| Some(kind(statement)) == first).count();
        self.statements = waiting.drain(..length).collect();
        first
    }

    /// Whether any statement is a claim `p ~> r`.
    #[doc(hidden)]
    pub fn has_claims(&self) -> bool {
        self.statements.iter().flatten().any(|query| matches!(query.right, Some((Relation::Claim, _))))
    }

    /// Whether `text` stops in the middle of a statement, so that a REPL should ask for another line.
    pub fn is_unfinished(text: &str, options: Options) -> bool {
        Document::parse(Source::new("", text), options, &Budget::default()).is_ok_and(|parsed| parsed.is_unfinished)
    }

    /// The names that `type`, `def` and `assume` have declared, sorted and without repeats.
    pub fn declared_names(&self) -> Vec<&str> {
        let is_usable = |declaration: &&Declaration| match declaration.is_type {
            true => self.scope.aliases.get(&declaration.name).is_some_and(Result::is_ok),
            false => !matches!(self.scope.meaning(declaration.name), Meaning::Rejected(_)),
        };
        let usable = self.scope.declarations.iter().filter(is_usable);
        let mut names: Vec<&str> = usable.map(|declaration| self.symbols.name(declaration.name)).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The number of statements that have a result or an error. A good declaration has neither.
    pub fn len(&self) -> usize {
        self.statements.len()
    }

    /// Whether no statement has a result or an error.
    pub fn is_empty(&self) -> bool {
        self.statements.is_empty()
    }

    /// Fails with the first error that was found before any statement is typed.
    #[doc(hidden)]
    pub fn parsed(&self) -> Result<(), Error> {
        self.statements.iter().find_map(|query| query.as_ref().err()).cloned().map_or(Ok(()), Err)
    }

    /// Whether some statement is an equation.
    #[doc(hidden)]
    pub fn has_equations(&self) -> bool {
        self.statements.iter().flatten().any(|query| matches!(query.right, Some((Relation::Equation, _))))
    }

    /// Infers the types of one statement, and has the kernel check its derivation.
    ///
    /// # Panics
    /// If `index` is not less than [`len`](Self::len).
    pub fn elaborate<'s>(&self, index: usize, kernel: Kernel<'s>, budget: &Budget) -> Result<Statement<'s>, Error> {
        self.elaborate_query(self.statements[index].as_ref().map_err(Error::clone)?, kernel, budget)
    }

    /// The judgment that one statement asks for, in a document that is read with [`Options::goals`].
    ///
    /// # Panics
    /// If `index` is not less than [`len`](Self::len).
    pub fn goal<'s>(&self, index: usize, store: &'s Store<'s>, budget: &Budget) -> Result<Goal<'s>, Error> {
        let query = self.statements[index].as_ref().map_err(Error::clone)?;
        infer(self, query, budget)
            .and_then(|solution| {
                let is_truth_value = |name: &&str| ["true", "false"].iter().any(|word| name.eq_ignore_ascii_case(word));
                match solution.atoms.iter().map(|&atom| self.symbols.name(atom)).filter(is_truth_value).min() {
                    Some(name) => Err(Error::new(format!(
                        "`{name}` is not a formula: write `unit` for truth and `bot` for falsity"
                    ))),
                    None => Ok(build::goal(self, query, &solution, store, budget)?.0),
                }
            })
            .map_err(|error| error.or_at(&self.sources, query.span))
    }

    /// The bytes of its [`Source::text`] that one statement covers, or that its error points at if it does not parse.
    ///
    /// # Panics
    /// If `index` is not less than [`len`](Self::len).
    pub fn span(&self, index: usize) -> Range<usize> {
        self.statements[index].as_ref().map_or_else(Error::span, |query| self.sources.offsets(query.span))
    }

    /// What every statement from here on uses, whatever it says.
    pub(crate) fn inherited_uses(&self) -> Uses {
        let uses = self.scope.assumed_uses;
        Uses { data: uses.data || self.options.always_data, ..uses }
    }

    pub(crate) fn elaborate_query<'s>(
        &self,
        query: &Query,
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<Statement<'s>, Error> {
        infer(self, query, budget)
            .and_then(|solution| build::statement(self, query, &solution, kernel, budget))
            .map_err(|error| error.or_at(&self.sources, query.span))
    }

    fn record(&mut self, parsed: Parsed, budget: &Budget) {
        match parsed {
            Parsed::Query(query) => self.statements.push(Ok(query)),
            Parsed::Type(name, body, uses) => {
                self.declare(name, true, None);
                self.scope.aliases.insert(name.symbol, Ok((body, uses)));
            }
            Parsed::Assume(assumptions, uses) => {
                self.scope.assumed_uses = uses;
                for (name, formula) in assumptions {
                    self.declare(name, false, None);
                    self.scope.set(name.symbol, Meaning::Assumed(narrow(self.tree.assumptions.len())));
                    let entry = Entry { name: Some(name.symbol), formula: Some(formula) };
                    self.tree.assumptions.push(entry);
                }
            }
            // A definition is a statement, so it has steps of its own, and reaching a limit rejects it alone.
            Parsed::Def(name, mut query) => match infer_all(self, &query, budget.limits()) {
                Ok(solutions) => {
                    query.uses.data |= solutions[0].reading != Reading::Paper;
                    self.declare(name, false, None);
                    self.scope.set(name.symbol, Meaning::Defined(narrow(self.definitions.len())));
                    self.definitions.push(Definition { query, solutions });
                }
                Err(error) => self.reject(&[name], false, error.or_at(&self.sources, name.span)),
            },
        }
    }

    /// The names stay declared, so that a later use does not quietly take an earlier meaning.
    fn reject(&mut self, names: &[Token], is_type: bool, error: Error) {
        for &name in names {
            let number = self.declare(name, is_type, Some(&error));
            if is_type {
                self.scope.aliases.insert(name.symbol, Err(number));
            } else {
                self.scope.set(name.symbol, Meaning::Rejected(number));
            }
        }
        self.statements.push(Err(error));
    }

    fn declare(&mut self, name: Token, is_type: bool, error: Option<&Error>) -> u32 {
        let exceeded = error.and_then(Error::exceeded);
        self.scope.declarations.push(Declaration { name: name.symbol, span: name.span, is_type, exceeded });
        narrow(self.scope.declarations.len() - 1)
    }
}

/// Reads one judgment, which declarations may precede, with the default options and limits.
pub fn read<'s>(kernel: Kernel<'s>, text: &str) -> Result<Judged<'s>, Error> {
    let budget = Budget::default();
    let document = Document::parse(Source::new("<input>", text), Options::default(), &budget)?;
    if let Some(error) = document.statements.iter().find_map(|statement| statement.as_ref().err()) {
        return Err(error.clone());
    }
    if document.len() != 1 {
        return Err(Error::new(format!("expected one judgment, but found {} statements", document.len())));
    }
    match document.elaborate(0, kernel, &budget)?.body() {
        Body::Judgment(judged) => Ok(judged),
        Body::Claim(..) | Body::Equation(..) => Err(Error::new("expected a judgment, but found two terms")),
    }
}
