//! What each redex becomes.

use tdpe::Error;
use tdpe_checker::Typed;
use tdpe_core::{Answer, AnyStep, DataStep, Operator, Rule, Step};
use tdpe_limits::Exceeded;

use super::Stepper;
use super::search::Frame;

const UNKNOWN: &str = "the next step depends on an unknown";
const NO_RESET: &str = "the next step is a shift, and no reset is round it";

pub(super) struct Reduct<'s> {
    /// What fills the hole of the frames that are left.
    pub(super) term: Typed<'s>,
    pub(super) continuation: Option<Typed<'s>>,
}

impl<'s> Stepper<'_, 's> {
    /// The reduct, or why there is none.
    pub(super) fn reduce(&mut self, redex: Typed<'s>) -> Result<Result<Reduct<'s>, &'static str>, Error> {
        let (builder, kernel, context) = (self.builder, self.builder.kernel, redex.context());
        let term = match redex.any_step() {
            AnyStep::Paper(Step::App(function, argument)) => match function.any_step() {
                AnyStep::Paper(Step::Lam(body)) => Some(builder.substituted(body, argument)?),
                _ => None,
            },
            AnyStep::Paper(Step::Case(subject, left, right)) => match subject.any_step() {
                AnyStep::Paper(Step::Inl(value)) => Some(builder.substituted(left, value)?),
                AnyStep::Paper(Step::Inr(value)) => Some(builder.substituted(right, value)?),
                _ => None,
            },
            AnyStep::Paper(Step::Reset(value)) => Some(value),
            AnyStep::Paper(Step::Shift(body)) => return self.capture(redex, body),
            AnyStep::Data(DataStep::Fst(pair)) => pair.premises().next(),
            AnyStep::Data(DataStep::Snd(pair)) => pair.premises().next_back(),
            // It is `shift k. value`.
            AnyStep::Data(DataStep::Absurd(value)) => {
                (self.input.answer() == Answer::Bot && self.take_continuation().is_some()).then_some(value)
            }
            AnyStep::Data(DataStep::Operator(operator, p, q)) => {
                p.numeral().zip(q.numeral()).map(|(m, n)| self.operate(operator, m, n, redex)).transpose()?
            }
            AnyStep::Data(DataStep::Natrec(count, zero, step)) => match count.numeral() {
                Some(0) => Some(zero),
                // `let r = natrec n z s in s n r`.
                Some(count) => {
                    let (n, store) = (kernel.numeral(count - 1, context)?, kernel.store());
                    let longer = store.extend(context, redex.formula());
                    let body = kernel.app(kernel.wkn(kernel.app(step, n)?, longer)?, kernel.hyp(longer)?)?;
                    let function = kernel.lam(body)?;
                    let whole = kernel.app(function, kernel.natrec(n, zero, step)?)?;
                    [function, whole].into_iter().for_each(|node| store.name_variable(*node, 0, "r"));
                    Some(whole)
                }
                None => None,
            },
            AnyStep::Paper(Step::Hyp | Step::Wkn(_) | Step::Lam(_) | Step::Inl(_) | Step::Inr(_))
            | AnyStep::Data(DataStep::Pair(..) | DataStep::Unit | DataStep::Numeral(_)) => None,
        };
        Ok(term.map(|term| Reduct { term, continuation: None }).ok_or(UNKNOWN))
    }

    /// `<F[shift k. p]>` becomes `<p>`, with `\v. <F[v]>` for `k`.
    fn capture(&mut self, shift: Typed<'s>, body: Typed<'s>) -> Result<Result<Reduct<'s>, &'static str>, Error> {
        let Some(frames) = self.take_continuation() else { return Ok(Err(NO_RESET)) };
        let (kernel, store) = (self.builder.kernel, self.builder.kernel.store());
        let variable = kernel.hyp(store.extend(shift.context(), shift.formula()))?;
        let function = kernel.lam(kernel.reset(self.plug(&frames, variable)?)?)?;
        store.name_variable(*function, 0, "v");
        Ok(Ok(Reduct { term: self.builder.substituted(body, function)?, continuation: Some(function) }))
    }

    /// Removes the frames inside the nearest reset, if there is one.
    fn take_continuation(&mut self) -> Option<Vec<Frame<'s>>> {
        let reset = self.frames.iter().rposition(|frame| frame.term.any_rule() == Rule::Reset)?;
        Some(self.frames.split_off(reset + 1))
    }

    fn operate(&self, operator: Operator, m: u64, n: u64, redex: Typed<'s>) -> Result<Typed<'s>, Error> {
        let (kernel, context) = (self.builder.kernel, redex.context());
        let number = |number: Option<u64>| Ok(kernel.numeral(number.ok_or_else(Exceeded::overflow)?, context)?);
        let truth = |is_true: bool| {
            let injection = if is_true { Step::Inl } else { Step::Inr };
            Ok(kernel.apply(injection(kernel.unit(context)?), context, redex.formula())?)
        };
        match operator {
            Operator::Add => number(m.checked_add(n)),
            Operator::Sub => number(Some(m.saturating_sub(n))),
            Operator::Mul => number(m.checked_mul(n)),
            Operator::Eq => truth(m == n),
            Operator::Le => truth(m <= n),
        }
    }
}
