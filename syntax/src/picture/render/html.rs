//! Sheets as one HTML page.

use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_core::{AnyRule, Rule};
use tdpe_limits::{Budget, Exceeded};

use crate::picture::block::{Block, Runs};
use crate::picture::lesson::data::ANSWER_ASIDE;
use crate::picture::lesson::paper::ANNOTATIONS;
use crate::picture::lesson::schema::{notes, schema};
use crate::picture::render::fragment::{self, code};
use crate::picture::render::markup::escape;
use crate::picture::style::Style;
use crate::picture::tree::{Inference, Picture};
use crate::printing::Text;

/// The colours, which are dark under `:root.dark`, and the styles of a derivation.
const TREE_STYLES: &str = include_str!("../assets/tree.css");
/// A script that defines `arrangeTree(list)`, which places the steps of a derivation.
const TREE_SCRIPT: &str = include_str!("../assets/tree.js");

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
"#;

const TREE_CONTROLS: &str = r#"<div class="controls">
<button type="button" class="shape" aria-pressed="false">As a tree</button>
<button type="button" class="fold-all">Fold all</button>
<button type="button" class="unfold-all">Unfold all</button>
<span class="hint">Choose a step to see its subterm and its rule. Keys: ↓ ↑ move, ← → fold and unfold, Enter goes to the rule.</span>
</div>
"#;

const TRACE_CONTROLS: &str = r#"<div class="controls">
<button type="button" class="previous">Previous</button>
<button type="button" class="next">Next</button>
<input type="range" min="0" value="0" aria-label="Place in the trace">
<output></output>
</div>
"#;

struct Page<'t, 'b> {
    text: &'t mut Text<'b>,
    style: Style,
    budget: &'t Budget,
}

pub(in crate::picture) fn page(
    text: &mut Text<'_>,
    blocks: &[Block],
    style: Style,
    budget: &Budget,
) -> Result<(), Exceeded> {
    let title = match blocks {
        [Block::Heading(heading), ..] => heading,
        [_] => "A typing derivation",
        _ => "Typing derivations",
    };
    let (title, css) = (escape(title), include_str!("../assets/page.css"));
    text.push(&format!("{HEAD}<title>{title}</title>\n<style>\n{TREE_STYLES}\n{css}</style>\n</head>\n<body>\n"))?;
    let theme = r#"<button type="button" class="theme" aria-pressed="false">Dark</button>"#;
    text.push(&format!("<header><h1>{title}</h1>{theme}</header>\n<main>\n"))?;
    let mut page = Page { text, style, budget };
    for (number, block) in blocks.iter().enumerate() {
        match block {
            Block::Heading(_) if number == 0 => {}
            Block::Heading(words) => page.push(&format!("<h2>{}</h2>\n", escape(words)))?,
            Block::Prose(words) => page.push(&format!("<p>{}</p>\n", page.prose(words)))?,
            Block::Grammar(lines) => {
                let line = |[sort, choices]: &[&str; 2]| format!("<dt>{sort}</dt><dd>{}</dd>\n", page.formula(choices));
                page.push(&format!("<dl class=\"grammar\">\n{}</dl>\n", lines.iter().map(line).collect::<String>()))?;
            }
            Block::Rules(pictures) => {
                let schemata: String = pictures.iter().map(|picture| page.schema(picture)).collect();
                page.push(&format!("<div class=\"schemata\">\n{schemata}</div>\n"))?;
            }
            Block::Picture(picture, runs) => page.article(picture, runs.as_ref())?,
        }
    }
    let pictures =
        blocks.iter().filter_map(|block| if let Block::Picture(picture, _) = block { Some(picture) } else { None });
    let used: FxHashSet<_> = pictures.flat_map(Picture::steps).map(Inference::any_rule).collect();
    if !used.is_empty() {
        page.rules(&used)?;
    }
    let script = include_str!("../assets/page.js");
    text.push(&format!("</main>\n<script>\n{TREE_SCRIPT}\n{script}</script>\n</body>\n</html>\n"))
}

impl Page<'_, '_> {
    fn push(&mut self, html: &str) -> Result<(), Exceeded> {
        self.budget.spend(1 + html.len() as u64 / 16)?;
        self.text.push(html)
    }

    fn formula(&self, formula: &str) -> String {
        code(formula, self.style)
    }

    fn prose(&self, words: &str) -> String {
        let part = |(number, part)| if number % 2 == 1 { self.formula(part) } else { escape(&self.style.spell(part)) };
        words.split('`').enumerate().map(part).collect()
    }

    fn schema(&self, picture: &Picture) -> String {
        let premises: String = picture.steps[1..].iter().map(|step| self.formula(&step.judgment)).collect();
        let (label, conclusion) =
            (escape(&picture.steps[0].label(self.style.ascii)), self.formula(&picture.steps[0].judgment));
        format!("<div class=\"schema\"><div class=\"premises\">{premises}</div>{conclusion}<b>{label}</b></div>\n")
    }

    /// Where the steps' links lead: the paper's rules, and those of ours that are `used`.
    fn rules(&mut self, used: &FxHashSet<Option<AnyRule>>) -> Result<(), Exceeded> {
        self.push(&format!(
            "<section>\n<h2>The rules</h2>\n<p>{}</p>\n<div class=\"rules\">\n",
            self.prose(ANNOTATIONS)
        ))?;
        let style = self.style;
        let is_basic = |rule: AnyRule| rule.paper().is_some() && !(rule == Rule::Wkn && style.is_textbook());
        for &rule in AnyRule::ALL.iter().filter(|&&rule| is_basic(rule) || used.contains(&Some(rule))) {
            let (schema, mut summary) = (self.schema(&schema(rule, style)), self.prose(notes(rule, style).summary));
            if rule == Rule::Reset || rule == Rule::Shift {
                summary = format!("{summary} {}", self.prose(ANSWER_ASIDE));
            }
            self.push(&format!(
                "<div class=\"rule\" id=\"rule-{rule}\" tabindex=\"-1\">\n{schema}<p>{summary}</p>\n</div>\n"
            ))?;
        }
        self.push("</div>\n</section>\n")
    }

    fn article(&mut self, picture: &Picture, runs: Option<&Runs>) -> Result<(), Exceeded> {
        let term = escape(&self.style.spell(&picture.term));
        self.push(&format!("<article>\n<div class=\"term\" tabindex=\"0\"><code>{term}</code></div>\n"))?;
        self.push(if runs.is_some() { "<h2>Derivation</h2>\n" } else { "" })?;
        self.push(&format!("{TREE_CONTROLS}<div class=\"scroller\">"))?;
        fragment::write(self.text, picture, fragment::Links::ToRules, self.style, self.budget)?;
        self.push("</div>\n")?;
        for line in &picture.legend {
            self.push(&format!("<p class=\"legend\">{}</p>\n", self.formula(line)))?;
        }
        if let Some(verdict) = picture.verdict(self.style.ascii) {
            self.push(&format!("<p class=\"reason\">{}</p>\n", self.prose(&verdict)))?;
        }
        self.push("<div class=\"rule chosen\" hidden></div>\n")?;
        if let Some(runs) = runs {
            self.normal_forms(runs)?;
            self.trace(picture, runs)?;
        }
        self.push("</article>\n")
    }

    fn normal_forms(&mut self, runs: &Runs) -> Result<(), Exceeded> {
        self.push("<h2>Normal forms</h2>\n<div class=\"forms\">\n")?;
        for (strategy, form, remark) in &runs.normal_forms {
            let form: String = form.iter().map(|form| self.formula(form)).collect();
            let remark: String =
                remark.iter().map(|words| format!("<p class=\"remark\">{}</p>", self.prose(words))).collect();
            self.push(&format!("<section><h3>{strategy}</h3>{form}{remark}</section>\n"))?;
        }
        self.push("</div>\n")
    }

    fn trace(&mut self, picture: &Picture, runs: &Runs) -> Result<(), Exceeded> {
        let places = picture.steps.iter().enumerate().rev();
        let places: FxHashMap<usize, usize> = places.filter_map(|(place, step)| Some((step.origin?, place))).collect();
        self.push(&format!("<section class=\"trace\">\n<h2>Trace under {}</h2>\n{TRACE_CONTROLS}", runs.traced))?;
        self.push("<ol tabindex=\"0\" aria-label=\"Trace: the arrow keys step through it\">\n")?;
        for event in &runs.events {
            let place = event.origin.and_then(|origin| places.get(&origin));
            let link = place.map_or(String::new(), |place| format!(" data-place=\"{place}\""));
            let (text, remark) = event.text.split_once("-- ").unwrap_or((&event.text, ""));
            let text = format!("{}<span class=\"hint\">{}</span>", self.formula(text.trim_end()), self.prose(remark));
            let (depth, verb) = (event.depth, escape(&event.verb));
            self.push(&format!("<li style=\"--depth:{depth}\"{link}><b>{verb}</b>{text}</li>\n"))?;
        }
        self.push("</ol>\n</section>\n")
    }
}
