//! Writes a skeleton in direct style, through the kernel.
//!
//! A call becomes `let r = f v in ...`. It moves to the use of `r` if there is just one, and nothing else would be
//! called in between. A body gets a `shift` only if it does more with its continuation than return to it.

use tdpe_checker::Typed;
use tdpe_core::Annotation::{self, One, Zero};
use tdpe_core::{AnyShape, Context, Formula, Rule};

use super::builder::Builder;
use super::skeleton::{Node, Place, Skeleton};
use super::usage::{Usage, Usages};
use crate::Error;
use crate::machine::Job;
use crate::program::Side;

type Built<'s> = Result<Typed<'s>, Error>;

/// Where a term is written.
#[derive(Clone, Copy)]
struct Site<'s> {
    context: Context<'s>,
    /// At 0, `absurd` is preferred to a `shift` that drops its continuation.
    annotation: Annotation,
}

/// What the endings of a block give.
#[derive(Clone, Copy)]
enum Ending<'s> {
    /// The value that they pass to the continuation, which has this type.
    Returned(Formula<'s>),
    /// Their answer.
    Answer,
    /// The proof of `bot` that they stop with.
    Proof,
}

struct Writer<'w, 's> {
    job: Job<'w, 's>,
    skeleton: &'w Skeleton<'s>,
    usages: Usages,
    builder: Builder<'s>,
    /// For each variable in scope, what stands for it: its `hyp` or its call.
    terms: Vec<Option<Typed<'s>>>,
    /// For the block in hand: the `let`s that are kept, and the operands yet to be looked through.
    kept: Vec<Place>,
    operands: Vec<Place>,
}

pub(super) fn write<'s>(
    job: Job<'_, 's>,
    skeleton: &Skeleton<'s>,
    hypotheses: &[Place],
    continuation: Place,
    body: Place,
) -> Built<'s> {
    let usages = Usages::of(skeleton, continuation, body, job.budget)?;
    let terms = vec![None; skeleton.nodes.len()];
    let mut writer =
        Writer { job, skeleton, usages, builder: Builder::default(), terms, kept: Vec::new(), operands: Vec::new() };
    let outermost = Site { context: job.kernel.store().empty(), annotation: job.input.judgment().annotation };
    let site = hypotheses.iter().try_fold(outermost, |site, &hypothesis| writer.bind(hypothesis, site))?;
    writer.body(continuation, writer.usages[continuation], body, site)
}

impl<'s> Writer<'_, 's> {
    fn body(&mut self, continuation: Place, usage: Usage, body: Place, site: Site<'s>) -> Built<'s> {
        if usage.uses == 0 && (site.annotation == Zero || !usage.is_abandoned) {
            return self.block(body, Ending::Returned(self.skeleton.formula(continuation)?), site);
        }
        let inner = self.bind(continuation, Site { annotation: One, ..site })?;
        Ok(self.job.kernel.shift(self.block(body, Ending::Answer, inner)?)?)
    }

    /// A run of calls, and the split or the answer that ends it.
    fn block(&mut self, mut place: Place, ending: Ending<'s>, mut site: Site<'s>) -> Built<'s> {
        let kernel = self.job.kernel;
        if let Ending::Returned(formula) = ending
            && !self.usages[place].throws
        {
            let proof = self.block(place, Ending::Proof, site)?;
            return Ok(kernel.absurd(if proof.annotation() == One { kernel.reset(proof)? } else { proof }, formula)?);
        }
        let (mut kept, mut lets) = (self.lets_to_keep(place).into_iter().peekable(), Vec::new());
        while let Node::Let { call, result, body } = self.skeleton[place] {
            self.job.budget.poll()?;
            let call = self.call(call, site)?;
            if kept.next_if_eq(&place).is_some() {
                lets.push((result, call));
                site = self.bind(result, site)?;
            } else {
                self.terms[result.0 as usize] = Some(call);
            }
            place = body;
        }
        let mut block = self.job.budget.deeper(|| self.ending(place, ending, site))?;
        for (result, call) in lets.into_iter().rev() {
            let function = self.lam(result, block)?;
            block = self.builder.app(&self.job, function, call)?;
        }
        Ok(block)
    }

    /// Those `let`s of a block, in order, whose calls cannot move to their use.
    fn lets_to_keep(&mut self, mut place: Place) -> Vec<Place> {
        while let Node::Let { call, body, .. } = self.skeleton[place] {
            self.inline_into(call);
            self.kept.push(place);
            place = body;
        }
        self.inline_into(place);
        std::mem::take(&mut self.kept)
    }

    /// Goes backwards through what is evaluated when `place` is, and not later or under a reset.
    fn inline_into(&mut self, place: Place) {
        self.operands.clear();
        self.operands.push(place);
        while let Some(&latest) = self.kept.last()
            && self.usages[latest].uses == 1
            && let Node::Let { result, .. } = self.skeleton[latest]
            && let Some(operand) = self.operands.pop()
        {
            match self.skeleton[operand] {
                _ if operand == result => _ = self.kept.pop(),
                Node::Split { subject, .. } => self.operands.push(subject),
                Node::Function { .. } | Node::Let { .. } => {}
                Node::Absurd(_) if operand != place => {}
                node => node.for_each_part(|part| self.operands.push(part)),
            }
        }
    }

    fn ending(&mut self, place: Place, ending: Ending<'s>, site: Site<'s>) -> Built<'s> {
        let kernel = self.job.kernel;
        match (self.skeleton[place], ending) {
            (Node::Split { subject, left, right }, _) => {
                let subject = self.operand(subject, site)?;
                let ((y, left), (z, right)) = (self.branch(left, ending, site)?, self.branch(right, ending, site)?);
                Ok(self.builder.case(
                    &self.job,
                    [subject, left, right],
                    [y, z].map(|bound| self.skeleton.name(bound)),
                )?)
            }
            (Node::Throw { value, .. }, Ending::Returned(_)) => self.returned(value, site),
            (Node::Absurd(proof), Ending::Proof) => self.operand(proof, site),
            (Node::Absurd(proof), _) => Ok(kernel.absurd(self.operand(proof, site)?, self.answer_type())?),
            _ => self.operand(place, site),
        }
    }

    fn branch(&mut self, place: Place, ending: Ending<'s>, site: Site<'s>) -> Result<(Place, Typed<'s>), Error> {
        let Node::Branch { variable, body } = self.skeleton[place] else { return Err(Error::Stuck) };
        let inner = self.bind(variable, site)?;
        Ok((variable, self.block(body, ending, inner)?))
    }

    /// A function variable that is returned shows its parameter, so that `\f x. f x` is not cut to `\f. f`.
    fn returned(&mut self, place: Place, site: Site<'s>) -> Built<'s> {
        let variable = self.terms[self.skeleton.bare(place).0 as usize];
        if let Some(hyp) = variable.filter(|term| term.any_rule() == Rule::Hyp)
            && let AnyShape::Arrow(from, _) = hyp.formula().any_shape()
        {
            let (kernel, inner) = (self.job.kernel, self.job.kernel.store().extend(site.context, from));
            let lam = kernel.lam(kernel.app(kernel.wkn(hyp, inner)?, kernel.hyp(inner)?)?)?;
            if let Node::Contracted { parameter, .. } = self.skeleton[place] {
                self.job.name_variables(lam, &[parameter]);
            }
            return Ok(lam);
        }
        self.operand(place, site)
    }

    /// A value or a call.
    #[inline]
    fn operand(&mut self, place: Place, site: Site<'s>) -> Built<'s> {
        match self.terms[place.0 as usize] {
            Some(term) if term.context() == site.context => Ok(term),
            Some(hyp) => Ok(self.builder.wkn(&self.job, hyp, site.context)?),
            None => self.job.budget.deeper(|| self.compound(place, site)),
        }
    }

    /// A call is no deeper than its operands, so the commonest needs no more stack.
    #[inline]
    fn call(&mut self, place: Place, site: Site<'s>) -> Built<'s> {
        match self.skeleton[place] {
            // A captured continuation brings its own reset.
            Node::Apply(function, argument) | Node::Throw { continuation: function, value: argument } => {
                let (function, argument) = (self.operand(function, site)?, self.operand(argument, site)?);
                Ok(self.builder.app(&self.job, function, argument)?)
            }
            _ => self.operand(place, site),
        }
    }

    fn compound(&mut self, place: Place, site: Site<'s>) -> Built<'s> {
        let (kernel, node) = (self.job.kernel, self.skeleton[place]);
        let mut part = |place: Place| self.operand(place, site);
        Ok(match node {
            Node::Contracted { path, .. } => part(path)?,
            Node::Project { side: Side::Left, pair, .. } => kernel.fst(part(pair)?)?,
            Node::Project { side: Side::Right, pair, .. } => kernel.snd(part(pair)?)?,
            Node::Inject { side, payload, sum } => match (side, sum.any_shape()) {
                (Side::Left, AnyShape::Sum(_, right)) => kernel.inl(part(payload)?, right)?,
                (Side::Right, AnyShape::Sum(left, _)) => kernel.inr(left, part(payload)?)?,
                _ => return Err(Error::Stuck),
            },
            Node::Pair(first, second) => kernel.pair(part(first)?, part(second)?)?,
            Node::Unit => kernel.unit(site.context)?,
            Node::Numeral(number) => kernel.numeral(number, site.context)?,
            Node::Operator(operator, left, right) => kernel.operator(operator, part(left)?, part(right)?)?,
            Node::Apply(..) | Node::Throw { .. } => self.call(place, site)?,
            Node::Natrec(count, zero, step) => kernel.natrec(part(count)?, part(zero)?, part(step)?)?,
            Node::Function { parameter, continuation, body } => {
                let inner = self.bind(parameter, site)?;
                let body = self.body(continuation, self.usages[place], body, inner)?;
                self.lam(parameter, body)?
            }
            Node::Let { .. } | Node::Split { .. } | Node::Absurd(_) => {
                let block = self.block(place, Ending::Answer, Site { annotation: One, ..site })?;
                self.builder.reset(&self.job, block)?
            }
            Node::Variable { .. } | Node::Continuation(_) | Node::Branch { .. } => return Err(Error::Stuck),
        })
    }

    fn bind(&mut self, variable: Place, site: Site<'s>) -> Result<Site<'s>, Error> {
        let store = self.job.kernel.store();
        let formula = match self.skeleton[variable] {
            Node::Continuation(formula) => store.arrow(formula, self.answer_type()),
            _ => self.skeleton.formula(variable)?,
        };
        let context = store.extend(site.context, formula);
        self.terms[variable.0 as usize] = Some(self.builder.hyp(&self.job, context)?);
        Ok(Site { context, ..site })
    }

    fn answer_type(&self) -> Formula<'s> {
        self.job.kernel.store().answer(self.job.input.answer())
    }

    fn lam(&mut self, variable: Place, body: Typed<'s>) -> Built<'s> {
        Ok(self.builder.lam(&self.job, body, self.skeleton.name(variable))?)
    }
}
