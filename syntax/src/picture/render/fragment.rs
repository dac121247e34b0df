//! One derivation in HTML. Its steps are a flat list, so that no depth is too great for a browser.

use tdpe_limits::{Budget, Exceeded};

use crate::picture::render::markup::{escape, highlight};
use crate::picture::style::Style;
use crate::picture::tree::{Mark, Picture};
use crate::printing::Text;

/// What a step refers to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Links {
    /// Its rule, on the same page. The page's script chooses between a tree and an outline.
    ToRules,
    /// The step that it was made from.
    ToOrigins,
}

impl Picture {
    /// Just the derivation, as `<ul class="derivation tree">`. Each `li` has the class `open` if it is an open goal,
    /// and in `data-step` its place among the steps of an unfinished derivation.
    #[doc(hidden)]
    pub fn html(&self, style: Style, budget: &Budget) -> Result<String, Exceeded> {
        Text::build(budget, |text| write(text, self, Links::ToOrigins, style, budget))
    }
}

pub(super) fn code(formula: &str, style: Style) -> String {
    format!("<code>{}</code>", highlight(&style.spell(formula), "span"))
}

pub(super) fn write(
    text: &mut Text<'_>,
    picture: &Picture,
    links: Links,
    style: Style,
    budget: &Budget,
) -> Result<(), Exceeded> {
    // For each byte of the term, its place in the text that a script sees.
    let mut offsets = vec![0; picture.term.len() + 1];
    for (start, c) in picture.term.char_indices() {
        let end = start + c.len_utf8();
        offsets[end] = offsets[start] + style.spell(&picture.term[start..end]).encode_utf16().count();
    }
    let shape = if links == Links::ToOrigins { " tree" } else { "" };
    text.push(&format!("<ul class=\"derivation{shape}\" role=\"tree\" aria-label=\"Derivation\">\n"))?;
    for (step, depth) in picture.steps.iter().zip(picture.depths()) {
        budget.spend(1 + step.judgment.len() as u64 / 8)?;
        let class = match step.mark {
            Mark::Fails => " class=\"fails\"",
            Mark::Unreached => " class=\"unreached\"",
            Mark::Open => " class=\"open\"",
            Mark::Holds | Mark::Defined | Mark::Given => "",
        };
        let (level, start, end) = (depth + 1, offsets[step.subterm.start], offsets[step.subterm.end]);
        let mut data = format!(r#"aria-level="{level}" style="--depth:{depth}" data-start="{start}" data-end="{end}""#);
        data.extend(step.origin.filter(|_| links == Links::ToOrigins).map(|place| format!(" data-step=\"{place}\"")));
        let label = match (step.any_rule().filter(|_| links == Links::ToRules), escape(&step.label(style.ascii))) {
            (Some(rule), label) => format!("<a class=\"label\" href=\"#rule-{rule}\" tabindex=\"-1\">{label}</a>"),
            (None, label) => format!("<span class=\"label\">{label}</span>"),
        };
        let judgment = code(&step.judgment, style);
        text.push(&format!(
            "<li role=\"treeitem\"{class} {data}><span class=\"fold\"></span>{judgment}{label}</li>\n"
        ))?;
    }
    text.push("</ul>")
}
