//! The constructs that are unfinished at some place in a term.

use tdpe_core::{Operator, Step};

use super::binder::Parameter;
use crate::reading::name::Symbol;
use crate::reading::source::Span;
use crate::reading::tree::{TermId, TypeId};
use crate::reading::word::Function;

/// A construct that waits for the term now being read.
pub(super) enum Waiting {
    /// `inl`, `inr` or `reset`, which take one operand.
    Prefix(fn(TermId) -> Step<TermId>),
    /// A word such as `fst`, with the operands that it has so far.
    Operands(Function, [Option<TermId>; 3]),
    Operator(Operator, TermId),
    Bracket(Span),
    /// The second component of a pair, after the first and its bracket.
    Component(TermId, Span),
    Angle,
    /// The body of a function or a `let`.
    Lambda(Parameter),
    Shift,
    /// The body of `reset (fun () -> p)`.
    Thunk,
    Subject,
    FirstBranch(Branches),
    SecondBranch(Branches, Option<Symbol>, TermId),
    Test,
    Then(TermId),
    Else(TermId, TermId),
    Value(Binding),
    /// All of a `let rec`, with the name after `rec`.
    Recursion(Symbol),
}

#[derive(Clone, Copy)]
pub(super) struct Branches {
    pub(super) subject: TermId,
    /// The bracket round both, as in the paper's `(x. p || y. q)`.
    pub(super) bracket: Option<Span>,
    pub(super) is_right_first: bool,
}

/// What stands between `let` and `=`. Its counts are of entries at the end of [`Stack::parameters`].
pub(super) struct Binding {
    pub(super) pattern: usize,
    pub(super) parameters: usize,
    pub(super) formula: Option<TypeId>,
}

impl Waiting {
    /// Whether a token must still come after the term.
    pub(super) fn is_open(&self) -> bool {
        match self {
            Self::Bracket(_) | Self::Component(..) | Self::Angle | Self::Subject | Self::FirstBranch(_) => true,
            Self::Test | Self::Then(_) | Self::Value(_) => true,
            Self::SecondBranch(branches, ..) => branches.bracket.is_some(),
            Self::Prefix(_) | Self::Operands(..) | Self::Operator(..) | Self::Else(..) => false,
            Self::Lambda(_) | Self::Shift | Self::Thunk | Self::Recursion(_) => false,
        }
    }
}

/// An application so far, and where it starts.
type Spine = Option<(TermId, Span)>;

#[derive(Default)]
pub(super) struct Stack {
    /// Each construct, where it starts, and the application that it will be an argument of.
    waiting: Vec<(Waiting, Span, Spine)>,
    /// How many of them are open.
    pub(super) open: usize,
    pub(super) spine: Spine,
    /// The patterns and parameters of the `let`s whose values are being read.
    pub(super) parameters: Vec<Parameter>,
}

impl Stack {
    pub(super) fn push(&mut self, waiting: Waiting, start: Span) {
        self.open += usize::from(waiting.is_open());
        self.waiting.push((waiting, start, self.spine.take()));
    }

    pub(super) fn pop(&mut self) -> Option<(Waiting, Span)> {
        let (waiting, start, spine) = self.waiting.pop()?;
        self.open -= usize::from(waiting.is_open());
        self.spine = spine;
        Some((waiting, start))
    }

    /// Pops a construct that takes one operand at a time, if the last is one.
    pub(super) fn pop_prefix(&mut self) -> Option<(Waiting, Span)> {
        matches!(self.last()?, Waiting::Prefix(_) | Waiting::Operands(..)).then(|| self.pop())?
    }

    /// Whether the next operand is one of several, as it is after a function.
    pub(super) fn takes_arguments(&self) -> bool {
        self.spine.is_some() || matches!(self.last(), Some(Waiting::Operands(Function::Natrec, _)))
    }

    pub(super) fn last(&self) -> Option<&Waiting> {
        self.waiting.last().map(|(waiting, ..)| waiting)
    }
}
