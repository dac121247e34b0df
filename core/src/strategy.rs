//! The names of the normalisation strategies.

use std::fmt;

/// Which normal form is wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// The paper's algorithm by value.
    #[default]
    Cbv,
    /// The paper's algorithm by name, doubled resets included.
    Cbn,
    /// By name, without the doubled resets.
    CbnTidy,
    /// By value, canonical, and always with the meaning of the input.
    CbvFaithful,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &[Strategy] = &[Self::Cbv, Self::Cbn, Self::CbnTidy, Self::CbvFaithful];

    /// The name on the command line and in certificates.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cbv => "cbv",
            Self::Cbn => "cbn",
            Self::CbnTidy => "cbn-tidy",
            Self::CbvFaithful => "cbv-faithful",
        }
    }

    /// The strategy with this [name](Self::name).
    pub fn named(name: &str) -> Option<Strategy> {
        Self::ALL.iter().copied().find(|strategy| strategy.name() == name)
    }

    /// Whether an argument is evaluated before the call.
    pub fn is_by_value(self) -> bool {
        matches!(self, Self::Cbv | Self::CbvFaithful)
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
