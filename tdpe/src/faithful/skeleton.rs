//! The canonical form by value, as a tree with one node for each thing that it does.
//!
//! ```text
//! path    x ::= variable | fst x | snd x
//! value   v ::= x | m | inl v | inr v | (v, v) | () | numeral | v + v | v - v | v * v | \x k. s
//! answer  m ::= v | k v | absurd x | let r = c in s
//! call    c ::= x v | v = v | v <= v | natrec v v v
//! split   s ::= m | case x of inl y. s | inr z. s
//! ```
//!
//! An answer that is used twice is stored once, and one that is rebuilt keeps its variables. So two binders
//! may bind one variable.

use std::convert::identity;
use std::ops::{Index, IndexMut};

use tdpe_core::{Formula, Operator};

use crate::Error;
use crate::machine::Binder;
use crate::program::{Name, Side, narrow};

/// The position of a [`Node`]. A node comes after its parts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Hash)]
pub(crate) struct Place(pub(super) u32);

impl Place {
    #[inline(always)]
    pub(super) fn binder(self) -> Binder {
        Binder::new(self.0)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Node<'s> {
    /// Its binder and its uses all point here.
    Variable {
        formula: Formula<'s>,
        name: Option<Name>,
    },
    /// A variable for a continuation that takes a value of this type.
    Continuation(Formula<'s>),
    Project {
        side: Side,
        pair: Place,
        formula: Formula<'s>,
    },
    /// A path or a continuation that was written out. If it is a function, `parameter` was the name of its parameter.
    Contracted {
        path: Place,
        parameter: Option<Name>,
    },
    Inject {
        side: Side,
        payload: Place,
        sum: Formula<'s>,
    },
    Pair(Place, Place),
    Unit,
    Numeral(u64),
    /// A value, or a call if it compares.
    Operator(Operator, Place, Place),
    Function {
        parameter: Place,
        continuation: Place,
        body: Place,
    },
    Throw {
        continuation: Place,
        value: Place,
    },
    Absurd(Place),
    Let {
        call: Place,
        result: Place,
        body: Place,
    },
    Apply(Place, Place),
    Natrec(Place, Place, Place),
    Split {
        subject: Place,
        left: Place,
        right: Place,
    },
    Branch {
        variable: Place,
        body: Place,
    },
}

impl Node<'_> {
    /// The same node with each variable that it binds replaced, and then each part, in the order of their evaluation.
    #[inline(always)]
    pub(super) fn map(self, mut bound: impl FnMut(Place) -> Place, mut part: impl FnMut(Place) -> Place) -> Self {
        match self {
            Node::Variable { .. } | Node::Continuation(_) | Node::Unit | Node::Numeral(_) => self,
            Node::Project { side, pair, formula } => Node::Project { side, pair: part(pair), formula },
            Node::Contracted { path, parameter } => Node::Contracted { path: part(path), parameter },
            Node::Inject { side, payload, sum } => Node::Inject { side, payload: part(payload), sum },
            Node::Pair(first, second) => Node::Pair(part(first), part(second)),
            Node::Operator(operator, left, right) => Node::Operator(operator, part(left), part(right)),
            Node::Function { parameter, continuation, body } => {
                Node::Function { parameter: bound(parameter), continuation: bound(continuation), body: part(body) }
            }
            Node::Throw { continuation, value } => Node::Throw { continuation: part(continuation), value: part(value) },
            Node::Absurd(proof) => Node::Absurd(part(proof)),
            Node::Let { result, call, body } => Node::Let { result: bound(result), call: part(call), body: part(body) },
            Node::Apply(function, argument) => Node::Apply(part(function), part(argument)),
            Node::Natrec(count, zero, step) => Node::Natrec(part(count), part(zero), part(step)),
            Node::Split { subject, left, right } => {
                Node::Split { subject: part(subject), left: part(left), right: part(right) }
            }
            Node::Branch { variable, body } => Node::Branch { variable: bound(variable), body: part(body) },
        }
    }

    #[inline(always)]
    pub(super) fn for_each_part(self, mut visit: impl FnMut(Place)) {
        self.map(
            identity,
            #[inline(always)]
            |part| {
                visit(part);
                part
            },
        );
    }
}

pub(super) struct Skeleton<'s> {
    pub(super) nodes: Vec<Node<'s>>,
    /// Nodes that were found to mention no unsplit sum, so that hoisting passes over them.
    pub(super) settled: Vec<bool>,
}

impl<'s> Skeleton<'s> {
    /// Place 0 is taken, so that the place of a variable can serve as its `Binder`.
    pub(super) fn new() -> Self {
        Skeleton { nodes: vec![Node::Unit], settled: Vec::new() }
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.nodes.truncate(length);
        self.settled.truncate(length);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, node: Node<'s>) -> Place {
        let place = Place(narrow(self.nodes.len()));
        self.nodes.push(node);
        place
    }

    #[inline(always)]
    pub(super) fn variable(&mut self, formula: Formula<'s>) -> Place {
        self.add(Node::Variable { formula, name: None })
    }

    /// The type of a path, or of what a continuation takes.
    #[inline(always)]
    pub(super) fn formula(&self, place: Place) -> Result<Formula<'s>, Error> {
        match self[place] {
            Node::Variable { formula, .. } | Node::Project { formula, .. } | Node::Continuation(formula) => Ok(formula),
            _ => Err(Error::Stuck),
        }
    }

    pub(super) fn name(&self, place: Place) -> Option<Name> {
        if let Node::Variable { name, .. } = self[place] { name } else { None }
    }

    /// What was contracted to give `place`, or else `place`.
    #[inline(always)]
    pub(super) fn bare(&self, place: Place) -> Place {
        if let Node::Contracted { path, .. } = self[place] { path } else { place }
    }
}

impl<'s> Index<Place> for Skeleton<'s> {
    type Output = Node<'s>;

    #[inline(always)]
    fn index(&self, place: Place) -> &Node<'s> {
        &self.nodes[place.0 as usize]
    }
}

impl<'s> IndexMut<Place> for Skeleton<'s> {
    #[inline(always)]
    fn index_mut(&mut self, place: Place) -> &mut Node<'s> {
        &mut self.nodes[place.0 as usize]
    }
}

#[test]
fn a_node_takes_two_words() {
    assert!(size_of::<Node<'_>>() <= 16);
}
