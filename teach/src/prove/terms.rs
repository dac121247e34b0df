//! Proof terms while they are being searched for. Variables are unique, so a term can move to any scope that has its
//! free ones. The constructors make no redex.

use rustc_hash::FxHashSet;
use tdpe_core::{AnyStep, DataStep, Formula, Step};
use tdpe_limits::{Budget, Exceeded};

use super::STEPS_TO_LOOK;

/// A place in [`Terms`]. The parts of a term come before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(pub(super) usize);

#[derive(Clone, Copy)]
pub(super) enum Kind<'s> {
    Variable,
    Step(AnyStep<Term>),
    /// A premise that binds a variable.
    Scope(Term, Term),
    /// A long term that may be bound here, and the term that may use it.
    Let(Term, Term),
    /// A function that waits for its argument, to pass it on in another form. It is never part of a proof.
    Adapted(Term, Adapter<'s>),
}

/// The hypotheses that Dyckhoff's calculus makes from `f`.
#[derive(Clone, Copy)]
pub(super) enum Adapter<'s> {
    /// `\x y. f (x, y)`.
    Curried,
    /// `\y. f (x, y)`, for this `x`.
    Second(Term),
    /// `\x. f (inl x)`.
    Left,
    /// `\y. f (inr y)`.
    Right,
    /// `\y. f (\x. y)`, where `x` has this type.
    Constant(Formula<'s>),
}

#[derive(Clone, Copy)]
pub(super) struct Node<'s> {
    pub(super) kind: Kind<'s>,
    pub(super) formula: Formula<'s>,
    /// Its number of rules, with nothing shared.
    pub(super) size: u64,
}

#[derive(Default)]
pub(super) struct Terms<'s>(pub(super) Vec<Node<'s>>);

impl<'s> std::ops::Index<Term> for Terms<'s> {
    type Output = Node<'s>;

    fn index(&self, term: Term) -> &Node<'s> {
        &self.0[term.0]
    }
}

impl Kind<'_> {
    /// The terms that are written inside it.
    pub(super) fn parts(self) -> impl Iterator<Item = Term> {
        let (step, parts) = match self {
            Kind::Variable => (None, [None, None]),
            Kind::Step(step) => (Some(step), [None, None]),
            Kind::Adapted(function, Adapter::Second(first)) => (None, [Some(function), Some(first)]),
            Kind::Scope(_, part) | Kind::Let(_, part) | Kind::Adapted(part, _) => (None, [Some(part), None]),
        };
        step.into_iter().flat_map(AnyStep::premises).chain(parts.into_iter().flatten())
    }
}

impl<'s> Terms<'s> {
    pub(super) fn add(&mut self, kind: Kind<'s>, formula: Formula<'s>) -> Term {
        let own = u64::from(!matches!(kind, Kind::Scope(..) | Kind::Let(..)));
        let size = kind.parts().fold(own, |size, part| size.saturating_add(self[part].size));
        self.0.push(Node { kind, formula, size });
        Term(self.0.len() - 1)
    }

    pub(super) fn variable(&mut self, formula: Formula<'s>) -> Term {
        self.add(Kind::Variable, formula)
    }

    pub(super) fn step(&mut self, step: impl Into<AnyStep<Term>>, formula: Formula<'s>) -> Term {
        self.add(Kind::Step(step.into()), formula)
    }

    pub(super) fn scope(&mut self, variable: Term, body: Term) -> Term {
        self.add(Kind::Scope(variable, body), self[body].formula)
    }

    /// `term` in a form that can be part of a proof.
    pub(super) fn value(&mut self, term: Term, budget: &Budget) -> Result<Term, Exceeded> {
        let Node { kind: Kind::Adapted(..), formula, .. } = self[term] else { return Ok(term) };
        let variable = self.variable(sides(formula)[0]);
        let call = self.call(term, variable, budget)?;
        let body = budget.deeper(|| self.value(call, budget))?;
        self.function(variable, body, formula, budget)
    }

    /// `\variable. body`, or just `f` for `\x. f x`.
    pub(super) fn function(
        &mut self,
        variable: Term,
        body: Term,
        formula: Formula<'s>,
        budget: &Budget,
    ) -> Result<Term, Exceeded> {
        if let Kind::Step(AnyStep::Paper(Step::App(function, argument))) = self[body].kind
            && argument == variable
            && !self.uses(function, variable, budget)?
        {
            return Ok(function);
        }
        let body = self.scope(variable, body);
        Ok(self.step(Step::Lam(body), formula))
    }

    /// `function argument`, where the argument is a [value](Self::value).
    pub(super) fn call(&mut self, mut function: Term, mut argument: Term, budget: &Budget) -> Result<Term, Exceeded> {
        let result = sides(self[function].formula)[1];
        while let Kind::Adapted(inner, adapter) = self[function].kind {
            budget.spend(STEPS_TO_LOOK)?;
            let wanted = sides(self[inner].formula)[0];
            argument = match adapter {
                Adapter::Curried => return Ok(self.add(Kind::Adapted(inner, Adapter::Second(argument)), result)),
                Adapter::Second(first) => self.step(DataStep::Pair(first, argument), wanted),
                Adapter::Left => self.step(Step::Inl(argument), wanted),
                Adapter::Right => self.step(Step::Inr(argument), wanted),
                Adapter::Constant(formula) => {
                    let unused = self.variable(formula);
                    self.function(unused, argument, wanted, budget)?
                }
            };
            function = inner;
        }
        Ok(self.step(Step::App(function, argument), result))
    }

    /// A case analysis, with one `absurd` if both branches have one.
    pub(super) fn case(&mut self, subject: Term, [(x, left), (y, right)]: [(Term, Term); 2]) -> Term {
        let formula = self[left].formula;
        if let (Some(left), Some(right)) = (self.under_absurd(left), self.under_absurd(right)) {
            let falsity = self.case(subject, [(x, left), (y, right)]);
            return self.step(DataStep::Absurd(falsity), formula);
        }
        let step = Step::Case(subject, self.scope(x, left), self.scope(y, right));
        self.step(step, formula)
    }

    /// A proof of `goal` from one of `bot`.
    pub(super) fn absurd(&mut self, falsity: Term, goal: Formula<'s>) -> Term {
        if self[falsity].formula == goal { falsity } else { self.step(DataStep::Absurd(falsity), goal) }
    }

    pub(super) fn under_absurd(&self, term: Term) -> Option<Term> {
        if let Kind::Step(AnyStep::Data(DataStep::Absurd(falsity))) = self[term].kind { Some(falsity) } else { None }
    }

    pub(super) fn uses(&self, term: Term, variable: Term, budget: &Budget) -> Result<bool, Exceeded> {
        let (mut pending, mut seen) = (vec![term], FxHashSet::default());
        while let Some(term) = pending.pop() {
            budget.spend(STEPS_TO_LOOK)?;
            if term == variable {
                return Ok(true);
            } else if term > variable && seen.insert(term) {
                pending.extend(self[term].kind.parts());
            }
        }
        Ok(false)
    }
}

pub(super) fn sides(formula: Formula<'_>) -> [Formula<'_>; 2] {
    formula.operands().expect("the search takes apart only formulas with a connective")
}
