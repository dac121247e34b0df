//! For each production of the grammar of normal forms, what it accepts and the near misses that it refuses.
#![expect(clippy::disallowed_methods, reason = "only the paper's calculus is tested here")]

mod notation;

use notation::{Reader, assert_refused, with_kernel};
use tdpe_checker::Reason::*;
use tdpe_checker::{Judged, Kernel, Neutral, Normal, Normalization, Refusal, Typed};
use tdpe_core::{Rule, Strategy};

/// Room for a normal form of each type below, with any last rule that the type allows.
const WORLD: &str = "a + a, a -> a, a -> bot, a -> a + a, a -> a -> a, a, bot";

/// Normal forms of `formula` in [`WORLD`]: one for each last rule that it can have, and a weakening of each
/// neutral one. They come with their last rule under the weakening.
fn forms<'s>(read: Reader<'s>, formula: &str) -> Vec<(Typed<'s>, Rule)> {
    let kernel = read.0;
    let variable = |world: &str, formula: &str| read.premise(&format!("{world} |-0 {formula}"));
    let neutrals = |world: &str| {
        let branch = variable(&format!("a, {world}"), formula);
        let case = kernel.case(variable(world, "a + a"), branch, branch);
        let app = kernel.app(variable(world, &format!("a -> {formula}")), variable(world, "a"));
        [Ok(variable(world, formula)), app, case, kernel.reset(variable(world, formula))].into_iter().flatten()
    };
    let (world, a) = (format!("c, {WORLD}"), read.formula("a"));
    let mut forms: Vec<_> = neutrals(&world).collect();
    forms.extend(neutrals(WORLD).map(|e| kernel.wkn(e, read.context(&world)).unwrap()));
    forms.push(read.premise(&format!("{world} |-1 {formula}")));
    let x = variable(&world, "a");
    let introductions = [kernel.lam(variable(&format!("a, {world}"), "a")), kernel.inl(x, a), kernel.inr(a, x)];
    forms.extend(introductions.into_iter().flatten().filter(|r| r.formula() == read.formula(formula)));
    forms.into_iter().map(|form| (form, form.unweakened().rule())).collect()
}

fn normal(p: Typed<'_>) -> Normal<'_> {
    Normal::check(p).unwrap()
}

fn neutral(p: Typed<'_>) -> Neutral<'_> {
    normal(p).neutral(Rule::Wkn).unwrap()
}

fn is_neutral(rule: Rule) -> bool {
    [Rule::Hyp, Rule::App, Rule::Case, Rule::Reset].contains(&rule)
}

/// A constructor made the node that the typing rule makes, and `Normal::check` agrees that it is normal.
#[track_caller]
fn assert_builds<'s>(built: Result<impl Into<Normal<'s>>, Refusal>, typed: Typed<'s>) {
    let built = built.unwrap().into();
    assert_eq!((built.step(), built.judgment()), (typed.step(), typed.judgment()));
    assert_eq!(*normal(typed), typed);
}

#[test]
fn lam_inl_inr_and_shift_take_any_normal_form() {
    with_kernel(|kernel, read| {
        let b = read.formula("b");
        for (r, _) in ["bot", "a -> a", "a + a"].into_iter().flat_map(|formula| forms(read, formula)) {
            assert_builds(Normal::lam(kernel, normal(r)), kernel.lam(r).unwrap());
            assert_builds(Normal::inl(kernel, normal(r), b), kernel.inl(r, b).unwrap());
            assert_builds(Normal::inr(kernel, b, normal(r)), kernel.inr(b, r).unwrap());
        }
        for r in ["a -> bot, bot |-0 bot", "a -> bot, bot |-1 bot"].map(|r| read.premise(r)) {
            assert_builds(Normal::shift(kernel, normal(r)), kernel.shift(r).unwrap());
        }
        let context = read.context("a, b");
        assert_builds(Neutral::hyp(kernel, context), kernel.hyp(context).unwrap());
    });
}

#[test]
fn wkn_and_reset_take_only_neutral_forms() {
    with_kernel(|kernel, read| {
        let (longer, mut refused) = (read.context(&format!("d, c, {WORLD}")), Vec::new());
        for (r, last) in ["bot", "a -> a", "a + a"].into_iter().flat_map(|formula| forms(read, formula)) {
            for whole in [kernel.wkn(r, longer), kernel.reset(r)].into_iter().flatten() {
                let rule = whole.rule();
                if is_neutral(last) {
                    let e = normal(r).neutral(rule).unwrap();
                    let built =
                        if rule == Rule::Wkn { Neutral::wkn(kernel, e, longer) } else { Neutral::reset(kernel, e) };
                    assert_builds(built, whole);
                } else {
                    let message = format!("{rule} needs a neutral operand, but got {last}");
                    assert_refused(normal(r).neutral(rule), Some(rule), NotNeutral, &message);
                    assert_refused(Normal::check(whole), Some(rule), NotNeutral, &message);
                    refused.push(format!("{rule}({last})"));
                }
            }
        }
        refused.sort();
        refused.dedup();
        assert_eq!(refused, ["reset(shift)", "wkn(inl)", "wkn(inr)", "wkn(lam)", "wkn(shift)"]);
    });
}

#[test]
fn app_and_case_take_only_a_spine_first() {
    with_kernel(|kernel, read| {
        let (argument, branch) = (format!("c, {WORLD} |-1 a"), format!("a, c, {WORLD}"));
        let argument = read.premise(&argument);
        let (left, right) = (read.premise(&format!("{branch} |-0 a")), read.premise(&format!("{branch} |-1 a")));
        let mut refused = Vec::new();
        for (s, last) in ["a -> a", "a + a"].into_iter().flat_map(|formula| forms(read, formula)) {
            let whole = kernel.app(s, argument).or(kernel.case(s, left, right)).unwrap();
            let rule = whole.rule();
            let build = || match rule {
                Rule::App => Neutral::app(kernel, neutral(s), normal(argument)),
                _ => Neutral::case(kernel, neutral(s), normal(left), normal(right)),
            };
            if matches!(last, Rule::Hyp | Rule::App) {
                assert_builds(build(), whole);
                continue;
            }
            let message = format!("{rule} needs a variable or an application as its first premise, but got {last}");
            assert_refused(Normal::check(whole), Some(rule), NotASpine, &message);
            if is_neutral(last) {
                assert_refused(build(), Some(rule), NotASpine, &message);
            }
            refused.push(format!("{rule}({}{last})", if s.rule() == Rule::Wkn { "wkn " } else { "" }));
        }
        let expected =
            "app(case) app(wkn case) app(shift) app(lam) case(case) case(wkn case) case(shift) case(inl) case(inr)";
        assert_eq!(refused.join(" "), expected);
    });
}

#[test]
fn the_constructors_check_types_too() {
    with_kernel(|kernel, read| {
        let x = neutral(read.premise("a |-0 a"));
        let identity = Normal::lam(kernel, x.into()).unwrap();
        for (refusal, rule, reason) in [
            (Neutral::hyp(kernel, read.context("")).err(), Rule::Hyp, EmptyContext),
            (Neutral::wkn(kernel, x, x.context()).err(), Rule::Wkn, NotAnExtension),
            (Neutral::app(kernel, x, x.into()).err(), Rule::App, NotAFunction),
            (Neutral::case(kernel, x, x.into(), x.into()).err(), Rule::Case, NotASum),
            (Neutral::reset(kernel, x).err(), Rule::Reset, NotBot),
            (Normal::lam(kernel, identity).err(), Rule::Lam, EmptyContext),
            (Normal::shift(kernel, x.into()).err(), Rule::Shift, NotBot),
        ] {
            assert_eq!(refusal.map(|refusal| (refusal.rule(), refusal.reason())), Some((Some(rule), reason)));
        }
    });
}

#[test]
fn a_redex_cannot_hide_under_a_weakening() {
    with_kernel(|kernel, read| {
        let x = read.premise("a |-0 a");
        let hidden = kernel.app(kernel.wkn(kernel.lam(x).unwrap(), x.context()).unwrap(), x).unwrap();
        assert_eq!(hidden.to_string(), "app(wkn(lam(hyp)),hyp)");
        assert_refused(Normal::check(hidden), Some(Rule::Wkn), NotNeutral, "wkn needs a neutral operand, but got lam");
    });
}

/// `(\y. y) x`, where `x` is a hypothesis of type `bot`.
fn redex<'s>(kernel: Kernel<'s>, x: Typed<'s>) -> Typed<'s> {
    let y = kernel.hyp(kernel.store().extend(x.context(), x.formula())).unwrap();
    kernel.app(kernel.lam(y).unwrap(), x).unwrap()
}

const REDEX: &str = "app needs a variable or an application as its first premise, but got lam";

#[test]
fn check_finds_a_redex_in_any_premise() {
    with_kernel(|kernel, read| {
        let world = "bot -> bot, bot -> bot + bot, bot";
        let variable = |formula| read.premise(&format!("{world} |-0 {formula}"));
        let (x, y) = (variable("bot"), read.premise(&format!("bot, {world} |-0 bot")));
        let subject = |x| kernel.app(variable("bot -> bot + bot"), x).unwrap();
        let (bad_x, bad_y) = (redex(kernel, x), redex(kernel, y));
        for whole in [
            kernel.wkn(bad_x, y.context()),
            kernel.inl(bad_x, x.formula()),
            kernel.inr(x.formula(), bad_x),
            kernel.case(subject(bad_x), y, y),
            kernel.case(subject(x), bad_y, y),
            kernel.case(subject(x), y, bad_y),
            kernel.lam(bad_x),
            kernel.app(variable("bot -> bot"), bad_x),
            kernel.reset(bad_x),
            kernel.shift(bad_x),
        ] {
            assert_refused(Normal::check(whole.unwrap()), Some(Rule::App), NotASpine, REDEX);
        }
    });
}

#[test]
fn check_takes_deep_and_shared_forms() {
    with_kernel(|kernel, read| {
        let (f, x) = ("bot -> bot -> bot", "bot");
        let [f, x] = [f, x].map(|formula| read.premise(&format!("{f}, {x} |-0 {formula}")));
        let tree = |leaf| (0..500_000).fold(leaf, |half, _| kernel.app(kernel.app(f, half).unwrap(), half).unwrap());
        assert!(Normal::check(tree(x)).is_ok());
        assert_eq!(Normal::check(tree(redex(kernel, x))).err().unwrap().to_string(), REDEX);
    });
}

#[test]
fn a_normalization_has_the_judgment_of_its_input() {
    with_kernel(|kernel, read| {
        let x = read.premise("a, bot |-0 bot");
        let input = |stated| Judged::new(redex(kernel, x), read.judgment(stated)).unwrap();
        for strategy in [Strategy::Cbv, Strategy::Cbn, Strategy::CbnTidy] {
            let both = |input, output| {
                [Normalization::new(strategy, input, normal(output)), Normalization::check(strategy, input, output)]
            };
            let (zero, one) = ("a, bot |-0 bot", "a, bot |-1 bot");
            for (stated, output) in [(zero, zero), (one, zero), (one, one)] {
                let (input, output) = (input(stated), read.premise(output));
                for made in both(input, output).map(Result::unwrap) {
                    assert_eq!(
                        (made.strategy(), made.input().term(), made.output().term()),
                        (strategy, input.term(), output)
                    );
                    assert_eq!([made.input().judgment(), made.output().judgment()], [read.judgment(stated); 2]);
                }
            }
            for (output, reason, needed, got) in [
                (one, ShiftOutsideReset, "a derivation at annotation 0", "a shift outside any reset"),
                ("a, bot |-0 a", TypeMismatch, "a derivation of type bot", "a"),
                ("bot |-0 bot", ContextMismatch, "a derivation in the context [a, bot]", "[bot]"),
            ] {
                for result in both(input(zero), read.premise(output)) {
                    assert_refused(result, None, reason, &format!("the conclusion needs {needed}, but got {got}"));
                }
            }
            let unchanged = Normalization::check(strategy, input(zero), input(zero).term());
            assert_refused(unchanged, Some(Rule::App), NotASpine, REDEX);
        }
        let result = Normalization::new(Strategy::CbvFaithful, Judged::least(x), normal(x));
        let message = "the conclusion needs a faithful form, but got one of the paper's normal forms";
        assert_refused(result, None, WrongStrategy, message);
    });
}
