//! Judges a claim `p ~> r`.

use tdpe_checker::{Normalization, Typed};
use tdpe_limits::{Budget, Limit};
use tdpe_spec::meaning;
use tdpe_syntax::{Body, Printer};

use crate::batch::Job;
use crate::failure::Failure;

/// A term in a message is left out if it is longer than this.
const LONGEST_QUOTATION: u64 = 2000;

/// Whether the statement's claim holds, given the normalisation of its left side. `None` if it makes no claim.
pub fn holds<'s>(job: &Job<'_, 's>, normalization: Normalization<'s>) -> Result<Option<bool>, Failure> {
    let Body::Claim(_, claimed) = job.statement.body() else { return Ok(None) };
    Ok(Some(meaning::same_up_to_weakening(claimed.term(), normalization.output().term(), job.budget)?))
}

/// Says that the claim is false, and what is true.
pub fn refutation<'s>(job: &Job<'_, 's>, printer: Printer<'s>, normalization: Normalization<'s>) -> String {
    let (strategy, normal_form) = (normalization.strategy(), quote(job, printer, normalization.output().term()));
    format!("the claim is false: the {strategy} normal form is {normal_form}")
}

fn quote<'s>(job: &Job<'_, 's>, printer: Printer<'s>, term: Typed<'s>) -> String {
    let budget = Budget::new(job.budget.limits().with(Limit::Output, LONGEST_QUOTATION));
    printer.term(term, job.statement.names(), &budget).unwrap_or_else(|_| "another, too long to show here".to_string())
}
