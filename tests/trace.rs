//! `tdpe trace`.

mod generator;
mod support;

use generator::{Data, Sample, cases};
use serde_json::Value;
use support::{tdpe, tdpe_with_input};

const PAPER_STRATEGIES: [&str; 3] = ["cbv", "cbn", "cbn-tidy"];

/// What follows the verb, on each line that has one of `verbs`.
fn lines(strategy: &str, term: &str, verbs: &[&str]) -> Vec<String> {
    let run = tdpe(&["trace", "--ascii", "-s", strategy, "-e", term]);
    let lines = run.expect(0).lines().map(|line| Vec::from_iter(line.split_whitespace()));
    lines.filter(|words| verbs.contains(&words[0])).map(|words| words.join(" ")).collect()
}

fn samples(count: usize) -> String {
    let paper = cases::<Sample>(count).map(|case| format!("{case:?}\n"));
    // A trace repeats for each side of each unknown sum, so long terms with data have very long ones.
    let data = cases::<Data<Sample>>(count / 5).map(|Data(case)| format!("{case:?}\n"));
    paper.chain(data.filter(|text| text.len() < 800)).collect()
}

fn texts<'a>(events: &'a [Value], event: &str, field: &str) -> Vec<&'a str> {
    events.iter().filter(|line| line["event"] == event).map(|line| line[field].as_str().unwrap()).collect()
}

#[test]
fn a_continuation_is_captured_and_then_resumed_or_discarded() {
    let control = |strategy, term| lines(strategy, term, &["capture", "resume", "discard", "lift"]);
    assert_eq!(
        control("cbv", r"\f x. <f (shift k. k (k x))>"),
        ["capture k#1 = <f [ ]>", "resume k#1 with x", "resume k#1 with f x"]
    );
    let dropped = r"\x. <(\y. y) (shift k. x)>";
    assert_eq!(control("cbv", dropped), [r"capture k#1 = <(\y. y) [ ]>", "discard k#1 -- never resumed"]);
    assert!(control("cbn", dropped)[1].starts_with("lift"));
    assert_eq!(control("cbn-tidy", dropped), ["capture k#1 = <[ ]>", "discard k#1 -- never resumed"]);
}

#[test]
fn a_continuation_is_a_term_with_a_hole() {
    for (term, context) in [
        (r"\f g x. <f (g (shift k. k x)) x>", "<f (g [ ]) x>"),
        (r"\f x. <(shift k. k f) (f x)>", "<[ ] (f x)>"),
        (r"\f x. <f (case inl (shift k. x) of inl y. y | inr z. z)>", "<f (case inl [ ] of inl y. y | inr z. z)>"),
        ("<(1 + 2) * (3 - shift k. 0)>", "<3 * (3 - [ ])>"),
        ("<fst (1, if shift k. 0 then 2 else 3)>", "<fst (1, if [ ] then 2 else 3)>"),
        (r"<natrec 2 (shift k. 0) (\i r. r)>", r"<natrec 2 [ ] (\i r. r)>"),
        (r"<natrec 3 0 (\i r. shift k. r)>", r"<rounds(1, 3, [ ], \i r. shift k. r)>"),
        (r"|-1 shift k. k (\x y. x) : a -> b -> a", "<reify([ ] x y : a)>"),
    ] {
        assert_eq!(lines("cbv", term, &["capture"])[0], format!("capture k#1 = {context}"));
    }
    assert_eq!(lines("cbv", r"\x. <shift k. k (shift j. x)>", &["capture"])[1], "capture j#2 = <k#1 [ ]>");
}

#[test]
fn a_call_shows_what_it_binds() {
    let term = r"(\p. case snd p of inl n. n | inr u. 0) (\x. x, inl (1 + 2))";
    assert_eq!(lines("cbv", term, &["bind"]), [r"bind p = (\x. x, inl 3)", "bind n = 3"]);
    assert_eq!(lines("cbn", term, &["bind"])[1], "bind n = 1 + 2");
    assert_eq!(lines("cbv-faithful", r"\b. if b then 1 else 2", &["split"]).len(), 2);
}

#[test]
fn a_change_of_meaning_is_noted() {
    let notes = |strategy| tdpe(&["trace", "-s", strategy, "-e", r"\x y. <x (shift k. k (k y))>"]).stderr;
    assert!(notes("cbv").contains("does not mean what the input means"));
    assert_eq!(notes("cbv-faithful"), "");
}

#[test]
fn variables_of_one_type_and_place_keep_their_own_names() {
    let term = r"f : (a -> a) -> (a -> b -> a) -> c |- f (\p. p) (\q unused. q)";
    let reflected = lines("cbv", term, &["reflect"]);
    let variables =
        Vec::from_iter(reflected.iter().filter_map(|line| line.split(" : ").next()?.strip_prefix("reflect ")));
    assert_eq!(variables, ["f", "p", r"f (\p. p)", "unused", "q", r"f (\p. p) (\q unused. q)"]);
}

#[test]
fn every_form_reads_back_at_its_judgment_and_the_last_is_the_normal_form() {
    let samples = samples(300);
    for strategy in PAPER_STRATEGIES {
        let events = tdpe_with_input(&["trace", "-", "-f", "json", "-s", strategy], &samples).json();
        let forms =
            Vec::from_iter(texts(&events, "build", "judgment").into_iter().filter(|form| !form.contains("...")));
        assert!(forms.len() > 1000 && texts(&events, "capture", "term").len() > 50);
        tdpe_with_input(&["check", "-"], forms.join("\n")).expect(0);

        let pairs = texts(&events, "input", "judgment").into_iter().zip(texts(&events, "result", "term"));
        let claim = |(input, result): (&str, &str)| {
            let (term, formula) = input.rsplit_once(" : ").unwrap();
            format!("{term} ~> {result} : {formula}\n")
        };
        let claims = Vec::from_iter(pairs.map(claim).filter(|claim| !claim.contains("...")));
        assert!(claims.len() > 200);
        tdpe_with_input(&["check", "-", "-s", strategy], claims.concat()).expect(0);
    }
}

#[test]
fn every_variable_has_a_name_and_indentation_returns_to_the_margin() {
    for strategy in PAPER_STRATEGIES.into_iter().chain(["cbv-faithful"]) {
        let samples = samples(300);
        let run = tdpe_with_input(&["trace", "-", "-f", "json", "-s", strategy], &samples);
        assert!(!run.expect(0).contains('_'));
        let events = run.json();
        for pair in events.windows(2).filter(|pair| pair[1]["event"] == "result" && pair[0]["event"] == "build") {
            assert_eq!(pair[0]["depth"], 0, "{}", pair[0]);
        }
        assert_eq!(texts(&events, "result", "term").len(), samples.lines().count());
    }
}

#[test]
fn a_trace_grows_linearly() {
    let applications = |n: usize| format!(r"\f x. {}x{}", "f (".repeat(n), ")".repeat(n));
    let resets = |n: usize| format!(r"\x. {}x{}", "<".repeat(n), ">".repeat(n));
    let binders = |n: usize| format!(r"\y {}. y", "x ".repeat(n));
    for family in [&applications as &dyn Fn(usize) -> String, &resets, &binders] {
        let [small, large] = [2_000, 20_000].map(|n| tdpe_with_input(&["trace", "-"], family(n)).expect(0).len());
        assert!(large < 13 * small, "{small} and then {large} bytes");
    }
}

#[test]
fn a_limit_leaves_no_part_of_a_trace() {
    let tower = "def two = \\s z. s (s z)\ntwo two two two two";
    assert_eq!(tdpe(&["trace", "--max-steps", "1M", "-e", tower]).expect_error(3, "--max-steps"), "");
    let size = tdpe(&["trace", "-e", r"\x. x"]).stdout.len() - 1;
    let within = |size: usize| tdpe(&["trace", "-e", r"\x. x", "--max-output", &size.to_string()]);
    within(size).expect(0);
    assert_eq!(within(size - 1).expect_error(3, "--max-output"), "");
}
