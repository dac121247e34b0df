//! Contexts that go by a name, as after a line `Γ = x : a, y : b`, and the ways to write an empty one.

use std::collections::HashMap;

use tdpe_limits::{Budget, Exceeded, Limit};

use crate::outline::signs::{split_rule, turnstile};
use crate::reading::name::continues_name;

const EMPTY: [&str; 7] = ["∅", "·", "⋅", "∙", ".", "[]", "{}"];

/// A line that names a context.
pub(super) struct Definition<'t> {
    name: &'t str,
    entries: &'t str,
    /// Whether it starts with `where`, and so is for the lines above it.
    looks_back: bool,
}

impl<'t> Definition<'t> {
    pub(super) fn read(text: &'t str) -> Option<Self> {
        let (head, entries) = text.split_once(['=', '≔'])?;
        let head = head.trim_end_matches(':').trim();
        let (word, name) = head.split_once(' ').unwrap_or(("", head));
        let is_name = name.chars().all(continues_name)
            && (name.starts_with(char::is_uppercase)
                || ["ctx", "gamma", "delta"].iter().any(|word| name.starts_with(word)));
        let is_step = turnstile(text).is_some() || split_rule(text).is_some();
        let looks_back = word.eq_ignore_ascii_case("where");
        let is_definition = is_name && !is_step && (looks_back || word.is_empty() || word.eq_ignore_ascii_case("let"));
        is_definition.then_some(Definition { name, entries, looks_back })
    }
}

struct Meaning {
    /// The line that defines it, and the first that it is for.
    line: usize,
    from: usize,
    entries: String,
}

/// A name means what its latest definition says. Above its first, it means what that one says.
#[derive(Default)]
pub(super) struct Contexts<'t> {
    meanings: HashMap<&'t str, Vec<Meaning>>,
    /// The lines of the definitions that have been used.
    pub(super) used: Vec<usize>,
    /// The bytes that expansion has made. Names can double them with each line.
    size: u64,
}

impl<'t> Contexts<'t> {
    /// Definitions are added in the order of the text.
    pub(super) fn define(&mut self, definition: &Definition<'t>, line: usize, budget: &Budget) -> Result<(), Exceeded> {
        let entries =
            self.entries(definition.entries, line, budget)?.unwrap_or_else(|| definition.entries.trim().to_owned());
        let meanings = self.meanings.entry(definition.name).or_default();
        let from = meanings.last().map_or(0, |last| if definition.looks_back { last.line } else { line });
        meanings.push(Meaning { line, from, entries });
        Ok(())
    }

    /// A step with its context written out.
    pub(super) fn expand(&mut self, step: &str, line: usize, budget: &Budget) -> Result<String, Exceeded> {
        let (context, rest) = step.split_at(turnstile(step).unwrap_or(0));
        Ok(match self.entries(context, line, budget)? {
            Some(entries) if entries.is_empty() => rest.to_owned(),
            Some(entries) => format!("{entries} {rest}"),
            None => step.to_owned(),
        })
    }

    /// `context` written out, or `None` if it already is.
    fn entries(&mut self, context: &str, line: usize, budget: &Budget) -> Result<Option<String>, Exceeded> {
        let context = context.trim();
        let unbraced = context.strip_prefix('{').and_then(|context| context.strip_suffix('}'));
        let (mut entries, mut is_changed) = (Vec::new(), unbraced.is_some());
        for entry in unbraced.unwrap_or(context).split(',').map(str::trim) {
            let meanings = self.meanings.get(entry).map_or(&[][..], Vec::as_slice);
            let meaning = meanings[..meanings.partition_point(|meaning| meaning.from <= line)].last();
            self.used.extend(meaning.map(|meaning| meaning.line));
            let written = meaning.map(|meaning| &*meaning.entries).or(EMPTY.contains(&entry).then_some(""));
            self.size += written.map_or(0, str::len) as u64;
            budget.limits().admit(Limit::Input, self.size)?;
            is_changed |= written.is_some();
            entries.extend(written.or(Some(entry)).filter(|text| written.is_none() || !text.is_empty()));
        }
        Ok(is_changed.then(|| entries.join(", ")))
    }
}
