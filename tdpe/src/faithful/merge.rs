//! Undoes a split that changed nothing: `case x of inl y. s[inl y] | inr z. s[inr z]` is `s[x]`.

use std::convert::identity;

use rustc_hash::FxHashMap;
use tdpe_limits::Budget;

use super::skeleton::{Node, Place, Skeleton};
use crate::Error;
use crate::program::Side;

pub(super) enum Merged {
    Done(Place),
    /// Whether the branches are alike depends on this sum, which is not yet split. It may be `true`, like a constant
    /// in the other branch.
    DependsOn(Place),
}

struct Merger<'m, 's> {
    skeleton: &'m mut Skeleton<'s>,
    subject: Place,
    /// `y` and `z`.
    payloads: (Place, Place),
    /// For each variable bound in the left branch, its twin in the right.
    twins: FxHashMap<Place, Place>,
    is_unsplit: &'m dyn Fn(Place) -> bool,
    doubt: Option<Place>,
    budget: &'m Budget,
}

impl Skeleton<'_> {
    /// The split of `subject` into two branches, or what they have in common.
    pub(super) fn split(
        &mut self,
        subject: Place,
        [left, right]: [Place; 2],
        is_unsplit: &dyn Fn(Place) -> bool,
        budget: &Budget,
    ) -> Result<Merged, Error> {
        let (Node::Branch { variable: y, body: one }, Node::Branch { variable: z, body: other }) =
            (self[left], self[right])
        else {
            return Err(Error::Stuck);
        };
        let twins = FxHashMap::default();
        let mut merger = Merger { skeleton: self, subject, payloads: (y, z), twins, is_unsplit, doubt: None, budget };
        Ok(match (merger.merge(one, other)?, merger.doubt) {
            (None, _) => Merged::Done(self.add(Node::Split { subject, left, right })),
            (Some(_), Some(sum)) => Merged::DependsOn(sum),
            (Some(merged), None) => Merged::Done(merged),
        })
    }
}

impl Merger<'_, '_> {
    /// `left` with the subject wherever it has `inl y` and `right` has `inr z`, if they differ nowhere else.
    fn merge(&mut self, left: Place, right: Place) -> Result<Option<Place>, Error> {
        let (skeleton, budget, (y, z)) = (&*self.skeleton, self.budget, self.payloads);
        let (one, other) = (skeleton.bare(left), skeleton.bare(right));
        if let Some(sum) = [one, other].into_iter().find(|&path| one != other && (self.is_unsplit)(path)) {
            self.doubt.get_or_insert(sum);
            return Ok(Some(left));
        }
        match (skeleton[one], skeleton[other]) {
            (Node::Variable { .. } | Node::Continuation(_), _) => {
                Ok((*self.twins.get(&one).unwrap_or(&one) == other).then_some(left))
            }
            (Node::Inject { side: Side::Left, payload: a, .. }, Node::Inject { side: Side::Right, payload: b, .. }) => {
                Ok((skeleton.is(a, y, budget)? && skeleton.is(b, z, budget)?).then_some(self.subject))
            }
            (node, twin) => match (Outline::of(node), Outline::of(twin)) {
                (own, twin) if own.bare == twin.bare => {
                    let Some(parts) = budget.deeper(|| self.merge_parts(own, twin))? else { return Ok(None) };
                    let mut parts = parts.into_iter();
                    let merged = node.map(identity, |part| parts.next().unwrap_or(part));
                    Ok(Some(if merged == node { left } else { self.skeleton.add(merged) }))
                }
                _ => Ok(None),
            },
        }
    }

    fn merge_parts(&mut self, mut own: Outline<'_>, twin: Outline<'_>) -> Result<Option<[Place; 3]>, Error> {
        for (&variable, twin) in own.bound[..own.counts.0].iter().zip(twin.bound) {
            if self.skeleton.formula(variable)? != self.skeleton.formula(twin)? {
                return Ok(None);
            }
            self.twins.insert(variable, twin);
        }
        for (part, twin) in own.parts_mut().iter_mut().zip(twin.parts) {
            let Some(merged) = self.merge(*part, twin)? else { return Ok(None) };
            *part = merged;
        }
        Ok(Some(own.parts))
    }
}

/// A node taken apart.
pub(super) struct Outline<'s> {
    bare: Node<'s>,
    bound: [Place; 2],
    parts: [Place; 3],
    counts: (usize, usize),
}

impl<'s> Outline<'s> {
    pub(super) fn parts_mut(&mut self) -> &mut [Place] {
        &mut self.parts[..self.counts.1]
    }

    pub(super) fn of(node: Node<'s>) -> Self {
        let take = |places: &mut [Place], count: &mut usize, place: Place| {
            *count += 1;
            std::mem::replace(&mut places[*count - 1], place)
        };
        let (mut bound, mut parts, mut counts) = ([Place::default(); 2], [Place::default(); 3], (0, 0));
        let bare =
            node.map(|place| take(&mut bound, &mut counts.0, place), |place| take(&mut parts, &mut counts.1, place));
        Outline { bare, bound, parts, counts }
    }
}
