//! Bottom-up maps over shared structures, without recursion.

use std::hash::Hash;
use std::ops::Index;

use rustc_hash::FxHashMap;
use tdpe_checker::Typed;
use tdpe_core::{Context, Formula};
use tdpe_limits::{Budget, Exceeded};

/// A node of a directed acyclic graph.
pub(crate) trait Node: Copy + Eq + Hash {
    fn parts(self) -> impl Iterator<Item = Self>;
}

impl Node for Typed<'_> {
    fn parts(self) -> impl Iterator<Item = Self> {
        self.premises()
    }
}

impl Node for Formula<'_> {
    fn parts(self) -> impl Iterator<Item = Self> {
        self.operands().into_iter().flatten()
    }
}

impl Node for Context<'_> {
    fn parts(self) -> impl Iterator<Item = Self> {
        self.split().map(|(_, older)| older).into_iter()
    }
}

/// The images of the nodes mapped so far.
pub(crate) struct Fold<N, T>(FxHashMap<N, T>);

impl<N: Node, T: Clone> Fold<N, T> {
    pub(crate) fn new() -> Self {
        Fold(FxHashMap::default())
    }

    /// The image of `root`. `map` sees each node once, after its parts. No work is done ahead of the budget.
    pub(crate) fn image<E: From<Exceeded>>(
        &mut self,
        root: N,
        budget: &Budget,
        mut map: impl FnMut(N, &Self) -> Result<T, E>,
    ) -> Result<T, E> {
        if let Some(image) = self.0.get(&root) {
            return Ok(image.clone());
        }
        let mut path = vec![root];
        while let Some(&node) = path.last() {
            budget.step()?;
            if let Some(part) = node.parts().find(|part| !self.0.contains_key(part)) {
                path.push(part);
            } else {
                let image = map(node, self)?;
                self.0.insert(node, image);
                path.pop();
            }
        }
        Ok(self[root].clone())
    }

    /// Each node mapped so far, with its image.
    pub(crate) fn images(&self) -> impl Iterator<Item = (&N, &T)> {
        self.0.iter()
    }
}

impl<N: Node, T> Index<N> for Fold<N, T> {
    type Output = T;

    fn index(&self, node: N) -> &T {
        &self.0[&node]
    }
}
