//! Writing and verifying certificates. `checker/tests/certificate.rs` has the faults that the reader alone refuses.

mod generator;
#[path = "../checker/tests/samples/mod.rs"]
mod samples;
mod support;

use std::fmt::Write;

use generator::{Data, Sample, check};
use samples::{VALID, edited, made};
use sha2::{Digest, Sha256};
use tdpe_checker::{Kernel, Normalization};
use tdpe_core::{Store, Strategy};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::Error;
use tdpe_spec::certificate::{self, Body, Format};

fn written(normalizations: &[Normalization<'_>]) -> String {
    let blocks: Vec<_> =
        normalizations.iter().map(|&result| certificate::block(result, &Budget::default()).unwrap()).collect();
    let mut text =
        if blocks.iter().any(Body::has_data) { certificate::header_with_data() } else { certificate::header() };
    for (number, block) in (1..).zip(blocks) {
        write!(text, "{}", block.numbered(number)).unwrap();
    }
    text + &certificate::footer(normalizations.len())
}

fn certificate_of(source: &str, strategy: Strategy) -> String {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        written(&[tdpe::normalize(kernel, support::read(kernel, source), strategy, &Budget::default()).unwrap()])
    })
}

fn verify_as(text: impl AsRef<[u8]>, format: Format, limits: Limits) -> Result<String, Error> {
    let report = |block| {
        let budget = Budget::new(limits);
        Store::with(|store| {
            Ok(certificate::report(certificate::verify(Kernel::new(store), block, &budget)?, format, &budget)?)
        })
    };
    certificate::split_any(text.as_ref())?.into_iter().map(report).collect()
}

fn verify(text: impl AsRef<[u8]>) -> Result<String, Error> {
    verify_as(text, Format::DeBruijn, Limits::default())
}

#[test]
fn a_valid_certificate_is_stated_in_each_format() {
    let (input, output, formula) = ("lam(lam(wkn(app(lam(hyp),hyp))))", "lam(lam(wkn(hyp)))", "bot -> bot -> bot");
    let stated = |format| verify_as(VALID, format, Limits::default()).unwrap();
    assert_eq!(stated(Format::DeBruijn), format!("cbv\t|-0 {input} : {formula}\t{output}\n"));
    assert_eq!(stated(Format::Human), format!("certified (cbv): |-0 {input} ~> {output} : {formula}\n"));
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&stated(Format::Json)).unwrap(),
        serde_json::json!({
            "certified": true, "strategy": "cbv", "judgment": format!("|-0 {input} : {formula}"), "normal_form": output
        })
    );
    assert_eq!(verify(format!("\u{feff}{}", VALID.replace('\n', "\r\n"))), verify(VALID));
}

#[test]
fn the_vectors_are_stated_as_they_are_written() {
    for (file, strategy) in [("vectors/closed.tsv", Strategy::Cbv), ("vectors/open.tsv", Strategy::Cbn)] {
        for row in support::rows(file) {
            assert_eq!(
                verify(certificate_of(&row[0], strategy)).unwrap(),
                format!("{strategy}\t{}\t{}\n", row[0], row[1])
            );
        }
    }
}

#[test]
fn what_is_written_verifies() {
    check(200, |sample: &Sample| {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let input = sample.build(kernel);
            let results: Vec<_> = Strategy::ALL
                .iter()
                .map(|&strategy| tdpe::normalize(kernel, input, strategy, &budget).unwrap())
                .collect();
            let stated = results
                .iter()
                .map(|result| format!("{}\t{sample:?}\t{}\n", result.strategy(), *result.output().term()));
            assert_eq!(verify(written(&results)).unwrap(), stated.collect::<String>());
        });
    });
}

#[test]
fn what_is_written_with_data_verifies() {
    check(200, |Data(sample): &Data<Sample>| {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let input = sample.build(kernel);
            for &strategy in Strategy::ALL {
                let result = tdpe::normalize(kernel, input, strategy, &budget).unwrap();
                let text = written(&[result]);
                assert_eq!(text.starts_with(&certificate::header()), input.is_paper());
                assert_eq!(verify(text).unwrap(), format!("{strategy}\t{sample:?}\t{}\n", *result.output().term()));
            }
        });
    });
}

#[test]
fn version_2_is_written_only_when_it_is_needed() {
    for (source, version) in [
        (r"\x. <x>", 1),
        ("x : unit, y : nat |- x", 1),
        (r"(\_. \x. x) ()", 2),
        (r"\x. absurd x", 2),
        (r"p : a * b |- \x. x", 2),
        ("<1>", 2),
    ] {
        let text = certificate_of(source, Strategy::Cbv);
        assert!(text.starts_with(&format!("tdpe-certificate {version}\n")) && verify(&text).is_ok(), "{text}");
    }
}

#[test]
fn the_answer_type_is_stated_unless_it_is_bot() {
    let text = certificate_of("<1 + shift k. k (k 2)>", Strategy::Cbv);
    let stated = |format| verify_as(&text, format, Limits::default()).unwrap();
    assert!(stated(Format::Human).ends_with(" ~> 4 : nat  -- answer type nat\n"));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&stated(Format::Json)).unwrap()["answer"], "nat");
}

#[test]
fn only_the_faithful_form_itself_is_certified() {
    for name in ["dead-branch", "needless-let", "needless-shift"] {
        let text = std::fs::read(support::data(&format!("faults/{name}.cert"))).unwrap();
        assert_eq!(verify(text), Err(Error::NotItsNormalForm { line: 2, strategy: Strategy::CbvFaithful }), "{name}");
    }
    // Each is in the grammar, and all but the last mean what the input means.
    for (input, output) in [
        (r"\p. p : a * b -> a * b", r"\p. (fst p, snd p) : a * b -> a * b"),
        (r"\b. b : 2 -> 2", r"\b. if b then true else false"),
        (r"\x y. x + y", r"\x y. y + x"),
        (r"\x. x + 1", r"\x. x + 2"),
    ] {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let [input, output] = [input, output].map(|text| support::read(kernel, text));
            let claim = Normalization::check(Strategy::CbvFaithful, input, output.term()).unwrap();
            let expected = Error::NotItsNormalForm { line: 2, strategy: Strategy::CbvFaithful };
            assert_eq!(verify(written(&[claim])), Err(expected));
        });
    }
}

#[test]
fn no_record_is_written_twice() {
    check(200, |Data(sample): &Data<Sample>| {
        let text = Store::with(|store| {
            let kernel = Kernel::new(store);
            written(&[tdpe::normalize(kernel, sample.build(kernel), Strategy::Cbn, &Budget::default()).unwrap()])
        });
        let numbered = text.lines().filter_map(|line| line.split_once(' ')).filter(|(n, _)| n.parse::<u32>().is_ok());
        let mut seen = std::collections::HashSet::new();
        assert_eq!(numbered.map(|(_, record)| record).find(|record| !seen.insert(*record)), None);
        assert!(seen.len() > 2);
    });
}

#[test]
fn the_workloads_verify_and_have_their_hashes() {
    for row in support::rows("workloads/expected.tsv") {
        let source = std::fs::read_to_string(support::data(&format!("workloads/{}.tdpe", row[0]))).unwrap();
        let line = verify(certificate_of(&source, Strategy::named(&row[1]).unwrap())).unwrap();
        let hash = Sha256::digest(line.rsplit('\t').next().unwrap());
        assert_eq!(hash.iter().map(|byte| format!("{byte:02x}")).collect::<String>(), row[3], "{row:?}");
    }
}

#[test]
fn a_normal_form_of_another_input_is_refused() {
    let swapped = edited("output 8", "output 11");
    for &strategy in Strategy::ALL {
        let named = |text: &str| text.replace("cbv", strategy.name());
        assert!(verify(named(VALID)).is_ok());
        let expected = match strategy {
            Strategy::CbvFaithful => Error::NotItsMeaning { line: 2 },
            _ => Error::NotItsNormalForm { line: 2, strategy },
        };
        assert_eq!(verify(named(&swapped)), Err(expected));
    }
    let doubled = certificate_of(r"\x. <x> : bot -> bot", Strategy::Cbn).replace("cbn", "cbn-tidy");
    assert_eq!(verify(doubled), Err(Error::NotItsNormalForm { line: 2, strategy: Strategy::CbnTidy }));
    let example_4 = certificate_of(r"\x y. <x (shift k. k (k y))>", Strategy::Cbv).replace("cbv", "cbv-faithful");
    assert_eq!(verify(example_4), Err(Error::NotItsMeaning { line: 2 }));
}

#[test]
fn the_placing_of_weakenings_counts() {
    // Under one more hypothesis, `f x` is app(wkn(wkn(hyp)),wkn(hyp)) by value, and not wkn(app(wkn(hyp),hyp)).
    let records = "bot; arrow 1 1; empty; extend 3 2; extend 4 1; extend 5 1; hyp 4; hyp 5; \
                   wkn 7 5; app 9 8; wkn 10 6; wkn 7 6; wkn 8 6; app 12 13";
    assert!(verify(made("cbv", records, "6 0 1", 11, 14)).is_ok());
    assert!(matches!(verify(made("cbv", records, "6 0 1", 11, 11)), Err(Error::NotItsNormalForm { .. })));
}

#[test]
fn a_small_file_that_unfolds_enormously_stops_at_a_limit() {
    let limit = |text: &str| match verify_as(text, Format::Human, Limits::default().with(Limit::Steps, 100_000)) {
        Err(Error::Limit(exceeded)) if text.len() < 40_000 => exceeded.limit(),
        other => panic!("{} bytes gave {other:?}", text.len()),
    };
    let tree = format!(r"\node t. {} t : (bot -> bot -> bot) -> bot -> bot", "let t = node t t in ".repeat(100));
    let tree = certificate_of(&tree, Strategy::Cbv);
    assert_eq!(limit(&tree), Some(Limit::Output));
    assert_eq!(limit(&tree.replace("cbv", "cbn")), Some(Limit::Steps));

    // A type that doubles 200 times, as an unused hypothesis, and then as the type of the term.
    let doubled: String = (1..=200).map(|n| format!("arrow {n} {n};")).collect();
    let records = format!("bot; {doubled} empty; extend 202 201; extend 203 1; hyp 204; hyp 203");
    assert_eq!(limit(&made("cbv", &records, "204 0 1", 205, 205)), Some(Limit::Output));
    assert_eq!(limit(&made("cbv", &records, "203 0 201", 206, 206)), Some(Limit::Steps));
    let message = verify(made("cbv", &records, "204 0 201", 205, 205)).unwrap_err().to_string();
    assert!(message.len() < 500 && message.contains("..."), "{message}");
}

#[test]
fn an_atom_cannot_pass_for_something_else() {
    let named = |name: &str| made("cbv", &format!("atom {name}; empty; extend 2 1; hyp 3"), "3 0 1", 4, 4);
    for (name, printed) in [("a_1'", "a_1'"), ("α₁", "α₁"), ("b\u{43e}t", r"b\u{43e}t"), ("a\u{3164}", r"a\u{3164}")]
    {
        assert_eq!(verify(named(name)).unwrap(), format!("cbv\t{printed} |-0 hyp : {printed}\thyp\n"));
        let json = verify_as(named(name), Format::Json, Limits::default()).unwrap();
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert_eq!(json["judgment"], format!("{printed} |-0 hyp : {printed}"));
    }
}

#[test]
fn every_atom_of_the_notation_can_be_certified() {
    for name in ["é", "x\u{302}", "v\u{20d7}", "aₙ″", "型", "सत्य", "𝑎"] {
        assert!(verify(certificate_of(&format!("x : {name} |- x"), Strategy::Cbv)).is_ok(), "{name}");
    }
}
