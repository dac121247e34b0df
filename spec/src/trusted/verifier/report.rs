//! The line that tells a user what was certified. It is trusted, so it prints only through `tdpe-core`.

use tdpe_core::{Abbreviated, Answer, Derivation};
use tdpe_limits::{Budget, Exceeded};

use super::Certified;

/// How a certified statement is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `certified (STRATEGY): CONTEXT |-b INPUT ~> OUTPUT : TYPE`, and a comment if the answer type is not `bot`.
    #[default]
    Human,
    /// `STRATEGY`, `CONTEXT |-b INPUT : TYPE` and `OUTPUT`, with tabs between.
    DeBruijn,
    /// An object with `certified`, `strategy`, `judgment` and `normal_form`, and `answer` unless that is `bot`.
    Json,
}

/// One line, with its newline, that states `certified` in de Bruijn notation.
///
/// A small certificate can unfold to an enormous term or type, so the size is admitted before anything is built.
pub fn report(certified: Certified<'_>, format: Format, budget: &Budget) -> Result<String, Exceeded> {
    let (strategy, judgment) = (certified.strategy(), certified.input().judgment());
    let (input, output) = (*certified.input().term(), *certified.output().term());
    let (context, annotation, formula) = (judgment.context, judgment.annotation, judgment.formula);
    let (short_input, short_output) = (Abbreviated(input), Abbreviated(output));
    let [input_length, output_length] = match format {
        Format::DeBruijn => [input, output].map(Derivation::printed_length),
        Format::Human | Format::Json => [short_input, short_output].map(Abbreviated::printed_length),
    };
    let parts = [context.printed_length(), input_length, formula.printed_length(), output_length];
    let length = parts.into_iter().fold(0, u64::saturating_add);
    budget.admit_output(length)?;
    // Each part is built, and then copied into the line.
    budget.reserve(length.saturating_mul(2))?;

    let escape = if format == Format::Json { r"\\u" } else { r"\u" };
    let space = if context.is_empty() { "" } else { " " };
    let left = unmistakable(&format!("{context}{space}|-{annotation}"), escape, budget)?;
    let formula = unmistakable(&formula.to_string(), escape, budget)?;
    // A term in de Bruijn notation need not show its answer type, on which its normal form depends.
    let answer = match (certified.input().answer(), format) {
        (Answer::Bot, _) => String::new(),
        (answer, Format::Json) => format!(",\"answer\":\"{answer}\""),
        (answer, _) => format!("  -- answer type {answer}"),
    };
    let line = match format {
        Format::Human => {
            format!("certified ({strategy}): {left} {short_input} ~> {short_output} : {formula}{answer}\n")
        }
        Format::DeBruijn => format!("{strategy}\t{left} {input} : {formula}\t{output}\n"),
        Format::Json => format!(
            "{{\"certified\":true,\"strategy\":\"{strategy}\",\"judgment\":\"{left} {short_input} : {formula}\",\
             \"normal_form\":\"{short_output}\"{answer}}}\n"
        ),
    };
    budget.admit_output(line.len() as u64)?;
    Ok(line)
}

/// Spells out as `\u{...}` each character that could be invisible, pass for another, or end a JSON string.
fn unmistakable(text: &str, escape: &str, budget: &Budget) -> Result<String, Exceeded> {
    let mut spelt = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_ascii_alphanumeric()
            || " *+->|(),_'αβγδεζηθικμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ".contains(c)
            || matches!(c, '₀'..='₉' | 'À'..='ÿ' | '\u{4e00}'..='\u{9fff}' if c.is_alphanumeric())
        {
            spelt.push(c);
        } else {
            spelt += &format!("{escape}{{{:x}}}", u32::from(c));
            budget.admit_output(spelt.len() as u64)?;
            budget.reserve(2 * spelt.len() as u64)?;
        }
    }
    Ok(spelt)
}
