//! What the verifier trusts is whole folders, and `docs/trust.md` lists them.
//!
//! To bring that table up to date: `TDPE_REWRITE=1 cargo test -p tdpe-spec --test trust`.

use std::fs;
use std::path::{Path, PathBuf};

const BOTH: &str = "`verify`, `equal`";
const VERIFY: &str = "`verify`";
const TRUSTED: &str = "spec/src/trusted";

/// Each trusted folder, without those inside it, what it is, and the commands whose verdicts rest on it.
const PARTS: &[(&str, &str, &str)] = &[
    ("core/src", "Arenas, interning and the de Bruijn printer", BOTH),
    ("limits/src", "Limits and the allocator", BOTH),
    ("checker/src", "The kernel: the paper's rules, and the grammars of normal forms", BOTH),
    ("checker/src/data", "The same for data", BOTH),
    ("checker/src/certificate", "The certificate reader", VERIFY),
    ("spec/src/trusted/basis", "Errors, calling orders and folds", BOTH),
    ("spec/src/trusted/model", "Evaluation", BOTH),
    ("spec/src/trusted/meaning", "Canonical forms and their comparison", BOTH),
    ("spec/src/trusted/reference", "Reification, for the paper's strategies", VERIFY),
    ("spec/src/trusted/faithful", "Faithful forms", VERIFY),
    ("spec/src/trusted/verifier", "The verdict on a certificate, and its report", VERIFY),
    ("spec/src/bin", "The program `tdpe-verify`", VERIFY),
];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn entries(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn sources(folder: &str) -> impl Iterator<Item = (PathBuf, String)> {
    entries(folder).filter(|path| path.is_file()).map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

#[test]
fn every_trusted_folder_is_listed() {
    for folder in PARTS.iter().map(|part| part.0).chain([TRUSTED]) {
        for inner in entries(folder).filter(|path| path.is_dir()) {
            assert!(PARTS.iter().any(|part| root().join(part.0) == inner), "{}", inner.display());
        }
    }
    assert_eq!(sources(TRUSTED).map(|(path, _)| path).collect::<Vec<_>>(), [root().join(TRUSTED).join("mod.rs")]);
}

/// The paths in `text` that leave its folder, each from the module that holds the trusted folders.
fn imports<'t>(path: &Path, text: &'t str) -> Vec<&'t str> {
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let upwards = if path.ends_with("mod.rs") { "super::" } else { "super::super::" };
    let after = |line: &'t str, start: &'static str| line.split(start).skip(1);
    let paths = code.flat_map(|line| {
        let absolute = after(line, "crate::").map(|path| path.strip_prefix("trusted::").unwrap_or("outside"));
        absolute.chain(after(line, upwards))
    });
    // A group such as `{a, b}` is several paths.
    let names = paths.flat_map(|path| path.strip_prefix('{').map_or(vec![path], |group| group.split(", ").collect()));
    names.map(|path| path.split(|c: char| !c.is_alphabetic()).next().unwrap()).collect()
}

#[test]
fn a_trusted_folder_uses_only_those_before_it() {
    let (mut earlier, mut count) = (Vec::<(&str, &str)>::new(), 0);
    for &(folder, _, commands) in PARTS {
        let Some(name) = folder.strip_prefix(TRUSTED) else { continue };
        for (path, text) in sources(folder) {
            for import in imports(&path, &text) {
                let is_allowed = earlier.iter().any(|&(name, theirs)| name == import && theirs.contains(commands));
                assert!(is_allowed, "{} uses {import}", path.display());
                count += 1;
            }
        }
        earlier.push((&name[1..], commands));
    }
    assert!(count > 40, "{count}");
}

#[test]
fn the_table_is_that_of_the_folders() {
    let heading = "| Part | Folder | Trusted by | Lines |\n|---|---|---|---|\n";
    let row = |&(folder, part, commands): &(&str, &str, &str)| {
        let lines: usize = sources(folder).map(|(_, text)| text.lines().count()).sum();
        format!("| {part} | `{folder}` | {commands} | {} |\n", (lines + 25) / 50 * 50)
    };
    let (path, rows) = (root().join("docs/trust.md"), PARTS.iter().map(row).collect::<String>());
    let page = fs::read_to_string(&path).unwrap();
    let (before, rest) = page.split_once(heading).unwrap();
    let (written, after) = rest.split_at(rest.find("\n\n").unwrap() + 1);
    if std::env::var_os("TDPE_REWRITE").is_some() {
        fs::write(path, [before, heading, &rows, after].concat()).unwrap();
    } else {
        assert_eq!(written, rows, "run this test with TDPE_REWRITE=1");
    }
}
