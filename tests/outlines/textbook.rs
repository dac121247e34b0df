//! Derivations under the textbook's rules, with terms and without.

use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_limits::Budget;
use tdpe_syntax::outline::{Grade, Rules, Verdict};
use tdpe_syntax::picture::{Naming, Style};
use tdpe_syntax::{Document, Options, Source};

use crate::generator::{self, Data, Sample};
use crate::{assert_mistake, grade_under, outline, small};

/// In these outlines `;` is a line break.
fn grade(text: &str, problem: Option<&str>) -> Grade {
    grade_under(Rules::Textbook, &text.replace(';', "\n"), problem)
}

#[test]
fn whatever_is_drawn_is_right_under_its_own_rules() {
    let (plain, mut names) = (Style::default(), Naming::ALL.iter().cycle());
    generator::check(30, |Data(sample): &Data<Sample>| {
        let (textbook, problem) = (plain.textbook(true).names(*names.next().unwrap()), format!("{sample:?}"));
        for (rules, style, problem) in [
            (Rules::Paper, plain.ascii(true), Some(&*problem)),
            (Rules::Paper, plain.debruijn(true), Some(&*problem)),
            (Rules::Textbook, plain, None),
            (Rules::Textbook, textbook.ascii(true), Some(&*problem)),
            (Rules::Textbook, textbook.terms(false), None),
        ] {
            let text = outline(sample, style);
            let grade = grade_under(rules, &text, problem);
            assert_eq!(grade.verdict(), Verdict::Right, "{text}\n{grade:?}");
        }
    });
}

/// Inference knows nothing of outlines, so it is a second opinion on each line of one that is called right.
#[test]
fn a_garbled_outline_is_right_only_if_every_line_is_true() {
    let mut counts = [0; 2];
    generator::check(30, |(Data(sample), picks): &(Data<Sample>, [(usize, usize); 6])| {
        let text = small(&outline(sample, Style::default().textbook(true).ascii(true)));
        let pieces: Vec<&str> = text.split_inclusive([' ', '(', ')', '\n']).collect();
        for &(target, source) in picks {
            let mut changed = pieces.clone();
            changed[target % pieces.len()] = pieces[source % pieces.len()];
            let changed = changed.concat();
            let is_right = grade_under(Rules::Textbook, &changed, None).verdict() == Verdict::Right;
            counts[usize::from(is_right)] += 1;
            for judgment in changed.lines().filter_map(|line| Some(line.rsplit_once('[')?.0)).filter(|_| is_right) {
                let (source, budget) = (Source::new("", judgment), &Budget::default());
                let document = Document::parse(source, Options::default().data(true), budget).unwrap();
                assert!(Store::with(|store| document.elaborate(0, Kernel::new(store), budget).is_ok()), "{changed}");
            }
        }
    });
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}

#[test]
fn the_textbook_s_habits_are_right_only_under_its_rules() {
    for text in [
        "x : a, y : b |- x : a [T-Var]",
        "x : a, y : b |- x : a [T-Var]; x : a ∈ Γ",
        r"x : a |- \y. x : b -> a [T-Abs]; y : b, x : a |- x : a [T-Var]",
        "|- true : bool [T-True]",
        r"b : bool |- if b then \x. b else \y. y : bool -> bool [T-If]; b : bool |- b : bool [T-Var]; b : bool |- \x. b : 2 -> 2 [T-Abs];  b : bool, x : bool |- b : bool [T-Var]; b : bool |- \y. y : 2 -> 2 [T-Abs];  b : bool, y : bool |- y : bool [T-Var]",
        "a -> b -> a [->I]; a |- b -> a [->I];  b, a |- a [Ax]",
        "a |- a -> a [->I]; a |- a [Ax]",
        "a * b |- b + c [∨I]; a * b |- b [∧E];  a * b |- a * b [Ax]",
        "~~a |-1 a [RAA]; ~~a, ~a |- bot [¬E];  ~~a, ~a |- ~~a [Ax];  ~~a, ~a |- ~a [Ax]",
        "|- 1 [⊤I]",
    ] {
        assert_eq!(grade(text, None).verdict(), Verdict::Right, "{text}: {:?}", grade(text, None));
        assert_eq!(grade_under(Rules::Paper, &text.replace(';', "\n"), None).verdict(), Verdict::Wrong, "{text}");
    }
}

#[test]
fn the_textbook_s_rules_have_near_misses() {
    for (text, line, message) in [
        ("x : a, y : b |- x : b [T-Var]", 1, "T-Var needs a conclusion of type a, given its hypothesis, but got b"),
        ("x : a, x : b |- x : a [T-Var]", 1, "a conclusion of type b"),
        ("x : a |- y : a [T-Var]", 1, "`y` is not in the context"),
        (r"x : a |- \y. x : a -> a [T-Abs]; y : a, x : a |- y : a [T-Var]", 1, "its body to be `x`"),
        (r"|- \x. x : a -> b [T-Abs]; x : b |- x : b [T-Var]", 1, "a conclusion of type b -> b"),
        ("|- true : bool [T-False]", 1, "T-False needs a term `inr p`"),
        ("x : a |- inl x : a + a [T-True]; x : a |- x : a [T-Var]", 1, "T-True needs the type bool"),
        (
            "b : bool |- case b of inl u. u | inr v. () : 1 [T-Case]; b : bool |- b : bool [T-Var]; b : bool |- () : 1 [T-Unit]; b : bool |- () : 1 [T-Unit]",
            1,
            "its left branch to be `u`",
        ),
        ("a, b |- c [Ax]", 1, "Ax needs a hypothesis c, but got the context `a, b`"),
        ("|- a -> b [->I]; a, b |- b [Ax]", 1, "with the hypothesis that it binds"),
        ("b |- a + c [∨I]; a |- a [Ax]", 1, "in the context `b`"),
        ("a |- b + c [∨I]; a |- a [Ax]", 1, "a conclusion of type a + c"),
        ("bot |- a [RAA]; bot, ~a |- bot [Ax]", 1, "RAA needs the annotation 1, but got 0"),
        (r"|- \x. y : a -> a [->I]; a |- a [Ax]", 1, "its body with a term"),
    ] {
        assert_mistake(&grade(text, None), line, message);
    }
    assert_eq!(grade("x : a |- x : a [T-Var]; x : b ∈ Γ", None).verdict(), Verdict::Wrong);
}

#[test]
fn formulas_alone_answer_only_a_problem_that_leaves_the_term_open() {
    let proof = "b, a |- a -> a [->I]; a, b |- a [Ax]";
    assert_eq!(grade(proof, Some("x : a, y : b |- ? : a -> a")).verdict(), Verdict::Right);
    assert_eq!(grade(proof, Some("x : a |- ? : a -> a")).verdict(), Verdict::Wrong);
    assert_mistake(&grade(proof, Some(r"y : b, x : a |- \z. x : a -> a")), 1, "another term");
    assert_mistake(&grade("|-1 a [RAA]; a -> nat |- nat [Num]", Some("|-1 ? : a")), 1, "another answer type");
}
