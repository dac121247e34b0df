//! Reading a sheet.

use rustc_hash::FxHashSet;
use tdpe_core::Strategy;
use tdpe_driver::Error;
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::outline::{Problems, Rules, is_outline};
use tdpe_syntax::{Options, Source};

use super::lines::{self, Line};
use super::problem::{self, Problem};
use super::reader::Reader;

/// Some problems, and the rules under which they are to be answered.
#[derive(Debug)]
pub struct Sheet {
    pub(super) title: String,
    pub(super) introduction: String,
    pub(super) rules: Rules,
    pub(super) strategy: Strategy,
    pub(super) allows_hints: bool,
    pub(super) reader: Reader,
    pub(super) problems: Vec<Problem>,
    /// For a plain sheet, which has only derivations or judgments: its answers are known by their conclusions.
    pub(super) plain: Option<Problems>,
}

impl Sheet {
    /// Reads a sheet, a key, or a file of judgments. `rules` hold unless the sheet asks for the textbook's.
    /// This fails if there is no problem, or one that cannot be read or has no answer.
    pub fn parse(source: Source, rules: Rules, options: Options, limits: Limits) -> Result<Sheet, Error> {
        limits.admit(Limit::Input, source.text().len() as u64)?;
        let (mut sheet, rest) = Sheet::settings(&source, rules, options)?;
        if !has_questions(&source) {
            return sheet.read_plain(rest, options, limits).map(|()| sheet);
        }
        let (preamble, blocks) = lines::split(lines::lines(&rest).map(without_comment));
        sheet.read_preamble(&preamble)?;
        sheet.reader.document(sheet.reader.options, &Budget::new(limits))?;
        let mut numbers = FxHashSet::default();
        for block in blocks {
            if !numbers.insert(block.number) {
                return Err(block.heading.error("an earlier problem has this number").into());
            }
            let mut problem = Problem::parse(&block)?;
            problem.judgment = sheet.examine(&problem, &Budget::new(limits))?;
            sheet.problems.push(problem);
        }
        if sheet.problems.is_empty() {
            return Err(Error::Rejected(format!("{} needs a heading such as `Problem 1`", source.name())));
        }
        Ok(sheet)
    }

    /// Its title, which may be empty.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The lecturer's words before the first problem.
    pub fn introduction(&self) -> &str {
        &self.introduction
    }

    /// Its `type` and `def` lines, which hold in every question and answer.
    pub fn declarations(&self) -> &str {
        self.reader.declarations.text()
    }

    /// The rules of its derivations.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// Whether it lacks the line `Hints: off`.
    pub fn allows_hints(&self) -> bool {
        self.allows_hints
    }

    /// Whether it states points. Each problem of a plain sheet is worth one.
    pub fn has_points(&self) -> bool {
        self.plain.is_none()
    }

    /// Its problems, in order.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// A sheet with the settings at the top of `source` and no problem, and `source` with those lines blank.
    pub(super) fn settings(source: &Source, rules: Rules, options: Options) -> Result<(Sheet, Source), Error> {
        let [title, introduction] = Default::default();
        let (strategy, reader, problems) = (Strategy::Cbv, Reader::new(options), Vec::new());
        let mut sheet =
            Sheet { title, introduction, rules, strategy, allows_hints: true, reader, problems, plain: None };
        for line in lines::split(lines::lines(source).map(without_comment)).0 {
            let Some((name, value)) = setting(line) else { continue };
            let word = lines::content(value.text).to_ascii_lowercase();
            match (&*name, &*word) {
                ("title", _) => sheet.title = value.text.trim_end().to_string(),
                ("rules", "textbook") => sheet.rules = Rules::Textbook,
                ("rules", "paper") => {}
                ("rules", _) => return Err(line.error("the rules are `paper` or `textbook`").into()),
                ("hints", "on" | "off") => sheet.allows_hints = word == "on",
                ("hints", _) => return Err(line.error("hints are `on` or `off`").into()),
                _ => {
                    let message = "the strategy is `cbv`, `cbn`, `cbn-tidy` or `cbv-faithful`";
                    sheet.strategy = Strategy::named(&word).ok_or_else(|| line.error(message))?;
                }
            }
        }
        Ok((sheet, without_settings(source)))
    }

    /// Parts the declarations, with the indented lines after each, from the words.
    fn read_preamble(&mut self, preamble: &[Line<'_>]) -> Result<(), Error> {
        let (mut declarations, mut words, mut is_inside) = (Vec::new(), Vec::new(), false);
        for &line in preamble {
            if line.text.starts_with("assume ") && line.text.contains(':') {
                return Err(line.error("a sheet has no `assume`: each question states its whole context").into());
            }
            if problem::question(line).is_some() {
                return Err(line.error("this question needs a heading above it, such as `Problem 1`").into());
            }
            is_inside = line.declares() || is_inside && line.text.starts_with(char::is_whitespace);
            declarations.push(if is_inside { line } else { line.with("") });
            words.extend((!is_inside).then_some(line));
        }
        self.reader.declarations = lines::source(&declarations);
        self.introduction = problem::prose(words.into_iter());
        Ok(())
    }
}

/// Whether `source` is not a plain sheet. In one of those, `Type: A |- ...` could only be a hypothesis.
pub(super) fn has_questions(source: &Source) -> bool {
    let (preamble, blocks) = lines::split(lines::lines(source).map(without_comment));
    let is_labelled = |line: &Line<'_>| problem::question(*line).is_some();
    let lacks_heading = preamble.iter().any(|line| is_labelled(line) && !line.has_turnstile());
    blocks.iter().flat_map(|block| &block.lines).any(is_labelled) || lacks_heading && !is_outline(source.text())
}

/// `source` with a blank line for each setting before its first heading.
pub(super) fn without_settings(source: &Source) -> Source {
    let top = lines::split(lines::lines(source).map(without_comment)).0.len();
    let kept =
        lines::lines(source).map(|line| if line.number <= top && setting(line).is_some() { "" } else { line.text });
    Source::new(source.name(), Vec::from_iter(kept).join("\n"))
}

/// With a turnstile, the line is a judgment whose first variable has such a name.
fn setting(line: Line<'_>) -> Option<(String, Line<'_>)> {
    let is_setting = |name: &str| ["title", "rules", "hints", "strategy"].contains(&name);
    line.label().filter(|(name, _)| is_setting(name) && !line.has_turnstile())
}

/// A problem that is commented out has no heading.
fn without_comment(line: Line<'_>) -> Line<'_> {
    if line.is_blank() && !line.text.trim().is_empty() { line.with("--") } else { line }
}
