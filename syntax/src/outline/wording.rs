//! Mistakes in a student's words: the names on the line, and the lines of the premises.

use std::fmt::Display;

use tdpe_core::{AnyRule, Context, Formula, Rule};
use tdpe_limits::{Budget, Limit, Limits};

use crate::outline::derivation::Step;
use crate::outline::flaw::{Flaw, Needed};
use crate::outline::layout::Doubt;
use crate::outline::names::{Rules, Special};
use crate::outline::quote::{LONGEST, quote_term};
use crate::outline::step::Review;
use crate::outline::term::{Head, Node};
use crate::printing::{View, excerpt};
use crate::reading::source::narrow;
use crate::{Document, Error, Printer};

const MOST_ENTRIES: usize = 8;

/// The one message for a derivation whose layout cannot be read.
pub(super) fn unclear(doubt: Doubt) -> Error {
    let (message, help) = match doubt {
        Doubt::Flat => (
            "no line of this derivation is indented, so its layout does not say which steps are premises of which",
            "indent the premises of each step more than the step itself",
        ),
        Doubt::MixedTabs => (
            "this derivation is indented with both tabs and spaces, so its layout depends on the width of a tab",
            "indent every line with spaces",
        ),
        Doubt::Tangled => (
            "the layout of this tree is unclear: its bars do not line up with its judgments",
            "put each judgment on one line under its own bar, or write the tree as an outline",
        ),
    };
    Error::new(message).help(help)
}

/// What a premise is to its rule.
fn role(rule: AnyRule, position: usize) -> &'static str {
    let roles: &[&str] = match rule {
        AnyRule::Paper(Rule::App) => &["function", "argument"],
        AnyRule::Paper(Rule::Case) => &["subject", "left branch", "right branch"],
        AnyRule::Paper(Rule::Lam | Rule::Reset | Rule::Shift) => &["body"],
        _ if rule.arity() == 1 => &["premise"],
        _ => &["first premise", "second premise", "third premise"],
    };
    roles[position]
}

/// The form of the terms that `rule` concludes.
fn pattern(rule: AnyRule) -> String {
    let names = if rule == Rule::Shift { ["k", ""] } else { ["x", "y"] };
    let view = |part: Option<usize>| match part {
        None => View::Step(rule.with(|| 0, Some), names),
        Some(position) => View::Word(["p", "q", "r"][position]),
    };
    let term = excerpt(None, false, usize::MAX, view, |_, _| ());
    let term = crate::picture::Style::default().ascii(true).spell(&term);
    match rule {
        AnyRule::Paper(Rule::Lam) => format!("a function `{term}`"),
        AnyRule::Paper(Rule::App) => format!("an application `{term}`"),
        AnyRule::Numeral => "a numeral".to_owned(),
        _ => format!("a term `{term}`"),
    }
}

pub(super) struct Wording<'a, 's> {
    pub(super) document: &'a Document,
    pub(super) review: &'a Review<'a, 's>,
}

impl<'s> Wording<'_, 's> {
    pub(super) fn explain(&self, flaw: Flaw<'s>) -> Error {
        let Review { rule, step, ref premises, derivation, .. } = *self.review;
        match flaw {
            Flaw::Form(node) => self.form(node),
            Flaw::EmptyContext if rule == Rule::Wkn => self.needs("a hypothesis to drop", "the empty context"),
            Flaw::EmptyContext => self.needs("a hypothesis", "the empty context"),
            Flaw::NotAssumed(formula) => {
                self.needs(format!("a hypothesis {}", self.formula(formula)), self.own_context(step))
            }
            Flaw::ShiftAtZero => {
                self.needs("the annotation 1", "0").help("a shift must be inside a reset, whose premise is at 1")
            }
            Flaw::Count(written) => {
                let needed = ["no premise", "one premise", "two premises", "three premises"][rule.arity()];
                let error = self.needs(needed, if written == 0 { "none".to_owned() } else { written.to_string() });
                error.help("the premises of a step are the lines below it that are indented one level more")
            }
            Flaw::Swapped => {
                let order = match rule.paper() {
                    Some(_) => Vec::from_iter((0..rule.arity()).map(|position| role(rule, position))).join(", then "),
                    None => "that of its operands".to_owned(),
                };
                self.error(format!("the premises of {} are swapped: their order is {order}", self.name()))
            }
            Flaw::Termless(position) => {
                let (needed, got) =
                    if step.line.is_termless { ("without", "one with") } else { ("with", "one without") };
                self.premise_needs(position, format!("{needed} a term, as its conclusion is"), got)
            }
            Flaw::Context(position, needed) => {
                let (own, premise) = (self.own_context(step), premises[position]);
                let needed = match needed {
                    Needed::Same => own,
                    Needed::Exactly(context) => self.context(premise, context),
                    Needed::Longer if self.review.rules == Rules::Textbook => {
                        format!("{own} with the hypothesis that it binds")
                    }
                    Needed::Longer => format!("{own} with one new hypothesis"),
                    Needed::Shorter => format!("{own} without its newest hypothesis"),
                };
                self.premise_needs(position, format!("in {needed}"), self.own_context(premise))
            }
            Flaw::Annotation(position) => self
                .premise_needs(position, "at annotation 0, as its conclusion is", "1")
                .help("only reset has a premise at 1 and a conclusion at 0"),
            Flaw::OtherAnswer(own, place) => {
                let line = self.document.sources.line(derivation.steps[place].line.span).number;
                self.needs(format!("the answer type of line {line}"), own)
                    .help("a derivation has one answer type, bot or nat")
            }
            Flaw::NotFor(Special::Bool, formula) => self.needs("the type bool", self.formula(formula)),
            Flaw::NotFor(Special::Negation, formula) => self.needs("a negation", self.formula(formula)),
            Flaw::Refused(refusal) => self.needs(refusal.needed(), refusal.got()),
            Flaw::Concludes(derived) => {
                let needed = derived.map_or("A + B".to_owned(), |derived| self.formula(derived));
                let given = match premises.len() {
                    0 if rule == Rule::Hyp => ", given its hypothesis",
                    0 => "",
                    1 => ", given its premise",
                    _ => ", given its premises",
                };
                let got = step.stated.formula.map(|formula| self.formula(formula)).unwrap_or_default();
                self.needs(format!("a conclusion of type {needed}{given}"), got)
            }
            Flaw::Term(position, needed) => {
                let (needed, got) = (self.term(needed), self.own_term(premises[position]));
                let error = self.premise_needs(position, format!("to be {needed}"), &got);
                if needed == got {
                    error.help("a name in it means another variable there: compare the contexts")
                } else {
                    error
                }
            }
            Flaw::Weakenings(count) => {
                self.needs(format!("a `wkn` for each of {count} hypotheses"), self.own_term(step))
            }
            Flaw::Dropped(used) => self.needs(
                "a term that does not use the hypothesis that it drops",
                format!("one that uses {}", self.term(used)),
            ),
        }
    }

    fn form(&self, node: Node) -> Error {
        let Review { rule, step, rules, .. } = *self.review;
        let is_nameless = step.stated.term.as_ref().is_some_and(|term| term.is_nameless);
        let newest = step.line.context.as_ref().and_then(|context| context.last()?.0).filter(|_| !is_nameless);
        let needed = match (rule == Rule::Hyp, newest) {
            (true, Some(_)) if rules == Rules::Textbook => "a variable".to_owned(),
            (true, Some(name)) => format!("the newest variable, `{:.80}`", self.document.symbols.name(name)),
            (true, None) => "the term `hyp`".to_owned(),
            (false, _) if is_nameless => format!("a term `{rule}{}`", if rule.arity() == 0 { "" } else { "(...)" }),
            (false, _) => pattern(rule),
        };
        let length = step.stated.context.map_or(0, Context::len);
        self.needs(needed, self.term(node)).help(match node.head {
            Head::Variable(older) if rules == Rules::Paper && older as usize + 1 != length => {
                "an older variable takes wkn first, which drops the newer ones".to_owned()
            }
            Head::Unbound(_) => format!("{} is not in the context", self.term(node)),
            head => format!("the rule for this term is {}", head.rule()),
        })
    }

    fn term(&self, node: Node) -> String {
        quote_term(self.document, node.id)
    }

    fn own_term(&self, step: &Step<'_, 's>) -> String {
        step.stated.term.as_ref().map(|term| self.term(term.nodes[0])).unwrap_or_default()
    }

    fn formula(&self, formula: Formula<'s>) -> String {
        let budget = Budget::new(Limits::default().with(Limit::Output, LONGEST as u64).with(Limit::Memory, u64::MAX));
        let printer = Printer::new(self.review.kernel.store());
        printer.formula(formula, &budget).unwrap_or_else(|_| "(too long to show)".to_owned())
    }

    fn own_context(&self, step: &Step<'_, 's>) -> String {
        step.stated.context.map(|context| self.context(step, context)).unwrap_or_default()
    }

    /// `context` in the notation of `step`, and with its names as far as they go.
    fn context(&self, step: &Step<'_, 's>, context: Context<'s>) -> String {
        if context.is_empty() {
            return "the empty context".to_owned();
        }
        let written = step.line.context.as_deref().unwrap_or_default();
        let has_names = !step.line.is_termless && written.first().is_none_or(|(name, _)| name.is_some());
        let entry = |(level, formula): (usize, Formula<'s>)| {
            let place = step.levels.iter().position(|&known| known == narrow(level));
            let name = place.and_then(|place| written[place].0).map_or("_", |name| self.document.symbols.name(name));
            if has_names { format!("{name:.LONGEST$} : {}", self.formula(formula)) } else { self.formula(formula) }
        };
        let mut entries =
            Vec::from_iter((0..context.len()).rev().zip(context.formulas()).take(MOST_ENTRIES).map(entry));
        entries.extend((context.len() > MOST_ENTRIES).then(|| "...".to_owned()));
        if has_names || step.line.is_termless {
            entries.reverse();
        }
        format!("the context `{}`", entries.join(", "))
    }

    /// What the line calls its rule.
    fn name(&self) -> &str {
        let (written, own) = (&self.review.step.line.name, self.review.rule.name());
        if written.eq_ignore_ascii_case(own) { own } else { written }
    }

    fn error(&self, message: String) -> Error {
        Error::new(message).at(&self.document.sources, self.review.step.line.span, "").see(self.review.rule)
    }

    fn needs(&self, needed: impl Display, got: impl Display) -> Error {
        self.error(format!("{} needs {needed}, but got {got}", self.name()))
    }

    fn premise_needs(&self, position: usize, needed: impl Display, got: impl Display) -> Error {
        let (sources, span) = (&self.document.sources, self.review.premises[position].line.span);
        let role = role(self.review.rule, position);
        let error = self.needs(format!("its {role} {needed}"), format!("{got} on line {}", sources.line(span).number));
        error.at(sources, span, format!("the {role}"))
    }
}
