//! `tdpe rewrite`.

use clap::Args;
use serde_json::json;
use tdpe_checker::Judged;
use tdpe_limits::Limits;
use tdpe_spec::rewrite::{Axiom, Rewriter};

use crate::batch::{self, Job};
use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::options::{Format, Shared};

/// Step each term with an equational theory of the paper
#[derive(Args)]
#[command(after_help = include_str!("../help/rewrite.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub shared: Shared<Format>,
    /// Print only the last term, as the formats for bare terms always do
    #[arg(long)]
    last: bool,
    /// Never use these axioms, given by name or number
    #[arg(long, value_name = "AXIOM", value_delimiter = ',')]
    without: Vec<String>,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let without: Vec<_> = self.without.iter().map(|text| self.axiom(text.trim())).collect::<Result<_, _>>()?;
        batch::report_each(&self.shared.inputs, limits, console, |job| {
            let mut report = Report::default();
            for input in job.subjects() {
                let rewriter = job.rewrite(input, self.shared.strategy(), &without);
                report.append(match self.shared.format {
                    Format::Human if !self.last => self.every_step(job, input, rewriter)?,
                    _ => self.result(job, rewriter)?,
                });
            }
            Ok(report)
        })
    }

    fn theory(&self) -> &'static str {
        if self.shared.strategy().is_by_value() { "cbv" } else { "cbn" }
    }

    fn axiom(&self, text: &str) -> Result<Axiom, Failure> {
        let axioms = || Axiom::theory(self.shared.strategy());
        axioms().find(|axiom| axiom.name() == text || text.parse() == Ok(axiom.number())).ok_or_else(|| {
            let (theory, known) = (self.theory(), axioms().map(label).collect::<Vec<_>>().join(", "));
            Failure::usage(format_args!("the {theory} theory has no axiom {text:?}; it has {known}"))
        })
    }

    /// A judgment for each step. The axiom is a comment, so that the whole still reads back as input.
    fn every_step<'s>(
        &self,
        job: &Job<'_, 's>,
        input: Judged<'s>,
        mut rewriter: Rewriter<'s, '_>,
    ) -> Result<String, Failure> {
        let print = |term| self.shared.style().printer(job).judgment(term, job.statement.names(), job.budget);
        let mut text = print(input)?;
        while let Some(axiom) = rewriter.step()? {
            text += &format!("\n{}  -- {}", listed(job, print(rewriter.term()?)?)?, label(axiom));
            job.budget.admit_output(text.len() as u64)?;
        }
        Ok(text + "\n")
    }

    /// One line for the last term. In JSON it counts the steps, and lists them unless told not to.
    fn result<'s>(&self, job: &Job<'_, 's>, mut rewriter: Rewriter<'s, '_>) -> Result<String, Failure> {
        let lists_steps = self.shared.format == Format::Json && !self.last;
        let printer = self.shared.style().printer(job);
        let (mut count, mut steps, mut length) = (0u64, Vec::new(), 0);
        while let Some(axiom) = rewriter.step()? {
            count += 1;
            if lists_steps {
                let term = listed(job, printer.term(rewriter.term()?.term(), job.statement.names(), job.budget)?)?;
                length += term.len() as u64;
                job.budget.admit_output(length)?;
                steps.push(json!({"axiom": axiom.name(), "equation": axiom.number(), "term": term}));
            }
        }
        let mut fields = json!({"theory": self.theory(), "count": count});
        if lists_steps {
            fields["steps"] = steps.into();
        }
        self.shared.style().line(job, "result", rewriter.term()?, fields)
    }
}

/// Listing a step costs far more than taking it, so it is charged by its length. An endless run then stops in seconds.
fn listed(job: &Job<'_, '_>, text: String) -> Result<String, Failure> {
    job.budget.spend(2 * text.len() as u64)?;
    Ok(text)
}

fn label(axiom: Axiom) -> String {
    format!("{axiom} ({})", axiom.number())
}
