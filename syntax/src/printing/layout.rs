//! The one walk that writes terms: derivations, parse trees and unfinished terms alike.

use super::concrete::{Piece, Place, Syntax};
use crate::reading::signs::Signs;

/// The outermost layer of a term.
pub(super) struct Layer<Term, Node> {
    pub(super) syntax: Syntax,
    pub(super) premises: [Option<Term>; 3],
    /// What the scribe wants to be told with each of the layer's pieces.
    pub(super) node: Node,
}

impl<Term, Node> Layer<Term, Node> {
    pub(super) fn new(syntax: Syntax, mut premises: impl Iterator<Item = Term>, node: Node) -> Self {
        Layer { syntax, premises: [premises.next(), premises.next(), premises.next()], node }
    }
}

/// Opens terms of some kind, and takes their pieces in the order in which they are written.
pub(super) trait Scribe {
    type Term: Copy;
    type Node: Copy;
    type Error;
    /// Whether a `case` in a left branch gets brackets. It reads back without them, but is hard on the eye.
    const SETS_OFF_CASES: bool = false;

    fn open(&mut self, term: Self::Term) -> Result<Layer<Self::Term, Self::Node>, Self::Error>;
    fn text(&mut self, text: &'static str) -> Result<(), Self::Error>;
    fn name(&mut self, node: Self::Node) -> Result<(), Self::Error>;
    fn variable(&mut self, _binder: Self::Node, _number: usize) -> Result<(), Self::Error> {
        Ok(())
    }
    /// A layer's own text starts here, inside any brackets.
    fn begin(&mut self, _node: Self::Node) {}
    fn end(&mut self, _node: Self::Node) {}
    fn enter_scope(&mut self, _body: Self::Term) {}
    fn leave_scope(&mut self) {}
}

/// A layer that is partly written.
struct Frame<S: Scribe> {
    pieces: &'static [Piece],
    premises: [Option<S::Term>; 3],
    node: S::Node,
    has_brackets: bool,
    /// Whether nothing that could continue it follows it.
    is_last: bool,
    is_body: bool,
}

pub(super) fn lay_out<S: Scribe>(scribe: &mut S, root: S::Term, signs: &Signs) -> Result<(), S::Error> {
    let mut frame = begin(scribe, root, Place::Alone, false)?;
    let mut outer = Vec::new();
    loop {
        let Some((&piece, rest)) = frame.pieces.split_first() else {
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
        match piece {
            Piece::Text(text) => scribe.text(text)?,
            Piece::Sign(sign) => scribe.text(sign(signs))?,
            Piece::Name => scribe.name(frame.node)?,
            Piece::Variable(number) => scribe.variable(frame.node, number.into())?,
            Piece::Premise(position, place) | Piece::Body(position, place) => {
                let premise = frame.premises[usize::from(position)].expect("a layer has the premises of its syntax");
                let is_body = matches!(piece, Piece::Body(..));
                if is_body {
                    scribe.enter_scope(premise);
                }
                let place = match place {
                    Place::LastOperand(least) if !frame.is_last => Place::Operand(least),
                    place => place,
                };
                outer.push(std::mem::replace(&mut frame, begin(scribe, premise, place, is_body)?));
            }
        }
    }
}

#[inline]
fn begin<S: Scribe>(scribe: &mut S, term: S::Term, place: Place, is_body: bool) -> Result<Frame<S>, S::Error> {
    let Layer { syntax, premises, node } = scribe.open(term)?;
    let is_merged = place == Place::AfterParameter && syntax.is_lam();
    if place == Place::AfterParameter {
        scribe.text(if is_merged { " " } else { ". " })?;
    }
    let has_brackets =
        place.needs_brackets(syntax.level) || place == Place::Branch && S::SETS_OFF_CASES && syntax.is_case();
    if has_brackets {
        scribe.text("(")?;
    }
    scribe.begin(node);
    let is_last = has_brackets || !matches!(place, Place::Operand(_));
    Ok(Frame { pieces: &syntax.pieces[usize::from(is_merged)..], premises, node, has_brackets, is_last, is_body })
}
