//! What the lines of one derivation state, in a store.
//!
//! Under the textbook's rules a context has no order, and need not show all that the kernel's has. So each is matched
//! with its conclusion's, and stands for the context that the paper's rule would have there.

use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_core::{Annotation, Answer, AnyRule, AnyShape, Context, Formula, Judgment, Rule, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::Document;
use crate::outline::line::Line;
use crate::outline::names::Rules;
use crate::outline::term::Term;
use crate::outline::written::Outline;
use crate::reading::source::narrow;
use crate::reading::tree::TypeId;
use crate::reading::word::Reading;

/// The parts of a judgment that are not holes.
pub(super) struct Stated<'s> {
    pub(super) context: Option<Context<'s>>,
    pub(super) annotation: Option<Annotation>,
    pub(super) term: Option<Term>,
    pub(super) formula: Option<Formula<'s>>,
}

impl<'s> Stated<'s> {
    pub(super) fn judgment(&self) -> Option<Judgment<'s>> {
        Some(Judgment { context: self.context?, annotation: self.annotation?, formula: self.formula? })
    }
}

pub(super) struct Step<'a, 's> {
    pub(super) line: &'a Line,
    pub(super) stated: Stated<'s>,
    /// For each hypothesis on its line, the number of older ones in the context that it states.
    pub(super) levels: Vec<u32>,
    /// Their places among the steps.
    pub(super) premises: Vec<usize>,
}

pub(super) struct Derivation<'a, 's> {
    /// The conclusion first, and each step before its premises.
    pub(super) steps: Vec<Step<'a, 's>>,
    /// The answer type of the first reset or shift that has one, and the place of that step.
    pub(super) answer: Option<(Answer, usize)>,
}

/// An outline, with its types in a store.
pub(super) struct Typeset<'a, 's> {
    pub(super) outline: &'a Outline,
    store: &'s Store<'s>,
    formulas: Vec<Formula<'s>>,
}

/// How the types that are written in `document` are read.
pub(super) fn reading(document: &Document) -> Reading {
    if document.options.data { Reading::Data(Answer::Bot) } else { Reading::Paper }
}

impl<'a, 's> Typeset<'a, 's> {
    pub(super) fn new(outline: &'a Outline, store: &'s Store<'s>, budget: &Budget) -> Result<Self, Exceeded> {
        // The parts of a type come before it, so one pass makes them all, however often a `type` is used.
        let (document, mut formulas) = (&outline.document, Vec::new());
        for (form, _) in &document.tree.types {
            budget.step()?;
            formulas.push(document.intern(form.map(|part| formulas[part.0 as usize]), reading(document), store));
        }
        Ok(Typeset { outline, store, formulas })
    }

    /// The derivation whose conclusion is on line `root`. If it `is_mirrored`, premises are listed last to first.
    /// A conclusion that inherits its annotation has the one that was `asked`.
    pub(super) fn derivation(
        &self,
        root: usize,
        is_mirrored: bool,
        asked: Annotation,
        budget: &Budget,
    ) -> Result<Derivation<'a, 's>, Exceeded> {
        let (mut steps, mut pending) = (Vec::<Step<'a, 's>>::new(), vec![(root, None::<usize>)]);
        while let Some((line, conclusion)) = pending.pop() {
            let (mut step, place) = (self.step(&self.outline.lines[line], budget)?, steps.len());
            if step.line.inherits {
                let inherited = conclusion.map_or(Some(asked), |conclusion| steps[conclusion].stated.annotation);
                step.stated.annotation = inherited.or(step.stated.annotation);
            }
            if let Some(conclusion) = conclusion {
                if self.outline.rules == Rules::Textbook {
                    let subject = steps[conclusion].premises.first().and_then(|&first| steps[first].stated.formula);
                    self.align(&mut step, &steps[conclusion], subject);
                }
                steps[conclusion].premises.push(place);
            }
            let first = pending.len();
            pending.extend(step.line.premises.iter().map(|&premise| (premise, Some(place))));
            if !is_mirrored {
                pending[first..].reverse();
            }
            steps.push(step);
        }
        let answer = (0..steps.len()).find_map(|place| Some((answer_of(&steps[place], &steps)?, place)));
        Ok(Derivation { steps, answer })
    }

    /// What `line` states on its own.
    pub(super) fn step(&self, line: &'a Line, budget: &Budget) -> Result<Step<'a, 's>, Exceeded> {
        let length = line.context.as_ref().map_or(0, Vec::len);
        budget.spend(1 + length as u64)?;
        let term = line.query.as_ref().map(|query| Term::new(&self.outline.document, query, budget)).transpose()?;
        let extend = |older, &(_, formula): &(_, TypeId)| self.store.extend(older, self.formula(formula));
        let context = line.context.as_ref().map(|entries| entries.iter().fold(self.store.empty(), extend));
        let annotation = line.annotation.or(term.as_ref().map(|term| term.least_annotation));
        let stated = Stated { context, annotation, term, formula: line.formula.map(|formula| self.formula(formula)) };
        Ok(Step { line, stated, levels: (0..narrow(length)).collect(), premises: Vec::new() })
    }

    fn formula(&self, formula: TypeId) -> Formula<'s> {
        self.formulas[formula.0 as usize]
    }

    /// Gives the next premise of `conclusion` the context that the paper's rule has there, if its own says the same.
    /// `subject` is the type of the first premise.
    fn align(&self, premise: &mut Step<'a, 's>, conclusion: &Step<'a, 's>, subject: Option<Formula<'s>>) -> Option<()> {
        let (rule, position) = (conclusion.line.rule?.rules[0], conclusion.premises.len());
        let bound = match (rule.paper(), conclusion.stated.formula?.any_shape()) {
            (Some(Rule::Wkn), _) => return None,
            _ if !rule.binds(position) => None,
            (Some(Rule::Case), _) => Some(subject?.operands()?[position - 1]),
            (Some(Rule::Shift), _) => Some(self.store.arrow(conclusion.stated.formula?, premise.stated.formula?)),
            (_, AnyShape::Arrow(from, _)) => Some(from),
            _ => return None,
        };
        let older = conclusion.stated.context?;
        let context = bound.map_or(older, |bound| self.store.extend(older, bound));
        if premise.line.is_termless {
            let set = |context: Context<'s>| FxHashSet::from_iter(context.formulas());
            (set(context) == set(premise.stated.context?)).then_some(())?;
        } else {
            // The branches of an `if` have no variable.
            let may_hide = rule == Rule::Case && subject == Some(self.store.bool());
            premise.levels = self.levels(premise.line, conclusion, bound.map(|bound| (bound, may_hide)))?;
            premise.stated.term.iter_mut().for_each(|term| term.move_to(&premise.levels, context.len()));
        }
        premise.stated.context = Some(context);
        Some(())
    }

    /// Finds each hypothesis of `premise` in `conclusion`: by name if all the names are kept, and otherwise by place.
    /// One more may be `bound`, and must be unless it can be hidden.
    fn levels(
        &self,
        premise: &Line,
        conclusion: &Step<'a, 's>,
        bound: Option<(Formula<'s>, bool)>,
    ) -> Option<Vec<u32>> {
        let (old, new) = (conclusion.line.context.as_ref()?, premise.context.as_ref()?);
        let least = old.len() + usize::from(bound.is_some_and(|(_, may_hide)| !may_hide));
        (least..=old.len() + usize::from(bound.is_some())).contains(&new.len()).then_some(())?;
        let mut places: FxHashMap<_, _> =
            old.iter().zip(0..).filter_map(|(&(name, _), place)| Some((name?, place))).collect();
        let are_distinct = places.len() == old.len();
        let by_name = new.iter().map(|(name, _)| name.and_then(|name| places.remove(&name)).unwrap_or(old.len()));
        let by_name: Vec<usize> = by_name.collect();
        let places = if are_distinct && places.is_empty() { by_name } else { (0..new.len()).collect() };
        let level = |(place, &(_, formula)): (usize, &(_, TypeId))| match old.get(place) {
            Some(&(_, known)) => {
                (self.formula(known) == self.formula(formula)).then_some(*conclusion.levels.get(place)?)
            }
            None => (bound?.0 == self.formula(formula)).then_some(narrow(conclusion.stated.context?.len())),
        };
        places.into_iter().zip(new).map(level).collect()
    }
}

/// The answer type of `step`, if it is a reset or a shift and its body has one.
pub(super) fn answer_of(step: &Step<'_, '_>, steps: &[Step<'_, '_>]) -> Option<Answer> {
    let is_control = matches!(step.line.rule?.rules, [AnyRule::Paper(Rule::Reset | Rule::Shift)]);
    Answer::of(steps[*step.premises.first()?].stated.formula.filter(|_| is_control)?)
}
