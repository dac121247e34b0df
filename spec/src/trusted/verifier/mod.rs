//! The verdict on a certificate's statement, and the line that reports it.

mod report;

pub use report::{Format, report};
use rustc_hash::FxHashSet;
use tdpe_checker::certificate::Block;
use tdpe_checker::{Kernel, Normalization, Typed};
use tdpe_core::Strategy;
use tdpe_limits::{Budget, Exceeded};

use super::basis::{Error, Order};
use super::model::erasure::{Eraser, Statement};
use super::model::term::{Term, world_of};
use super::{faithful, meaning, reference};

/// A statement that [`verify`] accepted. Nothing else makes one.
#[derive(Clone, Copy, Debug)]
pub struct Certified<'s>(Normalization<'s>);

impl<'s> std::ops::Deref for Certified<'s> {
    type Target = Normalization<'s>;

    fn deref(&self) -> &Normalization<'s> {
        &self.0
    }
}

/// Establishes that both derivations of `block` are valid at its judgment, that the output is normal, and that it is
/// the input's normal form.
pub fn verify<'s>(kernel: Kernel<'s>, block: Block<'_>, budget: &Budget) -> Result<Certified<'s>, Error> {
    let claim = block.read(kernel, || budget.step().map_err(Error::from))?;
    let (line, strategy, input, output) = (block.line(), claim.strategy(), claim.input(), claim.output());
    if is_same(&normal_form(Eraser::new(budget).statement(input)?, strategy, budget)?, output.term(), budget)? {
        Ok(Certified(claim))
    } else if strategy == Strategy::CbvFaithful
        && meaning::is_conclusive(input, output)
        && meaning::equal(input, output, Order::ByValue, budget) == Ok(false)
    {
        Err(Error::NotItsMeaning { line })
    } else {
        Err(Error::NotItsNormalForm { line, strategy })
    }
}

pub(crate) fn normal_form(input: Statement, strategy: Strategy, budget: &Budget) -> Result<Term, Error> {
    match strategy {
        Strategy::Cbv | Strategy::Cbn | Strategy::CbnTidy => reference::form(input, strategy, budget),
        Strategy::CbvFaithful => faithful::form(input, budget),
        _ => Err(Error::NoReference(strategy)),
    }
}

/// Whether `output` is `form`, node for node, weakenings included.
fn is_same(form: &Term, output: Typed<'_>, budget: &Budget) -> Result<bool, Exceeded> {
    let mut seen = FxHashSet::default();
    let mut pending = vec![(form, output)];
    while let Some((ours, theirs)) = pending.pop() {
        budget.step()?;
        // Nodes built in one world, and used in one world, are under the same number of weakenings.
        let theirs = if ours.numeral().is_some() { theirs } else { theirs.unweakened() };
        let is_in_place = ours.numeral().is_some() || ours.world() == world_of(theirs.context());
        if !is_in_place || (ours.rule(), ours.numeral()) != (theirs.any_rule(), theirs.numeral()) {
            return Ok(false);
        }
        if ours.shared_address().is_none_or(|address| seen.insert((address, theirs))) {
            // A long chain is usually in the last premise, which therefore waits for the others.
            let first = pending.len();
            pending.extend(ours.premises().zip(theirs.premises()));
            pending[first..].reverse();
        }
    }
    Ok(true)
}
