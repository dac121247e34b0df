//! How the variables of a skeleton are used, which decides where direct style needs a `let` or a `shift`.

use std::ops::Index;

use tdpe_limits::Budget;

use super::skeleton::{Node, Place, Skeleton};
use crate::Error;

/// What is known of one node.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    /// Of a variable, its uses. Of a continuation, those that do not end its own function.
    pub(super) uses: u8,
    /// Of a continuation, whether its function also ends in some other way.
    pub(super) is_abandoned: bool,
    /// Of an answer, whether one of its endings passes a value to a continuation.
    pub(super) throws: bool,
}

pub(super) struct Usages(Vec<Usage>);

impl Usages {
    /// Goes through `body` as the tree that it will be written as.
    pub(super) fn of(
        skeleton: &Skeleton<'_>,
        continuation: Place,
        body: Place,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut usages = Usages(Vec::with_capacity(skeleton.nodes.len()));
        for node in &skeleton.nodes {
            let throws = match *node {
                Node::Let { body, .. } | Node::Branch { body, .. } => usages[body].throws,
                Node::Split { left, right, .. } => usages[left].throws || usages[right].throws,
                _ => matches!(node, Node::Throw { .. }),
            };
            usages.0.push(Usage { throws, ..Usage::default() });
        }
        // Each with the continuation of the function that it ends, if it ends one.
        let mut pending = vec![(body, Some(continuation))];
        while let Some((place, ends)) = pending.pop() {
            budget.step()?;
            match skeleton[place] {
                Node::Let { call, result, body } => {
                    usages.bind(result);
                    pending.push((body, ends));
                    skeleton[call].for_each_part(|part| usages.meet(skeleton, part, &mut pending));
                }
                Node::Split { subject, left, right } => pending.extend([(right, ends), (left, ends), (subject, None)]),
                Node::Branch { variable, body } => {
                    usages.bind(variable);
                    pending.push((body, ends));
                }
                Node::Function { parameter, continuation, body } => {
                    usages.bind(parameter);
                    usages.bind(continuation);
                    pending.push((body, Some(continuation)));
                }
                Node::Throw { continuation, value } if Some(continuation) == ends => pending.push((value, None)),
                node => {
                    ends.into_iter().for_each(|continuation| usages.at(continuation).is_abandoned = true);
                    usages.count(place);
                    node.for_each_part(|part| usages.meet(skeleton, part, &mut pending));
                }
            }
        }
        Ok(usages)
    }

    /// Every copy of a shared answer counts its own variables afresh.
    fn bind(&mut self, variable: Place) {
        *self.at(variable) = Usage::default();
    }

    #[inline(always)]
    fn meet(&mut self, skeleton: &Skeleton<'_>, part: Place, pending: &mut Vec<(Place, Option<Place>)>) {
        if let Node::Variable { .. } = skeleton[part] { self.count(part) } else { pending.push((part, None)) }
    }

    fn count(&mut self, place: Place) {
        self.at(place).uses = self[place].uses.saturating_add(1);
    }

    fn at(&mut self, place: Place) -> &mut Usage {
        &mut self.0[place.0 as usize]
    }
}

impl Index<Place> for Usages {
    type Output = Usage;

    fn index(&self, place: Place) -> &Usage {
        &self.0[place.0 as usize]
    }
}
