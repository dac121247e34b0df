//! Properties of generated derivations, and of the generator itself.

mod generator;

use generator::{Pair, Sample, cases, check};
use quickcheck::Arbitrary;
use tdpe_checker::Kernel;
use tdpe_core::{Rule, Store};

fn uses(sample: &Sample, rule: Rule) -> bool {
    Store::with(|store| sample.build(Kernel::new(store)).term().nodes().iter().any(|node| node.rule() == rule))
}

#[test]
fn a_pair_has_one_judgment_also_when_shrunk() {
    check(100, |pair: &Pair| {
        for Pair(left, right) in pair.shrink().take(20).chain([pair.clone()]) {
            Store::with(|store| {
                let kernel = Kernel::new(store);
                assert_eq!(left.build(kernel).judgment(), right.build(kernel).judgment());
            });
        }
    });
}

#[test]
fn shrinking_ends_at_a_small_well_typed_term() {
    let mut sizes = Vec::new();
    for mut sample in cases::<Sample>(200).filter(|sample| uses(sample, Rule::Shift)) {
        while let Some(smaller) = sample.shrink().find(|smaller| uses(smaller, Rule::Shift)) {
            sample = smaller;
        }
        sizes.push(Store::with(|store| sample.build(Kernel::new(store)).term().nodes().len()));
    }
    sizes.sort_unstable();
    assert!(sizes[sizes.len() / 2] <= 6, "{sizes:?}");
}
