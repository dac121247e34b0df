//! Terms as the author's Coq development prints them.

use tdpe_core::Derivation;
use tdpe_limits::Exceeded;

use super::concrete::Syntax;
use super::layout::{Layer, Scribe, lay_out};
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
    type Node = Derivation<'s>;
    type Error = Exceeded;

    fn open(&mut self, (term, weakenings): Self::Term) -> Result<Layer<Self::Term, Self::Node>, Exceeded> {
        self.text.budget.poll()?;
        let next = |premise: Derivation<'s>| {
            if weakenings > 1 { (term, weakenings - 1) } else { (premise, premise.weakenings()) }
        };
        Ok(Layer::new(Syntax::prefixed(term.any_rule()), term.premises().map(next), term))
    }

    fn text(&mut self, text: &'static str) -> Result<(), Exceeded> {
        self.text.push(text)
    }

    fn name(&mut self, node: Derivation<'s>) -> Result<(), Exceeded> {
        match node.any_rule().paper() {
            Some(rule) => self.text.push(upstream_name(rule)),
            None => self.text.push_name(node),
        }
    }
}
