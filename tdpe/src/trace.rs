//! A record of a real run of the normaliser, in the paper's vocabulary.

use tdpe_checker::{Judged, Kernel, Neutral, Normal, Normalization, Typed};
use tdpe_core::{Annotation, Formula, Judgment, Strategy};
use tdpe_limits::Budget;

use crate::Error;

/// One thing that the normaliser did. Continuations are numbered from 1, as they are captured.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event<'s> {
    /// A subterm of the input is evaluated, at this annotation.
    Evaluate(Typed<'s>, Annotation),
    /// A neutral form is reflected at its type, at this annotation.
    Reflect(Neutral<'s>, Annotation),
    /// A computation is reified, to give a normal form of this judgment.
    Reify(Judgment<'s>),
    /// A shift captured the continuation with this number. Its innermost [`SHOWN_FRAMES`] frames come first to last.
    Capture(u32, Vec<Pending<'s>>),
    /// The continuation is resumed.
    Resume(u32),
    /// The body of the shift gave its answer without ever resuming the continuation.
    Discard(u32),
    /// By name, a computation made at annotation 0 gave its value at 1, so the answer will be wrapped in a reset.
    Lift,
    /// The kernel accepted an intermediate or final form.
    Build(Normal<'s>),
}

/// The most frames that [`Event::Capture`] lists.
pub const SHOWN_FRAMES: usize = 32;

/// One frame of a continuation: what is still to be done with a value, written `[ ]` here.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Pending<'s> {
    /// `[ ] q`, for this subterm `q` of the input.
    ApplyToTerm(Typed<'s>),
    /// `[ ] x`, for a variable that reification made.
    ApplyToVariable,
    /// `f [ ]`, for a value of this `lam` of the input.
    CallLam(Typed<'s>),
    /// `e [ ]`, for this reflected function.
    CallNeutral(Neutral<'s>),
    /// `k [ ]`, for the captured continuation with this number.
    CallContinuation(u32),
    /// `inl [ ]`.
    Inl,
    /// `inr [ ]`.
    Inr,
    /// The branches of this `case` of the input.
    Branches(Typed<'s>),
    /// Pass the value on, and wrap the answer in a reset.
    Lift,
    /// Reify the value at this type.
    Reify(Formula<'s>),
}

/// As [`normalize`](crate::normalize), telling `observer` each event as it happens. The machine is the same one;
/// without an observer, its reports are compiled away.
///
/// Under [`Strategy::CbvFaithful`] the run is that of the input's CPS translation, whose pieces are not subterms
/// of the input, so only reflection, reification and the forms built are reported.
pub fn normalize<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    strategy: Strategy,
    budget: &Budget,
    observer: &mut dyn FnMut(Event<'s>),
) -> Result<Normalization<'s>, Error> {
    crate::observe(kernel, input, strategy, budget, observer)
}

pub(crate) trait Observer<'s> {
    const LISTENS: bool;
    fn hear(&mut self, event: Event<'s>);
}

pub(crate) struct Unobserved;

impl<'s> Observer<'s> for Unobserved {
    const LISTENS: bool = false;
    fn hear(&mut self, _: Event<'s>) {}
}

impl<'s> Observer<'s> for &mut dyn FnMut(Event<'s>) {
    const LISTENS: bool = true;
    fn hear(&mut self, event: Event<'s>) {
        self(event);
    }
}
