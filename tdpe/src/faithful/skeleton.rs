//! The normal form of a CPS translation, as a tree with one node for each thing that it does.
//!
//! In such a form every call has type `bot`, and a sum is split where its variable is bound:
//!
//! ```text
//! answer  m ::= x | k v | f v (\r. s)
//! value   v ::= m | x | inl v | inr v | \x k. s
//! split   s ::= m | case x of inl y. s | inr z. s
//! ```

use tdpe_checker::Typed;
use tdpe_core::{Formula, Shape, Step};
use tdpe_limits::Budget;

use super::translate::Types;
use crate::Error;
use crate::program::Side;

/// The position of a [`Node`].
pub(super) type Place = usize;
/// The position of a [`Binding`]. No two binders bind the same one.
pub(super) type Variable = usize;

#[derive(Clone, Copy)]
pub(super) enum Node<'s> {
    /// If this is a contracted function, `parameter` is the name that its parameter had.
    Variable {
        variable: Variable,
        parameter: Option<&'s str>,
    },
    Inject {
        side: Side,
        payload: Place,
        sum: Formula<'s>,
    },
    Function {
        parameter: Variable,
        continuation: Variable,
        body: Place,
    },
    Throw {
        continuation: Variable,
        value: Place,
    },
    Call {
        function: Variable,
        argument: Place,
        result: Variable,
        body: Place,
    },
    Split {
        subject: Variable,
        branches: [(Variable, Place); 2],
    },
}

#[derive(Clone, Copy)]
pub(super) struct Binding<'s> {
    /// The type in direct style. That of a continuation is the one that `shift` gives it.
    pub(super) formula: Formula<'s>,
    pub(super) name: Option<&'s str>,
}

pub(super) struct Skeleton<'s> {
    pub(super) nodes: Vec<Node<'s>>,
    /// The hypotheses come first, from the oldest.
    pub(super) bindings: Vec<Binding<'s>>,
    pub(super) continuation: Variable,
    pub(super) body: Place,
}

struct Reader<'r, 's> {
    skeleton: Skeleton<'s>,
    /// The variable at each position of the current context, from the oldest.
    scope: Vec<Variable>,
    types: &'r Types<'s>,
    budget: &'r Budget,
}

impl<'s> Skeleton<'s> {
    pub(super) fn read(canonical: Typed<'s>, types: &Types<'s>, budget: &Budget) -> Result<Self, Error> {
        let mut bindings = Vec::new();
        for formula in canonical.context().formulas() {
            bindings.push(Binding { formula: types.original(formula)?, name: None });
        }
        bindings.reverse();
        let scope = (0..bindings.len()).collect();
        let skeleton = Skeleton { nodes: Vec::new(), bindings, continuation: 0, body: 0 };
        let mut reader = Reader { skeleton, scope, types, budget };
        let (continuation, body) = reader.abstraction(canonical, Reader::node)?;
        Ok(Skeleton { continuation, body, ..reader.skeleton })
    }
}

impl<'s> Reader<'_, 's> {
    fn node(&mut self, term: Typed<'s>) -> Result<Place, Error> {
        let node = self.budget.deeper(|| self.shape(term.unweakened()))?;
        self.skeleton.nodes.push(node);
        Ok(self.skeleton.nodes.len() - 1)
    }

    fn shape(&mut self, term: Typed<'s>) -> Result<Node<'s>, Error> {
        Ok(match term.step() {
            Step::Hyp => Node::Variable { variable: self.variable(term)?, parameter: None },
            Step::Inl(payload) | Step::Inr(payload) => {
                let side = if let Step::Inl(_) = term.step() { Side::Left } else { Side::Right };
                Node::Inject { side, payload: self.node(payload)?, sum: self.types.original(term.formula())? }
            }
            Step::Lam(_) => {
                let (parameter, (continuation, body)) =
                    self.abstraction(term, |reader, inner| reader.abstraction(inner, Self::node))?;
                self.skeleton.function(parameter, continuation, body)
            }
            Step::App(head, last) => match head.unweakened().step() {
                Step::App(function, argument) => {
                    let (function, argument) = (self.variable(function)?, self.node(argument)?);
                    let (result, body) = self.abstraction(last, Self::node)?;
                    Node::Call { function, argument, result, body }
                }
                _ => Node::Throw { continuation: self.variable(head)?, value: self.node(last)? },
            },
            Step::Case(subject, left, right) => {
                let branches = [self.under(term, 0, left, Self::node)?, self.under(term, 1, right, Self::node)?];
                self.skeleton.split(self.variable(subject)?, branches, self.budget)?
            }
            Step::Wkn(_) | Step::Reset(_) | Step::Shift(_) => return Err(Error::Stuck),
        })
    }

    fn variable(&self, term: Typed<'s>) -> Result<Variable, Error> {
        let hyp = term.unweakened();
        if hyp.step() == Step::Hyp { Ok(self.scope[hyp.context().len() - 1]) } else { Err(Error::Stuck) }
    }

    fn abstraction<T>(
        &mut self,
        lam: Typed<'s>,
        read: impl FnOnce(&mut Self, Typed<'s>) -> Result<T, Error>,
    ) -> Result<(Variable, T), Error> {
        let Step::Lam(body) = lam.step() else { return Err(Error::Stuck) };
        self.under(lam, 0, body, read)
    }

    /// Reads `body`, which is under variable `number` of `binder`.
    fn under<T>(
        &mut self,
        binder: Typed<'s>,
        number: usize,
        body: Typed<'s>,
        read: impl FnOnce(&mut Self, Typed<'s>) -> Result<T, Error>,
    ) -> Result<(Variable, T), Error> {
        let (store, (formula, outer)) = (self.types.store, body.context().split().ok_or(Error::Stuck)?);
        let variable = self.skeleton.bindings.len();
        self.skeleton.bindings.push(match formula.shape() {
            Shape::Arrow(value, answer) if answer.shape() == Shape::Bot => {
                Binding { formula: store.arrow(self.types.original(value)?, answer), name: None }
            }
            _ => Binding { formula: self.types.original(formula)?, name: store.variable_name(*binder, number) },
        });
        // A term under `wkn` reuses positions of the context around it.
        self.scope.resize(self.scope.len().max(outer.len() + 1), variable);
        let hidden = std::mem::replace(&mut self.scope[outer.len()], variable);
        let inner = read(self, body)?;
        self.scope[outer.len()] = hidden;
        Ok((variable, inner))
    }
}
