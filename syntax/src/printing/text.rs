//! Output that stays within its limit.

use tdpe_core::Derivation;
use tdpe_limits::{Budget, Exceeded, Limit};

/// The sum of `size` over the tree that `term` unfolds to, in time that follows the DAG.
pub(super) fn unfolded_size(term: Derivation<'_>, mut size: impl FnMut(Derivation<'_>) -> u64) -> u64 {
    // A table with room for every earlier node of the store would cost more than a small term does.
    let (mut pending, mut total) = (vec![term], 0);
    for _ in 0..term.index() / 16 {
        let Some(node) = pending.pop() else { return total };
        total += size(node);
        pending.extend(node.premises());
    }
    let mut sizes = vec![0; term.index() + 1];
    for node in term.nodes() {
        let premises = node.premises().map(|premise| sizes[premise.index()]);
        sizes[node.index()] = premises.fold(size(node), u64::saturating_add);
    }
    sizes[term.index()]
}

/// Output that cannot grow past its limit.
pub(crate) struct Text<'b> {
    pub(super) text: String,
    most: u64,
    pub(super) budget: &'b Budget,
    /// Whether it has notation beyond the paper's, other than the words for types.
    pub(super) shows_data: bool,
}

impl<'b> Text<'b> {
    pub(crate) fn build(
        budget: &'b Budget,
        write: impl FnOnce(&mut Self) -> Result<(), Exceeded>,
    ) -> Result<String, Exceeded> {
        let mut text =
            Text { text: String::new(), most: budget.limits().get(Limit::Output), budget, shows_data: false };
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

    /// Writes a numeral, or the name of another node's rule.
    pub(super) fn push_name(&mut self, node: Derivation<'_>) -> Result<(), Exceeded> {
        match node.numeral() {
            Some(number) => self.push(&number.to_string()),
            None => self.push(node.any_rule().name()),
        }
    }
}
