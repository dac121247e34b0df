//! From the term that the search found to a derivation, through the kernel.

use rustc_hash::FxHashMap;
use tdpe_checker::{Kernel, Typed};
use tdpe_core::{AnyShape, Context, Formula};
use tdpe_limits::Budget;

use super::STEPS_TO_LOOK;
use super::terms::{Kind, Node, Term, Terms};

/// Names for pairs and for sums. The printer has its own for values, functions and continuations.
const NAMES: [&[&str]; 2] = [&["p", "q", "r"], &["s", "t"]];

struct Checker<'a, 's> {
    terms: &'a Terms<'s>,
    /// How many parts of the proof each term is.
    uses: Vec<usize>,
    /// The context whose newest hypothesis is each variable, or each term that a `let` has bound.
    homes: FxHashMap<Term, Context<'s>>,
    /// How many of each kind of `NAMES` are in scope.
    named: [usize; 2],
    kernel: Kernel<'s>,
    budget: &'a Budget,
}

/// The derivation of `proof`, in the context of `variables`, oldest first.
pub(super) fn check<'s>(
    terms: &Terms<'s>,
    proof: Term,
    variables: &[Term],
    kernel: Kernel<'s>,
    budget: &Budget,
) -> Result<Typed<'s>, tdpe::Error> {
    let mut uses = vec![0; proof.0 + 1];
    uses[proof.0] = 1;
    for place in (0..uses.len()).rev() {
        if uses[place] > 0 {
            terms[Term(place)].kind.parts().for_each(|part| uses[part.0] += 1);
        }
    }
    let mut checker = Checker { terms, uses, homes: FxHashMap::default(), named: [0; 2], kernel, budget };
    let context = variables.iter().fold(kernel.store().empty(), |older, &variable| checker.bind(variable, older));
    checker.term(proof, context)
}

impl<'s> Checker<'_, 's> {
    fn bind(&mut self, variable: Term, older: Context<'s>) -> Context<'s> {
        let context = self.kernel.store().extend(older, self.terms[variable].formula);
        self.homes.insert(variable, context);
        context
    }

    fn term(&mut self, term: Term, context: Context<'s>) -> Result<Typed<'s>, tdpe::Error> {
        let (kernel, Node { kind, formula, .. }) = (self.kernel, self.terms[term]);
        if let Some(&home) = self.homes.get(&term) {
            return Ok(if home == context { kernel.hyp(home)? } else { kernel.wkn(kernel.hyp(home)?, context)? });
        }
        self.budget.spend(STEPS_TO_LOOK)?;
        self.budget.deeper(|| match kind {
            Kind::Step(step) => {
                let step = step.try_map(|_, premise| self.term(premise, context))?;
                let node = kernel.apply(step, context, formula)?;
                self.name(node);
                Ok(node)
            }
            Kind::Scope(variable, body) => self.scope(variable, body, context),
            Kind::Let(bound, body) if self.uses.get(bound.0).is_some_and(|&uses| uses > 1) => {
                let argument = self.term(bound, context)?;
                Ok(kernel.app(kernel.lam(self.scope(bound, body, context)?)?, argument)?)
            }
            Kind::Let(_, body) => self.term(body, context),
            Kind::Variable | Kind::Adapted(..) => unreachable!("a proof is closed, and has only values"),
        })
    }

    fn scope(&mut self, variable: Term, body: Term, older: Context<'s>) -> Result<Typed<'s>, tdpe::Error> {
        let (context, named) = (self.bind(variable, older), self.named);
        names_for(self.terms[variable].formula).into_iter().for_each(|kind| self.named[kind] += 1);
        let body = self.term(body, context);
        self.named = named;
        self.homes.remove(&variable);
        body
    }

    fn name(&self, node: Typed<'s>) {
        let rule = node.any_rule();
        let bodies = node.premises().enumerate().filter(|&(position, _)| rule.binds(position));
        for (number, (_, body)) in bodies.enumerate() {
            let kind = body.context().split().and_then(|(formula, _)| names_for(formula));
            if let Some(name) = kind.and_then(|kind| NAMES[kind].get(self.named[kind])) {
                self.kernel.store().name_variable(*node, number, name);
            }
        }
    }
}

fn names_for(formula: Formula<'_>) -> Option<usize> {
    match formula.any_shape() {
        AnyShape::Product(..) => Some(0),
        AnyShape::Sum(..) => Some(1),
        _ => None,
    }
}
