//! The signs of output, and the writing of a type, whether it is a formula or is still being inferred.

use crate::reading::tree::Form;

pub(crate) struct Signs {
    pub(crate) lambda: &'static str,
    pub(crate) reset: [&'static str; 2],
    pub(crate) bot: &'static str,
    pub(crate) sum: &'static str,
    pub(crate) arrow: &'static str,
    pub(crate) turnstiles: [&'static str; 2],
    /// Whether to write `a + (b + c)`, as the test vectors do.
    pub(crate) brackets_sums: bool,
}

pub(crate) const ASCII: Signs = Signs {
    lambda: "\\",
    reset: ["<", ">"],
    bot: "bot",
    sum: " + ",
    arrow: " -> ",
    turnstiles: ["|-0", "|-1"],
    brackets_sums: false,
};
pub(crate) const DE_BRUIJN: Signs = Signs { brackets_sums: true, ..ASCII };
pub(crate) const UNICODE: Signs = Signs {
    lambda: "λ",
    reset: ["⟨", "⟩"],
    bot: "⊥",
    sum: " ∨ ",
    arrow: " → ",
    turnstiles: ["⊢₀", "⊢₁"],
    brackets_sums: false,
};

enum Piece<T> {
    Text(&'static str),
    /// A type, and the least precedence that it can have without brackets.
    Operand(T, u8),
}

/// Appends `formula`, whose connectives `view` shows. `admit` sees the text as it grows, and may stop it.
pub(crate) fn write_formula<T, Atom: AsRef<str>, E>(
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
                    let on_right = if signs.brackets_sums { 2 * precedence } else { precedence };
                    let (left, right) = (Piece::Operand(left, precedence + 1), Piece::Operand(right, on_right));
                    pending.extend([right, Piece::Text(sign), left]);
                    if precedence < least { "(" } else { "" }
                };
                match view(formula) {
                    Form::Bot => text.push_str(signs.bot),
                    Form::Atom(name) => text.push_str(name.as_ref()),
                    Form::Sum(left, right) => text.push_str(infix(left, signs.sum, right, 1)),
                    Form::Arrow(from, to) => text.push_str(infix(from, signs.arrow, to, 0)),
                }
            }
        }
        admit(text)?;
    }
    Ok(())
}
