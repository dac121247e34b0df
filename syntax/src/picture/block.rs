//! The parts of a sheet.

use tdpe_core::Strategy;

use crate::picture::tree::Picture;

/// A line of a grammar: the name of a sort, and its productions.
pub(super) type Production = [&'static str; 2];

#[derive(Clone, Debug)]
pub(super) enum Block {
    Heading(String),
    /// A paragraph, with its formulas in backquotes.
    Prose(String),
    Grammar(&'static [Production]),
    /// Small pictures, side by side where they fit.
    Rules(Vec<Picture>),
    Picture(Picture, Option<Runs>),
}

/// What the normaliser made of a term. Only a page shows it.
#[derive(Clone, Debug, Default)]
pub struct Runs {
    /// Each with a remark. A form that cannot be shown has only the remark, which says why.
    pub(super) normal_forms: Vec<(Strategy, Option<String>, Option<String>)>,
    pub(super) traced: Strategy,
    pub(super) events: Vec<Event>,
}

#[derive(Clone, Debug)]
pub(super) struct Event {
    pub(super) depth: usize,
    pub(super) verb: String,
    pub(super) text: String,
    /// The index of the subterm that it is about.
    pub(super) origin: Option<usize>,
}

impl Runs {
    /// No results yet. The events to come are those of a run under `traced`.
    pub fn new(traced: Strategy) -> Self {
        Runs { traced, ..Runs::default() }
    }

    /// Adds a strategy's normal form, if there is one to show, and a remark on it.
    pub fn add_normal_form(&mut self, strategy: Strategy, form: Option<String>, remark: Option<String>) {
        self.normal_forms.push((strategy, form, remark));
    }

    /// Adds a line of the trace, whose `text` may end in a `--` comment.
    /// `subterm` is the [index](tdpe_core::Derivation::index) of a node of the pictured derivation.
    pub fn add_event(&mut self, depth: usize, verb: &str, text: &str, subterm: Option<usize>) {
        self.events.push(Event { depth, verb: verb.to_owned(), text: text.to_owned(), origin: subterm });
    }
}
