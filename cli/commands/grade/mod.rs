//! `tdpe grade`.

mod against;
mod gradescope;
mod report;
mod submissions;
mod table;

use std::io;
use std::path::PathBuf;

use clap::Args;
use tdpe_limits::Limits;
use tdpe_syntax::outline::Rules;

use self::against::Marker;
use self::report::{Format, Reporter};
use self::submissions::Submission;
use self::table::Table;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Reading;
use crate::parallel;

/// Mark answers to a sheet, or derivations written as outlines
#[derive(Args)]
#[command(after_help = include_str!("../../help/grade.txt"))]
pub struct Arguments {
    /// Files of answers, folders of them, or - for standard input
    #[arg(value_name = "PATH", required_unless_present = "expressions")]
    paths: Vec<PathBuf>,
    /// The lines of one more outline, each with its indentation
    #[arg(short, long = "expression", value_name = "LINE", allow_hyphen_values = true)]
    expressions: Vec<String>,
    /// What was asked: a sheet, a key, a folder of variants, a file of judgments, or one judgment as text
    #[arg(long, value_name = "FILE|JUDGMENT", allow_hyphen_values = true)]
    against: Option<PathBuf>,
    /// Take a textbook's rules, as a sheet may ask by itself: no wkn, and terms may be left out
    #[arg(long)]
    textbook: bool,
    /// Show points even if the sheet states none: one for each problem
    #[arg(long)]
    points: bool,
    /// The form of the results
    #[arg(short, long, value_enum, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let rules = if self.textbook { Rules::Textbook } else { Rules::Paper };
        let marker = Marker::new(self.against.as_deref(), rules, self.reading.options(), limits)?;
        let mut submissions = submissions::find(&self.paths, self.against.as_deref());
        if !self.expressions.is_empty() {
            submissions.push(Submission::Text(self.expressions.join("\n")));
        }
        if self.format == Format::Gradescope && submissions.len() > 1 {
            // Gradescope needs a result even so, and the student needs the reason.
            let error = io::Error::other(format!("there are {} files, and one is to be handed in", submissions.len()));
            submissions = vec![Submission::Unreadable(self.paths[0].clone(), error)];
        }
        let table = Table((self.points || marker.has_points()).then(|| marker.numbers()));
        let is_summary = submissions.len() > 1 || self.paths.iter().any(|path| path.is_dir());
        let mut reporter = Reporter::start(self.format, is_summary, table, console)?;
        let mut names = submissions.iter().map(Submission::name);
        parallel::in_order(
            submissions.len(),
            console,
            |number| marker.grade(&submissions[number]),
            |console, outcome| match outcome {
                Err(failure) if failure.is_interruption() => Err(failure),
                _ => reporter.add(&names.next().unwrap_or_default(), outcome, limits, console),
            },
        )?;
        reporter.finish(console)
    }
}
