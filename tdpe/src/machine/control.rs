//! The machine's two stacks: frames that wait for a value, and frames that wait for an answer.

use super::heap::{Address, Heap};
use super::value::{Addresses, Frame, Then};
use crate::program::narrow;

#[derive(Default)]
pub(super) struct Control<'s> {
    frames: Vec<Frame<'s>>,
    /// The current continuation is `frames[base..]`.
    base: usize,
    pub(super) thens: Vec<Then<'s>>,
}

impl<'s> Control<'s> {
    #[inline(always)]
    pub(super) fn push(&mut self, frame: Frame<'s>) {
        self.frames.push(frame);
    }

    /// The innermost frame, or `None` if the continuation is the identity.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Frame<'s>> {
        if self.frames.len() > self.base { self.frames.pop() } else { None }
    }

    /// Starts an identity continuation, and gives what [`Self::restore`] needs to go back to the present one.
    #[inline(always)]
    pub(super) fn delimit(&mut self) -> u32 {
        narrow(std::mem::replace(&mut self.base, self.frames.len()))
    }

    #[inline(always)]
    pub(super) fn restore(&mut self, base: u32) {
        self.base = base as usize;
    }

    /// Moves the continuation to the heap, and leaves the identity. Frames that are there already do not move again.
    pub(super) fn capture(&mut self, heap: &mut Heap<'s>) -> Address {
        self.frames.drain(self.base..).fold(Address::EMPTY, |outer, frame| match frame {
            Frame::Captured(frames) => frames,
            frame => heap.push_frame(frame, outer),
        })
    }

    /// Replaces the identity continuation with a captured one.
    #[inline]
    pub(super) fn reinstate(&mut self, frames: Address) {
        if frames != Address::EMPTY {
            self.push(Frame::Captured(frames));
        }
    }

    /// Collects the heap, and gives the new address of `environment`.
    #[cold]
    pub(super) fn collect(&mut self, heap: &mut Heap<'s>, mut environment: Address) -> Address {
        let root_count = self.frames.len() + self.thens.len();
        heap.collect(&mut (self, &mut environment), root_count);
        environment
    }
}

impl Addresses for (&mut Control<'_>, &mut Address) {
    fn visit(&mut self, mut visitor: impl FnMut(&mut Address)) {
        self.0.frames.iter_mut().for_each(|frame| frame.visit(&mut visitor));
        self.0.thens.iter_mut().for_each(|then| then.visit(&mut visitor));
        visitor(self.1);
    }
}
