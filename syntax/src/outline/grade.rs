//! Grading a whole outline.

use std::fmt;
use std::ops::Range;

use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::Store;
use tdpe_limits::Budget;

use super::judgment::Stated;
use super::step::Review;
use super::{Outline, Problems, typing};
use crate::Error;
use crate::reading::source::Span;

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
    pub(super) marks: Vec<Verdict>,
}

impl Grade {
    /// The verdict on the whole. An outline with no derivation is unfinished.
    pub fn verdict(&self) -> Verdict {
        match (self.mistakes.is_empty(), self.gaps.is_empty()) {
            (true, true) => Verdict::Right,
            (true, false) => Verdict::Unfinished,
            (false, _) => Verdict::Wrong,
        }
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
}

impl Outline {
    /// Has the kernel judge each step, and compares the conclusions with `problems`. This fails only at a limit, or
    /// for a [fault](Error::is_fault) of ours.
    pub fn grade(&self, problems: Option<&Problems>, budget: &Budget) -> Result<Grade, Error> {
        Store::with(|store| {
            let (kernel, stated) = (Kernel::new(store), self.state(self.lines.iter(), store, budget)?);
            let mut grade = Grade { mistakes: self.errors.clone(), gaps: Vec::new(), marks: Vec::new() };
            let ends = self.roots.iter().copied().skip(1).chain([self.lines.len()]);
            for (&root, end) in self.roots.iter().zip(ends) {
                let mark = self.grade_derivation(root..end, &stated, kernel, &mut grade, budget)?;
                grade.marks.push(mark);
            }
            match problems {
                Some(problems) => problems.compare(self, &stated, kernel, &mut grade, budget)?,
                None if self.roots.is_empty() => grade.gaps.push(Error::new("there is no derivation")),
                None => {}
            }
            grade.mistakes.sort_by_key(Error::line);
            Ok(grade)
        })
    }

    fn grade_derivation<'s>(
        &self,
        lines: Range<usize>,
        stated: &[Stated<'s>],
        kernel: Kernel<'s>,
        grade: &mut Grade,
        budget: &Budget,
    ) -> Result<Verdict, Error> {
        let mut verdict = Verdict::Right;
        for (line, conclusion) in self.lines[lines.clone()].iter().zip(&stated[lines.clone()]) {
            budget.spend(line.span.range().len() as u64 / 8 + 1)?;
            let review = line.rule.map(|rule| Review { outline: self, stated, kernel, rule, line, conclusion }.run());
            if line.is_unreadable {
                verdict = Verdict::Wrong;
            } else if let Some(Err(mistake)) = review {
                grade.mistakes.push(mistake);
                verdict = Verdict::Wrong;
            }
            if let Some(hole) = line.hole {
                grade.gaps.push(self.gap(hole, line.span));
                verdict = verdict.max(Verdict::Unfinished);
            }
        }
        if verdict != Verdict::Right {
            return Ok(verdict);
        }
        // Steps are compared without the types inside their terms, so inference has the last word on those.
        for number in lines.clone().filter(|&number| stated[number].term.as_ref().is_some_and(|term| term.states_types))
        {
            let line = &self.lines[number];
            match line.query.as_ref().map(|query| self.document.elaborate_query(query, kernel, budget)) {
                Some(Err(error)) if error.exceeded().is_some() || error.is_fault() => return Err(error),
                Some(Err(error)) => {
                    grade.mistakes.push(error);
                    verdict = Verdict::Wrong;
                }
                _ => {}
            }
        }
        self.build(lines, stated, kernel, budget).map(|()| verdict)
    }

    /// Builds a derivation with no hole and no wrong step, this time from the real premises.
    fn build<'s>(
        &self,
        lines: Range<usize>,
        stated: &[Stated<'s>],
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<(), Error> {
        // Going up the page, a step finds its premises on top of the stack, the first uppermost.
        let mut derived: Vec<Typed<'s>> = Vec::new();
        for number in lines.rev() {
            budget.step()?;
            let line = &self.lines[number];
            let (rule, judgment) = line.rule.zip(stated[number].judgment()).expect("a right line is whole");
            let premises: Vec<_> = derived.drain(derived.len() - line.premises.len()..).rev().collect();
            let judged =
                typing::conclude(kernel, rule, &premises, judgment).and_then(|term| Judged::new(term, judgment));
            derived.push(judged.map_err(Error::fault)?.term());
        }
        Ok(())
    }

    fn gap(&self, hole: Span, line: Span) -> Error {
        let sources = &self.document.sources;
        let after = sources.text(Span { start: hole.end, end: line.end });
        let message = if after.starts_with(|c: char| c.is_alphanumeric()) {
            "this line has a hole; if the `?` was a sign such as λ, save the file as UTF-8"
        } else {
            "this line has a hole"
        };
        Error::new(message).at(sources, hole, "")
    }
}
