//! Writes a term in the format that the user chose.

use serde_json::{Value, json};
use tdpe_checker::Judged;
use tdpe_core::{Abbreviated, Annotation, Strategy};
use tdpe_syntax::Printer;

use crate::batch::Job;
use crate::failure::Failure;
use crate::options::{Format, Shared, Signs};

#[derive(Clone, Copy)]
pub struct Style {
    format: Format,
    signs: Signs,
    /// Whether `(\x. q) p` is written `let x = p in q`.
    lets: bool,
}

impl Shared<Format> {
    pub fn style(&self) -> Style {
        Style { format: self.format, signs: self.signs, lets: false }
    }

    /// The style of the strategy's normal forms. Only faithful ones are written with `let`.
    pub fn normal_style(&self) -> Style {
        Style { lets: self.strategy() == Strategy::CbvFaithful, ..self.style() }
    }
}

impl Style {
    pub fn printer<'s>(self, job: &Job<'_, 's>) -> Printer<'s> {
        Printer::new(job.kernel.store()).unicode(self.signs.unicode).lets(self.lets)
    }

    /// One line about `term`, which has the statement's hypotheses. In JSON the fields of `extra` come first, and
    /// the term is under `key`.
    pub fn line<'s>(self, job: &Job<'_, 's>, key: &str, term: Judged<'s>, mut extra: Value) -> Result<String, Failure> {
        let (printer, names, budget) = (self.printer(job), job.statement.names(), job.budget);
        let mut line = match self.format {
            Format::Human => printer.judgment(term, names, budget)?,
            Format::Debruijn => printer.debruijn(term.term(), budget)?,
            Format::Upstream if term.is_paper() => printer.upstream(term.term(), budget)?,
            Format::Upstream => {
                return Err(Failure::rejected(
                    "--format upstream covers only the paper's calculus; use --format debruijn",
                ));
            }
            Format::Json => {
                extra[key] = printer.term(term.term(), names, budget)?.into();
                let debruijn = Abbreviated(*term.term());
                let length = debruijn.printed_length();
                budget.admit_output(length)?;
                budget.reserve(length)?;
                extra["debruijn"] = debruijn.to_string().into();
                self.add_judgment(job, term, &mut extra)?;
                return Ok(job.json(extra));
            }
        };
        line.push('\n');
        Ok(line)
    }

    /// Adds the fields `context`, `annotation` and `type`.
    fn add_judgment<'s>(self, job: &Job<'_, 's>, term: Judged<'s>, object: &mut Value) -> Result<(), Failure> {
        let (printer, judgment) = (self.printer(job), term.judgment());
        job.budget.admit_output(judgment.context.printed_length())?;
        let formulas: Vec<_> = judgment.context.formulas().collect();
        let mut context = Vec::new();
        for (name, &formula) in job.statement.names().iter().zip(formulas.iter().rev()) {
            context.push(json!({"name": name, "type": printer.formula(formula, job.budget)?}));
        }
        object["context"] = context.into();
        object["annotation"] = u8::from(judgment.annotation == Annotation::One).into();
        object["type"] = printer.formula(judgment.formula, job.budget)?.into();
        Ok(())
    }
}
