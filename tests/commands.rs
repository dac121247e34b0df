//! `verify`, `equal`, `cps`, `disjunct`, the completions and the man page, as a user runs them.

mod support;

use std::fs;

use support::{rows, tdpe, tdpe_with_input};
use tempfile::TempDir;

struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_string()
    }

    fn file(&self, name: &str, text: &str) -> String {
        fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    fn certify(&self, source: &str, strategy: &str) -> String {
        tdpe_with_input(&["normalize", "-", "-s", strategy, "--certificate", &self.path("cert")], source).expect(0);
        self.path("cert")
    }
}

#[test]
fn verify_prints_each_vector_as_it_is_written() {
    let rows = rows("vectors/open.tsv");
    let (folder, source) = (Folder::new(), rows.iter().map(|row| format!("{}\n", row[0])).collect::<String>());
    let certificate = folder.certify(&source, "cbn");
    let run = tdpe(&["verify", &certificate, "--format", "debruijn", "--against", &folder.file("source", &source)]);
    assert_eq!(run.expect(0), rows.iter().map(|row| format!("cbn\t{}\t{}\n", row[0], row[1])).collect::<String>());
}

#[test]
fn a_certificate_must_be_for_the_source() {
    let folder = Folder::new();
    let certificate = folder.certify("\\x y. x : a -> a -> a\n\\x. <x> == \\x. x", "cbv");
    let against = |first: &str, second: &str| {
        tdpe(&["verify", &certificate, "--against", &folder.file("source", &format!("{first}\n{second}"))])
    };
    let equation = r"\x. <x> == \x. x";
    assert_eq!(against(r"\u v. u ~> \u v. u : a -> a -> a", equation).expect(0).lines().count(), 3);
    assert_eq!(against(r"\x y. y : a -> a -> a", equation).expect_error(1, "another term").lines().count(), 2);
    against(r"\x y. x : b -> b -> b", equation).expect_error(1, "another judgment");
    against(r"|-1 \x y. x : a -> a -> a", equation).expect_error(1, "another judgment");
    against(r"\x y. x ~> \x y. y : a -> a -> a", equation).expect_error(1, "another normal form");
    against(r"\x y. x : a -> a -> a", r"\x. x == \x. <x>").expect_error(1, "another term");
    assert_eq!(against(r"\x y. x : a -> a -> a", "").expect_error(1, "3 there and 1 in the source"), "");
    assert_eq!(against(r"\x. x x", equation).expect_error(1, "nothing was verified"), "");
    tdpe(&["verify", &certificate, "-s", "cbv"]).expect(0);
    assert_eq!(tdpe(&["verify", &certificate, "-s", "cbn"]).expect_error(1, "the strategy is cbv, not cbn"), "");
}

#[test]
fn a_bad_certificate_is_refused_with_its_line() {
    let folder = Folder::new();
    let text = fs::read_to_string(folder.certify(r"\x. <x>", "cbv")).unwrap();
    let run = tdpe_with_input(&["verify", "-"], text.replace("cbv", "cbn"));
    assert_eq!(run.expect_error(1, "error: <stdin>:2: the output is a normal form of this judgment, but is not"), "");
    assert_eq!(tdpe_with_input(&["verify", "-"], text + "more\n").expect(1), "");
    tdpe(&["verify", &folder.path("absent")]).expect_error(2, "cannot read");
}

#[test]
fn a_failed_run_leaves_the_old_certificate_and_nothing_else() {
    let folder = Folder::new();
    let old = folder.file("old", "kept");
    let run = tdpe(&["normalize", "-e", r"\x. x", "-e", r"\x. x x", "--certificate", &old]);
    assert_eq!(run.expect_error(1, "was not written"), "|-0 \\x. x : a -> a\n");
    tdpe(&["normalize", "-e", r"\x. x", "--max-steps", "1", "--certificate", &old]).expect(3);
    tdpe(&["normalize", "-e", "-- nothing", "--certificate", &old]).expect_error(1, "nothing to certify");
    tdpe(&["normalize", &old, "--certificate", &old]).expect_error(2, "will not write over the input");
    tdpe(&["normalize", "-e", r"\x. x", "--certificate", &folder.path("no/such")]).expect_error(2, "cannot write");
    assert_eq!(fs::read_to_string(&old).unwrap(), "kept");
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 1);
}

#[test]
fn a_killed_run_leaves_the_old_certificate_and_nothing_else() {
    use std::io::Read;
    let folder = Folder::new();
    let old = folder.file("old", "kept");
    let mut command = support::command(["normalize", "tests/data/workloads/split.tdpe", "--certificate", &old]);
    let mut child = command.stdout(std::process::Stdio::piped()).spawn().unwrap();
    // Its output is longer than a pipe holds, so it is now in the middle of the run.
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(fs::read_to_string(&old).unwrap(), "kept");
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 1);
}

#[test]
fn equal_agrees_with_the_vectors() {
    let rows = rows("vectors/equal.tsv");
    let source: String = rows.iter().map(|row| format!("{}\n", row[0])).collect();
    let run = tdpe_with_input(&["equal", "--format", "json", "-"], source);
    run.expect(1);
    assert_eq!(run.json().len(), rows.len());
    for (verdict, row) in run.json().iter().zip(&rows) {
        assert_eq!(verdict["equal"], row[1] == "equal", "{}", row[0]);
        assert_eq!(verdict["left"] == verdict["right"], row[1] == "equal", "{}", row[0]);
    }
}

#[test]
fn equal_points_at_the_difference() {
    let run = tdpe(&["equal", "-s", "cbn", "-e", r"\x y. x == \x y. y"]);
    let lines: Vec<_> = run.expect(1).lines().collect();
    let column = lines[3].find('^').unwrap();
    assert_eq!(lines[1][..column], lines[2][..column]);
    assert_eq!((&lines[1][column..], &lines[2][column..]), (r"f (\x. k x)))", r"g (\x. k x)))"));
    tdpe(&["equal", "-e", r"\x. x"]).expect_error(1, "expected an equation");
    tdpe(&["equal", "-e", r"\x. <x> ~> \x. x"]).expect_error(1, "expected an equation");
    tdpe(&["equal", "-e", r"\f x y. (\z. y) (f x) == \f x y. y"]).expect(1);
}

#[test]
fn every_translation_reads_back_and_normalises_to_its_canonical_form() {
    let term = r"f : a -> bot, s : a + bot |- <case s of inl x. f (shift k. k x) | inr y. y>";
    for flags in [&["-s", "cbv"][..], &["-s", "cbn"], &["--twice"], &["-s", "cbn", "--twice"]] {
        let raw = tdpe(&[&["cps", "-e", term], flags].concat());
        assert!(!raw.expect(0).contains(['<', '⟨']) && !raw.stdout.contains("shift"));
        let canonical = tdpe(&[&["cps", "--normalize", "-e", term], flags].concat());
        let (context, rest) = raw.stdout.split_once(" |-0 ").unwrap();
        let (raw_term, _) = rest.rsplit_once(" : ").unwrap();
        let (_, claimed) = canonical.expect(0).split_once(" |-0 ").unwrap();
        tdpe(&["check", "-e", &format!("{context} |-0 {raw_term} ~> {claimed}")]).expect(0);
    }
}

#[test]
fn disjunct_gives_a_side_or_says_why_not() {
    for strategy in ["cbv", "cbn", "cbn-tidy", "cbv-faithful"] {
        let run = tdpe(&["disjunct", "-s", strategy, "--format", "json", "-e", r"(\x. inl x) \y. y : (a -> a) + b"]);
        assert_eq!([&run.json()[0]["side"], &run.json()[0]["type"]], ["left", "a -> a"]);
    }
    tdpe(&["disjunct", "-e", r"shift k. k (inr \x. k (inl x))"]).expect_error(1, "needs annotation 0");
    tdpe(&["disjunct", "-e", "x : a |- inl x"]).expect_error(1, "needs a closed term");
    tdpe(&["disjunct", "-e", r"\x. x"]).expect_error(1, "not a sum");
}

#[test]
fn completions_and_the_man_page_know_every_command() {
    let help = tdpe(&["--help"]);
    let listed = help.expect(0).split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let commands: Vec<_> = listed.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).collect();
    let (man, bash, fish) = (tdpe(&["man"]), tdpe(&["completions", "bash"]), tdpe(&["completions", "fish"]));
    assert!(commands.len() > 15);
    for command in commands.into_iter().filter(|&command| !command.is_empty() && command != "help") {
        assert!(man.expect(0).contains(&format!("TDPE {}", command.to_uppercase())), "{command}");
        assert!(bash.expect(0).contains(command) && fish.expect(0).contains(command), "{command}");
    }
}

#[test]
fn a_picture_is_not_written_under_the_name_of_another_format() {
    let folder = Folder::new();
    tdpe(&["derive", "-e", r"\x. x", "-o", &folder.path("tree.pdf")]).expect_error(2, "write a .tex or .svg file");
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 0);
}

#[test]
fn a_piped_session_may_be_in_utf_16() {
    let script: Vec<u8> =
        "\u{feff}def i = λx. x\r\ni i\r\nquit\r\ni".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(tdpe_with_input(&["repl"], script).expect(0), "|-0 \\x. x : a -> a\n");
}

#[test]
fn exercises_come_as_json_too() {
    let run = tdpe(&["exercise", "--count", "2", "--format", "json"]);
    assert_eq!(run.json().len(), 2);
    for problem in run.json() {
        tdpe_with_input(&["grade", "-"], problem["answer"].as_str().unwrap()).expect(0);
        assert!(
            tdpe_with_input(&["grade", "-"], problem["problem"].as_str().unwrap()).expect(1).contains("unfinished")
        );
    }
}
