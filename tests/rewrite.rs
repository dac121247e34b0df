//! The two equational theories.

mod generator;

use std::collections::BTreeMap;

use generator::{Sample, check};
use tdpe_checker::{Judged, Kernel};
use tdpe_core::Store;
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::Order::{self, ByName, ByValue};
use tdpe_spec::meaning;
use tdpe_spec::rewrite::{Axiom, Rewriter};

/// Each step of a run with only the axioms that are `allowed`.
fn steps<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    order: Order,
    allowed: impl Fn(Axiom) -> bool,
) -> Vec<(Axiom, Judged<'s>)> {
    let budget = Budget::new(Limits::default().with(Limit::Steps, 10_000_000));
    let banned = Axiom::theory(order).filter(|&axiom| !allowed(axiom));
    let mut rewriter = banned.fold(Rewriter::new(kernel, input, order, &budget), Rewriter::without);
    std::iter::from_fn(|| Some((rewriter.step().unwrap()?, rewriter.term().unwrap()))).collect()
}

#[test]
fn every_axiom_preserves_the_judgment_and_the_meaning() {
    let mut uses = BTreeMap::new();
    check(1200, |sample: &Sample| {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let input = sample.build(kernel);
            for order in [ByValue, ByName] {
                // Each axiom also runs alone, on the instances that the others would take from it.
                for only in Axiom::theory(order).map(Some).chain([None]) {
                    for (axiom, term) in steps(kernel, input, order, |axiom| only.is_none_or(|only| only == axiom)) {
                        assert_eq!(term.judgment(), input.judgment());
                        let same = meaning::equal(input, term, order, &Budget::default()).unwrap();
                        assert!(same, "{axiom:?} gives {}", *term.term());
                        *uses.entry(axiom).or_insert(0) += 1;
                    }
                }
            }
        });
    });
    println!("{uses:?}");
    // No function has type bot, so `<U> = U` can never apply.
    let rare = Axiom::theory(ByValue).chain(Axiom::theory(ByName)).filter(|axiom| uses.get(axiom) < Some(&10));
    assert_eq!(rare.collect::<Vec<_>>(), [Axiom::ResetValueByName], "{uses:?}");
}

#[test]
fn a_run_ends_and_leaves_no_redex() {
    check(2000, |sample: &Sample| {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            for order in [ByValue, ByName] {
                if let Some((_, last)) = steps(kernel, sample.build(kernel), order, |_| true).pop() {
                    assert!(steps(kernel, last, order, |_| true).is_empty(), "{order:?} stops at {}", *last.term());
                }
            }
        });
    });
}
