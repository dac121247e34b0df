//! Each limit from both sides, explosive inputs, and output that cannot be written.
#![cfg(target_os = "linux")]

mod support;

use std::process::Command;

use support::{Run, run, tdpe, tdpe_with_input};

const TWO: &str = "def two = \\s z. s (s z)\n";

/// Runs a line of shell in which `$0` is the binary, with 4 GiB of address space.
fn capped(line: &str, input: &str) -> Run {
    let script = format!("ulimit -v 4194304; {line}");
    run(Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_tdpe")]).current_dir(support::root()), input)
}

/// The least value of `flag` with which the command succeeds. With one less, it must name the flag and print nothing.
fn threshold(flag: &str, arguments: &[&str]) -> usize {
    let with = |amount: usize| tdpe(&[arguments, &[flag, &amount.to_string()]].concat());
    let least = Vec::from_iter(0..4096).partition_point(|&amount| with(amount).status != 0);
    assert_eq!(with(least).expect(0), tdpe(arguments).expect(0));
    assert_eq!(with(least - 1).expect_error(3, flag), "");
    least
}

#[test]
fn each_side_of_the_limits_on_steps_input_and_output() {
    let term = r"\f x. <f (shift k. k (k x))>";
    for format in ["human", "debruijn", "upstream", "json"] {
        let arguments = ["normalize", "--format", format, "-e", term];
        assert!(threshold("--max-steps", &arguments) > 10);
        assert_eq!(threshold("--max-input", &arguments), term.len());
        assert_eq!(threshold("--max-output", &arguments), tdpe(&arguments).stdout.trim_end().len());
    }
    let size = std::fs::read(support::root().join("examples/claims.tdpe")).unwrap().len();
    assert_eq!(threshold("--max-input", &["check", "examples/claims.tdpe"]), size);
    assert_eq!(capped(r#"yes | "$0" check - --max-input 1M"#, "").expect_error(3, "limit of 1 MiB"), "");
}

#[test]
fn each_side_of_the_limit_on_memory() {
    let church = ["normalize", "--format", "debruijn", "tests/data/workloads/church.tdpe", "--max-memory"];
    assert_eq!(tdpe(&[&church[..], &["30M"]].concat()).expect_error(3, "--max-memory"), "");
    tdpe(&[&church[..], &["200M"]].concat()).expect(0);
}

#[test]
fn a_long_run_needs_no_more_memory() {
    let parity = std::fs::read_to_string(support::data("workloads/parity.tdpe")).unwrap();
    let longer = parity.replace("mul thousand thousand", "mul ten (mul thousand thousand)");
    let run = tdpe_with_input(&["normalize", "--format", "debruijn", "--max-memory", "4M", "-"], longer);
    assert_eq!(run.expect(0), "lam(inl(hyp))\n");
}

#[test]
fn a_statement_at_a_limit_costs_its_neighbours_nothing() {
    let church = std::fs::read_to_string(support::data("workloads/church.tdpe")).unwrap();
    let source = format!("{church}{}", "\\x. x\nmul thousand thousand\n".repeat(5));
    let run = tdpe_with_input(&["normalize", "--format", "debruijn", "--max-memory", "20M", "-"], source);
    assert_eq!(run.expect(3), "lam(hyp)\n".repeat(5));
    assert_eq!(run.stderr.matches("--max-memory").count(), 6);
}

#[test]
fn explosive_inputs_end_at_a_limit() {
    let chain = |first: &str, next: &str, last: &str| {
        let later = (1..=80).map(|n| format!("def d{n} = {}\n", next.replace('@', &format!("d{}", n - 1))));
        format!("def d0 = {first}\n{}{last}", later.collect::<String>())
    };
    for source in [
        format!("{TWO}two two two two two"),
        format!("{TWO}def four = two two\n\\node leaf. four four (\\t. <node t t>) leaf"),
        chain(r"\s z. s (s z)", r"\s z. @ s (@ s z)", "d80"),
        chain("0", "(@, @)", "d80"),
        chain(r"\x f. f x x", r"\x. @ (@ x)", "d80"),
        format!(
            "type T0 = a\n{}\\x. x : T80 -> T80",
            String::from_iter((1..=80).map(|n| format!("type T{n} = T{0} + T{0}\n", n - 1)))
        ),
    ] {
        for strategy in ["cbv", "cbn", "cbv-faithful"] {
            let run = capped(&format!(r#""$0" normalize -s {strategy} --max-steps 2M -"#), &source);
            assert_eq!(run.expect_error(3, "was reached; raise it with --max-"), "", "{source}");
        }
    }
}

/// Each has too long a run, too large a number, or too large a normal form.
const EXPLOSIVE_PROGRAMS: [&str; 9] = [
    r"natrec 1000000000000 0 (\_ r. r + 1)",
    r"natrec 100 2 (\_ r. r * r)",
    r"18446744073709551615 + 1",
    r"natrec 5 (\n. n + 1) (\_ f n. natrec n (f 1) (\_ r. f r)) 5",
    r"<natrec 100 0 (\_ r. r + shift k. k 0 + k 0)>",
    r"\x. natrec 1000000000000 x (\_ r. r + x)",
    r"\x. natrec 100 x (\_ r. r + r)",
    r"\n. natrec (n + 1000000000000) 0 (\i r. r + i)",
    r"\f. natrec 100 0 (\i r. if f i then r else r + 1)",
];

#[test]
fn explosive_programs_end_at_a_limit() {
    let products = String::from_iter((1..=80).map(|n| format!("type T{n} = T{0} * T{0}\n", n - 1)));
    let source = format!("{}\ntype T0 = bool\n{products}\\x : T80. x", EXPLOSIVE_PROGRAMS.join("\n"));
    for command in ["normalize", "normalize -s cbn", "normalize -s cbv-faithful", "cps --normalize"] {
        let run = capped(&format!(r#""$0" {command} --max-steps 200k -"#), &source);
        assert_eq!(run.expect(3), "", "{command}");
        let stopped = run.stderr.lines().filter(|line| line.starts_with("error") && line.contains("limit"));
        assert_eq!(stopped.count(), EXPLOSIVE_PROGRAMS.len() + 1, "{}", run.stderr);
    }
    tdpe(&["check", "-e", "18446744073709551616"]).expect(3);
}

#[test]
fn an_explosive_side_gives_no_verdict_on_an_equation() {
    for program in &EXPLOSIVE_PROGRAMS[..5] {
        for command in ["equal", "check"] {
            assert_eq!(tdpe(&[command, "--max-steps", "200k", "-e", &format!("{program} == 0")]).expect(3), "");
        }
    }
}

#[test]
fn a_program_equals_itself_without_being_run() {
    let program = EXPLOSIVE_PROGRAMS[0];
    tdpe(&["equal", "--max-steps", "200k", "-e", &format!("{program} == {program}")]).expect(0);
}

#[test]
fn a_search_for_a_witness_gives_up_on_explosive_runs() {
    let run = tdpe(&[
        "equal",
        "-e",
        r"\n. natrec (n * 1000000000000) 0 (\_ r. r) == \n. 0 * (n * n * n * 4294967296 * 4294967296)",
    ]);
    assert!(run.expect(1).starts_with("not shown equal"));
}

#[test]
fn a_long_loop_needs_no_more_memory() {
    let run = tdpe(&["normalize", "--max-memory", "4M", "-e", r"natrec 1000000 0 (\i r. r + i)"]);
    assert_eq!(run.expect(0), "|-0 499999500000 : nat\n");
}

#[test]
fn memory_that_the_system_refuses_is_a_limit_too() {
    let run = capped(r#"ulimit -v 150000; "$0" normalize -"#, &format!("{TWO}two two two two two"));
    assert_eq!(run.expect_error(3, "--max-memory"), "");
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let tree = r#""$0" normalize --format debruijn tests/data/workloads/tree.tdpe"#;
    let run = capped(&format!(r#"({tree}; echo "status $?" >&2) | head -c 4"#), "");
    assert_eq!((run.expect(0), &*run.stderr), ("lam(", "status 0\n"));

    let certificate = folder.path().join("tree.cert");
    capped(&format!("{tree} --certificate {} | head -c 4", certificate.display()), "").expect(0);
    tdpe(&["verify", certificate.to_str().unwrap()]).expect(0);

    capped(r#""$0" check -e '\x. x' > /dev/full"#, "").expect_error(2, "cannot write the output");
    capped(r#""$0" normalize -e '\x. x' --certificate /dev/full"#, "").expect_error(2, "cannot write /dev/full");
}
