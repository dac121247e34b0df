//! Writing and verifying certificates, and the faults that a verifier must refuse.

mod generator;
mod support;

use std::fmt::Write;

use generator::{Sample, check};
use sha2::{Digest, Sha256};
use tdpe_checker::certificate::Problem::{self, *};
use tdpe_checker::{Kernel, Normalization, Reason};
use tdpe_core::{Store, Strategy};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::Error;
use tdpe_spec::certificate::{self, Format};
use tdpe_syntax::read;

/// `\x y. x`, as the normal form of a redex. Record 11 is `\x y. y`.
const VALID: &str = "\
tdpe-certificate 1
statement 1 cbv
1 bot
2 empty
3 extend 2 1
4 extend 3 1
5 hyp 3
6 wkn 5 4
7 lam 6
8 lam 7
9 hyp 4
10 lam 9
11 lam 10
12 app 10 5
13 wkn 12 4
14 lam 13
15 lam 14
16 arrow 1 1
17 arrow 1 16
judgment 2 0 17
input 15
output 8
end 1
";

fn written(normalizations: &[Normalization<'_>]) -> String {
    let mut text = certificate::header();
    for (number, &normalization) in (1..).zip(normalizations) {
        write!(text, "{}", certificate::block(normalization, &Budget::default()).unwrap().numbered(number)).unwrap();
    }
    text + &certificate::footer(normalizations.len())
}

fn certificate_of(source: &str, strategy: Strategy) -> String {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        written(&[tdpe::normalize(kernel, read(kernel, source).unwrap(), strategy, &Budget::default()).unwrap()])
    })
}

fn verify_as(text: impl AsRef<[u8]>, format: Format, limits: Limits) -> Result<String, Error> {
    let report = |block| {
        let budget = Budget::new(limits);
        Store::with(|store| {
            Ok(certificate::report(certificate::verify(Kernel::new(store), block, &budget)?, format, &budget)?)
        })
    };
    certificate::split(text.as_ref())?.into_iter().map(report).collect()
}

fn verify(text: impl AsRef<[u8]>) -> Result<String, Error> {
    verify_as(text, Format::DeBruijn, Limits::default())
}

#[track_caller]
fn problem(text: impl AsRef<[u8]>) -> (usize, Problem) {
    match verify(text) {
        Err(Error::Certificate(error)) => (error.line(), error.problem().clone()),
        other => panic!("not refused by the reader: {other:?}"),
    }
}

#[track_caller]
fn refusal(text: &str) -> (usize, Reason) {
    match problem(text) {
        (line, Refused(refusal)) => (line, refusal.reason()),
        other => panic!("not refused by the kernel: {other:?}"),
    }
}

#[track_caller]
fn edited(from: &str, to: &str) -> String {
    assert_eq!(VALID.matches(from).count(), 1, "{from}");
    VALID.replace(from, to)
}

/// A certificate of one statement with these records, which are separated by `;` and have no numbers.
fn made(strategy: &str, records: &str, judgment: &str, input: usize, output: usize) -> String {
    let records: String = (1..).zip(records.split(';')).map(|(n, record)| format!("{n} {}\n", record.trim())).collect();
    format!(
        "tdpe-certificate 1\nstatement 1 {strategy}\n{records}judgment {judgment}\ninput {input}\noutput {output}\nend 1\n"
    )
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
            let stated = results.iter().map(|&result| certificate::report(result, Format::DeBruijn, &budget).unwrap());
            assert_eq!(verify(written(&results)).unwrap(), stated.collect::<String>());
        });
    });
}

#[test]
fn no_record_is_written_twice() {
    check(200, |sample: &Sample| {
        let text = certificate_of(&format!("{sample:?}"), Strategy::Cbn);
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
fn malformed_records_are_refused() {
    for (from, to, line, expected) in [
        ("12 app 10 5", "12 app 10", 14, MissingField),
        ("12 app 10 5", "12 app 10 5 5", 14, ExtraField),
        ("12 app 10 5", "12 app 10 5 ", 14, ExtraField),
        ("12 app 10 5", "12 app 12 5", 14, NotEarlier(12)),
        ("12 app 10 5", "12 app 10 13", 14, NotEarlier(13)),
        ("12 app 10 5", "12 app 10 0", 14, NotEarlier(0)),
        ("12 app 10 5", "12 app 10 4", 14, WrongKind(4, "a step")),
        ("12 app 10 5", "12 app 10 4294967295", 14, NotEarlier(4_294_967_295)),
        // Both are 5 when cut to a machine word.
        ("12 app 10 5", "12 app 10 4294967301", 14, NotANumber),
        ("12 app 10 5", "12 app 10 18446744073709551621", 14, NotANumber),
        ("12 app 10 5", "12 app 10 +5", 14, NotANumber),
        ("12 app 10 5", "12 app 10 05", 14, NotANumber),
        ("12 app 10 5", "12 app 10 -1", 14, NotANumber),
        ("12 app 10 5", "12 app  10 5", 14, NotANumber),
        ("12 app 10 5", "12 axiom 10 5", 14, UnknownRecord),
        ("12 app 10 5", "13 app 10 5", 14, OutOfSequence(12)),
        ("12 app 10 5\n", "", 14, OutOfSequence(12)),
        ("1 bot", "1 atom ", 3, BadAtom),
        ("5 hyp 3", "5 hyp 1", 7, WrongKind(1, "a context")),
        ("16 arrow 1 1", "16 arrow 1 2", 18, WrongKind(2, "a formula")),
        ("16 arrow 1 1", "16 arrow 1 16", 18, NotEarlier(16)),
        ("judgment 2 0", "judgment 2 2", 20, Expected("the annotation 0 or 1")),
        ("input 15\n", "", 21, Expected("`input STEP`")),
        ("output 8\n", "", 22, Expected("`output STEP`")),
        ("output 8\n", "output 18\n", 22, NotEarlier(18)),
        ("output 8\n", "output 8\noutput 11\n", 23, Expected("`statement` or `end`")),
        ("statement 1 cbv", "statement 2 cbv", 2, OutOfSequence(1)),
        ("statement 1 cbv", "statement 1 lazy", 2, UnknownStrategy),
    ] {
        assert_eq!(problem(edited(from, to)), (line, expected), "{to}");
    }
}

#[test]
fn a_broken_frame_is_refused() {
    for (text, line, expected) in [
        (edited("certificate 1", "certificate 2"), 1, UnknownVersion),
        (edited("certificate 1", "certificate 10"), 1, UnknownVersion),
        (edited("tdpe-certificate 1\n", ""), 1, NotACertificate),
        (edited("statement", "note\nstatement"), 2, Expected("`statement 1 STRATEGY`")),
        (edited("end 1", "end 2"), 23, WrongCount(1)),
        (edited("end 1", "end 1 1"), 23, WrongCount(1)),
        (format!("{VALID}more"), 24, TrailingText),
        (format!("{VALID}\n"), 24, TrailingText),
        (VALID.repeat(2), 24, TrailingText),
        (String::new(), 1, Empty),
        (written(&[]), 2, Empty),
    ] {
        assert_eq!(problem(&text), (line, expected), "{text}");
    }
    assert_eq!(problem(b"tdpe-certificate 1\nstatement 1 \xff\nend 1\n"), (2, NotText));
}

#[test]
fn no_block_comes_of_a_truncated_file() {
    let block = &VALID[VALID.find("statement").unwrap()..VALID.rfind("end").unwrap()];
    let two = edited("\nend 1", &format!("\n{}end 2", block.replace("statement 1", "statement 2")));
    assert_eq!(verify(&two).unwrap().lines().count(), 2);
    for length in 0..two.len() {
        let error = certificate::split(&two.as_bytes()[..length]).unwrap_err();
        if two[..length].ends_with('\n') || length > "tdpe-certificate 1\nstatement".len() {
            assert_eq!((error.line(), error.problem()), (two[..length].lines().count(), &Truncated));
        }
    }
}

#[test]
fn invalid_steps_are_refused() {
    // An index off by one, and then record 5 used in a second context without a weakening.
    assert_eq!(refusal(&edited("12 app 10 5", "12 app 9 5")), (14, Reason::NotAFunction));
    assert_eq!(
        refusal(&edited("14 lam 13", "14 wkn 10 4").replace("15 lam 14", "15 app 14 5")),
        (17, Reason::ContextMismatch)
    );
    assert_eq!(refusal(&edited("5 hyp 3", "5 hyp 2")), (7, Reason::EmptyContext));
    assert_eq!(refusal(&edited("6 wkn 5 4", "6 wkn 5 3")), (8, Reason::NotAnExtension));
    assert_eq!(refusal(&edited("judgment 2 0 17", "judgment 2 0 16")), (21, Reason::TypeMismatch));
    assert_eq!(refusal(&edited("output 8", "output 7")), (22, Reason::ContextMismatch));
    assert_eq!(refusal(&edited("output 8", "output 15")), (22, Reason::NotASpine));
}

#[test]
fn a_redex_under_a_weakening_is_not_normal() {
    // bot |- app(wkn(lam(hyp)),hyp)
    let text = made("cbv", "bot; empty; extend 2 1; hyp 3; lam 4; wkn 5 3; app 6 4", "3 0 1", 4, 7);
    assert_eq!(refusal(&text), (12, Reason::NotNeutral));
}

#[test]
fn a_shift_needs_annotation_1() {
    // a |- shift(app(hyp,wkn(hyp)))
    let records = "atom a; bot; arrow 1 2; empty; extend 4 1; extend 5 3; hyp 5; hyp 6; wkn 7 6; app 8 9; shift 10";
    assert!(verify(made("cbv", records, "5 1 1", 7, 11)).is_ok());
    assert_eq!(refusal(&made("cbv", records, "5 0 1", 11, 7)), (15, Reason::ShiftOutsideReset));
    assert_eq!(refusal(&made("cbv", records, "5 0 1", 7, 11)), (16, Reason::ShiftOutsideReset));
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
    for name in ["bot", "Bot", "a->b", "a+b", "a,b", "a\tb", "a\rb", "a\"", "\u{1b}[2K", "a\u{202e}", "1a", "⊥", "a→b"]
    {
        assert_eq!(problem(named(name)), (3, BadAtom), "{name:?}");
    }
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
