//! Sheets as one HTML page. The steps of a derivation are a flat list, so that no depth is too great for a browser.

use rustc_hash::FxHashMap;
use tdpe_core::Rule;
use tdpe_limits::{Budget, Exceeded};

use super::lesson::schema;
use super::markup::{escape, highlight};
use super::rules::{ANNOTATIONS, notes};
use super::sheet::{Block, Runs};
use super::{Mark, Picture, Style};
use crate::printing::Text;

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

pub(super) fn page(text: &mut Text<'_>, blocks: &[Block], style: Style, budget: &Budget) -> Result<(), Exceeded> {
    let title = match blocks {
        [Block::Heading(heading), ..] => heading,
        [_] => "A typing derivation",
        _ => "Typing derivations",
    };
    let (title, css) = (escape(title), include_str!("page.css"));
    text.push(&format!("{HEAD}<title>{title}</title>\n<style>\n{css}</style>\n</head>\n<body>\n"))?;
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
    if blocks.iter().any(|block| matches!(block, Block::Picture(..))) {
        page.rules()?;
    }
    text.push(concat!("</main>\n<script>\n", include_str!("page.js"), "</script>\n</body>\n</html>\n"))
}

impl Page<'_, '_> {
    fn push(&mut self, html: &str) -> Result<(), Exceeded> {
        self.budget.spend(1 + html.len() as u64 / 16)?;
        self.text.push(html)
    }

    fn formula(&self, formula: &str) -> String {
        format!("<code>{}</code>", highlight(&self.style.spell(formula), "span"))
    }

    fn prose(&self, words: &str) -> String {
        let part = |(number, part)| if number % 2 == 1 { self.formula(part) } else { escape(&self.style.spell(part)) };
        words.split('`').enumerate().map(part).collect()
    }

    fn schema(&self, picture: &Picture) -> String {
        let premises: String = picture.steps[1..].iter().map(|step| self.formula(&step.judgment)).collect();
        let (label, conclusion) = (picture.steps[0].label(false), self.formula(&picture.steps[0].judgment));
        format!("<div class=\"schema\"><div class=\"premises\">{premises}</div>{conclusion}<b>{label}</b></div>\n")
    }

    /// Where the steps' links lead.
    fn rules(&mut self) -> Result<(), Exceeded> {
        self.push(&format!(
            "<section>\n<h2>The rules</h2>\n<p>{}</p>\n<div class=\"rules\">\n",
            self.prose(ANNOTATIONS)
        ))?;
        for rule in Rule::ALL {
            let (schema, summary) = (self.schema(&schema(rule, self.style)), self.prose(notes(rule).summary));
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
        self.derivation(picture)?;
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

    fn derivation(&mut self, picture: &Picture) -> Result<(), Exceeded> {
        // For each byte of the term, its place in the text that a script sees.
        let mut offsets = vec![0; picture.term.len() + 1];
        for (start, c) in picture.term.char_indices() {
            let end = start + c.len_utf8();
            offsets[end] = offsets[start] + self.style.spell(&picture.term[start..end]).encode_utf16().count();
        }
        self.push(TREE_CONTROLS)?;
        self.push("<div class=\"scroller\"><ul class=\"derivation\" role=\"tree\" aria-label=\"Derivation\">\n")?;
        for (step, depth) in picture.steps.iter().zip(picture.depths()) {
            let class = match step.mark {
                Mark::Fails => " class=\"fails\"",
                Mark::Unreached => " class=\"unreached\"",
                _ => "",
            };
            let (level, start, end) = (depth + 1, offsets[step.subterm.start], offsets[step.subterm.end]);
            let data = format!(r#"aria-level="{level}" style="--depth:{depth}" data-start="{start}" data-end="{end}""#);
            let label = match (step.rule, step.label(self.style.ascii)) {
                (Some(rule), label) => format!("<a class=\"label\" href=\"#rule-{rule}\" tabindex=\"-1\">{label}</a>"),
                (None, label) => format!("<span class=\"label\">{label}</span>"),
            };
            let judgment = self.formula(&step.judgment);
            self.push(&format!(
                "<li role=\"treeitem\"{class} {data}><span class=\"fold\"></span>{judgment}{label}</li>\n"
            ))?;
        }
        self.push("</ul></div>\n")
    }

    fn normal_forms(&mut self, runs: &Runs) -> Result<(), Exceeded> {
        self.push("<h2>Normal forms</h2>\n<div class=\"forms\">\n")?;
        for (strategy, outcome) in &runs.normal_forms {
            let body = match outcome {
                Ok(form) => self.formula(form),
                Err(reason) => format!("<p class=\"missing\">{}</p>", self.prose(reason)),
            };
            self.push(&format!("<section><h3>{strategy}</h3>{body}</section>\n"))?;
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
            let link = place.map_or(String::new(), |place| format!(" data-step=\"{place}\""));
            let (text, remark) = event.text.split_once("-- ").unwrap_or((&event.text, ""));
            let text = format!("{}<span class=\"hint\">{}</span>", self.formula(text.trim_end()), self.prose(remark));
            let (depth, verb) = (event.depth, escape(&event.verb));
            self.push(&format!("<li style=\"--depth:{depth}\"{link}><b>{verb}</b>{text}</li>\n"))?;
        }
        self.push("</ol>\n</section>\n")
    }
}
