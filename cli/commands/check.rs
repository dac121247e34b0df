//! `tdpe check`.

use clap::Args;
use serde_json::json;
use tdpe_limits::Limits;
use tdpe_syntax::Body;

use crate::batch::{self, Job};
use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::options::{Format, Shared};

/// Check judgments, claims and equations
#[derive(Args)]
#[command(after_help = include_str!("../help/check.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub shared: Shared<Format>,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        batch::report_each(&self.shared.inputs, limits, console, |job| self.check(job))
    }

    fn check(&self, job: &Job<'_, '_>) -> Result<Report, Failure> {
        let (strategy, printer) = (self.shared.strategy(), self.shared.normal_style().printer(job));
        let (term, refutation) = (job.statement.body().first(), job.check(strategy, printer)?);
        let kind = match job.statement.body() {
            Body::Claim(..) => "claim",
            Body::Equation(..) => "equation",
            _ => "judgment",
        };
        let mut report = match self.shared.format {
            Format::Human if refutation.is_some() => Report::default(),
            Format::Human => Report::line(printer.statement(&job.statement, job.budget)?),
            Format::Json => Report::text(self.shared.normal_style().line(
                job,
                "term",
                term,
                json!({"kind": kind, "ok": refutation.is_none()}),
            )?),
            // The same lines as `normalize` gives, so that the two outputs can be laid side by side.
            Format::Debruijn | Format::Upstream => {
                let lines = job
                    .subjects()
                    .into_iter()
                    .map(|term| self.shared.normal_style().line(job, "term", term, json!({})));
                Report::text(lines.collect::<Result<_, _>>()?)
            }
        };
        refutation.into_iter().for_each(|refutation| report.refute(job.position(), refutation));
        Ok(report)
    }
}
