//! Solving a sheet's problems.

use tdpe_checker::{Judged, Kernel};
use tdpe_core::{Formula, Store};
use tdpe_driver::Error;
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::outline::Rules;
use tdpe_syntax::picture::{self, Format, Picture, Style};
use tdpe_syntax::{Goal, Printer, Source, Statement};

use super::{Kind, Problem, Sheet};
use crate::prove::{Outcome, prove};

/// The answer to a [`Kind::Type`] whose term has none.
pub(super) const NO_TYPE: &str = "none";
/// The most steps for the derivation that partial credit is measured by.
const STEPS_FOR_CREDIT: u64 = 20_000_000;

pub(super) enum Solution {
    /// In Unicode signs.
    Text(String),
    Derivation(Picture),
}

/// What a proof or a derivation must conclude.
pub(super) enum Wanted<'s> {
    Judgment(Statement<'s>),
    Goal(Goal<'s>),
}

impl Sheet {
    /// A right answer to each problem. `style` gives the signs and the names of rules.
    pub fn solutions(&self, style: Style, limits: Limits) -> Result<Vec<String>, Error> {
        let style = self.style(style);
        let solve = |problem| {
            let budget = &Budget::new(limits);
            Ok(match self.solve(problem, problem.kind, style, budget)? {
                Solution::Text(text) => style.spell(&text).into_owned(),
                Solution::Derivation(tree) => picture::Sheet::from(tree).render(Format::Outline, style, budget)?,
            })
        };
        self.problems.iter().map(solve).collect()
    }

    pub(super) fn style(&self, style: Style) -> Style {
        style.textbook(self.rules == Rules::Textbook)
    }

    /// Checks that a problem can be answered, and gives its [judgment](Problem::judgment).
    pub(super) fn examine(&self, problem: &Problem, budget: &Budget) -> Result<String, Error> {
        Store::with(|store| {
            let (kernel, printer) = (Kernel::new(store), Printer::new(store));
            if problem.kind == Kind::Type {
                if let Some(principal) = self.principal(problem, kernel, budget)? {
                    self.at_type(problem, principal.judgment().formula, kernel, budget).map_err(|error| {
                        let message = "the question must not state the type that it asks for";
                        if error.exceeded().is_some() { error } else { refusal(problem, message) }
                    })?;
                }
                return Ok(String::new());
            }
            Ok(match self.wanted(problem, kernel, budget)? {
                Wanted::Judgment(statement) => printer.statement(&statement, budget)?,
                Wanted::Goal(goal) => {
                    proof(problem, &goal, kernel, budget)?;
                    printer.goal(goal.judgment(), goal.names(), budget)?
                }
            })
        })
    }

    /// The answer to `problem`, which for a proof may be asked for as a derivation.
    pub(super) fn solve(
        &self,
        problem: &Problem,
        kind: Kind,
        style: Style,
        budget: &Budget,
    ) -> Result<Solution, Error> {
        Store::with(|store| {
            let (kernel, printer) = (Kernel::new(store), Printer::new(store).unicode(true).lets(true));
            if kind == Kind::Type {
                return Ok(Solution::Text(match self.principal(problem, kernel, budget)? {
                    Some(principal) => printer.formula(principal.judgment().formula, budget)?,
                    None => NO_TYPE.to_string(),
                }));
            }
            let (judged, names, style) = match self.wanted(problem, kernel, budget)? {
                Wanted::Judgment(statement) => {
                    (statement.body().first(), statement.names().to_vec(), style.terms(true))
                }
                Wanted::Goal(goal) => (proof(problem, &goal, kernel, budget)?, goal.names().to_vec(), style),
            };
            let term = match kind {
                Kind::Normalize => tdpe::normalize(kernel, judged, self.strategy, budget)?.output().term(),
                Kind::Prove => judged.term(),
                _ => return Ok(Solution::Derivation(Picture::derivation(store, judged, &names, style, budget)?)),
            };
            Ok(Solution::Text(printer.term(term, &names, budget)?))
        })
    }

    /// The number of steps in the key's derivation, unless there is none within reach.
    pub(super) fn key_steps(&self, problem: &Problem) -> Option<usize> {
        if let Some(&steps) = problem.key_steps.get() {
            return steps;
        }
        let budget = Budget::new(Limits::default().with(Limit::Steps, STEPS_FOR_CREDIT));
        let steps = match self.solve(problem, Kind::Derive, self.style(Style::default()), &budget) {
            Ok(Solution::Derivation(picture)) => Some(picture.steps().len()),
            // An interruption or a crowded memory says nothing of the problem, so it must not cost later answers.
            Err(error) if error.exceeded().is_some_and(|stop| stop.limit() != Some(Limit::Steps)) => return None,
            _ => None,
        };
        *problem.key_steps.get_or_init(|| steps)
    }

    pub(super) fn wanted<'s>(
        &self,
        problem: &Problem,
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<Wanted<'s>, Error> {
        let goal = || self.reader.goal(&problem.question, kernel.store(), budget).map(Wanted::Goal);
        if problem.kind == Kind::Prove {
            return Ok(goal()?);
        }
        // A plain sheet leaves a type to the student by a hole.
        let open = problem.question().strip_suffix('?').and_then(|rest| rest.trim_end().strip_suffix(':'));
        let open = open.map(|text| problem.question.with_text(text));
        match self.reader.statement(open.as_ref().unwrap_or(&problem.question), kernel, budget) {
            Ok(statement) => Ok(Wanted::Judgment(statement)),
            // A mistyped variable, as in `x : a |- y`, could be read as an atom. It is then not provable.
            Err(error) if problem.kind == Kind::Derive && !error.is_ill_typed() => {
                Ok(goal().map_err(|other| if problem.question().contains('?') { other } else { error })?)
            }
            Err(error) => Err(error.into()),
        }
    }

    /// The term of a [`Kind::Type`] at its principal type, if it has one.
    pub(super) fn principal<'s>(
        &self,
        problem: &Problem,
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<Option<Judged<'s>>, Error> {
        match self.reader.statement(&problem.question, kernel, budget) {
            Ok(statement) => Ok(Some(statement.body().first())),
            Err(error) if error.is_ill_typed() => Ok(None),
            Err(error) => Err(error.into()),
        }
    }

    /// The term of a [`Kind::Type`] at `formula`.
    pub(super) fn at_type<'s>(
        &self,
        problem: &Problem,
        formula: Formula<'s>,
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<Judged<'s>, Error> {
        let text = format!("{}\n  : {}", problem.question(), Printer::new(kernel.store()).formula(formula, budget)?);
        Ok(self.reader.statement(&Source::new("", text), kernel, budget)?.body().first())
    }
}

fn proof<'s>(problem: &Problem, goal: &Goal<'s>, kernel: Kernel<'s>, budget: &Budget) -> Result<Judged<'s>, Error> {
    match prove(kernel, goal.judgment(), budget)? {
        Outcome::Proved(proof) => Ok(proof),
        outcome => Err(refusal(problem, &format!("problem {} has no proof: {outcome}", problem.number))),
    }
}

fn refusal(problem: &Problem, message: &str) -> Error {
    tdpe_syntax::Error::about(problem.question.clone(), message).into()
}
