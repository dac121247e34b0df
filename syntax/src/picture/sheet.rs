//! A document of pictures and the words between them.

use tdpe_limits::{Budget, Exceeded};

use super::{Picture, Style, text};
use crate::print::Text;

/// What a sheet is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Trees for a terminal.
    Text,
    /// One step a line, as `tdpe grade` reads them.
    Outline,
}

/// Some pictures, to be written as one document.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pictures: Vec<Picture>,
}

impl From<Picture> for Sheet {
    fn from(picture: Picture) -> Self {
        Sheet { pictures: vec![picture] }
    }
}

impl Sheet {
    /// Puts another sheet at the end of this one.
    pub fn append(&mut self, other: Sheet) {
        self.pictures.extend(other.pictures);
    }

    /// The whole document, with its last newline.
    pub fn render(&self, format: Format, style: Style, budget: &Budget) -> Result<String, Exceeded> {
        Text::build(budget, |text| {
            for (number, picture) in self.pictures.iter().enumerate() {
                text.push(if number == 0 { "" } else { "\n" })?;
                match format {
                    Format::Text => text::tree(text, picture, style, budget)?,
                    Format::Outline => text::outline(text, picture, style, budget)?,
                }
            }
            Ok(())
        })
    }
}
