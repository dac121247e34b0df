//! Evaluation in any structure: Theorems 2.7 and 2.8, with `bind` and `return` unfolded in Figures 2 and 3.
//!
//! Each rule is one function. It gives `⟦p⟧ρ·κ`, for a computation that is made at `self` and run in `w` with `k`.

use std::cell::OnceCell;
use std::rc::Rc;

use tdpe_core::Annotation::{self, One, Zero};
use tdpe_core::{AnyStep, Rule, Step};

use super::answer::{Answer, later};
use super::data::Atom;
use super::deep::Deep;
use super::forcing::{Computation, Continuation, Structure, Value};
use super::list::List;
use super::term::{Side, Term};
use crate::trusted::basis::Order;

/// How a term is evaluated.
#[derive(Clone, Copy)]
pub(crate) struct Mode<M> {
    pub(crate) structure: M,
    pub(crate) order: Order,
    /// Whether an entry that moves from 0 to 1 is wrapped by `lift`, as under `cbn`.
    pub(crate) lifts: bool,
    pub(crate) answer: tdpe_core::Answer,
    /// The current annotation.
    pub(crate) annotation: Annotation,
}

/// Where a computation is made. It is run in this world or in a later one.
#[derive(Clone)]
pub(super) struct Origin<M: Structure> {
    pub(super) mode: Mode<M>,
    /// The paper's `ρ`. Each entry has the annotation at which it was bound, so moving from 0 to 1 copies nothing.
    rho: List<(Computation<M>, Annotation)>,
    world: M::World,
}

impl<M: Structure> Origin<M> {
    fn paper_rule(&self, step: Step<&Term>, w: M::World, k: Continuation<M>) -> Answer<M> {
        match step {
            Step::Hyp => self.hyp().run(w, k),
            Step::Wkn(_) => unreachable!("a bare term has no such node: see `Origin::wkn`"),
            Step::Inl(p) => self.inject(Side::Left, p, w, k),
            Step::Inr(p) => self.inject(Side::Right, p, w, k),
            Step::Case(p, q, r) => self.case(p, [q.clone(), r.clone()], w, k),
            Step::Lam(p) => k.resume(w, self.lam(p.clone())),
            Step::App(p, q) => self.app(p, q.clone(), w, k),
            Step::Reset(p) => self.reset(p).then(move |x| k.resume(w, Value::Atom(x))),
            Step::Shift(p) => self.shift(p, w, k),
        }
    }

    /// `fst(ρ)`, at the current annotation.
    fn hyp(&self) -> Computation<M> {
        let (entry, bound_at) = self.rho.newest().expect("the environment is as long as the context");
        if self.mode.lifts && *bound_at < self.mode.annotation { lift(entry.clone()) } else { entry.clone() }
    }

    /// `snd(ρ)`, once for each `wkn` that wraps `p`.
    fn wkn(&self, p: &Term) -> Self {
        Origin { rho: self.rho.oldest(p.world()).clone(), ..*self }
    }

    fn inject(&self, side: Side, p: &Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        self.pass(p, w, move |w, payload| k.resume(w, Value::sum(side, payload)))
    }

    /// A branch is made where the subject's value arrives.
    fn case(&self, p: &Term, [q, r]: [Term; 2], w: M::World, k: Continuation<M>) -> Answer<M> {
        let origin = self.clone();
        self.bind(p, w, move |w, subject| {
            subject.case(|side, payload| origin.made_in(w).with(payload).run(side.choose(&q, &r), w, k.clone()))
        })
    }

    /// The body is made in the world of the call, at the caller's annotation.
    fn lam(&self, p: Term) -> Value<M> {
        let origin = self.clone();
        Value::function(move |caller, w, argument, k| origin.made_in(w).at(caller).with(argument).run(&p, w, k))
    }

    /// The argument is made where the function's value arrives.
    fn app(&self, p: &Term, q: Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        let origin = self.clone();
        self.bind(p, w, move |w, function| {
            let (b, k) = (origin.mode.annotation, k.clone());
            origin.made_in(w).pass(&q, w, move |w, argument| function.call(b, w, argument, k.clone()))
        })
    }

    /// The body is run where the reset is made. That leaves a trace only at annotation 0, where the types demand one.
    fn reset(&self, p: &Term) -> Answer<M> {
        let world = self.world;
        let answer = self.clone().at(One).run(p, world, Continuation::IDENTITY);
        match self.mode.annotation {
            Zero => answer.map(move |x| x.meta_reset(world)),
            One => answer,
        }
    }

    /// The body is made where the shift is run.
    fn shift(&self, p: &Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        self.made_in(w).with(k.captured()).run(p, w, Continuation::IDENTITY)
    }
}

impl<M: Structure> Origin<M> {
    /// `⟦p⟧ρ·κ`.
    pub(super) fn run(&self, p: &Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        let origin = self.wkn(p);
        let apply_rule = move |p: &Term| match p.step() {
            AnyStep::Paper(step) => origin.paper_rule(step, w, k),
            AnyStep::Data(_) => origin.data_rule(p, w, k),
        };
        // A rule that runs none of its premises cannot recurse, so it need not wait for the trampoline.
        if p.rule().arity() == 0 || p.rule() == Rule::Lam {
            return apply_rule(p);
        }
        let p = p.clone();
        later(move || apply_rule(&p))
    }

    /// Runs `p`, and goes on with its value.
    pub(super) fn bind(
        &self,
        p: &Term,
        w: M::World,
        next: impl Fn(M::World, Value<M>) -> Answer<M> + 'static,
    ) -> Answer<M> {
        self.run(p, w, Continuation::new(next))
    }

    /// Hands `⟦p⟧ρ` to `next` as an argument. This is where Figures 2 and 3 differ.
    pub(super) fn pass(
        &self,
        p: &Term,
        w: M::World,
        next: impl Fn(M::World, Computation<M>) -> Answer<M> + 'static,
    ) -> Answer<M> {
        match self.mode.order {
            Order::ByValue => self.bind(p, w, move |w, value| next(w, Computation::Return(value))),
            Order::ByName => next(w, self.wkn(p).suspend(p.clone())),
        }
    }

    /// `⟦p⟧ρ`, not yet run.
    fn suspend(self, p: Term) -> Computation<M> {
        if p.rule() == Rule::Hyp {
            return self.hyp();
        }
        if p.rule() != Rule::Reset {
            return Computation::new(move |w, k| self.run(&p, w, k));
        }
        // The figures run the body of a reset when the computation is made, so all its uses share one answer.
        let known = Rc::new(Deep::new(OnceCell::<M::Exploding>::new()));
        Computation::new(move |w, k| match known.get() {
            Some(x) => k.resume(w, Value::Atom(x.clone())),
            None => {
                let (origin, p, known) = (self.clone(), p.clone(), known.clone());
                later(move || origin.reset(p.premise(0)))
                    .then(move |x| k.resume(w, Value::Atom(known.get_or_init(|| x).clone())))
            }
        })
    }

    pub(super) fn made_in(&self, world: M::World) -> Self {
        Origin { world, ..self.clone() }
    }

    fn at(self, annotation: Annotation) -> Self {
        Origin { mode: Mode { annotation, ..self.mode }, ..self }
    }

    fn with(self, entry: Computation<M>) -> Self {
        Origin { rho: self.rho.with((entry, self.mode.annotation)), ..self }
    }

    /// Passes the hypotheses that `ρ` still lacks, and then runs `p`. By value, it is made where the last one arrives.
    fn assume(self, hypotheses: Rc<[Computation<M>]>, p: Term, w: M::World, k: Continuation<M>) -> Answer<M> {
        later(move || match hypotheses.get(self.rho.len() as usize).cloned() {
            None => self.run(&p, w, k),
            Some(hypothesis) => hypothesis.pass(self.mode.order, w, move |w, entry| {
                let origin = if self.mode.order == Order::ByValue { self.made_in(w) } else { self.clone() };
                origin.with(entry).assume(hypotheses.clone(), p.clone(), w, k.clone())
            }),
        })
    }
}

impl<M: Structure> Mode<M> {
    /// Evaluation under a reset, which never meets annotation 0 and so never calls `meta_reset`.
    pub(crate) fn delimited(structure: M, order: Order, answer: tdpe_core::Answer) -> Self {
        Mode { structure, order, lifts: false, answer, annotation: One }
    }

    /// `⟦p⟧ρ`, made in `world`, where `ρ` is what passing `hypotheses`, oldest first, gives.
    pub(crate) fn evaluate(self, p: Term, hypotheses: Rc<[Computation<M>]>, world: M::World) -> Computation<M> {
        let origin = Origin { mode: self, rho: List::EMPTY, world };
        Computation::new(move |w, k| origin.clone().assume(hypotheses.clone(), p.clone(), w, k))
    }
}

/// Moves a computation from annotation 0 to 1 in the paper's way, which causes its doubled resets.
fn lift<M: Structure>(computation: Computation<M>) -> Computation<M> {
    Computation::new(move |w, k: Continuation<M>| {
        computation.bind(w, move |w, value| {
            let value = match value {
                Value::Sum(side, payload) => Value::sum(side, lift(Computation::clone(&payload))),
                Value::Pair(components) => Value::pair(lift(components[0].clone()), lift(components[1].clone())),
                Value::Atom(_) | Value::Function(_) | Value::Unit | Value::Unsplit(_) => value,
            };
            k.resume(w, value).map(move |x| x.meta_reset(w))
        })
    })
}
