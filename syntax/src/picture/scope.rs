//! Names for the hypotheses of a picture. A context that is written out cannot hold one name twice, so unlike the
//! printer this never lets a binder hide a variable.

use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_core::{Formula, Rule, Shape};

use crate::name::{is_printable, numbered};

/// A context: the place of its newest hypothesis in [`Scopes`], unless it is empty.
pub(super) type Scope = Option<usize>;

pub(super) struct Hypothesis<'s> {
    pub(super) name: String,
    /// Unknown in the parts of an ill-typed term that are not drawn.
    pub(super) formula: Option<Formula<'s>>,
    pub(super) older: Scope,
    /// The stems that its name was made from, and how many names they had given before.
    source: (String, usize),
}

#[derive(Default)]
pub(super) struct Scopes<'s> {
    /// Each comes after the older ones of its context.
    pub(super) hypotheses: Vec<Hypothesis<'s>>,
    taken: FxHashSet<String>,
    /// For some stems, the number of names from them that need not be tried again.
    tried: FxHashMap<String, usize>,
}

impl<'s> Scopes<'s> {
    /// Adds a hypothesis that `binder` binds. No other has its name until [`Self::leave`].
    pub(super) fn enter(
        &mut self,
        older: Scope,
        binder: Rule,
        wanted: Option<&str>,
        formula: Option<Formula<'s>>,
    ) -> usize {
        let stems = match wanted.filter(|&name| name != "_" && is_printable(name)) {
            Some(name) => name,
            None if binder == Rule::Shift => "k",
            None if matches!(formula.map(Formula::shape), Some(Shape::Arrow(..))) => "f g h",
            None => "x y z u v w",
        };
        let (list, tried) = (Vec::from_iter(stems.split(' ')), self.tried.entry(stems.to_owned()).or_default());
        let source = (stems.to_owned(), *tried);
        let name = loop {
            let name = numbered(&list, *tried);
            *tried += 1;
            if self.taken.insert(name.clone()) {
                break name;
            }
        };
        self.hypotheses.push(Hypothesis { name, formula, older, source });
        self.hypotheses.len() - 1
    }

    /// Frees the name of the hypothesis that was entered last, of those not yet left.
    pub(super) fn leave(&mut self, hypothesis: usize) {
        let Hypothesis { name, source: (stems, tried), .. } = &self.hypotheses[hypothesis];
        self.taken.remove(name);
        self.tried.insert(stems.clone(), *tried);
    }

    pub(super) fn older(&self, scope: Scope) -> Scope {
        self.hypotheses[scope?].older
    }

    /// The name of the newest hypothesis, or nothing.
    pub(super) fn name(&self, scope: Scope) -> &str {
        scope.map_or("", |newest| &self.hypotheses[newest].name)
    }
}

/// The number of the variable that a rule binds in the premise at `position`, if it binds one there.
pub(super) fn bound_in(rule: Rule, position: usize) -> Option<usize> {
    match rule {
        Rule::Lam | Rule::Shift => Some(0),
        Rule::Case => position.checked_sub(1),
        _ => None,
    }
}
