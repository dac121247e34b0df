//! What each name means at the place that the parser has reached.

use rustc_hash::FxHashMap;
use tdpe_limits::Exceeded;

use crate::reading::name::Symbol;
use crate::reading::source::{Span, narrow};
use crate::reading::tree::TypeId;
use crate::reading::word::Uses;

/// What a name means in a term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Meaning {
    #[default]
    Unbound,
    /// A variable of this statement, with the number of older ones.
    Variable(u32),
    Assumed(u32),
    Defined(u32),
    /// The name of the declaration with this number, which was rejected.
    Rejected(u32),
}

/// A `type`, `def` or `assume` of one name.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Declaration {
    pub(crate) name: Symbol,
    pub(crate) span: Span,
    pub(crate) is_type: bool,
    /// The limit that it reached, if that is why it was rejected.
    pub(crate) exceeded: Option<Exceeded>,
}

#[derive(Debug, Default)]
pub(crate) struct Scope {
    meanings: Vec<Meaning>,
    /// The variables in scope, oldest first, each with the meaning that it hides.
    variables: Vec<Option<(Symbol, Meaning)>>,
    /// For each name, where a term last used it.
    last_uses: Vec<u32>,
    /// What the assumptions use, since they are part of every later statement.
    pub(crate) assumed_uses: Uses,
    /// The body of each `type`, or the number of its declaration if that was rejected.
    pub(crate) aliases: FxHashMap<Symbol, Result<(TypeId, Uses), u32>>,
    /// In the order of the text.
    pub(crate) declarations: Vec<Declaration>,
}

impl Scope {
    pub(crate) fn meaning(&self, name: Symbol) -> Meaning {
        self.meanings.get(name.index()).copied().unwrap_or_default()
    }

    /// Gives `name` a meaning, and returns the one that it had.
    pub(crate) fn set(&mut self, name: Symbol, meaning: Meaning) -> Meaning {
        if self.meanings.len() <= name.index() {
            self.meanings.resize(name.index() + 1, Meaning::Unbound);
        }
        std::mem::replace(&mut self.meanings[name.index()], meaning)
    }

    /// The number of variables in scope.
    pub(crate) fn depth(&self) -> u32 {
        narrow(self.variables.len())
    }

    pub(crate) fn bind(&mut self, name: Symbol) {
        let hidden = self.set(name, Meaning::Variable(self.depth()));
        self.variables.push(Some((name, hidden)));
    }

    /// Binds a variable that only an abbreviation can use.
    pub(crate) fn bind_unnamed(&mut self) {
        self.variables.push(None);
    }

    /// Ends the scope of the newest variable, and gives its name.
    pub(crate) fn unbind(&mut self) -> Option<Symbol> {
        let (name, hidden) = self.variables.pop()??;
        self.set(name, hidden);
        Some(name)
    }

    pub(crate) fn unbind_all(&mut self) {
        while !self.variables.is_empty() {
            self.unbind();
        }
    }

    pub(crate) fn note_use(&mut self, name: Symbol, span: Span) {
        self.last_uses.resize(self.last_uses.len().max(name.index() + 1), 0);
        self.last_uses[name.index()] = span.start;
    }

    pub(crate) fn is_used_after(&self, name: Symbol, span: Span) -> bool {
        self.last_uses.get(name.index()).is_some_and(|&last| last > span.start)
    }
}
