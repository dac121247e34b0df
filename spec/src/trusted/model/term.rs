//! Bare terms and types, which closures can own because they borrow from no store.

use std::rc::Rc;

use tdpe_checker::Typed;
use tdpe_core::{Context, Formula, Rule, Shape, Step};
use tdpe_limits::{Budget, Exceeded};

use super::deep::Deep;
use crate::trusted::basis::Fold;

/// A context, of which a bare term needs only the length.
pub(crate) type World = u32;

pub(crate) fn world_of(context: Context<'_>) -> World {
    World::try_from(context.len()).expect("a store holds fewer than 2^32 contexts")
}

/// A term without types, which knows the world that it was built in.
///
/// No node is a `wkn`. Used in a world `n` entries longer than its own, a term stands wrapped whole in `n` of them.
#[derive(Clone)]
pub(crate) struct Term(Rc<Deep<Node>>);

struct Node {
    rule: Rule,
    world: World,
    premises: [Option<Term>; 3],
    binds_continuation: bool,
}

impl Term {
    pub(crate) fn new(world: World, step: Step<Term>) -> Term {
        Term::build(world, step, false)
    }

    /// A `lam` whose variable is a continuation, and so should be named as one.
    pub(crate) fn continuation_binder(world: World, body: Term) -> Term {
        Term::build(world, Step::Lam(body), true)
    }

    fn build(world: World, step: Step<Term>, binds_continuation: bool) -> Term {
        let (rule, mut premises) = (step.rule(), step.premises());
        let premises = [premises.next(), premises.next(), premises.next()];
        Term(Rc::new(Deep::new(Node { rule, world, premises, binds_continuation })))
    }

    /// The newest variable of `world`.
    pub(crate) fn hyp(world: World) -> Term {
        Term::new(world, Step::Hyp)
    }

    /// `derivation` without its types, and with its sharing.
    pub(crate) fn erase(derivation: Typed<'_>, budget: &Budget) -> Result<Term, Exceeded> {
        Fold::<_, Term>::new().image(derivation, budget, |node, erased| {
            Ok(match node.step().map(|premise| erased[premise].clone()) {
                Step::Wkn(operand) => operand,
                step => Term::new(world_of(node.context()), step),
            })
        })
    }

    pub(crate) fn rule(&self) -> Rule {
        self.0.rule
    }

    pub(crate) fn world(&self) -> World {
        self.0.world
    }

    pub(crate) fn binds_continuation(&self) -> bool {
        self.0.binds_continuation
    }

    pub(crate) fn premises(&self) -> impl Iterator<Item = &Term> {
        self.0.premises.iter().flatten()
    }

    /// The premise at `position`, counted from 0.
    pub(crate) fn premise(&self, position: usize) -> &Term {
        self.0.premises[position].as_ref().expect("a node has the premises of its rule")
    }

    /// The address of a node that a traversal might meet twice, and would be slow to visit again.
    pub(crate) fn shared_address(&self) -> Option<usize> {
        (Rc::strong_count(&self.0) > 1 && self.rule() != Rule::Hyp).then(|| self.address())
    }

    /// Tells this node from every other that is alive.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

/// A formula without the names of its atoms, on which reification does not depend.
#[derive(Clone)]
pub(crate) struct Type(Rc<Deep<Connective>>);

pub(crate) enum Connective {
    Bot,
    Atom,
    Sum(Type, Type),
    Arrow(Type, Type),
}

impl Type {
    pub(crate) fn connective(&self) -> &Connective {
        &self.0
    }

    /// The types of the hypotheses, oldest first, and then that of the conclusion.
    pub(crate) fn of(derivation: Typed<'_>, budget: &Budget) -> Result<(Vec<Type>, Type), Exceeded> {
        let mut known = Fold::<Formula<'_>, Type>::new();
        let mut erase = |formula| {
            budget.step()?;
            known.image(formula, budget, |formula, erased| {
                Ok(Type(Rc::new(Deep::new(match formula.shape() {
                    Shape::Bot => Connective::Bot,
                    Shape::Atom(_) => Connective::Atom,
                    Shape::Sum(a, b) => Connective::Sum(erased[a].clone(), erased[b].clone()),
                    Shape::Arrow(a, b) => Connective::Arrow(erased[a].clone(), erased[b].clone()),
                }))))
            })
        };
        let mut hypotheses = derivation.context().formulas().map(&mut erase).collect::<Result<Vec<_>, Exceeded>>()?;
        hypotheses.reverse();
        Ok((hypotheses, erase(derivation.formula())?))
    }
}
