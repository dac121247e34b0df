//! `tdpe derive`.

pub mod drawing;
mod system;

use clap::Args;
use serde_json::json;
use tdpe_core::Strategy;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::picture::Sheet;
use tdpe_teach::derive::{Drawn, Figure, Request};

use self::drawing::{Drawing, Format};
pub use self::system::System;
use crate::batch::Statements;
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

/// What one statement gave, ready to be written.
#[derive(Default)]
struct Output {
    /// For the formats in which statements follow one another.
    text: String,
    /// For those in which they make one document.
    sheet: Sheet,
    notes: Vec<(Position, String)>,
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
            let drawn = outcome.unwrap_or_else(|failure| Output { failures: vec![failure], ..Output::default() });
            if !drawn.text.is_empty() {
                destination
                    .write(std::mem::replace(&mut gap, if format == Format::Json { "" } else { "\n" }), console)?;
                destination.write(&drawn.text, console)?;
            }
            sheet.append(drawn.sheet);
            drawn.notes.iter().try_for_each(|(position, note)| console.note(Some(position), note))?;
            drawn.failures.into_iter().try_for_each(|failure| console.report(Err(failure)))
        })?;
        if !sheet.is_empty() {
            destination.write(&self.drawing.render(&sheet, &Budget::new(limits))?, console)?;
        }
        destination.close(is_whole, console)
    }

    fn request(&self) -> Request {
        let (mut request, strategy) = (Request::default(), self.strategy.strategy);
        request.style = self.drawing.style().abbreviate(self.abbreviate);
        request.normal_form = self.normal_form.then_some(strategy);
        request.page = (self.drawing.format() == Format::Html).then_some(strategy);
        request
    }

    fn draw(&self, statements: &Statements, number: usize, limits: Limits) -> Result<Output, Failure> {
        let (input, index) = statements.locate(number);
        let Drawn { position, figures, errors, .. } =
            self.request().draw(&input.name, &input.document, index, limits)?;
        let mut output = Output { failures: errors.into_iter().map(Failure::from).collect(), ..Output::default() };
        for figure in figures {
            output.notes.extend(figure.note.clone().map(|note| (position.clone(), note)));
            self.add(&mut output, figure, &position, limits).map_err(|failure| failure.at(position.clone()))?;
        }
        Ok(output)
    }

    fn add(&self, output: &mut Output, figure: Figure, position: &Position, limits: Limits) -> Result<(), Failure> {
        let (request, budget) = (self.request(), &Budget::new(limits));
        match self.drawing.format() {
            Format::Json => {
                let strategy = request.normal_form.map(Strategy::name);
                let mut object = json!({"file": position.file, "line": position.line, "strategy": strategy});
                object["derivation"] = drawing::json(&figure.picture, request.style, budget)?;
                figure.meaning.iter().for_each(|meaning| object["meaning"] = meaning.name().into());
                output.text += &format!("{object}\n");
            }
            Format::Text | Format::Outline => {
                let text = self.drawing.render(&figure.picture.into(), budget)?;
                output.text = if output.text.is_empty() { text } else { format!("{}\n{text}", output.text) };
            }
            Format::Latex | Format::Svg | Format::Html => output.sheet.append(figure.into()),
        }
        Ok(budget.admit_output(output.text.len() as u64)?)
    }
}
