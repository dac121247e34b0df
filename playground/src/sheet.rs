//! A sheet, with a student's answers so far.

use serde_json::{Value, json};
use tdpe_driver::Error;
use tdpe_limits::Limit;
use tdpe_syntax::Source;
use tdpe_syntax::outline::{Rules, Verdict};
use tdpe_teach::course::{Kind, Problem, Sheet};

use crate::reply::{limits_for_files, line};

pub fn mark(text: String, answers: &[String]) -> Result<Value, Error> {
    let limits = limits_for_files().with(Limit::Steps, 20_000_000);
    let sheet = Sheet::parse(Source::new("sheet", text), Rules::Paper, tdpe_driver::options(), limits)?;
    let problem = |(place, problem): (usize, &Problem)| -> Result<Value, Error> {
        let answer = answers.get(place).map_or("", String::as_str);
        let mark = sheet.mark(problem, answer, limits)?;
        let mistakes = mark.findings.mistakes.iter().map(|mistake| (mistake, Some(false)));
        let remarks = mark.findings.gaps.iter().chain(&mark.findings.skipped).map(|remark| (remark, None));
        let is_begun = !answer.trim().is_empty() && answer != problem.start();
        let feedback = mistakes.chain(remarks).filter(|_| is_begun);
        let feedback = feedback.map(|(error, tone)| line(format!("line {}: {}", error.line(), error.message()), tone));
        Ok(json!({
            "title": problem.heading(),
            "name": format!("Problem {}", problem.number()),
            "prompt": format!("{} {}", problem.prompt(), problem.kind().task()),
            "statement": problem.question(),
            "given": Some(problem.start()).filter(|start| start.trim() != "?").unwrap_or_default(),
            "start": matches!(problem.kind(), Kind::Derive | Kind::Prove).then(|| problem.judgment()),
            "done": mark.verdict == Verdict::Right,
            "feedback": Value::from_iter(feedback),
        }))
    };
    Ok(json!({
        "title": sheet.title(),
        "introduction": sheet.introduction(),
        "declarations": sheet.declarations(),
        "textbook": sheet.rules() == Rules::Textbook,
        "hints": sheet.allows_hints(),
        "problems": sheet.problems().iter().enumerate().map(problem).collect::<Result<Value, _>>()?,
        "handIn": sheet.compose(answers),
    }))
}
