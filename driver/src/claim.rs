//! Confirming what a statement says.

use tdpe_checker::Normalization;
use tdpe_core::Strategy;
use tdpe_limits::Limit;
use tdpe_spec::meaning;
use tdpe_syntax::{Body, Printer};

use crate::{Error, Job};

/// A term in a message is left out if it is longer than this.
pub(crate) const LONGEST_QUOTATION: u64 = 2000;

impl<'s> Job<'_, 's> {
    /// Why the statement is not confirmed, or `None` if it is. A judgment always is, since it is well typed.
    pub fn check(&self, strategy: Strategy, printer: Printer<'s>) -> Result<Option<String>, Error> {
        match self.statement.body() {
            Body::Judgment(_) => Ok(None),
            Body::Claim(term, _) => {
                let normalization = self.normalize(term, strategy)?;
                Ok((self.claim(normalization)? == Some(false)).then(|| self.refutation(normalization, printer)))
            }
            // A kind of statement that is not an equation either is an error there, and so is never confirmed.
            _ => self.objection(strategy),
        }
    }

    /// Whether the statement's claim holds, given the normalisation of its left side. `None` if it makes no claim.
    pub fn claim(&self, normalization: Normalization<'s>) -> Result<Option<bool>, Error> {
        let Body::Claim(_, claimed) = self.statement.body() else { return Ok(None) };
        Ok(Some(meaning::same_up_to_weakening(claimed.term(), normalization.output().term(), self.budget)?))
    }

    /// Says that the claim is false, and what is true.
    pub fn refutation(&self, normalization: Normalization<'s>, printer: Printer<'s>) -> String {
        let budget = self.allowance(Limit::Output, LONGEST_QUOTATION);
        let quotation = printer.term(normalization.output().term(), self.statement.names(), &budget);
        let normal_form = quotation.as_deref().unwrap_or("another, too long to show here");
        format!("the claim is false: the {} normal form is {normal_form}", normalization.strategy())
    }
}
