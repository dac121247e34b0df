//! Finding and reading what is to be graded.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tdpe_limits::Limits;
use tdpe_syntax::Source;

use crate::failure::Failure;
use crate::file;

pub enum Submission {
    File(PathBuf),
    Text(String),
    /// A folder that could not be listed or is empty, or an entry that is not a plain file.
    Unreadable(PathBuf, io::Error),
}

impl Submission {
    pub fn name(&self) -> String {
        match self {
            Submission::File(path) | Submission::Unreadable(path, _) => file::name(path),
            Submission::Text(_) => "<expression>".to_string(),
        }
    }

    pub fn read(&self, limits: Limits) -> Result<Source, Failure> {
        match self {
            Submission::File(path) => Ok(Source::decode(self.name(), file::read(path, limits)?)?),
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
            found.push(Submission::File(path.clone()));
            continue;
        }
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
            } else if sheet.is_none() || fs::canonicalize(&next).ok() != sheet {
                found.push(Submission::File(next));
            }
        }
        if found.len() == before {
            found.push(Submission::Unreadable(path.clone(), io::Error::other("the folder has no submissions")));
        }
    }
    found
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.retain(|path| !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")));
    entries.sort();
    Ok(entries)
}
