//! The figures of one picture as trees for `bussproofs`.

use tdpe_limits::{Budget, Exceeded};

use crate::picture::render::layout::{Layout, Shown};
use crate::picture::render::tex::{math, prose, settable};
use crate::picture::tree::{Mark, Picture};
use crate::picture::wrap::wrap_formula;
use crate::printing::Text;

/// A formula of more lines is set apart from its tree, in parts.
const MOST_LINES: usize = 40;
/// The most columns for a legend, and for rules side by side.
pub(super) const MEASURE: usize = 100;

pub(super) enum Item {
    Heading(String),
    Paragraph(String),
    /// A box, and about how many rows it takes.
    Display(String, usize),
}

pub(super) type Put<'a> = &'a mut dyn FnMut(Item) -> Result<(), Exceeded>;

pub(super) fn array(columns: &str, rows: impl Iterator<Item = String>) -> String {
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

pub(super) fn figures(layout: &Layout<'_>, width: usize, budget: &Budget, put: Put<'_>) -> Result<(), Exceeded> {
    let mut apart = Vec::new();
    for (number, &root) in layout.figures.iter().enumerate() {
        if number > 0 {
            put(Item::Paragraph(format!("where $\\mathcal{{D}}_{{{number}}}$ is")))?;
        }
        put(Item::Display(tree(layout, root, Some(&mut apart), budget)?, layout.size(root)[1]))?;
    }
    let parts = |put: Put<'_>, all: &[&str]| {
        all.chunks(MOST_LINES)
            .try_for_each(|part| budget.step().and_then(|()| put(Item::Display(lines(part), part.len()))))
    };
    for (number, &place) in (1..).zip(&apart) {
        put(Item::Paragraph(format!("where $\\mathcal{{J}}_{{{number}}}$ is")))?;
        parts(put, &Vec::from_iter(layout.lines(place).iter().map(String::as_str)))?;
    }
    let legend: Vec<_> = layout.picture.legend.iter().map(|line| settable(line)).collect();
    parts(put, &Vec::from_iter(legend.iter().flat_map(|line| wrap_formula(line, width.min(MEASURE)))))?;
    caption(layout.picture, put)
}

/// Why the failing step fails, if one does.
pub(super) fn caption(picture: &Picture, put: Put<'_>) -> Result<(), Exceeded> {
    picture.reason.iter().try_for_each(|reason| put(Item::Paragraph(format!("$\\times$ {}", prose(reason)))))
}

/// One figure. `apart`, if there is one, collects the steps whose judgments are too long to stand in it.
pub(super) fn tree(
    layout: &Layout<'_>,
    root: usize,
    mut apart: Option<&mut Vec<usize>>,
    budget: &Budget,
) -> Result<String, Exceeded> {
    let mut judgment = |place: usize| {
        let Some(apart) = apart.as_mut().filter(|_| layout.lines(place).len() > MOST_LINES) else {
            return lines(layout.lines(place));
        };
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
                    Mark::Unreached | Mark::Open => "\\dottedLine",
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
