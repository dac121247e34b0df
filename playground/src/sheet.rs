//! A sheet, and a student's answers to it.

use serde_json::{Value, json};
use tdpe_driver::Error;
use tdpe_limits::{Limit, Limits};
use tdpe_syntax::Source;
use tdpe_syntax::outline::{Rules, Verdict};
use tdpe_teach::course::{Kind, Mark, Problem, Sheet};

use crate::reply::{limits_for_files, line};

/// For one question or one answer.
fn limits() -> Limits {
    limits_for_files().with(Limit::Steps, 20_000_000)
}

fn parse(text: String) -> Result<Sheet, Error> {
    Sheet::parse(Source::new("sheet", text), Rules::Paper, tdpe_driver::options(), limits())
}

/// The questions, with any answers that the file has, so that a student can go on from a saved one.
pub fn read(text: String) -> Result<Value, Error> {
    let sheet = parse(text)?;
    let problem = |problem: &Problem| {
        json!({
            "title": problem.heading(),
            "name": format!("Problem {}", problem.number()),
            "prompt": format!("{} {}", problem.prompt(), problem.kind().task()),
            "statement": problem.question(),
            "given": Some(problem.answer()).filter(|answer| answer.trim() != "?").unwrap_or_default(),
            "start": matches!(problem.kind(), Kind::Derive | Kind::Prove).then(|| problem.judgment()),
        })
    };
    let handout = handout(&sheet);
    let has_answers = sheet.problems().iter().any(|problem| problem.answer() != problem.start());
    let is_setting = |line: &&str| line.starts_with("Rules: ") || line.starts_with("Strategy: ");
    Ok(json!({
        "title": sheet.title(),
        "settings": Value::from_iter(handout.lines().take_while(|line| !line.is_empty()).filter(is_setting)),
        "introduction": sheet.introduction(),
        "declarations": sheet.declarations(),
        "textbook": sheet.rules() == Rules::Textbook,
        "hints": sheet.allows_hints(),
        "problems": Value::from_iter(sheet.problems().iter().map(problem)),
        "handout": has_answers.then_some(&handout),
    }))
}

/// The sheet without its answers. In a plain sheet, the conclusion of an answer is also the question.
fn handout(sheet: &Sheet) -> String {
    let start = |problem: &Problem| match problem.start() {
        "?" if !sheet.has_points() => format!("{}   [?]", problem.question()),
        start => start.to_owned(),
    };
    sheet.compose(&Vec::from_iter(sheet.problems().iter().map(start)))
}

/// The file to hand in. Nothing is marked, so no answer can keep it from being saved.
pub fn compose(text: String, answers: &[String]) -> Result<Value, Error> {
    Ok(parse(text)?.compose(answers).into())
}

/// A problem is done only if it is right in the file to hand in too, where one answer can run into another.
pub fn mark(text: String, answers: &[String]) -> Result<Value, Error> {
    let sheet = parse(text)?;
    let whole = if sheet.has_points() { limits() } else { limits_for_files() };
    let report = sheet.grade(&Source::new("answers", sheet.compose(answers)), whole)?;
    let outcome = |(place, (problem, (_, in_file))): (usize, (&Problem, &(usize, Mark)))| -> Result<Value, Error> {
        let answer = answers.get(place).map_or("", String::as_str);
        let Mark { verdict, findings, .. } = sheet.mark(problem, answer, limits())?;
        let is_begun = !answer.trim().is_empty() && answer != problem.start();
        let mistakes = findings.mistakes.iter().map(|mistake| (mistake, Some(false)));
        let remarks = findings.gaps.iter().chain(&findings.skipped).filter(|_| is_begun).map(|remark| (remark, None));
        let located = |error: &tdpe_syntax::Error| format!("line {}: {}", error.line(), error.message());
        let mut feedback = Vec::from_iter(mistakes.chain(remarks).map(|(error, tone)| line(located(error), tone)));
        let [is_right, counts] = [verdict, in_file.verdict].map(|verdict| verdict == Verdict::Right);
        if is_right && !counts {
            let cause =
                in_file.findings.mistakes.first().map_or("it runs into another answer", |error| error.message());
            feedback.push(line(format!("right by itself, but not in the file to hand in: {cause}"), Some(false)));
        }
        Ok(json!({"done": is_right && counts, "feedback": feedback}))
    };
    sheet.problems().iter().zip(&report.marks).enumerate().map(outcome).collect()
}
