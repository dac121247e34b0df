//! `tdpe cps`.

use clap::Args;
use serde_json::json;
use tdpe_driver::Translation;
use tdpe_limits::Limits;

use crate::batch::{self, Job};
use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::options::{Format, Shared};

/// Translate each term to continuation-passing style
#[derive(Args)]
#[command(after_help = include_str!("../help/cps.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub shared: Shared<Format>,
    /// Print the translation's canonical form, which `tdpe equal` compares
    #[arg(short, long, alias = "normalise")]
    normalize: bool,
    /// Translate the translation again, by value: the paper's 2-CPS
    #[arg(long)]
    twice: bool,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        batch::report_each(&self.shared.inputs, limits, console, |job| self.translate(job))
    }

    fn translate(&self, job: &Job<'_, '_>) -> Result<Report, Failure> {
        let strategy = self.shared.strategy();
        let wanted = Translation::default().twice(self.twice).canonical(self.normalize);
        let mut report = Report::default();
        for term in job.subjects() {
            let translation = job.translate(term, strategy, wanted)?;
            let fields = json!({"strategy": strategy.name(), "twice": self.twice, "normalized": self.normalize});
            report.append(self.shared.style().line(job, "translation", translation, fields)?);
        }
        Ok(report)
    }
}
