//! What whole derivations are checked to conclude.

use tdpe_core::{Answer, Formula, Judgment, Strategy};

use crate::Reason::{ShiftOutsideReset, WrongStrategy};
use crate::refusal::{Refusal, refuse, same_context, same_type};
use crate::{Normal, Typed, answer, faithful};

/// A valid derivation of a stated judgment, whose annotation may be more than the least.
#[derive(Clone, Copy, Debug)]
pub struct Judged<'s> {
    term: Typed<'s>,
    judgment: Judgment<'s>,
    answer: Answer,
}

impl<'s> Judged<'s> {
    /// Checks that `term` derives `judgment`.
    pub fn new(term: Typed<'s>, judgment: Judgment<'s>) -> Result<Self, Refusal> {
        same_context(None, "a derivation", judgment.context, term.context())?;
        same_type(None, "a derivation", judgment.formula, term.formula())?;
        if term.annotation() > judgment.annotation {
            return refuse(None, ShiftOutsideReset, "a derivation at annotation 0", "a shift outside any reset");
        }
        Ok(Judged { judgment, ..Judged::least(term) })
    }

    /// `term` at the least annotation that it can have.
    pub fn least(term: Typed<'s>) -> Self {
        Judged { term, judgment: term.judgment(), answer: term.answer().unwrap_or_default() }
    }

    /// The same, in a statement whose answer type is `answer`. Any reset or shift of the term must agree.
    pub fn answering(self, answer: Answer) -> Result<Self, Refusal> {
        answer::agreed(None, Some(answer), self.term.answer())?;
        Ok(Judged { answer, ..self })
    }

    /// Checks that `term` derives this judgment too, with this answer type.
    pub fn alike(self, term: Typed<'s>) -> Result<Self, Refusal> {
        Judged::new(term, self.judgment)?.answering(self.answer)
    }

    /// The answer type. Unless [`answering`](Self::answering) stated it, it is that of the term, or else `bot`.
    pub fn answer(self) -> Answer {
        self.answer
    }

    /// Whether it uses only the paper's rules and connectives.
    pub fn is_paper(self) -> bool {
        let is_paper = |node: Typed<'s>| node.any_rule().paper().is_some() && node.formula().is_paper();
        self.answer == Answer::Bot
            && self.judgment.context.formulas().all(Formula::is_paper)
            && self.term.nodes().into_iter().all(is_paper)
    }

    /// The derivation.
    pub fn term(self) -> Typed<'s> {
        self.term
    }

    /// What it derives.
    pub fn judgment(self) -> Judgment<'s> {
        self.judgment
    }
}

/// An input, and a derivation of the same judgment in the grammar of normal forms that a strategy gives.
///
/// Types cannot say that it is *this input's* normal form. `tdpe-spec` checks that, by replaying the reference.
#[derive(Clone, Copy, Debug)]
pub struct Normalization<'s> {
    strategy: Strategy,
    input: Judged<'s>,
    output: Judged<'s>,
}

impl<'s> Normalization<'s> {
    /// For the paper's strategies: checks that `output` has the judgment of `input`.
    pub fn new(strategy: Strategy, input: Judged<'s>, output: Normal<'s>) -> Result<Self, Refusal> {
        if strategy == Strategy::CbvFaithful {
            return refuse(None, WrongStrategy, "a faithful form", "one of the paper's normal forms");
        }
        Ok(Normalization { strategy, input, output: input.alike(*output)? })
    }

    /// Checks a finished `output`: its grammar, which `strategy` decides, and its judgment.
    pub fn check(strategy: Strategy, input: Judged<'s>, output: Typed<'s>) -> Result<Self, Refusal> {
        if strategy != Strategy::CbvFaithful {
            return Self::new(strategy, input, Normal::check(output)?);
        }
        faithful::check(output)?;
        Ok(Normalization { strategy, input, output: input.alike(output)? })
    }

    /// The strategy.
    pub fn strategy(self) -> Strategy {
        self.strategy
    }

    /// The term that was normalised.
    pub fn input(self) -> Judged<'s> {
        self.input
    }

    /// The normal form.
    pub fn output(self) -> Judged<'s> {
        self.output
    }
}
