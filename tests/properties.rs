//! Properties of generated derivations, and of the generator itself.

mod generator;

use std::collections::{BTreeMap, BTreeSet};

use generator::{Closed, Data, Pair, Sample, cases, check};
use quickcheck::Arbitrary;
use tdpe::trace::Event;
use tdpe_checker::{Judged, Kernel, Normal, Typed};
use tdpe_core::{Annotation, Answer, AnyRule, AnyStep, Connective, Context, DataStep, Rule, Step, Store, Strategy};
use tdpe_limits::Budget;
use tdpe_spec::rewrite::Rewriter;
use tdpe_spec::{meaning, reference};
use tdpe_syntax::{Document, Printer, Source};

const PAPER: [Strategy; 3] = [Strategy::Cbv, Strategy::Cbn, Strategy::CbnTidy];

/// Runs `property` on inputs in the paper's calculus, each in a store of its own.
fn for_paper(count: usize, mut property: impl for<'s> FnMut(Kernel<'s>, Judged<'s>)) {
    check(count, |sample: &Sample| Store::with(|store| property(Kernel::new(store), sample.build(Kernel::new(store)))));
}

/// The same in the whole language.
fn for_data(count: usize, mut property: impl for<'s> FnMut(Kernel<'s>, Judged<'s>)) {
    check(count, |Data(sample): &Data<Sample>| {
        Store::with(|store| property(Kernel::new(store), sample.build(Kernel::new(store))));
    });
}

fn for_all(count: usize, mut property: impl for<'s> FnMut(Kernel<'s>, Judged<'s>)) {
    for_paper(count, &mut property);
    for_data(count, property);
}

fn normal_form<'s>(kernel: Kernel<'s>, input: Judged<'s>, strategy: Strategy) -> Judged<'s> {
    tdpe::normalize(kernel, input, strategy, &Budget::default()).unwrap().output()
}

/// Whether two derivations unfold to one tree, with the same judgment at every node.
fn identical<'s>(p: Typed<'s>, q: Typed<'s>) -> bool {
    (p.any_rule(), p.numeral(), p.judgment()) == (q.any_rule(), q.numeral(), q.judgment())
        && p.premises().zip(q.premises()).all(|(p, q)| identical(p, q))
}

#[test]
fn the_fast_normaliser_agrees_with_the_reference() {
    for_all(1000, |kernel, input| {
        for &strategy in Strategy::ALL {
            let fast = normal_form(kernel, input, strategy).term();
            let plain = reference::normalize(kernel, input, strategy, &Budget::default()).unwrap().output().term();
            assert!(identical(fast, plain), "{strategy}: the fast one gives {} and the reference {}", *fast, *plain);
        }
    });
}

#[test]
fn every_output_is_normal_at_the_judgment_of_its_input() {
    for_all(1000, |kernel, input| {
        for strategy in PAPER {
            let output = normal_form(kernel, input, strategy);
            Normal::check(output.term()).unwrap();
            input.alike(output.term()).unwrap();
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
fn rewriting_goes_inside_data_and_keeps_the_meaning() {
    let mut steps = 0;
    for_data(150, |kernel, input| {
        for strategy in [Strategy::Cbv, Strategy::Cbn] {
            let budget = &Budget::default();
            let mut rewriter = Rewriter::new(kernel, input, strategy, budget);
            steps += (0..20).take_while(|_| rewriter.step().unwrap().is_some()).count();
            let output = rewriter.term().unwrap();
            assert!(meaning::equal(input, output, strategy, budget).unwrap(), "{strategy}: {}", *output.term());
        }
    });
    assert!(steps > 300, "only {steps} axioms applied");
}

#[test]
fn what_is_printed_reads_back_as_the_same_term() {
    for_all(500, |kernel, input| {
        let (printer, budget) = (Printer::new(kernel.store()), &Budget::default());
        let outputs = Strategy::ALL.iter().map(|&strategy| normal_form(kernel, input, strategy));
        for judged in outputs.chain([input]) {
            let read = |text: &str| {
                let document = Document::parse(Source::new("", text), tdpe_driver::options(), budget).unwrap();
                let read = document.elaborate(0, kernel, budget).unwrap_or_else(|error| panic!("{text}: {error}"));
                let read = read.body().first();
                // Where `nat` is the only new thing, it is the atom that it always was.
                assert_eq!(read.judgment().to_string(), judged.judgment().to_string(), "{text}");
                assert!(read.is_paper() || read.judgment() == judged.judgment(), "{text}");
                read
            };
            // Names cannot say where a weakening stands.
            for printer in [printer, printer.unicode(true), printer.lets(true)] {
                let text = printer.judgment(judged, &[], budget).unwrap();
                let read = read(&text);
                match read.judgment() == judged.judgment() {
                    true => {
                        assert!(meaning::same_up_to_weakening(read.term(), judged.term(), budget).unwrap(), "{text}")
                    }
                    false => assert_eq!(printer.judgment(read, &[], budget).unwrap(), text),
                }
            }
            let text = printer.debruijn_judgment(judged, budget).unwrap();
            assert_eq!(read(&text).term().to_string(), judged.term().to_string());
        }
    });
}

/// How often the newest hypothesis of `context` is used in `term`.
fn occurrences<'s>(term: Typed<'s>, context: Context<'s>) -> usize {
    match term.any_rule() {
        _ if term.context().len() < context.len() => 0,
        AnyRule::Paper(Rule::Hyp) => usize::from(term.context() == context),
        _ => term.premises().map(|premise| occurrences(premise, context)).sum(),
    }
}

/// What the generator is meant to give, the least percentage of inputs that must have it, and whether this one has.
fn features<'s>(kernel: Kernel<'s>, input: Judged<'s>) -> Vec<(&'static str, usize, bool)> {
    let (nodes, judgment) = (input.term().nodes(), input.judgment());
    let has = |wanted: &dyn Fn(Step<Typed<'s>>) -> bool| {
        nodes.iter().any(|node| matches!(node.any_step(), AnyStep::Paper(step) if wanted(step)))
    };
    let resumes = |times| has(&|step| matches!(step, Step::Shift(p) if occurrences(p, p.context()).min(2) == times));
    let outputs = PAPER.map(|strategy| normal_form(kernel, input, strategy).term());
    let [cbv, cbn, tidy] = outputs;
    let calls =
        cbv.nodes().iter().filter(|node| matches!(node.any_rule().paper(), Some(Rule::App | Rule::Case))).count();

    let mut captures = false;
    let mut observer = |event| captures |= matches!(event, Event::Capture(..));
    tdpe::trace::normalize(kernel, input, Strategy::Cbv, &Budget::default(), &mut observer).unwrap();
    vec![
        ("closed", 35, judgment.context.is_empty()),
        ("open", 35, !judgment.context.is_empty()),
        ("annotation 0", 50, judgment.annotation == Annotation::Zero),
        ("needs annotation 1", 20, input.term().annotation() == Annotation::One),
        ("an atom other than bot", 35, nodes.iter().any(|node| node.formula().connective() == Connective::Atom)),
        (
            "a function passed to a variable",
            25,
            has(
                &|step| matches!(step, Step::App(f, p) if f.unweakened().any_rule() == Rule::Hyp && p.any_rule() == Rule::Lam),
            ),
        ),
        ("wkn round more than a variable", 20, has(&|step| matches!(step, Step::Wkn(p) if p.any_rule() != Rule::Hyp))),
        ("a function redex", 50, has(&|step| matches!(step, Step::App(p, _) if p.any_rule() == Rule::Lam))),
        (
            "a sum redex",
            15,
            has(
                &|step| matches!(step, Step::Case(p, ..) if matches!(p.any_rule().paper(), Some(Rule::Inl | Rule::Inr))),
            ),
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

/// The same for the whole language.
fn data_features<'s>(kernel: Kernel<'s>, input: Judged<'s>) -> Vec<(&'static str, usize, bool)> {
    let nodes = input.term().nodes();
    let has = |wanted: &dyn Fn(DataStep<Typed<'s>>) -> bool| {
        nodes.iter().any(|node| matches!(node.any_step(), AnyStep::Data(step) if wanted(step)))
    };
    let [cbv, faithful] = [Strategy::Cbv, Strategy::CbvFaithful].map(|strategy| normal_form(kernel, input, strategy));
    vec![
        ("control at bot", 30, input.term().answer() == Some(Answer::Bot)),
        ("control at nat", 15, input.term().answer() == Some(Answer::Nat)),
        ("no numbers", 20, !nodes.iter().any(|node| node.formula().has_numbers())),
        (
            "a product redex",
            10,
            has(&|step| matches!(step, DataStep::Fst(p) | DataStep::Snd(p) if p.any_rule() == AnyRule::Pair)),
        ),
        ("natrec on a numeral", 5, has(&|step| matches!(step, DataStep::Natrec(n, ..) if n.numeral() > Some(1)))),
        ("natrec on a sum", 5, has(&|step| matches!(step, DataStep::Natrec(n, ..) if n.any_rule() == AnyRule::Add))),
        (
            "a step that shifts",
            3,
            has(&|step| matches!(step, DataStep::Natrec(.., s) if s.annotation() == Annotation::One)),
        ),
        ("cbv changes the meaning", 10, !meaning::equal(cbv, faithful, Strategy::Cbv, &Budget::default()).unwrap()),
    ]
}

/// For each feature, its least percentage and how many inputs have it.
#[derive(Default)]
struct Coverage(BTreeMap<String, (usize, usize)>);

impl Coverage {
    fn note(&mut self, features: impl IntoIterator<Item = (impl Into<String>, usize, bool)>) {
        for (feature, least, present) in features {
            self.0.entry(feature.into()).or_insert((least, 0)).1 += usize::from(present);
        }
    }

    /// `least` is for the input, and then for each normal form.
    fn note_rules<'s>(&mut self, kernel: Kernel<'s>, input: Judged<'s>, rules: &[AnyRule], least: [usize; 2]) {
        let outputs = PAPER.map(|strategy| (strategy.name(), least[1], normal_form(kernel, input, strategy)));
        for (place, least, judged) in outputs.into_iter().chain([("the input", least[0], input)]) {
            let used: BTreeSet<_> = judged.term().nodes().iter().map(|node| node.any_rule()).collect();
            self.note(rules.iter().map(|rule| (format!("{rule} in {place}"), least, used.contains(rule))));
        }
    }

    fn assert_reached(mut self, total: usize) {
        self.0.iter().for_each(|(feature, (_, count))| println!("{:3}% {feature}", 100 * count / total));
        self.0.retain(|_, (least, count)| 100 * *count < *least * total);
        assert!(self.0.is_empty(), "too rare, as (least percentage, count in {total}): {:?}", self.0);
    }
}

#[test]
fn the_generator_covers_the_papers_calculus_with_live_code() {
    let (mut total, mut coverage) = (0, Coverage::default());
    for_paper(1000, |kernel, input| {
        total += 1;
        coverage.note(features(kernel, input));
        coverage.note_rules(kernel, input, &Rule::ALL.map(AnyRule::from), [25, 10]);
    });
    coverage.assert_reached(total);
}

#[test]
fn the_generator_covers_data_with_live_code() {
    let (mut total, mut coverage) = (0, Coverage::default());
    for_data(1000, |kernel, input| {
        total += 1;
        coverage.note(data_features(kernel, input));
        coverage.note_rules(kernel, input, AnyRule::ALL, [5, 1]);
    });
    coverage.assert_reached(total);
}

#[test]
fn a_closed_sample_stays_closed_when_shrunk() {
    check(50, |closed: &Closed| {
        assert!(closed.shrink().chain([closed.clone()]).all(|Closed(sample)| sample.is_closed()))
    });
}

fn uses(sample: &Sample, rule: Rule) -> bool {
    Store::with(|store| sample.build(Kernel::new(store)).term().nodes().iter().any(|node| node.any_rule() == rule))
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
