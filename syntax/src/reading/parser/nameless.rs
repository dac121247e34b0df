//! Terms without names: the paper's `lam(app(wkn(hyp),hyp))` and the author's `L (A (W H) H)`.

use tdpe_core::{AnyRule, Rule};

use super::{Parser, Stuck};
use crate::reading::scope::Meaning;
use crate::reading::source::Span;
use crate::reading::token::{Kind, Token};
use crate::reading::tree::TermId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    Named,
    DeBruijn,
    Upstream,
    /// A term such as `inl(4)`, which means the same with names and in de Bruijn notation.
    Either,
}

const HYP: AnyRule = AnyRule::Paper(Rule::Hyp);

/// The constructor for `rule` in the author's Coq development.
pub(crate) fn upstream_name(rule: Rule) -> &'static str {
    match rule {
        Rule::Hyp => "H",
        Rule::Wkn => "W",
        Rule::Inl => "I1",
        Rule::Inr => "I2",
        Rule::Case => "C",
        Rule::Lam => "L",
        Rule::App => "A",
        Rule::Reset => "R",
        Rule::Shift => "S",
    }
}

/// A constructor, or a bare bracket, that waits for operands.
struct Waiting {
    rule: Option<AnyRule>,
    start: Span,
    /// The bracket round its operands, which are then parted by commas.
    bracket: Option<Span>,
    /// Where its operands start on their stack.
    first: usize,
}

impl Parser<'_> {
    /// The notation of the term that starts here.
    pub(super) fn notation(&mut self) -> Notation {
        self.notation_at(self.position)
    }

    pub(super) fn notation_at(&mut self, start: usize) -> Notation {
        let mut nameless = [Notation::DeBruijn, Notation::Upstream].into_iter();
        nameless.find(|&notation| self.starts_in(notation, start)).unwrap_or_else(|| self.without_hyp(start))
    }

    pub(super) fn starts_upstream(&self, index: usize) -> bool {
        self.starts_in(Notation::Upstream, index)
    }

    /// The notation of a term whose first leaf is not `hyp`. One such as `pair(unit,4)` is in de Bruijn notation if all
    /// of it reads so, and none of its words is the user's.
    fn without_hyp(&mut self, start: usize) -> Notation {
        if self.constructor(Notation::DeBruijn, self.token(self.first_leaf(Notation::DeBruijn, start))).is_none() {
            return Notation::Named;
        }
        let (position, previous, uses, terms) =
            (self.position, self.previous, self.uses, self.document.tree.terms.len());
        self.position = start;
        let is_read = self.term_in(Notation::DeBruijn).is_ok();
        let is_whole =
            is_read && (self.at_start() || matches!(self.peek().kind, Kind::Colon | Kind::Claim | Kind::Equation));
        let names = || self.tokens[start..self.position].iter().filter(|token| token.kind == Kind::Name);
        let is_nameless = |&name: &Token| self.word(name).is_none();
        let is_called = self.token(start).span.end == self.token(start + 1).span.start;
        let notation = match self.token(start) {
            _ if !names().all(|&name| self.is_unbound(name)) => Notation::Named,
            _ if is_whole && !names().any(is_nameless) => Notation::Either,
            // A mistake after `lam(` is best reported in the notation that it begins.
            first if is_whole || !is_read && first.kind == Kind::Name && is_nameless(&first) && is_called => {
                Notation::DeBruijn
            }
            _ => Notation::Named,
        };
        self.document.tree.terms.truncate(terms);
        self.rewind(position, uses);
        self.previous = previous;
        notation
    }

    /// The index of the first token from `start` that is neither a bracket nor a constructor with operands.
    fn first_leaf(&self, notation: Notation, start: usize) -> usize {
        // Many statements may start inside one run of constructors, and it is searched only once.
        let searched = &self.searched[usize::from(notation == Notation::Upstream)];
        let (from, mut leaf) = searched.get();
        if !(from..leaf).contains(&start) {
            let opens = |&token: &Token| {
                token.kind == Kind::Open || self.constructor(notation, token).is_some_and(|rule| rule.arity() > 0)
            };
            leaf = start + self.tokens.iter().skip(start).take_while(|token| opens(token)).count();
            searched.set((start, leaf));
        }
        leaf
    }

    /// A nameless term has only constructors and brackets before its first `hyp`, which nothing binds.
    fn starts_in(&self, notation: Notation, start: usize) -> bool {
        let leaf = self.first_leaf(notation, start);
        let (first, token) = (self.token(start), self.token(leaf));
        // A variable called `A` is a finished statement, whatever the next line holds.
        let is_variable = first.kind == Kind::Name && !self.is_unbound(first) && self.token(start + 1).at_margin;
        let is_binder = leaf > start && self.token(leaf - 1).kind == Kind::Shift;
        self.constructor(notation, token) == Some(HYP) && self.is_unbound(token) && !is_binder && !is_variable
    }

    pub(super) fn is_unbound(&self, name: Token) -> bool {
        self.document.scope.meaning(name.symbol) == Meaning::Unbound
    }

    fn constructor(&self, notation: Notation, token: Token) -> Option<AnyRule> {
        let rule = match token.kind {
            _ if notation == Notation::Upstream => {
                Rule::ALL.into_iter().find(|&rule| upstream_name(rule) == self.name(token))?.into()
            }
            Kind::Inl => Rule::Inl.into(),
            Kind::Inr => Rule::Inr.into(),
            Kind::Case => Rule::Case.into(),
            Kind::Reset => Rule::Reset.into(),
            Kind::Shift => Rule::Shift.into(),
            Kind::Number => AnyRule::Numeral,
            _ => AnyRule::named(self.name(token)).filter(|&rule| rule != AnyRule::Numeral)?,
        };
        (self.document.options.data || matches!(rule, AnyRule::Paper(_))).then_some(rule)
    }

    pub(super) fn term_in(&mut self, notation: Notation) -> Result<TermId, Stuck> {
        let description = match notation {
            Notation::Named | Notation::Either => return self.term(),
            Notation::DeBruijn if self.uses.data => "a de Bruijn term (a numeral, or a rule such as hyp, lam or pair)",
            Notation::DeBruijn => "a de Bruijn term (hyp, wkn, inl, inr, case, lam, app, reset or shift)",
            Notation::Upstream => "a bare term (H, W, I1, I2, C, L, A, R or S)",
        };
        let (mut stack, mut operands) = (Vec::new(), Vec::new());
        loop {
            self.budget.step()?;
            let (start, first) = (self.peek().span, operands.len());
            if self.accept(Kind::Open) {
                stack.push(Waiting { rule: None, start, bracket: Some(start), first });
                continue;
            }
            let rule = self.constructor(notation, self.peek()).ok_or_else(|| self.expected(description))?;
            let number = if rule == AnyRule::Numeral { Some(self.numeral()?) } else { None };
            if number.is_none() {
                self.take();
            }
            let is_bracketed = notation == Notation::DeBruijn && rule.arity() > 0 && self.accept(Kind::Open);
            stack.push(Waiting { rule: Some(rule), start, bracket: is_bracketed.then_some(self.previous), first });
            while let Some(waiting) = stack.last() {
                let given = &operands[waiting.first..];
                let step = |rule: AnyRule| rule.with(|| number.unwrap_or(0), |position| given[position]);
                let step = waiting.rule.map(|rule| (given.len() == rule.arity()).then(|| step(rule)));
                if let Some(None) = step {
                    if waiting.bracket.is_some() && operands.len() > waiting.first {
                        self.close(Kind::Comma, "`,` and another operand", waiting.start)?;
                    }
                    break;
                }
                if let Some(bracket) = waiting.bracket {
                    self.close(Kind::Close, "`)`", bracket)?;
                }
                if let Some(step) = step.flatten() {
                    operands.truncate(waiting.first);
                    operands.push(self.add_step(step, [None; 2], waiting.start));
                }
                stack.pop();
            }
            if stack.is_empty() {
                return Ok(operands[0]);
            }
        }
    }
}
