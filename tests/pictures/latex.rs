//! The LaTeX compiles, and its pages hold all of it.

use std::fs;
use std::process::Command;

use crate::specimens::{FAILED, NESTED_CASES, ODD_COMMENT, ODD_NAMES, RIGHT_HEAVY, resets};
use crate::support::{tdpe, tdpe_with_input};

/// The words on the pages, and the number of pages. No word may pass the edge of its page.
fn compile(document: &str) -> (String, usize) {
    let (words, pages, _) = measure(document);
    (words, pages)
}

/// As [`compile`], with the height in points of the tallest colon, which tells the size of the judgments.
fn measure(document: &str) -> (String, usize, f64) {
    assert!(document.is_ascii());
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("sheet.tex"), document).unwrap();
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).current_dir(&folder).output().expect(program);
        let text = String::from_utf8_lossy(&output.stdout).into_owned();
        assert!(output.status.success(), "{text}");
        text
    };
    run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "sheet.tex"]);
    let log = String::from_utf8_lossy(&fs::read(folder.path().join("sheet.log")).unwrap()).into_owned();
    assert!(!log.contains("Missing character") && !log.contains("Overfull"), "{log}");
    let (mut words, mut pages, mut size, mut colon) = (String::new(), 0, [0.0; 2], 0.0f64);
    for line in run("pdftotext", &["-bbox", "sheet.pdf", "-"]).lines().map(str::trim) {
        let numbers: Vec<f64> = line.split('"').skip(1).step_by(2).map_while(|number| number.parse().ok()).collect();
        match (line.split(' ').next(), &numbers[..]) {
            (Some("<page"), &[width, height]) => (pages, size) = (pages + 1, [width, height]),
            (Some("<word"), &[left, top, right, bottom]) => {
                assert!(left >= 0.0 && top >= 0.0 && right <= size[0] && bottom <= size[1], "{line}");
                colon = colon.max(if line.contains(">:<") { bottom - top } else { 0.0 });
                words += line.split(['>', '<']).nth(2).unwrap();
            }
            _ => {}
        }
    }
    (words, pages, colon)
}

#[test]
#[ignore = "needs TeX"]
fn a_fitted_tree_is_whole_and_legible_on_one_slide_or_page() {
    let (slide, page) = (["beamer", r"\begin{frame}{A title}", r"\end{frame}"], ["article", "", ""]);
    let middle = r"shift k. k (inr (\x. k (inl x))) : a + (a -> bot)";
    for (term, [class, begin, end]) in [(r"\f g x. f x (g x)", slide), (middle, slide), (NESTED_CASES, page)] {
        for (flag, rule) in [("--unicode", "app"), ("--textbook", "T-App")] {
            let fragment = tdpe(&["derive", "--fit", flag, "-e", term]).stdout;
            let preamble = format!(r"\documentclass{{{class}}}\usepackage{{bussproofs,adjustbox}}\begin{{document}}");
            let (words, pages, colon) = measure(&format!("{preamble}{begin}\n{fragment}{end}\\end{{document}}"));
            let steps = tdpe(&["derive", "-f", "outline", flag, "-e", term]).stdout;
            assert_eq!((pages, words.matches(rule).count()), (1, steps.matches(rule).count()), "{term} {flag}");
            assert!(colon > 5.0, "{term} {flag}: {colon}");
        }
    }
}

#[test]
#[ignore = "needs TeX"]
fn every_step_is_on_a_page_that_fits_it() {
    let input = [RIGHT_HEAVY, NESTED_CASES, &resets(30), FAILED].join("\n");
    let steps = tdpe_with_input(&["derive", "-", "-f", "outline"], &input).stdout;
    for flags in [&[][..], &["--debruijn"], &["-a", "-w", "60"]] {
        let (words, _) =
            compile(tdpe_with_input(&[&["derive", "-", "--standalone"], flags].concat(), &input).expect(1));
        assert!(words.contains("thetypesclash"));
        if !flags.contains(&"--debruijn") {
            assert_eq!(words.matches("wkn").count(), steps.matches("[wkn]").count());
            assert_eq!(words.matches("reset").count(), steps.matches("[reset]").count());
        }
    }
}

#[test]
#[ignore = "needs TeX"]
fn any_name_or_quotation_stays_text() {
    let letters = ('\u{a0}'..'\u{460}').chain('\u{1d00}'..'\u{2190}').filter(|&c| c.is_alphanumeric() && c != 'λ');
    let every = format!("x{0} : a |- x{0}", String::from_iter(letters));
    let run = tdpe(&["derive", "--standalone", "-e", ODD_NAMES, "-e", &every, "-e", ODD_COMMENT]);
    let (words, _) = compile(run.expect(1));
    for expected in ["[U+4E2D][U+6587]", "[U+0436]", "α", "script", "$&amp;%#{"] {
        assert!(words.contains(expected), "no {expected} in {words}");
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_tree_beyond_the_largest_box_is_cut() {
    let wide = format!("W : a, f : {}a |- f{}", "a -> ".repeat(60), " W".repeat(60)).replace('W', &"W".repeat(40));
    let doubled: String = (0..14).map(|n| format!("type T{} = T{n} -> T{n}\n", n + 1)).collect();
    for input in [resets(400), wide, format!("type T0 = a\n{doubled}x : T14 |- x")] {
        let run = tdpe_with_input(&["derive", "-", "--standalone"], input);
        let (words, pages) = compile(run.expect(0));
        assert!(pages > 1 && words.contains("where"));
    }
}

#[test]
#[ignore = "needs TeX"]
fn the_rules_compile_and_a_fragment_needs_only_bussproofs() {
    for call in [&["rules"][..], &["rules", "--debruijn", "hyp", "wkn", "case", "shift", "normal", "le", "answer"]] {
        assert!(compile(tdpe(&[call, &["--standalone"]].concat()).expect(0)).0.contains("spine"));
    }
    assert!(compile(tdpe(&["rules", "--no-terms", "--standalone"]).expect(0)).0.contains("RAA"));
    let fragments =
        tdpe(&["rules", "-f", "latex"]).stdout + &tdpe(&["derive", "-f", "latex", "-w", "70", "-e", FAILED]).stdout;
    let preamble = r"\documentclass{article}\usepackage{bussproofs}\begin{document}";
    assert!(compile(&format!("{preamble}\n{fragments}\\end{{document}}")).0.contains("thetypesclash"));
}
