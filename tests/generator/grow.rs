//! Grows a term from its type.
//!
//! Code stays live because most nodes are calls of hypotheses, a hypothesis that is not yet used is strongly
//! preferred, and the type of what a redex binds is chosen to be of use for the goal.

use std::cell::Cell;
use std::rc::Rc;

use quickcheck::{Arbitrary, Gen};
use tdpe_core::Annotation::{self, One, Zero};
use tdpe_core::{Answer, Step};

use super::Sample;
use super::data::DataMove;
use super::term::{Term, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Paper,
    Whole,
}

/// `N` terms of one random judgment.
pub fn samples<const N: usize>(random: &mut Gen, language: Language) -> [Sample; N] {
    loop {
        let mut grower = Grower { random, language, answer: Type::bot(), atoms: vec![Type::bot()], fuel: 0 };
        let answer = if language == Language::Whole { grower.add_data() } else { Answer::Bot };
        let (context, annotation, formula) = grower.judgment();
        let hypotheses = context.iter().cloned().map(|formula| Hypothesis::new(formula, 1)).collect();
        let scope = Scope { hypotheses, annotation };
        let terms = (0..N).map_while(|_| {
            let most = grower.random.size();
            let size = most / 6 + grower.below(most - most / 6 + 1);
            grower.fuel = 40 * (size + 1);
            let term = grower.term(&scope, &formula, size + SEARCH)?;
            Some(Sample { context: context.clone(), annotation, formula: formula.clone(), answer, term })
        });
        // Some judgments have no term.
        if let Ok(samples) = terms.collect::<Vec<_>>().try_into() {
            return samples;
        }
    }
}

/// Sizes up to this one only bound the depth of a search for any term at all.
pub(super) const SEARCH: usize = 3;

#[derive(Clone)]
struct Hypothesis {
    formula: Type,
    /// How many more uses would be welcome.
    wanted: Rc<Cell<usize>>,
}

impl Hypothesis {
    fn new(formula: Type, wanted: usize) -> Self {
        Hypothesis { formula, wanted: Rc::new(Cell::new(wanted)) }
    }
}

#[derive(Clone)]
pub(super) struct Scope {
    /// Oldest first.
    hypotheses: Vec<Hypothesis>,
    annotation: Annotation,
}

impl Scope {
    pub(super) fn with(&self, formula: &Type, wanted: usize) -> Scope {
        let mut scope = self.clone();
        scope.hypotheses.push(Hypothesis::new(formula.clone(), wanted));
        scope
    }
}

#[derive(Clone, Copy)]
enum Move {
    /// Apply the hypothesis with this index to so many arguments, which gives the goal.
    Call(usize, usize),
    /// The same, which gives a sum to take apart.
    Split(usize, usize),
    Introduce,
    /// Apply any function, often a `lam`.
    Apply,
    /// Take any sum apart, often an injection.
    Case,
    Reset,
    Shift,
    Weaken,
    Data(DataMove),
}

pub(super) struct Grower<'g> {
    pub(super) random: &'g mut Gen,
    language: Language,
    pub(super) answer: Type,
    pub(super) atoms: Vec<Type>,
    /// Bounds the backtracking.
    fuel: usize,
}

impl Grower<'_> {
    /// `usize::arbitrary` favours the extremes, and `choose` is uniform.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        *self.random.choose(&(0..bound).collect::<Vec<_>>()).expect("the bound is positive")
    }

    fn formula(&mut self, depth: usize) -> Type {
        let products = if self.language == Language::Whole { 2 } else { 0 };
        match self.below(if depth == 0 { 1 } else { 7 + products }) {
            0..2 => self.random.choose(&self.atoms).expect("bot is an atom").clone(),
            2..4 => self.formula(depth - 1).or(self.formula(depth - 1)),
            4..7 => self.formula(depth - 1).to(self.formula(depth - 1)),
            _ => self.formula(depth - 1).and(self.formula(depth - 1)),
        }
    }

    fn judgment(&mut self) -> (Vec<Type>, Annotation, Type) {
        for name in ["a", "b"].into_iter().take(self.below(3)) {
            self.atoms.extend([Type::Atom(name.into()), Type::bot()]);
        }
        let mut context: Vec<_> = (0..=self.below(3)).map(|_| self.formula(2)).collect();
        // Something to start from, and something to wrap round it, so that normal forms record what was evaluated.
        let mut useful = vec![self.answer.clone(), self.formula(0), self.formula(0).to(self.answer.clone())];
        useful.push(self.formula(0).to(self.formula(0).to(self.formula(0))));
        for formula in useful {
            if self.below(4) > 0 {
                context.insert(self.below(context.len() + 1), formula);
            }
        }
        let depth = self.below(3);
        let mut formula = self.formula(depth);
        let open = if bool::arbitrary(self.random) { 0 } else { 1 + self.below(context.len()) };
        for hypothesis in context.drain(open..).rev() {
            formula = hypothesis.to(formula);
        }
        (context, if self.below(3) == 0 { One } else { Zero }, formula)
    }

    fn moves(&self, scope: &Scope, goal: &Type, size: usize) -> Vec<(Move, usize)> {
        let growing = size > SEARCH;
        let mut moves = Vec::new();
        for (index, hypothesis) in scope.hypotheses.iter().rev().enumerate() {
            let favour = if hypothesis.wanted.get() > 0 { 6 } else { 1 };
            let mut result = &hypothesis.formula;
            for arguments in 0.. {
                // A variable would waste the size that is left, and a call would prolong a search.
                let weight = match (growing, arguments) {
                    (true, 0) => usize::from(size < SEARCH + 3),
                    (true, _) => 4,
                    (false, 0) => 40,
                    (false, _) => 3 * usize::from(size > 0),
                };
                if result == goal {
                    moves.push((Move::Call(index, arguments), weight * favour));
                } else if matches!(result, Type::Sum(..)) && size > 0 {
                    moves.push((Move::Split(index, arguments), favour));
                } else if matches!(result, Type::Product(..)) && size > 0 {
                    moves.push((Move::Data(DataMove::Unpack(index, arguments)), 2 * favour));
                }
                let Type::Arrow(_, rest) = result else { break };
                result = rest;
            }
        }
        match goal {
            Type::Atom(_) | Type::Product(..) | Type::Unit | Type::Nat => {}
            Type::Sum(..) => moves.push((Move::Introduce, 16)),
            // The longer the type, the less a redex is wanted, since its parts would have longer types still.
            Type::Arrow(_, to) if matches!(**to, Type::Arrow(..)) => moves.push((Move::Introduce, 400)),
            Type::Arrow(..) => moves.push((Move::Introduce, 80)),
        }
        if growing {
            let reset = if scope.annotation == Zero { 24 } else { 4 };
            moves.extend([(Move::Apply, 7), (Move::Case, 2)]);
            moves.extend((*goal == self.answer).then_some((Move::Reset, reset)));
            moves.extend((scope.annotation == One).then_some((Move::Shift, 10)));
            moves.extend((scope.hypotheses.len() > 1).then_some((Move::Weaken, 2)));
        }
        if self.language == Language::Whole {
            moves.extend(DataMove::all(goal, size).map(|(chosen, weight)| (Move::Data(chosen), weight)));
        }
        moves.retain(|&(_, weight)| weight > 0);
        moves
    }

    pub(super) fn term(&mut self, scope: &Scope, goal: &Type, size: usize) -> Option<Term> {
        let mut moves = self.moves(scope, goal, size);
        for _ in 0..moves.len().min(3) {
            self.fuel = self.fuel.checked_sub(1)?;
            let mut ticket = self.below(moves.iter().map(|(_, weight)| weight).sum());
            let drawn =
                moves.iter().position(|&(_, weight)| ticket.checked_sub(weight).map(|rest| ticket = rest).is_none());
            if let Some(term) = self.play(moves.swap_remove(drawn?).0, scope, goal, size) {
                return Some(term);
            }
        }
        if size > SEARCH { self.term(scope, goal, SEARCH) } else { None }
    }

    /// Divides what is left of `size`, after one rule, among `count` premises.
    pub(super) fn share(&mut self, size: usize, count: usize) -> Vec<usize> {
        let mut shares = vec![size.saturating_sub(1).min(SEARCH); count];
        for _ in (SEARCH + 1..size).filter(|_| count > 0) {
            shares[self.below(count)] += 1;
        }
        shares
    }

    fn play(&mut self, chosen: Move, scope: &Scope, goal: &Type, size: usize) -> Option<Term> {
        let rest = size.saturating_sub(1);
        Some(match (chosen, goal) {
            (Move::Call(index, arguments), _) => self.call(scope, index, arguments, size)?.0,
            (Move::Split(index, arguments), _) => {
                let subject_size = if arguments == 0 { 0 } else { self.share(size, 3)[0] };
                let (subject, sum) = self.call(scope, index, arguments, subject_size)?;
                self.case(scope, subject, &sum, goal, size - subject_size.saturating_sub(SEARCH))?
            }
            (Move::Introduce, Type::Arrow(from, to)) => {
                Term::with(Step::Lam(self.term(&scope.with(from, 1), to, size)?), Type::clone(from))
            }
            (Move::Introduce, Type::Sum(left, right)) => match bool::arbitrary(self.random) {
                true => Term::with(Step::Inl(self.term(scope, left, size)?), Type::clone(right)),
                false => Term::with(Step::Inr(self.term(scope, right, size)?), Type::clone(left)),
            },
            (Move::Introduce, _) => return None,
            (Move::Data(chosen), _) => self.play_data(chosen, scope, goal, size)?,
            (Move::Apply, _) => {
                let (from, shares) = (self.useful(goal), self.share(size, 2));
                let argument = self.term(scope, &from, shares[0])?;
                Term::new(Step::App(self.term(scope, &from.to(goal.clone()), shares[1])?, argument))
            }
            (Move::Case, _) => {
                let (sum, subject_size) = (self.useful(goal).or(self.useful(goal)), self.share(size, 3)[0]);
                let subject = self.term(scope, &sum, subject_size)?;
                self.case(scope, subject, &sum, goal, size + SEARCH - subject_size)?
            }
            (Move::Reset, _) => {
                Term::new(Step::Reset(self.term(&Scope { annotation: One, ..scope.clone() }, goal, rest)?))
            }
            (Move::Shift, _) => {
                let continuation = goal.clone().to(self.answer.clone());
                let inner = scope.with(&continuation, self.below(4));
                Term::with(Step::Shift(self.term(&inner, &self.answer.clone(), rest)?), continuation)
            }
            (Move::Weaken, _) => {
                let (dropped, mut inner) = (1 + self.below(2), scope.clone());
                inner.hypotheses.truncate(scope.hypotheses.len() - dropped);
                self.term(&inner, goal, rest)?.weakened(dropped)
            }
        })
    }

    /// A type whose terms are likely to be of use on the way to `goal`.
    pub(super) fn useful(&mut self, goal: &Type) -> Type {
        match self.below(6) {
            0 | 1 => goal.clone(),
            2 | 3 => self.formula(1).to(goal.clone()),
            _ => self.formula(1),
        }
    }

    /// The call and its type.
    pub(super) fn call(&mut self, scope: &Scope, index: usize, arguments: usize, size: usize) -> Option<(Term, Type)> {
        let Hypothesis { formula, wanted } = scope.hypotheses.iter().nth_back(index)?;
        wanted.set(wanted.get().saturating_sub(1));
        let (mut term, mut result) = (Term::variable(index), formula);
        for share in self.share(size, arguments) {
            let Type::Arrow(from, to) = result else { return None };
            term = Term::new(Step::App(term, self.term(scope, from, share)?));
            result = to;
        }
        Some((term, result.clone()))
    }

    pub(super) fn case(&mut self, scope: &Scope, subject: Term, sum: &Type, goal: &Type, size: usize) -> Option<Term> {
        let Type::Sum(left, right) = sum else { return None };
        let shares = self.share(size, 2);
        let left = self.term(&scope.with(left, 1), goal, shares[0])?;
        Some(Term::new(Step::Case(subject, left, self.term(&scope.with(right, 1), goal, shares[1])?)))
    }
}
