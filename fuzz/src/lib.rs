//! What the fuzz targets share.

use tdpe_limits::{Budget, Limit, Limits, Meter};

#[global_allocator]
static METER: Meter = Meter;

/// Limits so small that a slow or large run shows work that no budget counts.
pub fn budget() -> Budget {
    let limits = Limits::default().with(Limit::Steps, 20_000).with(Limit::Memory, 64 << 20);
    Budget::new(limits.with(Limit::Output, 16 << 10))
}

/// The fast normaliser's result, or `None` at a limit. Any other error is a fault.
#[track_caller]
pub fn fast<T>(result: Result<T, tdpe::Error>) -> Option<T> {
    match result {
        Err(tdpe::Error::Exceeded(_)) => None,
        other => Some(other.expect("the normaliser fails only at a limit")),
    }
}

/// The same for a job of `tdpe-spec` that must succeed.
#[track_caller]
pub fn plain<T>(result: Result<T, tdpe_spec::Error>) -> Option<T> {
    match result {
        Err(tdpe_spec::Error::Limit(_)) => None,
        other => Some(other.expect("the specification fails only at a limit")),
    }
}

/// What was read, or `None` if the text is at fault. The error must print, and must not be the kernel's.
#[track_caller]
pub fn accepted<T>(result: Result<T, tdpe_syntax::Error>) -> Option<T> {
    result
        .inspect_err(|error| {
            let message = error.render(false);
            assert!(!error.is_fault() && !error.message().is_empty(), "{message}");
        })
        .ok()
}
