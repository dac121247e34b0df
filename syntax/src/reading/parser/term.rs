//! Terms with named variables.

use tdpe_core::Step;

use super::binder::Parameter;
use super::{Parser, Stuck};
use crate::reading::name::Symbol;
use crate::reading::source::Span;
use crate::reading::token::Kind;
use crate::reading::tree::{Term, TermId, TypeId};

/// A construct that waits for the term now being read.
enum Waiting {
    /// `inl`, `inr` or `reset`, which take one operand.
    Prefix(fn(TermId) -> Step<TermId>),
    Bracket(Span),
    Angle,
    Lambda(Parameter),
    Shift,
    /// The body of `reset (fun () -> p)`.
    Thunk,
    Subject,
    FirstBranch(Branches),
    SecondBranch(Branches, Option<Symbol>, TermId),
    /// The value of a `let`, with its stated type and the number of its parameters.
    Value(Symbol, Option<TypeId>, usize),
    LetBody(TermId),
}

#[derive(Clone, Copy)]
struct Branches {
    subject: TermId,
    /// The bracket round both, as in the paper's `(x. p || y. q)`.
    bracket: Option<Span>,
    is_right_first: bool,
}

impl Waiting {
    /// Whether a token must still come after the term.
    fn is_open(&self) -> bool {
        match self {
            Self::Bracket(_) | Self::Angle | Self::Subject | Self::FirstBranch(_) | Self::Value(..) => true,
            Self::SecondBranch(branches, ..) => branches.bracket.is_some(),
            Self::Prefix(_) | Self::Lambda(_) | Self::Shift | Self::Thunk | Self::LetBody(_) => false,
        }
    }
}

/// An application so far, and where it starts.
type Spine = Option<(TermId, Span)>;

#[derive(Default)]
struct Stack {
    /// Each construct, where it starts, and the application that it will be an argument of.
    waiting: Vec<(Waiting, Span, Spine)>,
    open: usize,
    spine: Spine,
    /// The parameters of the `let`s whose values are being read.
    parameters: Vec<Parameter>,
}

impl Stack {
    fn push(&mut self, waiting: Waiting, start: Span) {
        self.open += usize::from(waiting.is_open());
        self.waiting.push((waiting, start, self.spine.take()));
    }

    fn pop(&mut self) -> Option<(Waiting, Span)> {
        let (waiting, start, spine) = self.waiting.pop()?;
        self.open -= usize::from(waiting.is_open());
        self.spine = spine;
        Some((waiting, start))
    }
}

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Result<TermId, Stuck> {
        let stack = &mut Stack::default();
        loop {
            self.budget.step()?;
            let Some((term, _)) = stack.spine else {
                self.begin(stack)?;
                continue;
            };
            if self.peek().kind.starts_term() && (stack.open > 0 || !self.at_start()) {
                self.run_on(stack.open);
                self.begin(stack)?;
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

    /// Reads a variable, or a construct up to its first subterm.
    fn begin(&mut self, stack: &mut Stack) -> Result<(), Stuck> {
        let kind = match self.peek().kind {
            Kind::Name if self.is_shift_letter() => Kind::Shift,
            kind if kind.starts_term() => kind,
            _ => return Err(self.expected("a term")),
        };
        let token = self.take();
        let start = token.span;
        match kind {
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
            Kind::Lambda => {
                for parameter in self.lambda_parameters(start)? {
                    self.document.scope.bind(parameter.name);
                    stack.push(Waiting::Lambda(parameter), parameter.start);
                }
            }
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
            Kind::Let => {
                let name = self.expect(Kind::Name, "a name")?.symbol;
                let parameters = self.parameters()?;
                let formula = self.stated_type()?;
                self.expect(Kind::Equals, "`=`")?;
                parameters.iter().for_each(|parameter| self.document.scope.bind(parameter.name));
                stack.push(Waiting::Value(name, formula, parameters.len()), start);
                stack.parameters.extend(parameters);
            }
            _ => {
                let variable = self.variable(token);
                self.deliver(stack, variable, start);
            }
        }
        Ok(())
    }

    /// Gives a finished `term` to the construct that waited for it.
    fn resume(&mut self, stack: &mut Stack, waiting: Waiting, start: Span, term: TermId) -> Result<(), Stuck> {
        let whole = match waiting {
            Waiting::Prefix(step) => self.node(step(term), [None; 2], start),
            Waiting::Thunk => self.node(Step::Reset(term), [None; 2], start),
            Waiting::Bracket(bracket) => {
                let formula = self.stated_type()?;
                self.close(Kind::Close, "`)`", bracket)?;
                self.ascribed(term, formula)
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
            Waiting::Subject => {
                self.close(Kind::Of, "`of`", start)?;
                let bracket = self.accept(Kind::Open).then_some(self.previous);
                self.accept(Kind::Bar);
                let branches = Branches { subject: term, bracket, is_right_first: self.sees(&[Kind::Inr]) };
                self.pattern(branches, branches.is_right_first)?;
                stack.push(Waiting::FirstBranch(branches), start);
                return Ok(());
            }
            Waiting::FirstBranch(branches) => {
                let name = self.document.scope.unbind();
                self.close(Kind::Bar, "`|` and a second branch", start)?;
                self.pattern(branches, !branches.is_right_first)?;
                stack.push(Waiting::SecondBranch(branches, name, term), start);
                return Ok(());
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
            Waiting::Value(name, formula, count) => {
                let body = self.ascribed(term, formula);
                let parameters = stack.parameters.drain(stack.parameters.len() - count..);
                let value = parameters.rev().fold(body, |body, parameter| self.abstraction(parameter, body));
                self.close(Kind::In, "`in`", start)?;
                self.document.scope.bind(name);
                stack.push(Waiting::LetBody(value), start);
                return Ok(());
            }
            Waiting::LetBody(value) => {
                let name = self.document.scope.unbind();
                let function = self.node(Step::Lam(term), [name, None], start);
                self.node(Step::App(function, value), [None; 2], start)
            }
        };
        self.deliver(stack, whole, start);
        Ok(())
    }

    /// Reads a branch up to its body. Between brackets, the paper leaves the injection out.
    fn pattern(&mut self, branches: Branches, is_right: bool) -> Result<(), Stuck> {
        let (injection, description) = if is_right { (Kind::Inr, "`inr`") } else { (Kind::Inl, "`inl`") };
        if branches.bracket.is_some() && matches!(self.peek().kind, Kind::Name | Kind::Lambda) {
            self.accept(Kind::Lambda);
        } else {
            self.expect(injection, description)?;
        }
        let name = self.lone_variable()?;
        self.document.scope.bind(name);
        self.body_sign()
    }

    /// Adds an operand to the application being read.
    fn deliver(&mut self, stack: &mut Stack, mut operand: TermId, mut start: Span) {
        while let Some(&(Waiting::Prefix(step), from, _)) = stack.waiting.last() {
            stack.pop();
            (operand, start) = (self.node(step(operand), [None; 2], from), from);
        }
        stack.spine = Some(match stack.spine {
            Some((function, from)) => (self.node(Step::App(function, operand), [None; 2], from), from),
            None => (operand, start),
        });
    }

    fn node(&mut self, step: Step<TermId>, names: [Option<Symbol>; 2], start: Span) -> TermId {
        self.document.tree.add_term(Term::Step(step, names), start.to(self.previous))
    }
}
