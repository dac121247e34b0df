//! How often results and continuations are used, and which calls can therefore move to their use.

use rustc_hash::FxHashMap;
use tdpe_limits::Exceeded;

use crate::trusted::meaning::forms::{Form, Forms, Head, Level, Path};

pub(super) struct Uses<'u, 'b> {
    forms: &'u Forms<'b>,
    /// For a `let`, the uses of its result. For a function, those of its continuation.
    of_binder: FxHashMap<Form, u64>,
    /// The uses so far of each variable in scope.
    at_level: FxHashMap<Level, u64>,
}

/// One call in a run of `let`s.
pub(super) struct Call {
    pub(super) binder: Form,
    result: Level,
    /// Whether it is written where its result is used, with no `let`.
    pub(super) is_inlined: bool,
}

impl<'u, 'b> Uses<'u, 'b> {
    pub(super) fn new(forms: &'u Forms<'b>) -> Self {
        Uses { forms, of_binder: FxHashMap::default(), at_level: FxHashMap::default() }
    }

    pub(super) fn of(&self, binder: Form) -> u64 {
        self.of_binder[&binder]
    }

    /// The uses in `body` of the variable at `level`. Those of the binders inside are recorded on the way.
    pub(super) fn count(&mut self, level: Level, body: Form) -> Result<u64, Exceeded> {
        self.at_level.insert(level, 0);
        self.visit(body)?;
        Ok(self.at_level[&level])
    }

    fn visit(&mut self, form: Form) -> Result<(), Exceeded> {
        let forms = self.forms;
        let used = match forms.head(form) {
            Head::Throw(k) | Head::Captured(k) => Some(k),
            _ => self.variable(form),
        };
        used.into_iter().for_each(|level| *self.at_level.entry(level).or_default() += 1);
        forms.budget.deeper(|| {
            let uses = match forms.head(form) {
                Head::Function(x) => self.count(forms.place(x).level + 1, forms.part(form, 0))?,
                Head::Let(r) => {
                    self.visit(forms.part(form, 0))?;
                    self.count(forms.place(r).level, forms.part(form, 1))?
                }
                _ => return forms.parts(form).try_for_each(|part| self.visit(part)),
            };
            self.of_binder.insert(form, uses);
            Ok(())
        })
    }

    /// The variable that this node itself mentions, under any projections. A payload is not its sum.
    fn variable(&self, form: Form) -> Option<Level> {
        let (Head::Variable(x) | Head::Apply(x) | Head::Split(x)) = self.forms.head(form) else { return None };
        (!self.forms.place(x).is_in_payload).then(|| self.level(x))
    }

    fn level(&self, x: Path) -> Level {
        self.forms.place(x).level
    }

    /// The calls with which `block` starts, and what ends it.
    ///
    /// A call moves to the use of its result if there is just one, and nothing else would be called in between.
    pub(super) fn calls(&self, mut block: Form) -> Result<(Vec<Call>, Form), Exceeded> {
        let (mut calls, mut pending) = (Vec::<Call>::new(), Vec::<usize>::new());
        loop {
            let mut evaluated = Vec::new();
            match self.forms.head(block) {
                Head::Let(_) | Head::Absurd => self.evaluated(self.forms.part(block, 0), &mut evaluated)?,
                Head::Split(_) => evaluated.extend(self.variable(block)),
                _ => self.evaluated(block, &mut evaluated)?,
            }
            for variable in evaluated.into_iter().rev() {
                let is_sole_use =
                    |&mut last: &mut usize| calls[last].result == variable && self.of(calls[last].binder) == 1;
                if let Some(last) = pending.pop_if(is_sole_use) {
                    calls[last].is_inlined = true;
                }
            }
            let Head::Let(r) = self.forms.head(block) else { return Ok((calls, block)) };
            pending.push(calls.len());
            calls.push(Call { binder: block, result: self.level(r), is_inlined: false });
            block = self.forms.part(block, 1);
        }
    }

    /// Lists in order the variables that are evaluated when a call or a value is, and not later or under a reset.
    fn evaluated(&self, form: Form, variables: &mut Vec<Level>) -> Result<(), Exceeded> {
        if let Head::Function(_) | Head::Let(_) | Head::Absurd = self.forms.head(form) {
            return Ok(());
        }
        variables.extend(self.variable(form));
        self.forms.budget.deeper(|| self.forms.parts(form).try_for_each(|part| self.evaluated(part, variables)))
    }

    /// How many paths through `block` end in a throw to `k`, and how many end otherwise.
    pub(super) fn endings(&self, block: Form, k: Level) -> Result<(u64, u64), Exceeded> {
        let (mut returns, mut others, mut pending) = (0, 0, vec![block]);
        while let Some(block) = pending.pop() {
            self.forms.budget.step()?;
            match self.forms.head(block) {
                Head::Let(_) => pending.push(self.forms.part(block, 1)),
                Head::Split(_) => pending.extend(self.forms.parts(block)),
                head if head == Head::Throw(k) => returns += 1,
                _ => others += 1,
            }
        }
        Ok((returns, others))
    }
}
