//! Evaluation of pairs, unit, falsity and numbers. As in `evaluation`, each rule is one function.
//!
//! Operands go from left to right, and each is made in the world where the value before it arrives.

use std::rc::Rc;

use tdpe_core::Annotation::One;
use tdpe_core::{AnyStep, DataStep, Operator};

use super::answer::Answer;
use super::evaluation::Origin;
use super::forcing::{Computation, Continuation, Structure, Value};
use super::recursion::Recursion;
use super::term::{Side, Term};
use crate::trusted::basis::Order;

/// What evaluation asks of answers and of the values of atoms, which are built in worlds `W`.
pub(crate) trait Atom<W>: Clone + 'static {
    /// Takes an answer at annotation 1 to one at annotation 0.
    fn meta_reset(self, world: W) -> Self;

    /// Takes a value of `bot` to an answer.
    fn explode(self, world: W) -> Self;

    fn number(n: u64) -> Self;

    fn known(&self) -> Option<u64>;

    /// `+`, `-` or `*` with an unknown operand.
    fn arithmetic(operator: Operator, operands: [Self; 2], world: W) -> Self;

    /// `e` and `c`, if this is an unknown `e + c` or `c + e` with `c` known.
    fn peel(&self) -> Option<(Self, u64)>;
}

impl<M: Structure> Origin<M> {
    pub(super) fn data_rule(&self, node: &Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        let AnyStep::Data(step) = node.step() else { unreachable!("the paper's rules are in `paper_rule`") };
        match step {
            DataStep::Pair(p, q) => self.pair(p, q.clone(), w, k),
            DataStep::Fst(p) => self.project(Side::Left, p, w, k),
            DataStep::Snd(p) => self.project(Side::Right, p, w, k),
            DataStep::Unit => k.resume(w, Value::Unit),
            DataStep::Absurd(p) => self.absurd(p, w),
            DataStep::Numeral(n) => k.resume(w, Value::Atom(Atom::number(n))),
            DataStep::Operator(operator, p, q) => self.operator(operator, p, q.clone(), w, k),
            DataStep::Natrec(..) => self.natrec(node.clone(), w, k),
        }
    }

    /// By name nothing is run, so both components are made where the pair is.
    fn pair(&self, p: &Term, q: Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        let origin = self.clone();
        self.pass(p, w, move |w, first| {
            let (origin, k) =
                (if origin.mode.order == Order::ByValue { origin.made_in(w) } else { origin.clone() }, k.clone());
            origin.pass(&q, w, move |w, second| k.resume(w, Value::pair(first.clone(), second)))
        })
    }

    fn project(&self, side: Side, p: &Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        self.bind(p, w, move |w, pair| pair.components(|[first, second]| side.choose(first, second).run(w, k.clone())))
    }

    /// The continuation is dropped. Under a reset at `bot`, a value of `bot` is an answer as it stands.
    fn absurd(&self, p: &Term, w: M::World) -> Answer<M> {
        let is_answer = self.mode.annotation == One && self.mode.answer == tdpe_core::Answer::Bot;
        self.bind(p, w, move |w, value| value.atom(|e| Answer::Done(if is_answer { e } else { e.explode(w) })))
    }

    /// Both operands are run, by name too.
    fn operator(&self, operator: Operator, p: &Term, q: Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        let origin = self.clone();
        self.bind(p, w, move |w, left| {
            let (structure, k) = (origin.mode.structure, k.clone());
            left.atom(|a| {
                origin.made_in(w).bind(&q, w, move |w, right| {
                    right.atom(|b| match a.known().zip(b.known()) {
                        Some((m, n)) => compute(operator, m, n).map_or(Answer::Overflow, |value| k.resume(w, value)),
                        None if operator.compares() => structure.compare(operator, [a.clone(), b], w, k.clone()),
                        None => k.resume(w, Value::Atom(Atom::arithmetic(operator, [a.clone(), b], w))),
                    })
                })
            })
        })
    }

    /// The count is run, and the other two premises are passed.
    fn natrec(&self, node: Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        let (origin, count) = (self.clone(), node.premise(0).clone());
        self.bind(&count, w, move |w, count| {
            let (origin, node, k) = (origin.made_in(w), node.clone(), k.clone());
            origin.clone().pass(&node.premise(1).clone(), w, move |w, zero| {
                let (mode, step_type, count, k) = (origin.mode, node.step_type().clone(), count.clone(), k.clone());
                origin.made_in(w).pass(node.premise(2), w, move |w, step| {
                    let recursion = Rc::new(Recursion { mode, zero: zero.clone(), step, step_type: step_type.clone() });
                    count.clone().atom(|n| recursion.on(n, w, k.clone()))
                })
            })
        })
    }
}

/// `None` if the number is too large to hold.
fn compute<M: Structure>(operator: Operator, m: u64, n: u64) -> Option<Value<M>> {
    let number = |n| Value::Atom(Atom::number(n));
    let truth = |holds| Value::sum(if holds { Side::Left } else { Side::Right }, Computation::Return(Value::Unit));
    Some(match operator {
        Operator::Add => number(m.checked_add(n)?),
        Operator::Sub => number(m.saturating_sub(n)),
        Operator::Mul => number(m.checked_mul(n)?),
        Operator::Eq => truth(m == n),
        Operator::Le => truth(m <= n),
    })
}
