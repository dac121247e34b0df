//! Gradescope's `results.json`, by its "Autograder Specifications". Every text is declared plain, so none is HTML.

use serde_json::{Value, json};
use tdpe_syntax::outline::Verdict;
use tdpe_teach::course::{Mark, Report};

use super::report::details;

pub fn graded(name: &str, report: &Report) -> String {
    let test = |(number, mark): &(usize, Mark)| {
        json!({
            "name": format!("Problem {number}"), "number": number.to_string(),
            "score": mark.points.value(), "max_score": mark.out_of.value(),
            "status": if mark.verdict == Verdict::Right { "passed" } else { "failed" },
            "output": format!("{}{}", details(name, &mark.findings, false), mark.verdict),
        })
    };
    results(report.points().value(), &details(name, &report.general, false), report.marks.iter().map(test).collect())
}

pub fn ungraded(message: &str) -> String {
    results(0.0, message, Vec::new())
}

fn results(score: f64, output: &str, tests: Vec<Value>) -> String {
    let object = json!({
        "score": score, "output": output,
        "output_format": "text", "test_output_format": "text", "test_name_format": "text", "tests": tests,
    });
    format!("{object}\n")
}
