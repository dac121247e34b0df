//! The equational theories of the paper's Section 3.1.
