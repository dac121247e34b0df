//! The two calling orders.

use tdpe_core::Strategy;

/// When an argument is evaluated. A [`Strategy`] converts to the order that it follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// Once, before the call: the paper's Figure 3.
    ByValue,
    /// At each use: the paper's Figure 2.
    ByName,
}

impl From<Strategy> for Order {
    fn from(strategy: Strategy) -> Self {
        if strategy.is_by_value() { Order::ByValue } else { Order::ByName }
    }
}
