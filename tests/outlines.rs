//! The marker: what is right, and what is wrong and where.

mod generator;
#[path = "outlines/spelling.rs"]
mod spelling;
mod support;
#[path = "outlines/textbook.rs"]
mod textbook;

use std::collections::BTreeSet;
use std::fs;

use generator::Sample;
use support::{tdpe, tdpe_with_input};
use tdpe_checker::Kernel;
use tdpe_core::{Rule, Store};
use tdpe_limits::Budget;
use tdpe_syntax::outline::{Grade, Outline, Problems, Rules, Verdict};
use tdpe_syntax::picture::{Format, Picture, Sheet, Style};
use tdpe_syntax::{Options, Source};

const CONSTANT: &str = r"|-0 \x y. x : a -> b -> a   [lam]
  x : a |-0 \y. x : b -> a   [lam]
    x : a, y : b |-0 x : a   [wkn]
      x : a |-0 x : a   [hyp]
";
const IDENTITY: &str = "|-0 \\x. x : a -> a [lam]\n  x : a |-0 x : a [hyp]\n";

fn grade_against(text: &str, problems: Option<&str>) -> Grade {
    grade_under(Rules::Paper, text, problems)
}

fn grade_under(rules: Rules, text: &str, problems: Option<&str>) -> Grade {
    let (options, budget) = (Options::default().data(true), &Budget::default());
    let problems =
        problems.map(|text| Problems::parse_under(rules, Source::new("sheet", text), options, budget).unwrap());
    Outline::parse_under(rules, Source::new("answer", text), options, budget)
        .unwrap()
        .grade(problems.as_ref(), budget)
        .unwrap()
}

/// In these outlines `;` is a line break.
fn grade(text: &str) -> Grade {
    grade_against(&text.replace(';', "\n"), None)
}

/// The one mistake in `grade`, which must be on this line and hold these words.
#[track_caller]
fn assert_mistake(grade: &Grade, line: usize, words: &str) {
    let [mistake] = grade.mistakes() else { panic!("expected one mistake, with {words:?}: {grade:?}") };
    assert!(mistake.line() == line && mistake.render(false).contains(words), "{words:?} on line {line}: {mistake:?}");
    assert_eq!(grade.verdict(), Verdict::Wrong);
}

fn outline(sample: &Sample, style: Style) -> String {
    draw(sample, Format::Outline, style)
}

/// The largest part of an outline that is a derivation of at most 25 lines.
fn small(outline: &str) -> String {
    let lines = Vec::from_iter(outline.lines());
    let indent = |place: usize| lines[place].len() - lines[place].trim_start().len();
    let part = |first: usize| {
        first..(first + 1..lines.len()).find(|&next| indent(next) <= indent(first)).unwrap_or(lines.len())
    };
    let largest = (0..lines.len()).map(part).filter(|part| part.len() <= 25).max_by_key(|part| part.len()).unwrap();
    lines[largest.clone()].iter().map(|line| format!("{}\n", &line[indent(largest.start)..])).collect()
}

fn draw(sample: &Sample, format: Format, style: Style) -> String {
    let budget = &Budget::default();
    let picture = Store::with(|store| Picture::derivation(store, sample.build(Kernel::new(store)), &[], style, budget));
    Sheet::from(picture.unwrap()).render(format, style, budget).unwrap()
}

#[test]
fn what_derive_prints_for_the_vectors_is_right() {
    for (file, column) in [("paper", 1), ("closed", 0), ("open", 0)] {
        let rows = support::rows(&format!("vectors/{file}.tsv"));
        let judgments: String = rows.iter().map(|row| format!("{}\n", row[column])).collect();
        let problems = tempfile::NamedTempFile::new().unwrap();
        fs::write(&problems, &judgments).unwrap();
        let against = ["--against", problems.path().to_str().unwrap()];
        for (flag, against) in [("--ascii", &against[..]), ("--debruijn", &against), ("--normal-form", &[])] {
            let outlines = tdpe_with_input(&["derive", "--format", "outline", flag, "-"], &judgments);
            let graded = tdpe_with_input(&[&["grade", "-"], against].concat(), outlines.expect(0));
            assert_eq!(graded.expect(0), format!("<stdin>: right ({0} of {0} right)\n", rows.len()));
        }
    }
}

#[test]
fn generated_derivations_are_right_in_every_notation() {
    generator::check(150, |sample: &Sample| {
        for style in [Style::default(), Style::default().ascii(true), Style::default().debruijn(true)] {
            let grade = grade_against(&outline(sample, style), Some(&format!("{sample:?}")));
            assert_eq!((grade.verdict(), grade.marks()), (Verdict::Right, &[Verdict::Right][..]), "{grade:?}");
        }
    });
}

#[test]
fn a_change_to_one_line_is_caught_there_and_spares_the_rest() {
    let mut rules = BTreeSet::new();
    generator::check(60, |sample: &Sample| {
        for debruijn in [false, true] {
            let text = outline(sample, Style::default().ascii(true).debruijn(debruijn));
            let lines: Vec<&str> = text.lines().collect();
            if lines.len() > 50 {
                return;
            }
            let indent = |place: usize| lines.get(place).map_or(0, |line| line.len() - line.trim_start().len());
            for place in (0..lines.len()).step_by(1 + lines.len() / 6) {
                let (margin, line) = lines[place].split_at(indent(place));
                let (judgment, rule) = line.rsplit_once("   ").unwrap();
                let (front, formula) = judgment.rsplit_once(" : ").unwrap();
                let (context, term) = front.split_at(front.find("|-").unwrap() + 3);
                let parent = (0..place).rfind(|&other| indent(other) < indent(place));
                let caught = |changed: &str| {
                    let changed = format!("{margin}{changed}");
                    let grade = grade(&[&lines[..place], &[&changed], &lines[place + 1..]].concat().join("\n"));
                    grade.mistakes().iter().map(|mistake| mistake.line() - 1).collect::<Vec<_>>()
                };
                // The step below has the changed line as a premise, so it may be wrong too.
                let only_here = |changed: String| {
                    let mut found = caught(&changed);
                    found.retain(|&other| Some(other) != parent);
                    assert_eq!(found, [place], "{changed} in\n{text}");
                };
                rules.insert(rule.to_string());
                for other in Rule::ALL.map(|other| format!("[{other}]")).iter().filter(|other| *other != rule) {
                    assert_eq!(caught(&format!("{judgment} {other}")), [place], "{other} in\n{text}");
                }
                assert_eq!(caught("I ran out of time!"), [place]);
                assert_eq!(caught("?"), [0; 0]);
                only_here(format!("{front} : other {rule}"));
                only_here(format!("{context} other : {formula} {rule}"));
                if let Some(parent) = parent {
                    let longer = if debruijn { "other" } else { "other : other" };
                    let comma = if context.starts_with("|-") { "" } else { "," };
                    let found = caught(&format!("{longer}{comma} {context}{term} : {formula} {rule}"));
                    assert!(found == [parent] || found == [parent, place], "{found:?} for {place} in\n{text}");
                    if rule == "[hyp]" {
                        assert_eq!(caught(""), [parent]);
                    }
                }
            }
        }
    });
    assert_eq!(rules.len(), Rule::ALL.len());
}

/// Inference knows nothing of outlines, so it is a second opinion on each line of one that is called right.
#[test]
fn a_garbled_outline_is_right_only_if_every_line_is_true() {
    let mut verdicts = BTreeSet::new();
    generator::check(200, |(sample, debruijn, picks): &(Sample, bool, Vec<(usize, usize)>)| {
        let text = outline(sample, Style::default().ascii(true).debruijn(*debruijn));
        let pieces: Vec<&str> = text.split_inclusive([' ', '(', ')', '\n']).collect();
        for &(target, source) in picks.iter().filter(|_| pieces.len() < 1500) {
            let mut changed = pieces.clone();
            changed[target % pieces.len()] = [&pieces[..], &["? "; 20]].concat()[source % (pieces.len() + 20)];
            let changed = changed.concat();
            let verdict = grade_against(&changed, None).verdict();
            verdicts.insert(verdict);
            for line in changed.lines().filter(|line| verdict == Verdict::Right && !line.trim().is_empty()) {
                let judgment = line.rsplit_once('[').unwrap().0;
                assert!(Store::with(|store| tdpe_syntax::read(Kernel::new(store), judgment).is_ok()), "{changed}");
            }
        }
    });
    assert_eq!(verdicts.len(), 3);
}

#[test]
fn any_valid_derivation_is_right() {
    for text in [
        "   ⊢₀ λx. x : ⊥ → ⊥ (LAM) -- why not?;;\t   y:Bot ⊢ y:⊥  By Hyp",
        r"\x y. x : a -> b -> a [ lam ]; p : a |- \p'. p : b -> a [lam];  u : a, v : b |- u : a [wkn];   v : a |- v : a [hyp]",
        "x : a, y : b, z : c |-0 x : a [wkn]; x : a |-0 x : a [hyp]",
        "c, b, a |-0 wkn(wkn(hyp)) : a [wkn]; a |-0 hyp : a (hyp)",
        r"y : b |-0 \y. y : a -> a [wkn]; |-0 \x. x : a -> a [lam];  x : a |-0 x : a [hyp]",
        "x : a |-1 inl x : a + b [inl]; x : a |-0 x : a [hyp]",
        "x : bot |-1 <x> : bot [reset]; x : bot |-0 x : bot [hyp]",
        "|-0 lam(hyp) : a -> a [lam]; x : a |-0 x : a [hyp]",
        "x : a, x : b |-0 x : b [hyp]",
        r"type T = a -> a;def id = \x. x;|- id : T [lam]; x : a |- x : a [hyp]",
        r"|- \x : a. (x : a) : a -> a [lam]; x : a |- x : (a) [hyp]",
    ] {
        assert_eq!(grade(text).verdict(), Verdict::Right, "{text}: {:?}", grade(text));
    }
    let utf16: Vec<u8> = CONSTANT.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    tdpe_with_input(&["grade", "-"], utf16).expect(0);
}

#[test]
fn a_wrong_step_says_what_its_rule_needs_and_what_was_written() {
    for (text, line, message) in [
        ("x : a, y : a |-0 x : a [hyp]", 1, "hyp needs the newest variable, `y`, but got `x`"),
        ("|-0 x : a [hyp]", 1, "hyp needs a hypothesis, but got the empty context"),
        ("x : a |-0 x : b [hyp]", 1, "hyp needs a conclusion of type a, given its hypothesis, but got b"),
        ("x : a |-0 x : a [hyp]; x : a |-0 x : a [hyp]", 1, "hyp needs no premise, but got 1"),
        ("x : a |-0 x : a [app]", 1, "app needs an application `p q`, but got `x`"),
        ("x : a |-0 x x : a [app]; x : a |-0 x : a [hyp]", 1, "app needs two premises, but got 1"),
        (
            "x : a |- x x : a [app]; x : a |- x : a [hyp]; x : a |- x : a [hyp]",
            1,
            "a function of a type A -> B, but got a",
        ),
        ("x : a |- inl x : a [inl]; x : a |- x : a [hyp]", 1, "inl needs a conclusion of type A + B"),
        ("x : a |- inr x : a + b [inr]; x : a |- x : a [hyp]", 1, "of type a + a, given its premise, but got a + b"),
        ("x : a |- <x> : a [reset]; x : a |-1 x : a [hyp]", 1, "reset needs a body of type bot, but got a"),
        ("|-0 shift k. x : a [shift]; ?", 1, "shift needs the annotation 1, but got 0"),
        ("|-1 shift k. k : a [shift]; k : bot |-1 k : bot [hyp]", 1, "a type A -> bot, but got bot"),
        ("x : a |-0 inl x : a + b [inl]; x : a |-1 x : a [hyp]", 1, "at annotation 0, as its conclusion is, but got 1"),
        ("x : a |-0 x : a [wkn]; x : a |-0 x : a [hyp]", 1, "`x : a` without its newest hypothesis"),
        ("x : a, x : a |-0 x : a [wkn]; x : a |-0 x : a [hyp]", 1, "does not use the hypothesis that it drops"),
        (r"y : a |- \x. y : a -> a [lam]; y : a, y : a |- y : a [hyp]", 1, "its body to be `y`, but got `y` on line 2"),
        (r"|- \x. y : a -> a [lam]; y : a |- y : a [hyp]", 1, "lam needs its body to be `y`"),
        ("b, b, a |- wkn(hyp) : a [wkn]; a |- hyp : a [hyp]", 1, "a `wkn` for each of 2 hypotheses"),
        ("b, a |- inl(wkn(hyp)) : a + a [wkn]; ?", 1, "wkn needs a term `wkn(...)`"),
        (r"|- \x : b. x : a -> a [lam]; x : a |- x : a [hyp]", 1, "the types clash"),
        (r"|- \x. x : a -> a [lam]; x : a |- x : a [foo]", 2, "there is no rule called `foo`"),
        (r"|- \x. x : a -> a [lam]; x : a |- x : a", 2, "does not name its rule"),
        (r"|- \x. x : a -> a [lam]; x : a |- x [hyp]", 2, "has no type"),
        (r"|- \x. x : a -> a [lam]; x |- x : a [hyp]", 2, "needs its type"),
        (r"|- \x. x : a -> a [lam]; x : a |- (x : a [hyp]", 2, "expected `)`"),
        (r"|- \x y. x : a -> a -> a [lam]; x : a |- \y. y : a -> a [?]", 1, r"to be `\y. x`, but got `\y. y`"),
        (r"|- \x (y : a). x : a -> a -> a [lam]; x : a |- (\y. y) : a -> a [?]", 1, r"to be `\y. x`, but got `"),
        (r"def k x y = x;|- k : a -> a -> a [lam]; x : a |- \y. y : a -> a [?]", 2, r"to be `\y. x`, but got `\y. y`"),
        (r"x : a |- let y = x in y : a [app]; x : a |- \y. x : a -> a [?]; ?", 1, r"its function to be `\y. y`"),
        (
            "f : a -> b, x : a |- f x : b [app]; f : a -> b, x : a |- x : a [hyp]; f : a -> b, x : a |- f : a -> b [?]",
            1,
            "the premises of app are swapped: their order is function, then argument",
        ),
        (
            "|- (1, 2) : nat * nat [pair]; |- 2 : nat [numeral]; |- 1 : nat [numeral]",
            1,
            "the premises of pair are swapped",
        ),
        (
            "s : a + b |- case s of inl x. 0 | inr y. 0 : nat [case]; s : a + b |- s : a + b [hyp]; \
                s : a + b, y : b |- 0 : nat [numeral]; s : a + b, x : a |- 0 : nat [numeral]",
            1,
            "swapped: their order is subject, then left branch, then right branch",
        ),
        (
            "|- 1 + 2 : nat [add]; |- 1 : nat [numeral]; |- 3 : nat [numeral]",
            1,
            "second premise to be `2`, but got `3`",
        ),
        ("|- 1 + 2 : nat [mul]; ?; ?", 1, "mul needs a term `p * q`, but got `1 + 2`"),
        ("|- 1 = 1 : nat [eq]; |- 1 : nat [numeral]; |- 1 : nat [numeral]", 1, "a conclusion of type bool"),
        ("x : a |- absurd x : b [absurd]; x : a |- x : a [hyp]", 1, "an operand of type bot, but got a"),
        ("|- true : unit + a [inl]; |- () : unit [unit]", 1, "the types clash"),
        (
            "x : bot |- (<x>, <1>) : bot * nat [pair]; x : bot |- <x> : bot [reset];  x : bot |- x : bot [hyp]; \
                x : bot |- <1> : nat [reset];  x : bot |- 1 : nat [numeral]",
            4,
            "reset needs the answer type of line 2, but got nat",
        ),
        ("x : a |- x == x : a [hyp]", 1, "one term"),
        ("assume x : a;x : a |- x : a [hyp]", 1, "no `assume`"),
        ("def d = ;x : a |- x : a [hyp]", 1, "expected a term"),
        (
            "s : a + b |- case s of inl x. s | inr y. s : a + b [case]; ?; s : a + b |- ? : a + b [?]; ?",
            1,
            "its left branch in the context `s : a + b` with one new hypothesis",
        ),
        (
            "s : a + b |- case s of inl x. s | inr y. s : a + b [case]; s : a + b |- s : a + b [hyp]; ?; s : a + b, y : a |- ? : a [?]",
            1,
            "its right branch in the context `s : a + b, y : b`, but got the context `s : a + b, y : a` on line 4",
        ),
    ] {
        assert_mistake(&grade(text), line, message);
    }
    let older = tdpe(&["grade", "-e", "x : a, y : b |-0 x : a [hyp]"]);
    assert!(older.expect(1).contains("takes wkn first") && older.stdout.contains("<expression>:1:1"), "{older:?}");
}

#[test]
fn holes_and_empty_files_are_unfinished() {
    let steps = ["?", "x : a |-0 x : a [?]", "x : a |-0 x : a ?", "x : a |-0 ? : a [hyp]", "x : a |-0 x : ? [hyp]"];
    let more =
        ["? |-0 x : a [hyp]", "x : ? |-0 x : a [hyp]", "x : a |-? x : a [hyp]", "a |-0 ? : a (?)", "? by ?", "[?]"];
    for step in steps.into_iter().chain(more) {
        let grade = grade(&format!(r"|-0 \x. x : a -> a [lam]; {step}"));
        assert_eq!((grade.verdict(), grade.gaps()[0].line()), (Verdict::Unfinished, 2), "{step}: {grade:?}");
    }
    for text in ["", "-- to do\n", "?", "f : a -> a, x : a |- f x : a [app]\n  ?"] {
        assert!(tdpe_with_input(&["grade", "-"], text).expect(1).contains("unfinished"), "{text}");
    }
}

#[test]
fn against_fixes_the_judgment_up_to_names() {
    let verdict = |text: &str, problems: &str| grade_against(text, Some(problems)).verdict();
    for problem in [r"\p q. p : a -> b -> a", r"\p q. p", r"|-1 lam(lam(wkn(hyp)))", "|-0 ? : a -> b -> a", CONSTANT] {
        assert_eq!(verdict(CONSTANT, problem), Verdict::Right, "{problem}");
    }
    for problem in [r"\p q. q", r"\p q. p : b -> a -> b", r"z : a |- \p q. p", "|-0 ? : a -> a", r"|-0 \x. x : ?"] {
        assert_eq!(verdict(CONSTANT, problem), Verdict::Wrong, "{problem}");
    }
    assert_eq!(verdict(&CONSTANT.replace('b', "c"), r"\x y. x"), Verdict::Right);
    assert_eq!(verdict(&CONSTANT.replace('b', "a"), r"\x y. x"), Verdict::Wrong, "not the principal type");
    assert_eq!(verdict(&CONSTANT.replace("|-0", "|-1"), r"\x y. x"), Verdict::Wrong, "not the least annotation");
    let classical = "|-1 shift k. 0 : a [shift]\n k : a -> nat |- 0 : nat [numeral]";
    assert_eq!(verdict(classical, "|-1 (shift k. 0) : a"), Verdict::Right);
    assert_eq!(verdict(classical, "|-1 ? : a"), Verdict::Wrong, "with numbers as answers, anything has a term");
    assert_eq!(verdict("y : a |- y : a [hyp]", "assume x : a\nx"), Verdict::Right);

    let (both, problems) = (format!("{IDENTITY}{CONSTANT}"), "\\x y. x\n\\x. x");
    assert_eq!(verdict(&both, problems), Verdict::Right);
    assert_eq!(verdict(&both, r"\x. x"), Verdict::Wrong);
    assert_eq!(grade_against(&IDENTITY.repeat(2), Some(problems)).marks(), [Verdict::Unfinished, Verdict::Right]);

    let run = |against| tdpe_with_input(&["grade", "-", "--against", against], IDENTITY);
    run(r"\y.y").expect(0);
    assert!(run(r"\y. y : b -> b").expect(1).contains(r"another type than problem 1, `\y. y : b -> b`"));
    run("missing/sheet.txt").expect_error(2, "cannot read missing/sheet.txt");
    run(r"\x. x x").expect_error(1, "<against>:1");
    run("? |- ? : a").expect_error(1, "must state its context");
}

#[test]
fn with_no_term_to_go_by_a_bare_turnstile_is_0() {
    let proof = tdpe(&["derive", "-f", "outline", "-e", r"\f. shift k. f k : ((a -> bot) -> bot) -> a"]);
    for (front, status) in
        [("|- ?", 1), ("?", 1), (r"|- \f. ?", 1), ("|-0 ?", 1), ("|-1 ?", 0), (r"|- \f. shift k. f k", 0)]
    {
        let problem = format!("{front} : ((a -> bot) -> bot) -> a");
        let graded = tdpe_with_input(&["grade", "-", "--against", &problem], proof.expect(0));
        assert_eq!(graded.expect(status).contains("another annotation"), status == 1, "{problem}");
    }
}

#[test]
fn only_steps_that_lead_to_the_conclusion_are_grounded() {
    let marks = |text: &str| {
        let grade = grade_against(text, Some("\\x. x\n\\x y. x"));
        let [attempt] = grade.attempts() else { panic!("{grade:?}") };
        assert_eq!((attempt.problem(), attempt.line()), (Some(1), 1));
        assert_eq!(attempt.conclusion(), r"|-0 \x y. x : a -> b -> a");
        Vec::from_iter(attempt.steps().iter().map(|step| (step.verdict() == Verdict::Right, step.is_grounded())))
    };
    assert_eq!(marks(CONSTANT), [(true, true); 4]);
    assert_eq!(marks(&CONSTANT.replace("wkn", "app")), [(true, true), (true, true), (false, false), (true, false)]);
    assert_eq!(marks(&format!("{}\n  ?", CONSTANT.lines().next().unwrap())), [(true, false), (false, false)]);
}

#[test]
fn work_follows_the_size_of_the_outline() {
    let steps = |text: String| {
        let budget = Budget::default();
        let outline = Outline::parse(Source::new("", text), Options::default(), &budget).unwrap();
        assert!(outline.grade(None, &budget).unwrap().mistakes().is_empty());
        budget.steps()
    };
    let deep = |depth: usize| {
        let line = |depth| format!("x : bot |- {}x{} : bot", "<".repeat(depth), ">".repeat(depth));
        format!("{} [reset]\n  {} [?]", line(depth + 1), line(depth))
    };
    assert!(steps(deep(200_000)) < 11 * steps(deep(20_000)));
    assert!(steps(CONSTANT.repeat(10_000)) < 11 * steps(CONSTANT.repeat(1000)));

    let doubling: String = (0..80).map(|n| format!("def d{} = \\x. d{n} (d{n} x)\n", n + 1)).collect();
    let text = format!("def d0 = \\x. x\n{doubling}|- d80 : a -> a [lam]\n  ?");
    tdpe_with_input(&["grade", "-", "--max-steps", "1M"], text).expect_error(3, "--max-steps");
}
