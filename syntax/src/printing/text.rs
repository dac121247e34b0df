//! Output that stays within its limit.

use tdpe_core::Derivation;
use tdpe_limits::{Budget, Exceeded, Limit};

use super::layout::Reader;

/// The sum of `size` over the tree that `term` unfolds to, in time that follows the DAG.
pub(super) fn unfolded_size(term: Derivation<'_>, size: impl Fn(Derivation<'_>) -> u64) -> u64 {
    let mut sizes = vec![0; term.index() + 1];
    for node in term.nodes() {
        let premises = node.step().premises().map(|premise| sizes[premise.index()]);
        sizes[node.index()] = premises.fold(size(node), u64::saturating_add);
    }
    sizes[term.index()]
}

/// Output that cannot grow past its limit.
pub(crate) struct Text<'b> {
    pub(super) text: String,
    most: u64,
    pub(super) budget: &'b Budget,
}

impl<'b> Text<'b> {
    pub(crate) fn build(
        budget: &'b Budget,
        write: impl FnOnce(&mut Self) -> Result<(), Exceeded>,
    ) -> Result<String, Exceeded> {
        let mut text = Text { text: String::new(), most: budget.limits().get(Limit::Output), budget };
        write(&mut text).map(|()| text.text)
    }

    /// Fails now if at least `bytes` more are to come and they will not fit.
    pub(super) fn expect(&self, bytes: u64) -> Result<(), Exceeded> {
        self.budget.admit_output(bytes.saturating_add(self.text.len() as u64))
    }

    #[inline]
    pub(crate) fn push(&mut self, piece: &str) -> Result<(), Exceeded> {
        if (self.text.len() + piece.len()) as u64 > self.most {
            self.expect(piece.len() as u64)?;
        }
        self.text.push_str(piece);
        Ok(())
    }
}

/// Writes a term's pieces, with the name that `name` gives each variable.
pub(super) struct Writer<'t, 'b, Name> {
    pub(super) text: &'t mut Text<'b>,
    pub(super) name: Name,
    /// The number of the next bound variable.
    pub(super) next: usize,
}

impl<'n, 's, Name: Fn(usize) -> &'n str> Reader<'s> for Writer<'_, '_, Name> {
    fn text(&mut self, text: &'static str) -> Result<(), Exceeded> {
        self.text.push(text)
    }

    fn declare(&mut self, _: Derivation<'s>, _: usize, _: Derivation<'s>) -> Result<(), Exceeded> {
        self.next += 1;
        self.text.push((self.name)(self.next - 1))
    }

    fn variable(&mut self, variable: usize) -> Result<(), Exceeded> {
        self.text.push((self.name)(variable))
    }
}
