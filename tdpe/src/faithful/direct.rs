//! Writes a skeleton in direct style, through the kernel.
//!
//! A call becomes `let r = f v in ...`. It moves to the use of `r` if there is just one, and nothing else would be
//! called in between. A body gets a `shift` only if it does more with its continuation than return to it.

use tdpe_checker::{Kernel, Typed};
use tdpe_core::{Context, Shape};
use tdpe_limits::Budget;

use super::skeleton::{Node, Place, Skeleton, Variable};
use crate::Error;
use crate::program::Side;

type Built<'s> = Result<Typed<'s>, Error>;

/// What a variable of the skeleton becomes.
#[derive(Clone, Copy)]
enum Role<'s> {
    /// Its binder has not been reached.
    Unbound,
    Bound {
        hyp: Typed<'s>,
    },
    /// The result of a call that stands in its place.
    Inlined {
        function: Variable,
        argument: Place,
    },
    /// A continuation that is only returned to.
    Return,
}

struct Writer<'w, 's> {
    kernel: Kernel<'s>,
    skeleton: &'w Skeleton<'s>,
    uses: Vec<usize>,
    roles: Vec<Role<'s>>,
    budget: &'w Budget,
}

pub(super) fn build<'s>(
    kernel: Kernel<'s>,
    skeleton: &Skeleton<'s>,
    context: Context<'s>,
    budget: &Budget,
) -> Built<'s> {
    let mut roles = vec![Role::Unbound; skeleton.bindings.len()];
    for (position, role) in roles.iter_mut().enumerate().take(context.len()) {
        *role = Role::Bound { hyp: kernel.hyp(context.oldest(position + 1))? };
    }
    let mut writer = Writer { kernel, skeleton, uses: count_uses(skeleton), roles, budget };
    writer.body(skeleton.continuation, skeleton.body, context)
}

fn count_uses(skeleton: &Skeleton<'_>) -> Vec<usize> {
    let mut uses = vec![0; skeleton.bindings.len()];
    let mut pending = vec![skeleton.body];
    while let Some(place) = pending.pop() {
        let (used, parts) = match skeleton.nodes[place] {
            Node::Variable { variable, .. } => (Some(variable), [None, None]),
            Node::Inject { payload: part, .. } | Node::Function { body: part, .. } => (None, [Some(part), None]),
            Node::Throw { continuation, value } => (Some(continuation), [Some(value), None]),
            Node::Call { function, argument, body, .. } => (Some(function), [Some(argument), Some(body)]),
            Node::Split { subject, branches } => (Some(subject), branches.map(|(_, body)| Some(body))),
        };
        used.into_iter().for_each(|variable| uses[variable] += 1);
        pending.extend(parts.into_iter().flatten());
    }
    uses
}

impl<'s> Writer<'_, 's> {
    fn body(&mut self, continuation: Variable, body: Place, context: Context<'s>) -> Built<'s> {
        if self.only_returns(continuation, body) {
            self.roles[continuation] = Role::Return;
            return self.block(body, context);
        }
        let inner = self.bind(continuation, context)?;
        Ok(self.kernel.shift(self.block(body, inner)?)?)
    }

    /// Whether every path through `body` ends by passing a value to `continuation`, which has no other use.
    fn only_returns(&self, continuation: Variable, body: Place) -> bool {
        let (mut returns, mut pending) = (0, vec![body]);
        while let Some(place) = pending.pop() {
            match self.skeleton.nodes[place] {
                Node::Call { body, .. } => pending.push(body),
                Node::Split { branches, .. } => pending.extend(branches.map(|(_, body)| body)),
                Node::Throw { continuation: target, .. } if target == continuation => returns += 1,
                _ => return false,
            }
        }
        returns == self.uses[continuation]
    }

    /// A run of calls, and the split or the answer that ends it.
    fn block(&mut self, mut place: Place, mut context: Context<'s>) -> Built<'s> {
        let mut calls = Vec::new();
        while let Node::Call { function, argument, result, body } = self.skeleton.nodes[place] {
            // The argument is evaluated after the function, so its call is the later one.
            self.inline(self.evaluated_variable(argument), &mut calls);
            self.inline(Some(function), &mut calls);
            calls.push((result, function, argument));
            place = body;
        }
        self.inline(self.evaluated_variable(place), &mut calls);

        let mut lets = Vec::new();
        for (result, function, argument) in calls {
            lets.push((result, self.call(function, argument, context)?));
            context = self.bind(result, context)?;
        }
        let mut block = self.budget.deeper(|| self.ending(place, context))?;
        for (result, call) in lets.into_iter().rev() {
            block = self.kernel.app(self.named(self.kernel.lam(block)?, &[result]), call)?;
        }
        Ok(block)
    }

    /// The variable, if any, that is evaluated when this node is, and not later or under a reset.
    fn evaluated_variable(&self, mut place: Place) -> Option<Variable> {
        loop {
            match self.skeleton.nodes[place] {
                Node::Variable { variable, .. } | Node::Split { subject: variable, .. } => return Some(variable),
                Node::Inject { payload: inner, .. } | Node::Throw { value: inner, .. } => place = inner,
                Node::Function { .. } | Node::Call { .. } => return None,
            }
        }
    }

    fn inline(&mut self, variable: Option<Variable>, calls: &mut Vec<(Variable, Variable, Place)>) {
        let is_sole_use = |&mut (result, _, _): &mut _| Some(result) == variable && self.uses[result] == 1;
        if let Some((result, function, argument)) = calls.pop_if(is_sole_use) {
            self.roles[result] = Role::Inlined { function, argument };
        }
    }

    fn ending(&mut self, place: Place, context: Context<'s>) -> Built<'s> {
        match self.skeleton.nodes[place] {
            Node::Split { subject, branches: [(y, left), (z, right)] } => {
                let subject = self.variable(subject, context)?;
                let left = self.bind(y, context).and_then(|inner| self.block(left, inner))?;
                let right = self.bind(z, context).and_then(|inner| self.block(right, inner))?;
                Ok(self.named(self.kernel.case(subject, left, right)?, &[y, z]))
            }
            Node::Throw { continuation, value } if matches!(self.roles[continuation], Role::Return) => {
                self.returned(value, context)
            }
            _ => self.operand(place, context),
        }
    }

    /// A function variable that is returned shows its parameter, so that `\f x. f x` is not cut to `\f. f`.
    fn returned(&mut self, place: Place, context: Context<'s>) -> Built<'s> {
        if let Node::Variable { variable, parameter } = self.skeleton.nodes[place]
            && let Role::Bound { hyp } = self.roles[variable]
            && let Shape::Arrow(from, _) = hyp.formula().shape()
        {
            let (kernel, inner) = (self.kernel, self.kernel.store().extend(context, from));
            let lam = kernel.lam(kernel.app(kernel.wkn(hyp, inner)?, kernel.hyp(inner)?)?)?;
            parameter.into_iter().for_each(|name| kernel.store().name_variable(*lam, 0, name));
            return Ok(lam);
        }
        self.operand(place, context)
    }

    fn operand(&mut self, place: Place, context: Context<'s>) -> Built<'s> {
        let kernel = self.kernel;
        self.budget.deeper(|| match self.skeleton.nodes[place] {
            Node::Variable { variable, .. } => self.variable(variable, context),
            Node::Inject { side, payload, sum } => match (side, sum.shape(), self.operand(payload, context)?) {
                (Side::Left, Shape::Sum(_, right), payload) => Ok(kernel.inl(payload, right)?),
                (Side::Right, Shape::Sum(left, _), payload) => Ok(kernel.inr(left, payload)?),
                _ => Err(Error::Stuck),
            },
            Node::Function { parameter, continuation, body } => {
                let inner = self.bind(parameter, context)?;
                let lam = kernel.lam(self.body(continuation, body, inner)?)?;
                Ok(self.named(lam, &[parameter]))
            }
            // A captured continuation brings its own reset.
            Node::Throw { continuation, value } => self.call(continuation, value, context),
            Node::Call { .. } | Node::Split { .. } => Ok(kernel.reset(self.block(place, context)?)?),
        })
    }

    fn call(&mut self, function: Variable, argument: Place, context: Context<'s>) -> Built<'s> {
        Ok(self.kernel.app(self.variable(function, context)?, self.operand(argument, context)?)?)
    }

    fn variable(&mut self, variable: Variable, context: Context<'s>) -> Built<'s> {
        match self.roles[variable] {
            Role::Bound { hyp } if hyp.context() == context => Ok(hyp),
            Role::Bound { hyp } => Ok(self.kernel.wkn(hyp, context)?),
            Role::Inlined { function, argument } => self.budget.deeper(|| self.call(function, argument, context)),
            Role::Unbound | Role::Return => Err(Error::Stuck),
        }
    }

    fn bind(&mut self, variable: Variable, context: Context<'s>) -> Result<Context<'s>, Error> {
        let inner = self.kernel.store().extend(context, self.skeleton.bindings[variable].formula);
        self.roles[variable] = Role::Bound { hyp: self.kernel.hyp(inner)? };
        Ok(inner)
    }

    fn named(&self, binder: Typed<'s>, variables: &[Variable]) -> Typed<'s> {
        for (number, &variable) in variables.iter().enumerate() {
            if let Some(name) = self.skeleton.bindings[variable].name {
                self.kernel.store().name_variable(*binder, number, name);
            }
        }
        binder
    }
}
