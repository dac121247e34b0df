//! Writing a result to a file that the user named, so that nothing of theirs is lost.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::console::Console;
use crate::failure::Failure;

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// A result that reaches its place only on [`Self::commit`]. Until then its text is in a file with no name, so even a
/// killed process leaves nothing behind.
pub struct OutputFile {
    path: PathBuf,
    place: Place,
    /// What comes before the draft.
    head: String,
    draft: BufWriter<File>,
}

enum Place {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a file that the shell has open for us. It is added to, since a rename would destroy it.
    Stream,
    /// A plain file, old or new, with links followed. It is replaced in one step.
    File(PathBuf),
}

impl OutputFile {
    /// `-` is standard output. Fails at once if `path` cannot be written, or is one of `inputs`.
    pub fn create(path: &Path, inputs: &[PathBuf]) -> Result<OutputFile, Failure> {
        let is_input = |input: &PathBuf| is_file(path, if input == "-" { Handle::stdin() } else { handle(input) });
        if inputs.iter().any(is_input) {
            return Err(Failure::usage(format_args!("will not write over the input {}", path.display())));
        }
        let open = || {
            let place = Place::of(path)?;
            let draft = match &place {
                Place::File(target) => tempfile::tempfile_in(folder(target))?,
                Place::StandardOutput | Place::StandardError | Place::Stream => tempfile::tempfile()?,
            };
            Ok(OutputFile { path: path.to_path_buf(), place, head: String::new(), draft: BufWriter::new(draft) })
        };
        open().map_err(|error| unwritable(path, &error))
    }

    pub fn write(&mut self, text: impl Display) -> Result<(), Failure> {
        write!(self.draft, "{text}").map_err(|error| unwritable(&self.path, &error))
    }

    pub fn prepend(&mut self, text: String) {
        self.head = text + &self.head;
    }

    /// Puts the text in its place, after all that `console` has printed.
    pub fn commit(mut self, console: &mut Console) -> Result<(), Failure> {
        console.flush()?;
        match (self.deliver(), &self.place) {
            (Err(error), Place::StandardOutput) => console.unwritable(&error),
            (outcome, _) => outcome.map_err(|error| unwritable(&self.path, &error)),
        }
    }

    fn deliver(&mut self) -> io::Result<()> {
        self.draft.rewind()?;
        let mut text = self.head.as_bytes().chain(self.draft.get_mut());
        let mut copy_to = |place: &mut dyn Write| io::copy(&mut text, place).and_then(|_| place.flush());
        match &self.place {
            Place::StandardOutput => copy_to(&mut io::stdout()),
            Place::StandardError => copy_to(&mut io::stderr()),
            Place::Stream => copy_to(&mut File::options().append(true).open(&self.path)?),
            Place::File(target) => {
                // Unlike the builder's own files, this one gets the permissions that any new file would.
                let mut whole = tempfile::Builder::new().make_in(folder(target), |path| File::create_new(path))?;
                if let Ok(old) = fs::metadata(target) {
                    whole.as_file().set_permissions(old.permissions())?;
                }
                copy_to(whole.as_file_mut())?;
                whole.as_file().sync_all()?;
                whole.persist(target).map(drop).map_err(|failure| failure.error)
            }
        }
    }
}

impl Place {
    fn of(path: &Path) -> io::Result<Place> {
        if path == "-" || path == "/dev/stdout" || is_file(path, Handle::stdout()) {
            return Ok(Place::StandardOutput);
        }
        if path == "/dev/stderr" || is_file(path, Handle::stderr()) {
            return Ok(Place::StandardError);
        }
        let Some(target) = follow_links(path)? else { return Ok(Place::Stream) };
        match fs::metadata(&target) {
            Err(_) => Ok(Place::File(target)),
            Ok(old) if old.is_dir() => Err(io::Error::other("give the name of a file")),
            Ok(old) if !old.is_file() => Ok(Place::Stream),
            // A rename asks only the folder's permissions, so the file's own are asked here.
            Ok(old) if old.permissions().readonly() => Err(io::Error::other("the file is read-only")),
            Ok(_) => File::options().append(true).open(&target).map(|_| Place::File(target)),
        }
    }
}

/// The path that a rename must replace, which need not exist. `None` if the way to it is through an open descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(folder(&path))?;
        if folder.ends_with("fd") && (folder.starts_with("/dev") || folder.starts_with("/proc")) {
            return Ok(None);
        }
        let Ok(target) = fs::read_link(&path) else { return Ok(Some(path)) };
        path = folder.join(target);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

/// Whether `path` names the plain file `other`.
fn is_file(path: &Path, other: io::Result<Handle>) -> bool {
    path != "-" && other.is_ok_and(|other| handle(path).is_ok_and(|file| file == other))
}

/// Only a plain file is opened, since opening a named pipe can wait for ever.
fn handle(path: &Path) -> io::Result<Handle> {
    if path.is_file() { Handle::from_path(path) } else { Err(io::ErrorKind::Unsupported.into()) }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."))
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::io(format_args!("write {}", path.display()), error)
}
