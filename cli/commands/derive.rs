//! `tdpe derive`.

use clap::{Args, ValueEnum};
use tdpe_limits::Limits;
use tdpe_syntax::picture::{self, Picture, Sheet, Style};

use crate::batch;
use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::input::Inputs;
use crate::options::{Signs, StrategyOption};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// A tree for the terminal
    Text,
    /// One step a line, as `tdpe grade` reads them
    Outline,
}

/// Draw the typing derivation of each term
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    pub inputs: Inputs,
    /// Draw the derivation of the normal form
    #[arg(short, long)]
    normal_form: bool,
    #[command(flatten)]
    strategy: StrategyOption,
    /// The form of the pictures
    #[arg(short, long, value_enum, default_value = "text")]
    format: Format,
    /// Write the paper's hyp and wkn in place of named variables
    #[arg(long)]
    debruijn: bool,
    #[command(flatten)]
    signs: Signs,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let is_outline = self.format == Format::Outline;
        let format = if is_outline { picture::Format::Outline } else { picture::Format::Text };
        let style =
            Style::default().debruijn(self.debruijn).ascii(self.signs.ascii || is_outline && !self.signs.unicode);
        batch::report_each(&self.inputs, limits, console, |job| {
            let mut sheet = Sheet::default();
            for mut term in job.subjects() {
                if self.normal_form {
                    term = tdpe::normalize(job.kernel, term, self.strategy.strategy, job.budget)?.output();
                }
                sheet.append(
                    Picture::derivation(job.kernel.store(), term, job.statement.names(), style, job.budget)?.into(),
                );
            }
            Ok(Report::text(sheet.render(format, style, job.budget)?))
        })
    }
}
