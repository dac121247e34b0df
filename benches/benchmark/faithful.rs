//! What it costs to keep the meaning: `cbv-faithful` beside `cbv`, and terms with many sums.

use std::fs;

use tdpe_core::Strategy;

use crate::measure::{self, quickest, side_by_side, tdpe};
use crate::workloads::{self, Workload};
use crate::{Outcome, Setting};

pub fn beside_cbv(setting: &Setting<'_>) -> Outcome {
    measure::print_heading(&["Workload", "`cbv`", "`cbv-faithful`", "Time", "Memory"]);
    let mut all = workloads::all(setting)?;
    all.retain(|workload| workload.strategy == Strategy::Cbv);
    let (count, file) = (if setting.is_trial { 2 } else { 1_000_000 }, setting.folder.join("binders.tdpe"));
    fs::write(&file, format!("\\x. {}x", "\\y. ".repeat(count - 1)))?;
    all.push(Workload { name: format!("{count} binders"), strategy: Strategy::Cbv, file });
    for workload in all {
        let paper = workload.command(setting.folder);
        let faithful = Workload { strategy: Strategy::CbvFaithful, ..workload };
        let [paper, ours] = side_by_side([paper, faithful.command(setting.folder)], 5)?;
        let (time, memory) = ours.as_multiples_of(paper);
        println!("| {} | {paper} | {ours} | {time:.1} | {memory:.1} |", faithful.name.trim_end_matches(", cbv"));
    }
    Ok(())
}

pub fn sums(setting: &Setting<'_>) -> Outcome {
    let count = if setting.is_trial { 2 } else { 200 };
    let binders: String = (1..=count).map(|n| format!("\\x{n} : a + a. ")).collect();
    let oldest_first: String = (1..=count).map(|n| format!("case x{n} of inl y. y | inr y. ")).collect();
    let newest_first: String = (1..=count).rev().map(|n| format!("case x{n} of inl y. v | inr y. ")).collect();
    let heading = format!("{count} variables");
    measure::print_heading(&[&heading, "`equal`", "`cbv-faithful`", "`verify`"]);
    for (name, tests) in
        [("Unused", ""), ("Tested oldest first", &oldest_first), ("Tested newest first", &newest_first)]
    {
        let term = format!("\\u : a. \\v : a. {binders}{tests}u");
        fs::write(setting.folder.join("term"), &term)?;
        fs::write(setting.folder.join("equation"), format!("{term} == (\\t. t) ({term})"))?;
        let cost = |line: &str| quickest(&mut tdpe(setting.folder, &Vec::from_iter(line.split(' '))), 3);
        let (equal, faithful) = (cost("equal equation")?, cost("normalize -s cbv-faithful term --certificate proof")?);
        println!("| {name} | {equal} | {faithful} | {} |", cost("verify proof")?);
    }
    Ok(())
}
