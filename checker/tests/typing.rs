//! For each typing rule, what it accepts and the near misses that it refuses.

mod notation;

use notation::{assert_refused, with_kernel};
use tdpe_checker::Reason::*;
use tdpe_checker::{Judged, Refusal, Typed};
use tdpe_core::{Rule, Step};

#[track_caller]
fn assert_concludes<'s>(result: Result<Typed<'s>, Refusal>, step: Step<Typed<'s>>, judgment: &str) {
    let conclusion = result.expect(judgment);
    assert_eq!((conclusion.any_step(), conclusion.judgment().to_string().as_str()), (step.into(), judgment));
}

#[test]
fn hyp() {
    with_kernel(|kernel, read| {
        for (context, judgment) in [("a", "a |-0 a"), ("a -> b, c", "a -> b, c |-0 a -> b")] {
            assert_concludes(kernel.hyp(read.context(context)), Step::Hyp, judgment);
        }
        let message = "hyp needs a hypothesis, but got the empty context";
        assert_refused(kernel.hyp(read.context("")), Some(Rule::Hyp), EmptyContext, message);
    });
}

#[test]
fn wkn() {
    with_kernel(|kernel, read| {
        for (p, context, judgment) in [
            ("a |-0 a", "b, a", "b, a |-0 a"),
            ("a |-0 a", "a, a", "a, a |-0 a"),
            ("a |-1 a", "b, a", "b, a |-1 a"),
            ("a, b |-0 a", "e, d, c, a, b", "e, d, c, a, b |-0 a"),
        ] {
            let p = read.premise(p);
            assert_concludes(kernel.wkn(p, read.context(context)), Step::Wkn(p), judgment);
        }
        // Nothing added, shorter, added at the wrong end, added in the middle, exchanged, and changed.
        for context in ["a, b", "b", "", "a, b, c", "a, c, b", "c, b, a", "c, a, c", "c, c, b", "c, b"] {
            let result = kernel.wkn(read.premise("a, b |-0 a"), read.context(context));
            let message = format!("wkn needs a context that adds to [a, b], but got [{context}]");
            assert_refused(result, Some(Rule::Wkn), NotAnExtension, &message);
        }
    });
}

#[test]
fn a_run_of_weakenings_is_one_node() {
    with_kernel(|kernel, read| {
        let x = read.premise("a |-0 a");
        let once = kernel.wkn(x, read.context("b, a")).unwrap();
        let thrice = kernel.wkn(once, read.context("d, c, b, a")).unwrap();
        assert_eq!((thrice.nodes(), thrice.weakenings()), (vec![x, thrice], 3));
        assert_eq!((thrice.unweakened(), x.unweakened()), (x, x));

        // The context must add to that of the run, and not only to that of its operand.
        let message = "wkn needs a context that adds to [b, a], but got [d, c, a]";
        assert_refused(kernel.wkn(once, read.context("d, c, a")), Some(Rule::Wkn), NotAnExtension, message);
    });
}

#[test]
fn inl_and_inr() {
    with_kernel(|kernel, read| {
        for (p, left, right) in [
            ("a |-0 a", "a |-0 a + b", "a |-0 b + a"),
            ("a |-1 a", "a |-1 a + b", "a |-1 b + a"),
            ("c, a + c |-0 a + c", "c, a + c |-0 (a + c) + b", "c, a + c |-0 b + (a + c)"),
        ] {
            let (p, b) = (read.premise(p), read.formula("b"));
            assert_concludes(kernel.inl(p, b), Step::Inl(p), left);
            assert_concludes(kernel.inr(b, p), Step::Inr(p), right);
        }
    });
}

#[test]
fn case() {
    with_kernel(|kernel, read| {
        for [i, j, k] in (0..8).map(|bits| [bits & 1, bits >> 1 & 1, bits >> 2]) {
            let p = read.premise(&format!("a + b, c |-{i} a + b"));
            let q = read.premise(&format!("a, a + b, c |-{j} c"));
            let r = read.premise(&format!("b, a + b, c |-{k} c"));
            assert_concludes(kernel.case(p, q, r), Step::Case(p, q, r), &format!("a + b, c |-{} c", i | j | k));
        }
        let (p, q, r) = ("a + b, c |-0 a + b", "a, a + b, c |-0 c", "b, a + b, c |-0 c");
        let (left, right) =
            ("a left branch in the context [a, a + b, c]", "a right branch in the context [b, a + b, c]");
        for (premises, reason, needed, got) in [
            (["a + b, c |-0 c", q, r], NotASum, "a subject of a type A + B", "c"),
            (["a -> b, c |-0 a -> b", q, r], NotASum, "a subject of a type A + B", "a -> b"),
            ([p, r, q], ContextMismatch, left, "[b, a + b, c]"),
            ([p, "a + b, c |-0 c", r], ContextMismatch, left, "[a + b, c]"),
            ([p, "a, b + a, c |-0 c", r], ContextMismatch, left, "[a, b + a, c]"),
            ([p, q, q], ContextMismatch, right, "[a, a + b, c]"),
            ([p, q, "a + b, c |-0 c"], ContextMismatch, right, "[a + b, c]"),
            ([p, q, "b, a + b, c, c |-0 c"], ContextMismatch, right, "[b, a + b, c, c]"),
            ([p, q, "b, a + b, c |-0 b"], TypeMismatch, "a right branch of type c", "b"),
            ([p, "a, a + b, c |-0 a", r], TypeMismatch, "a right branch of type a", "c"),
        ] {
            let [p, q, r] = premises.map(|premise| read.premise(premise));
            assert_refused(
                kernel.case(p, q, r),
                Some(Rule::Case),
                reason,
                &format!("case needs {needed}, but got {got}"),
            );
        }
    });
}

#[test]
fn lam() {
    with_kernel(|kernel, read| {
        for (p, judgment) in
            [("a |-0 a", "|-0 a -> a"), ("a, b |-0 b", "b |-0 a -> b"), ("a, b, c |-1 b", "b, c |-1 a -> b")]
        {
            let p = read.premise(p);
            assert_concludes(kernel.lam(p), Step::Lam(p), judgment);
        }
        let closed = kernel.lam(read.premise("a |-0 a")).unwrap();
        let message = "lam needs a hypothesis, but got the empty context";
        assert_refused(kernel.lam(closed), Some(Rule::Lam), EmptyContext, message);
    });
}

#[test]
fn app() {
    with_kernel(|kernel, read| {
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let p = read.premise(&format!("a -> b, a |-{i} a -> b"));
            let q = read.premise(&format!("a -> b, a |-{j} a"));
            assert_concludes(kernel.app(p, q), Step::App(p, q), &format!("a -> b, a |-{} b", i | j));
        }
        let (p, context) = ("a -> b, a, b |-0 a -> b", "an argument in the context [a -> b, a, b]");
        for (p, q, reason, needed, got) in [
            ("a -> b, a, b |-0 a", p, NotAFunction, "a function of a type A -> B", "a"),
            ("a + b, a |-0 a + b", "a + b, a |-0 a", NotAFunction, "a function of a type A -> B", "a + b"),
            ("bot |-0 bot", "bot |-0 bot", NotAFunction, "a function of a type A -> B", "bot"),
            (p, "a, b |-0 a", ContextMismatch, context, "[a, b]"),
            (p, "a -> b, b, a |-0 a", ContextMismatch, context, "[a -> b, b, a]"),
            (p, "a, a -> b, a, b |-0 a", ContextMismatch, context, "[a, a -> b, a, b]"),
            (p, "a -> b, a, b |-0 b", TypeMismatch, "an argument of type a", "b"),
            (p, p, TypeMismatch, "an argument of type a", "a -> b"),
            // bot has no elimination rule.
            ("a -> b, bot |-0 a -> b", "a -> b, bot |-0 bot", TypeMismatch, "an argument of type a", "bot"),
        ] {
            let result = kernel.app(read.premise(p), read.premise(q));
            assert_refused(result, Some(Rule::App), reason, &format!("app needs {needed}, but got {got}"));
        }
    });
}

#[test]
fn reset() {
    with_kernel(|kernel, read| {
        for p in ["a, bot |-0 bot", "a, bot |-1 bot"].map(|p| read.premise(p)) {
            assert_concludes(kernel.reset(p), Step::Reset(p), "a, bot |-0 bot");
        }
        for formula in ["a", "Bot", "bot -> bot", "bot + bot"] {
            let result = kernel.reset(read.premise(&format!("bot, {formula} |-1 {formula}")));
            let message = format!("reset needs a body of type bot, but got {formula}");
            assert_refused(result, Some(Rule::Reset), NotBot, &message);
        }
    });
}

#[test]
fn shift() {
    with_kernel(|kernel, read| {
        for (p, judgment) in [
            ("a -> bot, bot |-0 bot", "bot |-1 a"),
            ("a -> bot, bot |-1 bot", "bot |-1 a"),
            ("(a -> b) -> bot, c, bot |-0 bot", "c, bot |-1 a -> b"),
        ] {
            let p = read.premise(p);
            assert_concludes(kernel.shift(p), Step::Shift(p), judgment);
        }
        let (body, continuation) = ("a body of type bot", "a newest hypothesis of a type A -> bot");
        for (p, reason, needed, got) in [
            ("a -> bot, a |-0 a", NotBot, body, "a"),
            ("a -> bot |-1 a -> bot", NotBot, body, "a -> bot"),
            ("a -> b, b |-0 b", NotBot, body, "b"),
            ("bot, a -> bot |-0 bot", NotAContinuation, continuation, "bot"),
            ("bot -> a, bot |-0 bot", NotAContinuation, continuation, "bot -> a"),
            ("a + bot, bot |-0 bot", NotAContinuation, continuation, "a + bot"),
            ("a -> b -> bot, bot |-0 bot", NotAContinuation, continuation, "a -> b -> bot"),
        ] {
            let message = format!("shift needs {needed}, but got {got}");
            assert_refused(kernel.shift(read.premise(p)), Some(Rule::Shift), reason, &message);
        }
        let closed = kernel.lam(read.premise("a |-0 a")).unwrap();
        let message = "shift needs a hypothesis, but got the empty context";
        assert_refused(kernel.shift(closed), Some(Rule::Shift), EmptyContext, message);
    });
}

#[test]
fn judged() {
    with_kernel(|_, read| {
        for (term, stated) in [("a |-0 a", "a |-0 a"), ("a |-0 a", "a |-1 a"), ("a |-1 a", "a |-1 a")] {
            let (least, term, stated) = (read.judgment(term), read.premise(term), read.judgment(stated));
            let judged = Judged::new(term, stated).unwrap();
            assert_eq!((judged.term(), judged.judgment()), (term, stated));
            assert_eq!((Judged::least(term).term(), Judged::least(term).judgment()), (term, least));
        }
        for (stated, reason, needed, got) in [
            ("a, b |-0 a", ShiftOutsideReset, "a derivation at annotation 0", "a shift outside any reset"),
            ("a, b |-1 b", TypeMismatch, "a derivation of type b", "a"),
            ("b, a |-1 a", ContextMismatch, "a derivation in the context [b, a]", "[a, b]"),
            ("c, a, b |-1 a", ContextMismatch, "a derivation in the context [c, a, b]", "[a, b]"),
            ("|-1 a", ContextMismatch, "a derivation in the context []", "[a, b]"),
        ] {
            let result = Judged::new(read.premise("a, b |-1 a"), read.judgment(stated));
            assert_refused(result, None, reason, &format!("the conclusion needs {needed}, but got {got}"));
        }
    });
}

#[test]
fn a_refusal_clips_what_is_too_long() {
    with_kernel(|kernel, read| {
        let store = kernel.store();
        let got = |formula| {
            kernel.reset(kernel.hyp(store.extend(store.empty(), formula)).unwrap()).unwrap_err().got().to_owned()
        };
        let (fits, odd) = ("a".repeat(200), "a".repeat(199));
        assert_eq!(got(store.atom(&fits)), fits);
        assert_eq!(got(store.atom(&format!("{fits}a"))), format!("{fits}..."));
        assert_eq!(got(store.atom(&format!("{odd}α"))), format!("{odd}..."));
        assert_eq!(got(read.formula(&format!("{odd} -> b"))), format!("{odd} ..."));

        let doubled = (0..100).fold(read.formula("a"), |half, _| store.sum(half, half));
        assert_eq!(got(doubled).len(), 203);
    });
}
