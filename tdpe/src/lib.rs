//! The normaliser.
