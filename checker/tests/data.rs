//! For each rule that the paper lacks, what it accepts and the near misses that it refuses.

#[allow(dead_code, reason = "each test crate uses a part")]
mod notation;

use std::fmt::Debug;

use notation::{Reader, with_kernel};
use tdpe_checker::Reason::{self, *};
use tdpe_checker::{Judged, Kernel, Neutral, Normal, Normalization, Refusal, Typed};
use tdpe_core::{Annotation, Answer, AnyRule, DataStep, Operator, Rule, Step, Strategy};

#[track_caller]
fn assert_concludes<'s>(result: Result<Typed<'s>, Refusal>, step: DataStep<Typed<'s>>, judgment: &str) {
    let conclusion = result.expect(judgment);
    assert_eq!((conclusion.any_step(), conclusion.judgment().to_string().as_str()), (step.into(), judgment));
    assert!(conclusion.premises().eq(conclusion.any_step().premises()));
}

/// The message starts with the rule's name.
#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Refusal>, reason: Reason, message: &str) {
    let (refusal, rule) = (result.expect_err(message), AnyRule::named(message.split(' ').next().unwrap()));
    assert_eq!((refusal.any_rule(), refusal.reason(), refusal.to_string().as_str()), (rule, reason, message));
    assert_eq!(refusal.rule(), rule.and_then(AnyRule::paper));
}

#[test]
fn pair() {
    with_kernel(|kernel, read| {
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (p, q) = (read.premise(&format!("a, b |-{i} a")), read.premise(&format!("a, b |-{j} b")));
            assert_concludes(kernel.pair(p, q), DataStep::Pair(p, q), &format!("a, b |-{} a * b", i | j));
        }
        for context in ["b", "b, a", "a, b, c"] {
            let result = kernel.pair(read.premise("a, b |-0 a"), read.premise(&format!("{context} |-0 b")));
            let message = format!("pair needs a second component in the context [a, b], but got [{context}]");
            assert_refused(result, ContextMismatch, &message);
        }
    });
}

#[test]
fn fst_and_snd() {
    with_kernel(|kernel, read| {
        for b in 0..2 {
            let p = read.premise(&format!("a * (b * c) |-{b} a * (b * c)"));
            assert_concludes(kernel.fst(p), DataStep::Fst(p), &format!("a * (b * c) |-{b} a"));
            assert_concludes(kernel.snd(p), DataStep::Snd(p), &format!("a * (b * c) |-{b} b * c"));
        }
        for formula in ["a", "a + b", "a -> b", "1", "a * b + c"] {
            let p = read.premise(&format!("{formula} |-0 {formula}"));
            let message = format!("needs an operand of a type A * B, but got {formula}");
            assert_refused(kernel.fst(p), NotAProduct, &format!("fst {message}"));
            assert_refused(kernel.snd(p), NotAProduct, &format!("snd {message}"));
        }
    });
}

#[test]
fn unit_and_numerals() {
    with_kernel(|kernel, read| {
        assert_concludes(kernel.unit(read.context("")), DataStep::Unit, "|-0 1");
        assert_concludes(kernel.unit(read.context("a")), DataStep::Unit, "a |-0 1");
        for n in [0, 7, u64::MAX] {
            assert_concludes(kernel.numeral(n, read.context("a")), DataStep::Numeral(n), "a |-0 nat");
            assert_eq!(kernel.numeral(n, read.context("")).unwrap().nodes().len(), 1);
        }
    });
}

#[test]
fn absurd() {
    with_kernel(|kernel, read| {
        for b in 0..2 {
            let p = read.premise(&format!("bot |-{b} bot"));
            assert_concludes(kernel.absurd(p, read.formula("a + b")), DataStep::Absurd(p), &format!("bot |-{b} a + b"));
        }
        for formula in ["a", "nat", "1", "a -> bot"] {
            let result = kernel.absurd(read.premise(&format!("{formula} |-0 {formula}")), read.formula("a"));
            assert_refused(result, TypeMismatch, &format!("absurd needs an operand of type bot, but got {formula}"));
        }
    });
}

#[test]
fn operators() {
    with_kernel(|kernel, read| {
        for (&op, result) in Operator::ALL.iter().zip(["nat", "nat", "nat", "1 + 1", "1 + 1"]) {
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let [p, q] = [i, j].map(|b| read.premise(&format!("nat |-{b} nat")));
                let judgment = format!("nat |-{} {result}", i | j);
                assert_concludes(kernel.operator(op, p, q), DataStep::Operator(op, p, q), &judgment);
            }
            let n = "nat, a |-0 nat";
            for (p, q, reason, message) in [
                (n, "nat |-0 nat", ContextMismatch, "a right operand in the context [nat, a], but got [nat]"),
                ("nat, a |-0 a", n, TypeMismatch, "a left operand of type nat, but got a"),
                (n, "nat, a |-0 a", TypeMismatch, "a right operand of type nat, but got a"),
            ] {
                let result = kernel.operator(op, read.premise(p), read.premise(q));
                assert_refused(result, reason, &format!("{} needs {message}", op.rule()));
            }
        }
        // An atom of that name is not the type of numbers.
        let impostor = kernel.hyp(kernel.store().extend(read.context(""), kernel.store().atom("nat"))).unwrap();
        assert_eq!(kernel.operator(Operator::Add, impostor, impostor).unwrap_err().reason(), TypeMismatch);
    });
}

#[test]
fn natrec() {
    with_kernel(|kernel, read| {
        let context = "nat, c, nat -> c -> c, c -> c, nat -> c -> nat, c -> nat -> c";
        let premise = |b: u8, formula: &str| read.premise(&format!("{context} |-{b} {formula}"));
        let step = "nat -> c -> c";
        for [i, j, k] in (0..8).map(|bits| [bits & 1, bits >> 1 & 1, bits >> 2]) {
            let (n, z, s) = (premise(i, "nat"), premise(j, "c"), premise(k, step));
            assert_concludes(
                kernel.natrec(n, z, s),
                DataStep::Natrec(n, z, s),
                &format!("{context} |-{} c", i | j | k),
            );
        }
        let (n, z, s) = (premise(0, "nat"), premise(0, "c"), premise(0, step));
        assert_refused(kernel.natrec(z, z, s), TypeMismatch, "natrec needs a count of type nat, but got c");
        for wrong in ["c", "c -> c", "nat -> c -> nat", "c -> nat -> c"] {
            let message = format!("natrec needs a step of type {step}, but got {wrong}");
            assert_refused(kernel.natrec(n, z, premise(0, wrong)), TypeMismatch, &message);
        }
        let message = format!("natrec needs a result for 0 in the context [{context}], but got [c]");
        assert_refused(kernel.natrec(n, read.premise("c |-0 c"), s), ContextMismatch, &message);
        let message = format!("natrec needs a step in the context [{context}], but got [{step}]");
        assert_refused(kernel.natrec(n, z, read.premise(&format!("{step} |-0 {step}"))), ContextMismatch, &message);
    });
}

/// `shift k. 0 : formula`, in `context`.
fn abort<'s>(read: Reader<'s>, context: &str, formula: &str) -> Typed<'s> {
    let inner = read.context(&format!("({formula}) -> nat, {context}"));
    read.0.shift(read.0.numeral(0, inner).unwrap()).unwrap()
}

#[test]
fn control_at_nat() {
    with_kernel(|kernel, read| {
        let shifted = abort(read, "a", "nat");
        assert_eq!((shifted.judgment(), shifted.answer()), (read.judgment("a |-1 nat"), Some(Answer::Nat)));
        let delimited = kernel.reset(shifted).unwrap();
        assert_eq!((delimited.annotation(), delimited.answer()), (Annotation::Zero, Some(Answer::Nat)));

        let message = "reset needs a body of type nat, but got a * a";
        assert_refused(kernel.reset(abort(read, "a", "a * a")), NotBot, message);
        let message = "shift needs a newest hypothesis of a type A -> nat, but got a -> bot";
        assert_refused(kernel.shift(kernel.numeral(0, read.context("a -> bot")).unwrap()), NotAContinuation, message);
        let message = "shift needs a newest hypothesis of a type A -> bot, but got a -> nat";
        assert_refused(kernel.shift(read.premise("a -> nat, bot |-0 bot")), NotAContinuation, message);
    });
}

#[test]
fn no_rule_mixes_two_answer_types() {
    with_kernel(|kernel, read| {
        let context = "nat, bot, 1 + 1, nat -> nat -> nat";
        let bot = |formula: &str| read.premise(&format!("{context} |-1 {formula}"));
        let pure = |formula: &str| read.premise(&format!("{context} |-0 {formula}"));
        let nat = |formula: &str| abort(read, context, formula);
        let branch = |node| kernel.wkn(node, read.context(&format!("1, {context}"))).unwrap();
        let step = "nat -> nat -> nat";
        for result in [
            kernel.reset(bot("nat")),
            kernel.reset(nat("bot")),
            kernel.shift(read.premise("a -> nat, nat |-1 nat")),
            kernel.app(bot(step), nat("nat")),
            kernel.pair(nat("nat"), bot("bot")),
            kernel.operator(Operator::Add, bot("nat"), nat("nat")),
            kernel.case(pure("1 + 1"), branch(bot("nat")), branch(nat("nat"))),
            kernel.natrec(nat("nat"), pure("nat"), bot(step)),
            // A delimiter hides a shift's annotation, but not its answer type.
            kernel.pair(kernel.reset(pure("bot")).unwrap(), kernel.reset(pure("nat")).unwrap()),
        ] {
            assert_eq!(result.unwrap_err().reason(), MixedAnswers);
        }
        let message = "pair needs one answer type, nat, but got control at bot too";
        assert_refused(kernel.pair(nat("nat"), bot("nat")), MixedAnswers, message);
        assert_eq!(kernel.pair(pure("bot"), pure("nat")).unwrap().answer(), None);
        assert_eq!(kernel.pair(pure("bot"), nat("nat")).unwrap().answer(), Some(Answer::Nat));
    });
}

#[test]
fn a_statement_has_one_answer_type() {
    with_kernel(|_, read| {
        let (pure, at_nat) = (read.premise("nat |-0 nat"), abort(read, "nat", "nat"));
        let at_bot = Judged::least(read.premise("nat |-1 nat"));
        assert_eq!([Judged::least(pure).answer(), Judged::least(at_nat).answer()], [Answer::Bot, Answer::Nat]);
        assert_eq!(Judged::least(at_nat).alike(pure).unwrap().answer(), Answer::Nat);

        let message = "the conclusion needs one answer type, bot, but got control at nat too";
        assert_refused(Judged::least(at_nat).answering(Answer::Bot), MixedAnswers, message);
        assert_refused(Normalization::check(Strategy::Cbv, at_bot, at_nat), MixedAnswers, message);
    });
}

#[test]
fn the_papers_statements_are_told_apart() {
    with_kernel(|kernel, read| {
        let plain = Judged::least(read.premise("a, a + bot |-1 a"));
        assert!(plain.is_paper());
        let with_absurd = kernel.absurd(read.premise("bot |-0 bot"), read.formula("a")).unwrap();
        let with_unit = kernel.inl(read.premise("a |-0 a"), read.formula("1")).unwrap();
        let others = [with_absurd, with_unit, read.premise("a, b -> nat |-0 a")].map(Judged::least);
        let at_nat = Judged::least(read.premise("a |-0 a")).answering(Answer::Nat).unwrap();
        assert!(!others.into_iter().chain([at_nat]).any(Judged::is_paper));
    });
}

#[test]
fn apply_checks_the_conclusion() {
    with_kernel(|kernel, read| {
        let (p, context) = (read.premise("a |-0 a"), read.context("a"));
        for (step, sum) in [(Step::Inl(p), "a + b"), (Step::Inr(p), "b + a")] {
            assert_eq!(kernel.apply(step, context, read.formula(sum)).unwrap().formula(), read.formula(sum));
        }
        let message = "inl needs a conclusion of a type A + B, but got a * b";
        assert_refused(kernel.apply(Step::Inl(p), context, read.formula("a * b")), NotASum, message);
        let message = "inr needs a conclusion of type a + a, but got a + b";
        assert_refused(kernel.apply(Step::Inr(p), context, read.formula("a + b")), TypeMismatch, message);
        let message = "pair needs a conclusion in the context [a], but got [b]";
        let result = kernel.apply(DataStep::Pair(p, p), read.context("b"), read.formula("a * a"));
        assert_refused(result, ContextMismatch, message);
    });
}

/// Normal forms of each sort, in one context.
struct Forms<'s> {
    kernel: Kernel<'s>,
    read: Reader<'s>,
}

impl<'s> Forms<'s> {
    const CONTEXT: &'static str = "nat, bot, nat * nat, nat -> nat -> nat";

    fn variable(&self, formula: &str) -> Neutral<'s> {
        let variable = self.read.premise(&format!("{} |-0 {formula}", Self::CONTEXT));
        Normal::check(variable).unwrap().neutral(Rule::App).unwrap()
    }

    fn numeral(&self, n: u64) -> Normal<'s> {
        Normal::numeral(self.kernel, n, self.read.context(Self::CONTEXT)).unwrap()
    }

    /// Neutral, but no spine.
    fn absurd(&self, formula: &str) -> Neutral<'s> {
        Neutral::absurd(self.kernel, self.variable("bot"), self.read.formula(formula)).unwrap()
    }

    /// Normal, but not neutral.
    fn shift(&self, formula: &str) -> Normal<'s> {
        Normal::check(self.read.premise(&format!("{} |-1 {formula}", Self::CONTEXT))).unwrap()
    }
}

#[test]
fn the_grammar_of_normal_forms() {
    with_kernel(|kernel, read| {
        let forms = Forms { kernel, read };
        let (n, pair, step) = (forms.variable("nat"), forms.variable("nat * nat"), forms.variable("nat -> nat -> nat"));
        let (one, unknown) = (forms.numeral(1), Normal::from(n));
        let operation = |op, left, right| Neutral::operator(kernel, op, left, right);
        let recursion = |count| Neutral::natrec(kernel, count, one, step.into());

        let made = Normal::pair(kernel, one, unknown).unwrap();
        let unit = Normal::unit(kernel, n.context()).unwrap();
        let spines = [
            Neutral::fst(kernel, pair),
            Neutral::snd(kernel, pair),
            operation(Operator::Add, unknown, one),
            operation(Operator::Le, one, forms.absurd("nat").into()),
            recursion(operation(Operator::Mul, unknown, one).unwrap()),
            recursion(operation(Operator::Add, unknown, unknown).unwrap()),
        ];
        for spine in spines.map(Result::unwrap) {
            Normal::check(*spine).unwrap().any_neutral(AnyRule::Absurd).unwrap();
        }
        let nested = Neutral::natrec(kernel, n, made, {
            let inner = read.context(&format!("nat * nat, nat, {}", Forms::CONTEXT));
            let body = Neutral::hyp(kernel, inner).unwrap().into();
            Normal::lam(kernel, Normal::lam(kernel, body).unwrap()).unwrap()
        });
        Neutral::fst(kernel, nested.unwrap()).unwrap();

        for (value, rule) in [(made, "pair"), (unit, "unit"), (one, "numeral")] {
            let weakened = kernel.wkn(*value, read.context(&format!("a, {}", Forms::CONTEXT))).unwrap();
            assert_refused(
                Normal::check(weakened),
                NotNeutral,
                &format!("wkn needs a neutral operand, but got {rule}"),
            );
        }
        let message = "reset needs a neutral operand, but got numeral";
        assert_refused(Normal::check(kernel.reset(*one).unwrap()), NotNeutral, message);
        let no_spine = "needs a variable or an application as its first premise, but got";
        assert_refused(Normal::check(kernel.fst(*made).unwrap()), NotASpine, &format!("fst {no_spine} pair"));
        assert_refused(Neutral::fst(kernel, forms.absurd("a * b")), NotASpine, &format!("fst {no_spine} absurd"));
        assert_refused(Neutral::snd(kernel, forms.absurd("a * b")), NotASpine, &format!("snd {no_spine} absurd"));
        let explosion = kernel.absurd(*forms.shift("bot"), read.formula("a")).unwrap();
        assert_refused(Normal::check(explosion), NotNeutral, "absurd needs a neutral operand, but got shift");

        let message = "sub needs an operand that is unknown, but got two numerals";
        assert_refused(operation(Operator::Sub, one, one), NotComputed, message);
        let shift = forms.shift("nat");
        for (left, right) in [(shift, one), (one, shift), (shift, unknown), (unknown, shift)] {
            assert_refused(
                operation(Operator::Eq, left, right),
                NotNeutral,
                "eq needs a neutral operand, but got shift",
            );
        }
        let known = kernel.natrec(*one, *one, *step).unwrap();
        assert_refused(Normal::check(known), NotNeutral, "natrec needs a neutral operand, but got numeral");
        for (left, right) in [(unknown, one), (one, unknown)] {
            assert_eq!(operation(Operator::Add, left, right).unwrap().summands(), Some((n, 1)));
            assert_eq!(operation(Operator::Mul, left, right).unwrap().summands(), None);
            let message = "natrec needs a count that cannot be unfolded, but got a sum with a numeral";
            assert_refused(recursion(operation(Operator::Add, left, right).unwrap()), NotComputed, message);
        }
    });
}
