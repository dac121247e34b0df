//! A document of pictures and the words between them.

use tdpe_core::Strategy;
use tdpe_limits::{Budget, Exceeded};

use super::{Picture, Style, html, latex, svg, text};
use crate::printing::Text;

/// What a sheet is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Trees for a terminal.
    Text,
    /// One step a line, as `tdpe grade` reads them.
    Outline,
    /// LaTeX for a document that uses `bussproofs`.
    Latex,
    /// A whole LaTeX document, with pages sized to its trees.
    StandaloneLatex,
    /// One SVG image.
    Svg,
    /// One page that needs no other file.
    Html,
}

/// A line of a grammar: the name of a sort, and its productions.
pub(super) type Production = [&'static str; 2];

#[derive(Clone, Debug)]
pub(super) enum Block {
    Heading(String),
    /// A paragraph, with its formulas in backquotes.
    Prose(String),
    Grammar(&'static [Production]),
    /// Small pictures, side by side where they fit.
    Rules(Vec<Picture>),
    Picture(Picture, Option<Runs>),
}

/// What the normaliser made of a term. Only a page shows it.
#[derive(Clone, Debug, Default)]
pub struct Runs {
    pub(super) normal_forms: Vec<(Strategy, Result<String, String>)>,
    pub(super) traced: Strategy,
    pub(super) events: Vec<Event>,
}

#[derive(Clone, Debug)]
pub(super) struct Event {
    pub(super) depth: usize,
    pub(super) verb: String,
    pub(super) text: String,
    /// The index of the subterm that it is about.
    pub(super) origin: Option<usize>,
}

impl Runs {
    /// No results yet. The events to come are those of a run under `traced`.
    pub fn new(traced: Strategy) -> Self {
        Runs { traced, ..Runs::default() }
    }

    /// Adds a strategy's normal form, or the reason why there is none to show.
    pub fn add_normal_form(&mut self, strategy: Strategy, outcome: Result<String, String>) {
        self.normal_forms.push((strategy, outcome));
    }

    /// Adds a line of the trace, whose `text` may end in a `--` comment.
    /// `subterm` is the [index](tdpe_core::Derivation::index) of a node of the pictured derivation.
    pub fn add_event(&mut self, depth: usize, verb: &str, text: &str, subterm: Option<usize>) {
        self.events.push(Event { depth, verb: verb.to_owned(), text: text.to_owned(), origin: subterm });
    }
}

/// Some pictures, to be written as one document.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub(super) blocks: Vec<Block>,
}

impl From<Picture> for Sheet {
    fn from(picture: Picture) -> Self {
        Sheet { blocks: vec![Block::Picture(picture, None)] }
    }
}

impl Sheet {
    /// A picture, with results for a page to show under it.
    #[doc(hidden)]
    pub fn with_runs(picture: Picture, runs: Runs) -> Self {
        Sheet { blocks: vec![Block::Picture(picture, Some(runs))] }
    }

    /// Puts another sheet at the end of this one.
    pub fn append(&mut self, other: Sheet) {
        self.blocks.extend(other.blocks);
    }

    /// Whether there is nothing on it.
    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// The whole document, with its last newline.
    pub fn render(&self, format: Format, style: Style, budget: &Budget) -> Result<String, Exceeded> {
        let blocks = &self.blocks;
        Text::build(budget, |text| match format {
            Format::Text => text::trees(text, blocks, style, budget),
            Format::Outline => text::outlines(text, blocks, style, budget),
            Format::Latex => latex::fragment(text, blocks, style, budget),
            Format::StandaloneLatex => latex::document(text, blocks, style, budget),
            Format::Svg => svg::image(text, blocks, style, budget),
            Format::Html => html::page(text, blocks, style, budget),
        })
    }
}
