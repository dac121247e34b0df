//! Terms without names: the paper's `lam(app(wkn(hyp),hyp))` and the author's `L (A (W H) H)`.

use tdpe_core::{Rule, Step};

use super::{Parser, Stuck};
use crate::reading::scope::Meaning;
use crate::reading::source::Span;
use crate::reading::token::{Kind, Token};
use crate::reading::tree::{Term, TermId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    Named,
    DeBruijn,
    Upstream,
}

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
    rule: Option<Rule>,
    start: Span,
    /// The bracket round its operands, which are then parted by commas.
    bracket: Option<Span>,
    /// Where its operands start on their stack.
    first: usize,
}

impl Parser<'_> {
    /// The notation of the term that starts here.
    pub(super) fn notation(&self) -> Notation {
        let mut nameless = [Notation::DeBruijn, Notation::Upstream].into_iter();
        nameless.find(|&notation| self.starts_in(notation, self.position)).unwrap_or(Notation::Named)
    }

    pub(super) fn starts_upstream(&self, index: usize) -> bool {
        self.starts_in(Notation::Upstream, index)
    }

    /// A nameless term has only constructors and brackets before its first `hyp`, which nothing binds.
    fn starts_in(&self, notation: Notation, start: usize) -> bool {
        // Many statements may start inside one run of constructors, and it is searched only once.
        let searched = &self.searched[usize::from(notation == Notation::Upstream)];
        let (from, mut leaf) = searched.get();
        if !(from..leaf).contains(&start) {
            let opens = |&token: &Token| {
                token.kind == Kind::Open || self.constructor(notation, token).is_some_and(|rule| rule != Rule::Hyp)
            };
            leaf = start + self.tokens.iter().skip(start).take_while(|token| opens(token)).count();
            searched.set((start, leaf));
        }
        let (first, token) = (self.token(start), self.token(leaf));
        // A variable called `A` is a finished statement, whatever the next line holds.
        let is_variable = first.kind == Kind::Name && !self.is_unbound(first) && self.token(start + 1).at_margin;
        let is_binder = leaf > start && self.token(leaf - 1).kind == Kind::Shift;
        self.constructor(notation, token) == Some(Rule::Hyp) && self.is_unbound(token) && !is_binder && !is_variable
    }

    pub(super) fn is_unbound(&self, name: Token) -> bool {
        self.document.scope.meaning(name.symbol) == Meaning::Unbound
    }

    fn constructor(&self, notation: Notation, token: Token) -> Option<Rule> {
        match token.kind {
            _ if notation == Notation::Upstream => {
                Rule::ALL.into_iter().find(|&rule| upstream_name(rule) == self.name(token))
            }
            Kind::Inl => Some(Rule::Inl),
            Kind::Inr => Some(Rule::Inr),
            Kind::Case => Some(Rule::Case),
            Kind::Reset => Some(Rule::Reset),
            Kind::Shift => Some(Rule::Shift),
            _ => Rule::named(self.name(token)),
        }
    }

    pub(super) fn term_in(&mut self, notation: Notation) -> Result<TermId, Stuck> {
        let description = match notation {
            Notation::Named => return self.term(),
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
            self.take();
            let is_bracketed = notation == Notation::DeBruijn && rule != Rule::Hyp && self.accept(Kind::Open);
            stack.push(Waiting { rule: Some(rule), start, bracket: is_bracketed.then_some(self.previous), first });
            while let Some(waiting) = stack.last() {
                let step = waiting.rule.map(|rule| step(rule, &operands[waiting.first..]));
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
                    let span = waiting.start.to(self.previous);
                    operands.push(self.document.tree.add_term(Term::Step(step, [None; 2]), span));
                }
                stack.pop();
            }
            if stack.is_empty() {
                return Ok(operands[0]);
            }
        }
    }
}

/// The step, once the rule has all its operands.
fn step(rule: Rule, operands: &[TermId]) -> Option<Step<TermId>> {
    Some(match (rule, operands) {
        (Rule::Hyp, []) => Step::Hyp,
        (Rule::Wkn, &[p]) => Step::Wkn(p),
        (Rule::Inl, &[p]) => Step::Inl(p),
        (Rule::Inr, &[p]) => Step::Inr(p),
        (Rule::Case, &[p, q, r]) => Step::Case(p, q, r),
        (Rule::Lam, &[p]) => Step::Lam(p),
        (Rule::App, &[p, q]) => Step::App(p, q),
        (Rule::Reset, &[p]) => Step::Reset(p),
        (Rule::Shift, &[p]) => Step::Shift(p),
        _ => return None,
    })
}
