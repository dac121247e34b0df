//! The two equational theories.

mod generator;
mod support;

use std::collections::BTreeMap;

use generator::{Sample, check};
use serde_json::json;
use support::{rows, tdpe};
use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::{Store, Strategy};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::Order::{self, ByName, ByValue};
use tdpe_spec::meaning;
use tdpe_spec::rewrite::{Axiom, Rewriter};
use tdpe_syntax::{Printer, read};

/// Each step of a run with only the axioms that are `allowed`.
fn steps<'s>(
    kernel: Kernel<'s>,
    input: Judged<'s>,
    order: Order,
    allowed: impl Fn(Axiom) -> bool,
) -> Vec<(Axiom, Judged<'s>)> {
    let budget = Budget::new(Limits::default().with(Limit::Steps, 10_000_000));
    let banned = Axiom::theory(order).filter(|&axiom| !allowed(axiom));
    let mut rewriter = banned.fold(Rewriter::new(kernel, input, order, &budget), Rewriter::without);
    std::iter::from_fn(|| Some((rewriter.step().unwrap()?, rewriter.term().unwrap()))).collect()
}

#[test]
fn every_axiom_preserves_the_judgment_and_the_meaning() {
    let mut uses = BTreeMap::new();
    check(1200, |sample: &Sample| {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let input = sample.build(kernel);
            for order in [ByValue, ByName] {
                // Each axiom also runs alone, on the instances that the others would take from it.
                for only in Axiom::theory(order).map(Some).chain([None]) {
                    for (axiom, term) in steps(kernel, input, order, |axiom| only.is_none_or(|only| only == axiom)) {
                        assert_eq!(term.judgment(), input.judgment());
                        let same = meaning::equal(input, term, order, &Budget::default()).unwrap();
                        assert!(same, "{axiom:?} gives {}", *term.term());
                        *uses.entry(axiom).or_insert(0) += 1;
                    }
                }
            }
        });
    });
    println!("{uses:?}");
    // No function has type bot, so `<U> = U` can never apply.
    let rare = Axiom::theory(ByValue).chain(Axiom::theory(ByName)).filter(|axiom| uses.get(axiom) < Some(&10));
    assert_eq!(rare.collect::<Vec<_>>(), [Axiom::ResetValueByName], "{uses:?}");
}

#[test]
fn a_run_ends_and_leaves_no_redex() {
    check(2000, |sample: &Sample| {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            for order in [ByValue, ByName] {
                if let Some((_, last)) = steps(kernel, sample.build(kernel), order, |_| true).pop() {
                    assert!(steps(kernel, last, order, |_| true).is_empty(), "{order:?} stops at {}", *last.term());
                }
            }
        });
    });
}

fn show<'s>(kernel: Kernel<'s>, judged: Judged<'s>) -> String {
    Printer::new(kernel.store()).term(judged.term(), &[], &Budget::default()).unwrap()
}

fn same<'s>(p: Judged<'s>, q: Judged<'s>) -> bool {
    meaning::same_up_to_weakening(p.term(), q.term(), &Budget::default()).unwrap()
}

fn order_of(number: u8) -> Order {
    if number <= 9 { ByValue } else { ByName }
}

/// The statement `f, g, h, x, y |-1 text`.
fn open<'s>(kernel: Kernel<'s>, text: &str) -> Judged<'s> {
    let context = "f : bot -> bot, g : bot -> bot -> bot, h : (bot -> bot) -> bot, x : bot, y : bot";
    read(kernel, &format!("{context} |-1 {text}")).unwrap()
}

#[test]
fn each_axiom_rewrites_its_instances() {
    for (number, left, right) in [
        (1, r"(\a. g a a) x", "g x x"),
        (1, r"(\a b. a (a b)) (\c. g c y)", r"\b. (\c. g c y) ((\c. g c y) b)"),
        (1, r"(\a x. g a x) x", r"\b. g x b"),
        (2, r"\a. f a", "f"),
        (2, r"\a : bot. (\b. x) a", r"\b : bot. x"),
        (3, r"(\a. a) (f x)", "f x"),
        (3, r"(\a. f (g a (f y))) (f x)", "f (g (f x) (f y))"),
        (3, r"(\a. a (f y)) (g x)", "g x (f y)"),
        (4, "<x>", "x"),
        (5, r"<(\a. g a a) <f x>>", r"(\a. <g a a>) <f x>"),
        (6, "(shift k. <f (k x)>) : bot", "shift k. f (k x)"),
        (7, "shift k. k <f x>", "<f x>"),
        (8, "shift k. k (f x)", "f x"),
        (9, "<f (g (shift k. k (k x)) y)>", r"<(\a. <f (g a y)>) ((\a. <f (g a y)>) x)>"),
        (10, r"(\a. g a a) (f x)", "g (f x) (f x)"),
        (12, "shift j. j ((shift k. f (k g)) x y)", "shift j. <f <j (g x y)>>"),
        (13, "(shift k. <f (k x)>) : bot", "shift k. f (k x)"),
        (14, "shift k. k (f x)", "f x"),
        (15, r"<(shift k. k (\a. k f)) y>", r"<<(\a. <f y>) y>>"),
        (15, "<(shift k. h k)>", r"<h (\a. <a>)>"),
    ] {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let (_, result) = steps(kernel, open(kernel, left), order_of(number), |axiom| axiom.number() == number)[0];
            assert!(same(result, open(kernel, right)), "({number}) takes {left} to {}", show(kernel, result));
        });
    }
}

/// Where a right side is given, it is what the axiom would give without its side condition, and means something else.
#[test]
fn each_axiom_leaves_its_near_misses() {
    for (number, left, unsound) in [
        (1, r"(\a. y) (f x)", Some("y")),
        (2, r"\a. g x a", Some("g x")),
        (2, r"\a. (\b. g a b) a", None),
        (2, r"\a : bot. f x", None),
        (3, r"(\a. g a a) (f x)", Some("g (f x) (f x)")),
        (3, r"(\a. g y a) (f x)", Some("g y (f x)")),
        (3, r"(\a. <a>) (f x)", Some("<f x>")),
        (4, "<f x>", Some("f x")),
        (5, r"<(\a. a) (f x)>", Some(r"(\a. <a>) (f x)")),
        (5, "<f <x>>", None),
        (6, "(shift k. k <x>) : bot", None),
        (7, "shift k. k (f x)", None),
        (7, "shift k. k <k x>", None),
        (8, "shift k. k (k x)", None),
        (8, "(shift k. f x) : bot", Some("x")),
        (9, "<g x (shift k. y)>", Some("<y>")),
        (9, r"<h (\a. shift k. y)>", Some("<y>")),
        (12, "f (shift k. y)", Some("<y>")),
        (12, r"\j : bot -> bot. j (shift k. y)", Some(r"\j : bot -> bot. <y>")),
        (12, "(shift j. j (f (shift k. y))) : bot", Some("(shift j. <y>) : bot")),
        (14, "shift k. k (k x)", None),
        (15, "<f (shift k. y)>", Some("<y>")),
    ] {
        Store::with(|store| {
            let (kernel, order) = (Kernel::new(store), order_of(number));
            let input = open(kernel, left);
            assert!(steps(kernel, input, order, |axiom| axiom.number() == number).is_empty(), "({number}) {left}");
            if let Some(right) = unsound {
                assert!(!meaning::equal(input, open(kernel, right), order, &Budget::default()).unwrap(), "{left}");
            }
        });
    }
}

#[test]
fn a_shared_node_is_a_throw_only_under_a_shift() {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let context = "g : ((bot -> bot) -> bot) -> bot -> bot, y : bot";
        let parse = |text| read(kernel, &format!("{context}{text}")).unwrap();
        let shared = parse(", j : bot -> bot |- j (shift k. y)").term();
        let call = kernel.app(parse(" |- g").term(), kernel.lam(shared).unwrap()).unwrap();
        let input = Judged::least(kernel.app(call, kernel.shift(shared).unwrap()).unwrap());
        let (_, result) = steps(kernel, input, ByName, |axiom| axiom == Axiom::ThrowShift).pop().unwrap();
        assert!(same(result, parse(r" |- g (\j. j (shift k. y)) (shift j. <y>)")), "{}", show(kernel, result));
    });
}

fn example<'s>(kernel: Kernel<'s>, name: &str) -> Judged<'s> {
    read(kernel, &rows("vectors/paper.tsv").into_iter().find(|row| row[0] == name).unwrap()[1]).unwrap()
}

/// Each run passes through the term that Section 3.2 gives, if there is one, and that has the normal form of the example.
#[test]
fn the_papers_examples() {
    for (name, order, numbers, in_the_paper, last) in [
        ("1", ByValue, "9 4", Some(r"\x. <x>"), r"\x. x"),
        ("1", ByName, "10 15", Some(r"\x. <x>"), r"\x. <x>"),
        ("2", ByValue, "9 4 4 4", Some(r"\x. <x>"), r"\x. x"),
        // The paper's `\x. <x>` needs an axiom from right to left.
        ("2", ByName, "10 15", None, r"\x. <<<x>>>"),
        ("3", ByValue, "", Some(r"\x y. <<x y>>"), r"\x y. <<x y>>"),
        ("3", ByName, "", Some(r"\x y. <<x y>>"), r"\x y. <<x y>>"),
        ("4", ByValue, "9 1 5", Some(r"\x y. <(\a. <x a>) <x y>>"), r"\x y. (\a. <<x a>>) <x y>"),
        ("4", ByName, "", Some(r"\x y. <x (shift k. k (k y))>"), r"\x y. <x (shift k. k (k y))>"),
        ("5", ByValue, "9 1 5", None, r"\x y. <x ((\a. <<x a>>) <x y>)>"),
        ("5", ByName, "", None, r"\x y. <x <x (shift k. k (k y))>>"),
        ("6", ByValue, "9 1", Some(r"\x y. <<y x>>"), r"\x y. <<y x>>"),
        ("6", ByName, "14", Some(r"\x y. <y x>"), r"\x y. <y x>"),
        ("7", ByValue, "9 1 9 1", Some(r"\x y z. <y <z <z x>>>"), r"\x y z. <y <z <z x>>>"),
        ("7", ByName, "15", Some(r"\x y z. <y <z (shift k'. z (k' x))>>"), r"\x y z. <y <z (shift k'. z (k' x))>>"),
        ("8", ByValue, "8", None, r"\x y. <case x of inl z. z | inr z. z>"),
        ("8", ByName, "14", None, r"\x y. <case x of inl z. z | inr z. z>"),
    ] {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let input = example(kernel, name);
            let (axioms, mut terms): (Vec<_>, Vec<_>) = steps(kernel, input, order, |_| true).into_iter().unzip();
            terms.insert(0, input);
            let used: Vec<_> = axioms.iter().map(|axiom| axiom.number().to_string()).collect();
            assert_eq!(used.join(" "), numbers, "example {name}, {order:?}");

            let parse = |text| read(kernel, &format!("{text} : {}", input.judgment().formula)).unwrap();
            assert!(same(terms[axioms.len()], parse(last)), "example {name}: {}", show(kernel, terms[axioms.len()]));
            if let Some(reached) = in_the_paper.map(parse) {
                let reached = terms.into_iter().find(|&term| same(term, reached)).expect(name);
                let strategy = if order == ByValue { Strategy::Cbv } else { Strategy::Cbn };
                let normal = |term| tdpe::normalize(kernel, term, strategy, &Budget::default()).unwrap().output();
                assert!(same(normal(reached), normal(input)), "example {name}, {order:?}");
            }
        });
    }
}

/// The number of axioms applied and of budget steps spent.
fn cost(order: Order, build: impl for<'s> Fn(Kernel<'s>, Typed<'s>, Typed<'s>) -> Typed<'s>) -> (usize, u64) {
    Store::with(|store| {
        let (kernel, budget) = (Kernel::new(store), Budget::default());
        let input = Judged::least(build(kernel, open(kernel, "f").term(), open(kernel, "x").term()));
        let mut rewriter = Rewriter::new(kernel, input, order, &budget);
        let count = std::iter::from_fn(|| rewriter.step().unwrap()).count();
        rewriter.term().unwrap();
        (count, budget.steps())
    })
}

fn identity<'s>(kernel: Kernel<'s>, x: Typed<'s>) -> Typed<'s> {
    kernel.lam(kernel.hyp(kernel.store().extend(x.context(), x.formula())).unwrap()).unwrap()
}

#[test]
fn deep_terms_take_linear_work_and_no_stack() {
    const DEPTH: usize = 100_000;
    fn nest<'s>(inner: Typed<'s>, wrap: impl Fn(Typed<'s>) -> Result<Typed<'s>, tdpe_checker::Refusal>) -> Typed<'s> {
        (0..DEPTH).fold(inner, |term, _| wrap(term).unwrap())
    }
    let runs = [
        // <<...<x>...>>
        (DEPTH, cost(ByValue, |kernel, _, x| nest(x, |p| kernel.reset(p)))),
        // <f (i (f (i ...)))>, where each step is further from the root than the last
        (
            DEPTH,
            cost(ByValue, |kernel, f, x| {
                kernel.reset(nest(x, |p| kernel.app(f, kernel.app(identity(kernel, x), p)?))).unwrap()
            }),
        ),
        // <f (f ... (shift k. k (k y)))>, with a deep context to capture and a deep body to substitute in
        (
            3,
            cost(ByValue, |kernel, f, _| {
                kernel.reset(nest(open(kernel, "shift k. k (k y)").term(), |p| kernel.app(f, p))).unwrap()
            }),
        ),
        // (\y. f (f ... y)) x
        (
            1,
            cost(ByName, |kernel, f, x| {
                let y = kernel.hyp(kernel.store().extend(x.context(), x.formula())).unwrap();
                let f = kernel.wkn(f, y.context()).unwrap();
                kernel.app(kernel.lam(nest(y, |p| kernel.app(f, p))).unwrap(), x).unwrap()
            }),
        ),
    ];
    for (expected, (count, spent)) in runs {
        assert_eq!(count, expected);
        assert!(spent < 100 * DEPTH as u64, "{spent} steps");
    }
}

#[test]
fn sharing_is_kept() {
    let (count, spent) = cost(ByValue, |kernel, _, x| {
        let y = kernel.hyp(kernel.store().extend(x.context(), x.formula())).unwrap();
        let g = kernel.wkn(open(kernel, "g").term(), y.context()).unwrap();
        let tree = (0..256).fold(y, |half, _| kernel.app(kernel.app(g, half).unwrap(), half).unwrap());
        kernel.app(kernel.lam(tree).unwrap(), x).unwrap()
    });
    assert!(count == 1 && spent < 10_000, "{count} axioms in {spent} steps");
}

const STATEMENT: &str = r"f : bot -> bot |- (\old new. <(shift jump. jump old) new>) f";

#[test]
fn the_command_names_each_axiom_and_keeps_the_users_names() {
    let line = |term, axiom| format!("f : bot -> bot |-0 {term} : bot -> bot{axiom}\n");
    let lines = [
        line(r"(\old new. <(shift jump. jump old) new>) f", ""),
        line(r"\new. <(shift jump. jump f) new>", "  -- beta (10)"),
        line(r"\new. <f new>", "  -- shift-elim (14)"),
    ];
    for strategy in ["cbn", "cbn-tidy"] {
        assert_eq!(tdpe(&["rewrite", "-s", strategy, "-e", STATEMENT]).expect(0), lines.concat());
    }
    assert_eq!(tdpe(&["check", "-e", &lines.concat()]).expect(0).lines().count(), 3);
    assert_eq!(tdpe(&["rewrite", "--last", "-e", STATEMENT]).expect(0), line(r"\new. <<f new>>", ""));
    assert_eq!(tdpe(&["rewrite", "--format", "debruijn", "-e", r"\x. <<x>>"]).expect(0), "lam(hyp)\n");
}

#[test]
fn json_has_one_object_for_each_term() {
    let objects = tdpe(&["rewrite", "--format", "json", "-s", "cbn", "-e", STATEMENT]).json();
    let [object] = &objects[..] else { panic!("{objects:?}") };
    assert_eq!([&object["theory"], &object["result"], &object["type"]], ["cbn", r"\new. <f new>", "bot -> bot"]);
    assert_eq!(object["steps"][1], json!({"axiom": "shift-elim", "equation": 14, "term": r"\new. <f new>"}));

    let objects = tdpe(&["rewrite", "--format", "json", "--last", "-e", r"\x. <<x>> == \x. x"]).json();
    assert_eq!(objects.iter().map(|object| &object["count"]).collect::<Vec<_>>(), [2, 0]);
    assert_eq!(objects[0].get("steps"), None);
}

#[test]
fn axioms_are_left_out_by_name_or_number() {
    for axioms in ["reset-shift", "9", "2,9"] {
        let run = tdpe(&["rewrite", "--last", "--without", axioms, "-e", STATEMENT]);
        assert_eq!(run.expect(0), "f : bot -> bot |-0 \\new. <f new> : bot -> bot\n");
    }
    let run = tdpe(&["rewrite", "--without", "15", "-e", STATEMENT]);
    assert_eq!(run.expect_error(2, "the cbv theory has no axiom \"15\"; it has beta-value (1), eta-value (2)"), "");
}

#[test]
fn a_limit_stops_one_statement_and_prints_none_of_it() {
    let tower = r"def two = \s z. s (s z)
f : bot -> bot, x : bot |- two two two two two f x";
    for (flag, amount) in [("--max-steps", "100k"), ("--max-output", "100k"), ("--max-memory", "16M")] {
        let last = if flag == "--max-output" { "--ascii" } else { "--last" };
        let run = tdpe(&["rewrite", "-s", "cbn", last, flag, amount, "-e", tower, "-e", r"\x. x"]);
        assert_eq!(run.expect_error(3, flag), "|-0 \\x. x : a -> a\n");
    }
}
