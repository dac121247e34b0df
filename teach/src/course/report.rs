//! Marks.

use tdpe_driver::Status;
use tdpe_syntax::Error;
use tdpe_syntax::outline::{Grade, Verdict};

use super::Points;

/// What the marker has to say about some text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Findings {
    /// What is wrong, or cannot be read.
    pub mistakes: Vec<Error>,
    /// What is missing, or could not be marked within a limit.
    pub gaps: Vec<Error>,
    /// What was passed over.
    pub skipped: Vec<Error>,
}

impl Findings {
    pub(super) fn mistake(mistake: Error) -> Findings {
        Findings { mistakes: vec![mistake], ..Findings::default() }
    }

    pub(super) fn gap(gap: Error) -> Findings {
        Findings { gaps: vec![gap], ..Findings::default() }
    }

    /// Right if there is no mistake and no gap.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(&self.mistakes, &self.gaps)
    }
}

impl From<&Grade> for Findings {
    fn from(grade: &Grade) -> Findings {
        Findings { mistakes: grade.mistakes().to_vec(), gaps: grade.gaps().to_vec(), skipped: grade.skipped().to_vec() }
    }
}

/// The mark for one problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// Whether the answer is right.
    pub verdict: Verdict,
    /// What it earns.
    pub points: Points,
    /// What a right answer earns.
    pub out_of: Points,
    /// Why.
    pub findings: Findings,
}

impl Mark {
    /// All of `out_of` if nothing is amiss, and otherwise nothing.
    pub(super) fn new(findings: Findings, out_of: Points) -> Mark {
        let verdict = findings.verdict();
        Mark { verdict, points: if verdict == Verdict::Right { out_of } else { Points::default() }, out_of, findings }
    }
}

/// The marks for one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The number and the mark of each problem, or of each derivation if there was no sheet.
    pub marks: Vec<(usize, Mark)>,
    /// What is not in one of the marks.
    pub general: Findings,
    /// Whether the sheet states points.
    pub has_points: bool,
}

impl Report {
    /// The general findings, and then those of each mark.
    pub fn findings(&self) -> Findings {
        let mut all = self.general.clone();
        for (_, Mark { findings, .. }) in &self.marks {
            all.mistakes.extend_from_slice(&findings.mistakes);
            all.gaps.extend_from_slice(&findings.gaps);
            all.skipped.extend_from_slice(&findings.skipped);
        }
        all
    }

    /// A yes only if everything is right. An answer that reached a limit earns nothing, and makes this a limit.
    pub fn status(&self) -> Status {
        let findings = self.findings();
        match findings.gaps.iter().any(|gap| gap.exceeded().is_some()) {
            true => Status::Limit,
            false => Status::verdict(findings.verdict() == Verdict::Right),
        }
    }

    /// How many problems have a right answer.
    pub fn right(&self) -> usize {
        self.marks.iter().filter(|(_, mark)| mark.verdict == Verdict::Right).count()
    }

    /// What the file earns.
    pub fn points(&self) -> Points {
        self.marks.iter().map(|(_, mark)| mark.points).sum()
    }

    /// What a right file earns.
    pub fn out_of(&self) -> Points {
        self.marks.iter().map(|(_, mark)| mark.out_of).sum()
    }
}
