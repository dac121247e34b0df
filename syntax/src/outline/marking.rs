//! Marking a whole outline: each step alone, and then each derivation that has no flaw through the kernel.

use tdpe_checker::{Judged, Kernel, Typed};
use tdpe_core::{Annotation, Store};
use tdpe_limits::Budget;

use crate::Error;
use crate::outline::derivation::{Derivation, Step, Typeset};
use crate::outline::grade::{Attempt, Grade, StepMark, Verdict};
use crate::outline::layout::Shape;
use crate::outline::problems::{Problem, Problems};
use crate::outline::step::Review;
use crate::outline::typing::Move;
use crate::outline::wording::{Wording, unclear};
use crate::outline::written::{Outline, Root};
use crate::reading::source::Span;

impl Outline {
    /// Has the kernel judge each step, and compares the conclusions with `problems`. This fails only at a limit, or
    /// for a [fault](Error::is_fault) of ours.
    pub fn grade(&self, problems: Option<&Problems>, budget: &Budget) -> Result<Grade, Error> {
        Store::with(|store| {
            let marker = Marker {
                outline: self,
                typeset: Typeset::new(self, store, budget)?,
                kernel: Kernel::new(store),
                budget,
            };
            let (mut mistakes, mut gaps, mut attempts, mut derivations) = (self.errors.clone(), vec![], vec![], vec![]);
            let asked = problems.map(|problems| problems.state(marker.kernel, budget)).transpose()?.unwrap_or_default();
            // With problems to compare, no garbled conclusion can leave a part of its derivation to pass for the whole.
            let mut captions = Vec::new();
            for root in self.roots.iter().filter(|root| root.shape != Shape::Absorbed) {
                let mut marked = marker.mark_for(root, &asked)?;
                if let Some(caption) = root.caption.filter(|_| problems.is_none()) {
                    marked.verdicts[0] = Verdict::Wrong;
                    captions.push(caption);
                }
                attempts.push(self.attempt(&marked));
                mistakes.extend(marked.mistakes);
                gaps.extend(marked.gaps);
                derivations.push(marked.derivation);
            }
            captions.extend(self.quotations.iter().filter(|_| problems.is_none()));
            captions.sort_by_key(|caption| caption.start);
            captions.dedup();
            mistakes.extend(captions.iter().map(|&caption| self.misplaced(caption)));
            let is_skipped =
                |span: &&Span| captions.binary_search_by_key(&span.start, |caption| caption.start).is_err();
            let skipped = self.skipped.iter().filter(is_skipped).map(|&span| self.skip(span)).collect();
            let mut grade =
                Grade { mistakes, gaps, skipped, marks: attempts.iter().map(Attempt::verdict).collect(), attempts };
            grade.gaps.sort_by_key(Error::line);
            match problems {
                Some(problems) => problems.compare(&asked, self, &derivations, &mut grade, budget)?,
                None if self.roots.is_empty() => grade.gaps.push(Error::new("there is no derivation")),
                None => {}
            }
            grade.mistakes.sort_by_key(Error::line);
            Ok(grade)
        })
    }

    fn attempt(&self, Marked { derivation: Derivation { steps, .. }, verdicts, .. }: &Marked<'_, '_>) -> Attempt {
        let sources = &self.document.sources;
        let (mut marks, mut is_reached) = (Vec::new(), vec![true; steps.len()]);
        for (place, (step, &verdict)) in steps.iter().zip(verdicts).enumerate() {
            let is_whole = |&premise: &usize| {
                let Step { line, stated, .. } = &steps[premise];
                stated.judgment().is_some() && (stated.term.is_some() || line.is_termless)
            };
            let is_grounded = is_reached[place] && verdict == Verdict::Right && step.premises.iter().all(is_whole);
            step.premises.iter().for_each(|&premise| is_reached[premise] = is_grounded);
            let line = sources.line(step.line.span).number;
            marks.push(StepMark { line, verdict, is_grounded, premises: step.premises.clone() });
        }
        Attempt { problem: None, conclusion: sources.text(steps[0].line.judgment).to_owned(), steps: marks }
    }

    fn misplaced(&self, caption: Span) -> Error {
        Error::new(
            "this line is not a step, but its signs or the indentation round it suggest that it was meant for one",
        )
        .at(&self.document.sources, caption, "")
        .help("if it is a remark, start it with `--`")
    }

    fn gap(&self, hole: Span, line: Span) -> Error {
        let sources = &self.document.sources;
        let after = sources.text(Span { start: hole.end, end: line.end });
        let message = if after.starts_with(|c: char| c.is_alphanumeric()) {
            "this line has a hole; if the `?` was a sign such as λ, save the file as UTF-8"
        } else {
            "this line has a hole"
        };
        Error::new(message).at(sources, hole, "")
    }
}

/// A derivation, with a verdict for each step.
struct Marked<'a, 's> {
    derivation: Derivation<'a, 's>,
    verdicts: Vec<Verdict>,
    mistakes: Vec<Error>,
    gaps: Vec<Error>,
}

struct Marker<'a, 's> {
    outline: &'a Outline,
    typeset: Typeset<'a, 's>,
    kernel: Kernel<'s>,
    budget: &'a Budget,
}

impl<'a, 's> Marker<'a, 's> {
    /// A bare conclusion with no term is at 0, unless it does better at 1 and one of `problems` allows that.
    fn mark_for(&self, root: &Root, problems: &[Problem<'s>]) -> Result<Marked<'a, 's>, Error> {
        let marked = self.mark(root, Annotation::Zero)?;
        if self.outline.lines[root.line].inherits && !marked.mistakes.is_empty() {
            let raised = self.mark(root, Annotation::One)?;
            for problem in problems.iter().filter(|_| raised.mistakes.len() < marked.mistakes.len()) {
                if problem.difference(self.outline, &raised.derivation, self.budget)?.is_none() {
                    return Ok(raised);
                }
            }
        }
        Ok(marked)
    }

    fn mark(&self, root: &Root, asked: Annotation) -> Result<Marked<'a, 's>, Error> {
        if let Shape::Unclear(doubt) = root.shape {
            let line = &self.outline.lines[root.line];
            let derivation = Derivation { steps: vec![self.typeset.step(line, self.budget)?], answer: None };
            let mistakes = vec![unclear(doubt).at(&self.outline.document.sources, line.span, "")];
            return Ok(Marked { derivation, verdicts: vec![Verdict::Wrong], mistakes, gaps: Vec::new() });
        }
        let marked = self.mark_steps(self.typeset.derivation(root.line, false, asked, self.budget)?)?;
        if root.shape != Shape::ConclusionLast || marked.mistakes.is_empty() {
            return Ok(marked);
        }
        let mirrored = self.mark_steps(self.typeset.derivation(root.line, true, asked, self.budget)?)?;
        Ok(if mirrored.mistakes.len() < marked.mistakes.len() { mirrored } else { marked })
    }

    fn mark_steps(&self, derivation: Derivation<'a, 's>) -> Result<Marked<'a, 's>, Error> {
        let (mut moves, mut verdicts, mut mistakes, mut gaps) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for step @ Step { line, .. } in &derivation.steps {
            self.budget.spend(line.span.range().len() as u64 / 8 + 1)?;
            let before = mistakes.len();
            mistakes.extend(line.errors.iter().cloned());
            match self.review(&derivation, step).filter(|_| line.errors.is_empty()) {
                Some(Ok(action)) => moves.push(action),
                Some(Err(mistake)) => mistakes.push(mistake),
                None => {}
            }
            gaps.extend(line.hole.map(|hole| self.outline.gap(hole, line.span)));
            let unless_wrong = if line.hole.is_some() { Verdict::Unfinished } else { Verdict::Right };
            verdicts.push(if mistakes.len() > before { Verdict::Wrong } else { unless_wrong });
        }
        if mistakes.is_empty() && gaps.is_empty() {
            self.build(&derivation.steps, &moves)?;
            for (step, verdict) in derivation.steps.iter().zip(&mut verdicts) {
                if let Some(mistake) = self.inner_types(step)? {
                    *verdict = Verdict::Wrong;
                    mistakes.push(mistake);
                }
            }
        }
        Ok(Marked { derivation, verdicts, mistakes, gaps })
    }

    /// A step holds if it does by one of the rules that its name can mean. Without a rule it is not reviewed.
    fn review(&self, derivation: &Derivation<'a, 's>, step: &Step<'a, 's>) -> Option<Result<Move, Error>> {
        let premises = Vec::from_iter(step.premises.iter().map(|&premise| &derivation.steps[premise]));
        let (kernel, rules, meant) = (self.kernel, self.outline.rules, step.line.rule?.rules);
        let review = |rule| Review { kernel, rules, derivation, rule, step, premises: premises.clone() };
        let own = step.stated.term.as_ref().map(|term| term.head().rule()).filter(|own| meant.contains(own));
        let likeliest = review(own.unwrap_or(meant[0]));
        let others = meant.iter().filter(|&&rule| rule != likeliest.rule);
        let outcome =
            likeliest.run().or_else(|flaw| others.clone().find_map(|&rule| review(rule).run().ok()).ok_or(flaw));
        Some(outcome.map_err(|flaw| Wording { document: &self.outline.document, review: &likeliest }.explain(flaw)))
    }

    /// Steps are compared without the types inside their terms, so inference has the last word on those.
    fn inner_types(&self, step: &Step<'a, 's>) -> Result<Option<Error>, Error> {
        let query =
            step.line.query.as_ref().filter(|_| step.stated.term.as_ref().is_some_and(|term| term.states_types));
        match query.and_then(|query| self.outline.document.elaborate_query(query, self.kernel, self.budget).err()) {
            Some(error) if error.exceeded().is_some() || error.is_fault() => Err(error),
            mistake => Ok(mistake),
        }
    }

    /// Builds a derivation with no hole and no wrong step, this time from the real premises, and with every `wkn`.
    fn build(&self, steps: &[Step<'a, 's>], moves: &[Move]) -> Result<(), Error> {
        // Going backwards, a step finds its premises on top of the stack, the first uppermost.
        let mut derived: Vec<Typed<'s>> = Vec::new();
        for (step, action) in steps.iter().zip(moves).rev() {
            self.budget.step()?;
            let judgment = step.stated.judgment().expect("a right line is whole");
            let premises: Vec<_> = derived.drain(derived.len() - step.premises.len()..).rev().collect();
            let judged = action.make(self.kernel, &premises, judgment).and_then(|term| Judged::new(term, judgment));
            derived.push(judged.map_err(Error::fault)?.term());
        }
        Ok(())
    }
}
