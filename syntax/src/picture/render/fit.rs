//! LaTeX that fits. TeX scales a box to the room that it has; this chooses the cuts that let it stay largest.

use tdpe_limits::{Budget, Exceeded};
use unicode_width::UnicodeWidthStr;

use crate::picture::render::bussproofs::{Item, Put, caption, figures, tree};
use crate::picture::render::layout::Layout;
use crate::picture::render::tex::{math, settable};
use crate::picture::tree::Picture;
use crate::picture::wrap::wrap_formula;

/// About the columns and rows that a beamer slide with a title holds at full size, and those of an article's page.
const SLIDE: [usize; 2] = [68, 24];
const PAGE: [usize; 2] = [82, 64];
/// The least size, in hundredths, at which a picture is still put on one slide, or else on one page.
const LEGIBLE_ON_A_SLIDE: usize = 55;
const LEGIBLE_ON_A_PAGE: usize = 45;
/// A tree that can keep this size is not cut.
const LARGE_ENOUGH: usize = 72;
/// What a cut or a wrapped judgment costs the reader, in the same hundredths.
const COST_OF_A_CUT: usize = 4;
/// A picture of more steps fits no page, however it is cut.
const MOST_STEPS: usize = 400;
/// The columns between two entries of a legend, and those for the name of a figure.
const GAP: usize = 5;

/// `display`, made smaller if it would pass the line or the page.
pub(super) fn scaled(display: &str) -> String {
    format!(
        "\\begin{{adjustbox}}{{max width=\\linewidth, max totalheight=0.8\\textheight}}\n{display}\n\\end{{adjustbox}}"
    )
}

/// Puts `picture` in one box if it can stay legible so, and otherwise in a box for each figure.
pub(super) fn picture(picture: &Picture, most_columns: usize, budget: &Budget, put: Put<'_>) -> Result<(), Exceeded> {
    let lay_out =
        |columns: usize, rows| Layout::new(picture, false, settable, [columns.min(most_columns), rows], budget);
    let widths = (50..=180).rev().step_by(5).filter(|_| picture.steps.len() <= MOST_STEPS);
    let choices = widths.map(|columns| lay_out(columns, usize::MAX).map(Choice::new)).collect::<Result<Vec<_>, _>>()?;
    let best = |room, least| {
        let legible = choices.iter().filter(|choice| choice.scale(room) >= least);
        let is_whole = |choice: &Choice<'_>| choice.cuts == 0 && choice.scale(room) >= LARGE_ENOUGH;
        legible.min_by_key(|choice| (!is_whole(choice), 100 - choice.scale(room) + COST_OF_A_CUT * choice.cuts))
    };
    match best(SLIDE, LEGIBLE_ON_A_SLIDE).or_else(|| best(PAGE, LEGIBLE_ON_A_PAGE)) {
        Some(choice) => put(Item::Display(choice.write(budget)?, choice.size[1])).and_then(|()| caption(picture, put)),
        None => figures(&lay_out(PAGE[0] * 4 / 3, PAGE[1])?, PAGE[0], budget, put),
    }
}

/// One way to cut a picture, with its figures and its legend one under another.
struct Choice<'p> {
    layout: Layout<'p>,
    /// The entries on each row.
    legend: Vec<Vec<String>>,
    size: [usize; 2],
    cuts: usize,
}

impl<'p> Choice<'p> {
    fn new(layout: Layout<'p>) -> Self {
        let sizes = || layout.figures.iter().map(|&root| (root, layout.size(root)));
        let columns = sizes().map(|(root, [columns, _])| columns + if root > 0 { GAP } else { 0 }).max().unwrap_or(0);
        let (columns, mut legend, mut end) = (columns.max(SLIDE[0]), Vec::<Vec<String>>::new(), 0);
        for entry in &layout.picture.legend {
            for line in wrap_formula(&settable(entry), columns) {
                end += line.width() + GAP;
                match legend.last_mut() {
                    Some(row) if end <= columns + GAP => row.push(line.to_owned()),
                    _ => {
                        legend.push(vec![line.to_owned()]);
                        end = line.width() + GAP;
                    }
                }
            }
        }
        let rows = sizes().map(|(_, [_, rows])| rows + 2).sum::<usize>() + 2 * legend.len();
        let wrapped = (0..layout.picture.steps.len()).map(|place| layout.lines(place).len() - 1).sum::<usize>();
        Choice { size: [columns, rows + wrapped], cuts: layout.figures.len() - 1 + wrapped / 2, layout, legend }
    }

    /// Its size in `room`, in hundredths.
    fn scale(&self, [columns, rows]: [usize; 2]) -> usize {
        (100 * columns / self.size[0]).min(100 * rows / self.size[1]).min(100)
    }

    fn write(&self, budget: &Budget) -> Result<String, Exceeded> {
        let mut rows = Vec::new();
        for (number, &root) in self.layout.figures.iter().enumerate() {
            let name = if number == 0 { String::new() } else { format!("$\\mathcal{{D}}_{{{number}}} =$\n") };
            rows.push(name + &tree(&self.layout, root, None, budget)?);
        }
        let entries = |row: &Vec<String>| Vec::from_iter(row.iter().map(|entry| format!("${}$", math(entry))));
        let legend = Vec::from_iter(self.legend.iter().map(|row| entries(row).join(" \\qquad ")));
        rows.extend((!legend.is_empty()).then(|| legend.join(" \\\\{}\n")));
        Ok(format!(
            "\\begin{{tabular}}{{@{{}}c@{{}}}}\n{}\n\\end{{tabular}}",
            rows.join("\n\\\\ \\noalign{\\bigskip}\n")
        ))
    }
}
