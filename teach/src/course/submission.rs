//! Marking the file that a student hands in.

use rustc_hash::FxHashMap;
use tdpe_driver::Error;
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::outline::{Grade, Outline, Rules, Verdict};
use tdpe_syntax::{Options, Source};

use super::answer::is_blank;
use super::lines::{self, AFTER_NUMBER, Block, Line};
use super::sheet::{has_questions, without_settings};
use super::{Findings, Kind, Mark, Points, Problem, Report, Sheet, problem};

/// Marks a file by itself: against its own questions if it has some, and otherwise as derivations of anything.
pub fn grade_alone(source: &Source, rules: Rules, options: Options, limits: Limits) -> Result<Report, Error> {
    if has_questions(source) {
        return Sheet::parse(source.clone(), rules, options, limits)?.grade(source, limits);
    }
    let ((sheet, rest), budget) = (Sheet::settings(source, rules, options)?, &Budget::new(limits));
    let grade = Outline::parse_under(sheet.rules, rest, options, budget)?.grade(None, budget)?;
    Ok(plain_report(
        &grade,
        |place| if grade.marks()[place] == Verdict::Right { Points::ONE } else { Points::default() },
    ))
}

fn plain_report(grade: &Grade, points: impl Fn(usize) -> Points) -> Report {
    let mark = |(place, &verdict)| {
        (place + 1, Mark { verdict, points: points(place), out_of: Points::ONE, findings: Findings::default() })
    };
    Report { marks: grade.marks().iter().enumerate().map(mark).collect(), general: grade.into(), has_points: false }
}

impl Sheet {
    /// Marks a file of answers. What it says of rules, questions or points counts for nothing.
    pub fn grade(&self, source: &Source, limits: Limits) -> Result<Report, Error> {
        limits.admit(Limit::Input, source.text().len() as u64)?;
        let source = without_settings(source);
        if let Some(problems) = &self.plain {
            let budget = &Budget::new(limits);
            let outline = Outline::parse_under(self.rules, source, self.reader.options, budget)?;
            let grade = outline.grade(Some(problems), budget)?;
            return Ok(plain_report(&grade, |place| self.credit(&self.problems[place], &grade, place)));
        }
        let mut general = Findings::default();
        let mut answers = self.answers(&source, &mut general);
        let mark = |problem: &Problem| {
            let mut answers = answers.remove(&problem.number).unwrap_or_default();
            let blank = answers.extract_if(.., |answer| is_blank(answer)).last();
            let mark = match &answers[..] {
                [] => self.mark_source(problem, &blank.unwrap_or_else(|| source.with_text("")), limits)?,
                [answer] => self.mark_source(problem, answer, limits)?,
                [_, second, ..] => {
                    let message = format!("this is a second answer to problem {}, so neither counts", problem.number);
                    Mark::new(Findings::mistake(tdpe_syntax::Error::about(second.clone(), &message)), problem.points)
                }
            };
            Ok((problem.number, mark))
        };
        Ok(Report { marks: self.problems.iter().map(mark).collect::<Result<_, Error>>()?, general, has_points: true })
    }

    /// The answers under each number. A file with no heading can answer only a sheet of one problem.
    fn answers(&self, source: &Source, general: &mut Findings) -> FxHashMap<usize, Vec<Source>> {
        let (mut preamble, mut blocks) = lines::split(lines::lines(source));
        if let ([problem], [], Some(&heading)) = (&self.problems[..], &blocks[..], preamble.first()) {
            blocks.push(Block { heading, number: problem.number, rest: "", lines: std::mem::take(&mut preamble) });
        }
        let is_ours = |line: &Line<'_>| has_line(&self.introduction, line) || has_line(self.declarations(), line);
        let foreign = preamble.iter().filter(|line| !line.is_blank() && !is_ours(line));
        general.skipped.extend(foreign.map(|line| line.error("skipped: this is under no heading such as `Problem 1`")));
        let problems: FxHashMap<usize, &Problem> = self.problems.iter().map(|one| (one.number, one)).collect();
        let mut answers = FxHashMap::<usize, Vec<Source>>::default();
        for block in blocks {
            match problems.get(&block.number) {
                Some(problem) => answers.entry(block.number).or_default().push(answer(&block, problem, general)),
                None if block.lines.iter().all(|line| line.is_blank()) => {}
                None => general.skipped.push(block.heading.error("skipped: the sheet has no problem with this number")),
            }
        }
        answers
    }
}

/// What follows `Answer:`. Without that label, it is all that is not copied from the sheet, or the rest of the heading.
fn answer(block: &Block<'_>, problem: &Problem, general: &mut Findings) -> Source {
    let is_copy = |line: &Line<'_>| {
        let question = problem::question(*line).map(|(_, question)| question);
        has_line(&problem.prompt, line)
            || question.is_some_and(|first| has_line(problem.question(), &first))
            || problem.question().lines().skip(1).any(|own| own == line.text)
    };
    match block.parts() {
        (before, Some(answer)) => {
            let foreign = before.iter().filter(|line| !line.is_blank() && !is_copy(line));
            general.skipped.extend(foreign.map(|line| line.error("skipped: this is before `Answer:`")));
            lines::source(&answer)
        }
        (all, None) if all.iter().all(|line| line.is_blank()) && block.rest.starts_with(AFTER_NUMBER) => {
            lines::source(&[block
                .heading
                .with(block.rest.trim_start_matches(|c| c == ' ' || AFTER_NUMBER.contains(&c)))])
        }
        (all, None) => lines::source(&Vec::from_iter(all.iter().map(|&line| match problem::question(line) {
            _ if is_copy(&line) => line.with(""),
            // It is natural to give a type so.
            Some((Kind::Type, formula)) if problem.kind == Kind::Type => formula,
            _ => line,
        }))),
    }
}

fn has_line(text: &str, line: &Line<'_>) -> bool {
    text.lines().any(|own| own.trim() == line.text.trim())
}
