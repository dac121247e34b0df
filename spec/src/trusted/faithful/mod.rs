//! Faithful forms: the canonical form by value, contracted, and written in direct style.

mod contraction;
mod direct;
mod sums;
mod uses;

use tdpe_limits::Budget;

use super::basis::{Error, Order};
use super::meaning::canonical::Canonical;
use super::meaning::forms::Forms;
use super::model::erasure::Statement;
use super::model::term::Term;

pub(crate) fn form(input: Statement, budget: &Budget) -> Result<Term, Error> {
    let mut forms = Forms::new(budget);
    let lazily_split = forms.read(&Canonical::lazy(Order::ByValue).form(&input, budget)?, &input)?;
    let contracted = contraction::contract(&mut forms, lazily_split, &input)?;
    Ok(direct::write(&forms, contracted, &input)?)
}
