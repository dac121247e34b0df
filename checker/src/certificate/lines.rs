//! From the bytes of a file to its lines, whatever an editor or a mail program has done to it.

use super::{Error, Problem};

const SPACES: [char; 3] = [' ', '\t', '\r'];

/// Turns UTF-16, with or without a byte-order mark, into UTF-8. Any other file is left as it is.
pub fn decode(bytes: &mut Vec<u8>) -> Result<(), Error> {
    // A certificate starts with an ASCII character, half of which is zero in UTF-16.
    let unit = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
        _ => return Ok(()),
    };
    let ((pairs, odd), mut text) = (bytes.as_chunks(), String::new());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| not_text(text.as_bytes()))?);
    }
    if !odd.is_empty() {
        return Err(not_text(text.as_bytes()));
    }
    text.shrink_to_fit();
    *bytes = text.into_bytes();
    Ok(())
}

/// The error for a file that stops being text after the UTF-8 in `before`.
pub(super) fn not_text(before: &[u8]) -> Error {
    Problem::NotText.at(before.split(|&byte| byte == b'\n').count())
}

/// The lines that are not blank, each with its number and without the spaces at its end.
pub(super) struct Lines<'t> {
    /// The text from the next such line on.
    pub(super) rest: &'t str,
    /// The number of that line.
    pub(super) number: usize,
}

impl<'t> Lines<'t> {
    pub(super) fn new(mut rest: &'t str, mut number: usize) -> Self {
        while let Some(after) = rest.trim_start_matches(SPACES).strip_prefix('\n') {
            (rest, number) = (after, number + 1);
        }
        let rest = if rest.trim_start_matches(SPACES).is_empty() { "" } else { rest };
        Lines { rest, number }
    }
}

impl<'t> Iterator for Lines<'t> {
    type Item = (usize, &'t str);

    fn next(&mut self) -> Option<Self::Item> {
        let (number, line) = (self.number, self.rest.split_inclusive('\n').next()?);
        *self = Lines::new(&self.rest[line.len()..], number + 1);
        Some((number, line.trim_end_matches('\n').trim_end_matches(SPACES)))
    }
}
