//! A variable must not have the name of a word that is printed beside it, since a user's name would win.

use std::borrow::Cow;

use tdpe_core::{Context, Derivation, Rule};

use super::named::{is_boolean, is_test};
use crate::reading::fresh::context_names;
use crate::reading::name::numbered;
use crate::reading::word::Word;

/// What printing some terms needs to know of all their nodes.
#[derive(Default)]
pub(super) struct Survey {
    words: Vec<&'static str>,
    pub(super) has_data: bool,
}

impl Survey {
    /// Adds a node, and gives the fewest bytes that it takes.
    pub(super) fn add(&mut self, node: Derivation<'_>) -> u64 {
        let rule = node.any_rule();
        self.has_data |= rule.paper().is_none();
        let (words, size): (&[&str], _) = match rule.paper() {
            None => (&[rule.name()], u64::from(rule.arity() > 0 || node.numeral().is_some())),
            Some(Rule::Inl) if is_boolean(node) => (&["true"], 4),
            Some(Rule::Inr) if is_boolean(node) => (&["false"], 4),
            Some(Rule::Case) if is_test(node) => (&["if", "then", "else"], 15),
            Some(Rule::Wkn) => return 0,
            Some(Rule::Hyp | Rule::App) => return 1,
            Some(Rule::Lam | Rule::Reset) => return 2,
            Some(Rule::Inl | Rule::Inr) => return 4,
            Some(Rule::Shift) => return 9,
            Some(Rule::Case) => return 26,
        };
        if !self.words.contains(&words[0]) {
            self.words.extend(words);
        }
        size
    }

    pub(super) fn is_printed(&self, name: &str) -> bool {
        self.words.contains(&name) && !matches!(Word::named(name), None | Some(Word::Type(_)))
    }

    /// A distinct name for each hypothesis, oldest first. `given` names the oldest ones.
    pub(super) fn context_names<'n>(&self, context: Context<'_>, given: &[&'n str]) -> Vec<Cow<'n, str>> {
        let mut names = context_names(context, given);
        for position in 0..names.len() {
            if self.is_printed(&names[position]) {
                let mut variants = (1..).map(|number| numbered(&[&names[position]], number));
                let unused = variants.find(|variant| !names.iter().any(|name| name == variant));
                names[position] = unused.unwrap_or_default().into();
            }
        }
        names
    }
}
