//! The continuations and the unfinished forms that reification and reflection make.

use tdpe_checker::Neutral;
use tdpe_core::{Annotation, Formula};

use crate::machine::{Address, Addresses, Binder};
use crate::program::Side;

/// What to do with a value.
#[derive(Clone, Copy)]
pub(crate) enum Frame<'s> {
    /// The value is a variable from reification: run the function that it is for, the older entry of `pair`.
    RunFunction { pair: Address, annotation: Annotation },
    /// The value is a function, and this variable from reification is its argument.
    ApplyToVariable { variable: Address, annotation: Annotation },
    /// The value is that of the hypothesis at this position, counted from the oldest.
    Assume { position: u32, environment: Address },
    /// The value is the first component of a reflected pair: reflect the second.
    Second { second: Neutral<'s>, annotation: Annotation, binder: Binder },
    /// The paper's `lift`: pass the value on, and wrap the answer in a reset.
    Lift,
    /// Reify the value at this type, at annotation 0.
    ReadBack(Formula<'s>),
    /// Reify the value at annotation 1, and pass it to this variable of a reified shift.
    Throw(Neutral<'s>),
}

/// What to do with an answer, which is a normal form. `base` is where the interrupted continuation starts.
#[derive(Clone, Copy)]
pub(crate) enum Then<'s> {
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
    /// Keep it as an earlier premise, and reify the newest entry of `operand`.
    Second {
        formula: Formula<'s>,
        operand: Address,
        annotation: Annotation,
    },
    Pair,
    /// It is the step of a `natrec` on `count`: build that, and reflect it.
    Natrec {
        count: Neutral<'s>,
        annotation: Annotation,
        base: u32,
    },
}

impl Addresses for Frame<'_> {
    #[inline]
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        match self {
            Frame::RunFunction { pair: address, .. }
            | Frame::ApplyToVariable { variable: address, .. }
            | Frame::Assume { environment: address, .. } => visitor(address),
            Frame::Second { .. } | Frame::Lift | Frame::ReadBack(_) | Frame::Throw(_) => {}
        }
    }
}

impl Addresses for Then<'_> {
    #[inline]
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        if let Then::RightBranch { frames: address, .. } | Then::Second { operand: address, .. } = self {
            visitor(address);
        }
    }
}
