//! Reification and reflection: the paper's Figures 4 and 5. All syntax is built here, through the kernel.

use tdpe_checker::{Neutral, Normal};
use tdpe_core::Annotation::{self, One, Zero};
use tdpe_core::{Context, Formula, Judgment, Rule, Shape};

use super::heap::Address;
use super::value::{Binder, Frame, Then, Value};
use super::{Machine, Next};
use crate::Error;
use crate::program::{Label, Side, narrow};
use crate::trace::{Event, Observer};

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    /// Reifies `computation` in the current world. The continuation must be the identity.
    pub(super) fn reify(
        &mut self,
        mut formula: Formula<'s>,
        mut computation: Value<'s>,
        annotation: Annotation,
    ) -> Next {
        loop {
            self.budget.step()?;
            self.report(|machine| Event::Reify(Judgment { context: machine.world, annotation, formula }));
            match (formula.shape(), annotation) {
                (Shape::Arrow(from, to), _) => {
                    self.control.thens.push(Then::Lam);
                    let (neutral, binder) = self.open_binder(self.world, from)?;
                    let function = self.heap.bind(computation, Address::EMPTY);
                    let pair = self.heap.bind(Value::Reflected { neutral, made_at: annotation, binder }, function);
                    (formula, computation) = (to, Value::Applied { pair });
                    continue;
                }
                (Shape::Bot, _) | (Shape::Atom(_), Zero) => {}
                (Shape::Sum(..), Zero) => self.control.push(Frame::ReadBack(formula)),
                (Shape::Atom(_) | Shape::Sum(..), One) => {
                    let store = self.builder.kernel.store();
                    self.control.thens.push(Then::Shift);
                    let (continuation, _) = self.open_binder(self.world, store.arrow(formula, store.bot()))?;
                    self.control.push(Frame::Throw(continuation));
                }
            }
            return self.run(computation, annotation);
        }
    }

    /// The identity continuation, whose value is neutral.
    #[inline(always)]
    pub(super) fn read_atom(&mut self, value: Value<'s>) -> Next {
        let Value::Reflected { neutral, .. } = value else { return Err(Error::Stuck.into()) };
        let answer = self.builder.weaken(neutral, self.world)?;
        Ok(self.conclude(answer.into()))
    }

    /// The normal form of a value of an atom or a sum.
    pub(super) fn read_back(&mut self, formula: Formula<'s>, value: Value<'s>, annotation: Annotation) -> Next {
        let (Shape::Sum(left, right), Value::Injection { side, payload, .. }) = (formula.shape(), value) else {
            return self.read_atom(value);
        };
        let (own, other) = if side == Side::Left { (left, right) } else { (right, left) };
        self.control.thens.push(Then::Inject { side, other });
        self.reify(own, self.heap.look_up(payload, 0), annotation)
    }

    pub(super) fn throw(&mut self, continuation: Neutral<'s>, value: Value<'s>) -> Next {
        let Shape::Arrow(formula, _) = continuation.formula().shape() else { return Err(Error::Stuck.into()) };
        let continuation = self.builder.weaken(continuation, self.world)?;
        self.control.thens.push(Then::Throw(continuation));
        self.read_back(formula, value, One)
    }

    /// Runs the reflection of `neutral`.
    #[inline(always)]
    pub(super) fn reflect(&mut self, neutral: Neutral<'s>, made_at: Annotation, binder: Binder) -> Next {
        self.report(|_| Event::Reflect(neutral, made_at));
        match neutral.formula().shape() {
            Shape::Sum(..) => self.split(neutral, made_at, binder),
            _ => Ok(self.give(Value::Reflected { neutral, made_at, binder })),
        }
    }

    /// Reflection at a sum: starts a `case`, and the left branches of any cases that its variable needs in turn.
    fn split(&mut self, mut neutral: Neutral<'s>, annotation: Annotation, mut binder: Binder) -> Next {
        while let Shape::Sum(left, _) = neutral.formula().shape() {
            self.budget.step()?;
            let subject = self.builder.weaken(neutral, self.world)?;
            let frames = self.control.capture(&mut self.heap);
            self.control.thens.push(Then::RightBranch { subject, frames, annotation });
            self.control.reinstate(frames);
            self.control.push(Frame::Inject { side: Side::Left, annotation, binder });
            (neutral, binder) = self.open_binder(self.world, left)?;
            self.report(|_| Event::Reflect(neutral, annotation));
        }
        Ok(self.give(Value::Reflected { neutral, made_at: annotation, binder }))
    }

    /// Under a reified `lam`, the new variable is reflected first, and only then is the function's computation run.
    pub(super) fn reflect_parameter(&mut self, pair: Address, annotation: Annotation) -> Next {
        let Value::Reflected { neutral, binder, .. } = self.heap.look_up(pair, 0) else {
            return Err(Error::Stuck.into());
        };
        self.budget.step()?;
        self.control.push(Frame::RunFunction { function: self.heap.look_up(pair, 1), annotation });
        self.reflect(neutral, annotation, binder)
    }

    pub(super) fn reflect_hypothesis(&mut self, position: u32, environment: Address) -> Next {
        let Some(&hypothesis) = self.hypotheses.get(position as usize) else {
            return Ok(self.enter(self.program.root(), environment, self.annotation));
        };
        self.budget.step()?;
        self.control.push(Frame::Assume { position, environment });
        self.reflect(hypothesis, self.annotation, Binder::NONE)
    }

    /// Reifies the argument of a reflected function, in the world of the call.
    #[inline(always)]
    pub(super) fn call_reflected(
        &mut self,
        function: Neutral<'s>,
        argument: Value<'s>,
        annotation: Annotation,
    ) -> Next {
        let Shape::Arrow(from, _) = function.formula().shape() else { return Err(Error::Stuck.into()) };
        let function = self.builder.weaken(function, self.world)?;
        // At bot reification only runs its computation, which is worth a short cut. A trace takes the long way.
        let only_runs = matches!(from.shape(), Shape::Bot) && !O::LISTENS;
        if BY_VALUE
            && only_runs
            && let Value::Reflected { neutral, .. } = argument
        {
            let argument = self.builder.weaken(neutral, self.world)?;
            let application = self.builder.app(function, argument.into())?;
            return self.reflect(application, annotation, Binder::NONE);
        }
        let base = self.control.delimit();
        self.control.thens.push(Then::Apply { function, annotation, base });
        if only_runs {
            return self.run(argument, annotation);
        }
        self.reify(from, argument, annotation)
    }

    /// Uses `answer` as `then` says.
    #[inline(always)]
    pub(super) fn use_answer(&mut self, then: Then<'s>, answer: Normal<'s>) -> Next {
        let kernel = self.builder.kernel;
        let built = match then {
            Then::Return { world, base } => {
                self.control.restore(base);
                self.world = world;
                let neutral = answer.neutral(Rule::Reset)?;
                return Ok(self.give(Value::Reflected { neutral, made_at: One, binder: Binder::NONE }));
            }
            Then::Apply { function, annotation, base } => {
                self.control.restore(base);
                self.world = function.context();
                let application = self.builder.app(function, answer)?;
                self.report(|_| Event::Build(application.into()));
                return self.reflect(application, annotation, Binder::NONE);
            }
            Then::RightBranch { subject, frames, annotation } => {
                let Shape::Sum(_, right) = subject.formula().shape() else { return Err(Error::Stuck.into()) };
                let name = self.names.pop().flatten();
                self.left_branches.push((answer, name));
                self.control.thens.push(Then::Case(subject));
                self.control.reinstate(frames);
                self.control.push(Frame::Inject { side: Side::Right, annotation, binder: Binder::NONE });
                let (variable, binder) = self.open_binder(subject.context(), right)?;
                return self.reflect(variable, annotation, binder);
            }
            Then::Release(number) => {
                self.report_release(number);
                return Ok(self.conclude(answer));
            }
            Then::Case(subject) => {
                let (left, left_name) = self.left_branches.pop().ok_or(Error::Stuck)?;
                let names = [left_name, self.names.pop().flatten()];
                self.named(Neutral::case(kernel, subject, left, answer)?.into(), &names)
            }
            Then::Lam => {
                let name = self.names.pop().flatten();
                self.named(Normal::lam(kernel, answer)?, &[name])
            }
            Then::Shift => {
                let name = self.names.pop().flatten();
                self.named(Normal::shift(kernel, answer)?, &[name])
            }
            Then::Inject { side, other } => self.builder.inject(side, answer, other)?,
            Then::Reset => self.builder.reset(answer)?.into(),
            Then::Throw(continuation) => self.builder.app(continuation, answer)?.into(),
        };
        self.report(|_| Event::Build(built));
        Ok(self.conclude(built))
    }

    /// Moves to `world` with one more hypothesis, and gives its variable.
    fn open_binder(&mut self, world: Context<'s>, formula: Formula<'s>) -> Result<(Neutral<'s>, Binder), Error> {
        self.world = self.builder.kernel.store().extend(world, formula);
        self.names.push(None);
        Ok((Neutral::hyp(self.builder.kernel, self.world)?, Binder(narrow(self.names.len() - 1))))
    }

    /// Gives `value`, if it is a variable with no name yet, that of variable `number` of the binder at `label`.
    #[inline(always)]
    pub(super) fn name_after(&mut self, value: Value<'s>, label: Label, number: usize) {
        if let Value::Reflected { binder, .. } | Value::Injection { binder, .. } = value
            && let Some(name @ None) = self.names.get_mut(binder.0 as usize)
        {
            *name = self.program.variable_name(self.builder.kernel.store(), label, number);
        }
    }

    fn named(&self, binder: Normal<'s>, names: &[Option<&'s str>]) -> Normal<'s> {
        for (number, name) in names.iter().enumerate() {
            if let Some(name) = name {
                self.builder.kernel.store().name_variable(**binder, number, name);
            }
        }
        binder
    }
}
