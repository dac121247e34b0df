//! Short excerpts of the terms of one run, in which each variable keeps one name.

use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_checker::Judged;
use tdpe_core::{AnyStep, Context, Derivation, Formula, Judgment, Rule, Step, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::Printer;
use crate::picture::draft::scope::{Scope, Scopes, bound_in};
use crate::printing::named::{is_boolean, is_test, unweakened};
use crate::printing::{View, excerpt};
use crate::reading::signs::write_formula;
use crate::reading::tree::Form;

/// The bytes of a formula that an excerpt shows.
const FORMULA_BYTES: usize = 100;

/// Names for the variables of an input, and for those that normalising it makes. Each method that writes takes a
/// bounded number of pieces, and writes `…` for what it leaves out.
pub struct Glossary<'s> {
    store: &'s Store<'s>,
    scopes: Scopes<'s>,
    /// The variable that a `hyp` is, or that a binder binds with this number.
    variables: FxHashMap<(Derivation<'s>, usize), usize>,
    /// The variables that the input uses. A normal form uses none of type `unit`.
    used: FxHashSet<usize>,
    /// The input's hypotheses are the first variables.
    assumed: usize,
    /// The made variables that are in scope, each with the world that it ends and the one that it hides there.
    open: Vec<(usize, Context<'s>, Scope)>,
    newest: FxHashMap<Context<'s>, Scope>,
    /// Variables that have left scope and wait for their binder.
    closed: Vec<usize>,
}

impl<'s> Glossary<'s> {
    /// Names the variables of `input`. `names` are for its hypotheses, oldest first.
    pub fn new(store: &'s Store<'s>, input: Judged<'s>, names: &[&str], budget: &Budget) -> Result<Self, Exceeded> {
        let (term, mut scopes) = (*input.term(), Scopes::default());
        scopes.reserve(store, term);
        scopes.assume(term.context(), names);
        let (variables, used, open, newest, closed) = Default::default();
        let mut glossary =
            Glossary { store, scopes, variables, used, assumed: term.context().len(), open, newest, closed };
        let mut path = Vec::from_iter(0..glossary.assumed);
        glossary.name_all(term, &mut path, &mut vec![false; term.index() + 1], budget)?;
        Ok(glossary)
    }

    /// `path` has the variable at each position of the context.
    fn name_all(
        &mut self,
        term: Derivation<'s>,
        path: &mut Vec<usize>,
        seen: &mut [bool],
        budget: &Budget,
    ) -> Result<(), Exceeded> {
        let length = term.context().len();
        if std::mem::replace(&mut seen[term.index()], true) {
            return Ok(());
        }
        if term.any_rule() == Rule::Hyp {
            self.variables.insert((term, 0), path[length - 1]);
            self.used.insert(path[length - 1]);
        }
        for (position, premise) in term.premises().enumerate() {
            let Some(number) = bound_in(term.any_rule(), position) else {
                budget.deeper(|| self.name_all(premise, path, seen, budget))?;
                continue;
            };
            let (wanted, formula) = (self.store.variable_name(term, number), premise.context().formulas().next());
            let variable = self.scopes.enter(None, term.any_rule(), wanted, formula);
            self.variables.insert((term, number), variable);
            path.resize(path.len().max(length + 1), variable);
            let hidden = std::mem::replace(&mut path[length], variable);
            budget.deeper(|| self.name_all(premise, path, seen, budget))?;
            path[length] = hidden;
            self.scopes.leave(variable);
        }
        Ok(())
    }

    /// Brings a new variable into scope as the newest hypothesis of `world`, and gives its name. A `binder` that
    /// is not yet built will bind it.
    pub fn open(&mut self, binder: Rule, world: Context<'s>, wanted: Option<&str>) -> &str {
        let (formula, older) = world.split().unzip();
        let variable = self.scopes.enter(older.and_then(|older| self.scope(older)), binder.into(), wanted, formula);
        self.open.push((variable, world, self.newest.insert(world, Some(variable)).flatten()));
        self.name(Some(variable))
    }

    /// Ends the scope of the variable that was opened last.
    pub fn close(&mut self) {
        if let Some((variable, world, hidden)) = self.open.pop() {
            self.newest.insert(world, hidden);
            self.scopes.leave(variable);
            self.closed.push(variable);
        }
    }

    /// Notes that `node` was just made. A binder binds the variables that were closed last. A variable, alone or as
    /// the function of an `app`, is the one in scope for its world.
    pub fn meet(&mut self, node: Derivation<'s>) {
        let positions = (0..node.premises().count()).rev();
        for number in positions.filter_map(|position| bound_in(node.any_rule(), position)) {
            self.variables.extend(self.closed.pop().map(|variable| ((node, number), variable)));
        }
        let head =
            unweakened(if let AnyStep::Paper(Step::App(function, _)) = node.any_step() { function } else { node });
        if let (Some(Rule::Hyp), Some(variable)) = (head.any_rule().paper(), self.scope(head.context())) {
            self.variables.entry((head, 0)).or_insert(variable);
        }
    }

    /// The name of the variable that `binder` binds with this number.
    pub fn bound(&self, binder: Derivation<'s>, number: usize) -> &str {
        self.name(self.variables.get(&(binder, number)).copied())
    }

    /// A term, with at most about this many of its rules.
    pub fn term(&self, term: Derivation<'s>, rules: usize) -> String {
        excerpt(term, false, rules, |node| self.view(node), |_, _| ())
    }

    /// A `case`, with `subject` in place of its own.
    pub fn case(&self, case: Derivation<'s>, subject: &str, rules: usize) -> String {
        let view = |node: Option<Derivation<'s>>| match node.map(|node| self.view(node)) {
            None => View::Word(subject),
            Some(view) => {
                let mut is_subject = node == Some(case);
                view.map(|premise| (!std::mem::take(&mut is_subject)).then_some(premise))
            }
        };
        excerpt(Some(case), false, rules, view, |_, _| ())
    }

    /// A type.
    pub fn formula(&self, formula: Formula<'s>) -> String {
        let view = |formula| {
            Form::of(formula).map_with(|part| part, |name| &name[..name.floor_char_boundary(2 * FORMULA_BYTES)])
        };
        let (mut text, signs) = (String::new(), Printer::new(self.store).unicode(true).signs);
        let admit = |so_far: &str| if so_far.len() > FORMULA_BYTES { Err(()) } else { Ok(()) };
        if write_formula(&mut text, formula, signs, view, admit).is_err() { text + "…" } else { text }
    }

    /// A judgment about the variables that are in scope, with `term` in its place if there is one. It shows at
    /// most this many of the newest hypotheses.
    pub fn judgment(&self, judgment: Judgment<'s>, term: Option<&str>, hypotheses: usize) -> String {
        let (mut entries, mut scope) = (Vec::new(), self.scope(judgment.context));
        for formula in judgment.context.formulas().take(hypotheses) {
            entries.push(format!("{} : {}", self.name(scope), self.formula(formula)));
            scope = self.scopes.older(scope);
        }
        entries.extend((judgment.context.len() > hypotheses).then(|| "…".to_owned()));
        entries.reverse();
        let turnstile = Printer::new(self.store).unicode(true).turnstile(judgment.annotation);
        let term = term.map_or(String::new(), |term| format!("{term} : "));
        format!("{} {turnstile} {term}{}", entries.join(", "), self.formula(judgment.formula)).trim_start().to_owned()
    }

    fn scope(&self, world: Context<'s>) -> Scope {
        if world.len() <= self.assumed { world.len().checked_sub(1) } else { *self.newest.get(&world)? }
    }

    fn name(&self, variable: Scope) -> &str {
        variable.map_or("_", |_| self.scopes.name(variable))
    }

    /// The outermost layer of a term.
    #[doc(hidden)]
    pub fn view(&self, node: Derivation<'s>) -> View<'_, Derivation<'s>> {
        let is_used = |number| self.variables.get(&(node, number)).is_some_and(|variable| self.used.contains(variable));
        match node.any_step() {
            AnyStep::Paper(Step::Hyp) => View::Word(self.bound(node, 0)),
            AnyStep::Paper(Step::Inl(_)) if is_boolean(node) => View::Word("true"),
            AnyStep::Paper(Step::Inr(_)) if is_boolean(node) => View::Word("false"),
            AnyStep::Paper(Step::Case(p, q, r)) if is_test(node) && !is_used(0) && !is_used(1) => View::If(p, q, r),
            step => View::Step(step, [0, 1].map(|number| self.bound(node, number))),
        }
    }
}
