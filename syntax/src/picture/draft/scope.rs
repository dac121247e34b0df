//! Names for the hypotheses of a picture. A context that is written out cannot hold one name twice, so unlike the
//! printer this never lets a binder hide a variable.

use std::collections::{HashMap, HashSet};

use tdpe_core::{AnyRule, Connective, Context, Derivation, Formula, Rule, Store};

use crate::picture::signs::KEYWORDS;
use crate::reading::fresh::context_names;
use crate::reading::name::{is_printable, numbered};

/// A context: the place of its newest hypothesis in [`Scopes`], unless it is empty.
pub(in crate::picture) type Scope = Option<usize>;

pub(in crate::picture) struct Hypothesis<'s> {
    pub(in crate::picture) name: String,
    /// Unknown in the parts of an ill-typed term that are not drawn.
    pub(in crate::picture) formula: Option<Formula<'s>>,
    pub(in crate::picture) older: Scope,
    /// The stems that its name was made from, and how many names they had given before.
    source: (String, usize),
}

#[derive(Default)]
pub(in crate::picture) struct Scopes<'s> {
    /// Each comes after the older ones of its context.
    pub(in crate::picture) hypotheses: Vec<Hypothesis<'s>>,
    taken: HashSet<String>,
    /// The user's names, which are never invented.
    reserved: HashSet<&'s str>,
    /// For some stems, the number of names from them that need not be tried again.
    tried: HashMap<String, usize>,
}

impl<'s> Scopes<'s> {
    pub(in crate::picture) fn reserve(&mut self, store: &'s Store<'s>, term: Derivation<'s>) {
        let names = |node| [0, 1].into_iter().filter_map(move |number| store.variable_name(node, number));
        let nodes = term.nodes();
        if nodes.iter().any(|node| node.any_rule().paper().is_none() || !node.formula().is_paper()) {
            self.keep_keywords();
        }
        self.reserved.extend(nodes.into_iter().flat_map(names));
    }

    /// Lets no variable be called `fst` or `true`, since in a term with data that could hide the word.
    pub(in crate::picture) fn keep_keywords(&mut self) {
        self.taken.extend(KEYWORDS.iter().map(|&word| word.to_owned()));
    }

    /// Enters the hypotheses of a conclusion. `names` are for the oldest.
    pub(in crate::picture) fn assume(&mut self, context: Context<'s>, names: &[&str]) -> Scope {
        let formulas: Vec<Formula<'s>> = context.formulas().collect();
        let named = context_names(context, names).into_iter().zip(formulas.into_iter().rev());
        named.fold(None, |older, (name, formula)| Some(self.enter(older, Rule::Hyp.into(), Some(&name), Some(formula))))
    }

    /// Adds a hypothesis that `binder` binds. No other has its name until [`Self::leave`].
    pub(in crate::picture) fn enter(
        &mut self,
        older: Scope,
        binder: AnyRule,
        wanted: Option<&str>,
        formula: Option<Formula<'s>>,
    ) -> usize {
        let stems = match wanted.filter(|&name| name != "_" && is_printable(name)) {
            Some(name) => name,
            // The space keeps its count apart from that of a user's `k`.
            None if binder == Rule::Shift => "k ",
            None if formula.map(Formula::connective) == Some(Connective::Arrow) => "f g h",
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
    pub(in crate::picture) fn leave(&mut self, hypothesis: usize) {
        let Hypothesis { name, source: (stems, tried), .. } = &self.hypotheses[hypothesis];
        self.taken.remove(name);
        self.tried.insert(stems.clone(), *tried);
    }

    /// Frees every name, so that another derivation can use them.
    pub(in crate::picture) fn leave_all(&mut self) {
        self.taken.clear();
        self.tried.clear();
    }

    pub(in crate::picture) fn older(&self, scope: Scope) -> Scope {
        self.hypotheses[scope?].older
    }

    /// The name of the newest hypothesis, or nothing.
    pub(in crate::picture) fn name(&self, scope: Scope) -> &str {
        scope.map_or("", |newest| &self.hypotheses[newest].name)
    }
}

/// The number of the variable that a rule binds in the premise at `position`, if it binds one there.
pub(in crate::picture) fn bound_in(rule: AnyRule, position: usize) -> Option<usize> {
    rule.binds(position).then(|| (0..position).filter(|&earlier| rule.binds(earlier)).count())
}
