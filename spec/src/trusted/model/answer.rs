//! Answers, and the trampoline that works them out.
//!
//! Read `Answer<M>` as the paper's `X`, `later(|| x)` as `x`, and `x.then(f)` as `f(x)`. They are data only so that
//! recursion uses the heap and spends a budget.

use std::rc::Rc;

use tdpe_limits::{Budget, Exceeded};

use super::forcing::{Continuation, Structure, Unsplit, Value};
use crate::trusted::basis::Error;

/// What running a computation gives.
pub(crate) enum Answer<M: Structure> {
    Done(M::Exploding),
    /// A call of a continuation.
    Resume(Continuation<M>, M::World, Value<M>),
    Later(Box<dyn FnOnce() -> Answer<M>>),
    Within(Box<Answer<M>>, Frame<M>),
    /// A `case` has met a sum whose side is not chosen. All work is dropped, up to the nearest [`Answer::or_split`].
    LooksAt(Rc<Unsplit<M>>),
    /// A number is too large to hold.
    Overflow,
    /// A value was not of the kind named. Checked derivations never lead here, but a user's Rust functions can.
    IllTyped(&'static str),
}

/// Work that waits for an answer.
pub(crate) enum Frame<M: Structure> {
    Then(Box<dyn FnOnce(M::Exploding) -> Answer<M>>),
    OrSplit(Box<dyn FnOnce(Rc<Unsplit<M>>) -> Answer<M>>),
}

pub(crate) fn later<M: Structure>(work: impl FnOnce() -> Answer<M> + 'static) -> Answer<M> {
    Answer::Later(Box::new(work))
}

impl<M: Structure> Answer<M> {
    pub(crate) fn then(self, next: impl FnOnce(M::Exploding) -> Answer<M> + 'static) -> Self {
        Answer::Within(Box::new(self), Frame::Then(Box::new(next)))
    }

    pub(crate) fn map(self, change: impl FnOnce(M::Exploding) -> M::Exploding + 'static) -> Self {
        self.then(|x| Answer::Done(change(x)))
    }

    /// This answer, or if it looks at an unsplit sum, that of `split`.
    pub(crate) fn or_split(self, split: impl FnOnce(Rc<Unsplit<M>>) -> Answer<M> + 'static) -> Self {
        Answer::Within(Box::new(self), Frame::OrSplit(Box::new(split)))
    }

    pub(crate) fn work_out(self, budget: &Budget) -> Result<M::Exploding, Error> {
        let mut waiting = Vec::new();
        let mut answer = self;
        loop {
            budget.step()?;
            answer = match answer {
                Answer::Done(x) => match waiting.pop() {
                    Some(Frame::Then(next)) => next(x),
                    Some(Frame::OrSplit(_)) => Answer::Done(x),
                    None => return Ok(x),
                },
                Answer::LooksAt(sum) => match waiting.pop().expect("an unsplit sum is made inside an or_split") {
                    Frame::Then(_) => Answer::LooksAt(sum),
                    Frame::OrSplit(split) => split(sum),
                },
                Answer::Resume(k, world, value) => k.enter(world, value),
                Answer::Later(work) => work(),
                Answer::Within(first, frame) => {
                    waiting.push(frame);
                    *first
                }
                Answer::Overflow => return Err(Exceeded::overflow().into()),
                Answer::IllTyped(needed) => return Err(Error::IllTyped(needed)),
            };
        }
    }
}
