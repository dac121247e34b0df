//! The HTML page. In a browser, the checks are those of `page/checks.js`.

#[path = "pictures/specimens.rs"]
mod specimens;
mod support;

use std::fs;
use std::process::Command;

use serde_json::json;

use specimens::{FAILED, NESTED_CASES, ODD_COMMENT, ODD_NAMES, RIGHT_HEAVY, resets};
use support::tdpe;

const TERM: &str = r"\f x. <f (shift k. k (k x))>";

fn page(arguments: &[&str]) -> String {
    tdpe(&[arguments, &["-f", "html"]].concat()).stdout
}

/// Runs one of the checks on each page, in a frame of this width.
fn browse(check: &str, width: usize, pages: &[String], flags: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let call = json!([check, width, pages]).to_string().replace('<', "\\u003c");
    fs::write(folder.path().join("checks.js"), include_str!("page/checks.js")).unwrap();
    let harness = format!(
        "<!DOCTYPE html><meta charset=utf-8><body><script src=checks.js></script><script>run(...{call})</script>"
    );
    let path = folder.path().join("harness.html");
    fs::write(&path, harness).unwrap();
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n");
    let output = Command::new("chromium")
        .args(is_root.then_some("--no-sandbox"))
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"])
        .args([
            "--disable-component-update",
            "--disable-sync",
            "--virtual-time-budget=20000",
            "--dump-dom",
            "--log-level=3",
        ])
        .args(flags)
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg(&path)
        .output()
        .expect("chromium");
    let dom = String::from_utf8_lossy(&output.stdout);
    let verdict = dom.split_once("data-verdict=\"").and_then(|(_, rest)| rest.split('"').next());
    assert_eq!(verdict, Some(&*format!("{} passed", pages.len())), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn a_page_needs_no_other_file() {
    let page = page(&["derive", "-e", TERM]);
    assert!(page.contains("default-src 'none'"));
    assert!(["src=", "url(", "@import", "://", "<link"].iter().all(|reference| !page.contains(reference)));
    assert_eq!(page.matches("href=").count(), page.matches("href=\"#rule-").count());
}

#[test]
fn a_run_that_reaches_a_limit_says_so_on_the_page() {
    let tower = "def two = \\s z. s (s z)\ntwo two two two two";
    let run = tdpe(&["derive", "-f", "html", "-e", tower]);
    assert_eq!(run.expect(0).matches("limit of 2000000 steps").count(), 4);
    assert!(run.stdout.contains("only the first 2000 events"));
    let run = tdpe(&["derive", "-f", "html", "-e", tower, "--max-steps", "200k"]);
    assert_eq!(run.expect_error(3, "--max-steps").matches("No result: the step limit").count(), 4);
    assert!(run.stdout.ends_with("</html>\n"));
}

#[test]
#[ignore = "needs Chromium"]
fn steps_fold_and_link_by_pointer_and_by_keyboard() {
    browse("derivation", 1000, &[page(&["derive", "-e", TERM, "-e", r"\y. y"])], &[]);
}

#[test]
#[ignore = "needs Chromium"]
fn each_step_marks_its_own_subterm() {
    let flags = ["--unicode", "--ascii", "--debruijn"];
    let pages = flags.map(|flag| page(&["derive", flag, "-e", NESTED_CASES, "-e", ODD_NAMES, "-e", r"\𐐀 y. y 𐐀"]));
    browse("subterms", 1000, &pages, &[]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_normal_forms_stand_side_by_side_and_the_trace_steps() {
    browse("runs", 1200, &[page(&["derive", "-e", TERM])], &[]);
}

#[test]
#[ignore = "needs Chromium"]
fn nothing_overlaps_or_overflows() {
    let terms = [RIGHT_HEAVY, NESTED_CASES, &resets(30), FAILED, ODD_NAMES];
    let mut pages = Vec::from_iter(terms.map(|term| page(&["derive", "-e", term])));
    pages.extend([page(&["derive", "-a", "-e", NESTED_CASES]), page(&["rules"]), page(&["rules", "case", "normal"])]);
    browse("fits", 375, &pages, &[]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_bar_spans_its_conclusion_and_those_of_its_premises_and_no_more() {
    let pages = [RIGHT_HEAVY, NESTED_CASES].map(|term| page(&["derive", "--textbook", "-e", term]));
    browse("bars", 1000, &pages, &[]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_theme_follows_the_reader_and_the_button() {
    browse("startsLight", 800, &[page(&["rules"])], &["--blink-settings=preferredColorScheme=1"]);
    browse("startsDark", 800, &[page(&["rules"])], &["--blink-settings=preferredColorScheme=0"]);
}

#[test]
#[ignore = "needs Chromium"]
fn names_and_quotations_stay_text() {
    browse("inert", 800, &[page(&["derive", "--ascii", "-e", ODD_NAMES, "-e", ODD_COMMENT])], &[]);
}
