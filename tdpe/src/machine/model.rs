//! What evaluation leaves to a model: everything that involves an unknown.

use tdpe_core::{Formula, Operator};

use super::{Address, Binder, Frame, Next, Stop, Value};
use crate::program::{Label, Side};
use crate::trace;

/// The data of a model.
pub(crate) trait Model: Copy {
    /// The machine is compiled once for each order, so that it never has to ask which it follows.
    const BY_VALUE: bool;
    /// Something unknown.
    type Neutral: Copy;
    /// An answer.
    type Form: Copy;
    type World: Copy;
    /// What it may do with an answer.
    type Then: Copy;
    type State;

    /// What `then` points at in the heap.
    fn address(then: &mut Self::Then) -> Option<&mut Address>;

    /// Whether `then` stands for a form that is begun and not yet built.
    fn is_form(then: &Self::Then) -> bool;
}

/// What the machine does in a model.
pub(crate) trait Residual<'s, M: Model> {
    fn world(&self) -> M::World;

    /// Runs the reflection of `neutral`.
    fn reflect(&mut self, neutral: M::Neutral, binder: Binder) -> Next;

    /// The identity continuation.
    fn answer_with(&mut self, value: Value) -> Next;

    /// Starts the body of a reset, whose computation was made in the world of this length if not in the current one.
    fn enter_reset(&mut self, made_in: Option<u32>);

    /// Goes back to `world` at the end of a reset or a resumption.
    fn leave_reset(&mut self, world: M::World);

    /// An answer as a value.
    fn answer_as_value(&mut self, answer: M::Form) -> Result<Value, Stop>;

    /// Does a task that is the model's.
    fn use_value(&mut self, frame: Frame, value: Value) -> Next;

    fn use_answer(&mut self, then: M::Then, answer: M::Form) -> Next;

    fn call_unknown(&mut self, function: M::Neutral, argument: Value) -> Next;

    /// The continuation starts with the branches of a `case`.
    fn branch_on_unknown(&mut self, subject: M::Neutral) -> Next;

    fn project(&mut self, side: Side, pair: M::Neutral) -> Result<M::Neutral, Stop>;

    /// An operation on two numbers that are not both known.
    fn operation(&mut self, operator: Operator, left: Value, right: Value) -> Result<M::Neutral, Stop>;

    /// Passes on the result of a comparison that [`Self::operation`] made.
    fn compare_unknown(&mut self, comparison: M::Neutral) -> Next;

    /// `e` and `n`, if `number` is the sum of an unknown `e` and a known `n`.
    fn summands(&self, number: M::Neutral) -> Option<(M::Neutral, u64)>;

    /// A `natrec` on an unknown that has no [summands](Self::summands). The newest entries of `operands` are the
    /// step and then the result for 0.
    fn recurse_on_unknown(&mut self, natrec: Label, count: M::Neutral, operands: Address) -> Next;

    /// Discards the continuation, given a proof of `bot`.
    fn explode(&mut self, proof: M::Neutral) -> Next;

    /// Gives a variable with no name yet that of a variable of the input, which it is being bound to.
    fn name(&mut self, variable: Binder, binder: Label, side: Side);

    /// For traces.
    fn show(&self, neutral: M::Neutral) -> trace::Value<'s>;

    /// For traces: the type at which a frame of the model's reifies its value, if it does.
    fn reifies_at(&self, frame: Frame) -> Option<Formula<'s>>;

    // The rest is for the universal model, which evaluates by name too.

    /// The length of the current world.
    fn here(&self) -> u32 {
        0
    }

    /// Whether a computation that moves from 0 to 1 adds a reset, as under `cbn`.
    fn lifts(&self) -> bool {
        false
    }

    /// Runs a computation of the kind [`Applied`](super::Kind::Applied), with this environment.
    fn run_applied(&mut self, _operands: Address) -> Next {
        Err(crate::Error::Stuck.into())
    }
}
