//! Finding Coq's compiler, and running it within limits.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::coq::{Run, Stop, excerpt};
use tempfile::TempDir;

const HOW_TO_INSTALL: &str = "Install it with `apt install coq`, `brew install rocq` or `opam install coq`, \
                              or give its path with --coq.\n--emit FILE.v writes the proofs without running Coq.";

/// How long to sleep between looks at a running Coq.
const PAUSE: Duration = Duration::from_millis(5);

/// Built with OCaml 5, Coq reserves memory for many threads unless `d=1`, and so aborts under `ulimit -v`. Once
/// anything is set here Coq stops tuning its collector, so the rest does that.
const RUNTIME: &str = "d=1,s=4M,o=200";

/// Coq's compiler, with a temporary folder for its files.
pub struct Compiler {
    program: PathBuf,
    /// What comes before the name of the file.
    arguments: Vec<OsString>,
    version: String,
    folder: TempDir,
    timeout: Duration,
    limits: Limits,
}

impl Compiler {
    /// The compiler at `path`, or else the first of `rocq` and `coqc` on the search path.
    pub fn find(path: Option<&Path>, timeout: Duration, limits: Limits) -> Result<Self, Stop> {
        let unusable = |problem| Stop::Error(format!("{problem}\n{HOW_TO_INSTALL}"));
        let program = match path {
            Some(path) => which::which(path).map_err(|_| format!("--coq {} is not a program.", path.display())),
            None => (which::which("rocq").or_else(|_| which::which("coqc")))
                .map_err(|_| "an audit needs Coq, and neither rocq nor coqc is on the PATH.".to_owned()),
        };
        let program = program.map_err(unusable)?;
        let name = program.display().to_string();
        let (program, folder) = (std::path::absolute(program).and_then(|program| Ok((program, private_folder()?))))
            .map_err(|error| Stop::Error(format!("cannot prepare to run {name}: {error}")))?;
        let is_rocq = program.file_stem().is_some_and(|stem| stem == "rocq");
        let arguments = if is_rocq { vec!["compile".into()] } else { Vec::new() };
        let compiler = Compiler { program, arguments, version: String::new(), folder, timeout, limits };
        let Run { printed: version, end } = compiler.run("version", &["--version"]);
        match end {
            Ok(()) if version.contains("Coq") || version.contains("Rocq") => Ok(Compiler { version, ..compiler }),
            Ok(()) => {
                Err(unusable(format!("{name} does not say that it is Coq or Rocq, but \"{}\".", excerpt(&version))))
            }
            Err(Stop::Error(said)) => Err(Stop::Error(format!("{name} failed to start: {said}"))),
            Err(limit) => Err(limit),
        }
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// All that `--version` printed.
    pub fn version(&self) -> &str {
        &self.version
    }

    /// Lets `Require` find the compiled files in `folder` by their bare names.
    pub fn add_to_load_path(&mut self, folder: PathBuf) {
        self.arguments.extend(["-Q".into(), folder.into(), "".into()]);
    }

    /// Compiles `text` as `Tdpe.<module>`.
    pub fn compile(&self, module: &str, text: &str) -> Run {
        let source = format!("{module}.v");
        match fs::write(self.folder().join(&source), text) {
            Ok(()) => self.run(module, &["-noglob", "-w", "-all", "-Q", ".", "Tdpe", &source]),
            Err(error) => failed(error),
        }
    }

    /// What Coq prints goes to files called `name`.
    fn run(&self, name: &str, arguments: &[&str]) -> Run {
        let [printed, errors] = ["out", "err"].map(|extension| self.folder().join(name).with_extension(extension));
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).args(arguments).current_dir(self.folder()).env("OCAMLRUNPARAM", runtime());
        self.finish(command, &printed, &errors).unwrap_or_else(failed)
    }

    fn finish(&self, mut command: Command, printed: &Path, errors: &Path) -> io::Result<Run> {
        command.stdin(Stdio::null()).stdout(fs::File::create(printed)?).stderr(fs::File::create(errors)?);
        let mut child = command.spawn()?;
        let stopped = self.watch(&mut child, printed);
        if !matches!(stopped, Ok(None)) {
            child.kill()?;
        }
        let status = child.wait()?;
        let read = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        let (stopped, printed) = (stopped?, read(printed)?);
        let end = match stopped {
            Some(stop) => Err(stop),
            None if status.success() => Ok(()),
            None => {
                let (errors, is_killed) = (read(errors)?, status.code().is_none());
                // A wrapper that cannot start Coq may complain on its standard output.
                let said = if errors.is_empty() && !is_killed { &printed } else { &errors };
                Err(Stop::explain(&self.version, said, &status.to_string(), is_killed))
            }
        };
        Ok(Run { printed, end })
    }

    /// Returns when Coq has ended, or with the reason to end it. The timeout starts afresh whenever it prints.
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

fn failed(error: io::Error) -> Run {
    Run { printed: String::new(), end: Err(Stop::Error(error.to_string())) }
}

/// Coq loads compiled files from it, so nobody else may write there, whatever the user's umask.
fn private_folder() -> io::Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix("tdpe-audit-").tempdir()
}

/// The user's own settings come last, and so win.
fn runtime() -> OsString {
    let mut settings = OsString::from(RUNTIME);
    if let Some(own) = env::var_os("OCAMLRUNPARAM").or_else(|| env::var_os("CAMLRUNPARAM")) {
        settings.extend([",".into(), own]);
    }
    settings
}

/// Only Linux says. Elsewhere Coq's memory has no limit of ours.
fn resident_bytes(child: &Child) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?.split_whitespace().next()?;
    kibibytes.parse::<u64>().ok().map(|amount| amount << 10)
}
