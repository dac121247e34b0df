//! Reading one line: its indentation, its rule, and as much of its judgment as is not a hole.

use tdpe_core::{Annotation, Rule};
use tdpe_limits::Budget;

use crate::reading::error::quoted;
use crate::reading::name::Symbol;
use crate::reading::source::Span;
use crate::reading::token::{Kind, Token, advance, is_blank, tokenize};
use crate::reading::tree::{Query, TypeId};
use crate::{Document, Error};

const RULES: &str = "the rules are hyp, wkn, inl, inr, case, lam, app, reset and shift";

/// A step as it was written. A part is `None` if it is a hole or could not be read.
#[derive(Debug, Default)]
pub(super) struct Line {
    pub(super) span: Span,
    /// The part before the rule.
    pub(super) judgment: Span,
    pub(super) rule: Option<Rule>,
    /// Oldest first.
    pub(super) context: Option<Vec<(Option<Symbol>, TypeId)>>,
    pub(super) annotation: Option<Annotation>,
    /// For its term. Variables are known by their place in the context, so a hole there hides the term too.
    pub(super) query: Option<Query>,
    pub(super) formula: Option<TypeId>,
    /// The first `?`.
    pub(super) hole: Option<Span>,
    pub(super) is_unreadable: bool,
    pub(super) premises: Vec<usize>,
}

impl Line {
    /// Whether it says nothing, and so may stand for any number of steps.
    pub(super) fn is_blank(&self) -> bool {
        self.rule.is_none() && self.context.is_none() && self.formula.is_none()
    }
}

pub(super) struct Reader<'a> {
    pub(super) document: &'a mut Document,
    pub(super) errors: Vec<Error>,
    pub(super) budget: &'a Budget,
}

impl Reader<'_> {
    /// Takes the next line that has more than a comment from `rest`. Gives its indentation and its content.
    pub(super) fn next_line(&self, rest: &mut Span) -> Result<Option<(usize, Span)>, Error> {
        for text in self.document.sources.text(*rest).split_inclusive('\n') {
            self.budget.step()?;
            let start = rest.range().start;
            *rest = Span::new(start + text.len()..rest.range().end);
            let text = content(text);
            let body = text.trim_start_matches(is_blank);
            if !body.is_empty() {
                let margin = &text[..text.len() - body.len()];
                let indent = margin.chars().fold(0, advance);
                return Ok(Some((indent, Span::new(start + margin.len()..start + text.len()))));
            }
        }
        Ok(None)
    }

    /// Reads a step, or else a declaration.
    pub(super) fn read(&mut self, span: Span) -> Result<Option<Line>, Error> {
        let text = self.document.sources.text(span);
        match Kind::of_word(text.split(is_blank).next().unwrap_or("")) {
            Kind::Type | Kind::Def => {
                self.document.parse_span(span, self.budget)?;
                for statement in std::mem::take(&mut self.document.statements) {
                    self.note(statement)?;
                }
                Ok(None)
            }
            Kind::Assume => {
                let error = self.error("an outline has no `assume`: each line states its whole context", span);
                self.errors.push(error);
                Ok(None)
            }
            _ => self.step(span).map(Some),
        }
    }

    fn step(&mut self, span: Span) -> Result<Line, Error> {
        let (text, start, errors) = (self.document.sources.text(span), span.range().start, self.errors.len());
        let hole = text.find('?').map(|offset| Span::new(start + offset..start + offset + 1));
        let (judgment, name) = split_rule(text).map_or((text, None), |(judgment, name)| (judgment, Some(name)));
        let mut line = Line { span, hole, rule: name.and_then(rule_named), ..Line::default() };
        let end = start + judgment.len();
        let unnamed = match name {
            Some(name) if line.rule.is_none() && !name.contains('?') => {
                let span =
                    Span::new(start + text.len() - text[judgment.len()..].trim_start().len()..start + text.len());
                Some(self.error(&format!("there is no rule called {}", quoted(name)), span).help(RULES))
            }
            None if hole.is_none() => {
                let message = "this step does not name its rule: end the line with one, such as [lam]";
                Some(self.error(message, span).help(RULES))
            }
            _ => None,
        };
        let judgment = Span::new(start..end);
        line.judgment = judgment;
        let read = match hole {
            Some(hole) if hole.start < judgment.end || start == end => self.around_holes(judgment, &mut line),
            _ => self.whole(judgment, &mut line),
        };
        if self.note(read)?.is_some() {
            self.errors.extend(unnamed);
        }
        line.is_unreadable = self.errors.len() > errors;
        Ok(line)
    }

    fn whole(&mut self, span: Span, line: &mut Line) -> Result<(), Error> {
        self.up_to_type(span, line)?;
        if line.formula.is_none() {
            return Err(
                self.error("this step has no type: each line states a whole judgment, as in `x : A |-0 x : A`", span)
            );
        }
        Ok(())
    }

    fn up_to_type(&mut self, span: Span, line: &mut Line) -> Result<(), Error> {
        let query = self.document.query_at(span, self.budget)?;
        if query.right.is_some() {
            return Err(self.error("a step has one term, and no `~>` or `==`", span));
        }
        let context: Option<_> =
            self.document.tree.context(&query).map(|entry| Some((entry.name, entry.formula?))).collect();
        if context.is_none() {
            return Err(self.error("each hypothesis of a step needs its type, as in `x : A`", span));
        }
        (line.context, line.formula) = (context, query.formula);
        line.annotation = query.annotation.map(|(annotation, _)| annotation);
        line.query = Some(query);
        Ok(())
    }

    /// Reads those of the context, the term and the type that hold no `?`.
    fn around_holes(&mut self, span: Span, line: &mut Line) -> Result<(), Error> {
        let Document { sources, symbols, .. } = &mut *self.document;
        let tokens = tokenize(sources.text(span), span.range().start, false, symbols, self.budget)?;
        let (rest, formula) = final_colon(&tokens).map_or((&*tokens, &[][..]), |at| (&tokens[..at], &tokens[at + 1..]));
        if let Some(span) = self.filled(formula) {
            line.formula = Some(self.document.type_at(span, self.budget)?);
        }
        if let Some(span) = self.filled(rest) {
            return self.up_to_type(span, line);
        }
        let Some(turnstile) = rest.iter().position(|token| token.kind == Kind::Turnstile) else {
            line.context = line.formula.map(|_| Vec::new());
            return Ok(());
        };
        let number = rest.get(turnstile + 1).filter(|token| token.kind == Kind::Number);
        line.annotation = number.and_then(|number| match self.document.sources.text(number.span) {
            "0" | "₀" | "_0" => Some(Annotation::Zero),
            "1" | "₁" | "_1" => Some(Annotation::One),
            _ => None,
        });
        let mut context = Vec::new();
        for entry in rest[..turnstile].split(|token| token.kind == Kind::Comma).filter(|entry| !entry.is_empty()) {
            let is_named = matches!(entry, [name, colon, ..] if (name.kind, colon.kind) == (Kind::Name, Kind::Colon));
            let Some(span) = self.filled(&entry[if is_named { 2 } else { 0 }..]) else { return Ok(()) };
            context.push((is_named.then_some(entry[0].symbol), self.document.type_at(span, self.budget)?));
        }
        if context.iter().all(|(name, _)| name.is_none()) {
            context.reverse();
        }
        line.context = Some(context);
        Ok(())
    }

    /// The span of `tokens`, if there are some and none is a hole.
    fn filled(&self, tokens: &[Token]) -> Option<Span> {
        let span = tokens.first()?.span.to(tokens.last()?.span);
        (!self.document.sources.text(span).contains('?')).then_some(span)
    }

    /// Keeps an error in the text for later. Only a limit stops the reading.
    fn note<T>(&mut self, outcome: Result<T, Error>) -> Result<Option<T>, Error> {
        match outcome {
            Err(error) if error.exceeded().is_none() => {
                self.errors.push(error);
                Ok(None)
            }
            _ => outcome.map(Some),
        }
    }

    fn error(&self, message: &str, span: Span) -> Error {
        Error::new(message).at(&self.document.sources, span, "")
    }
}

/// A line without its comment or the space at its end.
fn content(line: &str) -> &str {
    line.split("--").next().unwrap_or("").trim_end_matches(is_blank)
}

/// Whether a line of `text` has a hole or names a rule, as no statement does.
pub(super) fn is_outline(text: &str) -> bool {
    let names_rule = |line| split_rule(line).is_some_and(|(_, name)| rule_named(name).is_some());
    text.lines().map(content).any(|line| line.contains('?') || names_rule(line))
}

fn rule_named(name: &str) -> Option<Rule> {
    Rule::named(&name.to_ascii_lowercase())
}

/// The judgment, and the name in a final `[lam]`, `(lam)` or `by lam`.
fn split_rule(text: &str) -> Option<(&str, &str)> {
    let (judgment, name) = if let Some(text) = text.strip_suffix(']') {
        text.rsplit_once('[')?
    } else if let Some(text) = text.strip_suffix(')') {
        // These brackets may be the judgment's own. A rule is one word, and follows a finished type.
        let (judgment, name) = text.rsplit_once('(')?;
        let is_word = name.trim().chars().all(|c| c.is_alphanumeric() || c == '?');
        let is_finished = judgment.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")?'′_⊥⟂".contains(c));
        (is_word && is_finished && judgment.contains([':', '∶', '?'])).then_some((judgment, name))?
    } else {
        let (rest, name) = text.rsplit_once(is_blank)?;
        let (judgment, by) = rest.trim_end_matches(is_blank).rsplit_once(is_blank)?;
        by.eq_ignore_ascii_case("by").then_some((judgment, name))?
    };
    Some((judgment.trim_end_matches(is_blank), name.trim()))
}

/// The `:` before a judgment's type, which only the tokens of a type follow.
fn final_colon(tokens: &[Token]) -> Option<usize> {
    let at = tokens.iter().rposition(|token| matches!(token.kind, Kind::Colon | Kind::Turnstile | Kind::Dot))?;
    let count = |kind| tokens[at..].iter().filter(|token| token.kind == kind).count();
    (tokens[at].kind == Kind::Colon && count(Kind::Open) >= count(Kind::Close)).then_some(at)
}
