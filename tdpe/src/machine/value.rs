//! The paper's values, computations and continuations, as plain data.

use tdpe_checker::Neutral;
use tdpe_core::{Annotation, Context, Formula};

use super::heap::Address;
use crate::program::{Label, Side};

/// Which of the binders now open made a variable, so that it can take the name of the first source variable that
/// it is bound to. The binders are counted from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Binder(pub(super) u32);

impl Binder {
    pub(super) const NONE: Binder = Binder(0);
}

/// A value or a computation. A value run as a computation returns itself.
///
/// Nothing here is weakened as it moves to a longer world: a neutral form is weakened once, where it is used.
/// Likewise nothing is lifted as it moves from 0 to 1: `made_at` lets that happen when it is run.
#[derive(Clone, Copy)]
pub(super) enum Value<'s> {
    /// The reflection of a neutral form. At a sum this is a computation, which splits when it is run.
    Reflected {
        neutral: Neutral<'s>,
        made_at: Annotation,
        binder: Binder,
    },
    Closure {
        lam: Label,
        body: Label,
        environment: Address,
        made_at: Annotation,
    },
    Injection {
        side: Side,
        payload: Address,
        made_at: Annotation,
        binder: Binder,
    },
    Continuation {
        frames: Address,
        number: u32,
    },
    /// The evaluation of some code. `made_in` is the length of the world where it was made.
    Suspended {
        code: Label,
        environment: Address,
        made_at: Annotation,
        made_in: u32,
    },
    /// Reflect the newest entry of this pair, then run the other, then apply its value to the first's.
    Applied {
        pair: Address,
    },
    /// By value: run the reflection of each hypothesis, then evaluate the program.
    Open,
}

/// What to do with a value. The frames since the last delimiter are the paper's continuation.
#[derive(Clone, Copy)]
pub(super) enum Frame<'s> {
    /// The value is a function: evaluate its argument.
    Argument {
        code: Label,
        environment: Address,
        annotation: Annotation,
    },
    /// The value is the argument of this function.
    Call {
        function: Value<'s>,
        annotation: Annotation,
    },
    /// The value is a function, and this variable from reification is its argument.
    CallWith {
        variable: Value<'s>,
        annotation: Annotation,
    },
    /// The value is a variable from reification: run the computation of the function that it is for.
    RunFunction {
        function: Value<'s>,
        annotation: Annotation,
    },
    Inject {
        side: Side,
        annotation: Annotation,
        binder: Binder,
    },
    Branches {
        case: Label,
        environment: Address,
        annotation: Annotation,
    },
    /// The value is that of the hypothesis at this position, counted from the oldest.
    Assume {
        position: u32,
        environment: Address,
    },
    /// The paper's `lift`: pass the value on, and wrap the answer in a reset.
    Lift,
    /// Reify the value at this sum, at annotation 0.
    ReadBack(Formula<'s>),
    /// Reify the value at annotation 1, and pass it to this variable of a reified shift.
    Throw(Neutral<'s>),
    /// Go on with frames that were captured. Only the first frame after a delimiter is of this kind.
    Captured(Address),
}

/// What to do with an answer, which is a normal form. These are the calls that are not in tail position in the
/// paper's figures. `base` is where the interrupted continuation starts.
#[derive(Clone, Copy)]
pub(super) enum Then<'s> {
    /// Return it as a value in this world.
    Return {
        world: Context<'s>,
        base: u32,
    },
    /// Apply this function to it, and reflect the result.
    Apply {
        function: Neutral<'s>,
        annotation: Annotation,
        base: u32,
    },
    Lam,
    Inject {
        side: Side,
        other: Formula<'s>,
    },
    Reset,
    Shift,
    Throw(Neutral<'s>),
    /// It is the left branch of a case: run the same continuation for the right one.
    RightBranch {
        subject: Neutral<'s>,
        frames: Address,
        annotation: Annotation,
    },
    Case(Neutral<'s>),
    /// Only in traces: the continuation with this number can no longer be resumed.
    Release(u32),
}

/// Something that points into the heap.
pub(super) trait Addresses {
    fn visit(&mut self, visitor: impl FnMut(&mut Address));
}

impl Addresses for Value<'_> {
    #[inline]
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        match self {
            Value::Closure { environment: address, .. }
            | Value::Suspended { environment: address, .. }
            | Value::Injection { payload: address, .. }
            | Value::Continuation { frames: address, .. }
            | Value::Applied { pair: address } => visitor(address),
            Value::Reflected { .. } | Value::Open => {}
        }
    }
}

impl Addresses for Frame<'_> {
    #[inline]
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        match self {
            Frame::Argument { environment: address, .. }
            | Frame::Branches { environment: address, .. }
            | Frame::Assume { environment: address, .. }
            | Frame::Captured(address) => visitor(address),
            Frame::Call { function: value, .. }
            | Frame::CallWith { variable: value, .. }
            | Frame::RunFunction { function: value, .. } => value.visit(visitor),
            Frame::Inject { .. } | Frame::Lift | Frame::ReadBack(_) | Frame::Throw(_) => {}
        }
    }
}

impl Addresses for Then<'_> {
    #[inline]
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        if let Then::RightBranch { frames, .. } = self {
            visitor(frames);
        }
    }
}

#[test]
fn machine_data_stays_small() {
    assert!(size_of::<Value<'_>>() <= 16 && size_of::<Frame<'_>>() <= 24 && size_of::<Then<'_>>() <= 16);
}
