//! A variant of a sheet for each name on a class list.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use tdpe_limits::Limits;
use tdpe_syntax::Source;
use tdpe_teach::setting::Recipe;

use super::{Arguments, Format};
use crate::console::Console;
use crate::failure::{Failure, Position};
use crate::{file, parallel};

/// A student's name as that of a file, which stays in its folder and is the same on every file system.
pub fn file_name(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    Vec::from_iter(words).join("-").to_lowercase()
}

pub(super) fn set(
    arguments: &Arguments,
    recipe: &Recipe,
    list: &Path,
    folder: &Path,
    limits: Limits,
    console: &mut Console,
) -> Result<(), Failure> {
    if arguments.format == Format::Json {
        return Err(Failure::usage("--class writes text or LaTeX, and not JSON"));
    }
    let list = file::source(list, limits)?;
    let names = names(&list)?;
    let folders = ["sheets", "keys"].map(|name| folder.join(name));
    for folder in &folders {
        fs::create_dir_all(folder).map_err(|error| Failure::io(format_args!("make {}", folder.display()), &error))?;
    }
    // Grading needs the text, so LaTeX comes beside it.
    let formats = &[(Format::Human, "txt"), (Format::Latex, "tex")][..=usize::from(arguments.format == Format::Latex)];
    let make = |number: usize| {
        let sheet = recipe.variant(names[number]).sheet(&arguments.kinds, limits)?;
        let mut files = Vec::new();
        for &(format, ending) in formats {
            let paths = folders.iter().map(|folder| folder.join(file_name(names[number])).with_extension(ending));
            files.extend(paths.zip(arguments.write(&sheet, format, Some(recipe.seed), limits)?));
        }
        Ok(files)
    };
    parallel::in_order(names.len(), console, make, |_, files| {
        files?.iter().try_for_each(|(path, text)| {
            write_new(path, text).map_err(|error| Failure::io(format_args!("write {}", path.display()), &error))
        })
    })?;
    arguments.tell_seed(recipe, console)
}

fn names(list: &Source) -> Result<Vec<&str>, Failure> {
    let (mut names, mut files) = (Vec::new(), HashSet::new());
    for (line, name) in (1..).zip(list.text().lines().map(str::trim)).filter(|(_, name)| !name.is_empty()) {
        let file = file_name(name);
        if file.is_empty() || !files.insert(file) {
            let message = "each name needs letters or digits that tell it from the others";
            return Err(Failure::rejected(message).at(Position { file: list.name().to_string(), line }));
        }
        names.push(name);
    }
    if names.is_empty() { Err(Failure::rejected(format_args!("{} has no name", list.name()))) } else { Ok(names) }
}

/// A variant that is there already may have been handed out, and then nothing else can mark its answers.
fn write_new(path: &Path, text: &str) -> io::Result<()> {
    match File::create_new(path) {
        Ok(mut file) => file.write_all(text.as_bytes()),
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        Err(_) if path.is_file() && fs::read(path)? == text.as_bytes() => Ok(()),
        Err(_) => Err(io::Error::other("another variant is there; give the seed that its key states, or a new folder")),
    }
}
