//! The statement under the cursor.

use serde::Deserialize;
use serde_json::{Value, json};
use tdpe_checker::Judged;
use tdpe_core::Strategy;
use tdpe_driver::{Certifier, Equality, Error, Job, Meaning, order};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_syntax::Body;
use tdpe_syntax::picture::{Picture, Style};
use tdpe_teach::step::{Line, Stepper};

use crate::reply::{describe, drawing, limits, limits_for_files, line, printer};
use crate::source::{self, NAME};

const MOST_STEPS: usize = 200;

#[derive(Deserialize)]
pub struct Statement {
    text: String,
    index: usize,
}

impl Statement {
    fn with(&self, limits: Limits, work: impl FnOnce(&Job<'_, '_>) -> Result<Value, Error>) -> Result<Value, Error> {
        Job::with(NAME, &source::parse(&self.text)?, self.index, limits, |job| work(&job))
    }

    /// Its type, and its text if that is short.
    pub fn judgment(&self) -> Result<Value, Error> {
        self.with(limits(), |job| {
            let (printer, body) = (printer(job.kernel.store()), job.statement.body());
            let formula = printer.formula(body.first().judgment().formula, job.budget);
            let formula = formula.unwrap_or_else(|_| "too long to show".into());
            let brief = Budget::new(limits().with(Limit::Output, 400));
            let text = printer.statement(&job.statement, &brief).unwrap_or_default();
            Ok(json!({"text": text, "type": formula}))
        })
    }

    /// By value and by name, if it is an equation.
    pub fn verdicts(&self) -> Result<Value, Error> {
        self.with(limits(), |job| {
            let orders: &[_] =
                if let Body::Equation(..) = job.statement.body() { &[Strategy::Cbv, Strategy::Cbn] } else { &[] };
            let verdicts = orders.iter().map(|&strategy| {
                equation(job, strategy)
                    .unwrap_or_else(|error| line(format!("{}: {}", order(strategy), describe(&error)), None))
            });
            Ok(verdicts.collect())
        })
    }

    /// Its line of the summary.
    pub fn row(&self) -> Result<Value, Error> {
        Ok(source::row(&source::parse(&self.text)?, self.index))
    }

    pub fn forms(&self, strategy: Strategy) -> Result<Value, Error> {
        self.with(limits(), |job| job.subjects().into_iter().map(|input| form(job, input, strategy)).collect())
    }

    /// Of its first term, as far as that types.
    pub fn derivation(&self, style: Style) -> Result<Value, Error> {
        let (style, budget) = (style.abbreviate(true), &Budget::new(limits()));
        if let Some(picture) = Picture::failure(&source::parse(&self.text)?, self.index, style, budget)? {
            return drawing(&picture, style, budget);
        }
        self.with(limits(), |job| {
            let (judged, names) = (job.statement.body().first(), job.statement.names());
            drawing(&Picture::derivation(job.kernel.store(), judged, names, style, budget)?, style, budget)
        })
    }

    pub fn steps(&self) -> Result<Value, Error> {
        self.with(limits().with(Limit::Output, 16 << 10), |job| {
            let (mut steps, mut end) = (Vec::new(), json!({"result": null, "obstacle": null}));
            let stepper = Stepper::new(job.kernel, job.statement.body().first(), job.statement.names(), job.budget);
            for line in stepper.take(MOST_STEPS) {
                match line.map_err(Error::from) {
                    Ok(Line { term, reduction: Some(reduction), .. }) => {
                        let (rule, redex) = (reduction.rule, reduction.redex);
                        let parts = [&term[..redex.start], &term[redex.clone()], &term[redex.end..]];
                        let continuation = reduction.continuation.map(|(k, function)| format!("{k} = {function}"));
                        steps.push(json!({"parts": parts, "rule": rule, "continuation": continuation}));
                    }
                    Ok(Line { term, obstacle, .. }) => end = json!({"result": term, "obstacle": obstacle}),
                    Err(error) if error.exceeded().is_some() => break,
                    Err(error) => return Err(error),
                }
            }
            end["steps"] = steps.into();
            Ok(end)
        })
    }

    pub fn certificate(&self, strategy: Strategy) -> Result<Value, Error> {
        self.with(limits_for_files(), |job| {
            let (mut certifier, mut blocks) = (Certifier::default(), String::new());
            for input in job.subjects() {
                blocks += &certifier.add(&job.certify(job.normalize(input, strategy)?)?).to_string();
            }
            Ok([certifier.header(), blocks, certifier.footer().unwrap_or_default()].concat().into())
        })
    }
}

fn witness<'s>(job: &Job<'_, 's>, equality: &Equality<'s>) -> Result<Option<String>, Error> {
    let printer = printer(job.kernel.store());
    let Some(witness) = equality.witness() else { return Ok(None) };
    let source =
        witness.source(printer, job.budget)?.map(|lines| format!("\nto see both, paste:\n{}", lines.join("\n")));
    Ok(Some(witness.describe(printer, job.budget)? + &source.unwrap_or_default()))
}

fn equation(job: &Job<'_, '_>, strategy: Strategy) -> Result<Value, Error> {
    let equality = job.equal(strategy)?;
    let evidence = witness(job, &equality)?.map(|text| format!("; {text}")).unwrap_or_default();
    let caveat = equality.difference().and_then(|_| job.caveat());
    let evidence = evidence + &caveat.map(|text| format!("\n{text}")).unwrap_or_default();
    Ok(line(format!("{} {}{evidence}", equality.name(), order(strategy)), Some(matches!(equality, Equality::Equal))))
}

fn form<'s>(job: &Job<'_, 's>, input: Judged<'s>, strategy: Strategy) -> Result<Value, Error> {
    let normalization = job.normalize(input, strategy)?;
    let text = printer(job.kernel.store()).term(normalization.output().term(), job.statement.names(), job.budget)?;
    let (note, witness) = match job.meaning(normalization)? {
        Meaning::Different => (
            Some(format!("This does not mean what the input means {}.", order(strategy))),
            witness(job, &job.compare([input, normalization.output()], strategy)?)?
                .map(|text| format!("the input is the left side:\n{text}")),
        ),
        Meaning::Same => (None, None),
        _ if strategy == Strategy::CbvFaithful => (None, None),
        _ => (Some("A short check could not tell whether this keeps the meaning.".to_owned()), None),
    };
    let claim = job.claim(normalization)?.map(|holds| line(format!("the claim is {holds}"), Some(holds)));
    Ok(json!({"text": text, "note": note, "witness": witness, "claim": claim}))
}
