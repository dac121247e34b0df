//! Every judgment with a known answer is read, and prints as text that reads back.

mod support;

use std::fs;

use support::{DATA, bare, each, pushed_in, stated};
use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_limits::Budget;
use tdpe_syntax::{Options, Printer, read};

fn column(file: &str, index: usize) -> Vec<String> {
    let text = fs::read_to_string(format!("{DATA}/vectors/{file}.tsv")).unwrap();
    text.lines().skip(1).map(|line| line.split('\t').nth(index).unwrap().to_owned()).collect()
}

fn nameless() -> Vec<String> {
    let judgments = [column("closed", 0), column("open", 0)].concat();
    assert_eq!(judgments.len(), 1300);
    judgments
}

#[test]
fn de_bruijn_judgments_come_back_node_for_node() {
    for text in nameless() {
        Store::with(|store| {
            let judged = read(Kernel::new(store), &text).unwrap();
            assert_eq!(Printer::new(store).debruijn_judgment(judged, &Budget::default()).unwrap(), text);
        });
    }
}

#[test]
fn the_upstream_form_reads_back_node_for_node() {
    for text in column("closed", 0) {
        Store::with(|store| {
            let term = read(Kernel::new(store), &text).unwrap().term();
            assert_eq!(bare(&Printer::new(store).upstream(term, &Budget::default()).unwrap()), term.to_string());
        });
    }
}

#[test]
fn every_style_reads_back_as_the_same_term() {
    for text in [nameless(), column("paper", 1), column("pitfalls", 1)].concat() {
        Store::with(|store| {
            let judged = read(Kernel::new(store), &text).unwrap();
            for (unicode, lets) in [(false, false), (true, true)] {
                let printer = Printer::new(store).unicode(unicode).lets(lets);
                let printed = printer.judgment(judged, &[], &Budget::default()).unwrap();
                let again = read(Kernel::new(store), &printed).unwrap();
                assert_eq!(again.judgment(), judged.judgment(), "{printed}");
                assert_eq!(pushed_in(again.term()), pushed_in(judged.term()), "{printed}");
            }
        });
    }
}

#[test]
fn equations_read_back_as_one_file() {
    let printed = each(&column("equal", 0).join("\n"), Options::default());
    assert_eq!(printed.len(), 200);
    for equation in printed.into_iter().map(Result::unwrap) {
        assert!(equation.contains(" == "));
        assert_eq!(stated(&equation), equation);
    }
}

#[test]
fn workloads_have_their_stated_types() {
    for name in ["choice", "church", "parity", "split", "tree"] {
        let text = fs::read_to_string(format!("{DATA}/workloads/{name}.tdpe")).unwrap();
        let formula = text.rsplit_once(" : ").unwrap().1.trim();
        assert_eq!(stated(&text).rsplit_once(" : ").unwrap().1, formula);
    }
}
