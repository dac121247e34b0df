//! The kernel's share of the time. Its calls are too short to time singly, so the normal form is built again
//! through it, and once more without it. The second time is what storing the nodes would cost anyway.

#![expect(clippy::disallowed_methods, reason = "these workloads are in the paper's calculus")]

use std::fs;
use std::hint::black_box;
use std::time::Instant;

use tdpe_checker::{Kernel, Neutral, Normal, Refusal, Typed};
use tdpe_core::{Shape, Step, Store};
use tdpe_limits::Budget;

use crate::{Outcome, Setting, measure, workloads};

/// As in the binary, so that storing a node costs the same.
#[global_allocator]
static METER: tdpe_limits::Meter = tdpe_limits::Meter;

pub fn report(setting: &Setting<'_>) -> Outcome {
    measure::print_heading(&["Workload", "Distinct nodes", "Checking", "Checking and storing"]);
    for workload in workloads::all(setting)? {
        let (whole, text) = (workload.cost(setting.folder)?, fs::read_to_string(&workload.file)?);
        Store::with(|store| -> Outcome {
            let kernel = Kernel::new(store);
            let input = tdpe_syntax::read(kernel, &text)?;
            let nodes = tdpe::normalize(kernel, input, workload.strategy, &Budget::default())?.output().term().nodes();
            let checked = seconds_to_build(&nodes, |node, step| rebuild(kernel, node, step))?;
            let unchecked = seconds_to_build(&nodes, |node, step| Ok(store.derivation(step, node.judgment())))?;
            let [checking, both] =
                [(checked - unchecked).max(0.0), checked].map(|seconds| 100.0 * seconds / whole.seconds);
            println!("| {} | {} | {checking:.0}% | {both:.0}% |", workload.name, nodes.len());
            Ok(())
        })?;
    }
    Ok(())
}

/// The least time that `build` takes over all of `nodes`, given what it made of their premises.
fn seconds_to_build<'s, T: Copy>(
    nodes: &[Typed<'s>],
    build: impl Fn(Typed<'s>, Step<T>) -> Result<T, Refusal>,
) -> Outcome<f64> {
    let mut built = vec![None; nodes.last().map_or(0, |root| root.index() + 1)];
    let mut seconds = f64::INFINITY;
    for _ in 0..7 {
        let started = Instant::now();
        for &node in nodes {
            let step = node.step().map(|premise| built[premise.index()].expect("premises come first"));
            built[node.index()] = Some(black_box(build(node, step)?));
        }
        seconds = seconds.min(started.elapsed().as_secs_f64());
    }
    Ok(seconds)
}

fn rebuild<'s>(kernel: Kernel<'s>, node: Typed<'s>, step: Step<Normal<'s>>) -> Result<Normal<'s>, Refusal> {
    let rule = node.rule();
    Ok(match (step, node.formula().shape()) {
        (Step::Hyp, _) => Neutral::hyp(kernel, node.context())?.into(),
        (Step::Wkn(e), _) => Neutral::wkn(kernel, e.neutral(rule)?, node.context())?.into(),
        (Step::App(e, r), _) => Neutral::app(kernel, e.neutral(rule)?, r)?.into(),
        (Step::Case(e, left, right), _) => Neutral::case(kernel, e.neutral(rule)?, left, right)?.into(),
        (Step::Reset(e), _) => Neutral::reset(kernel, e.neutral(rule)?)?.into(),
        (Step::Lam(r), _) => Normal::lam(kernel, r)?,
        (Step::Shift(r), _) => Normal::shift(kernel, r)?,
        (Step::Inl(r), Shape::Sum(_, other)) => Normal::inl(kernel, r, other)?,
        (Step::Inr(r), Shape::Sum(other, _)) => Normal::inr(kernel, other, r)?,
        (Step::Inl(_) | Step::Inr(_), _) => unreachable!("an injection has a sum type"),
    })
}
