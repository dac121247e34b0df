//! Reading files within the input limit, and writing them so that a failure leaves the old one whole.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tdpe_limits::{Budget, Limit, Limits};

use crate::failure::{Failure, Position};

/// The name of an input in messages.
pub fn name(path: &Path) -> String {
    if path == "-" { "<stdin>".to_string() } else { path.display().to_string() }
}

/// The bytes of a file, or of standard input for `-`.
pub fn read(path: &Path, limits: Limits) -> Result<Vec<u8>, Failure> {
    let unreadable = |error: io::Error| Failure::io(format_args!("read {}", name(path)), &error);
    let admit = |size: u64| {
        let admitted = limits.admit(Limit::Input, size).and_then(|()| Budget::new(limits).reserve(0));
        admitted.map_err(|exceeded| Failure::from(exceeded).at(Position { file: name(path), line: 1 }))
    };
    let mut bytes = Vec::new();
    let reader: Box<dyn Read> = if path == "-" {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(|error| match unreadable(error) {
            failure if name(path).contains(['\\', 'λ', '<']) => {
                Failure::usage(format_args!("{}; if that is a term, put -e before it", failure.message()))
            }
            failure => failure,
        })?;
        let size = file.metadata().map_err(unreadable)?.len();
        admit(size)?;
        bytes.reserve_exact(usize::try_from(size).unwrap_or(0));
        Box::new(file)
    };
    reader.take(limits.get(Limit::Input).saturating_add(1)).read_to_end(&mut bytes).map_err(unreadable)?;
    admit(bytes.len() as u64)?;
    Ok(bytes)
}

/// A file that appears, or replaces the old one, only on [`Self::commit`]. Until then its text is in a file with no
/// name, so even a killed process leaves nothing behind.
pub struct AtomicFile {
    path: PathBuf,
    draft: BufWriter<File>,
}

impl AtomicFile {
    /// Fails at once if `path` cannot be written, or is one of `inputs`.
    pub fn create(path: &Path, inputs: &[PathBuf]) -> Result<AtomicFile, Failure> {
        // Following links first makes the rename replace their target.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_path_buf());
        if path == "-" || target.is_dir() {
            return Err(Failure::usage(format_args!("cannot write {}: give the name of a file", path.display())));
        }
        if inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == target)) {
            return Err(Failure::usage(format_args!("will not write over the input {}", path.display())));
        }
        let draft = if is_device(&target) { tempfile::tempfile() } else { tempfile::tempfile_in(folder(&target)) };
        Ok(AtomicFile { draft: BufWriter::new(draft.map_err(|error| unwritable(path, &error))?), path: target })
    }

    pub fn write(&mut self, text: impl Display) -> Result<(), Failure> {
        write!(self.draft, "{text}").map_err(|error| unwritable(&self.path, &error))
    }

    pub fn commit(mut self) -> Result<(), Failure> {
        self.replace().map_err(|error| unwritable(&self.path, &error))
    }

    fn replace(&mut self) -> io::Result<()> {
        self.draft.rewind()?;
        if is_device(&self.path) {
            return io::copy(self.draft.get_mut(), &mut File::create(&self.path)?).map(drop);
        }
        // Unlike the builder's own files, this one gets the permissions that any new file would.
        let mut whole = tempfile::Builder::new().make_in(folder(&self.path), |path| File::create_new(path))?;
        if let Ok(old) = fs::metadata(&self.path) {
            whole.as_file().set_permissions(old.permissions())?;
        }
        io::copy(self.draft.get_mut(), whole.as_file_mut())?;
        whole.as_file().sync_all()?;
        whole.persist(&self.path).map(drop).map_err(|failure| failure.error)
    }
}

/// A rename would destroy a device or a named pipe.
fn is_device(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."))
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::io(format_args!("write {}", path.display()), error)
}
