//! A record of a real run of the normaliser, in the paper's vocabulary.

use tdpe_checker::{Judged, Kernel, Neutral, Normal, Normalization, Typed};
use tdpe_core::{Annotation, AnyRule, Context, Formula, Judgment, Rule, Strategy};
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
    /// Reification or reflection made a variable. This and the later events come only from [`follow`].
    Open(Variable<'s>),
    /// The scope of the variable with this number is built. It has the name of the first variable of the input that
    /// it was bound to, if there was one.
    Close(u32, Option<&'s str>),
    /// This `lam` or `case` of the input bound its variable with this number, which is 1 only in a right branch.
    Bind(Typed<'s>, usize),
    /// Under `cbv-faithful`, evaluation goes back to the binder of an unknown sum, to take this side of it: 0 or 1.
    Split(usize),
}

/// An event, with what the machine held at the time.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Moment<'s> {
    /// What happened.
    pub event: Event<'s>,
    /// How many forms have been begun and are not yet built.
    pub depth: usize,
    /// The `shift` of the input, if the event is about its continuation.
    pub shift: Option<Typed<'s>>,
    /// What a variable is bound to, a continuation is resumed with, or is split.
    pub value: Option<Value<'s>>,
    /// For each frame of a captured continuation, the values that it holds. [`Pending`] says which they are.
    pub held: Vec<Vec<Value<'s>>>,
}

/// A variable of the normal form.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Variable<'s> {
    /// Variables are numbered from 0, as they are made.
    pub number: u32,
    /// `lam`, `shift` or `case`.
    pub binder: Rule,
    /// The world that it is the newest hypothesis of.
    pub world: Context<'s>,
    /// Whether it is that of a right branch.
    pub is_right: bool,
}

/// A value, or by name a computation, down to [`SHOWN_LEVELS`] levels.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value<'s> {
    /// A known number.
    Number(u64),
    /// `()`.
    Unit,
    /// A value of this `lam` of the input.
    Lam(Typed<'s>),
    /// The captured continuation with this number.
    Continuation(u32),
    /// The reflection of this form.
    Neutral(Neutral<'s>),
    /// Under `cbv-faithful`, something unknown, with its name if it has one.
    Unknown(Option<&'s str>),
    /// `inl v`.
    Inl(Box<Value<'s>>),
    /// `inr v`.
    Inr(Box<Value<'s>>),
    /// `(v, w)`.
    Pair(Box<[Value<'s>; 2]>),
    /// By name, this subterm of the input, which has not been run.
    Waiting(Typed<'s>),
    /// By name, this many of the first rounds of this `natrec` of the input, which have not been run.
    Rounds(Typed<'s>, u64),
    /// Something that lies too deep.
    Elided,
}

/// The most levels that a [`Value`] has.
pub const SHOWN_LEVELS: usize = 4;

/// The most frames that [`Event::Capture`] lists.
pub const SHOWN_FRAMES: usize = 32;

/// One frame of a continuation: what is still to be done with a value, written `[ ]` here.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Pending<'s> {
    /// `[ ] q`, for this subterm `q` of the input.
    ApplyToTerm(Typed<'s>),
    /// `[ ] x`, for a variable that reification made. It holds `x`.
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
    /// This subterm of the input, which has a rule for data, with `[ ]` for its premise at this position. It holds
    /// the values of the earlier premises.
    Premise(Typed<'s>, usize),
    /// `(v, [ ])`. It holds `v`.
    Pair,
    /// `v + [ ]`, for the operator with this rule. It holds `v`.
    Operator(AnyRule),
    /// `[ ] v`, in a round of a `natrec`. It holds `v`.
    ApplyToValue,
    /// By name, `[ ] i`, for the round with this number. It holds what the number is added to, which is 0 or unknown.
    ApplyToIndex(u64),
    /// Under `cbv-faithful`, `f [ ]` for an unknown `f`. It holds `f`.
    CallValue,
    /// The rounds of this `natrec` of the input from the first number up to the second, starting from `[ ]`.
    /// It holds what the numbers are added to, which is 0 or unknown, and the step.
    Rounds(Typed<'s>, u64, u64),
}

/// As [`normalize`](crate::normalize), telling `observer` each event as it happens. The machine is the same one;
/// without an observer, its reports are compiled away.
///
/// Under [`Strategy::CbvFaithful`] no form is built until the run is over, so only evaluation is reported.
pub fn normalize<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    strategy: Strategy,
    budget: &Budget,
    observer: &mut dyn FnMut(Event<'s>),
) -> Result<Normalization<'s>, Error> {
    follow(kernel, input, strategy, budget, &mut |moment| match moment.event {
        Event::Open(_) | Event::Close(..) | Event::Bind(..) | Event::Split(_) => {}
        event => observer(event),
    })
}

/// As [`normalize`], with variables and values too.
pub fn follow<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    strategy: Strategy,
    budget: &Budget,
    observer: &mut dyn FnMut(Moment<'s>),
) -> Result<Normalization<'s>, Error> {
    crate::observe(kernel, input, strategy, budget, observer)
}

pub(crate) trait Observer<'s> {
    const LISTENS: bool;
    fn hear(&mut self, moment: Moment<'s>);
}

pub(crate) struct Unobserved;

impl<'s> Observer<'s> for Unobserved {
    const LISTENS: bool = false;
    fn hear(&mut self, _: Moment<'s>) {}
}

impl<'s> Observer<'s> for &mut dyn FnMut(Moment<'s>) {
    const LISTENS: bool = true;
    fn hear(&mut self, moment: Moment<'s>) {
        self(moment);
    }
}
