//! Writing and verifying certificates. `docs/certificates.md` describes the format.
//!
//! A certificate is [`header`], a [`block`] for each statement, and [`footer`]. To check one, [`split`] it and
//! [`verify`] each block. The crate's front page does both.
//!
//! Nothing trusts the writer: what it writes counts only once it has been read and verified.

use std::collections::hash_map::Entry;
use std::fmt;

use rustc_hash::FxHashMap;
use tdpe_checker::certificate::HEADER;
pub use tdpe_checker::certificate::{Block, split};
use tdpe_checker::{Normalization, Typed};
use tdpe_core::{Context, Formula, Rule, Shape, Step, Strategy};
use tdpe_limits::{Budget, Exceeded};

use crate::trusted::basis::Fold;
pub use crate::trusted::verifier::{Certified, Format, report, verify};

/// The text before the first block.
pub fn header() -> String {
    format!("{HEADER}\n")
}

/// The text after the last block.
pub fn footer(statements: usize) -> String {
    format!("end {statements}\n")
}

/// A block that has no number yet, so that blocks can be made in any order, before it is known which will fail.
#[derive(Clone, Debug)]
pub struct Body {
    strategy: Strategy,
    records: String,
}

impl Body {
    /// The text of the block, as the statement at `number`, counted from 1.
    pub fn numbered(&self, number: usize) -> impl fmt::Display {
        fmt::from_fn(move |f| write!(f, "statement {number} {}\n{}", self.strategy, self.records))
    }
}

/// The block for one statement. Equal subderivations are written once, whether or not they are shared in the store.
pub fn block(normalization: Normalization<'_>, budget: &Budget) -> Result<Body, Exceeded> {
    let (input, output) = (normalization.input(), normalization.output());
    let mut writer = Writer {
        lines: Lines { text: String::new(), count: 0, budget },
        formulas: Fold::new(),
        contexts: Fold::new(),
        numbers: vec![0; input.term().index().max(output.term().index()) + 1],
        successors: Vec::new(),
        others: FxHashMap::default(),
    };
    let judgment = input.judgment();
    let (context, formula) = (writer.context(judgment.context)?, writer.formula(judgment.formula)?);
    let (input, output) = (writer.derivation(input.term())?, writer.derivation(output.term())?);
    let mut records = writer.lines.text;
    records += &format!("judgment {context} {} {formula}\ninput {input}\noutput {output}\n", judgment.annotation);
    budget.admit_output(records.len() as u64)?;
    records.shrink_to_fit();
    Ok(Body { strategy: normalization.strategy(), records })
}

/// The number of a record. They start at 1, so 0 stands for none.
type Number = u32;

/// A step's rule and fields.
type Key = (Rule, [Number; 3]);

struct Writer<'b, 's> {
    lines: Lines<'b>,
    formulas: Fold<Formula<'s>, Number>,
    contexts: Fold<Context<'s>, Number>,
    /// The record of each node, by its index in the store.
    numbers: Vec<Number>,
    /// By a record's number, the step that is written next after it and cites it. Most steps are such, and finding
    /// them here is several times faster than hashing.
    successors: Vec<Option<Key>>,
    others: FxHashMap<Key, Number>,
}

impl<'s> Writer<'_, 's> {
    fn formula(&mut self, formula: Formula<'s>) -> Result<Number, Exceeded> {
        self.lines.formula(&mut self.formulas, formula)
    }

    fn context(&mut self, context: Context<'s>) -> Result<Number, Exceeded> {
        self.contexts.image(context, self.lines.budget, |context, numbers| match context.split() {
            None => self.lines.record("empty", &[]),
            Some((newest, older)) => {
                let newest = self.lines.formula(&mut self.formulas, newest)?;
                self.lines.record("extend", &[numbers[older], newest])
            }
        })
    }

    fn derivation(&mut self, root: Typed<'s>) -> Result<Number, Exceeded> {
        for node in root.nodes() {
            self.lines.budget.step()?;
            let fields = match (node.step().map(|premise| self.numbers[premise.index()]), node.formula().shape()) {
                (Step::Hyp, _) => [self.context(node.context())?, 0, 0],
                (Step::Wkn(p), _) => [p, self.context(node.context())?, 0],
                (Step::Inl(p), Shape::Sum(_, right)) => [p, self.formula(right)?, 0],
                (Step::Inr(p), Shape::Sum(left, _)) => [self.formula(left)?, p, 0],
                (Step::Inl(_) | Step::Inr(_), _) => unreachable!("an injection has a sum type"),
                (Step::Case(p, q, r), _) => [p, q, r],
                (Step::App(p, q), _) => [p, q, 0],
                (Step::Lam(p) | Step::Reset(p) | Step::Shift(p), _) => [p, 0, 0],
            };
            self.numbers[node.index()] = self.step((node.rule(), fields))?;
        }
        Ok(self.numbers[root.index()])
    }

    /// The record of a step, which is written unless it has been.
    fn step(&mut self, key @ (rule, fields): Key) -> Result<Number, Exceeded> {
        let latest = fields[0].max(fields[1]).max(fields[2]);
        if latest == self.lines.count {
            self.successors.resize(latest as usize, None);
            self.successors.push(Some(key));
            return self.lines.record(rule.name(), &fields);
        }
        if self.successors.get(latest as usize) == Some(&Some(key)) {
            return Ok(latest + 1);
        }
        Ok(match self.others.entry(key) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => *new.insert(self.lines.record(rule.name(), &fields)?),
        })
    }
}

struct Lines<'b> {
    text: String,
    count: Number,
    budget: &'b Budget,
}

impl Lines<'_> {
    fn formula<'s>(&mut self, known: &mut Fold<Formula<'s>, Number>, formula: Formula<'s>) -> Result<Number, Exceeded> {
        known.image(formula, self.budget, |formula, numbers| match formula.shape() {
            Shape::Bot => self.record("bot", &[]),
            Shape::Atom(name) => self.record(&format!("atom {name}"), &[]),
            Shape::Sum(a, b) => self.record("sum", &[numbers[a], numbers[b]]),
            Shape::Arrow(a, b) => self.record("arrow", &[numbers[a], numbers[b]]),
        })
    }

    fn record(&mut self, kind: &str, fields: &[Number]) -> Result<Number, Exceeded> {
        use fmt::Write;
        self.count += 1;
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{} {kind}", self.count);
        for field in fields.iter().take_while(|&&field| field != 0) {
            let _ = write!(self.text, " {field}");
        }
        self.text.push('\n');
        self.budget.admit_output(self.text.len() as u64)?;
        Ok(self.count)
    }
}
