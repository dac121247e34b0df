//! Evaluation in any structure: Theorems 2.7 and 2.8, with `bind` and `return` unfolded in Figures 2 and 3.

use std::cell::OnceCell;
use std::rc::Rc;

use tdpe_core::Annotation::{self, One, Zero};
use tdpe_core::Rule;

use super::answer::{Answer, later};
use super::deep::Deep;
use super::forcing::{Computation, Continuation, Injection, Structure, Value};
use super::list::List;
use super::term::Term;
use crate::trusted::basis::Order;

/// The paper's `ρ`. Each entry has the annotation at which it was bound, so moving from 0 to 1 copies nothing.
type Environment<M> = List<(Computation<M>, Annotation)>;

/// How a term is evaluated.
#[derive(Clone, Copy)]
pub(crate) struct Mode {
    pub(crate) order: Order,
    /// Whether an entry that moves from 0 to 1 is wrapped by `lift`, as under `cbn`.
    pub(crate) lifts: bool,
    /// The current annotation.
    pub(crate) annotation: Annotation,
}

impl Mode {
    /// Evaluation under a reset, which never meets annotation 0 and so never calls `meta_reset`.
    pub(crate) fn delimited(order: Order) -> Mode {
        Mode { order, lifts: false, annotation: One }
    }

    fn at(self, annotation: Annotation) -> Mode {
        Mode { annotation, ..self }
    }

    /// `⟦p⟧ρ`, made in `made`, where `ρ` is what passing `hypotheses`, oldest first, gives.
    pub(crate) fn evaluate<M: Structure>(
        self,
        p: Term,
        hypotheses: Rc<[Computation<M>]>,
        made: M::World,
    ) -> Computation<M> {
        Computation::new(move |w, k| self.assume(p.clone(), (hypotheses.clone(), 0), List::EMPTY, made, w, k))
    }

    fn assume<M: Structure>(
        self,
        p: Term,
        (hypotheses, next): (Rc<[Computation<M>]>, usize),
        rho: Environment<M>,
        made: M::World,
        w: M::World,
        k: Continuation<M>,
    ) -> Answer<M> {
        later(move || match hypotheses.get(next).cloned() {
            None => self.run(&p, &rho, made, w, k),
            Some(hypothesis) => hypothesis.pass(self.order, w, move |w, entry| {
                let made = if self.order == Order::ByValue { w } else { made };
                let rho = rho.with((entry, self.annotation));
                self.assume(p.clone(), (hypotheses.clone(), next + 1), rho, made, w, k.clone())
            }),
        })
    }

    /// `⟦p⟧ρ·κ`, for a computation that is made in `made` and run in `w`.
    fn run<M: Structure>(
        self,
        p: &Term,
        rho: &Environment<M>,
        made: M::World,
        w: M::World,
        k: Continuation<M>,
    ) -> Answer<M> {
        // This is the rule for `wkn`, once for each that wraps `p`.
        let rho = rho.oldest(p.world());
        if p.rule() == Rule::Hyp {
            return self.newest(rho).run(w, k);
        }
        let (p, rho) = (p.clone(), rho.clone());
        later(move || match p.rule() {
            Rule::Hyp | Rule::Wkn => unreachable!("both are dealt with above"),
            Rule::Lam => {
                let function = Value::function(move |caller, w, argument, k| {
                    self.at(caller).run(p.premise(0), &rho.with((argument, caller)), w, w, k)
                });
                k.resume(w, function)
            }
            Rule::App => {
                let (whole, inner) = (p.clone(), rho.clone());
                let apply = Continuation::new(move |w, function: Value<M>| {
                    let k = k.clone();
                    self.pass(whole.premise(1), &inner, w, w, move |w, argument| {
                        function.call(self.annotation, w, argument, k.clone())
                    })
                });
                self.run(p.premise(0), &rho, made, w, apply)
            }
            Rule::Inl | Rule::Inr => {
                let side = if p.rule() == Rule::Inl { Injection::Left } else { Injection::Right };
                self.pass(p.premise(0), &rho, made, w, move |w, payload| k.resume(w, Value::sum(side, payload)))
            }
            Rule::Case => {
                let (whole, inner) = (p.clone(), rho.clone());
                let choose = Continuation::new(move |w, subject: Value<M>| {
                    subject.case(|side, payload| {
                        let branch = whole.premise(side.choose(1, 2));
                        self.run(branch, &inner.with((payload, self.annotation)), w, w, k.clone())
                    })
                });
                self.run(p.premise(0), &rho, made, w, choose)
            }
            Rule::Reset => self.reset(&p, &rho, made).then(move |x| k.resume(w, Value::Atom(x))),
            Rule::Shift => self.run(p.premise(0), &rho.with((k.captured(), One)), w, w, Continuation::IDENTITY),
        })
    }

    /// The value of `p`, which is a `reset`. It leaves a trace only at annotation 0, where the types demand one.
    fn reset<M: Structure>(self, p: &Term, rho: &Environment<M>, made: M::World) -> Answer<M> {
        let answer = self.at(One).run(p.premise(0), rho, made, made, Continuation::IDENTITY);
        match self.annotation {
            Zero => answer.map(move |x| M::meta_reset(made, x)),
            One => answer,
        }
    }

    /// Hands `⟦p⟧ρ` to `next` as an argument. This is where Figures 2 and 3 differ.
    fn pass<M: Structure>(
        self,
        p: &Term,
        rho: &Environment<M>,
        made: M::World,
        w: M::World,
        next: impl Fn(M::World, Computation<M>) -> Answer<M> + 'static,
    ) -> Answer<M> {
        match self.order {
            Order::ByValue => {
                self.run(p, rho, made, w, Continuation::new(move |w, value| next(w, Computation::Return(value))))
            }
            Order::ByName => next(w, self.suspend(p.clone(), rho.oldest(p.world()).clone(), made)),
        }
    }

    /// `⟦p⟧ρ`, made in `made` and not yet run.
    fn suspend<M: Structure>(self, p: Term, rho: Environment<M>, made: M::World) -> Computation<M> {
        match p.rule() {
            Rule::Hyp => self.newest(&rho),
            // The figures run the body when the computation is made, so all its uses share one answer.
            Rule::Reset => {
                let known = Rc::new(Deep::new(OnceCell::<M::Exploding>::new()));
                Computation::new(move |w, k| match known.get() {
                    Some(x) => k.resume(w, Value::Atom(x.clone())),
                    None => {
                        let (p, rho, known) = (p.clone(), rho.clone(), known.clone());
                        later(move || self.reset(&p, &rho, made))
                            .then(move |x| k.resume(w, Value::Atom(known.get_or_init(|| x).clone())))
                    }
                })
            }
            _ => Computation::new(move |w, k| self.run(&p, &rho, made, w, k)),
        }
    }

    /// `fst(ρ)`, at the current annotation.
    fn newest<M: Structure>(self, rho: &Environment<M>) -> Computation<M> {
        let (entry, bound_at) = rho.newest().expect("the environment is as long as the context");
        if self.lifts && *bound_at < self.annotation { lift(entry.clone()) } else { entry.clone() }
    }
}

/// Moves a computation from annotation 0 to 1 in the paper's way, which causes its doubled resets.
fn lift<M: Structure>(computation: Computation<M>) -> Computation<M> {
    Computation::new(move |w, k: Continuation<M>| {
        let delimited = Continuation::new(move |w, value| {
            let value = match value {
                Value::Sum(side, payload) => Value::sum(side, lift(Computation::clone(&payload))),
                other => other,
            };
            k.resume(w, value).map(move |x| M::meta_reset(w, x))
        });
        computation.run(w, delimited)
    })
}
