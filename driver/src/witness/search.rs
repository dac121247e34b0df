//! Tries random plans until some tell the sides apart, and shrinks those. It is bounded by steps, and never by time.

use std::cmp::Ordering;

use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::{Rule, Store, Strategy};
use tdpe_limits::{Budget, Limit};
use tdpe_spec::reference;

use super::Witness;
use super::build::{Builder, Candidate};
use super::numeric::Numeric;
use super::plan::{Chance, Plan};
use crate::error::unless_limited;
use crate::{Error, Job};

/// Shrinking can stop short, so plans are shrunk until two come out the smallest, or there are this many.
const MOST_SHRUNK: usize = 6;
/// The steps that a trial is charged beyond its own, for its store.
const OVERHEAD: u64 = 200;

/// The steps that a search may take. They grow with `cost`, the steps that comparing the sides took.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    each_trial: u64,
    in_all: u64,
}

impl Effort {
    /// About a tenth of a second, for small terms.
    pub(crate) fn thorough(cost: u64) -> Effort {
        let each_trial = cost.saturating_mul(4).saturating_add(100_000);
        Effort { each_trial, in_all: each_trial.saturating_add(2_000_000) }
    }

    /// For a verdict that stands without a witness. One for large terms is seldom found, and too long to read.
    pub(crate) fn optional(cost: u64) -> Effort {
        if cost <= 100_000 { Effort::thorough(cost) } else { Effort::brief(100_000) }
    }

    pub(crate) fn brief(cost: u64) -> Effort {
        Effort { each_trial: cost, in_all: 4 * cost }
    }
}

/// A plan that tells the sides apart.
struct Find {
    plan: Plan,
    size: (u64, u64),
}

pub(crate) struct Search<'j, 's> {
    job: &'j Job<'j, 's>,
    sides: [Judged<'s>; 2],
    strategy: Strategy,
    /// What is left of it.
    effort: Effort,
    chance: Chance,
    trials: u32,
}

impl<'j, 's> Search<'j, 's> {
    pub(crate) fn new(job: &'j Job<'j, 's>, sides: [Judged<'s>; 2], strategy: Strategy, effort: Effort) -> Self {
        let nodes = sides.iter().flat_map(|side| side.term().nodes());
        let chance = Chance::new(nodes.filter_map(|node| node.numeral()).collect());
        // On a closed program of type nat, the strategies of one calling order agree.
        let strategy = if strategy.is_by_value() { Strategy::Cbv } else { Strategy::CbnTidy };
        let most = job.budget.limits().get(Limit::Steps);
        let effort = Effort { each_trial: effort.each_trial.min(most), in_all: effort.in_all.min(most) };
        Search { job, sides, strategy, effort, chance, trials: 0 }
    }

    /// Whether [`witness`](Self::witness) would find one. It shrinks nothing.
    pub(crate) fn succeeds(mut self) -> Result<bool, Error> {
        Ok(self.find()?.map(|find| self.confirm(find)).transpose()?.flatten().is_some())
    }

    pub(crate) fn witness(mut self) -> Result<Option<Witness<'s>>, Error> {
        let mut best: Option<Find> = None;
        for _ in 0..MOST_SHRUNK {
            let Some(find) = self.find()? else { break };
            let find = self.shrink(find)?;
            match best.as_ref().map(|best| find.size.cmp(&best.size)) {
                _ if find.size == (0, 0) => return self.confirm(find),
                None | Some(Ordering::Less) => best = Some(find),
                Some(Ordering::Equal) => break,
                Some(Ordering::Greater) => {}
            }
        }
        best.map_or(Ok(None), |best| self.confirm(best))
    }

    fn find(&mut self) -> Result<Option<Find>, Error> {
        while self.effort.in_all > 0 {
            // Shallow plans come first, and keep their turn.
            self.trials += 1;
            let depth = 1 + self.trials % (self.trials.ilog2() + 1).min(6);
            // A long program gets few trials, so the first must look at its result.
            let plan = if self.trials.is_multiple_of(3) { Plan::default() } else { Plan::observing() };
            if let Some(find) = self.try_plan(plan, Some(depth), (u64::MAX, 0))? {
                return Ok(Some(find));
            }
        }
        Ok(None)
    }

    /// Makes one place simpler at a time, for as long as the sides still differ.
    fn shrink(&mut self, mut best: Find) -> Result<Find, Error> {
        let (mut number, mut has_shrunk) = (0, false);
        while self.effort.in_all > 0 {
            let Some(place) = best.plan.place(number) else {
                if !std::mem::take(&mut has_shrunk) {
                    break;
                }
                number = 0;
                continue;
            };
            let mut smaller = None;
            for simpler in place.simpler() {
                let mut plan = best.plan.clone();
                *plan.place(number).expect("the copy has the same places") = simpler;
                smaller = self.try_plan(plan, None, best.size)?;
                if smaller.is_some() {
                    break;
                }
            }
            match smaller {
                Some(find) => (best, has_shrunk) = (find, true),
                None => number += 1,
            }
        }
        Ok(best)
    }

    /// Runs a plan in a store of its own, if its witness is smaller than `bound`. With a `depth` it grows at random.
    fn try_plan(&mut self, mut plan: Plan, depth: Option<u32>, bound: (u64, u64)) -> Result<Option<Find>, Error> {
        if self.effort.in_all == 0 {
            return Ok(None);
        }
        let (job, sides, strategy) = (self.job, self.sides, self.strategy);
        let budget = &job.allowance(Limit::Steps, self.effort.each_trial);
        let chance = depth.map(|_| &mut self.chance);
        let outcome = Store::with(|store| {
            let kernel = Kernel::new(store);
            let (mut numeric, names) = (Numeric::new(job.kernel.store(), kernel, budget), job.statement.names());
            let (builder, formula) = (Builder::new(kernel, budget, chance), numeric.closed_type(sides[0].term())?);
            let Candidate { term, size, .. } =
                builder.candidate(formula, names.len(), &mut plan, depth.unwrap_or(0))?;
            let mut run = |side: Judged<'s>| {
                let program = program(kernel, term, numeric.thunk(side.term(), names)?)?;
                value(tdpe::normalize(kernel, program, strategy, budget)?.output())
            };
            Ok::<_, Error>((size < bound && run(sides[0])? != run(sides[1])?).then_some(size))
        });
        self.effort.in_all = self.effort.in_all.saturating_sub(budget.steps() + OVERHEAD);
        Ok(unless_limited(outcome)?.flatten().map(|size| Find { plan, size }))
    }

    /// Builds the witness in the job's store, and has the reference run it, since a verdict may rest on it.
    fn confirm(&self, Find { mut plan, .. }: Find) -> Result<Option<Witness<'s>>, Error> {
        let (job, kernel, strategy) = (self.job, self.job.kernel, self.strategy);
        let budget = &Budget::new(job.budget.limits());
        let mut confirm = || {
            let (mut numeric, hypotheses) = (Numeric::new(kernel.store(), kernel, budget), job.statement.names());
            let [left, right] = self.sides.map(Judged::term);
            let thunks = [numeric.thunk(left, hypotheses)?, numeric.thunk(right, hypotheses)?];
            let Candidate { term, arguments, observer, .. } = Builder::new(kernel, budget, None).candidate(
                numeric.closed_type(left)?,
                hypotheses.len(),
                &mut plan,
                0,
            )?;
            let run =
                |thunk| value(reference::normalize(kernel, program(kernel, term, thunk)?, strategy, budget)?.output());
            let values = [run(thunks[0])?, run(thunks[1])?];
            if values[0] == values[1] {
                return Err(Error::Fault("the reference does not confirm the witness".into()));
            }
            let arguments = names(kernel.store(), thunks, arguments.len()).into_iter().zip(arguments).collect();
            Ok(Witness { term, arguments, observer, values, thunks, strategy })
        };
        unless_limited(confirm())
    }
}

/// `<witness thunk>`.
fn program<'t>(kernel: Kernel<'t>, witness: Typed<'t>, thunk: Typed<'t>) -> Result<Judged<'t>, Error> {
    Ok(Judged::least(kernel.reset(kernel.app(witness, thunk)?)?))
}

fn value(normal_form: Judged<'_>) -> Result<u64, Error> {
    normal_form.term().numeral().ok_or_else(|| Error::Fault("a closed program of type nat gave no numeral".into()))
}

/// A distinct name for each of the first `count` parameters after `u`: the one that a side gives it, or its number.
fn names<'s>(store: &'s Store<'s>, mut terms: [Typed<'s>; 2], count: usize) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    let is_lam = |term: &Typed<'s>| term.any_rule() == Rule::Lam;
    for number in 1..=count {
        terms = terms.map(|term| term.premises().next().filter(|_| is_lam(&term)).map_or(term, Typed::unweakened));
        let mut given = terms.into_iter().filter(is_lam).filter_map(|lam| store.variable_name(*lam, 0));
        let name = given.find(|&name| name != "_" && !names.iter().any(|taken| taken == name));
        names.push(name.map_or_else(|| format!("argument {number}"), String::from));
    }
    names
}
