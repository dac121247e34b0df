//! An abstract machine for evaluation, in any [`Model`].
//!
//! It is the paper's Figures 2 and 3 with their closures and their recursion turned into data, so a term of any
//! depth runs on a native stack of constant size.

mod control;
mod data;
mod evaluate;
mod heap;
mod model;
mod recursion;
mod report;
mod value;

use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::Annotation;
use tdpe_limits::Budget;

use crate::Error;
use crate::program::{Label, Name, Program};
use crate::trace::Observer;
use control::Control;
pub(crate) use heap::Address;
use heap::Heap;
pub(crate) use model::{Model, Residual};
pub(crate) use recursion::Operands;
use report::Tracer;
use value::Then;
pub(crate) use value::{Addresses, Binder, Frame, Value};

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

/// What the machine does next. What it does it to is in the field that each case names.
#[derive(Clone, Copy)]
pub(crate) enum State {
    /// Evaluate `focus`, and run the result.
    Evaluate,
    /// Pass `value` to the continuation.
    Return,
    /// Run the rounds that are waiting in `value`.
    Recurse,
    /// The continuation has given `answer`.
    Answer,
}

#[derive(Clone, Copy)]
struct Focus {
    code: Label,
    environment: Address,
    annotation: Annotation,
    /// The length of the world where the computation is made.
    made_in: u32,
}

/// An error, boxed so that [`Next`] fits in registers.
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
    pub(crate) model: M::State,
    pub(crate) heap: Heap<M>,
    pub(crate) control: Control<M>,
    focus: Focus,
    value: Value<M>,
    answer: Option<M::Form>,
    tracer: Tracer<O>,
}

impl<'m, 's, M: Model, O: Observer<'s>> Machine<'m, 's, M, O>
where
    Self: Residual<'s, M>,
{
    pub(crate) fn new(job: Job<'m, 's>, model: M::State, observer: O) -> Self {
        let (code, annotation) = (job.program.root(), job.input.judgment().annotation);
        Machine {
            job,
            model,
            heap: Heap::new(job.program.longest_weakening()),
            control: Control::new(),
            focus: Focus { code, environment: Address::EMPTY, annotation, made_in: 0 },
            value: Value::Open,
            answer: None,
            tracer: Tracer::new(observer),
        }
    }

    /// Goes on from `start` to the last answer.
    pub(crate) fn finish(&mut self, start: Next) -> Result<M::Form, Error> {
        start.and_then(|state| self.go_on(state)).map_err(|Stop(error)| *error)
    }

    fn go_on(&mut self, mut state: State) -> Result<M::Form, Stop> {
        loop {
            state = match state {
                State::Evaluate => self.evaluate()?,
                State::Return => self.pass(self.value)?,
                State::Recurse => self.run_rounds(self.value)?,
                State::Answer => match (self.pop_then(), self.answer.ok_or(Error::Stuck)?) {
                    (Some(Then::Model(then)), answer) => self.use_answer(then, answer)?,
                    (Some(Then::Return { world, base }), answer) => {
                        let (neutral, binder) = self.neutral(answer)?;
                        self.return_to(world, base, Value::Reflected { neutral, made_at: Annotation::One, binder })
                    }
                    (Some(Then::Release(number)), _) => {
                        self.report_release(number);
                        State::Answer
                    }
                    (None, answer) => return Ok(answer),
                },
            };
        }
    }

    /// Evaluation of `code`, made in the current world.
    #[inline(always)]
    pub(crate) fn enter(&mut self, code: Label, environment: Address, annotation: Annotation) -> State {
        self.focus = Focus { code, environment, annotation, made_in: self.made_here() };
        State::Evaluate
    }

    /// By value a computation is run where it is made, so no one asks where that was.
    #[inline(always)]
    fn made_here(&self) -> u32 {
        if M::BY_VALUE { 0 } else { self.here() }
    }

    /// Evaluation of a part of the focus, made in the same world as the whole.
    #[inline(always)]
    fn descend(&mut self, code: Label) -> State {
        self.focus.code = code;
        State::Evaluate
    }

    #[inline(always)]
    pub(crate) fn give(&mut self, value: Value<M>) -> State {
        self.value = value;
        State::Return
    }

    #[inline(always)]
    pub(crate) fn conclude(&mut self, answer: M::Form) -> State {
        self.answer = Some(answer);
        State::Answer
    }

    /// Sets the continuation aside, to be given the next answer as a value.
    #[inline(always)]
    fn delimit(&mut self) {
        let base = self.control.delimit();
        self.control.thens.push(Then::Return { world: self.world(), base });
    }

    #[inline(always)]
    fn return_to(&mut self, world: M::World, base: u32, value: Value<M>) -> State {
        self.control.restore(base);
        self.leave_reset(world);
        self.give(value)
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

    /// Gives up everything that waits for an answer, down to the model's newest.
    pub(crate) fn unwind(&mut self) -> Option<M::Then> {
        loop {
            if let Then::Model(then) = self.pop_then()? {
                return Some(then);
            }
        }
    }
}
