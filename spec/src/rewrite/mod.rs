//! Steps a term with the equational theories of the paper's Section 3.1, each [`Axiom`] read from left to right.
//! They have no equations for sums or data, so the walk only goes inside those.
//!
//! ```
//! use tdpe_checker::{Judged, Kernel};
//! use tdpe_core::{Store, Strategy};
//! use tdpe_limits::Budget;
//! use tdpe_spec::rewrite::{Axiom, Rewriter};
//!
//! Store::with(|store| {
//!     let kernel = Kernel::new(store);
//!     let x = kernel.hyp(store.extend(store.empty(), store.bot()))?;
//!     let input = Judged::least(kernel.lam(kernel.reset(x)?)?);
//!
//!     let budget = Budget::default();
//!     let mut rewriter = Rewriter::new(kernel, input, Strategy::Cbv, &budget);
//!     assert_eq!(rewriter.step()?, Some(Axiom::ResetValue));
//!     assert_eq!(rewriter.term()?.term().to_string(), "lam(hyp)");
//!     assert_eq!(rewriter.step()?, None);
//!     Ok::<_, tdpe_spec::Error>(())
//! })?;
//! # Ok::<(), tdpe_spec::Error>(())
//! ```

mod axiom;
mod build;
mod contract;
mod evaluation_context;
mod substitution;

use rustc_hash::FxHashSet;
use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::Rule;
use tdpe_limits::Budget;

use crate::{Error, Order};
pub use axiom::Axiom;
use build::Builder;
use contract::Scope;
use evaluation_context::is_value;

/// A term on its way to a form in which no axiom applies.
///
/// It walks the term from left to right, and tries the axioms at a node on arriving there and again after each
/// premise. It keeps its place between steps, so a step costs nothing for the parts of the term that it leaves alone.
pub struct Rewriter<'s, 'b> {
    builder: Builder<'s, 'b>,
    input: Judged<'s>,
    axioms: Vec<Axiom>,
    here: Place<'s>,
    /// From the root to the parent of `here`. Each term still has its old premise at the position of the walk.
    path: Vec<Place<'s>>,
    /// Subterms in which no axiom applies.
    finished: FxHashSet<(Typed<'s>, Scope<'s>)>,
}

#[derive(Clone, Copy)]
struct Place<'s> {
    term: Typed<'s>,
    scope: Scope<'s>,
    /// The premises before this position are finished.
    position: usize,
}

impl<'s, 'b> Rewriter<'s, 'b> {
    /// Starts at `input`, with Kameyama's theory by value, or Kameyama and Tanaka's by name.
    pub fn new(kernel: Kernel<'s>, input: Judged<'s>, order: impl Into<Order>, budget: &'b Budget) -> Self {
        let (term, judgment) = (input.term(), input.judgment());
        Rewriter {
            builder: Builder { kernel, budget },
            input,
            axioms: Axiom::theory(order).collect(),
            here: Place { term, scope: Scope::outermost(judgment.context, kernel.store()), position: 0 },
            path: Vec::new(),
            finished: FxHashSet::default(),
        }
    }

    /// The same rewriter, which never uses `axiom`.
    #[must_use]
    pub fn without(mut self, axiom: Axiom) -> Self {
        self.axioms.retain(|&allowed| allowed != axiom);
        self
    }

    /// Applies one axiom and says which, or gives `None` if none applies anywhere.
    ///
    /// The kernel builds the new subterm, and checks that it has the judgment of the one that it replaces.
    pub fn step(&mut self) -> Result<Option<Axiom>, Error> {
        loop {
            self.builder.budget.step()?;
            let Place { term, scope, position } = self.here;
            if !self.finished.contains(&(term, scope)) {
                let premise = term.premises().nth(position);
                for &axiom in self.axioms.iter().filter(|axiom| premise.is_none() || !axiom.waits()) {
                    if let Some(result) = self.builder.contract(axiom, term, scope)? {
                        self.replace(Judged::new(result, term.judgment())?.term())?;
                        return Ok(Some(axiom));
                    }
                }
                if let Some(premise) = premise {
                    self.path.push(self.here);
                    let scope = scope.enter(term, premise, self.builder.kernel.store());
                    self.here = Place { term: premise, scope, position: 0 };
                    continue;
                }
                self.finished.insert((term, scope));
            }
            if !self.ascend()? {
                return Ok(None);
            }
            self.here.position += 1;
        }
    }

    /// The whole term now, checked at the judgment of the input. This takes time in proportion to the depth of the
    /// last step.
    pub fn term(&self) -> Result<Judged<'s>, Error> {
        let mut term = self.here.term;
        for parent in self.path.iter().rev() {
            term = self.builder.with_premise(parent.term, parent.position, term)?;
        }
        Ok(self.input.alike(term)?)
    }

    /// A new value may make a redex of the application round it. That goes before any work inside the value.
    fn replace(&mut self, result: Typed<'s>) -> Result<(), Error> {
        self.here = Place { term: result, position: 0, ..self.here };
        let parent = self.path.iter().rposition(|place| place.term.any_rule() != Rule::Wkn);
        if let Some(depth) = parent.filter(|&depth| is_value(result) && self.path[depth].term.any_rule() == Rule::App) {
            while self.path.len() > depth {
                self.ascend()?;
            }
        }
        Ok(())
    }

    /// Moves to the parent, if there is one.
    fn ascend(&mut self) -> Result<bool, Error> {
        let Some(&parent) = self.path.last() else { return Ok(false) };
        self.here = Place { term: self.builder.with_premise(parent.term, parent.position, self.here.term)?, ..parent };
        self.path.pop();
        Ok(true)
    }
}
