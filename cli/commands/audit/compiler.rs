//! Finding Coq's compiler, and running it within limits.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use tdpe_limits::{Budget, Limit, Limits};

const HOW_TO_INSTALL: &str = "Install it with `apt install coq`, `brew install rocq` or `opam install coq`, \
                              or give its path with --coq.\n--emit FILE.v writes the proofs without running Coq.";

/// How long to sleep between looks at a running Coq.
const PAUSE: Duration = Duration::from_millis(5);

pub struct Compiler {
    program: PathBuf,
    /// What comes before the name of the file.
    arguments: Vec<OsString>,
    version: String,
    timeout: Duration,
    limits: Limits,
}

/// What one run printed, and how it ended.
pub struct Run {
    pub printed: String,
    pub end: Result<(), Stop>,
}

/// Why Coq did not reach the end of a file.
pub enum Stop {
    /// It reported this error.
    Error(String),
    /// It ran out of time, or the user interrupted.
    Time(String),
    /// It ran out of stack or memory.
    Space(String),
}

impl Compiler {
    /// The compiler at `path`, or else the first of `rocq` and `coqc` on the search path.
    pub fn find(path: Option<&Path>, timeout: Duration, limits: Limits) -> Result<Self, String> {
        let program = match path {
            Some(path) => which::which(path).map_err(|_| format!("--coq {} is not a program", path.display())),
            None => (which::which("rocq").or_else(|_| which::which("coqc")))
                .map_err(|_| "an audit needs Coq, and neither rocq nor coqc is on the PATH".to_owned()),
        };
        let program = program.map_err(|problem| format!("{problem}.\n{HOW_TO_INSTALL}"))?;
        let cannot_run = |error: io::Error| format!("cannot run {}: {error}", program.display());
        let program = std::path::absolute(&program).map_err(cannot_run)?;
        let is_rocq = program.file_stem().is_some_and(|stem| stem == "rocq");
        let arguments = if is_rocq { vec!["compile".into()] } else { Vec::new() };
        let answer = Command::new(&program).args(&arguments).arg("--version").stdin(Stdio::null()).output();
        let version = String::from_utf8_lossy(&answer.map_err(cannot_run)?.stdout).into_owned();
        if !version.contains("Coq") && !version.contains("Rocq") {
            return Err(format!("{} does not say that it is Coq or Rocq.\n{HOW_TO_INSTALL}", program.display()));
        }
        Ok(Compiler { program, arguments, version, timeout, limits })
    }

    /// All that `--version` printed.
    pub fn version(&self) -> &str {
        &self.version
    }

    /// Lets `Require` find the compiled files in `folder` by their bare names.
    pub fn add_to_load_path(&mut self, folder: PathBuf) {
        self.arguments.extend(["-Q".into(), folder.into(), "".into()]);
    }

    /// Compiles `text` as `Tdpe.<module>` in `folder`. The timeout starts afresh whenever Coq prints something.
    pub fn compile(&self, folder: &Path, module: &str, text: &str) -> io::Result<Run> {
        let [source, printed, errors] = ["v", "out", "err"].map(|extension| format!("{module}.{extension}"));
        fs::write(folder.join(&source), text)?;
        let (printed, errors) = (folder.join(printed), folder.join(errors));
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).args(["-noglob", "-w", "-all", "-Q", ".", "Tdpe", &source]).current_dir(folder);
        command.stdin(Stdio::null()).stdout(fs::File::create(&printed)?).stderr(fs::File::create(&errors)?);
        let mut child = command.spawn()?;
        let stopped = self.watch(&mut child, &printed);
        if !matches!(stopped, Ok(None)) {
            child.kill()?;
        }
        let status = child.wait()?;
        let read = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        let end = match stopped? {
            Some(stop) => Err(stop),
            None if status.success() => Ok(()),
            None => Err(Stop::explain(&read(errors)?, status)),
        };
        Ok(Run { printed: read(printed)?, end })
    }

    /// Returns when Coq has ended, or with the reason to end it.
    fn watch(&self, child: &mut Child, printed: &Path) -> io::Result<Option<Stop>> {
        let (mut length, mut since) = (0, Instant::now());
        while child.try_wait()?.is_none() {
            let now = fs::metadata(printed)?.len();
            if now > length {
                (length, since) = (now, Instant::now());
            }
            if since.elapsed() > self.timeout {
                let seconds = self.timeout.as_secs();
                return Ok(Some(Stop::Time(format!(
                    "Coq's time limit of {seconds} s was reached; raise it with --timeout"
                ))));
            }
            if let Err(stopped) = Budget::new(self.limits).reserve(0) {
                return Ok(Some(Stop::Time(stopped.to_string())));
            }
            if let Err(exceeded) = self.limits.admit(Limit::Memory, resident_bytes(child).unwrap_or(0)) {
                return Ok(Some(Stop::Space(format!("in Coq, {exceeded}"))));
            }
            thread::sleep(PAUSE);
        }
        Ok(None)
    }
}

impl Stop {
    fn explain(errors: &str, status: std::process::ExitStatus) -> Stop {
        let message = errors.rsplit("Error:").next().unwrap_or(errors).split_whitespace().collect::<Vec<_>>().join(" ");
        let says = |words: &str| message.to_lowercase().replace('_', " ").contains(words);
        if says("stack overflow") {
            Stop::Space("Coq's stack limit was reached; raise it with `ulimit -s`".into())
        } else if says("out of memory") || says("not enough memory") {
            Stop::Space("Coq reached the system's memory limit".into())
        } else if status.code().is_none() {
            Stop::Space(format!("Coq was ended ({status}), as happens at the system's limit on stack or memory"))
        } else if message.is_empty() {
            Stop::Error(status.to_string())
        } else {
            Stop::Error(message.chars().take(400).collect())
        }
    }
}

/// Only Linux says. Elsewhere Coq's memory has no limit of ours.
fn resident_bytes(child: &Child) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?.split_whitespace().next()?;
    kibibytes.parse::<u64>().ok().map(|amount| amount << 10)
}
