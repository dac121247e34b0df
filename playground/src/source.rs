//! The editor's whole text: its colours, its errors, and a line for each statement.

use std::ops::Range;

use serde_json::{Value, json};
use tdpe_core::Strategy;
use tdpe_driver::{Equality, Error, Job, Meaning, Status};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::{Body, Document, Source, highlight};

use crate::reply::{limits, line, printer};

pub const NAME: &str = "editor";
/// Colouring more than this would slow the typing.
const MOST_TOKENS: usize = 20_000;

pub fn parse(text: &str) -> Result<Document, Error> {
    Ok(Document::parse(Source::new(NAME, text), tdpe_driver::options(), &Budget::new(limits()))?)
}

/// For work that is done on every statement at every key.
fn brief() -> Limits {
    limits().with(Limit::Steps, 2_000_000).with(Limit::Output, 400)
}

pub fn marks(text: &str) -> Result<Value, Error> {
    let (document, source) = (parse(text)?, Source::new(NAME, text));
    // For each byte, its place in the text that a script sees.
    let mut offsets = vec![0];
    for c in source.text().chars() {
        let next = offsets[offsets.len() - 1] + c.len_utf16();
        offsets.extend(std::iter::repeat_n(next, c.len_utf8()));
    }
    let span = |bytes: Range<usize>| json!({"from": offsets[bytes.start], "to": offsets[bytes.end]});
    let labelled = |bytes, key: &str, label: String| {
        let mut span = span(bytes);
        span[key] = label.into();
        span
    };
    let tokens = highlight(source.text()).into_iter().take(MOST_TOKENS);
    let tokens = tokens.map(|(class, bytes)| labelled(bytes, "class", format!("{class:?}").to_lowercase()));
    let errors = (0..document.len()).filter_map(|index| {
        let failure = Job::with(NAME, &document, index, brief(), |_| Ok::<(), Error>(())).err()?;
        let error = failure.in_text().filter(|_| failure.status() != Status::Limit)?;
        let lines: Vec<_> = [error.message()].into_iter().chain(error.helps().iter().map(String::as_str)).collect();
        Some(labelled(error.span(), "message", lines.join("\n")))
    });
    let statements = (0..document.len()).map(|index| span(document.span(index)));
    Ok(json!({
        "tokens": Value::from_iter(tokens),
        "errors": Value::from_iter(errors),
        "statements": Value::from_iter(statements),
    }))
}

/// The first `count` statements.
pub fn summary(text: &str, count: usize) -> Result<Value, Error> {
    let document = parse(text)?;
    Ok((0..document.len().min(count)).map(|index| row(&document, index)).collect())
}

pub fn row(document: &Document, index: usize) -> Value {
    Job::with(NAME, document, index, brief(), |job| outcome(&job)).unwrap_or_else(|error| match error.status() {
        Status::Limit => line("too long for this list; choose it to go on", None),
        _ => line(error.to_string(), Some(false)),
    })
}

fn outcome(job: &Job<'_, '_>) -> Result<Value, Error> {
    let printer = printer(job.kernel.store());
    if let Body::Equation(..) = job.statement.body() {
        let equality = job.equal(Strategy::Cbv)?;
        return Ok(line(equality.name(), Some(matches!(equality, Equality::Equal))));
    }
    let normalization = job.normalize(job.statement.body().first(), Strategy::Cbv)?;
    let claim = job.claim(normalization)?;
    if claim == Some(false) {
        return Ok(line(job.refutation(normalization, printer), claim));
    }
    let text = printer.judgment(normalization.output(), job.statement.names(), job.budget)?;
    let remark = if job.meaning(normalization)? == Meaning::Different { "  -- the meaning has changed" } else { "" };
    Ok(line(text + remark, claim))
}
