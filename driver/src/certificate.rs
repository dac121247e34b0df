//! Writing a certificate, and verifying one, alone or against its source.

use std::fmt::Display;
use std::ops::Range;

use tdpe_checker::{Kernel, Normalization};
use tdpe_core::Strategy;
use tdpe_limits::Budget;
use tdpe_spec::certificate::{self, Block, Body, Certified};
use tdpe_spec::meaning;

use crate::{Error, Job};

/// Numbers the blocks of a certificate as they come. The whole is [`header`](Self::header), what [`add`](Self::add)
/// gave, and [`footer`](Self::footer).
#[derive(Debug, Default)]
pub struct Certifier {
    count: usize,
    has_data: bool,
}

impl Certifier {
    /// The text of the next block, which [`Job::certify`] made.
    pub fn add(&mut self, block: &Body) -> impl Display {
        self.count += 1;
        self.has_data |= block.has_data();
        block.numbered(self.count)
    }

    /// The text before the blocks. It names the least version that they need, so ask for it after the last.
    pub fn header(&self) -> String {
        if self.has_data { certificate::header_with_data() } else { certificate::header() }
    }

    /// The text after the blocks, or `None` if there are none, since then there is no certificate.
    pub fn footer(&self) -> Option<String> {
        (self.count > 0).then(|| certificate::footer(self.count))
    }
}

impl<'s> Job<'_, 's> {
    /// The block that certifies a normalisation.
    pub fn certify(&self, normalization: Normalization<'s>) -> Result<Body, Error> {
        Ok(certificate::block(normalization, self.budget)?)
    }
}

/// A whole certificate, whose blocks await verification. They are numbered from 0.
#[derive(Debug)]
pub struct Certificate<'t> {
    name: &'t str,
    blocks: Vec<Block<'t>>,
    strategy: Option<Strategy>,
}

impl<'t> Certificate<'t> {
    /// Finds the blocks in the file that is called `name`. If it is UTF-16, `bytes` becomes UTF-8.
    pub fn read(name: &'t str, bytes: &'t mut Vec<u8>) -> Result<Self, Error> {
        let blocks = certificate::decode(bytes).and_then(|()| certificate::split_any(bytes));
        let blocks = blocks.map_err(|error| located(error.into(), name, 1))?;
        Ok(Certificate { name, blocks, strategy: None })
    }

    /// Refuses any block that has another strategy, if one is given.
    #[must_use]
    pub fn requiring(self, strategy: Option<Strategy>) -> Self {
        Certificate { strategy, ..self }
    }

    /// The numbers of its blocks.
    pub fn blocks(&self) -> Range<usize> {
        0..self.blocks.len()
    }

    /// Establishes that the output of one block is the normal form of its input.
    pub fn verify<'s>(&self, number: usize, kernel: Kernel<'s>, budget: &Budget) -> Result<Certified<'s>, Error> {
        let certified = certificate::verify(kernel, self.blocks[number], budget);
        let certified = certified.map_err(|error| self.locate(number, error))?;
        match self.strategy.filter(|&wanted| wanted != certified.strategy()) {
            None => Ok(certified),
            Some(wanted) => {
                let error = Error::rejected(format_args!("the strategy is {}, not {wanted}", certified.strategy()));
                Err(error.at(self.name, self.blocks[number].line()))
            }
        }
    }

    /// The line that states what the block with this number certifies.
    pub fn report(
        &self,
        number: usize,
        certified: Certified<'_>,
        format: certificate::Format,
        budget: &Budget,
    ) -> Result<String, Error> {
        certificate::report(certified, format, budget).map_err(|exceeded| self.locate(number, exceeded.into()))
    }

    /// The number of the first block of each statement of a source, given how many [subjects](Job::subjects) each has.
    pub fn align(&self, subjects: &[usize]) -> Result<Vec<usize>, Error> {
        let (name, certified, written) = (self.name, self.blocks.len(), subjects.iter().sum::<usize>());
        if certified != written {
            return Err(Error::rejected(format_args!(
                "{name} is not for this source: the number of terms is {certified} there and {written} in the source"
            )));
        }
        Ok(subjects.iter().scan(0, |next, count| Some(std::mem::replace(next, *next + count))).collect())
    }

    /// Verifies a block for each subject of `job`, from the one numbered `first`. They must be about those very
    /// terms, and the statement's claim or equation must hold under their strategies.
    pub fn verify_against<'s>(&self, first: usize, job: &Job<'_, 's>) -> Result<Vec<Certified<'s>>, Error> {
        let mut all: Vec<Certified<'s>> = Vec::new();
        for (number, written) in (first..).zip(job.subjects()) {
            // Each block has the steps that it would have without a source.
            let budget = &Budget::new(job.budget.limits());
            let certified = self.verify(number, job.kernel, budget)?;
            let (input, name) = (certified.input(), self.name);
            let other = |part, advice| format!("{name} certifies another {part} than this statement's{advice}");
            let objection = if input.judgment() != written.judgment() {
                Some(other("judgment", "; if it was made with --default-type, give that here too"))
            } else if input.answer() != written.answer() {
                Some(other("answer type", ""))
            } else if !meaning::same_up_to_weakening(input.term(), written.term(), budget)? {
                Some(other("term", ""))
            } else {
                (job.claim(*certified)? == Some(false)).then(|| other("normal form", ""))
            };
            objection.map_or(Ok(()), |objection| Err(Error::Rejected(objection)))?;
            all.push(certified);
        }
        // Normal forms do not decide an equation: the paper's strategies can give one form to terms that differ.
        if let [left, right] = all[..] {
            let mut strategies = vec![left.strategy(), right.strategy()];
            strategies.dedup_by_key(|strategy| strategy.is_by_value());
            for strategy in strategies {
                job.objection(strategy)?.map_or(Ok(()), |objection| Err(Error::Rejected(objection)))?;
            }
        }
        Ok(all)
    }

    fn locate(&self, number: usize, error: tdpe_spec::Error) -> Error {
        located(error, self.name, self.blocks[number].line())
    }
}

/// An error that names its own line keeps it, and any other gets `line`.
fn located(error: tdpe_spec::Error, name: &str, line: usize) -> Error {
    match error.line() {
        Some(line) => Error::Rejected(error.problem()).at(name, line),
        None => Error::from(error).at(name, line),
    }
}
