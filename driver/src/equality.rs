//! Whether two terms mean the same: the sides of an equation, or a term and its normal form.
//!
//! Terms with one canonical form are equal. Without numbers the converse holds too. With them it does not, since
//! `x + y` and `y + x` have different forms, so only a witness shows that they differ.

use std::collections::HashSet;

use tdpe_checker::{Judged, Normalization};
use tdpe_core::{AnyShape, Judgment, Strategy};
use tdpe_limits::{Budget, Limit};
use tdpe_spec::meaning::{self, Comparison, Difference};
use tdpe_syntax::Body;

use crate::error::unless_limited;
use crate::witness::{Effort, Search};
use crate::{Error, Job, Witness};

/// The steps allowed for asking whether a result means what its input means: a few milliseconds.
const MEANING_STEPS: u64 = 20_000;

/// The verdict on an equation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Equality<'s> {
    /// The sides have one canonical form.
    Equal,
    /// The sides do not mean the same.
    Different {
        /// Where their canonical forms part.
        difference: Difference<'s>,
        /// One is sought by value, and by name only where the verdict needs it: with numbers.
        witness: Option<Box<Witness<'s>>>,
    },
    /// The sides have numbers and different canonical forms, but no witness was found.
    NotShown(Difference<'s>),
}

impl<'s> Equality<'s> {
    /// `equal`, `different` or `not shown equal`.
    pub fn name(&self) -> &'static str {
        match self {
            Equality::Equal => "equal",
            Equality::Different { .. } => "different",
            Equality::NotShown(_) => "not shown equal",
        }
    }

    /// Where the canonical forms part, unless the sides are equal.
    pub fn difference(&self) -> Option<&Difference<'s>> {
        match self {
            Equality::Equal => None,
            Equality::Different { difference, .. } | Equality::NotShown(difference) => Some(difference),
        }
    }

    /// What tells the sides apart, if that was found.
    pub fn witness(&self) -> Option<&Witness<'s>> {
        if let Equality::Different { witness, .. } = self { witness.as_deref() } else { None }
    }
}

/// Whether a normal form means what its input means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    /// It does.
    Same,
    /// It does not.
    Different,
    /// A short check could not tell.
    NotChecked,
}

impl Meaning {
    /// `same`, `different` or `not checked`.
    pub fn name(self) -> &'static str {
        match self {
            Meaning::Same => "same",
            Meaning::Different => "different",
            Meaning::NotChecked => "not checked",
        }
    }

    /// What to tell whoever sees the normal form, if anything.
    pub fn note(self, strategy: Strategy) -> Option<String> {
        let how = match strategy.is_by_value() {
            true => "For a witness, give `tdpe equal` the equation `INPUT == NORMAL FORM`",
            false => "To see how, give `tdpe equal -s cbn` the equation `INPUT == NORMAL FORM`",
        };
        let (order, advice) = (order(strategy), "`-s cbv-faithful` keeps the meaning by value");
        (self == Meaning::Different)
            .then(|| format!("{order}, this normal form does not mean what the input means; {advice}. {how}"))
    }
}

/// The calling order of a strategy, in words.
pub fn order(strategy: Strategy) -> &'static str {
    if strategy.is_by_value() { "by value" } else { "by name" }
}

impl<'s> Job<'_, 's> {
    /// The verdict on the statement, which must be an equation.
    pub fn equal(&self, strategy: Strategy) -> Result<Equality<'s>, Error> {
        self.compare(self.sides()?, strategy)
    }

    /// The verdict on any two terms of the statement's judgment, such as an input and its normal form.
    pub fn compare(&self, sides: [Judged<'s>; 2], strategy: Strategy) -> Result<Equality<'s>, Error> {
        self.rehearse(sides, strategy)?;
        let before = self.budget.steps();
        let Comparison::Different(difference) =
            meaning::compare(self.kernel, sides[0], sides[1], strategy, self.budget)?
        else {
            return Ok(Equality::Equal);
        };
        let (cost, is_decided) = (self.budget.steps() - before, meaning::is_conclusive(sides[0], sides[1]));
        let effort = if is_decided { Effort::optional(cost) } else { Effort::thorough(cost) };
        let witness = match is_decided && !strategy.is_by_value() {
            true => None,
            false => Search::new(self, sides, strategy, effort).witness()?.map(Box::new),
        };
        Ok(match is_decided || witness.is_some() {
            true => Equality::Different { difference, witness },
            false => Equality::NotShown(difference),
        })
    }

    /// What to add to a no, if the statement has an atom that a reader would take for a type of data.
    pub fn caveat(&self) -> Option<String> {
        let judgment = self.statement.body().first().judgment();
        let (mut pending, mut seen) =
            (Vec::from_iter(judgment.context.formulas().chain([judgment.formula])), HashSet::new());
        while let Some(formula) = pending.pop() {
            if let AnyShape::Atom(name @ ("bool" | "unit")) = formula.any_shape() {
                let digit = if name == "bool" { 2 } else { 1 };
                let reason = "since the statement uses only the paper's calculus";
                return Some(format!("`{name}` is an atom here, {reason}; write `{digit}` for the type of that name"));
            }
            pending.extend(formula.operands().into_iter().flatten().filter(|&operand| seen.insert(operand)));
        }
        None
    }

    /// The verdict of [`equal`](Self::equal) without its evidence: why the equation is not confirmed, if it is not.
    pub(crate) fn objection(&self, strategy: Strategy) -> Result<Option<String>, Error> {
        let sides = self.sides()?;
        self.rehearse(sides, strategy)?;
        let before = self.budget.steps();
        if meaning::equal(sides[0], sides[1], strategy, self.budget)? {
            return Ok(None);
        }
        let is_false = self.must_differ(sides, strategy, Effort::thorough(self.budget.steps() - before))?;
        let verdict = if is_false { "the equation is false" } else { "the sides are not shown equal" };
        Ok(Some(format!("{verdict}; `tdpe equal` shows why")))
    }

    /// Takes a few milliseconds at most, whatever the sizes of the terms.
    pub fn meaning(&self, normalization: Normalization<'s>) -> Result<Meaning, Error> {
        let (sides, strategy) = ([normalization.input(), normalization.output()], normalization.strategy());
        let budget = self.allowance(Limit::Steps, MEANING_STEPS);
        Ok(match unless_limited(meaning::equal(sides[0], sides[1], strategy, &budget))? {
            Some(true) => Meaning::Same,
            Some(false) if strategy == Strategy::CbvFaithful => {
                return Err(Error::Fault("the faithful form does not mean what the input means".into()));
            }
            Some(false) if self.must_differ(sides, strategy, Effort::brief(MEANING_STEPS))? => Meaning::Different,
            Some(false) | None => Meaning::NotChecked,
        })
    }

    /// Runs closed programs on the fast machine, which reaches the step limit far sooner than the reference would.
    /// It can only withhold a verdict. With unknowns it might branch where the reference need not, so those are left.
    fn rehearse(&self, sides: [Judged<'s>; 2], strategy: Strategy) -> Result<(), Error> {
        let Judgment { context, formula, .. } = sides[0].judgment();
        let store = self.kernel.store();
        let is_program = context.is_empty() && [store.nat(), store.bool()].contains(&formula);
        if !is_program || meaning::same_up_to_weakening(sides[0].term(), sides[1].term(), self.budget)? {
            return Ok(());
        }
        let strategy = if strategy.is_by_value() { Strategy::CbvFaithful } else { strategy };
        for side in sides {
            if let Err(tdpe::Error::Exceeded(exceeded)) =
                tdpe::normalize(self.kernel, side, strategy, &Budget::new(self.budget.limits()))
                && exceeded.limit() == Some(Limit::Steps)
            {
                return Err(exceeded.into());
            }
        }
        Ok(())
    }

    /// Whether there are grounds to say that terms with different canonical forms mean different things.
    fn must_differ(&self, sides: [Judged<'s>; 2], strategy: Strategy, effort: Effort) -> Result<bool, Error> {
        Ok(meaning::is_conclusive(sides[0], sides[1]) || Search::new(self, sides, strategy, effort).succeeds()?)
    }

    fn sides(&self) -> Result<[Judged<'s>; 2], Error> {
        match self.statement.body() {
            Body::Equation(left, right) => Ok([left, right]),
            _ => Err(Error::rejected("expected an equation `p == q`; `tdpe check` takes judgments and claims")),
        }
    }
}
