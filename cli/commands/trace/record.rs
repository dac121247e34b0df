//! Runs the normaliser, and notes its events with the variables that they bring into scope.

use tdpe::trace::Event;
use tdpe_checker::{Judged, Kernel};
use tdpe_core::{Annotation, Context, Rule, Shape, Store, Strategy};
use tdpe_limits::{Budget, Exceeded};

use crate::failure::Failure;

/// About what it costs to write an event's line. Spending it as the event happens makes the run stop at the limit
/// on steps, although an observer cannot fail.
const STEPS_FOR_EVENT: u64 = 50;

/// A variable that reification or reflection makes.
pub struct Variable<'s> {
    pub binder: Rule,
    /// The world that it is the newest hypothesis of.
    pub world: Context<'s>,
    /// The user's name for it, which is known only once its binder is built.
    pub name: Option<&'s str>,
    /// Whether it starts the right branch of a `case`, and so ends the left one.
    pub is_right: bool,
}

pub struct Record<'s> {
    pub input: Judged<'s>,
    pub strategy: Strategy,
    /// Each with the place of the variable that it makes, if it makes one.
    pub events: Vec<(Event<'s>, Option<usize>)>,
    pub variables: Vec<Variable<'s>>,
    /// Whether there were more events than were kept.
    pub is_cut: bool,
    pub outcome: Result<Judged<'s>, Exceeded>,
}

/// Follows the binders that are not yet built. The normaliser builds them in the opposite order to their opening.
struct Binders<'s> {
    store: &'s Store<'s>,
    variables: Vec<Variable<'s>>,
    open: Vec<usize>,
    /// The variables of `lam`s that are yet to be reflected.
    unreflected: Vec<usize>,
    /// Nodes are numbered as they are made, so a `hyp` from here on is new.
    fresh_from: usize,
    assumed: usize,
    follows_split: bool,
}

impl<'s> Record<'s> {
    /// Keeps the first `most` events. A limit is part of the record, and an interruption is not.
    pub fn run(
        kernel: Kernel<'s>,
        input: Judged<'s>,
        strategy: Strategy,
        most: usize,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let (mut events, mut is_cut) = (Vec::new(), false);
        let (variables, open, unreflected) = Default::default();
        let (store, assumed) = (kernel.store(), input.judgment().context.len());
        let mut binders = Binders { store, variables, open, unreflected, fresh_from: 0, assumed, follows_split: false };
        let outcome = tdpe::trace::normalize(kernel, input, strategy, budget, &mut |event| {
            let variable = binders.follow(&event);
            is_cut |= events.len() == most;
            if !is_cut && budget.spend(STEPS_FOR_EVENT).is_ok() {
                events.push((event, variable));
            }
        });
        // A failure that only the observer saw must not be lost.
        let outcome = match outcome.and_then(|result| Ok(budget.step().map(|()| result.output())?)) {
            Err(tdpe::Error::Exceeded(exceeded)) if exceeded.limit().is_some() => Err(exceeded),
            outcome => Ok(outcome?),
        };
        Ok(Record { input, strategy, events, variables: binders.variables, is_cut, outcome })
    }
}

impl<'s> Binders<'s> {
    fn follow(&mut self, event: &Event<'s>) -> Option<usize> {
        let (store, follows_split) = (self.store, std::mem::take(&mut self.follows_split));
        match *event {
            Event::Reify(judgment) => match (judgment.formula.shape(), judgment.annotation) {
                (Shape::Arrow(from, _), _) => {
                    self.unreflected.push(self.variables.len());
                    Some(self.open(Rule::Lam, store.extend(judgment.context, from), false))
                }
                (Shape::Atom(_) | Shape::Sum(..), Annotation::One) => {
                    let continuation = store.arrow(judgment.formula, store.bot());
                    Some(self.open(Rule::Shift, store.extend(judgment.context, continuation), false))
                }
                _ => None,
            },
            Event::Reflect(neutral, _) => {
                self.follows_split = matches!(neutral.formula().shape(), Shape::Sum(..));
                let world = neutral.context();
                if neutral.rule() != Rule::Hyp || world.len() <= self.assumed {
                    return None;
                }
                let is_parameter = self.unreflected.pop_if(|&mut last| self.variables[last].world == world).is_some();
                let is_new = !is_parameter && neutral.index() >= self.fresh_from;
                self.fresh_from = self.fresh_from.max(neutral.index() + 1);
                is_new.then(|| self.open(Rule::Case, world, !follows_split))
            }
            Event::Build(form) => {
                let bound = match form.rule() {
                    Rule::Lam | Rule::Shift => 1,
                    Rule::Case => 2,
                    _ => 0,
                };
                for (number, variable) in self.open.drain(self.open.len().saturating_sub(bound)..).enumerate() {
                    self.variables[variable].name = store.variable_name(**form, number);
                }
                None
            }
            _ => None,
        }
    }

    fn open(&mut self, binder: Rule, world: Context<'s>, is_right: bool) -> usize {
        self.open.push(self.variables.len());
        self.variables.push(Variable { binder, world, name: None, is_right });
        self.variables.len() - 1
    }
}
