//! Variables of a sum type.
//!
//! The canonical form splits each where it is bound, and then merges the branches if they are alike. They are unless
//! something looks at the sum. So it stays unknown until then, and only then is the run taken back to its binder.
//!
//! That tries every setting of the sums that are looked at newest first. So when there are many, a sum is instead
//! tested where it is looked at, and its tests are hoisted at the end. The form is the same, but a variable that two
//! branches name differently keeps only the first name.

use rustc_hash::FxHashMap;
use tdpe_core::{Answer, AnyShape};

use super::merge::Merged;
use super::skeleton::{Node, Place};
use super::{Machine, State, Then};
use crate::Error;
use crate::machine::{Address, Binder, Kind, Next, Residual};
use crate::program::Side;
use crate::trace::{Event, Observer};

/// With more unsplit sums than this, they are tested in place.
const FEW: usize = 12;

#[derive(Default)]
pub(super) struct Sums {
    /// Those in scope that are not split, oldest first, and the position of each.
    unsplit: Vec<Unsplit>,
    positions: FxHashMap<Place, usize>,
    /// For each sum in the order of binding, whether it was looked at. The entries from `bound` on are of runs that
    /// were given up, and foretell this one, so that it need not be given up for the same sums again. A wrong entry
    /// costs only time.
    was_looked_at: Vec<bool>,
    bound: usize,
}

#[derive(Clone, Copy)]
struct Unsplit {
    subject: Place,
    binder: Binder,
    /// How many nodes there were, and how many sums had been bound, before it.
    nodes: usize,
    bound: usize,
    /// The variables for tests in place, whether there has been one, and the side that is taken under it.
    payloads: [Place; 2],
    is_tested: bool,
    side: Option<Side>,
}

impl Sums {
    fn push(&mut self, sum: Unsplit) {
        self.positions.insert(sum.subject, self.unsplit.len());
        self.unsplit.push(sum);
    }

    fn pop(&mut self) -> Result<Unsplit, Error> {
        self.unsplit.pop().inspect(|sum| _ = self.positions.remove(&sum.subject)).ok_or(Error::Stuck)
    }

    fn is_unsplit(&self, path: Place) -> bool {
        self.positions.contains_key(&path)
    }

    fn get(&mut self, subject: Place) -> Result<&mut Unsplit, Error> {
        self.positions.get(&subject).map(|&position| &mut self.unsplit[position]).ok_or(Error::Stuck)
    }
}

impl<'s, O: Observer<'s>> Machine<'_, 's, O> {
    /// Gives the variable of the left branch, if `subject` is split at once.
    pub(super) fn bind_sum(&mut self, subject: Place, binder: Binder) -> Result<Option<Place>, Error> {
        let (frames, sums) = (self.control.capture(&mut self.heap), &mut self.model.sums);
        let bound = sums.bound;
        sums.bound += 1;
        if bound == sums.was_looked_at.len() {
            sums.was_looked_at.push(false);
        }
        if sums.was_looked_at[bound] {
            return self.left_branch(subject, frames, binder).map(Some);
        }
        let (nodes, payloads) = (self.model.skeleton.nodes.len(), [Side::Left, Side::Right]);
        let [left, right] = payloads.map(|side| self.side_variable(subject, side));
        let unsplit =
            Unsplit { subject, binder, nodes, bound, payloads: [left?, right?], is_tested: false, side: None };
        self.model.sums.push(unsplit);
        self.push_then(Then::Unsplit { frames, base: self.control.base() });
        self.control.reinstate(frames);
        Ok(None)
    }

    /// Ends the scope of the newest unsplit sum.
    pub(super) fn leave_unsplit(&mut self, answer: Place) -> Next {
        let State { skeleton, sums } = &mut self.model;
        let Unsplit { subject, payloads, is_tested, .. } = sums.pop()?;
        if !is_tested {
            return Ok(self.conclude(answer));
        }
        let merged = skeleton.hoist(subject, payloads, answer, &|path| sums.is_unsplit(path), self.job.budget)?;
        self.go_on_with(merged)
    }

    /// Passes each side of `subject` that is still possible to the continuation.
    pub(super) fn test(&mut self, subject: Place) -> Next {
        let sum = *self.model.sums.get(subject)?;
        if let Some(side) = sum.side {
            return self.take_side(subject, side);
        }
        let is_flat = |&payload: &Place| {
            let formula = self.model.skeleton.formula(payload);
            formula.is_ok_and(|formula| !matches!(formula.any_shape(), AnyShape::Sum(..) | AnyShape::Product(..)))
        };
        let unsplit = &self.model.sums.unsplit;
        let is_in_order = unsplit[0].subject == subject && unsplit.iter().all(|sum| !sum.is_tested);
        // A number that leaves a reset has to be known, if it can be.
        let gives_number = self.is_in_reset() && self.job.input.answer() != Answer::Bot;
        if unsplit.len() <= FEW || is_in_order || gives_number || !sum.payloads.iter().all(is_flat) {
            return self.look_at(subject);
        }
        let frames = self.control.capture(&mut self.heap);
        self.push_then(Then::OtherSide { subject, frames });
        self.control.reinstate(frames);
        self.take_side(subject, Side::Left)
    }

    pub(super) fn test_other_side(&mut self, subject: Place, answer: Place, frames: Address) -> Next {
        let [left, right] = self.model.sums.get(subject)?.payloads;
        let left = self.model.skeleton.add(Node::Branch { variable: left, body: answer });
        self.push_then(Then::Split { subject, left, variable: right });
        self.control.reinstate(frames);
        self.take_side(subject, Side::Right)
    }

    fn take_side(&mut self, subject: Place, side: Side) -> Next {
        let sum = self.model.sums.get(subject)?;
        (sum.is_tested, sum.side) = (true, Some(side));
        let payload = sum.payloads[side as usize];
        self.push_injection(side, Binder::NONE);
        self.reflect(payload, payload.binder())
    }

    /// Gives up all that was done since `subject` was bound, and splits it there.
    fn look_at(&mut self, subject: Place) -> Next {
        loop {
            let (frames, base) = match self.unwind().ok_or(Error::Stuck)? {
                Then::Unsplit { frames, base } => (frames, base),
                Then::OtherSide { subject, .. } | Then::Split { subject, .. } => {
                    self.model.sums.get(subject).into_iter().for_each(|sum| sum.side = None);
                    continue;
                }
                _ => continue,
            };
            let sums = &mut self.model.sums;
            let unsplit = sums.pop()?;
            if unsplit.subject == subject {
                (sums.was_looked_at[unsplit.bound], sums.bound) = (true, unsplit.bound + 1);
                self.model.skeleton.truncate(unsplit.nodes);
                self.control.abandon(base);
                let payload = self.left_branch(subject, frames, unsplit.binder)?;
                return self.reflect(payload, payload.binder());
            }
        }
    }

    fn left_branch(&mut self, subject: Place, frames: Address, binder: Binder) -> Result<Place, Error> {
        let variable = self.branch_variable(subject, Side::Left, frames, binder)?;
        self.push_then(Then::RightBranch { subject, variable, frames });
        Ok(variable)
    }

    /// Runs `frames` again, now that `left` is built.
    pub(super) fn right_branch(&mut self, subject: Place, left: Place, frames: Address) -> Next {
        let variable = self.branch_variable(subject, Side::Right, frames, Binder::NONE)?;
        self.push_then(Then::Split { subject, left, variable });
        self.reflect(variable, variable.binder())
    }

    /// Makes the variable of a branch, and the continuation that injects it and goes on with `frames`.
    fn branch_variable(&mut self, subject: Place, side: Side, frames: Address, binder: Binder) -> Result<Place, Error> {
        let sum = self.unknown(Kind::Reflected, subject, binder);
        self.report_with(sum, |_| Event::Split(side as usize));
        self.control.reinstate(frames);
        self.push_injection(side, binder);
        self.side_variable(subject, side)
    }

    /// A new variable for this side of `subject`.
    fn side_variable(&mut self, subject: Place, side: Side) -> Result<Place, Error> {
        let AnyShape::Sum(left, right) = self.model.skeleton.formula(subject)?.any_shape() else {
            return Err(Error::Stuck);
        };
        Ok(self.model.skeleton.variable(side.choose(left, right)))
    }

    pub(super) fn end_split(&mut self, subject: Place, [left, right]: [Place; 2]) -> Next {
        let State { skeleton, sums } = &mut self.model;
        let merged = if let Ok(tested) = sums.get(subject) {
            tested.side = None;
            Merged::Done(skeleton.add(Node::Split { subject, left, right }))
        } else {
            skeleton.split(subject, [left, right], &|path| sums.is_unsplit(path), self.job.budget)?
        };
        self.go_on_with(merged)
    }

    fn go_on_with(&mut self, merged: Merged) -> Next {
        match merged {
            Merged::Done(answer) => Ok(self.conclude(answer)),
            Merged::DependsOn(sum) => self.look_at(sum),
        }
    }
}
