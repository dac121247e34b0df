//! Terms without their names or types, so that two lines can be compared even if neither types.

use tdpe_core::{Annotation, AnyRule, AnyStep, Rule, Step};
use tdpe_limits::{Budget, Exceeded};

use crate::Document;
use crate::reading::name::Symbol;
use crate::reading::source::narrow;
use crate::reading::tree::{self, Query, TermId};

/// Uses of definitions can double with each one, so they are priced to stop within seconds.
const STEPS_TO_EXPAND: u64 = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Head {
    /// Any rule but `hyp`, with its number if it is a numeral.
    Rule(AnyRule, Option<u64>),
    /// A variable, with the number of older ones. Going under a binder does not change that number.
    Variable(u32),
    /// A name that nothing binds, or a `hyp` with no hypothesis left.
    Unbound(Option<Symbol>),
}

impl Head {
    pub(super) fn rule(self) -> AnyRule {
        if let Head::Rule(rule, _) = self { rule } else { Rule::Hyp.into() }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) head: Head,
    pub(super) id: TermId,
}

#[derive(Clone)]
pub(super) struct Term {
    /// In prefix order, with definitions expanded.
    pub(super) nodes: Vec<Node>,
    /// Whether it is in de Bruijn notation, which shows where each weakening is.
    pub(super) is_nameless: bool,
    /// Whether it states types inside, or may do so through a definition.
    pub(super) states_types: bool,
    pub(super) least_annotation: Annotation,
}

/// What is in scope at a subterm.
#[derive(Clone, Copy)]
struct Place {
    /// The number of variables, counting those that a `wkn` has hidden.
    length: u32,
    /// The newest variable that is not hidden.
    newest: Option<u32>,
    is_under_reset: bool,
    is_in_definition: bool,
}

impl Term {
    pub(super) fn new(document: &Document, query: &Query, budget: &Budget) -> Result<Term, Exceeded> {
        let length = narrow(document.tree.context(query).count());
        let mut term =
            Term { nodes: Vec::new(), is_nameless: false, states_types: false, least_annotation: Annotation::Zero };
        // For each variable in scope, the newest that was not hidden where it was bound.
        let mut older: Vec<Option<u32>> = (0..length).map(|level| level.checked_sub(1)).collect();
        let root = Place { length, newest: length.checked_sub(1), is_under_reset: false, is_in_definition: false };
        let mut pending = vec![(query.left, root, false)];
        while let Some((id, mut place, binds)) = pending.pop() {
            budget.step()?;
            if binds {
                older.truncate(place.length as usize);
                older.push(place.newest.replace(place.length));
                place.length += 1;
            }
            let head = match document.tree.term(id) {
                tree::Term::Variable(newer) => Head::Variable(place.length - 1 - newer),
                tree::Term::Assumed(level) => Head::Variable(level),
                tree::Term::Unbound(name) => Head::Unbound(Some(name)),
                tree::Term::Ascribed(inner, _) | tree::Term::Annotated(inner, _) => {
                    term.states_types = true;
                    pending.push((inner, place, false));
                    continue;
                }
                tree::Term::Defined(number) => {
                    budget.spend(STEPS_TO_EXPAND)?;
                    term.states_types = true;
                    let body = document.definitions[number as usize].query.left;
                    pending.push((body, Place { is_in_definition: true, ..place }, false));
                    continue;
                }
                tree::Term::Step(AnyStep::Paper(Step::Hyp), _) => {
                    term.is_nameless |= !place.is_in_definition;
                    place.newest.map_or(Head::Unbound(None), Head::Variable)
                }
                tree::Term::Step(step, _) => {
                    let rule = step.rule();
                    match rule.paper() {
                        Some(Rule::Wkn) => place.newest = place.newest.and_then(|level| older[level as usize]),
                        Some(Rule::Reset) => place.is_under_reset = true,
                        Some(Rule::Shift) if !place.is_under_reset => term.least_annotation = Annotation::One,
                        _ => {}
                    }
                    let numbered = (0..rule.arity()).rev().zip(step.premises().rev());
                    pending.extend(numbered.map(|(number, premise)| (premise, place, rule.binds(number))));
                    if rule == Rule::Wkn && place.is_in_definition {
                        continue;
                    }
                    Head::Rule(rule, step.numeral())
                }
            };
            term.nodes.push(Node { head, id });
        }
        Ok(term)
    }

    /// Moves it to a context of `length` hypotheses, in which those that it had are at `levels`.
    pub(super) fn move_to(&mut self, levels: &[u32], length: usize) {
        for node in &mut self.nodes {
            if let Head::Variable(level) = &mut node.head {
                *level = levels
                    .get(*level as usize)
                    .copied()
                    .unwrap_or_else(|| *level - narrow(levels.len()) + narrow(length));
            }
        }
    }

    pub(super) fn head(&self) -> Head {
        self.nodes[0].head
    }

    /// The subterms under the outermost rule.
    pub(super) fn operands(&self) -> impl Iterator<Item = &[Node]> {
        let mut owed = 1;
        self.nodes[1..].split_inclusive(move |node| {
            owed = owed + node.head.rule().arity() - 1;
            let is_last = owed == 0;
            owed = owed.max(1);
            is_last
        })
    }
}

/// Whether two terms are the same. Weakenings count only if `is_exact`.
pub(super) fn same(left: impl Iterator<Item = Head>, right: &[Node], is_exact: bool) -> bool {
    let counts = |head: &Head| is_exact || head.rule() != Rule::Wkn;
    left.filter(counts).eq(heads(right).filter(counts))
}

pub(super) fn heads(nodes: &[Node]) -> impl Iterator<Item = Head> {
    nodes.iter().map(|node| node.head)
}
