//! Types with unknowns, and their unification.
//!
//! Unification does not look for cycles, which would make it quadratic. [`Export`] finds them afterwards.

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_limits::{Budget, Exceeded};

use crate::Document;
use crate::reading::name::Symbol;
use crate::reading::source::narrow;
use crate::reading::tree::{Form, TermId, TypeId};
use crate::reading::word::Reading;

/// Schemes can double in size with each definition, so copying them is priced to stop within seconds.
const STEPS_TO_COPY_A_NODE: u64 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Type(u32);

/// Why a type has its outermost connective.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Origin {
    Written(TypeId),
    /// It is the type of this term, or of the definition that the term names.
    Term(TermId),
    /// The rule of this term demands it of a premise.
    Premise(TermId),
    /// It is the type of the continuation that this shift binds.
    Continuation(TermId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Known {
    pub(crate) form: Form<Type>,
    pub(crate) origin: Origin,
}

impl UnifyKey for Type {
    type Value = Option<Known>;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Type(index)
    }

    fn tag() -> &'static str {
        "Type"
    }
}

impl UnifyValue for Known {
    type Error = NoError;

    /// [`Types::unify`] has compared the connectives, and sees to the parts.
    fn unify_values(first: &Self, _: &Self) -> Result<Self, NoError> {
        Ok(*first)
    }
}

/// Types in a table, each after its parts. `None` is an unknown.
pub(crate) type Table = [Option<Form<u32>>];

#[derive(Default)]
pub(crate) struct Types {
    classes: InPlaceUnificationTable<Type>,
    imported: FxHashMap<TypeId, Type>,
    pairs: Vec<[Type; 2]>,
    /// The atoms that the user wrote.
    pub(crate) atoms: FxHashSet<Symbol>,
}

impl Types {
    pub(crate) fn unknown(&mut self) -> Type {
        self.classes.new_key(None)
    }

    pub(crate) fn make(&mut self, form: Form<Type>, origin: Origin) -> Type {
        if let Form::Atom(atom) = form {
            self.atoms.insert(atom);
        }
        self.classes.new_key(Some(Known { form, origin }))
    }

    pub(crate) fn bool(&mut self, origin: Origin) -> Form<Type> {
        let unit = self.make(Form::Unit, origin);
        Form::Sum(unit, unit)
    }

    pub(crate) fn known(&mut self, formula: Type) -> Option<Known> {
        self.classes.probe_value(formula)
    }

    pub(crate) fn root(&mut self, formula: Type) -> Type {
        self.classes.find(formula)
    }

    /// The type that the user wrote, sharing what it shares.
    pub(crate) fn import(
        &mut self,
        document: &Document,
        written: TypeId,
        reading: Reading,
        budget: &Budget,
    ) -> Result<Type, Exceeded> {
        let mut path = vec![written];
        while let Some(&next) = path.last() {
            budget.step()?;
            let form = document.tree.form(next);
            if let Some(part) = form.parts().into_iter().flatten().find(|part| !self.imported.contains_key(part)) {
                path.push(part);
            } else {
                let (form, origin) = (form.map(|part| self.imported[&part]), Origin::Written(next));
                let form = reading.resolve(form, &document.symbols, || self.make(Form::Unit, origin));
                let made = self.make(form, origin);
                self.imported.insert(next, made);
                path.pop();
            }
        }
        Ok(self.imported[&written])
    }

    /// A copy, with new unknowns, of the last type in `scheme`.
    pub(crate) fn instantiate(&mut self, scheme: &Table, origin: Origin, budget: &Budget) -> Result<Type, Exceeded> {
        budget.spend(STEPS_TO_COPY_A_NODE * scheme.len() as u64)?;
        let first = narrow(self.classes.len());
        for entry in scheme {
            match entry {
                Some(form) => self.make(form.map(|part| Type(first + part)), origin),
                None => self.unknown(),
            };
        }
        Ok(Type(narrow(self.classes.len() - 1)))
    }

    /// Makes two types the same, or changes nothing and gives the parts of them that clash.
    pub(crate) fn unify(&mut self, first: Type, second: Type) -> Result<(), [Known; 2]> {
        let snapshot = self.classes.snapshot();
        self.pairs.push([first, second]);
        while let Some(pair) = self.pairs.pop() {
            let [first, second] = pair.map(|formula| self.classes.find(formula));
            if first == second {
                continue;
            }
            if let (Some(left), Some(right)) = (self.known(first), self.known(second)) {
                match (left.form, right.form) {
                    (Form::Sum(a, b), Form::Sum(c, d))
                    | (Form::Arrow(a, b), Form::Arrow(c, d))
                    | (Form::Product(a, b), Form::Product(c, d)) => {
                        self.pairs.extend([[b, d], [a, c]]);
                    }
                    // Equal atoms stay apart, so that each keeps its origin.
                    (left, right) if left == right => continue,
                    _ => {
                        self.pairs.clear();
                        self.classes.rollback_to(snapshot);
                        return Err([left, right]);
                    }
                }
            }
            // What a term was found to have is older than the demand on it, so that origin is kept.
            self.classes.union(second, first);
        }
        self.classes.commit(snapshot);
        Ok(())
    }

    pub(crate) fn has_cycle(&mut self) -> bool {
        let mut export = Export::new(self);
        (0..narrow(self.classes.len())).any(|index| export.add(self, Type(index)).is_none())
    }
}

/// Copies types into a [`Table`], from left to right.
pub(crate) struct Export {
    pub(crate) table: Vec<Option<Form<u32>>>,
    places: Vec<u32>,
    path: Vec<Type>,
}

impl Export {
    const UNSEEN: u32 = u32::MAX;
    const ON_PATH: u32 = u32::MAX - 1;

    pub(crate) fn new(types: &Types) -> Self {
        Export { table: Vec::new(), places: vec![Self::UNSEEN; types.classes.len()], path: Vec::new() }
    }

    /// The place of `formula` in the table, or `None` if it is infinite.
    pub(crate) fn add(&mut self, types: &mut Types, formula: Type) -> Option<u32> {
        let root = types.root(formula);
        if self.places[root.0 as usize] == Self::UNSEEN {
            self.path.push(root);
        }
        while let Some(&next) = self.path.last() {
            self.places[next.0 as usize] = Self::ON_PATH;
            let form = types.known(next).map(|known| known.form.map(|part| types.root(part)));
            let place = |part: Type| self.places[part.0 as usize];
            match form.and_then(Form::parts).into_iter().flatten().find(|&part| place(part) >= Self::ON_PATH) {
                Some(part) if place(part) == Self::ON_PATH => return None,
                Some(part) => self.path.push(part),
                None => {
                    self.table.push(form.map(|form| form.map(place)));
                    self.places[next.0 as usize] = narrow(self.table.len() - 1);
                    self.path.pop();
                }
            }
        }
        Some(self.places[root.0 as usize])
    }
}
