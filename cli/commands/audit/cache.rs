//! Compiled developments, kept between runs. Coq believes whatever a compiled file says, so an entry is used only if
//! nobody else could have written it, and it ends with the seal of its own source and content. Any trouble with the
//! cache costs a compilation and nothing more.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::{env, fmt};

use sha2::{Digest, Sha256};
use tempfile::NamedTempFile;

type Hash = [u8; 32];

pub struct Cache {
    folder: PathBuf,
    /// Something that this process made, whose owner is the user.
    own: Metadata,
}

/// A folder that is not used, because others can write it.
pub struct Exposed(PathBuf);

/// The place of the file that one version of Coq makes from one source.
pub struct Entry<'c> {
    cache: &'c Cache,
    key: Hash,
}

impl Cache {
    /// The user's cache, if there can be one. `own` is a file or folder that this process made.
    pub fn open(own: &Path) -> Result<Option<Cache>, Exposed> {
        let chosen = env::var_os("TDPE_CACHE_DIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        let Some(folder) = chosen.or_else(|| dirs::cache_dir().map(|folder| folder.join("tdpe"))) else {
            return Ok(None);
        };
        match (create_private(&folder).and_then(|()| fs::metadata(&folder)), fs::metadata(own)) {
            (Ok(found), Ok(own)) if is_private(&found, &own) => Ok(Some(Cache { folder, own })),
            (Ok(_), Ok(_)) => Err(Exposed(folder)),
            _ => Ok(None),
        }
    }

    pub fn entry(&self, version: &str, source: &str) -> Entry<'_> {
        Entry { cache: self, key: hash([version.as_bytes(), &[0], source.as_bytes()]) }
    }
}

impl Entry<'_> {
    /// The compiled file, if it is there and is as it was kept.
    pub fn read(&self) -> Option<Vec<u8>> {
        // Opening a named pipe could wait for ever.
        let mut file = File::open(Some(self.path()).filter(|path| path.is_file())?).ok()?;
        // The open file is asked, since its name may meanwhile have been given to another.
        file.metadata().ok().filter(|found| is_private(found, &self.cache.own))?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).ok()?;
        let (compiled, seal) = bytes.split_last_chunk()?;
        (*seal == self.seal(compiled)).then(|| compiled.to_vec())
    }

    /// The entry only ever appears whole, by a rename.
    pub fn keep(&self, compiled: &[u8]) -> io::Result<()> {
        let mut file = NamedTempFile::new_in(&self.cache.folder)?;
        file.write_all(&[compiled, &self.seal(compiled)].concat())?;
        file.persist(self.path())?;
        Ok(())
    }

    fn seal(&self, compiled: &[u8]) -> Hash {
        hash([&self.key, compiled])
    }

    fn path(&self) -> PathBuf {
        let name: String = self.key.iter().take(16).map(|byte| format!("{byte:02x}")).collect();
        self.cache.folder.join(format!("coq-{name}.vo"))
    }
}

impl fmt::Display for Exposed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let folder = self.0.display();
        write!(f, "others can write {folder}, so it is not used as a cache; set TDPE_CACHE_DIR to a private folder")
    }
}

fn hash<const PARTS: usize>(parts: [&[u8]; PARTS]) -> Hash {
    parts.into_iter().fold(Sha256::new(), Sha256::chain_update).finalize().into()
}

/// Creates `folder`, if it is missing, so that only the user can enter it.
fn create_private(folder: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

#[cfg(unix)]
fn is_private(found: &Metadata, own: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    found.uid() == own.uid() && found.mode() & 0o022 == 0
}

/// Elsewhere access lists decide, and those of a user's own folders admit nobody else.
#[cfg(not(unix))]
fn is_private(_: &Metadata, _: &Metadata) -> bool {
    true
}
