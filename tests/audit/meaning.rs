//! Audits of meaning: faithful forms, equations and `--meaning`.

use std::fs;

use tempfile::TempDir;

use crate::{audit, audit_without_coq, coqc, path, support, verdicts};

const EXAMPLE_4: &str = r"\x y. <x (shift k. k (k y))>";

/// The first word of each verdict on `lines`.
fn words(lines: &[&str], flags: &[&str]) -> Vec<String> {
    let run = audit(&[&["-"], flags].concat(), &lines.join("\n"));
    let word = |line: &str| line.split_once(": ").unwrap().1.split_once(", ").unwrap().0.to_owned();
    let words: Vec<String> = run.stdout.lines().map(word).collect();
    run.expect(i32::from(words.iter().any(|word| word != "yes")));
    assert_eq!(run.stderr, "");
    words
}

#[test]
#[ignore = "needs Coq"]
fn coq_agrees_with_every_equation_among_the_vectors() {
    let rows = support::rows("vectors/equal.tsv");
    let equations: Vec<&str> = rows.iter().map(|row| row[0].as_str()).collect();
    let expected: Vec<&str> = rows.iter().map(|row| if row[1] == "equal" { "yes" } else { "no" }).collect();
    assert_eq!((words(&equations, &[]), rows.len()), (expected.into_iter().map(String::from).collect(), 200));
}

/// Each equation, with its verdict by value and by name.
const EQUATIONS: &[(&str, [&str; 2])] = &[
    (r"\x. <shift k. k x> == \x. x", ["yes", "no"]),
    (r"\x y. x == \x y. y : a -> a -> a", ["no", "no"]),
    (r"\f x y. (\z. y) (f x) == \f x y. y : (a -> b) -> a -> c -> c", ["no", "yes"]),
    (r"s : a + a |- case s of inl x. s | inr y. s == s", ["yes", "no"]),
    (r"\p. (fst p, snd p) == \p. p : a * b -> a * b", ["yes", "no"]),
    (r"\u. () == \u. u : 1 -> 1", ["yes", "no"]),
    (r"\x. absurd x == \x. shift k. x : bot -> a", ["yes", "yes"]),
    (r"\b. if b then true else false == \b. b", ["yes", "no"]),
    (r"\b. if b then false else true == \b. b", ["no", "no"]),
    (r"<1 + shift k. k (k 2)> == 4", ["yes", "yes"]),
    (r"1000000000 * 1000000000 - 1 == 999999999999999999", ["yes", "yes"]),
    (r"\n f. natrec (2 + n) 0 f == \n f. let r = natrec (n + 1) 0 f in f (n + 1) r", ["yes", "not shown equal"]),
    (r"\x y. x + y == \x y. y + x", ["not shown equal", "not shown equal"]),
    (r"\x. if x <= 1 then 0 else 1 == \x. if x <= 1 then 1 else 0", ["not shown equal", "not shown equal"]),
];

#[test]
#[ignore = "needs Coq"]
fn equations_get_a_verdict_by_value_and_by_name() {
    let lines: Vec<&str> = EQUATIONS.iter().map(|&(line, _)| line).collect();
    for (position, strategy) in ["cbv", "cbn"].into_iter().enumerate() {
        let expected: Vec<&str> = EQUATIONS.iter().map(|(_, verdicts)| verdicts[position]).collect();
        assert_eq!(words(&lines, &["-s", strategy]), expected, "{strategy}");
    }
    let run = audit(&["-e", r"\x y. x + y == \x y. y + x", "--format", "json"], "");
    assert_eq!((run.status, verdicts(&run), &run.json()[0]["decided"]), (1, vec![(1, false)], &false.into()));
}

/// By value the loop starts from 0, and by name from the count.
#[test]
#[ignore = "needs Coq"]
fn a_loop_that_stops_early_does_not_pay_for_its_count() {
    let upwards = r"<natrec 1000000000 0 (\i r. if i = 5 then shift k. r else r + i)> == 10";
    assert_eq!(words(&[upwards], &["--timeout", "60"]), ["yes"]);
    assert_eq!(words(&[r"natrec 1000000000 0 (\i r. i) == 999999999"], &["-s", "cbn", "--timeout", "60"]), ["yes"]);
}

#[test]
#[ignore = "needs Coq"]
fn the_papers_strategies_keep_the_meaning_only_sometimes() {
    let lines = [r"\x. <(\y. y) (shift k. x)>", EXAMPLE_4, r"\x. <<x>> ~> \x. <x>", r"\x. <<x>> ~> \x. x"];
    assert_eq!(words(&lines, &[]), ["yes", "yes", "yes", "no"]);
    assert_eq!(words(&lines, &["--meaning"]), ["yes", "no", "yes", "no"]);
    assert_eq!(words(&lines, &["-s", "cbv-faithful"]), ["yes", "yes", "no", "yes"]);
    assert_eq!(words(&[r"(\f. f) (\x. x)", EXAMPLE_4], &["--meaning", "-s", "cbn-tidy"]), ["yes", "no"]);
}

#[test]
fn emit_leaves_out_what_is_not_equal() {
    let folder = TempDir::new().unwrap();
    let file = path(&folder, "Audit.v");
    let input = [r"\x y. x == \x y. y", EXAMPLE_4, r"\x. x == \y. y", r"\x. x"].join("\n");
    let run = audit_without_coq(&["-", "--meaning", "--emit", &file], &input);
    run.expect_error(1, "<stdin>:1: the sides have different canonical forms by value");
    run.expect_error(1, "<stdin>:2: the input and its cbv normal form have different canonical forms");
    let text = fs::read_to_string(&file).unwrap();
    let statements: Vec<&str> = text.lines().filter(|line| line.starts_with("Module Statement")).collect();
    assert_eq!(statements, ["Module Statement3.", "Module Statement4."]);
    assert!(text.contains("Theorem equation : same_meaning ByValue left_side right_side."));
}

#[test]
#[ignore = "needs Coq"]
fn an_emitted_theorem_can_be_cited() {
    let folder = TempDir::new().unwrap();
    let file = path(&folder, "Audit.v");
    audit_without_coq(&["-e", EXAMPLE_4, "-s", "cbv-faithful", "--emit", &file], "").expect(0);
    assert_eq!(coqc(&folder, &["Audit.v"]), "Closed under the global context\n");
    let citation = "Require Import Audit.
        Definition example : derivation nil false (Arrow (Arrow Bot Bot) (Arrow Bot Bot)) :=
          Lam (Lam (Reset (App (Wkn Hyp) (Shift (App Hyp (App Hyp (Wkn Hyp))))))).
        Definition cited : same_meaning ByValue example
          (Lam (Lam (Reset (App (Wkn Hyp) (Reset (App (Wkn Hyp) Hyp)))))) := Statement1.meaning_kept.";
    fs::write(folder.path().join("Citation.v"), citation).unwrap();
    coqc(&folder, &["Citation.v"]);
}
