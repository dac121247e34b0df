//! For each production that data adds to the grammar of faithful forms, what it accepts and its near misses.

#[expect(dead_code, reason = "these refusals are of rules that the paper lacks")]
mod notation;

use notation::{Reader, with_kernel};
use tdpe_checker::Reason::{self, NotComputed, NotFaithful};
use tdpe_checker::{Judged, Kernel, Normalization, Refusal, Typed};
use tdpe_core::{AnyRule, Operator, Rule, Strategy};

const WORLD: &str =
    "nat, a, bot, 1, 1 + 1, nat * nat, nat -> nat -> nat, a -> nat, a -> bot, a -> nat * nat, nat -> bot";

type Built<'s> = Result<Typed<'s>, Refusal>;

/// Checks the grammar, and gives the rule that refuses, with its reason and message.
fn refusal(p: Built<'_>) -> Option<(AnyRule, Reason, String)> {
    let p = p.expect("it is well typed");
    let refusal = Normalization::check(Strategy::CbvFaithful, Judged::least(p), p).err()?;
    Some((refusal.any_rule().unwrap(), refusal.reason(), refusal.to_string()))
}

#[track_caller]
fn accepts(p: Built<'_>) {
    assert_eq!(refusal(p), None);
}

#[track_caller]
fn refuses(p: Built<'_>, rule: impl Into<AnyRule>, reason: Reason, needed: &str, got: &str) {
    let rule = rule.into();
    assert_eq!(refusal(p), Some((rule, reason, format!("{rule} needs {needed}, but got {got}"))));
}

fn variable<'s>(read: Reader<'s>, formula: &str) -> Typed<'s> {
    read.premise(&format!("{WORLD} |-0 {formula}"))
}

fn numeral<'s>(read: Reader<'s>) -> Typed<'s> {
    read.0.numeral(2, read.context(WORLD)).unwrap()
}

fn call<'s>(read: Reader<'s>, formula: &str) -> Typed<'s> {
    read.0.app(variable(read, &format!("a -> {formula}")), variable(read, "a")).unwrap()
}

/// A block that is not an operand.
fn absurd<'s>(read: Reader<'s>, formula: &str) -> Typed<'s> {
    read.0.absurd(variable(read, "bot"), read.formula(formula)).unwrap()
}

/// `let r = bound in a`.
fn bind<'s>(read: Reader<'s>, bound: Typed<'s>) -> Built<'s> {
    read.0.app(read.0.lam(read.premise(&format!("{}, {WORLD} |-0 a", bound.formula())))?, bound)
}

const OPERAND: &str = "an operand, not a let, a case or a shift";
const HEAD: &str = "a variable or a call";

#[test]
fn a_pair_and_an_operator_take_operands() {
    with_kernel(|kernel, read| {
        let (x, block) = (variable(read, "nat"), absurd(read, "nat"));
        let operands = [x, call(read, "nat"), numeral(read), kernel.operator(Operator::Mul, x, x).unwrap()];
        for operator in Operator::ALL.iter().copied().map(Some).chain([None]) {
            let join = |p, q| operator.map_or_else(|| kernel.pair(p, q), |operator| kernel.operator(operator, p, q));
            for operand in operands {
                accepts(join(operand, x));
                accepts(join(x, operand));
            }
            let rule = operator.map_or(AnyRule::Pair, Operator::rule);
            refuses(join(block, x), rule, NotFaithful, OPERAND, "absurd");
            refuses(join(x, block), rule, NotFaithful, OPERAND, "absurd");
        }
    });
}

#[test]
fn an_operator_has_an_unknown_operand() {
    with_kernel(|kernel, read| {
        let two = numeral(read);
        accepts(kernel.pair(two, two));
        for &operator in Operator::ALL {
            let known = kernel.operator(operator, two, two);
            refuses(known, operator.rule(), NotComputed, "an operand that is unknown", "two numerals");
        }
    });
}

#[test]
fn a_projection_takes_a_head_and_is_one() {
    with_kernel(|kernel, read| {
        let x = variable(read, "nat");
        for (rule, project) in [(AnyRule::Fst, Kernel::fst as fn(_, _) -> _), (AnyRule::Snd, Kernel::snd)] {
            accepts(project(kernel, variable(read, "nat * nat")));
            accepts(project(kernel, call(read, "nat * nat")));
            refuses(project(kernel, kernel.pair(x, x).unwrap()), rule, NotFaithful, HEAD, "pair");

            let world = "(a -> a) * (a -> a), a";
            let function = project(kernel, read.premise(&format!("{world} |-0 (a -> a) * (a -> a)"))).unwrap();
            accepts(kernel.app(function, read.premise(&format!("{world} |-0 a"))));
            let component = project(kernel, call(read, "nat * nat")).unwrap();
            refuses(bind(read, component), Rule::App, NotFaithful, "a call", rule.name());
        }
    });
}

#[test]
fn absurd_takes_a_block_and_is_one() {
    with_kernel(|kernel, read| {
        let (a, block) = (read.formula("a"), absurd(read, "bot"));
        for operand in [variable(read, "bot"), call(read, "bot"), kernel.reset(call(read, "bot")).unwrap(), block] {
            accepts(kernel.absurd(operand, a));
        }
        let shift = read.premise(&format!("{WORLD} |-1 bot"));
        refuses(kernel.absurd(shift, a), AnyRule::Absurd, NotFaithful, "a block, not a shift", "shift");
        accepts(kernel.reset(absurd(read, "nat")));
        refuses(kernel.inl(block, a), Rule::Inl, NotFaithful, OPERAND, "absurd");
    });
}

#[test]
fn natrec_takes_operands_and_a_count_that_cannot_be_unfolded() {
    with_kernel(|kernel, read| {
        let (x, two, s) = (variable(read, "nat"), numeral(read), variable(read, "nat -> nat -> nat"));
        let operation = |operator, p, q| kernel.operator(operator, p, q).unwrap();
        for count in [x, call(read, "nat"), operation(Operator::Add, x, x), operation(Operator::Mul, x, two)] {
            accepts(kernel.natrec(count, two, s));
        }
        for count in [two, operation(Operator::Add, x, two), operation(Operator::Add, two, x)] {
            let (needed, got) = ("a count that cannot be unfolded", "a numeral, or a sum with one");
            refuses(kernel.natrec(count, x, s), AnyRule::Natrec, NotComputed, needed, got);
        }
        let block = absurd(read, "nat");
        for [n, z, s] in [[block, x, s], [x, block, s], [x, x, absurd(read, "nat -> nat -> nat")]] {
            refuses(kernel.natrec(n, z, s), AnyRule::Natrec, NotFaithful, OPERAND, "absurd");
        }
    });
}

#[test]
fn only_a_comparison_or_a_natrec_is_a_call() {
    with_kernel(|kernel, read| {
        let (x, unit) = (variable(read, "nat"), kernel.unit(read.context(WORLD)).unwrap());
        accepts(bind(read, kernel.natrec(x, x, variable(read, "nat -> nat -> nat")).unwrap()));
        let operations = Operator::ALL.iter().map(|&operator| kernel.operator(operator, x, x).unwrap());
        for bound in operations.chain([unit, numeral(read), kernel.pair(x, x).unwrap()]) {
            match bound.any_rule() {
                AnyRule::Eq | AnyRule::Le => accepts(bind(read, bound)),
                rule => refuses(bind(read, bound), Rule::App, NotFaithful, "a call", rule.name()),
            }
            accepts(kernel.inl(bound, x.formula()));
        }
    });
}
