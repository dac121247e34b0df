//! Sheets as LaTeX, with trees for `bussproofs`.

use tdpe_limits::{Budget, Exceeded};

use super::layout::{Layout, Shown};
use super::sheet::Block;
use super::signs::wrap;
use super::tex::{math, prose, settable};
use super::{Mark, Picture, Style};
use crate::printing::Text;

/// No box can pass 16,383 points. These keep a figure within that even if all its letters are `W` at 12 points, and
/// keep a page within TeX's memory.
const MOST_COLUMNS: usize = 1000;
const MOST_ROWS: usize = 200;
/// A formula of more lines is set apart from its tree, in parts.
const MOST_LINES: usize = 40;
/// The most columns for a legend, and for rules side by side.
const MEASURE: usize = 100;

enum Item {
    Heading(String),
    Paragraph(String),
    /// A box, and about how many rows it takes.
    Display(String, usize),
}

pub(super) fn fragment(text: &mut Text<'_>, blocks: &[Block], style: Style, budget: &Budget) -> Result<(), Exceeded> {
    text.push("% Needs \\usepackage{bussproofs}.\n")?;
    items(blocks, style, budget, &mut |item| {
        text.push(&match item {
            Item::Heading(words) => format!("\\par\\medskip\\noindent\\textbf{{{words}}}\\par\\nopagebreak\n"),
            Item::Paragraph(words) => format!("\\par\\noindent {words}\\par\n"),
            Item::Display(display, _) => format!("\\begin{{center}}\n{display}\n\\end{{center}}\n"),
        })
    })
}

pub(super) fn document(text: &mut Text<'_>, blocks: &[Block], style: Style, budget: &Budget) -> Result<(), Exceeded> {
    text.push(concat!(
        "\\documentclass[border=10pt,multi=sheet]{standalone}\n",
        "\\usepackage{bussproofs}\n",
        "\\newenvironment{sheet}{}{}\n",
        "\\begin{document}\n",
    ))?;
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

type Put<'a> = &'a mut dyn FnMut(Item) -> Result<(), Exceeded>;

fn items(blocks: &[Block], style: Style, budget: &Budget, put: Put<'_>) -> Result<(), Exceeded> {
    let width = style.width.min(MOST_COLUMNS);
    let lay_out = |picture| Layout::new(picture, false, settable, [width, MOST_ROWS], budget);
    for block in blocks {
        match block {
            Block::Heading(words) => put(Item::Heading(prose(words)))?,
            Block::Prose(words) => put(Item::Paragraph(prose(words)))?,
            Block::Grammar(lines) => {
                let line = |[sort, choices]: &[&str; 2]| format!("\\mbox{{{sort}}} & {}", math(choices));
                put(Item::Display(array("ll", lines.iter().map(line)), lines.len()))?;
            }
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
                        true => row.push(tree(&layout, 0, &mut Vec::new(), budget)?),
                        false => figures(&layout, width, budget, put)?,
                    }
                }
                (!row.is_empty()).then(|| put(Item::Display(row.join("\n\\qquad\n"), 3))).transpose()?;
            }
        }
    }
    Ok(())
}

fn array(columns: &str, rows: impl Iterator<Item = String>) -> String {
    format!(
        "$\\begin{{array}}[b]{{@{{}}{columns}@{{}}}}\n{}\n\\end{{array}}$",
        rows.collect::<Vec<_>>().join(" \\\\\n")
    )
}

fn lines(lines: &[impl AsRef<str>]) -> String {
    match lines {
        [line] => format!("${}$", math(line.as_ref())),
        _ => array("l", lines.iter().map(|line| math(line.as_ref()))),
    }
}

fn figures(layout: &Layout<'_>, width: usize, budget: &Budget, put: Put<'_>) -> Result<(), Exceeded> {
    let Picture { legend, reason, .. } = layout.picture;
    let mut apart = Vec::new();
    for (number, &root) in layout.figures.iter().enumerate() {
        if number > 0 {
            put(Item::Paragraph(format!("where $\\mathcal{{D}}_{{{number}}}$ is")))?;
        }
        put(Item::Display(tree(layout, root, &mut apart, budget)?, layout.size(root)[1]))?;
    }
    let parts = |put: Put<'_>, all: &[&str]| {
        all.chunks(MOST_LINES)
            .try_for_each(|part| budget.step().and_then(|()| put(Item::Display(lines(part), part.len()))))
    };
    for (number, &place) in (1..).zip(&apart) {
        put(Item::Paragraph(format!("where $\\mathcal{{J}}_{{{number}}}$ is")))?;
        parts(put, &Vec::from_iter(layout.lines(place).iter().map(String::as_str)))?;
    }
    let legend: Vec<_> = legend.iter().map(|line| settable(line)).collect();
    parts(put, &Vec::from_iter(legend.iter().flat_map(|line| wrap(line, width.min(MEASURE)))))?;
    reason.iter().try_for_each(|reason| put(Item::Paragraph(format!("$\\times$ {}", prose(reason)))))
}

/// One figure. `apart` collects the steps whose judgments are too long to stand in it.
fn tree(layout: &Layout<'_>, root: usize, apart: &mut Vec<usize>, budget: &Budget) -> Result<String, Exceeded> {
    let mut judgment = |place: usize| {
        if layout.lines(place).len() <= MOST_LINES {
            return lines(layout.lines(place));
        }
        apart.push(place);
        format!("$\\mathcal{{J}}_{{{}}}$", apart.len())
    };
    Text::build(budget, |text| {
        // A step, and whether its premises have been written.
        let mut pending = vec![(root, false)];
        while let Some((place, is_ready)) = pending.pop() {
            budget.spend(1 + layout.picture.steps[place].judgment.len() as u64 / 4)?;
            let (step, (shown, figure)) = (&layout.picture.steps[place], layout.shown(place));
            if place != root && shown != Shown::Whole {
                text.push(&format!("\\AxiomC{{$\\mathcal{{D}}_{{{figure}}}$}}\n"))?;
                if shown == Shown::Stub {
                    text.push(&format!("\\noLine\\UnaryInfC{{{}}}\n", judgment(place)))?;
                }
            } else if step.mark == Mark::Given {
                text.push(&format!("\\AxiomC{{{}}}\n", judgment(place)))?;
            } else if !is_ready {
                pending.push((place, true));
                pending.extend(step.premises.iter().rev().map(|&premise| (premise, false)));
            } else {
                let bar = match step.mark {
                    Mark::Fails => "\\doubleLine",
                    Mark::Unreached => "\\dottedLine",
                    _ => "",
                };
                let inference = ["Unary", "Unary", "Binary", "Trinary"][step.premises.len()];
                text.push(if step.premises.is_empty() { "\\AxiomC{}\n" } else { "" })?;
                let label = format!("\\RightLabel{{\\footnotesize\\textsf{{{}}}}}", prose(&step.label(false)));
                text.push(&format!("{bar}{label}\\{inference}InfC{{{}}}\n", judgment(place)))?;
            }
        }
        text.push("\\bottomAlignProof\\DisplayProof")
    })
}
