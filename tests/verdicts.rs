//! Status 0 confirms every claim and equation, and no result depends on other statements or on the number of threads.
#![cfg(unix)]

mod support;

use std::fs;

use support::{Run, data, run, shell};

/// Certifies `source`, and verifies the certificate against it after `edit` has been done to it by `sed`.
fn verify_against(source: &str, strategy: &str, edit: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("source"), source).unwrap();
    let line =
        format!("tdpe normalize source -s {strategy} --certificate - | sed '{edit}' | tdpe verify - --against source");
    run(shell(&line).current_dir(folder.path()), "")
}

#[test]
fn a_certificate_confirms_an_equation_only_if_it_holds() {
    // By value, example 4 and its normal form have one normal form, and yet differ.
    let example_4 = r"\x y. <x (shift k. k (k y))> == \x y. <x (x y)>";
    for strategy in ["cbv", "cbn", "cbn-tidy", "cbv-faithful"] {
        for equation in [r"\x y. x == \x y. y", example_4] {
            assert_eq!(verify_against(equation, strategy, "").expect_error(1, "source:1: the equation is false"), "");
        }
        // By value, these sides have different normal forms, and yet are equal.
        assert_eq!(
            verify_against(r"\f. (\y. <y>) <f (\x. x)> == \f. <f (\x. x)>", strategy, "").expect(0).lines().count(),
            2
        );
    }
}

#[test]
fn an_equation_must_hold_under_the_strategy_of_each_side() {
    let only_by_name = r"\f x y. (\z. y) (f x) == \f x y. y : (a -> b) -> a -> c -> c";
    verify_against(only_by_name, "cbn", "").expect(0);
    for side in [1, 2] {
        let edit = format!("s/statement {side} cbn/statement {side} cbv/");
        verify_against(only_by_name, "cbn", &edit).expect_error(1, "the equation is false");
    }
}

#[test]
fn a_closed_pipe_hides_no_verdict() {
    let claims = "\\x. x ~> \\x. x\n".repeat(8000) + r"\x y. x ~> \x y. y";
    let equations = "\\x. x == \\x. x\n".repeat(8000) + r"\x y. x == \x y. y";
    for (command, source) in [("normalize", &claims), ("check", &claims), ("equal", &equations)] {
        let line = format!(r#"(tdpe {command} - -f json; echo "status $?" >&2) | head -c 1"#);
        assert!(run(&mut shell(&line), source).stderr.ends_with("status 1\n"), "{command}");
    }
}

/// What each number of threads prints, which must be one text.
fn on_any_threads(arguments: &str, source: &str) -> Run {
    let on = |threads: &str| run(shell(&format!("tdpe {arguments} -")).env("RAYON_NUM_THREADS", threads), source);
    let alone = on("1");
    for threads in ["2", "4", "4", "4", "16"] {
        let crowded = on(threads);
        assert_eq!((crowded.status, &crowded.stdout, &crowded.stderr), (alone.status, &alone.stdout, &alone.stderr));
    }
    alone
}

#[test]
fn the_note_on_meaning_does_not_depend_on_the_threads() {
    let source = fs::read_to_string(data("faults/note-under-threads.tdpe")).unwrap();
    let run = on_any_threads("normalize -f json --max-memory 1M", &source);
    run.expect(3);
    assert_eq!(Vec::from_iter(run.json().iter().map(|line| line["meaning"] == "different")), [true; 8]);
}

#[test]
fn the_memory_that_a_statement_needs_does_not_depend_on_the_others() {
    let prelude = "def two = \\s z. s (s z)\n";
    let statement = "\\f x. two two two (two two two (two two f)) x\n";
    let normalize = |memory: usize| format!("normalize -f debruijn --max-memory {memory}k");
    let fits = |memory| run(&mut shell(&(format!("tdpe {} -", normalize(memory)))), format!("{prelude}{statement}"));
    let least = Vec::from_iter(0..4096).partition_point(|&memory| fits(memory).status != 0);
    let many = prelude.to_string() + &statement.repeat(12);
    assert_eq!(on_any_threads(&normalize(least), &many).expect(0), fits(least).stdout.repeat(12));
    assert_eq!(on_any_threads(&normalize(least - 1), &many).expect(3), "");
}
