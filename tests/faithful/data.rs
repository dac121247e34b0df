//! Faithful forms with pairs, unit, falsity and numbers.

use tdpe_checker::Kernel;
use tdpe_core::{Store, Strategy};
use tdpe_limits::Budget;
use tdpe_spec::{Order, meaning};
use tdpe_syntax::Printer;

use crate::generator::{Data, Pair, check};
use crate::support::{read, rows};
use crate::{faithful, form};

#[test]
fn data_reads_back_as_a_person_would_write_it() {
    let unchanged = [
        r"\p. (snd p, fst p)",
        r"\p. p : a * b -> a * b",
        r"\f x. fst (f x)",
        r"\f g x. (f x, g x)",
        r"\f g x. let r = g x in (f x, r)",
        r"\f x. let r = f x in (snd r, fst r)",
        r"\f g. (f (g ()), f true) : (2 -> a) -> (1 -> 2) -> a * a",
        r"\b. if b then false else true",
        r"\x y. x = y",
        r"\f x. f x + f (x * 2)",
        r"\x. <if x <= 1 then 1 else 2> + 1",
        r"\n s. natrec n 0 s",
        r"\f x. absurd (f x)",
        r"\f s. case s of inl x. x | inr y. absurd (f y)",
        r"\f x. absurd <f (\a. shift k. k (k x))>",
        r"\x. 1 + <absurd x>",
    ];
    let changed = [
        (r"\p. (fst p, snd p)", r"\p. p"),
        (r"\u. u : 1 -> 1", r"\u. () : 1 -> 1"),
        (r"\b. if b then (true, true) else (true, false)", r"\b. (true, b)"),
        (r"\x w. if w then x else false", r"\x. if x then \w. w else \w. false : 2 -> 2 -> 2"),
        (r"\x y. if x = y then true else false", r"\x y. x = y"),
        (r"\x. let y = x + 1 in y * y", r"\x. (x + 1) * (x + 1)"),
        (r"\f. f 1; f 2; () : (nat -> 1) -> 1", r"\f. f 1; f 2 : (nat -> 1) -> 1"),
        (r"\f x. absurd <f x>", r"\f x. absurd (f x)"),
        (r"|-1 \x. absurd x", r"\x. shift k. x"),
        (r"\b. <if b then 1 else 2> + 3", r"\b. if b then 4 else 5"),
        (r"\n f. natrec (n + 1) 0 (\i r. f r)", r"\n f. f (natrec n 0 (\i r. f r))"),
    ];
    for (input, expected) in unchanged.map(|text| (text, text)).into_iter().chain(changed) {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let (found, expected) = (faithful(kernel, read(kernel, input)), read(kernel, expected));
            assert_eq!(found.term().to_string(), expected.term().to_string(), "{input}");
        });
    }
}

#[test]
fn every_residual_function_gives_its_values() {
    let rows = rows("vectors/residuals.tsv");
    assert_eq!(rows.len(), 450);
    for row in rows {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let residual = faithful(kernel, read(kernel, &row[0]));
            let residual = Printer::new(store).term(residual.term(), &[], &Budget::default()).unwrap();
            let formula = row[0].rsplit_once(" : ").unwrap().1;
            let program = read(kernel, &format!("<1 + 2 * ({residual} : {formula}) {}>", row[1]));
            assert_eq!(faithful(kernel, program).term().to_string(), row[2], "{row:?}");
        });
    }
}

#[test]
fn with_data_too_two_terms_have_one_form_exactly_when_they_have_one_canonical_form() {
    let mut verdicts = [0, 0];
    check(400, |Data(pair): &Data<Pair>| {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let (p, q) = (pair.0.build(kernel), pair.1.build(kernel));
            let ours = faithful(kernel, p);
            assert_eq!(meaning::equal(p, ours, Order::ByValue, &budget), Ok(true));
            for other in [q, form(kernel, p, Strategy::Cbv), ours] {
                let equal = meaning::equal(p, other, Order::ByValue, &budget).unwrap();
                let same = meaning::same_up_to_weakening(ours.term(), faithful(kernel, other).term(), &budget);
                assert_eq!(same, Ok(equal));
                verdicts[usize::from(equal)] += 1;
            }
        })
    });
    assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
}
