//! Plain sheets: files of outlines or of judgments, with no headings and no points.

use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_driver::Error;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::outline::{Outline, Problems, is_outline};
use tdpe_syntax::{Document, Options, Printer, Source};

use super::lines::{self, Line};
use super::{Kind, Problem, Sheet};

impl Sheet {
    pub(super) fn read_plain(&mut self, source: Source, options: Options, limits: Limits) -> Result<(), Error> {
        self.plain = Some(Problems::parse_under(self.rules, source.clone(), options, &Budget::new(limits))?);
        self.reader.options = options;
        let lines = Vec::from_iter(lines::lines(&source));
        if self.title.is_empty() {
            let comment = lines.first().and_then(|first| first.text.strip_prefix("--")).unwrap_or_default();
            self.title = comment.trim().trim_start_matches("Answers to: ").to_string();
        }
        let budget = &Budget::new(limits);
        if is_outline(source.text()) {
            let declarations = lines.iter().map(|&line| if line.declares() { line } else { line.with("") });
            self.reader.declarations = lines::source(&Vec::from_iter(declarations));
            let grade = Outline::parse_under(self.rules, source.clone(), options, budget)?.grade(None, budget)?;
            for attempt in grade.attempts() {
                let numbers = || attempt.steps().iter().map(|step| step.line()).chain([attempt.line()]);
                let (first, last) = (numbers().fold(usize::MAX, usize::min), numbers().fold(0, usize::max));
                let outline = lines::source(&lines[first - 1..last]);
                self.add(lines[attempt.line() - 1].with(attempt.conclusion()), outline.text(), limits);
            }
            return Ok(());
        }
        let document = Document::parse(source.clone(), options, budget)?;
        for index in 0..document.len() {
            Store::with(|store| {
                let statement = document.elaborate(index, Kernel::new(store), budget)?;
                let judgment = Printer::new(store).statement(&statement, budget)?;
                self.add(lines[statement.line() - 1].with(&judgment), &format!("{judgment}   [?]"), limits);
                Ok::<_, Error>(())
            })?;
        }
        Ok(())
    }

    fn add(&mut self, question: Line<'_>, answer: &str, limits: Limits) {
        let problem = Problem::new(self.problems.len() + 1, Kind::Derive, lines::source(&[question]));
        // A plain sheet may ask for what has no proof.
        let expanded = (!self.declarations().is_empty()).then(|| self.examine(&problem, &Budget::new(limits)).ok());
        let judgment = expanded.flatten().unwrap_or_else(|| question.text.to_string());
        self.problems.push(Problem { judgment, answer: answer.to_string(), ..problem });
    }
}
