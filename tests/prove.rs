//! `tdpe prove`. The search itself is tested in `teach`.

mod support;

use serde_json::json;
use support::{tdpe, tdpe_with_input};

#[test]
fn proofs_are_those_of_the_textbooks_and_read_back() {
    let proofs = [
        ("(a -> b -> c) -> (a -> b) -> a -> c", r"\f g x. f x (g x)"),
        ("(a -> b -> c) -> a * b -> c", r"\f p. f (fst p) (snd p)"),
        ("a + b -> b + a", r"\s. case s of inl x. inr x | inr x. inl x"),
        ("a + b -> c -> c", r"\s x. x"),
        ("a -> ~a -> b", r"\x f. absurd (f x)"),
        ("~~(a + ~a)", r"\f. f (inr (\x. f (inl x)))"),
        ("|-1 ? : a -> ~~a", r"\x f. f x"),
        ("|-1 ? : ~~a -> a", r"\f. shift k. f k"),
        ("|-1 a + ~a", r"shift k. k (inr (\x. k (inl x)))"),
        ("|-1 b + (~~a -> a)", r"inr (\f. shift k. f k)"),
        ("f : a -> b, x : a |- ? : b * unit * nat", "(f x, ((), 0))"),
    ];
    let goals: String = proofs.iter().map(|(goal, _)| format!("{goal}\n")).collect();
    let objects = tdpe_with_input(&["prove", "-", "--format", "json"], &goals).json();
    assert_eq!(
        Vec::from_iter(objects.iter().map(|object| object["term"].as_str().unwrap())),
        proofs.map(|(_, term)| term)
    );
    let judgments = tdpe_with_input(&["prove", "-"], &goals);
    assert_eq!(tdpe_with_input(&["check", "-", "--format", "json"], judgments.expect(0)).json().len(), proofs.len());
}

#[test]
fn a_goal_with_no_proof_gets_its_reason_and_stops_no_other() {
    let run = tdpe_with_input(
        &["prove", "-", "--format", "json"],
        "(a -> b) -> b -> a\n|- ? : ~~a -> a\n|-1 bot\na ->\n\n)\na -> a",
    );
    run.expect_error(1, "expected");
    let objects = run.json();
    assert_eq!(Vec::from_iter(objects.iter().map(|object| object["provable"] == true)), [false, false, false, true]);
    assert_eq!((&objects[0]["assignment"], &objects[0]["classical"]), (&json!({"a": false, "b": true}), &json!(false)));
    assert_eq!(objects[1]["classical"], true);
    assert!(tdpe(&["prove", "-e", "a + ~a"]).expect(1).contains("holds only classically"));
}

#[test]
fn too_many_pigeons_reach_the_limit() {
    let joined = |parts: Vec<String>, sign| format!("({})", parts.join(sign));
    let housed = (0..12).map(|pigeon| joined((0..11).map(|hole| format!("p{pigeon}h{hole}")).collect(), " + "));
    let pairs = (0..12).flat_map(|one| (0..one).flat_map(move |other| (0..11).map(move |hole| (one, other, hole))));
    let shared = pairs.map(|(one, other, hole)| format!("p{one}h{hole} * p{other}h{hole}"));
    let goal = format!("{} -> {}", joined(housed.collect(), " * "), joined(shared.collect(), " + "));
    tdpe_with_input(&["prove", "-", "--max-steps", "2M"], goal).expect_error(3, "--max-steps");
}
