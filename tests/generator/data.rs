//! The moves that grow pairs, unit, falsity and numbers.

use quickcheck::Arbitrary;
use tdpe_core::{Answer, DataStep, Operator, Step};

use super::grow::{Grower, SEARCH, Scope};
use super::term::{Term, Type};

#[derive(Clone, Copy)]
pub(super) enum DataMove {
    /// Apply the hypothesis with this index to so many arguments, which gives a pair to take a component of.
    Unpack(usize, usize),
    Introduce,
    /// Take a component of any product, often a pair.
    Project,
    Arithmetic,
    /// Branch on a comparison.
    Test,
    Absurd,
    Natrec,
}

impl DataMove {
    /// The moves that need no hypothesis, with their weights.
    pub(super) fn all(goal: &Type, size: usize) -> impl Iterator<Item = (DataMove, usize)> {
        let growing = usize::from(size > SEARCH);
        let introduce = match goal {
            Type::Product(..) => 30,
            Type::Unit | Type::Nat => [30, 1][growing],
            Type::Atom(_) | Type::Sum(..) | Type::Arrow(..) => 0,
        };
        let arithmetic = if *goal == Type::Nat { 24 * growing } else { 0 };
        let others = [(Self::Project, 2), (Self::Test, 3), (Self::Absurd, 3), (Self::Natrec, 4)];
        let others = others.into_iter().map(move |(chosen, weight)| (chosen, weight * growing));
        others.chain([(Self::Introduce, introduce), (Self::Arithmetic, arithmetic)])
    }
}

impl Grower<'_> {
    /// Chooses the answer type, and the new types to use. A third of the samples have no `nat` in their judgment.
    pub(super) fn add_data(&mut self) -> Answer {
        self.atoms.push(if bool::arbitrary(self.random) { Type::Unit } else { Type::bool() });
        let choice = self.below(3);
        self.atoms.extend(std::iter::repeat_n(Type::Nat, 2 * choice));
        if choice < 2 {
            return Answer::Bot;
        }
        self.answer = Type::Nat;
        Answer::Nat
    }

    pub(super) fn play_data(&mut self, chosen: DataMove, scope: &Scope, goal: &Type, size: usize) -> Option<Term> {
        let (rest, has_numbers) = (size.saturating_sub(1), self.atoms.contains(&Type::Nat));
        Some(match (chosen, goal) {
            (DataMove::Unpack(index, arguments), _) => {
                let shares = self.share(size, 2);
                let (pair, Type::Product(left, right)) = self.call(scope, index, arguments, shares[0])? else {
                    return None;
                };
                let is_first = *left == *goal || *right != *goal && bool::arbitrary(self.random);
                let (component, formula) = (project(is_first, pair), if is_first { left } else { right });
                if *formula == *goal {
                    return Some(component);
                }
                let body = self.term(&scope.with(&formula, 1), goal, shares[1])?;
                Term::new(Step::App(Term::with(Step::Lam(body), Type::clone(&formula)), component))
            }
            (DataMove::Introduce, Type::Product(left, right)) => {
                let shares = self.share(size + 1, 2);
                Term::new(DataStep::Pair(self.term(scope, left, shares[0])?, self.term(scope, right, shares[1])?))
            }
            (DataMove::Introduce, Type::Unit) => Term::new(DataStep::Unit),
            (DataMove::Introduce, _) => self.numeral(),
            (DataMove::Project, _) => {
                let (is_first, other) = (bool::arbitrary(self.random), self.useful(goal));
                let product = if is_first { goal.clone().and(other) } else { other.and(goal.clone()) };
                project(is_first, self.term(scope, &product, rest)?)
            }
            (DataMove::Arithmetic, _) => self.operation(&[Operator::Add, Operator::Sub, Operator::Mul], scope, size)?,
            (DataMove::Test, _) if has_numbers => {
                let subject = self.operation(&[Operator::Eq, Operator::Le], scope, SEARCH + 1)?;
                if *goal == Type::bool() { subject } else { self.case(scope, subject, &Type::bool(), goal, size)? }
            }
            (DataMove::Absurd, _) => Term::with(DataStep::Absurd(self.term(scope, &Type::bot(), rest)?), goal.clone()),
            (DataMove::Natrec, _) if has_numbers => {
                // Counts stay small, since each round may resume a continuation twice.
                let mut count = self.term(scope, &Type::Nat, SEARCH)?;
                if self.below(3) == 0 {
                    let mut operands = [count, Term::new(DataStep::Numeral(self.below(3) as u64))];
                    operands.rotate_left(self.below(2));
                    let [left, right] = operands;
                    count = Term::new(DataStep::Operator(Operator::Add, left, right));
                }
                let (shares, step) = (self.share(size, 2), Type::Nat.to(goal.clone().to(goal.clone())));
                Term::new(DataStep::Natrec(
                    count,
                    self.term(scope, goal, shares[0])?,
                    self.term(scope, &step, shares[1])?,
                ))
            }
            (DataMove::Test | DataMove::Natrec, _) => return None,
        })
    }

    fn numeral(&mut self) -> Term {
        Term::new(DataStep::Numeral(self.below(4) as u64))
    }

    fn operation(&mut self, operators: &[Operator], scope: &Scope, size: usize) -> Option<Term> {
        let (operator, shares) = (*self.random.choose(operators)?, self.share(size, 2));
        let left = self.term(scope, &Type::Nat, shares[0])?;
        Some(Term::new(DataStep::Operator(operator, left, self.term(scope, &Type::Nat, shares[1])?)))
    }
}

fn project(is_first: bool, pair: Term) -> Term {
    Term::new(if is_first { DataStep::Fst(pair) } else { DataStep::Snd(pair) })
}
