//! Reflection: from a neutral form to a computation.

use tdpe_checker::Neutral;
use tdpe_core::{Annotation, AnyShape, Rule};

use super::{Frame, Machine, Then, Universal, domain};
use crate::Error;
use crate::machine::{self, Address, Binder, Next, Residual, Value};
use crate::program::Side;
use crate::trace::{Event, Observer};

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    /// Runs the reflection of `neutral`.
    #[inline(always)]
    pub(super) fn reflect(&mut self, neutral: Neutral<'s>, made_at: Annotation, binder: Binder) -> Next {
        self.report(|_| Event::Reflect(neutral, made_at));
        if self.is_opaque(neutral) {
            return Ok(self.give(Value::Reflected { neutral, made_at, binder }));
        }
        self.take_apart(neutral, made_at, binder)
    }

    /// Starts a `case` or a pair, and whatever its leftmost part needs in turn.
    fn take_apart(&mut self, mut neutral: Neutral<'s>, made_at: Annotation, mut binder: Binder) -> Next {
        loop {
            match neutral.formula().any_shape() {
                AnyShape::Sum(left, _) => {
                    let (subject, frames) = (self.weaken(neutral)?, self.control.capture(&mut self.heap));
                    self.push_then(Then::RightBranch { subject, frames, annotation: made_at });
                    self.control.reinstate(frames);
                    self.control.push(machine::Frame::Inject { side: Side::Left, annotation: made_at, binder });
                    (neutral, binder) = self.open_binder(Rule::Case, Side::Left, self.model.world, left)?;
                }
                AnyShape::Product(..) => {
                    let [first, second] = self.projections(neutral)?;
                    if !BY_VALUE {
                        let waiting = |neutral| Value::Reflected { neutral, made_at, binder: Binder::NONE };
                        return Ok(self.pair(waiting(first), waiting(second), made_at, binder));
                    }
                    self.push(Frame::Second { second, annotation: made_at, binder });
                    (neutral, binder) = (first, Binder::NONE);
                }
                AnyShape::Unit => return Ok(self.give(Value::Unit { made_at, binder })),
                AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Nat | AnyShape::Arrow(..) => {
                    return Ok(self.give(Value::Reflected { neutral, made_at, binder }));
                }
            }
            self.job.budget.step()?;
            self.report(|_| Event::Reflect(neutral, made_at));
        }
    }

    /// Runs `frames` again, for the right branch of the case on `subject`.
    pub(super) fn right_branch(&mut self, subject: Neutral<'s>, frames: Address, annotation: Annotation) -> Next {
        let AnyShape::Sum(_, right) = subject.formula().any_shape() else { return Err(Error::Stuck.into()) };
        self.push_then(Then::Case(subject));
        self.control.reinstate(frames);
        self.control.push(machine::Frame::Inject { side: Side::Right, annotation, binder: Binder::NONE });
        let (variable, binder) = self.open_binder(Rule::Case, Side::Right, subject.context(), right)?;
        self.reflect(variable, annotation, binder)
    }

    /// Under a reified `lam`, the new variable is reflected first, and only then is the function's computation run.
    pub(super) fn reflect_parameter(&mut self, pair: Address, annotation: Annotation) -> Next {
        let Value::Reflected { neutral, binder, .. } = self.heap.look_up(pair, 0) else {
            return Err(Error::Stuck.into());
        };
        self.job.budget.step()?;
        self.push(Frame::RunFunction { pair, annotation });
        self.reflect(neutral, annotation, binder)
    }

    pub(super) fn reflect_hypothesis(&mut self, position: u32, environment: Address) -> Next {
        let annotation = self.job.input.judgment().annotation;
        let Some(&hypothesis) = self.model.hypotheses.get(position as usize) else {
            return Ok(self.enter(self.job.program.root(), environment, annotation));
        };
        self.job.budget.step()?;
        self.push(Frame::Assume { position, environment });
        self.reflect(hypothesis, annotation, Binder::NONE)
    }

    /// Reifies the argument of a reflected function, in the world of the call.
    #[inline(always)]
    pub(super) fn call_reflected(
        &mut self,
        function: Neutral<'s>,
        argument: Value<Universal<'s, BY_VALUE>>,
        annotation: Annotation,
    ) -> Next {
        let (from, function) = (domain(function)?, self.weaken(function)?);
        // At the answer type reification only runs its computation, which is worth a short cut. A trace takes the
        // long way.
        let only_runs = from == self.model.answer_type && !O::LISTENS;
        if BY_VALUE
            && only_runs
            && let Value::Reflected { neutral, .. } = argument
        {
            let argument = self.weaken(neutral)?;
            let application = self.model.builder.app(function, argument.into())?;
            return self.reflect(application, annotation, Binder::NONE);
        }
        let base = self.control.delimit();
        self.push_then(Then::Apply { function, annotation, base });
        if only_runs {
            return self.run(argument, annotation);
        }
        self.reify(from, argument, annotation)
    }

    /// Goes back to the continuation at `base`, and reflects a form that has just been built.
    #[inline(always)]
    pub(super) fn reflect_built(&mut self, neutral: Neutral<'s>, annotation: Annotation, base: u32) -> Next {
        self.control.restore(base);
        self.model.world = neutral.context();
        self.report(|_| Event::Build(neutral.into()));
        self.reflect(neutral, annotation, Binder::NONE)
    }
}
