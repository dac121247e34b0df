//! The premises that a rule asks for, and the kernel's verdict on the step.

use tdpe_checker::{Judged, Refusal, Typed};
use tdpe_core::{Annotation, AnyStep, Connective, Context, DataStep, Formula, Judgment, Step};
use tdpe_driver::Error;

use super::{Builder, Choice, Move};

impl<'s> Builder<'s, '_> {
    /// The step that `chosen` makes at `goal`, unless the kernel refuses it.
    pub(super) fn premises(&self, goal: Judgment<'s>, chosen: Move<'s>) -> Result<AnyStep<Judgment<'s>>, Error> {
        let step = self.schema(goal, chosen);
        self.try_out(goal, step).map_err(|refusal| Error::Rejected(refusal.to_string()))?;
        Ok(step)
    }

    /// Reads a rule from its conclusion upwards. Where a formula does not fit, `A` and `B` stand for its parts.
    fn schema(&self, goal: Judgment<'s>, chosen: Move<'s>) -> AnyStep<Judgment<'s>> {
        let (store, Judgment { context, formula: c, .. }) = (self.kernel.store(), goal);
        let (unknown, answer, nat) = ([store.atom("A"), store.atom("B")], store.answer(self.answer), store.nat());
        let parts = |formula: Formula<'s>, connective: Connective| {
            formula.operands().filter(|_| formula.connective() == connective).unwrap_or(unknown)
        };
        let side = |default| if let Some(Choice::Formula(formula)) = chosen.choice { formula } else { default };
        let here = |formula| Judgment { formula, ..goal };
        let under = |bound, formula| Judgment { context: store.extend(context, bound), formula, ..goal };
        let older = |length: usize| Judgment { context: context.oldest(length), ..goal };
        let number = || if let Some(Choice::Number(n)) = chosen.choice { n } else { 0 };
        match chosen.rule.with(number, |_| ()) {
            AnyStep::Paper(step) => AnyStep::Paper(match step {
                Step::Hyp => match chosen.choice {
                    Some(Choice::Hypothesis(place)) if place < context.len().saturating_sub(1) => {
                        Step::Wkn(older(place + 1))
                    }
                    _ => Step::Hyp,
                },
                Step::Wkn(()) => Step::Wkn(older(context.len().saturating_sub(1))),
                Step::Inl(()) => Step::Inl(here(parts(c, Connective::Sum)[0])),
                Step::Inr(()) => Step::Inr(here(parts(c, Connective::Sum)[1])),
                Step::Case(..) => {
                    let sum = side(store.sum(unknown[0], unknown[1]));
                    let [a, b] = parts(sum, Connective::Sum);
                    Step::Case(here(sum), under(a, c), under(b, c))
                }
                Step::Lam(()) => {
                    let [a, b] = parts(c, Connective::Arrow);
                    Step::Lam(under(a, b))
                }
                Step::App(..) => Step::App(here(store.arrow(side(unknown[0]), c)), here(side(unknown[0]))),
                Step::Reset(()) => Step::Reset(Judgment { annotation: Annotation::One, ..here(answer) }),
                Step::Shift(()) => Step::Shift(under(store.arrow(c, answer), answer)),
            }),
            AnyStep::Data(step) => AnyStep::Data(match step {
                DataStep::Pair(..) => {
                    let [a, b] = parts(c, Connective::Product);
                    DataStep::Pair(here(a), here(b))
                }
                DataStep::Fst(()) => DataStep::Fst(here(side(store.product(c, unknown[1])))),
                DataStep::Snd(()) => DataStep::Snd(here(side(store.product(unknown[0], c)))),
                DataStep::Unit => DataStep::Unit,
                DataStep::Absurd(()) => DataStep::Absurd(here(store.bot())),
                DataStep::Numeral(n) => DataStep::Numeral(n),
                DataStep::Operator(operator, ..) => DataStep::Operator(operator, here(nat), here(nat)),
                DataStep::Natrec(..) => DataStep::Natrec(here(nat), here(c), here(store.arrow(nat, store.arrow(c, c)))),
            }),
        }
    }

    /// Has the kernel apply the rule. With `bot` as one more, oldest hypothesis, `absurd` stands in for any premise.
    fn try_out(&self, goal: Judgment<'s>, step: AnyStep<Judgment<'s>>) -> Result<(), Refusal> {
        let (kernel, store) = (self.kernel, self.kernel.store());
        // The goal's own context must have the hypothesis to use or to drop.
        match step {
            AnyStep::Paper(Step::Hyp) => drop(kernel.hyp(goal.context)?),
            AnyStep::Paper(Step::Wkn(older)) => drop(kernel.wkn(kernel.unit(older.context)?, goal.context)?),
            _ => {}
        }
        let falsity = store.extend(store.empty(), store.bot());
        let padded = |context: Context<'s>| {
            let formulas: Vec<_> = context.formulas().collect();
            formulas.into_iter().rev().fold(falsity, |older, formula| store.extend(older, formula))
        };
        let stand_in = |_, premise: Judgment<'s>| -> Result<Typed<'s>, Refusal> {
            let proof = kernel.absurd(kernel.hyp(falsity)?, premise.formula)?;
            if premise.context.is_empty() { Ok(proof) } else { kernel.wkn(proof, padded(premise.context)) }
        };
        let context = padded(goal.context);
        let node = kernel.apply(step.try_map(stand_in)?, context, goal.formula)?;
        Judged::new(node, Judgment { context, ..goal }).map(drop)
    }
}
