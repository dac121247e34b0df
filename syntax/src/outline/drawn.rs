//! Trees that are drawn with bars, as `tdpe derive` draws them: each conclusion is under the bar that names its rule.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::outline::names::named;
use crate::outline::signs::{content, split_rule, turnstile};

const STROKES: [char; 6] = ['-', '─', '━', '=', '═', '_'];

/// A judgment of a tree.
pub(super) struct Drawn<'t> {
    /// Its line among those of the tree, and its bytes there.
    pub(super) line: usize,
    pub(super) bytes: Range<usize>,
    pub(super) rule: Option<&'t str>,
    pub(super) depth: usize,
}

/// Some text with two spaces or more on either side.
struct Piece<'t> {
    bytes: Range<usize>,
    columns: Range<usize>,
    /// What is written beside it, if it is a bar.
    label: Option<&'t str>,
}

fn unbracketed(label: &str) -> &str {
    label.trim_matches(['[', ']', '(', ')'])
}

fn pieces(line: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut offset, mut column) = (Vec::<Piece<'_>>::new(), 0, 0);
    for part in line.split("  ") {
        let text = part.trim();
        let lead = part.len() - part.trim_start().len();
        let bar = &text[..text.len() - text.trim_start_matches(STROKES).len()];
        let label = (bar.chars().count() >= 3).then(|| unbracketed(text[bar.len()..].trim()));
        let width = if label.is_some() { bar.chars().count() } else { text.width() };
        let (bytes, columns) = (offset + lead..offset + lead + text.len(), column + lead..column + lead + width);
        match pieces.last_mut() {
            _ if text.is_empty() => {}
            Some(Piece { label: Some(label @ ""), .. }) if named(unbracketed(text)).is_some() => {
                *label = unbracketed(text)
            }
            _ => pieces.push(Piece { bytes, columns, label }),
        }
        (offset, column) = (offset + part.len() + 2, column + part.width() + 2);
    }
    pieces
}

/// Whether `line` can be part of a tree: it has a bar or a judgment, and is no step of an outline.
pub(super) fn may_be_drawn(line: &str) -> bool {
    let has_bar = || STROKES.iter().any(|&stroke| line.contains(&String::from_iter([stroke; 3])));
    let is_step = || split_rule(content(line)).is_some() && !line.contains('─');
    (turnstile(content(line)).is_some() || line.contains('∈') || has_bar()) && !is_step()
}

/// Whether these lines, each of which may be drawn, are a tree.
pub(super) fn is_tree(lines: &[&str]) -> bool {
    let names_rule = |line: &&str| pieces(line).iter().any(|piece| piece.label.and_then(named).is_some());
    lines.iter().any(names_rule) && lines.iter().any(|line| turnstile(content(line)).is_some())
}

/// The judgments, each before its premises. It is `None` if they do not line up with the bars.
pub(super) fn read<'t>(lines: &[&'t str]) -> Option<Vec<Drawn<'t>>> {
    let rows: Vec<Vec<Piece<'t>>> = lines.iter().map(|line| pieces(line)).collect();
    // The bars, or else the judgments, on one line that share a column with `piece`.
    let meeting = |line: Option<usize>, piece: &Piece<'_>, bars: bool| -> Vec<(usize, usize)> {
        let Some((line, row)) = line.and_then(|line| Some((line, rows.get(line)?))) else { return Vec::new() };
        let first = row.partition_point(|other| other.columns.end <= piece.columns.start);
        let near = (first..row.len()).take_while(|&place| row[place].columns.start < piece.columns.end);
        near.filter(|&place| row[place].label.is_some() == bars).map(|place| (line, place)).collect()
    };
    let mut pending = Vec::new();
    for (line, row) in rows.iter().enumerate() {
        for (place, piece) in row.iter().enumerate() {
            let below = meeting(Some(line + 1), piece, piece.label.is_none());
            match (piece.label, below.len()) {
                (None, 0) if line + 1 == rows.len() => pending.push((line, place, 0)),
                (_, 1) => {}
                _ => return None,
            }
        }
    }
    pending.reverse();
    let mut tree = Vec::new();
    while let Some((line, place, depth)) = pending.pop() {
        let piece = &rows[line][place];
        let bar = match meeting(line.checked_sub(1), piece, true)[..] {
            [] => None,
            [(line, place)] => Some(&rows[line][place]),
            _ => return None,
        };
        let rule = bar.and_then(|bar| bar.label).filter(|label| !label.is_empty());
        tree.push(Drawn { line, bytes: piece.bytes.clone(), rule, depth });
        let premises = bar.map(|bar| meeting(line.checked_sub(2), bar, false)).unwrap_or_default();
        pending.extend(premises.into_iter().rev().map(|(line, place)| (line, place, depth + 1)));
    }
    Some(tree)
}
