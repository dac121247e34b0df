//! Grades for people, spreadsheets and scripts.

use std::collections::BTreeMap;

use clap::ValueEnum;
use serde_json::{Value, json};
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::Error;
use tdpe_syntax::outline::Verdict;
use tdpe_teach::course::{self, Findings};

use super::gradescope;
use super::table::Table;
use crate::console::{self, Console, Report};
use crate::failure::{Failure, Status};

/// The verdict on a file that could not be read, or reached a limit.
pub const UNGRADED: &str = "ungraded";
/// The most mistakes that a summary lists for one file.
const MOST_LISTED: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Each mistake and a verdict, or a summary if there are several files
    #[value(alias = "text")]
    Human,
    /// A row for each file
    Csv,
    /// An object for each file, one a line
    Json,
    /// Gradescope's results.json, for one file
    Gradescope,
}

pub struct Reporter {
    format: Format,
    is_summary: bool,
    /// It has columns for points if they are to be shown.
    table: Table,
    /// How many files had each verdict.
    tally: BTreeMap<String, usize>,
}

impl Reporter {
    pub fn start(format: Format, is_summary: bool, table: Table, console: &mut Console) -> Result<Reporter, Failure> {
        if format == Format::Csv {
            console.print(&table.header()?)?;
        }
        Ok(Reporter { format, is_summary, table, tally: BTreeMap::new() })
    }

    pub fn add(
        &mut self,
        name: &str,
        outcome: Result<course::Report, Failure>,
        limits: Limits,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let graded = outcome.and_then(|grade| {
            let mut report = Report::text(self.graded(name, &grade)?);
            report.status = grade.status();
            Ok((grade.findings().verdict().to_string(), report.within(&Budget::new(limits))?))
        });
        let (verdict, report) = match graded {
            Ok(graded) => graded,
            Err(failure) if self.format == Format::Human && !self.is_summary => return console.report(Err(failure)),
            Err(failure) => {
                let mut report = Report::text(self.ungraded(name, &failure.message())?);
                report.status = failure.status().max(Status::No);
                (UNGRADED.to_string(), report)
            }
        };
        *self.tally.entry(verdict).or_default() += 1;
        console.report(Ok(report))
    }

    pub fn finish(self, console: &mut Console) -> Result<(), Failure> {
        if self.format != Format::Human || !self.is_summary {
            return Ok(());
        }
        let count = |verdict: &str| format!("{} {verdict}", self.tally.get(verdict).unwrap_or(&0));
        let counts = ["right", "unfinished", "wrong", UNGRADED].map(count).join(", ");
        console.print(&format!("\n{}: {counts}\n", counted(self.tally.values().sum(), "file")))
    }

    fn graded(&self, name: &str, grade: &course::Report) -> Result<String, Failure> {
        let (findings, right, total) = (grade.findings(), grade.right(), grade.marks.len());
        let (verdict, has_points) = (findings.verdict(), grade.has_points || self.table.0.is_some());
        let Findings { mistakes, gaps, skipped, .. } = &findings;
        match self.format {
            Format::Json => {
                let found =
                    |error: &Error| json!({"line": error.line(), "column": error.column(), "message": error.message()});
                let list = |errors: &[Error]| errors.iter().map(found).collect::<Value>();
                let marks: Value = grade.marks.iter().map(|(_, mark)| mark.verdict.to_string()).collect();
                let mut object = json!({
                    "file": name, "verdict": verdict.to_string(), "ok": verdict == Verdict::Right, "right": right,
                    "total": total, "marks": marks, "mistakes": list(mistakes), "gaps": list(gaps),
                });
                if !skipped.is_empty() {
                    object["skipped"] = list(skipped);
                }
                if has_points {
                    object["points"] = grade.points().value().into();
                    object["out_of"] = grade.out_of().value().into();
                    object["scores"] = grade.marks.iter().map(|(_, mark)| mark.points.value()).collect();
                }
                Ok(format!("{object}\n"))
            }
            Format::Csv => self.table.graded(name, grade),
            Format::Gradescope => Ok(gradescope::graded(name, grade)),
            Format::Human => {
                let mut score = format!("{}: {verdict} ({right} of {total} right", plain(name));
                for (errors, noun) in [(mistakes, "mistake"), (gaps, "gap"), (skipped, "skipped line")] {
                    score.extend((!errors.is_empty()).then(|| format!(", {}", counted(errors.len(), noun))));
                }
                let points = has_points.then(|| format!(", {} of {}", grade.points(), grade.out_of().in_words()));
                score += &format!("){}\n", points.unwrap_or_default());
                Ok(match self.is_summary {
                    true => summary(score, mistakes),
                    false => details(name, &findings, console::has_colour()) + &score,
                })
            }
        }
    }

    fn ungraded(&self, name: &str, message: &str) -> Result<String, Failure> {
        match self.format {
            Format::Human => Ok(plain(&format!("{name}: {UNGRADED}: {message}")) + "\n"),
            Format::Csv => self.table.ungraded(name, message),
            Format::Gradescope => Ok(gradescope::ungraded(message)),
            Format::Json => {
                Ok(format!("{}\n", json!({"file": name, "verdict": UNGRADED, "ok": false, "error": message})))
            }
        }
    }
}

pub fn details(name: &str, findings: &Findings, colour: bool) -> String {
    let mistakes = findings.mistakes.iter().map(|mistake| mistake.render(colour) + "\n\n");
    let notes = findings.gaps.iter().chain(&findings.skipped);
    mistakes.chain(notes.map(|note| format!("{}:{}: {note}\n", plain(name), note.line()))).collect()
}

fn summary(score: String, mistakes: &[Error]) -> String {
    let listed = mistakes.iter().take(MOST_LISTED).map(|mistake| format!("  line {}: {mistake}\n", mistake.line()));
    let rest = mistakes.len().saturating_sub(MOST_LISTED);
    let rest = (rest > 0).then(|| format!("  and {rest} more; grade this file alone to see them\n"));
    [score].into_iter().chain(listed).chain(rest).collect()
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Students choose the names of their files, and one with a line break could pass for another's verdict.
pub fn plain(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
