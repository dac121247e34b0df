//! Type inference. It works down from the conclusion, as one builds a derivation, and needs no store.

mod data;
mod explain;
mod lacks;
mod paper;
mod suggest;
pub(crate) mod types;
pub(crate) mod walk;

use bumpalo::Bump;
use rustc_hash::FxHashSet;
use tdpe_limits::{Budget, Exceeded, Limits};

use self::types::{Export, Table};
use self::walk::{Failure, Inference, Stop};
use crate::reading::name::Symbol;
use crate::reading::tree::{Form, Query, TermId};
use crate::reading::word::Reading;
use crate::{Document, Error};

/// The most general typing of a query. Its numbers are places in `table`.
#[derive(Debug)]
pub(crate) struct Solution {
    pub(crate) reading: Reading,
    pub(crate) table: Vec<Option<Form<u32>>>,
    /// Oldest first.
    pub(crate) context: Vec<u32>,
    pub(crate) formula: u32,
    /// The type of each node.
    pub(crate) terms: Vec<u32>,
    /// The first shift that is outside any reset, or the use of a definition that has one.
    pub(crate) exposed_shift: Option<TermId>,
    /// The atoms that the user wrote.
    pub(crate) atoms: FxHashSet<Symbol>,
}

impl Solution {
    /// For a definition: the entries that make up its type, which is the last of them.
    pub(crate) fn scheme(&self) -> &Table {
        &self.table[..=self.formula as usize]
    }
}

/// The typing under the first reading that gives one.
pub(crate) fn infer(document: &Document, query: &Query, budget: &Budget) -> Result<Solution, Error> {
    for reading in readings(document, query) {
        if let Some(solution) = solve(document, query, reading, budget)? {
            return Ok(solution);
        }
    }
    let scratch = Bump::new();
    let (mut inference, failure) = first_failure(document, query, &scratch, budget)?.expect("inference failed before");
    Err(inference.explain(failure))
}

/// For a definition: the typing under each reading that gives one, of which there is at least one.
pub(crate) fn infer_all(document: &Document, query: &Query, limits: Limits) -> Result<Vec<Solution>, Error> {
    let mut solutions = vec![infer(document, query, &Budget::new(limits))?];
    let first = solutions[0].reading;
    for reading in Reading::ALL.into_iter().skip_while(|&reading| reading != first).skip(1) {
        if document.options.data && reading.simplest(query.uses) == reading {
            solutions.extend(solve(document, query, reading, &Budget::new(limits))?);
        }
    }
    Ok(solutions)
}

/// The readings that could type `query` where those before them do not.
fn readings(document: &Document, query: &Query) -> impl Iterator<Item = Reading> {
    let (uses, reads_data) = (query.uses, document.options.data);
    Reading::ALL.into_iter().filter(move |&reading| match reading {
        Reading::Paper => !uses.data || !reads_data,
        Reading::Data(_) => reads_data && (uses.data || uses.type_words) && reading.simplest(uses) == reading,
    })
}

fn solve(document: &Document, query: &Query, reading: Reading, budget: &Budget) -> Result<Option<Solution>, Exceeded> {
    let scratch = Bump::new();
    let (mut inference, failure) = attempt(document, query, reading, &scratch, budget, usize::MAX)?;
    Ok(if failure.is_some() { None } else { inference.solution() })
}

/// A step that fails, and the state just before it. No type in that state is infinite.
type Failed<'a> = (Inference<'a>, Failure<'a>);

/// Unless some reading types `query`: the first step that fails, under the reading that goes furthest.
pub(crate) fn first_failure<'a>(
    document: &'a Document,
    query: &'a Query,
    scratch: &'a Bump,
    budget: &'a Budget,
) -> Result<Option<Failed<'a>>, Exceeded> {
    let mut furthest: Option<Failed<'a>> = None;
    for reading in readings(document, query) {
        let Some(mut failed) = failure_under(document, query, reading, scratch, budget)? else { return Ok(None) };
        let Some(best) = &mut furthest else {
            furthest = Some(failed);
            continue;
        };
        if failed.0.progress > best.0.progress {
            std::mem::swap(best, &mut failed);
        }
        if failed.0.answer() != best.0.answer() {
            best.0.rival = Some(failed.1.goal.term);
        }
    }
    Ok(furthest)
}

fn failure_under<'a>(
    document: &'a Document,
    query: &'a Query,
    reading: Reading,
    scratch: &'a Bump,
    budget: &'a Budget,
) -> Result<Option<Failed<'a>>, Exceeded> {
    let attempt = |scratch, most| attempt(document, query, reading, scratch, budget, most);
    let (mut inference, mut failure) = attempt(scratch, usize::MAX)?;
    if inference.types.has_cycle() {
        // Bisect for the number of unifications that can be made before the first cycle.
        let (mut finite, mut infinite) = (0, inference.unifications);
        while finite + 1 < infinite {
            let middle = finite.midpoint(infinite);
            let has_cycle = self::attempt(document, query, reading, &Bump::new(), budget, middle)?.0.types.has_cycle();
            *(if has_cycle { &mut infinite } else { &mut finite }) = middle;
        }
        (inference, failure) = attempt(scratch, finite)?;
    }
    Ok(failure.map(|failure| (inference, failure)))
}

fn attempt<'a>(
    document: &'a Document,
    query: &'a Query,
    reading: Reading,
    scratch: &'a Bump,
    budget: &'a Budget,
    most_unifications: usize,
) -> Result<(Inference<'a>, Option<Failure<'a>>), Exceeded> {
    let mut inference = Inference::new(document, query, reading, scratch, budget);
    match inference.run(most_unifications) {
        Ok(()) => Ok((inference, None)),
        Err(Stop::Failed(failure)) => Ok((inference, Some(*failure))),
        Err(Stop::Exceeded(exceeded)) => Err(exceeded),
    }
}

impl Inference<'_> {
    /// The types as far as they are known, or `None` if one is infinite. A node that was not reached gets the
    /// type of the whole.
    pub(crate) fn solution(&mut self) -> Option<Solution> {
        let mut export = Export::new(&self.types);
        let mut add = |formula| export.add(&mut self.types, formula);
        // Unknowns are named in the order of the table, so this is the order in which a judgment is printed.
        // Those that an explanation has numbered come first, and so keep their numbers.
        self.unknowns.iter().try_for_each(|&unknown| add(unknown).map(drop))?;
        let context = self.context.iter().map(|&formula| add(formula)).collect::<Option<_>>()?;
        let formula = add(self.formula)?;
        let terms = self.expected.iter().map(|known| known.map_or(Some(formula), &mut add)).collect::<Option<_>>()?;
        let (exposed_shift, atoms) = (self.exposed_shift, std::mem::take(&mut self.types.atoms));
        Some(Solution { reading: self.reading, table: export.table, context, formula, terms, exposed_shift, atoms })
    }
}
