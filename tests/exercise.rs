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

#[test]
fn only_the_key_tells_the_seed_of_a_sheet_with_kinds() {
    let folder = tempfile::tempdir().unwrap();
    let [sheet, key] = ["sheet", "key"].map(|name| folder.path().join(name).to_str().unwrap().to_string());
    let flags = "--kinds prove,type,normalize,derive --count 8 --textbook";
    let text = exercise(&format!("{flags} --key {key}"));
    let answers = fs::read_to_string(&key).unwrap();
    let seed = answers.lines().next().unwrap().trim_matches(|c: char| !c.is_ascii_digit());
    assert!(!text.contains(seed) && text != exercise(flags), "{text}");
    assert_eq!(text, exercise(&format!("{flags} --seed {seed}")));
    let again = exercise(&format!("--sheet {key}"));
    assert_eq!(again.matches("Answer: ?").count(), 8, "a key gives its sheet, with no answer in it");
    fs::write(&sheet, text).unwrap();
    tdpe(&["grade", &key, "--against", &sheet]).expect(0);
    assert!(tdpe(&["grade", &sheet]).expect(1).contains("unfinished (0 of 8 right"));
    tdpe(&["exercise", "--sheet", &sheet, "--key", &sheet]).expect_error(2, "will not write over");
}

#[test]
fn each_name_has_a_variant_that_is_never_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let run =
        |arguments: &str, names| support::run(support::command(arguments.split(' ')).current_dir(folder.path()), names);
    let read = |name: &str| fs::read_to_string(folder.path().join("week/sheets").join(name)).unwrap();
    let set = |seed: u8, names| run(&format!("exercise -k prove -d easy --class - -o week --seed {seed}"), names);
    set(1, "Ann Lee\n\n../Zoë\n").expect(0);
    let (ann, questions) = (read("ann-lee.txt"), |text: &str| text.split_once("Problem 1").unwrap().1.to_string());
    assert_ne!(questions(&ann), questions(&read("zoë.txt")));
    set(1, "Bob\nAnn Lee\n").expect(0);
    set(2, "Ann Lee\n").expect_error(2, "another variant is there");
    set(1, "Ann Lee\nann_lee\n").expect_error(1, "<stdin>:2");
    assert_eq!(read("ann-lee.txt"), ann);
    assert!(run("grade week/keys --against week/sheets", "").expect(0).contains("3 files: 3 right"));
}

#[test]
#[ignore = "needs pdflatex"]
fn sheets_and_keys_compile_and_fit_their_pages() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hand.txt");
    let words = r"100% of $5 & #1_ ^ ~ } \input{absent} `\x. x` 中";
    fs::write(&path, format!("Title: {words}\n{words}\ndef f_1 x = x\nProblem 1: {words}\n{words}\nType: f_1 f_1"))
        .unwrap();
    let hand = format!("--sheet {}", path.display());
    for flags in ["-k prove,type,normalize,derive -n 12 -d hard --seed 1 --textbook", "--seed 1", &hand] {
        for flags in [format!("{flags} -f latex"), format!("{flags} -f latex --answers")] {
            fs::write(folder.path().join("sheet.tex"), exercise(&flags)).unwrap();
            let mut latex = std::process::Command::new("pdflatex");
            let run = support::run(latex.args(["-halt-on-error", "sheet.tex"]).current_dir(folder.path()), "");
            assert!(!run.expect(0).contains("Overfull"), "{flags}: {}", run.stdout);
        }
    }
}
