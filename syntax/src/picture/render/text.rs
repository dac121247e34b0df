//! Sheets for a terminal: trees, and outlines.

use tdpe_limits::{Budget, Exceeded};

use crate::picture::block::Block;
use crate::picture::render::canvas;
use crate::picture::render::cell::{Cell, Ink};
use crate::picture::signs::spell;
use crate::picture::style::Style;
use crate::picture::tree::{Mark, Picture};
use crate::picture::wrap::wrap_prose;
use crate::printing::Text;

pub(in crate::picture) fn trees(
    text: &mut Text<'_>,
    blocks: &[Block],
    style: Style,
    budget: &Budget,
) -> Result<(), Exceeded> {
    let (mut line, mut end) = (0, 0);
    canvas::draw(blocks, style, budget, |Cell { row, column, ink, mark }| {
        if row > line {
            text.push(&"\n".repeat(row - line))?;
            (line, end) = (row, 0);
        }
        text.push(&" ".repeat(column - end))?;
        end = column + ink.width();
        match ink {
            Ink::Bar(length) => text.push(&stroke(mark, style.ascii).repeat(length)),
            Ink::Formula(words) | Ink::Label(words) | Ink::Heading(words) | Ink::Prose(words) => text.push(&words),
        }
    })?;
    text.push(if blocks.is_empty() { "" } else { "\n" })
}

fn stroke(mark: Mark, ascii: bool) -> &'static str {
    let strokes = match mark {
        Mark::Fails => ["═", "="],
        Mark::Unreached | Mark::Open => ["┄", "."],
        _ => ["─", "-"],
    };
    strokes[usize::from(ascii)]
}

/// All but the pictures are comments.
pub(in crate::picture) fn outlines(
    text: &mut Text<'_>,
    blocks: &[Block],
    style: Style,
    budget: &Budget,
) -> Result<(), Exceeded> {
    let comment = |text: &mut Text<'_>, words: &str| {
        let words = spell(words, style.ascii);
        wrap_prose(&words, style.width - 3).into_iter().try_for_each(|line| text.push(&format!("-- {line}\n")))
    };
    for (number, block) in blocks.iter().enumerate() {
        text.push(if number == 0 { "" } else { "\n" })?;
        match block {
            Block::Heading(words) | Block::Prose(words) => comment(text, words)?,
            Block::Grammar(lines) => lines.iter().try_for_each(|line| comment(text, &canvas::production(line)))?,
            Block::Rules(pictures) => pictures.iter().try_for_each(|picture| outline(text, picture, style, budget))?,
            Block::Picture(picture, _) => {
                outline(text, picture, style, budget)?;
                picture.legend.iter().try_for_each(|line| comment(text, line))?;
            }
        }
    }
    Ok(())
}

fn outline(text: &mut Text<'_>, picture: &Picture, style: Style, budget: &Budget) -> Result<(), Exceeded> {
    let depths = picture.depths();
    budget.admit_output(depths.iter().map(|&depth| 2 * depth as u64).sum())?;
    for (step, depth) in picture.steps.iter().zip(depths) {
        budget.spend(1 + (depth + step.judgment.len()) as u64 / 16)?;
        text.push(&"  ".repeat(depth))?;
        text.push(&spell(&step.judgment, style.ascii))?;
        if step.mark != Mark::Given {
            text.push(&format!("   [{}]", step.name(style).as_deref().unwrap_or("?")))?;
        }
        if let (Mark::Fails, Some(reason)) = (step.mark, &picture.reason) {
            text.push(&format!("   -- fails: {}", spell(reason, style.ascii)))?;
        }
        text.push("\n")?;
    }
    Ok(())
}
