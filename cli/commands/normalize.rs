//! `tdpe normalize`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use tdpe_checker::Normalization;
use tdpe_driver::Certifier;
use tdpe_limits::Limits;
use tdpe_spec::certificate;

use crate::batch::{Job, Statements};
use crate::console::{Console, Report};
use crate::failure::{Failure, Status};
use crate::options::{Format, Shared};
use crate::output::OutputFile;

/// Find the normal form of each term
#[derive(Args)]
#[command(after_help = include_str!("../help/normalize.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub shared: Shared<Format>,
    /// Also write a certificate for `tdpe verify`, if every statement succeeds. With - it is printed instead of the results
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let open = |path| Ok::<_, Failure>((path, OutputFile::create(path, &self.shared.inputs.files)?));
        let certificate = self.certificate.as_deref().map(open).transpose()?;
        let statements = Statements::load(&self.shared.inputs, limits, console)?;
        if certificate.is_some() || statements.has_claims() {
            console.outlast_pipe();
        }
        let Some((path, mut file)) = certificate else {
            return statements.each(console, |job| self.normalize(job)?.0.within(job.budget), Console::report);
        };
        let mut certifier = Certifier::default();
        statements.each(
            console,
            |job| self.certify(job),
            |console, outcome| match outcome {
                Ok((mut report, blocks)) => {
                    if path == "-" {
                        report.output.clear();
                    }
                    console.report(Ok(report))?;
                    blocks.iter().try_for_each(|block| file.write(certifier.add(block)))
                }
                Err(failure) => console.report(Err(failure)),
            },
        )?;
        let path = path.display();
        if console.status() != Status::Yes {
            return console.note(None, &format!("{path} was not written, because of the errors above"));
        }
        let nothing = || Failure::rejected(format_args!("{path} was not written: there is nothing to certify"));
        file.write(certifier.footer().ok_or_else(nothing)?)?;
        file.prepend(certifier.header());
        file.commit(console)
    }

    fn certify(&self, job: &Job<'_, '_>) -> Result<(Report, Vec<certificate::Body>), Failure> {
        let (report, normalizations) = self.normalize(job)?;
        let blocks = normalizations.into_iter().map(|normalization| job.certify(normalization));
        Ok((report.within(job.budget)?, blocks.collect::<Result<_, _>>()?))
    }

    fn normalize<'s>(&self, job: &Job<'_, 's>) -> Result<(Report, Vec<Normalization<'s>>), Failure> {
        let (strategy, style) = (self.shared.strategy(), self.shared.normal_style());
        let (mut report, mut normalizations) = (Report::default(), Vec::new());
        for input in job.subjects() {
            let normalization = job.normalize(input, strategy)?;
            let mut fields = json!({"strategy": strategy.name()});
            if matches!(self.shared.format, Format::Human | Format::Json) {
                let meaning = job.meaning(normalization)?;
                fields["meaning"] = meaning.name().into();
                meaning.note(strategy).into_iter().for_each(|note| report.note(job.position(), note));
            }
            if let Some(holds) = job.claim(normalization)? {
                fields["claim"] = holds.into();
                if !holds {
                    report.refute(job.position(), job.refutation(normalization, style.printer(job)));
                }
            }
            report.append(style.line(job, "normal_form", normalization.output(), fields)?);
            normalizations.push(normalization);
        }
        Ok((report, normalizations))
    }
}
