//! `tdpe disjunct`.

use clap::Args;
use serde_json::json;
use tdpe_limits::Limits;
use tdpe_spec::Disjunct;

use crate::batch::{self, Job};
use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::input::Inputs;
use crate::options::{Format, StrategyOption};
use crate::style::Style;

/// From a closed derivation of A + B at annotation 0, get one of A or one of B
#[derive(Args)]
#[command(after_help = include_str!("../help/disjunct.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub inputs: Inputs,
    #[command(flatten)]
    strategy: StrategyOption,
    #[command(flatten)]
    style: Style,
}

impl Arguments {
    pub fn run(mut self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        self.style.follow(self.strategy.strategy);
        console.json = self.style.format == Format::Json;
        batch::report_each(&self.inputs, limits, console, |job| self.choose(job))
    }

    fn choose(&self, job: &Job<'_, '_>) -> Result<Report, Failure> {
        let mut report = Report::default();
        for term in job.subjects() {
            let disjunct = Disjunct::of(tdpe::normalize(job.kernel, term, self.strategy.strategy, job.budget)?)?;
            let side = if let Disjunct::Left(_) = disjunct { "left" } else { "right" };
            let mut line = self.style.line(job, "term", disjunct.derivation(), json!({"side": side}))?;
            if self.style.format == Format::Human {
                // As a comment, so that the line still reads back as input.
                line.insert_str(line.len() - 1, &format!("  -- the {side} side"));
            }
            report.append(line);
        }
        Ok(report)
    }
}
