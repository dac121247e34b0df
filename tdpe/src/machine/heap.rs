//! Environments, captured continuations and the neutral forms that values stand for.

use super::frame::Frame;
use super::value::{Kind, Value};
use crate::program::{NEAR, narrow};

/// Few enough cells to stay in the processor's cache.
pub(super) const LEAST_THRESHOLD: usize = 1 << 13;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Address(pub(super) u32);

impl Address {
    /// The empty environment, and the identity continuation. By value it also serves as a payload of type unit.
    pub(crate) const EMPTY: Address = Address(0);
}

/// An entry of an environment, or a frame with its [head](Frame::head). Cells never change, and point only at older
/// cells.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) value: Value,
    pub(super) older: Address,
    head: u32,
}

/// From an entry to the one `span` places older. The jumps form a skew-binary list, so a look-up takes logarithmic time.
#[derive(Clone, Copy)]
pub(super) struct Jump {
    pub(super) to: Address,
    span: u32,
}

pub(crate) struct Heap<N> {
    pub(super) cells: Vec<Cell>,
    /// One for each cell, or none if no look-up is long.
    pub(super) jumps: Vec<Jump>,
    pub(super) neutrals: Vec<N>,
    pub(super) threshold: usize,
}

impl<N: Copy> Heap<N> {
    pub(super) fn new(longest_weakening: u32) -> Self {
        Heap {
            cells: vec![Cell { value: Value::UNIT, older: Address::EMPTY, head: 0 }],
            jumps: Vec::from_iter((longest_weakening >= NEAR).then_some(Jump { to: Address::EMPTY, span: 0 })),
            neutrals: Vec::new(),
            threshold: LEAST_THRESHOLD,
        }
    }

    #[inline(always)]
    fn allocate(&mut self, cell: Cell) -> Address {
        if !self.jumps.is_empty() {
            self.add_jump(cell.older);
        }
        let address = Address(narrow(self.cells.len()));
        self.cells.push(cell);
        address
    }

    #[cold]
    fn add_jump(&mut self, older: Address) {
        let near = self.jumps[older.0 as usize];
        let far = self.jumps[near.to.0 as usize];
        let (to, span) = if near.span == far.span { (far.to, 2 * near.span + 1) } else { (older, 1) };
        self.jumps.push(Jump { to, span });
    }

    /// The environment `older` with `value` as its newest entry.
    #[inline(always)]
    pub(crate) fn bind(&mut self, value: Value, older: Address) -> Address {
        self.allocate(Cell { value, older, head: 0 })
    }

    /// An environment of this one entry.
    #[inline(always)]
    pub(crate) fn hold(&mut self, value: Value) -> Address {
        self.bind(value, Address::EMPTY)
    }

    /// The newest entry, and the rest.
    #[inline(always)]
    pub(crate) fn split(&self, environment: Address) -> (Value, Address) {
        let cell = &self.cells[environment.0 as usize];
        (cell.value, cell.older)
    }

    /// The environment without its newest `count` entries.
    #[inline(always)]
    pub(crate) fn skip(&self, environment: Address, count: u32) -> Address {
        if count < NEAR { self.walk(environment, count) } else { self.jump(environment, count) }
    }

    #[inline(always)]
    fn walk(&self, mut environment: Address, mut count: u32) -> Address {
        while count > 0 {
            (environment, count) = (self.split(environment).1, count - 1);
        }
        environment
    }

    #[cold]
    fn jump(&self, mut environment: Address, mut count: u32) -> Address {
        while count > 0 {
            (environment, count) = match self.jumps[environment.0 as usize] {
                Jump { to, span: span @ 1.. } if span <= count => (to, count - span),
                _ => (self.split(environment).1, count - 1),
            };
        }
        environment
    }

    #[inline(always)]
    pub(crate) fn look_up(&self, environment: Address, index: u32) -> Value {
        self.split(self.skip(environment, index)).0
    }

    /// As [`Self::look_up`], for an index below [`NEAR`].
    #[inline(always)]
    pub(super) fn look_up_near(&self, environment: Address, index: u32) -> Value {
        self.split(self.walk(environment, index)).0
    }

    /// The continuation `outer` with `frame` as its innermost frame.
    #[inline]
    pub(super) fn push_frame(&mut self, frame: Frame, outer: Address) -> Address {
        self.allocate(Cell { value: frame.held, older: outer, head: frame.head() })
    }

    /// The innermost frame of a continuation, and the rest, unless it is the identity.
    #[inline(always)]
    pub(crate) fn split_frames(&self, frames: Address) -> Option<(Frame, Address)> {
        let cell = self.cells[frames.0 as usize];
        (frames != Address::EMPTY).then(|| (Frame::from_head(cell.head, cell.value), cell.older))
    }

    #[inline(always)]
    pub(super) fn add_neutral(&mut self, neutral: N) -> Address {
        let address = Address(narrow(self.neutrals.len()));
        self.neutrals.push(neutral);
        address
    }

    /// The neutral form that `value` reflects, if it does.
    #[inline(always)]
    pub(crate) fn neutral(&self, value: Value) -> Option<N> {
        value.is_from(Kind::Reflected).then(|| self.neutrals[value.address().0 as usize])
    }

    #[inline(always)]
    pub(super) fn add_number(&mut self, number: u64) -> Value {
        Value::small(number).unwrap_or_else(|| self.add_large_number(number))
    }

    #[cold]
    fn add_large_number(&mut self, number: u64) -> Value {
        let halves = [number >> 32, number & u64::from(u32::MAX)].into_iter().filter_map(Value::small);
        Value::new(Kind::LargeNumber, 0, halves.fold(Address::EMPTY, |older, half| self.bind(half, older)))
    }

    /// The number that `value` is, if it is known.
    #[inline(always)]
    pub(crate) fn number(&self, value: Value) -> Option<u64> {
        value.as_small().or_else(|| self.large_number(value))
    }

    #[cold]
    fn large_number(&self, value: Value) -> Option<u64> {
        let half = |index: u32| value.is(Kind::LargeNumber).then(|| self.look_up(value.address(), index))?.as_small();
        Some(half(1)? << 32 | half(0)?)
    }
}
