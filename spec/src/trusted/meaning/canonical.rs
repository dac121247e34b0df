//! Canonical forms, by evaluation.
//!
//! The evaluator is already the CPS translation, written in Rust. So the translated term is never built: values
//! are read back at the translated types, and unknowns take their continuation as one more argument. A comparison or a
//! `natrec` that cannot be computed is written as such an unknown is.

use std::rc::Rc;

use tdpe_core::{Annotation, DataStep, Operator, Step};
use tdpe_limits::Budget;

use crate::trusted::basis::{Error, Order};
use crate::trusted::model::answer::{self, later};
use crate::trusted::model::erasure::Statement;
use crate::trusted::model::evaluation::Mode;
use crate::trusted::model::forcing::{self, Structure, Unsplit};
use crate::trusted::model::recursion::Recursion;
use crate::trusted::model::term::{Connective, Term, Type, World};
use crate::trusted::model::universal::{case, inject, pair, projections};

type Answer = answer::Answer<Canonical>;
type Computation = forcing::Computation<Canonical>;
type Continuation = forcing::Continuation<Canonical>;
type Value = forcing::Value<Canonical>;

/// The structure whose answers are normal forms of CPS translations.
#[derive(Clone, Copy)]
pub(crate) struct Canonical {
    order: Order,
    is_lazy: bool,
}

impl Canonical {
    /// Splits each variable of a sum type where it is bound. This is the definition.
    pub(crate) fn eager(order: Order) -> Self {
        Canonical { order, is_lazy: false }
    }

    /// Splits one only if a `case` looks at it. By name, a sum is bound only where it is looked at.
    pub(crate) fn lazy(order: Order) -> Self {
        Canonical { order, is_lazy: order == Order::ByValue }
    }

    pub(crate) fn form(self, input: &Statement, budget: &Budget) -> Result<Term, Error> {
        let unknowns = (1..).zip(&input.hypotheses).map(|(w, a)| self.unknown(a.clone(), Term::hyp(w))).collect();
        let m = Mode::delimited(self, self.order, input.answer).evaluate(input.term.clone(), unknowns, input.world);
        self.computation(input.conclusion.clone(), input.world, m).work_out(budget)
    }

    /// The form of type `C°`: `\k. m k`.
    fn computation(self, c: Type, w: World, m: Computation) -> Answer {
        let k = Term::hyp(w + 1);
        let throw = Continuation::new(move |w, v| {
            let k = k.clone();
            self.value(&c, w, v).map(move |r| Term::new(w, Step::App(k, r)))
        });
        later(move || m.run(w + 1, throw)).map(move |body| Term::continuation_binder(w, body))
    }

    /// The form of an argument: of type `C*` by value, and `C°` by name.
    fn argument(self, c: Type, w: World, m: Computation) -> Answer {
        match self.order {
            Order::ByValue => m.bind(w, move |w, v| self.value(&c, w, v)),
            Order::ByName => self.computation(c, w, m),
        }
    }

    /// The form of type `C*`.
    fn value(self, c: &Type, w: World, v: Value) -> Answer {
        match c.connective() {
            Connective::Bot | Connective::Atom | Connective::Nat => v.atom(Answer::Done),
            Connective::Sum(..) => match v {
                Value::Unsplit(sum) => Answer::Done(sum.variable.clone()),
                v => v.case(|side, payload| inject(w, side, self.argument(c.operand(side).clone(), w, payload))),
            },
            Connective::Arrow(from, to) => {
                let x = self.unknown(from.clone(), Term::hyp(w + 1));
                let body = Computation::new(move |w, k| {
                    let v = v.clone();
                    x.clone().pass(self.order, w, move |w, x| v.call(Annotation::One, w, x, k.clone()))
                });
                self.computation(to.clone(), w + 1, body).map(move |body| Term::new(w, Step::Lam(body)))
            }
            Connective::Product(..) => pair(c, w, v, move |a, component| self.argument(a, w, component)),
            Connective::Unit => Answer::Done(Term::new(w, DataStep::Unit)),
        }
    }

    /// What to pass for `x`, a variable under projections, which has the type of an argument.
    fn unknown(self, c: Type, x: Term) -> Computation {
        Computation::new(move |w, k| match self.order {
            Order::ByValue => self.expand(&c, x.clone(), w, k),
            Order::ByName => self.call(c.clone(), x.clone(), w, k),
        })
    }

    /// Runs the unknown `e` of type `C°`: `e (\x. k x)`.
    fn call(self, c: Type, e: Term, w: World, k: Continuation) -> Answer {
        later(move || self.expand(&c, Term::hyp(w + 1), w + 1, k))
            .map(move |body| Term::new(w, Step::App(e, Term::new(w, Step::Lam(body)))))
    }

    /// Gives `k` the value of `x`, which has the type `C*`.
    fn expand(self, c: &Type, x: Term, w: World, k: Continuation) -> Answer {
        match c.connective() {
            Connective::Bot | Connective::Atom | Connective::Nat => k.resume(w, Value::Atom(x)),
            Connective::Sum(..) if self.is_lazy => {
                let sum = Unsplit { variable: x, formula: c.clone(), chosen: None.into() };
                self.scope(Value::Unsplit(Rc::new(sum)), w, k)
            }
            Connective::Sum(..) => self.split(c.clone(), x, w, k),
            Connective::Arrow(from, to) => {
                let (from, to) = (from.clone(), to.clone());
                let function = Value::function(move |_, w, m, k| {
                    let (x, to) = (x.clone(), to.clone());
                    self.argument(from.clone(), w, m).then(move |r| self.call(to, Term::new(w, Step::App(x, r)), w, k))
                });
                k.resume(w, function)
            }
            Connective::Product(..) => projections(self.order, (x, c), |a, x| self.unknown(a, x), w, k),
            Connective::Unit => k.resume(w, Value::Unit),
        }
    }

    /// `case x of inl y. k (inl y) | inr z. k (inr z)`.
    fn split(self, c: Type, x: Term, w: World, k: Continuation) -> Answer {
        case(w, x, move |side| {
            let (payload, k) = (self.unknown(c.operand(side).clone(), Term::hyp(w + 1)), k.clone());
            later(move || payload.pass(self.order, w + 1, move |w, payload| k.resume(w, Value::sum(side, payload))))
        })
    }

    /// `k v`. If that looks at an unsplit sum, the sum is split here, and `k v` starts again in each branch.
    ///
    /// This is directly under a binder, so its answer is only ever put in a term: no run depends on where a split is.
    fn scope(self, v: Value, w: World, k: Continuation) -> Answer {
        k.resume(w, v.clone()).or_split(move |sum| {
            let (c, x) = (sum.formula.clone(), sum.variable.clone());
            let branch = Continuation::new(move |w, injection: Value| {
                injection.case(|side, payload| {
                    let sum = sum.clone();
                    sum.chosen.replace(Some((side, payload)));
                    self.scope(v.clone(), w, k.clone()).map(move |form| {
                        sum.chosen.take();
                        form
                    })
                })
            });
            self.split(c, x, w, branch)
        })
    }
}

/// What cannot be computed is ordered like a call.
impl Structure for Canonical {
    type World = World;
    type Exploding = Term;

    /// The payload of a comparison has no effect, so even by name it is a value.
    fn compare(self, operator: Operator, [a, b]: [Term; 2], w: World, k: Continuation) -> Answer {
        let by_value = Canonical { order: Order::ByValue, ..self };
        by_value.call(Type::bool(), Term::new(w, DataStep::Operator(operator, a, b)), w, k)
    }

    fn recurse(self, n: Term, rest: Rc<Recursion<Self>>, w: World, k: Continuation) -> Answer {
        let c = rest.step_type.recursion_result().clone();
        self.argument(c.clone(), w, rest.zero.clone()).then(move |z| {
            self.argument(rest.step_type.clone(), w, rest.step.clone())
                .then(move |s| self.call(c, Term::natrec(w, [n, z, s], rest.step_type.clone()), w, k))
        })
    }
}
