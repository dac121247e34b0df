//! Places a picture on a grid of character cells, cutting off named sub-derivations until each figure fits.

use std::borrow::Cow;

use tdpe_limits::{Budget, Exceeded};
use unicode_width::UnicodeWidthStr;

use crate::picture::render::cell::{Cell, Ink};
use crate::picture::signs::numbered;
use crate::picture::tree::{Mark, Picture};
use crate::picture::wrap::wrap_formula;

/// Columns between two premises.
const GAP: usize = 3;

/// How a step appears as a premise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shown {
    Whole,
    /// Its judgment, under the name of its figure.
    Stub,
    /// The name of its figure alone.
    Name,
}

/// The room that a step and all above it take. Columns count from its left edge.
#[derive(Clone, Copy, Default)]
struct Extent {
    /// Up to the end of the last bar or judgment.
    core: usize,
    /// The same, with the rules' names.
    width: usize,
    height: usize,
    /// Where the conclusion starts and ends.
    conclusion: [usize; 2],
}

struct Placed {
    lines: Vec<String>,
    shown: Shown,
    /// The number of the figure that it is the root of, if it is cut off.
    figure: usize,
    extent: Extent,
    bar: [usize; 2],
    /// Where its premises start.
    premises: usize,
}

pub(super) struct Layout<'p> {
    pub(super) picture: &'p Picture,
    steps: Vec<Placed>,
    ascii: bool,
    /// The columns for a reference to a figure.
    name_width: usize,
    /// The root of each figure. The whole derivation is first, and each is referred to by an earlier one.
    pub(super) figures: Vec<usize>,
}

impl<'p> Layout<'p> {
    /// No figure is wider than `width`, or has premises higher than `height`. `spell` says how judgments are written.
    pub(super) fn new(
        picture: &'p Picture,
        ascii: bool,
        spell: impl Fn(&str) -> Cow<'_, str>,
        [width, height]: [usize; 2],
        budget: &Budget,
    ) -> Result<Self, Exceeded> {
        let name_width = 2 + picture.steps.len().ilog10() as usize;
        let mut layout = Layout { picture, steps: Vec::new(), ascii, name_width, figures: vec![0] };
        let labels = picture.steps.iter().map(|step| step.label(ascii).width() + 1);
        let room = width.saturating_sub(labels.max().unwrap_or(0)).max(3 * name_width + 2 * GAP);
        for step in &picture.steps {
            budget.spend(1 + step.judgment.len() as u64 / 16)?;
            let lines = wrap_formula(&spell(&step.judgment), room).into_iter().map(String::from).collect();
            let extent = Extent::default();
            layout.steps.push(Placed { lines, shown: Shown::Whole, figure: 0, extent, bar: [0; 2], premises: 0 });
        }
        for place in (0..picture.steps.len()).rev() {
            budget.step()?;
            layout.cut(place, room, height);
            layout.arrange(place, room);
        }
        for place in 0..picture.steps.len() {
            if layout.steps[place].shown != Shown::Whole {
                layout.steps[place].figure = layout.figures.len();
                layout.figures.push(place);
            }
        }
        Ok(layout)
    }

    pub(super) fn lines(&self, place: usize) -> &[String] {
        &self.steps[place].lines
    }

    /// How a step appears as a premise, and the number of its figure if it is cut off.
    pub(super) fn shown(&self, place: usize) -> (Shown, usize) {
        (self.steps[place].shown, self.steps[place].figure)
    }

    /// The columns and rows of the figure with this root.
    pub(super) fn size(&self, root: usize) -> [usize; 2] {
        [self.steps[root].extent.width, self.steps[root].extent.height]
    }

    /// What the figure with this root is made of.
    pub(super) fn cells(&self, root: usize) -> Vec<Cell> {
        let mut cells = Vec::new();
        let mut put = |row, column, ink, mark| cells.push(Cell { row, column, ink, mark });
        // A step, its left edge, and the row below it.
        let mut pending = vec![(root, 0, self.steps[root].extent.height)];
        while let Some((place, left, bottom)) = pending.pop() {
            let (step, placed) = (&self.picture.steps[place], &self.steps[place]);
            let shown = if place == root { Shown::Whole } else { placed.shown };
            let [start, end] = self.extent(place, shown).conclusion;
            let lines = if shown == Shown::Name { &[][..] } else { &placed.lines };
            let top = bottom - lines.len();
            for (row, line) in (top..).zip(lines) {
                put(row, left + start, Ink::Formula(line.clone()), step.mark);
            }
            if shown != Shown::Whole {
                let indent = (end - start).saturating_sub(2 + placed.figure.ilog10() as usize) / 2;
                put(top - 1, left + indent, Ink::Label(numbered("D", placed.figure, self.ascii)), Mark::Holds);
            } else if step.mark != Mark::Given {
                let [start, end] = placed.bar;
                put(top - 1, left + start, Ink::Bar(end - start), step.mark);
                put(top - 1, left + end + 1, Ink::Label(step.label(self.ascii)), step.mark);
                let mut left = left + placed.premises;
                for &premise in &step.premises {
                    pending.push((premise, left, top - 1));
                    left += self.as_premise(premise).width + GAP;
                }
            }
        }
        cells
    }

    fn judgment_width(&self, place: usize) -> usize {
        self.steps[place].lines.iter().map(|line| line.width()).max().unwrap_or(0)
    }

    fn extent(&self, place: usize, shown: Shown) -> Extent {
        let block = |width, height| Extent { core: width, width, height, conclusion: [0, width] };
        match shown {
            Shown::Whole => self.steps[place].extent,
            Shown::Stub => block(self.judgment_width(place).max(self.name_width), self.lines(place).len() + 1),
            Shown::Name => block(self.name_width, 1),
        }
    }

    fn as_premise(&self, place: usize) -> Extent {
        self.extent(place, self.steps[place].shown)
    }

    /// The premises of a step side by side. Their conclusions count as one.
    fn row(&self, place: usize) -> Extent {
        let extents = self.picture.steps[place].premises.iter().map(|&premise| self.as_premise(premise));
        let beside = |row: Extent, next: Extent| {
            let left = row.width + GAP;
            let (height, conclusion) = (row.height.max(next.height), [row.conclusion[0], left + next.conclusion[1]]);
            Extent { core: left + next.core, width: left + next.width, height, conclusion }
        };
        extents.reduce(beside).unwrap_or_default()
    }

    /// Chooses how to show the premises of a step: the way that fits and moves least to other figures.
    fn cut(&mut self, place: usize, room: usize, height: usize) {
        const WAYS: [Shown; 3] = [Shown::Whole, Shown::Stub, Shown::Name];
        let premises = &self.picture.steps[place].premises;
        let fits = |row: Extent| row.core <= room && row.height <= height;
        if fits(self.row(place)) {
            return;
        }
        let show = |layout: &mut Self, mut choice: usize| {
            let mut cost = 0;
            for &premise in premises {
                layout.steps[premise].shown = WAYS[choice % 3];
                // A figure costs less the higher it is, so that a lone variable is not cut off if a tree can be.
                let smallness = 16 / layout.steps[premise].extent.height;
                cost += [0, 10 + smallness, 14 + smallness][choice % 3];
                choice /= 3;
            }
            fits(layout.row(place)).then_some(cost)
        };
        let choices = premises.iter().fold(1, |choices, _| 3 * choices);
        let best = (0..choices).filter_map(|choice| Some((show(self, choice)?, choice))).min();
        show(self, best.map_or(choices - 1, |(_, choice)| choice));
    }

    /// Centres a conclusion under those of its premises, as nearly as the room allows.
    fn arrange(&mut self, place: usize, room: usize) {
        let (step, row, own) = (&self.picture.steps[place], self.row(place), self.judgment_width(place));
        let [first, last] = row.conclusion;
        let premises = (own.saturating_sub(first + last) / 2).min(room.saturating_sub(row.core));
        let start = (premises + (first + last) / 2).saturating_sub(own / 2).min(room.saturating_sub(own));
        let start = if step.premises.is_empty() || own > first + last { 0 } else { start };
        let bar = match step.premises.is_empty() {
            true => [0, own],
            false => [start.min(premises + first), (start + own).max(premises + last)],
        };
        let is_given = step.mark == Mark::Given;
        let label = if is_given { 0 } else { 1 + step.label(self.ascii).width() };
        let placed = &mut self.steps[place];
        placed.extent = Extent {
            core: bar[1].max(premises + row.core),
            width: (bar[1] + label).max(premises + row.width),
            height: row.height + usize::from(!is_given) + placed.lines.len(),
            conclusion: [start, start + own],
        };
        (placed.bar, placed.premises) = (bar, premises);
    }
}
