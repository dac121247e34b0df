//! The lines that give a sheet or a file of answers its shape: headings and labels.

use tdpe_syntax::{Error, Source};

/// What may part a heading's number from the text after it.
pub(super) const AFTER_NUMBER: [char; 3] = ['.', ':', ')'];

/// A line, and where it is.
#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    pub(super) file: &'t str,
    pub(super) number: usize,
    pub(super) text: &'t str,
}

/// The lines under one heading.
pub(super) struct Block<'t> {
    pub(super) heading: Line<'t>,
    pub(super) number: usize,
    /// What the heading has after its number.
    pub(super) rest: &'t str,
    pub(super) lines: Vec<Line<'t>>,
}

pub(super) fn lines(source: &Source) -> impl Iterator<Item = Line<'_>> {
    (1..).zip(source.text().lines()).map(|(number, text)| Line { file: source.name(), number, text })
}

/// The lines before the first heading, and the blocks.
pub(super) fn split<'t>(lines: impl Iterator<Item = Line<'t>>) -> (Vec<Line<'t>>, Vec<Block<'t>>) {
    let (mut preamble, mut blocks) = (Vec::new(), Vec::<Block<'_>>::new());
    for line in lines {
        match line.heading() {
            Some((number, rest)) => blocks.push(Block { heading: line, number, rest, lines: Vec::new() }),
            None => blocks.last_mut().map_or(&mut preamble, |block| &mut block.lines).push(line),
        }
    }
    (preamble, blocks)
}

/// Consecutive lines as a source, without the blank ones at either end.
pub(super) fn source(lines: &[Line<'_>]) -> Source {
    let lines = &lines[lines.iter().take_while(|line| line.text.trim().is_empty()).count()..];
    let text = Vec::from_iter(lines.iter().map(|line| line.text)).join("\n");
    let (file, number) = lines.first().map_or(("", 1), |first| (first.file, first.number));
    Source::new(file, text.trim_end()).starting_at(number)
}

/// A line without its comment.
pub(super) fn content(line: &str) -> &str {
    line.split("--").next().unwrap_or_default().trim_end()
}

/// Whether `text` has a `|-` outside its comments, in any of its spellings.
pub(super) fn has_turnstile(text: &str) -> bool {
    text.lines().map(content).any(|line| turnstile(line).is_some())
}

/// The offset of the first turnstile.
pub(super) fn turnstile(text: &str) -> Option<usize> {
    ["|-", "|–", "|—", "|−", "⊢"].iter().filter_map(|sign| text.find(sign)).min()
}

/// The names and numbers in `text`.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}

/// Whether `word` is one of the words of `list`, in either case.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|own| own.eq_ignore_ascii_case(word))
}

pub(super) fn is_in_word(c: char) -> bool {
    c != 'λ' && c.is_alphanumeric() || "_'′".contains(c)
}

impl<'t> Line<'t> {
    pub(super) fn is_blank(self) -> bool {
        content(self.text).is_empty()
    }

    pub(super) fn with(self, text: &'t str) -> Self {
        Line { text, ..self }
    }

    pub(super) fn error(self, message: &str) -> Error {
        Error::about(source(&[self]), message)
    }

    /// The first word in lower case and the rest, if a colon is between them.
    pub(super) fn label(self) -> Option<(String, Line<'t>)> {
        let (word, rest) = self.text.split_once(':')?;
        let word = word.trim_start();
        word.chars().all(|c| c.is_ascii_alphabetic()).then(|| (word.to_ascii_lowercase(), self.with(rest.trim_start())))
    }

    pub(super) fn has_turnstile(self) -> bool {
        has_turnstile(self.text)
    }

    pub(super) fn declares(self) -> bool {
        matches!(self.text.split_whitespace().next(), Some("type" | "def")) && self.text.contains('=')
    }

    /// `Problem 3`, perhaps in Markdown's dress or as a whole comment, and what follows it.
    fn heading(self) -> Option<(usize, &'t str)> {
        let is_dress = |c: char| c.is_whitespace() || "#*_=".contains(c);
        let comment = self.text.trim_start().strip_prefix("--");
        let (word, rest) =
            comment.unwrap_or(content(self.text)).trim_matches(is_dress).split_once(char::is_whitespace)?;
        let rest = rest.trim_start();
        let (number, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        let rest = rest.trim_start_matches(is_dress);
        let is_heading = is_among(word, "problem exercise question")
            && (rest.is_empty() || comment.is_none() && (rest.starts_with('(') || rest.starts_with(AFTER_NUMBER)));
        number.parse().ok().filter(|_| is_heading).map(|number| (number, rest))
    }
}

impl<'t> Block<'t> {
    /// The lines before the label `Answer:`, and those from just after it, if it is there.
    pub(super) fn parts(&self) -> (&[Line<'t>], Option<Vec<Line<'t>>>) {
        let mut labels = self.lines.iter().enumerate().filter_map(|(place, line)| Some((place, line.label()?)));
        match labels.find(|(_, (word, _))| word == "answer") {
            Some((place, (_, first))) => (&self.lines[..place], Some([&[first], &self.lines[place + 1..]].concat())),
            None => (&self.lines, None),
        }
    }
}
