//! The form of what there is to say about a rule.

pub(in crate::picture) struct Notes {
    pub(in crate::picture) summary: &'static str,
    /// The conclusion and then the premises, with named variables. `Γ` is any context and `⊢b` either annotation.
    pub(super) schema: &'static [&'static str],
    /// A judgment whose derivation ends with the rule.
    pub(super) example: &'static str,
    pub(super) miss: Miss,
}

/// A step that looks as if it follows the rule.
pub(super) struct Miss {
    /// Judgments that hold.
    pub(super) premises: &'static [&'static str],
    /// The conclusion: its context and turnstile, and its type. Its term is made of those of the premises.
    pub(super) conclusion: [&'static str; 2],
    pub(super) moral: &'static str,
}
