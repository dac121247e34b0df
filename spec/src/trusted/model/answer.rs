//! Answers, and the trampoline that works them out.
//!
//! Read `Answer<M>` as the paper's `X`, `later(|| x)` as `x`, and `x.then(f)` as `f(x)`. They are data only so that
//! recursion uses the heap and spends a budget.

use tdpe_limits::Budget;

use super::forcing::{Continuation, Structure, Value};
use crate::trusted::basis::Error;

type Next<M> = Box<dyn FnOnce(<M as Structure>::Exploding) -> Answer<M>>;

/// What running a computation gives.
pub(crate) enum Answer<M: Structure> {
    Done(M::Exploding),
    /// A call of a continuation.
    Resume(Continuation<M>, M::World, Value<M>),
    Later(Box<dyn FnOnce() -> Answer<M>>),
    Then(Box<Answer<M>>, Next<M>),
    /// A value was not of the kind named. Checked derivations never lead here, but a user's Rust functions can.
    IllTyped(&'static str),
}

pub(crate) fn later<M: Structure>(work: impl FnOnce() -> Answer<M> + 'static) -> Answer<M> {
    Answer::Later(Box::new(work))
}

impl<M: Structure> Answer<M> {
    pub(crate) fn then(self, next: impl FnOnce(M::Exploding) -> Answer<M> + 'static) -> Self {
        Answer::Then(Box::new(self), Box::new(next))
    }

    pub(crate) fn map(self, change: impl FnOnce(M::Exploding) -> M::Exploding + 'static) -> Self {
        self.then(|x| Answer::Done(change(x)))
    }

    pub(crate) fn work_out(self, budget: &Budget) -> Result<M::Exploding, Error> {
        let mut waiting = Vec::new();
        let mut answer = self;
        loop {
            budget.step()?;
            answer = match answer {
                Answer::Done(x) => match waiting.pop() {
                    Some::<Next<M>>(next) => next(x),
                    None => return Ok(x),
                },
                Answer::Resume(k, world, value) => k.enter(world, value),
                Answer::Later(work) => work(),
                Answer::Then(first, next) => {
                    waiting.push(next);
                    *first
                }
                Answer::IllTyped(needed) => return Err(Error::IllTyped(needed)),
            };
        }
    }
}
