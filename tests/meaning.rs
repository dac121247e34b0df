//! The CPS translations, canonical forms, and equality.

#[path = "meaning/data.rs"]
mod data;
mod generator;
mod support;

use generator::{Pair, Sample, check};
use tdpe_checker::{Judged, Kernel};
use tdpe_core::{Annotation, AnyStep, Rule, Step, Store, Strategy};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::meaning::{self, Comparison, same_up_to_weakening};
use tdpe_spec::{Error, Order, cps, reference};
use tdpe_syntax::read;

const ORDERS: [Order; 2] = [Order::ByValue, Order::ByName];

fn steps(most: u64) -> Budget {
    Budget::new(Limits::default().with(Limit::Steps, most))
}

/// The sides of `start p == q : formula`, where `start` ends in a turnstile.
fn sides<'s>(kernel: Kernel<'s>, equation: &str) -> [Judged<'s>; 2] {
    let (start, rest) = equation.split_at(equation.find("|-").unwrap() + 3);
    let (terms, formula) = rest.rsplit_once(" : ").unwrap();
    let (p, q) = terms.split_once(" == ").unwrap();
    [p, q].map(|term| support::read(kernel, &format!("{start} {term} : {formula}")))
}

fn equal(equation: &str, order: Order) -> bool {
    Store::with(|store| {
        let (kernel, budget) = (Kernel::new(store), Budget::default());
        let [p, q] = sides(kernel, equation);
        let same = matches!(meaning::compare(kernel, p, q, order, &budget).unwrap(), Comparison::Same);
        assert_eq!(meaning::equal(q, p, order, &budget), Ok(same));
        same
    })
}

#[test]
fn every_equation_among_the_vectors_agrees() {
    let rows = support::rows("vectors/equal.tsv");
    assert_eq!(rows.len(), 200);
    for row in rows {
        assert_eq!(equal(&row[0], Order::ByValue), row[1] == "equal", "{}", row[0]);
    }
}

#[test]
fn the_orders_have_their_own_laws() {
    for (equation, by_value, by_name) in [
        (r"|-0 \x. <shift k. k x> == \x. x : bot -> bot", true, false),
        (r"|-0 \x. <<x>> == \x. <x> : bot -> bot", true, true),
        (r"|-0 \x y. x == \x y. y : a -> a -> a", false, false),
        (r"f : a -> b |-0 \x. f x == f : a -> b", true, false),
        (r"f : a -> b, x : a, y : c |-0 (\z. y) (f x) == y : c", false, true),
        (r"f : a -> bot, x : a, y : c |-0 (\z. y) <f x> == y : c", true, true),
        (r"s : a + b |-0 case s of inl x. inl x | inr y. inr y == s : a + b", true, true),
        (r"s : a + b, z : c |-0 case s of inl x. z | inr y. z == z : c", true, false),
        (r"s : a + a |-0 case s of inl x. inr x | inr y. inl y == s : a + a", false, false),
        // By name a variable is run at each use, so a second look may see the other side.
        (r"s : a + a |-0 case s of inl x. s | inr y. s == s : a + a", true, false),
        (r"x : a |-1 shift k. k x == x : a", true, true),
    ] {
        assert_eq!(ORDERS.map(|order| equal(equation, order)), [by_value, by_name], "{equation}");
    }
}

#[test]
fn a_difference_is_placed() {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let [p, q] = sides(kernel, "f : a -> b, x : a, y : a |-0 f x == f y : b");
        let Ok(Comparison::Different(difference)) = meaning::compare(kernel, p, q, Order::ByValue, &Budget::default())
        else {
            panic!("the terms differ")
        };
        // \k. f x (\r. k r)
        let form = "lam(app(app(wkn(wkn(wkn(hyp))),wkn(wkn(hyp))),lam(app(wkn(hyp),hyp))))";
        assert_eq!(difference.forms()[0].term().to_string(), form);
        assert_eq!(difference.path(), [0, 0, 1]);
        assert_eq!(difference.parts().map(|part| part.to_string()), ["wkn(wkn(hyp))", "wkn(hyp)"]);

        let other = read(kernel, r"\x. x").unwrap();
        assert_eq!(meaning::equal(p, other, Order::ByValue, &Budget::default()), Err(Error::DifferentJudgments));
    });
}

#[test]
fn translations_have_the_translated_judgment() {
    Store::with(|store| {
        let (kernel, budget) = (Kernel::new(store), Budget::default());
        let input = read(kernel, r"x : a |- \y. inl x : b -> a + b").unwrap();
        let not_not = |formula: &str| format!("({formula} -> bot) -> bot");
        let (a, b) = (not_not("a"), not_not("b"));
        assert_eq!(
            cps::translate(kernel, input, Order::ByValue, &budget).unwrap().judgment().to_string(),
            format!("a |-0 {}", not_not(&format!("(b -> {})", not_not("a + b"))))
        );
        assert_eq!(
            cps::translate(kernel, input, Order::ByName, &budget).unwrap().judgment().to_string(),
            format!("{a} |-0 {}", not_not(&format!("(({b}) -> {})", not_not(&format!("({a}) + ({b})")))))
        );
    });
}

#[test]
fn a_translation_keeps_names() {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let input = read(kernel, r"\pair. case pair of inl first. first | inr second. shift out. out second").unwrap();
        for order in ORDERS {
            let nodes = cps::translate(kernel, input, order, &Budget::default()).unwrap().term().nodes();
            let binders = nodes.iter().filter(|node| node.any_rule() == Rule::Lam);
            let mut names: Vec<_> = binders.map(|node| store.variable_name(**node, 0).unwrap()).collect();
            names.sort_unstable();
            names.dedup();
            assert_eq!(names, ["f", "first", "k", "out", "pair", "s", "second", "v"]);
        }
    });
}

/// The canonical form is found without building the translation, so this ties the two definitions together.
#[test]
fn a_canonical_form_is_the_normal_form_of_the_translation() {
    check(300, |sample: &Sample| {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let input = sample.build(kernel);
            for order in ORDERS {
                let translation = cps::translate(kernel, input, order, &budget).unwrap();
                assert!(translation.term().nodes().iter().all(|node| node.answer().is_none()));
                let normal = reference::normalize(kernel, translation, Strategy::Cbv, &budget).unwrap().output();
                let canonical = meaning::canonical(kernel, input, order, &budget).unwrap();
                assert_eq!(canonical.judgment(), translation.judgment());
                assert!(same_up_to_weakening(canonical.term(), normal.term(), &budget).unwrap(), "{order:?}");
            }
        });
    });
}

#[test]
fn the_second_pass_is_by_value() {
    Store::with(|store| {
        let (kernel, budget) = (Kernel::new(store), Budget::default());
        let input = read(kernel, "x : a |-1 x").unwrap();
        let once = cps::translate(kernel, input, Order::ByName, &budget).unwrap();
        let twice = cps::translate_twice(kernel, input, Order::ByName, &budget).unwrap();
        assert_eq!(once.term().to_string(), "hyp");
        assert_eq!(twice.term().to_string(), "lam(app(hyp,wkn(hyp)))");
        assert_eq!(twice.judgment().annotation, Annotation::Zero);
    });
}

#[derive(PartialEq)]
enum Plain {
    Variable(usize),
    Node(AnyStep<Box<Plain>>),
}

/// The term with weakenings pushed to its variables, which are numbered by the depth of their binders.
fn plain(term: tdpe_core::Derivation<'_>, scope: &[usize], depth: usize) -> Plain {
    let scope = &scope[..term.context().len()];
    let inner = [scope, &[depth]].concat();
    match term.any_step() {
        AnyStep::Paper(Step::Hyp) => Plain::Variable(scope[scope.len() - 1]),
        AnyStep::Paper(Step::Wkn(operand)) => plain(operand, scope, depth),
        step => Plain::Node(step.map(|premise| Box::new(plain(premise, &inner, depth + 1)))),
    }
}

#[test]
fn sameness_up_to_weakening_is_that_of_the_unfolded_terms() {
    let (mut moved, mut different) = (0, 0);
    check(400, |Pair(p, q): &Pair| {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let normal = |input| reference::normalize(kernel, input, Strategy::Cbv, &budget).unwrap().output();
            let (p, q) = (p.build(kernel), q.build(kernel));
            let free: Vec<_> = (0..p.judgment().context.len()).collect();
            let faithful = tdpe::normalize(kernel, p, Strategy::CbvFaithful, &budget).unwrap().output();
            for (p, q) in [(p, q), (normal(p), normal(q)), (normal(p), normal(normal(p))), (normal(p), faithful)] {
                let (p, q) = (p.term(), q.term());
                let expected = plain(*p, &free, free.len()) == plain(*q, &free, free.len());
                assert_eq!(same_up_to_weakening(p, q, &budget), Ok(expected));
                moved += usize::from(expected && p.to_string() != q.to_string());
                different += usize::from(!expected);
            }
        });
    });
    assert!(moved > 5 && different > 200, "{moved} {different}");
}

#[test]
fn shared_terms_are_not_unfolded() {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let tree = |leaf: &str, step: &str| {
            let steps = format!("let t = {step} in ").repeat(200);
            let text =
                format!(r"\node x y. let t = {leaf} in {steps} t : (bot -> (a -> bot) -> bot) -> bot -> bot -> bot");
            reference::normalize(kernel, read(kernel, &text).unwrap(), Strategy::Cbv, &steps_for_a_dag())
                .unwrap()
                .output()
        };
        let [first, second, other] = ["x", "x", "y"].map(|leaf| tree(leaf, r"node t (\z. t)"));
        assert_eq!(same_up_to_weakening(first.term(), second.term(), &steps_for_a_dag()), Ok(true));
        assert_eq!(same_up_to_weakening(first.term(), other.term(), &steps_for_a_dag()), Ok(false));
        let translation = cps::translate_twice(kernel, first, Order::ByName, &steps_for_a_dag()).unwrap();
        assert_eq!(translation.term().printed_length(), u64::MAX);

        let error = meaning::compare(kernel, first, other, Order::ByValue, &steps(10_000)).unwrap_err();
        assert_eq!(error.status(), 3);
    });
}

fn steps_for_a_dag() -> Budget {
    steps(100_000)
}

#[test]
fn deep_terms_are_compared_on_a_small_stack() {
    let job = || {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let outer = store.extend(store.empty(), store.arrow(store.bot(), store.bot()));
            let context = store.extend(outer, store.bot());
            let (f, x) = (kernel.wkn(kernel.hyp(outer).unwrap(), context).unwrap(), kernel.hyp(context).unwrap());
            let calls = |count, start| Judged::least((0..count).fold(start, |p, _| kernel.app(f, p).unwrap()));
            let (deep, delimited) = (calls(20_000, x), calls(20_000, kernel.reset(x).unwrap()));
            assert_eq!(meaning::equal(deep, delimited, Order::ByValue, &budget), Ok(true));
            for order in ORDERS {
                let comparison = meaning::compare(kernel, deep, calls(20_001, x), order, &budget).unwrap();
                assert!(matches!(comparison, Comparison::Different(place) if place.path().len() > 20_000));
                assert!(cps::translate(kernel, deep, order, &budget).unwrap().term().nodes().len() > 20_000);
            }

            let small = steps(100);
            assert_eq!(meaning::equal(deep, delimited, Order::ByValue, &small).unwrap_err().status(), 3);
            assert_eq!(small.steps(), 101);
        });
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
}
