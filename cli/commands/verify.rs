//! `tdpe verify`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use tdpe_checker::{Kernel, Normalization};
use tdpe_core::{Store, Strategy};
use tdpe_limits::{Budget, Limits};
use tdpe_spec::certificate::{self, Block};
use tdpe_spec::meaning;

use crate::batch::{Job, Statements};
use crate::console::{Console, Report};
use crate::failure::{Failure, Position, Status};
use crate::input::{Inputs, Reading};
use crate::{claim, file, options, parallel};

/// Check certificates, without trusting the normaliser
#[derive(Args)]
#[command(after_help = include_str!("../help/verify.txt"))]
pub struct Arguments {
    /// Certificates from `tdpe normalize --certificate`, or - for standard input
    #[arg(value_name = "CERTIFICATE", required = true)]
    certificates: Vec<PathBuf>,
    /// Require the certified statements to be those of this source file, in its order. May be repeated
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

/// The user's source. For each term that a certificate must hold: its statement, and which of that one's subjects.
struct Source {
    statements: Statements,
    terms: Vec<(usize, usize)>,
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
        let (mut terms, mut number) = (Vec::new(), 0);
        statements.each(
            console,
            |job| Ok(job.subjects().len()),
            |console, sides| {
                let outcome = sides.map(|sides| terms.extend((0..sides).map(|side| (number, side))));
                number += 1;
                console.report(outcome.map(|()| Report::default()))
            },
        )?;
        Ok(Source { statements, terms })
    }

    fn verify_file(
        &self,
        path: &Path,
        source: Option<&Source>,
        limits: Limits,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let (name, bytes) = (file::name(path), file::read(path, limits)?);
        let blocks = certificate::split(&bytes).map_err(|error| located(error.into(), &name, 1))?;
        if let Some(Source { terms, .. }) = source
            && terms.len() != blocks.len()
        {
            let (certified, written) = (blocks.len(), terms.len());
            return Err(Failure::rejected(format_args!(
                "{name} is not for this source: the number of terms is {certified} there and {written} in the source"
            )));
        }
        let verify = |number: usize| match source {
            None => Store::with(|store| {
                self.verify(Kernel::new(store), blocks[number], &name, &Budget::new(limits), |_| Ok(()))
            }),
            Some(Source { statements, terms }) => statements.with(terms[number].0, |job| {
                self.verify(job.kernel, blocks[number], &name, job.budget, |certified| {
                    matches_source(certified, job, terms[number].1, &name)
                })
            }),
        };
        parallel::in_order(blocks.len(), console, verify, Console::report)
    }

    fn verify<'s>(
        &self,
        kernel: Kernel<'s>,
        block: Block<'_>,
        name: &str,
        budget: &Budget,
        require: impl FnOnce(Normalization<'s>) -> Result<(), Failure>,
    ) -> Result<Report, Failure> {
        let locate = |error: tdpe_spec::Error| located(error, name, block.line());
        let certified = certificate::verify(kernel, block, budget).map_err(locate)?;
        if let Some(wanted) = self.strategy.filter(|&wanted| wanted != certified.strategy()) {
            let failure = Failure::rejected(format_args!("the strategy is {}, not {wanted}", certified.strategy()));
            return Err(failure.at(Position { file: name.to_string(), line: block.line() }));
        }
        require(*certified)?;
        let format = match self.format {
            Format::Human => certificate::Format::Human,
            Format::Debruijn => certificate::Format::DeBruijn,
            Format::Json => certificate::Format::Json,
        };
        Ok(Report::text(certificate::report(certified, format, budget).map_err(|exceeded| locate(exceeded.into()))?))
    }
}

fn matches_source<'s>(certified: Normalization<'s>, job: &Job<'_, 's>, side: usize, name: &str) -> Result<(), Failure> {
    let (input, written) = (certified.input(), job.subjects()[side]);
    let difference = if input.judgment() != written.judgment() {
        "judgment"
    } else if !meaning::same_up_to_weakening(input.term(), written.term(), job.budget)? {
        "term"
    } else if claim::holds(job, certified)? == Some(false) {
        "normal form"
    } else {
        return Ok(());
    };
    let advice = if difference == "judgment" { "; if it was made with --default-type, give that here too" } else { "" };
    Err(Failure::rejected(format_args!("{name} certifies another {difference} than this statement's{advice}")))
}

/// An error that names its own line keeps it, and any other gets `line`.
fn located(error: tdpe_spec::Error, name: &str, line: usize) -> Failure {
    let (line, failure) = match error {
        tdpe_spec::Error::Certificate(error) => (error.line(), Failure::rejected(error.problem())),
        tdpe_spec::Error::NotItsNormalForm { .. } | tdpe_spec::Error::NotItsMeaning { .. } => {
            (line, Failure::rejected(error.to_string().trim_start_matches(&format!("line {line}: "))))
        }
        other => (line, other.into()),
    };
    failure.at(Position { file: name.to_string(), line })
}
