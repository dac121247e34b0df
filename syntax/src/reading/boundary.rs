//! What people bring from other languages, which this one lacks, and what to write instead.

use crate::Error;
use crate::reading::source::{Sources, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lack {
    Recursion,
    RecursiveType,
    Strings,
    Lists,
    Expressions,
    Order,
    Equality,
    Negatives,
    Division,
    Connectives,
    OuterLet,
}

impl Lack {
    /// What a name that nothing binds would be in another language.
    pub(crate) fn named(name: &str) -> Option<Lack> {
        Some(match name {
            "letrec" | "fix" => Lack::Recursion,
            "lambda" | "define" => Lack::Expressions,
            "nil" | "Nil" | "cons" | "Cons" | "car" | "cdr" | "list" | "List" | "append" => Lack::Lists,
            "print" | "println" | "display" | "print_string" | "string_of_int" => Lack::Strings,
            "div" | "mod" => Lack::Division,
            "not" | "and" | "or" => Lack::Connectives,
            _ => return None,
        })
    }

    pub(crate) fn message(self) -> &'static str {
        match self {
            Lack::Recursion => "there is no recursion: a function cannot use itself, so that every program ends",
            Lack::RecursiveType => "there is no recursion in types: a `type` is an abbreviation, and cannot use itself",
            Lack::Strings => "there are no strings, and no output",
            Lack::Lists => "there are no lists",
            Lack::Expressions => "there are no s-expressions",
            Lack::Order => "`<` and `>` are not comparisons: they go round a reset",
            Lack::Equality => "`==` states an equation between two whole terms, and is no part of a term",
            Lack::Negatives => "there are no negative numbers or fractions",
            Lack::Division => "there is no division, remainder or power",
            Lack::Connectives => "there are no operators on Booleans",
            Lack::OuterLet => "a `let` needs `in` and a body",
        }
    }

    pub(crate) fn advice(self) -> &'static str {
        match self {
            Lack::Recursion => r"count with `natrec`, as in `def factorial n = natrec n 1 (\i r. (i + 1) * r)`",
            Lack::RecursiveType => "write numbers as `nat`, or give the atom a name of its own",
            Lack::Strings => "let a number or a sum stand for each text, as in `def hello = 1`",
            Lack::Lists => "write pairs for a fixed length, as in `(1, 2, 3)`, or a length and a function `nat -> A`",
            Lack::Expressions => {
                r"write `(reset (+ 1 (shift k (k 2))))` as `<1 + shift k. k 2>`, and `(lambda (x) x)` as `\x. x`"
            }
            Lack::Order => "compare with `<=` or `=`: `x < y` is `x + 1 <= y`, and `x >= y` is `y <= x`",
            Lack::Equality => "compare two numbers with `=`",
            Lack::Negatives => "the numbers are 0, 1, 2 and so on, and subtraction stops at 0",
            Lack::Division => "the operators are `+`, `-`, `*`, `=` and `<=`: define others with `natrec`",
            Lack::Connectives => "write `if p then q else false` for both, and `if p then true else q` for either",
            Lack::OuterLet => "to name a term for later statements, write `def f x = p`",
        }
    }

    pub(crate) fn at(self, sources: &Sources, span: Span) -> Error {
        Error::new(self.message()).at(sources, span, "").help(self.advice())
    }
}
