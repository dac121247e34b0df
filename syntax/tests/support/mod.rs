//! Reading text and printing what was read.
#![allow(dead_code, reason = "each test file uses some of these")]

use tdpe_checker::{Kernel, Typed};
use tdpe_core::{Rule, Store};
use tdpe_limits::Budget;
use tdpe_syntax::{Document, Error, Options, Printer, Source};

pub const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/data");

/// Each statement of `document` as it prints, or its error.
pub fn results(document: &Document) -> Vec<Result<String, Error>> {
    let result = |index| {
        Store::with(|store| {
            let budget = Budget::default();
            let statement = document.elaborate(index, Kernel::new(store), &budget)?;
            Ok(Printer::new(store).statement(&statement, &budget)?)
        })
    };
    (0..document.len()).map(result).collect()
}

pub fn each(text: &str, options: Options) -> Vec<Result<String, Error>> {
    results(&Document::parse(Source::new("test", text), options, &Budget::default()).unwrap())
}

/// Each statement as it prints, or `line:column message`.
pub fn outcomes(text: &str) -> Vec<String> {
    briefly(text, Options::default())
}

/// As [`outcomes`], with pairs, unit, falsity and numbers.
pub fn with_data(text: &str) -> Vec<String> {
    briefly(text, Options::default().data(true))
}

fn briefly(text: &str, options: Options) -> Vec<String> {
    let brief = |error: Error| format!("{}:{} {error}", error.line(), error.column());
    each(text, options).into_iter().map(|result| result.unwrap_or_else(brief)).collect()
}

#[track_caller]
pub fn only(text: &str, options: Options) -> Result<String, Error> {
    let mut results = each(text, options);
    assert_eq!(results.len(), 1, "{results:?}");
    results.remove(0)
}

/// The one statement of `text`, as it prints.
#[track_caller]
pub fn stated(text: &str) -> String {
    only(text, Options::default()).unwrap_or_else(|error| panic!("{}", error.render(false)))
}

#[track_caller]
pub fn rejected(text: &str) -> Error {
    only(text, Options::default()).unwrap_err()
}

/// The one judgment of `text`, as a de Bruijn term.
pub fn bare(text: &str) -> String {
    Store::with(|store| tdpe_syntax::read(Kernel::new(store), text).unwrap().term().to_string())
}

/// A small term with each variable as the number of binders outside its own, which ignores where `wkn`s are.
pub fn pushed_in(term: Typed<'_>) -> String {
    fn walk(term: Typed<'_>, visible: &[usize], depth: usize) -> String {
        let visible = &visible[..term.context().len()];
        let premise = |premise: Typed<'_>| match premise.context().len() > visible.len() {
            true => walk(premise, &[visible, &[depth]].concat(), depth + 1),
            false => walk(premise, visible, depth),
        };
        match (term.any_rule().paper(), term.numeral()) {
            (Some(Rule::Hyp), _) => visible[visible.len() - 1].to_string(),
            (Some(Rule::Wkn), _) => premise(term.unweakened()),
            (_, Some(number)) => format!("#{number}"),
            _ => format!("{}({})", term.any_rule(), term.premises().map(premise).collect::<Vec<_>>().join(",")),
        }
    }
    walk(term, &(0..term.context().len()).collect::<Vec<_>>(), term.context().len())
}
