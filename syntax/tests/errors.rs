//! What errors say, and where they point.

mod support;

use support::{outcomes, rejected};

#[test]
fn each_fault_has_its_words_and_its_place() {
    let cases = [
        (r"\x. x : a -> b", "1:5 the types clash: `x` has type a, but b is needed"),
        (r"|-0 \x. shift k. x", "1:9 a shift outside any reset, in a judgment at annotation 0"),
        ("def c = shift k. k \\x. x\n|-0 c", "2:5 a shift outside any reset, in a judgment at annotation 0"),
        (r"\x : a. <x>", "1:10 a reset at a type other than bot: `x` has type a, but bot is needed"),
        (r"\x. <x> : bot -> a", "1:5 a reset at a type other than bot: `<x>` has type bot, but a is needed"),
        ("x : a |- shift k. x", "1:19 a shift whose body has a type other than bot: `x` has type a, but bot is needed"),
        (r"\x. x x", "1:7 an infinite type: `x` has type ?1 -> ?2, but ?1 is needed"),
        (r"\y. (\u. y) (\x. x x) <\z. z>", "1:20 an infinite type: `x` has type ?1 -> ?2, but ?1 is needed"),
        (r"\x. <x> == \x y. x", "1:15 the types clash: this function has type ?1 -> ?2, but bot is needed"),
        ("a |- wkn(hyp)", "1:10 hyp needs a hypothesis, but the context is empty here"),
        ("λx. ⟨y⟩", "1:6 the name `y` is not bound"),
        (r"(\x. x", "1:7 expected `)`, but the statement ends here"),
        (r"\in. x", "1:2 expected a name, but found `in`"),
        ("|-2 x", "1:3 expected the annotation 0 or 1, but found `2`"),
        ("app(hyp)", "1:8 expected `,` and another operand, but found `)`"),
        (r"\s. case s of inl x. x | inl y. y", "1:26 expected `inr`, but found `inl`"),
        ("x : a * b |- x", "1:7 the character `*` (U+002A) is not part of the notation"),
    ];
    for (text, expected) in cases {
        assert_eq!(outcomes(text), [expected]);
    }
}

#[test]
fn a_clash_shows_where_each_type_came_from() {
    let expected = "\
error: the types clash: `y` has type c, but a is needed
 --> test:3:12
  |
3 | y : c |- f y
  |     -      ^ this has type c
  |     |
  |     c is stated here
  |
 ::: test:1:12
  |
1 | assume f : a -> b
  |            - a is stated here
  |
  = help: an atom that you wrote is rigid: it stands for no other type
  = help: see `tdpe rules app`";
    assert_eq!(rejected("assume f : a -> b\n\ny : c |- f y").render(false), expected);
    let rendered = rejected(r"\x y. <x (shift k. k (k y))> : (a -> bot) -> a -> bot").render(false);
    assert!(rendered.contains("bot comes from the continuation that this shift binds"), "{rendered}");
}

#[test]
fn advice() {
    let cases = [
        ("def twice = \\x. x\ntwise", "did you mean `twice`?"),
        (r"\x. rest x", "did you mean `reset`?"),
        (r"def loop = \x. loop x", "cannot use itself"),
        (r"\x. hyp", "not both"),
        (r"<\x. x>", "see `tdpe rules reset`"),
        (r"\in. x", "`in` is a keyword"),
    ];
    for (text, advice) in cases {
        assert!(rejected(text).render(false).contains(advice), "{text}");
    }
}

#[test]
fn a_long_line_is_clipped_and_keeps_its_column() {
    let error = rejected(&format!("λx. {}y{}", "⟨".repeat(5000), "⟩".repeat(5000)));
    let rendered = error.render(false);
    assert_eq!(error.column(), 5005);
    assert!(rendered.contains("--> test:1:5005\n") && rendered.len() < 600, "{rendered}");
    let column = |sign| rendered.lines().skip(3).find_map(|line| line.chars().position(|c| c == sign));
    assert_eq!(column('^'), column('y'));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let error = rejected("\\x. x \u{1b}[2J \u{9b} \u{202e}");
    assert!(!error.render(false).contains(['\u{1b}', '\u{9b}', '\u{202e}']));
    assert!(error.render(true).contains("\u{1b}["));
}
