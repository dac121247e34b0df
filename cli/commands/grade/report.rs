//! Grades for people, spreadsheets and scripts.

use std::collections::BTreeMap;

use clap::ValueEnum;
use serde_json::{Value, json};
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::Error;
use tdpe_syntax::outline::{Grade, Verdict};

use crate::console::{self, Console, Report};
use crate::failure::{Failure, Status};

const COLUMNS: [&str; 8] = ["file", "verdict", "right", "total", "mistakes", "gaps", "line", "message"];
/// The verdict on a file that could not be read, or reached a limit.
const UNGRADED: &str = "ungraded";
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
}

pub struct Reporter {
    format: Format,
    is_summary: bool,
    /// How many files had each verdict.
    tally: BTreeMap<String, usize>,
}

impl Reporter {
    pub fn start(format: Format, is_summary: bool, console: &mut Console) -> Result<Reporter, Failure> {
        if format == Format::Csv {
            console.print(&row(COLUMNS.map(String::from))?)?;
        }
        Ok(Reporter { format, is_summary, tally: BTreeMap::new() })
    }

    pub fn add(
        &mut self,
        name: &str,
        outcome: Result<Grade, Failure>,
        limits: Limits,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let graded = outcome.and_then(|grade| {
            let report = Report::text(self.graded(name, &grade)?).verdict(grade.verdict() == Verdict::Right);
            Ok((grade.verdict().to_string(), report.within(&Budget::new(limits))?))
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

    fn graded(&self, name: &str, grade: &Grade) -> Result<String, Failure> {
        let (verdict, marks, mistakes, gaps) = (grade.verdict(), grade.marks(), grade.mistakes(), grade.gaps());
        let (right, total) = (marks.iter().filter(|&&mark| mark == Verdict::Right).count(), marks.len());
        match self.format {
            Format::Json => {
                let found =
                    |error: &Error| json!({"line": error.line(), "column": error.column(), "message": error.message()});
                let [mistakes, gaps] = [mistakes, gaps].map(|errors| errors.iter().map(found).collect::<Value>());
                let marks: Value = marks.iter().map(Verdict::to_string).collect();
                let object = json!({
                    "file": name, "verdict": verdict.to_string(), "ok": verdict == Verdict::Right, "right": right,
                    "total": total, "marks": marks, "mistakes": mistakes, "gaps": gaps,
                });
                Ok(format!("{object}\n"))
            }
            Format::Csv => {
                let first = mistakes.first().or(gaps.first());
                let [line, message] =
                    first.map_or(Default::default(), |first| [first.line().to_string(), first.to_string()]);
                let counts = [right, total, mistakes.len(), gaps.len()].map(|count| count.to_string());
                row([name.to_string(), verdict.to_string()].into_iter().chain(counts).chain([line, message]))
            }
            Format::Human => {
                let mut score = format!("{}: {verdict} ({right} of {total} right", plain(name));
                for (count, noun) in [(mistakes.len(), "mistake"), (gaps.len(), "gap")] {
                    score.extend((count > 0).then(|| format!(", {}", counted(count, noun))));
                }
                score += ")\n";
                Ok(if self.is_summary { summary(score, mistakes) } else { details(name, grade) + &score })
            }
        }
    }

    fn ungraded(&self, name: &str, message: &str) -> Result<String, Failure> {
        match self.format {
            Format::Human => Ok(plain(&format!("{name}: {UNGRADED}: {message}")) + "\n"),
            Format::Csv => row([name, UNGRADED, "0", "", "", "", "", message].map(String::from)),
            Format::Json => {
                Ok(format!("{}\n", json!({"file": name, "verdict": UNGRADED, "ok": false, "error": message})))
            }
        }
    }
}

fn details(name: &str, grade: &Grade) -> String {
    let colour = console::has_colour();
    let mistakes = grade.mistakes().iter().map(|mistake| mistake.render(colour) + "\n\n");
    let gaps = grade.gaps().iter().map(|gap| format!("{}:{}: {gap}\n", plain(name), gap.line()));
    mistakes.chain(gaps).collect()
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
fn plain(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

/// A cell that a spreadsheet would run as a formula gets an apostrophe, which makes it text.
fn row(cells: impl IntoIterator<Item = String>) -> Result<String, Failure> {
    let defuse =
        |cell: String| if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell };
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells.into_iter().map(|cell| defuse(plain(&cell)))).map_err(Failure::fault)?;
    Ok(String::from_utf8_lossy(&writer.into_inner().map_err(Failure::fault)?).into_owned())
}
