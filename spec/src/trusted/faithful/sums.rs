//! What a form does with the sums that are bound outside it.

use tdpe_limits::Exceeded;

use crate::trusted::meaning::forms::{Form, Forms, Head, Path};
use crate::trusted::model::term::{Connective, Side};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Split,
    /// It is only handed on whole.
    Passed,
}

/// The sums that each form mentions, in order. It is filled as far as it is asked.
#[derive(Default)]
pub(super) struct Sums(Vec<Box<[(Path, Use)]>>);

impl Sums {
    pub(super) fn use_of(&mut self, x: Path, form: Form, forms: &Forms<'_>) -> Result<Option<Use>, Exceeded> {
        for next in (0..=form.0).skip(self.0.len()).map(Form) {
            let sums = self.mentioned(next, forms);
            forms.budget.spend(1 + sums.len() as u64)?;
            self.0.push(sums);
        }
        let sums = &self.0[form.0 as usize];
        Ok(sums.binary_search_by_key(&x, |&(path, _)| path).ok().map(|position| sums[position].1))
    }

    fn mentioned(&self, form: Form, forms: &Forms<'_>) -> Box<[(Path, Use)]> {
        let mut sums: Vec<_> = forms.parts(form).flat_map(|part| &self.0[part.0 as usize]).copied().collect();
        match forms.head(form) {
            Head::Split(x) => sums.push((x, Use::Split)),
            Head::Variable(x) if matches!(forms.place(x).formula.connective(), Connective::Sum(..)) => {
                sums.push((x, Use::Passed));
            }
            Head::Function(x) | Head::Let(x) => sums.retain(|&(y, _)| forms.place(y).level < forms.place(x).level),
            _ => {}
        }
        sums.sort();
        sums.dedup_by_key(|&mut (path, _)| path);
        sums.into()
    }

    /// What `form` is when `x` is an injection on this side. A split with one branch twice is that branch.
    pub(super) fn assuming(
        &mut self,
        x: Path,
        side: Side,
        form: Form,
        forms: &mut Forms<'_>,
    ) -> Result<Form, Exceeded> {
        if self.use_of(x, form, forms)?.is_none() {
            return Ok(form);
        }
        forms.budget.deeper(|| match forms.head(form) {
            Head::Variable(_) => forms.injection(x, side),
            Head::Split(y) if y == x => self.assuming(x, side, forms.part(form, side.choose(0, 1)), forms),
            head => {
                let parts = forms.parts(form).map(|part| self.assuming(x, side, part, forms));
                Ok(match (head, &parts.collect::<Result<Vec<_>, _>>()?[..]) {
                    (Head::Split(_), &[left, right]) if left == right => left,
                    (_, parts) => forms.make(head, parts),
                })
            }
        })
    }
}
