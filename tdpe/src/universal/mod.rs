//! The paper's universal model, whose worlds are contexts and whose answers are normal forms.
//!
//! Reification and reflection are its Figures 4 and 5. All syntax is built here, through the kernel.

mod builder;
mod data;
mod reflect;
mod reify;
mod then;

use std::marker::PhantomData;

use rustc_hash::FxHashMap;
use tdpe_checker::{Neutral, Normal};
use tdpe_core::Annotation::Zero;
use tdpe_core::{AnyShape, Context, Formula, Operator, Rule, Strategy};

use crate::Error;
use crate::fault::Fault;
use crate::machine::{self, Address, Binder, Frame, Job, Kind, Model, Next, Residual, Stop, Task, Value};
use crate::program::{Label, Name, Side, narrow};
use crate::trace::{self, Event, Observer};
use builder::Builder;
use then::Then;

#[derive(Clone, Copy)]
pub(crate) struct Universal<'s, const BY_VALUE: bool>(PhantomData<Context<'s>>);

impl<'s, const BY_VALUE: bool> Model for Universal<'s, BY_VALUE> {
    const BY_VALUE: bool = BY_VALUE;
    type Neutral = Neutral<'s>;
    type Form = Normal<'s>;
    type World = Context<'s>;
    type Then = Then<'s>;
    type State = State<'s>;

    fn address<'t>(then: &'t mut Then<'s>) -> Option<&'t mut Address> {
        match then {
            Then::RightBranch { frames: address, .. } | Then::Second { operand: address, .. } => Some(address),
            _ => None,
        }
    }

    fn is_form(then: &Then<'s>) -> bool {
        !matches!(then, Then::Throw(_) | Then::Second { .. })
    }
}

pub(crate) struct State<'s> {
    world: Context<'s>,
    answer_type: Formula<'s>,
    lifts: bool,
    /// The types that frames reify at, and the number of each.
    formulas: Vec<Formula<'s>>,
    formula_numbers: FxHashMap<Formula<'s>, u32>,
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
    let hypotheses = hypotheses.collect::<Result<_, _>>()?;
    let state = State {
        world,
        answer_type: kernel.store().answer(job.input.answer()),
        lifts: strategy == Strategy::Cbn,
        formulas: Vec::new(),
        formula_numbers: FxHashMap::default(),
        builder: Builder::default(),
        // No binder is numbered 0.
        names: vec![None],
        earlier_premises: Vec::new(),
        numbers: Vec::new(),
        opened: 0,
    };
    if strategy.is_by_value() {
        Machine::<true, _>::new(job, state, hypotheses, observer).normalize()
    } else {
        Machine::<false, _>::new(job, state, hypotheses, observer).normalize()
    }
}

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    fn normalize(&mut self) -> Result<Normal<'s>, Error> {
        let whole = self.whole_program();
        let start = self.reify(self.job.input.judgment().formula, whole);
        self.finish(start)
    }

    /// The evaluation of the program in the reflection of its context.
    fn whole_program(&mut self) -> Value {
        if BY_VALUE {
            return Value::new(Kind::Open, 0, Address::EMPTY);
        }
        let environment = std::mem::take(&mut self.hypotheses).into_iter().fold(Address::EMPTY, |older, neutral| {
            let reflection = self.reflection(neutral, Binder::NONE);
            self.heap.bind(reflection, older)
        });
        self.suspend(self.job.program.root(), environment, None)
    }

    /// `neutral` in the current world.
    #[inline(always)]
    fn weaken(&mut self, neutral: Neutral<'s>) -> Result<Neutral<'s>, Stop> {
        Ok(self.model.builder.weaken(self.job.kernel, neutral, self.model.world)?)
    }
}

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Residual<'s, Universal<'s, BY_VALUE>> for Machine<'_, 's, BY_VALUE, O> {
    #[inline(always)]
    fn world(&self) -> Context<'s> {
        self.model.world
    }

    #[inline(always)]
    fn reflect(&mut self, neutral: Neutral<'s>, binder: Binder) -> Next {
        self.report(|machine| Event::Reflect(neutral, machine.annotation));
        if is_opaque(neutral) {
            return Ok(machine::State::give(self.unknown(Kind::Reflected, neutral, binder)));
        }
        self.take_apart(neutral, binder)
    }

    #[inline(always)]
    fn answer_with(&mut self, value: Value) -> Next {
        if value.is_number() && self.pop_then_if(|then| matches!(then, Then::Reset)) {
            return Ok(machine::State::give(value));
        }
        let answer = self.atom(value)?;
        Ok(self.conclude(answer))
    }

    #[inline(always)]
    fn enter_reset(&mut self, made_in: Option<u32>) {
        if self.annotation == Zero && !Fault::MissingReset.is_injected() {
            self.push_then(Then::Reset);
        }
        if let Some(length) = made_in {
            self.model.world = self.model.world.oldest(length as usize);
        }
    }

    #[inline(always)]
    fn leave_reset(&mut self, world: Context<'s>) {
        self.model.world = world;
    }

    #[inline(always)]
    fn answer_as_value(&mut self, answer: Normal<'s>) -> Result<Value, Stop> {
        Ok(self.unknown(Kind::Reflected, answer.neutral(Rule::Reset)?, Binder::NONE))
    }

    fn use_value(&mut self, frame: Frame, value: Value) -> Next {
        match frame.task {
            Task::RunFunction => {
                self.control.push(Frame::holding(Task::ApplyToVariable, value));
                self.run(frame.held)
            }
            Task::Lift => {
                self.report(|_| Event::Lift);
                self.push_then(Then::Reset);
                Ok(machine::State::give(value))
            }
            Task::ReadBack => self.read_back(self.model.formulas[frame.detail as usize], value),
            _ => self.throw(self.heap.neutral(frame.held).ok_or(Error::Stuck)?, value),
        }
    }

    #[inline(always)]
    fn use_answer(&mut self, then: Then<'s>, answer: Normal<'s>) -> Next {
        self.build(then, answer)
    }

    fn call_unknown(&mut self, function: Neutral<'s>, argument: Value) -> Next {
        self.call_reflected(function, argument)
    }

    /// A sum is split when it is reflected.
    fn branch_on_unknown(&mut self, _: Neutral<'s>) -> Next {
        Err(Error::Stuck.into())
    }

    fn project(&mut self, side: Side, pair: Neutral<'s>) -> Result<Neutral<'s>, Stop> {
        Ok(if side == Side::Left { Neutral::fst(self.job.kernel, pair) } else { Neutral::snd(self.job.kernel, pair) }?)
    }

    fn operation(&mut self, operator: Operator, left: Value, right: Value) -> Result<Neutral<'s>, Stop> {
        let operation = Neutral::operator(self.job.kernel, operator, self.atom(left)?, self.atom(right)?)?;
        self.report(|_| Event::Build(operation.into()));
        Ok(operation)
    }

    fn compare_unknown(&mut self, comparison: Neutral<'s>) -> Next {
        self.reflect(comparison, Binder::NONE)
    }

    fn summands(&self, number: Neutral<'s>) -> Option<(Neutral<'s>, u64)> {
        number.summands()
    }

    fn recurse_on_unknown(&mut self, natrec: Label, count: Neutral<'s>, operands: Address) -> Next {
        self.reify_recursion(natrec, count, operands)
    }

    fn explode(&mut self, proof: Neutral<'s>) -> Next {
        self.answer_absurd(proof)
    }

    #[inline(always)]
    fn name(&mut self, variable: Binder, binder: Label, side: Side) {
        if let Some(name @ None) = self.model.names.get_mut(variable.number() as usize) {
            *name = self.job.program.name(binder, side);
        }
    }

    fn show(&self, neutral: Neutral<'s>) -> trace::Value<'s> {
        trace::Value::Neutral(neutral)
    }

    fn reifies_at(&self, frame: Frame) -> Option<Formula<'s>> {
        match frame.task {
            Task::ReadBack => Some(self.model.formulas[frame.detail as usize]),
            Task::Throw => domain(self.heap.neutral(frame.held)?).ok(),
            _ => None,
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

    fn run_applied(&mut self, operands: Address) -> Next {
        self.reflect_parameter(operands)
    }
}

/// Whether running the reflection of `neutral` only gives it back.
#[inline(always)]
fn is_opaque(neutral: Neutral<'_>) -> bool {
    match neutral.formula().any_shape() {
        AnyShape::Bot | AnyShape::Atom(_) | AnyShape::Nat | AnyShape::Arrow(..) => true,
        AnyShape::Sum(..) | AnyShape::Product(..) | AnyShape::Unit => false,
    }
}

/// The type of the argument of `function`.
#[inline(always)]
fn domain(function: Neutral<'_>) -> Result<Formula<'_>, Error> {
    if let AnyShape::Arrow(from, _) = function.formula().any_shape() { Ok(from) } else { Err(Error::Stuck) }
}
