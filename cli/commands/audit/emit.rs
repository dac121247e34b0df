//! `--emit`: the audit as one Coq file, for a person to read, compile and keep.

use std::path::Path;

use tdpe_limits::{Budget, Limit};
use tdpe_spec::coq::{self, Audit, Verdict};
use tdpe_syntax::Printer;

use super::Arguments;
use crate::batch::{Job, Statements};
use crate::console::Console;
use crate::failure::{Failure, Position};
use crate::output::OutputFile;
use crate::parallel;

/// The most bytes of a term that a comment repeats.
const LONGEST_QUOTATION: u64 = 2000;

const GUIDE_TO_MEANING: &str = "\n\n\
    `same_meaning ByValue p q` says that the derivations p and q, read as functions in continuation-passing\n\
    style, give the same answer in every model. Its definition comes first in `Module Meaning`, and uses\n\
    only `derivation_at`, the typing rules, and `value`, the number that a numeral stands for. The rest of\n\
    that module is proof. Cite a theorem by its module and name, as in `Statement1.meaning_kept`.";

impl Arguments {
    /// A statement that is rejected, or that Coq would not prove, is left out, so that Coq can check the others.
    pub(super) fn emit(
        &self,
        audit: Audit,
        path: &Path,
        statements: &Statements,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let mut file = OutputFile::create(path, &self.inputs.files)?;
        let has_equations = statements.has_equations();
        let header = self.header(path, audit.is_about_meaning(has_equations));
        file.write(header + &audit.prelude(has_equations) + "(** * The statements *)\n")?;
        let mut written = 0;
        let write = |console: &mut Console, text: Result<String, Failure>| match text {
            Ok(text) => {
                written += 1;
                file.write(format!("\n{text}"))
            }
            Err(failure) => {
                file.write(format!("\n{}", coq::comment("A statement that tdpe rejected is left out here.")))?;
                console.report(Err(failure))
            }
        };
        let section = |number| statements.with(number, |job| self.section(audit, number, job));
        parallel::in_order(statements.count(), console, section, write)?;
        if written == 0 {
            return console.note(None, &format!("there is nothing to prove, so {} was not written", path.display()));
        }
        file.commit(console)?;
        let name = if path == "-" { Path::new("the file") } else { path }.display();
        console.note(None, &format!("wrote {name}, which Coq has not checked yet: {}", self.command(path)))
    }

    fn section(&self, audit: Audit, number: usize, job: &Job<'_, '_>) -> Result<String, Failure> {
        let (obligation, normalization) = self.obligation(audit, number, job)?;
        let (printer, names) = (Printer::new(job.kernel.store()), job.statement.names());
        let short = || Budget::new(job.budget.limits().with(Limit::Output, LONGEST_QUOTATION));
        let quote = |text: Result<String, _>| text.unwrap_or_else(|_| "(too long to repeat)".into());
        let Position { file, line } = job.position();
        let mut comment = format!("{file}:{line}\n{}", quote(printer.statement(&job.statement, &short())));
        if let Some(normalization) = normalization {
            if job.claim(normalization)? == Some(false) {
                return Err(Failure::rejected(job.refutation(normalization, printer)));
            }
            let output = quote(printer.term(normalization.output().term(), names, &short()));
            comment += &format!("\n{} normal form: {output}", normalization.strategy());
        }
        if let Verdict::No(reason) | Verdict::NotShown(reason) = obligation.expected() {
            return Err(Failure::rejected(reason));
        }
        Ok(coq::comment(&comment) + &obligation.text())
    }

    fn header(&self, path: &Path, is_about_meaning: bool) -> String {
        let guide = if is_about_meaning { GUIDE_TO_MEANING } else { "" };
        let version = env!("CARGO_PKG_VERSION");
        let (needs, assumptions) = match self.upstream {
            None => ("It needs nothing but Coq.", "nothing (`Closed under the global context`)"),
            Some(_) => ("It needs a compiled copy of the author's development.", "only the abstract type syntax.atoms"),
        };
        coq::comment(&format!(
            "An audit, written by tdpe {version}. {needs} To check it:\n\n  {}\n\n\
             With Rocq 9, say `rocq compile` for `coqc`. Coq accepts this file only if it proves every\n\
             theorem that is stated here. It then lists what each theorem assumes, which should be\n\
             {assumptions}.\n\n\
             The development comes first. Search for the heading `The statements` to find the theorems.{guide}",
            self.command(path)
        )) + "\n"
    }

    /// Coq makes a module name from the name of a file, and so refuses most punctuation there.
    fn command(&self, path: &Path) -> String {
        let load_path = self.upstream.as_ref().map(|folder| format!("-Q {} '' ", quoted(folder))).unwrap_or_default();
        if path == "-" || path.starts_with("/dev") {
            return format!("coqc {load_path}Audit.v, once it is saved under that name");
        }
        let stem = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".v")).unwrap_or_default();
        let is_name = stem.starts_with(|c: char| c.is_ascii_alphabetic())
            && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        match is_name {
            true => format!("coqc {load_path}{}", quoted(path)),
            false => format!("cp {} Audit.v && coqc {load_path}Audit.v", quoted(path)),
        }
    }
}

/// A path as one word of a shell command.
fn quoted(path: &Path) -> String {
    let text = path.display().to_string();
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c));
    if is_plain { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
