//! The stepper: its lines, and that they keep the value.

use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::{Document, Options, Source};
use tdpe_teach::step::{Line, Stepper};

fn run(text: &str, limits: Limits) -> Result<Vec<Line>, tdpe::Error> {
    let budget = &Budget::new(limits);
    let document = Document::parse(Source::new("test", text), Options::default().data(true), budget).unwrap();
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let statement = document.elaborate(0, kernel, budget).unwrap();
        Stepper::new(kernel, statement.body().first(), statement.names(), budget).collect()
    })
}

/// Each line as `rule: redex`, and then the last term with any obstacle.
fn story(text: &str) -> Vec<String> {
    let tell = |line: Line| match &line.reduction {
        Some(reduction) => format!("{}: {}", line.explanation(), &line.term[reduction.redex.clone()]),
        None => line.term + &line.obstacle.map_or(String::new(), |obstacle| format!("; {obstacle}")),
    };
    run(text, Limits::default()).unwrap().into_iter().map(tell).collect()
}

#[test]
fn each_rule_reduces_from_left_to_right() {
    assert_eq!(story("(1 + 2, 3 - 4)"), ["add: 1 + 2", "sub: 3 - 4", "(3, 0)"]);
    assert_eq!(story("if 2 <= 1 then 0 else fst (1, 2 * 3)")[2..], ["mul: 2 * 3", "fst: fst (1, 6)", "1"]);
    assert_eq!(story("if 1 = 1 then 0 else 1"), ["eq: 1 = 1", "if: if true then 0 else 1", "0"]);
    assert_eq!(story(r"let x = 1 in (\y. y) x"), [r"let: let x = 1 in (\y. y) x", r"beta: (\y. y) 1", "1"]);
    assert_eq!(story("case inr 1 of inl x. x | inr y. snd (0, y)")[1..], ["snd: snd (0, 1)", "1"]);
    let lines = run(r"natrec 1 7 (\i r. r)", Limits::default()).unwrap();
    assert_eq!(lines[1].term, r"let r = natrec 0 7 (\i r. r) in (\i r. r) 0 r");
    assert_eq!(story(r"\x. 1 + 1"), [r"\x. 1 + 1"]);
}

#[test]
fn a_shift_captures_up_to_the_nearest_reset() {
    let lines = story("<1 + <2 * case shift j. 3 of inl x. x | inr y. 0>>");
    assert_eq!(lines[0], r"shift, with j = \v. <2 * case v of inl x. x | inr y. 0>: shift j. 3");
    assert_eq!(lines[1..], ["reset: <3>", "add: 1 + 3", "reset: <4>", "4"]);
    assert_eq!(story("1 + shift k. 2"), ["1 + shift k. 2; the next step is a shift, and no reset is round it"]);
}

#[test]
fn an_open_term_runs_until_it_needs_an_unknown() {
    let last = |text| story(text).pop().unwrap();
    assert_eq!(last(r"x |- natrec 2 1 (\_ r. x * r)"), "x * (x * 1)");
    assert_eq!(last(r"y |- (\x y. x) y"), r"\y1. y");
    assert_eq!(last("f |- (f (1 + 1), 2 + 2)"), "(f 2, 2 + 2); the next step depends on an unknown");
    assert_eq!(story("f, x |- <f (absurd x)>"), ["absurd: absurd x", "reset: <x>", "x"]);
    assert_eq!(last("a, b |- wkn(case(inl(hyp),app(lam(wkn(hyp)),hyp),wkn(hyp)))"), "x");
}

#[test]
fn a_redex_that_occurs_twice_is_marked_where_it_runs() {
    let lines = run("def two = 1 + 1\n(two, two)", Limits::default()).unwrap();
    assert_eq!([0, 1].map(|line| lines[line].reduction.clone().unwrap().redex), [1..6, 4..9]);
}

#[test]
fn long_runs_huge_terms_and_overflow_are_limits() {
    let limit = |text: &str| match run(text, Limits::default().with(Limit::Steps, 1_000_000)) {
        Err(tdpe::Error::Exceeded(exceeded)) => exceeded.limit(),
        other => panic!("{other:?}"),
    };
    assert_eq!(limit(r"natrec 1000000000 0 (\i r. r)"), Some(Limit::Steps));
    let doubled: String = (0..60).map(|n| format!("def d{} = d{n} + d{n}\n", n + 1)).collect();
    assert_eq!(limit(&format!("def d0 = 0\n{doubled}d60")), Some(Limit::Steps));
    assert_eq!(limit("4294967296 * 4294967296"), Some(Limit::Number));
}
