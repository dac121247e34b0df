//! Why the kernel said no.

use std::fmt::{self, Display, Write};

use tdpe_core::{AnyRule, Context, Formula, Rule};

/// The condition that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The rule uses or discharges a hypothesis, and there is none.
    EmptyContext,
    /// `wkn` did not add hypotheses to the context of its premise.
    NotAnExtension,
    /// Two contexts that must be the same differ.
    ContextMismatch,
    /// Two types that must be the same differ.
    TypeMismatch,
    /// What is applied is not a function.
    NotAFunction,
    /// The subject of a `case` is not a sum.
    NotASum,
    /// The body of a `reset` or a `shift` has neither type `bot` nor type `nat`.
    NotBot,
    /// The hypothesis that `shift` binds is not a function to the type of its body.
    NotAContinuation,
    /// A derivation with a shift outside any reset is claimed at annotation 0.
    ShiftOutsideReset,
    /// A premise that must be neutral, such as the operand of `wkn` or `reset`, is not.
    NotNeutral,
    /// What is applied, projected or tested by a `case` is not a spine, such as a variable or an application.
    NotASpine,
    /// The term is outside the grammar of faithful forms.
    NotFaithful,
    /// The form is not of the kind that the strategy gives.
    WrongStrategy,
    /// The operand of `fst` or `snd` is not a product.
    NotAProduct,
    /// One derivation sets delimiters both at `bot` and at `nat`.
    MixedAnswers,
    /// An operation or a `natrec` could have been carried further, since its numbers are known.
    NotComputed,
}

/// A refusal: the rule, what it needed and what it got.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} needs {}, but got {}", .0.rule.map_or("the conclusion", AnyRule::name), .0.needed, .0.got)]
pub struct Refusal(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    rule: Option<AnyRule>,
    reason: Reason,
    needed: String,
    got: String,
}

impl Refusal {
    /// The rule that refused, if it is one of the paper's.
    pub fn rule(&self) -> Option<Rule> {
        self.any_rule()?.paper()
    }

    /// The rule that refused, or `None` if a valid derivation has the wrong conclusion.
    pub fn any_rule(&self) -> Option<AnyRule> {
        self.0.rule
    }

    /// The condition that failed.
    pub fn reason(&self) -> Reason {
        self.0.reason
    }

    /// What was needed, in words.
    pub fn needed(&self) -> &str {
        &self.0.needed
    }

    /// What was there, in words.
    pub fn got(&self) -> &str {
        &self.0.got
    }
}

/// A rule, or `None` for the conclusion.
pub(crate) trait Refuser {
    fn rule(self) -> Option<AnyRule>;
}

impl Refuser for Rule {
    fn rule(self) -> Option<AnyRule> {
        Some(self.into())
    }
}

impl Refuser for AnyRule {
    fn rule(self) -> Option<AnyRule> {
        Some(self)
    }
}

impl Refuser for Option<AnyRule> {
    fn rule(self) -> Option<AnyRule> {
        self
    }
}

#[cold]
pub(crate) fn refuse<T>(
    rule: impl Refuser,
    reason: Reason,
    needed: impl Display,
    got: impl Display,
) -> Result<T, Refusal> {
    Err(Refusal(Box::new(Details { rule: rule.rule(), reason, needed: clipped(needed), got: clipped(got) })))
}

/// A shared formula can be too long ever to print, so writing stops early.
fn clipped(value: impl Display) -> String {
    struct Clipped(String);
    impl Write for Clipped {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let room = text.floor_char_boundary(200 - self.0.len());
            self.0.push_str(&text[..room]);
            if room < text.len() { Err(fmt::Error) } else { Ok(()) }
        }
    }
    let mut text = Clipped(String::new());
    if write!(text, "{value}").is_err() { text.0 + "..." } else { text.0 }
}

#[inline]
pub(crate) fn same_context<'s>(
    rule: impl Refuser,
    what: &str,
    needed: Context<'s>,
    got: Context<'s>,
) -> Result<(), Refusal> {
    if needed == got {
        return Ok(());
    }
    refuse(rule, Reason::ContextMismatch, format_args!("{what} in the context [{needed}]"), format_args!("[{got}]"))
}

#[inline]
pub(crate) fn same_type<'s>(
    rule: impl Refuser,
    what: &str,
    needed: Formula<'s>,
    got: Formula<'s>,
) -> Result<(), Refusal> {
    if needed == got {
        return Ok(());
    }
    refuse(rule, Reason::TypeMismatch, format_args!("{what} of type {needed}"), got)
}
