//! `tdpe exercise`: sheets, keys, and what `tdpe grade` makes of them.

mod support;

use std::collections::HashSet;
use std::fs;

use support::{tdpe, tdpe_with_input};

fn exercise(flags: &str) -> String {
    tdpe(&Vec::from_iter(["exercise"].into_iter().chain(flags.split(' ')))).expect(0).to_string()
}

/// The lines of each problem.
fn problems(sheet: &str) -> Vec<Vec<&str>> {
    sheet.split("-- Problem").skip(1).map(|problem| problem.trim_end().lines().skip(1).collect()).collect()
}

#[test]
fn a_sheet_is_unfinished_and_its_key_answers_it() {
    let folder = tempfile::tempdir().unwrap();
    let [sheet, key] = ["sheet", "key"].map(|name| folder.path().join(name).to_str().unwrap().to_string());
    for (seed, difficulty) in (0..).zip(["easy", "medium", "hard", "easy --unicode", "hard --unicode"]) {
        let flags = format!("--seed {seed} --count 10 --difficulty {difficulty}");
        fs::write(&sheet, exercise(&format!("{flags} --key {key}"))).unwrap();
        assert_eq!(fs::read_to_string(&key).unwrap(), exercise(&format!("{flags} --answers")));
        assert!(tdpe(&["grade", &sheet, "--against", &key]).expect(1).contains("unfinished (0 of 10 right"));
        assert!(tdpe(&["grade", &key, "--against", &sheet]).expect(0).ends_with("right (10 of 10 right)\n"));
        let other = exercise(&format!("--seed 99 --count 10 --difficulty {difficulty} --answers"));
        tdpe_with_input(&["grade", "-", "--against", &sheet], other).expect(1);
    }
}

#[test]
fn every_problem_uses_every_rule_that_was_asked_for() {
    let all = "hyp,wkn,inl,inr,case,lam,app,reset,shift";
    for rules in all.split(',').chain(["case,shift", "inl,reset,wkn", all]) {
        for difficulty in ["easy", "hard"] {
            let key = exercise(&format!("--answers --count 2 --difficulty {difficulty} --rules {rules}"));
            assert_eq!(problems(&key).len(), 2);
            for problem in problems(&key) {
                let uses = |rule| problem.iter().any(|line| line.ends_with(&format!("[{rule}]")));
                assert!(rules.split(',').all(uses), "{key}");
            }
        }
    }
    let key = exercise("--answers --count 20 --rules lam,app");
    assert!(["[shift]", "[reset]", "[case]", "[inl]", "[inr]"].iter().all(|rule| !key.contains(rule)), "{key}");
}

#[test]
fn problems_differ_and_grow_with_the_difficulty() {
    let lengths = ["easy", "medium", "hard"].map(|difficulty| {
        let key = exercise(&format!("--answers --count 30 --difficulty {difficulty}"));
        let conclusions: HashSet<&str> = problems(&key).iter().map(|problem| problem[0]).collect();
        assert_eq!(conclusions.len(), 30);
        key.lines().count()
    });
    assert!(lengths[0] < lengths[1] && lengths[1] < lengths[2], "{lengths:?}");
}

/// Lecturers keep seeds, so these must never change.
#[test]
fn a_seed_always_gives_the_same_sheet() {
    let conclusions = |flags| Vec::from_iter(problems(&exercise(flags)).iter().map(|lines| lines[0].to_string()));
    assert_eq!(
        conclusions("--seed 7 --count 3 --difficulty easy"),
        [
            r"|-0 \f. f (\x. x) : ((a -> a) -> b) -> b   [?]",
            r"|-0 \x. case x of inl y. y | inr y. inr y : (a + b) + b -> a + b   [?]",
            r"|-0 \f. <shift k. f k> : ((bot -> bot) -> bot) -> bot   [?]",
        ]
    );
    assert_eq!(
        conclusions("--seed 7")[4],
        r"|-0 \f g. <g (shift k. f k)> : ((a -> bot) -> bot) -> (a -> bot) -> bot   [?]"
    );
    assert_eq!(
        conclusions("--seed 7 --difficulty hard")[3],
        r"|-0 \f g x. f (inl (f (inr (g x)) x)) : (a + b -> c -> a) -> (c -> b) -> c -> c -> a   [?]"
    );
}

#[test]
fn a_failed_run_prints_no_sheet_and_leaves_the_old_key() {
    let key = tempfile::NamedTempFile::new().unwrap();
    fs::write(&key, "old").unwrap();
    let run = tdpe(&["exercise", "--key", key.path().to_str().unwrap(), "--max-output", "300"]);
    assert_eq!(run.expect_error(3, "--max-output"), "");
    assert_eq!(fs::read_to_string(&key).unwrap(), "old");
    tdpe(&["exercise", "--key", "missing/key.txt"]).expect_error(2, "cannot write");
    tdpe(&["exercise", "--rules", "cut"]).expect_error(2, "shift");
    tdpe(&["exercise", "--count", "0"]).expect(2);
}
