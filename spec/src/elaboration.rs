//! From a bare normal form to its derivation, through the kernel.
//!
//! A normal form is checked against a known type, and the type of a spine follows from its head variable.

use rustc_hash::FxHashMap;
use tdpe_checker::{Kernel, Refusal, Typed};
use tdpe_core::{Context, Formula, Judgment, Rule, Shape, Store};
use tdpe_limits::Budget;

use crate::Error;
use crate::trusted::model::term::Term;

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

/// The derivation of `form`. Were `form` not of this judgment, the kernel would refuse it, here or in the caller.
pub(crate) fn elaborate<'s>(
    kernel: Kernel<'s>,
    form: &Term,
    judgment: Judgment<'s>,
    budget: &Budget,
) -> Result<Typed<'s>, Error> {
    let mut shared = FxHashMap::default();
    let mut variables = FxHashMap::default();
    let mut goals = vec![Goal { term: form, context: judgment.context, formula: judgment.formula, started: 0 }];
    let mut proved: Vec<Typed<'s>> = Vec::new();
    while let Some(goal) = goals.last_mut() {
        budget.step()?;
        let own = goal.context.oldest(goal.term.world() as usize);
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
        } else if let Some(term) = goal.term.premises().nth(goal.started) {
            let (context, formula) = goal.next_premise(kernel.store(), own, &proved[first..]);
            goal.started += 1;
            goals.push(Goal { term, context, formula, started: 0 });
            continue;
        } else {
            let derivation = goal.conclude(kernel, &proved[first..])?;
            shared.extend(key.map(|key| (key, derivation)));
            weaken(kernel, derivation, goal.context)?
        };
        goals.pop();
        proved.truncate(first);
        proved.push(derivation);
    }
    Ok(proved[0])
}

impl<'s> Goal<'_, 's> {
    /// The context and type of the premise after `earlier`.
    fn next_premise(
        &self,
        store: &'s Store<'s>,
        own: Context<'s>,
        earlier: &[Typed<'s>],
    ) -> (Context<'s>, Formula<'s>) {
        let (a, b) = operands(self.formula);
        match (self.term.rule(), earlier) {
            (Rule::Lam, _) => (store.extend(own, a), b),
            (Rule::Inl, _) => (own, a),
            (Rule::Inr, _) => (own, b),
            (Rule::Shift, _) => (store.extend(own, store.arrow(self.formula, store.bot())), store.bot()),
            (Rule::Reset, _) => (own, store.bot()),
            (Rule::App, [function]) => (own, operands(function.formula()).0),
            (Rule::Case, [subject]) => (store.extend(own, operands(subject.formula()).0), self.formula),
            (Rule::Case, [subject, _]) => (store.extend(own, operands(subject.formula()).1), self.formula),
            _ => (own, self.formula),
        }
    }

    fn conclude(&self, kernel: Kernel<'s>, premises: &[Typed<'s>]) -> Result<Typed<'s>, Refusal> {
        let (a, b) = operands(self.formula);
        let derivation = match self.term.rule() {
            Rule::Hyp | Rule::Wkn => unreachable!("a variable has no premises, and no bare node is a wkn"),
            Rule::Inl => kernel.inl(premises[0], b),
            Rule::Inr => kernel.inr(a, premises[0]),
            Rule::Case => kernel.case(premises[0], premises[1], premises[2]),
            Rule::Lam => kernel.lam(premises[0]),
            Rule::App => kernel.app(premises[0], premises[1]),
            Rule::Reset => kernel.reset(premises[0]),
            Rule::Shift => kernel.shift(premises[0]),
        }?;
        if self.term.binds_continuation() {
            kernel.store().name_variable(*derivation, 0, "k");
        }
        Ok(derivation)
    }
}

/// The two sides of a sum or an arrow. An atom gives itself twice, and the kernel refuses what comes of that.
fn operands(formula: Formula<'_>) -> (Formula<'_>, Formula<'_>) {
    match formula.shape() {
        Shape::Sum(a, b) | Shape::Arrow(a, b) => (a, b),
        Shape::Bot | Shape::Atom(_) => (formula, formula),
    }
}

/// `p` in `context`, which is its own or extends it.
pub(crate) fn weaken<'s>(kernel: Kernel<'s>, p: Typed<'s>, context: Context<'s>) -> Result<Typed<'s>, Refusal> {
    if p.context() == context { Ok(p) } else { kernel.wkn(p, context) }
}
