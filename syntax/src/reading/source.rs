//! Input text: decoding it, and finding places in it.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;

/// A named text, such as a file.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    first_line: usize,
}

impl Source {
    /// A source that errors call `name`. A byte-order mark is dropped, and every line ending becomes `\n`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        const ENDINGS: [&str; 5] = ["\r\n", "\r", "\u{85}", "\u{2028}", "\u{2029}"];
        let mut text = text.into();
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        for ending in ENDINGS {
            if text.contains(ending) {
                text = text.replace(ending, "\n");
            }
        }
        Source { name: name.into(), text, first_line: 1 }
    }

    /// For a part of a file: errors give its first line this number.
    #[doc(hidden)]
    #[must_use]
    pub fn starting_at(self, first_line: usize) -> Self {
        Source { first_line, ..self }
    }

    /// The number that messages give its first line.
    #[doc(hidden)]
    pub fn first_line(&self) -> usize {
        self.first_line
    }

    /// Another text with this one's name and first line.
    #[doc(hidden)]
    #[must_use]
    pub fn with_text(&self, text: &str) -> Self {
        Source::new(&self.name, text).starting_at(self.first_line)
    }

    /// Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Fails if the bytes are not text.
    pub fn decode(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Result<Self, Error> {
        let (name, bytes) = (name.into(), bytes.as_ref());
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
        let text = if encoding == UTF_8 {
            Some(decode_bytewise(&bytes[mark..]))
        } else {
            encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(Cow::into_owned)
        };
        match text {
            Some(text) if !text.contains('\0') => Ok(Source::new(name, text)),
            _ => Err(Error::new(format!("{name} is not text in UTF-8, UTF-16 or Windows-1252"))
                .help("if it is not a binary file, save it as UTF-8")),
        }
    }

    /// What errors call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// Source text is mostly ASCII, so in UTF-16 many of the high bytes are zero and few of the low ones.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |first: usize| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let is_high = |first: usize| 10 * zeros(first) > sample.len() && zeros(first) > 2 * zeros(1 - first);
    match (is_high(0), is_high(1)) {
        (true, _) => UTF_16BE,
        (_, true) => UTF_16LE,
        _ => UTF_8,
    }
}

/// Each line is judged alone, so that one line pasted from a Windows-1252 file does not garble every `λ`.
fn decode_bytewise(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    let lines = bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
    lines
        .map(|line| str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from))
        .collect()
}

/// A run of bytes in [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) fn new(range: Range<usize>) -> Span {
        Span { start: narrow(range.start), end: narrow(range.end) }
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// An offset, or a count of things that are each made from some text.
pub(crate) fn narrow(number: usize) -> u32 {
    u32::try_from(number).expect("the sources are short enough to be counted in 32 bits")
}

/// The sources of one document, end to end, so that a span needs no file number.
#[derive(Debug, Default)]
pub(crate) struct Sources {
    text: String,
    line_starts: Vec<u32>,
    /// Each source's name, its first entry in `line_starts`, and the number of that line.
    names: Vec<(String, usize, usize)>,
}

/// One line of a source.
pub(crate) struct Line<'a> {
    pub(crate) source: &'a str,
    /// From 1.
    pub(crate) number: usize,
    pub(crate) start: usize,
    pub(crate) text: &'a str,
}

impl Sources {
    /// One byte can give two nodes, and nodes are counted in 32 bits.
    const MOST_BYTES: usize = (2 << 30) - 2;

    /// Adds a source, and gives its span.
    pub(crate) fn push(&mut self, source: Source) -> Result<Span, Error> {
        let start = self.text.len();
        if start + source.text.len() > Self::MOST_BYTES {
            return Err(Error::new(format!("{} is too long: 2 GiB is the most that can be read", source.name)));
        }
        self.names.push((source.name, self.line_starts.len(), source.first_line));
        self.line_starts.push(narrow(start));
        self.line_starts.extend(source.text.match_indices('\n').map(|(offset, _)| narrow(start + offset + 1)));
        if start == 0 {
            self.text = source.text;
        } else {
            self.text.push_str(&source.text);
        }
        let span = Span::new(start..self.text.len());
        self.text.push('\n');
        Ok(span)
    }

    pub(crate) fn text(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The bytes of its own source that `span` covers.
    pub(crate) fn offsets(&self, span: Span) -> Range<usize> {
        let start = |&(_, first, _): &(String, usize, usize)| self.line_starts[first];
        let base = start(&self.names[self.names.partition_point(|source| start(source) <= span.start) - 1]);
        (span.start - base) as usize..(span.end - base) as usize
    }

    /// The line on which `span` starts.
    pub(crate) fn line(&self, span: Span) -> Line<'_> {
        let line = self.line_starts.partition_point(|&start| start <= span.start) - 1;
        let (source, first, number) = &self.names[self.names.partition_point(|&(_, first, _)| first <= line) - 1];
        let start = self.line_starts[line] as usize;
        let next = self.line_starts.get(line + 1).map_or(self.text.len(), |&next| next as usize);
        Line { source, number: line - first + number, start, text: &self.text[start..next - 1] }
    }
}
