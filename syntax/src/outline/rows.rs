//! Sorts the lines of a text into steps and what is round them, and spells each step as the notation does.
//!
//! Every line keeps its number, so errors point into the text as it was written.

use std::ops::Range;

use tdpe_limits::{Budget, Exceeded};

use crate::outline::contexts::{Contexts, Definition};
use crate::outline::drawn;
use crate::outline::signs::{content, has_notation, margin, plain_dashes, split_rule, starts_heading, turnstile};
use crate::reading::token::{Kind, is_blank};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Step,
    /// `type`, `def` or `assume`.
    Declaration,
    /// It names a context that no step uses.
    UnusedContext,
    /// A heading or a code fence, which is never a step.
    Heading,
    /// A heading with a turnstile in it, which may quote its problem or may be a garbled step.
    Quotation,
    /// Other words, which are no judgment. Where a step has to stand, they are taken for one.
    Prose,
    /// It is the last line of a tree whose bars do not line up with its judgments.
    Tangled,
}

pub(super) struct Row {
    pub(super) role: Role,
    /// From 0.
    pub(super) line: usize,
    /// Its indentation, with any number or bullet.
    pub(super) margin: String,
    /// Its bytes: at first in its line, and at last in the text that [`read`] gives.
    pub(super) bytes: Range<usize>,
    /// What is added to it: the rule from the bar above it.
    ending: String,
}

/// Gives the text as it is to be parsed, and its rows. Those of a drawn tree come in the order of an outline.
pub(super) fn read(text: &str, budget: &Budget) -> Result<(String, Vec<Row>), Exceeded> {
    let lines: Vec<String> = text.split('\n').map(plain_dashes).collect();
    let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
    let may_be_drawn: Vec<bool> = lines.iter().map(|line| drawn::may_be_drawn(line)).collect();
    let (mut rows, mut contexts, mut start) = (Vec::new(), Contexts::default(), 0);
    for run in may_be_drawn.chunk_by(|above, below| above == below) {
        budget.spend(run.len() as u64)?;
        let (first, run) = (start, &lines[start..start + run.len()]);
        start += run.len();
        if may_be_drawn[first] && drawn::is_tree(run) {
            rows.extend(tree(run, first, budget)?);
            continue;
        }
        for (line, text) in (first..).zip(run) {
            let text = content(text);
            let (margin, body) = text.split_at(margin(text));
            let definition = Definition::read(body);
            definition.iter().try_for_each(|definition| contexts.define(definition, line, budget))?;
            let role = if definition.is_some() { Role::UnusedContext } else { role(body) };
            let (margin, bytes) = (margin.to_owned(), margin.len()..text.len());
            rows.extend((!body.is_empty()).then_some(Row { role, line, margin, bytes, ending: String::new() }));
        }
    }
    let text = respell(&lines, &mut rows, &mut contexts, budget)?;
    contexts.used.sort_unstable();
    rows.retain(|row| row.role != Role::UnusedContext || contexts.used.binary_search(&row.line).is_err());
    Ok((text, rows))
}

fn role(text: &str) -> Role {
    match Kind::of_word(text.split(is_blank).next().unwrap_or("")) {
        Kind::Type | Kind::Def if text.contains(['=', '≔']) => Role::Declaration,
        Kind::Assume if text.contains([':', '∶']) => Role::Declaration,
        _ if starts_heading(text) && !(has_notation(text) && split_rule(text).is_some()) => match turnstile(text) {
            Some(_) => Role::Quotation,
            None if has_notation(text.split_once(':').map_or(text, |(_, rest)| rest)) => Role::Prose,
            None => Role::Heading,
        },
        _ if has_notation(text) => Role::Step,
        _ if text.ends_with(':') => Role::Heading,
        _ => Role::Prose,
    }
}

/// The rows of a drawn tree whose first line has the number `first`.
fn tree(lines: &[&str], first: usize, budget: &Budget) -> Result<Vec<Row>, Exceeded> {
    let Some(steps) = drawn::read(lines) else {
        let (line, text) = (lines.len() - 1, lines[lines.len() - 1]);
        let bytes = text.len() - text.trim_start().len()..text.len();
        return Ok(vec![Row {
            role: Role::Tangled,
            line: first + line,
            margin: String::new(),
            bytes,
            ending: String::new(),
        }]);
    };
    budget.spend(steps.iter().map(|step| step.depth as u64).sum())?;
    let row = |step: drawn::Drawn<'_>| {
        let ending = step.rule.map_or(String::new(), |rule| format!(" [{rule}]"));
        Row { role: Role::Step, line: first + step.line, margin: " ".repeat(step.depth), bytes: step.bytes, ending }
    };
    Ok(steps.into_iter().map(row).collect())
}

/// Writes the text again with each step in full, and moves the rows into it.
fn respell(lines: &[&str], rows: &mut [Row], contexts: &mut Contexts<'_>, budget: &Budget) -> Result<String, Exceeded> {
    let mut rows: Vec<&mut Row> = rows.iter_mut().collect();
    rows.sort_by_key(|row| (row.line, row.bytes.start));
    let (mut text, mut rows) = (String::new(), rows.into_iter().peekable());
    for (number, line) in lines.iter().enumerate() {
        let mut copied = 0;
        while let Some(row) = rows.next_if(|row| row.line == number) {
            text += &line[copied..row.bytes.start];
            let (start, written) = (text.len(), &line[row.bytes.clone()]);
            match row.role {
                Role::Step => text += &(contexts.expand(written, number, budget)? + &row.ending),
                _ => text += written,
            }
            copied = std::mem::replace(&mut row.bytes, start..text.len()).end;
        }
        text += &line[copied..];
        text.extend((number + 1 < lines.len()).then_some('\n'));
    }
    Ok(text)
}
