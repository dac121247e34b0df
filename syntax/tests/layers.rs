//! The four folders depend one way, and so do the files of the last two.

use std::collections::BTreeMap;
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

/// For each module under `path`, the paths that its code names within the crate.
fn imports(path: &Path, module: &str, found: &mut BTreeMap<String, Vec<String>>) {
    if path.is_dir() {
        for path in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            imports(&path, &if name == "mod" { module.to_owned() } else { format!("{module}::{name}") }, found);
        }
    } else if path.extension().is_some_and(|ending| ending == "rs") {
        assert_eq!(mentions(path, &["super::"]), [""; 0], "paths start at the crate, so that they can be followed");
        let code = mentions(path, &["crate::", "self::"]).concat().replace("self::", &format!("crate::{module}::"));
        // A visibility names a module and imports nothing.
        let code = code.replace("pub(in crate::", "");
        let named = code.split("crate::").skip(1).flat_map(|rest| {
            let (stem, rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap());
            let list = rest.strip_prefix('{').map_or("", |list| list.split('}').next().unwrap());
            list.split(", ").map(move |item| format!("{stem}{item}::"))
        });
        found.insert(format!("{module}::"), named.collect());
    }
}

/// The modules that are left when those that import none of the rest have been taken away, again and again.
fn circle(mut modules: BTreeMap<String, Vec<String>>) -> Vec<String> {
    let all = Vec::from_iter(modules.keys().cloned());
    let owner = |path: &String| all.iter().rfind(|module| path.starts_with(*module));
    while let Some(free) = modules.iter().find_map(|(module, paths)| {
        paths
            .iter()
            .filter_map(owner)
            .all(|other| other == module || !modules.contains_key(other))
            .then(|| module.clone())
    }) {
        modules.remove(&free);
    }
    modules.into_keys().collect()
}

#[test]
fn the_files_of_pictures_and_outlines_import_one_another_in_no_circle() {
    let (root, mut modules) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), BTreeMap::new());
    ["picture", "outline"].iter().for_each(|folder| imports(&root.join(folder), folder, &mut modules));
    assert_eq!(circle(modules.clone()), [""; 0]);
    modules.get_mut("picture::signs::").unwrap().push("picture::sheet::Sheet::".to_owned());
    assert!(circle(modules).contains(&"picture::render::svg::".to_owned()), "the search finds a circle that is added");
}
