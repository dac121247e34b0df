//! How time and memory change when an input is ten times as large.

use std::fs;

use crate::measure::{self, Cost, quickest, tdpe};
use crate::{Outcome, Setting};

type Shape = fn(usize) -> String;

/// Each gives a term of some size, except the last, which gives that many.
const SHAPES: [(&str, Shape); 5] = [
    ("Deep applications", |size| format!("\\f x. {}x{}", "f (".repeat(size), ")".repeat(size))),
    ("Deep resets", |size| format!("\\x. {}x{}", "<".repeat(size), ">".repeat(size))),
    ("Binders", |size| format!("\\x. {}x", "\\y. ".repeat(size))),
    ("Long types", |size| format!("\\f : {}a. f", "a -> ".repeat(size))),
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

pub fn report(setting: &Setting<'_>) -> Outcome {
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
            *row += &format!(" {:.0}, {:.0} |", large.seconds / small.seconds, large.megabytes / small.megabytes);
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
