//! From a bare normal form to its derivation, through the kernel.
//!
//! A normal form is checked against a known type, and the type of a spine follows from its head variable.

use rustc_hash::FxHashMap;
use tdpe_checker::{Kernel, Refusal, Typed};
use tdpe_core::{Answer, AnyStep, Context, DataStep, Formula, Judgment, Rule, Step};
use tdpe_limits::{Budget, Exceeded};

use crate::trusted::model::erasure::Eraser;
use crate::trusted::model::term::{Term, Type};
use crate::{Error, cps};

pub(crate) struct Elaborator<'b, 's> {
    kernel: Kernel<'s>,
    answer: Formula<'s>,
    /// The formula that each bare type came from, by its address.
    formulas: FxHashMap<usize, Formula<'s>>,
    /// For a canonical form, in which a comparison or a `natrec` stands for its translation.
    translation: Option<cps::Types<'b, 's>>,
    budget: &'b Budget,
}

/// A node whose premises are being elaborated.
struct Goal<'t, 's> {
    term: &'t Term,
    /// The context where it is used, which is its own or longer.
    context: Context<'s>,
    /// Its type. A spine has its own, and ignores this.
    formula: Formula<'s>,
    /// How many premises have been started.
    started: usize,
}

impl<'s> Goal<'_, 's> {
    fn own_context(&self) -> Context<'s> {
        if self.term.numeral().is_some() { self.context } else { self.context.oldest(self.term.world() as usize) }
    }

    /// A `let` starts with its call, whose type its variable takes.
    fn is_let(&self) -> bool {
        self.term.rule() == Rule::App && self.term.premise(0).rule() == Rule::Lam
    }

    /// Where the premise at `position` comes in the order of elaboration, and conversely.
    fn turn(&self, position: usize) -> usize {
        if self.is_let() { position ^ 1 } else { position }
    }
}

impl<'b, 's> Elaborator<'b, 's> {
    /// For the forms of terms that `eraser` erased.
    pub(crate) fn new(kernel: Kernel<'s>, eraser: &Eraser<'_, 's>, answer: Answer, budget: &'b Budget) -> Self {
        let formulas = eraser.types.images().map(|(&formula, erased)| (erased.address(), formula)).collect();
        Elaborator { kernel, answer: kernel.store().answer(answer), formulas, translation: None, budget }
    }

    pub(crate) fn translating(self, types: cps::Types<'b, 's>) -> Self {
        Elaborator { translation: Some(types), ..self }
    }

    /// The derivation of `form`. Were `form` not of this judgment, the kernel would refuse it, here or in the caller.
    pub(crate) fn elaborate(mut self, form: &Term, judgment: Judgment<'s>) -> Result<Typed<'s>, Error> {
        let kernel = self.kernel;
        let mut shared = FxHashMap::default();
        let mut variables = FxHashMap::default();
        let mut goals = vec![Goal { term: form, context: judgment.context, formula: judgment.formula, started: 0 }];
        let mut proved: Vec<Typed<'s>> = Vec::new();
        while let Some(goal) = goals.last_mut() {
            self.budget.step()?;
            let own = goal.own_context();
            let key = goal.term.shared_address().map(|address| (address, own));
            let first = proved.len() - goal.started;
            let derivation = if goal.term.rule() == Rule::Hyp {
                // Half of a large form is variables, so all uses of one in a context are one node.
                match variables.get(&(own, goal.context)) {
                    Some(&variable) => variable,
                    None => {
                        *variables.entry((own, goal.context)).or_insert(weaken(kernel, kernel.hyp(own)?, goal.context)?)
                    }
                }
            } else if let Some(&known) = key.and_then(|key| shared.get(&key)) {
                weaken(kernel, known, goal.context)?
            } else if goal.started < goal.term.rule().arity() {
                let term = goal.term.premise(goal.turn(goal.started));
                let (context, formula) = self.next_premise(goal, &proved[first..])?;
                goal.started += 1;
                goals.push(Goal { term, context, formula, started: 0 });
                continue;
            } else {
                let derivation = self.conclude(goal, &proved[first..])?;
                shared.extend(key.map(|key| (key, derivation)));
                weaken(kernel, derivation, goal.context)?
            };
            goals.pop();
            proved.truncate(first);
            proved.push(derivation);
        }
        Ok(proved[0])
    }

    /// The context and type of the premise after `earlier`.
    fn next_premise(
        &mut self,
        goal: &Goal<'_, 's>,
        earlier: &[Typed<'s>],
    ) -> Result<(Context<'s>, Formula<'s>), Exceeded> {
        use AnyStep::{Data, Paper};
        let (store, own, c) = (self.kernel.store(), goal.own_context(), goal.formula);
        Ok(match (goal.term.step(), earlier) {
            (Paper(Step::Lam(_)), _) => (store.extend(own, operand(c, 0)), operand(c, 1)),
            (Paper(Step::Inl(_)), _) => (own, operand(c, 0)),
            (Paper(Step::Inr(_)), _) => (own, operand(c, 1)),
            (Paper(Step::Shift(_)), _) => (store.extend(own, store.arrow(c, self.answer)), self.answer),
            (Paper(Step::Reset(_)), _) => (own, self.answer),
            (Paper(Step::App(..)), [call]) if goal.is_let() => (own, store.arrow(call.formula(), c)),
            (Paper(Step::App(..)), [function]) => (own, operand(function.formula(), 0)),
            (Paper(Step::Case(..)), [subject, left @ ..]) => {
                (store.extend(own, operand(subject.formula(), left.len())), c)
            }
            (Data(DataStep::Pair(..)), _) => (own, operand(c, earlier.len())),
            (Data(DataStep::Absurd(_)), _) => (own, store.bot()),
            (Data(DataStep::Operator(..)), _) | (Data(DataStep::Natrec(..)), []) => (own, store.nat()),
            (Data(DataStep::Natrec(..)), [_]) => (own, self.argument(goal.term.step_type().recursion_result())?),
            (Data(DataStep::Natrec(..)), _) => (own, self.argument(goal.term.step_type())?),
            // The premise is a spine.
            _ => (own, c),
        })
    }

    fn argument(&mut self, erased: &Type) -> Result<Formula<'s>, Exceeded> {
        let formula = self.formulas[&erased.address()];
        self.translation.as_mut().map_or(Ok(formula), |types| types.argument(formula))
    }

    fn conclude(&self, goal: &Goal<'_, 's>, premises: &[Typed<'s>]) -> Result<Typed<'s>, Refusal> {
        use AnyStep::{Data, Paper};
        let (kernel, translation) = (self.kernel, self.translation.as_ref().map(|types| types.build));
        let step = goal.term.rule().with(|| goal.term.numeral().unwrap_or(0), |position| premises[goal.turn(position)]);
        let derivation = match (step, translation) {
            (Data(DataStep::Operator(op, m, n)), Some(build)) if op.compares() => {
                build.give(build.operation(op, m, n)?)
            }
            (Data(DataStep::Natrec(n, z, s)), Some(build)) => build.recursion([n, z, s]),
            // A spine finds its own type.
            (Paper(Step::App(p, q)), _) => kernel.app(p, q),
            (Data(DataStep::Fst(p)), _) => kernel.fst(p),
            (Data(DataStep::Snd(p)), _) => kernel.snd(p),
            (Data(DataStep::Operator(op, m, n)), _) => kernel.operator(op, m, n),
            (Data(DataStep::Natrec(n, z, s)), _) => kernel.natrec(n, z, s),
            _ => kernel.apply(step, goal.own_context(), goal.formula),
        }?;
        if goal.term.binds_continuation() {
            kernel.store().name_variable(*derivation, 0, "k");
        }
        Ok(derivation)
    }
}

/// One side of a sum, an arrow or a product. An atom gives itself, and the kernel refuses what comes of that.
fn operand(formula: Formula<'_>, side: usize) -> Formula<'_> {
    formula.operands().map_or(formula, |operands| operands[side])
}

/// `p` in `context`, which is its own or extends it.
pub(crate) fn weaken<'s>(kernel: Kernel<'s>, p: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Refusal> {
    if p.context() == context { Ok(p) } else { kernel.wkn(p, context) }
}
