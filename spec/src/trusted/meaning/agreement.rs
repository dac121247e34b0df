//! Whether two lazily split forms stand for one canonical form.
//!
//! A canonical form lists what a term does for each choice of sides for its sums. So two are the same when the terms
//! agree under every choice, and a side need be chosen only when one of them asks.

use rustc_hash::FxHashMap;
use tdpe_limits::Exceeded;

use super::forms::{Form, Forms, Head, Level, Path};
use crate::trusted::model::term::{Connective, Side};

pub(super) struct Agreement<'b> {
    pub(super) forms: Forms<'b>,
    pub(super) chosen: FxHashMap<Path, Side>,
}

impl Agreement<'_> {
    /// Whether `p` and `q`, both used at `level`, agree under every choice that extends the present one.
    pub(super) fn agree(&mut self, p: Form, q: Form, level: Level) -> Result<bool, Exceeded> {
        if p == q {
            return Ok(true);
        }
        let (p, q) = (self.expanded(p, level)?, self.expanded(q, level)?);
        self.forms.budget.deeper(|| match (self.forms.head(p), self.forms.head(q)) {
            (Head::Split(x), _) => self.branches_agree(x, p, q, level),
            (_, Head::Split(x)) => self.branches_agree(x, q, p, level),
            (head, other) => Ok(head == other && self.parts_agree(p, q, level)?),
        })
    }

    fn branches_agree(&mut self, x: Path, split: Form, q: Form, level: Level) -> Result<bool, Exceeded> {
        if let Some(side) = self.chosen.get(&x) {
            return self.agree(self.forms.part(split, side.choose(0, 1)), q, level);
        }
        let mut agree = true;
        for side in [Side::Left, Side::Right] {
            self.chosen.insert(x, side);
            agree = agree && self.branches_agree(x, split, q, level)?;
        }
        self.chosen.remove(&x);
        Ok(agree)
    }

    fn parts_agree(&mut self, p: Form, q: Form, level: Level) -> Result<bool, Exceeded> {
        for (position, (left, right)) in self.forms.parts(p).zip(self.forms.parts(q)).enumerate() {
            let level = match (self.forms.head(p), position) {
                (Head::Function(_), _) => level + 2,
                (Head::Let(_), 1) => level + 1,
                _ => level,
            };
            if !self.agree(left, right, level)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// One step of eta-expansion, for an unsplit sum or a function in its payload.
    fn expanded(&mut self, form: Form, level: Level) -> Result<Form, Exceeded> {
        let Head::Variable(x) = self.forms.head(form) else { return Ok(form) };
        match self.forms.place(x).formula.connective() {
            Connective::Sum(..) => {
                let injections = [self.forms.injection(x, Side::Left)?, self.forms.injection(x, Side::Right)?];
                Ok(self.forms.make(Head::Split(x), &injections))
            }
            Connective::Arrow(..) => self.forms.abstraction(x, level),
            Connective::Bot | Connective::Atom | Connective::Nat | Connective::Product(..) | Connective::Unit => {
                Ok(form)
            }
        }
    }
}
