//! Pairs, unit, falsity and numbers, in the reference and in the fast normaliser.

use tdpe_checker::{Judged, Kernel};
use tdpe_core::Strategy::{self, Cbn, CbnTidy, Cbv, CbvFaithful};
use tdpe_core::{Operator, Store};
use tdpe_limits::{Budget, Exceeded, Limit, Limits};
use tdpe_spec::meaning::same_up_to_weakening;
use tdpe_spec::{Error, reference};

use crate::support::{read, rows};

/// The normal form, on which the two normalisers must agree node for node.
fn agreed<'s>(kernel: Kernel<'s>, input: Judged<'s>, strategy: Strategy) -> Judged<'s> {
    let plain = reference::normalize(kernel, input, strategy, &Budget::default()).unwrap().output();
    let fast = tdpe::normalize(kernel, input, strategy, &Budget::default()).unwrap().output();
    assert_eq!(plain.term().to_string(), fast.term().to_string(), "{strategy}: {}", *input.term());
    plain
}

fn normal_form(text: &str, strategy: Strategy) -> String {
    Store::with(|store| agreed(Kernel::new(store), read(Kernel::new(store), text), strategy).term().to_string())
}

#[test]
fn every_program_among_the_vectors_has_its_value() {
    let (numbers, programs) = (rows("vectors/numbers.tsv"), rows("vectors/programs.tsv"));
    assert_eq!((numbers.len(), programs.len()), (400, 8));
    for row in numbers.iter().map(|row| &row[..]).chain(programs.iter().map(|row| &row[1..])) {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let (program, expected) = (read(kernel, &row[0]), read(kernel, &format!("|-0 {}", row[1])));
            for strategy in [Cbv, CbvFaithful] {
                let found = agreed(kernel, program, strategy).term();
                assert_eq!(same_up_to_weakening(found, expected.term(), &Budget::default()), Ok(true), "{row:?}");
            }
        });
    }
}

#[test]
fn each_rule_builds_where_it_should() {
    let every = &[Cbv, Cbn, CbnTidy][..];
    for (text, strategies, expected) in [
        ("p : a * 1 |-0 p", every, "pair(fst(hyp),unit)"),
        // By value both projections are built before either is split.
        ("p : 2 * a |-0 snd p", &[Cbv], "case(fst(hyp),wkn(snd(hyp)),wkn(snd(hyp)))"),
        ("p : 2 * a |-0 snd p", &[Cbn], "snd(hyp)"),
        ("|-1 () : 1", every, "shift(app(hyp,unit))"),
        ("x : bot |-0 (absurd x : b -> c) (absurd x) : c", every, "absurd(hyp)"),
        ("x : bot |-0 <absurd x> : bot", &[Cbv, CbnTidy], "reset(hyp)"),
        ("x : bot |-0 <1 + absurd x>", &[Cbv, CbnTidy], "reset(absurd(hyp))"),
        // With the answer type nat, bot is an atom like any other.
        (r"x : bot |-1 (\_. x) <1>", every, "shift(app(hyp,wkn(hyp)))"),
        ("x : nat |-0 x * 1 + (2 - 5) + 1", every, "add(add(mul(hyp,1),0),1)"),
        ("x : nat |-0 x + (if x <= 1 then 2 else 3)", every, "case(le(hyp,1),add(wkn(hyp),2),add(wkn(hyp),3))"),
        (r"(\x. <x + x>) 2", every, "4"),
        (r"<(\_. 1) (shift k. 2)>", &[Cbv], "2"),
        (r"<(\_. 1) (shift k. 2)>", &[Cbn, CbnTidy], "1"),
        ("<fst (1, shift k. 2)>", &[Cbn, CbnTidy], "1"),
        ("<(shift k. 1) + (shift k. 2)>", every, "1"),
        (r"natrec 3 0 (\i r. 10 * r + i + 1)", every, "123"),
        (r"<natrec 3 0 (\i r. shift k. i)>", &[Cbv], "0"),
        (r"<natrec 3 0 (\i r. shift k. i)>", &[Cbn, CbnTidy], "2"),
        (r"x : nat |-0 natrec (x + 0) 1 (\i r. i)", every, "natrec(hyp,1,lam(lam(wkn(hyp))))"),
        (
            r"x : nat |-0 natrec (2 + (x + 1)) 1 (\i r. r * i)",
            every,
            "mul(mul(mul(natrec(hyp,1,lam(lam(mul(hyp,wkn(hyp))))),hyp),add(hyp,1)),add(add(hyp,1),1))",
        ),
    ] {
        for &strategy in strategies {
            assert_eq!(normal_form(text, strategy), expected, "{strategy}: {text}");
        }
    }
}

#[test]
fn a_number_too_large_to_hold_is_a_limit() {
    assert_eq!(normal_form("18446744073709551614 + 1", Cbv), u64::MAX.to_string());
    for text in ["18446744073709551615 + 1", "4294967296 * 4294967296"] {
        for &strategy in Strategy::ALL {
            Store::with(|store| {
                let kernel = Kernel::new(store);
                let result = reference::normalize(kernel, read(kernel, text), strategy, &Budget::default());
                assert_eq!(result.unwrap_err(), Error::Limit(Exceeded::overflow()));
            });
        }
    }
}

#[test]
fn deep_data_takes_linear_steps_on_a_small_stack() {
    const DEPTH: u64 = 10_000;
    let job = || {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let x = kernel.hyp(store.extend(store.empty(), store.nat())).unwrap();
            let one = kernel.numeral(1, x.context()).unwrap();
            let sum = (0..DEPTH).fold(x, |p, _| kernel.operator(Operator::Add, p, one).unwrap());
            let pairs = (0..DEPTH).fold(x, |p, _| kernel.pair(p, one).unwrap());
            let variable = kernel.hyp(store.extend(store.empty(), pairs.formula())).unwrap();
            let step = read(kernel, r"x : nat |-0 \i r. r + 1 : nat -> nat -> nat").term();
            let counts = [sum, kernel.numeral(DEPTH, x.context()).unwrap()];
            let loops = counts.map(|count| kernel.natrec(count, x, step).unwrap());
            for term in [sum, pairs, variable].into_iter().chain(loops) {
                for &strategy in Strategy::ALL {
                    let budget = Budget::new(Limits::default().with(Limit::Steps, 100 * DEPTH));
                    reference::normalize(kernel, Judged::least(term), strategy, &budget).unwrap();
                }
            }
        });
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
}
