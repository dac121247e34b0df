//! Types and terms that own their parts. They are small, so recursion is safe.

use std::rc::Rc;

use tdpe_checker::{Kernel, Refusal, Typed};
use tdpe_core::{Context, Formula, Shape, Step, Store};

#[derive(Clone, PartialEq, Eq)]
pub enum Type {
    /// `bot` is the atom of that name.
    Atom(Rc<str>),
    Sum(Rc<Type>, Rc<Type>),
    Arrow(Rc<Type>, Rc<Type>),
}

impl Type {
    pub fn bot() -> Type {
        Type::Atom("bot".into())
    }

    pub fn or(self, right: Type) -> Type {
        Type::Sum(self.into(), right.into())
    }

    pub fn to(self, result: Type) -> Type {
        Type::Arrow(self.into(), result.into())
    }

    pub fn of(formula: Formula<'_>) -> Type {
        match formula.shape() {
            Shape::Bot => Type::bot(),
            Shape::Atom(name) => Type::Atom(name.into()),
            Shape::Sum(left, right) => Type::of(left).or(Type::of(right)),
            Shape::Arrow(from, to) => Type::of(from).to(Type::of(to)),
        }
    }

    pub fn build<'s>(&self, store: &'s Store<'s>) -> Formula<'s> {
        match self {
            Type::Atom(name) => store.atom(name),
            Type::Sum(left, right) => store.sum(left.build(store), right.build(store)),
            Type::Arrow(from, to) => store.arrow(from.build(store), to.build(store)),
        }
    }
}

/// A rule with its premises, and the type that they leave open: the other side of an injection, or the
/// hypothesis that `lam` or `shift` binds. A `wkn` is a single one.
#[derive(Clone)]
pub struct Term(Rc<Step<Term>>, Option<Type>);

impl Term {
    pub fn new(step: Step<Term>) -> Term {
        Term(step.into(), None)
    }

    pub fn with(step: Step<Term>, open: Type) -> Term {
        Term(step.into(), Some(open))
    }

    pub fn variable(index: usize) -> Term {
        Term::new(Step::Hyp).weakened(index)
    }

    pub fn weakened(self, times: usize) -> Term {
        (0..times).fold(self, |term, _| Term::new(Step::Wkn(term)))
    }

    fn step(&self) -> Step<Term> {
        (*self.0).clone()
    }

    pub fn of(typed: Typed<'_>) -> Term {
        let step = || typed.step().map(Term::of);
        match (typed.step(), typed.formula().shape()) {
            (Step::Wkn(operand), _) => Term::of(operand).weakened(typed.weakenings()),
            (Step::Inl(_), Shape::Sum(_, open))
            | (Step::Inr(_), Shape::Sum(open, _))
            | (Step::Lam(_), Shape::Arrow(open, _)) => Term::with(step(), Type::of(open)),
            (Step::Shift(_), _) => Term::with(step(), Type::of(typed.formula()).to(Type::bot())),
            _ => Term::new(step()),
        }
    }

    pub fn build<'s>(&self, kernel: Kernel<'s>, context: Context<'s>) -> Result<Typed<'s>, Refusal> {
        let store = kernel.store();
        let open = || self.1.as_ref().expect("this rule records a type").build(store);
        let here = |term: &Term| term.build(kernel, context);
        let under = |term: &Term, bound| term.build(kernel, store.extend(context, bound));
        match &*self.0 {
            Step::Hyp => kernel.hyp(context),
            Step::Wkn(p) => kernel.wkn(p.build(kernel, context.oldest(context.len().saturating_sub(1)))?, context),
            Step::Inl(p) => kernel.inl(here(p)?, open()),
            Step::Inr(p) => kernel.inr(open(), here(p)?),
            Step::Case(p, q, r) => {
                let subject = here(p)?;
                match subject.formula().shape() {
                    Shape::Sum(left, right) => kernel.case(subject, under(q, left)?, under(r, right)?),
                    // The kernel words the refusal.
                    _ => kernel.case(subject, subject, subject),
                }
            }
            Step::Lam(p) => kernel.lam(under(p, open())?),
            Step::App(p, q) => kernel.app(here(p)?, here(q)?),
            Step::Reset(p) => kernel.reset(here(p)?),
            Step::Shift(p) => kernel.shift(under(p, open())?),
        }
    }

    fn is_variable(&self) -> bool {
        match &*self.0 {
            Step::Wkn(operand) => operand.is_variable(),
            step => matches!(step, Step::Hyp),
        }
    }

    /// Whether the premise at this position has one more hypothesis than the conclusion.
    fn binds(&self, position: usize) -> bool {
        matches!((&*self.0, position), (Step::Lam(_) | Step::Shift(_), _) | (Step::Case(..), 1..))
    }

    fn with_premise(&self, position: usize, premise: &Term) -> Term {
        let mut positions = 0..;
        let step = self.step().map(|old| if positions.next() == Some(position) { premise.clone() } else { old });
        Term(step.into(), self.1.clone())
    }

    /// The same term in a context without hypothesis `index`, unless it uses that one.
    pub fn without(&self, index: usize) -> Option<Term> {
        match self.step() {
            Step::Hyp => (index > 0).then(|| self.clone()),
            Step::Wkn(operand) if index == 0 => Some(operand),
            Step::Wkn(operand) => Some(operand.without(index - 1)?.weakened(1)),
            step => step.premises().enumerate().try_fold(self.clone(), |term, (position, premise)| {
                Some(term.with_premise(position, &premise.without(index + usize::from(self.binds(position)))?))
            }),
        }
    }

    /// The terms within this one that make sense in its context.
    fn parts(&self) -> Vec<Term> {
        let mut parts = Vec::new();
        for (position, premise) in self.step().premises().enumerate() {
            let within = premise.parts().into_iter();
            match *self.0 {
                Step::Wkn(_) => parts.extend(within.map(|part| part.weakened(1))),
                _ if self.binds(position) => parts.extend(within.chain([premise]).filter_map(|part| part.without(0))),
                _ => parts.extend(within.chain([premise])),
            }
        }
        parts.retain(|part| !part.is_variable());
        parts
    }

    /// Every way to replace one subterm by a variable or by a part of itself. Most are ill typed.
    pub fn smaller(&self, hypotheses: usize) -> Vec<Term> {
        if self.is_variable() {
            return Vec::new();
        }
        let mut smaller: Vec<_> = (0..hypotheses).map(Term::variable).chain(self.parts()).collect();
        for (position, premise) in self.step().premises().enumerate() {
            let hypotheses =
                hypotheses + usize::from(self.binds(position)) - usize::from(matches!(*self.0, Step::Wkn(_)));
            smaller.extend(premise.smaller(hypotheses).iter().map(|premise| self.with_premise(position, premise)));
        }
        smaller
    }
}
