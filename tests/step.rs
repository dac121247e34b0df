//! `tdpe step`.

mod support;

use serde_json::json;
use support::{rows, tdpe, tdpe_with_input};

#[test]
fn the_last_line_is_the_value_of_each_program() {
    let rows = rows("vectors/numbers.tsv");
    let programs: String = rows.iter().map(|row| format!("{}\n", row[0])).collect();
    let run = tdpe_with_input(&["step", "-", "--format", "json"], programs);
    run.expect(0);
    let runs = run.json();
    assert!(runs.iter().map(|run| run["result"].as_str().unwrap()).eq(rows.iter().map(|row| &row[1])));

    // Each line reads back, and has the same value.
    let steps = |run: &serde_json::Value| run["steps"].as_array().unwrap().clone();
    let lines = runs.iter().step_by(10).flat_map(|run| steps(run).into_iter().map(|step| (step, &run["result"])));
    let (terms, values): (String, String) = lines
        .map(|(step, result)| {
            (format!("{}\n", step["term"].as_str().unwrap()), format!("{}\n", result.as_str().unwrap()))
        })
        .unzip();
    assert_eq!(tdpe_with_input(&["normalize", "-", "--format", "debruijn"], terms).expect(0), values);
}

#[test]
fn json_gives_each_rule_with_its_redex_and_the_term_after_it() {
    let run = tdpe(&["step", "--unicode", "--format", "json", "-e", "<shift k. 2>"]);
    let object = &run.json()[0];
    let steps = json!([
        {"rule": "shift", "redex": "shift k. 2", "start": 1, "end": 11, "term": "⟨2⟩", "variable": "k", "continuation": "λv. ⟨v⟩"},
        {"rule": "reset", "redex": "⟨2⟩", "start": 0, "end": 3, "term": "2"},
    ]);
    assert_eq!((&object["steps"], &object["result"], &object["value"]), (&steps, &json!("2"), &json!(true)));
}

#[test]
fn each_side_and_statement_has_its_own_run() {
    let run = tdpe(&["step", "-e", "2 * (1 + 1) == 4", "-e", "f |- f 1"]);
    assert_eq!(run.expect(0), "2 * [1 + 1]  -- add\n[2 * 2]      -- mul\n4\n\n4\n\nf 1\n");
    assert!(run.stderr.contains("not a value: the next step depends on an unknown"), "{}", run.stderr);
}

#[test]
fn a_long_run_ends_at_a_limit() {
    tdpe(&["step", "--max-steps", "1M", "-e", r"natrec 1000000 0 (\i r. r + 1)"]).expect_error(3, "steps");
}
