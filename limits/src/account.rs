//! Memory accounts, by which a job's outcome does not depend on what else the process holds or does.

use std::cell::Cell;

use crate::meter;

#[derive(Clone, Copy)]
struct Account {
    /// What this thread held when the job started.
    opening: i64,
    is_alone: bool,
    is_crowded: bool,
}

thread_local! {
    static ACCOUNT: Cell<Option<Account>> = const { Cell::new(None) };
}

/// Runs `job` on this thread, with the whole memory limit for what it allocates itself.
pub fn alone<T>(job: impl FnOnce() -> T) -> T {
    with_account(true, job).0
}

/// As [`alone`], for jobs that run side by side. If together they pass the memory limit, this gives `None` whatever
/// `job` made of the error, and the job should be run again alone. So any outcome is the one that [`alone`] gives.
pub fn beside_others<T>(job: impl FnOnce() -> T) -> Option<T> {
    let (outcome, is_crowded) = with_account(false, job);
    (!is_crowded).then_some(outcome)
}

/// The bytes that count against the memory limit: those of this thread's job, or outside a job the whole process's.
pub fn memory_used() -> u64 {
    match ACCOUNT.get() {
        Some(account) => u64::try_from(meter::held_by_thread() - account.opening).unwrap_or(0),
        None => meter::allocated(),
    }
}

/// Whether a job must give way to the others, since it cannot have `bytes` more within `most` for them all.
pub(crate) fn gives_way(bytes: u64, most: u64) -> bool {
    let Some(account) = ACCOUNT.get().filter(|account| !account.is_alone) else { return false };
    let is_crowded = account.is_crowded || meter::allocated().saturating_add(bytes) > most;
    ACCOUNT.set(Some(Account { is_crowded, ..account }));
    is_crowded
}

fn with_account<T>(is_alone: bool, job: impl FnOnce() -> T) -> (T, bool) {
    let outer = ACCOUNT.replace(Some(Account { opening: meter::held_by_thread(), is_alone, is_crowded: false }));
    let outcome = job();
    (outcome, ACCOUNT.replace(outer).is_some_and(|account| account.is_crowded))
}
