//! Terms to normalise. Their free variables are of first order, so the normal form is what plain reduction gives.

use super::random::Random;

const VALUES: [&str; 4] = ["y", "z", "u", "v"];
const FUNCTIONS: [&str; 3] = ["h", "i", "j"];
const CONTEXT: &str = "f : a -> a, g : a -> a -> a, x : a |- ";

struct Writer<'r> {
    random: &'r mut Random,
    has_numbers: bool,
    /// The variables in scope: values, and then functions.
    scope: [Vec<&'static str>; 2],
    /// How many more shifts it may have.
    shifts: usize,
    /// Whether some variable was bound in vain.
    is_wasteful: bool,
}

/// A term of about `size` operations, unless the one that was tried is dull.
pub(super) fn program(random: &mut Random, size: usize, has_numbers: bool) -> Option<String> {
    let shifts = if has_numbers { random.below(2 + size / 6) } else { 0 };
    let mut writer = Writer { random, has_numbers, scope: Default::default(), shifts, is_wasteful: false };
    let term = writer.term(size);
    let is_lively = !writer.is_wasteful && writer.shifts == 0 && (shifts > 0 || term.contains('\\'));
    is_lively.then(|| match (has_numbers, shifts) {
        (false, _) => format!("{CONTEXT}{term}"),
        (true, 0) => term,
        (true, _) => format!("<{term}>"),
    })
}

impl Writer<'_> {
    /// This recurses no deeper than `size`, which is a dozen or so.
    fn term(&mut self, size: usize) -> String {
        if size == 0 {
            return match self.random.pick(&self.scope[0]) {
                Some(variable) if self.random.below(4) > 0 => variable.to_string(),
                _ if self.has_numbers => (1 + self.random.below(5)).to_string(),
                _ => "x".to_string(),
            };
        }
        let left = self.random.below(size);
        let right = size - 1 - left;
        let [value, function] = [&VALUES[..], &FUNCTIONS]
            .map(|names| names.iter().copied().find(|name| !self.scope.iter().any(|scope| scope.contains(name))));
        match (self.random.below(9), value, function, self.random.pick(&self.scope[1])) {
            (0..=3, _, _, Some(function)) => format!("({function} {})", self.term(size - 1)),
            (0 | 4, Some(value), ..) => format!("((\\{value}. {}) {})", self.under(0, value, left), self.term(right)),
            (1 | 5, Some(value), Some(function), _) => {
                format!(
                    "((\\{function}. {}) (\\{value}. {}))",
                    self.under(1, function, left),
                    self.under(0, value, right)
                )
            }
            (2 | 6, ..) if self.shifts > 0 && !self.scope[1].contains(&"k") => {
                self.shifts -= 1;
                format!("({} + (shift k. {}))", self.term(0), self.under(1, "k", size - 1))
            }
            (choice, ..) => match (self.has_numbers, choice % 2) {
                (true, odd) => format!("({} {} {})", self.term(left), ["+", "*"][odd], self.term(right)),
                (false, 0) => format!("(f {})", self.term(size - 1)),
                (false, _) => format!("(g {} {})", self.term(left), self.term(right)),
            },
        }
    }

    /// A term with one more variable in scope. To drop a continuation is no waste.
    fn under(&mut self, sort: usize, name: &'static str, size: usize) -> String {
        self.scope[sort].push(name);
        let body = self.term(size);
        self.scope[sort].pop();
        self.is_wasteful |= name != "k" && (body == name || !body.split([' ', '(', ')']).any(|word| word == name));
        body
    }
}
