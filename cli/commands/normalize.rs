//! `tdpe normalize`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use tdpe_checker::Normalization;
use tdpe_core::Strategy;
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::{certificate, meaning};

use crate::batch::{self, Job, Statements};
use crate::claim;
use crate::console::{Console, Report};
use crate::failure::{Failure, Status};
use crate::options::{self, Format, Shared};
use crate::output::OutputFile;

/// The steps allowed for asking whether a result means what its input means: a few milliseconds.
const MEANING_STEPS: u64 = 20_000;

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
        let Some(path) = &self.certificate else {
            return batch::report_each(&self.shared.inputs, limits, console, |job| Ok(self.normalize(job)?.0));
        };
        let mut file = OutputFile::create(path, &self.shared.inputs.files)?;
        console.outlast_pipe();
        file.write(certificate::header())?;
        let mut count = 0;
        Statements::load(&self.shared.inputs, limits, console)?.each(
            console,
            |job| self.certify(job),
            |console, outcome| match outcome {
                Ok((mut report, blocks)) => {
                    if path == "-" {
                        report.output.clear();
                    }
                    console.report(Ok(report))?;
                    blocks.iter().try_for_each(|block| {
                        count += 1;
                        file.write(block.numbered(count))
                    })
                }
                Err(failure) => console.report(Err(failure)),
            },
        )?;
        let path = path.display();
        if console.status() != Status::Yes {
            return console.note(None, &format!("{path} was not written, because of the errors above"));
        }
        if count == 0 {
            return Err(Failure::rejected(format_args!("{path} was not written: there is nothing to certify")));
        }
        file.write(certificate::footer(count))?;
        file.commit(console)
    }

    fn certify(&self, job: &Job<'_, '_>) -> Result<(Report, Vec<certificate::Body>), Failure> {
        let (report, normalizations) = self.normalize(job)?;
        let blocks = normalizations.into_iter().map(|normalization| certificate::block(normalization, job.budget));
        Ok((report.within(job.budget)?, blocks.collect::<Result<_, _>>()?))
    }

    fn normalize<'s>(&self, job: &Job<'_, 's>) -> Result<(Report, Vec<Normalization<'s>>), Failure> {
        let strategy = self.shared.strategy();
        let (mut report, mut normalizations) = (Report::default(), Vec::new());
        for input in job.subjects() {
            let normalization = tdpe::normalize(job.kernel, input, strategy, job.budget)?;
            let mut fields = json!({"strategy": strategy.name()});
            if matches!(self.shared.format, Format::Human | Format::Json) {
                let is_same = keeps_meaning(normalization, job.budget)?;
                fields["meaning"] =
                    is_same.map_or("not checked", |same| if same { "same" } else { "different" }).into();
                if is_same == Some(false) {
                    let (order, advice) = (options::order(strategy), "`-s cbv-faithful` keeps the meaning by value");
                    let note = format!("{order}, this normal form does not mean what the input means; {advice}");
                    report.note(job.position(), note);
                }
            }
            if let Some(holds) = claim::holds(job, normalization)? {
                fields["claim"] = holds.into();
                if !holds {
                    report.refute(
                        job.position(),
                        claim::refutation(job, self.shared.normal_style().printer(job), normalization),
                    );
                }
            }
            report.append(self.shared.normal_style().line(job, "normal_form", normalization.output(), fields)?);
            normalizations.push(normalization);
        }
        Ok((report, normalizations))
    }
}

/// `None` if it takes too long to tell.
fn keeps_meaning(normalization: Normalization<'_>, budget: &Budget) -> Result<Option<bool>, Failure> {
    let budget = Budget::new(budget.limits().with(Limit::Steps, MEANING_STEPS));
    match meaning::equal(normalization.input(), normalization.output(), normalization.strategy(), &budget) {
        Err(tdpe_spec::Error::Limit(exceeded)) if exceeded.limit().is_some() => Ok(None),
        Ok(false) if normalization.strategy() == Strategy::CbvFaithful => {
            Err(Failure::fault("the faithful form does not mean what the input means"))
        }
        verdict => Ok(Some(verdict?)),
    }
}
