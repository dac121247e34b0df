//! Environments and captured continuations, with a collector so that memory does not grow with running time.
//!
//! Cells never change and point only at older cells. So one backward pass marks the live ones, and one forward
//! pass compacts them.

use tdpe_core::Annotation;

use super::Model;
use super::value::{Addresses, Binder, Frame, Value};
use crate::program::narrow;

/// Few enough cells to stay in the processor's cache.
const LEAST_THRESHOLD: usize = 1 << 13;
/// Up to this many entries, walking an environment is quicker than keeping its jumps.
const SHORT_WALK: u32 = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Address(u32);

impl Address {
    /// The empty environment, and the identity continuation. By value it also serves as a payload of type unit.
    pub(crate) const EMPTY: Address = Address(0);
}

#[derive(Clone, Copy)]
enum Cell<M: Model> {
    /// `jump` is the entry `span` places older. The jumps form a skew-binary list, so a look-up takes logarithmic time.
    Entry {
        value: Value<M>,
        older: Address,
        jump: Address,
        span: u32,
    },
    Frame {
        frame: Frame<M>,
        outer: Address,
    },
}

/// The links of a [`Cell::Entry`].
struct Links {
    older: Address,
    jump: Address,
    span: u32,
}

impl<M: Model> Addresses for Cell<M> {
    #[inline]
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        match self {
            Cell::Entry { value, older, jump, .. } => {
                visitor(older);
                visitor(jump);
                value.visit(visitor);
            }
            Cell::Frame { frame, outer } => {
                visitor(outer);
                frame.visit(visitor);
            }
        }
    }
}

pub(crate) struct Heap<M: Model> {
    cells: Vec<Cell<M>>,
    threshold: usize,
    keeps_jumps: bool,
}

impl<M: Model> Heap<M> {
    pub(crate) fn new(longest_weakening: u32) -> Self {
        let value = Value::Unit { made_at: Annotation::Zero, binder: Binder::NONE };
        let empty = Cell::Entry { value, older: Address::EMPTY, jump: Address::EMPTY, span: 0 };
        Heap { cells: vec![empty], threshold: LEAST_THRESHOLD, keeps_jumps: longest_weakening > SHORT_WALK }
    }

    #[inline(always)]
    fn allocate(&mut self, cell: Cell<M>) -> Address {
        let address = Address(narrow(self.cells.len()));
        self.cells.push(cell);
        address
    }

    #[inline(always)]
    fn entry(&self, environment: Address) -> (&Value<M>, Links) {
        match self.cells[environment.0 as usize] {
            Cell::Entry { ref value, older, jump, span } => (value, Links { older, jump, span }),
            Cell::Frame { .. } => unreachable!("only `bind` makes environments"),
        }
    }

    /// The environment `older` with `value` as its newest entry.
    #[inline(always)]
    pub(crate) fn bind(&mut self, value: Value<M>, older: Address) -> Address {
        let (mut jump, mut span) = (older, 1);
        if self.keeps_jumps {
            let (_, near) = self.entry(older);
            let (_, far) = self.entry(near.jump);
            if near.span == far.span {
                (jump, span) = (far.jump, 2 * near.span + 1);
            }
        }
        self.allocate(Cell::Entry { value, older, jump, span })
    }

    /// An environment of this one entry.
    #[inline(always)]
    pub(crate) fn hold(&mut self, value: Value<M>) -> Address {
        self.bind(value, Address::EMPTY)
    }

    /// The environment without its newest `count` entries.
    #[inline(always)]
    pub(crate) fn skip(&self, mut environment: Address, mut count: u32) -> Address {
        if count <= SHORT_WALK {
            return (0..count).fold(environment, |environment, _| self.entry(environment).1.older);
        }
        while count > 0 {
            let (_, entry) = self.entry(environment);
            (environment, count) = match entry.span {
                span @ 1.. if span <= count => (entry.jump, count - span),
                _ => (entry.older, count - 1),
            };
        }
        environment
    }

    #[inline(always)]
    pub(crate) fn look_up(&self, environment: Address, index: u32) -> Value<M> {
        *self.entry(self.skip(environment, index)).0
    }

    /// The continuation `outer` with `frame` as its innermost frame.
    #[inline]
    pub(crate) fn push_frame(&mut self, frame: Frame<M>, outer: Address) -> Address {
        self.allocate(Cell::Frame { frame, outer })
    }

    /// The innermost frame of a continuation, and the rest.
    #[inline]
    pub(crate) fn split_frames(&self, frames: Address) -> Option<(Frame<M>, Address)> {
        match self.cells[frames.0 as usize] {
            Cell::Frame { frame, outer } => Some((frame, outer)),
            Cell::Entry { .. } => None,
        }
    }

    #[inline(always)]
    pub(crate) fn is_full(&self) -> bool {
        self.cells.len() >= self.threshold
    }

    /// Keeps what `roots` reach, and updates them. The next collection waits until it is paid for by allocation.
    pub(crate) fn collect(&mut self, roots: &mut impl Addresses, root_count: usize) {
        const DEAD: Address = Address(u32::MAX);
        let mut moved_to = vec![DEAD; self.cells.len()];
        moved_to[0] = Address::EMPTY;
        roots.visit(|address| moved_to[address.0 as usize] = *address);
        let mut live = Vec::new();
        for position in (1..self.cells.len()).rev() {
            if moved_to[position] != DEAD {
                live.push(narrow(position));
                self.cells[position].visit(|address| moved_to[address.0 as usize] = *address);
            }
        }
        for (target, &position) in (1..).zip(live.iter().rev()) {
            let mut cell = self.cells[position as usize];
            cell.visit(|address| *address = moved_to[address.0 as usize]);
            self.cells[target as usize] = cell;
            moved_to[position as usize] = Address(target);
        }
        self.cells.truncate(live.len() + 1);
        roots.visit(|address| *address = moved_to[address.0 as usize]);
        self.threshold = LEAST_THRESHOLD + 2 * live.len() + root_count / 2;
    }
}

#[test]
fn a_cell_takes_four_words() {
    assert!(size_of::<Cell<crate::universal::Universal<'_, true>>>() <= 32);
}
