//! The same work done by another program: Racket, and an earlier release.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use crate::measure::{self, geometric_mean, quickest, side_by_side, tdpe};
use crate::{Outcome, Setting, workloads};

/// The programs with numbers. Each must print its known value, in both languages.
pub fn racket(setting: &Setting<'_>) -> Outcome {
    if ["racket", "raco"].into_iter().any(|tool| which::which(tool).is_err()) {
        println!("Not measured: this part needs racket and raco.");
        return Ok(());
    }
    let (folder, programs) = (setting.folder, workloads::folder().join("numbers"));
    let mut values = fs::read_to_string(programs.join("expected.tsv"))?;
    if setting.is_trial {
        values = "trial\t3".to_owned();
        fs::write(folder.join("trial.tdpe"), "1 + 2")?;
        fs::write(folder.join("trial.rkt"), "#lang racket/base\n(+ 1 2)")?;
    }
    measure::print_heading(&["Program", "tdpe", "Racket", "Time", "Memory"]);
    let mut ratios = Vec::new();
    for (name, value) in values.lines().filter(|row| !row.starts_with('#')).filter_map(|row| row.split_once('\t')) {
        let files = [format!("{name}.tdpe"), format!("{name}.rkt")];
        for file in files.iter().filter(|_| !setting.is_trial) {
            fs::copy(programs.join(file), folder.join(file))?;
        }
        quickest(Command::new("raco").args(["make", &files[1]]).current_dir(folder), 1)?;
        let mut commands = [tdpe(folder, &["normalize", &files[0]]), Command::new("racket")];
        commands[1].arg(&files[1]).current_dir(folder);
        for command in &mut commands {
            if !String::from_utf8(command.output()?.stdout)?.split_whitespace().any(|word| word == value) {
                return Err(format!("{command:?} did not print {value}").into());
            }
        }
        let [ours, theirs] = side_by_side(commands, 3)?;
        let (time, memory) = ours.as_multiples_of(theirs);
        println!("| {name} | {ours} | {theirs} | {time:.2} | {memory:.2} |");
        ratios.push(time);
    }
    println!("| Geometric mean | | | {:.2} | |", geometric_mean(&ratios));
    Ok(())
}

/// The workloads, under the binary that `TDPE_EARLIER` names. A trial compares this one with itself.
pub fn earlier(setting: &Setting<'_>) -> Outcome {
    let itself = setting.is_trial.then(|| PathBuf::from(env!("CARGO_BIN_EXE_tdpe")));
    let Some(binary) = env::var_os("TDPE_EARLIER").map(fs::canonicalize).transpose()?.or(itself) else {
        println!("Not measured: this part needs the path of an earlier tdpe, in TDPE_EARLIER.");
        return Ok(());
    };
    measure::print_heading(&["Workload", "This one", "The earlier one", "Times as fast"]);
    let mut ratios = Vec::new();
    for workload in workloads::all(setting)? {
        let mut commands = [workload.command(setting.folder), Command::new(&binary)];
        let [ours, theirs] = &mut commands;
        theirs.args(ours.get_args());
        let [ours, theirs] = side_by_side(commands, 10)?;
        let (ratio, _) = theirs.as_multiples_of(ours);
        println!("| {} | {ours} | {theirs} | {ratio:.2} |", workload.name);
        ratios.push(ratio);
    }
    println!("| Geometric mean | | | {:.2} |", geometric_mean(&ratios));
    Ok(())
}
