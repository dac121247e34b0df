//! From the paper's rules to the textbook's. The derivation stays the same, and less of it is drawn.

use tdpe_core::{Annotation, Rule};

use crate::picture::draft::nodes::{Draft, Node};
use crate::picture::tree::Mark;

impl Draft<'_, '_> {
    /// Draws no `wkn`, so that what stands above one has the context of what stands below it. Nor are the `()` under
    /// `true` and `false` drawn, or the hypotheses that an `if` leaves unused.
    pub(super) fn hide_weakenings(&mut self) {
        for place in 0..self.nodes.len() {
            let node = &self.nodes[place];
            let Some(rule) = node.step.map(|step| step.rule()) else { continue };
            let (scope, origin, is_boolean) = (node.scope, node.origin, node.is_boolean);
            let conclusion = if rule == Rule::Wkn { self.nodes[place].conclusion.take() } else { None };
            for (position, premise) in self.nodes[place].premises().enumerate() {
                let premise = &mut self.nodes[premise];
                if premise.is(Rule::Hyp) && premise.word.is_none() {
                    premise.word = Some(self.scopes.name(premise.scope).to_owned());
                }
                match premise.scope {
                    Some(bound) if rule.binds(position) && !is_boolean => self.scopes.hypotheses[bound].older = scope,
                    _ => premise.scope = scope,
                }
                if rule == Rule::Wkn {
                    (premise.conclusion, premise.origin) =
                        (premise.conclusion.or(conclusion), premise.origin.or(origin));
                } else if is_boolean && rule != Rule::Case {
                    premise.conclusion = None;
                }
            }
        }
    }

    /// Whether it uses control, or an open goal may.
    pub(super) fn has_control(&self) -> bool {
        let may_shift = |node: &Node<'_>| {
            let is_at_one = node.conclusion.is_some_and(|own| own.annotation == Annotation::One);
            is_at_one && node.conclusion.is_some_and(|own| matches!(own.mark, Mark::Open | Mark::Defined))
        };
        self.nodes.iter().any(|node| node.is(Rule::Reset) || node.is(Rule::Shift) || may_shift(node))
    }
}
