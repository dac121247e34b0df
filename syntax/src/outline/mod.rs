//! Grading derivations written as outlines, and making exercises.
