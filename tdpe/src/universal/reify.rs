//! Reification: from a computation to a normal form.

use tdpe_checker::{Neutral, Normal};
use tdpe_core::Annotation::{One, Zero};
use tdpe_core::{AnyShape, Context, Formula, Judgment, Rule};

use super::{Machine, Then, builder, domain};
use crate::Error;
use crate::machine::{Binder, Frame, Kind, Next, Stop, Task, Value};
use crate::program::{Label, Name, Side, narrow};
use crate::trace::{Event, Observer, Variable};

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    /// Reifies `computation` in the current world. The continuation must be the identity.
    pub(super) fn reify(&mut self, mut formula: Formula<'s>, mut computation: Value) -> Next {
        let annotation = self.annotation;
        loop {
            self.job.budget.step()?;
            self.report(|machine| Event::Reify(Judgment { context: machine.model.world, annotation, formula }));
            match (formula.any_shape(), annotation) {
                (AnyShape::Arrow(from, to), _) => {
                    self.push_then(Then::Lam);
                    let (neutral, binder) = self.open_binder(Rule::Lam, Side::Left, self.model.world, from)?;
                    let function = self.heap.hold(computation);
                    let parameter = self.reflection(neutral, binder);
                    (formula, computation) = (to, Value::new(Kind::Applied, 0, self.heap.bind(parameter, function)));
                    continue;
                }
                _ if formula == self.model.answer_type => {}
                (_, Zero) => self.push_read_back(formula)?,
                (_, One) => {
                    let continuation = self.job.kernel.store().arrow(formula, self.model.answer_type);
                    self.push_then(Then::Shift);
                    let (continuation, _) =
                        self.open_binder(Rule::Shift, Side::Left, self.model.world, continuation)?;
                    let continuation = self.unknown(Kind::Reflected, continuation, Binder::NONE);
                    self.control.push(Frame::holding(Task::Throw, continuation));
                }
            }
            return self.run(computation);
        }
    }

    fn push_read_back(&mut self, formula: Formula<'s>) -> Result<(), Stop> {
        let formulas = &mut self.model.formulas;
        let new = Label::detail(formulas.len())?;
        let detail = *self.model.formula_numbers.entry(formula).or_insert(new);
        formulas.extend((detail == new).then_some(formula));
        self.control.push(Frame { task: Task::ReadBack, detail, held: Value::UNIT });
        Ok(())
    }

    /// The normal form of a value of an atom.
    #[inline(always)]
    pub(super) fn atom(&mut self, value: Value) -> Result<Normal<'s>, Stop> {
        if let Some(neutral) = self.heap.neutral(value) {
            return Ok(self.weaken(neutral)?.into());
        }
        Ok(Normal::numeral(self.job.kernel, self.heap.number(value).ok_or(Error::Stuck)?, self.model.world)?)
    }

    /// The normal form of a value that is no function.
    pub(super) fn read_back(&mut self, formula: Formula<'s>, value: Value) -> Next {
        let answer = match formula.any_shape() {
            AnyShape::Sum(left, right) => {
                let side = value.side().ok_or(Error::Stuck)?;
                self.push_then(Then::Inject { side, other: side.choose(right, left) });
                return self.reify(side.choose(left, right), self.heap.look_up(value.address(), 0));
            }
            AnyShape::Product(left, right) if value.is(Kind::Pair) => {
                let (first, second) = self.heap.split(value.address());
                self.push_then(Then::Pair);
                self.push_then(Then::Second { formula: right, operand: second, annotation: self.annotation });
                return self.reify(left, first);
            }
            AnyShape::Unit => Normal::unit(self.job.kernel, self.model.world)?,
            AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Nat => self.atom(value)?,
            AnyShape::Product(..) | AnyShape::Arrow(..) => return Err(Error::Stuck.into()),
        };
        Ok(self.conclude(answer))
    }

    pub(super) fn throw(&mut self, continuation: Neutral<'s>, value: Value) -> Next {
        let continuation = self.weaken(continuation)?;
        self.push_then(Then::Throw(continuation));
        self.read_back(domain(continuation)?, value)
    }

    /// Uses `answer` as `then` says.
    #[inline(always)]
    pub(super) fn build(&mut self, then: Then<'s>, answer: Normal<'s>) -> Next {
        let kernel = self.job.kernel;
        let built = match then {
            Then::Apply { function, annotation, base } => {
                let application = self.model.builder.app(kernel, function, answer)?;
                return self.reflect_built(application, annotation, base);
            }
            Then::RightBranch { subject, frames, annotation } => {
                let name = self.close_binder();
                self.model.earlier_premises.push((answer, name));
                return self.right_branch(subject, frames, annotation);
            }
            Then::Case(subject) => {
                let (left, left_name) = self.earlier_premise()?;
                let names = [left_name, self.close_binder()];
                self.model.builder.case(self.job, subject, [left, answer], names)?.into()
            }
            Then::Lam => {
                let name = self.close_binder();
                self.named(Normal::lam(kernel, answer)?, name)
            }
            Then::Shift => {
                let name = self.close_binder();
                self.named(Normal::shift(kernel, answer)?, name)
            }
            Then::Inject { side, other } => builder::inject(kernel, side, answer, other)?,
            Then::Reset => builder::reset(kernel, answer)?.into(),
            Then::Throw(continuation) => self.model.builder.app(kernel, continuation, answer)?.into(),
            Then::Second { formula, operand, annotation } => {
                self.model.earlier_premises.push((answer, None));
                (self.model.world, self.annotation) = (answer.context(), annotation);
                return self.reify(formula, self.heap.look_up(operand, 0));
            }
            Then::Pair => Normal::pair(kernel, self.earlier_premise()?.0, answer)?,
            Then::Natrec { count, annotation, base } => {
                let recursion = Neutral::natrec(kernel, count, self.earlier_premise()?.0, answer)?;
                return self.reflect_built(recursion, annotation, base);
            }
        };
        self.report(|_| Event::Build(built));
        Ok(self.conclude(built))
    }

    fn earlier_premise(&mut self) -> Result<(Normal<'s>, Option<Name>), Error> {
        self.model.earlier_premises.pop().ok_or(Error::Stuck)
    }

    /// Moves to `world` with one more hypothesis, and gives its variable.
    pub(super) fn open_binder(
        &mut self,
        binder: Rule,
        side: Side,
        world: Context<'s>,
        formula: Formula<'s>,
    ) -> Result<(Neutral<'s>, Binder), Stop> {
        let world = self.job.kernel.store().extend(world, formula);
        self.model.world = world;
        self.model.names.push(None);
        if O::LISTENS {
            let number = self.model.opened;
            self.model.opened += 1;
            self.model.numbers.push(number);
            self.report(|_| Event::Open(Variable { number, binder, world, is_right: side == Side::Right }));
        }
        // In a trace, a variable is told from another by its node.
        let kernel = self.job.kernel;
        let hyp = if O::LISTENS { Neutral::hyp(kernel, world) } else { self.model.builder.hyp(kernel, world) };
        Ok((hyp?, Binder::new(narrow(self.model.names.len() - 1))))
    }

    /// Ends the scope of the newest variable, and gives its name.
    fn close_binder(&mut self) -> Option<Name> {
        let name = self.model.names.pop().flatten();
        if O::LISTENS
            && let Some(number) = self.model.numbers.pop()
        {
            self.report(|machine| Event::Close(number, name.map(|name| machine.job.program.spelling(name))));
        }
        name
    }

    fn named(&self, binder: Normal<'s>, name: Option<Name>) -> Normal<'s> {
        self.job.name_variables(*binder, &[name]);
        binder
    }
}
