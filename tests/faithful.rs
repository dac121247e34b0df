//! `cbv-faithful`: how its forms read, that they are canonical, and that they behave as their inputs do.

#[path = "faithful/data.rs"]
mod data;
mod generator;
#[path = "faithful/sums.rs"]
mod sums;
mod support;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use generator::{Data, Pair, Sample, check};
use tdpe_checker::{Judged, Kernel};
use tdpe_core::{Connective, Formula, Judgment, Store, Strategy};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::{Order, meaning, reference};
use tdpe_syntax::Printer;

fn form<'s>(kernel: Kernel<'s>, input: Judged<'s>, strategy: Strategy) -> Judged<'s> {
    tdpe::normalize(kernel, input, strategy, &Budget::default()).unwrap().output()
}

/// The faithful form, on which the fast normaliser and the reference must agree node for node.
fn faithful<'s>(kernel: Kernel<'s>, input: Judged<'s>) -> Judged<'s> {
    let fast = form(kernel, input, Strategy::CbvFaithful);
    let plain = reference::normalize(kernel, input, Strategy::CbvFaithful, &Budget::default()).unwrap().output();
    assert_eq!(fast.term().to_string(), plain.term().to_string(), "{}", *input.term());
    fast
}

fn printed(input: &str) -> String {
    Store::with(|store| {
        let output = faithful(Kernel::new(store), support::read(Kernel::new(store), input));
        Printer::new(store).lets(true).term(output.term(), &[], &Budget::default()).unwrap()
    })
}

#[test]
fn what_a_person_would_write_comes_back_as_itself() {
    for term in [
        r"\x. x",
        r"\f x. f x",
        r"\f g x. f (g x)",
        r"\f x y. f x y",
        r"\f g x. f x (g x)",
        r"\f g x. let r = g x in f x r",
        r"\f g x. let r = f x in g r r",
        r"\f x. let r = f x in x",
        r"\f x. inl (f x)",
        r"\f g x. f <g x>",
        r"\f g h x. case f x of inl y. g y | inr z. h z",
        r"\s. case s of inl x. inr x | inr y. inl y",
        r"\n. shift k. n k",
        r"\x. shift k. x",
        r"shift k. k (inr (\x. k (inl x)))",
    ] {
        assert_eq!(printed(term), term);
    }
}

#[test]
fn what_does_nothing_is_left_out() {
    for (input, output) in [
        (r"\x. <shift k. k x>", r"\x. x"),
        (r"\f x. shift k. k (f x)", r"\f x. f x"),
        (r"\f x. <<f x>>", r"\f x. <f x>"),
        (r"\f x. let r = f x in r", r"\f x. f x"),
        (r"\f x y. (\u. y) <f x>", r"\f x y. y"),
        (r"\s. case s of inl x. inl x | inr y. inr y", r"\s. s"),
        (r"\f s. f s : (a + (b + c) -> a) -> a + (b + c) -> a", r"\f s. f s"),
        (r"\g f. g (\x. f x)", r"\g f. g f"),
        (r"\x y. <x (shift k. k (k y))>", r"\x y. <x <x y>>"),
        (r"\f g y. <g (f (\a. shift k. y))>", r"\f g y. <g (f (\a. shift k. y))>"),
    ] {
        assert_eq!(printed(input), output);
    }
}

#[test]
fn two_terms_have_one_form_exactly_when_they_are_equal() {
    let mut verdicts = [0, 0];
    check(800, |pair: &Pair| {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let (p, q) = (pair.0.build(kernel), pair.1.build(kernel));
            let others = [q, form(kernel, p, Strategy::Cbv), form(kernel, p, Strategy::CbnTidy), faithful(kernel, p)];
            for other in others {
                let equal = meaning::equal(p, other, Order::ByValue, &budget).unwrap();
                let forms = [p, other].map(|term| faithful(kernel, term).term());
                assert_eq!(meaning::same_up_to_weakening(forms[0], forms[1], &budget).unwrap(), equal, "{forms:?}");
                verdicts[usize::from(equal)] += 1;
            }
        })
    });
    assert!(verdicts.iter().all(|&count| count > 800), "{verdicts:?}");
}

type Program = tdpe_spec::run::Program<u64>;

#[derive(Clone)]
enum Type {
    Atom,
    Sum(Rc<Type>, Rc<Type>),
    Arrow(Rc<Type>, Rc<Type>),
}

fn type_of(formula: Formula<'_>) -> Rc<Type> {
    Rc::new(match (formula.connective(), formula.operands()) {
        (_, None) => Type::Atom,
        (Connective::Sum, Some([left, right])) => Type::Sum(type_of(left), type_of(right)),
        (_, Some([from, to])) => Type::Arrow(type_of(from), type_of(to)),
    })
}

fn mix(first: u64, second: u64) -> u64 {
    let mut hasher = DefaultHasher::new();
    (first, second).hash(&mut hasher);
    hasher.finish()
}

/// Some value of the type. A function looks at its argument, and then returns, aborts or resumes twice.
fn unknown(of: &Type, seed: u64) -> Program {
    match of.clone() {
        Type::Atom => Program::atom(seed),
        Type::Sum(left, _) if seed.is_multiple_of(2) => unknown(&left, mix(seed, 0)).inl(),
        Type::Sum(_, right) => unknown(&right, mix(seed, 0)).inr(),
        Type::Arrow(from, to) => Program::function(move |argument| {
            let to = to.clone();
            observe(&from, argument, mix(seed, 1)).then(move |seen| {
                let seed = mix(seed, seen);
                let (first, second) = (unknown(&to, mix(seed, 2)), unknown(&to, mix(seed, 3)));
                match seed % 8 {
                    0 => Program::shift(move |_| Program::atom(seed)),
                    1 | 2 => Program::shift(move |k| {
                        let again = k.apply(second.clone());
                        k.apply(first.clone()).then(move |one| again.then(move |two| Program::atom(mix(one, two))))
                    }),
                    _ => first,
                }
            })
        }),
    }
}

/// Runs `program`, and takes its value apart down to a number.
fn observe(of: &Type, program: Program, seed: u64) -> Program {
    match of.clone() {
        Type::Atom => program.then(move |value| Program::atom(mix(value, seed))),
        Type::Sum(left, right) => {
            program.case(move |x| observe(&left, x, mix(seed, 4)), move |y| observe(&right, y, mix(seed, 5)))
        }
        Type::Arrow(from, to) => observe(&to, program.apply(unknown(&from, mix(seed, 6))), mix(seed, 7)),
    }
}

/// `None` if the doubling of continuations makes the run too long.
fn behaviour(term: Judged<'_>, seed: u64) -> Option<u64> {
    let (judgment, budget) = (term.judgment(), Budget::new(Limits::default().with(Limit::Steps, 200_000)));
    let mut unknowns: Vec<_> = (8..)
        .zip(judgment.context.formulas())
        .map(|(salt, formula)| unknown(&type_of(formula), mix(seed, salt)))
        .collect();
    unknowns.reverse();
    let program = Program::term(term, unknowns, &budget).unwrap();
    match observe(&type_of(judgment.formula), program, seed).run(Order::ByValue, &budget) {
        Err(tdpe_spec::Error::Limit(_)) => None,
        value => Some(value.unwrap()),
    }
}

#[test]
fn a_form_behaves_as_its_input_even_when_arguments_shift() {
    let (mut compared, mut told_from_the_papers) = (0, 0);
    check(500, |sample: &Sample| {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let input = sample.build(kernel);
            let (ours, papers) = (faithful(kernel, input), form(kernel, input, Strategy::Cbv));
            for seed in 0..4 {
                if let [Some(input), Some(ours), Some(papers)] = [input, ours, papers].map(|term| behaviour(term, seed))
                {
                    assert_eq!(ours, input);
                    compared += 1;
                    told_from_the_papers += usize::from(papers != input);
                }
            }
        })
    });
    // The same runs can tell a form that is not faithful.
    assert!(compared > 1800 && told_from_the_papers > 50, "{compared}, {told_from_the_papers}");
}

/// Enough unused sums around a sample make the machine test its own sums in place, and hoist the tests.
#[test]
fn unused_sums_change_nothing_in_a_form() {
    fn holds<'s>(kernel: Kernel<'s>, input: Judged<'s>) {
        let (store, budget) = (kernel.store(), Budget::default());
        let judgment = input.judgment();
        let padded = (0..16).fold(judgment.context, |context, _| store.extend(context, store.bool()));
        let under_sums =
            |term| Judged::new(kernel.wkn(term, padded).unwrap(), Judgment { context: padded, ..judgment });
        let [padded_input, padded_form] =
            [input, faithful(kernel, input)].map(|judged| under_sums(judged.term()).unwrap());
        let form = faithful(kernel, padded_input.answering(input.answer()).unwrap());
        assert!(meaning::same_up_to_weakening(form.term(), padded_form.term(), &budget).unwrap(), "{form:?}");
    }
    check(400, |sample: &Sample| Store::with(|store| holds(Kernel::new(store), sample.build(Kernel::new(store)))));
    check(400, |Data(sample): &Data<Sample>| {
        Store::with(|store| holds(Kernel::new(store), sample.build(Kernel::new(store))))
    });
}

#[test]
fn a_sum_costs_only_where_it_is_looked_at() {
    let chain =
        |order: &mut dyn Iterator<Item = usize>| order.map(|n| format!("if x{n} then v else ")).collect::<String>();
    let binders: String = (0..40).map(|n| format!("\\x{n} : 2. ")).collect();
    Store::with(|store| {
        let (kernel, budget) = (Kernel::new(store), Budget::new(Limits::default().with(Limit::Steps, 1_000_000)));
        let form = |body: String| {
            let input = support::read(kernel, &format!("\\f : 2 -> 2. \\u : a. \\v : a. {binders}{body}"));
            tdpe::normalize(kernel, input, Strategy::CbvFaithful, &budget).unwrap().output().term()
        };
        let same = |p, q| meaning::same_up_to_weakening(p, q, &Budget::default()).unwrap();
        let (forwards, backwards) = (form(chain(&mut (0..40)) + "u"), form(chain(&mut (0..40).rev()) + "u"));
        assert!(same(forwards, backwards) && !same(forwards, form("u".to_owned())));
        assert!(same(form(chain(&mut (0..40).rev()) + "v"), form("v".to_owned())));
        form((0..40).map(|n| format!("if f x{n} then v else ")).collect::<String>() + "u");
    });
}
