//! `tdpe grade`: how a class is reported. What is right and what is wrong is tested in `outlines.rs`.

mod support;

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use support::{Run, tdpe};

const IDENTITY: &str = "|-0 \\x. x : a -> a [lam]\n  x : a |-0 x : a [hyp]\n";

#[test]
fn a_folder_is_summarised_in_order_whatever_is_in_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("late")).unwrap();
    let (wrong, huge) = (IDENTITY.replace("hyp", "app"), " ".repeat(2000));
    let files = [("=1+1", IDENTITY), ("b,\"c", &wrong), ("binary", "\0\0\0\0"), ("huge", &huge), ("late/z", "?")];
    for (name, text) in files.into_iter().chain([(".hidden", "junk"), ("sheet", r"\x. x")]) {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let run = |arguments: &[&str]| {
        let mut command =
            support::command(["grade", "--against", "sheet", "--max-input", "1k"].iter().chain(arguments));
        support::run(command.current_dir(folder.path()), "")
    };
    assert!(run(&["."]).expect(3).ends_with("\n5 files: 1 right, 1 unfinished, 1 wrong, 2 ungraded\n"));

    let objects = run(&[".", "--format", "json"]).json();
    let verdicts: Vec<_> = objects.iter().map(|object| object["verdict"].as_str().unwrap()).collect();
    assert_eq!(verdicts, ["right", "wrong", "ungraded", "ungraded", "unfinished"]);
    assert_eq!(objects[1]["mistakes"][0]["line"], 2);
    assert!(objects[3]["error"].as_str().unwrap().contains("--max-input"));

    let table = run(&["=1+1", "b,\"c", "binary", "--format", "csv"]);
    let rows: Vec<_> = csv::Reader::from_reader(table.expect(1).as_bytes()).records().map(Result::unwrap).collect();
    assert_eq!(rows[0], vec!["'=1+1", "right", "1", "1", "0", "0", "", ""]);
    assert_eq!(rows[1], vec!["b,\"c", "wrong", "0", "1", "1", "0", "2", "app needs an application `p q`, but got `x`"]);
    assert_eq!((rows.len(), &rows[2][1]), (3, "ungraded"));

    assert!(run(&["absent", "=1+1"]).expect(2).contains("=1+1: right"));
    tdpe(&["grade", tempfile::tempdir().unwrap().path().to_str().unwrap()]).expect(2);
}

const SHEET: &str = "Rules: textbook\nProblem 2 (3 points)\nType: \\x y. x\nProblem 5 (1.5 points)\nDerive: \\x. x\n";

/// Runs `tdpe grade` in a folder that has `files`.
fn grade_in(folder: &Path, files: &[(&str, &str)], arguments: &str) -> Run {
    for (name, text) in files {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), text).unwrap();
    }
    support::run(support::command(["grade"].into_iter().chain(arguments.split(' '))).current_dir(folder), "")
}

#[test]
fn points_come_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let answers = format!("<b>Ann</b>\nProblem 5\n{IDENTITY}Problem 2\na -> a -> a");
    let files = [("sheet", SHEET), ("one/ann", &answers), ("two/a", ""), ("two/b", "")];
    let run = |arguments: &str| grade_in(folder.path(), &files, &format!("--against sheet {arguments}"));
    assert!(run("one").expect(1).contains("wrong (1 of 2 right, 1 mistake, 1 skipped line), 3 of 4.5 points"));
    let table = run("one absent -f csv");
    let mut reader = csv::Reader::from_reader(table.expect(2).as_bytes());
    assert_eq!(Vec::from_iter(reader.headers().unwrap())[8..], ["points", "out of", "problem 2", "problem 5"]);
    let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
    assert_eq!(Vec::from_iter(&rows[0])[8..], ["3", "4.5", "1.5", "1.5"]);
    assert_eq!(Vec::from_iter(&rows[1])[8..], [""; 4]);
    assert_eq!(run("one -f json").json()[0]["scores"], json!([1.5, 1.5]));

    let [results] = &run("one -f gradescope").json()[..] else { panic!("not one object") };
    assert_eq!((&results["score"], &results["test_output_format"]), (&json!(3.0), &json!("text")));
    let fields = |test: &Value| json!([test["number"], test["score"], test["max_score"], test["status"]]);
    let tests: Value = results["tests"].as_array().unwrap().iter().map(fields).collect();
    assert_eq!(tests, json!([["2", 1.5, 3.0, "failed"], ["5", 1.5, 1.5, "passed"]]));
    let [results] = &run("two -f gradescope").json()[..] else { panic!("not one object") };
    assert!(results["score"] == 0.0 && results["output"].as_str().unwrap().contains("2 files"), "{results}");

    let other = grade_in(folder.path(), &[("other", "Problem 5\nx : a |- x : a [var]")], "other --against sheet");
    assert!(other.expect(1).contains("than problem 5"), "{other:?}");
}

#[test]
fn the_textbook_s_rules_come_from_the_flag_or_the_lecturer() {
    let folder = tempfile::tempdir().unwrap();
    let step = "x : a, y : b |- x : a [var]";
    let stated = format!("Rules: textbook\n{step}");
    let files = [("bare", step), ("stated", &stated), ("paper", "x : a, y : b |- x")];
    for (arguments, status) in [
        ("bare", 1),
        ("bare --textbook", 0),
        ("stated", 0),
        ("bare --against stated", 0),
        ("stated --against paper", 1),
    ] {
        grade_in(folder.path(), &files, arguments).expect(status);
    }
}

#[test]
fn a_variant_is_chosen_by_the_student_s_folder_before_the_name_of_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let sheets = [("sheets/ann-lee.txt", "Problem 1\nType: \\x. x"), ("sheets/bob.txt", "Problem 1\nType: \\x. x x")];
    let answers = [("bob/class/Ann Lee/bob.txt", "none"), ("bob/class/BOB.md", "none"), ("bob/class/cy.txt", "none")];
    let objects =
        grade_in(folder.path(), &[&sheets[..], &answers].concat(), "bob/class --against sheets -f json").json();
    assert_eq!(
        Value::from_iter(objects.iter().map(|object| object["verdict"].clone())),
        json!(["wrong", "right", "ungraded"])
    );
}

#[test]
fn no_part_of_a_cell_is_a_formula() {
    let folder = tempfile::tempdir().unwrap();
    for (name, cell) in [("a;=1+1; @b", "a;'=1+1;' @b"), ("＝1＋1", "'＝1＋1"), ("a;－1", "a;'－1"), ("a;b-c", "a;b-c")]
    {
        fs::write(folder.path().join(name), IDENTITY).unwrap();
        let run = support::run(support::command(["grade", name, "-f", "csv"]).current_dir(folder.path()), "");
        assert!(run.expect(0).contains(&format!("\n{cell},right")), "{run:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_folder_is_not_followed() {
    let folder = tempfile::tempdir().unwrap();
    let files = [("key", IDENTITY), ("class/ann", IDENTITY)];
    grade_in(folder.path(), &files, "class").expect(0);
    for (target, link) in [("../key", "class/bob"), ("ann", "class/cy"), ("..", "class/di")] {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    for arguments in ["class", "class --against key"] {
        let run = grade_in(folder.path(), &[], arguments);
        assert!(run.expect(2).contains("class/bob: it is a link out of the folder"), "{run:?}");
        assert!(run.stdout.ends_with("4 files: 2 right, 0 unfinished, 0 wrong, 2 ungraded\n"), "{run:?}");
    }
    let run = grade_in(folder.path(), &[], "class --against class/ann");
    assert!(run.expect(2).contains("class/cy: it is a link to the sheet"), "{run:?}");
}
