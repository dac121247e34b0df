//! The walk over a term that turns each typing rule into unifications.

use bumpalo::Bump;
use tdpe_core::{Annotation, Answer, AnyStep};
use tdpe_limits::{Budget, Exceeded};

use super::types::{Known, Origin, Type, Types};
use crate::Document;
use crate::reading::name::Symbol;
use crate::reading::tree::{Form, Query, Term, TermId, TypeId};
use crate::reading::word::Reading;

/// The newest hypothesis of a context.
pub(crate) struct Hypothesis<'a> {
    pub(crate) name: Option<Symbol>,
    pub(crate) formula: Type,
    pub(crate) older: Option<&'a Hypothesis<'a>>,
    /// The length of the context that it ends.
    length: usize,
}

/// A judgment that is still to be derived.
#[derive(Clone, Copy)]
pub(crate) struct Goal<'a> {
    pub(crate) term: TermId,
    pub(crate) context: Option<&'a Hypothesis<'a>>,
    pub(crate) formula: Type,
    pub(super) is_under_reset: bool,
}

pub(crate) struct Failure<'a> {
    pub(crate) goal: Goal<'a>,
    pub(crate) problem: Problem,
}

pub(crate) enum Problem {
    Unbound(Symbol),
    NoHypothesis,
    ShiftOutsideReset,
    /// The term is a definition that has no type with this answer type.
    OtherAnswer,
    /// The term has this type. The parts that clash are of the goal's type and of this one.
    Clash(Type, [Known; 2]),
    /// The term has this type, and only an infinite type is both it and the goal's.
    Infinite(Type),
}

pub(crate) enum Stop<'a> {
    Failed(Box<Failure<'a>>),
    Exceeded(Exceeded),
}

impl From<Exceeded> for Stop<'_> {
    fn from(exceeded: Exceeded) -> Self {
        Stop::Exceeded(exceeded)
    }
}

impl<'a> Goal<'a> {
    pub(super) fn fails(self, problem: Problem) -> Stop<'a> {
        Stop::Failed(Box::new(Failure { goal: self, problem }))
    }

    pub(super) fn premise(self, term: TermId, formula: Type) -> Self {
        Goal { term, formula, ..self }
    }
}

pub(crate) struct Inference<'a> {
    pub(super) document: &'a Document,
    pub(super) query: &'a Query,
    scratch: &'a Bump,
    budget: &'a Budget,
    pub(super) types: Types,
    pub(super) context: Vec<Type>,
    pub(super) formula: Type,
    /// The type that each node must have, once the walk has reached it.
    pub(super) expected: &'a mut [Option<Type>],
    pub(super) exposed_shift: Option<TermId>,
    pub(super) unifications: usize,
    most_unifications: usize,
    pub(super) reading: Reading,
    /// The number of goals that have been begun.
    pub(super) progress: usize,
    /// Where inference failed with the other answer type, if that was tried.
    pub(super) rival: Option<TermId>,
    /// The unknown types that an explanation has numbered.
    pub(super) unknowns: Vec<Type>,
    pub(super) goals: Vec<Goal<'a>>,
    /// The current context, oldest first, so that a named variable is found at once.
    variables: Vec<Type>,
}

impl<'a> Inference<'a> {
    pub(super) fn new(
        document: &'a Document,
        query: &'a Query,
        reading: Reading,
        scratch: &'a Bump,
        budget: &'a Budget,
    ) -> Self {
        let mut types = Types::default();
        Inference {
            document,
            query,
            scratch,
            budget,
            formula: types.unknown(),
            types,
            context: Vec::new(),
            expected: scratch.alloc_slice_fill_copy(query.terms.len(), None),
            exposed_shift: None,
            unifications: 0,
            most_unifications: usize::MAX,
            reading,
            progress: 0,
            rival: None,
            unknowns: Vec::new(),
            goals: Vec::new(),
            variables: Vec::new(),
        }
    }

    /// Types the query. The unification after `most_unifications` is reported as making an infinite type.
    pub(super) fn run(&mut self, most_unifications: usize) -> Result<(), Stop<'a>> {
        self.most_unifications = most_unifications;
        let (tree, query) = (&self.document.tree, self.query);
        if let Some(written) = query.formula {
            self.formula = self.import(written)?;
        }
        let mut root = Goal { term: query.left, context: None, formula: self.formula, is_under_reset: false };
        for entry in tree.context(query) {
            let formula = match entry.formula {
                Some(written) => self.import(written)?,
                None => self.types.unknown(),
            };
            self.context.push(formula);
            root = self.bind(root, entry.name, formula);
        }
        for term in query.sides() {
            self.variables.clone_from(&self.context);
            self.goals.push(Goal { term, ..root });
            while let Some(goal) = self.goals.pop() {
                self.budget.step()?;
                self.progress += 1;
                self.visit(goal)?;
            }
        }
        Ok(())
    }

    /// After a failure: records the type of each goal that was set but not reached, and gives those terms.
    pub(crate) fn abandon_goals(&mut self) -> Vec<TermId> {
        self.goals.iter().for_each(|goal| self.expected[self.query.slot(goal.term)] = Some(goal.formula));
        self.goals.drain(..).map(|goal| goal.term).collect()
    }

    pub(super) fn bind(&self, goal: Goal<'a>, name: Option<Symbol>, formula: Type) -> Goal<'a> {
        let length = goal.context.map_or(0, |newest| newest.length) + 1;
        Goal { context: Some(self.scratch.alloc(Hypothesis { name, formula, older: goal.context, length })), ..goal }
    }

    fn visit(&mut self, goal: Goal<'a>) -> Result<(), Stop<'a>> {
        let tree = &self.document.tree;
        self.expected[self.query.slot(goal.term)] = Some(goal.formula);
        if let Some(newest) = goal.context {
            self.variables.resize(newest.length, newest.formula);
            self.variables[newest.length - 1] = newest.formula;
        }
        let found = match tree.term(goal.term) {
            Term::Step(AnyStep::Paper(step), names) => return self.step(goal, step, names),
            Term::Step(AnyStep::Data(step), _) => return self.data_step(goal, step),
            Term::Unbound(name) if self.document.symbols.name(name) == "?" => return Ok(()),
            Term::Unbound(name) => return Err(goal.fails(Problem::Unbound(name))),
            Term::Variable(newer) => self.variables[self.variables.len() - 1 - newer as usize],
            Term::Assumed(older) => match tree.assumptions[older as usize].formula {
                Some(written) => self.import(written)?,
                None => self.types.unknown(),
            },
            Term::Defined(number) => {
                let solution = self.document.definitions[number as usize].solution(self.reading);
                let solution = solution.ok_or_else(|| goal.fails(Problem::OtherAnswer))?;
                if solution.exposed_shift.is_some() {
                    self.shifts(goal)?;
                }
                self.types.instantiate(solution.scheme(), Origin::Term(goal.term), self.budget)?
            }
            Term::Ascribed(term, written) => {
                let stated = self.import(written)?;
                self.goals.push(goal.premise(term, stated));
                stated
            }
            Term::Annotated(lam, written) => {
                let form = Form::Arrow(self.import(written)?, self.types.unknown());
                let stated = self.types.make(form, Origin::Term(goal.term));
                self.goals.push(goal.premise(lam, stated));
                stated
            }
        };
        self.unify(goal, found)
    }

    pub(super) fn shifts(&mut self, goal: Goal<'a>) -> Result<(), Stop<'a>> {
        if !goal.is_under_reset {
            if let Some((Annotation::Zero, _)) = self.query.annotation {
                return Err(goal.fails(Problem::ShiftOutsideReset));
            }
            self.exposed_shift.get_or_insert(goal.term);
        }
        Ok(())
    }

    /// The two parts of the goal's type, which must have this connective.
    pub(super) fn parts(
        &mut self,
        goal: Goal<'a>,
        connective: fn(Type, Type) -> Form<Type>,
    ) -> Result<[Type; 2], Stop<'a>> {
        if let Some(known) = self.types.known(goal.formula)
            && let Some([left, right]) = known.form.parts()
            && connective(left, right) == known.form
        {
            return Ok([left, right]);
        }
        let (left, right) = (self.types.unknown(), self.types.unknown());
        self.has(goal, connective(left, right)).map(|()| [left, right])
    }

    /// The goal's term has this type, by its own rule.
    pub(super) fn has(&mut self, goal: Goal<'a>, form: Form<Type>) -> Result<(), Stop<'a>> {
        let found = self.types.make(form, Origin::Term(goal.term));
        self.unify(goal, found)
    }

    pub(super) fn answer(&self) -> Form<Type> {
        if self.reading.answer() == Answer::Nat { Form::Nat } else { Form::Bot }
    }

    fn import(&mut self, written: TypeId) -> Result<Type, Exceeded> {
        self.types.import(self.document, written, self.reading, self.budget)
    }

    pub(super) fn unify(&mut self, goal: Goal<'a>, found: Type) -> Result<(), Stop<'a>> {
        if self.unifications == self.most_unifications {
            return Err(goal.fails(Problem::Infinite(found)));
        }
        self.types.unify(goal.formula, found).map_err(|parts| goal.fails(Problem::Clash(found, parts)))?;
        self.unifications += 1;
        Ok(())
    }
}
