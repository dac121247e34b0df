//! Asks the kernel for syntax, unless it has lately given the same.

use tdpe_checker::{Refusal, Typed};
use tdpe_core::Context;

use crate::machine::Job;
use crate::program::Name;
use crate::recent::Recent;

type Built<'s> = Result<Typed<'s>, Refusal>;
type Names = [Option<Name>; 2];

#[derive(Default)]
pub(super) struct Builder<'s> {
    variables: Recent<Context<'s>, Typed<'s>>,
    weakenings: Recent<(Typed<'s>, Context<'s>), Typed<'s>>,
    applications: Recent<(Typed<'s>, Typed<'s>), Typed<'s>>,
    functions: Recent<(Typed<'s>, Option<Name>), Typed<'s>>,
    cases: Recent<([Typed<'s>; 3], Names), Typed<'s>>,
    resets: Recent<Typed<'s>, Typed<'s>>,
}

impl<'s> Builder<'s> {
    pub(super) fn hyp(&mut self, job: &Job<'_, 's>, context: Context<'s>) -> Built<'s> {
        self.variables.reuse((0, context.len()), context, || job.kernel.hyp(context))
    }

    #[inline]
    pub(super) fn wkn(&mut self, job: &Job<'_, 's>, hyp: Typed<'s>, context: Context<'s>) -> Built<'s> {
        self.weakenings.reuse((context.len(), hyp.index()), (hyp, context), || job.kernel.wkn(hyp, context))
    }

    #[inline]
    pub(super) fn app(&mut self, job: &Job<'_, 's>, p: Typed<'s>, q: Typed<'s>) -> Built<'s> {
        self.applications.reuse((p.index(), q.index()), (p, q), || job.kernel.app(p, q))
    }

    pub(super) fn lam(&mut self, job: &Job<'_, 's>, body: Typed<'s>, name: Option<Name>) -> Built<'s> {
        let build = || job.kernel.lam(body).inspect(|&lam| job.name_variables(lam, &[name]));
        self.functions.reuse((0, body.index()), (body, name), build)
    }

    pub(super) fn case(&mut self, job: &Job<'_, 's>, [p, q, r]: [Typed<'s>; 3], names: Names) -> Built<'s> {
        let build = || job.kernel.case(p, q, r).inspect(|&case| job.name_variables(case, &names));
        self.cases.reuse((p.index(), q.index()), ([p, q, r], names), build)
    }

    pub(super) fn reset(&mut self, job: &Job<'_, 's>, body: Typed<'s>) -> Built<'s> {
        self.resets.reuse((0, body.index()), body, || job.kernel.reset(body))
    }
}
