//! Terms as the author's Coq development prints them.

use tdpe_core::Derivation;
use tdpe_limits::Exceeded;

use super::concrete::Syntax;
use super::layout::{Scribe, lay_out};
use super::named::premise;
use super::text::{Text, unfolded_size};
use crate::reading::parser::upstream_name;
use crate::reading::signs::ASCII;

pub(super) fn write(text: &mut Text<'_>, term: Derivation<'_>) -> Result<(), Exceeded> {
    let size = |node: Derivation<'_>| (4 * node.weakenings() as u64).saturating_sub(3).max(1);
    text.expect(unfolded_size(term, size))?;
    lay_out(&mut Upstream { text, store: std::marker::PhantomData }, (term, term.weakenings()), &ASCII)
}

struct Upstream<'t, 'b, 's> {
    text: &'t mut Text<'b>,
    store: std::marker::PhantomData<Derivation<'s>>,
}

impl<'s> Scribe for Upstream<'_, '_, 's> {
    /// A run of weakenings is one node, so this has the number that are left to write.
    type Term = (Derivation<'s>, usize);
    type Node = Self::Term;
    type Error = Exceeded;

    #[inline(always)]
    fn open(&mut self, term: Self::Term) -> Result<(Syntax, Self::Node), Exceeded> {
        self.text.budget.poll().map(|()| (Syntax::prefixed(term.0.any_rule()), term))
    }

    #[inline(always)]
    fn premise(&self, (node, weakenings): Self::Node, position: usize) -> Self::Term {
        let premise = premise(node, position);
        if weakenings > 1 { (node, weakenings - 1) } else { (premise, premise.weakenings()) }
    }

    #[inline]
    fn text(&mut self, text: &'static str) -> Result<(), Exceeded> {
        self.text.push(text)
    }

    fn name(&mut self, (node, _): Self::Node) -> Result<(), Exceeded> {
        match node.any_rule().paper() {
            Some(rule) => self.text.push(upstream_name(rule)),
            None => self.text.push_name(node),
        }
    }
}
