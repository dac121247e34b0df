//! Showing where two canonical forms part.

use tdpe_checker::Judged;
use tdpe_limits::Limit;
use tdpe_spec::meaning::Difference;
use tdpe_syntax::Printer;

use crate::error::unless_limited;
use crate::{Error, Job};

/// A canonical form longer than this is not shown, and the verdict stands without it.
const LONGEST_FORM: u64 = 16 << 20;
/// The characters shown on each side of the place where the forms part.
const MARGIN: usize = 50;

impl<'s> Job<'_, 's> {
    /// The canonical forms as text, or `None` if they are too long to show.
    pub fn parting(&self, difference: &Difference<'s>, printer: Printer<'s>) -> Result<Option<Parting>, Error> {
        let budget = self.allowance(Limit::Output, LONGEST_FORM);
        let print = |form: Judged<'s>| printer.term(form.term(), self.statement.names(), &budget);
        let [left, right] = difference.forms();
        unless_limited(print(left).and_then(|left| Ok(Parting::new([left, print(right)?]))))
    }
}

/// Two canonical forms as text, and where they part.
#[derive(Clone, Debug)]
pub struct Parting {
    forms: [String; 2],
    /// The byte at which the first word that differs starts.
    start: usize,
}

impl Parting {
    /// Canonical forms name their variables by position alone, so their texts agree for as long as they do.
    fn new(forms: [String; 2]) -> Parting {
        let pairs = forms[0].chars().zip(forms[1].chars());
        let shared: usize = pairs.take_while(|(left, right)| left == right).map(|(c, _)| c.len_utf8()).sum();
        let start = forms[0][..shared].trim_end_matches(|c: char| c.is_ascii_alphanumeric()).len();
        Parting { forms, start }
    }

    /// The whole of each form.
    pub fn forms(&self) -> &[String; 2] {
        &self.forms
    }

    /// The number of characters before the place.
    pub fn offset(&self) -> usize {
        self.forms[0][..self.start].chars().count()
    }

    /// Each form around the place, and a line that points at it.
    pub fn excerpts(&self) -> [String; 3] {
        let margin = " ".repeat(self.excerpt(&self.forms[0][..self.start]).chars().count());
        [self.excerpt(&self.forms[0]), self.excerpt(&self.forms[1]), margin + "^"]
    }

    fn excerpt(&self, text: &str) -> String {
        let (before, after) = text.split_at(self.start);
        let start = before.char_indices().rev().nth(MARGIN).map_or(0, |(start, _)| start);
        let end = after.char_indices().nth(MARGIN).map_or(text.len(), |(length, _)| self.start + length);
        let dots = |is_cut: bool| if is_cut { "..." } else { "" };
        format!("{}{}{}", dots(start > 0), &text[start..end], dots(end < text.len()))
    }
}
