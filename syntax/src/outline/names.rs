//! The rules that an outline may use, under all the names that they go by.

use tdpe_core::AnyRule::{self, Absurd, Add, Eq, Fst, Le, Mul, Natrec, Numeral, Pair, Paper, Snd, Sub, Unit};
use tdpe_core::Rule::{App, Case, Hyp, Inl, Inr, Lam, Reset, Shift, Wkn};
use unicode_normalization::UnicodeNormalization;

use crate::picture::Naming;
use crate::picture::names::{BOOLEAN_NAMES, spell_name};

/// The system in which derivations are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rules {
    /// Only the newest hypothesis can be used, and `wkn` reaches the others.
    #[default]
    Paper,
    /// A variable is found anywhere in the context, whose order does not matter. A derivation may leave out its terms.
    Textbook,
}

/// What a name means.
#[derive(Clone, Copy, Debug)]
pub(super) struct Named {
    /// A name such as `∨I` leaves two rules to choose from, which have the same shape.
    pub(super) rules: &'static [AnyRule],
    pub(super) only_for: Option<Special>,
}

/// A type for which a rule has a name of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Special {
    Bool,
    Negation,
}

/// Besides those that pictures use. Each is written as `key` leaves it.
const OTHER_NAMES: &[(&[AnyRule], &str)] = &[
    (&[Paper(Hyp)], "variable axiom hypothesis assumption assum ass id identity init"),
    (&[Paper(Wkn)], "weaken weakening wk w"),
    (&[Paper(Inl)], "left in1 inj1 injl"),
    (&[Paper(Inr)], "right in2 inj2 injr"),
    (&[Paper(Case)], "cases match"),
    (&[Paper(Lam)], "abstraction lambda λ \\ fun fn"),
    (&[Paper(App)], "application appl ap mp modusponens"),
    (&[Paper(Reset)], "prompt"),
    (&[Paper(Shift)], "pbc reductio"),
    (&[Fst], "proj1 projl π1 pi1"),
    (&[Snd], "proj2 projr π2 pi2"),
    (&[Fst, Snd], "proj"),
    (&[Absurd], "abort efq exfalso"),
    (&[Numeral], "nat int number lit const"),
    (&[Add], "plus +"),
    (&[Sub], "minus"),
    (&[Mul], "mult times *"),
    (&[Eq], "="),
    (&[Le], "leq <= ≤"),
    (&[Natrec], "induction"),
];

/// The spellings of a connective, its introductions and its eliminations.
const CONNECTIVES: &[(&str, &[AnyRule], &[AnyRule])] = &[
    ("> → => ⇒ ⊃ imp impl implies implication arrow", &[Paper(Lam)], &[Paper(App)]),
    (NEGATION, &[Paper(Lam)], &[Paper(App)]),
    ("∨ \\/ + v or disj sum", &[Paper(Inl), Paper(Inr)], &[Paper(Case)]),
    ("∧ /\\ & * × ^ and conj prod", &[Pair], &[Fst, Snd]),
    ("⊤ top true unit", &[Unit], &[]),
    ("⊥ bot false", &[], &[Absurd]),
];
const NEGATION: &str = "¬ ~ not neg";

/// The longest name that is looked up.
const LONGEST: usize = 40;

/// A name without its case, its punctuation, or a leading `T-`.
fn key(name: &str) -> String {
    let name = name.nfkc().collect::<String>().to_lowercase();
    let name = ["t-", "t_", "t "].iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(&name);
    name.replace(|c: char| c.is_whitespace() || "-_.".contains(c), "")
}

fn displayed() -> impl Iterator<Item = (&'static AnyRule, &'static str)> {
    Naming::ALL.iter().flat_map(|naming| AnyRule::ALL.iter().map(|rule| (rule, naming.name(*rule))))
}

pub(super) fn named(name: &str) -> Option<Named> {
    let one = |rule: AnyRule, only_for| {
        let rules = AnyRule::ALL.iter().find(|known| **known == rule).map(std::slice::from_ref)?;
        Some(Named { rules, only_for })
    };
    if let Some(rule) = AnyRule::named(name) {
        return one(rule, None);
    }
    let wanted = Some(name).filter(|name| name.len() <= LONGEST).map(key)?;
    let is_wanted = |known: &str| wanted == known || wanted.strip_prefix('t') == Some(known);
    // All but the names with a connective, which have many spellings.
    let is_word = |known: &str| known.is_ascii() && is_wanted(&known.trim_start_matches("T-").to_ascii_lowercase());
    if let Some((&rule, _)) = displayed().find(|(_, known)| is_word(known)) {
        return one(rule, None);
    }
    if let Some(&(rule, _)) = BOOLEAN_NAMES.iter().find(|(_, known)| is_word(known)) {
        return one(rule.into(), Some(Special::Bool));
    }
    let other = OTHER_NAMES.iter().find(|(_, known)| known.split(' ').any(is_wanted));
    other.map(|&(rules, _)| Named { rules, only_for: None }).or_else(|| by_connective(&wanted))
}

/// A name such as `->I`, `or-intro-left` or `E∧2`.
fn by_connective(key: &str) -> Option<Named> {
    const WAYS: [&str; 2] = ["i in intro introduction", "e el elim elimination"];
    const SIDES: [&str; 2] = ["1 l left", "2 r right"];
    let is_one_of = |words: &str, word: &str| words.split(' ').any(|known| known == word);
    let choose = |rules: &'static [AnyRule], side: &str| match SIDES.iter().position(|words| is_one_of(words, side)) {
        Some(side) if rules.len() == 2 => Some(&rules[side..=side]),
        _ => Some(rules).filter(|rules| side.is_empty() && !rules.is_empty()),
    };
    CONNECTIVES.iter().find_map(|&(spellings, introductions, eliminations)| {
        let rests = spellings.split(' ').filter_map(|sign| key.split_once(sign));
        let rules = rests.map(|(before, after)| [before, after].concat()).find_map(|rest| {
            let ways = WAYS.iter().zip([introductions, eliminations]);
            ways.flat_map(|(words, rules)| words.split(' ').map(move |word| (word, rules)))
                .find_map(|(word, rules)| choose(rules, rest.strip_prefix(word)?))
        })?;
        Some(Named { rules, only_for: (spellings == NEGATION).then_some(Special::Negation) })
    })
}

/// The known name that `name` may be a slip for.
pub(super) fn suggestion(name: &str) -> Option<String> {
    let wanted = Some(name).filter(|name| name.len() <= LONGEST).map(key)?;
    let shown = displayed().map(|(_, known)| spell_name(known, name.is_ascii()).into_owned());
    let others = OTHER_NAMES.iter().flat_map(|(_, known)| known.split(' ')).filter(|known| known.len() > 3);
    let has_prefix = |name: &str| name.starts_with(['T', 't']) && name[1..].starts_with('-');
    let scored = shown
        .chain(others.map(String::from))
        .map(|known| (strsim::osa_distance(&wanted, &key(&known)), has_prefix(&known) != has_prefix(name), known));
    let (distance, _, nearest) = scored.min_by_key(|&(distance, other_style, _)| (distance, other_style))?;
    (distance <= (wanted.chars().count() / 3).max(1)).then_some(nearest)
}
