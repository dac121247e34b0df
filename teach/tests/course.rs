//! What each answer earns, and what a sheet may say.

use std::collections::HashSet;

use tdpe_limits::{Limit, Limits};
use tdpe_syntax::Source;
use tdpe_syntax::outline::{Rules, Verdict};
use tdpe_syntax::picture::Style;
use tdpe_teach::course::{Kind, Report, Sheet};
use tdpe_teach::setting::{Difficulty, Recipe};

fn parse(text: &str) -> Result<Sheet, tdpe_driver::Error> {
    Sheet::parse(Source::new("sheet", text), Rules::Paper, tdpe_driver::options(), Limits::default())
}

fn grade(sheet: &Sheet, text: &str) -> Report {
    sheet.grade(&Source::new("answers", text), Limits::default()).unwrap()
}

/// Each answer earns its points out of 4, alone and in the file that is handed in.
#[track_caller]
fn assert_points(preamble: &str, question: &str, answers: &[(&str, f64)]) {
    let sheet = parse(&format!("{preamble}\nProblem 1 (4 points)\n{question}")).unwrap();
    for &(answer, points) in answers {
        let mark = sheet.mark(&sheet.problems()[0], answer, Limits::default()).unwrap();
        assert_eq!(
            (mark.points.value(), mark.verdict == Verdict::Right),
            (points, points == 4.0),
            "{answer}: {mark:?}"
        );
        assert_eq!(grade(&sheet, &sheet.compose(&[answer])).points(), mark.points, "{answer}");
    }
}

#[test]
fn a_proof_is_a_term_a_judgment_or_a_derivation() {
    let derivation = "f : a -> b, x : a |- f x : b [app]\n  f : a -> b, x : a |- f : a -> b [var]\n  f : a -> b, x : a |- x : a [var]";
    let right = ["f x", "f x : b -- easy", "```\n(\\y. f y)\n  x\n```", "g : a -> b, y : a |-1 g y : b", derivation];
    let wrong = ["", "?", "f ?", "x", "f", "f x\n|- f x", "|- f x", "f x == f x", "f x) : b\n|- (f x"];
    let answers =
        Vec::from_iter(right.map(|answer| (answer, 4.0)).into_iter().chain(wrong.map(|answer| (answer, 0.0))));
    assert_points("Rules: textbook", "Prove: f : a -> b, x : a |- b", &answers);
    assert_points("", "Prove: f : a -> b, x : a |- b", &[(derivation, 1.0)]);
    assert_points(
        "type N = nat -> nat\ndef id x = x",
        "Prove: N",
        &[("id", 4.0), (r"\n. 3", 4.0), (r"|- \n. n : N", 4.0)],
    );
}

#[test]
fn an_answer_cannot_change_its_question() {
    let cheats = [
        "assume z : bot\n|- absurd z : a + ~a",
        "z : bot |- absurd z : a + ~a",
        "type a = unit\n|- inl () : a + ~a",
        "def z = z\n|- z : a + ~a",
        "shift k. 0",
        "|-1 shift k. 0 : a + ~a",
        "|-1 shift k. 0 : a + ~a [shift]\n  k : a + ~a -> nat |-1 0 : nat [numeral]",
        "x) : a\nassume z : bot\n|- (absurd z",
        "Prove: a -> a\nAnswer: \\x. x",
    ];
    assert_points("", "Prove: |-1 a + ~a", &cheats.map(|cheat| (cheat, 0.0)));
    assert_points("", "Prove: |-1 a + ~a", &[(r"shift k. k (inr (\x. k (inl x)))", 4.0)]);
    assert_points(
        "",
        "Prove: a -> a",
        &[(r"|-1 \x. shift k. k x", 0.0), (r"\x. shift k. k x", 0.0), (r"|- \x. x : b -> b", 0.0)],
    );

    let sheet = parse("Problem 1 (2 points)\nDerive: \\x y. x").unwrap();
    let textbook = "|- \\x y. x : a -> b -> a [lam]\n x : a |- \\y. x : b -> a [lam]\n  x : a, y : b |- x : a [hyp]";
    let report = grade(&sheet, &format!("Rules: textbook\nProblem 1 (9 points)\nAnswer:\n{textbook}"));
    assert_eq!((report.right(), report.out_of().value()), (0, 2.0));
}

#[test]
fn a_type_must_be_the_most_general() {
    let answers =
        [("p -> q -> p", 4.0), ("a -> a -> a", 2.0), ("nat -> b -> nat", 2.0), ("a -> b -> b", 0.0), ("a", 0.0)];
    assert_points("", r"Type: \x y. x", &answers);
    assert_points("", r"Type: \x y. x", &[("none", 0.0), ("assume x : a\nb -> a", 0.0), ("a -> b -> a\na", 0.0)]);
    assert_points("", r"Type: x : a |- \y. x", &[("b -> a", 4.0), ("a -> a", 2.0), ("a -> b", 0.0)]);
    assert_points("", r"Type: \x. x x", &[("None.", 4.0), ("untypable", 4.0), ("a -> a", 0.0), ("none\na", 0.0)]);
}

#[test]
fn a_normal_form_is_compared_up_to_names() {
    let question = r"Normalize: (\f x. f (f x)) (\y. y) : (a -> a) -> a -> a";
    assert_points("", question, &[(r"\g z. g z", 4.0), (r"\g. g", 2.0), (r"\g z. z", 0.0), (r"(\f. f) (\y. y)", 0.0)]);
    let question = "Normalise: <1 + shift k. k (k 2)>";
    assert_points("", question, &[("4", 4.0), ("2 + 2", 0.0), ("3", 0.0), ("<1 + shift k. k (k 2)>", 0.0)]);
    assert_points("Strategy: cbn", r"Normalize: <(\x. 1) (shift k. 2)>", &[("1", 4.0), ("2", 0.0)]);
}

#[test]
fn partial_credit_is_for_the_steps_that_hold_from_the_conclusion_up() {
    let steps = [r"|- \x y. x : a -> b -> a [lam]", r" x : a |- \y. x : b -> a [lam]", "  x : a, y : b |- x : a [wkn]"];
    let three = steps.join("\n") + "\n   x : a |- x : a [app]";
    let padded = format!("{}\n |- \\x. x : a -> a [lam]\n  x : a |- x : a [hyp]", steps[0]);
    let other = "|- \\x. x : a -> a [lam]\n x : a |- x : a [hyp]";
    let answers =
        [(&*three.replace("app", "hyp"), 4.0), (&three, 1.5), (&padded, 0.0), (other, 0.0), (r"\x y. x", 0.0)];
    assert_points("", r"Derive: \x y. x", &answers);
    assert_points("", "Derive: a -> b -> a", &answers);
}

#[test]
fn a_restated_context_is_matched_by_name() {
    let rules = "Rules: textbook";
    let answers = [
        ("y : a, x : a |- y", 0.0),
        ("y : a, x : a |- x", 4.0),
        ("y : a, z : a |- y", 0.0),
        ("u : a, v : a |- u", 4.0),
    ];
    assert_points(rules, r"Normalize: x : a, y : a |- (\u v. u) x y", &answers);
    for (answer, points) in answers {
        assert_points(rules, "Derive: x : a, y : a |- x", &[(&format!("{answer} : a [var]"), points)]);
    }
    assert_points(
        rules,
        "Derive: x : a, y : b |- x",
        &[("y : b, x : a |- x : a [var]", 4.0), ("y : a, x : b |- x : b [var]", 0.0)],
    );
    let answers = [("f : a -> b, x : a |- f x : b", 4.0), ("x : a -> b, f : a |- x f : b", 0.0)];
    assert_points(rules, "Prove: x : a, f : a -> b |- ? : b", &answers);
}

#[test]
fn an_answer_is_read_alone_and_apart_from_remarks() {
    for rest in [".", "\nThis is K.", "\n\n## Part B", "\n\nThanks, Ann"] {
        assert_points(
            "",
            "Prove: a -> b -> a",
            &[(&format!(r"\x y. x{rest}"), 4.0), (&format!(r"\x y. y{rest}"), 0.0)],
        );
        assert_points("", r"Type: \x. x", &[(&format!("a -> a{rest}"), 4.0)]);
    }
    let answers =
        [(r"\x. x) (\x y. x", 0.0), ("?\n\\x y. x", 4.0), (r"`\x y. x`", 4.0), ("\\x y. x\nOr \\x y. y", 0.0)];
    assert_points("", "Prove: a -> b -> a", &answers);
    assert_points("", "Normalize: 2 + 3", &[("5.", 4.0), ("5\n6", 0.0), ("5\nOr 6", 0.0), ("5\nAnswer: 6", 0.0)]);
    let answers = [("none (x is applied to itself)", 4.0), ("none (or a)", 0.0), ("none, a -> a", 0.0)];
    assert_points("", r"Type: \x. x x", &answers);
    assert_points("", r"Type: \x. x", &[("a -> a\nNone.", 0.0), ("none (I think)", 0.0)]);
    let report = grade(&parse("Problem 1\nProve: unit").unwrap(), "Problem 1\n()\n\nThanks, Ann");
    assert_eq!(Vec::from_iter(report.findings().skipped.iter().map(|note| note.line())), [4]);
}

#[test]
fn an_answer_may_be_introduced_but_not_given_twice() {
    let right = ["The answer is 5.", "Normal form: `5`", "2+3 ~> 5", "= 5", "5\nFinal answer: 5", "5\nSee lecture 4"];
    assert_points("", "Normalize: 2 + 3", &right.map(|answer| (answer, 4.0)));
    let wrong =
        ["5\nFinal answer: 6", "My answer is 6\n5", "5\nSorry, I meant 6", "2 + 3 ~> 6", "2 + 4 ~> 5", "5 --> 6"];
    assert_points("", "Normalize: 2 + 3", &wrong.map(|answer| (answer, 0.0)));
    assert_points("", "Prove: a -> a", &[(r"Proof: \x. x", 4.0), ("Solution:\n\\x. x", 4.0), (r"Proof: \x y. x", 0.0)]);
    assert_points("", r"Type: \x. x x", &[("none\nBecause a = a -> b has no solution", 4.0), ("none\na -> a", 0.0)]);
    assert_points("", r"Type: \x. x", &[("a -> a\nOn reflection none", 0.0)]);
    assert_eq!(grade(&parse("Problem 1\nProve: unit").unwrap(), "Problem 1) ()").points().value(), 1.0);
}

#[test]
fn a_type_may_be_spelt_as_in_other_languages() {
    let general = [r"\x. x : a -> a", "'a -> 'a", "forall a. a -> a", "∀α. α → α", "a --> a", "a —> a", "T -> T"];
    assert_points("", r"Type: \x. x", &general.map(|answer| (answer, 4.0)));
    let particular = ["Bool -> Bool", "Int -> Int", "Unit -> Unit", "ℕ -> ℕ", "String -> String"];
    assert_points("", r"Type: \x. x", &particular.map(|answer| (answer, 2.0)));
    assert_points("", r"Type: \x. x", &[("_ -> _", 0.0), ("'a -> 'b", 0.0), (r"\x y. x : a -> a", 0.0)]);
    assert_points("", r"Type: \b. if b then 1 else 0", &[("Bool -> Nat", 4.0)]);
    assert_points("", "Type: 1", &[("Int", 4.0), ("nat --> nat", 0.0)]);
    assert_points("type Bool = nat -> nat", r"Type: \x. x + 1", &[("Bool", 4.0)]);
}

#[test]
fn a_derivation_with_no_terms_has_the_annotation_of_its_problem() {
    let proof =
        "|- ~~a -> a [->I]\n ~~a |- a [RAA]\n  ~~a, ~a |- bot [->E]\n   ~~a, ~a |- ~~a [Ax]\n   ~~a, ~a |- ~a [Ax]";
    assert_points("Rules: textbook", "Prove: |-1 ~~a -> a", &[(proof, 4.0), (&proof.replacen("|-", "|-1", 1), 4.0)]);
    let sheet = parse("Rules: textbook\nProblem 1\nProve: a |- a").unwrap();
    let detour = "a |- a [RAA]\n a, ~a |- bot [->E]\n  a, ~a |- ~a [Ax]\n  a, ~a |- a [Ax]";
    assert!(grade(&sheet, detour).findings().mistakes[0].message().contains("annotation 1"));
}

#[test]
fn a_message_names_the_real_mistake() {
    for (question, answer, words) in [
        ("f : a -> b |- f", "f", "the question again"),
        ("2 + 3", "* 5", "expected a term"),
        (r"\x y. <x (shift k. k (k y))>", r"\x y. <x <x y>>", "resets"),
    ] {
        let findings = grade(&parse(&format!("Problem 1\nNormalize: {question}")).unwrap(), answer).findings();
        assert!(findings.mistakes[0].message().contains(words), "{findings:?}");
    }
}

#[test]
fn answers_are_found_by_their_headings() {
    let sheet =
        parse("Problem 1\nType: \\x. x\nProblem 2 (0.25)\nWhy not?\nType: \\x. x x\nProblem 7\nProve: unit").unwrap();
    let report = grade(
        &sheet,
        "A. Student\n## Question 7\n()\n**Problem 1**: b -> b\n-- Problem 2\nWhy not?\nnone\nProblem 3\nx",
    );
    assert_eq!((report.right(), report.points().value()), (3, 2.25));
    assert_eq!(Vec::from_iter(report.general.skipped.iter().map(|note| note.line())), [1, 8]);

    assert_eq!(grade(&sheet, "Problem 1\nType: \\x. x\nType: c -> c").right(), 1);

    let hedged =
        grade(&sheet, "Problem 2\nnone\nProblem 2\na\nProblem 1\n?\nProblem 1\na -> a\nProblem 7\n\n\n  (() ())");
    assert_eq!(
        Vec::from_iter(hedged.marks.iter().map(|(_, mark)| mark.verdict == Verdict::Right)),
        [true, false, false]
    );
    assert_eq!(Vec::from_iter(hedged.findings().mistakes.iter().map(|mistake| mistake.line())), [4, 12]);
}

#[test]
fn an_answer_that_reaches_a_limit_costs_no_other() {
    let sheet = parse("Problem 1\nType: \\x. x\nProblem 2\nProve: unit").unwrap();
    let doubling: String = (0..60).map(|n| format!("type T{} = T{n} -> T{n}\n", n + 1)).collect();
    let file = sheet.compose(&[&format!("{doubling}T60"), "()"]);
    let report = sheet.grade(&Source::new("", file), Limits::default().with(Limit::Steps, 200_000)).unwrap();
    assert_eq!((report.status(), report.right()), (tdpe_driver::Status::Limit, 1));
}

#[test]
fn a_bad_sheet_is_refused_at_its_line() {
    for (text, line, words) in [
        ("Problem 1\nProve: a + ~a", 2, "only classically"),
        ("Problem 1\nProve: unit\n\nProblem 1\nProve: unit", 4, "earlier problem"),
        ("Problem 1\nProve: unit\nProblem 2\nProof: unit", 3, "needs a line"),
        ("Problem 1\nProve: unit\nType: ()", 3, "one question"),
        ("Problem 1 (lots)\nProve: unit", 1, "expected points"),
        ("Problem 1 (1000.01 points)\nProve: unit", 1, "at most 1000"),
        ("Problem 1\nType: \\x. y", 2, "`y`"),
        ("Problem 1\nType: \\x. x : a -> a", 2, "must not state"),
        ("Problem 1\nNormalize: \\x. x x", 2, ""),
        ("Problem 1\nDerive:\n\n", 2, "missing"),
        ("Hints: no\nProblem 1\nProve: unit", 1, "`on` or `off`"),
        ("\nassume x : a\nProblem 1\nProve: unit", 2, "assume"),
        ("\n\ndef f = g\nProblem 1\nProve: unit", 3, "`g`"),
        ("Problem 1\nProve: False -> a", 2, "`bot` for falsity"),
        ("Prove: unit", 1, "needs a heading"),
    ] {
        let Err(tdpe_driver::Error::Syntax(error)) = parse(text) else { panic!("{text}") };
        assert!(error.line() == line && error.message().contains(words), "{text}: {error:?}");
    }
}

#[test]
fn a_plain_sheet_can_be_worked_a_problem_at_a_time() {
    let drill = Recipe::new(3, Difficulty::Easy, 4).drill(Limits::default()).unwrap();
    let sheet = parse(&format!("Hints: off\n{}", drill.sheet)).unwrap();
    assert!(!sheet.allows_hints() && !sheet.has_points());
    for (problem, [holes, answer]) in sheet.problems().iter().zip(&drill.problems) {
        assert_eq!(problem.start(), holes.trim_end());
        assert_eq!(sheet.mark(problem, answer, Limits::default()).unwrap().verdict, Verdict::Right);
    }
    assert_eq!(grade(&sheet, &sheet.compose(&["", &drill.problems[1][1], "?", &drill.problems[3][1]])).right(), 2);
}

#[test]
fn a_set_sheet_has_no_repeat_earns_nothing_and_is_answered_by_its_key() {
    let styles = [Style::default().ascii(true), Style::default().textbook(true), Style::default().terms(false)];
    for (difficulty, style) in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard].into_iter().zip(styles) {
        let mut recipe = Recipe::new(5, difficulty, 48);
        recipe.style = style;
        let handout = recipe.sheet(Kind::ALL, Limits::default()).unwrap().handout();
        let sheet = parse(&handout).unwrap();
        assert_eq!(sheet.handout(), handout);
        assert_eq!(HashSet::<_>::from_iter(sheet.problems().iter().map(|problem| problem.question())).len(), 48);
        let blank = grade(&sheet, &handout);
        assert_eq!((blank.findings().verdict(), blank.points().value()), (Verdict::Unfinished, 0.0), "{blank:?}");
        let answers = sheet.solutions(style, Limits::default()).unwrap();
        let full = grade(&sheet, &sheet.compose(&answers));
        assert!(full.right() == 48 && full.findings().skipped.is_empty(), "{:?}", full.findings());
    }
}
