//! Evaluation of `natrec`.
//!
//! Its number is taken as a *base* and a count of rounds that follow the base: a known `n` is 0 and `n`, and a sum
//! `e + n` is `e` and `n`. The *state* of those rounds is an environment of the base and the [`Operands`].

use tdpe_core::{Annotation, Formula, Operator};

use super::heap::Address;
use super::value::{Binder, Frame, Value};
use super::{Machine, Model, Next, Residual};
use crate::Error;
use crate::program::{Code, Label, Side};
use crate::trace::Observer;

/// The indices in the environment of a `natrec`'s operands.
pub(crate) struct Operands;

impl Operands {
    pub(crate) const STEP: u32 = 0;
    pub(crate) const ZERO: u32 = 1;
    const COUNT: u32 = 2;
    pub(super) const LABEL: u32 = 3;
}

impl<'s, M: Model, O: Observer<'s>> Machine<'_, 's, M, O>
where
    Self: Residual<'s, M>,
{
    /// Adds the value of the premise at `position` to `operands`, and goes on to the next premise or to the rounds.
    pub(super) fn gather(
        &mut self,
        mut value: Value<M>,
        mut position: u8,
        mut operands: Address,
        environment: Address,
        annotation: Annotation,
    ) -> Next {
        let Code::Natrec(_, zero, step) = self.job.program.code(self.natrec(operands, position.into())?) else {
            return Err(Error::Stuck.into());
        };
        loop {
            operands = self.heap.bind(value, operands);
            let Some(&code) = [zero, step].get(usize::from(position)) else {
                return self.recurse(self.heap.look_up(operands, Operands::COUNT), operands, annotation);
            };
            position += 1;
            let Some(next) = self.argument(code, environment, annotation, self.made_here()) else {
                self.control.push(Frame::Operand { position, operands, environment, annotation });
                return Ok(self.enter(code, environment, annotation));
            };
            value = next;
        }
    }

    /// The label of the `natrec` whose oldest operand is at `index`.
    pub(super) fn natrec(&self, operands: Address, index: u32) -> Result<Label, Error> {
        if let Value::Natrec(label) = self.heap.look_up(operands, index) { Ok(label) } else { Err(Error::Stuck) }
    }

    /// The types of the result for 0 and of the step.
    pub(crate) fn types_of_operands(&self, operands: Address) -> Result<(Formula<'s>, Formula<'s>), Error> {
        let program = self.job.program;
        let Code::Natrec(_, zero, step) = program.code(self.natrec(operands, Operands::LABEL)?) else {
            return Err(Error::Stuck);
        };
        Ok((program.subterm(zero).formula(), program.subterm(step).formula()))
    }

    fn recurse(&mut self, mut number: Value<M>, operands: Address, annotation: Annotation) -> Next {
        loop {
            self.job.budget.step()?;
            let (base, count) = match number {
                Value::Number { number, made_at } => (Value::Number { number: 0, made_at }, number),
                Value::Reflected { neutral, .. } => match self.summands(neutral) {
                    Some((neutral, count)) => {
                        (Value::Reflected { neutral, made_at: annotation, binder: Binder::NONE }, count)
                    }
                    None => return self.recurse_on_unknown(neutral, operands, annotation),
                },
                _ => return Err(Error::Stuck.into()),
            };
            if count > 0 {
                let state = self.heap.bind(base, operands);
                if !M::BY_VALUE {
                    return self.last_round(count - 1, state, annotation);
                }
                self.control.push(Frame::Round { index: 0, count, state, annotation });
            }
            if let Value::Number { .. } = base {
                return self.run(self.heap.look_up(operands, Operands::ZERO), annotation);
            }
            number = base;
        }
    }

    /// By value: round `index`, given the result of those before it.
    #[inline(always)]
    pub(super) fn round(&mut self, so_far: Value<M>, index: u64, count: u64, state: Address, at: Annotation) -> Next {
        if index + 1 < count {
            self.control.push(Frame::Round { index: index + 1, count, state, annotation: at });
        }
        let step = self.heap.look_up(state, 1 + Operands::STEP);
        // A step is nearly always written `\i r. p`, and then both calls are made at once.
        if let Value::Closure { lam, body: inner, environment, .. } = step
            && let Code::Lam(body) = self.job.program.code(inner)
            && !O::LISTENS
        {
            let index = self.index(index, state, at)?;
            let environment = self.bind(index, lam, Side::Left, environment);
            let environment = self.bind(so_far, inner, Side::Left, environment);
            return Ok(self.enter(body, environment, at));
        }
        self.control.push(Frame::CallWith { argument: so_far, annotation: at });
        self.call_with_index(step, index, state, at)
    }

    /// By name: runs rounds that were waiting.
    pub(super) fn run_rounds(&mut self, rounds: Value<M>) -> Next {
        match rounds {
            Value::Rounds { count: 0, state, made_at } => {
                self.recurse(self.heap.look_up(state, 0), self.heap.skip(state, 1), made_at)
            }
            Value::Rounds { count, state, made_at } => self.last_round(count - 1, state, made_at),
            _ => Err(Error::Stuck.into()),
        }
    }

    /// By name: round `index`, for which the earlier ones wait as an argument.
    fn last_round(&mut self, index: u64, state: Address, annotation: Annotation) -> Next {
        let argument = Value::Rounds { count: index, state, made_at: annotation };
        self.control.push(Frame::CallWith { argument, annotation });
        self.control.push(Frame::Index { index, state, annotation });
        self.run(self.heap.look_up(state, 1 + Operands::STEP), annotation)
    }

    pub(super) fn call_with_index(&mut self, step: Value<M>, index: u64, state: Address, at: Annotation) -> Next {
        self.job.budget.step()?;
        let index = self.index(index, state, at)?;
        self.call(step, index, at)
    }

    /// The base plus `index`.
    #[inline(always)]
    fn index(&mut self, index: u64, state: Address, made_at: Annotation) -> Result<Value<M>, super::Stop> {
        let known = Value::Number { number: index, made_at };
        Ok(match self.heap.look_up(state, 0) {
            Value::Number { .. } => known,
            base if index == 0 => base,
            base => {
                Value::Reflected { neutral: self.operation(Operator::Add, base, known)?, made_at, binder: Binder::NONE }
            }
        })
    }
}
