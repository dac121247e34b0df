//! The unfinished forms that reification and reflection make.

use tdpe_checker::Neutral;
use tdpe_core::{Annotation, Formula};

use crate::machine::Address;
use crate::program::Side;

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
