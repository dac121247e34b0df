//! Bare terms and types, which closures can own because they borrow from no store.

use std::rc::Rc;

use tdpe_core::{Annotation, AnyRule, AnyStep, Context, DataStep, Rule, Step};

use super::deep::Deep;

/// A context, of which a bare term needs only the length.
pub(crate) type World = u32;

pub(crate) fn world_of(context: Context<'_>) -> World {
    World::try_from(context.len()).expect("a store holds fewer than 2^32 contexts")
}

/// A term without types, which knows the world that it was built in.
///
/// No node is a `wkn`. Used in a world `n` entries longer than its own, a term stands wrapped whole in `n` of them.
/// A numeral is the exception: it is written afresh wherever it is used.
#[derive(Clone)]
pub(crate) struct Term(Rc<Deep<Node>>);

struct Node {
    rule: AnyRule,
    world: World,
    annotation: Annotation,
    premises: [Option<Term>; 3],
    detail: Detail,
}

enum Detail {
    None,
    BindsContinuation,
    Numeral(u64),
    StepType(Type),
}

impl Term {
    pub(crate) fn new(world: World, step: impl Into<AnyStep<Term>>) -> Term {
        let step = step.into();
        match step.numeral() {
            Some(n) => Term::build(0, step, Detail::Numeral(n)),
            None => Term::build(world, step, Detail::None),
        }
    }

    /// The newest variable of `world`.
    pub(crate) fn hyp(world: World) -> Term {
        Term::new(world, Step::Hyp)
    }

    /// A `lam` whose variable is a continuation, and so should be named as one.
    pub(crate) fn continuation_binder(world: World, body: Term) -> Term {
        Term::build(world, Step::Lam(body).into(), Detail::BindsContinuation)
    }

    /// A `natrec`. It keeps the type of its step, which nothing around it decides.
    pub(crate) fn natrec(world: World, [n, z, s]: [Term; 3], step_type: Type) -> Term {
        Term::build(world, DataStep::Natrec(n, z, s).into(), Detail::StepType(step_type))
    }

    fn build(world: World, step: AnyStep<Term>, detail: Detail) -> Term {
        let (rule, mut premises) = (step.rule(), step.premises());
        let premises = [premises.next(), premises.next(), premises.next()];
        let shifts = |premise: &Term| premise.annotation() == Annotation::One;
        let shifts = rule == Rule::Shift || rule != Rule::Reset && premises.iter().flatten().any(shifts);
        let annotation = if shifts { Annotation::One } else { Annotation::Zero };
        Term(Rc::new(Deep::new(Node { rule, world, annotation, premises, detail })))
    }

    pub(crate) fn rule(&self) -> AnyRule {
        self.0.rule
    }

    pub(crate) fn step(&self) -> AnyStep<&Term> {
        self.rule().with(|| self.numeral().unwrap_or_default(), |position| self.premise(position))
    }

    pub(crate) fn world(&self) -> World {
        self.0.world
    }

    /// The least that it can have.
    pub(crate) fn annotation(&self) -> Annotation {
        self.0.annotation
    }

    pub(crate) fn numeral(&self) -> Option<u64> {
        if let Detail::Numeral(n) = self.0.detail { Some(n) } else { None }
    }

    /// `nat -> C -> C`, if this is a `natrec` at `C`.
    pub(crate) fn step_type(&self) -> &Type {
        let Detail::StepType(step_type) = &self.0.detail else { unreachable!("only a natrec is asked") };
        step_type
    }

    pub(crate) fn binds_continuation(&self) -> bool {
        matches!(self.0.detail, Detail::BindsContinuation)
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
        (Rc::strong_count(&self.0) > 1 && self.rule().arity() > 0).then(|| self.address())
    }

    /// Tells this node from every other that is alive.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

/// The left or the right of a sum or a product.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub(crate) fn choose<T>(self, left: T, right: T) -> T {
        match self {
            Side::Left => left,
            Side::Right => right,
        }
    }
}

/// A formula without the names of its atoms, on which reification does not depend.
#[derive(Clone)]
pub(crate) struct Type(Rc<Deep<(Connective, bool)>>);

pub(crate) enum Connective {
    Bot,
    Atom,
    Sum(Type, Type),
    Arrow(Type, Type),
    Product(Type, Type),
    Unit,
    Nat,
}

impl Type {
    pub(crate) fn new(connective: Connective) -> Type {
        let has_constant = match &connective {
            Connective::Unit => true,
            Connective::Sum(a, b) => a.has_constant() || b.has_constant(),
            Connective::Product(a, b) => a.has_constant() && b.has_constant(),
            Connective::Bot | Connective::Atom | Connective::Arrow(..) | Connective::Nat => false,
        };
        Type(Rc::new(Deep::new((connective, has_constant))))
    }

    pub(crate) fn bool() -> Type {
        let unit = Type::new(Connective::Unit);
        Type::new(Connective::Sum(unit.clone(), unit))
    }

    pub(crate) fn connective(&self) -> &Connective {
        &self.0.0
    }

    /// Whether it has a value that is made of `()`, pairs and injections alone.
    pub(crate) fn has_constant(&self) -> bool {
        self.0.1
    }

    /// One side of a sum, an arrow or a product.
    pub(crate) fn operand(&self, side: Side) -> &Type {
        let (Connective::Sum(a, b) | Connective::Arrow(a, b) | Connective::Product(a, b)) = self.connective() else {
            unreachable!("a well-typed term takes no atom apart")
        };
        side.choose(a, b)
    }

    /// The `C` of `nat -> C -> C`.
    pub(crate) fn recursion_result(&self) -> &Type {
        self.operand(Side::Right).operand(Side::Right)
    }

    /// Tells this type from every other that is alive.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}
