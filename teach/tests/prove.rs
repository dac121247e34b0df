//! Proof search against truth tables, Glivenko's theorem, and a plain search in Gentzen's calculus.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use quickcheck::{Arbitrary, Gen, QuickCheck};
use tdpe_checker::{Kernel, Typed};
use tdpe_core::Annotation::{self, One, Zero};
use tdpe_core::{AnyRule, AnyShape, Formula, Judgment, Rule, Store};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_teach::prove::{Outcome, prove};

const ATOMS: [&str; 4] = ["a", "b", "c", "d"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Proposition {
    Constant(bool),
    Atom(usize),
    And(Box<[Proposition; 2]>),
    Or(Box<[Proposition; 2]>),
    Implies(Box<[Proposition; 2]>),
}
use Proposition::{And, Atom, Constant, Implies, Or};

impl Proposition {
    fn grow(random: &mut Gen, size: usize, atoms: usize) -> Proposition {
        let pick = usize::arbitrary(random) % 1009;
        if size == 0 {
            return if pick % 11 < 2 { Constant(pick % 44 == 0) } else { Atom(pick % atoms) };
        }
        let left = usize::arbitrary(random) % 1009 % size;
        let sides = Box::new([left, size - 1 - left].map(|size| Proposition::grow(random, size, atoms)));
        [And, Or, Implies, Implies, Implies][pick % 5](sides)
    }

    fn holds(&self, is_true: &dyn Fn(usize) -> bool) -> bool {
        match self {
            Constant(value) => *value,
            Atom(atom) => is_true(*atom),
            And(sides) => sides.iter().all(|side| side.holds(is_true)),
            Or(sides) => sides.iter().any(|side| side.holds(is_true)),
            Implies(sides) => !sides[0].holds(is_true) || sides[1].holds(is_true),
        }
    }

    fn formula<'s>(&self, store: &'s Store<'s>) -> Formula<'s> {
        match self {
            Constant(value) => [store.bot(), store.unit()][usize::from(*value)],
            Atom(atom) => store.atom(ATOMS[*atom]),
            And(sides) => store.product(sides[0].formula(store), sides[1].formula(store)),
            Or(sides) => store.sum(sides[0].formula(store), sides[1].formula(store)),
            Implies(sides) => store.arrow(sides[0].formula(store), sides[1].formula(store)),
        }
    }
}

#[derive(Clone, Debug)]
struct Sequent(Vec<Proposition>, Proposition);

impl Arbitrary for Sequent {
    fn arbitrary(random: &mut Gen) -> Self {
        let [count, atoms, size] = [3, 4, random.size()].map(|bound| usize::arbitrary(random) % 1009 % bound);
        let mut grow = |size| Proposition::grow(random, size, atoms + 1);
        Sequent((0..count).map(|_| grow(size / 2)).collect(), grow(size))
    }
}

impl Sequent {
    fn prove<'s>(&self, store: &'s Store<'s>, annotation: Annotation) -> Outcome<'s> {
        let context = self.0.iter().fold(store.empty(), |older, fact| store.extend(older, fact.formula(store)));
        let goal = Judgment { context, annotation, formula: self.1.formula(store) };
        let outcome = prove(Kernel::new(store), goal, &Budget::default()).unwrap();
        assert!(!matches!(outcome, Outcome::Proved(proof) if proof.judgment() != goal));
        outcome
    }

    fn holds(&self, is_true: &dyn Fn(usize) -> bool) -> bool {
        !self.0.iter().all(|fact| fact.holds(is_true)) || self.1.holds(is_true)
    }
}

type State<'p> = (BTreeSet<&'p Proposition>, &'p Proposition);

/// Gentzen's LJ, which keeps every hypothesis and ends by never meeting a sequent twice on one path.
fn gentzen<'p>(state: State<'p>, path: &mut Vec<State<'p>>) -> bool {
    let (facts, goal) = state.clone();
    if facts.contains(goal) || facts.contains(&Constant(false)) || *goal == Constant(true) || path.contains(&state) {
        return !path.contains(&state);
    }
    path.push(state);
    let mut with = |new: &'p [Proposition], goal| gentzen((facts.iter().copied().chain(new).collect(), goal), path);
    let opened = facts.iter().find_map(|fact| match fact {
        And(sides) if !sides.iter().all(|side| facts.contains(side)) => Some(with(&sides[..], goal)),
        Or(sides) if !sides.iter().any(|side| facts.contains(side)) => {
            Some(sides.chunks(1).all(|side| with(side, goal)))
        }
        _ => None,
    });
    let found = opened.unwrap_or_else(|| match goal {
        And(sides) => sides.iter().all(|side| with(&[], side)),
        Implies(sides) => with(&sides[..1], &sides[1]),
        Or(sides) if sides.iter().any(|side| with(&[], side)) => true,
        _ => facts.iter().any(|fact| {
            matches!(fact, Implies(sides) if !facts.contains(&sides[1]) && with(&[], &sides[0]) && with(&sides[1..], goal))
        }),
    });
    path.pop();
    found
}

fn check(size: usize, tests: u64, property: fn(Sequent)) {
    QuickCheck::new().rng(Gen::from_size_and_seed(size, 12)).tests(tests).max_tests(tests).quickcheck(property);
}

fn shifts(term: Typed<'_>) -> bool {
    term.nodes().iter().any(|node| node.any_rule() == Rule::Shift)
}

#[test]
fn annotation_one_agrees_with_truth_tables_and_glivenko() {
    check(24, 800, |sequent| {
        let is_valid = (0..1 << ATOMS.len()).all(|row| sequent.holds(&|atom| row >> atom & 1 == 1));
        let not = |proposition| Implies(Box::new([proposition, Constant(false)]));
        let doubled = Sequent(sequent.0.clone(), not(not(sequent.1.clone())));
        Store::with(|store| {
            assert_eq!(matches!(doubled.prove(store, Zero), Outcome::Proved(_)), is_valid);
            match (sequent.prove(store, Zero), sequent.prove(store, One)) {
                (Outcome::Proved(_), Outcome::Proved(proof)) => assert!(is_valid && !shifts(proof.term())),
                (Outcome::OnlyClassical, Outcome::Proved(proof)) => assert!(is_valid && shifts(proof.term())),
                (Outcome::Falsified(values), Outcome::Falsified(_)) => {
                    assert!(!sequent.holds(&|atom| values.contains(&(ATOMS[atom], true))));
                }
                outcomes => panic!("{outcomes:?}"),
            }
        });
    });
}

#[test]
fn annotation_zero_agrees_with_gentzen() {
    static ONLY_CLASSICAL: AtomicUsize = AtomicUsize::new(0);
    check(10, 6000, |sequent| {
        Store::with(|store| match sequent.prove(store, Zero) {
            Outcome::Proved(proof) => {
                let is_introduction = |node: Typed<'_>| {
                    [Rule::Lam.into(), Rule::Inl.into(), Rule::Inr.into(), AnyRule::Pair].contains(&node.any_rule())
                };
                let eliminations = [Rule::App.into(), Rule::Case.into(), AnyRule::Fst, AnyRule::Snd];
                for node in proof.term().nodes().into_iter().filter(|node| eliminations.contains(&node.any_rule())) {
                    assert!(!is_introduction(node.premises().next().unwrap()), "{}", *proof.term());
                }
            }
            Outcome::OnlyClassical => {
                ONLY_CLASSICAL.fetch_add(1, Relaxed);
                assert!(!gentzen((sequent.0.iter().collect(), &sequent.1), &mut Vec::new()));
            }
            _ => {}
        });
    });
    assert!(ONLY_CLASSICAL.load(Relaxed) > 100, "{ONLY_CLASSICAL:?}");
}

/// The steps and the nodes that it takes to prove the last atom from the first, along `links`.
fn chain(length: usize, link: impl for<'s> Fn(&'s Store<'s>, [Formula<'s>; 2]) -> Formula<'s>) -> (u64, usize) {
    Store::with(|store| {
        let atom = |number: usize| store.atom(&format!("a{number}"));
        let links = (0..length).rev().map(|number| link(store, [atom(number), atom(number + 1)]));
        let context = links.chain([atom(0)]).fold(store.empty(), |older, fact| store.extend(older, fact));
        let (goal, budget) = (Judgment { context, annotation: Zero, formula: atom(length) }, Budget::default());
        let Ok(Outcome::Proved(proof)) = prove(Kernel::new(store), goal, &budget) else { panic!("not proved") };
        (budget.steps(), proof.term().nodes().len())
    })
}

#[test]
fn a_long_chain_takes_linear_work_and_a_term_used_twice_is_named() {
    let steps = |length| chain(length, |store, [from, to]| store.arrow(from, to)).0;
    assert!(steps(30_000) < 11 * steps(3000));
    assert!(chain(200, |store, [from, to]| store.arrow(from, store.arrow(from, to))).1 < 200 * 30);
}

#[test]
fn cuts_that_a_clash_does_not_need_are_not_tried_twice() {
    Store::with(|store| {
        let atom = |name: &str, number: usize| store.atom(&format!("{name}{number}"));
        let sums = (0..200).map(|number| store.sum(atom("x", number), atom("y", number)));
        let (p, q, not) = (store.atom("p"), store.atom("q"), |formula| store.arrow(formula, store.bot()));
        let core = [store.sum(p, q), store.sum(not(p), q), store.sum(p, not(q)), store.sum(not(p), not(q))];
        let context = sums
            .clone()
            .take(100)
            .chain(core)
            .chain(sums.skip(100))
            .fold(store.empty(), |older, fact| store.extend(older, fact));
        let goal = Judgment { context, annotation: Zero, formula: store.bot() };
        let budget = Budget::new(Limits::default().with(Limit::Steps, 50_000_000));
        let Ok(Outcome::Proved(proof)) = prove(Kernel::new(store), goal, &budget) else { panic!("not proved") };
        assert!(proof.term().nodes().iter().all(|node| node.formula().any_shape() != AnyShape::Atom("x0")));
    });
}
