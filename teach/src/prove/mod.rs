//! Deciding propositional formulas: intuitionistically at annotation 0, and classically at 1.
//!
//! A reset may stand at annotation 0, but only at the type `bot`, and by Glivenko's theorem classical logic refutes
//! nothing more than intuitionistic logic does. So a search at 0 needs no control, and one at 1 needs one `shift` on
//! each path. `unit` and `nat` are true. The answer type is `bot`: at `nat`, `shift k. 0` would prove anything.
//!
//! ```
//! use tdpe_checker::Kernel;
//! use tdpe_core::{Annotation, Judgment, Store};
//! use tdpe_limits::Budget;
//! use tdpe_teach::prove::{Outcome, prove};
//!
//! Store::with(|store| {
//!     let a = store.atom("a");
//!     let formula = store.sum(a, store.arrow(a, store.bot()));
//!     let goal = Judgment { context: store.empty(), annotation: Annotation::Zero, formula };
//!     assert!(matches!(prove(Kernel::new(store), goal, &Budget::default()), Ok(Outcome::OnlyClassical)));
//! });
//! ```

mod check;
mod facts;
mod search;
mod tableau;
mod terms;

use std::fmt;

use tdpe_checker::{Judged, Kernel};
use tdpe_core::Judgment;
use tdpe_limits::Budget;

use self::search::Search;

/// The steps for one look at one formula, which goes through hash tables. A hopeless search then ends in seconds.
const STEPS_TO_LOOK: u64 = 25;
/// A term of more rules than this is bound by a `let` if it is used twice.
const LONGEST_COPY: u64 = 16;

/// Whether a goal has a proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome<'s> {
    /// The kernel has checked this one. Its only redexes are `let`s for long terms that it uses more than once.
    Proved(Judged<'s>),
    /// It has none at annotation 0, but one at 1.
    OnlyClassical,
    /// It has none: these values of its atoms, sorted by name, make the hypotheses true and the formula false.
    Falsified(Vec<(&'s str, bool)>),
}

/// In words, such as `it is false when a is true and b is false`.
impl fmt::Display for Outcome<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outcome::Proved(_) => f.write_str("provable"),
            Outcome::OnlyClassical => f.write_str("it holds only classically, at annotation 1"),
            Outcome::Falsified(values) => {
                f.write_str("it is false")?;
                values.iter().enumerate().try_for_each(|(place, (atom, value))| {
                    let link = match place {
                        0 => " when",
                        _ if place + 1 == values.len() => " and",
                        _ => ",",
                    };
                    write!(f, "{link} {atom} is {value}")
                })
            }
        }
    }
}

/// Decides `goal`. This fails only at a limit, or for a fault of ours.
pub fn prove<'s>(kernel: Kernel<'s>, goal: Judgment<'s>, budget: &Budget) -> Result<Outcome<'s>, tdpe::Error> {
    let mut hypotheses: Vec<_> = goal.context.formulas().collect();
    hypotheses.reverse();
    if let Some(model) = tableau::falsify(&hypotheses, goal.formula, budget)? {
        return Ok(Outcome::Falsified(model.atoms(hypotheses.into_iter().chain([goal.formula]))));
    }
    let mut search = Search::new(kernel.store(), budget);
    let variables: Vec<_> = hypotheses.iter().map(|&formula| search.terms.variable(formula)).collect();
    Ok(match search.start(&variables, goal.formula, goal.annotation)? {
        Some(term) => {
            Outcome::Proved(Judged::new(check::check(&search.terms, term, &variables, kernel, budget)?, goal)?)
        }
        None => Outcome::OnlyClassical,
    })
}
