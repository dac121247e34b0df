//! Derivations: terms whose every node records its judgment.

use crate::handle::by_identity;
use crate::{Annotation, Answer, AnyRule, AnyStep, Context, Formula, Judgment, Rule, Step};

/// A node of a derivation, which may be shared. It is only data: the kernel's `Typed` says that one is valid.
///
/// `==` asks whether two handles are the same node. `Display` writes the paper's de Bruijn notation.
#[derive(Clone, Copy)]
pub struct Derivation<'s>(pub(crate) &'s DerivationNode<'s>);
by_identity!(Derivation);

/// Touching new memory is the main cost of a large normal form, so a `Step` is stored in less room than it takes.
pub(crate) struct DerivationNode<'s> {
    pub(crate) rule: AnyRule,
    pub(crate) content: Content<'s>,
    pub(crate) answer: Option<Answer>,
    pub(crate) context: Context<'s>,
    pub(crate) annotation: Annotation,
    pub(crate) formula: Formula<'s>,
    pub(crate) index: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Content<'s> {
    /// With the number, if the rule is `numeral`.
    Leaf(u64),
    /// A rule with three premises keeps the last two in a second node, which nothing else sees.
    Premises(Derivation<'s>, Option<Derivation<'s>>),
}

impl<'s> Derivation<'s> {
    /// The last rule and its premises, if it is the paper's.
    ///
    /// # Panics
    /// At any other rule. Use [`any_rule`](Self::any_rule) and [`premises`](Self::premises) where those may occur.
    #[inline(always)]
    pub fn step(self) -> Step<Derivation<'s>> {
        match self.any_step() {
            AnyStep::Paper(step) => step,
            AnyStep::Data(_) => panic!("not one of the paper's rules"),
        }
    }

    /// The last rule, if it is the paper's.
    ///
    /// # Panics
    /// At any other rule. Use [`any_rule`](Self::any_rule) where those may occur.
    #[inline]
    pub fn rule(self) -> Rule {
        self.any_rule().paper().expect("not one of the paper's rules")
    }

    /// The last rule and its premises.
    #[doc(hidden)]
    #[inline(always)]
    pub fn any_step(self) -> AnyStep<Derivation<'s>> {
        self.any_rule().with(
            || self.numeral().unwrap_or(0),
            #[inline(always)]
            |position| self.premise(position),
        )
    }

    /// The last rule.
    #[inline]
    pub fn any_rule(self) -> AnyRule {
        self.0.rule
    }

    /// The premises of the last rule, from left to right.
    #[inline]
    pub fn premises(self) -> impl DoubleEndedIterator<Item = Derivation<'s>> + ExactSizeIterator {
        (0..self.any_rule().arity()).map(move |position| self.premise(position))
    }

    #[inline(always)]
    fn premise(self, position: usize) -> Derivation<'s> {
        match position {
            1.. if self.any_rule().arity() == 3 => self.slot(1).slot(position - 1),
            _ => self.slot(position),
        }
    }

    #[inline(always)]
    fn slot(self, slot: usize) -> Derivation<'s> {
        match (self.0.content, slot) {
            (Content::Premises(premise, _), 0) | (Content::Premises(_, Some(premise)), 1) => premise,
            _ => unreachable!("a node is built from a whole step"),
        }
    }

    /// The number, if this is a numeral.
    #[inline]
    pub fn numeral(self) -> Option<u64> {
        match self.0.content {
            Content::Leaf(n) if self.any_rule() == AnyRule::Numeral => Some(n),
            _ => None,
        }
    }

    /// The type of the bodies of its resets and shifts, if it has any.
    #[inline]
    pub fn answer(self) -> Option<Answer> {
        self.0.answer
    }

    /// The hypotheses.
    #[inline]
    pub fn context(self) -> Context<'s> {
        self.0.context
    }

    /// The least annotation at which the derivation holds, so that using it at 1 copies nothing.
    #[inline]
    pub fn annotation(self) -> Annotation {
        self.0.annotation
    }

    /// The type.
    #[inline]
    pub fn formula(self) -> Formula<'s> {
        self.0.formula
    }

    /// The conclusion, at the least annotation.
    pub fn judgment(self) -> Judgment<'s> {
        Judgment { context: self.context(), annotation: self.annotation(), formula: self.formula() }
    }

    /// How many of the paper's `wkn`s this node stands for: none unless its rule is `wkn`.
    #[inline(always)]
    pub fn weakenings(self) -> usize {
        if self.any_rule() == Rule::Wkn { self.context().len().saturating_sub(self.slot(0).context().len()) } else { 0 }
    }

    /// A number for side tables. Nodes are numbered from 0 as they are made, so premises have smaller numbers.
    #[inline]
    pub fn index(self) -> usize {
        self.0.index as usize
    }

    /// Every node once, however often it is shared, with premises before conclusions and this node last.
    pub fn nodes(self) -> Vec<Derivation<'s>> {
        let mut listed = vec![false; self.index() + 1];
        let (mut nodes, mut path) = (Vec::new(), vec![self]);
        while let Some(&node) = path.last() {
            if let Some(premise) = node.any_step().premises().find(|premise| !listed[premise.index()]) {
                path.push(premise);
            } else {
                listed[node.index()] = true;
                nodes.extend(path.pop());
            }
        }
        nodes
    }
}

#[test]
fn a_node_takes_five_words() {
    assert!(size_of::<DerivationNode<'_>>() <= 40);
}
