//! A term for a goal to follow: the one that was set, or the proof behind a hint.

use tdpe_checker::Typed;
use tdpe_core::{AnyRule, Rule};

use super::{Choice, Move};

#[derive(Clone)]
pub(super) struct Plan<'s> {
    /// Its last rule is never `wkn`, since a student may weaken elsewhere than the term does.
    term: Typed<'s>,
    /// For each hypothesis of the goal, oldest first, its place in the term's context, if it has one.
    places: Vec<Option<usize>>,
}

impl<'s> Plan<'s> {
    pub(super) fn new(term: Typed<'s>) -> Self {
        Plan::within(term, (0..term.context().len()).map(Some))
    }

    fn within(term: Typed<'s>, places: impl Iterator<Item = Option<usize>>) -> Self {
        let term = term.unweakened();
        Plan { term, places: places.map(|place| place.filter(|&place| place < term.context().len())).collect() }
    }

    pub(super) fn term(&self) -> Typed<'s> {
        self.term
    }

    /// Names for the term's hypotheses, given the goal's. The term does not use those that the goal has dropped.
    pub(super) fn names(&self, goal: &[&'s str]) -> Vec<&'s str> {
        (0..self.term.context().len()).map(|place| self.find(place).map_or("_", |found| goal[found])).collect()
    }

    fn find(&self, place: usize) -> Option<usize> {
        self.places.iter().position(|&known| known == Some(place))
    }

    /// The move that the term's last rule calls for, with any variable named as the textbook would.
    pub(super) fn last(&self) -> Move<'s> {
        let (rule, premise) = (self.term.any_rule(), |position| self.term.premises().nth(position));
        let side = |position| premise(position).map(|premise| Choice::Formula(premise.formula()));
        let choice = match rule {
            AnyRule::Paper(Rule::Hyp) => self.find(self.term.context().len() - 1).map(Choice::Hypothesis),
            AnyRule::Paper(Rule::App) => side(1),
            AnyRule::Paper(Rule::Case) | AnyRule::Fst | AnyRule::Snd => side(0),
            _ => self.term.numeral().map(Choice::Number),
        };
        Move { rule, choice }
    }

    pub(super) fn next(&self, is_textbook: bool) -> Move<'s> {
        match self.last() {
            Move { choice: Some(Choice::Hypothesis(place)), .. } if !is_textbook => {
                Move::by(if place + 1 == self.places.len() { Rule::Hyp } else { Rule::Wkn })
            }
            chosen => chosen,
        }
    }

    /// The plans for the premises of `chosen`, or why it leaves the term.
    pub(super) fn after(&self, chosen: Move<'s>) -> Result<Vec<Plan<'s>>, String> {
        let (places, last) = (self.places.iter().copied(), self.last());
        if chosen.rule == Rule::Wkn {
            if self.places.last().copied().flatten().is_some_and(|place| self.uses(place)) {
                return Err("wkn would drop a variable that the term uses".into());
            }
            return Ok(vec![Plan::within(self.term, places.take(self.places.len().saturating_sub(1)))]);
        }
        if chosen.rule != last.rule {
            return Err(format!("{} fits the type, but not the term", chosen.rule));
        }
        let newest = (chosen.rule == Rule::Hyp).then(|| Choice::Hypothesis(self.places.len() - 1));
        if chosen.choice.or(newest) != last.choice {
            return Err(format!("{} fits the type, but the term needs another choice for it", chosen.rule));
        }
        let plan = |(position, premise)| {
            let bound = last.rule.binds(position).then_some(Some(self.term.context().len()));
            Plan::within(premise, places.clone().chain(bound))
        };
        Ok(self.term.premises().enumerate().map(plan).collect())
    }

    /// Under a `wkn` that drops the hypothesis at `place`, a binder may reuse that place.
    fn uses(&self, place: usize) -> bool {
        let (mut pending, mut seen) = (vec![self.term], std::collections::HashSet::new());
        while let Some(node) = pending.pop() {
            if node.any_rule() == Rule::Hyp && node.context().len() == place + 1 {
                return true;
            }
            pending.extend(node.premises().filter(|&premise| premise.context().len() > place && seen.insert(premise)));
        }
        false
    }
}
