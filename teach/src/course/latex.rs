//! A sheet or its key as a LaTeX document.

use tdpe_core::Strategy;
use tdpe_driver::Error;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::picture::{self, Format, Style, latex_formula, latex_prose};

use super::key::{NO_TYPE, Solution};
use super::lines::content;
use super::{Kind, Points, Problem, Sheet, unicode};

const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[a4paper,margin=25mm]{geometry}
\usepackage{bussproofs,adjustbox}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\makeatletter\@beginparpenalty=10000 \interlinepenalty=9999 \makeatother
\newenvironment{formula}{\begin{quote}\raggedright}{\end{quote}}
\begin{document}
";

impl Sheet {
    /// A whole document for any LaTeX engine. With a style for them, it has the answers too.
    pub fn latex(&self, answers: Option<Style>, limits: Limits) -> Result<String, Error> {
        let title = if self.title.is_empty() { "Problems" } else { &self.title };
        let total: Points = self.problems.iter().map(Problem::points).sum();
        let mut text = format!(
            "{PREAMBLE}\\begin{{center}}\n{{\\Large {}{}\\par}}\n{}\n\\end{{center}}\n{}",
            latex_prose(title),
            if answers.is_some() { ": answers" } else { "" },
            total.in_words(),
            paragraphs(&self.introduction),
        );
        let declarations = self.declarations().lines().filter(|line| !content(line).is_empty());
        let declarations = Vec::from_iter(declarations.map(|line| math(line, line.starts_with("type"))));
        text.extend((!declarations.is_empty()).then(|| display(&declarations.join("\\\\\n"))));
        text.extend(
            (self.strategy != Strategy::Cbv).then(|| format!("Normal forms are those of {}.\n", self.strategy)),
        );
        for problem in &self.problems {
            let budget = &Budget::new(limits);
            text += &format!("\n\\subsection*{{{}}}\n{}", latex_prose(&problem.heading()), paragraphs(&problem.prompt));
            text += &format!("{}\n{}", problem.kind.task(), display(&math(problem.question(), problem.is_goal())));
            if let Some(style) = answers.map(|style| self.style(style).ascii(false).fit(true)) {
                text += "\\textbf{Answer.}";
                text += &match self.solve(problem, problem.kind, style, budget)? {
                    Solution::Text(word) if problem.kind == Kind::Type && word == NO_TYPE => " None.\n".to_string(),
                    Solution::Text(answer) => display(&math(&answer, false)),
                    Solution::Derivation(tree) => {
                        "\n".to_string() + &picture::Sheet::from(tree).render(Format::Latex, style, budget)?
                    }
                };
            }
            budget.admit_output(text.len() as u64)?;
        }
        Ok(text + "\\end{document}\n")
    }
}

fn paragraphs(words: &str) -> String {
    let paragraphs = words.split("\n\n").filter(|paragraph| !paragraph.trim().is_empty());
    paragraphs.map(|paragraph| prose(&one_line(paragraph.lines())) + "\\par\n").collect()
}

/// Words whose formulas are in backquotes.
fn prose(words: &str) -> String {
    let part = |(place, part): (usize, &str)| if place % 2 == 1 { unicode(part, true) } else { part.to_string() };
    latex_prose(&Vec::from_iter(words.split('`').enumerate().map(part)).join("`"))
}

fn math(text: &str, is_formula: bool) -> String {
    format!("${}$", latex_formula(&unicode(&one_line(text.lines().map(content)), is_formula)))
}

fn display(lines: &str) -> String {
    format!("\\begin{{formula}}{lines}\\end{{formula}}\n")
}

fn one_line<'t>(lines: impl Iterator<Item = &'t str>) -> String {
    Vec::from_iter(lines.flat_map(str::split_whitespace)).join(" ")
}
