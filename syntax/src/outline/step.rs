//! Whether one step follows from its premises as they are stated, and if not, why.

use std::fmt::Display;

use tdpe_checker::{Kernel, Reason};
use tdpe_core::{Annotation, Context, Rule, Shape};

use super::Outline;
use super::judgment::{Stated, quote, show, show_context};
use super::line::Line;
use super::term::{Head, Node, Term, arity, binds_in, heads, same};
use super::typing::{Objection, judge};
use crate::Error;
use crate::reading::source::{Span, narrow};

/// A step, with what all the lines of its outline state.
pub(super) struct Review<'a, 's> {
    pub(super) outline: &'a Outline,
    pub(super) stated: &'a [Stated<'s>],
    pub(super) kernel: Kernel<'s>,
    pub(super) rule: Rule,
    pub(super) line: &'a Line,
    pub(super) conclusion: &'a Stated<'s>,
}

impl<'a, 's> Review<'a, 's> {
    /// Gives the step's first mistake. What a hole hides is not held against it.
    pub(super) fn run(&self) -> Result<(), Error> {
        self.conclusion.term.iter().try_for_each(|term| self.shape(term))?;
        if self.rule == Rule::Shift && self.conclusion.annotation == Some(Annotation::Zero) {
            return Err(self
                .needs("the annotation 1", "0")
                .help("a shift must be inside a reset, whose premise is at 1"));
        }
        self.count()?;
        if self.line.premises.len() == arity(self.rule) {
            self.typing()?;
            self.conclusion.term.iter().try_for_each(|term| self.terms(term))?;
        }
        Ok(())
    }

    /// Whether the rule can conclude a term of this form at all.
    fn shape(&self, term: &Term) -> Result<(), Error> {
        let (Node { head, span }, document) = (term.nodes[0], &self.outline.document);
        let newest =
            self.line.context.as_ref().and_then(|context| Some((context.len().checked_sub(1)?, context.last()?.0)));
        let is_newest = newest.is_some_and(|(level, _)| head == Head::Variable(narrow(level)));
        let needed = match (self.rule, newest) {
            (Rule::Hyp, _) if is_newest => return Ok(()),
            (Rule::Hyp, None) => return Err(self.needs("a hypothesis", "the empty context")),
            (Rule::Hyp, Some((_, Some(name)))) if !term.is_nameless => {
                format!("the newest variable, `{:.80}`", document.symbols.name(name))
            }
            (Rule::Hyp, _) => "the term `hyp`".to_string(),
            (Rule::Wkn, _) if !term.is_nameless => return Ok(()),
            (rule, _) if rule == head.rule() => return Ok(()),
            (rule, _) if term.is_nameless => format!("a term `{rule}(...)`"),
            (Rule::Lam, _) => "a function `\\x. p`".to_string(),
            (Rule::App, _) => "an application `p q`".to_string(),
            (Rule::Case, _) => "a term `case p of inl x. q | inr y. r`".to_string(),
            (Rule::Reset, _) => "a term `<p>`".to_string(),
            (Rule::Shift, _) => "a term `shift k. p`".to_string(),
            (rule, _) => format!("a term `{rule} p`"),
        };
        Err(self.needs(needed, self.quote(span)).help(match head {
            Head::Variable(_) if !is_newest => "an older variable takes wkn first, which drops the newer ones".into(),
            Head::Unbound(_) => format!("{} is not in the context", self.quote(span)),
            _ => format!("the rule for this term is {}", head.rule()),
        }))
    }

    fn count(&self) -> Result<(), Error> {
        let (all, needed) = (self.line.premises.len(), arity(self.rule));
        let written = self.premises().filter(|(line, _)| !line.is_blank()).count();
        if written == needed || (written < needed && written < all) {
            return Ok(());
        }
        let needed = ["no premise", "one premise", "two premises", "three premises"][needed];
        let error = self.needs(needed, if written == 0 { "none".to_string() } else { written.to_string() });
        Err(error.help("the premises of a step are the lines below it that are indented one level more"))
    }

    /// The kernel decides. It knows no names or lines, so its objection is put in the outline's own words.
    fn typing(&self) -> Result<(), Error> {
        let premises: Option<Vec<_>> = self.premises().map(|(_, stated)| stated.judgment()).collect();
        let (Some(premises), Some(conclusion)) = (premises, self.conclusion.judgment()) else {
            return self.contexts().and_then(|()| self.annotations());
        };
        let Err(objection) = judge(self.kernel, self.rule, &premises, conclusion) else { return Ok(()) };
        self.contexts()?;
        self.annotations()?;
        let show = |formula| show(self.kernel.store(), formula);
        Err(match objection {
            Objection::Conclusion(refusal, derived) if refusal.reason() == Reason::TypeMismatch => {
                let needed = match (self.rule, conclusion.formula.shape()) {
                    (Rule::Inl | Rule::Inr, Shape::Sum(..)) => show(derived),
                    (Rule::Inl | Rule::Inr, _) => "A + B".to_string(),
                    _ => show(derived),
                };
                let source = ["hypothesis", "premise", "premises"][premises.len().min(2)];
                self.needs(format!("a conclusion of type {needed}, given its {source}"), show(conclusion.formula))
            }
            Objection::Premises(refusal) | Objection::Conclusion(refusal, _) => {
                self.needs(refusal.needed(), refusal.got())
            }
        })
    }

    fn contexts(&self) -> Result<(), Error> {
        let (store, Some(context)) = (self.kernel.store(), self.conclusion.context) else { return Ok(()) };
        let show = |line, context: Context<'s>| show_context(&self.outline.document, line, store, context);
        let subject = self.premises().next().and_then(|(_, subject)| subject.formula);
        for (number, (line, premise)) in self.premises().enumerate() {
            let Some(got) = premise.context else { continue };
            let older = got.split().map(|(_, older)| older);
            let needed = match (self.rule, subject.map(|subject| subject.shape())) {
                (Rule::Wkn, _) if context.is_empty() => {
                    return Err(self.needs("a hypothesis to drop", "the empty context"));
                }
                (Rule::Wkn, _) if got != context && context.oldest(got.len()) == got => continue,
                (Rule::Wkn, _) => format!("{} without its newest hypothesis", show(self.line, context)),
                (Rule::Case, Some(Shape::Sum(left, right))) if number > 0 && older == Some(context) => {
                    let needed = store.extend(context, if number == 1 { left } else { right });
                    if got == needed { continue } else { show(line, needed) }
                }
                (rule, _) if binds_in(rule, number) && older == Some(context) => continue,
                (rule, _) if binds_in(rule, number) => format!("{} with one new hypothesis", show(self.line, context)),
                _ if got == context => continue,
                _ => show(self.line, context),
            };
            return Err(self.premise_needs(number, format!("in {needed}"), show(line, got)));
        }
        Ok(())
    }

    fn annotations(&self) -> Result<(), Error> {
        let is_at_zero = self.rule != Rule::Reset && self.conclusion.annotation == Some(Annotation::Zero);
        match self.premises().position(|(_, premise)| premise.annotation == Some(Annotation::One)) {
            Some(number) if is_at_zero => {
                let error = self.premise_needs(number, "at annotation 0, as its conclusion is", "1");
                Err(error.help("only reset has a premise at 1 and a conclusion at 0"))
            }
            _ => Ok(()),
        }
    }

    /// Whether the conclusion's term is built from those of the premises, whose contexts are known to fit.
    fn terms(&self, term: &Term) -> Result<(), Error> {
        if self.rule == Rule::Wkn {
            return self.premises().try_for_each(|(_, premise)| self.weakened(term, premise));
        }
        for (number, (operand, (_, premise))) in term.operands().zip(self.premises()).enumerate() {
            if let Some(got) = &premise.term
                && !same(heads(operand), &got.nodes, term.is_nameless && got.is_nameless)
            {
                return Err(self.other_term(number, operand[0].span, got));
            }
        }
        Ok(())
    }

    fn weakened(&self, term: &Term, premise: &Stated<'s>) -> Result<(), Error> {
        let (Some(longer), Some(shorter)) = (self.conclusion.context, premise.context) else { return Ok(()) };
        let (dropped, count) = (narrow(shorter.len())..narrow(longer.len()), longer.len() - shorter.len());
        let mut operand = &term.nodes[..];
        if term.is_nameless {
            if heads(operand).take_while(|&head| head == Head::Rule(Rule::Wkn)).count() < count {
                return Err(self.needs(format!("a `wkn` for each of {count} hypotheses"), self.quote(operand[0].span)));
            }
            operand = &operand[count..];
        }
        if let Some(used) =
            operand.iter().find(|node| matches!(node.head, Head::Variable(level) if dropped.contains(&level)))
        {
            let got = format!("one that uses {}", self.quote(used.span));
            return Err(self.needs("a term that does not use the hypothesis that it drops", got));
        }
        let renumbered = heads(operand).map(|head| match head {
            Head::Variable(level) if level >= dropped.end => Head::Variable(level - narrow(count)),
            _ => head,
        });
        match &premise.term {
            Some(got) if !same(renumbered, &got.nodes, term.is_nameless && got.is_nameless) => {
                Err(self.other_term(0, operand[0].span, got))
            }
            _ => Ok(()),
        }
    }

    fn other_term(&self, number: usize, needed: Span, got: &Term) -> Error {
        let (needed, got) = (self.quote(needed), self.quote(got.nodes[0].span));
        let error = self.premise_needs(number, format!("to be {needed}"), &got);
        if needed == got {
            error.help("a name in it means another variable there: compare the contexts")
        } else {
            error
        }
    }

    fn premises(&self) -> impl Iterator<Item = (&'a Line, &'a Stated<'s>)> {
        self.line.premises.iter().map(|&premise| (&self.outline.lines[premise], &self.stated[premise]))
    }

    fn quote(&self, span: Span) -> String {
        quote(&self.outline.document, span)
    }

    fn needs(&self, needed: impl Display, got: impl Display) -> Error {
        let error = Error::new(format!("{} needs {needed}, but got {got}", self.rule));
        error.at(&self.outline.document.sources, self.line.span, "").see(self.rule)
    }

    fn premise_needs(&self, number: usize, needed: impl Display, got: impl Display) -> Error {
        let role = match self.rule {
            Rule::App => ["function", "argument"][number],
            Rule::Case => ["subject", "left branch", "right branch"][number],
            Rule::Lam | Rule::Reset | Rule::Shift => "body",
            _ => "premise",
        };
        let (sources, span) = (&self.outline.document.sources, self.outline.lines[self.line.premises[number]].span);
        let error = self.needs(format!("its {role} {needed}"), format!("{got} on line {}", sources.line(span).number));
        error.at(sources, span, format!("the {role}"))
    }
}
