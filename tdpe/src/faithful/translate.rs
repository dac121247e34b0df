//! The CPS translation by value (the paper's Figure 3, with answer type `bot`), straight to machine code.

use rustc_hash::FxHashMap;
use tdpe_checker::Typed;
use tdpe_core::{Annotation, Formula, Judgment, Shape, Step, Store};
use tdpe_limits::Budget;

use crate::Error;
use crate::program::{Code, Label, Origin, Program, Side, narrow};

/// The translation of types, and its inverse on the types translated so far.
pub(super) struct Types<'s> {
    pub(super) store: &'s Store<'s>,
    translated: FxHashMap<Formula<'s>, Formula<'s>>,
    original: FxHashMap<Formula<'s>, Formula<'s>>,
}

impl<'s> Types<'s> {
    pub(super) fn new(store: &'s Store<'s>) -> Self {
        Types { store, translated: FxHashMap::default(), original: FxHashMap::default() }
    }

    pub(super) fn judgment(&mut self, judgment: Judgment<'s>, budget: &Budget) -> Result<Judgment<'s>, Error> {
        let mut context = self.store.empty();
        for formula in judgment.context.formulas().collect::<Vec<_>>().into_iter().rev() {
            context = self.store.extend(context, self.value(formula, budget)?);
        }
        Ok(Judgment { context, annotation: Annotation::Zero, formula: self.computation(judgment.formula, budget)? })
    }

    /// The type whose values have the translated type `formula`.
    pub(super) fn original(&self, formula: Formula<'s>) -> Result<Formula<'s>, Error> {
        self.original.get(&formula).copied().ok_or(Error::Stuck)
    }

    fn computation(&mut self, formula: Formula<'s>, budget: &Budget) -> Result<Formula<'s>, Error> {
        let (store, bot) = (self.store, self.store.bot());
        Ok(store.arrow(store.arrow(self.value(formula, budget)?, bot), bot))
    }

    fn value(&mut self, formula: Formula<'s>, budget: &Budget) -> Result<Formula<'s>, Error> {
        if let Some(&known) = self.translated.get(&formula) {
            return Ok(known);
        }
        let translated = budget.deeper::<_, Error>(|| {
            Ok(match formula.shape() {
                Shape::Bot | Shape::Atom(_) => formula,
                Shape::Sum(left, right) => self.store.sum(self.value(left, budget)?, self.value(right, budget)?),
                Shape::Arrow(from, to) => self.store.arrow(self.value(from, budget)?, self.computation(to, budget)?),
            })
        })?;
        self.translated.insert(formula, translated);
        self.original.insert(translated, formula);
        Ok(translated)
    }
}

/// Each premise is weakened whole past the new binders, so a shared subterm is translated once.
pub(super) fn term(term: Typed<'_>) -> Program<'_> {
    Program::translate(term, |program, node, step| {
        let code = std::cell::RefCell::new(program);
        let glue = |piece: Code| code.borrow_mut().add(piece, Origin::Glue);
        let variable = |index: u32| glue(Code::Variable(index));
        let lam = |body: Label| glue(Code::Lam(body));
        let app = |function: Label, argument: Label| glue(Code::App(function, argument));
        let wkn = |count: u32, operand: Label| glue(Code::Wkn(count, operand));
        let bind = |number: u8, body: Label| code.borrow_mut().add(Code::Lam(body), Origin::Binder(node, number));
        let run = |computation: Label| app(computation, lam(variable(0)));
        let inject =
            |side: Side, p: Label| app(wkn(1, p), lam(app(variable(1), glue(Code::Inject(side, variable(0))))));
        // Every case but `wkn` is the body of `\k. ...`.
        lam(match step {
            Step::Wkn(p) => return wkn(narrow(node.weakenings()), p),
            // k x
            Step::Hyp => app(variable(0), variable(1)),
            // k (\x. p)
            Step::Lam(p) => app(variable(0), wkn(1, bind(0, p))),
            // p (\f. q (\a. f a k))
            Step::App(p, q) => {
                app(wkn(1, p), lam(app(wkn(2, q), lam(app(app(variable(1), variable(0)), variable(2))))))
            }
            // p (\a. k (inl a))
            Step::Inl(p) => inject(Side::Left, p),
            Step::Inr(p) => inject(Side::Right, p),
            // p (\s. case s of inl a. (\x. q) a k | inr b. (\y. r) b k)
            Step::Case(p, q, r) => {
                let branch = |number: u8, body: Label| app(app(wkn(3, bind(number, body)), variable(0)), variable(2));
                app(wkn(1, p), lam(glue(Code::Case(variable(0), branch(0, q), branch(1, r)))))
            }
            // k (run p)
            Step::Reset(p) => app(variable(0), run(wkn(1, p))),
            // run ((\c. p) (\a j. j (k a)))
            Step::Shift(p) => run(app(wkn(1, bind(0, p)), lam(lam(app(variable(0), app(variable(2), variable(1))))))),
        })
    })
}
