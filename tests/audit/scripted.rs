//! Scripts that stand in for Coq, to make it fail in ways that no small input does.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::support::{self, Run};
use crate::{IDENTITY, command, path};

/// Audits one statement with a script that says it is Coq, compiles the development, and then runs `body`.
fn audit_with(name: &str, body: &str, arguments: &[&str]) -> Run {
    let first = if name == "rocq" { "[ \"$1\" = compile ] || exit 9" } else { "" };
    let start = "case \"$*\" in *--version) echo The Coq Proof Assistant; exit;; *Development.v) exit;; esac";
    run_script(name, &format!("{first}\n{start}\n{body}"), arguments)
}

fn run_script(name: &str, script: &str, arguments: &[&str]) -> Run {
    let folder = TempDir::new().unwrap();
    let (program, script) = (path(&folder, name), format!("#!/bin/sh\n{script}\n"));
    // A child writes it. A file that this process had open could be busy, in another test's fork, when it is run.
    let write = "printf %s \"$1\" > \"$0\" && chmod +x \"$0\"";
    assert!(Command::new("sh").args(["-c", write, &program, &script]).status().unwrap().success());
    let temporary = TempDir::new().unwrap();
    let mut command = command(&folder.path().join("cache"), &["-e", IDENTITY, "--coq", &program]);
    let run = support::run(command.args(arguments).env("TMPDIR", temporary.path()).env("OCAMLRUNPARAM", "b"), "");
    assert_eq!(fs::read_dir(&temporary).unwrap().count(), 0, "temporary files were left behind");
    run
}

const CONFIRM: &str = "echo Closed under the global context; echo tdpe: end of statement";

#[test]
fn a_yes_needs_evidence() {
    assert!(audit_with("coqc", CONFIRM, &[]).expect(0).contains("yes"));
    assert!(audit_with("rocq", CONFIRM, &[]).expect(0).contains("yes"));
    for body in ["exit 0", "exit 1", "echo tdpe: end of statement", "echo Closed under the global context"] {
        assert_eq!(audit_with("coqc", body, &[]).expect_error(2, "Coq gave no verdict"), "", "{body}");
    }
    let assuming = "echo Axioms: cheat : False; echo tdpe: end of statement";
    assert!(audit_with("coqc", assuming, &[]).expect(1).contains("no, the proof rests on an assumption"));
}

#[test]
fn running_out_is_a_limit_and_not_a_no() {
    let endings = [
        ("echo Error: Stack overflow. >&2; exit 1", "ulimit -s"),
        ("echo Fatal error: out of memory >&2; exit 2", "memory limit"),
        ("echo Fatal error: Not enough heap memory >&2; exit 2", "memory limit"),
        ("kill -9 $$", "Coq was ended"),
        ("exec sleep 60", "--timeout"),
        ("kill -INT $PPID; exec sleep 60", "interrupted"),
    ];
    for (body, words) in endings {
        let timeout = if words == "--timeout" { "1" } else { "60" };
        assert_eq!(audit_with("coqc", body, &["--timeout", timeout]).expect_error(3, words), "");
    }
}

#[test]
fn a_no_needs_evidence_too() {
    let refuse = "echo Error: eq_refl is no proof of same_term >&2; exit 1";
    audit_with("coqc", refuse, &[]).expect_error(2, "Coq gave no verdict: eq_refl is no proof of same_term");
    let refute = format!("for file; do :; done; if grep -q '= false' $file; then {CONFIRM}; else exit 1; fi");
    assert!(audit_with("coqc", &refute, &[]).expect(1).contains("no, Coq computes a cbv normal form other than"));
}

#[test]
fn a_coq_that_fails_to_start_is_quoted() {
    let endings = [
        ("echo libgmp.so.10 is missing >&2; exit 127", 2, "failed to start: libgmp.so.10 is missing"),
        ("echo Fatal error: no domain state >&2; kill -TERM $$", 3, "It said: Fatal error: no domain state"),
        ("echo Fatal error: Not enough heap memory to reserve >&2; exit 2", 3, "It said: Fatal error: Not enough heap"),
        ("echo no switch is set; exit 1", 2, "failed to start: no switch is set"),
        ("echo GNU bash", 2, "but \"GNU bash\""),
        ("exec sleep 60", 3, "--timeout"),
    ];
    for (script, status, words) in endings {
        let timeout = if words == "--timeout" { "1" } else { "60" };
        run_script("coqc", script, &["--timeout", timeout]).expect_error(status, words);
    }
}

#[test]
fn a_coq_built_with_ocaml_5_gets_one_domain_and_its_own_advice() {
    let script = |body| {
        format!(
            "case $OCAMLRUNPARAM in d=1,*,b) ;; *) exit 9;; esac\n\
             case \"$*\" in *--version) echo Rocq compiled with OCaml 5.3.0; exit;; *Development.v) exit;; esac\n{body}"
        )
    };
    run_script("rocq", &script(CONFIRM), &[]).expect(0);
    run_script("rocq", &script("echo Error: Stack overflow. >&2; exit 1"), &[]).expect_error(3, "OCAMLRUNPARAM=l=");
}
