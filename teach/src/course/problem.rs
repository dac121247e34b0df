//! One problem, and what it is worth.

use std::fmt;
use std::sync::OnceLock;

use tdpe_syntax::Source;

use super::lines::{self, AFTER_NUMBER, Block, Line};

/// What a problem asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A derivation of a judgment, or of a formula by any term.
    Derive,
    /// A term or a derivation that proves a formula.
    Prove,
    /// The principal type of a term, or `none`.
    Type,
    /// The normal form of a term.
    Normalize,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Kind] = &[Kind::Derive, Kind::Prove, Kind::Type, Kind::Normalize];

    /// The label of its questions.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Derive => "Derive",
            Kind::Prove => "Prove",
            Kind::Type => "Type",
            Kind::Normalize => "Normalize",
        }
    }

    /// The kind with this label, in any case.
    pub fn named(name: &str) -> Option<Kind> {
        let name = name.to_ascii_lowercase().replace("normalise", "normalize");
        Kind::ALL.iter().copied().find(|kind| kind.name().eq_ignore_ascii_case(&name))
    }

    /// What the student is to do, as a sentence.
    pub fn task(self) -> &'static str {
        match self {
            Kind::Derive => "Give a derivation.",
            Kind::Prove => "Give a proof, as a term or as a derivation.",
            Kind::Type => "Give the most general type, or answer none.",
            Kind::Normalize => "Give the eta-long normal form.",
        }
    }
}

/// A number of points, to a hundredth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points(u32);

impl Points {
    pub(super) const ONE: Points = Points(100);
    const MOST: u32 = 1000;

    /// For JSON.
    pub fn value(self) -> f64 {
        f64::from(self.0) / 100.0
    }

    /// Such as `1 point` or `2.5 points`.
    pub fn in_words(self) -> String {
        format!("{self} point{}", if self == Points::ONE { "" } else { "s" })
    }

    /// Half of these points times `part / whole`, rounded down. No answer that is not right gets more.
    pub(super) fn partial(self, part: usize, whole: usize) -> Points {
        let share = u64::from(self.0) * part as u64 / (2 * whole.max(part).max(1) as u64);
        Points(u32::try_from(share).expect("a share is less than the whole"))
    }

    fn parse(text: &str) -> Option<Points> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let whole = whole.parse::<u32>().ok().filter(|_| fraction.len() <= 2)?;
        format!("{whole}{fraction:0<2}").parse().ok().filter(|&hundredths| hundredths <= Points::MOST * 100).map(Points)
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Points>>(points: I) -> Points {
        Points(points.fold(0, |sum, points| sum.saturating_add(points.0)))
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

/// One problem of a sheet.
#[derive(Debug)]
pub struct Problem {
    pub(super) number: usize,
    pub(super) kind: Kind,
    pub(super) points: Points,
    pub(super) title: String,
    pub(super) prompt: String,
    pub(super) question: Source,
    pub(super) judgment: String,
    pub(super) answer: String,
    /// The number of steps in the key's derivation, once partial credit has needed it.
    pub(super) key_steps: OnceLock<Option<usize>>,
}

impl Problem {
    /// The number in its heading.
    pub fn number(&self) -> usize {
        self.number
    }

    /// What it asks for.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// What a right answer earns.
    pub fn points(&self) -> Points {
        self.points
    }

    /// The rest of its heading, which may be empty.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The lecturer's own words, which may be none. [`Kind::task`] says what to do.
    pub fn prompt(&self) -> &str {
        &self.prompt
    }

    /// The formula or the term, as the sheet has it.
    pub fn question(&self) -> &str {
        self.question.text()
    }

    /// The question with no need of the sheet's declarations: a whole judgment, or a goal `context |-0 ? : A`.
    /// For [`Kind::Type`] it is empty, since it would be the answer.
    pub fn judgment(&self) -> &str {
        &self.judgment
    }

    /// What the sheet has in the answer's place: `?`, an outline with holes, or in a key the answer.
    pub fn answer(&self) -> &str {
        &self.answer
    }

    /// Such as `Problem 3 (2 points): Peirce's law`.
    pub fn heading(&self) -> String {
        let colon = if self.title.is_empty() { "" } else { ": " };
        format!("Problem {} ({}){colon}{}", self.number, self.points.in_words(), self.title)
    }

    /// Whether the term is left to the student.
    pub(super) fn is_goal(&self) -> bool {
        self.judgment.contains('?')
    }

    /// One point, no words and no answer.
    pub(super) fn new(number: usize, kind: Kind, question: Source) -> Problem {
        let [title, prompt, judgment] = Default::default();
        let (points, answer, key_steps) = (Points::ONE, "?".to_string(), OnceLock::new());
        Problem { number, kind, points, title, prompt, question, judgment, answer, key_steps }
    }

    /// Reads all but the question's own text. That is the labelled line, with the indented ones after it.
    pub(super) fn parse(block: &Block<'_>) -> Result<Problem, tdpe_syntax::Error> {
        let (before, answer) = block.parts();
        let mut questions = before.iter().enumerate().filter_map(|(place, &line)| Some((place, question(line)?)));
        let Some((place, (kind, first))) = questions.next() else {
            return Err(block.heading.error("this problem needs a line `Derive:`, `Prove:`, `Type:` or `Normalize:`"));
        };
        if let Some((_, (_, second))) = questions.next() {
            return Err(second.error("a problem has one question; start the next with a heading such as `Problem 2`"));
        }
        let is_continued = |line: &&Line<'_>| line.text.starts_with(char::is_whitespace);
        let end = place + 1 + before[place + 1..].iter().take_while(is_continued).count();
        let question = lines::source(&[&[first], &before[place + 1..end]].concat());
        if question.text().is_empty() {
            return Err(before[place].error("the question is missing: write it here, or indent it below"));
        }
        let mut problem = Problem::new(block.number, kind, question);
        let mut title = block.rest;
        if let Some(bracket) = title.strip_prefix('(') {
            let read = bracket.split_once(')').and_then(|(inside, rest)| {
                let number = inside.trim_end_matches(|c: char| c.is_alphabetic() || c == ' ');
                Some((Points::parse(number.trim())?, rest))
            });
            let message = format!("expected points, as in `(2.5 points)`, and at most {}", Points::MOST);
            (problem.points, title) = read.ok_or_else(|| block.heading.error(&message))?;
        }
        problem.title = title.trim_start_matches(|c| c == ' ' || c == '*' || AFTER_NUMBER.contains(&c)).to_string();
        problem.prompt = prose(before[..place].iter().chain(&before[end..]).copied());
        problem.answer = answer.map_or(problem.answer, |lines| lines::source(&lines).text().to_string());
        Ok(problem)
    }
}

/// The kind and the text of a question, if this line starts one.
pub(super) fn question(line: Line<'_>) -> Option<(Kind, Line<'_>)> {
    line.label().and_then(|(word, rest)| Some((Kind::named(&word)?, rest)))
}

/// Lines of words, without those that are comments.
pub(super) fn prose<'t>(lines: impl Iterator<Item = Line<'t>>) -> String {
    let texts = lines.map(|line| line.text.trim_end()).filter(|text| !text.trim_start().starts_with("--"));
    Vec::from_iter(texts).join("\n").trim().to_string()
}
