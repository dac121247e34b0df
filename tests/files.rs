//! Writing a result never costs the user a file, whichever flag names it.
#![cfg(unix)]

mod support;

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;

use support::Run;

/// Each command that writes a file, and a part of what it writes.
const WRITERS: [(&str, &str); 4] = [
    (r"derive --ascii -e '\x. x' -o", r"\x. x : a -> a"),
    (r"audit -e '\x. x' --emit", "The statements"),
    (r"normalize -e '\x. x' --certificate", "end 1\n"),
    ("exercise -n 1 --key", "-- Answers to"),
];

fn shell(folder: &Path, line: &str) -> Run {
    support::run(support::shell(line).current_dir(folder), "")
}

#[test]
fn a_log_that_the_shell_has_open_is_added_to() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    symlink("/dev/fd/3", folder.path().join("link")).unwrap();
    for (writer, part) in WRITERS {
        for place in
            ["- >>", "/dev/stdout >>", "/dev/fd/1 >>", "/dev/stderr 2>>", "/dev/fd/3 3>>", "link 3>>", "log >>"]
        {
            fs::write(&log, "earlier\n").unwrap();
            shell(folder.path(), &format!("tdpe {writer} {place} log")).expect(0);
            let text = fs::read_to_string(&log).unwrap();
            assert!(text.starts_with("earlier\n") && text.contains(part), "{writer} {place}: {text:.200}");
        }
        shell(folder.path(), &format!("(echo first; tdpe {writer} /dev/stdout; echo last) > log")).expect(0);
        let text = fs::read_to_string(&log).unwrap();
        assert!(text.starts_with("first\n") && text.contains(part) && text.ends_with("\nlast\n"), "{writer}");
    }
}

#[test]
fn a_certificate_can_be_piped_to_the_verifier() {
    let run = shell(support::root(), "tdpe normalize examples/paper.tdpe --certificate - | tdpe verify -");
    assert!(run.expect(0).starts_with("certified (cbv)"));
    assert_eq!(shell(support::root(), r"tdpe normalize -e '\x. x' -e 'y' --certificate -").expect(1), "");
}

#[test]
fn a_read_only_file_stays() {
    let folder = tempfile::tempdir().unwrap();
    let kept = folder.path().join("kept");
    fs::write(&kept, "mine").unwrap();
    fs::set_permissions(&kept, fs::Permissions::from_mode(0o444)).unwrap();
    for (writer, _) in WRITERS {
        shell(folder.path(), &format!("tdpe {writer} kept")).expect_error(2, "read-only");
        assert_eq!(fs::read_to_string(&kept).unwrap(), "mine");
    }
}

#[test]
fn an_input_stays_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("source");
    fs::write(&source, r"\x. x").unwrap();
    symlink("source", folder.path().join("link")).unwrap();
    for call in ["source --certificate link", "- --certificate source < source", "link --certificate ./source"] {
        shell(folder.path(), &format!("tdpe normalize {call}")).expect_error(2, "will not write over the input");
        assert_eq!(fs::read_to_string(&source).unwrap(), r"\x. x");
    }
}

#[test]
fn a_link_is_written_through_even_if_its_file_is_new() {
    let folder = tempfile::tempdir().unwrap();
    symlink("target", folder.path().join("link")).unwrap();
    symlink("circle", folder.path().join("circle")).unwrap();
    for (writer, part) in WRITERS {
        shell(folder.path(), &format!("tdpe {writer} link")).expect(0);
        assert!(fs::read_to_string(folder.path().join("target")).unwrap().contains(part));
        shell(folder.path(), &format!("tdpe {writer} circle")).expect_error(2, "circle");
    }
}
