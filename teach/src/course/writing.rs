//! A sheet as text, with something in the place of each answer.

use tdpe_core::Strategy;
use tdpe_syntax::outline::Rules;

use super::{Kind, Problem, Sheet};

impl Sheet {
    /// What the students get: [`compose`](Self::compose) of each problem's [`start`](Problem::start).
    pub fn handout(&self) -> String {
        self.compose(&Vec::from_iter(self.problems.iter().map(Problem::start)))
    }

    /// The one file to hand in, from an answer to each problem in order. An answer may be empty or missing.
    pub fn compose(&self, answers: &[impl AsRef<str>]) -> String {
        let settings = [
            (!self.title.is_empty(), format!("Title: {}\n", self.title)),
            (self.rules == Rules::Textbook, "Rules: textbook\n".to_string()),
            (self.strategy != Strategy::Cbv, format!("Strategy: {}\n", self.strategy)),
            (!self.allows_hints, "Hints: off\n".to_string()),
        ];
        let mut parts =
            vec![String::from_iter(settings.into_iter().filter_map(|(is_set, line)| is_set.then_some(line)))];
        parts.extend([self.instructions(), self.introduction.clone(), self.declarations().to_string()]);
        for (place, problem) in self.problems.iter().enumerate() {
            let answer = answers.get(place).map_or("", |answer| answer.as_ref().trim_end());
            parts.push(match self.plain {
                Some(_) if answer.trim() == "?" => format!("-- Problem {}", problem.number),
                Some(_) => format!("-- Problem {}\n{answer}", problem.number),
                None => problem.with_answer(if answer.is_empty() { "?" } else { answer }),
            });
        }
        let parts = parts.iter().map(|part| part.trim_end()).filter(|part| !part.is_empty());
        Vec::from_iter(parts).join("\n\n") + "\n"
    }

    fn instructions(&self) -> String {
        let kinds = Kind::ALL.iter().filter(|&&kind| self.problems.iter().any(|problem| problem.kind == kind));
        let mut text = "-- Replace each ?, and check your work with `tdpe grade FILE`.\n".to_string();
        for &kind in kinds {
            text += &format!("-- {}: {}\n", kind.name(), kind.task());
        }
        if self.problems.iter().any(|problem| matches!(problem.kind, Kind::Derive | Kind::Prove)) {
            let flag = if self.rules == Rules::Textbook { " --textbook" } else { "" };
            text += "-- A step of a derivation is a judgment and its rule, with its premises indented below it.\n";
            text += &format!("-- `tdpe rules{flag}` shows the rules.\n");
        }
        text
    }
}

impl Problem {
    /// What a student starts from: the sheet's [`answer`](Self::answer) if it has holes, and otherwise `?`.
    pub fn start(&self) -> &str {
        if self.answer.lines().any(|line| super::lines::content(line).contains('?')) { &self.answer } else { "?" }
    }

    /// The problem as a sheet has it, with `answer` in its place.
    fn with_answer(&self, answer: &str) -> String {
        let prompt = if self.prompt.is_empty() { String::new() } else { format!("{}\n", self.prompt) };
        let gap = if answer.contains('\n') { "\n" } else { " " };
        format!("{}\n{prompt}{}: {}\nAnswer:{gap}{answer}", self.heading(), self.kind.name(), self.question())
    }
}
