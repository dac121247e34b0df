//! Pictures of derivations: trees and outlines in text, LaTeX, SVG and HTML.
//!
//! ```
//! use tdpe_checker::Kernel;
//! use tdpe_core::Store;
//! use tdpe_limits::Budget;
//! use tdpe_syntax::picture::{Format, Picture, Sheet, Style};
//!
//! let (style, budget) = (Style::default().ascii(true), Budget::default());
//! let picture = Store::with(|store| {
//!     let judged = tdpe_syntax::read(Kernel::new(store), r"\x. x")?;
//!     Ok::<_, tdpe_syntax::Error>(Picture::derivation(store, judged, &[], style, &budget)?)
//! })?;
//! let outline = Sheet::from(picture).render(Format::Outline, style, &budget)?;
//! assert_eq!(outline, "|-0 \\x. x : a -> a   [lam]\n  x : a |-0 x : a   [hyp]\n");
//! # Ok::<(), tdpe_syntax::Error>(())
//! ```

mod canvas;
mod draft;
mod failure;
mod glossary;
mod html;
mod judgments;
mod latex;
mod layout;
mod lesson;
mod markup;
mod rules;
mod scope;
mod sheet;
mod signs;
mod sketch;
mod svg;
mod term;
mod tex;
mod text;

use std::borrow::Cow;
use std::ops::Range;

use tdpe_checker::Judged;
use tdpe_core::{Rule, Step, Store};
use tdpe_limits::{Budget, Exceeded};

use self::draft::{Draft, least_size};
// These two serve the `tdpe` binary alone, and are no part of the API.
pub use self::lesson::Lesson;
pub use self::sheet::{Format, Sheet};
#[doc(hidden)]
pub use self::{glossary::Glossary, sheet::Runs};
use crate::Document;
use crate::reading::tree::{Term, TermId};

/// How pictures are made and drawn. The default has named variables, Unicode signs and 100 columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    debruijn: bool,
    abbreviate: bool,
    ascii: bool,
    width: usize,
}

impl Default for Style {
    fn default() -> Self {
        Style { debruijn: false, abbreviate: false, ascii: false, width: 100 }
    }
}

impl Style {
    /// The fewest columns in which a tree can be drawn.
    pub const LEAST_WIDTH: usize = 32;

    /// Whether to write the paper's `hyp` and `wkn`, and contexts with their newest hypothesis first.
    #[must_use]
    pub fn debruijn(self, debruijn: bool) -> Self {
        Style { debruijn, ..self }
    }

    /// Whether long contexts are named in a legend.
    #[must_use]
    pub fn abbreviate(self, abbreviate: bool) -> Self {
        Style { abbreviate, ..self }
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
}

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
}

/// One step of a picture.
#[derive(Clone, Debug)]
pub struct Inference {
    judgment: String,
    rule: Option<Rule>,
    mark: Mark,
    premises: Vec<usize>,
    /// Where its term stands in the whole term.
    subterm: Range<usize>,
    /// The index of the kernel's node, if there is one.
    origin: Option<usize>,
}

impl Inference {
    /// Its conclusion, in the signs of `style`.
    pub fn judgment(&self, style: Style) -> String {
        style.spell(&self.judgment).into_owned()
    }

    /// Its rule, if one was tried.
    pub fn rule(&self) -> Option<Rule> {
        self.rule
    }

    /// Whether it holds.
    pub fn mark(&self) -> Mark {
        self.mark
    }

    /// The places of its premises in [`Picture::steps`], from left to right.
    pub fn premises(&self) -> &[usize] {
        &self.premises
    }

    fn label(&self, ascii: bool) -> String {
        let name = self.rule.map(Rule::name);
        match self.mark {
            Mark::Holds | Mark::Given => name.unwrap_or("").to_owned(),
            Mark::Defined => "def".to_owned(),
            Mark::Fails => format!("{} {}", name.unwrap_or(""), cross(ascii)).trim_start().to_owned(),
            Mark::Unreached => "?".to_owned(),
        }
    }
}

fn cross(ascii: bool) -> &'static str {
    if ascii { "(!)" } else { "✗" }
}

/// A derivation as a tree of written judgments. It has a step for each `wkn`, and shares nothing.
#[derive(Clone, Debug)]
pub struct Picture {
    steps: Vec<Inference>,
    term: String,
    legend: Vec<String>,
    /// Why the failing step fails.
    reason: Option<String>,
}

impl Picture {
    /// A checked derivation. `names` are for its hypotheses, oldest first. Each annotation is the one that the
    /// rules give from the root down, and a variable that would hide another is renamed.
    pub fn derivation<'s>(
        store: &'s Store<'s>,
        judged: Judged<'s>,
        names: &[&str],
        style: Style,
        budget: &Budget,
    ) -> Result<Picture, Exceeded> {
        budget.admit_output(least_size(*judged.term(), !style.abbreviate))?;
        let mut draft = Draft::new(store, budget);
        draft.add_derivation(judged, names)?;
        draft.finish(style)
    }

    /// The derivation of an ill-typed statement as far as it goes, or `None` if the statement types or does not
    /// parse. A type that is not yet known is `?1`, `?2` and so on. A term in de Bruijn notation is drawn in it,
    /// since its variables may have no hypothesis to take a name from.
    ///
    /// # Panics
    /// If `index` is not less than [`Document::len`].
    pub fn failure(
        document: &Document,
        index: usize,
        style: Style,
        budget: &Budget,
    ) -> Result<Option<Picture>, Exceeded> {
        let Ok(query) = &document.statements[index] else { return Ok(None) };
        Store::with(|store| {
            let Some(sketch) = document.sketch(query, store, budget)? else { return Ok(None) };
            let mut draft = Draft::new(store, budget);
            draft.add_sketch(document, &sketch)?;
            let is_nameless =
                |term| matches!(document.tree.term(TermId(term)), Term::Step(tdpe_core::AnyStep::Paper(Step::Hyp), _));
            let style = style.debruijn(style.debruijn || query.terms.clone().any(is_nameless));
            Ok(Some(Picture { reason: Some(signs::unspell(sketch.error.message())), ..draft.finish(style)? }))
        })
    }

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

    fn verdict(&self, ascii: bool) -> Option<String> {
        self.reason.as_ref().map(|reason| format!("{} {reason}", cross(ascii)))
    }

    /// For each step, the number of steps below it.
    fn depths(&self) -> Vec<usize> {
        let mut depths = vec![0; self.steps.len()];
        for (place, step) in self.steps.iter().enumerate() {
            step.premises.iter().for_each(|&premise| depths[premise] = depths[place] + 1);
        }
        depths
    }
}
