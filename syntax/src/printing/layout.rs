//! The order in which a term is written, and where it needs brackets. Naming and writing both follow it.

use tdpe_core::{Derivation, Rule, Step};
use tdpe_limits::{Budget, Exceeded};

use super::Printer;

/// Takes a term piece by piece. Variables are numbered from 0: the hypotheses oldest first, and then the bound
/// variables in the order in which they are written.
pub(super) trait Reader<'s> {
    fn text(&mut self, _text: &'static str) -> Result<(), Exceeded> {
        Ok(())
    }
    /// The next bound variable is written. It is the one with this number at `binder`, and `body` is its scope.
    fn declare(&mut self, binder: Derivation<'s>, number: usize, body: Derivation<'s>) -> Result<(), Exceeded>;
    fn enter_scope(&mut self, _variable: usize) {}
    fn leave_scope(&mut self, _variable: usize) {}
    fn variable(&mut self, variable: usize) -> Result<(), Exceeded>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// Followed by nothing that could continue it.
    Alone,
    Function,
    Argument,
    /// The body of a `lam`, whose dot is not yet written.
    AfterParameter,
}

enum Task<'s> {
    Text(&'static str),
    Term(Derivation<'s>, Place),
    /// A branch of a `case`, from its variable on.
    Branch(Derivation<'s>, usize, Derivation<'s>),
    /// The body of a binder, and its variable.
    Body(Derivation<'s>, Place, usize),
    /// The end of a scope: the position in the context, and the variable that it held before.
    Leave(usize, usize),
}

impl<'s> Printer<'s> {
    pub(super) fn lay_out(
        &self,
        term: Derivation<'s>,
        reader: &mut impl Reader<'s>,
        budget: &Budget,
    ) -> Result<(), Exceeded> {
        // The variable at each position of the context. Under a `wkn`, a binder takes the position of another.
        let mut context: Vec<usize> = (0..term.context().len()).collect();
        let mut next = context.len();
        let mut tasks = vec![Task::Term(term, Place::Alone)];
        while let Some(task) = tasks.pop() {
            let (term, place) = match task {
                Task::Text(text) => {
                    reader.text(text)?;
                    continue;
                }
                Task::Leave(position, before) => {
                    reader.leave_scope(std::mem::replace(&mut context[position], before));
                    continue;
                }
                Task::Branch(case, number, body) => {
                    reader.declare(case, number, body)?;
                    tasks.extend([Task::Body(body, Place::Alone, next), Task::Text(". ")]);
                    next += 1;
                    continue;
                }
                Task::Body(body, place, variable) => {
                    let position = body.context().len() - 1;
                    context.resize(context.len().max(position + 1), variable);
                    tasks.push(Task::Leave(position, std::mem::replace(&mut context[position], variable)));
                    reader.enter_scope(variable);
                    (unweakened(body), place)
                }
                Task::Term(term, place) => (unweakened(term), place),
            };
            budget.poll()?;
            let as_let = self.as_let(term);
            if place == Place::AfterParameter {
                reader.text(if term.rule() == Rule::Lam { " " } else { ". " })?;
            }
            let needs_brackets = match term.rule() {
                Rule::Hyp | Rule::Wkn | Rule::Reset => false,
                Rule::App | Rule::Inl | Rule::Inr if as_let.is_none() => place == Place::Argument,
                _ => place == Place::Argument || place == Place::Function,
            };
            if needs_brackets {
                reader.text("(")?;
                tasks.push(Task::Text(")"));
            }
            match term.step() {
                Step::Hyp => reader.variable(context[term.context().len() - 1])?,
                Step::Wkn(p) => tasks.push(Task::Term(p, place)),
                Step::Inl(p) | Step::Inr(p) => {
                    reader.text(if term.rule() == Rule::Inl { "inl " } else { "inr " })?;
                    tasks.push(Task::Term(p, Place::Argument));
                }
                Step::Case(p, q, r) => {
                    reader.text("case ")?;
                    tasks.extend([Task::Branch(term, 1, r), Task::Text(" | inr "), Task::Branch(term, 0, q)]);
                    tasks.extend([Task::Text(" of inl "), Task::Term(p, Place::Alone)]);
                }
                Step::Lam(body) => {
                    reader.text(if place == Place::AfterParameter { "" } else { self.signs.lambda })?;
                    reader.declare(term, 0, body)?;
                    tasks.push(Task::Body(body, Place::AfterParameter, next));
                    next += 1;
                }
                Step::App(p, q) => match as_let {
                    Some((lam, body)) => {
                        reader.text("let ")?;
                        reader.declare(lam, 0, body)?;
                        tasks.extend([Task::Body(body, Place::Alone, next), Task::Text(" in ")]);
                        tasks.extend([Task::Term(q, Place::Alone), Task::Text(" = ")]);
                        next += 1;
                    }
                    None => {
                        tasks.extend([Task::Term(q, Place::Argument), Task::Text(" "), Task::Term(p, Place::Function)]);
                    }
                },
                Step::Reset(p) => {
                    reader.text(self.signs.reset[0])?;
                    tasks.extend([Task::Text(self.signs.reset[1]), Task::Term(p, Place::Alone)]);
                }
                Step::Shift(body) => {
                    reader.text("shift ")?;
                    tasks.push(Task::Branch(term, 0, body));
                }
            }
        }
        Ok(())
    }

    /// The `lam` and its body, if `term` is to be written as a `let`.
    fn as_let(&self, term: Derivation<'s>) -> Option<(Derivation<'s>, Derivation<'s>)> {
        if self.lets
            && let Step::App(function, _) = term.step()
            && let Step::Lam(body) = unweakened(function).step()
        {
            return Some((unweakened(function), body));
        }
        None
    }
}

fn unweakened(term: Derivation<'_>) -> Derivation<'_> {
    if let Step::Wkn(operand) = term.step() { operand } else { term }
}
