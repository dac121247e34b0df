//! Terms that may be ill-typed, unfinished or clipped, and whose parts can be found in their text.

use std::convert::Infallible;
use std::ops::Range;

use tdpe_core::{AnyStep, DataStep, Step};

use super::concrete::Syntax;
use super::layout::{Scribe, lay_out};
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
struct Node<'a, T> {
    view: View<'a, T>,
    /// Its place among the parts. Any weakenings that are not written follow it there.
    part: usize,
}

impl<'a, T: Copy, See: FnMut(T) -> View<'a, T>, Found: FnMut(T, Range<usize>)> Scribe for Excerpt<T, See, Found> {
    type Term = T;
    type Node = Node<'a, T>;
    type Error = Infallible;
    const SETS_OFF_CASES: bool = true;

    fn open(&mut self, term: T) -> Result<(Syntax, Self::Node), Infallible> {
        let (part, mut view) = (self.parts.len(), (self.view)(term));
        self.parts.push((term, 0));
        while let (View::Step(AnyStep::Paper(Step::Wkn(operand)), _), false) = (view, self.debruijn) {
            self.parts.push((operand, 0));
            view = (self.view)(operand);
        }
        let is_word = matches!(view, View::Word(_) | View::Step(AnyStep::Data(DataStep::Numeral(_)), _));
        if self.layers == 0 && !is_word {
            view = View::Word("…");
        }
        self.layers = self.layers.saturating_sub(1);
        let syntax = match view {
            View::Word(_) => Syntax::WORD,
            View::Step(step, _) if self.debruijn => Syntax::nameless(step.rule()),
            View::Step(step, _) => Syntax::named(step.rule()),
            View::If(..) => Syntax::IF,
        };
        Ok((syntax, Node { view, part }))
    }

    fn premise(&self, node: Self::Node, position: usize) -> T {
        let premise = match node.view {
            View::Word(_) => None,
            View::Step(step, _) => step.premises().nth(position),
            View::If(test, first, second) => Some([test, first, second][position]),
        };
        premise.expect("a layer has the premises of its syntax")
    }

    fn text(&mut self, text: &'static str) -> Result<(), Infallible> {
        self.text += text;
        Ok(())
    }

    fn name(&mut self, node: Self::Node) -> Result<(), Infallible> {
        match node.view {
            View::Word(word) => self.text += word,
            View::Step(AnyStep::Data(DataStep::Numeral(number)), _) => self.text += &number.to_string(),
            View::Step(step, _) => self.text += step.rule().name(),
            View::If(..) => {}
        }
        Ok(())
    }

    fn variable(&mut self, binder: Self::Node, number: usize) -> Result<(), Infallible> {
        if let View::Step(_, names) = binder.view {
            self.text += names[number];
        }
        Ok(())
    }

    fn begin(&mut self, node: Self::Node) {
        self.parts[node.part..].iter_mut().for_each(|(_, start)| *start = self.text.len());
    }

    fn end(&mut self, node: Self::Node) {
        self.parts.drain(node.part..).for_each(|(part, start)| (self.found)(part, start..self.text.len()));
    }
}
