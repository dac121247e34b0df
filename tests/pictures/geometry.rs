//! Nothing in a text tree or an SVG image overlaps or is cut off.

use tdpe_checker::{Judged, Kernel};
use tdpe_core::Store;
use tdpe_limits::Budget;
use tdpe_syntax::picture::{Format, Picture, Sheet, Style};

use crate::generator;
use crate::specimens::{FAILED, NESTED_CASES, ODD_COMMENT, ODD_NAMES, RIGHT_HEAVY, resets};
use crate::support::tdpe;

const WIDTHS: [usize; 4] = [Style::LEAST_WIDTH, 57, 100, 100_000];

/// Reads each bar's label, and the judgment under it without its spaces.
fn read_steps(tree: &str) -> Vec<(String, String)> {
    let grid: Vec<Vec<char>> = tree.lines().map(|line| line.chars().collect()).collect();
    let mut steps = Vec::new();
    for (row, line) in grid.iter().enumerate() {
        for start in (0..line.len()).filter(|&at| line[at] == '─' && (at == 0 || line[at - 1] != '─')) {
            let end = start + line[start..].iter().take_while(|&&c| c == '─').count();
            let label = line[end + 1..].iter().take_while(|&&c| c != ' ').collect();
            let under = |line: &Vec<char>| line.iter().take(end).skip(start).filter(|&&c| c != ' ').collect::<String>();
            let lines = grid[row + 1..].iter().map(under).take_while(|line| !line.is_empty() && !line.contains('─'));
            steps.push((label, lines.collect()));
        }
    }
    steps.sort();
    steps
}

/// Gives the number of parts that were cut off.
fn check_tree(picture: &Picture, style: Style, width: usize) -> usize {
    let tree = Sheet::from(picture.clone()).render(Format::Text, style.width(width), &Budget::default()).unwrap();
    assert!(tree.lines().all(|line| line.chars().count() <= width), "wider than {width}:\n{tree}");
    let steps = picture.steps().iter();
    let mut steps =
        Vec::from_iter(steps.map(|step| (step.any_rule().unwrap().to_string(), step.judgment(style).replace(' ', ""))));
    steps.sort();
    assert!(read_steps(&tree) == steps, "a step is lost or spoilt:\n{tree}");
    let parts = Vec::from_iter(tree.lines().filter_map(|line| line.strip_prefix("where ")?.strip_suffix(" is")));
    for part in &parts {
        assert_eq!(tree.split_whitespace().filter(|word| word == part).count(), 2, "{part} in:\n{tree}");
    }
    parts.len()
}

fn check_image(svg: &str) {
    let number = |element: &str, name: &str| -> usize {
        element.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap().parse().unwrap()
    };
    let extent = |element: &str| match element.split(' ').next() {
        Some("<text") => {
            let (x, y) = (number(element, "x"), number(element, "y"));
            // Letters of 16 pixels rise 13 above their foot, and fall 4 below it.
            Some([x, x + number(element, "textLength"), y - 13, y + 4])
        }
        Some("<line") => {
            Some([number(element, "x1"), number(element, "x2"), number(element, "y1") - 2, number(element, "y2") + 2])
        }
        _ => None,
    };
    let mut boxes: Vec<[usize; 4]> = svg.lines().filter_map(extent).collect();
    boxes.sort_by_key(|&[_, _, top, _]| top);
    assert!(boxes.len() >= 3);
    for (place, &[left, right, _, bottom]) in boxes.iter().enumerate() {
        assert!(right <= number(svg, "width") && bottom <= number(svg, "height"));
        let mut beside = boxes[place + 1..].iter().take_while(|&&[_, _, top, _]| top < bottom);
        assert!(beside.all(|&[start, end, ..]| end < left || right < start), "an overlap in:\n{svg}");
    }
}

fn check_all<'s>(store: &'s Store<'s>, judged: Judged<'s>) -> usize {
    let (budget, plain) = (Budget::default(), Style::default());
    let mut parts = 0;
    for style in [plain, plain.debruijn(true), plain.abbreviate(true)] {
        let picture = Picture::derivation(store, judged, &[], style, &budget).unwrap();
        for width in WIDTHS {
            parts += check_tree(&picture, style, width);
            check_image(&Sheet::from(picture.clone()).render(Format::Svg, style.width(width), &budget).unwrap());
        }
    }
    parts
}

#[test]
fn hard_trees_keep_every_step_whole_at_every_width() {
    for term in [RIGHT_HEAVY, NESTED_CASES, &resets(30)] {
        Store::with(|store| check_all(store, tdpe_syntax::read(Kernel::new(store), term).unwrap()));
    }
}

#[test]
fn generated_trees_keep_every_step_whole_at_every_width() {
    let mut parts = 0;
    generator::check(60, |sample: &generator::Sample| {
        parts += Store::with(|store| check_all(store, sample.build(Kernel::new(store))));
    });
    assert!(parts > 500, "only {parts} parts were cut off");
}

#[test]
fn no_line_ends_inside_a_phrase() {
    Store::with(|store| {
        let (judged, budget) = (tdpe_syntax::read(Kernel::new(store), NESTED_CASES).unwrap(), &Budget::default());
        let sheet = Sheet::from(Picture::derivation(store, judged, &[], Style::default(), budget).unwrap());
        for style in
            (Style::LEAST_WIDTH..100).step_by(3).map(|width| Style::default().width(width).ascii(width % 2 == 0))
        {
            for part in sheet.render(Format::Text, style, budget).unwrap().lines().flat_map(|line| line.split("  ")) {
                let (first, last) = (part.split_whitespace().next(), part.split_whitespace().last());
                let is_label = part.contains('─') || part.contains("--");
                assert!(is_label || !matches!(last, Some("inl" | "inr" | "case" | "of" | "|" | ":")), "{part}");
                assert!(!matches!(first, Some("→" | "∨" | "->")), "{part}");
            }
        }
    });
}

#[test]
fn rules_and_failures_fit_too() {
    let calls: [&[&str]; 3] = [&["rules"], &["rules", "case", "normal"], &["derive", "-e", FAILED, "-e", ODD_COMMENT]];
    for (call, width) in calls.into_iter().flat_map(|call| WIDTHS.map(|width| (call, width))) {
        let draw = |format| tdpe(&[call, &["-w", &width.to_string(), "-f", format]].concat()).stdout;
        check_image(&draw("svg"));
        assert!(draw("text").lines().map(|line| line.chars().count()).max().unwrap() <= width);
    }
}

#[test]
fn names_and_quotations_stay_text_in_an_image() {
    let run = tdpe(&["derive", "-f", "svg", "--ascii", "-e", ODD_NAMES, "-e", ODD_COMMENT]);
    let svg = run.expect(1);
    check_image(svg);
    assert!(svg.contains("中文") && svg.contains("&lt;img"));
    let tags = svg.split('<').skip(1).map(|tag| tag.trim_start_matches('/').split([' ', '>']).next().unwrap());
    for tag in tags {
        assert!(["svg", "title", "style", "rect", "line", "text", "tspan"].contains(&tag), "{tag}");
    }
}
