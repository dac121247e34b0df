//! Properties of the notation for data, on generated text.

mod support;

use quickcheck::{Arbitrary, Gen, QuickCheck};
use support::{each, pushed_in};
use tdpe_checker::{Judged, Kernel};
use tdpe_core::Store;
use tdpe_limits::Budget;
use tdpe_syntax::{Document, Options, Printer, Source, highlight};

fn read<'s>(store: &'s Store<'s>, text: &str) -> Judged<'s> {
    let budget = Budget::default();
    let document = Document::parse(Source::new("", text), Options::default().data(true), &budget).unwrap();
    let statement = document.elaborate(0, Kernel::new(store), &budget);
    statement.unwrap_or_else(|error| panic!("{}", error.render(false))).body().first()
}

#[test]
fn any_choice_of_names_reads_back_in_each_notation() {
    fn property(line: usize, choices: Vec<u8>, lets: bool, unicode: bool) -> bool {
        const NAMES: [&str; 12] =
            ["x", "fst", "fst1", "snd", "true", "false", "if", "then", "else", "natrec", "unit", "_"];
        const VECTORS: &str = include_str!("../../tests/data/vectors/numbers.tsv");
        let text = VECTORS.lines().nth(1 + line % 400).unwrap().split('\t').next().unwrap();
        let mut names = choices.iter().cycle().map(|&choice| NAMES[usize::from(choice) % NAMES.len()]);
        Store::with(|store| {
            let (judged, budget) = (read(store, &format!("x : nat, y : bool |- {text}")), &Budget::default());
            let context: Vec<&str> = names.by_ref().take(2).collect();
            for node in judged.term().nodes() {
                (0..2).zip(&mut names).for_each(|(number, name)| store.name_variable(*node, number, name));
            }
            let printer = Printer::new(store).lets(lets).unicode(unicode);
            [printer.judgment(judged, &context, budget), printer.debruijn_judgment(judged, budget)].into_iter().all(
                |text| {
                    let again = read(store, &text.unwrap());
                    again.judgment() == judged.judgment() && pushed_in(again.term()) == pushed_in(judged.term())
                },
            )
        })
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(30, 1)).tests(300).quickcheck(property as fn(_, _, _, _) -> _);
}

/// A few of `pieces`, in any order.
fn soup(generator: &mut Gen, pieces: &[&str]) -> String {
    Vec::<()>::arbitrary(generator).iter().map(|()| *generator.choose(pieces).unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_statement_that_is_accepted_without_data_has_the_same_result_with_it() {
    const PARTS: [&[&str]; 5] = [
        &["def true = \\x. x\n", "assume fst, if : nat\n", "def then (x : bool) = x\n", "type nat = unit\n"],
        &["|-", "|- 1", "|- 1\n", "unit, nat |-", "fst, pair |- 1", "then : unit\n|-", "\n"],
        &[
            r"\fst.",
            r"\if then.",
            r"\(unit).",
            r"\(true : nat).",
            "shift unit.",
            "shift (nat).",
            "let rec x =",
            "lam",
            "\n",
        ],
        &["fst", "if", "then", "unit", "true", "nat", "hyp", "pair", "inl", "<fst>", "(if)", "x in rec", "\n"],
        &[": bool -> bool", ": nat", "== true", "\n"],
    ];
    let (mut generator, mut accepted) = (Gen::from_size_and_seed(3, 1), 0);
    for _ in 0..5_000 {
        let taken = ["fst", "if", "then", "unit", "true", "nat", "pair"]
            .into_iter()
            .filter(|_| u8::arbitrary(&mut generator) % 4 > 0);
        let definitions: String = taken.map(|word| format!("def {word} = \\x. x\n")).collect();
        let text =
            definitions + PARTS.map(|pieces| soup(&mut generator, pieces)).join(" ").replace("\n ", "\n").trim_start();
        let results = |options| each(&text, options).into_iter().flatten();
        let mut after = results(Options::default().data(true));
        for before in results(Options::default()) {
            assert!(after.any(|result| result == before), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 200, "{accepted}");
}

#[test]
fn any_text_has_results_that_read_back_or_errors_in_place() {
    #[rustfmt::skip]
    const PIECES: [&str; 48] = [
        "0", "1", "2", "1", "x", "x", "(", ")", "()", "(1, x)", ",", "+", "-", "*", "=", "<=", ";", "<", ">", "\n", "|-", ":",
        "~", "<->", "nat", "unit", "fst", "natrec", "succ", "absurd", "true", "if", "then", "else", "match", "with", "inl",
        r"\x.", r"\(x, y).", "\\", "shift k.", "let", "rec", "in", "pair(", "[", "\"", "--",
    ];
    let (mut generator, mut accepted) = (Gen::from_size_and_seed(9, 1), 0);
    for _ in 0..10_000 {
        let text = soup(&mut generator, &PIECES);
        assert!(highlight(&text).windows(2).all(|pair| pair[0].1.end <= pair[1].1.start), "{text}");
        for result in each(&text, Options::default().data(true)) {
            match result {
                Ok(printed) => {
                    assert_eq!(support::with_data(&printed), [printed], "{text}");
                    accepted += 1;
                }
                Err(error) => assert!(!error.is_fault() && text.get(error.span()).is_some(), "{text}"),
            }
        }
    }
    assert!(accepted > 300, "{accepted}");
}
