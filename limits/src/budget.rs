//! The running account of one job.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::{Exceeded, Limit, Limits, account};

/// Memory and interruption are looked at once in this many steps.
const STEPS_BETWEEN_LOOKS: u64 = 1024;
const STACK_MARGIN: usize = 128 << 10;
const STACK_SEGMENT: usize = 4 << 20;
/// A job has this much of its thread's stack for nothing, so that every thread with more serves it alike.
const FREE_STACK: usize = 6 << 20;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Makes every budget in the process fail until [`resume`]. A signal handler may call it.
pub fn interrupt() {
    INTERRUPTED.store(true, Relaxed);
}

/// Ends an interruption.
pub fn resume() {
    INTERRUPTED.store(false, Relaxed);
}

/// What one job, such as one statement, may still use.
#[derive(Debug, Default)]
pub struct Budget {
    limits: Limits,
    steps: Cell<u64>,
    next_look: Cell<u64>,
    polls: Cell<u64>,
    /// Bytes of stack that [`Budget::deeper`] has added, which no allocator sees.
    stack: Cell<u64>,
    /// The bytes of this piece of stack, beyond the margin, that are not the job's to use.
    floor: Cell<usize>,
}

impl Budget {
    /// A budget with nothing spent.
    pub fn new(limits: Limits) -> Self {
        let floor = stacker::remaining_stack().unwrap_or(0).saturating_sub(FREE_STACK + STACK_MARGIN);
        Budget { limits, floor: floor.into(), ..Budget::default() }
    }

    /// The limits that it enforces.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The steps spent so far.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// Spends one step.
    #[inline]
    pub fn step(&self) -> Result<(), Exceeded> {
        self.spend(1)
    }

    /// Spends some steps. Now and then it also fails for memory or an interruption.
    #[inline]
    pub fn spend(&self, steps: u64) -> Result<(), Exceeded> {
        let steps = self.steps.get().saturating_add(steps);
        self.steps.set(steps);
        if steps <= self.next_look.get() { Ok(()) } else { self.look() }
    }

    /// As [`step`](Self::step), but counts nothing. It is for work that another limit bounds, such as printing.
    #[inline]
    pub fn poll(&self) -> Result<(), Exceeded> {
        self.polls.set(self.polls.get().wrapping_add(1));
        if self.polls.get().is_multiple_of(STEPS_BETWEEN_LOOKS) { self.reserve(0) } else { Ok(()) }
    }

    #[cold]
    fn look(&self) -> Result<(), Exceeded> {
        self.limits.admit(Limit::Steps, self.steps())?;
        self.reserve(0)?;
        self.next_look.set(self.steps().saturating_add(STEPS_BETWEEN_LOOKS).min(self.limits.get(Limit::Steps)));
        Ok(())
    }

    /// Fails if allocating `bytes` more would pass the memory limit, or if the job was interrupted.
    pub fn reserve(&self, bytes: u64) -> Result<(), Exceeded> {
        if INTERRUPTED.load(Relaxed) {
            return Err(Exceeded(None));
        }
        let bytes = self.stack.get().saturating_add(bytes);
        self.limits.admit(Limit::Memory, account::memory_used().saturating_add(bytes))?;
        let most = self.limits.get(Limit::Memory);
        if account::gives_way(bytes, most) { Err(Exceeded(Some((Limit::Memory, most)))) } else { Ok(()) }
    }

    /// Fails if a result of `bytes` in all is too long to print.
    pub fn admit_output(&self, bytes: u64) -> Result<(), Exceeded> {
        self.limits.admit(Limit::Output, bytes)
    }

    /// Spends a step and runs one level of a recursion, on a new piece of stack if this one is nearly full.
    /// The new pieces count as memory.
    #[inline]
    pub fn deeper<T, E: From<Exceeded>>(&self, level: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        self.step()?;
        if stacker::remaining_stack().is_some_and(|bytes| bytes >= STACK_MARGIN + self.floor.get()) {
            return level();
        }
        self.reserve(STACK_SEGMENT as u64)?;
        let before = self.stack.replace(self.stack.get() + STACK_SEGMENT as u64);
        let floor = self.floor.take();
        let result = stacker::grow(STACK_SEGMENT, level);
        self.floor.set(floor);
        self.stack.set(before);
        result
    }
}
