//! Text out. What is printed reads back as the same term, up to the placing of weakenings.

mod concrete;
mod excerpt;
mod layout;
pub(crate) mod named;
mod naming;
mod text;
mod upstream;
mod words;

use std::ops::Range;

use tdpe_checker::{Judged, Typed};
use tdpe_core::{Annotation, Connective, Derivation, Formula, Judgment, Store};
use tdpe_limits::{Budget, Exceeded};

pub use self::excerpt::{View, excerpt};
use self::named::Writer;
use self::naming::Naming;
pub(crate) use self::text::Text;
use self::text::unfolded_size;
use self::words::Survey;
use crate::reading::signs::{ASCII, Signs, UNICODE, write_formula};
use crate::reading::tree::Form;
use crate::{Body, Statement};

const UNMEASURED_LENGTH: usize = 32 << 20;

/// Writes the terms and types of one store, within a budget's limit on output.
///
/// Where a method takes `names`, they are for the hypotheses, oldest first, as [`Statement::names`] gives them.
/// Any that are missing or cannot be used are invented.
#[derive(Clone, Copy)]
pub struct Printer<'s> {
    store: &'s Store<'s>,
    pub(crate) signs: &'static Signs,
    lets: Lets,
}

/// Which terms `(\x. q) p` are written `let x = p in q`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lets {
    Never,
    Always,
    /// Those whose `app` has a variable name, as it has if it was read from a `let`.
    Written,
}

impl<'s> Printer<'s> {
    /// A printer that writes ASCII signs and no `let`.
    pub fn new(store: &'s Store<'s>) -> Self {
        Printer { store, signs: &ASCII, lets: Lets::Never }
    }

    /// Whether to write `λ ⟨ ⟩ ≤ ⊥ ∨ ∧ → ⊢₀ ⊢₁`.
    #[must_use]
    pub fn unicode(self, unicode: bool) -> Self {
        Printer { signs: if unicode { &UNICODE } else { &ASCII }, ..self }
    }

    /// Whether to write `(\x. q) p` as `let x = p in q`.
    #[must_use]
    pub fn lets(self, lets: bool) -> Self {
        Printer { lets: if lets { Lets::Always } else { Lets::Never }, ..self }
    }

    /// Writes `let` where the text that was read has it.
    #[doc(hidden)]
    #[must_use]
    pub fn written_lets(self) -> Self {
        Printer { lets: Lets::Written, ..self }
    }

    /// A type, such as `a + b -> bot`.
    pub fn formula(&self, formula: Formula<'s>, budget: &Budget) -> Result<String, Exceeded> {
        Text::build(budget, |text| write_type(text, formula, self.signs))
    }

    /// A term with named variables, such as `\x. <f x>`.
    pub fn term(&self, term: Typed<'s>, names: &[&str], budget: &Budget) -> Result<String, Exceeded> {
        self.marked(term, None, names, budget).map(|(text, _)| text)
    }

    /// A term, and the bytes of its text that are the node `mark`, which is not a `wkn` and occurs once.
    #[doc(hidden)]
    pub fn marked(
        &self,
        term: Typed<'s>,
        mark: Option<Typed<'s>>,
        names: &[&str],
        budget: &Budget,
    ) -> Result<(String, Range<usize>), Exceeded> {
        let (survey, mut range) = (survey(&[*term], budget)?, 0..0);
        let names = survey.context_names(term.context(), names);
        let text = Text::build(budget, |text| {
            self.write_term(text, *term, &names, &survey, mark.map(|mark| *mark)).map(|found| range = found)
        })?;
        Ok((text, range))
    }

    /// A whole judgment, such as `y : bot |-0 <y> : bot`.
    pub fn judgment(&self, judged: Judged<'s>, names: &[&str], budget: &Budget) -> Result<String, Exceeded> {
        self.sequent(judged.judgment(), &[(" ", *judged.term())], names, budget)
    }

    /// A judgment with `?` for its term, such as `x : a |-0 ? : a + b`.
    pub fn goal(&self, judgment: Judgment<'s>, names: &[&str], budget: &Budget) -> Result<String, Exceeded> {
        self.sequent(judgment, &[], names, budget)
    }

    /// A judgment, claim or equation, with its whole judgment stated.
    pub fn statement(&self, statement: &Statement<'s>, budget: &Budget) -> Result<String, Exceeded> {
        let sides = match statement.body() {
            Body::Judgment(judged) => vec![(" ", *judged.term())],
            Body::Claim(left, right) => vec![(" ", *left.term()), (" ~> ", *right.term())],
            Body::Equation(left, right) => vec![(" ", *left.term()), (" == ", *right.term())],
        };
        self.sequent(statement.body().first().judgment(), &sides, statement.names(), budget)
    }

    /// A term in de Bruijn notation, such as `lam(app(wkn(hyp),hyp))`.
    pub fn debruijn(&self, term: Typed<'s>, budget: &Budget) -> Result<String, Exceeded> {
        // Measuring takes as long as writing, so only a text that turns out to be long is measured first.
        if let Some(text) = term.debruijn(UNMEASURED_LENGTH) {
            return budget.admit_output(text.len() as u64).map(|()| text);
        }
        let length = term.printed_length();
        budget.admit_output(length)?;
        budget.reserve(length)?;
        Ok(term.debruijn(usize::MAX).unwrap_or_default())
    }

    /// A whole judgment in de Bruijn notation, such as `a -> bot, a |-0 app(hyp,wkn(hyp)) : bot`.
    /// It is always ASCII, and a sum inside a sum has brackets on either side.
    pub fn debruijn_judgment(&self, judged: Judged<'s>, budget: &Budget) -> Result<String, Exceeded> {
        let judgment = judged.judgment();
        let write_formula = |text: &mut Text<'_>, formula: Formula<'s>| {
            text.expect(formula.printed_length())?;
            budget.reserve(formula.printed_length())?;
            text.push(&formula.to_string())
        };
        Text::build(budget, |text| {
            for (position, formula) in judgment.context.formulas().enumerate() {
                text.push(if position == 0 { "" } else { ", " })?;
                write_formula(text, formula)?;
            }
            text.push(if judgment.context.is_empty() { "" } else { " " })?;
            text.push(self.unicode(false).turnstile(judgment.annotation))?;
            text.push(" ")?;
            text.push(&self.debruijn(judged.term(), budget)?)?;
            text.push(" : ")?;
            write_formula(text, judgment.formula)
        })
    }

    /// A term as the author's Coq development prints it, such as `L (A (W H) H)`. That has only the paper's rules,
    /// so any other keeps its own name.
    pub fn upstream(&self, term: Typed<'s>, budget: &Budget) -> Result<String, Exceeded> {
        Text::build(budget, |text| upstream::write(text, *term))
    }

    pub(crate) fn turnstile(&self, annotation: Annotation) -> &'static str {
        self.signs.turnstiles[usize::from(annotation == Annotation::One)]
    }

    /// `sides` are the terms, each after its sign.
    fn sequent(
        &self,
        judgment: Judgment<'s>,
        sides: &[(&str, Derivation<'s>)],
        names: &[&str],
        budget: &Budget,
    ) -> Result<String, Exceeded> {
        let survey = survey(&sides.iter().map(|&(_, term)| term).collect::<Vec<_>>(), budget)?;
        let names = survey.context_names(judgment.context, names);
        let formulas: Vec<Formula<'s>> = judgment.context.formulas().collect();
        budget.admit_output(formulas.iter().map(|&formula| least_length(formula)).fold(0, u64::saturating_add))?;
        let write = |text: &mut Text<'_>, signs: &Signs| {
            for (position, (name, &formula)) in names.iter().zip(formulas.iter().rev()).enumerate() {
                [if position == 0 { "" } else { ", " }, name, " : "].iter().try_for_each(|piece| text.push(piece))?;
                write_type(text, formula, signs)?;
            }
            text.push(if names.is_empty() { "" } else { " " })?;
            text.push(self.turnstile(judgment.annotation))?;
            for &(sign, term) in sides {
                text.push(sign)?;
                self.write_term(text, term, &names, &survey, None)?;
            }
            text.push(if sides.is_empty() { " ? : " } else { " : " })?;
            write_type(text, judgment.formula, signs)
        };
        Text::build(budget, |text| {
            write(text, self.signs)?;
            let is_paper = formulas.iter().all(|formula| formula.is_paper()) && judgment.formula.is_paper();
            if is_paper || survey.has_data || text.shows_data || sides.is_empty() {
                return Ok(());
            }
            // With nothing else beyond the paper, `unit` and `bool` would read back as atoms.
            text.text.clear();
            write(text, &Signs { unit: "1", bool: "2", ..*self.signs })
        })
    }

    /// Gives the bytes that are `mark`.
    fn write_term(
        &self,
        text: &mut Text<'_>,
        term: Derivation<'s>,
        names: &[impl AsRef<str>],
        survey: &Survey,
        mark: Option<Derivation<'s>>,
    ) -> Result<Range<usize>, Exceeded> {
        let budget = text.budget;
        let naming = &Naming::new(self, term, names, survey, budget)?;
        let mut writer = Writer { text, naming, tests: 0, mark: mark.map(|mark| (mark, 0..0)) };
        self.walk(term, &mut writer, budget)?;
        Ok(writer.mark.map_or(0..0, |(_, range)| range))
    }
}

/// Fails for a huge unfolding before it is walked.
fn survey(terms: &[Derivation<'_>], budget: &Budget) -> Result<Survey, Exceeded> {
    let mut survey = Survey::default();
    let sizes = terms.iter().map(|&term| unfolded_size(term, |node| survey.add(node)));
    budget.admit_output(sizes.fold(0, u64::saturating_add)).map(|()| survey)
}

/// No sign is shorter in Unicode than in ASCII, but `2` is shorter than `(1 + 1)`.
fn least_length(formula: Formula<'_>) -> u64 {
    formula.printed_length() / if formula.is_paper() { 1 } else { 7 }
}

fn write_type<'s>(text: &mut Text<'_>, formula: Formula<'s>, signs: &Signs) -> Result<(), Exceeded> {
    text.expect(least_length(formula))?;
    let Text { text, budget, shows_data, .. } = text;
    let view = |formula: Formula<'s>| {
        *shows_data |= formula.connective() == Connective::Product;
        Form::of(formula)
    };
    let admit = |so_far: &str| budget.poll().and_then(|()| budget.admit_output(so_far.len() as u64));
    write_formula(text, formula, signs, view, admit)
}
