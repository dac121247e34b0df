//! What evaluation leaves to a model: everything that involves an unknown.

use tdpe_core::{Annotation, Operator};

use super::{Address, Addresses, Binder, Next, Stop, Value};
use crate::program::{Label, Side};
use crate::trace::{self, Pending};

/// The data of a model.
pub(crate) trait Model: Copy {
    /// The machine is compiled once for each order, so that it never has to ask which it follows.
    const BY_VALUE: bool;
    /// Something unknown.
    type Neutral: Copy;
    /// An answer.
    type Form: Copy;
    type World: Copy;
    /// Its own frames that wait for a value, and for an answer.
    type Frame: Copy + Addresses;
    type Then: Copy + Addresses;
    type State;

    /// Whether `then` stands for a form that is begun and not yet built.
    fn is_form(then: &Self::Then) -> bool;
}

/// What the machine does in a model.
pub(crate) trait Residual<'s, M: Model> {
    fn world(&self) -> M::World;

    /// The identity continuation.
    fn answer_with(&mut self, value: Value<M>) -> Next;

    /// Starts the body of a reset, whose computation was made in the world of length `made_in`.
    fn enter_reset(&mut self, annotation: Annotation, made_in: u32);

    /// Goes back to `world` at the end of a reset or a resumption.
    fn leave_reset(&mut self, world: M::World);

    /// An answer as a value, with its binder if it is a variable that is still to be named.
    fn neutral(&mut self, answer: M::Form) -> Result<(M::Neutral, Binder), Stop>;

    fn use_value(&mut self, frame: M::Frame, value: Value<M>) -> Next;

    fn use_answer(&mut self, then: M::Then, answer: M::Form) -> Next;

    fn call_unknown(&mut self, function: M::Neutral, argument: Value<M>, annotation: Annotation) -> Next;

    fn branch_on_unknown(&mut self, subject: M::Neutral) -> Next;

    /// An operation on two numbers that are not both known.
    fn operation(&mut self, operator: Operator, left: Value<M>, right: Value<M>) -> Result<M::Neutral, Stop>;

    /// Passes on the result of a comparison that [`Self::operation`] made.
    fn compare_unknown(&mut self, comparison: M::Neutral, annotation: Annotation) -> Next;

    /// `e` and `n`, if `number` is the sum of an unknown `e` and a known `n`.
    fn summands(&self, number: M::Neutral) -> Option<(M::Neutral, u64)>;

    /// A `natrec` on an unknown that has no [summands](Self::summands).
    fn recurse_on_unknown(&mut self, count: M::Neutral, operands: Address, annotation: Annotation) -> Next;

    /// Discards the continuation, given a proof of `bot`.
    fn explode(&mut self, proof: M::Neutral, annotation: Annotation) -> Next;

    /// Gives a variable with no name yet that of a variable of the input, which it is being bound to.
    fn name(&mut self, variable: Binder, binder: Label, side: Side);

    /// For traces.
    fn show(&self, neutral: M::Neutral) -> trace::Value<'s>;

    /// For traces. `None` for the frames that only a split captures, and never a shift.
    fn describe(&self, frame: M::Frame) -> Option<(Pending<'s>, Option<Value<M>>)>;

    // The rest is for models that evaluate by name, or that reify computations.

    /// The length of the current world.
    fn here(&self) -> u32 {
        0
    }

    /// Whether a computation that moves from 0 to 1 adds a reset, as under `cbn`.
    fn lifts(&self) -> bool {
        false
    }

    /// Makes the continuation wrap its answer in a reset.
    fn push_lift(&mut self) {}

    /// Whether running the reflection of `neutral` only gives it back.
    fn is_opaque(&self, _neutral: M::Neutral) -> bool {
        true
    }

    /// Runs a computation that reflection or reification made.
    fn run_reflection(&mut self, _computation: Value<M>, _annotation: Annotation) -> Next {
        Err(crate::Error::Stuck.into())
    }
}
