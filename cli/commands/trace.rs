//! `tdpe trace`.

use clap::Args;
use serde_json::json;
use tdpe_core::Annotation;
use tdpe_limits::Limits;
use tdpe_syntax::picture::Style;
use tdpe_teach::trace::{Line, MOST_DEPTH, Record};

use crate::batch::{self, Job};
use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::options::{Shared, VerdictFormat};

/// Show each step by which a normal form comes about
#[derive(Args)]
#[command(after_help = include_str!("../help/trace.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub shared: Shared<VerdictFormat>,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        batch::report_apart(&self.shared.inputs, limits, console, |job| self.trace(job))
    }

    fn trace(&self, job: &Job<'_, '_>) -> Result<Report, Failure> {
        let (strategy, mut report) = (self.shared.strategy(), Report::default());
        let is_json = self.shared.format == VerdictFormat::Json;
        let style = Style::default().ascii(if is_json { !self.shared.signs.unicode } else { self.shared.signs.ascii });
        for input in job.subjects() {
            let record = Record::run(job.kernel, input, strategy, usize::MAX, job.budget)?;
            let meaning = job.meaning(record.outcome?)?;
            report.output += if is_json || report.output.is_empty() { "" } else { "\n" };
            record.tell(job, |line| {
                report.output += &if is_json { self.json(job, &line, style) } else { human(&line, style) };
                job.budget.spend(line.text.len() as u64 / 16)?;
                Ok(job.budget.admit_output(report.output.len() as u64 - 1)?)
            })?;
            meaning.note(strategy).into_iter().for_each(|note| report.note(job.position(), note));
        }
        Ok(report)
    }

    fn json(&self, job: &Job<'_, '_>, line: &Line, style: Style) -> String {
        let spell = |text: &Option<String>| text.as_ref().map(|text| style.spell(text).into_owned());
        let mut object = json!({
            "strategy": self.shared.strategy().name(),
            "event": line.verb,
            "depth": line.depth,
            "term": spell(&line.term),
            "judgment": spell(&line.judgment),
            "annotation": line.annotation.map(|annotation| u8::from(annotation == Annotation::One)),
            "variable": line.variable,
            "value": spell(&line.value),
            "continuation": line.continuation,
        });
        object.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
        job.json(object)
    }
}

fn human(Line { depth, verb, text, .. }: &Line, style: Style) -> String {
    let margin = if *depth <= MOST_DEPTH { String::new() } else { format!("({depth}) ") };
    format!("{margin:>width$}{verb:8} {}\n", style.spell(text), width = 2 * MOST_DEPTH.min(*depth))
}
