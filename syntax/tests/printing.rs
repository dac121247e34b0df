//! The names and brackets that the printer chooses.

mod support;

use quickcheck::{Gen, QuickCheck};
use support::{pushed_in, stated};
use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::{Printer, read};

/// The term of `text`, with its binders given `names` in turn, innermost first.
fn renamed(text: &str, names: &[&str], context: &[&str]) -> String {
    Store::with(|store| {
        let term = read(Kernel::new(store), text).unwrap().term();
        let binders = term.nodes().into_iter().filter(|node| node.any_rule() == tdpe_core::Rule::Lam);
        binders.zip(names).for_each(|(binder, name)| store.name_variable(*binder, 0, store.text(name)));
        Printer::new(store).term(term, context, &Budget::default()).unwrap()
    })
}

#[test]
fn names_are_kept_unless_they_would_capture() {
    assert_eq!(renamed("lam(lam(hyp))", &["x", "x"], &[]), r"\x x. x");
    assert_eq!(renamed("lam(lam(wkn(hyp)))", &["x", "x"], &[]), r"\x x1. x");
    assert_eq!(renamed("lam(lam(lam(wkn(wkn(hyp)))))", &["x1", "x", "x"], &[]), r"\x x2 x1. x");
    assert_eq!(renamed("a |- lam(wkn(hyp))", &["y"], &["y"]), r"\y1. y");
    assert_eq!(renamed("a |- app(lam(hyp),hyp)", &["y"], &["y"]), r"(\y. y) y");
    assert_eq!(renamed("lam(lam(hyp))", &["_", "_"], &[]), r"\_ x. x");
}

#[test]
fn what_would_not_read_back_is_never_a_name() {
    for name in ["hyp", "of", "bot", "fun", "", "two words", "1", "λ", "𝑥"] {
        assert_eq!(renamed("a |- lam(wkn(hyp))", &[name], &[name]), r"\y. x");
    }
}

#[test]
fn only_needed_brackets_are_printed() {
    let terms = [
        r"\f g x. f (g x) <x> (\y. y) (inl x)",
        r"\x. (shift k. k (\y. y)) (inl (inr x))",
        r"\s. case s of inl x. case x of inl y. y | inr z. z | inr w. case w of inl y. y | inr z. z",
        r"\s. case case s of inl x. x | inr y. y of inl x. \u. u | inr y. \v. v",
        r"\s x. (case s of inl f. f | inr g. g) x",
    ];
    for term in terms {
        assert!(stated(term).contains(&format!(" {term} : ")), "{}", stated(term));
    }
}

#[test]
fn a_redex_can_be_a_let() {
    Store::with(|store| {
        let term = read(Kernel::new(store), r"\f x. f ((\x. (\y. y) x) (f x))").unwrap().term();
        let printed = Printer::new(store).lets(true).term(term, &[], &Budget::default()).unwrap();
        assert_eq!(printed, r"\f x. f (let x = f x in let y = x in y)");
    });
}

#[test]
fn the_output_limit_is_exact() {
    Store::with(|store| {
        let judged = read(Kernel::new(store), r"y : a |- \f x. case f y of inl u. <x> | inr v. v").unwrap();
        let printer = Printer::new(store).unicode(true);
        let formats: [&dyn Fn(&Budget) -> _; 6] = [
            &|budget| printer.judgment(judged, &["y"], budget),
            &|budget| printer.term(judged.term(), &[], budget),
            &|budget| printer.formula(judged.judgment().formula, budget),
            &|budget| printer.debruijn(judged.term(), budget),
            &|budget| printer.debruijn_judgment(judged, budget),
            &|budget| printer.upstream(judged.term(), budget),
        ];
        for print in formats {
            let within = |bytes: usize| print(&Budget::new(Limits::default().with(Limit::Output, bytes as u64)));
            let text = within(1000).unwrap();
            assert_eq!(within(text.len()).unwrap(), text);
            assert_eq!(within(text.len() - 1).unwrap_err().limit(), Some(Limit::Output));
        }
    });
}

#[test]
fn any_choice_of_names_reads_back() {
    fn property(line: usize, choices: Vec<u8>, lets: bool) -> bool {
        const NAMES: [&str; 8] = ["x", "x", "x1", "k", "_", "S", "H", "hyp"];
        const VECTORS: &str = include_str!("../../tests/data/vectors/open.tsv");
        let text = VECTORS.lines().nth(1 + line % 300).unwrap().split('\t').next().unwrap();
        let mut names = choices.iter().cycle().map(|&choice| NAMES[usize::from(choice) % NAMES.len()]);
        Store::with(|store| {
            let judged = read(Kernel::new(store), text).unwrap();
            let context: Vec<&str> = names.by_ref().take(judged.judgment().context.len()).collect();
            for node in judged.term().nodes() {
                (0..2).zip(&mut names).for_each(|(number, name)| store.name_variable(*node, number, name));
            }
            let printed = Printer::new(store).lets(lets).judgment(judged, &context, &Budget::default()).unwrap();
            let again = read(Kernel::new(store), &printed).unwrap();
            again.judgment() == judged.judgment() && pushed_in(again.term()) == pushed_in(judged.term())
        })
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(30, 1)).tests(2000).quickcheck(property as fn(_, _, _) -> _);
}
