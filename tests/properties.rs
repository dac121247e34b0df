//! Properties of generated derivations, and of the generator itself.

mod generator;

use std::collections::{BTreeMap, BTreeSet};

use generator::{Closed, Pair, Sample, cases, check};
use quickcheck::Arbitrary;
use tdpe::trace::Event;
use tdpe_checker::{Judged, Kernel, Normal, Typed};
use tdpe_core::{Annotation, Context, Rule, Shape, Step, Store, Strategy};
use tdpe_limits::Budget;
use tdpe_spec::{meaning, reference};
use tdpe_syntax::Printer;

const PAPER: [Strategy; 3] = [Strategy::Cbv, Strategy::Cbn, Strategy::CbnTidy];

/// Runs `property` on generated inputs, each in a store of its own.
fn for_all(count: usize, mut property: impl for<'s> FnMut(Kernel<'s>, Judged<'s>)) {
    check(count, |sample: &Sample| Store::with(|store| property(Kernel::new(store), sample.build(Kernel::new(store)))));
}

fn normal_form<'s>(kernel: Kernel<'s>, input: Judged<'s>, strategy: Strategy) -> Judged<'s> {
    tdpe::normalize(kernel, input, strategy, &Budget::default()).unwrap().output()
}

/// Whether two derivations unfold to one tree, with the same judgment at every node.
fn identical<'s>(p: Typed<'s>, q: Typed<'s>) -> bool {
    p.rule() == q.rule()
        && p.judgment() == q.judgment()
        && p.step().premises().zip(q.step().premises()).all(|(p, q)| identical(p, q))
}

#[test]
fn the_fast_normaliser_agrees_with_the_reference() {
    for_all(1500, |kernel, input| {
        for strategy in PAPER {
            let fast = normal_form(kernel, input, strategy).term();
            let plain = reference::normalize(kernel, input, strategy, &Budget::default()).unwrap().output().term();
            assert!(identical(fast, plain), "{strategy}: the fast one gives {} and the reference {}", *fast, *plain);
        }
    });
}

#[test]
fn every_output_is_normal_at_the_judgment_of_its_input() {
    for_all(1500, |kernel, input| {
        for strategy in PAPER {
            let output = normal_form(kernel, input, strategy);
            Normal::check(output.term()).unwrap();
            Judged::new(output.term(), input.judgment()).unwrap();
        }
    });
}

#[test]
fn a_faithful_form_means_what_its_input_means() {
    for_all(500, |kernel, input| {
        let output = normal_form(kernel, input, Strategy::CbvFaithful);
        assert!(meaning::equal(input, output, Strategy::Cbv, &Budget::default()).unwrap(), "{}", *output.term());
    });
}

#[test]
fn what_is_printed_reads_back_as_the_same_term() {
    for_all(500, |kernel, input| {
        let (printer, budget) = (Printer::new(kernel.store()), &Budget::default());
        let outputs = Strategy::ALL.iter().map(|&strategy| normal_form(kernel, input, strategy));
        for judged in outputs.chain([input]) {
            let read = |text: &str| {
                let read = tdpe_syntax::read(kernel, text).unwrap_or_else(|error| panic!("{text}: {error}"));
                assert_eq!(read.judgment(), judged.judgment(), "{text}");
                read.term()
            };
            // Names cannot say where a weakening stands.
            for printer in [printer, printer.unicode(true), printer.lets(true)] {
                let text = printer.judgment(judged, &[], budget).unwrap();
                assert!(meaning::same_up_to_weakening(read(&text), judged.term(), budget).unwrap(), "{text}");
            }
            let text = printer.debruijn_judgment(judged, budget).unwrap();
            assert_eq!(read(&text).to_string(), judged.term().to_string());
        }
    });
}

/// How often the newest hypothesis of `context` is used in `term`.
fn occurrences<'s>(term: Typed<'s>, context: Context<'s>) -> usize {
    match term.step() {
        _ if term.context().len() < context.len() => 0,
        Step::Hyp => usize::from(term.context() == context),
        step => step.premises().map(|premise| occurrences(premise, context)).sum(),
    }
}

/// What the generator is meant to give, the least percentage of inputs that must have it, and whether this one has.
fn features<'s>(kernel: Kernel<'s>, input: Judged<'s>) -> Vec<(&'static str, usize, bool)> {
    let (nodes, judgment) = (input.term().nodes(), input.judgment());
    let has = |wanted: &dyn Fn(Step<Typed<'s>>) -> bool| nodes.iter().any(|node| wanted(node.step()));
    let resumes = |times| has(&|step| matches!(step, Step::Shift(p) if occurrences(p, p.context()).min(2) == times));
    let outputs = PAPER.map(|strategy| normal_form(kernel, input, strategy).term());
    let [cbv, cbn, tidy] = outputs;
    let calls = cbv.nodes().iter().filter(|node| matches!(node.rule(), Rule::App | Rule::Case)).count();

    let mut captures = false;
    let mut observer = |event| captures |= matches!(event, Event::Capture(..));
    tdpe::trace::normalize(kernel, input, Strategy::Cbv, &Budget::default(), &mut observer).unwrap();
    vec![
        ("closed", 35, judgment.context.is_empty()),
        ("open", 35, !judgment.context.is_empty()),
        ("annotation 0", 50, judgment.annotation == Annotation::Zero),
        ("needs annotation 1", 20, input.term().annotation() == Annotation::One),
        ("an atom other than bot", 35, nodes.iter().any(|node| matches!(node.formula().shape(), Shape::Atom(_)))),
        (
            "a function passed to a variable",
            25,
            has(&|step| matches!(step, Step::App(f, p) if f.unweakened().rule() == Rule::Hyp && p.rule() == Rule::Lam)),
        ),
        ("wkn round more than a variable", 20, has(&|step| matches!(step, Step::Wkn(p) if p.rule() != Rule::Hyp))),
        ("a function redex", 50, has(&|step| matches!(step, Step::App(p, _) if p.rule() == Rule::Lam))),
        (
            "a sum redex",
            15,
            has(&|step| matches!(step, Step::Case(p, ..) if matches!(p.rule(), Rule::Inl | Rule::Inr))),
        ),
        ("a continuation never used", 20, resumes(0)),
        ("a continuation used once", 20, resumes(1)),
        ("a continuation used several times", 15, resumes(2)),
        ("a shift that runs", 50, captures),
        ("a normal form with three eliminations", 50, calls >= 3),
        (
            "a normal form unlike the input",
            90,
            !meaning::same_up_to_weakening(input.term(), cbv, &Budget::default()).unwrap(),
        ),
        ("cbv differs from cbn-tidy", 25, !identical(cbv, tidy)),
        ("cbn differs from cbn-tidy", 25, !identical(cbn, tidy)),
    ]
}

#[test]
fn the_generator_covers_the_language_with_live_code() {
    let (mut total, mut counts) = (0, BTreeMap::new());
    for_all(1000, |kernel, input| {
        total += 1;
        let mut count =
            |feature: String, least, present| counts.entry(feature).or_insert((least, 0)).1 += usize::from(present);
        for (feature, least, present) in features(kernel, input) {
            count(feature.to_string(), least, present);
        }
        let outputs = PAPER.map(|strategy| (strategy.name(), 10, normal_form(kernel, input, strategy)));
        for (place, least, judged) in outputs.into_iter().chain([("the input", 25, input)]) {
            let rules: BTreeSet<_> = judged.term().nodes().iter().map(|node| node.rule()).collect();
            for rule in Rule::ALL {
                count(format!("{rule} in {place}"), least, rules.contains(&rule));
            }
        }
    });
    counts.iter().for_each(|(feature, (_, count))| println!("{:3}% {feature}", 100 * count / total));
    counts.retain(|_, (least, count)| 100 * *count < *least * total);
    assert!(counts.is_empty(), "too rare, as (least percentage, count in {total}): {counts:?}");
}

#[test]
fn a_closed_sample_stays_closed_when_shrunk() {
    check(50, |closed: &Closed| {
        assert!(closed.shrink().chain([closed.clone()]).all(|Closed(sample)| sample.is_closed()))
    });
}

fn uses(sample: &Sample, rule: Rule) -> bool {
    Store::with(|store| sample.build(Kernel::new(store)).term().nodes().iter().any(|node| node.rule() == rule))
}

#[test]
fn a_pair_has_one_judgment_also_when_shrunk() {
    check(100, |pair: &Pair| {
        for Pair(left, right) in pair.shrink().take(20).chain([pair.clone()]) {
            Store::with(|store| {
                let kernel = Kernel::new(store);
                assert_eq!(left.build(kernel).judgment(), right.build(kernel).judgment());
            });
        }
    });
}

#[test]
fn shrinking_ends_at_a_small_well_typed_term() {
    let mut sizes = Vec::new();
    for mut sample in cases::<Sample>(200).filter(|sample| uses(sample, Rule::Shift)) {
        while let Some(smaller) = sample.shrink().find(|smaller| uses(smaller, Rule::Shift)) {
            sample = smaller;
        }
        sizes.push(Store::with(|store| sample.build(Kernel::new(store)).term().nodes().len()));
    }
    sizes.sort_unstable();
    assert!(sizes[sizes.len() / 2] <= 6, "{sizes:?}");
}
