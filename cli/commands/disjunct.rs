//! `tdpe disjunct`.

use clap::Args;
use serde_json::json;
use tdpe_limits::Limits;
use tdpe_spec::Disjunct;

use crate::batch::{self, Job};
use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::options::{Format, Shared};

/// From a closed derivation of A + B at annotation 0, get one of A or one of B
#[derive(Args)]
#[command(after_help = include_str!("../help/disjunct.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub shared: Shared<Format>,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        batch::report_each(&self.shared.inputs, limits, console, |job| self.choose(job))
    }

    fn choose(&self, job: &Job<'_, '_>) -> Result<Report, Failure> {
        let mut report = Report::default();
        for term in job.subjects() {
            let disjunct = job.disjunct(term, self.shared.strategy())?;
            let side = if let Disjunct::Left(_) = disjunct { "left" } else { "right" };
            let mut line =
                self.shared.normal_style().line(job, "term", disjunct.derivation(), json!({"side": side}))?;
            if self.shared.format == Format::Human {
                // As a comment, so that the line still reads back as input.
                line.insert_str(line.len() - 1, &format!("  -- the {side} side"));
            }
            report.append(line);
        }
        Ok(report)
    }
}
