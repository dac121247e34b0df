//! What there is to say about the paper's rules and normal forms.

use tdpe_core::Rule;

use crate::picture::block::Production;
use crate::picture::lesson::notes::{Miss, Notes};

pub(in crate::picture) const ANNOTATIONS: &str = "The annotation `b` on a turnstile is 0 or 1. It is 1 where a reset surrounds the \
    term, and only there may the term shift. Whatever holds at 0 holds at 1 too.";

pub(super) const GRAMMAR: &[Production] = &[
    ["normal", "r ::= lam(r) | inl(r) | inr(r) | shift(r) | e"],
    ["neutral", "e ::= app(s,r) | case(s,r,r) | reset(e) | hyp | wkn(e)"],
    ["spine", "s ::= app(s,r) | hyp | wkn(s)"],
];

pub(super) const NORMAL_FORMS: &str = "This grammar is stricter than the paper's in two ways. A `wkn` wraps only a \
    neutral form. And the function of an `app`, like the subject of a `case`, is a spine: a variable or an \
    application, under any weakenings.";
pub(super) const NORMAL_EXAMPLE: &str = "f : a -> bot, x : a |-0 <f x> : bot";
pub(super) const HIDDEN_REDEX: &str = "a |-0 app(wkn(lam(hyp)),hyp) : a";
pub(super) const HIDDEN_REDEX_MORAL: &str =
    "This derivation is valid, and the paper's grammar admits it, but its `wkn` hides a redex.";

pub(super) fn notes(rule: Rule) -> Notes {
    match rule {
        Rule::Hyp => Notes {
            summary: "The newest hypothesis can be used as it stands. To reach an older one, first drop the newer \
                ones with `wkn`.",
            schema: &["Γ, x : A ⊢b x : A"],
            example: "x : a, y : b |-0 y : b",
            miss: Miss {
                premises: &[],
                conclusion: ["x : a, y : b |-0", "a"],
                moral: "The hypothesis of type `a` is not the newest, so a `wkn` must come first.",
            },
        },
        Rule::Wkn => Notes {
            summary: "A term that does not use the newest hypothesis can be typed without it. With named variables \
                the term stays the same.",
            schema: &["Γ, y : B ⊢b p : A", "Γ ⊢b p : A"],
            example: "x : a, y : b |-0 x : a",
            miss: Miss {
                premises: &["y : b |-0 y : b"],
                conclusion: ["x : a, y : b |-0", "b"],
                moral: "The premise has dropped the oldest hypothesis, and only the newest can go. The kernel lists \
                    a context with its newest hypothesis first.",
            },
        },
        Rule::Inl => Notes {
            summary: "A term of type `A` gives one of the sum `A ∨ B`, whatever `B` is.",
            schema: &["Γ ⊢b inl p : A ∨ B", "Γ ⊢b p : A"],
            example: "x : a |-0 inl x : a + b",
            miss: Miss {
                premises: &["x : b |-0 x : b"],
                conclusion: ["x : b |-0", "a + b"],
                moral: "The premise proves the right side of the sum, which calls for `inr`.",
            },
        },
        Rule::Inr => Notes {
            summary: "A term of type `B` gives one of the sum `A ∨ B`, whatever `A` is.",
            schema: &["Γ ⊢b inr p : A ∨ B", "Γ ⊢b p : B"],
            example: "x : b |-0 inr x : a + b",
            miss: Miss {
                premises: &["x : a |-0 x : a"],
                conclusion: ["x : a |-0", "a + b"],
                moral: "The premise proves the left side of the sum, which calls for `inl`.",
            },
        },
        Rule::Case => Notes {
            summary: "To use a sum, give a branch for each side. Each branch assumes its own side, and both have \
                the type of the whole.",
            schema: &[
                "Γ ⊢b case p of inl x. q | inr y. r : C",
                "Γ ⊢b p : A ∨ B",
                "Γ, x : A ⊢b q : C",
                "Γ, y : B ⊢b r : C",
            ],
            example: "s : a + a |-0 case s of inl x. x | inr y. y : a",
            miss: Miss {
                premises: &["s : a + b |-0 s : a + b", "s : a + b, x : a |-0 x : a", "s : a + b, y : b |-0 y : b"],
                conclusion: ["s : a + b |-0", "a"],
                moral: "The two branches have different types.",
            },
        },
        Rule::Lam => Notes {
            summary: "A function has the type `A → B` if its body has type `B` when the newest hypothesis is `A`. \
                The annotation does not change.",
            schema: &["Γ ⊢b λx. p : A → B", "Γ, x : A ⊢b p : B"],
            example: r"|-0 \x. x : a -> a",
            miss: Miss {
                premises: &["x : a |-0 x : a"],
                conclusion: ["|-0", "b -> a"],
                moral: "The function must take the type of the hypothesis that it binds.",
            },
        },
        Rule::App => Notes {
            summary: "A function of type `A → B` and an argument of type `A`, in one context, give a `B`.",
            schema: &["Γ ⊢b p q : B", "Γ ⊢b p : A → B", "Γ ⊢b q : A"],
            example: "f : a -> b, x : a |-0 f x : b",
            miss: Miss {
                premises: &["f : a -> b, x : b |-0 f : a -> b", "f : a -> b, x : b |-0 x : b"],
                conclusion: ["f : a -> b, x : b |-0", "b"],
                moral: "The argument has the type that the function gives, not the one that it takes.",
            },
        },
        Rule::Reset => Notes {
            summary: "A reset delimits control. Its body is typed at annotation 1, so it may shift. Both the body \
                and the reset have type `⊥`, and no other.",
            schema: &["Γ ⊢b ⟨p⟩ : ⊥", "Γ ⊢₁ p : ⊥"],
            example: "x : bot |-0 <shift k. x> : bot",
            miss: Miss {
                premises: &["x : a |-1 x : a"],
                conclusion: ["x : a |-0", "a"],
                moral: "A reset can be set only at the type `⊥`.",
            },
        },
        Rule::Shift => Notes {
            summary: "A shift of type `A` binds the rest of the computation, up to the nearest reset, as a \
                hypothesis `A → ⊥`. Its body gives the answer of that reset. It needs annotation 1.",
            schema: &["Γ ⊢₁ shift k. p : A", "Γ, k : A → ⊥ ⊢₁ p : ⊥"],
            example: "x : a |-1 shift k. k x : a",
            miss: Miss {
                premises: &["x : bot, k : a -> bot |-1 x : bot"],
                conclusion: ["x : bot |-0", "a"],
                moral: "At annotation 0 no reset is known to surround the shift.",
            },
        },
    }
}

/// The textbook's rule for a variable, which does the work of `hyp` and `wkn`.
pub(super) const VARIABLE: Notes = Notes {
    summary: "Any hypothesis can be used, wherever it stands in the context.",
    schema: &["Γ ⊢b x : A", "x : A ∈ Γ"],
    example: "x : a, y : b |-0 x : a",
    miss: Miss {
        premises: &[],
        conclusion: ["x : a |-0", "b"],
        moral: "A hypothesis gives only the type that the context states for it.",
    },
};
