//! Asks the kernel for syntax, unless it has lately given the same.

use tdpe_checker::{Kernel, Neutral, Normal, Refusal};
use tdpe_core::{Context, Formula, Rule};

use crate::fault::Fault;
use crate::machine::Job;
use crate::program::{Name, Side};
use crate::recent::Recent;

type Names = [Option<Name>; 2];

#[derive(Default)]
pub(super) struct Builder<'s> {
    variables: Recent<Context<'s>, Neutral<'s>>,
    weakenings: Recent<(Neutral<'s>, Context<'s>), Neutral<'s>>,
    applications: Recent<(Neutral<'s>, Normal<'s>), Neutral<'s>>,
    cases: Recent<(Neutral<'s>, [Normal<'s>; 2], Names), Neutral<'s>>,
}

impl<'s> Builder<'s> {
    pub(super) fn hyp(&mut self, kernel: Kernel<'s>, world: Context<'s>) -> Result<Neutral<'s>, Refusal> {
        self.variables.reuse((0, world.len()), world, || Neutral::hyp(kernel, world))
    }

    /// `e`, wrapped whole in as many `wkn`s as it takes to use it in `world`.
    #[inline(always)]
    pub(super) fn weaken(
        &mut self,
        kernel: Kernel<'s>,
        e: Neutral<'s>,
        world: Context<'s>,
    ) -> Result<Neutral<'s>, Refusal> {
        if e.context() == world || Fault::DroppedWeakening.is_injected() {
            return Ok(e);
        }
        self.weakenings.reuse((world.len(), e.index()), (e, world), || Neutral::wkn(kernel, e, world))
    }

    #[inline(always)]
    pub(super) fn app(&mut self, kernel: Kernel<'s>, e: Neutral<'s>, r: Normal<'s>) -> Result<Neutral<'s>, Refusal> {
        self.applications.reuse((e.index(), r.index()), (e, r), || Neutral::app(kernel, e, r))
    }

    pub(super) fn case(
        &mut self,
        job: Job<'_, 's>,
        subject: Neutral<'s>,
        [left, right]: [Normal<'s>; 2],
        names: Names,
    ) -> Result<Neutral<'s>, Refusal> {
        self.cases.reuse((subject.index(), left.index()), (subject, [left, right], names), || {
            Neutral::case(job.kernel, subject, left, right).inspect(|case| job.name_variables(**case, &names))
        })
    }
}

pub(super) fn inject<'s>(
    kernel: Kernel<'s>,
    side: Side,
    payload: Normal<'s>,
    other: Formula<'s>,
) -> Result<Normal<'s>, Refusal> {
    if (side == Side::Left) != Fault::SwappedInjection.is_injected() {
        Normal::inl(kernel, payload, other)
    } else {
        Normal::inr(kernel, other, payload)
    }
}

pub(super) fn reset<'s>(kernel: Kernel<'s>, body: Normal<'s>) -> Result<Neutral<'s>, Refusal> {
    Neutral::reset(kernel, body.neutral(Rule::Reset)?)
}
