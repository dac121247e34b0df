//! Marking one answer. The question always comes from the sheet, and the kernel compares an answer with it, so nothing
//! that an answer declares or states can change what was asked.

use rustc_hash::FxHashSet;
use tdpe_checker::{Judged, Kernel, Normal, Typed};
use tdpe_core::{Annotation, Answer, Judgment, Store};
use tdpe_driver::{Error, Status};
use tdpe_limits::{Budget, Exceeded, Limits};
use tdpe_spec::meaning::same_up_to_weakening;
use tdpe_syntax::outline::{Grade, Outline, Problems, Verdict, is_outline};
use tdpe_syntax::{Printer, Source};

use super::key::Wanted;
use super::lines::{has_turnstile, turnstile, words};
use super::phrasing::has_foreign_type;
use super::remarks::{after_no_type, is_offer, separate, undressed, without_placeholder};
use super::{Findings, Kind, Mark, Points, Problem, Reader, Sheet, pattern};

/// What is amiss with an answer that earns half, if anything is. An error is an answer that earns nothing.
type Flaw = Result<Option<&'static str>, Error>;

impl Sheet {
    /// Marks the text of one answer to one of [`problems`](Self::problems). This fails only if it is interrupted, or
    /// for a fault of ours.
    pub fn mark(&self, problem: &Problem, answer: &str, limits: Limits) -> Result<Mark, Error> {
        self.mark_source(problem, &Source::new("answer", answer), limits)
    }

    pub(super) fn mark_source(&self, problem: &Problem, answer: &Source, limits: Limits) -> Result<Mark, Error> {
        let about = |message: &str| tdpe_syntax::Error::about(answer.clone(), message);
        let (budget, filled) = (&Budget::new(limits), without_placeholder(answer));
        if is_blank(answer) {
            let gap = about(&format!("there is no answer to problem {}", problem.number));
            return Ok(Mark::new(Findings::gap(gap), problem.points));
        }
        if problem.kind == Kind::Derive || problem.kind == Kind::Prove && is_derivation(filled.text()) {
            return settle(problem, answer, self.derivation(problem, &filled, budget));
        }
        let (bare, skipped) = separate(answer, problem, &self.known(problem));
        let mut mark = settle(problem, &bare, self.judge(problem, &bare, budget))?;
        mark.findings.skipped.extend(skipped);
        Ok(mark)
    }

    /// The lecturer's text, whose names an answer may use.
    fn known(&self, problem: &Problem) -> String {
        format!("{}\n{}", self.declarations(), problem.question())
    }

    fn judge(&self, problem: &Problem, answer: &Source, budget: &Budget) -> Result<Mark, Error> {
        let about = |message: &str| tdpe_syntax::Error::about(answer.clone(), message);
        if answer.text().contains('?') {
            let gap = about(&format!("the answer to problem {} has a hole", problem.number));
            return Ok(Mark::new(Findings::gap(gap), problem.points));
        }
        let mut skipped = Vec::new();
        let flaw = Store::with(|store| {
            let kernel = Kernel::new(store);
            if problem.kind == Kind::Type {
                return self.typing(problem, answer, &mut skipped, kernel, budget);
            }
            match self.wanted(problem, kernel, budget)? {
                Wanted::Goal(goal) => self.proof(answer, goal.judgment(), goal.names(), kernel, budget),
                Wanted::Judgment(input) => {
                    self.normal_form(answer, input.body().first(), input.names(), kernel, budget)
                }
            }
        })?;
        Ok(match flaw {
            None => Mark::new(Findings { skipped, ..Findings::default() }, problem.points),
            Some(flaw) => Mark {
                points: problem.points.partial(1, 1),
                ..Mark::new(Findings::mistake(about(flaw)), problem.points)
            },
        })
    }

    fn derivation(&self, problem: &Problem, answer: &Source, budget: &Budget) -> Result<Mark, Error> {
        let question = match problem.is_goal() {
            true => Source::new("sheet", &problem.judgment),
            false => Source::new("sheet", format!("{}\n{}", self.declarations(), problem.question())),
        };
        let problems =
            Problems::parse_under(self.rules, question, self.reader.options, budget)?.starting_at(problem.number);
        let document = self.reader.document(self.reader.options, budget)?;
        let grade = Outline::parse_in(document, self.rules, answer.clone(), budget)?.grade(Some(&problems), budget)?;
        let (verdict, points) = (grade.marks()[0], self.credit(problem, &grade, 0));
        Ok(Mark { verdict, points, out_of: problem.points, findings: Findings::from(&grade) })
    }

    /// The points for the best derivation of the problem that is at `place` in `grade`.
    pub(super) fn credit(&self, problem: &Problem, grade: &Grade, place: usize) -> Points {
        if grade.marks()[place] == Verdict::Right {
            return problem.points;
        }
        let attempts = grade.attempts().iter().filter(|attempt| attempt.problem() == Some(place));
        let shares = attempts.filter_map(|attempt| {
            let sound = attempt.steps().iter().filter(|step| step.is_grounded()).count();
            let needed = (sound > 0).then(|| self.key_steps(problem))??;
            Some(problem.points.partial(sound, needed.max(attempt.steps().len())))
        });
        shares.max().unwrap_or_default()
    }

    fn proof<'s>(
        &self,
        answer: &Source,
        goal: Judgment<'s>,
        names: &[&str],
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Flaw {
        let term = self.term(answer, goal, names, kernel, budget)?.term();
        if term.annotation() == Annotation::One && term.answer() != Some(Answer::Bot) {
            return Err(rejected("a proof shifts to a reset at bot: at nat, `shift k. 0` would prove anything"));
        }
        Ok(None)
    }

    fn normal_form<'s>(
        &self,
        answer: &Source,
        input: Judged<'s>,
        names: &[&str],
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Flaw {
        let given = self.term(answer, input.judgment(), names, kernel, budget)?.term();
        let normalize =
            |judged| tdpe::normalize(kernel, judged, self.strategy, budget).map(|done| done.output().term());
        let right = normalize(input)?;
        if same_up_to_weakening(given, right, budget)? {
            return Ok(None);
        }
        if same_up_to_weakening(given, input.term(), budget)? {
            return Err(rejected("this is the question again, which is not in normal form"));
        }
        if Normal::check(given).is_err() {
            return Err(rejected("this is not the normal form: there is more to compute"));
        }
        match input.alike(given) {
            Ok(alike) if same_up_to_weakening(normalize(alike)?, right, budget)? => {
                let has_control = |term| {
                    let text = Printer::new(kernel.store()).debruijn(term, budget);
                    text.map(|text| text.contains("reset") || text.contains("shift"))
                };
                Ok(Some(match has_control(given)? || has_control(right)? {
                    true => "this is nearly the normal form: it differs only in its resets, shifts or eta-expansions",
                    false => {
                        "this is nearly the normal form: expand each function, pair and sum as far as its type goes"
                    }
                }))
            }
            _ => Err(rejected("this is not the normal form of the term")),
        }
    }

    fn typing(
        &self,
        problem: &Problem,
        answer: &Source,
        skipped: &mut Vec<tdpe_syntax::Error>,
        kernel: Kernel<'_>,
        budget: &Budget,
    ) -> Flaw {
        let principal = self.principal(problem, kernel, budget)?;
        if let Some(reason) = after_no_type(answer.text()) {
            if !reason.is_empty() {
                if is_offer(reason) || self.reader.goal(&answer.with_text(reason), kernel.store(), budget).is_ok() {
                    return Err(rejected("this gives two answers, so neither counts"));
                }
                skipped.push(tdpe_syntax::Error::about(answer.clone(), "skipped: the reason is not marked"));
            }
            return principal.map_or(Ok(None), |_| Err(rejected("the term does have a type")));
        }
        let given = self.reader.goal(answer, kernel.store(), budget)?.judgment();
        if !given.context.is_empty() {
            return Err(rejected("expected a type alone, with no context"));
        }
        match (principal, self.at_type(problem, given.formula, kernel, budget)) {
            (_, Err(error)) if error.status() != Status::No => Err(error),
            (Some(principal), Ok(typed)) => {
                let [wanted, got]: [Result<_, Exceeded>; 2] =
                    [principal, typed].map(|one| pattern(one.judgment(), budget));
                let is_particular = wanted? != got? || has_foreign_type(answer.text(), &self.known(problem));
                Ok(is_particular.then_some("the term has this type, but it is not the most general one"))
            }
            _ => Err(rejected("the term does not have this type")),
        }
    }

    /// `answer` as a term of `judgment`. It is a whole judgment, or else is read in the place of the goal's `?`.
    fn term<'s>(
        &self,
        answer: &Source,
        judgment: Judgment<'s>,
        names: &[&str],
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<Judged<'s>, Error> {
        let goal = Printer::new(kernel.store()).goal(judgment, names, budget)?;
        let term = match turnstile(answer.text()) {
            Some(end) => self.restated(answer, &answer.text()[..end], judgment, names, kernel, budget)?,
            None => {
                // It must be a term before it is put in brackets, or it could close them.
                let (before, after) = goal.split_once('?').expect("a goal has a hole");
                self.reader.parse(&answer.with_text(&format!("{before}{}", answer.text())), budget)?;
                let whole = answer.with_text(&format!("{before}({}){after}", answer.text()));
                self.reader.statement(&whole, kernel, budget)?.body().first().term()
            }
        };
        Judged::new(term, judgment).map_err(|refusal| rejected(&format!("this is not a term for `{goal}`: {refusal}")))
    }

    /// The term of an answer that states its own `context`. A name of the question's means the question's variable,
    /// wherever it is listed. Other names go by their places.
    fn restated<'s>(
        &self,
        answer: &Source,
        context: &str,
        judgment: Judgment<'s>,
        names: &[&str],
        kernel: Kernel<'s>,
        budget: &Budget,
    ) -> Result<Typed<'s>, Error> {
        let statement = self.reader.statement(answer, kernel, budget)?;
        let (given, own) = (statement.body().first(), statement.names());
        // The names of a de Bruijn context are invented, and mean nothing.
        let (written, asked) = (FxHashSet::from_iter(words(context)), FxHashSet::from_iter(names.iter().copied()));
        let is_moved = |(place, name)| names.get(place) != Some(name) && asked.contains(name) && written.contains(name);
        if !own.iter().enumerate().any(is_moved) {
            return Ok(given.term());
        }
        let printer = Printer::new(kernel.store());
        let goal = printer.goal(judgment, names, budget)?;
        let wanted = FxHashSet::from_iter(names.iter().rev().copied().zip(judgment.context.formulas()));
        if wanted != FxHashSet::from_iter(own.iter().rev().copied().zip(given.judgment().context.formulas())) {
            return Err(rejected(&format!("this context does not have the variables of `{goal}`")));
        }
        let text = printer.judgment(given, own, budget)?;
        let [start, end] = [&goal, &text].map(|text| turnstile(text).expect("a judgment has a turnstile"));
        let reordered = answer.with_text(&format!("{}{}", &goal[..start], &text[end..]));
        Ok(Reader::new(self.reader.options).statement(&reordered, kernel, budget)?.body().first().term())
    }
}

/// The mark for an answer, even if judging it ended in a mistake or at a limit.
fn settle(problem: &Problem, answer: &Source, outcome: Result<Mark, Error>) -> Result<Mark, Error> {
    let about = |message: &str| tdpe_syntax::Error::about(answer.clone(), message);
    let error = match outcome {
        Ok(mark) => return Ok(mark),
        Err(error) => error,
    };
    let findings = match (error.exceeded(), error) {
        (Some(exceeded), _) if exceeded.limit().is_some() => {
            let message = format!("problem {} is not marked: {exceeded}", problem.number);
            Findings::gap(about(&message).caused_by(Some(exceeded)))
        }
        (_, error) if error.status() != Status::No => return Err(error),
        (_, Error::Syntax(mistake)) => Findings::mistake(mistake),
        (_, error) => Findings::mistake(about(&error.to_string())),
    };
    Ok(Mark::new(findings, problem.points))
}

/// Whether a proof is written as an outline: it has several judgments, or one with a rule.
fn is_derivation(text: &str) -> bool {
    let judgments = text.lines().filter(|line| has_turnstile(line)).count();
    judgments > 1 || judgments == 1 && is_outline(text)
}

pub(super) fn is_blank(answer: &Source) -> bool {
    matches!(String::from_iter(answer.text().lines().map(undressed)).trim(), "" | "?")
}

fn rejected(message: &str) -> Error {
    Error::Rejected(message.to_string())
}
