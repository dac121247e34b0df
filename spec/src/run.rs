//! Running terms: the structure in which atoms are Rust values and unknowns are Rust functions.
//!
//! ```
//! use tdpe_checker::{Judged, Kernel};
//! use tdpe_core::Store;
//! use tdpe_limits::Budget;
//! use tdpe_spec::{Order, run::Program};
//!
//! let budget = Budget::default();
//! // f : bot -> bot, x : bot |- f (f x)
//! let twice = |f: Program<u32>, x: Program<u32>| {
//!     Store::with(|store| {
//!         let kernel = Kernel::new(store);
//!         let outer = store.extend(store.empty(), store.arrow(store.bot(), store.bot()));
//!         let inner = store.extend(outer, store.bot());
//!         let function = kernel.wkn(kernel.hyp(outer)?, inner)?;
//!         let term = kernel.app(function, kernel.app(function, kernel.hyp(inner)?)?)?;
//!         Program::term(Judged::least(term), [f, x], &budget)
//!     })
//! };
//!
//! let double = Program::function(|n| n.then(|n: u32| Program::atom(2 * n)));
//! assert_eq!(twice(double, Program::atom(5))?.run(Order::ByValue, &budget)?, 20);
//!
//! // An unknown may shift. This one drops its continuation, so the outer call never happens.
//! let abort = Program::function(|n| Program::shift(move |_| n.then(|n: u32| Program::atom(n + 1))));
//! assert_eq!(twice(abort, Program::atom(5))?.run(Order::ByValue, &budget)?, 6);
//! # Ok::<(), tdpe_spec::Error>(())
//! ```

use std::marker::PhantomData;
use std::rc::Rc;

use tdpe_checker::Judged;
use tdpe_core::{Annotation, Operator};
use tdpe_limits::Budget;

use crate::trusted::model::answer::{Answer, later};
use crate::trusted::model::data::Atom;
use crate::trusted::model::erasure::Eraser;
use crate::trusted::model::evaluation::Mode;
use crate::trusted::model::forcing::{Computation, Continuation, Structure, Value};
use crate::trusted::model::recursion::Recursion;
use crate::trusted::model::term::Side;
use crate::{Error, Order};

/// A run stays in one world, which is all that it needs to know: the calling order.
#[derive(Clone)]
struct Native<V>(PhantomData<V>);

impl<V: Clone> Copy for Native<V> {}

#[derive(Clone)]
enum Held<V> {
    Rust(V),
    Number(u64),
    /// What arithmetic makes of a Rust value.
    Misfit,
}

impl<V: Clone + 'static> Atom<Order> for Held<V> {
    fn meta_reset(self, _: Order) -> Self {
        self
    }

    fn explode(self, _: Order) -> Self {
        self
    }

    fn number(n: u64) -> Self {
        Held::Number(n)
    }

    fn known(&self) -> Option<u64> {
        if let Held::Number(n) = self { Some(*n) } else { None }
    }

    fn arithmetic(_: Operator, _: [Self; 2], _: Order) -> Self {
        Held::Misfit
    }

    fn peel(&self) -> Option<(Self, u64)> {
        None
    }
}

impl<V: Clone + 'static> Structure for Native<V> {
    type World = Order;
    type Exploding = Held<V>;

    fn compare(self, _: Operator, _: [Held<V>; 2], _: Order, _: Continuation<Self>) -> Answer<Self> {
        Answer::IllTyped("a number")
    }

    fn recurse(self, _: Held<V>, _: Rc<Recursion<Self>>, _: Order, _: Continuation<Self>) -> Answer<Self> {
        Answer::IllTyped("a number")
    }
}

/// A computation whose atoms, `bot` among them, are values of `V`.
///
/// Rust does not check its object-language type, so a misfit shows when it is run, as [`Error::IllTyped`].
#[derive(Clone)]
pub struct Program<V: Clone + 'static>(Computation<Native<V>>);

impl<V: Clone + 'static> Program<V> {
    /// A term, with an unknown for each hypothesis, oldest first. They are passed to it as arguments are.
    pub fn term(term: Judged<'_>, unknowns: impl IntoIterator<Item = Self>, budget: &Budget) -> Result<Self, Error> {
        let unknowns: Rc<[_]> = unknowns.into_iter().map(|unknown| unknown.0).collect();
        let needed = term.judgment().context.len();
        if unknowns.len() != needed {
            return Err(Error::WrongUnknowns { needed, got: unknowns.len() });
        }
        let (answer, term) = (term.answer(), Eraser::new(budget).term(term.term())?);
        Ok(Self::new(move |order, k| {
            Mode::delimited(Native(PhantomData), order, answer)
                .evaluate(term.clone(), unknowns.clone(), order)
                .run(order, k)
        }))
    }

    /// A value of an atom.
    pub fn atom(value: V) -> Self {
        Program(Computation::Return(Value::Atom(Held::Rust(value))))
    }

    /// `\x. body(x)`. By value `x` has been run already, and by name each use runs it.
    pub fn function(body: impl Fn(Self) -> Self + 'static) -> Self {
        Program(Computation::Return(Value::function(move |_, order, x, k| body(Program(x)).start(order, k))))
    }

    /// `inl self`.
    pub fn inl(&self) -> Self {
        self.inject(Side::Left)
    }

    /// `inr self`.
    pub fn inr(&self) -> Self {
        self.inject(Side::Right)
    }

    /// `self argument`.
    pub fn apply(&self, argument: Self) -> Self {
        self.bind(move |order, function, k| {
            let call = move |order, argument| function.call(Annotation::One, order, argument, k.clone());
            argument.0.clone().pass(order, order, call)
        })
    }

    /// `case self of inl x. left(x) | inr y. right(y)`.
    pub fn case(&self, left: impl Fn(Self) -> Self + 'static, right: impl Fn(Self) -> Self + 'static) -> Self {
        self.bind(move |order, subject, k| {
            subject.case(|side, x| side.choose::<&dyn Fn(Self) -> Self>(&left, &right)(Program(x)).start(order, k))
        })
    }

    /// Runs `self`, which has an atomic type, and goes on with its Rust value.
    pub fn then(&self, next: impl Fn(V) -> Self + 'static) -> Self {
        self.bind(move |order, value, k| match value {
            Value::Atom(Held::Rust(value)) => next(value).start(order, k),
            _ => Answer::IllTyped("an atom"),
        })
    }

    /// `<self>`.
    pub fn reset(&self) -> Self {
        let body = self.clone();
        Self::new(move |order, k| {
            body.start(order, Continuation::IDENTITY).then(move |value| k.resume(order, Value::Atom(value)))
        })
    }

    /// `shift k. body(k)`.
    pub fn shift(body: impl Fn(Self) -> Self + 'static) -> Self {
        Self::new(move |order, k| body(Program(k.captured())).start(order, Continuation::IDENTITY))
    }

    /// The value of `self`, which has an atomic type, under a reset.
    pub fn run(&self, order: impl Into<Order>, budget: &Budget) -> Result<V, Error> {
        match self.start(order.into(), Continuation::IDENTITY).work_out(budget)? {
            Held::Rust(value) => Ok(value),
            Held::Number(_) | Held::Misfit => Err(Error::IllTyped("an atom")),
        }
    }

    fn new(run: impl Fn(Order, Continuation<Native<V>>) -> Answer<Native<V>> + 'static) -> Self {
        Program(Computation::new(run))
    }

    /// Users can nest programs to any depth, so each starts from the trampoline.
    fn start(&self, order: Order, k: Continuation<Native<V>>) -> Answer<Native<V>> {
        let computation = self.0.clone();
        later(move || computation.run(order, k))
    }

    fn bind(
        &self,
        next: impl Fn(Order, Value<Native<V>>, Continuation<Native<V>>) -> Answer<Native<V>> + 'static,
    ) -> Self {
        let (first, next) = (self.clone(), Rc::new(next));
        Self::new(move |order, k| {
            let next = next.clone();
            first.start(order, Continuation::new(move |order, value| next(order, value, k.clone())))
        })
    }

    fn inject(&self, side: Side) -> Self {
        let payload = self.clone();
        Self::new(move |order, k| {
            let payload = payload.0.clone();
            later(move || payload.pass(order, order, move |order, x| k.resume(order, Value::sum(side, x))))
        })
    }
}
