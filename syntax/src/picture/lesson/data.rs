//! What there is to say about the rules that the paper lacks.

use tdpe_core::{DataStep, Operator};

use crate::picture::block::Production;
use crate::picture::lesson::notes::{Miss, Notes};

pub(super) const INTRODUCTION: &str = "These rules are not the paper's. `bool` is short for the sum of two units, \
    `true` for `inl ()`, `false` for `inr ()`, and `if` for a `case`.";

pub(super) const GRAMMAR: &[Production] = &[
    ["normal", "r ::= … | pair(r,r) | unit | n"],
    ["neutral", "e ::= … | absurd(e) | s"],
    ["spine", "s ::= … | fst(s) | snd(s) | op(r,r) | natrec(e,r,r)"],
];

pub(super) const NORMAL_FORMS: &str = "Normal forms gain these productions, where `n` is a numeral and `op` is an \
    operator whose operands are not both numerals.";

/// The rule `reset` at the answer type `nat`.
pub(super) const ANSWER: Notes = Notes {
    summary: "The answer type is `⊥` or `nat`, and is one for a whole derivation. With `nat`, the rules for reset and \
        shift have it in place of `⊥`.",
    schema: &["Γ ⊢b ⟨p⟩ : nat", "Γ ⊢₁ p : nat"],
    example: "|-0 <shift k. k 2> : nat",
    miss: Miss {
        premises: &["x : bot |-1 (shift k. x) : nat"],
        conclusion: ["x : bot |-0", "nat"],
        moral: "The shift gives an answer of type `⊥`, and the reset waits for one of type `nat`.",
    },
};
pub(in crate::picture) const ANSWER_ASIDE: &str =
    "Beyond the paper, the answer type may be `nat` in place of `⊥`, for a whole derivation.";
pub(super) const SHIFT_AT_NAT: &[&str] = &["Γ ⊢₁ shift k. p : A", "Γ, k : A → nat ⊢₁ p : nat"];

pub(super) fn notes(step: DataStep<()>) -> Notes {
    match step {
        DataStep::Pair(..) => Notes {
            summary: "Terms of types `A` and `B`, in one context, give one of the product `A ∧ B`.",
            schema: &["Γ ⊢b (p, q) : A ∧ B", "Γ ⊢b p : A", "Γ ⊢b q : B"],
            example: "x : a, y : b |-0 (x, y) : a * b",
            miss: Miss {
                premises: &["x : a, y : b |-0 y : b", "x : a, y : b |-0 x : a"],
                conclusion: ["x : a, y : b |-0", "a * b"],
                moral: "The components are in the other order than the product's.",
            },
        },
        DataStep::Fst(()) => Notes {
            summary: "A term of the product `A ∧ B` gives one of type `A`.",
            schema: &["Γ ⊢b fst p : A", "Γ ⊢b p : A ∧ B"],
            example: "x : a * b |-0 fst x : a",
            miss: Miss {
                premises: &["x : a + b |-0 x : a + b"],
                conclusion: ["x : a + b |-0", "a"],
                moral: "A sum holds only one of its sides, so it takes a `case`.",
            },
        },
        DataStep::Snd(()) => Notes {
            summary: "A term of the product `A ∧ B` gives one of type `B`.",
            schema: &["Γ ⊢b snd p : B", "Γ ⊢b p : A ∧ B"],
            example: "x : a * b |-0 snd x : b",
            miss: Miss {
                premises: &["x : a * b |-0 x : a * b"],
                conclusion: ["x : a * b |-0", "a"],
                moral: "The left side of the product calls for `fst`.",
            },
        },
        DataStep::Unit => Notes {
            summary: "The type `unit` has one value, in any context. As a formula it is truth.",
            schema: &["Γ ⊢b () : unit"],
            example: "x : a |-0 () : unit",
            miss: Miss { premises: &[], conclusion: ["|-0", "bot"], moral: "`()` proves truth, and nothing else." },
        },
        DataStep::Absurd(()) => Notes {
            summary: "From `⊥` anything follows. This needs no control, so it holds at either annotation.",
            schema: &["Γ ⊢b absurd p : A", "Γ ⊢b p : ⊥"],
            example: "x : bot |-0 absurd x : a",
            miss: Miss {
                premises: &["x : a -> bot |-0 x : a -> bot"],
                conclusion: ["x : a -> bot |-0", "b"],
                moral: "A negation gives `⊥` only when it is applied.",
            },
        },
        DataStep::Numeral(_) => Notes {
            summary: "Each numeral `n` is a natural number, in any context.",
            schema: &["Γ ⊢b n : nat"],
            example: "|-0 42 : nat",
            miss: Miss { premises: &[], conclusion: ["|-0", "bool"], moral: "A number is not a Boolean." },
        },
        DataStep::Operator(operator, ..) => operation(operator),
        DataStep::Natrec(..) => Notes {
            summary: "Recursion on a number. The result for 0 is `z`, and that for `n + 1` is `s` applied to `n` and \
                to the result for `n`.",
            schema: &["Γ ⊢b natrec n z s : C", "Γ ⊢b n : nat", "Γ ⊢b z : C", "Γ ⊢b s : nat → C → C"],
            example: "s : nat -> nat -> nat |-0 natrec 3 0 s : nat",
            miss: Miss {
                premises: &["s : nat -> nat |-0 3", "s : nat -> nat |-0 0", "s : nat -> nat |-0 s"],
                conclusion: ["s : nat -> nat |-0", "nat"],
                moral: "The step takes the number too, before the result so far.",
            },
        },
    }
}

fn operation(operator: Operator) -> Notes {
    const NUMBERS: &[&str] = &["|-0 1 : nat", "|-0 2 : nat"];
    let miss = |formula, moral| Miss { premises: NUMBERS, conclusion: ["|-0", formula], moral };
    match operator {
        Operator::Add => Notes {
            summary: "The sum of two numbers. One that is too large to hold stops the run, and never wraps round.",
            schema: &["Γ ⊢b p + q : nat", "Γ ⊢b p : nat", "Γ ⊢b q : nat"],
            example: "x : nat |-0 x + 1 : nat",
            miss: Miss {
                premises: &["x : bool |-0 x : bool", "x : bool |-0 1 : nat"],
                conclusion: ["x : bool |-0", "nat"],
                moral: "A Boolean is not a number.",
            },
        },
        Operator::Sub => Notes {
            summary: "The difference of two numbers, which stops at 0.",
            schema: &["Γ ⊢b p - q : nat", "Γ ⊢b p : nat", "Γ ⊢b q : nat"],
            example: "x : nat |-0 x - 1 : nat",
            miss: miss("bot", "Taking away too much gives 0, and is no contradiction."),
        },
        Operator::Mul => Notes {
            summary: "The product of two numbers.",
            schema: &["Γ ⊢b p * q : nat", "Γ ⊢b p : nat", "Γ ⊢b q : nat"],
            example: "x : nat |-0 2 * x : nat",
            miss: miss("nat * nat", "Between terms `*` multiplies. A pair is written `(1, 2)`."),
        },
        Operator::Eq => Notes {
            summary: "Whether two numbers are equal. No other type has this test.",
            schema: &["Γ ⊢b p = q : bool", "Γ ⊢b p : nat", "Γ ⊢b q : nat"],
            example: "x : nat |-0 x = 0 : bool",
            miss: miss("bot", "A comparison that fails is the value `false`, and no contradiction."),
        },
        Operator::Le => Notes {
            summary: "Whether one number is at most another.",
            schema: &["Γ ⊢b p ≤ q : bool", "Γ ⊢b p : nat", "Γ ⊢b q : nat"],
            example: "x : nat |-0 x <= 9 : bool",
            miss: miss("nat", "A comparison gives a Boolean, not a number."),
        },
    }
}
