//! What a rule leaves open, and the choices that the context suggests.

use std::collections::HashSet;

use tdpe_core::{AnyRule, Connective, Formula, Judgment, Rule};
use tdpe_driver::Error;

use super::{Builder, Choice, Goal, Move};

const MOST_SUGGESTIONS: usize = 8;

/// What must be chosen before a rule can be applied.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Question<'s> {
    /// The question, in words.
    pub prompt: &'static str,
    /// Likely answers. For a variable they are the only ones.
    pub suggestions: Vec<Choice<'s>>,
}

impl<'s> Builder<'s, '_> {
    /// What to ask before `rule` is applied to an open goal, if anything. A rule that cannot apply is refused here.
    pub fn question(&self, number: usize, rule: AnyRule) -> Result<Option<Question<'s>>, Error> {
        let goal = self.open(number)?;
        let Some(question) = self.left_open(goal.judgment, rule).filter(|_| !self.has_term) else { return Ok(None) };
        if rule == Rule::Hyp {
            return Ok(Some(question).filter(|question| question.suggestions.len() > 1));
        }
        self.premises(goal.judgment, Move::by(rule)).map(|_| Some(question))
    }

    /// Fills in the choice where there is only one.
    pub(super) fn completed(&self, goal: &Goal<'s>, chosen: Move<'s>) -> Result<Move<'s>, Error> {
        let rejected = |message: &str| Err(Error::Rejected(message.into()));
        if self.is_textbook && chosen.rule == Rule::Wkn {
            return rejected("the textbook's rules have no weakening: a variable is found anywhere in the context");
        }
        let Some(Question { prompt, suggestions }) = self.left_open(goal.judgment, chosen.rule) else {
            return Ok(Move::by(chosen.rule));
        };
        let planned = goal.plan.as_ref().filter(|_| self.has_term).map(|plan| plan.last());
        let is_variable = chosen.rule == Rule::Hyp;
        let choice = match (chosen.choice, planned, &suggestions[..]) {
            (_, Some(planned), _) if planned.rule == chosen.rule => planned.choice,
            // The kernel or the plan will say why the rule does not fit.
            (_, Some(_), _) => suggestions.first().copied(),
            (None, _, []) if is_variable && !goal.judgment.context.is_empty() => {
                return rejected(&format!("no variable in the context has the type {}", goal.judgment.formula));
            }
            (None, _, [] | [_]) if is_variable => suggestions.first().copied(),
            (Some(choice), _, _) if is_variable && suggestions.contains(&choice) => Some(choice),
            (Some(choice @ Choice::Number(_)), ..) if chosen.rule == AnyRule::Numeral => Some(choice),
            (Some(choice @ Choice::Formula(_)), ..) if !is_variable && chosen.rule != AnyRule::Numeral => Some(choice),
            _ => return rejected(&format!("{} needs a choice. {prompt}", chosen.rule)),
        };
        Ok(Move { choice, ..chosen })
    }

    fn left_open(&self, goal: Judgment<'s>, rule: AnyRule) -> Option<Question<'s>> {
        let formulas = |pick: &dyn Fn(Formula<'s>) -> Option<Formula<'s>>| {
            let mut seen = HashSet::new();
            let picked = reachable(goal).into_iter().filter_map(pick).filter(|&formula| seen.insert(formula));
            picked.take(MOST_SUGGESTIONS).map(Choice::Formula).collect()
        };
        // The operands of `formula`, if it has this connective and the goal on that side.
        let giving = |formula: Formula<'s>, connective, side: usize| {
            formula.operands().filter(|operands| formula.connective() == connective && operands[side] == goal.formula)
        };
        let product = |side| formulas(&|formula| giving(formula, Connective::Product, side).map(|_| formula));
        let (prompt, suggestions) = match rule {
            AnyRule::Paper(Rule::Hyp) if self.is_textbook => {
                let places = (0..goal.context.len()).rev().zip(goal.context.formulas());
                let fitting = places.filter(|&(_, formula)| formula == goal.formula);
                ("Which variable?", fitting.map(|(place, _)| Choice::Hypothesis(place)).collect())
            }
            AnyRule::Paper(Rule::App) => (
                "What is the type of the argument?",
                formulas(&|formula| giving(formula, Connective::Arrow, 1).map(|[from, _]| from)),
            ),
            AnyRule::Paper(Rule::Case) => (
                "Which sum is taken apart?",
                formulas(&|formula| (formula.connective() == Connective::Sum).then_some(formula)),
            ),
            AnyRule::Fst => ("What is the type of the whole pair?", product(0)),
            AnyRule::Snd => ("What is the type of the whole pair?", product(1)),
            AnyRule::Numeral => ("Which number?", vec![Choice::Number(0), Choice::Number(1)]),
            _ => return None,
        };
        Some(Question { prompt, suggestions })
    }
}

/// The formulas that applications and projections can get from the hypotheses, those of the newest first.
fn reachable(goal: Judgment<'_>) -> Vec<Formula<'_>> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for hypothesis in goal.context.formulas() {
        let mut pending = vec![hypothesis];
        while let Some(formula) = pending.pop() {
            if seen.insert(formula) {
                found.push(formula);
                match (formula.connective(), formula.operands()) {
                    (Connective::Arrow, Some([_, to])) => pending.push(to),
                    (Connective::Product, Some([left, right])) => pending.extend([right, left]),
                    _ => {}
                }
            }
        }
    }
    found
}
