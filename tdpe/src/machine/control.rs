//! The machine's two stacks: frames that wait for a value, and frames that wait for an answer.

use super::Model;
use super::heap::{Address, Heap};
use super::value::{Addresses, Frame, Then};
use crate::program::narrow;

pub(crate) struct Control<M: Model> {
    frames: Vec<Frame<M>>,
    /// The current continuation is `frames[base..]`.
    base: usize,
    pub(super) thens: Vec<Then<M>>,
}

impl<M: Model> Control<M> {
    pub(super) fn new() -> Self {
        Control { frames: Vec::new(), base: 0, thens: Vec::new() }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, frame: Frame<M>) {
        self.frames.push(frame);
    }

    /// The innermost frame, or `None` if the continuation is the identity.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<Frame<M>> {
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
    pub(crate) fn capture(&mut self, heap: &mut Heap<M>) -> Address {
        self.frames.drain(self.base..).fold(Address::EMPTY, |outer, frame| match frame {
            Frame::Captured(frames) => frames,
            frame => heap.push_frame(frame, outer),
        })
    }

    /// Replaces the identity continuation with a captured one.
    #[inline]
    pub(crate) fn reinstate(&mut self, frames: Address) {
        if frames != Address::EMPTY {
            self.push(Frame::Captured(frames));
        }
    }

    /// Collects the heap, and gives the new address of `environment`.
    #[cold]
    pub(crate) fn collect(&mut self, heap: &mut Heap<M>, mut environment: Address) -> Address {
        let root_count = self.frames.len() + self.thens.len();
        heap.collect(&mut (self, &mut environment), root_count);
        environment
    }
}

impl<M: Model> Addresses for (&mut Control<M>, &mut Address) {
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        self.0.frames.iter_mut().for_each(|frame| frame.visit(&mut visitor));
        self.0.thens.iter_mut().for_each(|then| then.visit(&mut visitor));
        visitor(self.1);
    }
}
