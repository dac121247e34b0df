//! Deep, long and explosive input, on a small stack. Steps stand in for time.

mod support;

use std::fmt::Write;

use quickcheck::{Gen, QuickCheck};
use support::each;
use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::{Body, Document, Error, Options, Printer, Source};

/// Reads and prints the last statement, and gives the steps that this took.
fn steps(text: &str, limits: Limits) -> Result<u64, Error> {
    let budget = Budget::new(limits);
    let document = Document::parse(Source::new("test", text), Options::default().data(true), &budget)?;
    Store::with(|store| {
        let statement = document.elaborate(document.len() - 1, Kernel::new(store), &budget)?;
        Printer::new(store).statement(&statement, &budget)?;
        Ok(budget.steps())
    })
}

/// `first`, and then each definition with `#` standing for the one before it.
fn tower(keyword: &str, first: &str, next: &str, height: usize) -> String {
    (1..=height).fold(format!("{keyword} d0 = {first}\n"), |mut text, level| {
        writeln!(text, "{keyword} d{level} = {}", next.replace('#', &format!("d{}", level - 1))).unwrap();
        text
    })
}

#[test]
fn depth_costs_linear_work_and_no_stack() {
    let shapes: [fn(usize) -> String; 15] = [
        |n| format!(r"\f x. {}x{}", "f (".repeat(n), ")".repeat(n)),
        |n| format!(r"\f x. f{}", " x".repeat(n)),
        |n| format!(r"\x. {}x{}", "<".repeat(n), ">".repeat(n)),
        |n| format!(r"\y. {}y", r"\x. ".repeat(n)),
        |n| format!(r"\x. {}x", "let x = x in ".repeat(n)),
        |n| format!(r"\x. {}x", "inl ".repeat(n)),
        |n| format!("{}{}hyp{}", "lam(".repeat(n), "wkn(".repeat(n - 1), ")".repeat(2 * n - 1)),
        |n| format!("x : {}a |- x", "a -> ".repeat(n)),
        |n| format!("x : {}a{} |- x", "(".repeat(n), " + a)".repeat(n)),
        |n| format!("{}1", "1 + ".repeat(n)),
        |n| format!("{}1{}", "(1, ".repeat(n), ")".repeat(n)),
        |n| format!("{}1", "if true then 0 else ".repeat(n)),
        |n| format!(r"\{}x{}. x", "(y, ".repeat(n), ")".repeat(n)),
        |n| format!("x : {}a |- x", "~".repeat(n)),
        |n| format!("{}d{n}", tower("def", r"\x. x", "#", n)),
    ];
    for shape in shapes {
        let [small, large] = [10_000, 100_000].map(|n| steps(&shape(n), Limits::default()).unwrap());
        assert!(large <= 11 * small, "{}", shape(2));
    }
}

#[test]
fn a_statement_costs_nothing_for_the_rest_of_the_file() {
    let cost = |before: &str| steps(&format!("{before}\\x. x"), Limits::default()).unwrap();
    assert_eq!(cost(&"def d = \\y. y\nd d\n".repeat(1000)), cost(""));
}

#[test]
fn definitions_that_double_stay_shared_and_are_refused_as_output() {
    for next in [r"\s z. # s (# s z)", r"\s. # (# s)", "# #"] {
        let text = tower("def", r"\s. s", next, 256) + "d256";
        Store::with(|store| {
            let budget = Budget::default();
            let document = Document::parse(Source::new("test", &text), Options::default(), &budget).unwrap();
            let statement = document.elaborate(0, Kernel::new(store), &budget).unwrap();
            let Body::Judgment(judged) = statement.body() else { panic!("not a judgment") };
            assert!(judged.term().nodes().len() < 256 * 256);
            let printer = Printer::new(store);
            for printed in [printer.statement(&statement, &budget), printer.upstream(judged.term(), &budget)] {
                assert_eq!(printed.unwrap_err().limit(), Some(Limit::Output));
            }
        });
    }
}

#[test]
fn types_that_double_stay_shared_or_reach_a_limit() {
    let limit = |text: String| {
        steps(&text, Limits::default().with(Limit::Steps, 1_000_000)).unwrap_err().exceeded().unwrap().limit()
    };
    assert_eq!(limit(tower("type", "a", "# -> #", 200) + r"\x. x : d200"), Some(Limit::Output));
    assert!(steps(&r"(\x. x) ".repeat(200), Limits::default()).unwrap() < 20_000);
    assert_eq!(limit(tower("def", r"\x k. k x x", r"\x. # (# x)", 80) + "d80"), Some(Limit::Steps));
    let clash = steps(&(tower("type", "a", "# -> #", 200) + "x : d200 |- <x>"), Limits::default()).unwrap_err();
    assert!(clash.render(false).len() < 2000);
}

#[test]
fn many_unfinished_statements_each_get_an_error() {
    for line in ["(\\x. x\n", "<\\x. x\n", "x $\n", "case y\n"] {
        assert_eq!(each(&line.repeat(20_000), Options::default()).len(), 20_000, "{line}");
    }
}

#[test]
fn any_run_of_tokens_gives_results_or_errors() {
    fn property(choices: Vec<u8>, compact: bool) -> bool {
        const WORDS: &str = "x xy Sk S H L hyp lam( wkn( \\ \\x. ( ( ) ) < > . , : | || |- |-0 -> + = == ~> \n \n \n \
                             case of inl inr let in shift reset def type assume bot é \u{1b} 𝒮 ₁ --";
        let words: Vec<&str> = WORDS.split(' ').collect();
        let word = |choice: &u8| {
            format!("{}{}", words[usize::from(*choice) % words.len()], [" ", ""][usize::from(choice / 200)])
        };
        let text: String = choices.iter().map(word).collect();
        each(&text, Options::default().compact(compact)).into_iter().all(|result| match result {
            Ok(printed) => support::stated(&printed) == printed,
            Err(error) => !error.is_fault() && error.render(false).contains('^'),
        })
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(20, 1)).tests(20_000).quickcheck(property as fn(_, _) -> _);
}
