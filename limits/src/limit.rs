//! The limits, their defaults, and the error for passing one.

use std::fmt;

/// Something that is limited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Units of work on one statement, such as evaluating one node.
    Steps,
    /// Bytes allocated by the whole process, or by a job that runs [`alone`](crate::alone).
    Memory,
    /// Bytes in one input.
    Input,
    /// Bytes printed for one statement.
    Output,
    /// The largest number that arithmetic gives, which is `u64::MAX` and cannot be changed.
    Number,
    /// The nodes in one term, which cannot be changed either.
    Nodes,
}

impl Limit {
    /// Every limit that can be changed.
    pub const ALL: &[Limit] = &[Self::Steps, Self::Memory, Self::Input, Self::Output];

    /// The command-line flag that changes it, or the empty string if none does.
    pub fn flag(self) -> &'static str {
        match self {
            Self::Steps => "--max-steps",
            Self::Memory => "--max-memory",
            Self::Input => "--max-input",
            Self::Output => "--max-output",
            Self::Number | Self::Nodes => "",
        }
    }

    /// Reads an amount such as `500`, `20k`, `64M` or `2GiB`. The prefixes are powers of 1000 for steps and of
    /// 1024 for bytes.
    pub fn parse(self, text: &str) -> Option<u64> {
        let text = text.trim().replace('_', "").to_ascii_lowercase();
        let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        let unit = unit.trim_start();
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
        let (power, _) = (0..).zip(["", "k", "m", "g", "t"]).find(|(_, known)| *known == prefix)?;
        let base: u64 = if self == Self::Steps { 1000 } else { 1024 };
        digits.parse::<u64>().ok()?.checked_mul(base.pow(power))
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Steps => "step",
            Self::Memory => "memory",
            Self::Input => "input size",
            Self::Output => "output size",
            Self::Number => "number",
            Self::Nodes => "node",
        })
    }
}

/// An amount for each [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([u64; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Limits([0; _])
            .with(Limit::Steps, 400_000_000)
            .with(Limit::Memory, 2 << 30)
            .with(Limit::Input, 512 << 20)
            .with(Limit::Output, 1 << 30)
    }
}

impl Limits {
    /// These limits with one changed.
    #[must_use]
    pub fn with(mut self, limit: Limit, amount: u64) -> Self {
        if let Some(allowed) = self.0.get_mut(limit as usize) {
            *allowed = amount;
        }
        self
    }

    /// The most that is allowed.
    pub fn get(self, limit: Limit) -> u64 {
        self.0.get(limit as usize).copied().unwrap_or(u64::MAX)
    }

    /// Fails if `amount` is more than is allowed.
    pub fn admit(self, limit: Limit, amount: u64) -> Result<(), Exceeded> {
        if amount <= self.get(limit) { Ok(()) } else { Err(Exceeded(Some((limit, self.get(limit))))) }
    }
}

/// Work stopped at a limit, or was [interrupted](crate::interrupt). The message names the limit and its flag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Exceeded(pub(crate) Option<(Limit, u64)>);

impl Exceeded {
    /// A sum or a product was too large to hold.
    pub fn overflow() -> Self {
        Exceeded(Some((Limit::Number, u64::MAX)))
    }

    /// A term had more than `most` nodes, which is all that can be told apart.
    pub fn nodes(most: u32) -> Self {
        Exceeded(Some((Limit::Nodes, most.into())))
    }

    /// The limit that was reached, or `None` for an interruption.
    pub fn limit(self) -> Option<Limit> {
        self.0.map(|(limit, _)| limit)
    }
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((limit, amount)) = self.0 else { return f.write_str("interrupted") };
        let (amount, unit) = match (limit, amount.trailing_zeros()) {
            (Limit::Number, _) => return write!(f, "the {limit} limit was reached: a result is more than {amount}"),
            (Limit::Nodes, _) => {
                return write!(f, "the {limit} limit was reached: a term has more than {amount} nodes");
            }
            (Limit::Steps, _) => (amount, "steps"),
            (_, 30..64) => (amount >> 30, "GiB"),
            (_, 20..30) => (amount >> 20, "MiB"),
            (_, 10..20) => (amount >> 10, "KiB"),
            _ => (amount, "bytes"),
        };
        write!(f, "the {limit} limit of {amount} {unit} was reached; raise it with {}", limit.flag())
    }
}
