//! How `Syntax.v` spells a rule: by its name in core's table, with the few changes that Coq forces.

use tdpe_checker::Typed;
use tdpe_core::{AnyStep, DataStep, Formula, Operator, Step};

/// The names that Coq or `Numeral.v` already uses, which as terms get an underscore.
const TAKEN: [&str; 10] = ["inl", "inr", "case", "app", "pair", "fst", "snd", "unit", "absurd", "numeral"];

/// A constructor, and what it takes before its premises.
pub(super) struct Constructor {
    name: &'static str,
    argument: String,
}

impl Constructor {
    pub(super) fn of(node: Typed<'_>) -> Constructor {
        if let AnyStep::Data(DataStep::Operator(operator, ..)) = node.any_step() {
            return Constructor { name: "operate", argument: format!(" {}", operator_name(operator)) };
        }
        let argument = node.numeral().map(|number| format!(" {number}")).unwrap_or_default();
        Constructor { name: node.any_rule().name(), argument }
    }

    /// As a constructor of `derivation_at`. `Unit` is the formula.
    pub(super) fn typed(&self) -> String {
        let (initial, rest) = if self.name == "unit" { "trivial" } else { self.name }.split_at(1);
        format!("{}{rest}{}", initial.to_uppercase(), self.argument)
    }

    /// As a constructor of `term`.
    pub(super) fn untyped(&self) -> String {
        format!("{}{}{}", self.name, if TAKEN.contains(&self.name) { "_" } else { "" }, self.argument)
    }
}

fn operator_name(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "Plus",
        Operator::Sub => "Minus",
        Operator::Mul => "Times",
        Operator::Eq => "Equal",
        Operator::Le => "AtMost",
    }
}

/// The formulas that the conclusion of `node` leaves open, by their letters, so that Coq has nothing to guess. They
/// are parts of the formula that an elimination takes apart.
pub(super) fn left_open(node: Typed<'_>) -> impl Iterator<Item = (char, Formula<'_>)> {
    let letters = match node.any_step() {
        AnyStep::Paper(Step::Case(..)) => "AB",
        AnyStep::Paper(Step::App(..)) | AnyStep::Data(DataStep::Snd(_)) => "A",
        AnyStep::Data(DataStep::Fst(_)) => "B",
        _ => "",
    };
    let parts = node.premises().next().and_then(|subject| subject.formula().operands());
    ['A', 'B'].into_iter().zip(parts.into_iter().flatten()).filter(|(letter, _)| letters.contains(*letter))
}
