//! Reification and reflection: Theorem 2.10, Figures 4 and 5.
//!
//! The two figures differ only in where they put `return`. Here an argument is a computation under both orders, so
//! one program is both. Products and `unit` are reified as sums are, and `nat` as an atom is.

use std::rc::Rc;

use tdpe_core::{Annotation, DataStep, Operator, Step};

use crate::trusted::basis::Order;
use crate::trusted::model::answer::{self, later};
use crate::trusted::model::forcing::{self, Structure};
use crate::trusted::model::recursion::Recursion;
use crate::trusted::model::term::{Connective, Term, Type, World};
use crate::trusted::model::universal::{case, inject, pair, projections};

type Answer = answer::Answer<Reifier>;
type Computation = forcing::Computation<Reifier>;
type Continuation = forcing::Continuation<Reifier>;
type Value = forcing::Value<Reifier>;

/// The structure whose answers are normal forms. It takes every unknown to be pure.
#[derive(Clone, Copy)]
pub(super) struct Reifier {
    pub(super) order: Order,
    pub(super) answer: tdpe_core::Answer,
}

impl Reifier {
    /// The normal form at type `c` and annotation `b`, in `w`, of a computation.
    pub(super) fn reify(self, c: Type, b: Annotation, w: World, m: Computation) -> Answer {
        later(move || match (c.connective(), b) {
            // The new variable is reflected before the function's computation is run.
            (Connective::Arrow(from, to), _) => {
                let variable = self.reflected(from.clone(), Term::hyp(w + 1));
                let body = Computation::new(move |w, k| {
                    let m = m.clone();
                    variable.bind(w, move |w, argument| {
                        let (argument, k) = (Computation::Return(argument), k.clone());
                        m.bind(w, move |w, function| function.call(b, w, argument.clone(), k.clone()))
                    })
                });
                self.reify(to.clone(), b, w + 1, body).map(move |body| Term::new(w, Step::Lam(body)))
            }
            _ if self.is_answer_type(&c) => m.run(w, Continuation::IDENTITY),
            (_, Annotation::Zero) => m.bind(w, move |w, value| self.read_back(&c, b, w, value)),
            // At 1 the answer must have the answer type, so the form is thrown to the continuation of a new shift.
            (_, Annotation::One) => {
                let k = Term::hyp(w + 1);
                let body = m.bind(w + 1, move |w, value| {
                    let k = k.clone();
                    self.read_back(&c, b, w, value).map(move |r| Term::new(w, Step::App(k, r)))
                });
                body.map(move |body| Term::new(w, Step::Shift(body)))
            }
        })
    }

    fn is_answer_type(self, c: &Type) -> bool {
        use tdpe_core::Answer::{Bot, Nat};
        matches!((c.connective(), self.answer), (Connective::Bot, Bot) | (Connective::Nat, Nat))
    }

    /// The normal form of a value that is not a function.
    fn read_back(self, c: &Type, b: Annotation, w: World, value: Value) -> Answer {
        match c.connective() {
            Connective::Bot | Connective::Atom | Connective::Nat => value.atom(Answer::Done),
            Connective::Sum(..) => {
                value.case(|side, payload| inject(w, side, self.reify(c.operand(side).clone(), b, w, payload)))
            }
            Connective::Product(..) => pair(c, w, value, move |a, component| self.reify(a, b, w, component)),
            Connective::Unit => Answer::Done(Term::new(w, DataStep::Unit)),
            Connective::Arrow(..) => unreachable!("a function is reified before its computation is run"),
        }
    }

    /// The computation that a neutral form `e` of type `c` stands for.
    pub(super) fn reflected(self, c: Type, e: Term) -> Computation {
        Computation::new(move |w, k| self.reflect(&c, e.clone(), w, k))
    }

    /// That computation, run in `w` with `k`.
    fn reflect(self, c: &Type, e: Term, w: World, k: Continuation) -> Answer {
        match c.connective() {
            Connective::Bot | Connective::Atom | Connective::Nat => k.resume(w, Value::Atom(e)),
            Connective::Arrow(from, to) => {
                let (from, to) = (from.clone(), to.clone());
                let function = Value::function(move |caller, w, argument, k| {
                    let (e, to) = (e.clone(), to.clone());
                    self.reify(from.clone(), caller, w, argument)
                        .then(move |r| self.reflect(&to, Term::new(w, Step::App(e, r)), w, k))
                });
                k.resume(w, function)
            }
            // The continuation is called once in each branch.
            Connective::Sum(..) => {
                let c = c.clone();
                case(w, e, move |side| {
                    let (payload, k) = (self.reflected(c.operand(side).clone(), Term::hyp(w + 1)), k.clone());
                    later(move || {
                        payload.bind(w + 1, move |w, v| k.resume(w, Value::sum(side, Computation::Return(v))))
                    })
                })
            }
            Connective::Product(..) => projections(self.order, (e, c), |a, e| self.reflected(a, e), w, k),
            Connective::Unit => k.resume(w, Value::Unit),
        }
    }
}

/// What cannot be computed is built, and reflected.
impl Structure for Reifier {
    type World = World;
    type Exploding = Term;

    fn compare(self, operator: Operator, [a, b]: [Term; 2], w: World, k: Continuation) -> Answer {
        self.reflect(&Type::bool(), Term::new(w, DataStep::Operator(operator, a, b)), w, k)
    }

    fn recurse(self, n: Term, rest: Rc<Recursion<Self>>, w: World, k: Continuation) -> Answer {
        let (b, c) = (rest.mode.annotation, rest.step_type.recursion_result().clone());
        self.reify(c.clone(), b, w, rest.zero.clone()).then(move |z| {
            self.reify(rest.step_type.clone(), b, w, rest.step.clone())
                .then(move |s| self.reflect(&c, Term::natrec(w, [n, z, s], rest.step_type.clone()), w, k))
        })
    }
}
