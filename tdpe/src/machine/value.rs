//! The paper's values, computations and continuations, as plain data.

use tdpe_core::{Annotation, Operator};

use super::Model;
use super::heap::Address;
use crate::program::{Label, Side};

/// Which binder of the result made a variable, so that it can take the name of the first source variable that it is
/// bound to. Each model counts them in its own way, from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Binder(pub(crate) u32);

impl Binder {
    pub(crate) const NONE: Binder = Binder(0);
}

/// A value or a computation. A value run as a computation returns itself.
///
/// Nothing here is weakened as it moves to a longer world: a neutral form is weakened once, where it is used.
/// Likewise nothing is lifted as it moves from 0 to 1: `made_at` lets that happen when it is run.
#[derive(Clone, Copy)]
pub(crate) enum Value<M: Model> {
    /// The reflection of a neutral form. By name this is a computation, which at a sum splits when it is run.
    Reflected {
        neutral: M::Neutral,
        made_at: Annotation,
        binder: Binder,
    },
    Injection {
        side: Side,
        payload: Address,
        made_at: Annotation,
        binder: Binder,
    },
    /// The first component is the newer entry.
    Pair {
        components: Address,
        made_at: Annotation,
        binder: Binder,
    },
    Unit {
        made_at: Annotation,
        binder: Binder,
    },
    Number {
        number: u64,
        made_at: Annotation,
    },
    Closure {
        lam: Label,
        body: Label,
        environment: Address,
        made_at: Annotation,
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
    /// By name, the first `count` rounds of a `natrec`.
    Rounds {
        count: u64,
        state: Address,
        made_at: Annotation,
    },
    /// No value, but the oldest of a `natrec`'s operands, which says where it is in the program.
    Natrec(Label),
    /// Reflect the newest entry of this pair, then run the other, then apply its value to the first's.
    Applied {
        pair: Address,
    },
    /// By value: run the reflection of each hypothesis, then evaluate the program.
    Open,
}

/// What to do with a value. The frames since the last delimiter are the paper's continuation.
#[derive(Clone, Copy)]
pub(crate) enum Frame<M: Model> {
    /// The value is a function: evaluate its argument.
    Argument {
        code: Label,
        environment: Address,
        annotation: Annotation,
    },
    /// The value is the argument of this function.
    Call {
        function: Value<M>,
        annotation: Annotation,
    },
    /// The value is a function, and this is its argument.
    CallWith {
        argument: Value<M>,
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
    /// The value is that of the first premise of this rule for data.
    First {
        whole: Label,
        environment: Address,
        annotation: Annotation,
    },
    /// The value is the second component.
    Pair {
        first: Value<M>,
        annotation: Annotation,
        binder: Binder,
    },
    /// The value is the right operand.
    Operate {
        operator: Operator,
        left: Value<M>,
        annotation: Annotation,
    },
    /// The value is that of a `natrec`'s premise at this position, to be added to `operands`.
    Operand {
        position: u8,
        operands: Address,
        environment: Address,
        annotation: Annotation,
    },
    /// By value: the value is the result of the rounds before `index`.
    Round {
        index: u64,
        count: u64,
        state: Address,
        annotation: Annotation,
    },
    /// By name: the value is the step, to be called with the number of this round.
    Index {
        index: u64,
        state: Address,
        annotation: Annotation,
    },
    /// Go on with frames that were captured. Only the first frame after a delimiter is of this kind.
    Captured(Address),
    Model(M::Frame),
}

/// What to do with an answer. These are the calls that are not in tail position in the paper's figures.
#[derive(Clone, Copy)]
pub(crate) enum Then<M: Model> {
    /// Return it as a value in this world, to the continuation that starts at `base`.
    Return {
        world: M::World,
        base: u32,
    },
    /// Only in traces: the continuation with this number can no longer be resumed.
    Release(u32),
    Model(M::Then),
}

/// Something that points into the heap.
pub(crate) trait Addresses {
    fn visit(&mut self, visitor: impl FnMut(&mut Address));
}

impl<M: Model> Addresses for Value<M> {
    #[inline]
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        match self {
            Value::Closure { environment: address, .. }
            | Value::Suspended { environment: address, .. }
            | Value::Injection { payload: address, .. }
            | Value::Pair { components: address, .. }
            | Value::Continuation { frames: address, .. }
            | Value::Rounds { state: address, .. }
            | Value::Applied { pair: address } => visitor(address),
            Value::Reflected { .. } | Value::Unit { .. } | Value::Number { .. } | Value::Natrec(_) | Value::Open => {}
        }
    }
}

impl<M: Model> Addresses for Frame<M> {
    #[inline]
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        match self {
            Frame::Argument { environment: address, .. }
            | Frame::Branches { environment: address, .. }
            | Frame::First { environment: address, .. }
            | Frame::Round { state: address, .. }
            | Frame::Index { state: address, .. }
            | Frame::Captured(address) => visitor(address),
            Frame::Operand { operands, environment, .. } => [operands, environment].into_iter().for_each(visitor),
            Frame::Call { function: value, .. }
            | Frame::CallWith { argument: value, .. }
            | Frame::Pair { first: value, .. }
            | Frame::Operate { left: value, .. } => value.visit(visitor),
            Frame::Model(frame) => frame.visit(visitor),
            Frame::Inject { .. } => {}
        }
    }
}

impl<M: Model> Addresses for Then<M> {
    #[inline]
    fn visit(&mut self, visitor: impl FnMut(&mut Address)) {
        if let Then::Model(then) = self {
            then.visit(visitor);
        }
    }
}

#[test]
fn machine_data_stays_small() {
    fn is_small<M: Model>() -> bool {
        size_of::<Value<M>>() <= 16 && size_of::<Frame<M>>() <= 24 && size_of::<Then<M>>() <= 16
    }
    assert!(is_small::<crate::universal::Universal<'_, true>>() && is_small::<crate::faithful::Faithful<'_>>());
}
