//! `tdpe step`.

use anstream::adapter::strip_str;
use clap::Args;
use serde_json::{Value, json};
use tdpe_limits::Limits;
use tdpe_teach::step::{Line, Stepper};

use crate::batch::{self, Job};
use crate::console::{Console, Report, has_colour};
use crate::failure::Failure;
use crate::input::Inputs;
use crate::options::{Signs, VerdictFormat};

/// Explanations are lined up after the terms of at most this many characters.
const ALIGNED: usize = 60;

/// Run each term by value, one reduction a line
#[derive(Args)]
#[command(after_help = include_str!("../help/step.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub inputs: Inputs,
    /// The form of the results
    #[arg(short, long, value_enum, default_value = "human")]
    pub format: VerdictFormat,
    #[command(flatten)]
    signs: Signs,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        batch::report_apart(&self.inputs, limits, console, |job| self.step(job))
    }

    fn step(&self, job: &Job<'_, '_>) -> Result<Report, Failure> {
        let mut report = Report::default();
        for input in job.subjects() {
            let stepper = Stepper::new(job.kernel, input, job.statement.names(), job.budget);
            let lines = stepper.unicode(self.signs.unicode).collect::<Result<Vec<_>, _>>()?;
            report.append(match self.format {
                VerdictFormat::Json => job.json(object(&lines)),
                VerdictFormat::Human => (if report.output.is_empty() { "" } else { "\n" }).to_owned() + &human(&lines),
            });
            if let Some(obstacle) = lines.last().and_then(|line| line.obstacle) {
                report.note(job.position(), format!("the last line is not a value: {obstacle}"));
            }
        }
        Ok(report)
    }
}

fn human(lines: &[Line]) -> String {
    let marked: Vec<String> = lines.iter().map(marked).collect();
    let width = |text: &String| strip_str(text).map(|piece| piece.chars().count()).sum::<usize>();
    let column = marked.iter().map(width).filter(|&width| width <= ALIGNED).max().unwrap_or(0);
    let row = |(line, text): (&Line, &String)| match line.reduction {
        Some(_) => format!("{text}{}  -- {}\n", " ".repeat(column.saturating_sub(width(text))), line.explanation()),
        None => format!("{text}\n"),
    };
    lines.iter().zip(&marked).map(row).collect()
}

/// The redex is in `[ ]`, which take the place of its own brackets if it has any.
fn marked(Line { term, reduction, .. }: &Line) -> String {
    let Some(redex) = reduction.as_ref().map(|reduction| reduction.redex.clone()) else { return term.clone() };
    let (before, after) = (&term[..redex.start], &term[redex.end..]);
    let (before, after) = before.strip_suffix('(').zip(after.strip_prefix(')')).unwrap_or((before, after));
    let style = if has_colour() { clap::builder::styling::Style::new().bold().underline() } else { Default::default() };
    format!("{before}[{style}{}{style:#}]{after}", &term[redex])
}

/// Each step has the term that it gives. Its redex is in the term before, from `start` to `end` in characters.
fn object(lines: &[Line]) -> Value {
    let step = |(line, next): (&Line, &Line)| {
        let reduction = line.reduction.as_ref()?;
        let [start, end] = [reduction.redex.start, reduction.redex.end].map(|at| line.term[..at].chars().count());
        let redex = &line.term[reduction.redex.clone()];
        let mut step = json!({"rule": reduction.rule, "redex": redex, "start": start, "end": end, "term": next.term});
        if let Some((variable, function)) = &reduction.continuation {
            (step["variable"], step["continuation"]) = (json!(variable), json!(function));
        }
        Some(step)
    };
    let steps: Vec<Value> = lines.iter().zip(&lines[1..]).filter_map(step).collect();
    let last = &lines[lines.len() - 1];
    json!({"input": lines[0].term, "steps": steps, "result": last.term, "value": last.obstacle.is_none()})
}
