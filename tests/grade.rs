//! `tdpe grade`: how a class is reported. What is right and what is wrong is tested in `outlines.rs`.

mod support;

use std::fs;

use support::tdpe;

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
