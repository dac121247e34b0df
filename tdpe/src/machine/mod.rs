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
use tdpe_core::{Annotation, Context, Judgment, Strategy};
use tdpe_limits::Budget;

use crate::Error;
use crate::builder::Builder;
use crate::program::{Label, Program, narrow};
use crate::trace::Observer;
use control::Control;
use heap::{Address, Heap};
use value::{Binder, Value};

/// What the machine does next.
#[derive(Clone, Copy)]
enum State<'s> {
    /// Evaluate code and run the result. `made_in` is the length of the world where that computation was made.
    Evaluate { code: Label, environment: Address, annotation: Annotation, made_in: u32 },
    /// Pass a value to the continuation.
    Return(Value<'s>),
    /// The continuation has given this normal form.
    Answer(Normal<'s>),
}

type Next<'s> = Result<State<'s>, Error>;

struct Machine<'m, 's, O> {
    program: &'m Program<'s>,
    budget: &'m Budget,
    by_value: bool,
    /// Whether a computation that moves from 0 to 1 adds a reset, as under `cbn`.
    lifts: bool,
    /// The annotation and the hypotheses, oldest first, of the whole program.
    annotation: Annotation,
    hypotheses: Vec<Neutral<'s>>,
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
    let Judgment { context, annotation, formula } = judgment;
    let hypotheses = (1..=context.len()).map(|length| Neutral::hyp(kernel, context.oldest(length)));
    let mut machine = Machine {
        program,
        budget,
        by_value: strategy.is_by_value(),
        lifts: strategy == Strategy::Cbn,
        annotation,
        hypotheses: hypotheses.collect::<Result<_, _>>()?,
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
    let whole = machine.whole_program();
    let mut state = machine.reify(formula, whole, annotation)?;
    loop {
        state = match state {
            State::Evaluate { code, environment, annotation, made_in } => {
                machine.evaluate(code, environment, annotation, made_in)?
            }
            State::Return(value) => machine.pass(value)?,
            State::Answer(answer) => match machine.control.thens.pop() {
                Some(then) => machine.answer(then, answer)?,
                None => return Ok(answer),
            },
        };
    }
}

impl<'s, O: Observer<'s>> Machine<'_, 's, O> {
    /// The evaluation of the program in the reflection of its context.
    fn whole_program(&mut self) -> Value<'s> {
        if self.by_value && !self.hypotheses.is_empty() {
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
    fn enter(&self, code: Label, environment: Address, annotation: Annotation) -> State<'s> {
        State::Evaluate { code, environment, annotation, made_in: self.here() }
    }
}
