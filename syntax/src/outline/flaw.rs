//! The ways in which a step can fail. A premise is known by its position.

use tdpe_checker::Refusal;
use tdpe_core::{Answer, Context, Formula};

use crate::outline::names::Special;
use crate::outline::term::Node;

pub(super) enum Flaw<'s> {
    /// The rule cannot conclude a term of this form.
    Form(Node),
    /// The rule uses or drops a hypothesis, and there is none.
    EmptyContext,
    /// No hypothesis has this type.
    NotAssumed(Formula<'s>),
    ShiftAtZero,
    /// This many premises were written.
    Count(usize),
    /// The premises are right in another order.
    Swapped,
    /// Of the conclusion and this premise, one has a term and the other has none.
    Termless(usize),
    Context(usize, Needed<'s>),
    /// The premise is at 1, under a conclusion at 0.
    Annotation(usize),
    /// The step's answer type is not that of the step at this place.
    OtherAnswer(Answer, usize),
    /// The rule's name is for another type.
    NotFor(Special, Formula<'s>),
    /// The kernel does not apply the rule to the premises.
    Refused(Refusal),
    /// It does, and concludes this type, or else a sum.
    Concludes(Option<Formula<'s>>),
    /// The premise's term is not this part of the conclusion's.
    Term(usize, Node),
    /// The term has fewer than this many `wkn`s.
    Weakenings(usize),
    /// The term uses a hypothesis that `wkn` drops.
    Dropped(Node),
}

/// The context that a premise must have.
pub(super) enum Needed<'s> {
    /// The conclusion's.
    Same,
    Exactly(Context<'s>),
    /// The conclusion's with one new hypothesis.
    Longer,
    /// The conclusion's without some of its newest hypotheses.
    Shorter,
}
