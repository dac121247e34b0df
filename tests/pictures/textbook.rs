//! Pictures under the textbook's rules.

use crate::outline;
use crate::support::tdpe;

#[test]
fn a_variable_is_found_anywhere_and_only_control_shows_annotations() {
    let expected = r"|- \x y. x : a -> b -> a   [T-Abs]
  x : a |- \y. x : b -> a   [T-Abs]
    x : a, y : b |- x : a   [T-Var]

x : bot, y : a |-0 <x> : bot   [T-Reset]
  x : bot, y : a |-1 x : bot   [T-Var]
";
    assert_eq!(outline(&["--textbook", "-e", r"\x y. x", "-e", "x, y |- <x>"], 0), expected);
}

#[test]
fn a_weakened_term_keeps_the_longer_context() {
    let expected = "x : b |- \\y. y : a -> a   [lam]\n  x : b, y : a |- y : a   [hyp]\n";
    assert_eq!(outline(&["--textbook", "--names", "paper", "-e", "b |- wkn(lam(hyp)) : a -> a"], 0), expected);
}

#[test]
fn booleans_have_their_own_steps() {
    let expected = "b : bool |- if b then false else b : bool   [T-If]
  b : bool |- b : bool   [T-Var]
  b : bool |- false : bool   [T-False]
  b : bool |- b : bool   [T-Var]
";
    assert_eq!(outline(&["--textbook", "-e", "b |- if b then false else b"], 0), expected);
}

#[test]
fn formulas_can_stand_without_terms() {
    let expected =
        "⊢ a ∧ b → a ∨ c   [→I]\n  a ∧ b ⊢ a ∨ c   [∨I₁]\n    a ∧ b ⊢ a   [∧E₁]\n      a ∧ b ⊢ a ∧ b   [Ax]\n";
    assert_eq!(outline(&["--no-terms", "--unicode", "-e", r"\p. inl (fst p)"], 0), expected);
}

#[test]
fn a_failing_variable_is_one_step() {
    let drawn = outline(&["--textbook", "-e", r"\x y. (x y, x) : a -> b -> c * a"], 1);
    let last = Vec::from_iter(drawn.lines().skip(4).map(|line| line.split("   --").next().unwrap().trim_start()));
    assert_eq!(
        last,
        ["x : a, y : b |- x : ?1 -> c   [T-Var]", "x : a, y : b |- y : ?1   [?]", "x : a, y : b |- x : a   [?]"]
    );
}

#[test]
fn no_format_shows_a_weakening() {
    for format in ["text", "outline", "latex", "svg", "html", "json"] {
        for call in [&["derive", "-e", r"\f x. (f x, 1)"][..], &["rules", "hyp", "app"]] {
            let run = tdpe(&[call, &["--textbook", "-f", format]].concat());
            assert!(run.expect(0).contains("T-App") && !run.stdout.contains("wkn"), "{call:?} in {format}");
        }
    }
    assert!(!tdpe(&["rules", "--textbook"]).expect(0).contains("wkn"));
    tdpe(&["rules", "--textbook", "--debruijn"]).expect_error(2, "--debruijn");
    tdpe(&["rules", "--fit", "-f", "svg"]).expect_error(2, "--fit is only for");
}
