//! `tdpe audit`: Coq proves that a normal form is ours, or that two terms mean the same.

mod cache;
mod compiler;
mod emit;
mod prover;

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, mem};

use clap::Args;
use rayon::prelude::*;
use serde_json::json;
use tdpe_checker::Normalization;
use tdpe_limits::Limits;
use tdpe_spec::coq::{self, Audit, Development, Obligation, Stop, Verdict};
use tdpe_syntax::Body;

use crate::batch::{Job, Statements};
use crate::console::{Console, Report};
use crate::failure::{Failure, Position, Status, not_interrupted};
use crate::input::Inputs;
use crate::options::{StrategyOption, VerdictFormat};
use crate::parallel;
use cache::Cache;
use compiler::Compiler;
use prover::Prover;

/// The most statements that one run of Coq is given. Starting Coq takes as long as proving a few small ones.
const BATCH: usize = 50;
/// The most text that waits for Coq, beyond one statement's.
const WAITING_BYTES: usize = 16 << 20;

/// Have Coq prove each normal form or equation
#[derive(Args)]
#[command(after_help = include_str!("../../help/audit.txt"))]
pub struct Arguments {
    #[command(flatten)]
    pub inputs: Inputs,
    #[command(flatten)]
    strategy: StrategyOption,
    /// How to print verdicts
    #[arg(short, long, value_enum, default_value = "human")]
    pub format: VerdictFormat,
    /// Also prove that each normal form means what its input means, as cbv-faithful always does
    #[arg(long)]
    meaning: bool,
    /// Write the proofs as a Coq file that stands alone, instead of running Coq
    #[arg(long, value_name = "FILE.v")]
    emit: Option<PathBuf>,
    /// Audit against a compiled copy of the author's development (only the paper's calculus: closed terms, cbv and cbn)
    #[arg(long, value_name = "DIR")]
    upstream: Option<PathBuf>,
    /// The rocq or coqc to run [default: the first of them on the PATH]
    #[arg(long, value_name = "PATH")]
    coq: Option<PathBuf>,
    /// Time that Coq may take on one theorem
    #[arg(long, value_name = "SECONDS", default_value_t = 120, value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
}

/// A statement that is ready for Coq, or the reason why it is not.
type Waiting = Result<(Position, Obligation), Failure>;

impl Arguments {
    pub fn run(self, limits: Limits, console: &mut Console) -> Result<(), Failure> {
        let audit = Audit::new(self.development(), self.strategy.strategy, self.meaning).map_err(Failure::usage)?;
        let statements = Statements::load(&self.inputs, limits, console)?;
        if let Some(path) = &self.emit {
            return self.emit(audit, path, &statements, console);
        }
        if statements.count() == 0 {
            return Ok(());
        }
        // Ctrl-C must end Coq and remove its files. This fails only in the REPL, whose handler does the same.
        let _ = ctrlc::set_handler(tdpe_limits::interrupt);
        let prover = self.prover(&audit.prelude(statements.has_equations()), limits, console);
        not_interrupted()?;
        let prover = prover?;
        let (mut waiting, mut bytes) = (Vec::new(), 0);
        let prepare =
            |number| statements.with(number, |job| Ok((job.position(), self.obligation(audit, number, job)?.0)));
        parallel::in_order(statements.count(), console, prepare, |console, statement| {
            bytes += statement.as_ref().map_or(0, |(_, obligation)| obligation.size());
            waiting.push(statement);
            if waiting.len() < BATCH * rayon::current_num_threads() && bytes < WAITING_BYTES {
                return Ok(());
            }
            bytes = 0;
            self.judge(&prover, mem::take(&mut waiting), console)
        })?;
        self.judge(&prover, waiting, console)
    }

    fn development(&self) -> Development {
        if self.upstream.is_some() { Development::Upstream } else { Development::Ours }
    }

    /// What to ask of Coq, with our normal form unless the statement is an equation.
    fn obligation<'s>(
        &self,
        audit: Audit,
        number: usize,
        job: &Job<'_, 's>,
    ) -> Result<(Obligation, Option<Normalization<'s>>), Failure> {
        let (input, claim) = match job.statement.body() {
            Body::Equation(left, right) => return Ok((audit.equation(number + 1, [left, right], job.budget)?, None)),
            Body::Claim(input, claim) => (input, Some(claim)),
            body => (body.first(), None),
        };
        let normalization = job.normalize(input, self.strategy.strategy)?;
        Ok((audit.normalization(number + 1, normalization, claim, job.budget)?, Some(normalization)))
    }

    fn prover(&self, prelude: &str, limits: Limits, console: &mut Console) -> Result<Prover, Failure> {
        let upstream = self.upstream.as_deref().map(compiled_copy).transpose()?;
        let timeout = Duration::from_secs(self.timeout);
        let mut compiler = Compiler::find(self.coq.as_deref(), timeout, limits).map_err(|stop| failure(stop, ""))?;
        let (mut cache, mut problem) = (None, "Coq cannot compile our development: ".to_owned());
        if let Some(folder) = upstream {
            // The bridge to the author's development depends on the user's copy, so it is never kept.
            problem = format!("Coq cannot use the development in {}: ", folder.display());
            compiler.add_to_load_path(folder);
        } else {
            cache = Cache::open(compiler.folder())
                .or_else(|exposed| console.note(None, &exposed.to_string()).map(|()| None))?;
        }
        Prover::new(compiler, prelude, cache.as_ref()).map_err(|stop| failure(stop, &problem))
    }

    /// Shares the statements among the cores, and reports on them in order.
    fn judge(&self, prover: &Prover, waiting: Vec<Waiting>, console: &mut Console) -> Result<(), Failure> {
        let obligations: Vec<&Obligation> = waiting.iter().flatten().map(|(_, obligation)| obligation).collect();
        let share = obligations.len().div_ceil(rayon::current_num_threads()).clamp(1, BATCH);
        let judge = |batch| self.development().judge(batch, |text| prover.run(text));
        let verdicts: Vec<Verdict> = obligations.par_chunks(share).flat_map_iter(judge).collect();
        // Ctrl-C reaches Coq too, and what Coq says then is no verdict.
        not_interrupted()?;
        let mut verdicts = verdicts.into_iter();
        for statement in waiting {
            console.report(statement.and_then(|(position, _)| {
                self.report(position, verdicts.next().expect("each obligation has a verdict"))
            }))?;
        }
        console.flush()
    }

    fn report(&self, position: Position, verdict: Verdict) -> Result<Report, Failure> {
        let (strategy, upstream) = (self.strategy.strategy, self.upstream.is_some());
        let (yes, decided) = (matches!(verdict, Verdict::Yes(_)), !matches!(verdict, Verdict::NotShown(_)));
        let (word, reason) = match verdict {
            Verdict::Yes(reason) => ("yes", reason),
            Verdict::No(reason) => ("no", reason),
            Verdict::NotShown(reason) => ("not shown equal", reason),
            Verdict::Limit(message) => return Err(Failure::Message(Status::Limit, message).at(position)),
            Verdict::Failed(message) => {
                return Err(Failure::usage(format_args!("Coq gave no verdict: {message}")).at(position));
            }
        };
        let Position { file, line } = position;
        let text = match self.format {
            VerdictFormat::Human => format!("{file}:{line}: {word}, {reason}"),
            VerdictFormat::Json => json!({
                "file": file, "line": line, "strategy": strategy.name(), "upstream": upstream,
                "proved": yes, "decided": decided, "reason": reason,
            })
            .to_string(),
        };
        Ok(Report::line(text).verdict(yes))
    }
}

/// `problem` introduces an error's message.
fn failure(stop: Stop, problem: &str) -> Failure {
    match stop {
        Stop::Time(message) | Stop::Space(message) => Failure::Message(Status::Limit, message),
        Stop::Error(message) => Failure::usage(format_args!("{problem}{message}")),
    }
}

/// The full path of `folder`, if the author's normalisers are compiled there.
fn compiled_copy(folder: &Path) -> Result<PathBuf, Failure> {
    let unreadable = |error| Failure::io(format_args!("read {}", folder.display()), &error);
    fs::read_dir(folder).map_err(unreadable)?;
    match ["syntax.vo", "nbe_cbv_atomic.vo", "nbe_cbn_atomic.vo"].into_iter().find(|name| !folder.join(name).is_file())
    {
        None => std::path::absolute(folder).map_err(unreadable),
        Some(name) => Err(Failure::usage(format_args!(
            "{} has no {name}; --upstream needs the folder coq/nbe_shift_1 of github.com/dankoi/metamath, compiled",
            folder.display()
        ))),
    }
}

impl From<coq::Error> for Failure {
    fn from(error: coq::Error) -> Self {
        match error {
            coq::Error::Exceeded(exceeded) => exceeded.into(),
            other => Failure::rejected(other),
        }
    }
}
