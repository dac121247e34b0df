//! For each production of the grammar of faithful forms, what it accepts and the near misses that it refuses.

mod notation;

use notation::{Reader, assert_refused, with_kernel};
use tdpe_checker::Reason::*;
use tdpe_checker::{Judged, Normalization, Refusal, Typed};
use tdpe_core::{Rule, Strategy};

/// Room for a faithful form of each type below, of any kind that the type allows, and for each place to put it.
const WORLD: &str = "a + a, a -> a, a -> bot, a -> a + a, a -> a -> a, a -> a -> bot, a, bot, \
                     bot -> c, (a -> a) -> c, a + a -> c, \
                     bot + bot, (a -> a) + (a -> a), (a + a) + (a + a), (a -> bot) + (a -> bot)";
const TYPES: [&str; 3] = ["bot", "a -> a", "a + a"];

/// The kinds of form that each sort has, in alphabetical order.
const CALLS: &str = "call";
const HEADS: &str = "call hyp wkn";
const OPERANDS: &str = "call hyp inl inr lam reset wkn";
const BLOCKS: &str = "call case hyp inl inr lam let reset wkn";
const BODIES: &str = "call case hyp inl inr lam let reset shift wkn";

const OPERAND: &str = "an operand, not a let, a case or a shift";
const BLOCK: &str = "a block, not a shift";
const HEAD: &str = "a variable or a call";

fn check(p: Typed<'_>) -> Result<Normalization<'_>, Refusal> {
    Normalization::check(Strategy::CbvFaithful, Judged::least(p), p)
}

fn variable<'s>(read: Reader<'s>, world: &str, formula: &str) -> Typed<'s> {
    read.premise(&format!("{world} |-0 {formula}"))
}

fn call<'s>(read: Reader<'s>, world: &str, formula: &str) -> Typed<'s> {
    read.0.app(variable(read, world, &format!("a -> {formula}")), variable(read, world, "a")).unwrap()
}

/// Faithful forms of `formula` in `world`, one of each kind that they can have.
fn forms<'s>(read: Reader<'s>, world: &str, formula: &str) -> Vec<(&'static str, Typed<'s>)> {
    let (kernel, inner, a) = (read.0, format!("a, {world}"), read.formula("a"));
    let (x, under) = (variable(read, world, formula), variable(read, &inner, formula));
    let forms = [
        (x.any_rule().name(), Ok(x)),
        ("call", Ok(call(read, world, formula))),
        ("lam", kernel.lam(variable(read, &inner, "a"))),
        ("inl", kernel.inl(variable(read, world, "a"), a)),
        ("inr", kernel.inr(a, variable(read, world, "a"))),
        ("reset", kernel.reset(call(read, world, "bot"))),
        ("let", kernel.app(kernel.lam(under).unwrap(), call(read, world, "a"))),
        ("case", kernel.case(variable(read, world, "a + a"), under, under)),
        ("shift", Ok(read.premise(&format!("{world} |-1 {formula}")))),
    ];
    forms
        .map(|(kind, form)| (kind, form.unwrap()))
        .into_iter()
        .filter(|(_, form)| form.formula() == x.formula())
        .collect()
}

/// Tries every kind of form as one premise of `rule`. `place` gets a form, its world and its type, and fails
/// if the typing rules allow no such premise. The world is [`WORLD`] and one more hypothesis. The kinds accepted must
/// be `accepted`, and each row of `refused` gives some kinds and what `rule` needs in their place.
#[track_caller]
fn assert_premise(
    rule: Rule,
    place: impl for<'s> Fn(Reader<'s>, Typed<'s>, &str, &str) -> Result<Typed<'s>, Refusal>,
    accepted: &str,
    refused: &[(&str, &str)],
) {
    let (mut passed, mut failed) = (Vec::new(), Vec::new());
    with_kernel(|_, read| {
        for (formula, newest) in TYPES.into_iter().flat_map(|formula| [formula, "a -> bot"].map(|a| (formula, a))) {
            let world = format!("{newest}, {WORLD}");
            for (kind, form) in forms(read, &world, formula) {
                let Ok(whole) = place(read, form, &world, formula) else { continue };
                match refused.iter().find(|(kinds, _)| kinds.split(' ').any(|listed| listed == kind)) {
                    None => passed.push(check(whole).map(|_| kind).unwrap_or_else(|error| panic!("{kind}: {error}"))),
                    Some((_, needed)) => {
                        let got = match kind {
                            "hyp" | "wkn" if rule == Rule::Reset => "a variable",
                            "let" if rule != Rule::Wkn => "a let",
                            _ => form.any_rule().name(),
                        };
                        let message = format!("{rule} needs {needed}, but got {got}");
                        assert_refused(check(whole), Some(rule), NotFaithful, &message);
                        failed.push(kind);
                    }
                }
            }
        }
    });
    assert_eq!(listed(passed), accepted);
    assert_eq!(listed(failed), listed(refused.iter().flat_map(|(kinds, _)| kinds.split(' ')).collect()));
}

fn listed(mut kinds: Vec<&str>) -> String {
    kinds.sort();
    kinds.dedup();
    kinds.join(" ")
}

/// A variable that can stand in a branch of a `case` on `a + a` in `world`.
fn branch<'s>(read: Reader<'s>, world: &str) -> Typed<'s> {
    variable(read, &format!("a, {world}"), "a")
}

#[test]
fn the_whole_form_and_the_body_of_a_lam_are_bodies() {
    assert_premise(Rule::Lam, |_, b, _, _| Ok(b), BODIES, &[]);
    assert_premise(Rule::Lam, |read, b, _, _| read.0.lam(b), BODIES, &[]);
}

#[test]
fn wkn_takes_a_variable() {
    let refused = [("call case inl inr lam let reset shift", "a variable")];
    assert_premise(
        Rule::Wkn,
        |read, x, world, _| read.0.wkn(x, read.context(&format!("a, {world}"))),
        "hyp wkn",
        &refused,
    );
}

#[test]
fn an_injection_takes_an_operand() {
    let refused = [("case let shift", OPERAND)];
    assert_premise(Rule::Inl, |read, o, _, _| read.0.inl(o, read.formula("b")), OPERANDS, &refused);
    assert_premise(Rule::Inr, |read, o, _, _| read.0.inr(read.formula("b"), o), OPERANDS, &refused);
}

#[test]
fn a_call_applies_a_head() {
    // Applying a lam makes a let, which has its own tests.
    assert_premise(
        Rule::App,
        |read, h, world, _| {
            read.0.app(h, if h.any_rule() == Rule::Lam { call(read, world, "a") } else { variable(read, world, "a") })
        },
        "call hyp lam wkn",
        &[("case let shift", HEAD)],
    );
}

#[test]
fn a_call_passes_an_operand() {
    assert_premise(
        Rule::App,
        |read, o, world, formula| read.0.app(variable(read, world, &format!("({formula}) -> c")), o),
        OPERANDS,
        &[("case let shift", OPERAND)],
    );
}

#[test]
fn a_let_binds_a_call() {
    assert_premise(
        Rule::App,
        |read, c, world, formula| read.0.app(read.0.lam(variable(read, &format!("{formula}, {world}"), "a"))?, c),
        CALLS,
        &[("case hyp inl inr lam let reset shift wkn", "a call")],
    );
}

#[test]
fn the_body_of_a_let_is_a_block() {
    assert_premise(
        Rule::App,
        |read, t, world, _| read.0.app(read.0.lam(t)?, call(read, WORLD, newest(world))),
        BLOCKS,
        &[("shift", BLOCK)],
    );
}

fn newest(world: &str) -> &str {
    world.split(',').next().unwrap()
}

#[test]
fn a_case_splits_a_head() {
    assert_premise(
        Rule::Case,
        |read, h, world, _| read.0.case(h, branch(read, world), branch(read, world)),
        HEADS,
        &[("case inl inr let shift", HEAD)],
    );
}

#[test]
fn the_branches_of_a_case_are_blocks() {
    fn parts<'s>(read: Reader<'s>, world: &str, formula: &str) -> [Typed<'s>; 2] {
        [variable(read, WORLD, &format!("({0}) + ({0})", newest(world))), variable(read, world, formula)]
    }
    for is_left in [true, false] {
        assert_premise(
            Rule::Case,
            |read, t, world, formula| {
                let [h, other] = parts(read, world, formula);
                if is_left { read.0.case(h, t, other) } else { read.0.case(h, other, t) }
            },
            BLOCKS,
            &[("shift", BLOCK)],
        );
    }
}

const DELIMITED: (&str, &str) = ("reset", "a body that is not delimited already");

#[test]
fn a_reset_delimits_a_block_that_can_shift() {
    let refused = [("hyp wkn", "a body that can shift"), DELIMITED, ("shift", BLOCK)];
    assert_premise(Rule::Reset, |read, t, _, _| read.0.reset(t), "call case let", &refused);
}

#[test]
fn the_body_of_a_shift_is_a_block_and_no_reset() {
    assert_premise(Rule::Shift, |read, t, _, _| read.0.shift(t), "call case let wkn", &[DELIMITED, ("shift", BLOCK)]);
}

#[test]
fn a_fault_is_found_at_any_depth_and_shared_forms_are_checked_once() {
    with_kernel(|kernel, read| {
        let [f, x] = ["bot -> bot -> bot", "bot"].map(|formula| variable(read, "bot -> bot -> bot, bot", formula));
        let tree = |leaf| (0..200_000).fold(leaf, |half, _| kernel.app(kernel.app(f, half).unwrap(), half).unwrap());
        assert!(check(tree(x)).is_ok());
        let message = "reset needs a body that can shift, but got a variable";
        assert_refused(check(tree(kernel.reset(x).unwrap())), Some(Rule::Reset), NotFaithful, message);
    });
}

#[test]
fn a_faithful_form_has_the_judgment_of_its_input() {
    with_kernel(|kernel, read| {
        let (zero, one) = ("a, bot |-0 bot", "a, bot |-1 bot");
        // The input need not be in the grammar.
        let input = |stated| Judged::new(kernel.reset(read.premise(zero)).unwrap(), read.judgment(stated)).unwrap();
        let check = |stated, output| Normalization::check(Strategy::CbvFaithful, input(stated), output);
        for (stated, output) in [(zero, zero), (one, zero), (one, one)].map(|(p, r)| (p, read.premise(r))) {
            let made = check(stated, output).unwrap();
            assert_eq!((made.strategy(), made.input().term().any_rule()), (Strategy::CbvFaithful, Rule::Reset.into()));
            assert_eq!((made.output().term(), made.output().judgment()), (output, read.judgment(stated)));
        }
        for (output, reason, needed, got) in [
            (one, ShiftOutsideReset, "a derivation at annotation 0", "a shift outside any reset"),
            ("a, bot |-0 a", TypeMismatch, "a derivation of type bot", "a"),
            ("bot |-0 bot", ContextMismatch, "a derivation in the context [a, bot]", "[bot]"),
        ] {
            let message = format!("the conclusion needs {needed}, but got {got}");
            assert_refused(check(zero, read.premise(output)), None, reason, &message);
        }
    });
}
