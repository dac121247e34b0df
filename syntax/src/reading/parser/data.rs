//! Terms beyond the paper: numerals, operators, and words such as `fst` and `if`.

use tdpe_core::{AnyStep, DataStep, Operator, Step};

use super::binder::Parameter;
use super::stack::{Stack, Waiting};
use super::{Parser, Stuck};
use crate::reading::name::{letters, normalize};
use crate::reading::scope::Meaning;
use crate::reading::signs::Level;
use crate::reading::source::{Span, narrow};
use crate::reading::token::{Kind, Token};
use crate::reading::tree::{Term, TermId};
use crate::reading::word::{Function, Word};

/// A sign between two terms.
#[derive(Clone, Copy)]
pub(super) enum Infix {
    Operator(Operator),
    Semicolon,
}

impl Infix {
    /// Whether it ends the term that `waiting` waits for. It is a part of a binder's body, and as in ML a `;` is no
    /// part of an `else` branch.
    pub(super) fn ends(self, waiting: &Waiting) -> bool {
        match (self, waiting) {
            (Infix::Operator(next), &Waiting::Operator(earlier, _)) => Level::of(next) <= Level::of(earlier),
            (Infix::Semicolon, Waiting::Operator(..) | Waiting::Else(..)) => true,
            _ => false,
        }
    }
}

fn arity(function: Function) -> usize {
    if function == Function::Natrec { 3 } else { 1 }
}

impl Parser<'_> {
    /// What `token` means in a term, unless the user has given it a meaning.
    pub(super) fn word(&self, token: Token) -> Option<Word> {
        let document = &*self.document;
        if token.kind != Kind::Name || !document.options.data {
            return None;
        }
        let word = document.symbols.word(token.symbol).filter(|word| !matches!(word, Word::Type(_)))?;
        let is_bound = |name: &str| {
            document.symbols.find(&normalize(name)).is_some_and(|name| document.scope.meaning(name) != Meaning::Unbound)
        };
        let is_letters = document.options.compact && letters(self.name(token)).all(is_bound);
        (self.is_unbound(token) && !is_letters).then_some(word)
    }

    pub(super) fn close_with(&mut self, word: Word, description: &'static str, opener: Span) -> Result<(), Stuck> {
        if self.word(self.peek()) != Some(word) {
            return Err(Stuck::Expected(self.index(), description, Some(opener)));
        }
        self.take();
        Ok(())
    }

    pub(super) fn infix(&self) -> Option<Infix> {
        let token = self.peek();
        let operator = match token.kind {
            _ if !self.document.options.data => return None,
            Kind::Semicolon => return Some(Infix::Semicolon),
            Kind::Plus if self.text(token) == "+" => Operator::Add,
            Kind::Minus => Operator::Sub,
            Kind::Times => Operator::Mul,
            Kind::Equals if self.text(token) == "=" => Operator::Eq,
            Kind::AtMost => Operator::Le,
            _ => return None,
        };
        Some(Infix::Operator(operator))
    }

    /// Takes the sign after `left`. `p; q` is `let _ = p in q`.
    pub(super) fn begin_infix(&mut self, stack: &mut Stack, infix: Infix, (left, start): (TermId, Span)) {
        self.take();
        stack.spine = None;
        match infix {
            Infix::Operator(operator) => stack.push(Waiting::Operator(operator, left), start),
            Infix::Semicolon => {
                let unused = self.unnamed("_", start);
                self.begin_body(stack, Parameter { value: Some(left), ..unused });
            }
        }
    }

    /// Reads a word that starts a term, up to its first subterm.
    pub(super) fn begin_word(&mut self, stack: &mut Stack, word: Word) -> Result<(), Stuck> {
        let start = self.peek().span;
        if word.is_closing() {
            return Err(self.expected("a term"));
        }
        self.take();
        self.uses.data = true;
        let whole = match word {
            Word::Boolean(is_true) => {
                let unit = self.data(DataStep::Unit, start);
                let injection = self.node(if is_true { Step::Inl(unit) } else { Step::Inr(unit) }, [None; 2], start);
                let formula = self.bool_type(start);
                self.ascribed(injection, Some(formula))
            }
            // As an argument it is a function, as in `twice succ 0`.
            Word::Function(function) if stack.takes_arguments() => self.as_function(function, start),
            Word::Function(function) => {
                stack.push(Waiting::Operands(function, [None; 3]), start);
                return Ok(());
            }
            _ => {
                stack.push(if word == Word::If { Waiting::Test } else { Waiting::Subject }, start);
                return Ok(());
            }
        };
        self.deliver(stack, whole, start);
        Ok(())
    }

    /// Starts a branch of an `if`, which binds a variable that nothing can name.
    pub(super) fn begin_branch(&mut self, stack: &mut Stack, branch: Waiting, start: Span) {
        self.document.scope.bind_unnamed();
        stack.push(branch, start);
    }

    /// The term for `function`, once it has all its operands.
    pub(super) fn applied(&mut self, function: Function, operands: [Option<TermId>; 3], start: Span) -> Option<TermId> {
        let p = operands[0]?;
        let mut with_numeral =
            |operator, number| DataStep::Operator(operator, p, self.data(DataStep::Numeral(number), start));
        let step = match function {
            Function::Fst => DataStep::Fst(p),
            Function::Snd => DataStep::Snd(p),
            Function::Absurd => DataStep::Absurd(p),
            Function::Succ => with_numeral(Operator::Add, 1),
            Function::Pred => with_numeral(Operator::Sub, 1),
            Function::IsZero => with_numeral(Operator::Eq, 0),
            Function::Natrec => DataStep::Natrec(p, operands[1]?, operands[2]?),
        };
        Some(self.data(step, start))
    }

    /// Ends a word that has too few operands, by applying its function to them.
    pub(super) fn end_operands(&mut self, stack: &mut Stack) {
        if let Some((Waiting::Operands(function, operands), start)) = stack.pop() {
            let function = self.as_function(function, start);
            let apply = |function, operand| self.node(Step::App(function, operand), [None; 2], start);
            let whole = operands.into_iter().flatten().fold(function, apply);
            self.deliver(stack, whole, start);
        }
    }

    /// `\x. fst x`, `\n z s. natrec n z s` and so on.
    fn as_function(&mut self, function: Function, start: Span) -> TermId {
        let (count, mut operands) = (arity(function), [None; 3]);
        for (operand, newer) in operands.iter_mut().zip((0..narrow(count)).rev()) {
            *operand = Some(self.document.tree.add_term(Term::Variable(newer), start));
        }
        let body = self.applied(function, operands, start).expect("it has as many operands as its arity");
        (0..count).fold(body, |body, _| self.node(Step::Lam(body), [None; 2], start))
    }

    pub(super) fn numeral(&mut self) -> Result<u64, Stuck> {
        let token = self.peek();
        if !self.text(token).bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected("a number in the digits 0 to 9"));
        }
        let number = self.text(token).parse().map_err(|_| Stuck::TooLarge(self.index()))?;
        self.take();
        Ok(number)
    }

    pub(super) fn data(&mut self, step: DataStep<TermId>, start: Span) -> TermId {
        self.add_step(AnyStep::Data(step), [None; 2], start)
    }
}
