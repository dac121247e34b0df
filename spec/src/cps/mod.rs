//! The CPS translations: Figures 2 and 3 read as maps from derivations to derivations.
//!
//! A term of type `A` becomes one of type `A° = (A* -> R) -> R`, where `R` is the answer type. It is at annotation 0,
//! with no `shift` or `reset`.
//!
//! | | By value | By name |
//! |---|---|---|
//! | an atom, `unit` or `nat` | itself | itself |
//! | `(A + B)*` | `A* + B*` | `A° + B°` |
//! | `(A × B)*` | `A* × B*` | `A° × B°` |
//! | `(A -> B)*` | `A* -> B°` | `A° -> B°` |
//! | a hypothesis `A` | `A*` | `A°` |
//!
//! Each node is translated once, in its own context, and weakened to where it is used. So sharing is kept.

mod builder;
mod data;

use builder::Builder;
use tdpe_checker::{Judged, Kernel};
use tdpe_core::{Annotation, Answer, AnyStep, Context, Formula, Judgment};
use tdpe_limits::{Budget, Exceeded};

use crate::trusted::basis::Fold;
use crate::{Error, Order};

/// The translation of `input`, checked by the kernel at the translated judgment.
pub fn translate<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    order: impl Into<Order>,
    budget: &Budget,
) -> Result<Judged<'s>, Error> {
    let mut types = Types::new(kernel, order.into(), input.answer(), budget);
    let term = Fold::new().image(input.term(), budget, |node, translated| {
        let (context, value) = (types.context(node.context())?, types.value(node.formula())?);
        Ok::<_, Error>(match node.any_step().map(|premise| translated[premise]) {
            AnyStep::Paper(premises) => types.build.paper_rule(node, premises, context, value)?,
            AnyStep::Data(premises) => types.build.data_rule(premises, context, value)?,
        })
    })?;
    Ok(Judged::new(term, types.judgment(input.judgment())?)?.answering(input.answer())?)
}

/// The paper's 2-CPS: [`translate`], and then a second pass, which is always by value.
pub fn translate_twice<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    order: impl Into<Order>,
    budget: &Budget,
) -> Result<Judged<'s>, Error> {
    translate(kernel, translate(kernel, input, order, budget)?, Order::ByValue, budget)
}

/// The translation of formulas, contexts and judgments.
pub(crate) struct Types<'b, 's> {
    pub(crate) build: Builder<'s>,
    budget: &'b Budget,
    formulas: Fold<Formula<'s>, Formula<'s>>,
    contexts: Fold<Context<'s>, Context<'s>>,
}

impl<'b, 's> Types<'b, 's> {
    pub(crate) fn new(kernel: Kernel<'s>, order: Order, answer: Answer, budget: &'b Budget) -> Self {
        Types { build: Builder { kernel, order, answer }, budget, formulas: Fold::new(), contexts: Fold::new() }
    }

    pub(crate) fn judgment(&mut self, judgment: Judgment<'s>) -> Result<Judgment<'s>, Exceeded> {
        let formula = self.build.computation(self.value(judgment.formula)?);
        Ok(Judgment { context: self.context(judgment.context)?, annotation: Annotation::Zero, formula })
    }

    /// The type at which an `A` is passed.
    pub(crate) fn argument(&mut self, formula: Formula<'s>) -> Result<Formula<'s>, Exceeded> {
        Ok(self.build.argument(self.value(formula)?))
    }

    /// `A*`.
    fn value(&mut self, formula: Formula<'s>) -> Result<Formula<'s>, Exceeded> {
        self.formulas.image(formula, self.budget, |formula, values| Ok(self.build.value(formula, values)))
    }

    fn context(&mut self, context: Context<'s>) -> Result<Context<'s>, Exceeded> {
        let Types { build, budget, formulas, contexts } = self;
        contexts.image(context, budget, |context, translated| {
            let Some((newest, older)) = context.split() else { return Ok(context) };
            let value =
                formulas.image(newest, budget, |formula, values| Ok::<_, Exceeded>(build.value(formula, values)))?;
            Ok(build.kernel.store().extend(translated[older], build.argument(value)))
        })
    }
}
