//! Follows a plan to build a witness through the kernel. The only atom here is `nat`, which is the answer type.

use tdpe_checker::{Kernel, Typed};
use tdpe_core::{AnyShape, Context, Formula, Operator, Rule};
use tdpe_limits::Budget;

use super::plan::{Chance, Move, Plan};
use crate::Error;

/// A plan nests no deeper than this, so that it can be copied and dropped by recursion.
const MOST_NESTING: usize = 200;

/// `\t. observer (t () arguments)`, and its parts.
pub(super) struct Candidate<'t> {
    pub(super) term: Typed<'t>,
    pub(super) arguments: Vec<Typed<'t>>,
    pub(super) observer: Option<Typed<'t>>,
    /// Its nodes, and then the sum of its numerals.
    pub(super) size: (u64, u64),
}

/// Where a term is wanted.
#[derive(Clone, Copy)]
struct Goal<'t> {
    context: Context<'t>,
    formula: Formula<'t>,
    /// How many things it may do before it makes a value.
    depth: u32,
    nesting: usize,
}

pub(super) struct Builder<'b, 't> {
    kernel: Kernel<'t>,
    budget: &'b Budget,
    /// Makes the choices that a plan lacks. Without it each is the simplest.
    chance: Option<&'b mut Chance>,
    size: (u64, u64),
}

impl<'b, 't> Builder<'b, 't> {
    pub(super) fn new(kernel: Kernel<'t>, budget: &'b Budget, chance: Option<&'b mut Chance>) -> Self {
        Builder { kernel, budget, chance, size: (0, 0) }
    }

    /// A candidate for closed terms of this type, whose first parameters are some `hypotheses`. The parts of the plan
    /// are for the observer, and then for the arguments.
    pub(super) fn candidate(
        mut self,
        formula: Formula<'t>,
        hypotheses: usize,
        plan: &mut Plan,
        depth: u32,
    ) -> Result<Candidate<'t>, Error> {
        let (kernel, store) = (self.kernel, self.kernel.store());
        let closed = |formula| Goal { context: store.empty(), formula, depth, nesting: 0 };
        let context = store.extend(store.empty(), store.arrow(store.unit(), formula));
        let mut body = kernel.app(kernel.hyp(context)?, kernel.unit(context)?)?;

        let parameters = std::iter::successors(arrow(body.formula()), |&(_, result)| arrow(result));
        let parameters: Vec<_> = parameters.map(|(parameter, _)| parameter).collect();
        let optional = parameters.len() - hypotheses;
        // The plan's own number says how many arguments are left out. Mostly none is.
        let leave_out = |chance: &mut Chance| if chance.below(4) == 0 { chance.below(optional + 1) } else { 0 };
        let (_, left_out) =
            *plan.choice.get_or_insert_with(|| (Move::Make, self.chance.as_deref_mut().map_or(0, leave_out) as u64));
        let count = parameters.len() - usize::try_from(left_out).unwrap_or(0).min(optional);

        let mut arguments = Vec::new();
        for (position, &parameter) in parameters[..count].iter().enumerate() {
            let argument = self.term(closed(parameter), plan.part(1 + position))?;
            body = kernel.app(body, kernel.wkn(argument, context)?)?;
            arguments.push(argument);
        }
        let size = self.size;
        let observer = self.term(closed(store.arrow(body.formula(), store.nat())), plan.part(0))?;
        let is_identity = observer.premises().all(|body| body.any_rule() == Rule::Hyp);
        if is_identity {
            return Ok(Candidate { term: self.lam(body, "t")?, arguments, observer: None, size });
        }
        store.name_variable(*observer, 0, "r");
        let term = self.lam(kernel.app(kernel.wkn(observer, context)?, body)?, "t")?;
        Ok(Candidate { term, arguments, observer: Some(observer), size: self.size })
    }

    fn term(&mut self, goal: Goal<'t>, plan: &mut Plan) -> Result<Typed<'t>, Error> {
        let (kernel, store, budget) = (self.kernel, self.kernel.store(), self.budget);
        let mut unrecorded = Plan::default();
        let plan = if goal.nesting < MOST_NESTING { plan } else { &mut unrecorded };
        let (first, number) = self.choose(goal, plan);
        let goal = Goal { nesting: goal.nesting + 1, ..goal };
        let next = Goal { depth: goal.depth.saturating_sub(1), ..goal };
        let a_number = Goal { formula: store.nat(), ..next };
        self.size.0 += 1;
        budget.deeper(|| match first {
            // So every argument of the witness is a value.
            _ if goal.context.is_empty() => self.value(goal, number, plan),
            Move::Use | Move::Bind => {
                let older = usize::try_from(number).unwrap_or(0).min(goal.context.len() - 1);
                let variable = kernel.hyp(goal.context.oldest(older + 1))?;
                let is_newest = variable.context() == goal.context;
                let variable = if is_newest { variable } else { kernel.wkn(variable, goal.context)? };
                self.consume(variable, next, first == Move::Bind, plan.part(0))
            }
            Move::Shift => {
                let continuation = store.arrow(goal.formula, store.nat());
                Ok(kernel.shift(self.under(continuation, a_number, plan.part(0))?)?)
            }
            Move::Reset if goal.formula == store.nat() => Ok(kernel.reset(self.term(next, plan.part(0))?)?),
            Move::Add if goal.formula == store.nat() => self.operation(Operator::Add, a_number, plan),
            Move::Compare => {
                let comparison = self.operation(Operator::Le, a_number, plan.part(0))?;
                self.consume(comparison, next, false, plan.part(1))
            }
            Move::Make | Move::Reset | Move::Add => self.value(goal, number, plan),
        })
    }

    fn value(&mut self, goal: Goal<'t>, number: u64, plan: &mut Plan) -> Result<Typed<'t>, Error> {
        let kernel = self.kernel;
        let mut part = |formula, position| self.term(Goal { formula, ..goal }, plan.part(position));
        Ok(match goal.formula.any_shape() {
            AnyShape::Arrow(from, to) => {
                let body = self.under(from, Goal { formula: to, ..goal }, plan.part(0))?;
                self.lam(body, if arrow(from).is_some() { "f" } else { "z" })?
            }
            AnyShape::Sum(left, right) if number.is_multiple_of(2) => kernel.inl(part(left, 0)?, right)?,
            AnyShape::Sum(left, right) => kernel.inr(left, part(right, 0)?)?,
            AnyShape::Product(left, right) => kernel.pair(part(left, 0)?, part(right, 1)?)?,
            AnyShape::Unit => kernel.unit(goal.context)?,
            AnyShape::Nat | AnyShape::Bot | AnyShape::Atom(_) => {
                self.size.1 = self.size.1.saturating_add(number);
                kernel.numeral(number, goal.context)?
            }
        })
    }

    /// Takes `subject` apart until it meets the goal, or what is left of it is bound to a variable.
    fn consume(
        &mut self,
        subject: Typed<'t>,
        goal: Goal<'t>,
        binds: bool,
        plan: &mut Plan,
    ) -> Result<Typed<'t>, Error> {
        let (kernel, budget) = (self.kernel, self.budget);
        if subject.formula() == goal.formula && !binds {
            return Ok(subject);
        }
        let (_, number) = self.choose(Goal { depth: 0, ..goal }, plan);
        let goal = Goal { nesting: goal.nesting + 1, ..goal };
        self.size.0 += 1;
        let part = match subject.formula().any_shape() {
            _ if goal.nesting >= MOST_NESTING => return self.bind(subject, goal, plan.part(0)),
            AnyShape::Arrow(from, _) => {
                kernel.app(subject, self.term(Goal { formula: from, ..goal }, plan.part(1))?)?
            }
            AnyShape::Product(..) if number.is_multiple_of(2) => kernel.fst(subject)?,
            AnyShape::Product(..) => kernel.snd(subject)?,
            AnyShape::Sum(left, right) => {
                let left = self.under(left, goal, plan.part(0))?;
                return Ok(kernel.case(subject, left, self.under(right, goal, plan.part(1))?)?);
            }
            AnyShape::Unit | AnyShape::Nat | AnyShape::Bot | AnyShape::Atom(_) => {
                return self.bind(subject, goal, plan.part(0));
            }
        };
        budget.deeper(|| {
            if binds { self.bind(part, goal, plan.part(0)) } else { self.consume(part, goal, false, plan.part(0)) }
        })
    }

    /// `let v = subject in ...`.
    fn bind(&mut self, subject: Typed<'t>, goal: Goal<'t>, plan: &mut Plan) -> Result<Typed<'t>, Error> {
        let body = self.under(subject.formula(), goal, plan)?;
        Ok(self.kernel.app(self.lam(body, "v")?, subject)?)
    }

    fn operation(&mut self, operator: Operator, operand: Goal<'t>, plan: &mut Plan) -> Result<Typed<'t>, Error> {
        let left = self.term(operand, plan.part(0))?;
        Ok(self.kernel.operator(operator, left, self.term(operand, plan.part(1))?)?)
    }

    /// A term that has one more hypothesis than the goal.
    fn under(&mut self, hypothesis: Formula<'t>, goal: Goal<'t>, plan: &mut Plan) -> Result<Typed<'t>, Error> {
        self.term(Goal { context: self.kernel.store().extend(goal.context, hypothesis), ..goal }, plan)
    }

    fn lam(&self, body: Typed<'t>, name: &'static str) -> Result<Typed<'t>, Error> {
        let lam = self.kernel.lam(body)?;
        self.kernel.store().name_variable(*lam, 0, name);
        Ok(lam)
    }

    fn choose(&mut self, goal: Goal<'t>, plan: &mut Plan) -> (Move, u64) {
        let chance = self.chance.as_deref_mut().filter(|_| goal.nesting < MOST_NESTING);
        let choose = |chance: &mut Chance| chance.choose(goal.context.len(), goal.depth);
        *plan.choice.get_or_insert_with(|| chance.map(choose).unwrap_or_default())
    }
}

fn arrow(formula: Formula<'_>) -> Option<(Formula<'_>, Formula<'_>)> {
    if let AnyShape::Arrow(from, to) = formula.any_shape() { Some((from, to)) } else { None }
}
