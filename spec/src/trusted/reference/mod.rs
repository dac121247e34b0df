//! The paper's normaliser: evaluation in the universal model, and then reification.

mod reification;

use reification::Reifier;
use tdpe_core::Strategy;
use tdpe_limits::Budget;

use super::basis::Error;
use super::model::erasure::Statement;
use super::model::evaluation::Mode;
use super::model::term::Term;

/// The normal form under `cbv`, `cbn` or `cbn-tidy`: Corollaries 2.11 and 2.12.
pub(crate) fn form(input: Statement, strategy: Strategy, budget: &Budget) -> Result<Term, Error> {
    let Statement { hypotheses, world, annotation, term, conclusion, answer } = input;
    let (order, lifts) = (strategy.into(), strategy == Strategy::Cbn);
    let structure = Reifier { order, answer };
    // Each hypothesis is `hyp` in the world that ends with it.
    let hypotheses = (1..).zip(hypotheses).map(|(world, a)| structure.reflected(a, Term::hyp(world)));
    let computation = Mode { structure, order, lifts, answer, annotation }.evaluate(term, hypotheses.collect(), world);
    structure.reify(conclusion, annotation, world, computation).work_out(budget)
}
