//! Writes a contracted form in direct style.
//!
//! A body gets a `shift` only if it does more with its continuation than return to it. At annotation 0, one that
//! merely drops it on some paths says so with `absurd`.

use rustc_hash::FxHashMap;
use tdpe_core::Annotation::{self, One, Zero};
use tdpe_core::{DataStep, Rule, Step};
use tdpe_limits::Exceeded;

use super::uses::Uses;
use crate::trusted::meaning::forms::{Form, Forms, Head, Level, Path};
use crate::trusted::model::erasure::Statement;
use crate::trusted::model::list::List;
use crate::trusted::model::term::Side::{Left, Right};
use crate::trusted::model::term::{Connective, Term, World};

/// What a variable of the form becomes.
#[derive(Clone, Copy)]
enum Role {
    /// The newest variable of this world.
    Bound(World),
    /// The result of this call, which stands in its place.
    Inlined(Form),
    /// A continuation that is only returned to.
    Return,
}

/// Where a term is being written.
#[derive(Clone)]
struct Scope {
    /// By level.
    roles: List<Role>,
    world: World,
    annotation: Annotation,
}

impl Scope {
    fn role(&self, level: Level) -> Role {
        *self.roles.oldest(level + 1).newest().expect("a form mentions only variables in scope")
    }

    fn with(&self, role: Role) -> Scope {
        Scope { roles: self.roles.with(role), ..*self }
    }

    fn longer(&self) -> Scope {
        Scope { world: self.world + 1, ..self.clone() }
    }

    fn binding(&self) -> Scope {
        self.longer().with(Role::Bound(self.world + 1))
    }

    fn delimited(&self) -> Scope {
        Scope { annotation: One, ..self.clone() }
    }
}

struct Block {
    term: Term,
    /// Whether some path through it returns. If none does, the term gives an answer.
    returns: bool,
}

impl Block {
    /// The block as a term of the type that is returned. An `absurd` cannot take a shift to annotation 0 by itself.
    fn returning(self, world: World) -> Term {
        match (self.returns, self.term.annotation()) {
            (true, _) => self.term,
            (false, Zero) => Term::new(world, DataStep::Absurd(self.term)),
            (false, One) => Term::new(world, DataStep::Absurd(Term::new(world, Step::Reset(self.term)))),
        }
    }
}

struct Writer<'w, 'b> {
    forms: &'w Forms<'b>,
    uses: Uses<'w, 'b>,
    /// For each sum that has been split, the world that ends with its payload.
    payloads: FxHashMap<Path, World>,
}

pub(super) fn write(forms: &Forms<'_>, body: Form, input: &Statement) -> Result<Term, Exceeded> {
    let empty = Scope { roles: List::EMPTY, world: 0, annotation: input.annotation };
    let scope = input.hypotheses.iter().fold(empty, |scope, _| scope.binding());
    let mut uses = Uses::new(forms);
    let continuation_uses = uses.count(input.world, body)?;
    Writer { forms, uses, payloads: FxHashMap::default() }.body(body, continuation_uses, &scope)
}

impl Writer<'_, '_> {
    /// A body, whose continuation has the next level.
    fn body(&mut self, body: Form, continuation_uses: u64, scope: &Scope) -> Result<Term, Exceeded> {
        let (returns, others) = self.uses.endings(body, scope.roles.len())?;
        if returns == continuation_uses && (others == 0 || scope.annotation == Zero) {
            return Ok(self.block(body, scope.with(Role::Return))?.returning(scope.world));
        }
        Ok(Term::new(scope.world, Step::Shift(self.block(body, scope.binding().delimited())?.term)))
    }

    /// A run of calls, and the split or the answer that ends it.
    fn block(&mut self, block: Form, mut scope: Scope) -> Result<Block, Exceeded> {
        let ((calls, ending), mut lets) = (self.uses.calls(block)?, Vec::new());
        for call in calls {
            let form = self.forms.part(call.binder, 0);
            if call.is_inlined {
                scope = scope.with(Role::Inlined(form));
            } else {
                lets.push((scope.world, self.operand(form, &scope)?));
                scope = scope.binding();
            }
        }
        let Block { term, returns } = self.forms.budget.deeper(|| self.ending(ending, &scope))?;
        let bind = |rest, (world, call)| Term::new(world, Step::App(Term::new(world, Step::Lam(rest)), call));
        Ok(Block { term: lets.into_iter().rev().fold(term, bind), returns })
    }

    fn ending(&mut self, form: Form, scope: &Scope) -> Result<Block, Exceeded> {
        let forms = self.forms;
        let term = match forms.head(form) {
            Head::Split(x) => return self.split(x, form, scope),
            Head::Throw(k) if matches!(scope.role(k), Role::Return) => {
                return Ok(Block { term: self.returned(forms.part(form, 0), scope)?, returns: true });
            }
            // At 0 the `absurd` goes round the whole block that never returns.
            Head::Absurd if scope.annotation == Zero => self.operand(forms.part(form, 0), scope)?,
            Head::Absurd => Term::new(scope.world, DataStep::Absurd(self.operand(forms.part(form, 0), scope)?)),
            _ => self.operand(form, scope)?,
        };
        Ok(Block { term, returns: false })
    }

    fn split(&mut self, x: Path, split: Form, scope: &Scope) -> Result<Block, Exceeded> {
        let (subject, inner) = (self.path(x, scope)?, scope.longer());
        self.payloads.insert(x, inner.world);
        let left = self.block(self.forms.part(split, 0), inner.clone())?;
        let right = self.block(self.forms.part(split, 1), inner.clone())?;
        let returns = left.returns || right.returns;
        let [left, right] =
            [left, right].map(|branch| if returns { branch.returning(inner.world) } else { branch.term });
        Ok(Block { term: Term::new(scope.world, Step::Case(subject, left, right)), returns })
    }

    /// A function variable that is returned shows its parameter, so that `\f x. f x` is not cut to `\f. f`.
    fn returned(&mut self, form: Form, scope: &Scope) -> Result<Term, Exceeded> {
        let is_function = match self.forms.head(form) {
            Head::Variable(x) => matches!(self.forms.place(x).formula.connective(), Connective::Arrow(..)),
            head => matches!(head, Head::Captured(_)),
        };
        let (term, inner) = (self.operand(form, scope)?, scope.world + 1);
        if is_function && term.rule() == Rule::Hyp {
            return Ok(Term::new(scope.world, Step::Lam(Term::new(inner, Step::App(term, Term::hyp(inner))))));
        }
        Ok(term)
    }

    /// A value or a call.
    fn operand(&mut self, form: Form, scope: &Scope) -> Result<Term, Exceeded> {
        let (forms, w) = (self.forms, scope.world);
        let part = |writer: &mut Self, position| writer.operand(forms.part(form, position), scope);
        forms.budget.deeper(|| {
            Ok(match forms.head(form) {
                Head::Variable(x) => self.path(x, scope)?,
                Head::Captured(k) => self.variable(k, scope)?,
                Head::Function(_) => {
                    Term::new(w, Step::Lam(self.body(forms.part(form, 0), self.uses.of(form), &scope.binding())?))
                }
                // A captured continuation brings its own reset.
                Head::Throw(k) => Term::new(w, Step::App(self.variable(k, scope)?, part(self, 0)?)),
                Head::Let(_) | Head::Split(_) | Head::Absurd => {
                    Term::new(w, Step::Reset(self.block(form, scope.delimited())?.term))
                }
                Head::Apply(f) => Term::new(w, Step::App(self.path(f, scope)?, part(self, 0)?)),
                Head::Inject(Left) => Term::new(w, Step::Inl(part(self, 0)?)),
                Head::Inject(Right) => Term::new(w, Step::Inr(part(self, 0)?)),
                Head::Pair => Term::new(w, DataStep::Pair(part(self, 0)?, part(self, 1)?)),
                Head::Unit => Term::new(w, DataStep::Unit),
                Head::Numeral(n) => Term::new(w, DataStep::Numeral(n)),
                Head::Operator(op) => Term::new(w, DataStep::Operator(op, part(self, 0)?, part(self, 1)?)),
                Head::Natrec(step) => {
                    Term::natrec(w, [part(self, 0)?, part(self, 1)?, part(self, 2)?], forms.place(step).formula.clone())
                }
            })
        })
    }

    fn path(&mut self, x: Path, scope: &Scope) -> Result<Term, Exceeded> {
        let Some((parent, side)) = self.forms.place(x).parent else {
            return self.variable(self.forms.place(x).level, scope);
        };
        if let Connective::Sum(..) = self.forms.place(parent).formula.connective() {
            return Ok(Term::hyp(self.payloads[&parent]));
        }
        let pair = self.forms.budget.deeper(|| self.path(parent, scope))?;
        Ok(Term::new(scope.world, side.choose::<fn(_) -> _>(DataStep::Fst, DataStep::Snd)(pair)))
    }

    fn variable(&mut self, level: Level, scope: &Scope) -> Result<Term, Exceeded> {
        match scope.role(level) {
            Role::Bound(world) => Ok(Term::hyp(world)),
            Role::Inlined(call) => self.operand(call, &Scope { roles: scope.roles.oldest(level).clone(), ..*scope }),
            Role::Return => unreachable!("such a continuation has no other use"),
        }
    }
}
