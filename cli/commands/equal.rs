//! `tdpe equal`.

use clap::Args;
use serde_json::{Value, json};
use tdpe_driver::{Equality, Witness};
use tdpe_limits::Limits;
use tdpe_syntax::Printer;

use crate::batch::{self, Job};
use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::options::{Shared, VerdictFormat};

/// Decide whether the sides of each equation mean the same
#[derive(Args)]
#[command(after_help = include_str!("../help/equal.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub shared: Shared<VerdictFormat>,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        batch::report_each(&self.shared.inputs, limits, console, |job| self.decide(job))
    }

    fn decide(&self, job: &Job<'_, '_>) -> Result<Report, Failure> {
        let equality = job.equal(self.shared.strategy())?;
        let printer = Printer::new(job.kernel.store()).unicode(self.shared.signs.unicode);
        let mut report = match self.shared.format {
            VerdictFormat::Human => Report::line(self.human(job, &equality, printer)?),
            VerdictFormat::Json => Report::text(job.json(self.fields(job, &equality, printer)?)),
        };
        if let Some(caveat) = equality.difference().and_then(|_| job.caveat()) {
            report.note(job.position(), caveat);
        }
        Ok(report.verdict(matches!(equality, Equality::Equal)))
    }

    fn human<'s>(&self, job: &Job<'_, 's>, equality: &Equality<'s>, printer: Printer<'s>) -> Result<String, Failure> {
        let mut text = format!("{} {}", equality.name(), tdpe_driver::order(self.shared.strategy()));
        if let Some(witness) = equality.witness() {
            let printer = printer.lets(true);
            text += &format!("; {}", witness.describe(printer, job.budget)?);
            text.extend(witness.command(printer, job.budget)?.map(|command| format!("\nto see both: {command}")));
        } else if let Some(difference) = equality.difference() {
            text += if matches!(equality, Equality::NotShown(_)) { "; no witness was found, but" } else { ";" };
            text += &match job.parting(difference, printer)? {
                Some(parting) => format!(" the canonical forms part here:\n  {}", parting.excerpts().join("\n  ")),
                None => " the canonical forms are too long to show".to_string(),
            };
        }
        Ok(text)
    }

    fn fields<'s>(&self, job: &Job<'_, 's>, equality: &Equality<'s>, printer: Printer<'s>) -> Result<Value, Failure> {
        let mut fields =
            json!({"strategy": self.shared.strategy().name(), "equal": matches!(equality, Equality::Equal)});
        if let Equality::NotShown(_) = equality {
            fields["decided"] = false.into();
        }
        if let Some(witness) = equality.witness() {
            add_witness(job, witness, printer.lets(true), &mut fields)?;
        }
        let Some(difference) = equality.difference() else { return Ok(fields) };
        fields["path"] = difference.path().into();
        if let Some(parting) = job.parting(difference, printer)? {
            fields["offset"] = parting.offset().into();
            [fields["left"], fields["right"]] = parting.forms().clone().map(Value::from);
        }
        Ok(fields)
    }
}

fn add_witness<'s>(
    job: &Job<'_, 's>,
    witness: &Witness<'s>,
    printer: Printer<'s>,
    fields: &mut Value,
) -> Result<(), Failure> {
    let print = |term| printer.term(term, &[], job.budget);
    let arguments = witness.arguments.iter().map(|(name, term)| Ok(json!({"name": name, "term": print(*term)?})));
    fields["witness"] = print(witness.term)?.into();
    fields["values"] = witness.values.into();
    fields["arguments"] = arguments.collect::<Result<_, Failure>>()?;
    fields["observer"] = witness.observer.map(print).transpose()?.into();
    fields["source"] = witness.source(printer, job.budget)?.map(|lines| lines.join("\n")).into();
    Ok(())
}
