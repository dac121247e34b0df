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
        for &node in &skeleton.nodes {
            let throws = match node {
                Node::Let { body, .. } | Node::Branch { body, .. } => usages[body].throws,
                Node::Split { left, right, .. } => usages[left].throws || usages[right].throws,
                _ => matches!(node, Node::Throw { .. }),
            };
            usages.0.push(Usage { throws, ..Usage::default() });
        }
        // Each with the continuation of the function that it ends, if it ends one.
        let mut pending = vec![(body, Some(continuation))];
        while let Some((place, ends)) = pending.pop() {
            budget.poll()?;
            let node = skeleton[place];
            // Every copy of a shared answer counts its own variables afresh.
            node.bound().for_each(|variable| *usages.at(variable) = Usage::default());
            match node {
                Node::Let { call, body, .. } => pending.extend([(body, ends), (call, None)]),
                Node::Split { subject, left, right } => pending.extend([(right, ends), (left, ends), (subject, None)]),
                Node::Branch { body, .. } => pending.push((body, ends)),
                Node::Throw { continuation, value } if Some(continuation) == ends => pending.push((value, None)),
                _ => {
                    ends.into_iter().for_each(|continuation| usages.at(continuation).is_abandoned = true);
                    usages.at(place).uses = usages[place].uses.saturating_add(1);
                    let ends = if let Node::Function { continuation, .. } = node { Some(continuation) } else { None };
                    pending.extend(node.parts().map(|part| (part, ends)));
                    budget.step()?;
                }
            }
        }
        Ok(usages)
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
