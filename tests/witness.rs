//! A difference comes with a program that shows it, and that program is never false.

mod support;

use serde_json::Value;
use support::{rows, tdpe, tdpe_with_input};

const EXAMPLE_4: &str = r"\x y. <x (shift k. k (k y))> == \x y. <x (x y)>";

fn verdict(flags: &[&str], equation: &str) -> Value {
    tdpe(&[&["equal", "-f", "json", "-e", equation], flags].concat()).json().remove(0)
}

fn numbers(programs: &str) -> Vec<u64> {
    let run = tdpe_with_input(&["normalize", "-f", "debruijn", "-"], programs);
    run.expect(0).lines().map(|line| line.parse().unwrap()).collect()
}

/// Runs each witness as a script would, on sides that it puts together itself. Gives how many equations have one,
/// and how many are false.
fn witnessed(equations: &[String]) -> (usize, usize) {
    let verdicts = tdpe_with_input(&["equal", "-f", "json", "-"], equations.join("\n")).json();
    let sides = tdpe_with_input(
        &["rewrite", "--last", "-f", "json", "--without", "1,2,3,4,5,6,7,8,9", "-"],
        equations.join("\n"),
    );
    let (mut programs, mut sources, mut values) = (String::new(), String::new(), Vec::new());
    assert_eq!((verdicts.len(), sides.json().len()), (equations.len(), 2 * equations.len()), "{}", sides.stderr);
    for (verdict, sides) in verdicts.iter().zip(sides.json().chunks(2)) {
        let Some(witness) = verdict["witness"].as_str() else { continue };
        for side in sides {
            let names = side["context"].as_array().unwrap().iter().map(|entry| entry["name"].as_str().unwrap());
            let binders = String::from_iter(names.map(|name| format!("\\{name}. ")));
            programs += &format!("<({witness}) (\\unused. {binders}{})>\n", side["result"].as_str().unwrap());
        }
        sources += &format!("{}\n", verdict["source"].as_str().unwrap());
        values.extend(verdict["values"].as_array().unwrap().iter().map(|value| value.as_u64().unwrap()));
    }
    assert!(values.chunks(2).all(|pair| pair[0] != pair[1]));
    assert_eq!([numbers(&programs), numbers(&sources)], [&values[..]; 2]);
    (values.len() / 2, verdicts.iter().filter(|verdict| verdict["equal"] == false).count())
}

#[test]
fn nine_in_ten_of_the_unequal_vectors_have_a_witness() {
    let (found, unequal) = witnessed(&Vec::from_iter(rows("vectors/equal.tsv").into_iter().map(|row| row[0].clone())));
    println!("{found} of {unequal}");
    assert!(unequal == 45 && 10 * found >= 9 * unequal, "{found} of {unequal}");
}

#[test]
fn nine_in_ten_of_the_normal_forms_that_change_the_meaning_have_one() {
    let judgments = String::from_iter(rows("vectors/open.tsv").iter().map(|row| format!("{}\n", row[0])));
    let forms = tdpe_with_input(&["normalize", "-f", "debruijn", "-"], &judgments);
    let equation = |(judgment, form): (&str, &str)| judgment.replacen(" : ", &format!(" == {form} : "), 1);
    let (found, unequal) = witnessed(&Vec::from_iter(judgments.lines().zip(forms.expect(0).lines()).map(equation)));
    println!("{found} of {unequal}");
    assert!(unequal > 20 && 10 * found >= 9 * unequal, "{found} of {unequal}");
}

#[test]
fn the_witness_for_example_4_is_small_and_always_the_same() {
    let verdict = verdict(&[], EXAMPLE_4);
    let [x, y] = [0, 1].map(|position| &verdict["arguments"][position]);
    assert_eq!(
        [&x["name"], &y["name"], &y["term"], &verdict["observer"]].map(Value::as_str),
        [Some("x"), Some("y"), Some("0"), None]
    );
    assert!(x["term"].as_str().unwrap().len() <= r"\z. shift k. 1 + z".len(), "{x}");
    let among_others = tdpe(&["equal", "-f", "json", "-e", r"\x y. x == \x y. y", "-e", EXAMPLE_4]);
    assert_eq!(among_others.json()[1]["witness"], verdict["witness"]);
}

#[cfg(unix)]
#[test]
fn the_line_to_paste_gives_the_two_numbers() {
    for (flags, equation) in [
        (&[][..], EXAMPLE_4),
        (&["--unicode"], r"f : a -> a, x' : a, w : a |- f x' == f (f w)"),
        (&[], r"\fst true. fst true == \fst true. true"),
        (&[], r"\(p, q). (q, p) == \pair. pair"),
        (&[], r"\f x. absurd (f x) == \f x. x : (a -> bot) -> a -> a"),
        (&[], r"\x. <1 + absurd x> == \x. 1 + <absurd x>"),
        (&[], r"|-1 \x. shift k. x == \x. x"),
        (&[], r"true == false"),
        (&["-s", "cbn"], r"<(\x. x + x) (shift k. k 1 + k 2)> == 6"),
    ] {
        let text = tdpe(&[&["equal", "-e", equation], flags].concat());
        let values = &verdict(flags, equation)["values"];
        let gives = format!("the left side gives {} and the right side {}", values[0], values[1]);
        assert!(text.expect(1).starts_with("different by ") && text.stdout.contains(&gives), "{}", text.stdout);
        let (_, line) = text.stdout.split_once("to see both: ").unwrap();
        let run = support::run(&mut support::shell(&format!("{} --ascii", line.trim())), "");
        assert_eq!(run.expect(0), format!("|-0 {} : nat\n|-0 {} : nat\n", values[0], values[1]), "{line}");
    }
}

#[test]
fn with_numbers_only_a_witness_shows_a_difference() {
    for strategy in ["cbv", "cbn"] {
        for equation in [
            "1 + 1 == 3",
            r"natrec 5000 0 (\i r. r + i) == 7",
            r"\x. x * x == \x. x + x",
            r"\x. if x = 1000 then 1 else 0 == \x. 0",
            r"\n. natrec n 0 (\i r. r + i) == \n. n * n",
            r"\f. f 0 + f 0 == \f. 2 * f 0",
        ] {
            let verdict = verdict(&["-s", strategy], equation);
            assert!(
                verdict["equal"] == false && verdict["decided"].is_null() && verdict["witness"].is_string(),
                "{equation}"
            );
            tdpe(&["check", "-s", strategy, "-e", equation]).expect_error(1, "the equation is false");
        }
    }
    for equation in [r"\x y. x + y == \x y. y + x", r"\x. x * 1 == \x. x", r"n : nat |- n = n == true"] {
        // Fewer steps shorten the search, which cannot succeed.
        let flags = ["--max-steps", "50k"];
        let (verdict, run) =
            (verdict(&flags, equation), |command| tdpe(&[&[command, "-e", equation], &flags[..]].concat()));
        assert!(verdict["equal"] == false && verdict["decided"] == false && verdict["witness"].is_null(), "{equation}");
        assert!(run("equal").expect(1).starts_with("not shown equal by value"));
        run("check").expect_error(1, "not shown equal");
    }
    assert_eq!(tdpe(&["equal", "-e", r"\x. <1 + shift k. k (k 2)> * x == \x. 4 * x"]).expect(0), "equal by value\n");
}

#[test]
fn the_note_on_numbers_has_grounds() {
    let meaning = |term| tdpe(&["normalize", "-f", "json", "-e", term]).json().remove(0)["meaning"].clone();
    assert_eq!(meaning(r"\f. let x = f 0 in x + x"), "different");
    // The normal form repeats the recursion, and so has another canonical form, but the step is pure.
    assert_eq!(meaning(r"\n. let x = natrec n 0 (\i r. r + i) in x + x"), "not checked");
    assert_eq!(meaning(r"\x. let y = x + 1 in y * y"), "same");
}

#[test]
fn a_difference_that_rests_on_an_atom_named_bool_says_so() {
    let run = |formula| {
        tdpe(&[
            "equal",
            "-e",
            &format!(r"\f b. f (f b) == \f b. b : ({formula} -> {formula}) -> {formula} -> {formula}"),
        ])
    };
    assert!(run("bool").stderr.contains("`bool` is an atom here"));
    assert_eq!([run("a").stderr, run("2").stderr], ["", ""]);
}
