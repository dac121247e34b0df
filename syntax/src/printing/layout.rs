//! The one walk that writes terms: derivations, parse trees and unfinished terms alike.

use super::concrete::{Piece, Place, Syntax};
use crate::reading::signs::Signs;

/// Opens terms of some kind, and takes their pieces in the order in which they are written.
pub(super) trait Scribe {
    type Term: Copy;
    /// The outermost layer of a term.
    type Node: Copy;
    type Error;
    /// Whether a `case` in a left branch gets brackets. It reads back without them, but is hard on the eye.
    const SETS_OFF_CASES: bool = false;

    fn open(&mut self, term: Self::Term) -> Result<(Syntax, Self::Node), Self::Error>;
    fn premise(&self, node: Self::Node, position: usize) -> Self::Term;
    fn text(&mut self, text: &'static str) -> Result<(), Self::Error>;
    fn name(&mut self, node: Self::Node) -> Result<(), Self::Error>;
    fn variable(&mut self, _binder: Self::Node, _number: usize) -> Result<(), Self::Error> {
        Ok(())
    }
    /// A layer's own text starts here, inside any brackets.
    fn begin(&mut self, _node: Self::Node) {}
    fn end(&mut self, _node: Self::Node) {}
    /// Gives a premise in which a variable is bound.
    fn enter_scope(&mut self, binder: Self::Node, position: usize) -> Self::Term {
        self.premise(binder, position)
    }
    fn leave_scope(&mut self) {}
}

/// A layer that is partly written.
struct Frame<S: Scribe> {
    pieces: &'static [Piece],
    node: S::Node,
    has_brackets: bool,
    /// Whether nothing that could continue it follows it.
    is_last: bool,
    is_body: bool,
}

pub(super) fn lay_out<S: Scribe>(scribe: &mut S, root: S::Term, signs: &Signs) -> Result<(), S::Error> {
    let mut outer = Vec::new();
    let mut frame = begin(scribe, root, Place::Alone, false)?;
    loop {
        let Some((piece, rest)) = frame.pieces.split_first() else {
            scribe.end(frame.node);
            if frame.has_brackets {
                scribe.text(")")?;
            }
            if frame.is_body {
                scribe.leave_scope();
            }
            match outer.pop() {
                Some(next) => frame = next,
                None => return Ok(()),
            }
            continue;
        };
        frame.pieces = rest;
        match *piece {
            Piece::Text(text) => scribe.text(text)?,
            Piece::Sign(sign) => scribe.text(sign(signs))?,
            Piece::Name => scribe.name(frame.node)?,
            Piece::Variable(number) => scribe.variable(frame.node, number.into())?,
            Piece::Premise(position, place) | Piece::Body(position, place) => {
                let (is_body, position) = (matches!(piece, Piece::Body(..)), position.into());
                let premise = if is_body {
                    scribe.enter_scope(frame.node, position)
                } else {
                    scribe.premise(frame.node, position)
                };
                let place = match place {
                    Place::LastOperand(least) if !frame.is_last => Place::Operand(least),
                    place => place,
                };
                outer.push(frame);
                frame = begin(scribe, premise, place, is_body)?;
            }
        }
    }
}

#[inline(always)]
fn begin<S: Scribe>(scribe: &mut S, term: S::Term, place: Place, is_body: bool) -> Result<Frame<S>, S::Error> {
    let (syntax, node) = scribe.open(term)?;
    let mut pieces = syntax.pieces;
    let has_brackets = match place {
        Place::AfterParameter if syntax.is_lam() => {
            pieces = &pieces[1..];
            scribe.text(" ").map(|()| false)?
        }
        Place::AfterParameter => scribe.text(". ").map(|()| false)?,
        Place::Branch => S::SETS_OFF_CASES && syntax.is_case(),
        place => place.needs_brackets(syntax.level),
    };
    if has_brackets {
        scribe.text("(")?;
    }
    scribe.begin(node);
    let is_last = has_brackets || !matches!(place, Place::Operand(_));
    Ok(Frame { pieces, node, has_brackets, is_last, is_body })
}
