//! Writing and verifying certificates. `docs/certificates.md` describes the format.
//!
//! A certificate is [`header`], a [`block`] for each statement, and [`footer`]. To check one, [`split`] it and
//! [`verify`] each block. The crate's front page does both. For any file that a user has, [`decode`] it and then
//! [`split_any`], which takes both versions.
//!
//! Nothing trusts the writer: what it writes counts only once it has been read and verified.

use std::collections::hash_map::Entry;
use std::fmt;

use rustc_hash::FxHashMap;
pub use tdpe_checker::certificate::{Block, decode, split, split_any};
use tdpe_checker::certificate::{HEADER, HEADER_WITH_DATA};
use tdpe_checker::{Normalization, Typed};
use tdpe_core::{Answer, AnyRule, AnyShape, Context, Formula, Rule, Strategy};
use tdpe_limits::{Budget, Exceeded};

use crate::trusted::basis::Fold;
pub use crate::trusted::verifier::{Certified, Format, report, verify};

/// The text before the first block, if no block [has data](Body::has_data). It starts version 1 of the format.
pub fn header() -> String {
    format!("{HEADER}\n")
}

/// The text before the first block otherwise. It starts version 2, and is as long as [`header`].
pub fn header_with_data() -> String {
    format!("{HEADER_WITH_DATA}\n")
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
    has_data: bool,
}

impl Body {
    /// Whether it has pairs, unit, falsity or numbers, and so needs version 2.
    pub fn has_data(&self) -> bool {
        self.has_data
    }

    /// The text of the block, as the statement at `number`, counted from 1.
    pub fn numbered(&self, number: usize) -> impl fmt::Display {
        fmt::from_fn(move |f| write!(f, "statement {number} {}\n{}", self.strategy, self.records))
    }
}

/// The block for one statement. Equal subderivations are written once, whether or not they are shared in the store.
pub fn block(normalization: Normalization<'_>, budget: &Budget) -> Result<Body, Exceeded> {
    let (input, output) = (normalization.input(), normalization.output());
    let mut writer = Writer {
        lines: Lines { text: String::new(), count: 0, has_data: false, budget },
        formulas: Fold::new(),
        contexts: Fold::new(),
        numbers: vec![0; input.term().index().max(output.term().index()) + 1],
        successors: Vec::new(),
        others: FxHashMap::default(),
        numerals: FxHashMap::default(),
    };
    let judgment = input.judgment();
    let (context, formula) = (writer.context(judgment.context)?, writer.formula(judgment.formula)?);
    let (input, output) = (writer.derivation(input.term())?, writer.derivation(output.term())?);
    let answer = Some(normalization.input().answer()).filter(|&answer| answer != Answer::Bot);
    let (mut records, has_data) = (writer.lines.text, writer.lines.has_data || answer.is_some());
    let answer = answer.map(|answer| format!(" {answer}")).unwrap_or_default();
    records +=
        &format!("judgment {context} {} {formula}{answer}\ninput {input}\noutput {output}\n", judgment.annotation);
    budget.admit_output(records.len() as u64)?;
    records.shrink_to_fit();
    Ok(Body { strategy: normalization.strategy(), records, has_data })
}

/// The number of a record. They start at 1, so 0 stands for none.
type Number = u32;

/// A step's rule and fields.
type Key = (AnyRule, [Number; 3]);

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
    numerals: FxHashMap<(u64, Number), Number>,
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
            self.lines.has_data |= node.any_rule().paper().is_none();
            self.numbers[node.index()] = match node.numeral() {
                Some(n) => self.numeral(n, node.context())?,
                None => self.fields(node).and_then(|fields| self.step((node.any_rule(), fields)))?,
            };
        }
        Ok(self.numbers[root.index()])
    }

    /// The premises, and whatever of the conclusion they leave open.
    fn fields(&mut self, node: Typed<'s>) -> Result<[Number; 3], Exceeded> {
        let mut fields = [0; 3];
        for (field, premise) in fields.iter_mut().zip(node.premises()) {
            *field = self.numbers[premise.index()];
        }
        let [p, ..] = fields;
        Ok(match (node.any_rule(), node.formula().operands()) {
            (rule, _) if rule.arity() == 0 => [self.context(node.context())?, 0, 0],
            (AnyRule::Paper(Rule::Wkn), _) => [p, self.context(node.context())?, 0],
            (AnyRule::Paper(Rule::Inl), Some([_, right])) => [p, self.formula(right)?, 0],
            (AnyRule::Paper(Rule::Inr), Some([left, _])) => [self.formula(left)?, p, 0],
            (AnyRule::Absurd, _) => [p, self.formula(node.formula())?, 0],
            _ => fields,
        })
    }

    fn numeral(&mut self, n: u64, context: Context<'s>) -> Result<Number, Exceeded> {
        let context = self.context(context)?;
        Ok(match self.numerals.entry((n, context)) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => *new.insert(self.lines.record(&format!("{} {n}", AnyRule::Numeral), &[context])?),
        })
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
    has_data: bool,
    budget: &'b Budget,
}

impl Lines<'_> {
    fn formula<'s>(&mut self, known: &mut Fold<Formula<'s>, Number>, formula: Formula<'s>) -> Result<Number, Exceeded> {
        self.has_data |= !formula.is_paper();
        known.image(formula, self.budget, |formula, numbers| match formula.any_shape() {
            AnyShape::Bot => self.record("bot", &[]),
            AnyShape::Atom(name) => self.record(&format!("atom {name}"), &[]),
            AnyShape::Sum(a, b) => self.record("sum", &[numbers[a], numbers[b]]),
            AnyShape::Arrow(a, b) => self.record("arrow", &[numbers[a], numbers[b]]),
            AnyShape::Product(a, b) => self.record("product", &[numbers[a], numbers[b]]),
            AnyShape::Unit => self.record("one", &[]),
            AnyShape::Nat => self.record("nat", &[]),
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
