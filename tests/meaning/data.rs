//! Translations and equality with pairs, unit, falsity and numbers.

use tdpe_checker::{Judged, Kernel};
use tdpe_core::{AnyRule, Store, Strategy};
use tdpe_limits::Budget;
use tdpe_spec::meaning::{self, Comparison, same_up_to_weakening};
use tdpe_spec::{Error, Order, cps, reference};

use crate::generator::{Data, Pair, Sample, check};
use crate::support::{read, rows};
use crate::{ORDERS, equal, sides};

#[test]
fn data_has_its_laws() {
    for (equation, by_value, by_name) in [
        ("p : a * b |-0 (fst p, snd p) == p : a * b", true, false),
        ("u : 1 |-0 u == () : 1", true, false),
        ("p : a * a |-0 (snd p, fst p) == p : a * a", false, false),
        ("f : a -> b, x : a |-0 fst (x, f x) == x : a", false, true),
        (r"x : bot |-1 absurd x == (\y. shift k. y) x : a", true, true),
        ("x : bot, y : bot |-0 absurd x == absurd y : a", false, false),
        ("x : 2, y : 2 |-0 if x then y else false == if y then x else false : 2", true, false),
        ("s : (a -> a) + b |-0 s == case s of inl f. inl (\\x. f x) | inr y. inr y : (a -> a) + b", true, false),
        ("s : (a -> a) + b |-0 s == case s of inl f. inl (\\x. f (f x)) | inr y. inr y : (a -> a) + b", false, false),
        ("|-0 <1 + shift k. k (k 2)> == 4 : nat", true, true),
        ("|-0 2 + 2 == 5 : nat", false, false),
        ("x : nat |-0 x = 1 == if x = 1 then true else false : 2", true, true),
        ("x : nat |-0 x = 1 == x <= 1 : 2", false, false),
        (r"x : nat |-0 natrec (x + 1) 0 (\i r. r + 2) == natrec x 0 (\i r. r + 2) + 2 : nat", true, true),
        // The step may shift, so an unused natrec is not dropped by value.
        (r"x : nat, s : nat -> a -> a, z : a |-0 (\_. z) (natrec x z s) == (\_. z) 0 : a", false, true),
    ] {
        assert_eq!(ORDERS.map(|order| equal(equation, order)), [by_value, by_name], "{equation}");
    }
}

#[test]
fn with_numbers_a_difference_of_forms_decides_nothing() {
    for (equation, is_conclusive) in [
        ("x : nat, y : nat |-0 x + y == y + x : nat", false),
        ("x : a, y : a |-0 if 1 = 1 then x else x == y : a", false),
        ("x : a, y : a |-0 y == if 1 = 1 then x else x : a", false),
        ("p : 2 * 2 |-0 fst p == snd p : 2", true),
    ] {
        Store::with(|store| {
            let [p, q] = sides(Kernel::new(store), equation);
            assert_eq!(meaning::equal(p, q, Order::ByValue, &Budget::default()), Ok(false));
            assert_eq!(meaning::is_conclusive(p, q), is_conclusive, "{equation}");
        });
    }
}

#[test]
fn two_answer_types_are_not_compared() {
    Store::with(|store| {
        let [p, q] = sides(Kernel::new(store), r"x : bot |-0 (\_. 1) <x> == <1> : nat");
        assert_eq!(meaning::equal(p, q, Order::ByValue, &Budget::default()), Err(Error::DifferentJudgments));
    });
}

fn value<'s>(kernel: Kernel<'s>, program: Judged<'s>, strategy: Strategy) -> String {
    reference::normalize(kernel, program, strategy, &Budget::default()).unwrap().output().term().to_string()
}

#[test]
fn a_translated_program_throws_its_value() {
    for row in rows("vectors/numbers.tsv").iter().step_by(4) {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let program = read(kernel, &row[0]);
            let translated =
                |order| value(kernel, cps::translate(kernel, program, order, &budget).unwrap(), Strategy::Cbv);
            assert_eq!(translated(Order::ByValue), format!("lam(app(hyp,{}))", row[1]));
            assert_eq!(
                translated(Order::ByName),
                format!("lam(app(hyp,{}))", value(kernel, program, Strategy::CbnTidy))
            );
        });
    }
}

#[test]
fn a_canonical_form_with_data_is_the_normal_form_of_the_translation() {
    let mut compared = 0;
    check(300, |Data(sample): &Data<Sample>| {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let input = sample.build(kernel);
            for order in ORDERS {
                let translation = cps::translate(kernel, input, order, &budget).unwrap();
                assert_eq!(cps::translate_twice(kernel, input, order, &budget).unwrap().term().answer(), None);
                let canonical = meaning::canonical(kernel, input, order, &budget).unwrap();
                // These two are kept as calls in a canonical form, and so it is not quite normal.
                let is_call = |rule| matches!(rule, AnyRule::Eq | AnyRule::Le | AnyRule::Natrec);
                let has_calls = canonical.term().nodes().iter().any(|node| is_call(node.any_rule()));
                let normal = |p| reference::normalize(kernel, p, Strategy::Cbv, &budget).unwrap().output();
                let canonical = if has_calls { normal(canonical) } else { canonical };
                assert_eq!(same_up_to_weakening(canonical.term(), normal(translation).term(), &budget), Ok(true));
                compared += usize::from(has_calls);
            }
        });
    });
    assert!(compared > 20, "{compared}");
}

#[test]
fn splitting_lazily_gives_the_verdict_of_splitting_everything() {
    let mut verdicts = [0, 0];
    check(300, |Data(Pair(p, q)): &Data<Pair>| {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let (p, q) = (p.build(kernel), q.build(kernel));
            let normal = |strategy| reference::normalize(kernel, p, strategy, &budget).unwrap().output();
            for other in [q, normal(Strategy::Cbv), normal(Strategy::CbvFaithful)] {
                let [left, right] =
                    [p, other].map(|side| meaning::canonical(kernel, side, Order::ByValue, &budget).unwrap());
                let same = matches!(meaning::compare(kernel, p, other, Order::ByValue, &budget), Ok(Comparison::Same));
                assert_eq!(same_up_to_weakening(left.term(), right.term(), &budget), Ok(same));
                verdicts[usize::from(same)] += 1;
            }
        });
    });
    assert!(verdicts.iter().all(|&count| count > 150), "{verdicts:?}");
}
