//! Invented names, for variables that have none or cannot keep theirs.

use std::borrow::Cow;
use std::collections::HashMap;

use rustc_hash::FxHashMap;
use tdpe_core::{Connective, Context, Formula};

use crate::reading::name::{is_printable, numbered};

/// The stems of invented names: for values, functions and continuations.
pub(crate) const STEMS: [&[&str]; 3] = [&["x", "y", "z", "u", "v", "w"], &["f", "g", "h"], &["k"]];
pub(crate) const CONTINUATIONS: usize = 2;

pub(crate) fn stems_for(formula: Formula<'_>) -> usize {
    usize::from(formula.connective() == Connective::Arrow)
}

/// A distinct name for each hypothesis, oldest first. `given` names the oldest ones.
pub(crate) fn context_names<'n>(context: Context<'_>, given: &[&'n str]) -> Vec<Cow<'n, str>> {
    if context.is_empty() {
        return Vec::new();
    }
    let mut names = Names::default();
    // Of two hypotheses with one name the newer keeps it, since that is what the name meant to the user.
    let mut chosen = vec![None; context.len()];
    for (slot, name) in chosen.iter_mut().zip(given).rev() {
        if is_printable(name) && !names.numbers.contains_key(*name) {
            *slot = Some(names.number((*name).into()));
        }
    }
    let formulas: Vec<Formula<'_>> = context.formulas().collect();
    let name = |(slot, &formula): (Option<usize>, _)| {
        let name = slot.unwrap_or_else(|| names.invent(stems_for(formula)));
        names.texts[name].clone()
    };
    chosen.into_iter().zip(formulas.iter().rev()).map(name).collect()
}

/// A source of invented names. They are taken and given back like a stack, so no search is ever repeated.
#[derive(Default)]
pub(crate) struct Pool {
    names: Vec<usize>,
    pub(crate) taken: usize,
    tried: usize,
}

#[derive(Default)]
pub(crate) struct Names<'n> {
    pub(crate) texts: Vec<Cow<'n, str>>,
    numbers: HashMap<Cow<'n, str>, usize>,
    /// One for each entry of `STEMS`, and then one for each name that has had to be varied.
    pub(crate) pools: FxHashMap<usize, Pool>,
}

impl<'n> Names<'n> {
    pub(crate) fn number(&mut self, text: Cow<'n, str>) -> usize {
        *self.numbers.entry(text).or_insert_with_key(|text| {
            self.texts.push(text.clone());
            self.texts.len() - 1
        })
    }

    pub(crate) fn invent(&mut self, number: usize) -> usize {
        let pool = self.pools.entry(number).or_default();
        while pool.taken == pool.names.len() {
            let text = match STEMS.get(number) {
                Some(stems) => numbered(stems, pool.tried),
                None => numbered(&[&self.texts[number - STEMS.len()]], pool.tried),
            };
            pool.tried += 1;
            if !self.numbers.contains_key(&*text) {
                pool.names.push(self.texts.len());
                self.numbers.insert(text.clone().into(), self.texts.len());
                self.texts.push(text.into());
            }
        }
        pool.taken += 1;
        pool.names[pool.taken - 1]
    }
}
