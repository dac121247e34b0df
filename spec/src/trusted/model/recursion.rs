//! `natrec`, once its premises are evaluated.
//!
//! A count is a base and a number of rounds. The base of a known count is 0, and that of `e + c` is `e`.

use std::rc::Rc;

use tdpe_core::Operator;

use super::answer::{Answer, later};
use super::data::Atom;
use super::evaluation::Mode;
use super::forcing::{Computation, Continuation, Structure, Value};
use super::term::Type;
use crate::trusted::basis::Order;

/// A `natrec` that lacks only its count.
pub(crate) struct Recursion<M: Structure> {
    pub(crate) mode: Mode<M>,
    pub(crate) zero: Computation<M>,
    pub(crate) step: Computation<M>,
    pub(crate) step_type: Type,
}

struct Rounds<M: Structure> {
    recursion: Rc<Recursion<M>>,
    /// `None` is 0.
    base: Option<M::Exploding>,
    count: u64,
}

impl<M: Structure> Recursion<M> {
    pub(super) fn on(self: Rc<Self>, n: M::Exploding, w: M::World, k: Continuation<M>) -> Answer<M> {
        let (base, count) = match (n.known(), n.peel()) {
            (Some(count), _) => (None, count),
            (None, Some((e, count))) => (Some(e), count),
            (None, None) => return self.mode.structure.recurse(n, self, w, k),
        };
        let order = self.mode.order;
        let rounds = Rc::new(Rounds { recursion: self, base, count });
        match order {
            Order::ByValue => {
                let first = rounds.clone();
                rounds.at_base(w, Continuation::new(move |w, r| first.clone().upwards(0, r, w, k.clone())))
            }
            Order::ByName => rounds.downwards(count, w, k),
        }
    }
}

impl<M: Structure> Rounds<M> {
    fn at_base(&self, w: M::World, k: Continuation<M>) -> Answer<M> {
        let recursion = self.recursion.clone();
        match self.base.clone() {
            None => later(move || recursion.zero.run(w, k)),
            Some(e) => later(move || recursion.on(e, w, k)),
        }
    }

    /// By value: the loop `r := s i r`, from round `i` on.
    fn upwards(self: Rc<Self>, i: u64, r: Value<M>, w: M::World, k: Continuation<M>) -> Answer<M> {
        if i == self.count {
            return k.resume(w, r);
        }
        let rounds = self.clone();
        let rest = Continuation::new(move |w, r| rounds.clone().upwards(i + 1, r, w, k.clone()));
        self.round(i, Computation::Return(r), w, rest)
    }

    /// By name: the last of `count` rounds starts, and the others wait as its argument.
    fn downwards(self: Rc<Self>, count: u64, w: M::World, k: Continuation<M>) -> Answer<M> {
        let Some(i) = count.checked_sub(1) else { return self.at_base(w, k) };
        let rounds = self.clone();
        self.round(i, Computation::new(move |w, k| rounds.clone().downwards(i, w, k)), w, k)
    }

    /// `s (base + i) r`. The index is built in the world of the call.
    fn round(&self, i: u64, r: Computation<M>, w: M::World, k: Continuation<M>) -> Answer<M> {
        let (b, base) = (self.recursion.mode.annotation, self.base.clone());
        let call_again = Continuation::new(move |w, function| function.call(b, w, r.clone(), k.clone()));
        self.recursion.step.bind(w, move |w, s| {
            let index = match base.clone() {
                None => Atom::number(i),
                Some(e) if i == 0 => e,
                Some(e) => Atom::arithmetic(Operator::Add, [e, Atom::number(i)], w),
            };
            s.call(b, w, Computation::Return(Value::Atom(index)), call_again.clone())
        })
    }
}
