//! Building derivations by moves and hints.

use tdpe_checker::Kernel;
use tdpe_core::{AnyRule, Rule, Store};
use tdpe_limits::Budget;
use tdpe_spec::meaning::same_up_to_weakening;
use tdpe_syntax::{Document, Printer, Source};
use tdpe_teach::builder::{Builder, Choice, Hint, Move};

fn with_goal(text: &str, test: impl for<'s> FnOnce(Builder<'s, '_>, &'s Store<'s>)) {
    let budget = Budget::default();
    let document = Document::parse(Source::new("goal", text), tdpe_driver::options().goals(true), &budget).unwrap();
    Store::with(|store| {
        let goal = document.goal(0, store, &budget).unwrap();
        test(Builder::for_goal(Kernel::new(store), goal.judgment(), goal.names(), &budget), store);
    });
}

fn follow_hints(builder: &mut Builder<'_, '_>) {
    for _ in 0..500 {
        let Some(&goal) = builder.open_goals().first() else { return };
        assert!(builder.finish().unwrap().is_none());
        let Hint::Try(chosen) = builder.hint(goal).unwrap() else { panic!("a hint led to a hopeless goal") };
        builder.apply(goal, chosen).unwrap();
    }
    panic!("the hints do not end");
}

#[test]
fn hints_finish_every_theorem() {
    for text in [
        "(a -> b -> c) -> (a -> b) -> a -> c",
        "|-1 ? : a + ~a",
        "|-1 ? : ((a -> b) -> a) -> a",
        "|-1 ? : ~(a * b) <-> ~a + ~b",
        "~~(a + ~a)",
        "p : a * (b + c), q : d |- ? : a * b + a * c",
        "unit * nat",
    ] {
        for is_textbook in [false, true] {
            with_goal(text, |builder, _| {
                let mut builder = builder.textbook(is_textbook);
                let goal = builder.goal(0).unwrap().0;
                follow_hints(&mut builder);
                assert_eq!(builder.finish().unwrap().unwrap().judgment(), goal);
            });
        }
    }
}

#[test]
fn a_rule_that_does_not_apply_says_why_and_changes_nothing() {
    for (text, rule, message) in [
        ("a", "hyp", "hyp needs a hypothesis, but got the empty context"),
        ("a", "wkn", "wkn needs a context that adds to [], but got []"),
        ("x : a, y : b |- ? : a", "hyp", "hyp needs a conclusion of type b, but got a"),
        ("a + b", "lam", "lam needs a conclusion of type A -> B, but got a + b"),
        ("a -> b", "pair", "pair needs a conclusion of type A * B, but got a -> b"),
        ("a * b", "inr", "inr needs a conclusion of a type A + B, but got a * b"),
        ("a", "reset", "reset needs a conclusion of type bot, but got a"),
        ("nat", "reset", "reset needs a conclusion of type bot, but got nat"),
        ("a", "shift", "the conclusion needs a derivation at annotation 0, but got a shift outside any reset"),
        ("a", "unit", "unit needs a conclusion of type 1, but got a"),
        ("nat", "le", "le needs a conclusion of type 1 + 1, but got nat"),
        ("a", "app", "app needs a choice. What is the type of the argument?"),
    ] {
        with_goal(text, |mut builder, _| {
            let refusal = builder.apply(0, Move::by(AnyRule::named(rule).unwrap())).unwrap_err();
            assert_eq!((refusal.to_string().as_str(), builder.open_goals()), (message, vec![0]));
        });
    }
    with_goal("a", |mut builder, store| {
        let mut refusal = |rule: AnyRule, formula| builder.apply(0, Move::by(rule).with(Choice::Formula(formula)));
        let (a, b) = (store.atom("a"), store.atom("b"));
        assert!(refusal(Rule::Case.into(), a).unwrap_err().to_string().starts_with("case needs a subject of a type"));
        assert!(refusal(AnyRule::Fst, store.product(b, a)).unwrap_err().to_string().starts_with("fst needs a"));
        assert!(builder.apply(1, Move::by(Rule::Lam)).is_err());
    });
}

#[test]
fn a_wrong_turn_is_called_hopeless() {
    with_goal("x : a |- ? : b + a", |mut builder, _| {
        builder.apply(0, Move::by(Rule::Inl)).unwrap();
        let Hint::Hopeless(reason) = builder.hint(1).unwrap() else { panic!("b does not follow") };
        assert_eq!(reason.to_string(), "it is false when a is true and b is false");
    });
}

#[test]
fn the_textbook_finds_a_variable_anywhere() {
    with_goal("x : a, y : a, f : a -> b |- ? : b", |builder, store| {
        let mut builder = builder.textbook(true);
        assert!(builder.apply(0, Move::by(Rule::Wkn)).is_err() && builder.apply(0, Move::by(Rule::Hyp)).is_err());
        let argument = builder.question(0, Rule::App.into()).unwrap().unwrap().suggestions;
        assert_eq!(argument, [Choice::Formula(store.atom("a"))]);
        builder.apply(0, Move::by(Rule::App).with(argument[0])).unwrap();
        assert!(builder.question(1, Rule::Hyp.into()).unwrap().is_none());
        builder.apply(1, Move::by(Rule::Hyp)).unwrap();
        let variables = builder.question(2, Rule::Hyp.into()).unwrap().unwrap().suggestions;
        assert_eq!(variables, [Choice::Hypothesis(1), Choice::Hypothesis(0)]);
        assert!(builder.apply(2, Move::by(Rule::Hyp).with(Choice::Hypothesis(2))).is_err());
        builder.apply(2, Move::by(Rule::Hyp).with(variables[1])).unwrap();
        let term = builder.finish().unwrap().unwrap().term();
        assert_eq!(Printer::new(store).term(term, builder.names(), &Budget::default()).unwrap(), "f x");
    });
}

fn with_term(text: &str, test: impl for<'s> FnOnce(Builder<'s, '_>, tdpe_checker::Typed<'s>)) {
    let (budget, limits) = (Budget::default(), Default::default());
    let document = Document::parse(Source::new("term", text), tdpe_driver::options(), &budget).unwrap();
    let run = tdpe_driver::Job::with("term", &document, 0, limits, |job| {
        let judged = job.subjects()[0];
        test(Builder::for_term(job.kernel, judged, job.statement.names(), &budget), judged.term());
        Ok::<(), tdpe_driver::Error>(())
    });
    run.unwrap();
}

#[test]
fn a_set_term_is_derived_and_no_other() {
    for text in [
        r"\x y. x : a -> a -> a",
        r"\s. case s of inl x. inr x | inr y. inl y",
        r"\p. <fst p + shift k. natrec 2 0 (\i r. k r)>",
        "a, a |- wkn(app(lam(hyp),hyp))",
    ] {
        for is_textbook in [false, true] {
            with_term(text, |builder, term| {
                let mut builder = builder.textbook(is_textbook);
                follow_hints(&mut builder);
                let built = builder.finish().unwrap().unwrap().term();
                assert!(same_up_to_weakening(built, term, &Budget::default()).unwrap(), "{text}");
            });
        }
    }
    with_term(r"x : a, y : a, z : a |- (\u. u) y", |mut builder, _| {
        assert!(builder.apply(0, Move::by(Rule::Hyp)).unwrap_err().to_string().ends_with("but not the term"));
        builder.apply(0, Move::by(Rule::Wkn)).unwrap();
        assert!(builder.apply(1, Move::by(Rule::Wkn)).unwrap_err().to_string().ends_with("that the term uses"));
        follow_hints(&mut builder);
        assert_eq!(builder.finish().unwrap().unwrap().term().to_string(), "wkn(app(lam(hyp),hyp))");
    });
    with_term("x : a, y : a |- x", |mut builder, _| assert!(builder.apply(0, Move::by(Rule::Hyp)).is_err()));
}
