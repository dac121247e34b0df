//! Nodes that were built lately. Using them again makes a result a small DAG, which is quick to store and to print.

use tdpe_checker::Refusal;

const SIZE: usize = 256;

/// Direct-mapped, so a miss costs no more than a hit.
pub(crate) struct Recent<Key, Node>(Box<[Option<(Key, Node)>; SIZE]>);

impl<Key: Copy, Node: Copy> Default for Recent<Key, Node> {
    fn default() -> Self {
        Recent(Box::new([None; SIZE]))
    }
}

impl<Key: Copy + PartialEq, Node: Copy> Recent<Key, Node> {
    /// The node for `key`, whose place the two numbers choose. They are no addresses, so every run shares alike.
    #[inline(always)]
    pub(crate) fn reuse(
        &mut self,
        (first, second): (usize, usize),
        key: Key,
        build: impl FnOnce() -> Result<Node, Refusal>,
    ) -> Result<Node, Refusal> {
        let entry = &mut self.0[first.wrapping_mul(37).wrapping_add(second) % SIZE];
        match *entry {
            Some((known, node)) if known == key => Ok(node),
            _ => Ok(entry.insert((key, build()?)).1),
        }
    }
}
