//! Formulas: the types of the object language.

use std::fmt;
use std::marker::PhantomData;

use crate::handle::{Brand, by_identity};

/// An interned formula. Two are equal exactly when they have the same structure.
#[derive(Clone, Copy)]
pub struct Formula<'s>(pub(crate) &'s FormulaNode<'s>);
by_identity!(Formula);

pub(crate) struct FormulaNode<'s> {
    pub(crate) shape: AnyShape<'s>,
    pub(crate) is_paper: bool,
    pub(crate) has_numbers: bool,
    pub(crate) printed_length: u64,
    pub(crate) brand: Brand<'s>,
}

/// The outermost connective of one of the paper's formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape<'s> {
    /// The one atom at which the paper sets a reset.
    Bot,
    /// Any other atom, by name.
    Atom(&'s str),
    /// `A + B`.
    Sum(Formula<'s>, Formula<'s>),
    /// `A -> B`.
    Arrow(Formula<'s>, Formula<'s>),
}

/// The outermost connective of any formula, with its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "`Connective` describes each")]
pub enum AnyShape<'s> {
    Bot,
    Atom(&'s str),
    Sum(Formula<'s>, Formula<'s>),
    Arrow(Formula<'s>, Formula<'s>),
    Product(Formula<'s>, Formula<'s>),
    Unit,
    Nat,
}

/// The outermost connective of any formula, alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Connective {
    /// `bot`.
    Bot,
    /// A name.
    Atom,
    /// `A + B`.
    Sum,
    /// `A -> B`.
    Arrow,
    /// `A * B`.
    Product,
    /// `1`, or `unit`.
    Unit,
    /// `nat`.
    Nat,
}

impl<'s> Formula<'s> {
    /// The outermost connective, if it is the paper's.
    ///
    /// # Panics
    /// At a product, `unit` or `nat`. Use [`connective`](Self::connective) where those may occur.
    #[inline]
    pub fn shape(self) -> Shape<'s> {
        match self.any_shape() {
            AnyShape::Bot => Shape::Bot,
            AnyShape::Atom(name) => Shape::Atom(name),
            AnyShape::Sum(left, right) => Shape::Sum(left, right),
            AnyShape::Arrow(from, to) => Shape::Arrow(from, to),
            AnyShape::Product(..) | AnyShape::Unit | AnyShape::Nat => panic!("not one of the paper's connectives"),
        }
    }

    /// The outermost connective with its operands.
    #[doc(hidden)]
    #[inline]
    pub fn any_shape(self) -> AnyShape<'s> {
        self.0.shape
    }

    /// The outermost connective.
    pub fn connective(self) -> Connective {
        self.any_shape().parts().0
    }

    /// The operands of the outermost connective, if it has any.
    pub fn operands(self) -> Option<[Formula<'s>; 2]> {
        self.any_shape().parts().1
    }

    /// Whether it has only the paper's connectives.
    pub fn is_paper(self) -> bool {
        self.0.is_paper
    }

    /// Whether `nat` occurs in it.
    pub fn has_numbers(self) -> bool {
        self.0.has_numbers
    }

    /// The number of bytes that `Display` writes, or `u64::MAX`. Sharing can make it exponential in the memory used.
    pub fn printed_length(self) -> u64 {
        self.0.printed_length
    }

    /// `->` groups to the right, `+` binds tighter, and `*` tighter still. A sum inside a sum always has brackets, as
    /// in the vectors, and so has a product inside a product.
    fn precedence(self) -> u8 {
        match self.connective() {
            Connective::Arrow => 0,
            Connective::Sum => 1,
            Connective::Product => 2,
            Connective::Bot | Connective::Atom | Connective::Unit | Connective::Nat => 3,
        }
    }
}

enum Piece<'s> {
    Text(&'s str),
    /// A formula, and the least precedence that it can have without brackets.
    Operand(Formula<'s>, u8),
}

impl<'s> AnyShape<'s> {
    fn parts(self) -> (Connective, Option<[Formula<'s>; 2]>) {
        match self {
            Self::Bot => (Connective::Bot, None),
            Self::Atom(_) => (Connective::Atom, None),
            Self::Sum(left, right) => (Connective::Sum, Some([left, right])),
            Self::Arrow(from, to) => (Connective::Arrow, Some([from, to])),
            Self::Product(left, right) => (Connective::Product, Some([left, right])),
            Self::Unit => (Connective::Unit, None),
            Self::Nat => (Connective::Nat, None),
        }
    }

    fn pieces(self) -> [Piece<'s>; 3] {
        use Piece::{Operand, Text};
        match self {
            Self::Bot => [Text(""), Text("bot"), Text("")],
            Self::Atom(name) => [Text(""), Text(name), Text("")],
            Self::Sum(left, right) => [Operand(left, 2), Text(" + "), Operand(right, 2)],
            Self::Arrow(from, to) => [Operand(from, 1), Text(" -> "), Operand(to, 0)],
            Self::Product(left, right) => [Operand(left, 3), Text(" * "), Operand(right, 3)],
            // An atom can be named `unit`, but not `1`.
            Self::Unit => [Text(""), Text("1"), Text("")],
            Self::Nat => [Text(""), Text("nat"), Text("")],
        }
    }

    pub(crate) fn node(self) -> FormulaNode<'s> {
        let operands = || self.parts().1.into_iter().flatten();
        let is_data = matches!(self, Self::Product(..) | Self::Unit | Self::Nat);
        FormulaNode {
            shape: self,
            is_paper: !is_data && operands().all(Formula::is_paper),
            has_numbers: self == Self::Nat || operands().any(Formula::has_numbers),
            printed_length: self.printed_length(),
            brand: PhantomData,
        }
    }

    fn printed_length(self) -> u64 {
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
                Piece::Operand(formula, _) => pending.extend(formula.any_shape().pieces().into_iter().rev()),
            }
        }
        Ok(())
    }
}
