//! Measures whole processes side by side, and prints the tables of `docs/performance.md`.
//!
//! `cargo bench` runs every part, and `cargo bench -- growth` one. Under `cargo test --bench benchmark` each part
//! runs once on tiny inputs, to show that it works.

mod coq;
mod faithful;
mod growth;
mod kernel;
mod measure;
mod rivals;
mod workloads;

use std::env;
use std::path::Path;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
type Part = fn(&Setting<'_>) -> Outcome;

struct Setting<'a> {
    is_trial: bool,
    /// An empty folder to work in.
    folder: &'a Path,
}

fn main() -> Outcome {
    let (flags, wanted): (Vec<String>, Vec<String>) = env::args().skip(1).partition(|word| word.starts_with('-'));
    let folder = tempfile::tempdir()?;
    let setting = Setting { is_trial: !flags.iter().any(|flag| flag == "--bench"), folder: folder.path() };
    // The kernel's part is last since it grows this process, and a child's peak memory starts from its parent's.
    let parts: [(&str, Part); 9] = [
        ("faithful", faithful::beside_cbv),
        ("sums", faithful::sums),
        ("racket", rivals::racket),
        ("earlier", rivals::earlier),
        ("workloads", workloads::report),
        ("coq", coq::report),
        ("growth", growth::terms),
        ("tasks", growth::tasks),
        ("kernel", kernel::report),
    ];
    for (name, report) in parts {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}\n");
            report(&setting)?;
        }
    }
    Ok(())
}
