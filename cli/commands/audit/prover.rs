//! Putting statements to Coq, and reading a verdict on each from what it prints.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{fs, io};

use tdpe_spec::coq::Development;
use tempfile::TempDir;

use super::cache;
use super::compiler::{Compiler, Run, Stop};

const IMPORT: &str = "From Tdpe Require Import Development.\n";
/// Coq prints this after each statement. No text of the user's is outside a comment, so none can imitate it.
const END: &str = "tdpe: end of statement";
/// What `Print Assumptions` says of a theorem that has none.
const CLOSED: &str = "Closed under the global context";
/// The author's development leaves its type of atoms abstract. Nothing else may be assumed there.
const ONLY_ATOMS: &str = "Axioms: syntax.atoms : Set";

/// A statement as Coq text.
pub struct Obligation {
    pub text: String,
    pub has_claim: bool,
}

/// What Coq made of an obligation.
pub enum Verdict {
    Proved,
    /// Coq computes another normal form than ours.
    OtherNormalForm,
    /// Coq computes ours, which is not the claimed one.
    WrongClaim,
    /// The theorems rest on these assumptions.
    Assumes(String),
    Limit(String),
    /// Coq neither proved nor refuted it.
    Failed(String),
}

/// A temporary folder with the compiled development in it.
pub struct Prover {
    compiler: Compiler,
    development: Development,
    folder: TempDir,
    files: AtomicUsize,
}

impl Prover {
    /// Takes the development from the cache, or compiles it.
    pub fn new(compiler: Compiler, development: Development) -> io::Result<Result<Self, Stop>> {
        let folder = tempfile::Builder::new().prefix("tdpe-audit-").tempdir()?;
        let prover = Prover { compiler, development, folder, files: AtomicUsize::new(0) };
        let (source, compiled) = (development.prelude(), prover.folder().join("Development.vo"));
        // The bridge to the author's development depends on the user's copy, so it is never kept.
        let entry = cache::entry(prover.compiler.version(), &source).filter(|_| development == Development::Ours);
        if entry.as_ref().is_some_and(|entry| fs::copy(entry, &compiled).is_ok()) && prover.run(&[])?.end.is_ok() {
            return Ok(Ok(prover));
        }
        let _ = fs::remove_file(&compiled);
        let end = prover.compiler.compile(prover.folder(), "Development", &source)?.end;
        if let (Ok(()), Some(entry)) = (&end, entry) {
            let _ = cache::keep(&compiled, &entry);
        }
        Ok(end.map(|()| prover))
    }

    /// A verdict for each obligation. Coq stops at its first error, so it is started again on those that are left.
    pub fn judge(&self, obligations: &[&Obligation]) -> Vec<Verdict> {
        let mut verdicts = Vec::new();
        while let rest @ [_, ..] = &obligations[verdicts.len()..] {
            match self.run(rest) {
                Ok(run) => verdicts.extend(self.read(rest, run)),
                Err(error) => verdicts.push(Verdict::Failed(error.to_string())),
            }
        }
        verdicts
    }

    fn run(&self, obligations: &[&Obligation]) -> io::Result<Run> {
        let end = format!("Goal True. idtac \"{END}\". Abort.\n");
        let text: String =
            obligations.iter().flat_map(|obligation| [&obligation.text, &end]).map(String::as_str).collect();
        let module = format!("Audit{}", self.files.fetch_add(1, Relaxed));
        self.compiler.compile(self.folder(), &module, &format!("{IMPORT}{text}"))
    }

    /// The verdicts on the first obligations, and on one at least.
    fn read(&self, obligations: &[&Obligation], run: Run) -> Vec<Verdict> {
        let printed = run.printed.split_whitespace().collect::<Vec<_>>().join(" ");
        let finished = printed.rsplit_once(END).map(|(finished, _)| finished);
        let reports = finished.into_iter().flat_map(|all| all.split(END));
        let mut verdicts: Vec<Verdict> = (obligations.iter().zip(reports))
            .map(|(obligation, report)| match self.theorems(report) {
                Some(count) if count == 1 + usize::from(obligation.has_claim) => Verdict::Proved,
                Some(_) => Verdict::Failed("it did not confirm the theorem".into()),
                None => Verdict::Assumes(report.replace(CLOSED, "").trim().chars().take(400).collect()),
            })
            .collect();
        if verdicts.len() < obligations.len() {
            verdicts.extend(match run.end {
                Err(Stop::Error(message)) if message.contains("eq_refl") && message.contains("same_term") => {
                    Some(if message.contains("push_weakenings") {
                        Verdict::WrongClaim
                    } else {
                        Verdict::OtherNormalForm
                    })
                }
                Err(Stop::Error(message)) => Some(Verdict::Failed(message)),
                // The statements before it may have used the space, so this one is tried again, as the first.
                Err(Stop::Space(_)) if !verdicts.is_empty() => None,
                Err(Stop::Space(message) | Stop::Time(message)) => Some(Verdict::Limit(message)),
                Ok(()) => Some(Verdict::Failed("it did not confirm the theorem".into())),
            });
        }
        verdicts
    }

    /// How many theorems `report` says have no assumptions, or `None` if it says anything else.
    fn theorems(&self, report: &str) -> Option<usize> {
        let report = match self.development {
            Development::Upstream => report.replace(ONLY_ATOMS, CLOSED),
            _ => report.to_owned(),
        };
        report.replace(CLOSED, "").trim().is_empty().then(|| report.matches(CLOSED).count())
    }

    fn folder(&self) -> &Path {
        self.folder.path()
    }
}
