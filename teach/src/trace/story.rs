//! Puts each event into words.

use tdpe::trace::{Event, Moment, Variable};
use tdpe_checker::{Judged, Neutral, Normalization, Typed};
use tdpe_core::{Annotation, Connective, Judgment, Rule, Strategy};
use tdpe_driver::{Error, Job};
use tdpe_syntax::picture::Glossary;
use tdpe_syntax::{Printer, View};

use super::phrase::Words;
use super::{Line, Record};

/// How many rules are written of a term on a line, and of the normal form.
const LINE_RULES: usize = 40;
const RESULT_RULES: usize = 2_000;
/// How many hypotheses are written on a line, and with the input and the normal form.
const LINE_HYPOTHESES: usize = 4;
const RESULT_HYPOTHESES: usize = 100;

impl<'s> Record<'s> {
    /// Gives `hear` a line for the input, one for each event, and one for the normal form if the record reaches it.
    pub fn tell(&self, job: &Job<'_, 's>, mut hear: impl FnMut(Line) -> Result<(), Error>) -> Result<(), Error> {
        let glossary = Glossary::new(job.kernel.store(), self.input, job.statement.names(), job.budget)?;
        let mut teller = Teller { record: self, words: Words { glossary, shifts: Vec::new() } };
        let mut last = teller.whole("input", self.input);
        for moment in &self.moments {
            job.budget.step()?;
            let Some(mut line) = teller.line(moment) else { continue };
            line.depth = moment.depth;
            share_variable(&mut last, &mut line);
            hear(std::mem::replace(&mut last, line))?;
        }
        hear(last)?;
        match self.outcome {
            Ok(result) if !self.is_cut => hear(teller.result(job, result)?),
            _ => Ok(()),
        }
    }
}

/// Scripts read a new variable's name from the `reify` that opens it, or from the `reflect` that starts its branch.
fn share_variable(first: &mut Line, second: &mut Line) {
    match (first.verb, second.verb) {
        ("reify", "open") => first.variable.clone_from(&second.variable),
        ("open", "reflect") if second.term == first.variable => second.variable.clone_from(&first.variable),
        _ => {}
    }
}

struct Teller<'r, 's> {
    record: &'r Record<'s>,
    words: Words<'s>,
}

fn says(verb: &'static str, text: String) -> Line {
    Line { verb, text, ..Line::default() }
}

fn states(verb: &'static str, term: String, judgment: String) -> Line {
    Line { term: Some(term), judgment: Some(judgment.clone()), ..says(verb, judgment) }
}

impl<'s> Teller<'_, 's> {
    fn line(&mut self, moment: &Moment<'s>) -> Option<Line> {
        moment.value.iter().chain(moment.held.iter().flatten()).for_each(|value| self.words.meet(value));
        let value = moment.value.as_ref().map(|value| self.words.value(value));
        let shown = value.as_deref().unwrap_or("…");
        let line = match moment.event {
            Event::Evaluate(term, annotation) => self.evaluate(term, annotation)?,
            Event::Bind(binder, _) if matches!(self.words.glossary.view(*binder), View::If(..)) => return None,
            Event::Bind(binder, number) => {
                let name = self.words.glossary.bound(*binder, number);
                let (variable, subterm) = (Some(name.to_owned()), Some(binder.index()));
                Line { variable, subterm, ..says("bind", format!("{name} = {shown}")) }
            }
            Event::Reify(judgment) => self.reify(judgment),
            Event::Reflect(neutral, annotation) => self.reflect(neutral, annotation),
            Event::Open(variable) => self.open(variable),
            Event::Close(..) => {
                self.words.glossary.close();
                return None;
            }
            Event::Build(form) => self.build(*form),
            Event::Capture(number, ref frames) => {
                self.words.shifts.push(moment.shift);
                let context = self.words.context(frames, &moment.held);
                Line { term: Some(context.clone()), ..self.control("capture", number, &format!(" = {context}")) }
            }
            Event::Resume(number) => self.control("resume", number, &format!(" with {shown}")),
            Event::Discard(number) => self.control("discard", number, "   -- never resumed"),
            Event::Lift => says("lift", "-- from 0 to 1, so the answer gets a reset".to_owned()),
            Event::Split(side) => says("split", format!("{shown}   -- going back to take its {} side", SIDES[side])),
            _ => return None,
        };
        Some(Line { value, ..line })
    }

    fn evaluate(&self, term: Typed<'s>, annotation: Annotation) -> Option<Line> {
        // With names, a weakening looks just like its operand, which is evaluated next.
        if term.any_rule() == Rule::Wkn && term.unweakened().any_rule() != Rule::Hyp {
            return None;
        }
        let text = self.words.glossary.term(*term, LINE_RULES);
        let line = says("evaluate", format!("{text}   -- at {annotation}"));
        Some(Line { term: Some(text), annotation: Some(annotation), subterm: Some(term.index()), ..line })
    }

    fn reify(&self, judgment: Judgment<'s>) -> Line {
        let text = self.words.glossary.judgment(judgment, None, LINE_HYPOTHESES);
        Line { judgment: Some(text.clone()), annotation: Some(judgment.annotation), ..says("reify", text) }
    }

    fn reflect(&mut self, neutral: Neutral<'s>, annotation: Annotation) -> Line {
        let glossary = &mut self.words.glossary;
        glossary.meet(**neutral);
        let (term, formula) = (glossary.term(**neutral, LINE_RULES), glossary.formula(neutral.formula()));
        let note = if neutral.formula().connective() == Connective::Sum { ", by cases" } else { "" };
        let line = says("reflect", format!("{term} : {formula}   -- at {annotation}{note}"));
        Line { term: Some(term), annotation: Some(annotation), ..line }
    }

    fn open(&mut self, Variable { number, binder, world, is_right, .. }: Variable<'s>) -> Line {
        let glossary = &mut self.words.glossary;
        let name = glossary.open(binder, world, self.record.names.get(&number).copied()).to_owned();
        let formula = world.formulas().next().map(|formula| glossary.formula(formula)).unwrap_or_default();
        let place = match binder {
            Rule::Case => format!("in the {} branch", SIDES[usize::from(is_right)]),
            Rule::Shift => format!("under shift {name}"),
            _ => format!("under λ{name}"),
        };
        Line { variable: Some(name.clone()), ..says("open", format!("{name} : {formula}   -- {place}")) }
    }

    fn build(&mut self, form: Typed<'s>) -> Line {
        let glossary = &mut self.words.glossary;
        glossary.meet(*form);
        let term = glossary.term(*form, LINE_RULES);
        let judgment = glossary.judgment(form.judgment(), Some(&term), LINE_HYPOTHESES);
        Line { annotation: Some(form.annotation()), ..states("build", term, judgment) }
    }

    /// A line that names a continuation, and goes on with `rest`.
    fn control(&self, verb: &'static str, number: u32, rest: &str) -> Line {
        let subterm = self.words.shift(number).map(|shift| shift.index());
        Line { continuation: Some(number), subterm, ..says(verb, self.words.continuation(number) + rest) }
    }

    fn whole(&self, verb: &'static str, judged: Judged<'s>) -> Line {
        let term = self.words.glossary.term(*judged.term(), RESULT_RULES);
        let judgment = self.words.glossary.judgment(judged.judgment(), Some(&term), RESULT_HYPOTHESES);
        states(verb, term, judgment)
    }

    fn result(&self, job: &Job<'_, 's>, result: Normalization<'s>) -> Result<Line, Error> {
        let output = result.output();
        if result.strategy() != Strategy::CbvFaithful {
            return Ok(self.whole("result", output));
        }
        // No event built a faithful form, so it has variables of its own.
        let (printer, names) = (Printer::new(job.kernel.store()).unicode(true).lets(true), job.statement.names());
        Ok(states(
            "result",
            printer.term(output.term(), names, job.budget)?,
            printer.judgment(output, names, job.budget)?,
        ))
    }
}

const SIDES: [&str; 2] = ["left", "right"];
