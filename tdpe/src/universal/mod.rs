//! The paper's universal model, whose worlds are contexts and whose answers are normal forms.
//!
//! Reification and reflection are its Figures 4 and 5. All syntax is built here, through the kernel.

mod builder;
mod data;
mod frames;
mod reflect;
mod reify;

use std::marker::PhantomData;

use tdpe_checker::{Neutral, Normal};
use tdpe_core::Annotation::{self, Zero};
use tdpe_core::{AnyShape, Context, Formula, Operator, Rule, Strategy};

use crate::Error;
use crate::fault::Fault;
use crate::machine::{self, Address, Binder, Job, Model, Next, Residual, Stop, Value};
use crate::program::{Label, Name, Side, narrow};
use crate::trace::{self, Event, Observer, Pending};
use builder::Builder;
use frames::{Frame, Then};

#[derive(Clone, Copy)]
pub(crate) struct Universal<'s, const BY_VALUE: bool>(PhantomData<Context<'s>>);

impl<'s, const BY_VALUE: bool> Model for Universal<'s, BY_VALUE> {
    const BY_VALUE: bool = BY_VALUE;
    type Neutral = Neutral<'s>;
    type Form = Normal<'s>;
    type World = Context<'s>;
    type Frame = Frame<'s>;
    type Then = Then<'s>;
    type State = State<'s>;

    fn is_form(then: &Then<'s>) -> bool {
        !matches!(then, Then::Throw(_) | Then::Second { .. })
    }
}

pub(crate) struct State<'s> {
    world: Context<'s>,
    answer_type: Formula<'s>,
    lifts: bool,
    /// Those of the whole program, oldest first.
    hypotheses: Vec<Neutral<'s>>,
    builder: Builder<'s>,
    /// For each open [`Binder`], the name of its variable, once it has one.
    names: Vec<Option<Name>>,
    /// The first premise of each form whose next is being built, with the name of its variable.
    earlier_premises: Vec<(Normal<'s>, Option<Name>)>,
    /// In a trace, the numbers of the open binders, and how many there have been.
    numbers: Vec<u32>,
    opened: u32,
}

type Machine<'m, 's, const BY_VALUE: bool, O> = machine::Machine<'m, 's, Universal<'s, BY_VALUE>, O>;

/// Evaluates the program, and reifies the result.
pub(crate) fn normal_form<'s>(
    job: Job<'_, 's>,
    strategy: Strategy,
    observer: impl Observer<'s>,
) -> Result<Normal<'s>, Error> {
    let (kernel, world) = (job.kernel, job.input.judgment().context);
    let hypotheses = (1..=world.len()).map(|length| Neutral::hyp(kernel, world.oldest(length)));
    let state = State {
        world,
        answer_type: kernel.store().answer(job.input.answer()),
        lifts: strategy == Strategy::Cbn,
        hypotheses: hypotheses.collect::<Result<_, _>>()?,
        builder: Builder::new(kernel),
        // No binder is numbered 0.
        names: vec![None],
        earlier_premises: Vec::new(),
        numbers: Vec::new(),
        opened: 0,
    };
    if strategy.is_by_value() {
        Machine::<true, _>::new(job, state, observer).normalize()
    } else {
        Machine::<false, _>::new(job, state, observer).normalize()
    }
}

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    fn normalize(&mut self) -> Result<Normal<'s>, Error> {
        let (judgment, whole) = (self.job.input.judgment(), self.whole_program());
        let start = self.reify(judgment.formula, whole, judgment.annotation);
        self.finish(start)
    }

    /// The evaluation of the program in the reflection of its context.
    fn whole_program(&mut self) -> Value<Universal<'s, BY_VALUE>> {
        if BY_VALUE && !self.model.hypotheses.is_empty() {
            return Value::Open;
        }
        let made_at = self.job.input.judgment().annotation;
        let environment = self.model.hypotheses.iter().fold(Address::EMPTY, |older, &neutral| {
            self.heap.bind(Value::Reflected { neutral, made_at, binder: Binder::NONE }, older)
        });
        Value::Suspended { code: self.job.program.root(), environment, made_at, made_in: self.here() }
    }

    #[inline(always)]
    fn push(&mut self, frame: Frame<'s>) {
        self.control.push(machine::Frame::Model(frame));
    }

    /// `neutral` in the current world.
    #[inline(always)]
    fn weaken(&mut self, neutral: Neutral<'s>) -> Result<Neutral<'s>, Stop> {
        Ok(self.model.builder.weaken(neutral, self.model.world)?)
    }
}

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Residual<'s, Universal<'s, BY_VALUE>> for Machine<'_, 's, BY_VALUE, O> {
    #[inline(always)]
    fn world(&self) -> Context<'s> {
        self.model.world
    }

    #[inline(always)]
    fn answer_with(&mut self, value: Value<Universal<'s, BY_VALUE>>) -> Next {
        if matches!(value, Value::Number { .. }) && self.pop_then_if(|then| matches!(then, Then::Reset)) {
            return Ok(self.give(value));
        }
        let answer = self.atom(value)?;
        Ok(self.conclude(answer))
    }

    #[inline(always)]
    fn enter_reset(&mut self, annotation: Annotation, made_in: u32) {
        if annotation == Zero && !Fault::MissingReset.is_injected() {
            self.push_then(Then::Reset);
        }
        if !BY_VALUE {
            self.model.world = self.model.world.oldest(made_in as usize);
        }
    }

    #[inline(always)]
    fn leave_reset(&mut self, world: Context<'s>) {
        self.model.world = world;
    }

    #[inline(always)]
    fn neutral(&mut self, answer: Normal<'s>) -> Result<(Neutral<'s>, Binder), Stop> {
        Ok((answer.neutral(Rule::Reset)?, Binder::NONE))
    }

    #[inline(always)]
    fn use_value(&mut self, frame: Frame<'s>, value: Value<Universal<'s, BY_VALUE>>) -> Next {
        match frame {
            Frame::RunFunction { pair, annotation } => {
                let variable = self.heap.hold(value);
                self.push(Frame::ApplyToVariable { variable, annotation });
                self.run(self.heap.look_up(pair, 1), annotation)
            }
            Frame::ApplyToVariable { variable, annotation } => {
                self.control.push(machine::Frame::Call { function: value, annotation });
                Ok(self.give(self.heap.look_up(variable, 0)))
            }
            Frame::Assume { position, environment } => {
                let environment = self.heap.bind(value, environment);
                self.reflect_hypothesis(position + 1, environment)
            }
            Frame::Second { second, annotation, binder } => {
                self.control.push(machine::Frame::Pair { first: value, annotation, binder });
                self.reflect(second, annotation, Binder::NONE)
            }
            Frame::Lift => {
                self.report(|_| Event::Lift);
                self.push_then(Then::Reset);
                Ok(self.give(value))
            }
            Frame::ReadBack(formula) => self.read_back(formula, value, Zero),
            Frame::Throw(continuation) => self.throw(continuation, value),
        }
    }

    #[inline(always)]
    fn use_answer(&mut self, then: Then<'s>, answer: Normal<'s>) -> Next {
        self.build(then, answer)
    }

    #[inline(always)]
    fn call_unknown(
        &mut self,
        function: Neutral<'s>,
        argument: Value<Universal<'s, BY_VALUE>>,
        at: Annotation,
    ) -> Next {
        self.call_reflected(function, argument, at)
    }

    /// A sum is split when it is reflected.
    fn branch_on_unknown(&mut self, _: Neutral<'s>) -> Next {
        Err(Error::Stuck.into())
    }

    fn operation(
        &mut self,
        operator: Operator,
        left: Value<Universal<'s, BY_VALUE>>,
        right: Value<Universal<'s, BY_VALUE>>,
    ) -> Result<Neutral<'s>, Stop> {
        let operation = Neutral::operator(self.job.kernel, operator, self.atom(left)?, self.atom(right)?)?;
        self.report(|_| Event::Build(operation.into()));
        Ok(operation)
    }

    fn compare_unknown(&mut self, comparison: Neutral<'s>, annotation: Annotation) -> Next {
        self.reflect(comparison, annotation, Binder::NONE)
    }

    fn summands(&self, number: Neutral<'s>) -> Option<(Neutral<'s>, u64)> {
        number.summands()
    }

    fn recurse_on_unknown(&mut self, count: Neutral<'s>, operands: Address, annotation: Annotation) -> Next {
        self.reify_recursion(count, operands, annotation)
    }

    fn explode(&mut self, proof: Neutral<'s>, annotation: Annotation) -> Next {
        self.answer_absurd(proof, annotation)
    }

    #[inline(always)]
    fn name(&mut self, variable: Binder, binder: Label, side: Side) {
        if let Some(name @ None) = self.model.names.get_mut(variable.0 as usize) {
            *name = self.job.program.name(binder, side);
        }
    }

    fn show(&self, neutral: Neutral<'s>) -> trace::Value<'s> {
        trace::Value::Neutral(neutral)
    }

    fn describe(&self, frame: Frame<'s>) -> Option<(Pending<'s>, Option<Value<Universal<'s, BY_VALUE>>>)> {
        match frame {
            Frame::ApplyToVariable { variable, .. } => {
                Some((Pending::ApplyToVariable, Some(self.heap.look_up(variable, 0))))
            }
            Frame::Lift => Some((Pending::Lift, None)),
            Frame::ReadBack(formula) => Some((Pending::Reify(formula), None)),
            Frame::Throw(continuation) => Some((Pending::Reify(domain(continuation).ok()?), None)),
            Frame::RunFunction { .. } | Frame::Assume { .. } | Frame::Second { .. } => None,
        }
    }

    #[inline(always)]
    fn here(&self) -> u32 {
        narrow(self.model.world.len())
    }

    #[inline(always)]
    fn lifts(&self) -> bool {
        self.model.lifts
    }

    #[inline(always)]
    fn push_lift(&mut self) {
        self.push(Frame::Lift);
    }

    #[inline(always)]
    fn is_opaque(&self, neutral: Neutral<'s>) -> bool {
        match neutral.formula().any_shape() {
            AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Nat | AnyShape::Arrow(..) => true,
            AnyShape::Sum(..) | AnyShape::Product(..) | AnyShape::Unit => false,
        }
    }

    #[inline(always)]
    fn run_reflection(&mut self, computation: Value<Universal<'s, BY_VALUE>>, annotation: Annotation) -> Next {
        match computation {
            Value::Reflected { neutral, binder, .. } => self.reflect(neutral, annotation, binder),
            Value::Applied { pair } => self.reflect_parameter(pair, annotation),
            Value::Open => self.reflect_hypothesis(0, Address::EMPTY),
            _ => Err(Error::Stuck.into()),
        }
    }
}

/// The type of the argument of `function`.
#[inline(always)]
fn domain(function: Neutral<'_>) -> Result<Formula<'_>, Error> {
    if let AnyShape::Arrow(from, _) = function.formula().any_shape() { Ok(from) } else { Err(Error::Stuck) }
}
