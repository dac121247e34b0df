//! Pictures of derivations.
