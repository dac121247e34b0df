//! What statements mean: grouping, inference, declarations, and where each statement ends.

mod support;

use support::{bare, only, outcomes, results, stated};
use tdpe_limits::Budget;
use tdpe_syntax::{Document, Options, Source};

#[test]
fn every_kind_of_statement() {
    let text = r"-- A comment runs to the end of the line.
type Nat = (bot -> bot) -> bot -> bot
def twice = \s z. s (s z)
twice : Nat
\s. case s of inl x. inr x | inr y. inl y
|-1 shift k. k (\x. x) : a -> a
a -> bot, a |-0 app(hyp,wkn(hyp)) : bot
\x. <<x>> ~> \x. <x> : bot -> bot
\x. <shift k. k x> == \x. x
assume f : bot -> bot
y : bot |- <f (shift k. k (k y))>";
    let expected = [
        r"|-0 \s z. s (s z) : (bot -> bot) -> bot -> bot",
        r"|-0 \s. case s of inl x. inr x | inr y. inl y : a + b -> b + a",
        r"|-1 shift k. k (\x. x) : a -> a",
        "x : a, f : a -> bot |-0 f x : bot",
        r"|-0 \x. <<x>> ~> \x. <x> : bot -> bot",
        r"|-0 \x. <shift k. k x> == \x. x : bot -> bot",
        "f : bot -> bot, y : bot |-0 <f (shift k. k (k y))> : bot",
    ];
    assert_eq!(outcomes(text), expected);
}

#[test]
fn grouping() {
    assert_eq!(stated("x : a + b + c -> (d -> e) -> f |- x"), stated("x : (a + (b + c)) -> ((d -> e) -> f) |- x"));
    assert_eq!(bare(r"\f x. f inl inr x x"), "lam(lam(app(app(wkn(hyp),inl(inr(hyp))),hyp)))");
    assert_eq!(bare(r"\f y. f \x. x y"), "lam(lam(app(wkn(hyp),lam(app(hyp,wkn(hyp))))))");
    assert_eq!(bare(r"\y. let x = y in x"), "lam(app(lam(hyp),hyp))");
    assert_eq!(bare(r"\x. let x y = x in x"), "lam(app(lam(hyp),lam(wkn(hyp))))");
    let nested = r"\s. case s of inl x. case x of inl y. y | inr z. z | inr w. w";
    assert_eq!(bare(nested), "lam(case(hyp,case(hyp,hyp,hyp),hyp))");
}

#[test]
fn stated_types() {
    let expected = r"|-0 \x y. x : p -> p -> p";
    for text in [r"\x : p. \y : p. x", r"\x y : p. x", r"\(x y : p). x", r"fun (x : p) (y : p) -> x"] {
        assert_eq!(stated(text), expected);
    }
    assert_eq!(stated(r"\x. (x : p)"), r"|-0 \x. x : p -> p");
    assert_eq!(stated("def id (x : p) : p = x\nid"), r"|-0 \x. x : p -> p");
}

#[test]
fn fresh_atoms_avoid_the_users() {
    assert_eq!(stated(r"\x (y : a) z. (y : a)"), r"|-0 \x y z. y : b -> a -> c -> a");
    assert_eq!(stated("type a = bot\n\\x. x"), r"|-0 \x. x : b -> b");
    assert_eq!(only(r"\x (y : a). x", Options::default().default_bot(true)).unwrap(), r"|-0 \x y. x : bot -> a -> bot");
}

#[test]
fn the_annotation_is_the_least_unless_stated() {
    assert_eq!(stated("x |- x"), "x : a |-0 x : a");
    assert_eq!(stated("x |-1 x"), "x : a |-1 x : a");
    assert_eq!(stated("x |- x == shift k. k x"), "x : a |-1 x == shift k. k x : a");
}

#[test]
fn an_unbound_hyp_chooses_de_bruijn_notation() {
    assert_eq!(stated("a, b |- wkn(hyp)"), "x : b, y : a |-0 x : b");
    assert_eq!(stated("u : a, v : b |- wkn(hyp)"), "u : a, v : b |-0 u : a");
    assert_eq!(stated("lam, hyp |- lam(hyp)"), "lam : a -> b, x : a |-0 lam x : b");
    assert_eq!(stated(r"shift hyp. hyp \x. x"), r"|-1 shift k. k (\x. x) : a -> a");
    assert_eq!(stated(r"\x. x ~> lam(hyp)"), r"|-0 \x. x ~> \x. x : a -> a");
}

#[test]
fn a_definition_is_typed_afresh_and_keeps_its_own_scope() {
    assert_eq!(bare("def id = \\x. x\nid id"), "app(lam(hyp),lam(hyp))");
    let text = "assume c : a\ndef get = \\u. c\nassume c : b\n\\c. get c";
    assert_eq!(bare(text), "lam(app(lam(wkn(wkn(wkn(hyp)))),hyp))");
    assert_eq!(stated(text), r"x : a, c : b |-0 \c. (\u. x) c : c -> a");
    assert_eq!(bare("def k = lam(lam(wkn(hyp)))\ndef k = k k\nk"), "app(lam(lam(wkn(hyp))),lam(lam(wkn(hyp))))");
}

#[test]
fn where_statements_end() {
    let count = |text: &str| {
        let outcomes = outcomes(&format!("assume f : a -> a, x : a\n{text}"));
        assert!(outcomes.iter().all(|outcome| outcome.starts_with("f : ")), "{outcomes:?}");
        outcomes.len()
    };
    for one in
        ["f\n x", "(f\nx)", "\\y.\ny", "x\n: a", "x :\na", "x\n== x", "y : a,\nz : a\n|- z", "let y =\nf\nx\nin y"]
    {
        assert_eq!(count(one), 1, "{one}");
    }
    for two in ["f\nx", "f\n(x)", "f\n\\y. y", "x : a\n|- x", "x\n|-1 x", "x : a\nx", "f\n-- note\n\nx"] {
        assert_eq!(count(two), 2, "{two}");
    }
}

#[test]
fn a_rejected_statement_spares_the_next() {
    let bad = [
        r"(\x. x",
        r"\x. <x",
        r"\x. x)",
        r"\x",
        "x :",
        "def d =",
        "case",
        "let y = z",
        "$",
        r"\x. x x",
        "lam(hyp",
        "a ->",
    ];
    for good in [r"\y. y : a -> a", "y : a |- y", r"|-1 \y. y", "def e = \\y. y\ne"] {
        for bad in bad {
            let outcomes = outcomes(&format!("{bad}\n{good}\n{good}"));
            // Some pairs are one statement, such as `def d =` and a term.
            let is_whole = bad == "def d =" && good.starts_with('\\');
            assert_eq!(outcomes[0].starts_with("1:"), !is_whole, "{outcomes:?}");
            assert_eq!(outcomes[usize::from(!is_whole)..], vec![stated(good); 2 - usize::from(is_whole)], "{bad}");
        }
    }
}

#[test]
fn a_rejected_declaration_is_reported_once() {
    let expected = [
        "2:15 the name `y` is not bound",
        "3:9 `d` cannot be used: its declaration on line 2 was rejected",
        "4:1 `e` cannot be used: its declaration on line 3 was rejected",
        "5:9 expected a type, but the statement ends here",
        "6:9 `T` cannot be used: its declaration on line 5 was rejected",
    ];
    assert_eq!(outcomes("def d = \\x. x\ndef d = \\x. x y\ndef e = d\ne\ntype T =\n\\x. x : T"), expected);
}

#[test]
fn declarations_last_across_inputs() {
    let mut document = Document::new(Options::default());
    let mut enter = |text| {
        document.continue_with(Source::new("input", text), &Budget::default()).unwrap();
        results(&document)
    };
    assert!(enter("type T = p\nassume c : T\ndef id = \\x. x").is_empty());
    assert_eq!(enter("id c")[0].as_ref().unwrap(), r"c : p |-0 (\x. x) c : p");
    assert_eq!(enter("def bad = <c>")[0].as_ref().unwrap_err().line(), 1);
    assert_eq!(document.declared_names(), ["T", "c", "id"]);
}

#[test]
fn unfinished_statements() {
    for text in [r"\x.", "(f x", "case s of inl x. x", "def d =", "x : a,", "p ==", "x : a ->", "(f\nx", "lam(hyp"] {
        assert!(Document::is_unfinished(text, Options::default()), "{text}");
    }
    for text in ["", "-- note", "f x", "f x)", r"\x. x : a", "(f $", r"def d = \x. x"] {
        assert!(!Document::is_unfinished(text, Options::default()), "{text}");
    }
}
