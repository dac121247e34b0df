//! The reader of certificates. `docs/certificates.md` describes the format.
//!
//! [`split`] checks the frame of a whole file, and [`Block::read`] puts one statement through the kernel. That shows
//! the output to be a normal form of the input's judgment. `tdpe-spec` goes on to show that it is this input's.

mod error;
mod records;

pub use error::{Error, Problem};

/// The first line of a certificate for the paper's calculus.
pub const HEADER: &str = "tdpe-certificate 1";
/// The first line of a certificate that also has pairs, unit, falsity or numbers.
pub const HEADER_WITH_DATA: &str = "tdpe-certificate 2";

/// The text of one statement. It cites nothing outside itself, so it can be read in its own store, on any thread.
#[derive(Clone, Copy, Debug)]
pub struct Block<'t> {
    number: usize,
    line: usize,
    text: &'t str,
    allows_data: bool,
}

impl Block<'_> {
    /// Its place among the statements, counted from 1.
    pub fn number(self) -> usize {
        self.number
    }

    /// The line of the file on which it starts, counted from 1.
    pub fn line(self) -> usize {
        self.line
    }
}

/// As [`split_any`], but for version 1 alone, so that every block holds only the paper's rules.
pub fn split(bytes: &[u8]) -> Result<Vec<Block<'_>>, Error> {
    frame(bytes, false)
}

/// The blocks of a certificate, if it has a known version, one or more statements numbered in order, and an end with
/// nothing after it.
pub fn split_any(bytes: &[u8]) -> Result<Vec<Block<'_>>, Error> {
    frame(bytes, true)
}

fn frame(bytes: &[u8], wants_data: bool) -> Result<Vec<Block<'_>>, Error> {
    let text = str::from_utf8(bytes).map_err(|error| {
        let line = 1 + bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
        Problem::NotText.at(line)
    })?;
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let allows_data = match text.lines().next() {
        None => return Err(Problem::Empty.at(1)),
        Some(HEADER) => false,
        Some(HEADER_WITH_DATA) if wants_data => true,
        Some(other) if other.starts_with("tdpe-certificate ") => return Err(Problem::UnknownVersion.at(1)),
        Some(_) => return Err(Problem::NotACertificate.at(1)),
    };

    let mut blocks: Vec<Block<'_>> = Vec::new();
    let (mut rest, mut last_line) = (text, 1);
    for (line, content) in (1..).zip(text.split_inclusive('\n')) {
        let (starts, ends) = (content.starts_with("statement "), content.starts_with("end "));
        if starts || ends {
            // A block runs to the end of the file until it is cut short here.
            if let Some(open) = blocks.last_mut() {
                open.text = &open.text[..open.text.len() - rest.len()];
            }
        } else if line == 2 {
            return Err(Problem::Expected("`statement 1 STRATEGY`").at(line));
        }
        if starts {
            // Without this, a file of bare headings would take several times its size in blocks.
            let number = blocks.len() + 1;
            if content.ends_with('\n') && content.trim_end().split(' ').nth(1) != Some(&number.to_string()) {
                return Err(Problem::OutOfSequence(number).at(line));
            }
            blocks.push(Block { number, line, text: rest, allows_data });
        }
        (rest, last_line) = (&rest[content.len()..], line);
        if ends && let Some(end) = content.strip_suffix('\n') {
            return if end.strip_suffix('\r').unwrap_or(end) != format!("end {}", blocks.len()) {
                Err(Problem::WrongCount(blocks.len()).at(line))
            } else if !rest.is_empty() {
                Err(Problem::TrailingText.at(line + 1))
            } else if blocks.is_empty() {
                Err(Problem::Empty.at(line))
            } else {
                Ok(blocks)
            };
        }
    }
    Err(Problem::Truncated.at(last_line))
}
