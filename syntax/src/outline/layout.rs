//! Which step is a premise of which, by their indentation.
//!
//! A block may be read with its conclusions first or last, with tabs of several widths, and with or without the
//! width of its numbers. The reading that gives most steps the premises that their rules need is taken. Every step
//! is judged afterwards, so no reading can make a wrong derivation right.

use crate::reading::token::{advance, is_blank};

/// What layout can see of a step.
pub(super) struct Placed<'a> {
    pub(super) margin: &'a str,
    pub(super) line: usize,
    /// The premises that its rule needs, if it names a rule.
    pub(super) arity: Option<usize>,
}

/// The steps of one block, by their places in it.
pub(super) struct Forest {
    /// In the order of the text.
    pub(super) roots: Vec<(usize, Shape)>,
    pub(super) premises: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    ConclusionFirst,
    /// Its premises may be listed in either direction.
    ConclusionLast,
    /// Its layout cannot be read.
    Unclear(Doubt),
    /// It is part of another whose layout cannot be read.
    Absorbed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    Flat,
    MixedTabs,
    Tangled,
}

/// The width of a tab, and whether numbers and bullets count as indentation. The first is the usual one.
const MEASURES: [(usize, bool); 4] = [(8, true), (8, false), (4, true), (2, true)];

fn indentation(margin: &str, (tab, counts_labels): (usize, bool)) -> usize {
    margin.chars().filter(|&c| counts_labels || is_blank(c)).fold(0, |column, c| match c {
        '\t' => (column + 1).next_multiple_of(tab),
        _ => advance(column, c),
    })
}

/// How far a line is set in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Inset {
    /// Before any number or bullet.
    pub(super) lead: usize,
    /// After it, if there is one.
    further: Option<usize>,
}

pub(super) fn inset(margin: &str) -> Inset {
    let rest = margin.trim_start_matches(is_blank);
    let [lead, further] = [&margin[..margin.len() - rest.len()], rest].map(|part| indentation(part, MEASURES[1]));
    Inset { lead, further: (!rest.is_empty()).then_some(further) }
}

impl Inset {
    /// Whether a line with this inset could be the conclusion of one with `other`.
    pub(super) fn is_outside(&self, other: &Inset) -> bool {
        self.lead < other.lead || self.further.zip(other.further).is_some_and(|(own, other)| own < other)
    }
}

pub(super) fn arrange(block: &[Placed<'_>]) -> Forest {
    let indents = MEASURES.map(|measure| Vec::from_iter(block.iter().map(|step| indentation(step.margin, measure))));
    if let Some(level) = indents.iter().find(|indents| indents.iter().all(|&indent| indent == indents[0]))
        && misfits(block, &nest(&indents[0], Shape::ConclusionFirst)) > 0
    {
        return flat(block, nest(level, Shape::ConclusionFirst));
    }
    let downwards = indents.iter().map(|indents| nest(indents, Shape::ConclusionFirst));
    let may_rise = |indents: &&Vec<usize>| indents.last() == indents.iter().min() && indents.first() > indents.last();
    let upwards = indents.iter().filter(may_rise).map(|indents| nest(indents, Shape::ConclusionLast));
    let mut best = downwards.chain(upwards).min_by_key(|forest| misfits(block, forest)).expect("there are measures");
    let starts_with = |blank: char| block.iter().any(|step| step.margin.starts_with(blank));
    if starts_with('\t') && starts_with(' ') && misfits(block, &best) > 1 {
        doubt(&mut best.roots, 0, Doubt::MixedTabs);
    }
    best
}

/// A step's premises are the nearest lines on one side of it that are indented more.
fn nest(indents: &[usize], shape: Shape) -> Forest {
    let mut forest = Forest { roots: Vec::new(), premises: vec![Vec::new(); indents.len()] };
    let is_upwards = shape == Shape::ConclusionLast;
    // The steps that can still get a premise.
    let mut open: Vec<usize> = Vec::new();
    for place in (0..indents.len()).map(|place| if is_upwards { indents.len() - 1 - place } else { place }) {
        open.truncate(open.partition_point(|&outer| indents[outer] < indents[place]));
        match open.last() {
            Some(&conclusion) => forest.premises[conclusion].push(place),
            None => forest.roots.push((place, shape)),
        }
        open.push(place);
    }
    forest.roots.sort_by_key(|&(place, _)| place);
    forest
}

/// The number of steps that lack the premises of their rule, or have too many.
fn misfits(block: &[Placed<'_>], forest: &Forest) -> usize {
    let steps = block.iter().zip(&forest.premises);
    steps.filter(|(step, premises)| step.arity.is_some_and(|arity| arity != premises.len())).count()
}

/// In a block with no indentation, a paragraph with a leaf and some other step is a derivation that has lost it.
fn flat(block: &[Placed<'_>], mut forest: Forest) -> Forest {
    let is_leaf = |place: usize| block[place].arity == Some(0);
    let is_inner = |place: usize| block[place].arity > Some(0);
    for paragraph in forest.roots.chunk_by_mut(|above, below| block[above.0].line + 1 == block[below.0].line) {
        if paragraph.iter().any(|&(place, _)| is_leaf(place)) && paragraph.iter().any(|&(place, _)| is_inner(place)) {
            doubt(paragraph, if is_leaf(paragraph[0].0) { paragraph.len() - 1 } else { 0 }, Doubt::Flat);
        }
    }
    forest
}

/// Makes one derivation of `roots`, whose conclusion is at `place` among them.
fn doubt(roots: &mut [(usize, Shape)], place: usize, doubt: Doubt) {
    roots.iter_mut().for_each(|(_, shape)| *shape = Shape::Absorbed);
    roots[place].1 = Shape::Unclear(doubt);
}
