//! Finding and reading what is to be graded.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tdpe_limits::Limits;
use tdpe_syntax::Source;

use crate::failure::Failure;
use crate::file;

pub enum Submission {
    /// A file, and how many folders of its path are inside the one that was named.
    File(PathBuf, usize),
    Text(String),
    /// A folder that could not be listed or is empty, or an entry that is not a plain file inside it.
    Unreadable(PathBuf, io::Error),
}

impl Submission {
    pub fn name(&self) -> String {
        match self {
            Submission::File(path, _) | Submission::Unreadable(path, _) => file::name(path),
            Submission::Text(_) => "<expression>".to_string(),
        }
    }

    /// The names that may be its student's. A folder's comes first, since the student chose those inside it.
    pub fn owners(&self) -> impl Iterator<Item = &str> {
        let (path, depth) =
            if let Submission::File(path, depth) = self { (&**path, *depth) } else { (Path::new(""), 0) };
        let folders =
            Vec::from_iter(path.ancestors().skip(1).take(depth + 1).filter_map(Path::file_name)).into_iter().rev();
        folders.chain(path.file_stem()).filter_map(|name| name.to_str())
    }

    pub fn read(&self, limits: Limits) -> Result<Source, Failure> {
        match self {
            Submission::File(path, _) => file::source(path, limits),
            Submission::Text(text) => Ok(Source::new(self.name(), text)),
            Submission::Unreadable(_, error) => Err(Failure::io(format_args!("read {}", self.name()), error)),
        }
    }
}

/// Each of `paths` in turn. A folder gives the files under it, sorted, without the hidden ones and `sheet`.
pub fn find(paths: &[PathBuf], sheet: Option<&Path>) -> Vec<Submission> {
    let sheet = sheet.and_then(|sheet| fs::canonicalize(sheet).ok());
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(Submission::File(path.clone(), 0));
            continue;
        }
        let home = fs::canonicalize(path).ok();
        let (before, mut pending) = (found.len(), vec![path.clone()]);
        while let Some(next) = pending.pop() {
            // A link to a folder is not followed, since it may lead in a circle. Reading a named pipe would hang.
            if next.is_dir() && (next == *path || !next.is_symlink()) {
                match entries(&next) {
                    Ok(entries) => pending.extend(entries.into_iter().rev()),
                    Err(error) => found.push(Submission::Unreadable(next, error)),
                }
            } else if !next.is_file() {
                found.push(Submission::Unreadable(next, io::Error::other("it is not a plain file")));
            } else {
                let is_under = |folder: &Option<PathBuf>| {
                    folder
                        .as_ref()
                        .is_some_and(|folder| fs::canonicalize(&next).is_ok_and(|real| real.starts_with(folder)))
                };
                if next.is_symlink() && !is_under(&home) {
                    // It could lead to the key, or have any file of the lecturer's quoted in a message.
                    found.push(Submission::Unreadable(next, io::Error::other("it is a link out of the folder")));
                } else if next.is_symlink() && is_under(&sheet) {
                    found.push(Submission::Unreadable(next, io::Error::other("it is a link to the sheet")));
                } else if !is_under(&sheet) {
                    let depth = next.strip_prefix(path).map_or(0, |inner| inner.iter().count() - 1);
                    found.push(Submission::File(next, depth));
                }
            }
        }
        if found.len() == before {
            found.push(Submission::Unreadable(path.clone(), io::Error::other("the folder has no submissions")));
        }
    }
    found
}

pub fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.retain(|path| !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")));
    entries.sort();
    Ok(entries)
}
