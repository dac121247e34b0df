//! The reference normaliser, the Disjunction Property, and running terms.

#[path = "reference/data.rs"]
mod data;
mod generator;
mod support;

use generator::{Closed, Sample, check};
use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::{Store, Strategy};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::run::Program;
use tdpe_spec::{Disjunct, Error, Order, disjunct, reference};
use tdpe_syntax::read;

const PAPER: [Strategy; 3] = [Strategy::Cbv, Strategy::Cbn, Strategy::CbnTidy];

fn normal_form(text: &str, strategy: Strategy) -> String {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let input = read(kernel, text).unwrap();
        reference::normalize(kernel, input, strategy, &Budget::default()).unwrap().output().term().to_string()
    })
}

#[test]
fn every_vector_matches_node_for_node() {
    for (file, judgment, count) in [("paper", 1, 13), ("pitfalls", 1, 9), ("closed", 0, 1000)] {
        let rows = support::rows(&format!("vectors/{file}.tsv"));
        assert_eq!(rows.len(), count);
        for row in rows {
            assert_eq!(normal_form(&row[judgment], Strategy::Cbv), row[judgment + 1], "{}", row[judgment]);
            assert_eq!(normal_form(&row[judgment], Strategy::Cbn), row[judgment + 2], "{}", row[judgment]);
        }
    }
    let rows = support::rows("vectors/open.tsv");
    assert_eq!(rows.len(), 300);
    for row in rows {
        assert_eq!(normal_form(&row[0], Strategy::Cbn), row[1], "{}", row[0]);
    }
}

#[test]
fn tidy_has_no_doubled_resets() {
    assert_eq!(normal_form(r"\x. <(\y. y) (shift k. x)> : bot -> bot", Strategy::CbnTidy), "lam(reset(hyp))");
    assert_eq!(
        normal_form(r"\x y. <<x y>> : (bot -> bot) -> bot -> bot", Strategy::CbnTidy),
        "lam(lam(reset(app(wkn(hyp),hyp))))"
    );
}

#[test]
fn the_fast_normaliser_agrees() {
    check(600, |sample: &Sample| {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let input = sample.build(kernel);
            for strategy in PAPER {
                let plain = reference::normalize(kernel, input, strategy, &budget).unwrap();
                let fast = tdpe::normalize(kernel, input, strategy, &budget).unwrap();
                assert_eq!(plain.output().term().to_string(), fast.output().term().to_string(), "{strategy}");
            }
        });
    });
}

const DEPTH: usize = 100_000;

/// Terms of each deep shape, with the number of nodes in the normal form by value.
fn deep_terms(kernel: Kernel<'_>) -> [(Typed<'_>, usize); 4] {
    let store = kernel.store();
    let outer = store.extend(store.empty(), store.arrow(store.bot(), store.bot()));
    let context = store.extend(outer, store.bot());
    let (f, x) = (kernel.wkn(kernel.hyp(outer).unwrap(), context).unwrap(), kernel.hyp(context).unwrap());
    let innermost = (0..DEPTH).fold(context, |context, _| store.extend(context, store.bot()));
    [
        ((0..DEPTH).fold(x, |p, _| kernel.app(f, p).unwrap()), DEPTH + 3),
        ((0..DEPTH).fold(x, |p, _| kernel.reset(p).unwrap()), 2),
        ((0..DEPTH).fold(kernel.wkn(x, innermost).unwrap(), |p, _| kernel.lam(p).unwrap()), DEPTH + 2),
        ((0..DEPTH).fold(x, |p, _| kernel.inl(p, store.bot()).unwrap()), DEPTH + 1),
    ]
}

#[test]
fn deep_terms_take_linear_steps_on_a_small_stack() {
    let job = || {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            for (term, nodes) in deep_terms(kernel) {
                for strategy in [Strategy::Cbv, Strategy::Cbn] {
                    let budget = Budget::new(Limits::default().with(Limit::Steps, 40 * DEPTH as u64));
                    let output = reference::normalize(kernel, Judged::least(term), strategy, &budget).unwrap().output();
                    assert!(strategy != Strategy::Cbv || output.term().nodes().len() == nodes);

                    // Stopping midway drops whatever was waiting.
                    let half = Budget::new(Limits::default().with(Limit::Steps, budget.steps() / 2));
                    let error = reference::normalize(kernel, Judged::least(term), strategy, &half).unwrap_err();
                    assert_eq!(error.status(), 3);
                }
            }
        });
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
}

#[test]
fn sharing_is_kept() {
    let by_value = format!(r"\node t. {} t : (bot -> bot -> bot) -> bot -> bot", "let t = node t t in ".repeat(200));
    let by_name =
        format!(r"|-1 \node t. {} t : (bot -> bot -> bot) -> bot -> bot", "let t = <node t t> in ".repeat(200));
    for (text, strategy) in [(by_value, Strategy::Cbv), (by_name, Strategy::Cbn)] {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::new(Limits::default().with(Limit::Steps, 100_000)));
            let output =
                reference::normalize(kernel, read(kernel, &text).unwrap(), strategy, &budget).unwrap().output();
            assert_eq!(output.term().printed_length(), u64::MAX);
        });
    }
}

fn side(text: &str, strategy: Strategy) -> Result<String, Error> {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let found = disjunct(kernel, read(kernel, text).unwrap(), strategy, &Budget::default())?;
        let name = if matches!(found, Disjunct::Left(_)) { "left" } else { "right" };
        Ok(format!("{name} {} {}", *found.derivation().term(), found.derivation().judgment()))
    })
}

#[test]
fn a_closed_sum_at_zero_has_a_side() {
    let swap = r"(\s. case s of inl x. inr x | inr y. inl y)";
    for strategy in PAPER {
        let found = side(&format!(r"{swap} (inl \x. x) : b + (a -> a)"), strategy);
        assert_eq!(found.unwrap(), "right lam(hyp) |-0 a -> a");
        let found = side(&format!(r"{swap} (inr \x. x) : (a -> a) + b"), strategy);
        assert_eq!(found.unwrap(), "left lam(hyp) |-0 a -> a");
    }
    assert_eq!(side(r"\x. x", Strategy::Cbv), Err(Error::NotASum));
    assert_eq!(side("s : a + b |- s", Strategy::Cbv), Err(Error::NotClosed));
    assert_eq!(side(r"shift k. k (inr \x. k (inl x)) : a + (a -> bot)", Strategy::Cbv), Err(Error::NotAtZero));
}

#[test]
fn every_generated_closed_term_is_a_disjunct_of_its_injection() {
    let mut found = 0;
    check(200, |Closed(sample): &Closed| {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let term = sample.build(kernel).term();
            let input = Judged::least(kernel.inr(store.bot(), term).unwrap());
            match disjunct(kernel, input, Strategy::Cbv, &Budget::default()) {
                Ok(Disjunct::Right(side)) if side.judgment() == term.judgment() => found += 1,
                other => assert_eq!(other.unwrap_err(), Error::NotAtZero),
            }
        });
    });
    assert!(found > 50, "{found}");
}

fn program(text: &str, unknowns: Vec<Program<String>>) -> Result<Program<String>, Error> {
    Store::with(|store| Program::term(read(Kernel::new(store), text).unwrap(), unknowns, &Budget::default()))
}

fn word(text: &str) -> Program<String> {
    Program::atom(text.to_owned())
}

/// An unknown of type `bot -> bot` that records its call.
fn constructor(name: &'static str) -> Program<String> {
    Program::function(move |x| x.then(move |x| Program::atom(format!("{name}({x})"))))
}

#[test]
fn an_argument_that_shifts_tells_example_4_from_its_normal_form() {
    let x = Program::function(|z| Program::shift(move |_| constructor("c").apply(z.clone())));
    let run = |text| {
        let applied = program(text, vec![]).unwrap().apply(x.clone()).apply(word("y"));
        applied.run(Order::ByValue, &Budget::default()).unwrap()
    };
    assert_eq!(run(r"\x y. <x (shift k. k (k y))> : (bot -> bot) -> bot -> bot"), "c(c(y))");
    assert_eq!(run(r"\x y. <x (x y)> : (bot -> bot) -> bot -> bot"), "c(y)");
}

#[test]
fn the_order_decides_whether_an_unused_argument_runs() {
    let term = program(r"x : bot, y : bot |- <(\z : bot. x) (shift k. y)>", vec![word("x"), word("y")]).unwrap();
    assert_eq!(term.run(Order::ByValue, &Budget::default()).unwrap(), "y");
    assert_eq!(term.run(Order::ByName, &Budget::default()).unwrap(), "x");

    let unused = Program::shift(|_| word("escaped")).inl().case(|_| word("stayed"), |_| word("right"));
    let delimited = constructor("f").apply(unused.reset());
    assert_eq!(delimited.run(Order::ByValue, &Budget::default()).unwrap(), "f(escaped)");
    assert_eq!(delimited.run(Order::ByName, &Budget::default()).unwrap(), "f(stayed)");
}

#[test]
fn sums_pass_both_ways() {
    let swap = program(r"\s. case s of inl x. inr x | inr y. inl y : a + b -> b + a", vec![]).unwrap();
    for order in [Order::ByValue, Order::ByName] {
        for (argument, expected) in [(word("v").inl(), "right(v)"), (word("v").inr(), "left(v)")] {
            let seen = swap.apply(argument).case(|x| constructor("left").apply(x), |x| constructor("right").apply(x));
            assert_eq!(seen.run(order, &Budget::default()).unwrap(), expected);
        }
    }
}

#[test]
fn a_misfit_is_an_error() {
    let run = |program: Program<String>| program.run(Order::ByValue, &Budget::default()).unwrap_err();
    assert_eq!(run(word("x").apply(word("y"))), Error::IllTyped("a function"));
    assert_eq!(run(word("x").case(|x| x, |y| y)), Error::IllTyped("an injection"));
    assert_eq!(run(constructor("f")), Error::IllTyped("an atom"));
    assert_eq!(program("x : bot |- x", vec![]).err(), Some(Error::WrongUnknowns { needed: 1, got: 0 }));
}

#[test]
fn a_deep_program_runs_and_drops() {
    let successor = Program::function(|n| n.then(|n: usize| Program::atom(n + 1)));
    let deep = (0..DEPTH).fold(Program::atom(0), |n, _| successor.apply(n).inl().case(|n| n, |n| n).reset());
    for order in [Order::ByValue, Order::ByName] {
        assert_eq!(deep.run(order, &Budget::default()), Ok(DEPTH));
    }
}
