//! What is printed, and that its length is known beforehand.

use tdpe_core::{Annotation, Derivation, Judgment, Step, Store};

/// A node in a context of `length` hypotheses. The printer reads no more of its judgment than that.
fn node<'s>(store: &'s Store<'s>, length: usize, step: Step<Derivation<'s>>) -> Derivation<'s> {
    let context = (0..length).fold(store.empty(), |older, _| store.extend(older, store.bot()));
    store.derivation(step, Judgment { context, annotation: Annotation::Zero, formula: store.bot() })
}

#[test]
fn formulas_are_bracketed_as_in_the_vectors() {
    Store::with(|store| {
        let (a, bot) = (store.atom("α"), store.bot());
        let (sum, arrow) = (store.sum(a, bot), store.arrow(a, bot));
        for (formula, text) in [
            (store.sum(sum, sum), "(α + bot) + (α + bot)"),
            (store.sum(arrow, arrow), "(α -> bot) + (α -> bot)"),
            (store.arrow(sum, sum), "α + bot -> α + bot"),
            (store.arrow(arrow, arrow), "(α -> bot) -> α -> bot"),
            (a, "α"),
            (bot, "bot"),
        ] {
            assert_eq!([format!("{formula}"), format!("{formula:?}")], [text; 2]);
            assert_eq!(formula.printed_length(), text.len() as u64);
        }
    });
}

#[test]
fn contexts_and_judgments_list_the_newest_first() {
    Store::with(|store| {
        let one = store.extend(store.empty(), store.atom("a"));
        let three = store.extend(store.extend(one, store.bot()), store.arrow(store.bot(), store.bot()));
        for (context, annotation, text, judgment) in [
            (store.empty(), Annotation::Zero, "", "|-0 bot"),
            (one, Annotation::One, "a", "a |-1 bot"),
            (three, Annotation::Zero, "bot -> bot, bot, a", "bot -> bot, bot, a |-0 bot"),
        ] {
            assert_eq!((context.to_string().as_str(), context.printed_length()), (text, text.len() as u64));
            assert_eq!(Judgment { context, annotation, formula: store.bot() }.to_string(), judgment);
        }
    });
}

#[test]
fn a_derivation_is_printed_if_and_only_if_it_fits() {
    Store::with(|store| {
        let make = |step| node(store, 4, step);
        let (hyp, far) = (make(Step::Hyp), make(Step::Wkn(node(store, 1, Step::Hyp))));
        let (left, right) = (make(Step::Inl(hyp)), make(Step::Inr(far)));
        let shared = make(Step::App(left, right));
        for (derivation, text) in [
            (hyp, "hyp"),
            (far, "wkn(wkn(wkn(hyp)))"),
            (make(Step::Lam(make(Step::Reset(make(Step::Shift(hyp)))))), "lam(reset(shift(hyp)))"),
            (make(Step::Case(hyp, left, right)), "case(hyp,inl(hyp),inr(wkn(wkn(wkn(hyp)))))"),
            (
                make(Step::Case(left, shared, shared)),
                "case(inl(hyp),app(inl(hyp),inr(wkn(wkn(wkn(hyp))))),app(inl(hyp),inr(wkn(wkn(wkn(hyp))))))",
            ),
        ] {
            assert_eq!((derivation.to_string().as_str(), derivation.printed_length()), (text, text.len() as u64));
            for limit in 0..text.len() + 2 {
                assert_eq!(derivation.debruijn(limit).as_deref(), (limit >= text.len()).then_some(text));
            }
        }
        assert_eq!([hyp.weakenings(), far.weakenings(), right.weakenings()], [0, 3, 0]);
    });
}

#[test]
fn what_unfolds_exponentially_is_measured_and_not_printed() {
    Store::with(|store| {
        let tree = |depth| (0..depth).fold(node(store, 0, Step::Hyp), |half, _| node(store, 0, Step::App(half, half)));
        assert_eq!(tree(12).printed_length(), tree(12).to_string().len() as u64);
        assert_eq!(tree(40).printed_length(), 9 * (1 << 40) - 6);
        assert_eq!((tree(256).printed_length(), tree(256).nodes().len()), (u64::MAX, 257));
        assert_eq!(tree(256).debruijn(1 << 20), None);

        let formula = (0..256).fold(store.bot(), |half, _| store.arrow(half, half));
        let context = store.extend(store.extend(store.empty(), formula), formula);
        assert_eq!([formula.printed_length(), context.printed_length()], [u64::MAX; 2]);
    });
}

#[test]
fn a_million_deep_is_printed_and_dropped() {
    const DEPTH: usize = 1_000_000;
    Store::with(|store| {
        let (hyp, bot) = (node(store, 0, Step::Hyp), store.bot());
        let derivation = (0..DEPTH).fold(hyp, |inner, _| node(store, 0, Step::App(inner, hyp)));
        let text = format!("{}hyp{}", "app(".repeat(DEPTH), ",hyp)".repeat(DEPTH));
        assert!(derivation.to_string() == text);
        assert_eq!((derivation.printed_length(), derivation.nodes().len()), (text.len() as u64, DEPTH + 1));

        let formula = (0..DEPTH).fold(store.arrow(bot, bot), |inner, _| store.arrow(inner, bot));
        let text = format!("{}bot -> bot{}", "(".repeat(DEPTH), ") -> bot".repeat(DEPTH));
        assert!(formula.to_string() == text);
        assert_eq!(formula.printed_length(), text.len() as u64);
    });
}

#[test]
fn only_a_long_run_of_weakenings_is_abbreviated() {
    Store::with(|store| {
        let judgment = |length: usize| {
            let context = (0..length).fold(store.empty(), |older, _| store.extend(older, store.bot()));
            tdpe_core::Judgment { context, annotation: tdpe_core::Annotation::Zero, formula: store.bot() }
        };
        let hyp = store.derivation(Step::Hyp, judgment(1));
        let [short, long] = [101, 102].map(|length| store.derivation(Step::Wkn(hyp), judgment(length)));
        let both = tdpe_core::Abbreviated(store.derivation(Step::App(short, long), judgment(102)));
        assert_eq!(both.to_string(), format!("app({short},wkn^101(hyp))"));
        assert_eq!(both.printed_length(), both.to_string().len() as u64);
    });
}
