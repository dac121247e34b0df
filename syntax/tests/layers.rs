//! The four folders depend one way.

use std::fs;
use std::path::Path;

/// Each folder, lowest first, with the words by which code can name what is in it.
const FOLDERS: [(&str, &[&str]); 4] = [
    ("reading", &[]),
    ("printing", &["printing::", "Printer"]),
    ("picture", &["picture::"]),
    ("outline", &["outline::"]),
];

/// The lines of code under `path` that hold one of `words`.
fn mentions(path: &Path, words: &[&str]) -> Vec<String> {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| mentions(&entry.unwrap().path(), words)).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let found = code.filter(|line| words.iter().any(|word| line.contains(word)));
    found.map(|line| format!("{}: {line}", path.display())).collect()
}

#[test]
fn no_folder_uses_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (place, (folder, _)) in FOLDERS.iter().enumerate() {
        for (_, words) in &FOLDERS[place + 1..] {
            assert_eq!(mentions(&root.join(folder), words), [""; 0]);
        }
    }
    assert!(!mentions(&root.join("picture"), FOLDERS[1].1).is_empty(), "the search finds a use that is allowed");
    assert_eq!(fs::read_dir(root).unwrap().count(), FOLDERS.len() + 1, "only lib.rs is outside the folders");
}
