//! The values of bound variables.
//!
//! The canonical form splits each sum where it is bound, and then merges the branches if they are alike. They are
//! unless something looks at the sum. So it stays unknown until then, and only then is the run taken back to its
//! binder.

use tdpe_core::AnyShape;

use super::merge::Merged;
use super::skeleton::Place;
use super::{Machine, Then};
use crate::Error;
use crate::machine::{Address, Binder, Kind, Next, Residual, State, Value};
use crate::program::Side;
use crate::trace::{Event, Observer};

#[derive(Default)]
pub(super) struct Sums {
    /// Those in scope that are not split, in the order of their places.
    unsplit: Vec<Unsplit>,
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
}

impl<'s, O: Observer<'s>> Machine<'_, 's, O> {
    /// Passes on the value of `path`.
    #[inline(always)]
    pub(super) fn expand(&mut self, mut path: Place, mut binder: Binder) -> Next {
        loop {
            self.job.budget.step()?;
            match self.model.skeleton.formula(path)?.any_shape() {
                AnyShape::Sum(..) => match self.bind_sum(path, binder)? {
                    Some(payload) => (path, binder) = (payload, payload.binder()),
                    None => break,
                },
                AnyShape::Product(..) => (path, binder) = (self.start_pair(path, binder)?, Binder::NONE),
                AnyShape::Unit => return Ok(State::give(Value::new(Kind::Unit, binder.number(), Address::EMPTY))),
                AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Nat | AnyShape::Arrow(..) => break,
            }
        }
        Ok(State::give(self.unknown(Kind::Reflected, path, binder)))
    }

    /// Gives the variable of the left branch, if `subject` is split at once.
    fn bind_sum(&mut self, subject: Place, binder: Binder) -> Result<Option<Place>, Error> {
        let (frames, sums) = (self.control.capture(&mut self.heap), &mut self.model.sums);
        let bound = sums.bound;
        sums.bound += 1;
        if bound == sums.was_looked_at.len() {
            sums.was_looked_at.push(false);
        }
        if sums.was_looked_at[bound] {
            return self.left_branch(subject, frames, binder).map(Some);
        }
        sums.unsplit.push(Unsplit { subject, binder, nodes: self.model.skeleton.nodes.len(), bound });
        self.push_then(Then::Unsplit { frames, base: self.control.base() });
        self.control.reinstate(frames);
        Ok(None)
    }

    /// Ends the scope of the newest unsplit sum.
    pub(super) fn leave_unsplit(&mut self) {
        self.model.sums.unsplit.pop();
    }

    /// Gives up all that was done since `subject` was bound, and splits it there.
    pub(super) fn look_at(&mut self, subject: Place) -> Next {
        loop {
            let Then::Unsplit { frames, base } = self.unwind().ok_or(Error::Stuck)? else { continue };
            let sums = &mut self.model.sums;
            let unsplit = sums.unsplit.pop().ok_or(Error::Stuck)?;
            if unsplit.subject == subject {
                (sums.was_looked_at[unsplit.bound], sums.bound) = (true, unsplit.bound + 1);
                self.model.skeleton.nodes.truncate(unsplit.nodes);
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
        let AnyShape::Sum(left, right) = self.model.skeleton.formula(subject)?.any_shape() else {
            return Err(Error::Stuck);
        };
        let sum = self.unknown(Kind::Reflected, subject, binder);
        self.report_with(sum, |_| Event::Split(side as usize));
        self.control.reinstate(frames);
        self.push_injection(side, binder);
        Ok(self.model.skeleton.variable(side.choose(left, right)))
    }

    pub(super) fn end_split(&mut self, subject: Place, branches: [Place; 2]) -> Next {
        let unsplit = &self.model.sums.unsplit;
        let is_unsplit = |path: Place| unsplit.binary_search_by_key(&path, |sum| sum.subject).is_ok();
        match self.model.skeleton.split(subject, branches, &is_unsplit, self.job.budget)? {
            Merged::Done(answer) => Ok(self.conclude(answer)),
            Merged::DependsOn(sum) => self.look_at(sum),
        }
    }
}
