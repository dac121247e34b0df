//! Memory and interruption belong to the whole process, so one test has this one to itself.

use std::hint::black_box;

use tdpe_limits::{Budget, Exceeded, Limit, Limits, Meter, alone, beside_others, interrupt, memory_used, resume};

#[global_allocator]
static METER: Meter = Meter;

const MIB: usize = 1 << 20;

/// What stops a running job soon, if anything does.
fn stop(budget: &Budget) -> Option<Exceeded> {
    (0..2000).find_map(|_| budget.step().err())
}

#[test]
fn a_running_job_notices_memory_and_interruption() {
    let budget = Budget::new(Limits::default().with(Limit::Memory, 8 << 20));
    let is_full = || stop(&budget).is_some_and(|exceeded| exceeded.limit() == Some(Limit::Memory));

    let mut block = black_box(vec![0u8; 7 * MIB]);
    assert!(!is_full());
    assert!(budget.reserve(1 << 19).is_ok() && budget.reserve(2 << 20).is_err());
    block.reserve_exact(2 * MIB);
    assert!(is_full(), "growing a block counts");
    block.shrink_to_fit();
    assert!(!is_full(), "shrinking it counts");
    drop(black_box(block));

    let small_blocks = std::thread::spawn(|| vec![vec![1u8; 1024]; 9 * 1024]).join().unwrap();
    assert!(is_full(), "small blocks of another thread count");
    assert!(!alone(is_full), "a job has an account of its own");
    assert_eq!(beside_others(is_full), None, "a job that gives way has no outcome, though it hides the error");
    let fill = || black_box(vec![0u8; 9 * MIB]).first().map(|_| (memory_used(), is_full()));
    assert_eq!([Some(alone(fill)), beside_others(fill)], [Some(Some((9 << 20, true))); 2]);
    drop(black_box(small_blocks));
    assert_eq!(beside_others(is_full), Some(false));
    assert_eq!(stop(&budget), None);

    interrupt();
    let interrupted = stop(&budget).unwrap();
    assert_eq!((interrupted.limit(), interrupted.to_string().as_str()), (None, "interrupted"));
    resume();
    assert_eq!(stop(&budget), None);
}
