//! Names for the hypotheses of a picture. A context that is written out cannot hold one name twice, so unlike the
//! printer this never lets a binder hide a variable.

use std::collections::{HashMap, HashSet};

use tdpe_core::{Context, Derivation, Formula, Rule, Shape, Store};

use crate::reading::fresh::context_names;
use crate::reading::name::{is_printable, numbered};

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
    taken: HashSet<String>,
    /// The user's names, which are never invented.
    reserved: HashSet<&'s str>,
    /// For some stems, the number of names from them that need not be tried again.
    tried: HashMap<String, usize>,
}

impl<'s> Scopes<'s> {
    pub(super) fn reserve(&mut self, store: &'s Store<'s>, term: Derivation<'s>) {
        let names = |node| [0, 1].into_iter().filter_map(move |number| store.variable_name(node, number));
        self.reserved.extend(term.nodes().into_iter().flat_map(names));
    }

    /// Enters the hypotheses of a conclusion. `names` are for the oldest.
    pub(super) fn assume(&mut self, context: Context<'s>, names: &[&str]) -> Scope {
        let formulas: Vec<Formula<'s>> = context.formulas().collect();
        let named = context_names(context, names).into_iter().zip(formulas.into_iter().rev());
        named.fold(None, |older, (name, formula)| Some(self.enter(older, Rule::Hyp, Some(&name), Some(formula))))
    }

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
            // The space keeps its count apart from that of a user's `k`.
            None if binder == Rule::Shift => "k ",
            None if matches!(formula.map(Formula::shape), Some(Shape::Arrow(..))) => "f g h",
            None => "x y z u v w",
        };
        let list: Vec<&str> = stems.split_whitespace().collect();
        let tried = self.tried.entry(stems.to_owned()).or_default();
        let source = (stems.to_owned(), *tried);
        let name = loop {
            let name = numbered(&list, *tried);
            *tried += 1;
            if (wanted == Some(&name) || !self.reserved.contains(&*name)) && self.taken.insert(name.clone()) {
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
