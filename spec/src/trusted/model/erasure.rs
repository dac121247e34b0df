//! From checked derivations to bare terms and types.

use tdpe_checker::{Judged, Typed};
use tdpe_core::{Annotation, Answer, AnyShape, AnyStep, DataStep, Formula, Step};
use tdpe_limits::{Budget, Exceeded};

use super::term::{Connective, Term, Type, World, world_of};
use crate::trusted::basis::Fold;

/// A bare term with its judgment.
pub(crate) struct Statement {
    /// Oldest first.
    pub(crate) hypotheses: Vec<Type>,
    pub(crate) world: World,
    pub(crate) annotation: Annotation,
    pub(crate) term: Term,
    pub(crate) conclusion: Type,
    pub(crate) answer: Answer,
}

/// One eraser gives one [`Type`] for each formula, so its types are equal exactly when their addresses are.
pub(crate) struct Eraser<'b, 's> {
    pub(crate) types: Fold<Formula<'s>, Type>,
    budget: &'b Budget,
}

impl<'b, 's> Eraser<'b, 's> {
    pub(crate) fn new(budget: &'b Budget) -> Self {
        Eraser { types: Fold::new(), budget }
    }

    pub(crate) fn statement(&mut self, input: Judged<'s>) -> Result<Statement, Exceeded> {
        let judgment = input.judgment();
        let mut hypotheses = judgment.context.formulas().map(|a| self.formula(a)).collect::<Result<Vec<_>, _>>()?;
        hypotheses.reverse();
        Ok(Statement {
            hypotheses,
            world: world_of(judgment.context),
            annotation: judgment.annotation,
            term: self.term(input.term())?,
            conclusion: self.formula(judgment.formula)?,
            answer: input.answer(),
        })
    }

    /// `derivation` without its types, and with its sharing.
    pub(crate) fn term(&mut self, derivation: Typed<'s>) -> Result<Term, Exceeded> {
        Fold::<_, Term>::new().image(derivation, self.budget, |node, erased| {
            let world = world_of(node.context());
            Ok(match node.any_step() {
                AnyStep::Paper(Step::Wkn(operand)) => erased[operand].clone(),
                AnyStep::Data(DataStep::Natrec(n, z, s)) => {
                    Term::natrec(world, [n, z, s].map(|premise| erased[premise].clone()), self.formula(s.formula())?)
                }
                step => Term::new(world, step.map(|premise| erased[premise].clone())),
            })
        })
    }

    fn formula(&mut self, formula: Formula<'s>) -> Result<Type, Exceeded> {
        self.budget.step()?;
        self.types.image(formula, self.budget, |formula, erased| {
            Ok(Type::new(match formula.any_shape() {
                AnyShape::Bot => Connective::Bot,
                AnyShape::Atom(_) => Connective::Atom,
                AnyShape::Sum(a, b) => Connective::Sum(erased[a].clone(), erased[b].clone()),
                AnyShape::Arrow(a, b) => Connective::Arrow(erased[a].clone(), erased[b].clone()),
                AnyShape::Product(a, b) => Connective::Product(erased[a].clone(), erased[b].clone()),
                AnyShape::Unit => Connective::Unit,
                AnyShape::Nat => Connective::Nat,
            }))
        })
    }
}
