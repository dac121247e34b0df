//! Terms that may be ill-typed, unfinished or clipped, and whose parts can be found in their text.

use std::convert::Infallible;
use std::ops::Range;

use tdpe_core::{AnyRule, AnyStep, Step};

use super::concrete::Syntax;
use super::layout::{Layer, Scribe, lay_out};
use crate::reading::signs::UNICODE;

/// The outermost layer of a term whose parts are `T`s.
#[derive(Clone, Copy, Debug)]
pub enum View<'a, T> {
    /// A variable, a definition, a hole, or anything else that never needs brackets.
    Word(&'a str),
    /// A rule, with the names of the variables that it binds.
    Step(AnyStep<T>, [&'a str; 2]),
    /// A `case` on a `bool` whose variables are not used.
    If(T, T, T),
}

impl<'a, T> View<'a, T> {
    /// The same layer with each part replaced, from left to right.
    pub fn map<U>(self, mut replace: impl FnMut(T) -> U) -> View<'a, U> {
        match self {
            View::Word(word) => View::Word(word),
            View::Step(step, names) => View::Step(step.map(replace), names),
            View::If(test, first, second) => View::If(replace(test), replace(first), replace(second)),
        }
    }
}

/// Writes `root` in Unicode signs, and tells `found` where each part stands. After `layers` parts, each remaining
/// one is `…`, so the work is bounded however large the term is.
pub fn excerpt<'a, T: Copy>(
    root: T,
    debruijn: bool,
    layers: usize,
    view: impl FnMut(T) -> View<'a, T>,
    found: impl FnMut(T, Range<usize>),
) -> String {
    let mut scribe = Excerpt { text: String::new(), debruijn, layers, view, found, parts: Vec::new() };
    let Ok(()) = lay_out(&mut scribe, root, &UNICODE);
    scribe.text
}

struct Excerpt<T, See, Found> {
    text: String,
    debruijn: bool,
    layers: usize,
    view: See,
    found: Found,
    /// The parts that are being written, and where each starts.
    parts: Vec<(T, usize)>,
}

#[derive(Clone, Copy)]
struct Node<'a> {
    name: &'a str,
    numeral: Option<u64>,
    variables: [&'a str; 2],
    /// Its place among the parts. Any weakenings that are not written follow it there.
    part: usize,
}

impl<'a, T: Copy, See: FnMut(T) -> View<'a, T>, Found: FnMut(T, Range<usize>)> Scribe for Excerpt<T, See, Found> {
    type Term = T;
    type Node = Node<'a>;
    type Error = Infallible;
    const SETS_OFF_CASES: bool = true;

    fn open(&mut self, term: T) -> Result<Layer<T, Node<'a>>, Infallible> {
        let node = Node { name: "…", numeral: None, variables: [""; 2], part: self.parts.len() };
        let mut view = (self.view)(term);
        self.parts.push((term, 0));
        while let (View::Step(AnyStep::Paper(Step::Wkn(operand)), _), false) = (view, self.debruijn) {
            self.parts.push((operand, 0));
            view = (self.view)(operand);
        }
        let is_clipped = self.layers == 0;
        self.layers = self.layers.saturating_sub(1);
        Ok(match view {
            View::Word(name) => Layer::new(Syntax::WORD, None.into_iter(), Node { name, ..node }),
            View::Step(step, variables) if !is_clipped || step.rule() == AnyRule::Numeral => {
                let syntax = if self.debruijn { Syntax::nameless } else { Syntax::named };
                let node = Node { name: step.rule().name(), numeral: step.numeral(), variables, ..node };
                Layer::new(syntax(step.rule()), step.premises(), node)
            }
            View::If(test, first, second) if !is_clipped => {
                Layer::new(Syntax::IF, [test, first, second].into_iter(), node)
            }
            View::Step(..) | View::If(..) => Layer::new(Syntax::WORD, None.into_iter(), node),
        })
    }

    fn text(&mut self, text: &'static str) -> Result<(), Infallible> {
        self.text += text;
        Ok(())
    }

    fn name(&mut self, node: Node<'a>) -> Result<(), Infallible> {
        self.text += node.numeral.map(|number| number.to_string()).as_deref().unwrap_or(node.name);
        Ok(())
    }

    fn variable(&mut self, binder: Node<'a>, number: usize) -> Result<(), Infallible> {
        self.text += binder.variables[number];
        Ok(())
    }

    fn begin(&mut self, node: Node<'a>) {
        self.parts[node.part..].iter_mut().for_each(|(_, start)| *start = self.text.len());
    }

    fn end(&mut self, node: Node<'a>) {
        self.parts.drain(node.part..).for_each(|(part, start)| (self.found)(part, start..self.text.len()));
    }
}
