//! Terms with named variables.

use tdpe_core::{AnyRule, AnyStep, DataStep, Rule, Step};

use super::binder::Parameter;
use super::stack::{Branches, Stack, Waiting};
use super::{Parser, Stuck};
use crate::reading::name::Symbol;
use crate::reading::source::{Span, narrow};
use crate::reading::token::{Kind, Token};
use crate::reading::tree::{Term, TermId};
use crate::reading::word::Word;

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Result<TermId, Stuck> {
        let stack = &mut Stack::default();
        loop {
            self.budget.step()?;
            let goes_on = |parser: &Self| stack.open > 0 || !parser.at_start();
            let has_operand = self.starts_term(self.peek()) && goes_on(self);
            let Some((term, from)) = stack.spine else {
                match stack.last() {
                    Some(Waiting::Operands(..)) if !has_operand => self.end_operands(stack),
                    _ => self.begin(stack)?,
                }
                continue;
            };
            let infix = self.infix().filter(|infix| goes_on(self) && !stack.last().is_some_and(|it| infix.ends(it)));
            if has_operand {
                self.run_on(stack.open);
                self.begin(stack)?;
            } else if let Some(infix) = infix {
                self.run_on(stack.open);
                self.begin_infix(stack, infix, (term, from));
            } else if let Some((waiting, start)) = stack.pop() {
                let was_open = waiting.is_open();
                self.resume(stack, waiting, start, term)?;
                if was_open {
                    self.finished(stack.open);
                }
            } else {
                return Ok(term);
            }
        }
    }

    pub(super) fn starts_term(&self, token: Token) -> bool {
        match token.kind {
            Kind::Number => self.document.options.data,
            kind => kind.starts_term() && !self.word(token).is_some_and(Word::is_closing),
        }
    }

    /// Reads a variable, or a construct up to its first subterm.
    fn begin(&mut self, stack: &mut Stack) -> Result<(), Stuck> {
        if let Some(word) = self.word(self.peek()) {
            return self.begin_word(stack, word);
        }
        let kind = match self.peek().kind {
            Kind::Name if self.is_shift_letter() => Kind::Shift,
            kind if self.starts_term(self.peek()) => kind,
            _ => return Err(self.expected("a term")),
        };
        if kind == Kind::Number {
            let number = self.numeral()?;
            let numeral = self.data(DataStep::Numeral(number), self.previous);
            self.deliver(stack, numeral, self.previous);
            return Ok(());
        }
        let token = self.take();
        let start = token.span;
        match kind {
            Kind::Open if self.document.options.data && self.accept(Kind::Close) => {
                let unit = self.data(DataStep::Unit, start);
                self.deliver(stack, unit, start);
            }
            Kind::Open => stack.push(Waiting::Bracket(start), start),
            Kind::OpenAngle => stack.push(Waiting::Angle, start),
            Kind::Inl => stack.push(Waiting::Prefix(Step::Inl), start),
            Kind::Inr => stack.push(Waiting::Prefix(Step::Inr), start),
            Kind::Reset if self.sees(&[Kind::Open, Kind::Lambda, Kind::Open, Kind::Close]) => {
                let [bracket, ..] = [(); 4].map(|()| self.take().span);
                self.body_sign()?;
                stack.push(Waiting::Bracket(bracket), start);
                stack.push(Waiting::Thunk, start);
            }
            Kind::Reset => stack.push(Waiting::Prefix(Step::Reset), start),
            Kind::Case => stack.push(Waiting::Subject, start),
            Kind::Lambda => self.lambda_parameters(start)?.into_iter().for_each(|it| self.begin_body(stack, it)),
            Kind::Shift => {
                if self.sees(&[Kind::Open]) && !self.sees(&[Kind::Open, Kind::Name, Kind::Close]) {
                    stack.push(Waiting::Bracket(self.take().span), start);
                }
                self.accept(Kind::Lambda);
                let name = self.lone_variable()?;
                if !self.accept(Kind::In) {
                    self.body_sign()?;
                }
                self.document.scope.bind(name);
                stack.push(Waiting::Shift, start);
            }
            Kind::Let => self.begin_let(stack, start)?,
            _ => {
                let variable = self.variable(token);
                self.deliver(stack, variable, start);
            }
        }
        Ok(())
    }

    pub(super) fn begin_body(&mut self, stack: &mut Stack, parameter: Parameter) {
        self.bind(parameter);
        stack.push(Waiting::Lambda(parameter), parameter.start);
    }

    /// Gives a finished `term` to the construct that waited for it.
    fn resume(&mut self, stack: &mut Stack, waiting: Waiting, start: Span, term: TermId) -> Result<(), Stuck> {
        let whole = match waiting {
            Waiting::Prefix(_) | Waiting::Operands(..) => unreachable!("an operand is given as soon as it is read"),
            Waiting::Operator(operator, left) => self.data(DataStep::Operator(operator, left, term), start),
            Waiting::Thunk => self.node(Step::Reset(term), [None; 2], start),
            Waiting::Bracket(bracket) | Waiting::Component(_, bracket) => {
                let formula = self.stated_type()?;
                let mut term = self.ascribed(term, formula);
                if self.document.options.data && self.accept(Kind::Comma) {
                    stack.push(waiting, start);
                    stack.push(Waiting::Component(term, bracket), start);
                    return Ok(());
                }
                self.close(Kind::Close, "`)`", bracket)?;
                // `(p, q, r)` is `(p, (q, r))`.
                let mut inner = Some(waiting);
                while let Some(Waiting::Component(left, _)) = inner {
                    term = self.data(DataStep::Pair(left, term), start);
                    inner = stack.pop().map(|(waiting, _)| waiting);
                }
                term
            }
            Waiting::Angle => {
                self.close(Kind::CloseAngle, "`>`", start)?;
                self.node(Step::Reset(term), [None; 2], start)
            }
            Waiting::Lambda(parameter) => self.abstraction(parameter, term),
            Waiting::Shift => {
                let name = self.document.scope.unbind();
                self.node(Step::Shift(term), [name, None], start)
            }
            Waiting::Subject => return self.begin_branches(stack, start, term),
            Waiting::FirstBranch(branches) => {
                let name = self.document.scope.unbind();
                self.close(Kind::Bar, "`|` and a second branch", start)?;
                stack.push(Waiting::SecondBranch(branches, name, term), start);
                return self.branch(stack, branches, !branches.is_right_first);
            }
            Waiting::SecondBranch(Branches { subject, bracket, is_right_first }, first_name, first) => {
                let name = self.document.scope.unbind();
                if let Some(bracket) = bracket {
                    self.close(Kind::Close, "`)`", bracket)?;
                }
                if is_right_first {
                    self.node(Step::Case(subject, term, first), [name, first_name], start)
                } else {
                    self.node(Step::Case(subject, first, term), [first_name, name], start)
                }
            }
            Waiting::Test => {
                self.close_with(Word::Then, "`then`", start)?;
                let formula = self.bool_type(start);
                let test = self.ascribed(term, Some(formula));
                self.begin_branch(stack, Waiting::Then(test), start);
                return Ok(());
            }
            Waiting::Then(test) => {
                self.document.scope.unbind();
                self.close_with(Word::Else, "`else`", start)?;
                self.begin_branch(stack, Waiting::Else(test, term), start);
                return Ok(());
            }
            Waiting::Else(test, first) => {
                self.document.scope.unbind();
                let unused = Some(self.document.symbols.intern("_"));
                self.node(Step::Case(test, first, term), [unused; 2], start)
            }
            Waiting::Value(binding) => return self.begin_let_body(stack, &binding, start, term),
            Waiting::Recursion(function) => self.refuse_recursion(function, start, term)?,
        };
        self.deliver(stack, whole, start);
        Ok(())
    }

    fn begin_branches(&mut self, stack: &mut Stack, start: Span, subject: TermId) -> Result<(), Stuck> {
        if self.document.sources.text(start) == "match" {
            self.close_with(Word::With, "`with`", start)?;
        } else {
            self.close(Kind::Of, "`of`", start)?;
        }
        let bracket = self.accept(Kind::Open).then_some(self.previous);
        self.accept(Kind::Bar);
        let branches = Branches { subject, bracket, is_right_first: self.sees(&[Kind::Inr]) };
        stack.push(Waiting::FirstBranch(branches), start);
        self.branch(stack, branches, branches.is_right_first)
    }

    /// Reads a branch up to its body. Between brackets, the paper leaves the injection out.
    fn branch(&mut self, stack: &mut Stack, branches: Branches, is_right: bool) -> Result<(), Stuck> {
        let (injection, description) = if is_right { (Kind::Inr, "`inr`") } else { (Kind::Inl, "`inl`") };
        if branches.bracket.is_some() && matches!(self.peek().kind, Kind::Name | Kind::Lambda) {
            self.accept(Kind::Lambda);
        } else {
            self.expect(injection, description)?;
        }
        if self.sees_pattern() {
            let pattern = self.pattern()?;
            let whole = pattern[0];
            self.bind(whole);
            pattern.iter().skip(1).for_each(|&part| self.begin_body(stack, part));
            // A branch cannot state the type of its variable, so a `let` does.
            if whole.formula.is_some() {
                let value = self.document.tree.add_term(Term::Variable(narrow(pattern.len() - 1)), whole.start);
                self.begin_body(stack, Parameter { value: Some(value), ..whole });
            }
        } else {
            let name = self.lone_variable()?;
            self.document.scope.bind(name);
        }
        self.body_sign()
    }

    /// Adds an operand to the application being read.
    pub(super) fn deliver(&mut self, stack: &mut Stack, mut operand: TermId, mut start: Span) {
        while let Some((waiting, from)) = stack.pop_prefix() {
            let whole = match waiting {
                Waiting::Operands(function, mut operands) => {
                    operands[operands.iter().flatten().count()] = Some(operand);
                    let Some(whole) = self.applied(function, operands, from) else {
                        return stack.push(Waiting::Operands(function, operands), from);
                    };
                    whole
                }
                Waiting::Prefix(step) => self.node(step(operand), [None; 2], from),
                _ => unreachable!("only a prefix was popped"),
            };
            (operand, start) = (whole, from);
        }
        stack.spine = Some(match stack.spine {
            Some((function, from)) => (self.node(Step::App(function, operand), [None; 2], from), from),
            None => (operand, start),
        });
    }

    pub(super) fn node(&mut self, step: Step<TermId>, names: [Option<Symbol>; 2], start: Span) -> TermId {
        self.add_step(AnyStep::Paper(step), names, start)
    }

    pub(super) fn add_step(&mut self, step: AnyStep<TermId>, names: [Option<Symbol>; 2], start: Span) -> TermId {
        self.uses.data |= matches!(step, AnyStep::Data(_));
        self.uses.control |= matches!(step.rule(), AnyRule::Paper(Rule::Reset | Rule::Shift));
        self.document.tree.add_term(Term::Step(step, names), start.to(self.previous))
    }
}
