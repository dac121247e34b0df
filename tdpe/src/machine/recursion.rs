//! Evaluation of `natrec`.
//!
//! Its number is taken as a *base* and a count of rounds that follow the base: a known `n` is 0 and `n`, and a sum
//! `e + n` is `e` and `n`. Its *operands* are added to its environment, so the step is the newest. A *position* is
//! those with the base, the count, and last the index of a round.

use tdpe_core::{Formula, Operator};

use super::{Address, Binder, Frame, Kind, Machine, Model, Next, Residual, State, Stop, Task, Value};
use crate::Error;
use crate::program::{Code, Label, Side};
use crate::trace::Observer;

pub(super) struct Position {
    pub(super) index: u64,
    /// The position without its index.
    rounds: Address,
    pub(super) count: u64,
    pub(super) base: Value,
    operands: Address,
    pub(super) step: Value,
}

impl<'s, M: Model, O: Observer<'s>> Machine<'_, 's, M, O>
where
    Self: Residual<'s, M>,
{
    /// Adds `value` to the operands, and passes the next one: the result for 0 or the step, as `next` says.
    pub(super) fn gather(&mut self, natrec: Label, value: Value, earlier: Address, next: Task) -> Next {
        let Code::Natrec(_, zero, step) = *self.code(natrec) else { return Err(Error::Stuck.into()) };
        let (code, environment) = if next == Task::Zero { (zero, earlier) } else { (step, self.heap.skip(earlier, 1)) };
        let operands = self.heap.bind(value, earlier);
        match self.argument(code, environment, None) {
            Some(zero) if next == Task::Zero => self.gather(natrec, zero, operands, Task::Step),
            Some(step) => self.start_rounds(natrec, step, operands),
            None => {
                self.control.push(Frame::at(next, natrec, operands));
                Ok(State::evaluate(code, environment))
            }
        }
    }

    pub(super) fn start_rounds(&mut self, natrec: Label, step: Value, earlier: Address) -> Next {
        let operands = self.heap.bind(step, earlier);
        self.recurse(natrec, self.heap.look_up(operands, 2), operands)
    }

    /// The types of the result for 0 and of the step.
    pub(crate) fn types_of_operands(&self, natrec: Label) -> Result<[Formula<'s>; 2], Error> {
        let mut formulas = self.job.program.subterm(natrec).premises().skip(1).map(|operand| operand.formula());
        formulas.next().zip(formulas.next()).map(Into::into).ok_or(Error::Stuck)
    }

    fn recurse(&mut self, natrec: Label, mut number: Value, operands: Address) -> Next {
        loop {
            self.job.budget.step()?;
            let (base, count) = match self.heap.neutral(number) {
                None => (self.number(0), self.heap.number(number).ok_or(Error::Stuck)?),
                Some(unknown) => match self.summands(unknown) {
                    Some((base, count)) => (self.unknown(Kind::Reflected, base, Binder::NONE), count),
                    None => return self.recurse_on_unknown(natrec, unknown, operands),
                },
            };
            if count > 0 {
                let based = self.heap.bind(base, operands);
                let rounds = self.with_number(count, based);
                if !M::BY_VALUE {
                    return self.last_round(natrec, count - 1, rounds);
                }
                let position = self.with_number(0, rounds);
                self.control.push(Frame::at(Task::Round, natrec, position));
            }
            if base.is_number() {
                return self.run_seldom(self.heap.look_up(operands, 1));
            }
            number = base;
        }
    }

    #[inline(always)]
    pub(super) fn with_number(&mut self, number: u64, older: Address) -> Address {
        let number = self.heap.add_number(number);
        self.heap.bind(number, older)
    }

    #[inline(always)]
    pub(super) fn position(&self, position: Address) -> Result<Position, Error> {
        let (index, rounds) = self.heap.split(position);
        let (count, based) = self.heap.split(rounds);
        let (base, operands) = self.heap.split(based);
        let (index, count) = self.heap.number(index).zip(self.heap.number(count)).ok_or(Error::Stuck)?;
        Ok(Position { index, rounds, count, base, operands, step: self.heap.look_up(operands, 0) })
    }

    /// By value: a round, given the result of those before it.
    #[inline(always)]
    pub(super) fn round(&mut self, natrec: Label, so_far: Value, position: Address) -> Next {
        let Position { index, rounds, count, base, step, .. } = self.position(position)?;
        if index + 1 < count {
            let next = self.with_number(index + 1, rounds);
            self.control.push(Frame::at(Task::Round, natrec, next));
        }
        let index = self.index(base, index)?;
        // A step is nearly always written `\i r. p`, and then both calls are made at once.
        if step.is(Kind::Closure)
            && let Code::Lam(body) = *self.code(step.label())
            && !O::LISTENS
        {
            let environment = self.bind(index, step.label().lam(), Side::Left, step.address());
            return Ok(State::evaluate(body, self.bind(so_far, body.lam(), Side::Left, environment)));
        }
        self.job.budget.step()?;
        self.control.push(Frame::holding(Task::CallWith, so_far));
        self.call_seldom(step, index)
    }

    /// By name: runs the rounds before a position.
    pub(super) fn run_rounds(&mut self, waiting: Value) -> Next {
        match self.position(waiting.address())? {
            Position { index: 0, base, operands, .. } => self.recurse(waiting.label(), base, operands),
            Position { index, rounds, .. } => self.last_round(waiting.label(), index - 1, rounds),
        }
    }

    /// By name: round `index`, for which the earlier ones wait as an argument.
    fn last_round(&mut self, natrec: Label, index: u64, rounds: Address) -> Next {
        let position = self.with_number(index, rounds);
        self.control.push(Frame::holding(Task::CallWith, self.made_now(Value::new(Kind::Rounds, natrec.0, position))));
        self.control.push(Frame::at(Task::Index, natrec, position));
        self.run_seldom(self.position(position)?.step)
    }

    pub(super) fn call_with_index(&mut self, step: Value, position: Address) -> Next {
        let Position { index, base, .. } = self.position(position)?;
        let index = self.index(base, index)?;
        self.call_seldom(step, index)
    }

    /// `base` plus `index`.
    #[inline(always)]
    fn index(&mut self, base: Value, index: u64) -> Result<Value, Stop> {
        let known = self.number(index);
        if base.is_number() {
            return Ok(known);
        }
        if index == 0 {
            return Ok(base);
        }
        let sum = self.operation(Operator::Add, base, known)?;
        Ok(self.unknown(Kind::Reflected, sum, Binder::NONE))
    }
}
