//! Asking the kernel about one step alone.
//!
//! The kernel takes only valid premises, and a student's may be wrong further up. So every context of the step gets
//! some extra, oldest hypotheses, one of the type of each premise, and these variables stand in for the premises.

use tdpe_checker::{Judged, Kernel, Refusal, Typed};
use tdpe_core::{Annotation, Context, Formula, Judgment, Rule, Step};

/// Why the kernel did not accept a step.
pub(super) enum Objection<'s> {
    /// The rule does not apply to the premises.
    Premises(Refusal),
    /// It does, but concludes something else: at this type.
    Conclusion(Refusal, Formula<'s>),
}

/// Judges a step that has as many premises as its rule.
pub(super) fn judge<'s>(
    kernel: Kernel<'s>,
    rule: Rule,
    premises: &[Judgment<'s>],
    conclusion: Judgment<'s>,
) -> Result<(), Objection<'s>> {
    let store = kernel.store();
    let base = premises.iter().fold(store.empty(), |older, premise| store.extend(older, premise.formula));
    let widen = |judgment: Judgment<'s>| {
        let formulas: Vec<Formula<'s>> = judgment.context.formulas().collect();
        let context = formulas.iter().rev().fold(base, |older, &formula| store.extend(older, formula));
        Judgment { context, ..judgment }
    };
    let stand_ins = (1..).zip(premises).map(|(length, &premise)| stand_in(kernel, base.oldest(length), widen(premise)));
    let stand_ins: Vec<Typed<'s>> = stand_ins.collect::<Result<_, _>>().map_err(Objection::Premises)?;
    let conclusion = widen(conclusion);
    let derived = conclude(kernel, rule, &stand_ins, conclusion).map_err(Objection::Premises)?;
    Judged::new(derived, conclusion).map(drop).map_err(|refusal| Objection::Conclusion(refusal, derived.formula()))
}

/// A derivation of exactly `judgment` from `x`, the newest hypothesis of `home`: it is `x`, or `shift k. k x` at 1.
fn stand_in<'s>(kernel: Kernel<'s>, home: Context<'s>, judgment: Judgment<'s>) -> Result<Typed<'s>, Refusal> {
    let (store, x) = (kernel.store(), kernel.hyp(home)?);
    match judgment.annotation {
        Annotation::Zero if judgment.context == home => Ok(x),
        Annotation::Zero => kernel.wkn(x, judgment.context),
        Annotation::One => {
            let inside = store.extend(judgment.context, store.arrow(judgment.formula, store.bot()));
            kernel.shift(kernel.app(kernel.hyp(inside)?, kernel.wkn(x, inside)?)?)
        }
    }
}

/// Applies `rule`. The stated conclusion supplies what the premises leave open.
pub(super) fn conclude<'s>(
    kernel: Kernel<'s>,
    rule: Rule,
    premises: &[Typed<'s>],
    stated: Judgment<'s>,
) -> Result<Typed<'s>, Refusal> {
    let step = match rule {
        Rule::Hyp => Step::Hyp,
        Rule::Wkn => Step::Wkn(0),
        Rule::Inl => Step::Inl(0),
        Rule::Inr => Step::Inr(0),
        Rule::Case => Step::Case(0, 1, 2),
        Rule::Lam => Step::Lam(0),
        Rule::App => Step::App(0, 1),
        Rule::Reset => Step::Reset(0),
        Rule::Shift => Step::Shift(0),
    };
    kernel.apply(step.map(|number: usize| premises[number]), stated.context, stated.formula)
}
