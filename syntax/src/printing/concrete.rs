//! The concrete syntax of each rule, and the one rule for brackets.

use tdpe_core::{AnyRule, Operator, Rule};

use self::Piece::{Body, Name, Premise, Sign, Text, Variable};
use crate::reading::signs::{Level, Signs};

/// How a term is written: how tightly it holds together, and its pieces.
#[derive(Clone, Copy)]
pub(super) struct Syntax {
    pub(super) level: Level,
    pub(super) pieces: &'static [Piece],
}

#[derive(Clone, Copy)]
pub(super) enum Piece {
    Text(&'static str),
    Sign(fn(&Signs) -> &'static str),
    /// A variable, a numeral, or the name of a rule.
    Name,
    /// The variable that the term binds with this number.
    Variable(u8),
    /// The premise at this position.
    Premise(u8, Place),
    /// A premise in which the last [`Variable`] that has had no body is in scope.
    Body(u8, Place),
}

/// Where a term stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// Followed by nothing that could continue it.
    Alone,
    /// As `Alone`, for the left branch of a `case`.
    Branch,
    /// As `Alone`, for the body of a `lam`, whose dot is not yet written.
    AfterParameter,
    /// It must hold together at least this tightly.
    Operand(Level),
    /// As `Operand`, at the end of a term. If nothing follows that term, it may also be a binder.
    LastOperand(Level),
}

impl Place {
    #[inline]
    pub(super) fn needs_brackets(self, level: Level) -> bool {
        match self {
            Place::Alone | Place::Branch | Place::AfterParameter => false,
            Place::LastOperand(_) if level == Level::Binder => false,
            Place::Operand(least) | Place::LastOperand(least) => level < least,
        }
    }
}

const ALONE: Place = Place::Alone;
const ARGUMENT: Place = Place::Operand(Level::Atom);

macro_rules! syntax {
    ($level:expr; $($piece:expr),*) => {
        const { Syntax { level: $level, pieces: &[$($piece),*] } }
    };
}

/// An operator, and the levels of its two operands.
macro_rules! infix {
    ($operator:ident, $left:ident, $sign:expr, $right:ident) => {
        syntax![Level::of(Operator::$operator);
            Premise(0, Place::Operand(Level::$left)), $sign, Premise(1, Place::LastOperand(Level::$right))]
    };
}

impl Syntax {
    pub(super) const WORD: Syntax = syntax![Level::Atom; Name];
    /// For an `app` of a `lam`, whose body stands for the first premise.
    pub(super) const LET: Syntax =
        syntax![Level::Binder; Text("let "), Variable(0), Text(" = "), Premise(1, ALONE), Text(" in "), Body(0, ALONE)];
    pub(super) const IF: Syntax = syntax![Level::Binder;
        Text("if "), Premise(0, ALONE), Text(" then "), Variable(0), Body(1, ALONE),
        Text(" else "), Variable(1), Body(2, ALONE)];

    pub(super) fn boolean(is_true: bool) -> Syntax {
        if is_true { syntax![Level::Atom; Text("true")] } else { syntax![Level::Atom; Text("false")] }
    }

    /// With named variables. A weakening is not written.
    #[inline]
    pub(super) fn named(rule: AnyRule) -> Syntax {
        match rule {
            AnyRule::Paper(Rule::Lam) => {
                syntax![Level::Binder; Sign(|signs| signs.lambda), Variable(0), Body(0, Place::AfterParameter)]
            }
            AnyRule::Paper(Rule::App) => {
                syntax![Level::Application; Premise(0, Place::Operand(Level::Application)), Text(" "), Premise(1, ARGUMENT)]
            }
            AnyRule::Paper(Rule::Case) => syntax![Level::Binder;
                Text("case "), Premise(0, ALONE), Text(" of inl "), Variable(0), Text(". "), Body(1, Place::Branch),
                Text(" | inr "), Variable(1), Text(". "), Body(2, ALONE)],
            AnyRule::Paper(Rule::Reset) => {
                syntax![Level::Atom; Sign(|signs| signs.reset[0]), Premise(0, ALONE), Sign(|signs| signs.reset[1])]
            }
            AnyRule::Paper(Rule::Shift) => {
                syntax![Level::Binder; Text("shift "), Variable(0), Text(". "), Body(0, ALONE)]
            }
            AnyRule::Pair => {
                syntax![Level::Atom; Text("("), Premise(0, ALONE), Text(", "), Premise(1, ALONE), Text(")")]
            }
            AnyRule::Unit => syntax![Level::Atom; Text("()")],
            AnyRule::Add => infix!(Add, Sum, Text(" + "), Product),
            AnyRule::Sub => infix!(Sub, Sum, Text(" - "), Product),
            AnyRule::Mul => infix!(Mul, Product, Text(" * "), Application),
            AnyRule::Eq => infix!(Eq, Sum, Text(" = "), Sum),
            AnyRule::Le => infix!(Le, Sum, Sign(|signs| signs.at_most), Sum),
            // Any other rule is its name and its operands: `x`, `4`, `inl p`, `natrec n z s`.
            _ => Syntax::prefixed(rule),
        }
    }

    /// A name and then each premise, as in `A (W H) H`.
    #[inline]
    pub(super) fn prefixed(rule: AnyRule) -> Syntax {
        const PIECES: &[Piece] =
            &[Name, Text(" "), Premise(0, ARGUMENT), Text(" "), Premise(1, ARGUMENT), Text(" "), Premise(2, ARGUMENT)];
        let level = if rule.arity() == 0 { Level::Atom } else { Level::Application };
        Syntax { level, pieces: &PIECES[..=2 * rule.arity()] }
    }

    /// In de Bruijn notation, as in `app(wkn(hyp),hyp)`.
    pub(super) fn nameless(rule: AnyRule) -> Syntax {
        const FIRST: Piece = Premise(0, ALONE);
        match rule.arity() {
            0 => Syntax::WORD,
            1 => syntax![Level::Atom; Name, Text("("), FIRST, Text(")")],
            2 => syntax![Level::Atom; Name, Text("("), FIRST, Text(","), Premise(1, ALONE), Text(")")],
            _ => syntax![Level::Atom;
                Name, Text("("), FIRST, Text(","), Premise(1, ALONE), Text(","), Premise(2, ALONE), Text(")")],
        }
    }

    /// Whether its first piece is the sign of a `lam`, which a `lam` just before it stands for.
    #[inline]
    pub(super) fn is_lam(self) -> bool {
        matches!(self.pieces.last(), Some(Body(_, Place::AfterParameter)))
    }

    pub(super) fn is_case(self) -> bool {
        matches!(self.pieces.first(), Some(Text("case ")))
    }
}
