//! Our Coq development against the vectors, the Rust normaliser and the Rust kernel.

#[path = "coq/checker.rs"]
mod checker;
#[path = "coq/data.rs"]
mod data;
mod generator;
#[path = "coq/meaning.rs"]
mod meaning;
#[path = "coq/raw.rs"]
mod raw;
mod support;

use std::fs;
use std::process::Command;

use tdpe_checker::{Judged, Kernel, Normalization, Typed};
use tdpe_core::{Store, Strategy};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::coq::{self, Development};
use tempfile::TempDir;

const CLOSED: &str = "Closed under the global context";

fn source(name: &str) -> String {
    fs::read_to_string(support::root().join("spec/coq").join(name)).unwrap()
}

/// What Coq printed, or its complaint.
fn coqc(folder: &TempDir, name: &str, text: &str) -> Result<String, String> {
    fs::write(folder.path().join(name), text).unwrap();
    let output = Command::new("coqc").args(["-Q", ".", "Tdpe", name]).current_dir(folder).output().expect("needs coqc");
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) }
}

fn compile(text: &str) -> Result<String, String> {
    coqc(&TempDir::new().unwrap(), "Test.v", text)
}

/// The value of each `Eval`.
fn answers(text: &str) -> Vec<String> {
    compile(text).unwrap().lines().filter_map(|line| line.trim().strip_prefix("= ")).map(String::from).collect()
}

/// The number of theorems that Coq proved from no assumption.
fn proved(statements: &str) -> Result<usize, String> {
    compile(&(Development::Ours.prelude() + statements)).map(|printed| printed.matches(CLOSED).count())
}

fn normalize<'s>(kernel: Kernel<'s>, input: Judged<'s>, strategy: Strategy) -> Normalization<'s> {
    tdpe::normalize(kernel, input, strategy, &Budget::default()).unwrap()
}

fn statement(number: usize, normalization: Normalization<'_>) -> String {
    Development::Ours.statement(number, normalization, None, &Budget::default()).unwrap()
}

#[test]
#[ignore = "needs Coq"]
fn the_development_compiles_and_rests_on_no_assumption() {
    let (folder, project) = (TempDir::new().unwrap(), source("_CoqProject"));
    for name in project.lines().filter(|line| line.ends_with(".v")) {
        coqc(&folder, name, &source(name)).unwrap();
    }
    let questions = source("Assumptions.v");
    let answers = coqc(&folder, "Assumptions.v", &questions).unwrap();
    assert_eq!(answers.lines().collect::<Vec<_>>(), vec![CLOSED; questions.matches("\nPrint Assumptions").count()]);
    assert!(answers.lines().count() > 20);
}

#[test]
fn the_development_assumes_nothing_and_keeps_to_the_prelude() {
    let project = source("_CoqProject");
    for entry in fs::read_dir(support::root().join("spec/coq")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if !name.ends_with(".v") || ["Assumptions.v", "Upstream.v"].contains(&name.as_str()) {
            continue;
        }
        assert!(project.lines().any(|line| line == name), "{name} is not in _CoqProject");
        let text = source(&name);
        for word in ["Axiom", "Parameter", "Conjecture", "Admitted", "admit.", "Unset", "bypass_check"] {
            assert!(!text.contains(word), "{name} has {word}");
        }
        assert_eq!(text.matches("Require").count(), text.matches("\nFrom Tdpe Require").count(), "{name}");
    }
}

/// Coq's normal forms are compared with the recorded answers, and with the Rust normaliser's where there are none.
fn vectors_go_through_coq(file: &str, rows: usize) {
    let table = fs::read_to_string(support::data("vectors").join(file)).unwrap();
    let mut lines = table.lines().map(|line| line.trim_start_matches("# ").split('\t').collect::<Vec<_>>());
    let columns = lines.next().unwrap();
    let mut text = Development::Ours.prelude();
    for (number, cells) in lines.enumerate() {
        let cell = |name: &str| columns.iter().position(|column| *column == name).map(|position| cells[position]);
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let input = tdpe_syntax::read(kernel, cell("judgment").unwrap()).unwrap();
            text += &format!("Module Row{number}.\n{}", coq::input(input, &Budget::default()).unwrap());
            for (strategy, name) in [(Strategy::Cbv, "Cbv"), (Strategy::Cbn, "Cbn"), (Strategy::CbnTidy, "CbnTidy")] {
                let from_rust = || normalize(kernel, input, strategy).output().term().to_string();
                let answer = coq_term(&cell(strategy.name()).map_or_else(from_rust, str::to_owned));
                text += &format!("Eval vm_compute in same_term (erase_normal (normalize {name} input)) {answer}.\n");
            }
            text += &format!("End Row{number}.\n");
        });
    }
    let answers = answers(&text);
    assert_eq!(answers.len(), 3 * rows);
    let wrong = answers.iter().position(|answer| *answer != "true");
    assert_eq!(wrong.map(|position| (position / 3 + 2, position % 3)), None, "the line of {file}, and the strategy");
}

/// Rewrites de Bruijn notation as text, so that the recorded answers pass through none of the code under test.
fn coq_term(debruijn: &str) -> String {
    let renamed = ["inl", "inr", "case", "app"].map(|rule| (rule, "_"));
    let kept = ["wkn", "lam", "reset", "shift"].map(|rule| (rule, ""));
    let rewrite = |text: String, (rule, suffix)| text.replace(&format!("{rule}("), &format!("[{rule}{suffix} "));
    renamed.into_iter().chain(kept).fold(debruijn.replace(',', " "), rewrite).replace('[', "(")
}

#[test]
#[ignore = "needs Coq"]
fn the_papers_examples_and_the_pitfalls_go_through_coq() {
    vectors_go_through_coq("paper.tsv", 13);
    vectors_go_through_coq("pitfalls.tsv", 9);
}

#[test]
#[ignore = "needs Coq"]
fn the_closed_vectors_go_through_coq() {
    vectors_go_through_coq("closed.tsv", 1000);
}

#[test]
#[ignore = "needs Coq"]
fn the_open_vectors_go_through_coq() {
    vectors_go_through_coq("open.tsv", 300);
}

#[test]
#[ignore = "needs Coq"]
fn coq_proves_the_normal_forms_of_generated_terms() {
    let (mut text, mut count) = (String::new(), 0);
    let strategies = [Strategy::Cbv, Strategy::Cbn, Strategy::CbnTidy].into_iter().cycle();
    for (sample, strategy) in generator::cases::<generator::Sample>(150).zip(strategies) {
        count += 1;
        text += &Store::with(|store| {
            let kernel = Kernel::new(store);
            statement(count, normalize(kernel, sample.build(kernel), strategy))
        });
    }
    assert_eq!(proved(&text), Ok(count));
}

#[test]
#[ignore = "needs Coq"]
fn coq_refuses_a_normal_form_of_the_right_type_that_is_not_the_inputs() {
    Store::with(|store| {
        let read = |text| tdpe_syntax::read(Kernel::new(store), text).unwrap();
        let (first, second) = (read(r"\x y. x : a -> a -> a"), read(r"\x y. y : a -> a -> a"));
        let audit = |output| statement(1, Normalization::check(Strategy::Cbv, first, output).unwrap());
        assert_eq!(proved(&audit(first.term())), Ok(1));
        assert!(proved(&audit(second.term())).unwrap_err().contains("same_term"));
    });
}

/// `f t t`, where `t` is the same again, `depth` times.
fn shared_tree(kernel: Kernel<'_>, depth: usize) -> Typed<'_> {
    let store = kernel.store();
    let with_f = store.extend(store.empty(), store.arrow(store.bot(), store.arrow(store.bot(), store.bot())));
    let context = store.extend(with_f, store.bot());
    let f = kernel.wkn(kernel.hyp(with_f).unwrap(), context).unwrap();
    (0..depth).fold(kernel.hyp(context).unwrap(), |t, _| kernel.app(kernel.app(f, t).unwrap(), t).unwrap())
}

/// `\x1 ... xn f. f x1 ... xn`, with a different atom for each variable.
fn many_variables(kernel: Kernel<'_>, count: usize) -> Typed<'_> {
    let variables: String = (0..count).map(|number| format!(" x{number}")).collect();
    tdpe_syntax::read(kernel, &format!(r"\{variables} f. f {variables}")).unwrap().term()
}

/// `\x. x`, at a type that doubles `depth` times.
fn doubling_type(kernel: Kernel<'_>, depth: usize) -> Typed<'_> {
    let store = kernel.store();
    let formula = (0..depth).fold(store.bot(), |half, _| store.arrow(half, half));
    kernel.lam(kernel.hyp(store.extend(store.empty(), formula)).unwrap()).unwrap()
}

/// A term that is already normal, as its own normal form.
fn as_itself(term: Typed<'_>) -> Normalization<'_> {
    Normalization::check(Strategy::Cbv, Judged::least(term), term).unwrap()
}

#[test]
fn the_text_grows_with_the_dag_and_is_never_deep() {
    for build in [shared_tree, many_variables, doubling_type] {
        let text = |size| Store::with(|store| statement(1, as_itself(build(Kernel::new(store), size))));
        let (small, large) = (text(300), text(3000));
        assert!(large.len() < 13 * small.len(), "{} bytes, then {}", small.len(), large.len());
        assert!(large.lines().all(|line| line.len() < 1000));
    }
}

#[test]
fn the_text_is_held_to_the_output_limit() {
    Store::with(|store| {
        let normalization = as_itself(shared_tree(Kernel::new(store), 100));
        let length = statement(1, normalization).len() as u64;
        let within = |bytes| {
            let budget = Budget::new(Limits::default().with(Limit::Output, bytes));
            Development::Ours.statement(1, normalization, None, &budget)
        };
        assert!(within(length).is_ok());
        assert!(matches!(within(length - 1), Err(coq::Error::Exceeded(_))));
    });
}

#[test]
#[ignore = "needs Coq"]
fn coq_reads_shared_terms_long_runs_and_doubling_types() {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let proofs =
            statement(1, as_itself(shared_tree(kernel, 12))) + &statement(2, as_itself(many_variables(kernel, 60)));
        assert_eq!(proved(&proofs), Ok(2));
        for enormous in [shared_tree(kernel, 100), doubling_type(kernel, 100)] {
            assert_eq!(proved(&coq::input(Judged::least(enormous), &Budget::default()).unwrap()), Ok(0));
        }
    });
}

#[test]
#[ignore = "needs Coq"]
fn a_comment_stays_a_comment() {
    let signs = ["(", "*", ")", "\"", "\n", "\0", "λ"];
    let longer =
        |texts: Vec<String>, _| texts.iter().flat_map(|text| signs.map(|sign| format!("{text}{sign}"))).collect();
    let texts = (0..4).fold(vec![String::new()], longer);
    let file: String = texts.iter().map(|text| coq::comment(text) + "Check I.\n").collect();
    assert_eq!(compile(&file).unwrap().matches(": True").count(), texts.len());
}

#[test]
#[ignore = "needs Coq"]
fn statements_of_the_first_release_compile_against_the_development() {
    assert_eq!(proved(include_str!("coq/released.v")), Ok(5));
}
