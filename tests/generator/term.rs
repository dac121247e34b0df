//! Types and terms that own their parts. They are small, so recursion is safe.

use std::rc::Rc;

use tdpe_checker::{Kernel, Refusal, Typed};
use tdpe_core::{AnyShape, AnyStep, Context, DataStep, Formula, Rule, Step, Store};

#[derive(Clone, PartialEq, Eq)]
pub enum Type {
    /// `bot` is the atom of that name.
    Atom(Rc<str>),
    Sum(Rc<Type>, Rc<Type>),
    Arrow(Rc<Type>, Rc<Type>),
    Product(Rc<Type>, Rc<Type>),
    Unit,
    Nat,
}

impl Type {
    pub fn bot() -> Type {
        Type::Atom("bot".into())
    }

    pub fn or(self, right: Type) -> Type {
        Type::Sum(self.into(), right.into())
    }

    pub fn and(self, right: Type) -> Type {
        Type::Product(self.into(), right.into())
    }

    pub fn bool() -> Type {
        Type::Unit.or(Type::Unit)
    }

    pub fn to(self, result: Type) -> Type {
        Type::Arrow(self.into(), result.into())
    }

    pub fn of(formula: Formula<'_>) -> Type {
        match formula.any_shape() {
            AnyShape::Bot => Type::bot(),
            AnyShape::Atom(name) => Type::Atom(name.into()),
            AnyShape::Sum(left, right) => Type::of(left).or(Type::of(right)),
            AnyShape::Arrow(from, to) => Type::of(from).to(Type::of(to)),
            AnyShape::Product(left, right) => Type::of(left).and(Type::of(right)),
            AnyShape::Unit => Type::Unit,
            AnyShape::Nat => Type::Nat,
        }
    }

    pub fn build<'s>(&self, store: &'s Store<'s>) -> Formula<'s> {
        match self {
            Type::Atom(name) => store.atom(name),
            Type::Sum(left, right) => store.sum(left.build(store), right.build(store)),
            Type::Arrow(from, to) => store.arrow(from.build(store), to.build(store)),
            Type::Product(left, right) => store.product(left.build(store), right.build(store)),
            Type::Unit => store.unit(),
            Type::Nat => store.nat(),
        }
    }
}

/// A rule with its premises, and the type that they leave open: the other side of an injection, the
/// hypothesis that `lam` or `shift` binds, or the type of an `absurd`. A `wkn` is a single one.
#[derive(Clone)]
pub struct Term(Rc<AnyStep<Term>>, Option<Type>);

impl Term {
    pub fn new(step: impl Into<AnyStep<Term>>) -> Term {
        Term(Rc::new(step.into()), None)
    }

    pub fn with(step: impl Into<AnyStep<Term>>, open: Type) -> Term {
        Term(Rc::new(step.into()), Some(open))
    }

    pub fn variable(index: usize) -> Term {
        Term::new(Step::Hyp).weakened(index)
    }

    pub fn weakened(self, times: usize) -> Term {
        (0..times).fold(self, |term, _| Term::new(Step::Wkn(term)))
    }

    fn step(&self) -> AnyStep<Term> {
        (*self.0).clone()
    }

    pub fn of(typed: Typed<'_>) -> Term {
        let step = || typed.any_step().map(Term::of);
        match (typed.any_step(), typed.formula().operands()) {
            (AnyStep::Paper(Step::Wkn(operand)), _) => Term::of(operand).weakened(typed.weakenings()),
            (AnyStep::Paper(Step::Inl(_)), Some([_, open]))
            | (AnyStep::Paper(Step::Inr(_) | Step::Lam(_)), Some([open, _])) => Term::with(step(), Type::of(open)),
            (AnyStep::Paper(Step::Shift(body)), _) => {
                Term::with(step(), Type::of(typed.formula()).to(Type::of(body.formula())))
            }
            (AnyStep::Data(DataStep::Absurd(_)), _) => Term::with(step(), Type::of(typed.formula())),
            _ => Term::new(step()),
        }
    }

    pub fn build<'s>(&self, kernel: Kernel<'s>, context: Context<'s>) -> Result<Typed<'s>, Refusal> {
        let store = kernel.store();
        let open = || self.1.as_ref().expect("this rule records a type").build(store);
        let here = |term: &Term| term.build(kernel, context);
        let under = |term: &Term, bound| term.build(kernel, store.extend(context, bound));
        let step = match &*self.0 {
            AnyStep::Paper(step) => step,
            AnyStep::Data(DataStep::Pair(p, q)) => return kernel.pair(here(p)?, here(q)?),
            AnyStep::Data(DataStep::Fst(p)) => return kernel.fst(here(p)?),
            AnyStep::Data(DataStep::Snd(p)) => return kernel.snd(here(p)?),
            AnyStep::Data(DataStep::Unit) => return kernel.unit(context),
            AnyStep::Data(DataStep::Absurd(p)) => return kernel.absurd(here(p)?, open()),
            AnyStep::Data(DataStep::Numeral(n)) => return kernel.numeral(*n, context),
            AnyStep::Data(DataStep::Operator(op, p, q)) => return kernel.operator(*op, here(p)?, here(q)?),
            AnyStep::Data(DataStep::Natrec(n, z, s)) => return kernel.natrec(here(n)?, here(z)?, here(s)?),
        };
        match step {
            Step::Hyp => kernel.hyp(context),
            Step::Wkn(p) => kernel.wkn(p.build(kernel, context.oldest(context.len().saturating_sub(1)))?, context),
            Step::Inl(p) => kernel.inl(here(p)?, open()),
            Step::Inr(p) => kernel.inr(open(), here(p)?),
            Step::Case(p, q, r) => {
                let subject = here(p)?;
                match subject.formula().any_shape() {
                    AnyShape::Sum(left, right) => kernel.case(subject, under(q, left)?, under(r, right)?),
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
            AnyStep::Paper(Step::Wkn(operand)) => operand.is_variable(),
            step => step.rule() == Rule::Hyp,
        }
    }

    /// Whether the premise at this position has one more hypothesis than the conclusion.
    fn binds(&self, position: usize) -> bool {
        self.0.rule().binds(position)
    }

    fn with_premise(&self, position: usize, premise: &Term) -> Term {
        let mut positions = 0..;
        let step = self.step().map(|old| if positions.next() == Some(position) { premise.clone() } else { old });
        Term(step.into(), self.1.clone())
    }

    /// The same term in a context without hypothesis `index`, unless it uses that one.
    pub fn without(&self, index: usize) -> Option<Term> {
        match self.step() {
            AnyStep::Paper(Step::Hyp) => (index > 0).then(|| self.clone()),
            AnyStep::Paper(Step::Wkn(operand)) if index == 0 => Some(operand),
            AnyStep::Paper(Step::Wkn(operand)) => Some(operand.without(index - 1)?.weakened(1)),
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
                AnyStep::Paper(Step::Wkn(_)) => parts.extend(within.map(|part| part.weakened(1))),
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
            let hypotheses = hypotheses + usize::from(self.binds(position)) - usize::from(self.0.rule() == Rule::Wkn);
            smaller.extend(premise.smaller(hypotheses).iter().map(|premise| self.with_premise(position, premise)));
        }
        smaller
    }
}
