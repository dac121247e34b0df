//! Pairs, unit, falsity and numbers, through each command as a user runs it.

mod support;

use support::{data, rows, tdpe, tdpe_with_input};

const STRATEGIES: [&str; 4] = ["cbv", "cbn", "cbn-tidy", "cbv-faithful"];
const FIRST: &str = "<1 + shift k. k (k 2)>";
const POWER: &str = "def power n x = natrec n 1 (\\_ r. x * r)\npower 3";

fn certificate(source: &str, strategy: &str) -> String {
    tdpe_with_input(&["normalize", "-s", strategy, "--certificate", "-", "-"], source).expect(0).to_string()
}

fn verify_against(certificate: &str, source: &str) -> support::Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, source).unwrap();
    tdpe_with_input(&["verify", "-", "--against", file.path().to_str().unwrap()], certificate)
}

#[test]
fn the_first_examples_have_certificates_that_verify() {
    for strategy in STRATEGIES {
        for (source, result) in [(FIRST, "|-0 4 : nat\n"), (POWER, "|-0 \\x. x * (x * (x * 1)) : nat -> nat\n")] {
            assert_eq!(tdpe(&["normalize", "-s", strategy, "-e", source]).expect(0), result);
            assert!(verify_against(&certificate(source, strategy), source).expect(0).starts_with("certified"));
        }
    }
}

#[test]
fn a_certificate_has_version_2_only_if_some_statement_needs_it() {
    for (source, version) in [(r"\x. x : nat -> nat", 1), ("\\x. x\n()", 2), ("(1, 2)\n\\x. x : nat -> nat", 2)] {
        let certificate = certificate(source, "cbv");
        assert_eq!(certificate.lines().next(), Some(&*format!("tdpe-certificate {version}")));
        assert_eq!(verify_against(&certificate, source).expect(0).lines().count(), source.lines().count());
    }
}

#[test]
fn a_certificate_with_numbers_is_for_its_own_source() {
    verify_against(&certificate("1 + 2", "cbv"), "1 + 3").expect_error(1, "another term");
    verify_against(&certificate("1 + 2", "cbv"), "1 * 2").expect_error(1, "another term");
    verify_against(&certificate("1 + 2", "cbv"), "1 + 2 ~> 4").expect_error(1, "another normal form");
    let undecided = r"\x y. x + y == \x y. y + x";
    verify_against(&certificate(undecided, "cbv"), undecided).expect_error(1, "not shown equal");
}

#[test]
fn the_programs_and_numbers_hold_by_value_and_are_certified() {
    let claim = |program: &str, result: &str| format!("{program} ~> {result}\n");
    let mut claims = String::from_iter(rows("vectors/numbers.tsv").iter().map(|row| claim(&row[0], &row[1])));
    claims.extend(rows("vectors/programs.tsv").iter().map(|row| claim(&row[1], &row[2])));
    for strategy in ["cbv", "cbv-faithful"] {
        assert_eq!(tdpe_with_input(&["check", "-s", strategy, "-"], &claims).expect(0).lines().count(), 408);
        verify_against(&certificate(&claims, strategy), &claims).expect(0);
    }
}

#[test]
fn a_faithful_form_does_what_its_function_does() {
    let rows = rows("vectors/residuals.tsv");
    let functions = String::from_iter(rows.iter().map(|row| format!("{}\n", row[0])));
    let forms = tdpe_with_input(&["normalize", "-s", "cbv-faithful", "-f", "json", "-"], functions);
    forms.expect(0);
    let claim = |(form, row): (&serde_json::Value, &Vec<String>)| {
        format!("<1 + 2 * ({}) {}> ~> {}\n", form["normal_form"].as_str().unwrap(), row[1], row[2])
    };
    let claims = String::from_iter(forms.json().iter().zip(&rows).map(claim));
    assert_eq!(tdpe_with_input(&["check", "-"], claims).expect(0).lines().count(), 450);
}

#[test]
fn the_workloads_give_their_values_within_the_default_limits() {
    for row in rows("workloads/numbers/expected.tsv") {
        let path = data(&format!("workloads/numbers/{}.tdpe", row[0]));
        assert_eq!(tdpe(&["normalize", path.to_str().unwrap()]).expect(0), format!("|-0 {} : nat\n", row[1]));
    }
}

#[test]
fn a_translation_reads_back_and_computes_the_same_number() {
    for strategy in ["cbv", "cbn"] {
        let run =
            tdpe(&["cps", "-s", strategy, "-f", "json", "-e", "<fst (1, ()) + shift k. natrec 2 2 (\\_ r. k r)>"]);
        let translation = run.json()[0]["translation"].as_str().unwrap().to_string();
        assert!(!translation.contains("shift"), "{translation}");
        assert_eq!(tdpe(&["normalize", "-e", &format!(r"({translation}) (\n. n)")]).expect(0), "|-0 4 : nat\n");
        for flags in [&["--twice"][..], &["--normalize"], &["--twice", "--normalize"]] {
            let run = tdpe(
                &[&["cps", "-s", strategy, "-e", r"\(x, y) z. <x + shift k. if y then k 1 else absurd z>"], flags]
                    .concat(),
            );
            tdpe_with_input(&["check", "-"], run.expect(0)).expect(0);
        }
    }
}

#[test]
fn disjunct_and_rewrite_take_data() {
    for strategy in STRATEGIES {
        let run = tdpe(&["disjunct", "-s", strategy, "-e", "if 2 <= 1 then inl () else inr (3 * 4, true)"]);
        assert_eq!(run.expect(0), "|-0 (12, true) : nat * bool  -- the right side\n");
    }
    assert_eq!(tdpe(&["rewrite", "--last", "-e", r"(1 + (\x. x) 2, ())"]).expect(0), "|-0 (1 + 2, ()) : nat * unit\n");
}

#[test]
fn the_authors_format_says_that_it_covers_only_the_paper() {
    let run = tdpe(&["normalize", "-f", "upstream", "-e", FIRST, "-e", r"\x. x"]);
    assert_eq!(run.expect_error(1, "covers only the paper"), "L H\n");
}

#[test]
fn the_repl_takes_data() {
    let run = tdpe_with_input(&["repl"], format!("{POWER} 2\n(1,\n  2 *\n  3)\n1 + 1 == 2\n:check true\n"));
    assert_eq!(run.expect(0), "|-0 8 : nat\n|-0 (1, 6) : nat * nat\nequal by value\n|-0 true : bool\n");
}
