//! Each side of each limit that does not depend on the state of the process.

use tdpe_limits::{Budget, Exceeded, Limit, Limits};

fn budget(limit: Limit, amount: u64) -> Budget {
    Budget::new(Limits::default().with(limit, amount))
}

#[test]
fn each_limit_admits_its_amount_and_no_more() {
    for &limit in Limit::ALL {
        let limits = Limits::default().with(limit, 7);
        assert_eq!(limits.admit(limit, 7), Ok(()));
        assert_eq!(limits.admit(limit, 8).unwrap_err().limit(), Some(limit));
        for &other in Limit::ALL.iter().filter(|&&other| other != limit) {
            assert_eq!(limits.get(other), Limits::default().get(other));
        }
        assert_eq!(Budget::new(limits).limits(), limits);
    }
}

#[test]
fn the_step_limit_is_exact() {
    for most in [0, 1, 1023, 1024, 1025, 1026, 5000] {
        let budget = budget(Limit::Steps, most);
        assert!((0..most).all(|_| budget.step().is_ok()));
        assert_eq!(budget.steps(), most);
        assert_eq!([budget.step(), budget.step()].map(|step| step.unwrap_err().limit()), [Some(Limit::Steps); 2]);
    }
    assert!(budget(Limit::Steps, 5000).spend(5000).is_ok());
    assert!(budget(Limit::Steps, 5000).spend(5001).is_err());

    let budget = budget(Limit::Steps, 10);
    assert!(budget.spend(5).is_ok());
    assert!(budget.spend(u64::MAX).is_err(), "the count must not wrap round");
}

#[test]
fn output_and_reservations_are_exact() {
    assert!(budget(Limit::Output, 100).admit_output(100).is_ok());
    assert_eq!(budget(Limit::Output, 100).admit_output(101).unwrap_err().limit(), Some(Limit::Output));
    // No meter is installed here, so nothing counts as allocated.
    assert!(budget(Limit::Memory, 100).reserve(100).is_ok());
    assert_eq!(budget(Limit::Memory, 100).reserve(101).unwrap_err().limit(), Some(Limit::Memory));
}

fn descend(budget: &Budget, depth: u64) -> Result<u64, Exceeded> {
    if depth == 0 { Ok(0) } else { budget.deeper(|| Ok(std::hint::black_box(descend(budget, depth - 1)?) + 1)) }
}

#[test]
fn recursion_is_bounded_by_steps_and_memory_and_not_by_the_stack() {
    assert_eq!(descend(&budget(Limit::Steps, 1_000_000), 1_000_000), Ok(1_000_000));
    assert_eq!(descend(&budget(Limit::Steps, 99), 100).unwrap_err().limit(), Some(Limit::Steps));

    let small = budget(Limit::Memory, 16 << 20);
    assert_eq!(descend(&small, u64::MAX).unwrap_err().limit(), Some(Limit::Memory));
    assert!(small.reserve(16 << 20).is_ok(), "the stack is given back");
}

#[test]
fn amounts_are_read_with_their_units() {
    for (text, steps, bytes) in [
        ("0", 0, 0),
        (" 1_500 ", 1500, 1500),
        ("20k", 20_000, 20 << 10),
        ("64M", 64_000_000, 64 << 20),
        ("2 GiB", 2_000_000_000, 2 << 30),
        ("3tb", 3_000_000_000_000, 3 << 40),
        ("18446744073709551615", u64::MAX, u64::MAX),
    ] {
        assert_eq!([Limit::Steps.parse(text), Limit::Memory.parse(text)], [Some(steps), Some(bytes)], "{text}");
    }
    for text in ["", "k", "-1", "1.5G", "1x", "1kk", "1é", "18446744073709551616", "20000000t"] {
        assert_eq!([Limit::Steps.parse(text), Limit::Output.parse(text)], [None; 2], "{text}");
    }
}

#[test]
fn the_message_names_the_limit_and_its_flag() {
    for (limit, amount, name, flag) in [
        (Limit::Steps, 1024, "step limit of 1024 steps", "steps"),
        (Limit::Memory, 2 << 30, "memory limit of 2 GiB", "memory"),
        (Limit::Memory, 1536 << 20, "memory limit of 1536 MiB", "memory"),
        (Limit::Input, 1 << 20, "input size limit of 1 MiB", "input"),
        (Limit::Input, 1 << 10, "input size limit of 1 KiB", "input"),
        (Limit::Output, 1536, "output size limit of 1536 bytes", "output"),
        (Limit::Output, 0, "output size limit of 0 bytes", "output"),
    ] {
        let exceeded = Limits::default().with(limit, amount).admit(limit, amount + 1).unwrap_err();
        assert_eq!(exceeded.to_string(), format!("the {name} was reached; raise it with --max-{flag}"));
    }
}
