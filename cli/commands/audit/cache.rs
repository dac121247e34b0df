//! The compiled development, kept between runs. It is one file, which only ever appears whole, by a rename. Any
//! trouble with the cache costs a compilation and nothing more.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use sha2::{Digest, Sha256};
use tempfile::NamedTempFile;

/// Where the file that this `version` of Coq makes from `source` is kept.
pub fn entry(version: &str, source: &str) -> Option<PathBuf> {
    let chosen = env::var_os("TDPE_CACHE_DIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = chosen.or_else(|| dirs::cache_dir().map(|folder| folder.join("tdpe")))?;
    let hash = Sha256::new().chain_update(version).chain_update([0]).chain_update(source).finalize();
    let key: String = hash.iter().take(16).map(|byte| format!("{byte:02x}")).collect();
    Some(folder.join(format!("coq-{key}.vo")))
}

/// Copies `compiled` to `entry`.
pub fn keep(compiled: &Path, entry: &Path) -> io::Result<()> {
    let folder = entry.parent().ok_or(io::ErrorKind::NotFound)?;
    fs::create_dir_all(folder)?;
    let copy = NamedTempFile::new_in(folder)?;
    fs::copy(compiled, &copy)?;
    copy.persist(entry)?;
    Ok(())
}
