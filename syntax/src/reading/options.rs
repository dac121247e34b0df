//! The choices that a text is read by.

/// How text is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) compact: bool,
    pub(crate) default_bot: bool,
    pub(crate) data: bool,
    /// Whether `unit`, `bool` and `nat` are types even in a statement that uses nothing else beyond the paper.
    pub(crate) always_data: bool,
    pub(crate) goals: bool,
}

impl Options {
    /// Whether variables have one letter each, so that `\xy.xy` is `\x y. x y`.
    #[must_use]
    pub fn compact(self, compact: bool) -> Self {
        Options { compact, ..self }
    }

    /// Whether a type that nothing determines is `bot`, rather than a fresh atom.
    #[must_use]
    pub fn default_bot(self, default_bot: bool) -> Self {
        Options { default_bot, ..self }
    }

    /// Whether to read pairs, unit, falsity and numbers too. Without it, every derivation has only the paper's rules
    /// and connectives. A statement that is accepted without it has the same result with it.
    #[must_use]
    pub fn data(self, data: bool) -> Self {
        Options { data, ..self }
    }

    /// Whether each statement is a goal, for [`Document::goal`](crate::Document::goal). Goals are read with
    /// [`data`](Self::data).
    #[must_use]
    pub fn goals(self, goals: bool) -> Self {
        Options { goals, always_data: goals, data: self.data || goals, ..self }
    }

    /// Reads [`data`](Self::data), and takes `unit`, `bool` and `nat` for types in every statement.
    #[doc(hidden)]
    #[must_use]
    pub fn always_data(self) -> Self {
        Options { always_data: true, data: true, ..self }
    }
}
