//! Runs the examples in the README, in the manual and in `--help`.
#![cfg(unix)]

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use support::{Example, root, shell, transcript};

fn console_examples(page: &str) -> Vec<Example> {
    page.split("```console\n").skip(1).flat_map(|block| transcript(block.split("```").next().unwrap())).collect()
}

/// In help, a command is indented by two spaces, and what it prints by six.
fn help_examples(help: &str) -> Vec<Example> {
    let mut examples = Vec::<Example>::new();
    for line in help.lines() {
        if let Some(output) = line.strip_prefix("      ") {
            examples.last_mut().unwrap().output += &format!("{output}\n");
        } else if line.starts_with("  tdpe ") {
            examples.push(Example { command: line.trim().to_string(), ..Example::default() });
        }
    }
    examples.retain(|example| !example.output.is_empty());
    examples
}

/// Runs them in order in an empty folder that has the repository's inputs. `...` stands for any lines.
fn run_all(page: &Path, examples: &[Example]) {
    let folder = tempfile::tempdir().unwrap();
    for name in ["examples", "tests"] {
        std::os::unix::fs::symlink(root().join(name), folder.path().join(name)).unwrap();
    }
    for Example { command, status, output } in examples {
        let run = support::run(shell(&format!("exec 2>&1; {command}")).current_dir(folder.path()), "");
        println!("{}: {command}", page.display());
        let lines =
            |text: &str| text.trim_end().lines().map(|line| format!("{}\n", line.trim_end())).collect::<String>();
        snapbox::Assert::new().normalize_paths(false).eq(lines(&run.stdout), lines(output));
        run.expect(*status);
    }
}

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    entries.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

fn pages() -> Vec<PathBuf> {
    [files(".", "md"), files("docs", "md")].concat()
}

#[test]
fn the_examples_in_the_manual_print_what_it_says() {
    let mut count = 0;
    for page in pages() {
        let examples = console_examples(&fs::read_to_string(&page).unwrap());
        run_all(&page, &examples);
        count += examples.len();
    }
    assert!(count >= 30, "only {count} examples were found");
}

#[test]
fn the_examples_in_the_help_print_what_it_says() {
    let mut count = 0;
    for page in files("cli/help", "txt") {
        let examples = help_examples(&fs::read_to_string(&page).unwrap());
        run_all(&page, &examples);
        count += examples.len();
    }
    assert!(count >= 10, "only {count} examples were found");
}

#[test]
fn every_link_between_pages_leads_somewhere() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            let exists = link.starts_with("https://") || page.parent().unwrap().join(link).exists();
            assert!(exists, "{} links to {link}", page.display());
        }
    }
}

#[test]
fn every_example_file_normalises() {
    for file in files("examples", "tdpe") {
        let run = support::tdpe(&["normalize", file.to_str().unwrap()]);
        assert!(!run.expect(0).is_empty(), "{}", file.display());
    }
}
