//! Canonical forms, by evaluation.
//!
//! The evaluator is already the CPS translation, written in Rust. So the translated term is never built: values
//! are read back at the translated types, and unknowns take their continuation as one more argument.

use tdpe_core::{Annotation, Step};

use crate::trusted::basis::Order;
use crate::trusted::model::answer::later;
use crate::trusted::model::evaluation::Mode;
use crate::trusted::model::term::{Connective, Term, Type, World};
use crate::trusted::model::{answer, forcing};
use crate::trusted::reference::universal::{Universal, case, inject};

type Answer = answer::Answer<Universal>;
type Computation = forcing::Computation<Universal>;
type Continuation = forcing::Continuation<Universal>;
type Value = forcing::Value<Universal>;

/// The canonical form of `p`, whose hypotheses are given oldest first.
pub(crate) fn form(p: Term, hypotheses: &[Type], conclusion: &Type, order: Order) -> Answer {
    let unknowns: Vec<_> = (1..).zip(hypotheses).map(|(w, a)| unknown(order, a.clone(), Term::hyp(w))).collect();
    let w = World::try_from(unknowns.len()).expect("a context's length is a world");
    computation(order, conclusion.clone(), w, Mode::delimited(order).evaluate(p, unknowns.into(), w))
}

/// The form of type `C°`: `\k. m k`.
fn computation(order: Order, c: Type, w: World, m: Computation) -> Answer {
    later(move || m.run(w + 1, throw(order, c, Term::hyp(w + 1)))).map(move |body| Term::continuation_binder(w, body))
}

/// The unknown continuation `k`, of type `C* -> bot`.
fn throw(order: Order, c: Type, k: Term) -> Continuation {
    Continuation::new(move |w, v| {
        let k = k.clone();
        value(order, &c, w, v).map(move |r| Term::new(w, Step::App(k, r)))
    })
}

/// The form of an argument: of type `C*` by value, and `C°` by name.
fn argument(order: Order, c: Type, w: World, m: Computation) -> Answer {
    match order {
        Order::ByValue => m.run(w, Continuation::new(move |w, v| value(order, &c, w, v))),
        Order::ByName => computation(order, c, w, m),
    }
}

/// The form of type `C*`.
fn value(order: Order, c: &Type, w: World, v: Value) -> Answer {
    match c.connective() {
        Connective::Bot | Connective::Atom => v.atom(Answer::Done),
        Connective::Sum(left, right) => {
            v.case(|side, payload| inject(w, side, argument(order, side.choose(left, right).clone(), w, payload)))
        }
        Connective::Arrow(from, to) => {
            let x = unknown(order, from.clone(), Term::hyp(w + 1));
            let body = Computation::new(move |w, k| {
                let v = v.clone();
                x.clone().pass(order, w, move |w, x| v.call(Annotation::One, w, x, k.clone()))
            });
            computation(order, to.clone(), w + 1, body).map(move |body| Term::new(w, Step::Lam(body)))
        }
    }
}

/// What to pass for the variable `x`, which has the type of an argument.
fn unknown(order: Order, c: Type, x: Term) -> Computation {
    Computation::new(move |w, k| match order {
        Order::ByValue => split(order, &c, x.clone(), w, k),
        Order::ByName => call(order, c.clone(), x.clone(), w, k),
    })
}

/// Runs the unknown `e` of type `C°`: `e (\x. k x)`.
fn call(order: Order, c: Type, e: Term, w: World, k: Continuation) -> Answer {
    later(move || split(order, &c, Term::hyp(w + 1), w + 1, k))
        .map(move |body| Term::new(w, Step::App(e, Term::new(w, Step::Lam(body)))))
}

/// Gives `k` the value of the variable `x` of type `C*`, once for each case.
fn split(order: Order, c: &Type, x: Term, w: World, k: Continuation) -> Answer {
    match c.connective() {
        Connective::Bot | Connective::Atom => k.resume(w, Value::Atom(x)),
        Connective::Sum(left, right) => {
            let (left, right) = (left.clone(), right.clone());
            case(w, x, move |side| {
                let (payload, k) = (unknown(order, side.choose(&left, &right).clone(), Term::hyp(w + 1)), k.clone());
                later(move || payload.pass(order, w + 1, move |w, payload| k.resume(w, Value::sum(side, payload))))
            })
        }
        Connective::Arrow(from, to) => {
            let (from, to) = (from.clone(), to.clone());
            let function = Value::function(move |_, w, m, k| {
                let (x, to) = (x.clone(), to.clone());
                argument(order, from.clone(), w, m).then(move |r| call(order, to, Term::new(w, Step::App(x, r)), w, k))
            });
            k.resume(w, function)
        }
    }
}
