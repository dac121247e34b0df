//! Sheets as SVG. Each text is given the length of its cells, so no font can make two overlap. For a viewer that
//! ignores those lengths, a cell is as wide as a letter of the widest common monospaced fonts.

use tdpe_limits::{Budget, Exceeded};

use crate::picture::block::Block;
use crate::picture::render::canvas;
use crate::picture::render::cell::{Cell, Ink};
use crate::picture::render::markup::{escape, highlight};
use crate::picture::style::Style;
use crate::picture::tree::Mark;
use crate::printing::Text;

/// The width and height of a cell, and the margin, in pixels.
const CELL: [usize; 2] = [10, 18];
const MARGIN: usize = 20;
/// From the top of a row to the foot of its letters.
const BASELINE: usize = 14;

/// The opaque ground keeps the picture legible on a dark page. Every selector starts at the image, since styles
/// would otherwise reach a page that holds it inline.
const STYLE: &str = "\
.tdpe text { font: 16px 'DejaVu Sans Mono', Menlo, Consolas, monospace; fill: #1f2328; white-space: pre }
.tdpe line { stroke: #1f2328; stroke-width: 1.2 }
.tdpe .label, .tdpe .turnstile { fill: #0550ae }
.tdpe .delimited { fill: #953800 }
.tdpe .keyword, .tdpe .heading { font-weight: bold }
.tdpe .sub { font-size: 70%; baseline-shift: sub }
.tdpe text.fails, .tdpe .fails tspan { fill: #c1121f }
.tdpe line.fails { stroke: #c1121f; stroke-width: 3 }
.tdpe text.unreached, .tdpe .unreached tspan { fill: #656d76 }
.tdpe line.unreached { stroke: #656d76; stroke-dasharray: 3 4 }
";

pub(in crate::picture) fn image(
    text: &mut Text<'_>,
    blocks: &[Block],
    style: Style,
    budget: &Budget,
) -> Result<(), Exceeded> {
    let (mut columns, mut rows) = (0, 0);
    let body = Text::build(budget, |body| {
        canvas::draw(blocks, style, budget, |mut cell| {
            if let Ink::Prose(words) = &mut cell.ink {
                words.retain(|c| c != '`');
            }
            (columns, rows) = (columns.max(cell.column + cell.ink.width()), cell.row + 1);
            body.push(&element(&cell))
        })
    })?;
    let (width, height) = (columns * CELL[0] + 2 * MARGIN, rows * CELL[1] + 2 * MARGIN);
    let size = format!(r#"width="{width}" height="{height}""#);
    let title = match blocks {
        [Block::Picture(picture, _)] => format!("A derivation of {}", style.spell(&picture.steps[0].judgment)),
        [Block::Heading(heading), ..] => heading.clone(),
        _ => "Derivations".to_owned(),
    };
    text.push(&format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" class="tdpe" role="img" {size} viewBox="0 0 {width} {height}" xml:space="preserve">
<title>{}</title>
<style>
{STYLE}</style>
<rect {size} rx="8" fill="#fff"/>
"##,
        escape(&title)
    ))?;
    text.push(&body)?;
    text.push("</svg>\n")
}

fn element(Cell { row, column, ink, mark }: &Cell) -> String {
    let (x, y, length) = (MARGIN + column * CELL[0], MARGIN + row * CELL[1], ink.width() * CELL[0]);
    let mark = match mark {
        Mark::Fails => " fails",
        Mark::Unreached | Mark::Open => " unreached",
        _ => "",
    };
    let (class, content) = match ink {
        Ink::Bar(_) => {
            let (end, y) = (x + length, y + CELL[1] / 2);
            return format!("<line class=\"bar{mark}\" x1=\"{x}\" y1=\"{y}\" x2=\"{end}\" y2=\"{y}\"/>\n");
        }
        Ink::Formula(text) => ("formula", highlight(text, "tspan")),
        Ink::Label(text) => ("label", escape(text)),
        Ink::Heading(text) => ("heading", escape(text)),
        Ink::Prose(text) => ("prose", escape(text)),
    };
    let place = format!(r#"x="{x}" y="{}" textLength="{length}" lengthAdjust="spacingAndGlyphs""#, y + BASELINE);
    format!("<text class=\"{class}{mark}\" {place}>{content}</text>\n")
}
