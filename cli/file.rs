//! Reading files within the input limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::Source;

use crate::failure::{Failure, Position};

/// The name of an input in messages.
pub fn name(path: &Path) -> String {
    if path == "-" { "<stdin>".to_string() } else { path.display().to_string() }
}

/// The text of a file, or of standard input for `-`.
pub fn source(path: &Path, limits: Limits) -> Result<Source, Failure> {
    Ok(Source::decode(name(path), read(path, limits)?)?)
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
        let file = File::open(path).map_err(|error| match name(path) {
            name if name.contains(['\\', 'λ', '<']) => {
                Failure::usage(format_args!("cannot read {name}: {error}; if that is a term, put -e before it"))
            }
            _ => unreadable(error),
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
