//! Undoes the eta-expansions that reification makes, where the expansion added nothing.

use rustc_hash::FxHashMap;
use tdpe_limits::Budget;

use super::skeleton::{Node, Place, Skeleton, Variable};
use crate::Error;
use crate::program::Side;

impl<'s> Skeleton<'s> {
    /// `\x k. f x (\r. k r)` is the function `f`, and `\x k. k (j x)` is the captured continuation `j`.
    pub(super) fn function(&self, parameter: Variable, continuation: Variable, body: Place) -> Node<'s> {
        let returned = |place: Place| match self.nodes[place] {
            Node::Throw { continuation: target, value } if target == continuation => Some(value),
            _ => None,
        };
        let contracted = match (self.nodes[body], returned(body).map(|value| self.nodes[value])) {
            (Node::Call { function, argument, result, body }, _)
                if returned(body).is_some_and(|value| self.is(value, result)) =>
            {
                Some((function, argument))
            }
            (_, Some(Node::Throw { continuation: captured, value })) if captured != continuation => {
                Some((captured, value))
            }
            _ => None,
        };
        match contracted {
            Some((variable, argument)) if self.is(argument, parameter) => {
                Node::Variable { variable, parameter: self.bindings[parameter].name }
            }
            _ => Node::Function { parameter, continuation, body },
        }
    }

    /// `case x of inl y. s[inl y] | inr z. s[inr z]` is `s[x]`.
    pub(super) fn split(
        &mut self,
        subject: Variable,
        branches: [(Variable, Place); 2],
        budget: &Budget,
    ) -> Result<Node<'s>, Error> {
        let Some(holes) = self.holes(branches, budget)? else { return Ok(Node::Split { subject, branches }) };
        for hole in holes {
            self.nodes[hole] = Node::Variable { variable: subject, parameter: None };
        }
        Ok(self.nodes[branches[0].1])
    }

    /// The places where the left branch has `inl y` and the right `inr z`, if they differ nowhere else.
    fn holes(
        &self,
        [(y, left), (z, right)]: [(Variable, Place); 2],
        budget: &Budget,
    ) -> Result<Option<Vec<Place>>, Error> {
        let mut holes = Vec::new();
        // For each variable bound in the left branch, its twin in the right.
        let mut twins = FxHashMap::<Variable, Variable>::default();
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            budget.step()?;
            let same = |left: Variable, right: Variable| *twins.get(&left).unwrap_or(&left) == right;
            match (self.nodes[left], self.nodes[right]) {
                (Node::Variable { variable: a, .. }, Node::Variable { variable: b, .. }) if same(a, b) => {}
                (
                    Node::Inject { side: Side::Left, payload: a, .. },
                    Node::Inject { side: Side::Right, payload: b, .. },
                ) if self.is(a, y) && self.is(b, z) => {
                    holes.push(left);
                }
                (Node::Inject { side, payload: a, .. }, Node::Inject { side: other, payload: b, .. })
                    if side == other =>
                {
                    pending.push((a, b));
                }
                (
                    Node::Function { parameter: x, continuation: k, body: a },
                    Node::Function { parameter: twin_x, continuation: twin_k, body: b },
                ) => {
                    twins.extend([(x, twin_x), (k, twin_k)]);
                    pending.push((a, b));
                }
                (Node::Throw { continuation: j, value: a }, Node::Throw { continuation: k, value: b })
                    if same(j, k) =>
                {
                    pending.push((a, b));
                }
                (
                    Node::Call { function: f, argument: u, result: r, body: a },
                    Node::Call { function: g, argument: v, result: twin_r, body: b },
                ) if same(f, g) => {
                    twins.insert(r, twin_r);
                    pending.extend([(a, b), (u, v)]);
                }
                (Node::Split { subject: s, branches: lefts }, Node::Split { subject: t, branches: rights })
                    if same(s, t) =>
                {
                    for ((x, a), (twin_x, b)) in lefts.into_iter().zip(rights) {
                        twins.insert(x, twin_x);
                        pending.push((a, b));
                    }
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(holes))
    }

    fn is(&self, place: Place, wanted: Variable) -> bool {
        matches!(self.nodes[place], Node::Variable { variable, .. } if variable == wanted)
    }
}
