//! What was found in an outline.

use std::fmt;

use crate::Error;

/// What became of a derivation or a submission, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// The kernel has built it whole.
    Right,
    /// Nothing in it is wrong, but something is missing.
    Unfinished,
    /// A line is wrong or cannot be read.
    Wrong,
}

impl Verdict {
    /// The verdict on a text with these mistakes and gaps.
    #[doc(hidden)]
    pub fn of(mistakes: &[Error], gaps: &[Error]) -> Verdict {
        match (mistakes, gaps) {
            ([], []) => Verdict::Right,
            ([], _) => Verdict::Unfinished,
            _ => Verdict::Wrong,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Right => "right",
            Verdict::Unfinished => "unfinished",
            Verdict::Wrong => "wrong",
        })
    }
}

/// All that was found in one outline.
#[derive(Clone, Debug)]
pub struct Grade {
    pub(super) mistakes: Vec<Error>,
    pub(super) gaps: Vec<Error>,
    pub(super) skipped: Vec<Error>,
    pub(super) marks: Vec<Verdict>,
    pub(super) attempts: Vec<Attempt>,
}

impl Grade {
    /// The verdict on the whole. An outline with no derivation is unfinished.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(&self.mistakes, &self.gaps)
    }

    /// The wrong steps and unreadable lines, in the order of the text.
    pub fn mistakes(&self) -> &[Error] {
        &self.mistakes
    }

    /// The lines that have holes, and then the problems that have no derivation.
    pub fn gaps(&self) -> &[Error] {
        &self.gaps
    }

    /// A verdict for each problem, or for each derivation if no problems were set.
    pub fn marks(&self) -> &[Verdict] {
        &self.marks
    }

    /// A note for each heading, and for any other text that is no part of a derivation.
    pub fn skipped(&self) -> &[Error] {
        &self.skipped
    }

    /// The derivations that were written, in the order of the text.
    pub fn attempts(&self) -> &[Attempt] {
        &self.attempts
    }
}

/// One derivation that was written.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub(super) problem: Option<usize>,
    pub(super) conclusion: String,
    pub(super) steps: Vec<StepMark>,
}

impl Attempt {
    /// The worst verdict on any of its steps. Whether it answers a problem does not count here.
    pub fn verdict(&self) -> Verdict {
        self.steps.iter().map(StepMark::verdict).max().unwrap_or(Verdict::Unfinished)
    }

    /// The place of the problem that it answers, from 0, if problems were set and its conclusion is one of them.
    pub fn problem(&self) -> Option<usize> {
        self.problem
    }

    /// The line of its conclusion.
    pub fn line(&self) -> usize {
        self.steps[0].line
    }

    /// Its conclusion as it was written, but with any named context written out.
    pub fn conclusion(&self) -> &str {
        &self.conclusion
    }

    /// The conclusion first, and each step before its premises.
    pub fn steps(&self) -> &[StepMark] {
        &self.steps
    }
}

/// The verdict on one step, with its premises taken as they are stated.
#[derive(Clone, Debug)]
pub struct StepMark {
    pub(super) line: usize,
    pub(super) verdict: Verdict,
    pub(super) is_grounded: bool,
    pub(super) premises: Vec<usize>,
}

impl StepMark {
    /// The line on which it stands.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Whether it follows from its premises.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Whether it is right, and so is every step between it and the conclusion. No hole in its premises' judgments
    /// has kept it from being checked.
    pub fn is_grounded(&self) -> bool {
        self.is_grounded
    }

    /// The places of its premises in [`Attempt::steps`].
    pub fn premises(&self) -> &[usize] {
        &self.premises
    }
}
