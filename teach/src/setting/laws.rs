//! The bank of named laws.

use super::Difficulty;

/// The name and the goal of each law of one difficulty.
pub(super) fn laws(difficulty: Difficulty) -> &'static [(&'static str, &'static str)] {
    match difficulty {
        Difficulty::Easy => EASY,
        Difficulty::Medium => MEDIUM,
        Difficulty::Hard => HARD,
    }
}

const EASY: &[(&str, &str)] = &[
    ("the combinator K", "a -> b -> a"),
    ("the combinator B", "(b -> c) -> (a -> b) -> a -> c"),
    ("the combinator C", "(a -> b -> c) -> b -> a -> c"),
    ("the combinator W", "(a -> a -> b) -> a -> b"),
    ("modus ponens", "(a -> b) * a -> b"),
    ("assertion", "a -> (a -> b) -> b"),
    ("the syllogism", "(a -> b) -> (b -> c) -> a -> c"),
    ("conjunction commutes", "a * b -> b * a"),
    ("disjunction commutes", "a + b -> b + a"),
    ("conjunction is idempotent", "a -> a * a"),
    ("disjunction is idempotent", "a + a -> a"),
    ("adjunction", "a -> b -> a * b"),
    ("currying", "(a * b -> c) -> a -> b -> c"),
    ("double negation, introduced", "a -> ~~a"),
    ("contraposition", "(a -> b) -> ~b -> ~a"),
    ("non-contradiction", "~(a * ~a)"),
    ("explosion", "a -> ~a -> b"),
    ("absorption", "a + a * b -> a"),
];

const MEDIUM: &[(&str, &str)] = &[
    ("the combinator S", "(a -> b -> c) -> (a -> b) -> a -> c"),
    ("uncurrying", "(a -> b -> c) -> a * b -> c"),
    ("conjunction associates", "(a * b) * c -> a * (b * c)"),
    ("disjunction associates", "(a + b) + c -> a + (b + c)"),
    ("proof by cases", "(a -> c) -> (b -> c) -> a + b -> c"),
    ("the constructive dilemma", "(a -> c) -> (b -> d) -> a + b -> c + d"),
    ("the disjunctive syllogism", "a + b -> ~a -> b"),
    ("De Morgan, from a negated disjunction", "~(a + b) -> ~a * ~b"),
    ("De Morgan, to a negated disjunction", "~a * ~b -> ~(a + b)"),
    ("De Morgan, to a negated conjunction", "~a + ~b -> ~(a * b)"),
    ("triple negation", "~~~a -> ~a"),
    ("reductio ad absurdum", "(a -> b) -> (a -> ~b) -> ~a"),
    ("material implication", "~a + b -> a -> b"),
    ("implication distributes over conjunction", "(a -> b * c) -> (a -> b) * (a -> c)"),
    ("conjunction distributes over disjunction", "a * (b + c) -> a * b + a * c"),
    ("double negation is a functor", "(a -> b) -> ~~a -> ~~b"),
    ("Leibniz's splendid theorem", "(a -> c) * (b -> d) -> a * b -> c * d"),
];

const HARD: &[(&str, &str)] = &[
    ("excluded middle cannot be refuted", "~~(a + ~a)"),
    ("Peirce's law cannot be refuted", "~~(((a -> b) -> a) -> a)"),
    ("the weak law of Peirce", "((((a -> b) -> a) -> a) -> b) -> b"),
    ("the liar", "~(a <-> ~a)"),
    ("double negation is a monad", "~~a -> (a -> ~~b) -> ~~b"),
    ("double negation keeps modus ponens", "~~(a -> b) -> ~~a -> ~~b"),
    ("double negation keeps conjunction", "~~a * ~~b -> ~~(a * b)"),
    ("disjunction distributes over conjunction", "(a + b) * (a + c) -> a + b * c"),
    ("the destructive dilemma", "(a -> c) -> (b -> d) -> ~c + ~d -> ~a + ~b"),
    ("Peirce's law from excluded middle", "a + ~a -> ((a -> b) -> a) -> a"),
    ("Peirce's law", "|-1 ((a -> b) -> a) -> a"),
    ("excluded middle", "|-1 a + ~a"),
    ("double negation, eliminated", "|-1 ~~a -> a"),
    ("De Morgan, from a negated conjunction", "|-1 ~(a * b) -> ~a + ~b"),
    ("contraposition, reversed", "|-1 (~b -> ~a) -> a -> b"),
    ("Clavius's law", "|-1 (~a -> a) -> a"),
    ("Dummett's law", "|-1 (a -> b) + (b -> a)"),
    ("material implication, reversed", "|-1 (a -> b) -> ~a + b"),
];
