//! An allocator that counts. It has the project's only `unsafe` blocks.
#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Write;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// Threads report in batches of this many bytes, so that they do not contend for the total.
const BATCH: usize = 64 << 10;

static TOTAL: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
    static REPORTED: Cell<i64> = const { Cell::new(0) };
}

/// The system's allocator, with a count of the bytes in use for budgets to read.
///
/// If the system refuses memory, the process ends with a message and status 3, where Rust would abort.
///
/// ```
/// #[global_allocator]
/// static METER: tdpe_limits::Meter = tdpe_limits::Meter;
///
/// let budget = tdpe_limits::Budget::new(tdpe_limits::Limits::default().with(tdpe_limits::Limit::Memory, 1 << 20));
/// assert!(budget.reserve(0).is_ok());
/// let large = std::hint::black_box(vec![0u8; 2 << 20]);
/// assert!(budget.reserve(0).is_err());
/// drop(large);
/// assert!(budget.reserve(0).is_ok());
/// ```
pub struct Meter;

pub(crate) fn allocated() -> u64 {
    u64::try_from(TOTAL.load(Relaxed)).unwrap_or(0)
}

/// The bytes that this thread has allocated, less those that it has freed. Unlike the total, it is exact.
pub(crate) fn held_by_thread() -> i64 {
    REPORTED.get().wrapping_add(UNREPORTED.get() as i64)
}

#[inline]
fn count(change: isize) {
    let unreported = UNREPORTED.get().wrapping_add(change);
    if unreported.unsigned_abs() < BATCH {
        UNREPORTED.set(unreported);
    } else {
        UNREPORTED.set(0);
        REPORTED.set(REPORTED.get().wrapping_add(unreported as i64));
        TOTAL.fetch_add(unreported, Relaxed);
    }
}

#[inline]
fn granted(block: *mut u8, old_size: usize, size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    count(size.cast_signed() - old_size.cast_signed());
    block
}

#[cold]
fn out_of_memory() -> ! {
    let message = b"error: the system's memory limit was reached; a lower --max-memory stops one statement only\n";
    let _ = std::io::stderr().write_all(message);
    std::process::exit(3)
}

// SAFETY: every call goes to `System` with its arguments unchanged, and the counting allocates nothing.
unsafe impl GlobalAlloc for Meter {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) }, 0, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) }, 0, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) }, layout.size(), size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed());
        unsafe { System.dealloc(block, layout) }
    }
}
