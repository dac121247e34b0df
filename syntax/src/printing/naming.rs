//! A name for every variable: the user's, unless it would capture.
//!
//! A first pass notes where each variable is used. A binder may then take a name exactly when the variable that
//! has it is not used again before the binder's scope ends. Any other gets a name that nothing else in scope has.

use tdpe_core::{Derivation, Rule, Store};
use tdpe_limits::{Budget, Exceeded};

use super::Printer;
use super::named::{Reader, is_test};
use super::words::Survey;
use crate::reading::fresh::{CONTINUATIONS, Names, STEMS, stems_for};
use crate::reading::name::is_printable;

/// A place in a table, or none. An unfolded term has many millions of them, so they are kept small.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Index(u32);

/// It is later than every event, and outside every table.
const NONE: Index = Index(u32::MAX);

impl Index {
    fn new(place: usize) -> Self {
        u32::try_from(place).map_or(NONE, Index)
    }

    fn get(self) -> usize {
        self.0 as usize
    }
}

struct Variable {
    /// The name that it would like, and later the one that it has.
    name: Index,
    /// The pool for its name if it can have no other, and later the pool that its name came from.
    pool: Index,
    /// The first event that uses it, of those not yet passed.
    next_use: Index,
    /// While uses are being noted, the last one. Then the variable whose name it hides.
    link: Index,
    /// The event that ends its scope.
    end: Index,
}

#[derive(Clone, Copy)]
enum Event {
    Enter(Index),
    Leave(Index),
    /// A use of a variable, and the event of its next use.
    Use(Index, Index),
}

/// The names of all the variables of one term.
pub(super) struct Naming<'n, 's> {
    survey: &'n Survey,
    store: &'s Store<'s>,
    names: Names<'n>,
    variables: Vec<Variable>,
    events: Vec<Event>,
    /// The last event that began or ended a scope.
    last_scope_event: usize,
    /// The two variables of each `case` on a `bool`, in the order of the text.
    tests: Vec<[Index; 2]>,
    /// The places there of those that have yet to write their second variable.
    open_tests: Vec<usize>,
}

impl<'n, 's: 'n> Naming<'n, 's> {
    /// `context` has a distinct name for each hypothesis of `term`, oldest first.
    pub(super) fn new(
        printer: &Printer<'s>,
        term: Derivation<'s>,
        context: &'n [impl AsRef<str>],
        survey: &'n Survey,
        budget: &Budget,
    ) -> Result<Self, Exceeded> {
        let (store, names) = (printer.store, Names::default());
        let (variables, events, tests, open_tests) = Default::default();
        let mut naming = Naming { survey, store, names, variables, events, last_scope_event: 0, tests, open_tests };
        for name in context {
            let name = Index::new(naming.names.number(name.as_ref().into()));
            naming.variables.push(Variable { name, pool: NONE, next_use: NONE, link: NONE, end: NONE });
        }
        printer.walk(term, &mut naming, budget)?;
        if Index::new(naming.events.len() + context.len()) == NONE {
            // That many events are at least 48 GiB.
            budget.reserve(u64::MAX)?;
        }
        naming.choose(context.len(), budget)?;
        Ok(naming)
    }

    /// The name of a variable. The hypotheses come first, oldest first, and then each bound variable in the order
    /// in which it is written, once for each time that a shared binder is.
    pub(super) fn name(&self, variable: usize) -> &str {
        &self.names.texts[self.variables[variable].name.get()]
    }

    /// Whether the `case` on a `bool` with this number uses neither of its variables, which then have empty names.
    pub(super) fn is_if(&self, test: usize) -> bool {
        self.name(self.tests[test][0].get()).is_empty()
    }

    fn choose(&mut self, hypotheses: usize, budget: &Budget) -> Result<(), Exceeded> {
        let (names, variables) = (&mut self.names, &mut self.variables);
        let empty = Index::new(names.number("".into()));
        for test in &self.tests {
            if test.iter().all(|variable| variables[variable.get()].next_use == NONE) {
                test.iter().for_each(|variable| variables[variable.get()].name = empty);
            }
        }
        // The innermost variable that has each of the user's names.
        let mut holders = vec![NONE; names.texts.len()];
        (0..hypotheses).for_each(|hypothesis| holders[variables[hypothesis].name.get()] = Index::new(hypothesis));
        for event in std::mem::take(&mut self.events) {
            match event {
                Event::Use(index, next) => variables[index.get()].next_use = next,
                Event::Enter(index) => {
                    budget.poll()?;
                    let Variable { name, pool, next_use, end, .. } = variables[index.get()];
                    let is_needed =
                        |holder: Index| variables.get(holder.get()).is_some_and(|holder| holder.next_use < end);
                    let pool = match holders.get(name.get()) {
                        None => pool,
                        Some(_) if names.texts[name.get()] == "_" && next_use != NONE => pool,
                        Some(&holder) if is_needed(holder) => Index::new(STEMS.len() + name.get()),
                        Some(_) => NONE,
                    };
                    let variable = &mut variables[index.get()];
                    variable.pool = pool;
                    if pool == NONE {
                        variable.link = std::mem::replace(&mut holders[name.get()], index);
                    } else {
                        variable.name = Index::new(names.invent(pool.get()));
                    }
                }
                Event::Leave(index) => {
                    let Variable { name, pool, link, .. } = variables[index.get()];
                    match names.pools.get_mut(&pool.get()) {
                        Some(pool) => pool.taken -= 1,
                        None => holders[name.get()] = link,
                    }
                }
            }
        }
        Ok(())
    }
}

impl<'n, 's: 'n> Reader<'s> for Naming<'n, 's> {
    fn test(&mut self) -> bool {
        self.open_tests.push(self.tests.len());
        self.tests.push([NONE; 2]);
        false
    }

    fn declare(&mut self, variable: usize, binder: Derivation<'s>, number: usize) -> Result<(), Exceeded> {
        if let Some(&test) = self.open_tests.last().filter(|_| is_test(binder)) {
            self.tests[test][number] = Index::new(variable);
            self.open_tests.truncate(self.open_tests.len() - number);
        }
        let wanted = self.store.variable_name(binder, number).filter(|name| is_printable(name));
        let wanted =
            wanted.map(|name| if self.survey.is_printed(name) { format!("{name}1").into() } else { name.into() });
        let name = wanted.map_or(NONE, |name| Index::new(self.names.number(name)));
        let position = if binder.any_rule() == Rule::Case { number + 1 } else { 0 };
        let pool = match binder.premises().nth(position).and_then(|body| body.context().split()) {
            Some((formula, _)) if binder.any_rule() != Rule::Shift => stems_for(formula),
            _ => CONTINUATIONS,
        };
        self.variables.push(Variable { name, pool: Index::new(pool), next_use: NONE, link: NONE, end: NONE });
        Ok(())
    }

    fn enter_scope(&mut self, variable: usize) {
        self.last_scope_event = self.events.len();
        self.events.push(Event::Enter(Index::new(variable)));
    }

    fn leave_scope(&mut self, variable: usize) {
        self.variables[variable].end = Index::new(self.events.len());
        self.last_scope_event = self.events.len();
        self.events.push(Event::Leave(Index::new(variable)));
    }

    fn variable(&mut self, index: usize) -> Result<(), Exceeded> {
        let (variable, now) = (&mut self.variables[index], Index::new(self.events.len()));
        match self.events.get_mut(variable.link.get()) {
            // Only a binder asks where the next use is, so uses with none between them count as one.
            Some(_) if variable.link.get() >= self.last_scope_event => return Ok(()),
            Some(Event::Use(_, next)) => *next = now,
            _ => variable.next_use = now,
        }
        variable.link = now;
        self.events.push(Event::Use(Index::new(index), NONE));
        Ok(())
    }
}
