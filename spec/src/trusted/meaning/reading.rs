//! From a canonical form by value, as a term, to its tree.

use rustc_hash::FxHashMap;
use tdpe_core::{AnyStep, DataStep, Rule, Step};
use tdpe_limits::Exceeded;

use super::forms::{Form, Forms, Head, Level, Path};
use crate::trusted::model::erasure::Statement;
use crate::trusted::model::list::List;
use crate::trusted::model::term::Side::{self, Left, Right};
use crate::trusted::model::term::{Connective, Term, Type};

/// What a variable of the term stands for.
enum Bound {
    Value(Path),
    /// With the type of the values that it takes.
    Continuation(Level, Type),
}

/// The variables of a term's own context, and the level at which the term is used.
#[derive(Clone)]
struct Scope {
    bound: List<Bound>,
    level: Level,
}

impl Scope {
    fn of(&self, term: &Term) -> Scope {
        Scope { bound: self.bound.oldest(term.world()).clone(), level: self.level }
    }

    fn with(&self, bound: Bound) -> Scope {
        Scope { bound: self.bound.with(bound), level: self.level + 1 }
    }
}

struct Reader<'r, 'b> {
    forms: &'r mut Forms<'b>,
    /// A shared term is read once for each scope. The scope is kept, so that its address is not reused.
    shared: FxHashMap<(usize, usize, Level), (Form, Scope)>,
    /// Stands for the answer type, `bot` and `nat`, whose forms are read without their type.
    atom: Type,
}

impl Forms<'_> {
    /// The body of `canonical`, which is the form of `input`. Its continuation has the level after the hypotheses.
    pub(crate) fn read(&mut self, canonical: &Term, input: &Statement) -> Result<Form, Exceeded> {
        let mut scope = Scope { bound: List::EMPTY, level: 0 };
        for a in &input.hypotheses {
            self.budget.step()?;
            scope = scope.with(Bound::Value(self.variable(scope.level, a)));
        }
        let mut reader = Reader { forms: self, shared: FxHashMap::default(), atom: Type::new(Connective::Atom) };
        reader.computation(canonical, &input.conclusion, &scope)
    }
}

impl Reader<'_, '_> {
    /// The `m` of `\k. m`.
    fn computation(&mut self, term: &Term, c: &Type, scope: &Scope) -> Result<Form, Exceeded> {
        self.atom(term.premise(0), &scope.of(term).with(Bound::Continuation(scope.level, c.clone())))
    }

    fn atom(&mut self, term: &Term, scope: &Scope) -> Result<Form, Exceeded> {
        self.value(term, &self.atom.clone(), scope)
    }

    fn path(&mut self, term: &Term, scope: &Scope) -> Result<Path, Exceeded> {
        let form = self.atom(term, scope)?;
        let Head::Variable(path) = self.forms.head(form) else { unreachable!("only a path is taken apart") };
        Ok(path)
    }

    fn value(&mut self, term: &Term, c: &Type, scope: &Scope) -> Result<Form, Exceeded> {
        let scope = scope.of(term);
        let key = term.shared_address().map(|address| (address, scope.bound.address(), scope.level));
        if let Some(&(form, _)) = key.and_then(|key| self.shared.get(&key)) {
            return Ok(form);
        }
        let form = self.forms.budget.deeper(|| match term.step() {
            AnyStep::Paper(step) => self.paper_rule(step, c, &scope),
            AnyStep::Data(step) => self.data_rule(step, c, &scope),
        })?;
        self.shared.extend(key.map(|key| (key, (form, scope))));
        Ok(form)
    }

    fn paper_rule(&mut self, step: Step<&Term>, c: &Type, scope: &Scope) -> Result<Form, Exceeded> {
        let (head, parts): (_, &[Form]) = match step {
            Step::Hyp => {
                let Some(&Bound::Value(x)) = scope.bound.newest() else { unreachable!("a continuation is applied") };
                (Head::Variable(x), &[])
            }
            Step::Inl(v) => (Head::Inject(Left), &[self.value(v, c.operand(Left), scope)?]),
            Step::Inr(v) => (Head::Inject(Right), &[self.value(v, c.operand(Right), scope)?]),
            Step::Case(x, left, right) => {
                let x = self.path(x, scope)?;
                (Head::Split(x), &[self.branch(x, Left, left, scope)?, self.branch(x, Right, right, scope)?])
            }
            Step::Lam(body) => {
                let x = self.forms.variable(scope.level, c.operand(Left));
                (Head::Function(x), &[self.computation(body, c.operand(Right), &scope.with(Bound::Value(x)))?])
            }
            Step::App(k, v) if k.rule() == Rule::Hyp => {
                let Some(Bound::Continuation(k, a)) = scope.bound.oldest(k.world()).newest() else {
                    unreachable!("every other unknown takes two arguments")
                };
                (Head::Throw(*k), &[self.value(v, a, scope)?])
            }
            Step::App(call, rest) => {
                let (call, r) = self.call(call, scope)?;
                (Head::Let(r), &[call, self.atom(rest.premise(0), &scope.with(Bound::Value(r)))?])
            }
            Step::Wkn(_) | Step::Reset(_) | Step::Shift(_) => unreachable!("a canonical form has no such node"),
        };
        Ok(self.forms.make(head, parts))
    }

    fn data_rule(&mut self, step: DataStep<&Term>, c: &Type, scope: &Scope) -> Result<Form, Exceeded> {
        let (head, parts): (_, &[Form]) = match step {
            DataStep::Pair(u, v) => {
                (Head::Pair, &[self.value(u, c.operand(Left), scope)?, self.value(v, c.operand(Right), scope)?])
            }
            DataStep::Fst(x) => (self.path(x, scope).map(|x| Head::Variable(self.forms.child(x, Left)))?, &[]),
            DataStep::Snd(x) => (self.path(x, scope).map(|x| Head::Variable(self.forms.child(x, Right)))?, &[]),
            DataStep::Unit => (Head::Unit, &[]),
            DataStep::Absurd(x) => (Head::Absurd, &[self.atom(x, scope)?]),
            DataStep::Numeral(n) => (Head::Numeral(n), &[]),
            DataStep::Operator(op, u, v) => (Head::Operator(op), &[self.atom(u, scope)?, self.atom(v, scope)?]),
            DataStep::Natrec(..) => unreachable!("a natrec is a call"),
        };
        Ok(self.forms.make(head, parts))
    }

    /// A payload takes no level.
    fn branch(&mut self, x: Path, side: Side, body: &Term, scope: &Scope) -> Result<Form, Exceeded> {
        let payload = Bound::Value(self.forms.child(x, side));
        self.atom(body, &Scope { level: scope.level, ..scope.with(payload) })
    }

    /// A call, and the variable for its result.
    fn call(&mut self, term: &Term, scope: &Scope) -> Result<(Form, Path), Exceeded> {
        let (call, result) = match term.step() {
            AnyStep::Paper(Step::App(f, v)) => {
                let f = self.path(f, scope)?;
                let arrow = self.forms.place(f).formula.clone();
                let v = self.value(v, arrow.operand(Left), scope)?;
                (self.forms.make(Head::Apply(f), &[v]), arrow.operand(Right).clone())
            }
            AnyStep::Data(DataStep::Natrec(n, z, s)) => {
                let c = term.step_type().recursion_result();
                let parts = [self.atom(n, scope)?, self.value(z, c, scope)?, self.value(s, term.step_type(), scope)?];
                let head = Head::Natrec(self.forms.variable(0, term.step_type()));
                (self.forms.make(head, &parts), c.clone())
            }
            AnyStep::Data(DataStep::Operator(..)) => (self.atom(term, scope)?, self.forms.bool.clone()),
            other => unreachable!("{} is no call", other.rule()),
        };
        Ok((call, self.forms.variable(scope.level, &result)))
    }
}
