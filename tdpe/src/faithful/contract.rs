//! Undoes the eta-expansions of functions and pairs, where the expansion added nothing.

use tdpe_core::{AnyShape, Formula};
use tdpe_limits::Budget;

use super::skeleton::{Node, Place, Skeleton};
use crate::Error;
use crate::program::Side;

/// What a value is the expansion of.
#[derive(Clone, Copy, PartialEq)]
enum Expands {
    Nothing,
    /// It is made of `()` alone, as every value of its type is.
    Anything,
    Path(Place),
}

impl<'s> Skeleton<'s> {
    /// `let r = c in k v` passes on `r` itself, if `v` is its expansion.
    #[inline]
    pub(super) fn binding(&mut self, call: Place, result: Place, body: Place, budget: &Budget) -> Result<Place, Error> {
        let body = match self[body] {
            Node::Throw { continuation, value } if value != result && self.is(value, result, budget)? => {
                self.add(Node::Throw { continuation, value: result })
            }
            _ => body,
        };
        Ok(self.add(Node::Let { call, result, body }))
    }

    /// `\x k. let r = f x in k r` is the function `f`, and `\x k. k (j x)` is the captured continuation `j`.
    pub(super) fn function(
        &mut self,
        parameter: Place,
        continuation: Place,
        body: Place,
        budget: &Budget,
    ) -> Result<Place, Error> {
        let returned = |place: Place| match self[place] {
            Node::Throw { continuation: target, value } if target == continuation => Some(value),
            _ => None,
        };
        let call = match self[body] {
            Node::Let { call, result, body } => (returned(body) == Some(result)).then_some(call),
            _ => returned(body).filter(|&value| matches!(self[value], Node::Throw { .. })),
        };
        Ok(match call.map(|call| self[call]) {
            Some(Node::Apply(path, argument) | Node::Throw { continuation: path, value: argument })
                if path != continuation && self.is(argument, parameter, budget)? =>
            {
                self.add(Node::Contracted { path, parameter: self.name(parameter) })
            }
            _ => self.add(Node::Function { parameter, continuation, body }),
        })
    }

    /// Whether `value` is `variable`, or its expansion.
    pub(super) fn is(&self, value: Place, variable: Place, budget: &Budget) -> Result<bool, Error> {
        let expands = self.expands(value, self.formula(variable)?, budget)?;
        Ok(expands == Expands::Anything || expands == Expands::Path(variable))
    }

    fn expands(&self, value: Place, formula: Formula<'s>, budget: &Budget) -> Result<Expands, Error> {
        let value = self.bare(value);
        let (Node::Pair(first, second), AnyShape::Product(left, right)) = (self[value], formula.any_shape()) else {
            let is_unit = self[value] == Node::Unit && formula.any_shape() == AnyShape::Unit;
            return Ok(if is_unit { Expands::Anything } else { Expands::Path(value) });
        };
        let whole = |side: Side, part: Place, formula: Formula<'s>| {
            Ok::<_, Error>(match budget.deeper(|| self.expands(part, formula, budget))? {
                Expands::Path(path) => self.projected(side, path).map_or(Expands::Nothing, Expands::Path),
                other => other,
            })
        };
        Ok(match (whole(Side::Left, first, left)?, whole(Side::Right, second, right)?) {
            (Expands::Anything, one) | (one, Expands::Anything) => one,
            (one, other) if one == other => one,
            _ => Expands::Nothing,
        })
    }

    /// The pair whose component on this side is `path`, if it is one.
    fn projected(&self, wanted: Side, path: Place) -> Option<Place> {
        match self[self.bare(path)] {
            Node::Project { side, pair, .. } if side == wanted => Some(pair),
            _ => None,
        }
    }

    /// `(fst x, snd x)` is `x`. This comes last, since merging the branches of a split can make such pairs.
    pub(super) fn contract_pairs(&mut self) {
        for position in 0..self.nodes.len() {
            if let Node::Pair(first, second) = self.nodes[position]
                && let Some(path) = self.projected(Side::Left, first)
                && self.projected(Side::Right, second) == Some(path)
            {
                self.nodes[position] = Node::Contracted { path, parameter: None };
            }
        }
    }
}
