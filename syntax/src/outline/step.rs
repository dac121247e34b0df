//! Whether one step follows from its premises as they are stated. What a hole hides is not held against it.
//!
//! The kernel decides the types. Each other condition is one short function here, and `wording.rs` explains them.

use tdpe_checker::Kernel;
use tdpe_core::Annotation::{One, Zero};
use tdpe_core::{Answer, AnyRule, AnyShape, Rule};

use crate::outline::derivation::{Derivation, Step, answer_of};
use crate::outline::flaw::{Flaw, Needed};
use crate::outline::names::{Rules, Special};
use crate::outline::term::{Head, Node, Term, heads, same};
use crate::outline::typing::Move;
use crate::reading::source::narrow;

type Checked<'s> = Result<(), Flaw<'s>>;

/// A step, taken as a use of `rule`.
#[derive(Clone)]
pub(super) struct Review<'a, 's> {
    pub(super) kernel: Kernel<'s>,
    pub(super) rules: Rules,
    pub(super) derivation: &'a Derivation<'a, 's>,
    pub(super) rule: AnyRule,
    pub(super) step: &'a Step<'a, 's>,
    pub(super) premises: Vec<&'a Step<'a, 's>>,
}

impl<'s> Review<'_, 's> {
    /// What the kernel is to do for the step, or its first flaw.
    pub(super) fn run(&self) -> Result<Move, Flaw<'s>> {
        self.form()?;
        let action = self.action()?;
        self.delimited()?;
        self.count(action)?;
        if self.premises.len() == action.arity() {
            self.follows(action)
                .map_err(|flaw| if self.follows_in_another_order(action) { Flaw::Swapped } else { flaw })?;
        }
        Ok(action)
    }

    fn follows(&self, action: Move) -> Checked<'s> {
        self.notation()?;
        self.contexts()?;
        self.annotations()?;
        self.answer()?;
        self.types(action)?;
        self.name()?;
        match &self.step.stated.term {
            Some(term) if self.rule == Rule::Wkn => self.weakened(term),
            Some(term) => self.terms(term),
            None => Ok(()),
        }
    }

    fn follows_in_another_order(&self, action: Move) -> bool {
        let orders: &[&[usize]] = match self.premises.len() {
            // Holes would fit anywhere.
            _ if self.premises.iter().any(|premise| premise.stated.judgment().is_none()) => &[],
            2 => &[&[1, 0]],
            3 => &[&[0, 2, 1], &[1, 0, 2], &[1, 2, 0], &[2, 0, 1], &[2, 1, 0]],
            _ => &[],
        };
        let reordered = |order: &&[usize]| order.iter().map(|&position| self.premises[position]).collect();
        orders.iter().map(reordered).any(|premises| Review { premises, ..self.clone() }.follows(action).is_ok())
    }

    /// The rule is the one for the term. With named variables, `wkn` leaves no trace in it.
    fn form(&self) -> Checked<'s> {
        let (Some(term), Some(context)) = (&self.step.stated.term, self.step.stated.context) else { return Ok(()) };
        let fits = match (self.rule.paper(), term.head()) {
            (Some(Rule::Hyp), _) if context.is_empty() => return Err(Flaw::EmptyContext),
            (Some(Rule::Hyp), Head::Variable(older)) => {
                self.rules == Rules::Textbook || older as usize + 1 == context.len()
            }
            (Some(Rule::Hyp), _) => false,
            (Some(Rule::Wkn), _) if !term.is_nameless => true,
            (_, head) => head.rule() == self.rule,
        };
        if fits { Ok(()) } else { Err(Flaw::Form(term.nodes[0])) }
    }

    /// The textbook finds a variable anywhere, by its name or else by its type, and needs no premise for a Boolean.
    fn action(&self) -> Result<Move, Flaw<'s>> {
        let (stated, is_textbook) = (&self.step.stated, self.rules == Rules::Textbook);
        let nodes = stated.term.as_ref().map_or(&[][..], |term| &term.nodes);
        let is_boolean = stated.formula == Some(self.kernel.store().bool()) && self.premises.is_empty();
        Ok(match (self.rule.paper(), nodes, stated.context.zip(stated.formula)) {
            (Some(Rule::Hyp), &[Node { head: Head::Variable(older), .. }], _) => Move::Variable(older as usize),
            (Some(Rule::Hyp), [], Some((context, formula))) if is_textbook => {
                let newer = context.formulas().position(|other| other == formula).ok_or(Flaw::NotAssumed(formula))?;
                Move::Variable(context.len() - 1 - newer)
            }
            (Some(Rule::Inl | Rule::Inr), [_, unit], _)
                if is_textbook && is_boolean && unit.head.rule() == AnyRule::Unit =>
            {
                Move::Boolean(self.rule)
            }
            (_, &[Node { head: Head::Rule(_, Some(number)), .. }], _) => Move::Rule(self.rule, number),
            _ => Move::Rule(self.rule, 0),
        })
    }

    /// A shift is at annotation 1.
    fn delimited(&self) -> Checked<'s> {
        if self.rule == Rule::Shift && self.step.stated.annotation == Some(Zero) {
            Err(Flaw::ShiftAtZero)
        } else {
            Ok(())
        }
    }

    /// It has as many premises as its rule. A blank line may stand for those that are missing.
    fn count(&self, action: Move) -> Checked<'s> {
        let written = self.premises.iter().filter(|premise| !premise.line.is_blank()).count();
        let fits = written == action.arity() || written < action.arity().min(self.premises.len());
        if fits { Ok(()) } else { Err(Flaw::Count(written)) }
    }

    /// Terms are left out everywhere or nowhere.
    fn notation(&self) -> Checked<'s> {
        let differs = |other: &Step<'_, 's>, own: &Step<'_, 's>| other.line.is_termless && own.stated.term.is_some();
        let odd = self.premises.iter().position(|premise| differs(premise, self.step) || differs(self.step, premise));
        odd.map_or(Ok(()), |position| Err(Flaw::Termless(position)))
    }

    /// A premise has the conclusion's context, with one more hypothesis under a binder, or with fewer under `wkn`.
    fn contexts(&self) -> Checked<'s> {
        let Some(context) = self.step.stated.context else { return Ok(()) };
        for (position, premise) in self.premises.iter().enumerate() {
            let Some(got) = premise.stated.context else { continue };
            let is_longer = got.split().is_some_and(|(_, older)| older == context);
            let (fits, needed) = match self.premises[0].stated.formula.map(|subject| subject.any_shape()) {
                _ if self.rule == Rule::Wkn && context.is_empty() => return Err(Flaw::EmptyContext),
                _ if self.rule == Rule::Wkn => (got != context && context.oldest(got.len()) == got, Needed::Shorter),
                _ if !self.rule.binds(position) => (got == context, Needed::Same),
                Some(AnyShape::Sum(left, right)) if self.rule == Rule::Case && is_longer => {
                    let needed = self.kernel.store().extend(context, if position == 1 { left } else { right });
                    (got == needed, Needed::Exactly(needed))
                }
                _ => (is_longer, Needed::Longer),
            };
            if !fits {
                return Err(Flaw::Context(position, needed));
            }
        }
        Ok(())
    }

    /// Only `reset` has a premise at 1 under a conclusion at 0.
    fn annotations(&self) -> Checked<'s> {
        let is_at_zero = self.rule != Rule::Reset && self.step.stated.annotation == Some(Zero);
        let raised = self.premises.iter().position(|premise| is_at_zero && premise.stated.annotation == Some(One));
        raised.map_or(Ok(()), |position| Err(Flaw::Annotation(position)))
    }

    /// Every reset and shift of a derivation has one answer type.
    fn answer(&self) -> Checked<'s> {
        match (answer_of(self.step, &self.derivation.steps), self.derivation.answer) {
            (Some(own), Some((first, place))) if own != first => Err(Flaw::OtherAnswer(own, place)),
            _ => Ok(()),
        }
    }

    /// The kernel gives the conclusion from the premises.
    fn types(&self, action: Move) -> Checked<'s> {
        let premises: Option<Vec<_>> = self.premises.iter().map(|premise| premise.stated.judgment()).collect();
        let Some((premises, conclusion)) = premises.zip(self.step.stated.judgment()) else { return Ok(()) };
        action.judge(
            self.kernel,
            &premises,
            conclusion,
            self.derivation.answer.map_or(Answer::Bot, |(answer, _)| answer),
        )
    }

    /// A name such as `T-If` or `¬I` is used only at its own type.
    fn name(&self) -> Checked<'s> {
        let is_elimination = self.rule == Rule::Case || self.rule == Rule::App;
        let principal = if is_elimination { self.premises[0] } else { self.step }.stated.formula;
        let Some((special, formula)) = self.step.line.rule.and_then(|named| named.only_for).zip(principal) else {
            return Ok(());
        };
        let fits = match special {
            Special::Bool => formula == self.kernel.store().bool(),
            Special::Negation => formula.operands().is_some_and(|[_, result]| result == self.kernel.store().bot()),
        };
        if fits { Ok(()) } else { Err(Flaw::NotFor(special, formula)) }
    }

    /// The operands of the conclusion's term are the terms of the premises.
    fn terms(&self, term: &Term) -> Checked<'s> {
        for (position, (operand, premise)) in term.operands().zip(&self.premises).enumerate() {
            let Some(got) = &premise.stated.term else { continue };
            if !same(heads(operand), &got.nodes, term.is_nameless && got.is_nameless) {
                return Err(Flaw::Term(position, operand[0]));
            }
        }
        Ok(())
    }

    /// Under `wkn`, the term is the premise's, and so uses no hypothesis that is dropped.
    fn weakened(&self, term: &Term) -> Checked<'s> {
        let premise = &self.premises[0].stated;
        let (Some(longer), Some(shorter)) = (self.step.stated.context, premise.context) else { return Ok(()) };
        let (dropped, count) = (narrow(shorter.len())..narrow(longer.len()), longer.len() - shorter.len());
        let shown = heads(&term.nodes).take_while(|head| head.rule() == Rule::Wkn).count();
        if term.is_nameless && shown < count {
            return Err(Flaw::Weakenings(count));
        }
        let operand = &term.nodes[if term.is_nameless { count } else { 0 }..];
        if let Some(&used) =
            operand.iter().find(|node| matches!(node.head, Head::Variable(at) if dropped.contains(&at)))
        {
            return Err(Flaw::Dropped(used));
        }
        let renumbered = heads(operand).map(|head| match head {
            Head::Variable(level) if level >= dropped.end => Head::Variable(level - narrow(count)),
            _ => head,
        });
        let is_same =
            premise.term.as_ref().is_none_or(|got| same(renumbered, &got.nodes, term.is_nameless && got.is_nameless));
        if is_same { Ok(()) } else { Err(Flaw::Term(0, operand[0])) }
    }
}
