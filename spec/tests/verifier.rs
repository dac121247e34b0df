//! The `tdpe-verify` binary.

use std::io::Write;
use std::process::{Command, Stdio};

/// Written by version 0.1.0, with every kind of record and every strategy. It must verify for ever: never edit it.
const FIXTURE: &str = include_str!("version-1.cert");
const STATED: &str = include_str!("version-1.tsv");

fn run_to(arguments: &[&str], input: impl AsRef<[u8]>, output: Stdio) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tdpe-verify"));
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(output).stderr(Stdio::piped()).spawn().unwrap();
    // The program may rightly stop before it reads.
    child.stdin.take().unwrap().write_all(input.as_ref()).ok();
    let result = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (result.status.code().unwrap(), text(result.stdout), text(result.stderr))
}

fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    run_to(arguments, input, Stdio::piped())
}

#[track_caller]
fn fails(arguments: &[&str], input: &str, status: i32, words: &str) {
    let (got, stdout, stderr) = run(arguments, input);
    assert!(got == status && stdout.is_empty() && stderr.contains(words), "{got}\n{stdout}\n{stderr}");
}

#[test]
fn version_1_always_verifies() {
    let expected = (0, STATED.to_owned(), String::new());
    assert_eq!(run(&["--format", "debruijn", "tests/version-1.cert"], ""), expected);
    assert_eq!(run(&["-", "--format=debruijn"], FIXTURE), expected);
    assert!(run(&["--", "-"], FIXTURE).1.starts_with("certified (cbv): "));
    assert!(run(&["--format", "json", "-"], FIXTURE).1.starts_with("{\"certified\":true,"));
}

#[test]
fn a_file_that_was_saved_again_verifies() {
    let text = format!("\u{feff}\n{}", FIXTURE.trim_end().replace('\n', " \r\n\r\n"));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run_to(&["--format=debruijn", "-"], bytes, Stdio::piped()), (0, STATED.to_owned(), String::new()));
}

#[test]
fn version_2_verifies() {
    let text = "tdpe-certificate 2\nstatement 1 cbv\n1 empty\n2 nat\n3 numeral 2 1\n4 mul 3 3\n5 reset 4\n6 numeral 4 1\n\
                judgment 1 0 2 nat\ninput 5\noutput 6\nend 1\n";
    assert_eq!(run(&["-"], text).1, "certified (cbv): |-0 reset(mul(2,2)) ~> 4 : nat  -- answer type nat\n");
    fails(&["-"], &text.replace("numeral 4", "numeral 5"), 1, "not the input's cbv normal form");
}

#[test]
fn a_broken_frame_certifies_nothing() {
    fails(&["-"], FIXTURE.trim_end().trim_end_matches(char::is_numeric), 1, "truncated");
    fails(&["-"], &format!("{FIXTURE}more\n"), 1, "text after the end");
    fails(&["-"], "", 1, "-: line 1: the certificate is empty");
}

#[test]
fn a_refusal_does_not_stop_the_rest() {
    let (status, stdout, stderr) = run(&["--format=debruijn", "-"], &FIXTURE.replacen("1 cbv", "1 cbn", 1));
    assert_eq!((status, stdout.as_str()), (1, STATED.split_once('\n').unwrap().1));
    assert!(stderr.contains("line 2") && stderr.contains("not the input's cbn normal form"), "{stderr}");

    let (status, stdout, stderr) = run(&["--format=debruijn", "missing.cert", "-"], FIXTURE);
    assert_eq!((status, stdout.as_str()), (2, STATED));
    assert!(stderr.contains("missing.cert: cannot be read"), "{stderr}");
}

#[test]
fn calls_are_checked() {
    fails(&[], "", 2, "name a certificate");
    fails(&["--fast", "-"], "", 2, "unknown option `--fast`");
    fails(&["-", "--format"], "", 2, "--format needs a value");
    fails(&["--format", "xml", "-"], "", 2, "not `xml`");
    fails(&["--max-steps", "many", "-"], "", 2, "--max-steps needs an amount");
    fails(&["--against", "terms.tdpe", "-"], "", 2, "use `tdpe verify`");
    assert!(run(&["--help"], "").1.contains("Usage: tdpe-verify"));
    assert_eq!(run(&["--version"], ""), (0, format!("tdpe-verify {}\n", env!("CARGO_PKG_VERSION")), String::new()));
}

#[test]
fn each_limit_has_two_sides() {
    let longest = STATED.lines().map(|line| line.len() + 1).max().unwrap();
    for (flag, enough) in [("--max-input", FIXTURE.len()), ("--max-output", longest)] {
        assert_eq!(run(&["--format=debruijn", flag, &enough.to_string(), "-"], FIXTURE).0, 0);
        let (status, stdout, stderr) = run(&["--format=debruijn", flag, &(enough - 1).to_string(), "-"], FIXTURE);
        assert!(status == 3 && stderr.contains(flag) && stdout.len() < STATED.len(), "{stderr}");
    }
    assert_eq!(run(&["--max-steps", "10k", "-"], FIXTURE).0, 0);
    fails(&["--max-steps", "10", "-"], FIXTURE, 3, "--max-steps");

    let resets: String = (5..=50_000).map(|number| format!("{number} reset {}\n", number - 1)).collect();
    let deep = format!(
        "tdpe-certificate 1\nstatement 1 cbv\n1 bot\n2 empty\n3 extend 2 1\n4 hyp 3\n{resets}\
         judgment 3 0 1\ninput 50000\noutput 5\nend 1\n"
    );
    assert_eq!(run(&["--max-memory", "64M", "-"], &deep).0, 0);
    fails(&["--max-memory", "2M", "-"], &deep, 3, "--max-memory");
}

#[test]
fn a_closed_pipe_is_quiet() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(run_to(&["-"], FIXTURE, writer.into()), (0, String::new(), String::new()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let (status, _, stderr) = run_to(&["-"], FIXTURE, full.into());
    assert!(status == 2 && stderr.contains("cannot write"), "{stderr}");
}

#[test]
fn neither_the_parser_nor_the_fast_normaliser_is_linked() {
    let mut tree = Command::new(env!("CARGO"));
    tree.args(["tree", "--offline", "--package", "tdpe-spec", "--edges", "normal,build", "--prefix", "none"]);
    let tree = String::from_utf8(tree.current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap().stdout).unwrap();
    let mut ours: Vec<_> =
        tree.lines().filter_map(|line| line.split(' ').next()).filter(|name| name.starts_with("tdpe")).collect();
    ours.sort_unstable();
    ours.dedup();
    assert_eq!(ours, ["tdpe-checker", "tdpe-core", "tdpe-limits", "tdpe-spec"]);
}
