//! The universal model: Definition 2.9.

use tdpe_core::Step;

use crate::trusted::model::answer::Answer;
use crate::trusted::model::forcing::{Injection, Structure};
use crate::trusted::model::term::{Term, World};

/// Worlds are contexts, and answers are normal forms.
pub(crate) struct Universal;

impl Structure for Universal {
    type World = World;
    type Exploding = Term;

    fn meta_reset(world: World, e: Term) -> Term {
        Term::new(world, Step::Reset(e))
    }
}

/// `inl(r)` or `inr(r)`, built in `w`.
pub(crate) fn inject(w: World, side: Injection, r: Answer<Universal>) -> Answer<Universal> {
    r.map(move |r| match side {
        Injection::Left => Term::new(w, Step::Inl(r)),
        Injection::Right => Term::new(w, Step::Inr(r)),
    })
}

/// `case(e,_,_)`, built in `w`, with the branches that `branch` gives.
pub(crate) fn case(w: World, e: Term, branch: impl Fn(Injection) -> Answer<Universal> + 'static) -> Answer<Universal> {
    branch(Injection::Left)
        .then(move |left| branch(Injection::Right).map(move |right| Term::new(w, Step::Case(e, left, right))))
}
