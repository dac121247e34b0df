//! The line that tells a user what was certified. It is trusted, so it uses nothing but `tdpe-core`.

use tdpe_checker::Normalization;
use tdpe_core::{Formula, Shape};
use tdpe_limits::{Budget, Exceeded};

/// How a certified statement is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `certified (STRATEGY): CONTEXT |-b INPUT ~> OUTPUT : TYPE`.
    #[default]
    Human,
    /// `STRATEGY`, `CONTEXT |-b INPUT : TYPE` and `OUTPUT`, with tabs between.
    DeBruijn,
    /// An object with `certified`, `strategy`, `judgment` and `normal_form`.
    Json,
}

/// One line, with its newline, that states `certified` in de Bruijn notation.
///
/// A small certificate can unfold to an enormous term or type, so the size is admitted before anything is built.
pub fn report(certified: Normalization<'_>, format: Format, budget: &Budget) -> Result<String, Exceeded> {
    let (strategy, judgment) = (certified.strategy(), certified.input().judgment());
    let (input, output) = (*certified.input().term(), *certified.output().term());
    let (context, annotation, formula) = (judgment.context, judgment.annotation, judgment.formula);
    let parts = [context.printed_length(), input.printed_length(), formula.printed_length(), output.printed_length()];
    let length = parts.into_iter().fold(0, u64::saturating_add);
    budget.admit_output(length)?;
    // Each part is built, and then copied into the line.
    budget.reserve(length.saturating_mul(2))?;

    let escape = if format == Format::Json { r"\\u" } else { r"\u" };
    let hypotheses = context.formulas().map(|formula| spell(formula, escape, budget));
    let hypotheses = hypotheses.collect::<Result<Vec<_>, _>>()?.join(", ");
    let left = format!("{hypotheses}{}|-{annotation}", if context.is_empty() { "" } else { " " });
    let formula = spell(formula, escape, budget)?;
    let line = match format {
        Format::Human => format!("certified ({strategy}): {left} {input} ~> {output} : {formula}\n"),
        Format::DeBruijn => format!("{strategy}\t{left} {input} : {formula}\t{output}\n"),
        Format::Json => format!(
            "{{\"certified\":true,\"strategy\":\"{strategy}\",\"judgment\":\"{left} {input} : {formula}\",\
             \"normal_form\":\"{output}\"}}\n"
        ),
    };
    budget.admit_output(line.len() as u64)?;
    Ok(line)
}

/// `formula` as the test vectors write it, where a sum inside a sum has brackets on either side.
fn spell(formula: Formula<'_>, escape: &str, budget: &Budget) -> Result<String, Exceeded> {
    let mut text = String::new();
    // Each entry is some signs, and the formula that follows them, if any.
    let mut pending = vec![("", Some(formula))];
    while let Some((signs, formula)) = pending.pop() {
        budget.step()?;
        text.push_str(signs);
        let (left, sign, right) = match formula.map(Formula::shape) {
            None => continue,
            Some(Shape::Bot) => {
                text.push_str("bot");
                continue;
            }
            Some(Shape::Atom(name)) => {
                name.chars().for_each(|c| push_unmistakably(&mut text, c, escape));
                budget.admit_output(text.len() as u64)?;
                continue;
            }
            Some(Shape::Sum(left, right)) => (left, " + ", right),
            Some(Shape::Arrow(from, to)) => (from, " -> ", to),
        };
        for (before, operand) in [(sign, right), ("", left)] {
            let bracketed = match operand.shape() {
                Shape::Bot | Shape::Atom(_) => false,
                Shape::Sum(..) => sign == " + ",
                Shape::Arrow(..) => before != " -> ",
            };
            let (open, close) = if bracketed { ("(", ")") } else { ("", "") };
            pending.extend([(close, None), (open, Some(operand)), (before, None)]);
        }
    }
    Ok(text)
}

/// A character that could be invisible, pass for another, or end a JSON string is written as `\u{...}`.
fn push_unmistakably(text: &mut String, c: char, escape: &str) {
    let plain = c.is_ascii_alphanumeric()
        || "_'αβγδεζηθκμξπστφχψω".contains(c)
        || matches!(c, '₀'..='₉' | 'À'..='ÿ' if c.is_alphanumeric());
    if plain { text.push(c) } else { text.push_str(&format!("{escape}{{{:x}}}", u32::from(c))) }
}
