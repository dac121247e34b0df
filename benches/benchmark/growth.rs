//! How time and memory change when an input is ten times as large.

use std::fs;
use std::path::Path;

use crate::measure::{self, Cost, quickest, quickest_ending, tdpe};
use crate::{Outcome, Setting};

type Shape = fn(usize) -> String;

/// Each gives a term of some size, except the last, which gives that many.
const SHAPES: [(&str, Shape); 7] = [
    ("Deep applications", |size| format!("\\f x. {}x{}", "f (".repeat(size), ")".repeat(size))),
    ("Deep resets", |size| format!("\\x. {}x{}", "<".repeat(size), ">".repeat(size))),
    ("Binders", |size| format!("\\x. {}x", "\\y. ".repeat(size))),
    ("Long types", |size| format!("\\f : {}a. f", "a -> ".repeat(size))),
    ("Long sums", |size| format!("\\x. x{}", " + 1".repeat(size))),
    ("Nested pairs", |size| format!("\\x. {}x{}", "(x, ".repeat(size), ")".repeat(size))),
    ("Statements", |size| "\\x. <(\\y. y) (shift k. x)>\n".repeat(size)),
];

/// A command, and what it needs each term wrapped in.
const COMMANDS: [(&str, &str); 9] = [
    ("check input", "@"),
    ("normalize input --certificate certificate", "@"),
    ("verify certificate", "@"),
    ("normalize -s cbn input", "@"),
    ("normalize -s cbv-faithful input", "@"),
    ("equal input", "@ == (\\t. t) (@)"),
    ("cps input", "@"),
    ("rewrite --last input", "@"),
    ("disjunct input", "inl (@)"),
];

pub fn terms(setting: &Setting<'_>) -> Outcome {
    let size = if setting.is_trial { 2 } else { 30_000 };
    println!("Time and memory at size {}, as multiples of those at size {size}.\n", 10 * size);
    measure::print_heading(&[&["Command"], &SHAPES.map(|(name, _)| name)[..]].concat());
    let mut rows = COMMANDS.map(|(command, _)| {
        let words: Vec<_> = command.split(' ').filter(|word| !matches!(*word, "input" | "certificate")).collect();
        format!("| `{}` |", words.join(" "))
    });
    for (_, shape) in SHAPES {
        let (small, large) = (costs(setting, &shape(size))?, costs(setting, &shape(10 * size))?);
        for (row, (small, large)) in rows.iter_mut().zip(small.into_iter().zip(large)) {
            let (time, memory) = large.as_multiples_of(small);
            *row += &format!(" {time:.0}, {memory:.0} |");
        }
    }
    println!("{}", rows.join("\n"));
    Ok(())
}

fn costs(setting: &Setting<'_>, terms: &str) -> Outcome<Vec<Cost>> {
    let cost = |(command, frame): (&str, &str)| {
        let input: String = terms.lines().map(|term| frame.replace('@', term) + "\n").collect();
        fs::write(setting.folder.join("input"), input)?;
        quickest(&mut tdpe(setting.folder, &Vec::from_iter(command.split(' '))), 2)
    };
    COMMANDS.into_iter().map(cost).collect()
}

/// What is done, its smaller size, the command and its status, and what writes the input of a size in a folder.
type Task = (&'static str, usize, &'static str, i32, fn(&Path, usize) -> Outcome);

const TASKS: [Task; 4] = [
    ("`step`, by the rounds of a loop", 10, "step input", 0, |folder, size| {
        write(folder, format!("natrec {size} 0 (\\i r. r + 1)"))
    }),
    ("`prove`, by the links of a chain of implications", 200, "prove input", 0, |folder, size| {
        let links: String = (0..size).map(|n| format!("(a{n} -> a{}) -> ", n + 1)).collect();
        write(folder, format!("{links}a0 -> a{size}"))
    }),
    ("`equal` with witnesses, by equations", 10, "equal input", 1, |folder, size| {
        write(folder, "\\x y. <x (shift k. k (k y))> == \\x y. <x (x y)>\n".repeat(size))
    }),
    ("`grade`, by students with eight problems", 100, "grade class --against input", 0, |folder, size| {
        let sheet =
            ["exercise", "--kinds", "prove,type,normalize,derive", "--count", "8", "--seed", "1", "--key", "key"];
        fs::write(folder.join("input"), tdpe(folder, &sheet).output()?.stdout)?;
        fs::create_dir_all(folder.join("class"))?;
        (0..size).try_for_each(|n| Ok(fs::copy(folder.join("key"), folder.join(format!("class/{n}.txt"))).map(drop)?))
    }),
];

fn write(folder: &Path, input: String) -> Outcome {
    Ok(fs::write(folder.join("input"), input)?)
}

pub fn tasks(setting: &Setting<'_>) -> Outcome {
    measure::print_heading(&["Task", "Size", "At that size", "At ten times", "Time", "Memory"]);
    for (name, size, command, status, prepare) in TASKS {
        let size = if setting.is_trial { 1 } else { size };
        let cost = |size: usize| {
            prepare(setting.folder, size)?;
            quickest_ending(status, &mut tdpe(setting.folder, &Vec::from_iter(command.split(' '))), 2)
        };
        let (small, large) = (cost(size)?, cost(10 * size)?);
        let (time, memory) = large.as_multiples_of(small);
        println!("| {name} | {size} | {small} | {large} | {time:.0} | {memory:.0} |");
    }
    Ok(())
}
