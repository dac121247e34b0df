//! Why some input was rejected, and how that is shown.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use tdpe_checker::Refusal;
use tdpe_core::AnyRule;
use tdpe_limits::Exceeded;

use crate::reading::source::{Source, Sources, Span};

/// A line of up to this many bytes is shown whole.
const WIDTH: usize = 130;
const ELLIPSIS: &str = "...";

/// Input was rejected, or a limit was reached. `Display` writes the [message](Self::message) alone.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, Default)]
struct Details {
    message: String,
    /// The first holds the caret.
    excerpts: Vec<Excerpt>,
    helps: Vec<String>,
    /// Of the caret, in its source.
    span: Range<usize>,
    rule: Option<AnyRule>,
    exceeded: Option<Exceeded>,
    is_fault: bool,
    is_ill_typed: bool,
}

/// Part of one line, copied so that an error outlives its document.
#[derive(Clone, Debug)]
struct Excerpt {
    source: String,
    line: usize,
    /// Of the first label.
    column: usize,
    /// What is shown, as offsets in [`Sources`].
    window: Range<usize>,
    /// What is put before and after it.
    cuts: [&'static str; 2],
    text: String,
    labels: Vec<(Range<usize>, String)>,
}

impl Error {
    /// What is wrong, in one line and without its position.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the caret, from 1. An error about a whole source is at line 1.
    pub fn line(&self) -> usize {
        self.0.excerpts.first().map_or(1, |excerpt| excerpt.line)
    }

    /// The column of the caret, in characters from 1.
    pub fn column(&self) -> usize {
        self.0.excerpts.first().map_or(1, |excerpt| excerpt.column)
    }

    /// The bytes of [`Source::text`] that the caret marks. An error about a whole source has `0..0`.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// Each piece of advice, in one line.
    pub fn helps(&self) -> &[String] {
        &self.0.helps
    }

    /// Whether the statement parses and has no unbound name, but has no type.
    #[doc(hidden)]
    pub fn is_ill_typed(&self) -> bool {
        self.0.is_ill_typed
    }

    /// The limit or interruption that stopped the work, if the input itself may be right.
    pub fn exceeded(&self) -> Option<Exceeded> {
        self.0.exceeded
    }

    /// Whether the fault is ours: the kernel refused a derivation that inference had accepted.
    pub fn is_fault(&self) -> bool {
        self.0.is_fault
    }

    /// The message, the source line with a caret, and any advice. There is no newline at the end.
    pub fn render(&self, colour: bool) -> String {
        let mut group = Group::with_title(Level::ERROR.primary_title(self.message()));
        let mut kind = AnnotationKind::Primary;
        for excerpt in &self.0.excerpts {
            let [before, after] = excerpt.cuts;
            let text = format!("{before}{}{after}", excerpt.text);
            let mut snippet = Snippet::source(text).line_start(excerpt.line).path(&excerpt.source);
            for (range, label) in &excerpt.labels {
                let span = kind.span(before.len() + range.start..before.len() + range.end);
                snippet = snippet.annotation(span.label(Some(label).filter(|label| !label.is_empty())));
                kind = AnnotationKind::Context;
            }
            group = group.element(snippet);
        }
        let pointer = self.0.rule.map(|rule| format!("see `tdpe rules {rule}`"));
        let helps = self.0.helps.iter().chain(&pointer).map(|help| Level::HELP.message(help));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let rendered = renderer.term_width(8 * WIDTH).render(&[group.elements(helps)]);
        self.0.excerpts.iter().fold(rendered, |rendered, excerpt| excerpt.correct_column(rendered))
    }

    /// An error about the first line of `source`, or about all of it if it is empty.
    #[doc(hidden)]
    pub fn about(source: Source, message: &str) -> Self {
        let (mut sources, error) = (Sources::default(), Error::new(message));
        match sources.push(source) {
            Ok(span) if span.start < span.end => error.at(&sources, span, ""),
            _ => error,
        }
    }

    pub(crate) fn new(message: impl AsRef<str>) -> Self {
        Error(Box::new(Details { message: harmless(message.as_ref()), ..Details::default() }))
    }

    /// Marks the first line of `span`. The first mark is the caret.
    pub(crate) fn at(mut self, sources: &Sources, span: Span, label: impl AsRef<str>) -> Self {
        let start = span.range().start;
        if self.0.excerpts.is_empty() {
            self.0.span = sources.offsets(span);
        }
        let excerpts = &mut self.0.excerpts;
        let shown = excerpts.iter().position(|excerpt| excerpt.window.contains(&start));
        let shown = shown.unwrap_or_else(|| {
            excerpts.push(Excerpt::around(sources, span));
            excerpts.len() - 1
        });
        let Excerpt { window, labels, .. } = &mut excerpts[shown];
        let offset = |end: usize| harmless(sources.text(Span::new(window.start..end.min(window.end)))).len();
        labels.push((offset(start)..offset(span.range().end), harmless(label.as_ref())));
        self
    }

    /// Gives a position to an error that has none, such as a limit.
    pub(crate) fn or_at(self, sources: &Sources, span: Span) -> Self {
        if self.0.excerpts.is_empty() { self.at(sources, span, "") } else { self }
    }

    pub(crate) fn help(mut self, help: impl AsRef<str>) -> Self {
        self.0.helps.push(harmless(help.as_ref()));
        self
    }

    /// Ends the advice with a pointer to the rule that was broken.
    pub(crate) fn see(mut self, rule: impl Into<AnyRule>) -> Self {
        self.0.rule = Some(rule.into());
        self
    }

    pub(crate) fn ill_typed(mut self) -> Self {
        self.0.is_ill_typed = true;
        self
    }

    /// Records the limit or interruption behind it.
    #[doc(hidden)]
    #[must_use]
    pub fn caused_by(mut self, exceeded: Option<Exceeded>) -> Self {
        self.0.exceeded = exceeded;
        self
    }

    pub(crate) fn fault(refusal: Refusal) -> Self {
        let mut error = Error::new(format!("a fault in tdpe: the kernel refused an inferred derivation: {refusal}"));
        error.0.is_fault = true;
        error
    }
}

impl From<Exceeded> for Error {
    fn from(exceeded: Exceeded) -> Self {
        Error::new(exceeded.to_string()).caused_by(Some(exceeded))
    }
}

impl Excerpt {
    /// The renderer counts the column from the cut, if there is one.
    fn correct_column(&self, rendered: String) -> String {
        let Excerpt { source, line, column, cuts: [before, _], text, labels, .. } = self;
        let counted = before.len() + text[..labels[0].0.start].chars().count() + 1;
        rendered.replacen(&format!("{source}:{line}:{counted}\n"), &format!("{source}:{line}:{column}\n"), 1)
    }

    fn around(sources: &Sources, span: Span) -> Self {
        let line = sources.line(span);
        let caret = span.range().start - line.start;
        let start = if caret < WIDTH * 3 / 4 || line.text.len() <= WIDTH { 0 } else { caret - WIDTH / 3 };
        let (start, end) = (line.text.floor_char_boundary(start), line.text.floor_char_boundary(start + WIDTH));
        Excerpt {
            source: harmless(line.source),
            line: line.number,
            column: line.text[..caret].chars().count() + 1,
            window: line.start + start..line.start + end,
            cuts: [start > 0, end < line.text.len()].map(|cut| if cut { ELLIPSIS } else { "" }),
            text: harmless(&line.text[start..end]),
            labels: Vec::new(),
        }
    }
}

/// Replaces what a terminal would obey: control characters, and marks that reorder text.
fn harmless(text: &str) -> String {
    let is_obeyed = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if c != '\t' && is_obeyed(c) { char::REPLACEMENT_CHARACTER } else { c }).collect()
}

/// The user's text in backquotes, cut short if it is long or has several lines.
pub(crate) fn quoted(text: &str) -> String {
    let shown = text[..text.floor_char_boundary(40)].lines().next().unwrap_or("");
    format!("`{shown}{}`", if shown.len() < text.len() { ELLIPSIS } else { "" })
}
