//! The files of the development, joined into the text of one.

macro_rules! sources {
    ($($name:literal),*) => { &[$(include_str!(concat!("../../coq/", $name, ".v"))),*] };
}

/// Some files, each after those that it imports.
pub(super) type Part = &'static [&'static str];

/// What every other part needs.
const SYNTAX: Part = sources!["Numeral", "Syntax", "Comparison", "Audit"];

pub(super) const NORMALISER: Part = sources![
    "Normal",
    "Embedding",
    "Structure",
    "Forcing",
    "StrongForcing",
    "Data",
    "Evaluation",
    "Rounds",
    "Universal",
    "Reification",
    "Primitives",
    "Normalize"
];

pub(super) const BRIDGE: Part = sources!["Upstream"];

const MEANING: Part = sources!["NumeralProofs", "Semantics", "Canonical", "Denotation", "Correspondence", "Soundness"];

/// The syntax and then `parts`.
pub(super) fn of(parts: &[Part]) -> String {
    join(&[&[SYNTAX], parts].concat())
}

/// The syntax, the semantics with its proof, and then `parts`. The semantics has a module, since the normaliser uses
/// the same words for other things.
pub(super) fn with_meaning(parts: &[Part]) -> String {
    of(&[&[&["Module Meaning."], MEANING, &["End Meaning."]], parts, &[&["Export Meaning."]]].concat())
}

fn join(parts: &[Part]) -> String {
    let lines = parts.iter().copied().flatten().flat_map(|source| source.lines().chain([""]));
    let mut lines: Vec<&str> = lines.filter(|line| !line.starts_with("From Tdpe Require")).collect();
    lines.dedup_by(|line, previous| line.is_empty() && previous.is_empty());
    lines.join("\n") + "\n"
}
