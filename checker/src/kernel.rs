//! The kernel, and the derivations that only it can make. Its rules are in `typing.rs` and `data/typing.rs`.

use std::ops::Deref;

use tdpe_core::{Annotation, AnyShape, AnyStep, Context, DataStep, Derivation, Formula, Judgment, Step, Store};

use crate::Reason::NotASum;
use crate::answer;
use crate::refusal::{Refusal, refuse, same_context, same_type};

/// A derivation whose every step follows a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Typed<'s>(Derivation<'s>);

impl<'s> Typed<'s> {
    /// The last rule and its premises, which are valid too.
    ///
    /// # Panics
    /// If the rule is not the paper's. Use [`premises`](Self::premises) where others may occur.
    #[inline(always)]
    #[expect(clippy::disallowed_methods, reason = "this is the view for the paper's calculus")]
    pub fn step(self) -> Step<Typed<'s>> {
        self.0.step().map(Typed)
    }

    /// The last rule and its premises.
    #[doc(hidden)]
    #[inline(always)]
    pub fn any_step(self) -> AnyStep<Typed<'s>> {
        self.0.any_step().map(Typed)
    }

    /// The premises of the last rule, from left to right.
    #[inline]
    pub fn premises(self) -> impl DoubleEndedIterator<Item = Typed<'s>> + ExactSizeIterator {
        self.0.premises().map(Typed)
    }

    /// The derivation under any `wkn`s at its root.
    #[inline(always)]
    pub fn unweakened(self) -> Typed<'s> {
        if let AnyStep::Paper(Step::Wkn(operand)) = self.any_step() { operand } else { self }
    }

    /// Every node once, with premises before conclusions and this node last.
    pub fn nodes(self) -> Vec<Typed<'s>> {
        self.0.nodes().into_iter().map(Typed).collect()
    }
}

impl<'s> Deref for Typed<'s> {
    type Target = Derivation<'s>;

    #[inline]
    fn deref(&self) -> &Derivation<'s> {
        &self.0
    }
}

/// The rules, for the derivations of one store. Each gives the conclusion or says why there is none.
#[derive(Clone, Copy)]
pub struct Kernel<'s>(&'s Store<'s>);

impl<'s> Kernel<'s> {
    /// The kernel for `store`.
    pub fn new(store: &'s Store<'s>) -> Self {
        Kernel(store)
    }

    /// Where this kernel keeps its derivations.
    #[inline]
    pub fn store(self) -> &'s Store<'s> {
        self.0
    }

    /// Applies the rule of `step`, and checks that it concludes `context ⊢ formula`.
    #[doc(hidden)]
    pub fn apply(
        self,
        step: impl Into<AnyStep<Typed<'s>>>,
        context: Context<'s>,
        formula: Formula<'s>,
    ) -> Result<Typed<'s>, Refusal> {
        let step = step.into();
        let node = self.attempt(step, context, formula)?;
        same_context(step.rule(), "a conclusion", node.context(), context)?;
        same_type(step.rule(), "a conclusion", node.formula(), formula)?;
        Ok(node)
    }

    /// Applies the rule of `step`, whatever it concludes. `context` and `formula` supply what the premises leave open.
    #[doc(hidden)]
    pub fn attempt(
        self,
        step: AnyStep<Typed<'s>>,
        context: Context<'s>,
        formula: Formula<'s>,
    ) -> Result<Typed<'s>, Refusal> {
        let sides = || match formula.any_shape() {
            AnyShape::Sum(a, b) => Ok((a, b)),
            _ => refuse(step.rule(), NotASum, "a conclusion of a type A + B", formula),
        };
        match step {
            AnyStep::Paper(Step::Hyp) => self.hyp(context),
            AnyStep::Paper(Step::Wkn(p)) => self.wkn(p, context),
            AnyStep::Paper(Step::Inl(p)) => self.inl(p, sides()?.1),
            AnyStep::Paper(Step::Inr(p)) => self.inr(sides()?.0, p),
            AnyStep::Paper(Step::Case(p, q, r)) => self.case(p, q, r),
            AnyStep::Paper(Step::Lam(p)) => self.lam(p),
            AnyStep::Paper(Step::App(p, q)) => self.app(p, q),
            AnyStep::Paper(Step::Reset(p)) => self.reset(p),
            AnyStep::Paper(Step::Shift(p)) => self.shift(p),
            AnyStep::Data(DataStep::Pair(p, q)) => self.pair(p, q),
            AnyStep::Data(DataStep::Fst(p)) => self.fst(p),
            AnyStep::Data(DataStep::Snd(p)) => self.snd(p),
            AnyStep::Data(DataStep::Unit) => self.unit(context),
            AnyStep::Data(DataStep::Absurd(p)) => self.absurd(p, formula),
            AnyStep::Data(DataStep::Numeral(n)) => self.numeral(n, context),
            AnyStep::Data(DataStep::Operator(operator, p, q)) => self.operator(operator, p, q),
            AnyStep::Data(DataStep::Natrec(n, z, s)) => self.natrec(n, z, s),
        }
    }

    /// The only place where a new node becomes `Typed`.
    #[inline(always)]
    pub(crate) fn record(
        self,
        step: impl Into<AnyStep<Typed<'s>>>,
        context: Context<'s>,
        annotation: Annotation,
        formula: Formula<'s>,
    ) -> Result<Typed<'s>, Refusal> {
        let (step, judgment) = (step.into(), Judgment { context, annotation, formula });
        Ok(Typed(self.0.any_derivation(step.map(|premise| premise.0), judgment, answer::of(step)?)))
    }
}
