//! The unfinished nodes that reading back makes.

use tdpe_core::Formula;

use super::skeleton::Place;
use crate::machine::Address;
use crate::program::{Label, Side};

/// What to do with an answer, which is a node. `base` is where a continuation starts.
#[derive(Clone, Copy)]
pub(crate) enum Then<'s> {
    /// It is a call: bind `result` to it, and go on with the continuation that was interrupted.
    Call {
        result: Place,
        base: u32,
    },
    Let {
        call: Place,
        result: Place,
    },
    Apply(Place),
    Function {
        parameter: Place,
        continuation: Place,
    },
    Throw(Place),
    Inject {
        side: Side,
        sum: Formula<'s>,
    },
    /// It is a first component: reify the newest entry of `second`.
    Second {
        formula: Formula<'s>,
        second: Address,
    },
    Pair(Place),
    /// It is a `natrec`'s result for 0: reify the step.
    Step {
        natrec: Label,
        count: Place,
        operands: Address,
    },
    Natrec {
        count: Place,
        zero: Place,
    },
    /// It was found with the newest unsplit sum unknown. If that has to be split after all, these frames run again.
    Unsplit {
        frames: Address,
        base: u32,
    },
    /// It is the left branch of a split: run the same frames for the right one.
    RightBranch {
        subject: Place,
        variable: Place,
        frames: Address,
    },
    /// As that, for a sum that is tested where it is looked at.
    OtherSide {
        subject: Place,
        frames: Address,
    },
    Split {
        subject: Place,
        left: Place,
        variable: Place,
    },
}
