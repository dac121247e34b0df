//! Asks the kernel for syntax, and reuses recent weakenings and applications so that the output is a small DAG.

use tdpe_checker::{Kernel, Neutral, Normal, Refusal};
use tdpe_core::{Context, Formula, Rule, Step};

use crate::fault::Fault;
use crate::program::Side;

const CACHE_SIZE: usize = 256;

pub(super) struct Builder<'s> {
    pub(super) kernel: Kernel<'s>,
    /// Direct-mapped, so a miss costs no more than a hit. An entry's own premises are its key.
    weakenings: [Option<Neutral<'s>>; CACHE_SIZE],
    applications: [Option<Neutral<'s>>; CACHE_SIZE],
}

#[inline(always)]
fn slot(first: usize, second: usize) -> usize {
    first.wrapping_mul(37).wrapping_add(second) % CACHE_SIZE
}

impl<'s> Builder<'s> {
    pub(super) fn new(kernel: Kernel<'s>) -> Self {
        Builder { kernel, weakenings: [None; CACHE_SIZE], applications: [None; CACHE_SIZE] }
    }

    /// `e`, wrapped whole in as many `wkn`s as it takes to use it in `world`.
    #[inline(always)]
    pub(super) fn weaken(&mut self, e: Neutral<'s>, world: Context<'s>) -> Result<Neutral<'s>, Refusal> {
        if e.context() == world || Fault::DroppedWeakening.is_injected() {
            return Ok(e);
        }
        let cached = &mut self.weakenings[slot(world.len(), e.index())];
        match *cached {
            Some(known) if known.context() == world && known.unweakened() == e.unweakened() => Ok(known),
            _ => Ok(*cached.insert(Neutral::wkn(self.kernel, e, world)?)),
        }
    }

    #[inline(always)]
    pub(super) fn app(&mut self, function: Neutral<'s>, argument: Normal<'s>) -> Result<Neutral<'s>, Refusal> {
        let cached = &mut self.applications[slot(function.index(), argument.index())];
        match *cached {
            Some(known) if known.any_step() == Step::App(*function, *argument).into() => Ok(known),
            _ => Ok(*cached.insert(Neutral::app(self.kernel, function, argument)?)),
        }
    }

    pub(super) fn inject(&self, side: Side, payload: Normal<'s>, other: Formula<'s>) -> Result<Normal<'s>, Refusal> {
        if (side == Side::Left) != Fault::SwappedInjection.is_injected() {
            Normal::inl(self.kernel, payload, other)
        } else {
            Normal::inr(self.kernel, other, payload)
        }
    }

    pub(super) fn reset(&self, body: Normal<'s>) -> Result<Neutral<'s>, Refusal> {
        Neutral::reset(self.kernel, body.neutral(Rule::Reset)?)
    }
}
