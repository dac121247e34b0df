//! Building a derivation from its conclusion upwards, a rule at a time.
//!
//! The kernel judges each move, on stand-ins for the premises, and checks the finished tree whole.
//!
//! ```
//! use tdpe_checker::Kernel;
//! use tdpe_core::{Annotation, Judgment, Rule, Store};
//! use tdpe_limits::Budget;
//! use tdpe_teach::builder::{Builder, Move};
//!
//! Store::with(|store| {
//!     let (a, budget) = (store.atom("a"), Budget::default());
//!     let goal = Judgment { context: store.empty(), annotation: Annotation::Zero, formula: store.arrow(a, a) };
//!     let mut builder = Builder::for_goal(Kernel::new(store), goal, &[], &budget);
//!
//!     let refusal = builder.apply(0, Move::by(Rule::Inl)).unwrap_err();
//!     assert_eq!(refusal.to_string(), "inl needs a conclusion of a type A + B, but got a -> a");
//!     builder.apply(0, Move::by(Rule::Lam))?;
//!     builder.apply(1, Move::by(Rule::Hyp))?;
//!     assert_eq!(builder.finish()?.unwrap().term().to_string(), "lam(hyp)");
//!     Ok::<(), tdpe_driver::Error>(())
//! })?;
//! # Ok::<(), tdpe_driver::Error>(())
//! ```

mod choices;
mod plan;
mod premises;

use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::{Answer, AnyRule, AnyStep, Connective, Formula, Judgment, Rule, Step};
use tdpe_driver::Error;
use tdpe_limits::Budget;
use tdpe_syntax::picture::{Partial, Picture, Style};

pub use self::choices::Question;
use self::plan::Plan;
use crate::prove::{Outcome, prove};

/// What a rule leaves to be chosen, beyond its conclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice<'s> {
    /// The type of an argument, of the subject of a `case`, or of the pair that is projected.
    Formula(Formula<'s>),
    /// Under the textbook's rules, the variable at this place of the context, oldest first.
    Hypothesis(usize),
    /// A numeral.
    Number(u64),
}

/// A rule, with the answer to its [`Question`] if it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move<'s> {
    /// The rule.
    pub rule: AnyRule,
    /// What was chosen for it.
    pub choice: Option<Choice<'s>>,
}

impl<'s> Move<'s> {
    /// A rule alone.
    pub fn by(rule: impl Into<AnyRule>) -> Self {
        Move { rule: rule.into(), choice: None }
    }

    /// The same rule with a choice.
    #[must_use]
    pub fn with(self, choice: Choice<'s>) -> Self {
        Move { choice: Some(choice), ..self }
    }
}

/// Advice on an open goal.
#[derive(Clone, Debug)]
pub enum Hint<'s> {
    /// This move leads to a derivation.
    Try(Move<'s>),
    /// No move does, for this reason.
    Hopeless(Outcome<'s>),
}

struct Goal<'s> {
    judgment: Judgment<'s>,
    /// A name for each hypothesis, oldest first.
    names: Vec<&'s str>,
    /// Its rule, with the numbers of its premises, unless it is open.
    step: Option<AnyStep<usize>>,
    plan: Option<Plan<'s>>,
}

/// A derivation with open goals. Goals are numbered as they arise, from 0 for the conclusion.
pub struct Builder<'s, 'b> {
    kernel: Kernel<'s>,
    budget: &'b Budget,
    answer: Answer,
    is_textbook: bool,
    /// Whether the plan is the term that was set, and not only a hint.
    has_term: bool,
    goals: Vec<Goal<'s>>,
}

impl<'s, 'b> Builder<'s, 'b> {
    /// For any derivation of `judgment`. The answer type is `bot`, since at `nat` a shift could prove anything.
    ///
    /// # Panics
    /// Later, unless `names` has one name for each hypothesis.
    pub fn for_goal(kernel: Kernel<'s>, judgment: Judgment<'s>, names: &[&'s str], budget: &'b Budget) -> Self {
        let goals = vec![Goal { judgment, names: names.to_vec(), step: None, plan: None }];
        Builder { kernel, budget, answer: Answer::Bot, is_textbook: false, has_term: false, goals }
    }

    /// For a derivation of this very term, up to the placing of weakenings.
    pub fn for_term(kernel: Kernel<'s>, judged: Judged<'s>, names: &[&'s str], budget: &'b Budget) -> Self {
        let mut builder = Self::for_goal(kernel, judged.judgment(), names, budget);
        builder.goals[0].plan = Some(Plan::new(judged.term()));
        Builder { answer: judged.answer(), has_term: true, ..builder }
    }

    /// Whether a variable is found anywhere in the context, with no `wkn`.
    #[must_use]
    pub fn textbook(self, is_textbook: bool) -> Self {
        Builder { is_textbook, ..self }
    }

    /// The rules to choose from. Those for numbers are offered only where the conclusion calls for them.
    pub fn rules(&self) -> Vec<AnyRule> {
        let Goal { judgment, plan, .. } = &self.goals[0];
        let term = plan.iter().filter(|_| self.has_term).flat_map(|plan| plan.term().nodes());
        let mut formulas = judgment.context.formulas().chain([judgment.formula]).chain(term.map(|node| node.formula()));
        let has_numbers = formulas.any(Formula::has_numbers);
        let is_offered =
            |&rule: &AnyRule| (has_numbers || rule < AnyRule::Numeral) && !(self.is_textbook && rule == Rule::Wkn);
        AnyRule::ALL.iter().copied().filter(is_offered).collect()
    }

    /// The open goals, from left to right.
    pub fn open_goals(&self) -> Vec<usize> {
        let (mut open, mut pending) = (Vec::new(), vec![0]);
        while let Some(number) = pending.pop() {
            match self.goals[number].step {
                None => open.push(number),
                Some(step) => pending.extend(step.premises().rev()),
            }
        }
        open
    }

    /// What an open goal asks for, and the names of its hypotheses.
    pub fn goal(&self, number: usize) -> Result<(Judgment<'s>, &[&'s str]), Error> {
        self.open(number).map(|goal| (goal.judgment, &goal.names[..]))
    }

    /// The term that an open goal must have, if one was set, and the names of that term's hypotheses.
    pub fn term(&self, number: usize) -> Option<(Typed<'s>, Vec<&'s str>)> {
        let goal = self.goals.get(number).filter(|_| self.has_term)?;
        goal.plan.as_ref().map(|plan| (plan.term(), plan.names(&goal.names)))
    }

    /// Closes an open goal by a rule, whose premises become new goals. A refusal changes nothing.
    pub fn apply(&mut self, number: usize, chosen: Move<'s>) -> Result<(), Error> {
        let goal = self.open(number)?;
        self.budget.spend(1 + goal.names.len() as u64)?;
        let chosen = self.completed(goal, chosen)?;
        let step = self.premises(goal.judgment, chosen)?;
        let plan = goal.plan.as_ref().map(|plan| plan.after(chosen)).transpose();
        let mut plans = match plan {
            Err(reason) if self.has_term => return Err(Error::Rejected(reason)),
            plan => plan.ok().flatten().unwrap_or_default().into_iter(),
        };
        let (names, mut goals, mut binders) = (goal.names.clone(), Vec::new(), 0..);
        let old_term = goal.plan.as_ref().map(Plan::term).filter(|_| self.has_term);
        let step = step.map(|judgment| {
            let mut names = names[..names.len().min(judgment.context.len())].to_vec();
            if let Some((formula, _)) = judgment.context.split().filter(|_| judgment.context.len() > names.len()) {
                let given =
                    old_term.zip(binders.next()).and_then(|(term, at)| self.kernel.store().variable_name(*term, at));
                names.push(self.fresh(given, chosen.rule, formula, &names));
            }
            goals.push(Goal { judgment, names, step: None, plan: plans.next() });
            self.goals.len() + goals.len() - 1
        });
        // An older variable is `hyp` under one run of weakenings.
        if chosen.rule == Rule::Hyp && step.rule() == Rule::Wkn {
            goals[0].step = Some(Step::Hyp.into());
        }
        self.goals[number].step = Some(step);
        self.goals.append(&mut goals);
        Ok(())
    }

    /// Advice from [`prove`], or from the term that was set. Later hints keep to one proof for as long as moves do.
    pub fn hint(&mut self, number: usize) -> Result<Hint<'s>, Error> {
        let goal = self.open(number)?;
        let plan = match &goal.plan {
            Some(plan) => plan.clone(),
            None => match prove(self.kernel, goal.judgment, self.budget)? {
                Outcome::Proved(proof) => Plan::new(proof.term()),
                reason => return Ok(Hint::Hopeless(reason)),
            },
        };
        Ok(Hint::Try(self.goals[number].plan.insert(plan).next(self.is_textbook)))
    }

    /// The tree so far, with `?` for the term of each open goal.
    pub fn picture(&self, style: Style) -> Result<Picture, Error> {
        let partial = |goal: &Goal<'s>| {
            let partial = goal.step.map_or(Partial::open(goal.judgment), |step| Partial::by(goal.judgment, step));
            goal.names.last().map_or(partial, |name| partial.binding(name))
        };
        let steps: Vec<_> = self.goals.iter().map(partial).collect();
        let style = style.textbook(self.is_textbook);
        Ok(Picture::unfinished(self.kernel.store(), &steps, self.names(), style, self.budget)?)
    }

    /// The names of the conclusion's hypotheses.
    pub fn names(&self) -> &[&'s str] {
        &self.goals[0].names
    }

    /// The whole derivation, checked by the kernel, or `None` while a goal is open.
    pub fn finish(&self) -> Result<Option<Judged<'s>>, Error> {
        // Premises arise after their conclusion, so they are built first.
        let mut built = Vec::new();
        for goal in self.goals.iter().rev() {
            let Some(step) = goal.step else { return Ok(None) };
            let premises = step.map(|premise| built[self.goals.len() - 1 - premise]);
            let node = self.kernel.apply(premises, goal.judgment.context, goal.judgment.formula)?;
            let bound = step.premises().enumerate().filter(|&(position, _)| step.rule().binds(position));
            for (number, name) in bound.filter_map(|(_, premise)| self.goals[premise].names.last()).enumerate() {
                self.kernel.store().name_variable(*node, number, name);
            }
            built.push(node);
        }
        Ok(built.pop().map(|root| Judged::new(root, self.goals[0].judgment)?.answering(self.answer)).transpose()?)
    }

    fn open(&self, number: usize) -> Result<&Goal<'s>, Error> {
        let goal = self.goals.get(number).filter(|goal| goal.step.is_none());
        goal.ok_or_else(|| Error::Rejected("that is not an open goal".into()))
    }

    fn fresh(&self, given: Option<&'s str>, rule: AnyRule, formula: Formula<'s>, taken: &[&str]) -> &'s str {
        let letters: &[&str] = match formula.connective() {
            _ if rule == Rule::Shift => &["k", "j"],
            Connective::Arrow => &["f", "g", "h"],
            _ => &["x", "y", "z", "u", "v"],
        };
        let plain = given.filter(|&name| name != "_").into_iter().chain(letters.iter().copied()).map(str::to_owned);
        let mut candidates = plain.chain((1..).map(|number| format!("{}{number}", letters[0])));
        self.kernel.store().text(&candidates.find(|name| !taken.contains(&name.as_str())).unwrap_or_default())
    }
}
