//! Random terms of the kind that people write: no redex, and nothing bound in vain. Most of them do not type.

use tdpe_core::Rule;

use super::random::Random;

/// The most variables in scope, which keeps lines short.
const MOST_VARIABLES: usize = 4;

pub(super) struct Grower<'a> {
    random: &'a mut Random,
    rules: &'a [Rule],
    /// For each variable in scope, oldest first, how often it has been used.
    uses: Vec<usize>,
    /// How many variables were never used, or used so often that the problem is a chore.
    blemishes: usize,
}

#[derive(Clone, Copy)]
struct Place {
    /// The rule that the term is a premise of.
    parent: Rule,
    may_shift: bool,
}

impl<'a> Grower<'a> {
    /// A closed term in de Bruijn notation that has about `size` of `rules`, and its number of blemishes.
    /// `may_shift` lets it need annotation 1.
    pub(super) fn grow(
        random: &'a mut Random,
        rules: &'a [Rule],
        size: usize,
        may_shift: bool,
    ) -> Option<(String, usize)> {
        let parameters = (random.below(3) + usize::from(!may_shift)).min(size - 1);
        let mut grower = Grower { random, rules, uses: vec![0; parameters], blemishes: 0 };
        let body = grower.term(size - parameters, Place { parent: Rule::Lam, may_shift })?;
        (0..parameters).for_each(|_| grower.unbind());
        Some((format!("{}{body}{}", "lam(".repeat(parameters), ")".repeat(parameters)), grower.blemishes))
    }

    /// This recurses no deeper than `size`, which is a few dozen at most.
    fn term(&mut self, size: usize, place: Place) -> Option<String> {
        let has_room = self.uses.len() < MOST_VARIABLES;
        let fits = |rule: &Rule| match rule {
            Rule::Hyp | Rule::Wkn => false,
            Rule::App => size >= 3,
            Rule::Case => size >= 4 && has_room,
            Rule::Lam => size >= 2 && has_room && place.parent != Rule::Reset,
            Rule::Inl | Rule::Inr => size >= 2,
            Rule::Reset => size >= 4 && !place.may_shift,
            Rule::Shift => size >= 4 && has_room && place.may_shift && place.parent != Rule::Shift,
        };
        let rules: Vec<Rule> = self.rules.iter().copied().filter(fits).collect();
        let Some(rule) = self.random.pick(&rules) else { return self.variable() };
        let inner = Place { parent: rule, may_shift: place.may_shift || rule == Rule::Reset };
        Some(match rule {
            Rule::App => self.application(size, inner)?,
            Rule::Case => {
                let is_call = size >= 8 && self.random.below(4) == 0;
                let subject = if is_call { self.application(3, inner)? } else { self.variable()? };
                let rest = size - if is_call { 4 } else { 2 };
                let left = 1 + self.random.below(rest - 1);
                format!("case({subject},{},{})", self.body(left, inner)?, self.body(rest - left, inner)?)
            }
            Rule::Lam | Rule::Shift => format!("{rule}({})", self.body(size - 1, inner)?),
            _ => format!("{rule}({})", self.term(size - 1, inner)?),
        })
    }

    /// A variable with one argument or two.
    fn application(&mut self, size: usize, place: Place) -> Option<String> {
        let function = self.variable()?;
        if size < 5 || self.random.below(3) > 0 {
            return Some(format!("app({function},{})", self.term(size - 2, place)?));
        }
        let first = 1 + self.random.below(size - 4);
        Some(format!("app(app({function},{}),{})", self.term(first, place)?, self.term(size - 3 - first, place)?))
    }

    fn body(&mut self, size: usize, place: Place) -> Option<String> {
        self.uses.push(0);
        let body = self.term(size, place);
        self.unbind();
        body
    }

    fn unbind(&mut self) {
        self.blemishes += usize::from(!matches!(self.uses.pop(), Some(1 | 2)));
    }

    fn variable(&mut self) -> Option<String> {
        let is_fresh_wanted = self.uses.contains(&0) && self.random.below(4) > 0;
        let levels: Vec<usize> =
            (0..self.uses.len()).filter(|&level| !(is_fresh_wanted && self.uses[level] > 0)).collect();
        let level = self.random.pick(&levels)?;
        self.uses[level] += 1;
        let newer = self.uses.len() - 1 - level;
        Some(format!("{}hyp{}", "wkn(".repeat(newer), ")".repeat(newer)))
    }
}
