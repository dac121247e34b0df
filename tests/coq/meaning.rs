//! Coq's canonical form against the vectors, our faithful forms and our decision of equality.

use tdpe_checker::{Kernel, Normalization};
use tdpe_core::{Store, Strategy};
use tdpe_limits::Budget;
use tdpe_spec::coq::{Audit, Development, Obligation, Run, Stop, Verdict};
use tempfile::TempDir;

use crate::data::read;
use crate::generator::{self, Data, Pair, Sample};
use crate::{compile, coqc, normalize, support};

fn audit(strategy: Strategy) -> Audit {
    Audit::new(Development::Ours, strategy, true).unwrap()
}

fn meaning_kept(number: usize, normalization: Normalization<'_>) -> Obligation {
    audit(normalization.strategy()).normalization(number, normalization, None, &Budget::default()).unwrap()
}

/// Has Coq prove the expected verdict on each, and counts the yeses. To list a theorem's assumptions takes ten times
/// as long as to prove it, and those of the development are tested apart.
fn confirm(strategy: Strategy, obligations: &[Obligation]) -> usize {
    let text: String = obligations.iter().map(Obligation::text).collect();
    let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with("Print Assumptions")).collect();
    compile(&(audit(strategy).prelude(true) + &lines.join("\n"))).unwrap();
    obligations.iter().filter(|obligation| matches!(obligation.expected(), Verdict::Yes(_))).count()
}

#[test]
#[ignore = "needs Coq"]
fn the_faithful_forms_of_the_vectors_keep_their_meaning() {
    let files = ["closed", "open", "residuals"];
    let rows = files.into_iter().flat_map(|file| support::rows(&format!("vectors/{file}.tsv")));
    let mut inputs: Vec<String> = rows.map(|mut row| row.remove(0)).collect();
    inputs.dedup();
    let obligation = |(number, text): (usize, &String)| {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            meaning_kept(number, normalize(kernel, read(kernel, text), Strategy::CbvFaithful))
        })
    };
    let obligations: Vec<_> = inputs.iter().enumerate().map(obligation).collect();
    assert_eq!(confirm(Strategy::CbvFaithful, &obligations), 1000 + 300 + 150);
}

/// A faithful form must be proved equal to its input. For any other, and for an equation, Coq must find what we find.
#[test]
#[ignore = "needs Coq"]
fn coq_and_rust_agree_on_the_meaning_of_generated_terms() {
    let strategies = [Strategy::CbvFaithful, Strategy::Cbv, Strategy::CbvFaithful, Strategy::CbnTidy];
    let mut obligations = Vec::new();
    for (Data(sample), strategy) in generator::cases::<Data<Sample>>(300).zip(strategies.into_iter().cycle()) {
        obligations.push(Store::with(|store| {
            let kernel = Kernel::new(store);
            meaning_kept(obligations.len(), normalize(kernel, sample.build(kernel), strategy))
        }));
    }
    for (Data(Pair(p, q)), strategy) in generator::cases::<Data<Pair>>(100).zip(strategies.into_iter().cycle()) {
        obligations.push(Store::with(|store| {
            let sides = [&p, &q].map(|side| side.build(Kernel::new(store)));
            audit(strategy).equation(obligations.len(), sides, &Budget::default()).unwrap()
        }));
    }
    let yeses = confirm(Strategy::Cbv, &obligations);
    assert!(yeses > 200 && obligations.len() - yeses > 50, "{yeses} of {}", obligations.len());
}

/// Each output has its input's judgment and is in the faithful grammar, so the kernel passes it. The last is right.
#[test]
#[ignore = "needs Coq"]
fn a_wrong_faithful_form_fails() {
    let example_4 = r"\x y. <x (shift k. k (k y))>";
    let forms = [
        [r"\x. inl x : a -> a + a", r"\x. inr x : a -> a + a"],
        [example_4, r"\x y. <x (x y)> : (bot -> bot) -> bot -> bot"],
        [r"\x. x + (1 + 1)", r"\x. x + 3"],
        [example_4, r"\x y. <x <x y>> : (bot -> bot) -> bot -> bot"],
    ];
    let obligation = |(number, form): (usize, [&str; 2])| {
        Store::with(|store| {
            let [input, output] = form.map(|text| read(Kernel::new(store), text));
            meaning_kept(number, Normalization::check(Strategy::CbvFaithful, input, output.term()).unwrap())
        })
    };
    let obligations: Vec<_> = forms.into_iter().enumerate().map(obligation).collect();
    let folder = TempDir::new().unwrap();
    coqc(&folder, "Development.v", &audit(Strategy::CbvFaithful).prelude(false)).unwrap();
    let coq = |text: &str| match coqc(&folder, "Test.v", &format!("From Tdpe Require Import Development.\n{text}")) {
        Ok(printed) => Run { printed, end: Ok(()) },
        Err(error) => Run { printed: String::new(), end: Err(Stop::Error(error)) },
    };
    let verdicts = Development::Ours.judge(&Vec::from_iter(&obligations), coq);
    let is_right = matches!(verdicts[..], [Verdict::No(_), Verdict::No(_), Verdict::NotShown(_), Verdict::Yes(_)]);
    assert!(is_right, "{verdicts:?}");
}
