//! `tdpe derive` and `tdpe rules`.

mod generator;
#[path = "pictures/geometry.rs"]
mod geometry;
#[path = "pictures/latex.rs"]
mod latex;
#[path = "pictures/specimens.rs"]
mod specimens;
mod support;
#[path = "pictures/textbook.rs"]
mod textbook;
#[path = "pictures/unfinished.rs"]
mod unfinished;

use std::fs;

use tdpe_checker::Kernel;
use tdpe_core::{AnyRule, Store};
use tdpe_limits::Budget;
use tdpe_syntax::outline::{Outline, Rules, Verdict};
use tdpe_syntax::picture::{Format, Lesson, Picture, Sheet, Style};
use tdpe_syntax::{Options, Source};

use specimens::{FAILED, NESTED_CASES};
use support::{tdpe, tdpe_with_input};

fn outline(arguments: &[&str], status: i32) -> String {
    tdpe(&[&["derive", "-f", "outline"], arguments].concat()).expect(status).to_owned()
}

#[test]
fn annotations_come_from_the_root_down_and_each_weakening_has_a_step() {
    let expected = r"|-0 \x y z. <x> : bot -> a -> b -> bot   [lam]
  x : bot |-0 \y z. <x> : a -> b -> bot   [lam]
    x : bot, y : a |-0 \z. <x> : b -> bot   [lam]
      x : bot, y : a, z : b |-0 <x> : bot   [reset]
        x : bot, y : a, z : b |-1 x : bot   [wkn]
          x : bot, y : a |-1 x : bot   [wkn]
            x : bot |-1 x : bot   [hyp]
";
    assert_eq!(outline(&["-e", r"\x y z. <x>"], 0), expected);
    let nameless = "b, a |-1 wkn(hyp) : a   [wkn]\n  a |-1 hyp : a   [hyp]\n";
    assert_eq!(outline(&["--debruijn", "-e", "x : a, y : b |-1 x"], 0), nameless);
}

#[test]
fn no_context_holds_a_name_twice() {
    assert!(outline(&["-e", r"\x x. x"], 0).ends_with("x : a, x1 : b |-0 x1 : b   [hyp]\n"));
    assert!(outline(&["-e", r"\_ x. x"], 0).ends_with("y : a, x : b |-0 x : b   [hyp]\n"));
}

#[test]
fn the_normal_form_follows_the_strategy() {
    let first = |strategy| outline(&["-n", "-s", strategy, "-e", r"\x. <(\y. y) (shift k. x)>"], 0);
    assert!(first("cbv").starts_with(r"|-0 \x. <x> :"));
    assert!(first("cbn").starts_with(r"|-0 \x. <<x>> :"));
}

#[test]
fn every_outline_grades_as_right() {
    let statements: String = generator::cases::<generator::Sample>(150).map(|case| format!("{case:?}\n")).collect();
    let statements = statements + "\\x x _. (\\x. x) x\ndef two = \\s z. s (s z)\n\\s. two two s\n";
    for flags in [&[][..], &["--debruijn"], &["--unicode"], &["-n"], &["-n", "-s", "cbv-faithful"]] {
        let outlines = tdpe_with_input(&[&["derive", "-", "-f", "outline"], flags].concat(), &statements);
        assert_eq!(
            outlines.expect(0).lines().filter(|line| line.starts_with(|c| c != ' ')).count(),
            statements.lines().count() - 1
        );
        tdpe_with_input(&["grade", "-"], &outlines.stdout).expect(0);
    }
}

#[test]
fn an_ill_typed_term_is_drawn_up_to_its_failing_step() {
    let run = tdpe(&["derive", "-f", "outline", "-e", r"\x y. <x y> : a -> b -> bot", "-e", r"\z. z"]);
    let expected = r"|-0 \x y. <x y> : a -> b -> bot   [lam]
  x : a |-0 \y. <x y> : b -> bot   [lam]
    x : a, y : b |-0 <x y> : bot   [reset]
      x : a, y : b |-1 x y : bot   [app]
        x : a, y : b |-1 x : ?1 -> bot   [wkn]
          x : a |-1 x : ?1 -> bot   [hyp]   -- fails: the types clash: `x` has type a, but ?1 -> bot is needed
        x : a, y : b |-1 y : ?1   [?]

|-0 \z. z : a -> a   [lam]
  z : a |-0 z : a   [hyp]
";
    assert_eq!(run.expect_error(1, "see `tdpe rules app`"), expected);
    for format in ["text", "latex", "svg", "html", "json"] {
        assert!(tdpe(&["derive", "-f", format, "-e", FAILED]).expect_error(1, "clash").contains("the types clash"));
    }
}

#[test]
fn every_kind_of_type_error_marks_one_step() {
    let statements = [
        r"|-0 \x. shift k. x",
        r"<\x. x>",
        r"\x. y",
        r"\x. x x",
        "|-0 hyp",
        "a |-0 lam(wkn(wkn(wkn(hyp))))",
        r"\x : a. (x : b)",
        r"(\x : a. x) : b -> b",
        "def i = \\x. x\nassume y : a\n\\z. i y z",
        "def i = \\x. x\ni : a",
        r"\s : a. case s of inl x. x | inr y. y",
        r"\x. x == \x. x x",
        r"let f = inl (\x. x) in f f",
        "1 + true",
        r"\x y. if x then fst y else y",
        "natrec 1 2 3",
        "x : bot |- (<x>, <1>)",
        "a |- pair(hyp,absurd(hyp))",
    ];
    for statement in statements {
        let run = tdpe(&["derive", "-f", "json", "-e", statement]);
        run.expect(1);
        let steps = run.json()[0]["derivation"]["steps"].as_array().unwrap().clone();
        assert_eq!(steps.iter().filter(|step| step["state"] == "fails").count(), 1, "{statement}");
    }
    assert_eq!(tdpe(&["derive", "-e", r"\x."]).expect(1), "");
}

#[test]
fn a_tree_numbers_unknown_types_as_its_caption_does() {
    for term in [r"\f x. f (x x)", r"\f g x. g (f x) (f f)", r"\g x. (g x, fst (\y z. x))"] {
        let drawn = outline(&["-e", term], 1);
        let (step, reason) = drawn.lines().find_map(|line| line.split_once("   -- fails: ")).unwrap();
        let needed = reason.rsplit_once(", but ").unwrap().1.strip_suffix(" is needed").unwrap();
        assert!(step.contains(&format!(" : {needed}   [")), "{drawn}");
    }
    assert!(
        outline(&["-e", r"\f x. f (x x)"], 1)
            .contains("x : ?1 -> ?2 |-0 x : ?1   [hyp]   -- fails: an infinite type: `x` has type ?1 -> ?2")
    );
}

#[test]
fn a_normal_form_that_changed_the_meaning_says_so() {
    let draw = |flags: &[&str]| tdpe(&[&["derive", "-e", r"\x y. <x (shift k. k (k y))>"], flags].concat());
    let note = "does not mean what the input means";
    assert!(draw(&["-n"]).stderr.contains(note));
    assert!(!draw(&[]).stderr.contains(note) && !draw(&["-n", "-s", "cbv-faithful"]).stderr.contains(note));
    assert_eq!(draw(&["-n", "-f", "json"]).json()[0]["meaning"], "different");
    assert!(["latex", "svg"].iter().all(|format| draw(&["-n", "-f", format]).expect(0).contains(note)));
    let page = draw(&["-f", "html"]).stdout;
    let form = |strategy: &str| page.lines().find(|line| line.contains(&format!("<h3>{strategy}</h3>"))).unwrap();
    assert!(form("cbv").contains(note) && !form("cbv-faithful").contains(note));
}

#[test]
fn the_legend_gives_back_every_context() {
    let derivation = |flags: &[&str]| {
        tdpe(&[&["derive", "-f", "json", "-e", NESTED_CASES], flags].concat()).json()[0]["derivation"].clone()
    };
    for notation in [&[][..], &["--debruijn"]] {
        let (full, short) = (derivation(notation), derivation(&[notation, &["-a"]].concat()));
        let mut steps = short["steps"].to_string();
        assert!(steps.len() < full["steps"].to_string().len() * 4 / 5);
        for line in short["legend"].as_array().unwrap().iter().rev() {
            let (name, context) = line.as_str().unwrap().split_once(" = ").unwrap();
            steps = steps.replace(name, context);
        }
        assert_eq!(steps, full["steps"].to_string());
    }
    let clash = tdpe(&["derive", "-a", "--ascii", "-e", "first : G1, second : G1 -> G1, third : a |- first"]);
    assert!(clash.expect(0).contains("G'1 = "));
    tdpe(&["derive", "-a", "-f", "outline", "-e", "x |- x"]).expect_error(2, "--abbreviate");
}

#[test]
fn several_statements_make_one_document() {
    let draw = |flags: &[&str]| tdpe(&[&["derive", "-e", r"\x. x", "-e", FAILED, "-e", "y |- y"], flags].concat());
    for (flags, start, end, each) in [
        (&["-f", "svg"][..], "<svg", "</svg>", ">hyp"),
        (&["-f", "html"], "<!DOCTYPE", "</html>", "<article>"),
        (&["--standalone"], r"\documentclass", r"\end{document}", r"\DisplayProof"),
    ] {
        let run = draw(flags);
        let text = run.expect(1);
        assert!(text.starts_with(start) && text.trim_end().ends_with(end) && text.matches(start).count() == 1);
        assert!(text.matches(each).count() >= 3, "{flags:?}");
    }
}

#[test]
fn a_file_is_replaced_only_by_a_whole_result() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tree.svg");
    let draw = |term| tdpe(&["derive", "-e", r"\x. x", "-e", term, "-o", path.to_str().unwrap()]);
    assert_eq!(draw(FAILED).expect(1), "");
    let old = fs::read_to_string(&path).unwrap();
    assert!(old.starts_with("<svg") && old.contains("the types clash"));
    draw("(").expect_error(1, "was not written");
    assert_eq!(fs::read_to_string(&path).unwrap(), old);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_huge_derivation_reaches_the_output_limit() {
    let deep = format!(r"\x. {}x{}", "<".repeat(100_000), ">".repeat(100_000));
    let shared: String = (0..80).map(|n| format!("def d{} = f d{n} d{n}\n", n + 1)).collect();
    let shared = format!("assume f : a -> a -> a\nassume d0 : a\n{shared}d80");
    for (input, format) in [(&deep, "text"), (&deep, "html"), (&shared, "outline"), (&shared, "svg")] {
        assert_eq!(tdpe_with_input(&["derive", "-", "-f", format], input).expect_error(3, "--max-output"), "");
    }
    assert_eq!(tdpe_with_input(&["derive", "-"], deep.replace("x>", "x x>")).expect_error(1, "infinite type"), "");
}

#[test]
fn the_output_limit_is_exact() {
    generator::check(60, |sample: &generator::Sample| {
        Store::with(|store| {
            let (judged, style) = (sample.build(Kernel::new(store)), Style::default().ascii(true));
            let draw = |budget: &Budget| {
                Sheet::from(Picture::derivation(store, judged, &[], style, budget)?).render(
                    Format::Outline,
                    style,
                    budget,
                )
            };
            let size = draw(&Budget::default()).unwrap().len() as u64;
            let within = |size| Budget::new(tdpe_limits::Limits::default().with(tdpe_limits::Limit::Output, size));
            assert!(draw(&within(size)).is_ok() && draw(&within(size - 1)).is_err());
        });
    });
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let picture = fs::read_to_string(support::root().join("docs/images/derivation.svg")).unwrap();
    assert_eq!(tdpe(&["derive", "-f", "svg", "-e", r"\x. <shift k. k x>"]).expect(0), picture);
}

#[test]
fn each_example_ends_with_its_rule_and_each_near_miss_is_refused() {
    let refusals = [
        "the conclusion needs a derivation of type a, but got b",
        "wkn needs a context that adds to [b], but got [b, a]",
        "the conclusion needs a derivation of type a + b, but got b + b",
        "the conclusion needs a derivation of type a + b, but got a + a",
        "case needs a right branch of type a, but got b",
        "the conclusion needs a derivation of type b -> a, but got a -> a",
        "app needs an argument of type a, but got b",
        "reset needs a body of type bot, but got a",
        "the conclusion needs a derivation at annotation 0, but got a shift outside any reset",
        "wkn needs a neutral operand, but got lam",
    ];
    let lessons = tdpe(&["rules", "-f", "json"]).json();
    assert_eq!(lessons.len(), AnyRule::ALL.len() + 2);
    for (lesson, refusal) in lessons.iter().zip(refusals) {
        assert_eq!(lesson["near_miss"]["reason"], format!("The kernel refuses: {refusal}."));
    }
    let on_rules = lessons.iter().filter(|lesson| lesson["name"] != "normal");
    for (lesson, rule) in on_rules.zip(AnyRule::ALL) {
        assert_eq!(lesson["near_miss"]["steps"][0]["state"], "fails");
        assert_eq!([&lesson["name"], &lesson["example"]["steps"][0]["rule"]], [rule.name(); 2]);
        let premises = lesson["example"]["steps"][0]["premises"].as_array().unwrap().len();
        assert_eq!(lesson["statement"].as_array().unwrap().len(), 1 + premises);
    }
}

#[test]
fn the_grader_agrees_with_each_lesson() {
    let (plain, budget) = (Style::default(), &Budget::default());
    for style in [plain.ascii(true), plain.debruijn(true), plain.textbook(true), plain.terms(false)] {
        let lessons = AnyRule::ALL.iter().map(|&rule| Lesson::any_rule(rule, style, budget));
        for lesson in lessons.chain([Lesson::answer_types(style, budget)]).map(Result::unwrap) {
            let is_right = |picture: &Picture| {
                let text = Sheet::from(picture.clone()).render(Format::Outline, style, budget).unwrap();
                let rules = if style.is_textbook() && lesson.name() != "wkn" { Rules::Textbook } else { Rules::Paper };
                let outline = Outline::parse_under(rules, Source::new("", text), Options::default().data(true), budget);
                outline.unwrap().grade(None, budget).unwrap().verdict() == Verdict::Right
            };
            assert!(is_right(lesson.example()) && !is_right(lesson.near_miss()), "{} in {style:?}", lesson.name());
        }
    }
}

#[test]
fn the_rules_come_in_every_format() {
    for format in ["text", "outline", "latex", "svg", "html"] {
        let run = tdpe(&["rules", "-f", format, "--ascii"]);
        let text = run.expect(0);
        let (paper, ours) = text.split_once("Beyond the paper").unwrap();
        for rule in AnyRule::ALL {
            assert!(if rule.paper().is_some() { paper } else { ours }.contains(rule.name()), "{rule} in {format}");
        }
        assert!(paper.contains("spine") && !paper.contains("natrec") && !paper.contains("absurd"), "{format}");
        assert!(text.is_ascii() || format == "html");
    }
    tdpe(&["rules", "rest"]).expect_error(2, "reset");
}
