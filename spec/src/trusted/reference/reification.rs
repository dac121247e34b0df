//! Reification and reflection: Theorem 2.10, Figures 4 and 5.
//!
//! The two figures differ only in where they put `return`. Here an argument is a computation under both orders, so
//! one program is both.

use tdpe_core::{Annotation, Step};

use super::universal::{Universal, case, inject};
use crate::trusted::model::answer::{Answer, later};
use crate::trusted::model::forcing::{Computation, Continuation, Value};
use crate::trusted::model::term::{Connective, Term, Type, World};

/// The normal form at type `c` and annotation `b`, in `w`, of a computation.
pub(super) fn reify(c: Type, b: Annotation, w: World, m: Computation<Universal>) -> Answer<Universal> {
    later(move || match (c.connective(), b) {
        (Connective::Bot, _) => m.run(w, Continuation::IDENTITY),
        (Connective::Atom | Connective::Sum(..), Annotation::Zero) => {
            m.run(w, Continuation::new(move |w, value| read_back(&c, b, w, value)))
        }
        // At 1 the answer must have type bot, so the form is thrown to the continuation of a new shift.
        (Connective::Atom | Connective::Sum(..), Annotation::One) => {
            let k = Term::hyp(w + 1);
            let throw = Continuation::new(move |w, value| {
                let k = k.clone();
                read_back(&c, b, w, value).map(move |r| Term::new(w, Step::App(k, r)))
            });
            m.run(w + 1, throw).map(move |body| Term::new(w, Step::Shift(body)))
        }
        // The new variable is reflected before the function's computation is run.
        (Connective::Arrow(from, to), _) => {
            let (from, variable) = (from.clone(), Term::hyp(w + 1));
            let body = Computation::new(move |w, k: Continuation<Universal>| {
                let m = m.clone();
                let call = Continuation::new(move |w, argument: Value<Universal>| {
                    let (m, k) = (m.clone(), k.clone());
                    let apply = Continuation::new(move |w, function: Value<Universal>| {
                        function.call(b, w, Computation::Return(argument.clone()), k.clone())
                    });
                    m.run(w, apply)
                });
                reflect(&from, variable.clone(), w, call)
            });
            reify(to.clone(), b, w + 1, body).map(move |body| Term::new(w, Step::Lam(body)))
        }
    })
}

/// The normal form of a value of an atom or a sum.
fn read_back(c: &Type, b: Annotation, w: World, value: Value<Universal>) -> Answer<Universal> {
    match c.connective() {
        Connective::Sum(left, right) => {
            value.case(|side, payload| inject(w, side, reify(side.choose(left, right).clone(), b, w, payload)))
        }
        _ => value.atom(Answer::Done),
    }
}

/// The computation that a neutral form `e` of type `c` stands for.
pub(super) fn reflected(c: Type, e: Term) -> Computation<Universal> {
    Computation::new(move |w, k| reflect(&c, e.clone(), w, k))
}

/// That computation, run in `w` with `k`.
fn reflect(c: &Type, e: Term, w: World, k: Continuation<Universal>) -> Answer<Universal> {
    match c.connective() {
        Connective::Bot | Connective::Atom => k.resume(w, Value::Atom(e)),
        Connective::Arrow(from, to) => {
            let (from, to) = (from.clone(), to.clone());
            let function = Value::function(move |caller, w, argument, k| {
                let (e, to) = (e.clone(), to.clone());
                reify(from.clone(), caller, w, argument)
                    .then(move |r| reflect(&to, Term::new(w, Step::App(e, r)), w, k))
            });
            k.resume(w, function)
        }
        // The continuation is called once in each branch.
        Connective::Sum(left, right) => {
            let (left, right) = (left.clone(), right.clone());
            case(w, e, move |side| {
                let (a, k) = (side.choose(&left, &right).clone(), k.clone());
                let tag = Continuation::new(move |w, value| k.resume(w, Value::sum(side, Computation::Return(value))));
                later(move || reflect(&a, Term::hyp(w + 1), w + 1, tag))
            })
        }
    }
}
