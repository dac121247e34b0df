//! The choices that a picture is made and drawn by.

use std::borrow::Cow;

use crate::picture::names::Naming;
use crate::picture::signs;

/// How pictures are made and drawn. The default has the paper's rules, named variables, Unicode signs and 100 columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub(super) debruijn: bool,
    pub(super) textbook: bool,
    pub(super) names: Option<Naming>,
    pub(super) terms: bool,
    pub(super) abbreviate: bool,
    pub(super) fit: bool,
    pub(super) ascii: bool,
    pub(super) width: usize,
}

impl Default for Style {
    fn default() -> Self {
        Style {
            debruijn: false,
            textbook: false,
            names: None,
            terms: true,
            abbreviate: false,
            fit: false,
            ascii: false,
            width: 100,
        }
    }
}

impl Style {
    /// The fewest columns in which a tree can be drawn.
    pub const LEAST_WIDTH: usize = 32;

    /// Whether to write the paper's `hyp` and `wkn`, and contexts with their newest hypothesis first.
    /// The textbook's rules have no such notation.
    #[must_use]
    pub fn debruijn(self, debruijn: bool) -> Self {
        Style { debruijn, ..self }
    }

    /// Whether to use the textbook's rules: a variable is found anywhere in the context, there is no `wkn`, and only
    /// a derivation with control shows annotations.
    #[must_use]
    pub fn textbook(self, textbook: bool) -> Self {
        Style { textbook, ..self }
    }

    /// What rules are called. By default the textbook's have the names of programming texts, or without terms those
    /// of logic.
    #[must_use]
    pub fn names(self, names: Naming) -> Self {
        Style { names: Some(names), ..self }
    }

    /// Whether judgments have terms. Without them the rules are the textbook's.
    #[must_use]
    pub fn terms(self, terms: bool) -> Self {
        Style { terms, ..self }
    }

    /// Whether long contexts are named in a legend.
    #[must_use]
    pub fn abbreviate(self, abbreviate: bool) -> Self {
        Style { abbreviate, ..self }
    }

    /// Whether LaTeX is abbreviated, cut and scaled to fit its slide or page. It then needs `adjustbox`.
    #[must_use]
    pub fn fit(self, fit: bool) -> Self {
        Style { fit, ..self }
    }

    /// Whether signs and bars are ASCII. Names stay as they are.
    #[must_use]
    pub fn ascii(self, ascii: bool) -> Self {
        Style { ascii, ..self }
    }

    /// The columns that a tree may take, or [`Self::LEAST_WIDTH`] if that is more.
    #[must_use]
    pub fn width(self, width: usize) -> Self {
        Style { width: width.max(Self::LEAST_WIDTH), ..self }
    }

    /// `text` in this style's signs. Where a method here has no style, its text is in Unicode signs.
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        signs::spell(text, self.ascii)
    }

    /// The names that rules have in this style.
    pub fn naming(self) -> Naming {
        self.names.unwrap_or(match (self.textbook, self.terms) {
            (_, false) => Naming::Logic,
            (true, true) => Naming::Programming,
            (false, true) => Naming::Paper,
        })
    }

    /// Whether the rules are the textbook's.
    pub fn is_textbook(self) -> bool {
        self.textbook || !self.terms
    }

    pub(super) fn is_nameless(self) -> bool {
        self.debruijn && !self.is_textbook()
    }

    /// This style with the paper's rules, for what only they can show.
    pub(super) fn paper(self) -> Self {
        Style { textbook: false, terms: true, ..self }
    }
}
