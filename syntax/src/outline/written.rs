//! An outline as it was written: its steps, how they hang together, and the text round them.

use std::ops::Range;

use tdpe_core::Rule;
use tdpe_limits::{Budget, Limit};

use crate::outline::layout::{Doubt, Inset, Placed, Shape, arrange, inset};
use crate::outline::line::{Line, Reader};
use crate::outline::names::Rules;
use crate::outline::rows::{self, Role, Row};
use crate::outline::signs::{cited_rule, turnstile};
use crate::reading::error::quoted;
use crate::reading::source::Span;
use crate::{Document, Error, Options, Source};

/// Some derivations as they were written, right or wrong.
#[derive(Debug)]
pub struct Outline {
    pub(super) document: Document,
    pub(super) rules: Rules,
    pub(super) lines: Vec<Line>,
    /// The conclusion of each derivation, in the order of the text.
    pub(super) roots: Vec<Root>,
    /// The declarations that could not be read.
    pub(super) errors: Vec<Error>,
    /// The text that is no part of any derivation.
    pub(super) skipped: Vec<Span>,
    /// The part of that which has a turnstile in it.
    pub(super) quotations: Vec<Span>,
}

#[derive(Debug)]
pub(super) struct Root {
    pub(super) line: usize,
    pub(super) shape: Shape,
    /// Skipped words that stand where a further conclusion would, and so may be a garbled one.
    pub(super) caption: Option<Span>,
}

/// A line of prose, or a block of steps with the places of its roots, and how far it is set in.
enum Passed {
    Prose(Inset, Span),
    Block(Inset, Range<usize>),
}

/// One line of a derivation may use nothing new, so the names of the new types must mean them on every line.
pub(super) fn uniform(options: Options) -> Options {
    Options { always_data: options.data, goals: false, ..options }
}

impl Outline {
    /// Reads every line, under the paper's rules. A bad one is kept as a mistake for [`grade`](Self::grade), so this
    /// fails only at a limit.
    pub fn parse(source: Source, options: Options, budget: &Budget) -> Result<Self, Error> {
        Outline::parse_under(Rules::Paper, source, options, budget)
    }

    /// As [`parse`](Self::parse), under any rules.
    pub fn parse_under(rules: Rules, source: Source, options: Options, budget: &Budget) -> Result<Self, Error> {
        Outline::parse_in(Document::new(options), rules, source, budget)
    }

    /// As [`parse_under`](Self::parse_under), with the declarations of `document` in force.
    #[doc(hidden)]
    pub fn parse_in(mut document: Document, rules: Rules, source: Source, budget: &Budget) -> Result<Self, Error> {
        budget.limits().admit(Limit::Input, source.text().len() as u64)?;
        let (text, rows) = rows::read(source.text(), budget)?;
        let start = document.sources.push(source.with_text(&text))?.range().start;
        let span = |row: &Row| Span::new(start + row.bytes.start..start + row.bytes.end);
        document.options = uniform(document.options);
        document.statements.clear();
        let (lines, roots, errors, skipped, quotations) = Default::default();
        let mut outline = Outline { document, rules, lines, roots, errors, skipped, quotations };

        // The steps since the last skipped line, the least indentation among them, and all that has been passed.
        let (mut block, mut least, mut passed) = (Vec::new(), usize::MAX, Vec::new());
        for row in &rows {
            let role = if row.role == Role::Prose && inset(&row.margin).lead > least { Role::Step } else { row.role };
            match role {
                Role::Declaration => {
                    let errors = outline.reader(budget).declaration(span(row))?;
                    outline.errors.extend(errors);
                }
                Role::UnusedContext => outline.skipped.push(span(row)),
                Role::Step if !block.is_empty() && outline.is_side_condition(span(row)) => {}
                Role::Step => {
                    let line = outline.reader(budget).step(span(row))?;
                    outline.lines.push(line);
                    least = least.min(inset(&row.margin).lead);
                    block.push(row);
                }
                Role::Heading | Role::Quotation | Role::Prose | Role::Tangled => {
                    outline.quotations.extend((role == Role::Quotation).then(|| span(row)));
                    passed.extend(outline.end_block(&std::mem::take(&mut block)));
                    passed.extend((role == Role::Prose).then(|| Passed::Prose(inset(&row.margin), span(row))));
                    least = usize::MAX;
                    if role == Role::Tangled { outline.add_tangle(span(row)) } else { outline.skipped.push(span(row)) }
                }
            }
        }
        passed.extend(outline.end_block(&block));
        outline.find_captions(passed.iter());
        outline.find_captions(passed.iter().rev());
        Ok(outline)
    }

    fn reader<'a>(&'a mut self, budget: &'a Budget) -> Reader<'a> {
        Reader { document: &mut self.document, rules: self.rules, budget }
    }

    /// `block` has the rows of the last lines.
    fn end_block(&mut self, block: &[&Row]) -> Option<Passed> {
        let least = block.iter().map(|row| inset(&row.margin)).min()?;
        let first = self.lines.len() - block.len();
        let cited = |line: &Line| line.errors.first().and_then(|_| cited_rule(self.document.sources.text(line.span)));
        let rule = |line: &Line| line.rule.or_else(|| cited(line));
        let placed = block.iter().zip(&self.lines[first..]).map(|(row, line)| Placed {
            margin: &row.margin,
            line: row.line,
            arity: rule(line).map(|named| named.rules[0].arity()).filter(|_| !line.may_be_boolean()),
        });
        let forest = arrange(&Vec::from_iter(placed));
        for (line, premises) in self.lines[first..].iter_mut().zip(forest.premises) {
            line.premises = premises.into_iter().map(|place| first + place).collect();
        }
        let earlier = self.roots.len();
        self.roots.extend(forest.roots.into_iter().map(|(place, shape)| Root {
            line: first + place,
            shape,
            caption: None,
        }));
        Some(Passed::Block(least, earlier..self.roots.len()))
    }

    /// Gives each block any prose since the last block that is indented less, whatever headings come between.
    fn find_captions<'p>(&mut self, passed: impl Iterator<Item = &'p Passed>) {
        let mut prose = Vec::new();
        for part in passed {
            match part {
                Passed::Prose(inset, span) => prose.push((inset, *span)),
                Passed::Block(least, roots) => {
                    let caption = prose.drain(..).rfind(|(inset, _)| inset.is_outside(least)).map(|(_, span)| span);
                    self.roots[roots.clone()].iter_mut().for_each(|root| root.caption = root.caption.or(caption));
                }
            }
        }
    }

    fn add_tangle(&mut self, span: Span) {
        self.roots.push(Root { line: self.lines.len(), shape: Shape::Unclear(Doubt::Tangled), caption: None });
        self.lines.push(Line { span, judgment: span, ..Line::default() });
    }

    /// Whether `span` is `x : A ∈ Γ`, and says again what the step before it says of its variable.
    fn is_side_condition(&self, span: Span) -> bool {
        let (sources, step) = (&self.document.sources, &self.lines[self.lines.len() - 1]);
        let (Some((entry, place)), judgment) = (sources.text(span).split_once('∈'), sources.text(step.judgment))
        else {
            return false;
        };
        let packed = |text: &str| text.replace(|c: char| c.is_whitespace() || "(){}".contains(c), "");
        let (context, claim) = judgment.split_at(turnstile(judgment).unwrap_or(0));
        let claim = claim.split_once(char::is_whitespace).map_or("", |(_, claim)| claim);
        let is_context = packed(place) == packed(context) || place.trim().chars().all(char::is_alphanumeric);
        let is_variable = step.rule.is_some_and(|named| named.rules[0] == Rule::Hyp);
        self.rules == Rules::Textbook && is_variable && is_context && packed(entry) == packed(claim)
    }

    /// A note that `span` was passed over.
    pub(super) fn skip(&self, span: Span) -> Error {
        let sources = &self.document.sources;
        Error::new(format!("skipped {}, which is not a step", quoted(sources.text(span)))).at(sources, span, "")
    }
}
