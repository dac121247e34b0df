//! Reflection: from a neutral form to a computation.

use tdpe_checker::Neutral;
use tdpe_core::{Annotation, AnyShape, Rule};

use super::{Machine, Then, domain, is_opaque};
use crate::Error;
use crate::machine::{Address, Binder, Frame, Kind, Next, Residual, State, Task, Value};
use crate::program::Side;
use crate::trace::{Event, Observer};

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    /// The reflection of `neutral`, to be run later.
    pub(super) fn reflection(&mut self, neutral: Neutral<'s>, binder: Binder) -> Value {
        self.unknown(if is_opaque(neutral) { Kind::Reflected } else { Kind::Reflection }, neutral, binder)
    }

    /// Starts a `case` or a pair, and whatever its leftmost part needs in turn.
    pub(super) fn take_apart(&mut self, mut neutral: Neutral<'s>, mut binder: Binder) -> Next {
        loop {
            match neutral.formula().any_shape() {
                AnyShape::Sum(left, _) => {
                    let (subject, frames) = (self.weaken(neutral)?, self.control.capture(&mut self.heap));
                    self.push_then(Then::RightBranch { subject, frames, annotation: self.annotation });
                    self.control.reinstate(frames);
                    self.push_injection(Side::Left, binder);
                    (neutral, binder) = self.open_binder(Rule::Case, Side::Left, self.model.world, left)?;
                }
                AnyShape::Product(..) if BY_VALUE => {
                    let pair = self.weaken(neutral)?;
                    (neutral, binder) = (self.start_pair(pair, binder)?, Binder::NONE);
                }
                AnyShape::Product(..) => {
                    let pair = self.weaken(neutral)?;
                    let components = [self.project(Side::Left, pair)?, self.project(Side::Right, pair)?];
                    let [first, second] = components.map(|component| self.reflection(component, Binder::NONE));
                    return Ok(State::give(self.pair(first, second, binder)));
                }
                AnyShape::Unit => {
                    return Ok(State::give(self.made_now(Value::new(Kind::Unit, binder.number(), Address::EMPTY))));
                }
                AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Nat | AnyShape::Arrow(..) => {
                    return Ok(State::give(self.unknown(Kind::Reflected, neutral, binder)));
                }
            }
            self.job.budget.step()?;
            self.report(|machine| Event::Reflect(neutral, machine.annotation));
        }
    }

    /// Runs `frames` again, for the right branch of the case on `subject`.
    pub(super) fn right_branch(&mut self, subject: Neutral<'s>, frames: Address, annotation: Annotation) -> Next {
        let AnyShape::Sum(_, right) = subject.formula().any_shape() else { return Err(Error::Stuck.into()) };
        self.annotation = annotation;
        self.push_then(Then::Case(subject));
        self.control.reinstate(frames);
        self.push_injection(Side::Right, Binder::NONE);
        let (variable, binder) = self.open_binder(Rule::Case, Side::Right, subject.context(), right)?;
        self.reflect(variable, binder)
    }

    /// Under a reified `lam`, the new variable is reflected first, and only then is the function's computation run.
    pub(super) fn reflect_parameter(&mut self, operands: Address) -> Next {
        let (parameter, function) = (self.heap.look_up(operands, 0), self.heap.look_up(operands, 1));
        self.control.push(Frame::holding(Task::RunFunction, function));
        self.reflect(self.heap.neutral(parameter).ok_or(Error::Stuck)?, parameter.binder())
    }

    /// Reifies the argument of a reflected function, in the world of the call.
    #[inline(always)]
    pub(super) fn call_reflected(&mut self, function: Neutral<'s>, argument: Value) -> Next {
        let (from, function) = (domain(function)?, self.weaken(function)?);
        // At the answer type reification only runs its computation, which is worth a short cut. A trace takes the
        // long way.
        let only_runs = from == self.model.answer_type && !O::LISTENS;
        if only_runs && self.is_ready(argument) {
            let argument = self.atom(argument)?;
            let application = self.model.builder.app(self.job.kernel, function, argument)?;
            return self.reflect(application, Binder::NONE);
        }
        let base = self.control.delimit();
        self.push_then(Then::Apply { function, annotation: self.annotation, base });
        if only_runs { self.run(argument) } else { self.reify(from, argument) }
    }

    /// Goes back to the continuation at `base`, and reflects a form that has just been built.
    #[inline(always)]
    pub(super) fn reflect_built(&mut self, neutral: Neutral<'s>, annotation: Annotation, base: u32) -> Next {
        self.control.restore(base);
        (self.model.world, self.annotation) = (neutral.context(), annotation);
        self.report(|_| Event::Build(neutral.into()));
        self.reflect(neutral, Binder::NONE)
    }
}
