//! The machine's two stacks: frames that wait for a value, and frames that wait for an answer.

use super::Model;
use super::collect::Roots;
use super::frame::{Frame, Task, Then};
use super::heap::{Address, Heap};
use super::value::Value;
use crate::program::narrow;

pub(crate) struct Control<M: Model> {
    frames: Vec<Frame>,
    /// The current continuation is `frames[base..]`.
    base: usize,
    pub(super) thens: Vec<Then<M>>,
}

impl<M: Model> Control<M> {
    pub(super) fn new() -> Self {
        Control { frames: Vec::new(), base: 0, thens: Vec::new() }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, frame: Frame) {
        self.frames.push(frame);
    }

    /// The innermost frame, or `None` if the continuation is the identity.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Frame> {
        if self.frames.len() > self.base { self.frames.pop() } else { None }
    }

    /// Starts an identity continuation, and gives what [`Self::restore`] needs to go back to the present one.
    #[inline(always)]
    pub(crate) fn delimit(&mut self) -> u32 {
        narrow(std::mem::replace(&mut self.base, self.frames.len()))
    }

    #[inline(always)]
    pub(crate) fn restore(&mut self, base: u32) {
        self.base = base as usize;
    }

    /// Where the current continuation starts.
    pub(crate) fn base(&self) -> u32 {
        narrow(self.base)
    }

    /// Drops every frame from `base` on, and leaves the identity continuation that started there.
    pub(crate) fn abandon(&mut self, base: u32) {
        self.restore(base);
        self.frames.truncate(self.base);
    }

    /// Moves the continuation to the heap, and leaves the identity. Frames that are there already do not move again.
    pub(crate) fn capture(&mut self, heap: &mut Heap<M::Neutral>) -> Address {
        self.frames.drain(self.base..).fold(Address::EMPTY, |outer, frame| match frame.task {
            Task::Captured => frame.held.address(),
            _ => heap.push_frame(frame, outer),
        })
    }

    /// Replaces the identity continuation with a captured one.
    #[inline(always)]
    pub(crate) fn reinstate(&mut self, frames: Address) {
        if frames != Address::EMPTY {
            self.push(Frame::holding(Task::Captured, Value::link(frames)));
        }
    }
}

/// With the one value that the machine has in hand.
impl<M: Model> Roots for (&mut Control<M>, &mut Value) {
    fn count(&self) -> usize {
        self.0.frames.len() + self.0.thens.len()
    }

    fn visit(&mut self, mut visitor: impl FnMut(Value) -> Value) {
        self.0.frames.iter_mut().for_each(|frame| frame.held = visitor(frame.held));
        for then in &mut self.0.thens {
            if let Then::Model(then) = then
                && let Some(address) = M::address(then)
            {
                *address = visitor(Value::link(*address)).address();
            }
        }
        *self.1 = visitor(*self.1);
    }
}
