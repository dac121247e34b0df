//! Undoes the eta-expansions of a canonical form, where they added nothing.
//!
//! The definition splits every sum where it is bound, and then contracts from the leaves up. Splitting a sum that is
//! never looked at would only be undone, so that is skipped, unless knowing its side could let a later split go.

use rustc_hash::FxHashSet;
use tdpe_limits::Exceeded;

use super::sums::{Sums, Use};
use crate::trusted::meaning::forms::{Form, Forms, Head, Path};
use crate::trusted::model::erasure::Statement;
use crate::trusted::model::list::List;
use crate::trusted::model::term::Connective;
use crate::trusted::model::term::Side::{Left, Right};

struct Contraction<'c, 'b> {
    forms: &'c mut Forms<'b>,
    sums: Sums,
    /// The sums bound further out that are passed on, have a constant such as `true`, and have not been split.
    unsplit: FxHashSet<Path>,
}

#[derive(PartialEq)]
enum Stop {
    Limit(Exceeded),
    /// The result depends on the side of one of the `unsplit`.
    MustSplit(Path),
}

impl From<Exceeded> for Stop {
    fn from(limit: Exceeded) -> Self {
        Stop::Limit(limit)
    }
}

pub(super) fn contract(forms: &mut Forms<'_>, body: Form, input: &Statement) -> Result<Form, Exceeded> {
    let mut hypotheses = List::EMPTY;
    for (level, a) in (0..input.world).zip(&input.hypotheses).rev() {
        hypotheses = hypotheses.with(forms.variable(level, a));
    }
    let mut contraction = Contraction { forms, sums: Sums::default(), unsplit: FxHashSet::default() };
    match contraction.under(hypotheses, body) {
        Ok(body) => contraction.tidy(body),
        Err(Stop::Limit(limit)) => Err(limit),
        Err(Stop::MustSplit(_)) => unreachable!("each sum is split at its binder"),
    }
}

impl Contraction<'_, '_> {
    /// Contracts a form that splits no sum bound outside it.
    fn form(&mut self, form: Form) -> Result<Form, Stop> {
        self.forms.budget.deeper(|| match self.forms.head(form) {
            Head::Function(x) => {
                let body = self.under(List::EMPTY.with(x), self.forms.part(form, 0))?;
                Ok(self.function(x, body)?)
            }
            Head::Let(r) => {
                let call = self.form(self.forms.part(form, 0))?;
                let rest = self.under(List::EMPTY.with(r), self.forms.part(form, 1))?;
                Ok(self.forms.remake(form, &[call, rest]))
            }
            _ => {
                let parts = self.forms.parts(form).map(|part| self.form(part)).collect::<Result<Vec<_>, _>>()?;
                Ok(self.forms.remake(form, &parts))
            }
        })
    }

    /// Contracts `body`, with the sums in `bound` split in order, from the head of the list.
    fn under(&mut self, bound: List<Path>, body: Form) -> Result<Form, Stop> {
        let Some((&x, later)) = bound.split() else { return self.form(body) };
        self.forms.budget.deeper(|| match self.forms.place(x).formula.connective() {
            Connective::Sum(..) => self.sum(x, later, body),
            Connective::Product(..) => {
                let [first, second] = [Left, Right].map(|side| self.forms.child(x, side));
                self.under(later.with(second).with(first), body)
            }
            Connective::Bot | Connective::Atom | Connective::Arrow(..) | Connective::Unit | Connective::Nat => {
                self.under(later.clone(), body)
            }
        })
    }

    fn sum(&mut self, x: Path, later: &List<Path>, body: Form) -> Result<Form, Stop> {
        match self.sums.use_of(x, body, self.forms)? {
            Some(Use::Split) => self.split(x, later, body),
            Some(Use::Passed) if self.forms.place(x).formula.has_constant() => {
                self.unsplit.insert(x);
                let attempt = self.under(later.clone(), body);
                self.unsplit.remove(&x);
                if attempt == Err(Stop::MustSplit(x)) { self.split(x, later, body) } else { attempt }
            }
            Some(Use::Passed) | None => self.under(later.clone(), body),
        }
    }

    /// `case x of inl y. s[inl y] | inr z. s[inr z]` is `s[x]`.
    fn split(&mut self, x: Path, later: &List<Path>, body: Form) -> Result<Form, Stop> {
        let mut branch = |side| {
            let (payload, body) = (self.forms.child(x, side), self.sums.assuming(x, side, body, self.forms)?);
            self.under(later.with(payload), body)
        };
        let branches = [branch(Left)?, branch(Right)?];
        let hole = [self.forms.injection(x, Left)?, self.forms.injection(x, Right)?];
        let mut doubt = None;
        match (self.merge(branches, (hole, x), &mut doubt)?, doubt) {
            (None, _) => Ok(self.forms.make(Head::Split(x), &branches)),
            (Some(merged), None) => Ok(merged),
            (Some(_), Some(y)) => Err(Stop::MustSplit(y)),
        }
    }

    /// The `s[x]` of two branches, if they differ only by the two injections of `hole`. Where one of them has an
    /// unsplit sum, they might: that sum is left in `doubt`.
    fn merge(
        &mut self,
        branches @ [left, right]: [Form; 2],
        hole @ (injections, x): ([Form; 2], Path),
        doubt: &mut Option<Path>,
    ) -> Result<Option<Form>, Exceeded> {
        if left == right {
            return Ok(Some(left));
        }
        if branches == injections {
            return Ok(Some(self.forms.make(Head::Variable(x), &[])));
        }
        match branches.map(|branch| self.forms.head(branch)) {
            [Head::Variable(y), _] | [_, Head::Variable(y)] if self.unsplit.contains(&y) => {
                doubt.get_or_insert(y);
                Ok(Some(left))
            }
            [head, other] if head == other => self.forms.budget.deeper(|| {
                let parts = self.forms.parts(left).zip(self.forms.parts(right));
                let parts = parts.map(|(left, right)| self.merge([left, right], hole, doubt));
                Ok(parts.collect::<Result<Option<Vec<_>>, _>>()?.map(|parts| self.forms.make(head, &parts)))
            }),
            _ => Ok(None),
        }
    }

    /// `\x k. let r = f x in k r` is the function `f`, and `\x k. k (j x)` is the captured continuation `j`.
    fn function(&mut self, x: Path, body: Form) -> Result<Form, Exceeded> {
        let forms = &mut *self.forms;
        let (function, level) = (forms.make(Head::Function(x), &[body]), forms.place(x).level);
        let Some(first) = forms.parts(body).next() else { return Ok(function) };
        let shorter = match (forms.head(body), forms.head(first)) {
            (Head::Let(_), Head::Apply(f)) if function == forms.abstraction(f, level)? => Head::Variable(f),
            (Head::Throw(k), Head::Throw(j))
                if k == level + 1 && j != k && forms.part(first, 0) == forms.value(x)? =>
            {
                Head::Captured(j)
            }
            _ => return Ok(function),
        };
        Ok(forms.make(shorter, &[]))
    }

    /// Last, `(fst x, snd x)` is `x`, and `let r = c in k ()` is `let r = c in k r` if `r` has type `unit`. So too
    /// for a pair that is all of `r`.
    fn tidy(&mut self, form: Form) -> Result<Form, Exceeded> {
        let (head, mut parts) = (self.forms.head(form), self.forms.parts(form).collect::<Vec<_>>());
        if let Head::Let(r) = head
            && let throw @ Head::Throw(_) = self.forms.head(parts[1])
            && self.forms.part(parts[1], 0) == self.forms.value(r)?
        {
            let whole = self.forms.make(Head::Variable(r), &[]);
            parts[1] = self.forms.make(throw, &[whole]);
        }
        for part in &mut parts {
            *part = self.forms.budget.deeper(|| self.tidy(*part))?;
        }
        let parent = |part: Form| match self.forms.head(part) {
            Head::Variable(x) => self.forms.place(x).parent,
            _ => None,
        };
        if head == Head::Pair
            && let (Some((x, Left)), Some((y, Right))) = (parent(parts[0]), parent(parts[1]))
            && x == y
        {
            return Ok(self.forms.make(Head::Variable(x), &[]));
        }
        Ok(self.forms.remake(form, &parts))
    }
}
