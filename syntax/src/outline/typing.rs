//! Asking the kernel about one step alone.
//!
//! The kernel takes only valid premises, and a student's may be wrong further up. So every context of the step gets
//! some extra, oldest hypotheses, one of the type of each premise, and these variables stand in for the premises.

use tdpe_checker::{Judged, Kernel, Reason, Refusal, Typed};
use tdpe_core::{Annotation, Answer, AnyRule, Context, Formula, Judgment, Rule};

use crate::outline::flaw::Flaw;

/// What a step of an outline is in the kernel.
#[derive(Clone, Copy)]
pub(super) enum Move {
    /// A rule, with its number if it is a numeral.
    Rule(AnyRule, u64),
    /// The variable with this many older hypotheses: `hyp`, under a `wkn` for the newer ones.
    Variable(usize),
    /// `true` or `false`: this injection of `()`.
    Boolean(AnyRule),
}

impl Move {
    pub(super) fn arity(self) -> usize {
        if let Move::Rule(rule, _) = self { rule.arity() } else { 0 }
    }

    /// Has the kernel make it. The stated conclusion supplies what the premises leave open.
    pub(super) fn make<'s>(
        self,
        kernel: Kernel<'s>,
        premises: &[Typed<'s>],
        stated: Judgment<'s>,
    ) -> Result<Typed<'s>, Refusal> {
        let Judgment { context, formula, .. } = stated;
        match self {
            Move::Rule(rule, number) => {
                kernel.attempt(rule.with(|| number, |position| premises[position]), context, formula)
            }
            Move::Variable(older) => variable(kernel, context.oldest(older + 1), context),
            Move::Boolean(rule) => Move::Rule(rule, 0).make(kernel, &[kernel.unit(context)?], stated),
        }
    }

    /// Judges it, with `premises` as they are stated, and any shift in them at `answer`.
    pub(super) fn judge<'s>(
        self,
        kernel: Kernel<'s>,
        premises: &[Judgment<'s>],
        conclusion: Judgment<'s>,
        answer: Answer,
    ) -> Result<(), Flaw<'s>> {
        let store = kernel.store();
        let base = premises.iter().fold(store.empty(), |older, premise| store.extend(older, premise.formula));
        let widen = |judgment: Judgment<'s>| {
            let formulas: Vec<Formula<'s>> = judgment.context.formulas().collect();
            let context = formulas.iter().rev().fold(base, |older, &formula| store.extend(older, formula));
            Judgment { context, ..judgment }
        };
        let stand_in = |(length, &premise)| stand_in(kernel, base.oldest(length), widen(premise), answer);
        let stand_ins: Vec<_> = (1..).zip(premises).map(stand_in).collect::<Result<_, _>>().map_err(Flaw::Refused)?;
        let is_injection = matches!(self, Move::Rule(AnyRule::Paper(Rule::Inl | Rule::Inr), _) | Move::Boolean(_));
        let derived = self.make(kernel, &stand_ins, widen(conclusion)).map_err(|refusal| match refusal.reason() {
            Reason::NotASum if is_injection => Flaw::Concludes(None),
            _ => Flaw::Refused(refusal),
        })?;
        Judged::new(derived, widen(conclusion)).map(drop).map_err(|refusal| match refusal.reason() {
            Reason::TypeMismatch => Flaw::Concludes(Some(derived.formula())),
            _ => Flaw::Refused(refusal),
        })
    }
}

/// The newest hypothesis of `home`, in `context`.
fn variable<'s>(kernel: Kernel<'s>, home: Context<'s>, context: Context<'s>) -> Result<Typed<'s>, Refusal> {
    if context == home { kernel.hyp(home) } else { kernel.wkn(kernel.hyp(home)?, context) }
}

/// A derivation of exactly `judgment` from `x`, the newest hypothesis of `home`: it is `x`, or `shift k. k x` at 1.
fn stand_in<'s>(
    kernel: Kernel<'s>,
    home: Context<'s>,
    judgment: Judgment<'s>,
    answer: Answer,
) -> Result<Typed<'s>, Refusal> {
    match judgment.annotation {
        Annotation::Zero => variable(kernel, home, judgment.context),
        Annotation::One => {
            let store = kernel.store();
            let inside = store.extend(judgment.context, store.arrow(judgment.formula, store.answer(answer)));
            kernel.shift(kernel.app(kernel.hyp(inside)?, variable(kernel, home, inside)?)?)
        }
    }
}
