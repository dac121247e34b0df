//! `tdpe verify`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use tdpe_checker::Kernel;
use tdpe_core::{Store, Strategy};
use tdpe_driver::Certificate;
use tdpe_limits::{Budget, Limits};
use tdpe_spec::certificate;

use crate::batch::Statements;
use crate::console::{Console, Report};
use crate::failure::{Failure, Status};
use crate::input::{Inputs, Reading};
use crate::{file, options, parallel};

/// Check certificates, without trusting the normaliser
#[derive(Args)]
#[command(after_help = include_str!("../help/verify.txt"))]
pub struct Arguments {
    /// Certificates from `tdpe normalize --certificate`, or - for standard input
    #[arg(value_name = "CERTIFICATE", required = true)]
    certificates: Vec<PathBuf>,
    /// Require the certified statements to be those of this source file, in its order, and its claims and equations to hold. May be repeated
    #[arg(long, value_name = "FILE")]
    against: Vec<PathBuf>,
    /// Require this strategy
    #[arg(short, long, value_parser = options::strategies())]
    strategy: Option<Strategy>,
    /// The form of the results
    #[arg(short, long, value_enum, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Each certified statement as a claim
    #[value(alias = "text")]
    Human,
    /// The strategy, the judgment and the normal form, with tabs between
    Debruijn,
    /// One object a line
    Json,
}

/// The user's source, and how many subjects each of its statements has.
struct Source {
    statements: Statements,
    subjects: Vec<usize>,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let source = if self.against.is_empty() { None } else { Some(self.source(limits, console)?) };
        if console.status() != Status::Yes {
            return console.note(None, "nothing was verified, since the source could not be read whole");
        }
        for path in &self.certificates {
            let outcome = self.verify_file(path, source.as_ref(), limits, console);
            console.report(outcome.map(|()| Report::default()))?;
        }
        Ok(())
    }

    fn source(&self, limits: Limits, console: &mut Console) -> Result<Source, Failure> {
        let inputs = Inputs { files: self.against.clone(), reading: self.reading, ..Inputs::default() };
        let statements = Statements::load(&inputs, limits, console)?;
        let mut subjects = Vec::new();
        statements.each(
            console,
            |job| Ok(job.subjects().len()),
            |console, count| console.report(count.map(|count| subjects.push(count)).map(|()| Report::default())),
        )?;
        Ok(Source { statements, subjects })
    }

    fn verify_file(
        &self,
        path: &Path,
        source: Option<&Source>,
        limits: Limits,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let (name, mut bytes) = (file::name(path), file::read(path, limits)?);
        let certificate = Certificate::read(&name, &mut bytes)?.requiring(self.strategy);
        let format = match self.format {
            Format::Human => certificate::Format::Human,
            Format::Debruijn => certificate::Format::DeBruijn,
            Format::Json => certificate::Format::Json,
        };
        let Some(Source { statements, subjects }) = source else {
            let verify = |number| {
                Store::with(|store| {
                    let budget = &Budget::new(limits);
                    let certified = certificate.verify(number, Kernel::new(store), budget)?;
                    Ok(Report::text(certificate.report(number, certified, format, budget)?))
                })
            };
            return parallel::in_order(certificate.blocks().len(), console, verify, Console::report);
        };
        let firsts = certificate.align(subjects)?;
        let verify = |statement: usize| {
            statements.with(statement, |job| {
                let mut report = Report::default();
                for (number, certified) in
                    (firsts[statement]..).zip(certificate.verify_against(firsts[statement], job)?)
                {
                    report.append(certificate.report(number, certified, format, job.budget)?);
                }
                Ok(report)
            })
        };
        parallel::in_order(statements.count(), console, verify, Console::report)
    }
}
