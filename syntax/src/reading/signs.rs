//! The signs of output, how tightly each binds, and the writing of a type, whether it is a formula or is still being
//! inferred.

use tdpe_core::Operator;

use crate::reading::tree::Form;

/// How tightly a term holds together, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    /// It ends with a body, which reaches as far right as it can.
    Binder,
    Comparison,
    Sum,
    Product,
    Application,
    Atom,
}

impl Level {
    pub(crate) const fn of(operator: Operator) -> Level {
        match operator {
            Operator::Eq | Operator::Le => Level::Comparison,
            Operator::Add | Operator::Sub => Level::Sum,
            Operator::Mul => Level::Product,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Signs {
    pub(crate) lambda: &'static str,
    pub(crate) reset: [&'static str; 2],
    pub(crate) at_most: &'static str,
    pub(crate) bot: &'static str,
    pub(crate) sum: &'static str,
    pub(crate) arrow: &'static str,
    pub(crate) product: &'static str,
    pub(crate) unit: &'static str,
    pub(crate) bool: &'static str,
    pub(crate) turnstiles: [&'static str; 2],
}

pub(crate) const ASCII: Signs = Signs {
    lambda: "\\",
    reset: ["<", ">"],
    at_most: " <= ",
    bot: "bot",
    sum: " + ",
    arrow: " -> ",
    product: " * ",
    unit: "unit",
    bool: "bool",
    turnstiles: ["|-0", "|-1"],
};
pub(crate) const UNICODE: Signs = Signs {
    lambda: "λ",
    reset: ["⟨", "⟩"],
    at_most: " ≤ ",
    bot: "⊥",
    sum: " ∨ ",
    arrow: " → ",
    product: " ∧ ",
    turnstiles: ["⊢₀", "⊢₁"],
    ..ASCII
};

enum Piece<T> {
    Text(&'static str),
    /// A type, and the least precedence that it can have without brackets.
    Operand(T, u8),
}

/// Appends `formula`, whose connectives `view` shows. `admit` sees the text as it grows, and may stop it.
pub(crate) fn write_formula<T: Copy, Atom: AsRef<str>, E>(
    text: &mut String,
    formula: T,
    signs: &Signs,
    mut view: impl FnMut(T) -> Form<T, Atom>,
    mut admit: impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    let mut pending = vec![Piece::Operand(formula, 0)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(sign) => text.push_str(sign),
            Piece::Operand(formula, least) => {
                let mut infix = |left, sign, right, precedence| {
                    if precedence < least {
                        pending.push(Piece::Text(")"));
                    }
                    let (left, right) = (Piece::Operand(left, precedence + 1), Piece::Operand(right, precedence));
                    pending.extend([right, Piece::Text(sign), left]);
                    if precedence < least { "(" } else { "" }
                };
                match view(formula) {
                    Form::Bot => text.push_str(signs.bot),
                    Form::Atom(name) => text.push_str(name.as_ref()),
                    Form::Unit => text.push_str(signs.unit),
                    Form::Nat => text.push_str("nat"),
                    Form::Sum(left, right) if [left, right].iter().all(|&part| matches!(view(part), Form::Unit)) => {
                        text.push_str(signs.bool);
                    }
                    Form::Product(left, right) => text.push_str(infix(left, signs.product, right, 2)),
                    Form::Sum(left, right) => text.push_str(infix(left, signs.sum, right, 1)),
                    Form::Arrow(from, to) => text.push_str(infix(from, signs.arrow, to, 0)),
                }
            }
        }
        admit(text)?;
    }
    Ok(())
}
