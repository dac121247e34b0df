//! Sheets as LaTeX.

use tdpe_limits::{Budget, Exceeded};

use crate::picture::block::Block;
use crate::picture::render::bussproofs::{Item, MEASURE, Put, array, figures, tree};
use crate::picture::render::fit;
use crate::picture::render::layout::Layout;
use crate::picture::render::tex::{math, prose, settable};
use crate::picture::style::Style;
use crate::printing::Text;

/// No box can pass 16,383 points. These keep a figure within that even if all its letters are `W` at 12 points, and
/// keep a page within TeX's memory.
const MOST_COLUMNS: usize = 1000;
const MOST_ROWS: usize = 200;

pub(in crate::picture) fn fragment(
    text: &mut Text<'_>,
    blocks: &[Block],
    style: Style,
    budget: &Budget,
) -> Result<(), Exceeded> {
    text.push(&format!("% Needs \\usepackage{{{}}}.\n", packages(style)))?;
    items(blocks, style, budget, &mut |item| {
        text.push(&match item {
            Item::Heading(words) => format!("\\par\\medskip\\noindent\\textbf{{{words}}}\\par\\nopagebreak\n"),
            Item::Paragraph(words) => format!("\\par\\noindent {words}\\par\n"),
            Item::Display(display, _) => format!("\\begin{{center}}\n{display}\n\\end{{center}}\n"),
        })
    })
}

pub(in crate::picture) fn document(
    text: &mut Text<'_>,
    blocks: &[Block],
    style: Style,
    budget: &Budget,
) -> Result<(), Exceeded> {
    text.push("\\documentclass[border=10pt,multi=sheet]{standalone}\n")?;
    text.push(&format!("\\usepackage{{{}}}\n", packages(style)))?;
    text.push("\\newenvironment{sheet}{}{}\n\\begin{document}\n")?;
    let (begin, end) = ("\\begin{sheet}\\begin{tabular}{@{}l@{}}\n", "\n\\end{tabular}\\end{sheet}\n");
    let mut rows = 0;
    text.push(begin)?;
    items(blocks, style, budget, &mut |item| {
        let (item, height) = match item {
            Item::Heading(words) => (format!("\\textbf{{{words}}}"), 1),
            Item::Paragraph(words) if words.len() < MEASURE => (format!("\\mbox{{{words}}}"), 1),
            Item::Paragraph(words) => (format!("\\parbox{{15cm}}{{\\raggedright {words}}}"), 2 + words.len() / 60),
            Item::Display(display, height) => (display, height),
        };
        if rows > 0 && rows + height > MOST_ROWS {
            text.push(&format!("{end}{begin}"))?;
            rows = 0;
        }
        text.push(if rows == 0 { "" } else { "\n\\\\ \\noalign{\\bigskip}\n" })?;
        rows += height + 1;
        text.push(&item)
    })?;
    text.push(end)?;
    text.push("\\end{document}\n")
}

fn packages(style: Style) -> &'static str {
    if style.fit { "bussproofs,adjustbox" } else { "bussproofs" }
}

fn items(blocks: &[Block], style: Style, budget: &Budget, put: Put<'_>) -> Result<(), Exceeded> {
    let width = style.width.min(MOST_COLUMNS);
    let lay_out = |picture| Layout::new(picture, false, settable, [width, MOST_ROWS], budget);
    let put: Put<'_> = &mut |item| match item {
        Item::Display(display, rows) if style.fit => put(Item::Display(fit::scaled(&display), rows)),
        _ => put(item),
    };
    for block in blocks {
        match block {
            Block::Heading(words) => put(Item::Heading(prose(words)))?,
            Block::Prose(words) => put(Item::Paragraph(prose(words)))?,
            Block::Grammar(lines) => {
                let line = |[sort, choices]: &[&str; 2]| format!("\\mbox{{{sort}}} & {}", math(choices));
                put(Item::Display(array("ll", lines.iter().map(line)), lines.len()))?;
            }
            Block::Picture(picture, _) if style.fit => fit::picture(picture, width, budget, put)?,
            Block::Picture(picture, _) => figures(&lay_out(picture)?, width, budget, put)?,
            Block::Rules(pictures) => {
                let (mut row, mut columns) = (Vec::new(), 0);
                for layout in pictures.iter().map(lay_out) {
                    let layout = layout?;
                    let is_whole = layout.figures.len() == 1;
                    columns += layout.size(0)[0];
                    if !row.is_empty() && (columns > width.min(MEASURE) * 4 / 5 || !is_whole) {
                        put(Item::Display(std::mem::take(&mut row).join("\n\\qquad\n"), 3))?;
                        columns = layout.size(0)[0];
                    }
                    match is_whole {
                        true => row.push(tree(&layout, 0, None, budget)?),
                        false => figures(&layout, width, budget, put)?,
                    }
                }
                (!row.is_empty()).then(|| put(Item::Display(row.join("\n\\qquad\n"), 3))).transpose()?;
            }
        }
    }
    Ok(())
}
