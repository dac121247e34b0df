//! An abstract machine for evaluation, reflection and reification in the universal model.
//!
//! It is the paper's Figures 2 to 5 with their closures and their recursion turned into data, so a term of any
//! depth runs on a native stack of constant size.

mod control;
mod evaluate;
mod heap;
mod reify;
mod report;
mod value;

use tdpe_checker::{Kernel, Neutral, Normal};
use tdpe_core::{Annotation, Context, Formula, Judgment, Strategy};
use tdpe_limits::Budget;

use crate::Error;
use crate::builder::Builder;
use crate::program::{Label, Program, narrow};
use crate::trace::Observer;
use control::Control;
use heap::{Address, Heap};
use value::{Binder, Value};

/// What the machine does next. What it does it to is in the field that each case names.
#[derive(Clone, Copy)]
enum State {
    /// Evaluate `focus`, and run the result.
    Evaluate,
    /// Pass `value` to the continuation.
    Return,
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
struct Stop(Box<Error>);

impl<E: Into<Error>> From<E> for Stop {
    #[cold]
    fn from(error: E) -> Stop {
        Stop(Box::new(error.into()))
    }
}

type Next = Result<State, Stop>;

struct Machine<'m, 's, const BY_VALUE: bool, O> {
    program: &'m Program<'s>,
    budget: &'m Budget,
    /// Whether a computation that moves from 0 to 1 adds a reset, as under `cbn`.
    lifts: bool,
    /// The annotation and the hypotheses, oldest first, of the whole program.
    annotation: Annotation,
    hypotheses: Vec<Neutral<'s>>,
    focus: Focus,
    value: Value<'s>,
    answer: Option<Normal<'s>>,
    world: Context<'s>,
    heap: Heap<'s>,
    control: Control<'s>,
    builder: Builder<'s>,
    /// For each open [`Binder`], the name of its variable, once it has one.
    names: Vec<Option<&'s str>>,
    /// The left branch of each case whose right branch is being built, with the name of its variable.
    left_branches: Vec<(Normal<'s>, Option<&'s str>)>,
    /// In a trace, whether each captured continuation has been resumed.
    resumed: Vec<bool>,
    observer: O,
}

/// Evaluates `program`, which has `judgment`, and reifies the result.
pub(crate) fn run<'s>(
    kernel: Kernel<'s>,
    program: &Program<'s>,
    judgment: Judgment<'s>,
    strategy: Strategy,
    budget: &Budget,
    observer: impl Observer<'s>,
) -> Result<Normal<'s>, Error> {
    let run = if strategy.is_by_value() { run_in_order::<true> } else { run_in_order::<false> };
    run(kernel, program, judgment, strategy, budget, observer)
}

/// The machine is compiled once for each order, so that it never has to ask which it follows.
fn run_in_order<'s, const BY_VALUE: bool>(
    kernel: Kernel<'s>,
    program: &Program<'s>,
    judgment: Judgment<'s>,
    strategy: Strategy,
    budget: &Budget,
    observer: impl Observer<'s>,
) -> Result<Normal<'s>, Error> {
    let Judgment { context, annotation, formula } = judgment;
    let hypotheses = (1..=context.len()).map(|length| Neutral::hyp(kernel, context.oldest(length)));
    let mut machine = Machine::<BY_VALUE, _> {
        program,
        budget,
        lifts: strategy == Strategy::Cbn,
        annotation,
        hypotheses: hypotheses.collect::<Result<_, _>>()?,
        focus: Focus { code: program.root(), environment: Address::EMPTY, annotation, made_in: 0 },
        value: Value::Open,
        answer: None,
        world: context,
        heap: Heap::new(program.longest_weakening()),
        control: Control::default(),
        builder: Builder::new(kernel),
        // `Binder::NONE` counts as named already, so that nothing names it.
        names: vec![Some("")],
        left_branches: Vec::new(),
        resumed: Vec::new(),
        observer,
    };
    machine.normalize(formula).map_err(|Stop(error)| *error)
}

impl<'s, const BY_VALUE: bool, O: Observer<'s>> Machine<'_, 's, BY_VALUE, O> {
    fn normalize(&mut self, formula: Formula<'s>) -> Result<Normal<'s>, Stop> {
        let whole = self.whole_program();
        let mut state = self.reify(formula, whole, self.annotation)?;
        loop {
            state = match state {
                State::Evaluate => self.evaluate()?,
                State::Return => self.pass(self.value)?,
                State::Answer => match (self.control.thens.pop(), self.answer.ok_or(Error::Stuck)?) {
                    (Some(then), answer) => self.use_answer(then, answer)?,
                    (None, answer) => return Ok(answer),
                },
            };
        }
    }

    /// The evaluation of the program in the reflection of its context.
    fn whole_program(&mut self) -> Value<'s> {
        if BY_VALUE && !self.hypotheses.is_empty() {
            return Value::Open;
        }
        let made_at = self.annotation;
        let environment = self.hypotheses.iter().fold(Address::EMPTY, |older, &neutral| {
            self.heap.bind(Value::Reflected { neutral, made_at, binder: Binder::NONE }, older)
        });
        Value::Suspended { code: self.program.root(), environment, made_at, made_in: self.here() }
    }

    /// The length of the current world.
    #[inline(always)]
    fn here(&self) -> u32 {
        narrow(self.world.len())
    }

    /// Evaluation of `code`, made in the current world.
    #[inline(always)]
    fn enter(&mut self, code: Label, environment: Address, annotation: Annotation) -> State {
        self.focus = Focus { code, environment, annotation, made_in: self.here() };
        State::Evaluate
    }

    /// Evaluation of a part of the focus, made in the same world as the whole.
    #[inline(always)]
    fn descend(&mut self, code: Label) -> State {
        self.focus.code = code;
        State::Evaluate
    }

    #[inline(always)]
    fn give(&mut self, value: Value<'s>) -> State {
        self.value = value;
        State::Return
    }

    #[inline(always)]
    fn conclude(&mut self, answer: Normal<'s>) -> State {
        self.answer = Some(answer);
        State::Answer
    }
}
