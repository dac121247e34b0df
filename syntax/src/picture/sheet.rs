//! A document of pictures and the words between them.

use tdpe_limits::{Budget, Exceeded};

use crate::picture::block::{Block, Runs};
use crate::picture::render::{html, latex, svg, text};
use crate::picture::style::Style;
use crate::picture::tree::Picture;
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

    /// Adds a paragraph, whose formulas are in backquotes.
    #[doc(hidden)]
    pub fn add_remark(&mut self, words: &str) {
        self.blocks.push(Block::Prose(words.to_owned()));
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
