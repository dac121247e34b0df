//! Pairs, unit, falsity and numbers in our Coq development.

use std::collections::BTreeSet;

use tdpe_checker::{Judged, Kernel};
use tdpe_core::{AnyRule, Store, Strategy};
use tdpe_limits::Budget;
use tdpe_spec::coq::{self, Development};
use tdpe_syntax::{Document, Options, Source};

use crate::generator::{self, Data};
use crate::{answers, normalize, proved, statement, support};

const STRATEGIES: [Strategy; 3] = [Strategy::Cbv, Strategy::Cbn, Strategy::CbnTidy];

pub fn read<'s>(kernel: Kernel<'s>, text: &str) -> Judged<'s> {
    let budget = Budget::default();
    let document = Document::parse(Source::new("<test>", text), Options::default().data(true), &budget).unwrap();
    document.elaborate(0, kernel, &budget).unwrap().body().first()
}

/// Coq's normal form of each text is the Rust normaliser's, under each strategy.
fn agree(texts: &[&str]) {
    let cases = texts.iter().flat_map(|text| STRATEGIES.map(|strategy| (text, strategy)));
    let statements = cases.enumerate().map(|(number, (text, strategy))| {
        Store::with(|store| statement(number, normalize(Kernel::new(store), read(Kernel::new(store), text), strategy)))
    });
    assert_eq!(proved(&String::from_iter(statements)), Ok(STRATEGIES.len() * texts.len()));
}

/// What Coq alone computes for each closed program of type `nat`.
fn values(strategy: &str, programs: &[&str]) -> Vec<String> {
    let mut text = Development::Ours.prelude();
    for (number, program) in programs.iter().enumerate() {
        let input = Store::with(|store| coq::input(read(Kernel::new(store), program), &Budget::default()).unwrap());
        let question = format!("Eval vm_compute in erase_normal (normalize {strategy} input).");
        text += &format!("Module Program{number}.\n{input}{question}\nEnd Program{number}.\n");
    }
    answers(&text).iter().map(|answer| answer.trim_start_matches("numeral_ ").to_owned()).collect()
}

#[test]
#[ignore = "needs Coq"]
fn coq_computes_the_recorded_values() {
    let rows = support::rows("vectors/numbers.tsv");
    let (programs, expected): (Vec<&str>, Vec<&str>) = rows.iter().map(|row| (&*row[0], &*row[1])).unzip();
    assert_eq!(values("Cbv", &programs), expected);
    assert_eq!(rows.len(), 400);
}

#[test]
#[ignore = "needs Coq"]
fn the_programs_and_the_residual_functions_go_through_coq() {
    let (programs, residuals) = (support::rows("vectors/programs.tsv"), support::rows("vectors/residuals.tsv"));
    let texts = programs.iter().map(|row| &*row[1]).chain(residuals.iter().map(|row| &*row[0]));
    agree(&Vec::from_iter(BTreeSet::from_iter(texts)));
}

#[test]
#[ignore = "needs Coq"]
fn coq_proves_the_normal_forms_of_generated_terms_with_data() {
    let (mut text, mut count, mut rules) = (String::new(), 0, BTreeSet::new());
    for (Data(sample), strategy) in generator::cases::<Data<generator::Sample>>(450).zip(STRATEGIES.iter().cycle()) {
        count += 1;
        text += &Store::with(|store| {
            let kernel = Kernel::new(store);
            let normalization = normalize(kernel, sample.build(kernel), *strategy);
            rules.extend(normalization.output().term().nodes().into_iter().map(|node| node.any_rule()));
            statement(count, normalization)
        });
    }
    assert_eq!(proved(&text), Ok(count));
    assert!(rules.iter().eq(AnyRule::ALL), "the normal forms have only {rules:?}");
}

/// Steps that split a sum move the later rounds to longer worlds, which decides where weakenings land.
#[test]
#[ignore = "needs Coq"]
fn rounds_and_falsity_are_built_in_the_same_worlds() {
    agree(&[
        r"\x f. natrec (2 + (x + 1)) 0 f : nat -> (nat -> nat -> nat) -> nat",
        r"\x f. natrec (x + 0) 0 f : nat -> (nat -> nat -> nat) -> nat",
        r"\x f. natrec ((x + 1) + 2) true f : nat -> (nat -> bool -> bool) -> bool",
        r"\x. natrec (x + 3) 0 (\i r. if i = 1 then r else i * r)",
        r"\x. natrec (x + 2) 0 (\i. if i <= 1 then \r. r + i else \r. i)",
        r"\x (b : bool). <natrec (<x + 1> + 1) 1 (\i r. shift k. if b then k r else k (k i))>",
        r"\x. (\n. <fst (natrec n (x, x) (\i p. (snd p, i + fst p)))> + 1) (x + 2) : nat -> nat",
        r"\p. <absurd (fst p)> : bot * bool -> bot",
        r"\p. <1 + absurd (snd p)> : bool * bot -> nat",
        r"\x. (\y. <y>) (absurd x) : bot -> bot",
        r"|-1 \x. (absurd x, ()) : bot -> a * 1",
        r"|-1 \x (y : bot). shift k. 1 + k (y, x) : nat -> bot -> bot * nat",
    ]);
}

#[test]
#[ignore = "needs Coq"]
fn numbers_are_binary_and_a_loop_runs_only_as_far_as_it_is_needed() {
    let programs = [
        "1000000000 * 1000000000 - 1",
        "if 18446744073709551615 <= 18446744073709551614 then 0 else 18446744073709551615",
        r"natrec 100000 0 (\i r. i + r)",
    ];
    for strategy in ["Cbv", "Cbn"] {
        assert_eq!(values(strategy, &programs), ["999999999999999999", "18446744073709551615", "4999950000"]);
    }
    assert_eq!(values("Cbv", &[r"<natrec 1000000000000 0 (\i r. if i = 5 then shift k. r else r + 2)>"]), ["10"]);
    assert_eq!(values("Cbn", &[r"natrec 1000000000000 0 (\i r. i)"]), ["999999999999"]);
}
