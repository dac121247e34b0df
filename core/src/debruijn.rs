//! The paper's de Bruijn notation, such as `lam(app(wkn(hyp),hyp))`. Verifiers show users what was certified
//! through this printer, so it is trusted.

use std::fmt;

use crate::{Derivation, Rule};

/// Few enough nodes to stay in the processor's cache.
const REMEMBERED: usize = 1 << 10;

enum Task<'s> {
    /// Write a premise that is not the first.
    Next(Derivation<'s>),
    /// Close the brackets of a node whose text began at this offset.
    Close(Derivation<'s>, usize),
}

impl Derivation<'_> {
    /// The number of bytes that `Display` writes, or `u64::MAX`. Sharing can make it exponential in the memory used.
    pub fn printed_length(self) -> u64 {
        let mut lengths = vec![0u64; self.index() + 1];
        for node in self.nodes() {
            let own = match node.rule() {
                Rule::Wkn => 5 * node.weakenings(),
                rule => rule.name().len() + node.step().premises().count() + usize::from(rule != Rule::Hyp),
            };
            let premises = node.step().premises().map(|premise| lengths[premise.index()]);
            lengths[node.index()] = premises.fold(own as u64, u64::saturating_add);
        }
        lengths[self.index()]
    }

    /// The term in de Bruijn notation, unless that takes more than `limit` bytes.
    pub fn debruijn(self, limit: usize) -> Option<String> {
        let mut text = String::new();
        // Where some recent nodes were written. If one is met again, its text is copied from there.
        let mut written = vec![(None, 0, 0); REMEMBERED.min(self.index() + 1)];
        let mut tasks = Vec::new();
        let mut node = self;
        loop {
            let (remembered, start, end) = written[node.index() % REMEMBERED];
            if remembered == Some(node) {
                if text.len() + (end - start) > limit {
                    return None;
                }
                text.extend_from_within(start..end);
            } else if let [Some(first), second, third] = node.0.premises {
                tasks.push(Task::Close(node, text.len()));
                third.into_iter().chain(second).for_each(|premise| tasks.push(Task::Next(premise)));
                for _ in 0..node.brackets() {
                    text.push_str(node.rule().name());
                    text.push('(');
                }
                node = first;
                continue;
            } else {
                text.push_str("hyp");
            }
            node = loop {
                match tasks.pop() {
                    _ if text.len() > limit => return None,
                    Some(Task::Next(premise)) => break premise,
                    Some(Task::Close(closed, start)) => {
                        (0..closed.brackets()).for_each(|_| text.push(')'));
                        written[closed.index() % REMEMBERED] = (Some(closed), start, text.len());
                    }
                    None => return Some(text),
                }
            };
            text.push(',');
        }
    }

    fn brackets(self) -> usize {
        if self.rule() == Rule::Wkn { self.weakenings() } else { 1 }
    }
}

impl fmt::Display for Derivation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.debruijn(usize::MAX).ok_or(fmt::Error)?)
    }
}
