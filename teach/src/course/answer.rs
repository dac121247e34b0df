//! Marking one answer. The question always comes from the sheet, and the kernel compares an answer with it, so nothing
//! that an answer declares or states can change what was asked.

use tdpe_checker::{Judged, Kernel, Normal};
use tdpe_core::{Annotation, Answer, Judgment, Store};
use tdpe_driver::{Error, Status};
use tdpe_limits::{Budget, Exceeded, Limits};
use tdpe_spec::meaning::same_up_to_weakening;
use tdpe_syntax::outline::{Grade, Outline, Problems, Verdict, is_outline};
use tdpe_syntax::{Printer, Source};

use super::key::{NO_TYPE, Wanted};
use super::lines::{content, has_turnstile};
use super::{Findings, Kind, Mark, Points, Problem, Sheet, pattern};

/// The ways to say that a term has no type.
const NO_TYPES: [&str; 7] = [NO_TYPE, "no type", "untypable", "untypeable", "not typable", "ill-typed", "ill typed"];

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
        let error = match self.judge(problem, answer, &Budget::new(limits)) {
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

    fn judge(&self, problem: &Problem, answer: &Source, budget: &Budget) -> Result<Mark, Error> {
        let about = |message: &str| tdpe_syntax::Error::about(answer.clone(), message);
        let bare = bare(answer.text());
        if is_blank(answer) {
            let gap = about(&format!("there is no answer to problem {}", problem.number));
            return Ok(Mark::new(Findings::gap(gap), problem.points));
        }
        if problem.kind == Kind::Derive || problem.kind == Kind::Prove && is_derivation(answer.text()) {
            return self.derivation(problem, answer, budget);
        }
        if bare.contains('?') {
            let gap = about(&format!("the answer to problem {} has a hole", problem.number));
            return Ok(Mark::new(Findings::gap(gap), problem.points));
        }
        let bare = answer.with_text(&bare);
        let flaw = Store::with(|store| {
            let kernel = Kernel::new(store);
            if problem.kind == Kind::Type {
                return self.typing(problem, &bare, kernel, budget);
            }
            match self.wanted(problem, kernel, budget)? {
                Wanted::Goal(goal) => self.proof(&bare, goal.judgment(), goal.names(), kernel, budget),
                Wanted::Judgment(input) => self.normal_form(&bare, input.body().first(), input.names(), kernel, budget),
            }
        })?;
        Ok(match flaw {
            None => Mark::new(Findings::default(), problem.points),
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
        if Normal::check(given).is_err() || same_up_to_weakening(given, input.term(), budget)? {
            return Err(rejected("this is not the normal form: there is more to compute"));
        }
        match input.alike(given) {
            Ok(given) if same_up_to_weakening(normalize(given)?, right, budget)? => {
                Ok(Some("this is nearly the normal form: expand each function, pair and sum as far as its type goes"))
            }
            _ => Err(rejected("this is not the normal form of the term")),
        }
    }

    fn typing(&self, problem: &Problem, answer: &Source, kernel: Kernel<'_>, budget: &Budget) -> Flaw {
        let words = answer.text().trim().trim_end_matches('.');
        let principal = self.principal(problem, kernel, budget)?;
        if NO_TYPES.iter().any(|phrase| words.eq_ignore_ascii_case(phrase)) {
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
                Ok((wanted? != got?).then_some("the term has this type, but it is not the most general one"))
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
        let whole = match has_turnstile(answer.text()) {
            true => answer.clone(),
            false => answer.with_text(&goal.replacen('?', &format!("({})", answer.text()), 1)),
        };
        let term = self.reader.statement(&whole, kernel, budget)?.body().first().term();
        Judged::new(term, judgment).map_err(|refusal| rejected(&format!("this is not a term for `{goal}`: {refusal}")))
    }
}

/// Whether a proof is written as an outline: it has several judgments, or one with a rule.
fn is_derivation(text: &str) -> bool {
    let judgments = text.lines().filter(|line| has_turnstile(line)).count();
    judgments > 1 || judgments == 1 && is_outline(text)
}

/// `text` without comments and code fences.
fn bare(text: &str) -> String {
    let lines = text.lines().map(|line| if line.trim_start().starts_with("```") { "" } else { content(line) });
    Vec::from_iter(lines).join("\n").trim_end().to_string()
}

pub(super) fn is_blank(answer: &Source) -> bool {
    matches!(bare(answer.text()).trim(), "" | "?")
}

fn rejected(message: &str) -> Error {
    Error::Rejected(message.to_string())
}
