//! Our Coq development, and derivations written as Coq text.
