//! Reading one step: its rule, and as much of its judgment as is not a hole.

use tdpe_core::{Annotation, Rule};
use tdpe_limits::Budget;

use crate::outline::names::{Named, Rules, Special, named, suggestion};
use crate::outline::signs::split_rule;
use crate::reading::error::quoted;
use crate::reading::name::Symbol;
use crate::reading::source::Span;
use crate::reading::token::{Kind, Token, annotation_of, tokenize};
use crate::reading::tree::{Query, TypeId};
use crate::{Document, Error};

const RULES: &str =
    "the rules are hyp, wkn, inl, inr, case, lam, app, reset and shift, and `tdpe rules` has those for data";

/// A step as it was written. A part is `None` if it is a hole or could not be read.
#[derive(Debug, Default)]
pub(super) struct Line {
    pub(super) span: Span,
    /// The part before the rule.
    pub(super) judgment: Span,
    pub(super) rule: Option<Named>,
    /// What it calls its rule.
    pub(super) name: String,
    /// Oldest first.
    pub(super) context: Option<Vec<(Option<Symbol>, TypeId)>>,
    pub(super) has_turnstile_hole: bool,
    pub(super) annotation: Option<Annotation>,
    /// For its term. Variables are known by their place in the context, so a hole there hides the term too.
    pub(super) query: Option<Query>,
    /// Whether it has formulas alone, as in logic.
    pub(super) is_termless: bool,
    /// Whether it has no term and a bare turnstile, and so has the annotation of its conclusion or its problem.
    pub(super) inherits: bool,
    pub(super) formula: Option<TypeId>,
    /// The first `?`.
    pub(super) hole: Option<Span>,
    /// Why it cannot be read.
    pub(super) errors: Vec<Error>,
    pub(super) premises: Vec<usize>,
}

impl Line {
    /// Whether it says nothing, and so may stand for any number of steps.
    pub(super) fn is_blank(&self) -> bool {
        self.rule.is_none() && self.context.is_none() && self.formula.is_none()
    }

    /// Whether it names the rule for `true` or `false`, which needs no premise.
    pub(super) fn may_be_boolean(&self) -> bool {
        self.rule.is_some_and(|named| named.only_for == Some(Special::Bool) && named.rules[0] != Rule::Case)
    }
}

pub(super) struct Reader<'a> {
    pub(super) document: &'a mut Document,
    pub(super) rules: Rules,
    pub(super) budget: &'a Budget,
}

impl Reader<'_> {
    /// Gives its mistakes.
    pub(super) fn declaration(&mut self, span: Span) -> Result<Vec<Error>, Error> {
        if self.document.sources.text(span).starts_with("assume") {
            return Ok(vec![self.error("an outline has no `assume`: each line states its whole context", span)]);
        }
        self.document.parse_span(span, self.budget)?;
        let errors = std::mem::take(&mut self.document.statements).into_iter().filter_map(Result::err);
        errors.map(mistake).collect()
    }

    pub(super) fn step(&mut self, span: Span) -> Result<Line, Error> {
        let (text, start) = (self.document.sources.text(span), span.range().start);
        let hole = text.find('?').map(|offset| Span::new(start + offset..start + offset + 1));
        let (judgment, name) = split_rule(text).map_or((text, None), |(judgment, name)| (judgment, Some(name)));
        let rule = name.and_then(named);
        let unnamed = match name {
            Some(name) if rule.is_none() && !name.contains('?') => {
                let span = Span::new(span.range().end - text[judgment.len()..].trim_start().len()..span.range().end);
                let help = suggestion(name).map_or(RULES.to_owned(), |known| format!("did you mean `{known}`?"));
                Some(self.error(&format!("there is no rule called {}", quoted(name)), span).help(help))
            }
            None if hole.is_none() => Some(
                self.error("this step does not name its rule: end the line with one, such as [lam]", span).help(RULES),
            ),
            _ => None,
        };
        let has_types_alone = self.rules == Rules::Textbook && !judgment.contains([':', '∶']);
        let (name, judgment) = (name.unwrap_or("").to_owned(), Span::new(start..start + judgment.len()));
        let mut line = Line { span, judgment, hole, rule, name, ..Line::default() };
        let read = match hole {
            _ if has_types_alone && self.formulas(judgment, &mut line).is_ok() => Ok(()),
            Some(hole) if hole.start < judgment.end || judgment.range().is_empty() => {
                self.around_holes(judgment, &mut line)
            }
            _ => self.whole(judgment, &mut line),
        };
        line.errors.extend(read.err().map(mistake).transpose()?.or(unnamed));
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
        let tokens = self.tokens(span)?;
        let (rest, formula) = final_colon(&tokens).map_or((&*tokens, &[][..]), |at| (&tokens[..at], &tokens[at + 1..]));
        line.formula = self.formula(formula)?;
        if let Some(span) = self.filled(rest) {
            return self.up_to_type(span, line);
        }
        if self.sequent(rest, line)?.is_none() {
            line.context = line.formula.map(|_| Vec::new());
        }
        // A de Bruijn context lists the newest hypothesis first.
        line.context
            .iter_mut()
            .filter(|context| context.iter().all(|(name, _)| name.is_none()))
            .for_each(|context| context.reverse());
        Ok(())
    }

    /// Reads a sequent with no term, such as `a -> b, a |- b`. If it is none, `line` stays as it was.
    fn formulas(&mut self, span: Span, line: &mut Line) -> Result<(), Error> {
        let (tokens, mut read) = (self.tokens(span)?, Line { context: Some(Vec::new()), ..Line::default() });
        let formula = self.sequent(&tokens, &mut read)?.unwrap_or(&tokens);
        let inherits = read.annotation.is_none() && !read.has_turnstile_hole;
        line.formula = Some(self.formula(formula)?.ok_or_else(|| Error::new("there is no formula"))?);
        (line.context, line.is_termless) = (read.context, true);
        line.annotation = read.annotation.or((!read.has_turnstile_hole).then_some(Annotation::Zero));
        line.inherits = inherits;
        Ok(())
    }

    /// Reads the context and the turnstile, if there is one, and gives what follows them.
    fn sequent<'t>(&mut self, tokens: &'t [Token], line: &mut Line) -> Result<Option<&'t [Token]>, Error> {
        let Some(at) = tokens.iter().position(|token| token.kind == Kind::Turnstile) else { return Ok(None) };
        let (sources, mut rest) = (&self.document.sources, &tokens[at + 1..]);
        if let [mark, more @ ..] = rest {
            // After a space, a number is the term or the type, unless a hole follows to be that.
            let precedes_hole = more.first().is_some_and(|next| sources.text(next.span) == "?");
            let text =
                if mark.span.start == tokens[at].span.end || precedes_hole { sources.text(mark.span) } else { "" };
            line.has_turnstile_hole = text == "?" && mark.span.start == tokens[at].span.end && !more.is_empty();
            line.annotation = annotation_of(text);
            rest = if line.annotation.is_some() || line.has_turnstile_hole { more } else { rest };
        }
        let mut context = Vec::new();
        for entry in tokens[..at].split(|token| token.kind == Kind::Comma).filter(|entry| !entry.is_empty()) {
            let is_named = matches!(entry, [name, colon, ..] if (name.kind, colon.kind) == (Kind::Name, Kind::Colon));
            let formula = self.formula(&entry[if is_named { 2 } else { 0 }..])?;
            context.push(formula.map(|formula| (is_named.then_some(entry[0].symbol), formula)));
        }
        line.context = context.into_iter().collect();
        Ok(Some(rest))
    }

    fn tokens(&mut self, span: Span) -> Result<Vec<Token>, Error> {
        let Document { sources, symbols, options, .. } = &mut *self.document;
        Ok(tokenize(sources.text(span), span.range().start, options.data, symbols, self.budget)?)
    }

    fn formula(&mut self, tokens: &[Token]) -> Result<Option<TypeId>, Error> {
        self.filled(tokens).map(|span| self.document.type_at(span, self.budget)).transpose()
    }

    /// The span of `tokens`, if there are some and none is a hole.
    fn filled(&self, tokens: &[Token]) -> Option<Span> {
        let span = tokens.first()?.span.to(tokens.last()?.span);
        (!self.document.sources.text(span).contains('?')).then_some(span)
    }

    fn error(&self, message: &str, span: Span) -> Error {
        Error::new(message).at(&self.document.sources, span, "")
    }
}

/// An error in the text is kept for later. Only a limit stops the reading.
fn mistake(error: Error) -> Result<Error, Error> {
    if error.exceeded().is_none() { Ok(error) } else { Err(error) }
}

/// The `:` before a judgment's type, which only the tokens of a type follow.
fn final_colon(tokens: &[Token]) -> Option<usize> {
    let at = tokens.iter().rposition(|token| matches!(token.kind, Kind::Colon | Kind::Turnstile | Kind::Dot))?;
    let count = |kind| tokens[at..].iter().filter(|token| token.kind == kind).count();
    (tokens[at].kind == Kind::Colon && count(Kind::Open) >= count(Kind::Close)).then_some(at)
}
