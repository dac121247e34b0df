//! A rule on its own, in any style. Each is stated once, with named variables and the paper's annotations.

use tdpe_core::{AnyRule, AnyStep, Rule};

use crate::picture::lesson::notes::Notes;
use crate::picture::lesson::{data, paper};
use crate::picture::style::Style;
use crate::picture::tree::{Inference, Mark, Picture};

pub(in crate::picture) fn notes(rule: AnyRule, style: Style) -> Notes {
    match rule.with(|| 0, |_| ()) {
        _ if rule == Rule::Hyp && style.is_textbook() => paper::VARIABLE,
        AnyStep::Paper(step) => paper::notes(step.rule()),
        AnyStep::Data(step) => data::notes(step),
    }
}

pub(in crate::picture) fn schema(rule: AnyRule, style: Style) -> Picture {
    schema_of(rule, notes(rule, style).schema, style)
}

/// `judgments` are the conclusion and then the premises.
pub(super) fn schema_of(rule: AnyRule, judgments: &[&str], style: Style) -> Picture {
    let has_control = judgments.iter().any(|judgment| judgment.contains("⊢₁"));
    let operands = Vec::from_iter(judgments[1..].iter().filter_map(|premise| Some(Sequent::split(premise)?.term)));
    let nameless = nameless_term(rule, &operands);
    let step = |(place, &judgment): (usize, &&str)| {
        let judgment = match Sequent::split(judgment) {
            Some(mut sequent) => {
                sequent.term = if place == 0 && style.is_nameless() { &nameless } else { sequent.term };
                sequent.turnstile = if style.is_textbook() && !has_control { "⊢" } else { sequent.turnstile };
                sequent.write(style)
            }
            // A condition on the context.
            None => if style.terms { judgment } else { unnamed(judgment) }.to_owned(),
        };
        Inference {
            judgment: judgment.replace('Γ', if style.ascii { "G" } else { "Γ" }),
            rule: (place == 0).then(|| (rule, style.naming().name(rule))),
            mark: if place == 0 { Mark::Holds } else { Mark::Given },
            premises: if place == 0 { (1..judgments.len()).collect() } else { Vec::new() },
            subterm: 0..0,
            origin: None,
        }
    };
    let steps = judgments.iter().enumerate().map(step).collect();
    Picture { steps, term: String::new(), legend: Vec::new(), reason: None }
}

fn nameless_term(rule: AnyRule, operands: &[&str]) -> String {
    match operands {
        [] if rule == AnyRule::Numeral => "n".to_owned(),
        [] => rule.to_string(),
        _ => format!("{rule}({})", operands.join(",")),
    }
}

fn unnamed(hypothesis: &str) -> &str {
    hypothesis.split_once(" : ").map_or(hypothesis, |(_, formula)| formula)
}

/// The parts of `Γ, x : A ⊢b p : B`.
struct Sequent<'a> {
    context: &'a str,
    turnstile: &'a str,
    term: &'a str,
    formula: &'a str,
}

impl<'a> Sequent<'a> {
    fn split(judgment: &'a str) -> Option<Self> {
        let (context, rest) = judgment.split_at(judgment.find('⊢')?);
        let (turnstile, rest) = rest.split_once(' ')?;
        let (term, formula) = rest.rsplit_once(" : ")?;
        Some(Sequent { context: context.trim_end(), turnstile, term, formula })
    }

    fn write(&self, style: Style) -> String {
        let has_names = style.terms && !style.is_nameless();
        let mut context =
            Vec::from_iter(self.context.split(", ").map(|entry| if has_names { entry } else { unnamed(entry) }));
        if style.is_nameless() {
            context.reverse();
        }
        let term = if style.terms { format!("{} : ", self.term) } else { String::new() };
        format!("{} {} {term}{}", context.join(", "), self.turnstile, self.formula)
    }
}
