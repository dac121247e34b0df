//! What submissions are marked against.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use tdpe_limits::Limits;
use tdpe_syntax::outline::Rules;
use tdpe_syntax::{Options, Source};
use tdpe_teach::course::{Problem, Report, Sheet, grade_alone};

use super::submissions::{self, Submission};
use crate::commands::exercise::class::file_name;
use crate::failure::Failure;
use crate::file;

pub struct Marker {
    /// The sheet, or the first of the variants.
    sheet: Option<Sheet>,
    /// Each student's sheet, if there are variants.
    variants: BTreeMap<String, PathBuf>,
    rules: Rules,
    options: Options,
    limits: Limits,
}

impl Marker {
    pub fn new(against: Option<&Path>, rules: Rules, options: Options, limits: Limits) -> Result<Marker, Failure> {
        let mut marker = Marker { sheet: None, variants: BTreeMap::new(), rules, options, limits };
        let Some(against) = against else { return Ok(marker) };
        if against.is_dir() {
            let unreadable = |error| Failure::io(format_args!("read {}", against.display()), &error);
            let entries = submissions::entries(against).map_err(unreadable)?;
            let sheets = entries.into_iter().filter(|path| path.extension().is_some_and(|ending| ending == "txt"));
            marker.variants.extend(sheets.filter_map(|path| Some((file_name(path.file_stem()?.to_str()?), path))));
            if marker.variants.is_empty() {
                return Err(Failure::usage(format_args!("{} has no sheet NAME.txt", against.display())));
            }
        }
        // A mistyped file name should not be taken for a term. No judgment that types is without one of these signs.
        let is_judgment = |text: &&str| text.contains([' ', '|', '⊢', 'λ', '(', '<', '\\']) && !against.exists();
        marker.sheet = Some(match against.to_str().filter(is_judgment) {
            Some(text) => Sheet::parse(Source::new("<against>", text), rules, options, limits)?,
            None => marker.read(marker.variants.values().next().map_or(against, |first| first))?,
        });
        Ok(marker)
    }

    pub fn has_points(&self) -> bool {
        self.sheet.as_ref().is_some_and(Sheet::has_points)
    }

    /// The number of each problem.
    pub fn numbers(&self) -> Vec<usize> {
        self.sheet.iter().flat_map(Sheet::problems).map(Problem::number).collect()
    }

    pub fn grade(&self, submission: &Submission) -> Result<Report, Failure> {
        let source = submission.read(self.limits)?;
        let Some(sheet) = &self.sheet else { return Ok(grade_alone(&source, self.rules, self.options, self.limits)?) };
        if self.variants.is_empty() {
            return Ok(sheet.grade(&source, self.limits)?);
        }
        let own = submission.owners().find_map(|owner| self.variants.get(&file_name(owner)));
        let own = own.ok_or_else(|| Failure::rejected("no sheet has the name of this file, or of its folder"))?;
        Ok(self.read(own)?.grade(&source, self.limits)?)
    }

    fn read(&self, path: &Path) -> Result<Sheet, Failure> {
        Ok(Sheet::parse(file::source(path, self.limits)?, self.rules, self.options, self.limits)?)
    }
}
