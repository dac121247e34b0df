//! Derivations: terms whose every node records its judgment.

use crate::handle::by_identity;
use crate::{Annotation, Context, Formula, Judgment, Rule, Step};

/// A node of a derivation, which may be shared. It is only data: the kernel's `Typed` says that one is valid.
///
/// `==` asks whether two handles are the same node. `Display` writes the paper's de Bruijn notation.
#[derive(Clone, Copy)]
pub struct Derivation<'s>(pub(crate) &'s DerivationNode<'s>);
by_identity!(Derivation);

/// Touching new memory is the main cost of a large normal form, so a `Step` is stored in less room than it takes.
/// A `case` keeps its branches as the premises of a second node, which nothing else sees.
pub(crate) struct DerivationNode<'s> {
    pub(crate) rule: Rule,
    pub(crate) premises: [Option<Derivation<'s>>; 2],
    pub(crate) context: Context<'s>,
    pub(crate) annotation: Annotation,
    pub(crate) formula: Formula<'s>,
    pub(crate) index: u32,
}

impl<'s> Derivation<'s> {
    /// The last rule and its premises.
    #[inline(always)]
    pub fn step(self) -> Step<Derivation<'s>> {
        let premise = |slot: usize| self.premise(slot);
        match self.rule() {
            Rule::Hyp => Step::Hyp,
            Rule::Wkn => Step::Wkn(premise(0)),
            Rule::Inl => Step::Inl(premise(0)),
            Rule::Inr => Step::Inr(premise(0)),
            Rule::Case => Step::Case(premise(0), premise(1).premise(0), premise(1).premise(1)),
            Rule::Lam => Step::Lam(premise(0)),
            Rule::App => Step::App(premise(0), premise(1)),
            Rule::Reset => Step::Reset(premise(0)),
            Rule::Shift => Step::Shift(premise(0)),
        }
    }

    #[inline(always)]
    fn premise(self, slot: usize) -> Derivation<'s> {
        self.0.premises[slot].expect("a node is built from a whole step")
    }

    /// The last rule.
    #[inline]
    pub fn rule(self) -> Rule {
        self.0.rule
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
        match self.step() {
            Step::Wkn(premise) => self.context().len().saturating_sub(premise.context().len()),
            _ => 0,
        }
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
            if let Some(premise) = node.step().premises().find(|premise| !listed[premise.index()]) {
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
