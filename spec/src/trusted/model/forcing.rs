//! Structures, forcing and strong forcing: Definitions 2.1 to 2.5, and the glue of Figure 1.
//!
//! Monotonicity in the world is inclusion here. Whatever holds in one world is used unchanged in a later one.

use std::cell::RefCell;
use std::rc::Rc;

use tdpe_core::{Annotation, Operator};

use super::answer::Answer;
use super::data::Atom;
use super::deep::Deep;
use super::recursion::Recursion;
use super::term::{Side, Type};
use crate::trusted::basis::Order;

/// A Kripke-CPS structure.
pub(crate) trait Structure: Copy + 'static {
    type World: Copy + 'static;
    /// The paper's `X`: answers, and the values of atoms and of `nat`.
    type Exploding: Atom<Self::World>;

    /// Runs a comparison with an unknown operand.
    fn compare(
        self,
        op: Operator,
        operands: [Self::Exploding; 2],
        w: Self::World,
        k: Continuation<Self>,
    ) -> Answer<Self>;

    /// Runs `natrec` on an unknown that adds no numeral.
    fn recurse(
        self,
        n: Self::Exploding,
        rest: Rc<Recursion<Self>>,
        w: Self::World,
        k: Continuation<Self>,
    ) -> Answer<Self>;
}

/// A function runs at the annotation and in the world of its caller.
type Function<M> = dyn Fn(Annotation, <M as Structure>::World, Computation<M>, Continuation<M>) -> Answer<M>;
type Run<M> = dyn Fn(<M as Structure>::World, Continuation<M>) -> Answer<M>;
type Resume<M> = dyn Fn(<M as Structure>::World, Value<M>) -> Answer<M>;

/// Strong forcing. By value, the computations that a value holds or a function receives are always `Return`s.
#[derive(Clone)]
pub(crate) enum Value<M: Structure> {
    Atom(M::Exploding),
    Sum(Side, Rc<Deep<Computation<M>>>),
    Function(Rc<Function<M>>),
    Pair(Rc<Deep<[Computation<M>; 2]>>),
    Unit,
    Unsplit(Rc<Unsplit<M>>),
}

/// An unknown of a sum type that is split only if a `case` looks at it. Only canonical forms have these.
pub(crate) struct Unsplit<M: Structure> {
    pub(crate) variable: M::Exploding,
    pub(crate) formula: Type,
    /// The injection that it is, while one branch of its split is being worked out.
    pub(crate) chosen: RefCell<Option<(Side, Computation<M>)>>,
}

/// Forcing. A computation is made in one world, and run there or in a later one.
#[derive(Clone)]
pub(crate) enum Computation<M: Structure> {
    Return(Value<M>),
    Suspended(Rc<Run<M>>),
}

/// A continuation is called in the world where its value becomes available. `None` is the identity.
#[derive(Clone)]
pub(crate) struct Continuation<M: Structure>(Option<Rc<Resume<M>>>);

impl<M: Structure> Value<M> {
    pub(crate) fn sum(side: Side, payload: Computation<M>) -> Self {
        Value::Sum(side, Rc::new(Deep::new(payload)))
    }

    pub(crate) fn pair(first: Computation<M>, second: Computation<M>) -> Self {
        Value::Pair(Rc::new(Deep::new([first, second])))
    }

    pub(crate) fn function(
        body: impl Fn(Annotation, M::World, Computation<M>, Continuation<M>) -> Answer<M> + 'static,
    ) -> Self {
        let body = Deep::new(body);
        Value::Function(Rc::new(move |b, w, argument, k| (*body)(b, w, argument, k)))
    }

    pub(crate) fn call(&self, b: Annotation, w: M::World, argument: Computation<M>, k: Continuation<M>) -> Answer<M> {
        match self {
            Value::Function(body) => body(b, w, argument, k),
            _ => Answer::IllTyped("a function"),
        }
    }

    pub(crate) fn case(self, branch: impl FnOnce(Side, Computation<M>) -> Answer<M>) -> Answer<M> {
        match self {
            Value::Sum(side, payload) => branch(side, Computation::clone(&payload)),
            Value::Unsplit(sum) => {
                let chosen = sum.chosen.borrow().clone();
                chosen.map_or(Answer::LooksAt(sum), |(side, payload)| branch(side, payload))
            }
            _ => Answer::IllTyped("an injection"),
        }
    }

    pub(crate) fn components(self, next: impl FnOnce([Computation<M>; 2]) -> Answer<M>) -> Answer<M> {
        match self {
            Value::Pair(components) => next((**components).clone()),
            _ => Answer::IllTyped("a pair"),
        }
    }

    pub(crate) fn atom(self, next: impl FnOnce(M::Exploding) -> Answer<M>) -> Answer<M> {
        match self {
            Value::Atom(x) => next(x),
            _ => Answer::IllTyped("an atom"),
        }
    }
}

impl<M: Structure> Computation<M> {
    pub(crate) fn new(run: impl Fn(M::World, Continuation<M>) -> Answer<M> + 'static) -> Self {
        let run = Deep::new(run);
        Computation::Suspended(Rc::new(move |w, k| (*run)(w, k)))
    }

    /// The paper's `α·κ`. Its `run(α)` is this with the identity.
    pub(crate) fn run(&self, w: M::World, k: Continuation<M>) -> Answer<M> {
        match self {
            Computation::Return(value) => k.resume(w, value.clone()),
            Computation::Suspended(run) => run(w, k),
        }
    }

    /// Runs this, and goes on with its value.
    pub(crate) fn bind(&self, w: M::World, next: impl Fn(M::World, Value<M>) -> Answer<M> + 'static) -> Answer<M> {
        self.run(w, Continuation::new(next))
    }

    /// Hands this to `next` as an argument: by value once it has been run, by name as it is.
    pub(crate) fn pass(
        self,
        order: Order,
        w: M::World,
        next: impl Fn(M::World, Computation<M>) -> Answer<M> + 'static,
    ) -> Answer<M> {
        match order {
            Order::ByValue => self.bind(w, move |w, value| next(w, Computation::Return(value))),
            Order::ByName => next(w, self),
        }
    }
}

impl<M: Structure> Continuation<M> {
    pub(crate) const IDENTITY: Self = Continuation(None);

    pub(crate) fn new(resume: impl Fn(M::World, Value<M>) -> Answer<M> + 'static) -> Self {
        let resume = Deep::new(resume);
        Continuation(Some(Rc::new(move |w, value| (*resume)(w, value))))
    }

    /// The paper's `κ·α`.
    pub(crate) fn resume(&self, w: M::World, value: Value<M>) -> Answer<M> {
        Answer::Resume(self.clone(), w, value)
    }

    /// The trampoline's half of `resume`.
    pub(super) fn enter(&self, w: M::World, value: Value<M>) -> Answer<M> {
        match &self.0 {
            Some(resume) => resume(w, value),
            None => value.atom(Answer::Done),
        }
    }

    /// The function that `shift` binds: `α ↦ return(α·κ)`, resumed in the world of the call.
    pub(crate) fn captured(self) -> Computation<M> {
        Computation::Return(Value::function(move |_, w, argument, k| {
            argument.run(w, self.clone()).then(move |x| k.resume(w, Value::Atom(x)))
        }))
    }
}
