//! Formulas: the types of the object language.

use std::fmt;

use crate::handle::{Brand, by_identity};

/// An interned formula. Two are equal exactly when they have the same structure.
#[derive(Clone, Copy)]
pub struct Formula<'s>(pub(crate) &'s FormulaNode<'s>);
by_identity!(Formula);

pub(crate) struct FormulaNode<'s> {
    pub(crate) shape: Shape<'s>,
    pub(crate) printed_length: u64,
    pub(crate) brand: Brand<'s>,
}

/// The outermost connective of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape<'s> {
    /// The one atom at which a reset can be set. It has no elimination rule.
    Bot,
    /// Any other atom, by name.
    Atom(&'s str),
    /// `A + B`.
    Sum(Formula<'s>, Formula<'s>),
    /// `A -> B`.
    Arrow(Formula<'s>, Formula<'s>),
}

impl<'s> Formula<'s> {
    /// The outermost connective.
    #[inline]
    pub fn shape(self) -> Shape<'s> {
        self.0.shape
    }

    /// The number of bytes that `Display` writes, or `u64::MAX`. Sharing can make it exponential in the memory used.
    pub fn printed_length(self) -> u64 {
        self.0.printed_length
    }

    /// `->` groups to the right, and `+` binds tighter. A sum inside a sum always has brackets, as in the vectors.
    fn precedence(self) -> u8 {
        match self.shape() {
            Shape::Arrow(..) => 0,
            Shape::Sum(..) => 1,
            Shape::Bot | Shape::Atom(_) => 2,
        }
    }
}

enum Piece<'s> {
    Text(&'s str),
    /// A formula, and the least precedence that it can have without brackets.
    Operand(Formula<'s>, u8),
}

impl<'s> Shape<'s> {
    fn pieces(self) -> [Piece<'s>; 3] {
        use Piece::{Operand, Text};
        match self {
            Shape::Bot => [Text(""), Text("bot"), Text("")],
            Shape::Atom(name) => [Text(""), Text(name), Text("")],
            Shape::Sum(left, right) => [Operand(left, 2), Text(" + "), Operand(right, 2)],
            Shape::Arrow(from, to) => [Operand(from, 1), Text(" -> "), Operand(to, 0)],
        }
    }

    pub(crate) fn printed_length(self) -> u64 {
        let length = |piece: Piece<'s>| match piece {
            Piece::Text(text) => text.len() as u64,
            Piece::Operand(formula, least) if formula.precedence() < least => {
                formula.printed_length().saturating_add(2)
            }
            Piece::Operand(formula, _) => formula.printed_length(),
        };
        self.pieces().into_iter().map(length).fold(0, u64::saturating_add)
    }
}

impl fmt::Display for Formula<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Piece::Operand(*self, 0)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => f.write_str(text)?,
                Piece::Operand(formula, least) if formula.precedence() < least => {
                    pending.extend([Piece::Text(")"), Piece::Operand(formula, 0), Piece::Text("(")]);
                }
                Piece::Operand(formula, _) => pending.extend(formula.shape().pieces().into_iter().rev()),
            }
        }
        Ok(())
    }
}
