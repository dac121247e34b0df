//! Runs a command's job on each statement, in a store and with a budget of its own.

use std::ops::Deref;

use serde_json::{Value, json};
use tdpe_limits::Limits;

use crate::console::{Console, Report};
use crate::failure::Failure;
use crate::input::{Input, Inputs};
use crate::parallel;

/// The driver's job, which can also report in JSON.
pub struct Job<'j, 's>(tdpe_driver::Job<'j, 's>);

impl<'j, 's> Deref for Job<'j, 's> {
    type Target = tdpe_driver::Job<'j, 's>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Job<'_, '_> {
    /// One line of JSON: the statement's position, and then the fields of `object`.
    pub fn json(&self, object: Value) -> String {
        let mut line = json!({"file": self.file, "line": self.statement.line()});
        if let (Value::Object(line), Value::Object(fields)) = (&mut line, object) {
            line.extend(fields);
        }
        line.to_string() + "\n"
    }
}

/// All the statements of some inputs, numbered from 0.
pub struct Statements {
    inputs: Vec<Input>,
    /// For each input, the number of its first statement; and then the count of them all.
    starts: Vec<usize>,
    limits: Limits,
}

impl Statements {
    pub fn load(inputs: &Inputs, limits: Limits, console: &mut Console) -> Result<Statements, Failure> {
        let inputs = inputs.load(limits, console)?;
        let mut starts = vec![0];
        for input in &inputs {
            starts.push(starts[starts.len() - 1] + input.document.len());
        }
        Ok(Statements { inputs, starts, limits })
    }

    pub fn count(&self) -> usize {
        self.starts[self.inputs.len()]
    }

    pub fn has_claims(&self) -> bool {
        self.inputs.iter().any(|input| input.document.has_claims())
    }

    pub fn has_equations(&self) -> bool {
        self.inputs.iter().any(|input| input.document.has_equations())
    }

    /// The input that has the statement with this number, and its index there.
    pub fn locate(&self, number: usize) -> (&Input, usize) {
        let position = self.starts.partition_point(|&start| start <= number) - 1;
        (&self.inputs[position], number - self.starts[position])
    }

    /// Elaborates the statement with this number, and does `work` on it.
    pub fn with<T>(
        &self,
        number: usize,
        work: impl for<'s> FnOnce(&Job<'_, 's>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let (Input { name, document }, index) = self.locate(number);
        tdpe_driver::Job::with(name, document, index, self.limits, |job| {
            let job = Job(job);
            work(&job).map_err(|failure| failure.at(job.position()))
        })
    }

    /// Does `work` on every statement, on every core, and gives `consume` the outcomes in input order.
    pub fn each<T: Send>(
        &self,
        console: &mut Console,
        work: impl for<'s> Fn(&Job<'_, 's>) -> Result<T, Failure> + Sync,
        consume: impl FnMut(&mut Console, Result<T, Failure>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        parallel::in_order(self.count(), console, |number| self.with(number, &work), consume)
    }
}

/// The whole of a command that only prints a report on each statement.
pub fn report_each(
    inputs: &Inputs,
    limits: Limits,
    console: &mut Console,
    work: impl for<'s> Fn(&Job<'_, 's>) -> Result<Report, Failure> + Sync,
) -> Result<(), Failure> {
    Statements::load(inputs, limits, console)?.each(console, |job| work(job)?.within(job.budget), Console::report)
}

/// As [`report_each`], for reports of many lines. An empty line parts them, unless they are JSON.
pub fn report_apart(
    inputs: &Inputs,
    limits: Limits,
    console: &mut Console,
    work: impl for<'s> Fn(&Job<'_, 's>) -> Result<Report, Failure> + Sync,
) -> Result<(), Failure> {
    let mut gap = "";
    let consume = |console: &mut Console, outcome: Result<Report, Failure>| {
        if outcome.is_ok() && !console.is_json() {
            console.print(std::mem::replace(&mut gap, "\n"))?;
        }
        console.report(outcome)
    };
    Statements::load(inputs, limits, console)?.each(console, |job| work(job)?.within(job.budget), consume)
}
