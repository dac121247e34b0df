//! The reader of certificates. `docs/certificates.md` describes the format.
//!
//! [`split`] checks the frame of a whole file, and [`Block::read`] puts one statement through the kernel. That shows
//! the output to be a normal form of the input's judgment. `tdpe-spec` goes on to show that it is this input's.
//!
//! Blank lines and spaces at the end of a line mean nothing. A file in UTF-16 goes through [`decode`] first.

mod error;
mod lines;
mod records;

pub use error::{Error, Problem};
use lines::Lines;
pub use lines::decode;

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
    let text = str::from_utf8(bytes).map_err(|error| lines::not_text(&bytes[..error.valid_up_to()]))?;
    let mut lines = Lines::new(text.strip_prefix('\u{feff}').unwrap_or(text), 1);
    let (mut last_line, header) = lines.next().ok_or(Problem::Empty.at(1))?;
    let allows_data = match header {
        HEADER => false,
        HEADER_WITH_DATA if wants_data => true,
        other if other.starts_with("tdpe-certificate ") => return Err(Problem::UnknownVersion.at(last_line)),
        _ => return Err(Problem::NotACertificate.at(last_line)),
    };

    let mut blocks: Vec<Block<'_>> = Vec::new();
    loop {
        let rest = lines.rest;
        let Some((line, content)) = lines.next() else { return Err(Problem::Truncated.at(last_line)) };
        last_line = line;
        let mut fields = content.split(' ');
        let (keyword, count) = (fields.next(), blocks.len());
        if !matches!(keyword, Some("statement" | "end")) {
            if count == 0 {
                return Err(Problem::Expected("`statement 1 STRATEGY`").at(line));
            }
            continue;
        }
        // A block runs to the end of the file until it is cut short here.
        if let Some(open) = blocks.last_mut() {
            open.text = &open.text[..open.text.len() - rest.len()];
        }
        let is_whole = rest.contains('\n');
        if keyword == Some("statement") {
            // Without this, a file of bare headings would take several times its size in blocks.
            if is_whole && fields.next() != Some(&(count + 1).to_string()) {
                return Err(Problem::OutOfSequence(count + 1).at(line));
            }
            blocks.push(Block { number: count + 1, line, text: rest, allows_data });
            continue;
        }
        // The last newline may be missing, since the count shows whether any digit is.
        let end = format!("end {count}");
        return if content != end {
            Err(if !is_whole && end.starts_with(content) { Problem::Truncated } else { Problem::WrongCount(count) }
                .at(line))
        } else if let Some((next, _)) = lines.next() {
            Err(Problem::TrailingText.at(next))
        } else if count == 0 {
            Err(Problem::Empty.at(line))
        } else {
            Ok(blocks)
        };
    }
}
