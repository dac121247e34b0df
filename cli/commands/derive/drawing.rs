//! The flags for pictures, and where pictures go. `derive` and `rules` share them.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::{Value, json};
use tdpe_limits::Budget;
use tdpe_syntax::picture::{self, Inference, Mark, Picture, Sheet, Style};

use super::System;
use crate::console::Console;
use crate::failure::Failure;
use crate::options::Signs;
use crate::output::OutputFile;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A tree for the terminal
    #[value(alias = "human")]
    Text,
    /// One step a line, as `tdpe grade` reads them
    Outline,
    /// For the LaTeX package bussproofs
    Latex,
    /// One image
    Svg,
    /// One page that works offline
    Html,
    /// One object a line
    Json,
}

#[derive(Args)]
pub struct Drawing {
    /// The form of the pictures [default: text, or what the name given to -o ends in]
    #[arg(short, long, value_enum)]
    format: Option<Format>,
    /// Write a whole LaTeX document, with pages sized to the trees
    #[arg(long)]
    standalone: bool,
    /// Abbreviate, cut and scale LaTeX to fit its slide or page. It needs the package adjustbox
    #[arg(long)]
    fit: bool,
    /// Write the paper's hyp and wkn in place of named variables
    #[arg(long, conflicts_with_all = ["textbook", "no_terms"])]
    debruijn: bool,
    #[command(flatten)]
    system: System,
    #[command(flatten)]
    signs: Signs,
    /// Cut a wider tree into named parts [default for text: the terminal's width, or else 100]
    #[arg(short, long, value_name = "COLUMNS", value_parser = columns)]
    width: Option<usize>,
    /// Write to this file, which is replaced only by a whole result
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn columns(text: &str) -> Result<usize, String> {
    let least = Style::LEAST_WIDTH;
    text.parse().ok().filter(|&width| width >= least).ok_or(format!("expected a whole number, at least {least}"))
}

impl Drawing {
    /// What the name of the output file ends in, in lower case.
    fn ending(&self) -> Option<String> {
        Some(self.output.as_ref()?.extension()?.to_str()?.to_lowercase())
    }

    pub fn format(&self) -> Format {
        self.format.unwrap_or(match self.ending().as_deref() {
            _ if self.standalone || self.fit => Format::Latex,
            Some("tex") => Format::Latex,
            Some("svg") => Format::Svg,
            Some("html" | "htm") => Format::Html,
            Some("outline") => Format::Outline,
            Some("json" | "jsonl") => Format::Json,
            _ => Format::Text,
        })
    }

    pub fn style(&self) -> Style {
        let ascii = match self.format() {
            Format::Outline | Format::Json => !self.signs.unicode,
            Format::Latex => false,
            _ => self.signs.ascii,
        };
        let terminal = || terminal_size::terminal_size_of(std::io::stdout()).filter(|_| self.output.is_none());
        let style = self.system.style().debruijn(self.debruijn).fit(self.fit).ascii(ascii);
        match (self.width, self.format()) {
            (Some(width), _) => style.width(width),
            (None, Format::Text) => terminal().map_or(style, |(width, _)| style.width(width.0.into())),
            // Only a tree that no viewer could show is cut.
            (None, Format::Latex | Format::Svg) => style.width(1000),
            (None, _) => style,
        }
    }

    /// `sheet` as one document. JSON is made by [`json`] instead.
    pub fn render(&self, sheet: &Sheet, budget: &Budget) -> Result<String, Failure> {
        let format = match self.format() {
            Format::Text | Format::Json => picture::Format::Text,
            Format::Outline => picture::Format::Outline,
            Format::Latex if self.standalone => picture::Format::StandaloneLatex,
            Format::Latex => picture::Format::Latex,
            Format::Svg => picture::Format::Svg,
            Format::Html => picture::Format::Html,
        };
        Ok(sheet.render(format, self.style(), budget)?)
    }

    /// Checks the flags, and opens the file for the output if there is to be one.
    pub fn open(&self, inputs: &[PathBuf]) -> Result<Destination, Failure> {
        if (self.standalone || self.fit) && self.format() != Format::Latex {
            let flag = if self.fit { "--fit" } else { "--standalone" };
            return Err(Failure::usage(format!("{flag} is only for --format latex")));
        }
        if matches!(self.ending().as_deref(), Some("pdf" | "png" | "jpg" | "jpeg" | "eps")) {
            return Err(Failure::usage(
                "tdpe cannot make that kind of file: write a .tex or .svg file, and convert it",
            ));
        }
        let path = self.output.as_ref().filter(|&path| path != "-");
        Ok(Destination(path.map(|path| OutputFile::create(path, inputs)).transpose()?))
    }
}

/// A file, or standard output.
pub struct Destination(Option<OutputFile>);

impl Destination {
    pub fn write(&mut self, text: &str, console: &mut Console) -> Result<(), Failure> {
        match &mut self.0 {
            Some(file) => file.write(text),
            None => console.print(text),
        }
    }

    /// Unless the output `is_whole`, an old file stays as it was.
    pub fn close(self, is_whole: bool, console: &mut Console) -> Result<(), Failure> {
        match self.0 {
            Some(file) if is_whole => file.commit(console),
            Some(_) => console.note(None, "the output file was not written, because a picture is missing"),
            None => Ok(()),
        }
    }
}

/// The steps are a flat list, so that no depth is too great for a JSON reader.
pub fn json(picture: &Picture, style: Style, budget: &Budget) -> Result<Value, Failure> {
    let step = |step: &Inference| {
        budget.spend(16)?;
        let state = match step.mark() {
            Mark::Fails => "fails",
            Mark::Unreached => "unreached",
            _ => "holds",
        };
        let (judgment, rule) = (step.judgment(style), step.name(style));
        Ok(json!({"judgment": judgment, "rule": rule, "state": state, "premises": step.premises()}))
    };
    let mut object = json!({
        "legend": Vec::from_iter(picture.legend().iter().map(|line| style.spell(line))),
        "reason": picture.reason().map(|reason| style.spell(reason)),
    });
    object["steps"] = picture.steps().iter().map(step).collect::<Result<Value, Failure>>()?;
    Ok(object)
}
