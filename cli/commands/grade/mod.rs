//! `tdpe grade`.

mod report;
mod submissions;

use std::path::{Path, PathBuf};

use clap::Args;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::Source;
use tdpe_syntax::outline::{Grade, Outline, Problems};

use self::report::{Format, Reporter};
use self::submissions::Submission;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Reading;
use crate::{file, parallel};

/// Check derivations written as outlines
#[derive(Args)]
#[command(after_help = include_str!("../../help/grade.txt"))]
pub struct Arguments {
    /// Outlines, folders of them, or - for standard input
    #[arg(value_name = "PATH", required_unless_present = "expressions")]
    paths: Vec<PathBuf>,
    /// The lines of one more outline, each with its indentation
    #[arg(short, long = "expression", value_name = "LINE", allow_hyphen_values = true)]
    expressions: Vec<String>,
    /// What had to be derived: a sheet, a key or a file of judgments, or else one judgment as text
    #[arg(long, value_name = "FILE|JUDGMENT", allow_hyphen_values = true)]
    against: Option<PathBuf>,
    /// The form of the results
    #[arg(short, long, value_enum, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let problems = self.against.as_ref().map(|against| self.problems(against, limits)).transpose()?;
        let mut submissions = submissions::find(&self.paths, self.against.as_deref());
        if !self.expressions.is_empty() {
            submissions.push(Submission::Text(self.expressions.join("\n")));
        }
        let is_summary = submissions.len() > 1 || self.paths.iter().any(|path| path.is_dir());
        let mut reporter = Reporter::start(self.format, is_summary, console)?;
        let mut names = submissions.iter().map(Submission::name);
        parallel::in_order(
            submissions.len(),
            console,
            |number| self.grade(&submissions[number], problems.as_ref(), limits),
            |console, outcome| match outcome {
                Err(failure) if failure.is_interruption() => Err(failure),
                _ => reporter.add(&names.next().unwrap_or_default(), outcome, limits, console),
            },
        )?;
        reporter.finish(console)
    }

    fn grade(&self, submission: &Submission, problems: Option<&Problems>, limits: Limits) -> Result<Grade, Failure> {
        let budget = Budget::new(limits);
        Ok(Outline::parse(submission.read(limits)?, self.reading.options(), &budget)?.grade(problems, &budget)?)
    }

    fn problems(&self, against: &Path, limits: Limits) -> Result<Problems, Failure> {
        // A mistyped file name should not be taken for a term. No judgment that types is without one of these signs.
        let is_judgment = |text: &&str| text.contains([' ', '|', '⊢', 'λ', '(', '<', '\\']) && !against.exists();
        let source = match against.to_str().filter(is_judgment) {
            Some(text) => Source::new("<against>", text),
            None => Source::decode(file::name(against), file::read(against, limits)?)?,
        };
        Ok(Problems::parse(source, self.reading.options(), &Budget::new(limits))?)
    }
}
