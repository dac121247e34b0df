//! Runs a command's job on each statement, in a store and with a budget of its own.

use serde_json::{Value, json};
use tdpe_checker::{Judged, Kernel};
use tdpe_core::Store;
use tdpe_limits::{Budget, Limits};
use tdpe_syntax::{Body, Statement};

use crate::console::{Console, Report};
use crate::failure::{Failure, Position};
use crate::input::{Input, Inputs};
use crate::parallel;

/// A well-typed statement, with all that a command needs to work on it.
pub struct Job<'j, 's> {
    pub kernel: Kernel<'s>,
    pub budget: &'j Budget,
    pub statement: Statement<'s>,
    pub file: &'j str,
}

impl<'s> Job<'_, 's> {
    pub fn position(&self) -> Position {
        Position { file: self.file.to_string(), line: self.statement.line() }
    }

    /// The terms to work on: both sides of an equation, but only the left of a claim.
    pub fn subjects(&self) -> Vec<Judged<'s>> {
        match self.statement.body() {
            Body::Equation(left, right) => vec![left, right],
            body => vec![body.first()],
        }
    }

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
        let budget = &Budget::new(self.limits);
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let statement = document.elaborate(index, kernel, budget).map_err(|error| {
                let line = error.line();
                Failure::from(error).at(Position { file: name.clone(), line })
            })?;
            let job = Job { kernel, budget, statement, file: name };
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
