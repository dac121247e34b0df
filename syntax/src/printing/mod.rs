//! Text out. What is printed reads back as the same term, up to the placing of weakenings.

mod layout;
mod naming;
mod text;

use tdpe_checker::{Judged, Typed};
use tdpe_core::{Annotation, Context, Derivation, Formula, Rule, Shape, Store};
use tdpe_limits::{Budget, Exceeded};

pub(crate) use self::naming::Naming;
pub(crate) use self::text::Text;
use self::text::{Writer, unfolded_size};
use crate::reading::fresh::context_names;
use crate::reading::parser::upstream_name;
use crate::reading::signs::{ASCII, DE_BRUIJN, Signs, UNICODE, write_formula};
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
    lets: bool,
}

impl<'s> Printer<'s> {
    /// A printer that writes ASCII signs and no `let`.
    pub fn new(store: &'s Store<'s>) -> Self {
        Printer { store, signs: &ASCII, lets: false }
    }

    /// Whether to write `λ ⟨ ⟩ ⊥ ∨ → ⊢₀ ⊢₁`.
    #[must_use]
    pub fn unicode(self, unicode: bool) -> Self {
        Printer { signs: if unicode { &UNICODE } else { &ASCII }, ..self }
    }

    /// Whether to write `(\x. q) p` as `let x = p in q`.
    #[must_use]
    pub fn lets(self, lets: bool) -> Self {
        Printer { lets, ..self }
    }

    /// A type, such as `a + b -> bot`.
    pub fn formula(&self, formula: Formula<'s>, budget: &Budget) -> Result<String, Exceeded> {
        Text::build(budget, |text| self.write_formula(text, formula))
    }

    /// A term with named variables, such as `\x. <f x>`.
    pub fn term(&self, term: Typed<'s>, names: &[&str], budget: &Budget) -> Result<String, Exceeded> {
        Text::build(budget, |text| self.write_term(text, *term, &context_names(term.context(), names)))
    }

    /// A whole judgment, such as `y : bot |-0 <y> : bot`.
    pub fn judgment(&self, judged: Judged<'s>, names: &[&str], budget: &Budget) -> Result<String, Exceeded> {
        self.sequent(judged, None, names, budget)
    }

    /// A judgment, claim or equation, with its whole judgment stated.
    pub fn statement(&self, statement: &Statement<'s>, budget: &Budget) -> Result<String, Exceeded> {
        let (left, right) = match statement.body() {
            Body::Judgment(judged) => (judged, None),
            Body::Claim(left, right) => (left, Some((" ~> ", right))),
            Body::Equation(left, right) => (left, Some((" == ", right))),
        };
        self.sequent(left, right, statement.names(), budget)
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
        let (judgment, printer) = (judged.judgment(), Printer { signs: &DE_BRUIJN, ..*self });
        Text::build(budget, |text| {
            for (position, formula) in judgment.context.formulas().enumerate() {
                text.push(if position == 0 { "" } else { ", " })?;
                printer.write_formula(text, formula)?;
            }
            text.push(if judgment.context.is_empty() { "" } else { " " })?;
            text.push(printer.turnstile(judgment.annotation))?;
            text.push(" ")?;
            text.push(&self.debruijn(judged.term(), budget)?)?;
            text.push(" : ")?;
            printer.write_formula(text, judgment.formula)
        })
    }

    /// A term as the author's Coq development prints it, such as `L (A (W H) H)`.
    pub fn upstream(&self, term: Typed<'s>, budget: &Budget) -> Result<String, Exceeded> {
        Text::build(budget, |text| {
            text.expect(unfolded_size(*term, |node| if node.rule() == Rule::Hyp { 1 } else { 4 * repeats(node) - 3 }))?;
            // An operand to write, or else the number of brackets to close.
            let mut pending = vec![Ok(*term)];
            while let Some(next) = pending.pop() {
                budget.poll()?;
                let node = match next {
                    Ok(node) => node,
                    Err(brackets) => {
                        (0..brackets).try_for_each(|_| text.push(")"))?;
                        continue;
                    }
                };
                let mut brackets = 0;
                for _ in 0..repeats(node) {
                    if !text.text.is_empty() {
                        text.push(if node.rule() == Rule::Hyp { " " } else { " (" })?;
                        brackets += usize::from(node.rule() != Rule::Hyp);
                    }
                    text.push(upstream_name(node.rule()))?;
                }
                pending.push(Err(brackets));
                pending.extend(node.step().premises().rev().map(Ok));
            }
            Ok(())
        })
    }

    pub(crate) fn turnstile(&self, annotation: Annotation) -> &'static str {
        self.signs.turnstiles[usize::from(annotation == Annotation::One)]
    }

    fn sequent(
        &self,
        left: Judged<'s>,
        right: Option<(&str, Judged<'s>)>,
        names: &[&str],
        budget: &Budget,
    ) -> Result<String, Exceeded> {
        let judgment = left.judgment();
        let names = context_names(judgment.context, names);
        Text::build(budget, |text| {
            text.expect(judgment.formula.printed_length())?;
            self.write_context(text, judgment.context, &names)?;
            text.push(if names.is_empty() { "" } else { " " })?;
            text.push(self.turnstile(judgment.annotation))?;
            for (sign, side) in [(" ", left)].into_iter().chain(right) {
                text.push(sign)?;
                self.write_term(text, *side.term(), &names)?;
            }
            text.push(" : ")?;
            self.write_formula(text, judgment.formula)
        })
    }

    /// Writes `x : A, y : B`, with `names` as they are.
    pub(crate) fn write_context(
        &self,
        text: &mut Text<'_>,
        context: Context<'s>,
        names: &[impl AsRef<str>],
    ) -> Result<(), Exceeded> {
        let formulas: Vec<Formula<'s>> = context.formulas().collect();
        text.expect(formulas.iter().map(|&formula| formula.printed_length()).fold(0, u64::saturating_add))?;
        for (position, (name, &formula)) in names.iter().zip(formulas.iter().rev()).enumerate() {
            text.push(if position == 0 { "" } else { ", " })?;
            text.push(name.as_ref())?;
            text.push(" : ")?;
            self.write_formula(text, formula)?;
        }
        Ok(())
    }

    pub(crate) fn write_formula(&self, text: &mut Text<'_>, formula: Formula<'s>) -> Result<(), Exceeded> {
        // No sign is shorter in Unicode than in ASCII.
        text.expect(formula.printed_length())?;
        let view = |formula: Formula<'s>| match formula.shape() {
            Shape::Bot => Form::Bot,
            Shape::Atom(name) => Form::Atom(name),
            Shape::Sum(left, right) => Form::Sum(left, right),
            Shape::Arrow(from, to) => Form::Arrow(from, to),
        };
        let budget = text.budget;
        let admit = |so_far: &str| budget.poll().and_then(|()| budget.admit_output(so_far.len() as u64));
        write_formula(&mut text.text, formula, self.signs, view, admit)
    }

    fn write_term(&self, text: &mut Text<'_>, term: Derivation<'s>, names: &[impl AsRef<str>]) -> Result<(), Exceeded> {
        // The fewest bytes that each rule can take, so that a huge unfolding is refused before it is walked.
        text.expect(unfolded_size(term, |node| match node.rule() {
            Rule::Wkn => 0,
            Rule::Hyp | Rule::App => 1,
            Rule::Lam | Rule::Reset => 2,
            Rule::Inl | Rule::Inr => 4,
            Rule::Shift => 9,
            Rule::Case => 26,
        }))?;
        let naming = Naming::new(self, term, names, text.budget)?;
        self.write_named(text, term, |variable| naming.name(variable))
    }

    /// Writes a term under given names, for variables numbered as [`Naming::name`] numbers them.
    pub(crate) fn write_named<'n>(
        &self,
        text: &mut Text<'_>,
        term: Derivation<'s>,
        name: impl Fn(usize) -> &'n str,
    ) -> Result<(), Exceeded> {
        let budget = text.budget;
        self.lay_out(term, &mut Writer { text, name, next: term.context().len() }, budget)
    }
}

/// A run of weakenings is one node, and is written once for each.
fn repeats(node: Derivation<'_>) -> u64 {
    node.weakenings().max(1) as u64
}
