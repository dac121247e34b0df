//! Pictures for a terminal: trees, and outlines.

use tdpe_limits::{Budget, Exceeded};
use unicode_width::UnicodeWidthStr;

use super::layout::{Layout, Piece};
use super::signs::{spell, wrap};
use super::{Mark, Picture, Style};
use crate::print::Text;

pub(super) fn tree(text: &mut Text<'_>, picture: &Picture, style: Style, budget: &Budget) -> Result<(), Exceeded> {
    let layout = Layout::new(picture, style.ascii, [style.width, usize::MAX], budget)?;
    for (number, &root) in layout.figures.iter().enumerate() {
        if number > 0 {
            text.push(&format!("\nwhere D{number} is\n\n"))?;
        }
        let (mut line, mut end) = (0, 0);
        for (row, column, piece) in layout.pieces(root) {
            budget.step()?;
            if row > line {
                text.push("\n")?;
                (line, end) = (row, 0);
            }
            let piece = match piece {
                Piece::Judgment(line, _) => line.to_owned(),
                Piece::Bar(length, label, mark) => format!("{} {label}", stroke(mark, style.ascii).repeat(length)),
                Piece::Reference(figure) => format!("D{figure}"),
            };
            text.push(&" ".repeat(column - end))?;
            text.push(&piece)?;
            end = column + piece.width();
        }
        text.push("\n")?;
    }
    let notes: Vec<String> = picture.legend.iter().cloned().chain(picture.verdict(style.ascii)).collect();
    text.push(if notes.is_empty() { "" } else { "\n" })?;
    notes.iter().try_for_each(|note| paragraph(text, ["", "  "], note, style))
}

fn stroke(mark: Mark, ascii: bool) -> &'static str {
    let strokes = match mark {
        Mark::Fails => ["═", "="],
        Mark::Unreached => ["┄", "."],
        _ => ["─", "-"],
    };
    strokes[usize::from(ascii)]
}

/// Wraps some words. The first of `margins` starts the first line, and the second all the others.
pub(super) fn paragraph(text: &mut Text<'_>, margins: [&str; 2], words: &str, style: Style) -> Result<(), Exceeded> {
    let words = spell(words, style.ascii);
    for (number, line) in wrap(&words, style.width - margins[1].len()).into_iter().enumerate() {
        [margins[number.min(1)], line, "\n"].into_iter().try_for_each(|piece| text.push(piece))?;
    }
    Ok(())
}

pub(super) fn outline(text: &mut Text<'_>, picture: &Picture, style: Style, budget: &Budget) -> Result<(), Exceeded> {
    let depths = picture.depths();
    budget.admit_output(depths.iter().map(|&depth| 2 * depth as u64).sum())?;
    for (step, depth) in picture.steps.iter().zip(depths) {
        budget.spend(1 + (depth + step.judgment.len()) as u64 / 16)?;
        text.push(&"  ".repeat(depth))?;
        text.push(&spell(&step.judgment, style.ascii))?;
        if step.mark != Mark::Given {
            text.push(&format!("   [{}]", step.rule.map_or("?", |rule| rule.name())))?;
        }
        if let (Mark::Fails, Some(reason)) = (step.mark, &picture.reason) {
            text.push(&format!("   -- fails: {}", spell(reason, style.ascii)))?;
        }
        text.push("\n")?;
    }
    picture.legend.iter().try_for_each(|line| text.push(&format!("-- {}\n", spell(line, style.ascii))))
}
