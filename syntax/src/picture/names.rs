//! What each rule is called in the paper, in programming texts and in logic.

use std::borrow::Cow;

use tdpe_core::{AnyRule, Rule};

/// A set of names for the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Naming {
    /// `hyp`, `lam`, `app`.
    Paper,
    /// `T-Var`, `T-Abs`, `T-App`.
    Programming,
    /// `Ax`, `→I`, `→E`.
    Logic,
}

/// The names in programming texts and in logic. A rule that is not here has its own name in both.
const NAMES: &[(AnyRule, &str, &str)] = &[
    (AnyRule::Paper(Rule::Hyp), "T-Var", "Ax"),
    (AnyRule::Paper(Rule::Wkn), "T-Weak", "Weak"),
    (AnyRule::Paper(Rule::Inl), "T-Inl", "∨I₁"),
    (AnyRule::Paper(Rule::Inr), "T-Inr", "∨I₂"),
    (AnyRule::Paper(Rule::Case), "T-Case", "∨E"),
    (AnyRule::Paper(Rule::Lam), "T-Abs", "→I"),
    (AnyRule::Paper(Rule::App), "T-App", "→E"),
    (AnyRule::Paper(Rule::Reset), "T-Reset", "Reset"),
    (AnyRule::Paper(Rule::Shift), "T-Shift", "RAA"),
    (AnyRule::Pair, "T-Pair", "∧I"),
    (AnyRule::Fst, "T-Fst", "∧E₁"),
    (AnyRule::Snd, "T-Snd", "∧E₂"),
    (AnyRule::Unit, "T-Unit", "⊤I"),
    (AnyRule::Absurd, "T-Absurd", "⊥E"),
    (AnyRule::Numeral, "T-Num", "Num"),
    (AnyRule::Add, "T-Add", "Add"),
    (AnyRule::Sub, "T-Sub", "Sub"),
    (AnyRule::Mul, "T-Mul", "Mul"),
    (AnyRule::Eq, "T-Eq", "Eq"),
    (AnyRule::Le, "T-Le", "Le"),
    (AnyRule::Natrec, "T-Rec", "Ind"),
];

/// What programming texts call the rules for sums at the type `bool`.
pub(crate) const BOOLEAN_NAMES: [(Rule, &str); 3] =
    [(Rule::Inl, "T-True"), (Rule::Inr, "T-False"), (Rule::Case, "T-If")];

impl Naming {
    /// Every set of names.
    pub const ALL: &[Naming] = &[Self::Paper, Self::Programming, Self::Logic];

    /// What `rule` is called, in Unicode signs.
    pub fn name(self, rule: impl Into<AnyRule>) -> &'static str {
        let rule = rule.into();
        match (self, NAMES.iter().find(|(named, ..)| *named == rule)) {
            (Naming::Paper, _) | (_, None) => rule.name(),
            (Naming::Programming, Some((_, name, _))) | (Naming::Logic, Some((_, _, name))) => name,
        }
    }

    /// What `rule` is called when it is written as `true`, `false` or `if`.
    pub(super) fn boolean_name(self, rule: AnyRule) -> &'static str {
        let own = BOOLEAN_NAMES.iter().find(|(named, _)| self == Naming::Programming && rule == *named);
        own.map_or(self.name(rule), |(_, name)| name)
    }
}

/// A rule's name, in ASCII if that is asked for.
pub(crate) fn spell_name(name: &str, ascii: bool) -> Cow<'_, str> {
    const SIGNS: [(char, &str); 7] =
        [('→', "->"), ('∨', "\\/"), ('∧', "/\\"), ('⊤', "top"), ('⊥', "bot"), ('₁', "1"), ('₂', "2")];
    if !ascii || name.is_ascii() {
        return name.into();
    }
    SIGNS.iter().fold(name.to_owned(), |name, &(sign, spelt)| name.replace(sign, spelt)).into()
}
