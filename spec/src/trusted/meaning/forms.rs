//! Canonical forms by value, as trees with one node for each thing that they do.
//!
//! ```text
//! answer  m ::= v | k v | let r = c in m | case x of m | m | absurd x
//! call    c ::= x v | v = v | v <= v | natrec v v v
//! value   v ::= x | \x k. m | inl v | inr v | (v, v) | () | numeral | v + v | v - v | v * v | m
//! ```
//!
//! A variable is named by its level, and a `case` binds nothing: its branches speak of parts of its subject. So moving
//! a `case` renames nothing. Nodes are interned, so two forms are the same tree exactly when they are equal.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use tdpe_core::Operator;
use tdpe_limits::{Budget, Exceeded};

use crate::trusted::model::term::{Connective, Side, Type};

/// The number of hypotheses, parameters, continuations and results that are bound further out.
pub(crate) type Level = u32;

/// A variable, or a component or a payload of a path.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Path(u32);

pub(crate) struct Place {
    /// That of the variable with which the path starts.
    pub(crate) level: Level,
    pub(crate) formula: Type,
    pub(crate) parent: Option<(Path, Side)>,
    pub(crate) is_in_payload: bool,
}

/// Its parts come before it in this order.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Form(pub(crate) u32);

/// A node without its parts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Variable(Path),
    /// Binds its parameter, and at the next level its continuation.
    Function(Path),
    /// `\x k. k (j x)`, for the continuation `j`. Only faithful forms have it.
    Captured(Level),
    Throw(Level),
    /// A call, and what follows with its result bound.
    Let(Path),
    Apply(Path),
    Split(Path),
    Inject(Side),
    Pair,
    Unit,
    Absurd,
    Numeral(u64),
    Operator(Operator),
    /// The path only holds the type of its step.
    Natrec(Path),
}

type Node = (Head, [Form; 3]);
const NO_PART: Form = Form(u32::MAX);

pub(crate) struct Forms<'b> {
    pub(crate) budget: &'b Budget,
    nodes: Vec<Node>,
    known_nodes: FxHashMap<Node, u32>,
    places: Vec<Place>,
    variables: FxHashMap<(Level, usize), u32>,
    children: FxHashMap<(Path, Side), u32>,
    pub(super) bool: Type,
}

impl<'b> Forms<'b> {
    pub(crate) fn new(budget: &'b Budget) -> Self {
        let (known_nodes, variables, children) = Default::default();
        Forms { budget, nodes: Vec::new(), known_nodes, places: Vec::new(), variables, children, bool: Type::bool() }
    }

    pub(crate) fn make(&mut self, head: Head, parts: &[Form]) -> Form {
        let node = (head, [0, 1, 2].map(|position| parts.get(position).copied().unwrap_or(NO_PART)));
        Form(intern(&mut self.known_nodes, node, &mut self.nodes, node))
    }

    /// `form` with these parts for its own.
    pub(crate) fn remake(&mut self, form: Form, parts: &[Form]) -> Form {
        if self.parts(form).eq(parts.iter().copied()) { form } else { self.make(self.head(form), parts) }
    }

    pub(crate) fn head(&self, form: Form) -> Head {
        self.nodes[form.0 as usize].0
    }

    pub(crate) fn parts(&self, form: Form) -> impl Iterator<Item = Form> + use<> {
        self.nodes[form.0 as usize].1.into_iter().take_while(|&part| part != NO_PART)
    }

    pub(crate) fn part(&self, form: Form, position: usize) -> Form {
        self.nodes[form.0 as usize].1[position]
    }

    /// The path of a variable. Its type is known by its address, so all must come from one eraser.
    pub(crate) fn variable(&mut self, level: Level, formula: &Type) -> Path {
        let place = Place { level, formula: formula.clone(), parent: None, is_in_payload: false };
        Path(intern(&mut self.variables, (level, formula.address()), &mut self.places, place))
    }

    /// A component of a product, or a payload of a sum.
    pub(crate) fn child(&mut self, parent: Path, side: Side) -> Path {
        let Place { level, ref formula, is_in_payload, .. } = *self.place(parent);
        let is_in_payload = is_in_payload || matches!(formula.connective(), Connective::Sum(..));
        let place =
            Place { level, formula: formula.operand(side).clone(), parent: Some((parent, side)), is_in_payload };
        Path(intern(&mut self.children, (parent, side), &mut self.places, place))
    }

    pub(crate) fn place(&self, path: Path) -> &Place {
        &self.places[path.0 as usize]
    }

    /// The value `x`. One of type `unit` is always written `()`, and one of a product type as a pair.
    pub(crate) fn value(&mut self, x: Path) -> Result<Form, Exceeded> {
        self.budget.deeper(|| match self.place(x).formula.connective() {
            Connective::Unit => Ok(self.make(Head::Unit, &[])),
            Connective::Product(..) => {
                let components = [self.child_value(x, Side::Left)?, self.child_value(x, Side::Right)?];
                Ok(self.make(Head::Pair, &components))
            }
            Connective::Bot | Connective::Atom | Connective::Nat | Connective::Sum(..) | Connective::Arrow(..) => {
                Ok(self.make(Head::Variable(x), &[]))
            }
        })
    }

    fn child_value(&mut self, parent: Path, side: Side) -> Result<Form, Exceeded> {
        let child = self.child(parent, side);
        self.value(child)
    }

    /// What the sum `x` is in one branch of its split.
    pub(crate) fn injection(&mut self, x: Path, side: Side) -> Result<Form, Exceeded> {
        let payload = self.child_value(x, side)?;
        Ok(self.make(Head::Inject(side), &[payload]))
    }

    /// `\x k. let r = f x in k r`, with `x` at `level`.
    pub(crate) fn abstraction(&mut self, f: Path, level: Level) -> Result<Form, Exceeded> {
        let arrow = self.place(f).formula.clone();
        let (x, r) =
            (self.variable(level, arrow.operand(Side::Left)), self.variable(level + 2, arrow.operand(Side::Right)));
        let (argument, result) = (self.value(x)?, self.value(r)?);
        let parts = [self.make(Head::Apply(f), &[argument]), self.make(Head::Throw(level + 1), &[result])];
        let body = self.make(Head::Let(r), &parts);
        Ok(self.make(Head::Function(x), &[body]))
    }
}

/// The position in `entries` that `key` stands for. A new key gets `entry`.
fn intern<K: Eq + Hash, T>(known: &mut FxHashMap<K, u32>, key: K, entries: &mut Vec<T>, entry: T) -> u32 {
    *known.entry(key).or_insert_with(|| {
        entries.push(entry);
        u32::try_from(entries.len()).expect("memory ends before 2^32 entries") - 1
    })
}
