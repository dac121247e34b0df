//! Sets a whole sheet on one grid of character cells. Text and SVG are two ways to ink it.

use tdpe_limits::{Budget, Exceeded};

use crate::picture::block::{Block, Production};
use crate::picture::render::cell::{Cell, Ink};
use crate::picture::render::layout::Layout;
use crate::picture::signs::{numbered, spell};
use crate::picture::style::Style;
use crate::picture::tree::{Mark, Picture};
use crate::picture::wrap::{wrap_formula, wrap_prose};

/// The most columns for prose, and for rules side by side.
const MEASURE: usize = 100;
/// Columns between two rules.
const GAP: usize = 5;

struct Canvas<'b, Put> {
    style: Style,
    budget: &'b Budget,
    put: Put,
    /// The first free row.
    row: usize,
}

/// Gives `put` every cell, in the order of reading.
pub(super) fn draw(
    blocks: &[Block],
    style: Style,
    budget: &Budget,
    put: impl FnMut(Cell) -> Result<(), Exceeded>,
) -> Result<(), Exceeded> {
    let mut canvas = Canvas { style, budget, put, row: 0 };
    for block in blocks {
        match block {
            Block::Heading(words) => canvas.lines(words, 0, Ink::Heading, Mark::Holds)?,
            Block::Prose(words) => canvas.lines(words, 0, Ink::Prose, Mark::Holds)?,
            Block::Grammar(lines) => {
                lines.iter().try_for_each(|line| canvas.lines(&production(line), 4, Ink::Formula, Mark::Holds))?;
            }
            Block::Rules(pictures) => canvas.rules(pictures)?,
            Block::Picture(picture, _) => canvas.picture(picture)?,
        }
        canvas.row += 1;
    }
    Ok(())
}

pub(super) fn production([sort, choices]: &Production) -> String {
    format!("{sort:8} {choices}")
}

impl<Put: FnMut(Cell) -> Result<(), Exceeded>> Canvas<'_, Put> {
    /// Wraps some words, and indents each line after the first.
    fn lines(&mut self, words: &str, indent: usize, ink: fn(String) -> Ink, mark: Mark) -> Result<(), Exceeded> {
        let words = self.style.spell(words);
        let wrap = if matches!(ink(String::new()), Ink::Formula(_)) { wrap_formula } else { wrap_prose };
        for (number, line) in wrap(&words, self.style.width.min(MEASURE) - indent).into_iter().enumerate() {
            self.budget.step()?;
            (self.put)(Cell { row: self.row, column: indent * number.min(1), ink: ink(line.to_owned()), mark })?;
            self.row += 1;
        }
        Ok(())
    }

    fn lay_out<'p>(&self, picture: &'p Picture) -> Result<Layout<'p>, Exceeded> {
        let Style { ascii, width, .. } = self.style;
        Layout::new(picture, ascii, |text| spell(text, ascii), [width, usize::MAX], self.budget)
    }

    fn band(&mut self, mut cells: Vec<Cell>, height: usize) -> Result<(), Exceeded> {
        cells.sort_by_key(|cell| (cell.row, cell.column));
        for cell in cells {
            self.budget.spend(1 + cell.ink.width() as u64 / 16)?;
            (self.put)(Cell { row: self.row + cell.row, ..cell })?;
        }
        self.row += height;
        Ok(())
    }

    fn picture(&mut self, picture: &Picture) -> Result<(), Exceeded> {
        let layout = self.lay_out(picture)?;
        for (number, &root) in layout.figures.iter().enumerate() {
            if number > 0 {
                self.row += 1;
                self.lines(
                    &format!("where {} is", numbered("D", number, self.style.ascii)),
                    0,
                    Ink::Prose,
                    Mark::Holds,
                )?;
                self.row += 1;
            }
            self.band(layout.cells(root), layout.size(root)[1])?;
        }
        self.row += usize::from(!picture.legend.is_empty());
        picture.legend.iter().try_for_each(|line| self.lines(line, 4, Ink::Formula, Mark::Holds))?;
        if let Some(verdict) = picture.verdict(self.style.ascii) {
            self.row += 1;
            self.lines(&verdict, 2, Ink::Prose, Mark::Fails)?;
        }
        Ok(())
    }

    /// Sets as many on a row as fit, with their conclusions level. One that has to be cut stands alone.
    fn rules(&mut self, pictures: &[Picture]) -> Result<(), Exceeded> {
        let layouts = pictures.iter().map(|picture| self.lay_out(picture)).collect::<Result<Vec<_>, _>>()?;
        let mut rest = &layouts[..];
        while let Some(first) = rest.first() {
            self.row += usize::from(rest.len() < layouts.len());
            let mut end = 0;
            let fits = |layout: &&Layout<'_>| {
                end += layout.size(0)[0] + GAP;
                layout.figures.len() == 1 && end <= self.style.width.min(MEASURE) + GAP
            };
            let row = &rest[..rest.iter().take_while(fits).count()];
            let height = row.iter().map(|layout| layout.size(0)[1]).max().unwrap_or(0);
            let (mut cells, mut left) = (Vec::new(), 0);
            for layout in row {
                let [width, own] = layout.size(0);
                let moved = |cell: Cell| Cell { row: cell.row + height - own, column: cell.column + left, ..cell };
                cells.extend(layout.cells(0).into_iter().map(moved));
                left += width + GAP;
            }
            if row.is_empty() { self.picture(first.picture) } else { self.band(cells, height) }?;
            rest = &rest[row.len().max(1)..];
        }
        Ok(())
    }
}
