//! How the variables of a skeleton are used, which decides where direct style needs a `let` or a `shift`.

use std::ops::Index;

use tdpe_limits::Budget;

use super::skeleton::{Node, Place, Skeleton};
use crate::Error;

/// What is known of one node. Two binders may use one variable differently, so a `let` keeps what is known of its
/// result, and a function what is known of its continuation.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    /// The uses of a variable. Those of a continuation that end its own function do not count.
    pub(super) uses: u8,
    /// Whether a continuation's function also ends in some other way.
    pub(super) is_abandoned: bool,
    /// Of an answer, whether one of its endings passes a value to a continuation.
    pub(super) throws: bool,
}

enum Task {
    /// Go through a node, which may end the function that has this continuation.
    Visit(Place, Option<Place>),
    /// The scope of this binder's variable is over.
    Leave { binder: Place, variable: Place },
}

pub(super) struct Usages(Vec<Usage>);

impl Usages {
    /// Goes through `body` as the tree that it will be written as.
    pub(super) fn of(
        skeleton: &Skeleton<'_>,
        continuation: Place,
        body: Place,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut usages = Usages(Vec::with_capacity(skeleton.nodes.len()));
        for node in &skeleton.nodes {
            let throws = match *node {
                Node::Let { body, .. } | Node::Branch { body, .. } => usages[body].throws,
                Node::Split { left, right, .. } => usages[left].throws || usages[right].throws,
                _ => matches!(node, Node::Throw { .. }),
            };
            usages.0.push(Usage { throws, ..Usage::default() });
        }
        let mut tasks = vec![Task::Visit(body, Some(continuation))];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(place, ends) => budget.step().map(|()| usages.visit(skeleton, place, ends, &mut tasks))?,
                Task::Leave { binder, variable } => {
                    let usage = std::mem::take(usages.at(variable));
                    *usages.at(binder) = Usage { throws: usages[binder].throws, ..usage };
                }
            }
        }
        Ok(usages)
    }

    #[inline(always)]
    fn visit(&mut self, skeleton: &Skeleton<'_>, place: Place, ends: Option<Place>, tasks: &mut Vec<Task>) {
        match skeleton[place] {
            Node::Let { call, result, body } => {
                tasks.extend([Task::Leave { binder: place, variable: result }, Task::Visit(body, ends)]);
                skeleton[call].for_each_part(|part| self.meet(skeleton, part, tasks));
            }
            Node::Split { subject, left, right } => {
                tasks.extend([Task::Visit(right, ends), Task::Visit(left, ends), Task::Visit(subject, None)]);
            }
            Node::Branch { body, .. } => tasks.push(Task::Visit(body, ends)),
            Node::Function { continuation, body, .. } => {
                tasks.push(Task::Leave { binder: place, variable: continuation });
                tasks.push(Task::Visit(body, Some(continuation)));
            }
            Node::Throw { continuation, value } if Some(continuation) == ends => tasks.push(Task::Visit(value, None)),
            node => {
                ends.into_iter().for_each(|continuation| self.at(continuation).is_abandoned = true);
                self.count(place);
                node.for_each_part(|part| self.meet(skeleton, part, tasks));
            }
        }
    }

    #[inline(always)]
    fn meet(&mut self, skeleton: &Skeleton<'_>, part: Place, tasks: &mut Vec<Task>) {
        if let Node::Variable { .. } = skeleton[part] { self.count(part) } else { tasks.push(Task::Visit(part, None)) }
    }

    fn count(&mut self, place: Place) {
        self.at(place).uses = self[place].uses.saturating_add(1);
    }

    fn at(&mut self, place: Place) -> &mut Usage {
        &mut self.0[place.0 as usize]
    }
}

impl Index<Place> for Usages {
    type Output = Usage;

    fn index(&self, place: Place) -> &Usage {
        &self.0[place.0 as usize]
    }
}
