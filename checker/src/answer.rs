//! One answer type. A function that shifts at `bot` must never be called under a reset at `nat`, so every node
//! records the answer type of the control inside it, and no rule joins two that differ.

use tdpe_core::{Answer, AnyRule, AnyStep, Rule, Step};

use crate::Reason::{MixedAnswers, NotBot};
use crate::Typed;
use crate::refusal::{Refusal, refuse};

/// Checks that the body of a `reset` or a `shift` has an answer type.
#[inline]
pub(crate) fn answers(rule: Rule, body: Typed<'_>) -> Result<(), Refusal> {
    if Answer::of(body.formula()).is_some() {
        return Ok(());
    }
    let needed = format_args!("a body of type {}", body.answer().unwrap_or_default());
    refuse(rule, NotBot, needed, body.formula())
}

/// The answer type of a node with this step, unless there would be two.
#[inline(always)]
pub(crate) fn of(step: AnyStep<Typed<'_>>) -> Result<Option<Answer>, Refusal> {
    let own = match step {
        AnyStep::Paper(Step::Reset(body) | Step::Shift(body)) => Answer::of(body.formula()),
        _ => None,
    };
    step.premises().try_fold(own, |so_far, premise| agreed(Some(step.rule()), so_far, premise.answer()))
}

#[inline(always)]
pub(crate) fn agreed(
    rule: Option<AnyRule>,
    needed: Option<Answer>,
    got: Option<Answer>,
) -> Result<Option<Answer>, Refusal> {
    match (needed, got) {
        (Some(needed), Some(got)) if needed != got => {
            refuse(rule, MixedAnswers, format_args!("one answer type, {needed}"), format_args!("control at {got} too"))
        }
        _ => Ok(needed.or(got)),
    }
}
