//! The logic is marked, and not the spelling or the layout. What is passed over never makes a wrong answer right.

use std::fs;

use tdpe_syntax::outline::{Rules, Verdict};
use tdpe_syntax::picture::{Format, Style};

use crate::generator::{self, Data, Sample};
use crate::{CONSTANT, IDENTITY, assert_mistake, draw, grade, grade_against, grade_under, outline, small, support};

const REMARKS: [&str; 7] = [
    "Problem 2",
    "```",
    "# My answer",
    "Exercise 1: prove a -> a",
    "I am not sure of this",
    "Group 3: ID 42",
    "G = x : a",
];

fn students() -> Vec<String> {
    let text = fs::read_to_string(support::root().join("tests/data/faults/students.txt")).unwrap();
    text.split("\n----\n").skip(1).map(String::from).collect()
}

#[test]
fn each_student_is_right_and_the_last_only_by_the_textbook() {
    let verdicts =
        |rules, problem| Vec::from_iter(students().iter().map(|text| grade_under(rules, text, problem).verdict()));
    for problem in [None, Some(r"\x f. f x")] {
        assert_eq!(verdicts(Rules::Paper, problem), [Verdict::Right, Verdict::Right, Verdict::Right, Verdict::Wrong]);
        assert_eq!(verdicts(Rules::Textbook, problem), [Verdict::Right; 4]);
    }
    assert_eq!(verdicts(Rules::Textbook, Some(r"\f x. f x")), [Verdict::Wrong; 4]);
    let grade = grade_against(&students()[1], None);
    let skipped = Vec::from_iter(grade.skipped().iter().map(|note| (note.line(), note.message())));
    assert_eq!(skipped[1], (2, "skipped `Problem 1`, which is not a step"));
    assert_eq!(skipped.len(), 2);
}

#[test]
fn a_rule_goes_by_any_of_its_names_and_by_no_other_rule_s() {
    let steps = [
        (
            r"|- \x. x : bot -> bot @; x : bot |- x : bot [hyp]",
            "[Abs] [T-Abs] [TAbs] (→I) ->I [–>I] [⊃I] [imp-intro] [I→] λ ¬I",
        ),
        ("x : a |- x : a @", "[Var] T-Var (Ax) axiom [Assumption] [id]"),
        ("x : a |- inl x : a + b @; x : a |- x : a [hyp]", r"[∨I₁] [\/I1] [∨I] (vIL) [or-intro-left] T-Inl [+I1]"),
        ("x : a |- inr x : b + a @; x : a |- x : a [hyp]", "[∨I₂] [∨I] [orIr] [inj2]"),
        ("x : a * b |- snd x : b @; x : a * b |- x : a * b [hyp]", r"[∧E₂] [/\E] [T-Proj2] π₂ [&ER]"),
        ("x : bot |- absurd x : a @; x : bot |- x : bot [hyp]", "[⊥E] [EFQ] [T-Abort] botE"),
        ("|- () : 1 @", "[⊤I] [T-Unit] unit"),
    ];
    for (text, own) in steps {
        for name in steps.iter().flat_map(|(_, names)| names.split(' ')) {
            let expected = if own.split(' ').any(|own| own == name) { Verdict::Right } else { Verdict::Wrong };
            assert_eq!(grade(&text.replace('@', name)).verdict(), expected, "{name} in {text}");
        }
    }
    assert_mistake(&grade(&IDENTITY.replace("lam", "¬I")), 1, "¬I needs a negation, but got a -> a");
    for (slip, meant) in
        [("[lamda]", "lambda"), ("[T-Abz]", "T-Abs"), ("  lamm", "lam"), ("(aap)", "app"), ("[→J]", "→I")]
    {
        assert_mistake(&grade(&IDENTITY.replace("[lam]", slip)), 1, &format!("did you mean `{meant}`?"));
    }
}

fn with_other_term(line: &str) -> String {
    line.replace("|-0", "|-0 other").replace("|-1", "|-1 other")
}

/// Ways to lay an outline out that do not change what it says.
fn layouts(outline: &str) -> Vec<String> {
    let lines = || outline.lines().zip(1..);
    let each = |change: &dyn Fn(&str, usize) -> String| {
        String::from_iter(lines().map(|(line, number)| change(line, number) + "\n"))
    };
    vec![
        each(&|line, number| format!("{number}. {line}")),
        each(&|line, number| format!("{number:3}) {line}")),
        each(&|line, number| line.replacen(line.trim_start(), &format!("({number}) {}", line.trim_start()), 1)),
        each(&|line, _| line.replacen(line.trim_start(), &format!("- {}", line.trim_start()), 1)),
        each(&|line, _| line.replace(['[', ']'], "")),
        each(&|line, number| if number % 2 == 0 { line.replace("    ", "\t") } else { line.to_owned() }),
        format!("# Problem 1\n```text\n{}```\nThat is all.\n", outline.replace('-', "–")),
        outline.replace('-', "—").replace(']', "] — why not?"),
        outline.replace("->", "-->").replace(']', "]."),
        outline.lines().rev().map(|line| format!("{line}\n")).collect(),
    ]
}

#[test]
fn no_layout_changes_a_verdict() {
    generator::check(15, |(Data(sample), pick): &(Data<Sample>, usize)| {
        let right = small(&outline(sample, Style::default().ascii(true)));
        let mut lines = Vec::from_iter(right.lines().map(String::from));
        let line = &mut lines[pick % right.lines().count()];
        *line = with_other_term(line);
        for (text, verdict) in [(right, Verdict::Right), (lines.join("\n") + "\n", Verdict::Wrong)] {
            for text in layouts(&text) {
                let grade = grade_against(&text, None);
                assert_eq!((grade.verdict(), grade.marks().len()), (verdict, 1), "{text}\n{grade:?}");
            }
        }
    });
}

#[test]
fn a_conclusion_may_follow_its_premises_in_their_own_order() {
    let text = "  |- 1 : nat [numeral]\n  |- 2 : nat [numeral]\n|- 1 - 2 : nat [sub]\n";
    assert_eq!(grade_against(&text.repeat(2), None).marks(), [Verdict::Right; 2]);
    assert_mistake(&grade_against(&text.replace("- 2 : nat [sub]", "- 3 : nat [sub]"), None), 3, "sub needs");
}

#[test]
fn a_tree_with_bars_is_read_as_it_is_drawn() {
    generator::check(25, |Data(sample): &Data<Sample>| {
        for (style, rules) in
            [(Style::default(), Rules::Paper), (Style::default().textbook(true).ascii(true), Rules::Textbook)]
        {
            let tree = draw(sample, Format::Text, style.width(1_000_000));
            let grade = grade_under(rules, &tree, None);
            assert_eq!((grade.verdict(), grade.marks().len()), (Verdict::Right, 1), "{tree}\n{grade:?}");
            assert_eq!(grade.attempts()[0].steps().len(), outline(sample, style).lines().count());
        }
    });
    let tree = "x : a ∈ G\n--------- var\nG |- x : a\n----------- abs\n|- \\x. x : a -> a\nwhere G = x : a";
    assert_eq!(grade_under(Rules::Textbook, tree, None).verdict(), Verdict::Right);
    assert_mistake(&grade_under(Rules::Textbook, &tree.replace("abs", "app"), None), 5, "app needs");
}

#[test]
fn contexts_may_have_names() {
    let text = "∅ |- \\x y. x : a -> b -> a [lam]\n G1 |- \\y. x : b -> a [lam]\n  G2 |- x : a [wkn]\n   {x : a} |- x : a [hyp]";
    let names = "G1 = x : a\nG2 := G1, y : b\n";
    for text in [format!("{names}{text}"), format!("{text}\n{names}"), format!("G1 = x : c\n{names}{text}")] {
        assert_eq!(grade_against(&text, Some(CONSTANT)).verdict(), Verdict::Right, "{text}");
    }
    assert_eq!(grade_against(&format!("{names}G2 = G1, y : c\n{text}"), None).verdict(), Verdict::Wrong);
    let doubling: String = (0..80).map(|n| format!("G{} = G{n}, G{n}\n", n + 1)).collect();
    support::tdpe_with_input(&["grade", "-", "--max-input", "1M"], format!("G0 = x : a\n{doubling}"))
        .expect_error(3, "--max-input");
}

#[test]
fn an_unclear_layout_gets_one_message() {
    let flat = Vec::from_iter(students()[0].lines().map(|line| line.trim_start().to_owned()));
    assert_mistake(&grade_against(&flat.join("\n"), None), 1, "no line of this derivation is indented");
    let numbered = String::from_iter(flat.iter().rev().zip(7..).map(|(line, number)| format!("{number}. {line}\n")));
    let against = grade_against(&numbered, Some(r"\x f. f x"));
    assert_mistake(&against, 6, "no line of this derivation is indented");
    assert_eq!((against.marks(), against.gaps().len()), (&[Verdict::Wrong][..], 0));
    let cited = "1. x : a |- x : a   hyp\n2. |- \\x. x : a -> a   lam 1\n3. |- inl (\\x. x) : (a -> a) + b   [inl 2]";
    assert_mistake(&grade_against(cited, None), 3, "no line of this derivation is indented");
    let margins = ["", "\t\t\t", " ", "\t", "\t", "  "];
    let mixed = String::from_iter(flat.iter().zip(margins).map(|(line, margin)| format!("{margin}{line}\n")));
    assert_mistake(&grade_against(&mixed, None), 1, "both tabs and spaces");
    let tangled = "--- hyp\n            x : a |- x : a\n------ lam\n|- \\x. x : a -> a";
    assert_mistake(&grade_against(tangled, None), 4, "its bars do not line up");
}

#[test]
fn skipped_text_never_makes_a_wrong_answer_right() {
    let garbles: [fn(&str) -> String; 6] = [
        with_other_term,
        |line| line.split("   [").next().unwrap().to_owned(),
        |line| line.replace("|-", "proves"),
        |line| line.replace("|-", "").split("   [").next().unwrap().to_owned(),
        |line| line.replace(line.trim_start(), "and so on"),
        |line| line.replace(line.trim_start(), &format!("Problem 1: {}", line.trim_start().replace('[', "[not "))),
    ];
    let mut skipped = 0;
    generator::check(24, |(Data(sample), picks): &(Data<Sample>, [usize; 5])| {
        let (right, [place, garble, remark, at, indent]) =
            (small(&outline(sample, Style::default().ascii(true))), *picks);
        let count = right.lines().count();
        for place in [0, place % count] {
            let mut lines = Vec::from_iter(right.lines().map(String::from));
            lines[place] = garbles[garble % garbles.len()](&lines[place]);
            for is_upside_down in [false, true] {
                let mut lines = lines.clone();
                if is_upside_down {
                    lines.reverse();
                }
                lines.insert(at % (count + 1), " ".repeat(indent % 2 * 5) + REMARKS[remark % REMARKS.len()]);
                for problem in [None, Some(&*right)] {
                    let grade = grade_against(&lines.join("\n"), problem);
                    assert_ne!(grade.verdict(), Verdict::Right, "{}", lines.join("\n"));
                    skipped += grade.skipped().len();
                }
            }
        }
    });
    assert!(skipped > 60, "only {skipped} lines were skipped");
}

#[test]
fn whatever_is_skipped_is_reported() {
    for remark in REMARKS {
        let grade = grade_against(&format!("{remark}\n{IDENTITY}{remark}\n{CONSTANT}"), None);
        let lines = Vec::from_iter(grade.skipped().iter().map(|note| note.line()));
        assert_eq!((grade.marks(), lines), (&[Verdict::Right; 2][..], vec![1, 4]), "{remark}");
    }
    assert_eq!(grade("Problem 1;I ran out of time").verdict(), Verdict::Unfinished);
    for doubtful in [
        "1. and so on\n2.   x : a |- x : a [hyp]",
        "Ada Lovelace\n  x : a |- x : a [hyp]",
        "Problem 1: derive x |- x\nx : a |- x : a [hyp]",
    ] {
        assert_mistake(&grade_against(doubtful, None), 1, "meant for one");
        let against = grade_against(doubtful, Some("x |- x"));
        assert_eq!((against.verdict(), against.skipped().len()), (Verdict::Right, 1));
    }
    assert_mistake(&grade("and so on;Problem 2; x : a |- x : a [hyp]"), 1, "meant for one");
    assert_mistake(&grade(" x : a |- x : a [hyp];```;and so on"), 3, "meant for one");
    assert_eq!(grade(r"def q1 = \x. x;q1 : a -> a (lam); x : a |- x : a [hyp]").marks(), [Verdict::Right]);
}
