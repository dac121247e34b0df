//! Moves the tests of a sum up to its binder, by specialising the answer to each side in turn.

use std::convert::identity;

use rustc_hash::FxHashMap;
use tdpe_core::{AnyShape, Formula};
use tdpe_limits::Budget;

use super::merge::{Merged, Outline};
use super::skeleton::{Node, Place, Skeleton};
use crate::Error;
use crate::program::Side;

struct Specialiser<'h, 's> {
    skeleton: &'h mut Skeleton<'s>,
    subject: Place,
    side: Side,
    /// The subject's value on that side.
    injection: Place,
    done: FxHashMap<Place, Place>,
    is_unsplit: &'h dyn Fn(Place) -> bool,
    doubt: Option<Place>,
    budget: &'h Budget,
}

impl<'s> Skeleton<'s> {
    /// `answer`, which tests `subject` here and there, with one split of it at the top.
    pub(super) fn hoist(
        &mut self,
        subject: Place,
        payloads: [Place; 2],
        answer: Place,
        is_unsplit: &dyn Fn(Place) -> bool,
        budget: &Budget,
    ) -> Result<Merged, Error> {
        let (sum, mut branches) = (self.formula(subject)?, payloads);
        for (side, branch) in [Side::Left, Side::Right].into_iter().zip(&mut branches) {
            let (variable, done) = (*branch, FxHashMap::default());
            let injection = self.injection(side, variable, sum)?;
            let mut specialiser =
                Specialiser { skeleton: self, subject, side, injection, done, is_unsplit, doubt: None, budget };
            let body = specialiser.specialise(answer)?;
            if let Some(sum) = specialiser.doubt {
                return Ok(Merged::DependsOn(sum));
            }
            *branch = self.add(Node::Branch { variable, body });
        }
        self.split(subject, branches, is_unsplit, budget)
    }

    fn injection(&mut self, side: Side, variable: Place, sum: Formula<'s>) -> Result<Place, Error> {
        let is_unit = self.formula(variable)?.any_shape() == AnyShape::Unit;
        let payload = if is_unit { self.add(Node::Unit) } else { variable };
        Ok(self.add(Node::Inject { side, payload, sum }))
    }
}

impl Specialiser<'_, '_> {
    fn specialise(&mut self, place: Place) -> Result<Place, Error> {
        if place == self.subject {
            return Ok(self.injection);
        }
        if place < self.subject || self.is_settled(place) {
            return Ok(place);
        }
        if let Some(&done) = self.done.get(&place) {
            return Ok(done);
        }
        let done = self.budget.deeper(|| self.rebuild(place))?;
        self.done.insert(place, done);
        Ok(done)
    }

    fn is_settled(&self, place: Place) -> bool {
        let is_variable = matches!(self.skeleton[place], Node::Variable { .. } | Node::Continuation(_));
        if is_variable { !(self.is_unsplit)(place) } else { self.skeleton.settled.get(place.0 as usize) == Some(&true) }
    }

    fn rebuild(&mut self, place: Place) -> Result<Place, Error> {
        let (node, budget) = (self.skeleton[place], self.budget);
        if let Node::Split { subject, left, right } = node
            && subject == self.subject
            && let Node::Branch { body, .. } = self.skeleton[self.side.choose(left, right)]
        {
            return self.specialise(body);
        }
        let mut outline = Outline::of(node);
        for part in outline.parts_mut() {
            *part = self.specialise(*part)?;
        }
        let mut parts = outline.parts_mut().iter().copied();
        let changed = node.map(identity, |part| parts.next().unwrap_or(part));
        if changed == node {
            let is_settled = outline.parts_mut().iter().all(|&part| self.is_settled(part));
            self.skeleton.settled.resize(self.skeleton.nodes.len(), false);
            self.skeleton.settled[place.0 as usize] = is_settled && !(self.is_unsplit)(place);
            return Ok(place);
        }
        let skeleton = &mut *self.skeleton;
        Ok(match changed {
            Node::Let { call, result, body } => skeleton.binding(call, result, body, budget)?,
            Node::Function { parameter, continuation, body } => {
                skeleton.function(parameter, continuation, body, budget)?
            }
            Node::Split { subject, left, right } if !(self.is_unsplit)(subject) => {
                match skeleton.split(subject, [left, right], self.is_unsplit, budget)? {
                    Merged::Done(answer) => answer,
                    Merged::DependsOn(sum) => *self.doubt.insert(sum),
                }
            }
            _ => skeleton.add(changed),
        })
    }
}
