//! Puts the events of a run into words.

use tdpe::trace::{Event, Pending, SHOWN_FRAMES};
use tdpe_checker::{Judged, Normal};
use tdpe_core::{Annotation, Derivation, Rule, Shape, Step, Strategy};
use tdpe_limits::Budget;
use tdpe_syntax::Printer;
use tdpe_syntax::picture::Glossary;

use super::record::{Record, Variable};
use crate::batch::Job;
use crate::failure::Failure;

/// Indentation stops here.
pub const MOST_DEPTH: usize = 16;
/// How many rules are written of a term in a frame, of one on a line, and of the normal form.
const FRAME_RULES: usize = 8;
const LINE_RULES: usize = 40;
const RESULT_RULES: usize = 2_000;
/// How many hypotheses are written on a line, and with the input and the normal form.
const LINE_HYPOTHESES: usize = 4;
const RESULT_HYPOTHESES: usize = 100;

/// One event, in Unicode signs.
#[derive(Default)]
pub struct Line {
    /// How many forms are waiting for this event's answer.
    pub depth: usize,
    pub verb: &'static str,
    /// All that follows the verb.
    pub text: String,
    /// The term, form or context that it is about.
    pub term: Option<String>,
    pub judgment: Option<String>,
    pub annotation: Option<Annotation>,
    /// The name of the variable that it makes.
    pub variable: Option<String>,
    pub continuation: Option<u32>,
    /// The index of the subterm of the input that it is about.
    pub subterm: Option<usize>,
}

struct Teller<'r, 's> {
    record: &'r Record<'s>,
    glossary: Glossary<'s>,
    depth: usize,
    /// For each form that is yet to be built, the depth at which it was begun.
    begun: Vec<usize>,
    /// The variable of each `lam` that is yet to be built, and whether a frame `[ ] x` is sure to mean it.
    parameters: Vec<(String, bool)>,
    /// For each continuation: its shift, and the length of `parameters` if it has a frame `[ ] x`.
    continuations: Vec<(Option<Derivation<'s>>, Option<usize>)>,
}

/// Gives `hear` a line for each event, and then one for the normal form if the record reaches it.
pub fn tell<'s>(
    job: &Job<'_, 's>,
    record: &Record<'s>,
    budget: &Budget,
    mut hear: impl FnMut(Line) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let glossary = Glossary::new(job.kernel.store(), record.input, job.statement.names(), budget)?;
    let (begun, parameters, continuations) = Default::default();
    let mut teller = Teller { record, glossary, depth: 0, begun, parameters, continuations };
    hear(teller.whole("input", record.input))?;
    for place in 0..record.events.len() {
        budget.step()?;
        teller.line(place).map_or(Ok(()), &mut hear)?;
    }
    match record.outcome {
        // It is read back from the last form, and has variables of its own.
        Ok(output) if !record.is_cut && record.strategy == Strategy::CbvFaithful => {
            let (printer, names) = (Printer::new(job.kernel.store()).unicode(true).lets(true), job.statement.names());
            let (term, text) = (printer.term(output.term(), names, budget)?, printer.judgment(output, names, budget)?);
            hear(Line { verb: "result", term: Some(term), judgment: Some(text.clone()), text, ..Line::default() })
        }
        Ok(output) if !record.is_cut => hear(teller.whole("result", output)),
        _ => Ok(()),
    }
}

impl<'s> Teller<'_, 's> {
    fn whole(&self, verb: &'static str, judged: Judged<'s>) -> Line {
        let term = self.glossary.term(*judged.term(), RESULT_RULES);
        let text = self.glossary.judgment(judged.judgment(), Some(&term), RESULT_HYPOTHESES);
        Line { verb, term: Some(term), judgment: Some(text.clone()), text, ..Line::default() }
    }

    /// What follows is indented, until the form that starts at `depth` is built.
    fn begin(&mut self, depth: usize) {
        self.begun.push(depth);
        self.depth = depth + 1;
    }

    fn line(&mut self, place: usize) -> Option<Line> {
        let events = &self.record.events;
        let ((event, variable), previous) = (&events[place], place.checked_sub(1).map(|place| &events[place].0));
        let variable = variable.map(|variable| &self.record.variables[variable]);
        let mut line = Line { depth: self.depth, ..Line::default() };
        (line.verb, line.text) = match *event {
            // With names, a weakening looks just like its operand, which is evaluated next.
            Event::Evaluate(term, _) if term.rule() == Rule::Wkn && term.unweakened().rule() != Rule::Hyp => {
                return None;
            }
            Event::Evaluate(term, annotation) => {
                if term.rule() == Rule::Reset && annotation == Annotation::Zero {
                    self.begin(line.depth);
                }
                (line.annotation, line.subterm) = (Some(annotation), Some(term.index()));
                (
                    "evaluate",
                    format!("{}   -- at {annotation}", line.term.insert(self.glossary.term(*term, LINE_RULES))),
                )
            }
            Event::Reify(judgment) => {
                let is_body =
                    matches!(previous, Some(Event::Reify(outer)) if matches!(outer.formula.shape(), Shape::Arrow(..)));
                if previous.is_some() && !is_body {
                    // It is the operand of an `app` or an injection.
                    self.begin(line.depth);
                }
                line.annotation = Some(judgment.annotation);
                let text = line.judgment.insert(self.glossary.judgment(judgment, None, LINE_HYPOTHESES)).clone();
                ("reify", text + &self.open(variable, &mut line))
            }
            Event::Reflect(neutral, annotation) => {
                let mut note = self.open(variable, &mut line);
                if matches!(neutral.formula().shape(), Shape::Sum(..)) {
                    self.begin(line.depth);
                    note += ", by cases";
                }
                self.glossary.meet(**neutral);
                line.annotation = Some(annotation);
                let term = line.term.insert(self.glossary.term(**neutral, LINE_RULES));
                ("reflect", format!("{term} : {}   -- at {annotation}{note}", self.glossary.formula(neutral.formula())))
            }
            Event::Capture(number, ref frames) => {
                let shift = if let Some(Event::Evaluate(shift, _)) = previous { Some(**shift) } else { None };
                let applies = frames.iter().any(|frame| matches!(frame, Pending::ApplyToVariable));
                self.continuations.push((shift, applies.then_some(self.parameters.len())));
                let name = self.continuation(number, &mut line);
                ("capture", format!("{name} = {}", line.term.insert(self.context(frames))))
            }
            Event::Resume(number) => {
                let owner = self.continuations[number as usize - 1].1;
                if owner.is_some_and(|owner| owner != self.parameters.len()) {
                    self.parameters.last_mut().into_iter().for_each(|(_, is_sure)| *is_sure = false);
                }
                ("resume", self.continuation(number, &mut line))
            }
            Event::Discard(number) => ("discard", self.continuation(number, &mut line) + "   -- never resumed"),
            Event::Lift => {
                self.begin(line.depth);
                ("lift", "-- from 0 to 1, so the answer gets a reset".to_owned())
            }
            Event::Build(form) => {
                let next = events.get(place + 1).map(|(event, _)| event);
                self.build(form, matches!(next, Some(Event::Reflect(neutral, _)) if **neutral == *form));
                (line.depth, line.annotation) = (self.depth, Some(form.annotation()));
                let term = line.term.insert(self.glossary.term(**form, LINE_RULES));
                (
                    "build",
                    line.judgment.insert(self.glossary.judgment(form.judgment(), Some(term), LINE_HYPOTHESES)).clone(),
                )
            }
            _ => return None,
        };
        Some(line)
    }

    /// Brings the variable that an event makes into scope, and says so.
    fn open(&mut self, variable: Option<&Variable<'s>>, line: &mut Line) -> String {
        let Some(&Variable { binder, world, name, is_right }) = variable else { return String::new() };
        if is_right {
            self.glossary.close();
        }
        let name = line.variable.insert(self.glossary.open(binder, world, name).to_owned());
        if binder == Rule::Case {
            return format!(", in the {} branch", if is_right { "right" } else { "left" });
        }
        self.begin(line.depth);
        self.parameters.extend((binder == Rule::Lam).then(|| (name.clone(), true)));
        format!("   -- under {}{name}", if binder == Rule::Lam { "λ" } else { "shift " })
    }

    fn build(&mut self, form: Normal<'s>, is_reflected: bool) {
        if matches!(form.rule(), Rule::Lam | Rule::Shift | Rule::Case) {
            self.glossary.close();
        }
        self.parameters.pop_if(|_| form.rule() == Rule::Lam);
        self.glossary.meet(**form);
        // An `app` that is not reflected passes a value to a reified shift's variable, and nothing began it.
        if form.rule() != Rule::App || is_reflected {
            self.depth = self.begun.pop().unwrap_or(0);
        }
    }

    /// A name such as `k#1`.
    fn continuation(&self, number: u32, line: &mut Line) -> String {
        let (shift, _) = self.continuations[number as usize - 1];
        (line.continuation, line.subterm) = (Some(number), shift.map(Derivation::index));
        format!("{}#{number}", shift.map_or("", |shift| self.glossary.bound(shift, 0)))
    }

    /// A continuation as a term with a hole.
    fn context(&self, frames: &[Pending<'s>]) -> String {
        let operand = |term: Derivation<'s>| {
            let (text, term) =
                (self.glossary.term(term, FRAME_RULES), if let Step::Wkn(p) = term.step() { p } else { term });
            bracket(text, !matches!(term.rule(), Rule::Hyp | Rule::Reset))
        };
        let is_cut = frames.len() == SHOWN_FRAMES;
        let count = frames.iter().filter(|frame| matches!(frame, Pending::ApplyToVariable)).count();
        let is_known = !is_cut && self.parameters.last().is_some_and(|&(_, is_sure)| is_sure);
        let mut parameters = self.parameters[self.parameters.len().saturating_sub(count)..].iter().filter(|_| is_known);
        // The text so far, and its last rule. `hyp` stands for all that needs no brackets.
        let (mut text, mut rule) = ("[ ]".to_owned(), Rule::Hyp);
        for &frame in frames {
            let (function, argument) =
                (bracket(text.clone(), rule == Rule::Case), bracket(text.clone(), rule != Rule::Hyp));
            (text, rule) = match frame {
                Pending::ApplyToTerm(q) => (format!("{function} {}", operand(*q)), Rule::App),
                Pending::ApplyToVariable => {
                    (format!("{function} {}", parameters.next().map_or("…", |(name, _)| name)), Rule::App)
                }
                Pending::CallLam(lam) => (format!("{} {argument}", operand(*lam)), Rule::App),
                Pending::CallNeutral(e) => (format!("{} {argument}", self.glossary.term(**e, FRAME_RULES)), Rule::App),
                Pending::CallContinuation(number) => {
                    (format!("{} {argument}", self.continuation(number, &mut Line::default())), Rule::App)
                }
                Pending::Inl => (format!("inl {argument}"), Rule::Inl),
                Pending::Inr => (format!("inr {argument}"), Rule::Inr),
                Pending::Branches(case) => (self.glossary.case(*case, &text, 2 * FRAME_RULES), Rule::Case),
                Pending::Lift => (format!("lift({text})"), Rule::Hyp),
                Pending::Reify(formula) => (format!("reify({text} : {})", self.glossary.formula(formula)), Rule::Hyp),
                _ => (format!("… {argument}"), Rule::App),
            };
        }
        if is_cut { format!("⟨… {text} …⟩") } else { format!("⟨{text}⟩") }
    }
}

fn bracket(text: String, is_needed: bool) -> String {
    if is_needed { format!("({text})") } else { text }
}
