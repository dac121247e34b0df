//! An abstract machine for evaluation, in any [`Model`].
//!
//! It is the paper's Figures 2 and 3 with their closures and their recursion turned into data, so a term of any
//! depth runs on a native stack of constant size.

mod collect;
mod control;
mod data;
mod evaluate;
mod frame;
mod heap;
mod model;
mod pass;
mod recursion;
mod report;
mod value;

use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::Annotation;
use tdpe_limits::Budget;

use crate::Error;
use crate::program::{Code, Label, Name, Program, Side};
use crate::trace::Observer;
use control::Control;
use frame::Caller;
use frame::Then;
pub(crate) use frame::{Frame, Task};
pub(crate) use heap::Address;
use heap::Heap;
pub(crate) use model::{Model, Residual};
use report::Tracer;
pub(crate) use value::{Binder, Kind, Value};

/// The budget and the heap are looked at once in this many steps.
const STRIDE: u32 = 256;

/// What is to be normalised.
#[derive(Clone, Copy)]
pub(crate) struct Job<'m, 's> {
    pub(crate) kernel: Kernel<'s>,
    pub(crate) input: Judged<'s>,
    pub(crate) program: &'m Program<'s>,
    pub(crate) budget: &'m Budget,
}

impl<'s> Job<'_, 's> {
    /// Gives the variables of `binder` those of `names` that there are.
    pub(crate) fn name_variables(&self, binder: Typed<'s>, names: &[Option<Name>]) {
        for (number, name) in names.iter().enumerate() {
            if let Some(name) = *name {
                self.kernel.store().name_variable(*binder, number, self.program.spelling(name));
            }
        }
    }
}

/// What the machine does next. It is one word, since the processor is slow to move an `enum` in and out of memory.
#[derive(Clone, Copy)]
pub(crate) struct State(Value);

impl State {
    /// The continuation has given the machine's `answer`.
    const ANSWER: State = State(Value::new(Kind::Link, 0, Address::EMPTY));

    /// Evaluate `code`, and run the result.
    #[inline(always)]
    fn evaluate(code: Label, environment: Address) -> State {
        State(Value::new(Kind::Suspended, code.0, environment))
    }

    /// Pass `value` to the continuation. If it is rounds that were waiting, run them first.
    #[inline(always)]
    pub(crate) fn give(value: Value) -> State {
        State(value)
    }
}

/// An error, boxed so that [`Next`] is small.
pub(crate) struct Stop(Box<Error>);

impl<E: Into<Error>> From<E> for Stop {
    #[cold]
    fn from(error: E) -> Stop {
        Stop(Box::new(error.into()))
    }
}

pub(crate) type Next = Result<State, Stop>;

pub(crate) struct Machine<'m, 's, M: Model, O> {
    pub(crate) job: Job<'m, 's>,
    /// The program's, one step nearer.
    code: &'m [Code],
    pub(crate) model: M::State,
    pub(crate) heap: Heap<M::Neutral>,
    pub(crate) control: Control<M>,
    /// It changes only at a delimiter or a [`Task::Lift`], so no other frame records it. In particular a function
    /// works at the annotation of its caller.
    pub(crate) annotation: Annotation,
    /// By name, the length of the world where the code in hand was made, if that matters and may not be this one.
    made_in: Option<u32>,
    /// Those of the whole program, oldest first.
    pub(crate) hypotheses: Vec<M::Neutral>,
    answer: Option<M::Form>,
    /// The steps left of this stride.
    fuel: u32,
    tracer: Tracer<O>,
}

impl<'m, 's, M: Model, O: Observer<'s>> Machine<'m, 's, M, O>
where
    Self: Residual<'s, M>,
{
    pub(crate) fn new(job: Job<'m, 's>, model: M::State, hypotheses: Vec<M::Neutral>, observer: O) -> Self {
        Machine {
            job,
            code: job.program.code(),
            model,
            heap: Heap::new(job.program.longest_weakening()),
            control: Control::new(),
            annotation: job.input.judgment().annotation,
            made_in: None,
            hypotheses,
            answer: None,
            fuel: STRIDE,
            tracer: Tracer::new(observer),
        }
    }

    /// Goes on from `start` to the last answer.
    pub(crate) fn finish(&mut self, start: Next) -> Result<M::Form, Error> {
        let answer = start.and_then(|state| self.go_on(state)).map_err(|Stop(error)| *error)?;
        self.job.budget.spend((STRIDE - self.fuel).into())?;
        Ok(answer)
    }

    fn go_on(&mut self, State(mut state): State) -> Result<M::Form, Stop> {
        loop {
            State(state) = if state.is(Kind::Suspended) {
                let state = self.step(state)?;
                self.evaluate(state.label(), state.address())?
            } else if !M::BY_VALUE && state.is(Kind::Rounds) {
                let rounds = self.step(state)?;
                self.run_rounds(rounds)?
            } else if state != State::ANSWER.0 {
                self.pass(state)?
            } else {
                let answer = self.answer.ok_or(Error::Stuck)?;
                let Some(then) = self.pop_then() else { return Ok(answer) };
                self.deliver(then, answer)?
            };
        }
    }

    /// Takes a step, in which the heap may move. So the machine must have no other value in hand.
    #[inline(always)]
    fn step(&mut self, in_hand: Value) -> Result<Value, Stop> {
        self.fuel -= 1;
        if self.fuel == 0 { self.end_stride(in_hand) } else { Ok(in_hand) }
    }

    #[cold]
    fn end_stride(&mut self, mut in_hand: Value) -> Result<Value, Stop> {
        self.fuel = STRIDE;
        self.job.budget.spend(STRIDE.into())?;
        if self.heap.is_full() {
            self.heap.collect(&mut (&mut self.control, &mut in_hand));
        }
        Ok(in_hand)
    }

    #[inline(always)]
    fn deliver(&mut self, then: Then<M>, answer: M::Form) -> Next {
        match then {
            Then::Model(then) => self.use_answer(then, answer),
            Then::Return(Caller { world, base, annotation }) => {
                self.return_to(world, base, annotation);
                Ok(State::give(self.answer_as_value(answer)?))
            }
            Then::Release(number) => {
                self.report_release(number);
                Ok(State::ANSWER)
            }
        }
    }

    #[inline(always)]
    fn code(&self, label: Label) -> &'m Code {
        &self.code[label.0 as usize]
    }

    #[inline(always)]
    pub(crate) fn conclude(&mut self, answer: M::Form) -> State {
        self.answer = Some(answer);
        State::ANSWER
    }

    /// `value`, made at the current annotation. By value a computation is run where it is made, so no one asks.
    #[inline(always)]
    pub(crate) fn made_now(&self, value: Value) -> Value {
        if M::BY_VALUE { value } else { value.made(self.annotation) }
    }

    /// A value of the kind [`Kind::Reflected`] or [`Kind::Reflection`].
    #[inline(always)]
    pub(crate) fn unknown(&mut self, kind: Kind, neutral: M::Neutral, binder: Binder) -> Value {
        let address = self.heap.add_neutral(neutral);
        self.made_now(Value::new(kind, binder.0, address))
    }

    /// Makes the continuation inject its value first.
    #[inline(always)]
    pub(crate) fn push_injection(&mut self, side: Side, binder: Binder) {
        let injection = self.made_now(Value::injection(side, binder, Address::EMPTY));
        self.control.push(Frame::holding(Task::Inject, injection));
    }

    /// Sets the continuation aside, to be given the next answer as a value.
    #[inline(always)]
    fn delimit(&mut self) {
        let base = self.control.delimit();
        self.control.thens.push(Then::Return(Caller { world: self.world(), base, annotation: self.annotation }));
    }

    #[inline(always)]
    fn return_to(&mut self, world: M::World, base: u32, annotation: Annotation) {
        self.control.restore(base);
        self.annotation = annotation;
        self.leave_reset(world);
    }

    /// Says what the model is to do with the next answer.
    #[inline(always)]
    pub(crate) fn push_then(&mut self, then: M::Then) {
        self.tracer.depth += usize::from(O::LISTENS && M::is_form(&then));
        self.control.thens.push(Then::Model(then));
    }

    #[inline(always)]
    fn pop_then(&mut self) -> Option<Then<M>> {
        let then = self.control.thens.pop();
        self.tracer.depth -= usize::from(O::LISTENS && matches!(&then, Some(Then::Model(then)) if M::is_form(then)));
        then
    }

    /// Removes what waits for the next answer, if it is the model's and is `wanted`.
    #[inline]
    pub(crate) fn pop_then_if(&mut self, wanted: impl FnOnce(M::Then) -> bool) -> bool {
        matches!(self.control.thens.last(), Some(&Then::Model(then)) if wanted(then)) && self.pop_then().is_some()
    }

    /// Whether the next answer will be used as a value.
    pub(crate) fn is_in_reset(&self) -> bool {
        matches!(self.control.thens.last(), Some(Then::Return(_) | Then::Release(_)))
    }

    /// Gives up everything that waits for an answer, down to the model's newest.
    pub(crate) fn unwind(&mut self) -> Option<M::Then> {
        loop {
            if let Then::Model(then) = self.pop_then()? {
                return Some(then);
            }
        }
    }
}
