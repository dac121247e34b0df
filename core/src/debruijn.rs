//! The paper's de Bruijn notation, such as `lam(app(wkn(hyp),hyp))`. Verifiers show users what was certified
//! through this printer, so it is trusted.

use std::fmt;

use crate::{AnyRule, Derivation, Rule};

/// Few enough nodes to stay in the processor's cache.
const REMEMBERED: usize = 1 << 10;

enum Task<'s> {
    /// Write a premise that is not the first.
    Next(Derivation<'s>),
    /// Close some brackets. If that ends the text of one node, it began at `start`.
    Close { count: usize, node: Option<Derivation<'s>>, start: usize },
}

/// A term as [`Derivation`] displays it, except that a run of more than 100 weakenings is written `wkn^101(p)`.
/// Spelling such runs out makes the text of a long term quadratic.
#[derive(Clone, Copy, Debug)]
pub struct Abbreviated<'s>(pub Derivation<'s>);

impl Abbreviated<'_> {
    const LONGEST_RUN: usize = 100;

    /// The number of bytes that `Display` writes, or `u64::MAX`.
    pub fn printed_length(self) -> u64 {
        self.0.length(Self::LONGEST_RUN)
    }
}

impl Derivation<'_> {
    /// The number of bytes that `Display` writes, or `u64::MAX`. Sharing can make it exponential in the memory used.
    pub fn printed_length(self) -> u64 {
        self.length(usize::MAX)
    }

    /// The term in de Bruijn notation, unless that takes more than `limit` bytes.
    pub fn debruijn(self, limit: usize) -> Option<String> {
        self.text(usize::MAX, limit)
    }

    fn length(self, longest_run: usize) -> u64 {
        let mut lengths = vec![0u64; self.index() + 1];
        for node in self.nodes() {
            let (rule, arity) = (node.any_rule(), node.any_rule().arity());
            let own = match (node.numeral(), node.weakenings()) {
                (Some(n), _) => n.to_string().len(),
                (None, 0) if rule != Rule::Wkn => rule.name().len() + arity + usize::from(arity > 0),
                (None, count) if count > longest_run => format!("wkn^{count}()").len(),
                (None, count) => count * "wkn()".len(),
            };
            let premises = node.premises().map(|premise| lengths[premise.index()]);
            lengths[node.index()] = premises.fold(own as u64, u64::saturating_add);
        }
        lengths[self.index()]
    }

    fn text(self, longest_run: usize, limit: usize) -> Option<String> {
        let mut text = String::new();
        // Where some recent nodes were written. If one is met again, its text is copied from there.
        let mut written = vec![(None, 0, 0); REMEMBERED.min(self.index() + 1)];
        let mut tasks = Vec::new();
        let mut node = self;
        loop {
            let (remembered, start, end) = written[node.index() % REMEMBERED];
            if text.len() + if remembered == Some(node) { end - start } else { 0 } > limit {
                return None;
            } else if remembered == Some(node) {
                text.extend_from_within(start..end);
            } else {
                let (start, depth) = (text.len(), tasks.len());
                let brackets = node.open(&mut text, longest_run);
                if let [Some(first), second, third] = node.any_step().slots() {
                    // Deep down, brackets are only counted, so that a long chain takes no memory here.
                    match tasks.last_mut() {
                        Some(Task::Close { count, node, .. }) if depth > REMEMBERED => {
                            (*count, *node) = (*count + brackets, None);
                        }
                        _ => tasks.push(Task::Close { count: brackets, node: Some(node), start }),
                    }
                    third.into_iter().chain(second).for_each(|premise| tasks.push(Task::Next(premise)));
                    node = first;
                    continue;
                }
            }
            node = loop {
                match tasks.pop() {
                    Some(Task::Next(premise)) => break premise,
                    Some(Task::Close { count, node, start }) => {
                        (0..count).for_each(|_| text.push(')'));
                        if let Some(closed) = node {
                            written[closed.index() % REMEMBERED] = (node, start, text.len());
                        }
                    }
                    None => return Some(text).filter(|text| text.len() <= limit),
                }
            };
            text.push(',');
        }
    }

    /// Writes what comes before the premises, and gives the number of brackets that it opened.
    #[inline]
    fn open(self, text: &mut String, longest_run: usize) -> usize {
        match (self.any_rule(), self.weakenings()) {
            (AnyRule::Paper(Rule::Wkn), count) if count > longest_run => text.push_str(&format!("wkn^{count}(")),
            (AnyRule::Paper(Rule::Wkn), count) => {
                (0..count).for_each(|_| text.push_str("wkn("));
                return count;
            }
            (AnyRule::Numeral, _) => text.extend(self.numeral().map(|n| n.to_string())),
            (rule, _) if rule.arity() == 0 => text.push_str(rule.name()),
            (rule, _) => text.extend([rule.name(), "("]),
        }
        usize::from(self.any_rule().arity() > 0)
    }
}

impl fmt::Display for Derivation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.debruijn(usize::MAX).ok_or(fmt::Error)?)
    }
}

impl fmt::Display for Abbreviated<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text(Self::LONGEST_RUN, usize::MAX).ok_or(fmt::Error)?)
    }
}
