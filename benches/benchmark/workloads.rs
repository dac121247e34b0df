//! Normalising and verifying each workload, and starting up.

use std::fs;
use std::path::{Path, PathBuf};

use tdpe_core::Strategy;

use crate::measure::{self, Cost, quickest, tdpe};
use crate::{Outcome, Setting};

pub struct Workload {
    pub name: String,
    pub strategy: Strategy,
    pub file: PathBuf,
}

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/workloads")
}

/// Those that have a known answer, or for a trial two small ones.
pub fn all(setting: &Setting<'_>) -> Outcome<Vec<Workload>> {
    if setting.is_trial {
        let file = setting.folder.join("trial.tdpe");
        fs::write(&file, r"\f s. <case s of inl x. f (shift k. k (k x)) | inr y. y>")?;
        let trial = |strategy: Strategy| Workload { name: format!("trial, {strategy}"), strategy, file: file.clone() };
        return Ok(vec![trial(Strategy::Cbv), trial(Strategy::Cbn)]);
    }
    let folder = folder();
    let workload = |row: &str| {
        let mut columns = row.split('\t');
        let (name, strategy) = (columns.next()?, Strategy::named(columns.next()?)?);
        Some(Workload { name: format!("{name}, {strategy}"), strategy, file: folder.join(format!("{name}.tdpe")) })
    };
    Ok(fs::read_to_string(folder.join("expected.tsv"))?.lines().filter_map(workload).collect())
}

impl Workload {
    pub fn command(&self, folder: &Path) -> std::process::Command {
        let mut command = tdpe(folder, &["normalize", "--format", "debruijn", "-s", self.strategy.name()]);
        command.arg(&self.file);
        command
    }

    pub fn cost(&self, folder: &Path) -> Outcome<Cost> {
        quickest(&mut self.command(folder), 10)
    }
}

pub fn report(setting: &Setting<'_>) -> Outcome {
    let folder = setting.folder;
    measure::print_heading(&["Workload", "Normalise", "Certificate", "Verify", "Verify / normalise"]);
    for workload in all(setting)? {
        let normalising = workload.cost(folder)?;
        quickest(workload.command(folder).args(["--certificate", "certificate"]), 1)?;
        let kilobytes = fs::metadata(folder.join("certificate"))?.len().div_ceil(1000);
        let verifying = quickest(&mut tdpe(folder, &["verify", "certificate"]), 3)?;
        let ratio = verifying.seconds / normalising.seconds;
        println!("| {} | {normalising} | {kilobytes} kB | {verifying} | {ratio:.1} |", workload.name);
    }
    let start_up = quickest(&mut tdpe(folder, &["normalize", "-e", r"\x. <(\y. y) (shift k. x)>"]), 50)?;
    println!("\nA one-line term takes {:.1} ms.", start_up.seconds * 1e3);
    Ok(())
}
