//! From a solved query to its derivation, one kernel rule at a time.

use rustc_hash::FxHashMap;
use tdpe_checker::{Judged, Kernel, Refusal, Typed};
use tdpe_core::{Annotation, AnyStep, Context, Formula, Judgment, Step, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::reading::fresh::context_names;
use crate::reading::infer::Solution;
use crate::reading::name::{Symbol, numbered};
use crate::reading::tree::{Form, Query, Relation, Term, TermId};
use crate::reading::word::Reading;
use crate::{Body, Document, Error, Goal, Statement};

/// Interning a formula or a context costs about as much as this many steps of evaluation.
const STEPS_TO_INTERN: u64 = 8;
/// Uses of definitions in ever new contexts can double with each one, so they are priced to stop within seconds.
const STEPS_TO_EXPAND: u64 = 200;

const ATOMS: [&str; 26] = [
    "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q", "r", "s", "t", "u", "v", "w",
    "x", "y", "z",
];

pub(crate) fn statement<'s>(
    document: &Document,
    query: &Query,
    solution: &Solution,
    kernel: Kernel<'s>,
    budget: &Budget,
) -> Result<Statement<'s>, Error> {
    let (Goal { names, judgment, line }, formulas) = goal(document, query, solution, kernel.store(), budget)?;
    let (instances, reading) = (vec![Instance { query, solution, formulas }], solution.reading);
    let mut builder = Builder { document, kernel, budget, reading, instances, expansions: FxHashMap::default() };
    let left = builder.derive(query.left, judgment.context)?;
    let right = query.right.map(|(_, right)| builder.derive(right, judgment.context)).transpose()?.unwrap_or(left);
    let judged = |term| Judged::new(term, judgment).and_then(|judged| judged.answering(reading.answer()));
    let [left, right] = [left, right].map(|term| judged(term).map_err(Error::fault));
    let body = match query.right {
        None => Body::Judgment(left?),
        Some((Relation::Claim, _)) => Body::Claim(left?, right?),
        Some((Relation::Equation, _)) => Body::Equation(left?, right?),
    };
    Ok(Statement { names, body, line })
}

/// What the terms of `query` must derive, and the formula for each entry of the solution's table.
pub(crate) fn goal<'s>(
    document: &Document,
    query: &Query,
    solution: &Solution,
    store: &'s Store<'s>,
    budget: &Budget,
) -> Result<(Goal<'s>, Vec<Formula<'s>>), Exceeded> {
    let is_taken = |name: &String| {
        let symbol = document.symbols.find(name);
        symbol.is_some_and(|symbol| solution.atoms.contains(&symbol) || document.scope.aliases.contains_key(&symbol))
    };
    let mut fresh = (0..).map(|number| numbered(&ATOMS, number)).filter(|name| !is_taken(name));
    let unknown = || fresh.next().filter(|_| !document.options.default_bot).map_or(store.bot(), |a| store.atom(&a));
    let formulas = formulas(document, solution, Vec::new(), unknown, store, budget)?;
    let judgment = conclusion(query, solution, &formulas, store);
    let given = document.tree.context(query).map(|entry| entry.name.map_or("", |name| document.symbols.name(name)));
    let names =
        context_names(judgment.context, &given.collect::<Vec<_>>()).iter().map(|name| store.text(name)).collect();
    Ok((Goal { names, judgment, line: document.sources.line(query.span).number }, formulas))
}

/// The judgment of `query`, with the least annotation unless it states one.
pub(crate) fn conclusion<'s>(
    query: &Query,
    solution: &Solution,
    formulas: &[Formula<'s>],
    store: &'s Store<'s>,
) -> Judgment<'s> {
    let context = solution.context.iter().fold(store.empty(), |older, &at| store.extend(older, formulas[at as usize]));
    let least = if solution.exposed_shift.is_some() { Annotation::One } else { Annotation::Zero };
    let annotation = query.annotation.map_or(least, |(stated, _)| stated);
    Judgment { context, annotation, formula: formulas[solution.formula as usize] }
}

/// The formula for each entry of the solution's table. `fixed` gives those of its first entries.
pub(crate) fn formulas<'s>(
    document: &Document,
    solution: &Solution,
    fixed: Vec<Formula<'s>>,
    mut unknown: impl FnMut() -> Formula<'s>,
    store: &'s Store<'s>,
    budget: &Budget,
) -> Result<Vec<Formula<'s>>, Exceeded> {
    let mut formulas = fixed;
    for entry in &solution.table[formulas.len()..] {
        budget.spend(STEPS_TO_INTERN)?;
        let form = entry.map(|form| form.map(|part| formulas[part as usize]));
        formulas.push(form.map_or_else(&mut unknown, |form| document.intern(form, solution.reading, store)));
    }
    Ok(formulas)
}

/// The operands of a connective. Inference gives no other formula here, and if it did the kernel would refuse.
fn parts(formula: Formula<'_>) -> [Formula<'_>; 2] {
    formula.operands().unwrap_or([formula; 2])
}

/// A query with formulas in place of its unknowns.
struct Instance<'a, 's> {
    query: &'a Query,
    solution: &'a Solution,
    formulas: Vec<Formula<'s>>,
}

/// A definition, by number, at a type and in a context.
type Use<'s> = (u32, Formula<'s>, Context<'s>);

enum Task<'s> {
    Derive(TermId, Context<'s>),
    /// Apply a node's rule to the derivations of its premises.
    Conclude(TermId, Context<'s>),
    EndExpansion(Use<'s>),
}

struct Builder<'a, 's> {
    document: &'a Document,
    kernel: Kernel<'s>,
    budget: &'a Budget,
    reading: Reading,
    /// The statement, and then each definition that is being expanded.
    instances: Vec<Instance<'a, 's>>,
    expansions: FxHashMap<Use<'s>, Typed<'s>>,
}

impl<'s> Builder<'_, 's> {
    fn derive(&mut self, root: TermId, context: Context<'s>) -> Result<Typed<'s>, Error> {
        let (mut tasks, mut derived) = (vec![Task::Derive(root, context)], Vec::new());
        while let Some(task) = tasks.pop() {
            self.budget.step()?;
            match task {
                Task::Derive(term, context) => derived.extend(self.begin(term, context, &mut tasks)?),
                Task::Conclude(term, context) => {
                    if let Term::Step(step, names) = self.document.tree.term(term) {
                        let mut premises = derived.drain(derived.len() - step.premises().count()..);
                        let step = step.map(|_| premises.next().expect("each premise was derived"));
                        drop(premises);
                        derived.push(self.conclude(step, names, context, self.formula(term)).map_err(Error::fault)?);
                    }
                }
                Task::EndExpansion(key) => {
                    self.instances.pop();
                    self.expansions.insert(key, derived[derived.len() - 1]);
                }
            }
        }
        Ok(derived[0])
    }

    fn formula(&self, term: TermId) -> Formula<'s> {
        let Instance { query, solution, formulas } = &self.instances[self.instances.len() - 1];
        formulas[solution.terms[query.slot(term)] as usize]
    }

    /// Gives the derivation of a leaf, or else adds the tasks that will.
    fn begin(
        &mut self,
        term: TermId,
        context: Context<'s>,
        tasks: &mut Vec<Task<'s>>,
    ) -> Result<Option<Typed<'s>>, Error> {
        let length = match self.document.tree.term(term) {
            Term::Variable(newer) => context.len() - newer as usize,
            Term::Assumed(older) => older as usize + 1,
            Term::Unbound(_) => 0,
            Term::Defined(number) => return Ok(self.expand((number, self.formula(term), context), tasks)?),
            Term::Ascribed(inner, _) | Term::Annotated(inner, _) => {
                tasks.push(Task::Derive(inner, context));
                return Ok(None);
            }
            Term::Step(step, _) => {
                self.budget.spend(STEPS_TO_INTERN)?;
                let (formula, store) = (|term| self.formula(term), self.kernel.store());
                let contexts = premise_contexts(step, term, context, formula, self.reading, store);
                tasks.push(Task::Conclude(term, context));
                tasks.extend(contexts.premises().rev().map(|(premise, context)| Task::Derive(premise, context)));
                return Ok(None);
            }
        };
        let hyp = self.kernel.hyp(context.oldest(length));
        let variable = hyp.and_then(|hyp| if length < context.len() { self.kernel.wkn(hyp, context) } else { Ok(hyp) });
        variable.map(Some).map_err(Error::fault)
    }

    fn expand(&mut self, key: Use<'s>, tasks: &mut Vec<Task<'s>>) -> Result<Option<Typed<'s>>, Exceeded> {
        if let Some(&expansion) = self.expansions.get(&key) {
            return Ok(Some(expansion));
        }
        let ((number, formula, context), store) = (key, self.kernel.store());
        let definition = &self.document.definitions[number as usize];
        let (query, solution) = (&definition.query, definition.solution(self.reading).expect("inference used it"));
        // Match the scheme against the formula, from the whole down to the unknowns.
        self.budget.spend(STEPS_TO_EXPAND + solution.scheme().len() as u64)?;
        let mut fixed = vec![formula; solution.scheme().len()];
        for (place, entry) in solution.scheme().iter().enumerate().rev() {
            if let Some([left, right]) = entry.and_then(Form::parts) {
                [fixed[left as usize], fixed[right as usize]] = parts(fixed[place]);
            }
        }
        // Any formula will do for an unknown that the type does not show, and always taking `bot` keeps uses alike.
        let formulas = formulas(self.document, solution, fixed, || store.bot(), store, self.budget)?;
        self.instances.push(Instance { query, solution, formulas });
        tasks.extend([Task::EndExpansion(key), Task::Derive(query.left, context)]);
        Ok(None)
    }

    fn conclude(
        &self,
        step: AnyStep<Typed<'s>>,
        names: [Option<Symbol>; 2],
        context: Context<'s>,
        formula: Formula<'s>,
    ) -> Result<Typed<'s>, Refusal> {
        let (conclusion, store) = (self.kernel.apply(step, context, formula)?, self.kernel.store());
        for (number, name) in names.into_iter().enumerate() {
            if let Some(name) = name {
                store.name_variable(*conclusion, number, store.text(self.document.symbols.name(name)));
            }
        }
        Ok(conclusion)
    }
}

/// Each premise of `term` with its context. `formula` gives the type of `term` and of the subject of a `case`.
pub(crate) fn premise_contexts<'s>(
    step: AnyStep<TermId>,
    term: TermId,
    context: Context<'s>,
    formula: impl Fn(TermId) -> Formula<'s>,
    reading: Reading,
    store: &'s Store<'s>,
) -> AnyStep<(TermId, Context<'s>)> {
    let unchanged = step.map(|premise| (premise, context));
    let AnyStep::Paper(step) = step else { return unchanged };
    AnyStep::Paper(match step {
        Step::Wkn(p) => Step::Wkn((p, context.split().map_or(context, |(_, older)| older))),
        Step::Case(p, q, r) => {
            let [left, right] = parts(formula(p)).map(|part| store.extend(context, part));
            Step::Case((p, context), (q, left), (r, right))
        }
        Step::Lam(p) => Step::Lam((p, store.extend(context, parts(formula(term))[0]))),
        Step::Shift(p) => {
            Step::Shift((p, store.extend(context, store.arrow(formula(term), store.answer(reading.answer())))))
        }
        Step::Hyp | Step::Inl(_) | Step::Inr(_) | Step::App(..) | Step::Reset(_) => return unchanged,
    })
}
