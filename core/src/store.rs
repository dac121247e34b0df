//! The arenas, and the tables that intern formulas and contexts.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;

use rustc_hash::FxHashMap;
use typed_arena::Arena;

use crate::context::ContextNode;
use crate::derivation::{Content, DerivationNode};
use crate::formula::FormulaNode;
use crate::{Answer, AnyShape, AnyStep, Context, Derivation, Formula, Judgment, Step};

/// The owner of formulas, contexts and derivations. The lifetime `'s` names one store, so the compiler rejects
/// a program that mixes handles from two.
pub struct Store<'s> {
    text: Arena<u8>,
    formulas: Arena<FormulaNode<'s>>,
    contexts: Arena<ContextNode<'s>>,
    derivations: Arena<DerivationNode<'s>>,
    derivation_count: Cell<u32>,
    empty: ContextNode<'s>,
    /// Its hash has a random key, so that no input can be made of names that all collide.
    known_atoms: RefCell<HashMap<&'s str, Formula<'s>>>,
    known_formulas: RefCell<FxHashMap<AnyShape<'s>, Formula<'s>>>,
    later_extensions: RefCell<FxHashMap<(Formula<'s>, Context<'s>), Context<'s>>>,
    /// Sorted by binder and number. A binder is named when it is new, so this is nearly always an append.
    variable_names: RefCell<Vec<((usize, usize), &'s str)>>,
}

impl Store<'_> {
    /// Runs `job` with a new store, and then frees all that it holds.
    pub fn with<R>(job: impl for<'s> FnOnce(&'s Store<'s>) -> R) -> R {
        job(&Store {
            text: Arena::new(),
            formulas: Arena::new(),
            contexts: Arena::new(),
            derivations: Arena::new(),
            derivation_count: Cell::new(0),
            empty: ContextNode { newest: None, length: 0, jump: None, first_extension: OnceCell::new() },
            known_atoms: RefCell::default(),
            known_formulas: RefCell::default(),
            later_extensions: RefCell::default(),
            variable_names: RefCell::default(),
        })
    }
}

impl<'s> Store<'s> {
    /// A copy of `text` that lasts as long as the store.
    pub fn text(&'s self, text: &str) -> &'s str {
        self.text.alloc_str(text)
    }

    /// The formula `bot`.
    pub fn bot(&'s self) -> Formula<'s> {
        self.formula(AnyShape::Bot)
    }

    /// The atom with this name. The name `bot` gives [`bot`](Self::bot), since the two would print alike.
    pub fn atom(&'s self, name: &str) -> Formula<'s> {
        let mut known = self.known_atoms.borrow_mut();
        known.get(name).copied().unwrap_or_else(|| {
            let name = self.text(name);
            *known.entry(name).or_insert(if name == "bot" { self.bot() } else { self.allocate(AnyShape::Atom(name)) })
        })
    }

    /// The formula `left + right`.
    pub fn sum(&'s self, left: Formula<'s>, right: Formula<'s>) -> Formula<'s> {
        self.formula(AnyShape::Sum(left, right))
    }

    /// The formula `from -> to`.
    pub fn arrow(&'s self, from: Formula<'s>, to: Formula<'s>) -> Formula<'s> {
        self.formula(AnyShape::Arrow(from, to))
    }

    /// The formula `left * right`.
    pub fn product(&'s self, left: Formula<'s>, right: Formula<'s>) -> Formula<'s> {
        self.formula(AnyShape::Product(left, right))
    }

    /// The formula `unit`.
    pub fn unit(&'s self) -> Formula<'s> {
        self.formula(AnyShape::Unit)
    }

    /// The formula `bool`, which is `unit + unit`.
    pub fn bool(&'s self) -> Formula<'s> {
        self.sum(self.unit(), self.unit())
    }

    /// The formula `nat`.
    pub fn nat(&'s self) -> Formula<'s> {
        self.formula(AnyShape::Nat)
    }

    /// The formula that `answer` names.
    pub fn answer(&'s self, answer: Answer) -> Formula<'s> {
        match answer {
            Answer::Bot => self.bot(),
            Answer::Nat => self.nat(),
        }
    }

    fn formula(&'s self, shape: AnyShape<'s>) -> Formula<'s> {
        *self.known_formulas.borrow_mut().entry(shape).or_insert_with(|| self.allocate(shape))
    }

    fn allocate(&'s self, shape: AnyShape<'s>) -> Formula<'s> {
        Formula(self.formulas.alloc(shape.node()))
    }

    /// The context with no hypotheses.
    pub fn empty(&'s self) -> Context<'s> {
        Context(&self.empty)
    }

    /// `context` with `formula` as its newest hypothesis.
    #[inline]
    pub fn extend(&'s self, context: Context<'s>, formula: Formula<'s>) -> Context<'s> {
        let allocate = || {
            Context(self.contexts.alloc(ContextNode {
                newest: Some((formula, context)),
                length: context.0.length.checked_add(1).expect("a context has fewer than 2^32 hypotheses"),
                jump: Some(context.next_jump()),
                first_extension: OnceCell::new(),
            }))
        };
        match *context.0.first_extension.get_or_init(allocate) {
            first if first.split() == Some((formula, context)) => first,
            _ => *self.later_extensions.borrow_mut().entry((formula, context)).or_insert_with(allocate),
        }
    }

    /// Records a node, without checking it.
    ///
    /// # Panics
    /// At 2³² nodes, which is 160 GiB.
    #[inline(always)]
    pub fn derivation(&'s self, step: Step<Derivation<'s>>, judgment: Judgment<'s>) -> Derivation<'s> {
        self.any_derivation(step.into(), judgment, None)
    }

    /// Records a node of any rule, with the answer type of its control, without checking it.
    #[doc(hidden)]
    #[inline(always)]
    pub fn any_derivation(
        &'s self,
        step: AnyStep<Derivation<'s>>,
        judgment: Judgment<'s>,
        answer: Option<Answer>,
    ) -> Derivation<'s> {
        let Judgment { context, annotation, formula } = judgment;
        let index = self.derivation_count.get();
        self.derivation_count.set(index.checked_add(1).expect("a store holds fewer than 2^32 nodes"));
        let rule = step.rule();
        let node = |content| {
            let node = DerivationNode { rule, content, context, annotation, answer, formula, index };
            Derivation(self.derivations.alloc(node))
        };
        node(match step.slots() {
            [None, ..] => Content::Leaf(step.numeral().unwrap_or(0)),
            [Some(first), Some(second), third @ Some(_)] => {
                Content::Premises(first, Some(node(Content::Premises(second, third))))
            }
            [Some(first), second, _] => Content::Premises(first, second),
        })
    }

    /// Suggests a name for a variable that `binder` binds: number 0, or number 1 for the right branch of a `case`.
    /// Only printers read names, so they have no bearing on what is valid.
    pub fn name_variable(&'s self, binder: Derivation<'s>, number: usize, name: &'s str) {
        let (mut names, key) = (self.variable_names.borrow_mut(), (binder.index(), number));
        if names.last().is_none_or(|&(last, _)| last < key) {
            return names.push((key, name));
        }
        match names.binary_search_by_key(&key, |&(key, _)| key) {
            Ok(position) => names[position].1 = name,
            Err(position) => names.insert(position, (key, name)),
        }
    }

    /// The name given to [`name_variable`](Self::name_variable), if any was.
    pub fn variable_name(&'s self, binder: Derivation<'s>, number: usize) -> Option<&'s str> {
        let names = self.variable_names.borrow();
        Some(names[names.binary_search_by_key(&(binder.index(), number), |&(key, _)| key).ok()?].1)
    }
}
