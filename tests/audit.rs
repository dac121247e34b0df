//! `tdpe audit`, as a user runs it.

#[cfg(unix)]
#[path = "audit/cache.rs"]
mod cache;
#[path = "audit/meaning.rs"]
mod meaning;
#[cfg(unix)]
#[path = "audit/scripted.rs"]
mod scripted;
mod support;

use std::fs;
use std::path::Path;
use std::process::Command;

use support::Run;
use tempfile::TempDir;

const IDENTITY: &str = r"\x. x : a -> a";

fn command(cache: &Path, arguments: &[&str]) -> Command {
    let mut command = support::command(["audit"].iter().chain(arguments));
    command.env("TDPE_CACHE_DIR", cache);
    command
}

fn audit(arguments: &[&str], input: &str) -> Run {
    let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("coq-cache");
    support::run(&mut command(&cache, arguments), input)
}

fn audit_without_coq(arguments: &[&str], input: &str) -> Run {
    let empty = TempDir::new().unwrap();
    support::run(command(empty.path(), arguments).env("PATH", empty.path()), input)
}

/// The line and the verdict of each JSON object.
fn verdicts(run: &Run) -> Vec<(u64, bool)> {
    run.json().iter().map(|object| (object["line"].as_u64().unwrap(), object["proved"].as_bool().unwrap())).collect()
}

fn path(folder: &TempDir, name: &str) -> String {
    folder.path().join(name).into_os_string().into_string().unwrap()
}

/// What Coq prints for a file that must compile.
fn coqc(folder: &TempDir, arguments: &[&str]) -> String {
    let output = Command::new("coqc").args(arguments).current_dir(folder).output().expect("needs coqc");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn without_coq_it_says_how_to_install_it() {
    assert_eq!(audit_without_coq(&["-e", IDENTITY], "").expect_error(2, "apt install coq"), "");
    audit(&["-e", IDENTITY, "--coq", "no/such/coqc"], "").expect_error(2, "--coq no/such/coqc is not a program");
    audit(&["-e", IDENTITY, "--coq", env!("CARGO_BIN_EXE_tdpe")], "").expect_error(2, "does not say that it is Coq");
}

#[test]
fn it_says_what_coq_does_not_cover() {
    let folder = TempDir::new().unwrap();
    let (upstream, file) = (path(&folder, ""), path(&folder, "Audit.v"));
    let refusal = |arguments: &[&str], input| audit_without_coq(&[&["-"], arguments].concat(), input);
    refusal(&["-s", "cbv-faithful", "--upstream", &upstream], IDENTITY).expect_error(2, "cbv-faithful upstream");
    refusal(&["--meaning", "--upstream", &upstream], IDENTITY).expect_error(2, "nothing about meaning");
    refusal(&["-s", "cbn-tidy", "--upstream", &upstream], IDENTITY).expect_error(2, "does not cover cbn-tidy upstream");
    refusal(&["--upstream", &upstream], IDENTITY).expect_error(2, "has no syntax.vo");
    refusal(&["--upstream", &file], IDENTITY).expect_error(2, "cannot read");
    refusal(&["--upstream", &upstream, "--emit", &file], "x : a |- x").expect_error(1, "only closed terms");
    for data in ["1 + 1", r"\x. x : a * b -> a * b", r"\x. absurd x : bot -> a"] {
        refusal(&["--upstream", &upstream, "--emit", &file], data).expect_error(1, "covers only the paper's calculus");
    }
    refusal(&["--upstream", &upstream, "--emit", &file], r"\x. x == \y. y").expect_error(1, "neither equations");
}

#[test]
fn emit_needs_no_coq_and_leaves_out_what_is_rejected() {
    let folder = TempDir::new().unwrap();
    let file = path(&folder, "Audit.v");
    let run = audit_without_coq(&["-", "--emit", &file], "\\x. <<x>> ~> \\x. x\n\\x. x x\n\\x. <<x>> ~> \\x. <x>");
    assert_eq!(run.expect_error(1, "<stdin>:1: the claim is false"), "");
    let text = fs::read_to_string(&file).unwrap();
    assert!(text.lines().take(5).any(|line| line.trim() == format!("coqc {file}")), "{text:.400}");
    assert_eq!(text.lines().filter(|line| line.starts_with("Module ")).collect::<Vec<_>>(), ["Module Statement3."]);
    assert!(text.contains("Theorem claim") && !text.contains("Require"));
}

#[test]
fn emit_never_costs_a_file() {
    let folder = TempDir::new().unwrap();
    let file = path(&folder, "Audit.v");
    fs::write(&file, IDENTITY).unwrap();
    audit_without_coq(&["-e", r"\x. x x", "--emit", &file], "").expect_error(1, "was not written");
    audit_without_coq(&["-e", IDENTITY, "--max-output", "10", "--emit", &file], "").expect_error(3, "--max-output");
    audit_without_coq(&[&file, "--emit", &file], "").expect_error(2, "will not write over");
    assert_eq!(fs::read_to_string(&file).unwrap(), IDENTITY);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
#[ignore = "needs Coq"]
fn an_emitted_file_stands_alone_whatever_the_names() {
    let folder = TempDir::new().unwrap();
    let (input, file) = (path(&folder, "*) \" (*.tdpe"), path(&folder, "Audit.v"));
    fs::write(&input, "\\fix end. fix end : (Set -> Prop) -> Set -> Prop\nmatch : Type, Qed : nat |- match ~> match")
        .unwrap();
    audit_without_coq(&[&input, "examples/paper.tdpe", "--emit", &file], "").expect(0);
    assert_eq!(coqc(&folder, &["Audit.v"]), "Closed under the global context\n".repeat(3 + 8));
    assert_eq!(audit(&[&input], "").expect(0).matches(": yes, ").count(), 2);
}

#[test]
#[ignore = "needs Coq"]
fn the_papers_examples_pass_under_each_strategy() {
    for strategy in ["cbv", "cbn", "cbn-tidy"] {
        let run = audit(&["examples/paper.tdpe", "examples/paper.tdpe", "-s", strategy], "");
        assert_eq!(run.expect(0).matches(&format!("yes, Coq computes the same {strategy} normal form\n")).count(), 16);
    }
}

#[test]
#[ignore = "needs Coq"]
fn one_failure_hides_no_other_verdict() {
    let lines = [
        r"\x. <<x>> ~> \x. <x>",
        r"\x. <<x>> ~> \x. x",
        r"\x y. x ~> \x y. y : a -> a -> a",
        r"\x. x x",
        // The same weakenings, outside and inside an application.
        "a, a -> b, a |- app(wkn(hyp),wkn(wkn(hyp))) ~> wkn(app(hyp,wkn(hyp)))",
        "a, a -> b, a |- app(wkn(hyp),hyp) ~> wkn(app(hyp,wkn(hyp)))",
        IDENTITY,
    ];
    let run = audit(&["-", "--format", "json"], &lines.join("\n"));
    run.expect_error(1, r#""line":4"#);
    assert_eq!(verdicts(&run), [(1, true), (2, false), (3, false), (5, true), (6, false), (7, true)]);
    assert!(run.json()[1]["reason"].as_str().unwrap().contains("other than the claimed one"));
}

#[test]
#[ignore = "needs Coq"]
fn programs_with_data_get_verdicts() {
    let lines = [
        "<1 + shift k. k (k 2)>",
        r"def power n x = natrec n 1 (\_ r. x * r)",
        "power 3",
        "1000000000 * 1000000000 ~> 1000000000000000000",
        "1000000000 * 1000000000 ~> 1000000000000000001",
        r"\x. x + 1 ~> \x. x - 1",
        r"\p. absurd (fst p) : bot * a -> 1",
    ];
    let run = audit(&["-", "--format", "json"], &lines.join("\n"));
    run.expect(1);
    assert_eq!(verdicts(&run), [(1, true), (3, true), (4, true), (5, false), (6, false), (7, true)]);
}

/// At `a + a` the kernel cannot see a swapped injection.
#[test]
#[ignore = "needs Coq"]
fn the_audit_fails_on_a_wrong_normal_form() {
    let cache = TempDir::new().unwrap();
    let mut command = command(cache.path(), &["-e", r"\x. inl x : a -> a + a", "-e", IDENTITY]);
    support::run(&mut command, "").expect(0);
    assert_eq!(
        support::run(command.env("TDPE_FAULT", "swapped-injection"), "").expect(1),
        "<expression>:1: no, Coq computes a cbv normal form other than tdpe's\n\
         <expression>:2: yes, Coq computes the same cbv normal form\n"
    );
}

/// The interface that spec/coq/Upstream.v uses, with a normaliser that returns its input.
const STAND_IN: &str = "
Parameter atoms : Set.
Inductive formula := Bot | Atom (a : atoms) | Sum (x y : formula) | Func (x y : formula).
Inductive tree := H | W (p : tree) | I1 (p : tree) | I2 (p : tree) | C (p q r : tree)
  | L (p : tree) | A (p q : tree) | R (p : tree) | S (p : tree).
Definition proof (g : list formula) (b : bool) (x : formula) := tree.
Definition Hyp g b x : proof (x :: g) b x := H.
Definition Wkn g b x y (p : proof g b x) : proof (y :: g) b x := W p.
Definition Inl g b x y (p : proof g b x) : proof g b (Sum x y) := I1 p.
Definition Inr g b x y (p : proof g b y) : proof g b (Sum x y) := I2 p.
Definition Case g b x y z (p : proof g b (Sum x y)) (q : proof (x :: g) b z) (r : proof (y :: g) b z)
  : proof g b z := C p q r.
Definition Lam g b x y (p : proof (x :: g) b y) : proof g b (Func x y) := L p.
Definition App g b x y (p : proof g b (Func x y)) (q : proof g b x) : proof g b y := A p q.
Definition Reset g b (p : proof g true Bot) : proof g b Bot := R p.
Definition Shift g x (p : proof (Func x Bot :: g) true Bot) : proof g true x := S p.
Definition forget_nf (p : tree) := p.
Definition forget_proof (p : tree) := p.
";

#[test]
#[ignore = "needs Coq"]
fn upstream_runs_the_normalisers_in_the_folder_and_admits_no_axiom() {
    let folder = TempDir::new().unwrap();
    let normaliser = |body| format!("Require Import syntax. Module Completeness. {body} End Completeness.");
    let files = [
        ("syntax.v", STAND_IN.to_owned()),
        ("nbe_cbv_atomic.v", normaliser("Definition NbE (p : tree) := p.")),
        ("nbe_cbn_atomic.v", normaliser("Axiom cheat : False. Definition NbE (p : tree) := fst (p, cheat).")),
    ];
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
        coqc(&folder, &["-Q", ".", "", name]);
    }
    let upstream = path(&folder, "");
    let already_normal = r"\f s. case s of inl x. inl (f x) | inr y. inr <y> : (a -> b) -> a + bot -> b + bot";
    let input = [IDENTITY, r"\x. (\y. y) x", "x : a |- x", already_normal].join("\n");
    let run = audit(&["-", "--upstream", &upstream, "--format", "json"], &input);
    run.expect_error(1, "only closed terms");
    assert_eq!(verdicts(&run), [(1, true), (2, false), (4, true)]);
    assert!(audit(&["-e", IDENTITY, "--upstream", &upstream, "-s", "cbn"], "").expect(1).contains("cheat : False"));

    audit(&["-e", IDENTITY, "--upstream", &upstream, "--emit", &path(&folder, "Audit.v")], "").expect(0);
    assert_eq!(coqc(&folder, &["-Q", ".", "", "Audit.v"]), "Axioms:\nsyntax.atoms : Set\n");
}

#[test]
#[ignore = "needs Coq"]
#[cfg(target_os = "linux")]
fn a_limit_in_coq_costs_only_its_own_statement() {
    // The claimed term has 2^40 leaves, which `tdpe` shares and Coq unfolds.
    let definitions: String = (1..=40).map(|n| format!("def t{n} = f t{0} t{0}\n", n - 1)).collect();
    let input = format!("assume f : a -> a -> a\nassume x : a\ndef t0 = x\n{definitions}x\nx ~> t40\nx\nx\nx\nx");
    let run = audit(&["-", "--max-memory", "800M", "--format", "json"], &input);
    run.expect_error(3, "in Coq, the memory limit");
    assert_eq!(verdicts(&run), [44, 46, 47, 48, 49].map(|line| (line, true)));
}
