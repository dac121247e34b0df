//! `tdpe derive`.

pub mod drawing;
mod page;
mod system;

use clap::Args;
use serde_json::json;
use tdpe_checker::Judged;
use tdpe_core::Strategy;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::picture::{Picture, Runs, Sheet, Style};

use self::drawing::{Drawing, Format};
pub use self::system::System;
use crate::batch::{Job, Statements};
use crate::console::Console;
use crate::failure::{Failure, Position, Status};
use crate::input::Inputs;
use crate::options::StrategyOption;
use crate::parallel;

/// Draw the typing derivation of each term
#[derive(Args)]
#[command(after_help = include_str!("../../help/derive.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub inputs: Inputs,
    /// Draw the derivation of the term's normal form, under the strategy that -s gives
    #[arg(short, long)]
    normal_form: bool,
    #[command(flatten)]
    strategy: StrategyOption,
    /// Give long contexts names, which a legend explains
    #[arg(short, long)]
    abbreviate: bool,
    #[command(flatten)]
    pub drawing: Drawing,
}

/// What one statement gave. An ill-typed one has both a picture and a failure.
#[derive(Default)]
struct Drawn {
    /// For the formats in which statements follow one another.
    text: String,
    /// For those in which they make one document.
    sheet: Sheet,
    failures: Vec<Failure>,
}

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let format = self.drawing.format();
        if self.abbreviate && format == Format::Outline {
            return Err(Failure::usage("an outline states each context in full, so it cannot take --abbreviate"));
        }
        let mut destination = self.drawing.open(&self.inputs.files)?;
        let statements = Statements::load(&self.inputs, limits, console)?;
        let mut is_whole = console.status() == Status::Yes && statements.count() > 0;
        let (mut sheet, mut gap) = (Sheet::default(), "");
        let draw = |number: usize| self.draw(&statements, number, limits);
        parallel::in_order(statements.count(), console, draw, |console, outcome| {
            is_whole &= outcome.is_ok();
            let drawn = outcome.unwrap_or_else(|failure| Drawn { failures: vec![failure], ..Drawn::default() });
            if !drawn.text.is_empty() {
                destination
                    .write(std::mem::replace(&mut gap, if format == Format::Json { "" } else { "\n" }), console)?;
                destination.write(&drawn.text, console)?;
            }
            sheet.append(drawn.sheet);
            drawn.failures.into_iter().try_for_each(|failure| console.report(Err(failure)))
        })?;
        if !sheet.is_empty() {
            destination.write(&self.drawing.render(&sheet, &Budget::new(limits))?, console)?;
        }
        destination.close(is_whole, console)
    }

    fn style(&self) -> Style {
        self.drawing.style().abbreviate(self.abbreviate)
    }

    fn draw(&self, statements: &Statements, number: usize, limits: Limits) -> Result<Drawn, Failure> {
        let (input, index) = statements.locate(number);
        let mut drawn = Drawn::default();
        let typed = statements.with(number, |job| {
            let pictures = job.subjects().into_iter().map(|term| self.picture(job, term));
            Ok((pictures.collect::<Result<Vec<_>, _>>()?, job.position()))
        });
        let (pictures, position) = match typed {
            Ok(typed) => typed,
            Err(Failure::At(position, cause)) if cause.status() == Status::No => {
                let picture = Picture::failure(&input.document, index, self.style(), &Budget::new(limits));
                let failure = Failure::At(position.clone(), cause);
                let picture = match picture {
                    Ok(Some(picture)) => picture,
                    Err(interruption) if interruption.limit().is_none() => return Err(interruption.into()),
                    // The error matters more than a picture of it that is too large.
                    Ok(None) | Err(_) => return Err(failure),
                };
                drawn.failures.push(failure);
                (vec![picture], position)
            }
            Err(failure) => return Err(failure),
        };
        let has_runs = self.drawing.format() == Format::Html && drawn.failures.is_empty();
        for (side, picture) in pictures.into_iter().enumerate() {
            let page = page::Subject { statements, number, side };
            let runs = has_runs.then(|| page.runs(self.strategy.strategy, &mut drawn.failures)).transpose()?;
            self.add(&mut drawn, picture, runs, &position, limits).map_err(|failure| failure.at(position.clone()))?;
        }
        Ok(drawn)
    }

    fn picture<'s>(&self, job: &Job<'_, 's>, mut term: Judged<'s>) -> Result<Picture, Failure> {
        if self.normal_form {
            term = tdpe::normalize(job.kernel, term, self.strategy.strategy, job.budget)?.output();
        }
        Ok(Picture::derivation(job.kernel.store(), term, job.statement.names(), self.style(), job.budget)?)
    }

    fn add(
        &self,
        drawn: &mut Drawn,
        picture: Picture,
        runs: Option<Runs>,
        Position { file, line }: &Position,
        limits: Limits,
    ) -> Result<(), Failure> {
        let budget = &Budget::new(limits);
        match (self.drawing.format(), runs) {
            (Format::Json, _) => {
                let strategy = self.normal_form.then_some(self.strategy.strategy).map(Strategy::name);
                let mut object = json!({"file": file, "line": line, "strategy": strategy});
                object["derivation"] = drawing::json(&picture, self.style(), budget)?;
                drawn.text += &format!("{object}\n");
            }
            (Format::Text | Format::Outline, _) => {
                let text = self.drawing.render(&picture.into(), budget)?;
                drawn.text = if drawn.text.is_empty() { text } else { format!("{}\n{text}", drawn.text) };
            }
            (_, Some(runs)) => drawn.sheet.append(Sheet::with_runs(picture, runs)),
            (_, None) => drawn.sheet.append(picture.into()),
        }
        Ok(budget.admit_output(drawn.text.len() as u64)?)
    }
}
