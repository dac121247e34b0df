//! The notation for pairs, unit, falsity and numbers, and how it leaves earlier statements alone.

mod support;

use support::{each, only, with_data};
use tdpe_checker::Kernel;
use tdpe_core::{Answer, Store};
use tdpe_limits::{Budget, Limit};
use tdpe_syntax::{Class, Document, Options, Printer, Source, highlight};

fn options() -> Options {
    Options::default().data(true)
}

/// Each text prints as expected, and that reads back as itself.
#[track_caller]
fn assert_prints(cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        assert_eq!(with_data(text), expected.lines().collect::<Vec<_>>(), "{text}");
        assert_eq!(with_data(expected), expected.lines().collect::<Vec<_>>(), "read back");
    }
}

#[test]
fn types_have_each_spelling_and_bind_as_stated() {
    let types = [
        ("a × b ∧ c /\\ d & e", "a * b * c * d * e"),
        ("(a * b) * c", "(a * b) * c"),
        ("~a * b + c -> d", "(a -> bot) * b + c -> d"),
        ("¬¬(a + b)", "(a + b -> bot) -> bot"),
        ("a -> b <-> c", "((a -> b) -> c) * (c -> a -> b)"),
        ("⊤ * 1 * unit", "unit * unit * unit"),
        ("2 * bool * (1 + 1) * (1 + 1 + a)", "bool * bool * bool * (unit + unit + a)"),
        ("nat * Nat * int", "nat * nat * nat"),
        ("1 -> 2", "1 -> 2"),
    ];
    for (written, printed) in types {
        assert_prints(&[(&format!("x : {written} |- x"), &format!("x : {printed} |-0 x : {printed}"))]);
    }
}

#[test]
fn terms_have_no_needless_brackets() {
    let terms = [
        r"\x. x * (x * (x * 1)) + x * 2 * 3 - (x - 1) - (x + 1)",
        r"\f x. f x * f (x + 1) + 1 <= <x> + 2",
        r"<1 + shift k. k (k 2)>",
        r"<1 + 2 * shift k. 3>",
        r"<1 * (shift k. 3) + 2>",
        r"<(1 + shift k. 3) * 2>",
        r"\f. f (1 + if 1 = 2 then 3 else 4) (fst (1, 2)) (1, \x. x) true ()",
        r"\p. fst p (snd (snd p))",
        r"\n. natrec n (\x. x) (\i r. r) 2",
        r"\x. absurd x (inl (absurd x))",
        r"\b. if if b then false else true then (b, inl ()) else (1 = 2, inr 0)",
        r"\x. case x = 0 of inl u. u | inr v. ()",
    ];
    for term in terms {
        let printed = with_data(term).remove(0);
        assert!(printed.starts_with(&format!("|-0 {term} : ")), "{printed}");
    }
}

#[test]
fn abbreviations_add_no_rule() {
    assert_prints(&[
        ("(1, 2, 3)", "|-0 (1, (2, 3)) : nat * nat * nat"),
        ("(succ 1, pred 1, iszero 1)", "|-0 (1 + 1, (1 - 1, 1 = 0)) : nat * nat * bool"),
        (r"\f. f (); f (); 2", r"|-0 \f. (\_. (\_. 2) (f ())) (f ()) : (unit -> a) -> nat"),
        ("if true then () else (); 1", r"|-0 (\_. 1) (if true then () else ()) : nat"),
        (r"\(x, y). y", r"|-0 \p. (\x. (\y. y) (snd p)) (fst p) : a * b -> b"),
        (r"\p (). p", r"|-0 \p _. p : a -> 1 -> a"),
        ("let (x : nat, _) = (1, 2) in x", r"|-0 (\p. (\x. (\_. x) (snd p)) (fst p)) (1, 2) : nat"),
        ("fun s -> match s with | inr y -> 0 | inl x -> x", r"|-0 \s. case s of inl x. x | inr y. 0 : nat + a -> nat"),
        (r"\twice. twice succ 0", r"|-0 \twice. twice (\x. x + 1) 0 : ((nat -> nat) -> nat -> a) -> a"),
        ("fst", r"|-0 \x. fst x : a * b -> a"),
        ("natrec 1 2", r"|-0 (\x y f. natrec x y f) 1 2 : (nat -> nat -> nat) -> nat"),
        ("inl fst (1, 2)", "|-0 inl (fst (1, 2)) : nat + a"),
        ("def f x y = x * y\nf", r"|-0 \x y. x * y : nat -> nat -> nat"),
    ]);
    let type_of = |text| with_data(text).remove(0).rsplit_once(" : ").unwrap().1.to_owned();
    assert_eq!(type_of(r"\((a, b), (c, d)) e. (d, c, b, a, e)"), "(a * b) * c * d -> e -> d * c * b * a * e");
    assert_eq!(type_of("def swap (x, y) = (y, x)\nswap"), "a * b -> b * a");
    assert_eq!(type_of(r"\s. match s with inl (x, y) -> y | inr () -> 0"), "a * nat + unit -> nat");
}

#[test]
fn a_number_after_a_turnstile_is_its_annotation_only_if_a_term_follows() {
    assert_prints(&[
        ("|- 1 + 2", "|-0 1 + 2 : nat"),
        ("|- 1 : nat", "|-0 1 : nat"),
        ("|- 1 0", "|-1 0 : nat"),
        ("x : a |- 1 x", "x : a |-1 x : a"),
        ("x : a |- 1\nx", "x : a |-1 x : a"),
        ("|- 1\n2\n|- 0\nx : a |- x", "|-0 1 : nat\n|-0 2 : nat\n|-0 0 : nat\nx : a |-0 x : a"),
        ("1 + 2\n|- 3", "|-0 1 + 2 : nat\n|-0 3 : nat"),
        ("1 + 2\n* 3\n- 4", "|-0 1 + 2 * 3 - 4 : nat"),
        (
            "if true\nthen 1\nelse 2\nfst\n(1, 2)",
            "|-0 if true then 1 else 2 : nat\n|-0 \\x. fst x : a * b -> a\n|-0 (1, 2) : nat * nat",
        ),
    ]);
}

#[test]
fn de_bruijn_notation_needs_no_hyp() {
    assert_prints(&[
        ("pair(unit,42)", "|-0 ((), 42) : unit * nat"),
        ("lam(unit)", r"|-0 \x. () : a -> unit"),
        ("natrec(3,0,lam(lam(add(hyp,wkn(hyp)))))", r"|-0 natrec 3 0 (\x y. y + x) : nat"),
        ("case(le(1,2),1,0)", "|-0 if 1 <= 2 then 1 else 0 : nat"),
        ("nat, a * 1 |-0 inl(4) : nat + b", "x : a * unit, y : nat |-0 inl 4 : nat + b"),
        ("nat |-0 4 : nat", "x : nat |-0 4 : nat"),
        ("y |- 4", "y : a |-0 4 : nat"),
        ("bot |- absurd(hyp) : a", "x : bot |-0 absurd x : a"),
        ("fst(1,2)", "|-0 fst (1, 2) : nat"),
        ("def add x y = x * y\nadd 1 2", r"|-0 (\x y. x * y) 1 2 : nat"),
    ]);
}

#[test]
fn what_was_accepted_keeps_its_result() {
    let texts = [
        "def true = \\t f. t\ndef if = \\b then else. b then else\nif true",
        r"\fst succ match with. match (fst succ) with",
        r"\x. x : unit -> unit",
        "type Nat = bool -> bool\nassume zero : Nat\ndef id = \\n : Nat. n\nid zero",
        "shift unit. unit (shift (nat). nat \\x. x)",
        r"\x. let rec f y = f y in rec (\z. z) x",
        "type T = a\ntype T = T -> T\nx : T |- x",
        "a + b\n|- hyp",
        "pair, unit |- hyp",
        r"\_. _",
    ];
    for text in texts {
        let results = |options| each(text, options).into_iter().map(Result::unwrap).collect::<Vec<_>>();
        assert_eq!(results(options()), results(Options::default()), "{text}");
    }
    assert_eq!(only(r"\if.if", options().compact(true)).unwrap(), r"|-0 \i f. i f : (a -> b) -> a -> b");
    assert_eq!(only(r"\xy.(fst x,y)", options().compact(true)).unwrap(), r"|-0 \x y. (fst x, y) : a * b -> c -> a * c");
    assert_eq!(with_data("\\x. x\n* y")[0], r"|-0 \x. x : a -> a");
    for text in ["4", "()", r"\x. (x, x)", "true", "x : 1 |- x", "x : ~a |- x", "pair(hyp,hyp)", r"\x : nat. <x>"] {
        assert!(only(text, Options::default()).is_err(), "{text} is read only on request");
    }
}

/// For each statement: whether it is in the paper's calculus, and its answer type.
fn readings(text: &str) -> Vec<(bool, Answer)> {
    let document = Document::parse(Source::new("", text), options(), &Budget::default()).unwrap();
    let reading = |index| {
        Store::with(|store| {
            let judged = document.elaborate(index, Kernel::new(store), &Budget::default()).unwrap().body().first();
            (judged.is_paper(), judged.answer())
        })
    };
    (0..document.len()).map(reading).collect()
}

#[test]
fn the_words_are_types_in_a_statement_that_uses_anything_new() {
    let [paper, data] = [(true, Answer::Bot), (false, Answer::Bot)];
    assert_eq!(readings("assume f : nat -> nat\nf\nf 1\nf"), [paper, data, paper]);
    assert_eq!(readings("def id (x : bool) = x\nid\nid true"), [paper, data]);
    assert_eq!(readings("def id x = fst (x, x)\nx : unit |- id x"), [data]);
    assert_eq!(readings("type T = ~a\nx : T, y : nat |- y"), [data]);
    assert_eq!(readings("def not (b : bool) = case b of inl x. inr x | inr y. inl y\nnot"), [data]);
    assert_prints(&[("type nat = a\nx : nat |- (x, 1)", "x : a |-0 (x, 1) : a * nat")]);
}

#[test]
fn the_answer_type_is_inferred_for_each_statement() {
    let text = "def run f x = <f x>\nrun\nrun succ\n\\f. run f 1\nx : nat |- <x>\n|-1 shift k. 0 : a";
    let answers: Vec<Answer> = readings(text).into_iter().map(|(_, answer)| answer).collect();
    assert_eq!(answers, [Answer::Bot, Answer::Nat, Answer::Bot, Answer::Nat, Answer::Nat]);
}

#[test]
fn a_variable_gives_way_to_a_word_that_is_printed() {
    assert_prints(&[
        (r"\fst (x, y). fst x", r"|-0 \fst1 p. (\x. (\y. fst1 x) (snd p)) (fst p) : (a -> b) -> a * c -> b"),
        ("true : a, true1 : b |- (true, inl () : bool)", "true2 : a, true1 : b |-0 (true2, true) : a * bool"),
        (r"\then. case 1 = 1 of inl u. then | inr v. 0", r"|-0 \then1. if 1 = 1 then then1 else 0 : nat -> nat"),
        (r"\snd. fst snd", r"|-0 \snd. fst snd : a * b -> a"),
    ]);
}

#[test]
fn errors_say_what_the_language_lacks_and_what_to_write() {
    let cases = [
        (r#"<"hello">"#, "there are no strings", "def hello"),
        ("[1; 2]", "there are no lists", "pairs"),
        ("1 :: 2", "there are no lists", "pairs"),
        ("x : nat list |- x", "there are no lists", "pairs"),
        ("let rec f y = y in f 1", "there is no recursion", "natrec"),
        ("let rec f n = if n = 0 then 1 else n * f (n - 1)", "there is no recursion", "natrec"),
        ("def f n = f n", "is not bound", "natrec"),
        ("type T = T -> T", "there is no recursion", "`nat`"),
        (r"\x. if x < 3 then 1 else 0", "are not comparisons", "x + 1 <= y"),
        (r"\x. <x < 3>", "are not comparisons", "<="),
        (r"\x. x > 3", "are not comparisons", "<="),
        (r"\x. x >= 3", "are not comparisons", "<="),
        (r"\x. if x == 0 then 1 else 0", "`==` states an equation", "with `=`"),
        ("<(1, 2)>", "a reset at a type other than bot or nat", "outside the reset"),
        (r"\x : bot. (<x>, <1>)", "needs both bot and nat", "two statements"),
        ("def n = <1>\n\\x : bot. (<x>, n)", "needs both bot and nat", "two statements"),
        ("(reset (+ 1 (shift k (k 2))))", "there are no s-expressions", "<1 + shift k. k 2>"),
        ("(reset (shift k (k 2)))", "there are no s-expressions", "<1 + shift k. k 2>"),
        ("(let ([x 1]) x)", "there are no s-expressions", "lambda"),
        ("(lambda (x) x)", "is not bound", "no s-expressions"),
        (r"let id = \x. x in (id 1, id true)", "`id` is used at two types", "`def`"),
        (r"let id x = x in id id", "`id` is used at two types", "`def`"),
        (r"let f x = x + 1 in (f 1, f true)", "the types clash", "rules app"),
        ("let f x = x", "a `let` needs `in`", "def f x"),
        ("3 + -1", "no negative numbers", "stops at 0"),
        ("4 / 2", "no division", "natrec"),
        ("1 + 2;", "expected a term", "needs no `;`"),
        (r"(\x. x) = (\y. y)", "the types clash", "`==`"),
    ];
    for (text, message, advice) in cases {
        let error = only(text, options()).unwrap_err();
        assert!(error.message().contains(message) && error.render(false).contains(advice), "{}", error.render(false));
    }
    assert!(only(r"\x. let rec f y = y in f x", Options::default()).unwrap_err().message().contains("no recursion"));
}

#[test]
fn a_numeral_too_large_is_a_limit_of_its_own_statement() {
    let results = each("18446744073709551616\n18446744073709551615", options());
    assert_eq!(results[0].as_ref().unwrap_err().exceeded().and_then(|it| it.limit()), Some(Limit::Number));
    assert_eq!(results[1].as_ref().unwrap(), "|-0 18446744073709551615 : nat");
}

#[test]
fn a_goal_is_a_formula_or_a_judgment_with_a_hole() {
    let text =
        "~a + 1\n|-1 ? : unit\nx : a, y : b |- ? : a\na -> b, a |- b\n|- 1 ? : a\n|- 1 -> 2\nassume z : c\n? : c";
    let (source, budget) = (Source::new("", text), Budget::default());
    let document = Document::parse(source, Options::default().goals(true), &budget).unwrap();
    let print = |index| {
        Store::with(|store| {
            let goal = document.goal(index, store, &budget).unwrap();
            Printer::new(store).goal(goal.judgment(), goal.names(), &budget).unwrap()
        })
    };
    let expected = [
        "|-0 ? : (a -> bot) + unit",
        "|-1 ? : unit",
        "x : a, y : b |-0 ? : a",
        "x : a, f : a -> b |-0 ? : b",
        "|-1 ? : a",
        "|-0 ? : unit -> bool",
        "z : c |-0 ? : c",
    ];
    assert_eq!((0..document.len()).map(print).collect::<Vec<_>>(), expected);
}

#[test]
fn tokens_statements_and_errors_have_byte_spans() {
    let text = "λx. ⟨x + 1⟩ -- one\nif y then";
    let tokens: Vec<(Class, &str)> = highlight(text).into_iter().map(|(class, range)| (class, &text[range])).collect();
    assert_eq!(tokens[..4], [(Class::Keyword, "λ"), (Class::Name, "x"), (Class::Sign, "."), (Class::Control, "⟨")]);
    assert_eq!(tokens[8..10], [(Class::Comment, "-- one"), (Class::Keyword, "if")]);

    let (mut document, budget) = (Document::new(options()), Budget::default());
    let text = "λx. x\n1 + true";
    for source in ["def one = 1", text] {
        document.continue_with(Source::new("", source), &budget).unwrap();
    }
    let error = support::results(&document).remove(1).unwrap_err();
    assert_eq!([0, 1].map(|index| &text[document.span(index)]), ["λx. x", "1 + true"]);
    assert_eq!(&text[error.span()], "true");
}
