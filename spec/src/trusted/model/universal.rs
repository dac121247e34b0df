//! The universal model: Definition 2.9. Worlds are contexts, and answers are terms.

use tdpe_core::{AnyStep, DataStep, Operator, Step};

use super::answer::{Answer, later};
use super::data::Atom;
use super::forcing::{Computation, Continuation, Structure, Value};
use super::term::{Side, Term, Type, World};
use crate::trusted::basis::Order;

/// A structure that builds terms.
pub(crate) trait Universal: Structure<World = World, Exploding = Term> {}

impl<M: Structure<World = World, Exploding = Term>> Universal for M {}

/// A known number is a numeral, and any other is a neutral form.
impl Atom<World> for Term {
    fn meta_reset(self, world: World) -> Term {
        if self.numeral().is_some() { self } else { Term::new(world, Step::Reset(self)) }
    }

    fn explode(self, world: World) -> Term {
        Term::new(world, DataStep::Absurd(self))
    }

    fn number(n: u64) -> Term {
        Term::new(0, DataStep::Numeral(n))
    }

    fn known(&self) -> Option<u64> {
        self.numeral()
    }

    fn arithmetic(operator: Operator, [a, b]: [Term; 2], world: World) -> Term {
        Term::new(world, DataStep::Operator(operator, a, b))
    }

    fn peel(&self) -> Option<(Term, u64)> {
        let AnyStep::Data(DataStep::Operator(Operator::Add, a, b)) = self.step() else { return None };
        [(a, b), (b, a)].into_iter().find_map(|(e, c)| Some((e.clone(), c.numeral()?)))
    }
}

/// `inl(r)` or `inr(r)`, built in `w`.
pub(crate) fn inject<M: Universal>(w: World, side: Side, r: Answer<M>) -> Answer<M> {
    r.map(move |r| match side {
        Side::Left => Term::new(w, Step::Inl(r)),
        Side::Right => Term::new(w, Step::Inr(r)),
    })
}

/// `case(e,_,_)`, built in `w`, with the branches that `branch` gives.
pub(crate) fn case<M: Universal>(w: World, e: Term, branch: impl Fn(Side) -> Answer<M> + 'static) -> Answer<M> {
    branch(Side::Left).then(move |left| branch(Side::Right).map(move |right| Term::new(w, Step::Case(e, left, right))))
}

/// The form of a pair of type `c`, built in `w`, with the forms that `form` gives for its components.
pub(crate) fn pair<M: Universal>(
    c: &Type,
    w: World,
    value: Value<M>,
    form: impl Fn(Type, Computation<M>) -> Answer<M> + 'static,
) -> Answer<M> {
    let [a, b] = [Side::Left, Side::Right].map(|side| c.operand(side).clone());
    value.components(|[first, second]| {
        form(a, first).then(move |p| form(b, second).map(move |q| Term::new(w, DataStep::Pair(p, q))))
    })
}

/// Gives `k` the pair that the unknown `e` of type `c` is. Its projections are built in `w`, and what `unknown` makes
/// of them is passed in order.
pub(crate) fn projections<M: Universal>(
    order: Order,
    (e, c): (Term, &Type),
    unknown: impl Fn(Type, Term) -> Computation<M>,
    w: World,
    k: Continuation<M>,
) -> Answer<M> {
    let first = unknown(c.operand(Side::Left).clone(), Term::new(w, DataStep::Fst(e.clone())));
    let second = unknown(c.operand(Side::Right).clone(), Term::new(w, DataStep::Snd(e)));
    later(move || {
        first.pass(order, w, move |w, first| {
            let k = k.clone();
            second.clone().pass(order, w, move |w, second| k.resume(w, Value::pair(first.clone(), second)))
        })
    })
}
