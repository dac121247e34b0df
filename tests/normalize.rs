//! `tdpe normalize` and `tdpe check`, as a user runs them.

mod support;

use serde_json::json;
use sha2::{Digest, Sha256};
use support::{command, data, rows, run, tdpe, tdpe_with_input};

const EXAMPLE_4: &str = r"\x y. <x (shift k. k (k y))>";

fn column(rows: &[Vec<String>], position: usize) -> String {
    rows.iter().map(|row| format!("{}\n", row[position])).collect()
}

#[test]
fn every_vector_matches_node_for_node() {
    let both: &[&str] = &["cbv", "cbn"];
    for (file, input, strategies) in
        [("paper", 1, both), ("pitfalls", 1, both), ("closed", 0, both), ("open", 0, &["cbn"])]
    {
        let rows = rows(&format!("vectors/{file}.tsv"));
        for (offset, strategy) in (1..).zip(strategies) {
            let run =
                tdpe_with_input(&["normalize", "-s", strategy, "--format", "debruijn", "-"], column(&rows, input));
            snapbox::assert_data_eq!(run.expect(0), column(&rows, input + offset));
            assert_eq!(run.stderr, "");
        }
    }
}

#[test]
fn the_example_file_gives_the_papers_normal_forms() {
    let mut rows = rows("vectors/paper.tsv");
    rows.retain(|row| row[0].len() == 1);
    for (position, strategy) in [(2, "cbv"), (3, "cbn")] {
        let run = tdpe(&["normalize", "examples/paper.tdpe", "-s", strategy, "--format", "debruijn"]);
        assert_eq!(run.expect(0), column(&rows, position));
    }
}

#[test]
fn the_workloads_have_their_hashes() {
    for row in rows("workloads/expected.tsv") {
        let file = data(&format!("workloads/{}.tdpe", row[0]));
        let run = tdpe(&["normalize", "-s", &row[1], "--format", "debruijn", file.to_str().unwrap()]);
        let hash: String = Sha256::digest(run.expect(0)).iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!([run.stdout.len().to_string(), hash], row[2..], "{row:?}");
    }
}

#[test]
fn output_reads_back_as_a_true_claim() {
    let judgments = column(&rows("vectors/open.tsv"), 0);
    for strategy in ["cbv", "cbn", "cbn-tidy", "cbv-faithful"] {
        for signs in ["--ascii", "--unicode"] {
            let printed = tdpe_with_input(&["normalize", "-s", strategy, signs, "-"], &judgments);
            let again = tdpe_with_input(&["check", "-s", strategy, signs, "-"], printed.expect(0));
            assert_eq!(again.expect(0), printed.stdout);
        }
    }
}

#[test]
fn the_kernel_catches_a_wrong_normaliser() {
    let folder = tempfile::tempdir().unwrap();
    let certificate = folder.path().join("kept.cert");
    for (fault, term, reason) in [
        ("dropped-weakening", r"\f x. f x", "app needs an argument in the context"),
        ("dropped-weakening", r"\x y. x", "lam needs a hypothesis"),
        ("missing-reset", r"\f x. <f x>", "needs a derivation at annotation 0, but got a shift outside any reset"),
        ("swapped-injection", r"\x. inl x : a -> a + b", "needs a derivation of type a -> a + b, but got a -> b + a"),
    ] {
        tdpe(&["normalize", "-e", term]).expect(0);
        std::fs::write(&certificate, "old").unwrap();
        let mut faulty = command(["normalize", "-e", term, "--certificate", certificate.to_str().unwrap()]);
        assert_eq!(run(faulty.env("TDPE_FAULT", fault), "").expect_error(4, reason), "");
        assert_eq!(std::fs::read_to_string(&certificate).unwrap(), "old");
    }
}

#[test]
fn variables_keep_their_names() {
    for (input, output) in [
        (r"\fun_ arg. (\y. y) (fun_ arg)", r"|-0 \fun_ arg. fun_ arg : (a -> b) -> a -> b"),
        (
            r"\s. case s of inl one. inr one | inr two. inl two",
            r"|-0 \s. case s of inl one. inr one | inr two. inl two : a + b -> b + a",
        ),
        (r"y : a |- (\z y. z) y", r"y : a |-0 \y1. y : b -> a"),
    ] {
        assert_eq!(tdpe(&["normalize", "-e", input]).expect(0), format!("{output}\n"));
    }
}

#[test]
fn a_change_of_meaning_is_noted() {
    let note = "does not mean what the input means; `-s cbv-faithful`";
    assert_eq!(tdpe(&["normalize", "-e", EXAMPLE_4]).expect_error(0, note).lines().count(), 1);
    tdpe(&["normalize", "-s", "cbn", "-e", r"\x. x"]).expect(0);
    assert_eq!(tdpe(&["normalize", "-e", r"\x. <x>"]).stderr, "");
    assert_eq!(tdpe(&["normalize", "-s", "cbv-faithful", "-e", EXAMPLE_4]).stderr, "");

    let parity = data("workloads/parity.tdpe");
    let run = tdpe(&["normalize", "--format", "json", parity.to_str().unwrap(), "-e", EXAMPLE_4, "-e", r"\x. x"]);
    run.expect_error(0, note);
    let meanings: Vec<_> = run.json().iter().map(|result| result["meaning"].clone()).collect();
    assert_eq!(meanings, ["not checked", "different", "same"]);
}

#[test]
fn json_states_the_whole_judgment() {
    let run = tdpe(&["normalize", "--format", "json", "-e", r"y : bot |- (\x. x) <y>"]);
    let expected = json!({
        "file": "<expression>", "line": 1, "strategy": "cbv", "meaning": "same", "normal_form": "<y>",
        "debruijn": "reset(hyp)", "context": [{"name": "y", "type": "bot"}], "annotation": 0, "type": "bot",
    });
    assert_eq!(run.json(), [expected]);

    let run = tdpe(&["check", "--format", "json", "-e", r"\x. y"]);
    assert_eq!(run.expect(1), "");
    let error: serde_json::Value = serde_json::from_str(&run.stderr).unwrap();
    assert_eq!((&error["line"], &error["column"]), (&json!(1), &json!(5)));
}

#[test]
fn a_rejected_statement_or_a_missing_file_does_not_stop_the_rest() {
    let run = tdpe_with_input(&["normalize", "--format", "debruijn", "-"], "\\x. x\n\\x. x x\n\\x y. x\n");
    assert_eq!(run.expect_error(1, "<stdin>:2"), "lam(hyp)\nlam(lam(wkn(hyp)))\n");
    let run = tdpe(&["check", "--format", "debruijn", "absent.tdpe", "-e", r"(\x. x) \y. y"]);
    assert_eq!(run.expect_error(2, "cannot read absent.tdpe"), "app(lam(hyp),lam(hyp))\n");
    tdpe(&["normalize", r"\x. x"]).expect_error(2, "put -e before it");
    tdpe(&["normalize"]).expect_error(2, "there is no input");
    tdpe(&["normalize", "-s", "lazy", "-e", "x"]).expect_error(2, "cbn-tidy");
}

#[test]
fn claims_and_equations_are_judged() {
    let claim = r"\x. <x> ~> \y. <<y>>";
    tdpe(&["check", "-s", "cbn", "-e", claim]).expect(0);
    let refutation = r"the claim is false: the cbv normal form is \x. <x>";
    assert_eq!(tdpe(&["check", "-e", claim]).expect_error(1, refutation), "");
    assert_eq!(tdpe(&["normalize", "-e", claim]).expect_error(1, refutation), "|-0 \\x. <x> : bot -> bot\n");
    assert_eq!(tdpe(&["check", "--format", "json", "-e", claim]).json()[0]["ok"], false);
    let both = tdpe(&["check", "--format", "debruijn", "-e", claim, "-e", r"\x. <x> == \x. x"]);
    assert_eq!(both.expect(1), "lam(reset(hyp))\nlam(reset(hyp))\nlam(hyp)\n");
    tdpe(&["check", "-e", r"\x. <x> == \x. x"]).expect(0);
    tdpe(&["check", "-e", r"\x y. x == \x y. y"]).expect_error(1, "the equation is false");
}

#[test]
fn the_authors_notation_is_read_and_printed() {
    let run = tdpe(&["normalize", "--format", "upstream", "-e", "L (L (R (R (A (W H) H))))", "--default-type", "bot"]);
    assert_eq!(run.expect(0), "L (L (R (A (W H) H)))\n");
}

#[test]
fn an_error_blames_the_rule_that_is_broken() {
    tdpe(&["check", "-e", r"\x. <shift k. k k>"]).expect_error(1, "see `tdpe rules app`");
    tdpe(&["check", "-e", r"\x. case x of inl y. x | inr z. z"]).expect_error(1, "see `tdpe rules case`");
    tdpe(&["check", "-e", "\u{1b}[1m\\x. x"]).expect_error(1, "colour code");
    tdpe(&["check", "-e", "(* note *)"]).expect_error(1, "a comment starts with `--`");
}

#[test]
fn an_atom_may_be_called_hyp() {
    let run = tdpe(&["check", "--format", "debruijn", "-e", "hyp -> a, hyp |- app(hyp,wkn(hyp)) : a"]);
    assert_eq!(run.expect(0), "app(hyp,wkn(hyp))\n");
}
