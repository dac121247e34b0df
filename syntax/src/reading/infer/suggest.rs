//! What the user may have meant by an unbound name.

use std::iter;

use tdpe_core::Rule;

use super::walk::{Goal, Inference};
use crate::Error;
use crate::reading::boundary::Lack;
use crate::reading::error::quoted;
use crate::reading::name::{Symbol, letters};
use crate::reading::source::Span;
use crate::reading::word::Word;

/// Only so many of the nearest variables and declarations are compared, so that many errors stay cheap.
const CANDIDATES: usize = 100;
const LONGEST_CANDIDATE: usize = 64;

impl Inference<'_> {
    pub(super) fn unbound(&self, goal: Goal<'_>, symbol: Symbol) -> Error {
        let document = self.document;
        let (name, span) = (document.symbols.name(symbol), document.tree.term_span(goal.term));
        let error = Error::new(format!("the name {} is not bound", quoted(name))).at(&document.sources, span, "");
        let declarations = &document.scope.declarations;
        let earlier = &declarations[..declarations.partition_point(|declaration| declaration.span.start < span.start)];
        let earlier = earlier.iter().rev().take(CANDIDATES);
        let variables = iter::successors(goal.context, |newest| newest.older).take(CANDIDATES);
        let known: Vec<&str> = variables
            .filter_map(|hypothesis| hypothesis.name)
            .chain(earlier.clone().filter(|declaration| !declaration.is_type).map(|declaration| declaration.name))
            .map(|symbol| document.symbols.name(symbol))
            .filter(|known| known.len() <= LONGEST_CANDIDATE)
            .collect();
        let is_applied_first =
            document.sources.text(Span { start: self.query.span.start, ..span }).ends_with(&format!("({name}"));
        let lack =
            Lack::named(name).filter(|&lack| document.options.data && (lack != Lack::Expressions || is_applied_first));
        if let Some(lack) = lack.filter(|_| self.query.defines != Some(symbol)) {
            return error.help(lack.message()).help(lack.advice());
        }
        if self.query.defines == Some(symbol) && document.options.data {
            let error = error.help("a definition is an abbreviation, so it cannot use itself: there is no recursion");
            return error.help(Lack::Recursion.advice());
        }
        let advice = if self.query.defines == Some(symbol) {
            "a definition is an abbreviation, so it cannot use itself".to_owned()
        } else if earlier.clone().any(|declaration| document.symbols.name(declaration.name) == "rec")
            || self.query.defines.is_some_and(|name| document.symbols.name(name) == "rec")
        {
            "`def rec` defines a function named `rec`: there is no recursion".to_owned()
        } else if name == "unit" && document.options.data {
            "the value of type `unit` is `()`".to_owned()
        } else if name == "hyp" {
            "a term is written either with names or in de Bruijn notation, not both".to_owned()
        } else if Rule::named(name).is_some() {
            "a term is in de Bruijn notation only if each of its leaves is `hyp`".to_owned()
        } else if earlier.clone().any(|declaration| declaration.name == symbol) {
            format!("{} is a type, and a term is needed here", quoted(name))
        } else {
            let general = || "bind it, list it in a context as in `x : a |- x`, or declare it with `assume`".to_owned();
            let words = Word::ALL.iter().filter(|(_, word)| document.options.data && !matches!(word, Word::Type(_)));
            let spelt: Vec<&str> =
                known.iter().copied().chain(words.map(|&(word, _)| word).filter(|_| name.len() > 2)).collect();
            spacing(name, &known).or_else(|| spelling(name, &spelt)).unwrap_or_else(general)
        };
        error.help(advice).see(Rule::Hyp)
    }
}

/// Advice for the paper's style, in which `fx` is two names, whether used or bound.
fn spacing(name: &str, known: &[&str]) -> Option<String> {
    let advise = |joined: &str| {
        let spaced = quoted(&letters(joined).collect::<Vec<_>>().join(" "));
        format!("{} is one name: write {spaced}, or pass --compact to read each letter as a name", quoted(joined))
    };
    let holder = |letter: &str| {
        known.iter().copied().find(|known| letters(known).count() <= 4 && letters(known).any(|part| part == letter))
    };
    if name.len() > LONGEST_CANDIDATE {
        None
    } else if letters(name).count() == 1 {
        holder(name).map(advise)
    } else if letters(name).all(|letter| known.contains(&letter)) {
        Some(advise(name))
    } else {
        let is_joined = spelling(name, known).is_none() && letters(name).all(|letter| holder(letter).is_some());
        is_joined.then(|| advise(name))
    }
}

fn spelling(name: &str, known: &[&str]) -> Option<String> {
    let length = name.chars().count();
    if !(2..=LONGEST_CANDIDATE).contains(&length) {
        return None;
    }
    let lower = name.to_lowercase();
    let keywords = ["shift", "reset", "case", "inl", "inr", "let", "fun", "def", "assume", "type"];
    let keywords = keywords.iter().filter(|_| length > 2);
    let scored = known.iter().chain(keywords).map(|known| (strsim::osa_distance(&lower, &known.to_lowercase()), known));
    let (distance, nearest) = scored.min_by_key(|&(distance, _)| distance)?;
    (distance <= (length / 3).max(1)).then(|| format!("did you mean {}?", quoted(nearest)))
}
