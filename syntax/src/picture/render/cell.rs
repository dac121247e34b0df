//! What stands on a grid of character cells.

use unicode_width::UnicodeWidthStr;

use crate::picture::tree::Mark;

pub(super) enum Ink {
    Formula(String),
    /// The name of a rule or of a figure.
    Label(String),
    Heading(String),
    Prose(String),
    /// A bar of this many columns.
    Bar(usize),
}

impl Ink {
    pub(super) fn width(&self) -> usize {
        match self {
            Ink::Formula(text) | Ink::Label(text) | Ink::Heading(text) | Ink::Prose(text) => text.width(),
            Ink::Bar(length) => *length,
        }
    }
}

/// Something on one row, from this column on.
pub(super) struct Cell {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) ink: Ink,
    pub(super) mark: Mark,
}
