//! Interning, contexts, steps and names.
#![expect(clippy::disallowed_methods, reason = "only the paper's calculus is tested here")]

use std::collections::HashSet;

use tdpe_core::{Annotation, Judgment, Rule, Shape, Step, Store, Strategy};

#[test]
fn formulas_are_equal_exactly_when_their_structure_is() {
    Store::with(|store| {
        let make = || {
            let (a, b) = (store.atom("a"), store.atom("b"));
            [
                store.bot(),
                a,
                b,
                store.atom("Bot"),
                store.sum(a, b),
                store.sum(b, a),
                store.arrow(a, b),
                store.arrow(b, a),
            ]
        };
        let formulas = make();
        assert_eq!(formulas, make());
        assert_eq!(HashSet::from(formulas).len(), formulas.len());
        assert_eq!(store.atom("bot").shape(), Shape::Bot);
        assert_eq!(formulas[6].shape(), Shape::Arrow(formulas[1], formulas[2]));
    });
}

#[test]
fn contexts_are_interned_whichever_extension_came_last() {
    Store::with(|store| {
        let (a, b, empty) = (store.atom("a"), store.atom("b"), store.empty());
        let [first, other, again, cached] = [a, b, a, a].map(|formula| store.extend(empty, formula));
        assert_eq!([again, cached], [first; 2]);
        assert_ne!(first, other);
        assert_ne!(store.extend(first, b), store.extend(other, a));
        assert_eq!((empty.split(), other.split()), (None, Some((b, empty))));
        assert_eq!((empty.is_empty(), first.is_empty()), (true, false));
        assert_eq!(store.extend(first, b).formulas().collect::<Vec<_>>(), [b, a]);
    });
}

#[test]
fn oldest_finds_every_prefix() {
    Store::with(|store| {
        let mut prefixes = vec![store.empty()];
        for length in 1..=1_000_000 {
            prefixes.push(store.extend(prefixes[length - 1], store.bot()));
        }
        for (length, context) in prefixes[..130].iter().enumerate() {
            assert_eq!(context.len(), length);
            for wanted in 0..length + 3 {
                assert_eq!(context.oldest(wanted), prefixes[wanted.min(length)]);
            }
        }
        // A linear search would take half a million million steps.
        assert!(prefixes.iter().all(|&prefix| prefixes[1_000_000].oldest(prefix.len()) == prefix));
    });
}

#[test]
fn a_node_gives_back_what_it_was_made_from() {
    Store::with(|store| {
        let context = store.extend(store.empty(), store.bot());
        let judgment = Judgment { context, annotation: Annotation::One, formula: store.atom("a") };
        let [p, q, r] = [(); 3].map(|()| store.derivation(Step::Hyp, judgment));
        assert_ne!(p, q);
        use Step::*;
        let steps = [Hyp, Wkn(p), Inl(p), Inr(p), Case(p, q, r), Lam(p), App(p, q), Reset(p), Shift(p)];
        for (position, (step, count)) in steps.into_iter().zip([0, 1, 1, 1, 3, 1, 2, 1, 1]).enumerate() {
            let node = store.derivation(step, judgment);
            assert_eq!((node.step(), node.judgment(), node.index()), (step, judgment, 3 + position));
            assert_eq!([node.rule(), step.rule(), step.map(drop).rule()], [Rule::ALL[position]; 3]);
            assert_eq!(step.premises().collect::<Vec<_>>(), [p, q, r][..count]);
            assert_eq!(node.nodes(), [&[p, q, r][..count], &[node]].concat());

            let mut visited = Vec::new();
            step.map(|premise| visited.push(premise));
            assert_eq!(step.map(|premise| premise), step);
            assert_eq!(visited, [p, q, r][..count]);
        }
    });
}

#[test]
fn each_variable_of_a_binder_has_its_own_name() {
    Store::with(|store| {
        let judgment = Judgment { context: store.empty(), annotation: Annotation::Zero, formula: store.bot() };
        let [named, other] = [(); 2].map(|()| store.derivation(Step::Hyp, judgment));
        store.name_variable(named, 1, store.text("y"));
        let names = [(named, 0), (named, 1), (other, 1)].map(|(binder, number)| store.variable_name(binder, number));
        assert_eq!(names, [None, Some("y"), None]);
    });
}

#[test]
fn rules_and_strategies_are_found_by_name() {
    assert_eq!(Rule::ALL.map(|rule| rule.to_string()).join(" "), "hyp wkn inl inr case lam app reset shift");
    assert_eq!(Rule::ALL.map(|rule| Rule::named(rule.name())), Rule::ALL.map(Some));
    assert_eq!(Rule::named("Hyp"), None);

    for (name, by_value) in [("cbv", true), ("cbn", false), ("cbn-tidy", false), ("cbv-faithful", true)] {
        let strategy = Strategy::named(name).unwrap();
        assert_eq!((strategy.to_string().as_str(), strategy.is_by_value()), (name, by_value));
    }
    assert_eq!((Strategy::named("cb"), Strategy::default()), (None, Strategy::Cbv));
}
