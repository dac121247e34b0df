//! Runs the binary, and reads the test data.
#![allow(dead_code, reason = "each test file uses a part")]

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tdpe_checker::{Judged, Kernel};
use tdpe_limits::Budget;
use tdpe_syntax::{Document, Source};

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Standard output, after checking the exit status.
    #[track_caller]
    pub fn expect(&self, status: i32) -> &str {
        assert_eq!(self.status, status, "stderr: {}\nstdout: {:.2000}", self.stderr, self.stdout);
        &self.stdout
    }

    #[track_caller]
    pub fn expect_error(&self, status: i32, words: &str) -> &str {
        assert!(self.stderr.contains(words), "no {words:?} in: {}", self.stderr);
        self.expect(status)
    }

    pub fn json(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// `tdpe`, in the repository's root.
pub fn command<S: AsRef<OsStr>>(arguments: impl IntoIterator<Item = S>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tdpe"));
    command.args(arguments).current_dir(root());
    command
}

/// A line of shell in which `tdpe` is the binary, in the repository's root.
pub fn shell(line: &str) -> Command {
    let binaries = Path::new(env!("CARGO_BIN_EXE_tdpe")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", line]).env("PATH", path).env("NO_COLOR", "1").current_dir(root());
    shell
}

#[derive(Default)]
pub struct Example {
    pub command: String,
    pub status: i32,
    pub output: String,
}

/// `$ ` starts a command, `? N` gives its status, and the other lines are what it prints.
pub fn transcript(text: &str) -> Vec<Example> {
    let mut examples = Vec::<Example>::new();
    for line in text.lines() {
        if let Some(command) = line.strip_prefix("$ ") {
            examples.push(Example { command: command.to_string(), ..Example::default() });
        } else if let Some(status) = line.strip_prefix("? ").and_then(|status| status.parse().ok()) {
            examples.last_mut().unwrap().status = status;
        } else {
            examples.last_mut().unwrap().output += &format!("{line}\n");
        }
    }
    examples
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The program may rightly stop before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let status = output.status.code().unwrap_or_else(|| panic!("killed: {}", output.status));
    Run { status, stdout: text(output.stdout), stderr: text(output.stderr) }
}

pub fn tdpe(arguments: &[&str]) -> Run {
    tdpe_with_input(arguments, "")
}

pub fn tdpe_with_input(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(&mut command(arguments), input)
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn data(path: &str) -> PathBuf {
    root().join("tests/data").join(path)
}

/// The rows of a tab-separated file under `tests/data`, without the first line.
pub fn rows(path: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(data(path)).unwrap();
    text.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

/// One judgment in the whole notation.
pub fn read<'s>(kernel: Kernel<'s>, text: &str) -> Judged<'s> {
    let budget = Budget::default();
    let document = Document::parse(Source::new("<test>", text), tdpe_driver::options(), &budget).unwrap();
    document.elaborate(0, kernel, &budget).unwrap_or_else(|error| panic!("{text:.300}: {error}")).body().first()
}
