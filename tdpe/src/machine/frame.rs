//! What waits for a value, and what waits for an answer.

use tdpe_core::Annotation;

use super::Model;
use super::heap::Address;
use super::value::Value;
use crate::program::Label;

/// What to do with a value. The frames since the last delimiter are the paper's continuation.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub(crate) task: Task,
    /// Less than [`Label::LIMIT`].
    pub(crate) detail: u32,
    pub(crate) held: Value,
}

/// Each says what the value is, what the frame's detail is if it has one, and what the frame holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
    /// It is a function: evaluate this argument, in this environment.
    Argument,
    /// It is the argument of this function.
    Call,
    /// It is a function: call it with this argument.
    CallWith,
    /// It is the payload of this injection.
    Inject,
    /// It is the subject of this `case`, in this environment.
    Branches,
    /// The paper's `lift`: it was found at annotation 0, and is passed on at 1.
    Lift,
    /// Go on with these frames, which were captured. Only the first frame after a delimiter has this task.
    Captured,
    /// It is the first premise of this rule for data, in this environment.
    First,
    /// It is the second component of a pair with this binder, and this first component.
    Pair,
    /// It is the right operand of this operator, with this left one.
    Operate,
    /// It is the result for 0 of this `natrec`, with these earlier operands.
    Zero,
    /// It is the step of this `natrec`, with these earlier operands.
    Step,
    /// By value, it is the result of this `natrec`'s rounds before this position.
    Round,
    /// By name, it is the step of this `natrec`: call it with the number at this position.
    Index,
    /// It is the hypothesis with this number, counted from the oldest, and these are the earlier ones.
    Assume,
    /// It is the first component of a neutral form with this binder: reflect the second.
    Second,
    /// Reify it, and pass it to this unknown continuation. The model does this and the next two tasks.
    Throw,
    /// Reify it at annotation 0, at the type with this number.
    ReadBack,
    /// It is a variable from reification: run this computation of the function that it is for.
    RunFunction,
    /// It is that function: call it with this variable.
    ApplyToVariable,
}

impl Frame {
    #[inline(always)]
    pub(crate) fn holding(task: Task, held: Value) -> Frame {
        Frame { task, detail: 0, held }
    }

    #[inline(always)]
    pub(super) fn at(task: Task, label: Label, address: Address) -> Frame {
        Frame { task, detail: label.0, held: Value::link(address) }
    }

    #[inline(always)]
    pub(super) fn label(self) -> Label {
        Label(self.detail)
    }

    /// The task and the detail together.
    #[inline(always)]
    pub(super) fn head(self) -> u32 {
        self.task as u32 * Label::LIMIT + self.detail
    }

    #[inline(always)]
    pub(super) fn from_head(head: u32, held: Value) -> Frame {
        use Task::*;
        #[rustfmt::skip]
        const TASKS: &[Task] = &[
            Argument, Call, CallWith, Inject, Branches, Lift, Captured, First, Pair, Operate, Zero, Step, Round, Index,
            Assume, Second, Throw, ReadBack, RunFunction, ApplyToVariable,
        ];
        Frame { task: TASKS[(head / Label::LIMIT) as usize], detail: head % Label::LIMIT, held }
    }
}

/// The continuation that starts at `base`. It is packed, so that it fits beside the tag of a model's own `Then`.
#[derive(Clone, Copy)]
#[repr(Rust, packed)]
pub(super) struct Caller<World> {
    pub(super) world: World,
    pub(super) base: u32,
    pub(super) annotation: Annotation,
}

/// What to do with an answer. These are the calls that are not in tail position in the paper's figures.
#[derive(Clone, Copy)]
pub(super) enum Then<M: Model> {
    /// Return it as a value.
    Return(Caller<M::World>),
    /// Only in traces: the continuation with this number can no longer be resumed.
    Release(u32),
    Model(M::Then),
}

#[test]
fn a_frame_comes_back_from_its_head() {
    for task in 0..=Task::ApplyToVariable as u32 {
        let head = task * Label::LIMIT + (Label::LIMIT - 1);
        assert_eq!(Frame::from_head(head, Value::UNIT).head(), head);
    }
}

#[test]
fn what_waits_takes_two_words() {
    use crate::{faithful::Faithful, universal::Universal};
    assert_eq!([size_of::<Frame>(), size_of::<Then<Universal<'_, true>>>(), size_of::<Then<Faithful<'_>>>()], [16; 3]);
}
