//! Our own Coq development on the same workloads: extracted to OCaml, and under `vm_compute`.

use std::fs;
use std::path::Path;
use std::process::Command;

use tdpe_checker::Kernel;
use tdpe_core::{Store, Strategy};
use tdpe_limits::Budget;
use tdpe_spec::coq::{self, Development};

use crate::measure::{self, Cost, geometric_mean, quickest};
use crate::workloads::{self, Workload};
use crate::{Outcome, Setting};

/// The collector settings to try. The quicker one counts.
const COLLECTORS: [&str; 2] = ["", "s=32M,o=400"];

pub fn report(setting: &Setting<'_>) -> Outcome {
    if !setting.is_trial && ["coqc", "ocamlopt"].into_iter().any(|tool| which::which(tool).is_err()) {
        println!("Not measured: this part needs coqc and ocamlopt.");
        return Ok(());
    }
    let folder = setting.folder;
    fs::write(folder.join("Development.v"), Development::Ours.prelude())?;
    fs::write(folder.join("Extract.v"), include_str!("Extract.v"))?;
    fs::write(folder.join("Compute.v"), include_str!("Compute.v"))?;
    fs::write(folder.join("driver.ml"), include_str!("driver.ml"))?;
    quickest(&mut shell(folder, "coqc Development.v"), 1)?;

    measure::print_heading(&["Workload", "tdpe", "Extracted", "Times slower", "`vm_compute`", "Times slower"]);
    let (mut extracted_ratios, mut computed_ratios) = (Vec::new(), Vec::new());
    for workload in workloads::all(setting)? {
        fs::write(folder.join("Input.v"), input(&workload)?)?;
        quickest(&mut shell(folder, "coqc Input.v"), 1)?;
        let (ours, extracted) = (workload.cost(folder)?, extracted(folder, &workload)?);
        let computed = quickest(&mut shell(folder, "coqc Compute.v"), 1)?;
        let ratios = [extracted, computed].map(|theirs| theirs.seconds / ours.seconds);
        println!("| {} | {ours} | {extracted} | {:.0} | {computed} | {:.0} |", workload.name, ratios[0], ratios[1]);
        extracted_ratios.push(ratios[0]);
        computed_ratios.push(ratios[1]);
    }
    println!(
        "| Geometric mean | | | {:.0} | | {:.0} |",
        geometric_mean(&extracted_ratios),
        geometric_mean(&computed_ratios)
    );
    Ok(())
}

/// Gallina recurses on the native stack.
fn shell(folder: &Path, line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("ulimit -s $(ulimit -Hs); {line}")]).current_dir(folder);
    command
}

fn input(workload: &Workload) -> Outcome<String> {
    let text = fs::read_to_string(&workload.file)?;
    let definitions = Store::with(|store| -> Outcome<String> {
        Ok(coq::input(tdpe_syntax::read(Kernel::new(store), &text)?, &Budget::default())?)
    })?;
    let strategy = if workload.strategy == Strategy::Cbv { "Cbv" } else { "Cbn" };
    Ok(format!(
        "Require Export Development.\n{definitions}Definition normal_form : term := erase_normal (normalize {strategy} input).\n"
    ))
}

fn extracted(folder: &Path, workload: &Workload) -> Outcome<Cost> {
    // The driver is compiled with every warning as an error, except those on its constructors' scope and
    // its missing interface file.
    let build = "coqc Extract.v && rm normalizer.mli && ocamlopt -w -a -c normalizer.ml \
                 && ocamlopt -w +a-40-42-70 -warn-error +a normalizer.cmx driver.ml -o extracted";
    quickest(&mut shell(folder, build), 1)?;
    workload.command(folder).stdout(fs::File::create(folder.join("expected"))?).status()?;
    quickest(&mut shell(folder, "./extracted | cmp - expected"), 1)?;
    let [first, second] =
        COLLECTORS.map(|collector| quickest(shell(folder, "./extracted").env("OCAMLRUNPARAM", collector), 1));
    Ok(measure::quicker(first?, second?))
}
