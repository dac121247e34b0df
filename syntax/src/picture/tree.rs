//! A derivation as a tree of written judgments, ready for any format.

use std::ops::Range;

use tdpe_core::{AnyRule, Rule};

use crate::picture::names::spell_name;
use crate::picture::style::Style;

/// What is known of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// Its rule gives it from its premises.
    Holds,
    /// In an ill-typed term, it is a use of a definition, and holds.
    Defined,
    /// It is the first step that cannot hold.
    Fails,
    /// Typing stopped before it came here.
    Unreached,
    /// It is a premise of a rule that is shown alone.
    Given,
    /// It is a goal that has no rule yet.
    Open,
}

/// One step of a picture.
#[derive(Clone, Debug)]
pub struct Inference {
    pub(super) judgment: String,
    /// The rule, and what it is called here.
    pub(super) rule: Option<(AnyRule, &'static str)>,
    pub(super) mark: Mark,
    pub(super) premises: Vec<usize>,
    /// Where its term stands in the whole term.
    pub(super) subterm: Range<usize>,
    /// The index of the kernel's node, or the place of the unfinished step, that it shows.
    pub(super) origin: Option<usize>,
}

impl Inference {
    /// Its conclusion, in the signs of `style`.
    pub fn judgment(&self, style: Style) -> String {
        style.spell(&self.judgment).into_owned()
    }

    /// Its rule, if one of the paper's was tried.
    pub fn rule(&self) -> Option<Rule> {
        self.any_rule()?.paper()
    }

    /// Its rule, if one was tried.
    pub fn any_rule(&self) -> Option<AnyRule> {
        self.rule.map(|(rule, _)| rule)
    }

    /// What its rule is called in the picture, in the signs of `style`.
    pub fn name(&self, style: Style) -> Option<String> {
        self.rule.map(|(_, name)| spell_name(name, style.ascii).into_owned())
    }

    /// Whether it holds.
    pub fn mark(&self) -> Mark {
        self.mark
    }

    /// The places of its premises in [`Picture::steps`], from left to right.
    pub fn premises(&self) -> &[usize] {
        &self.premises
    }

    /// What stands beside its bar.
    pub(super) fn label(&self, ascii: bool) -> String {
        let name = spell_name(self.rule.map_or("", |(_, name)| name), ascii);
        match self.mark {
            Mark::Holds | Mark::Given => name.into_owned(),
            Mark::Defined => "def".to_owned(),
            Mark::Fails => format!("{name} {}", cross(ascii)).trim_start().to_owned(),
            Mark::Unreached | Mark::Open => "?".to_owned(),
        }
    }
}

fn cross(ascii: bool) -> &'static str {
    if ascii { "(!)" } else { "✗" }
}

/// A derivation as a tree of written judgments. It shares nothing, and under the paper's rules it has a step for
/// each `wkn`.
#[derive(Clone, Debug)]
pub struct Picture {
    pub(super) steps: Vec<Inference>,
    pub(super) term: String,
    pub(super) legend: Vec<String>,
    /// Why the failing step fails.
    pub(super) reason: Option<String>,
}

impl Picture {
    /// The conclusion first, and each step before its premises.
    pub fn steps(&self) -> &[Inference] {
        &self.steps
    }

    /// A line such as `Γ₁ = x : a, y : b` for each abbreviation.
    pub fn legend(&self) -> &[String] {
        &self.legend
    }

    /// Why the failing step fails, if one does.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    pub(super) fn verdict(&self, ascii: bool) -> Option<String> {
        self.reason.as_ref().map(|reason| format!("{} {reason}", cross(ascii)))
    }

    /// For each step, the number of steps below it.
    pub(super) fn depths(&self) -> Vec<usize> {
        let mut depths = vec![0; self.steps.len()];
        for (place, step) in self.steps.iter().enumerate() {
            step.premises.iter().for_each(|&premise| depths[premise] = depths[place] + 1);
        }
        depths
    }
}
