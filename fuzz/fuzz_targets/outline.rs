//! Any bytes as an outline, and as the problems that were set. A right outline must be its own key.
#![no_main]

use tdpe_fuzz::{accepted, budget};
use tdpe_syntax::outline::{Grade, Outline, Problems, Rules, Verdict};
use tdpe_syntax::{Options, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    try_outline(bytes);
});

/// Stops early, with `None`, at a limit or if the bytes are no text.
fn try_outline(bytes: &[u8]) -> Option<()> {
    let options = Options::default().data(true).compact(bytes.len() % 3 == 1);
    let rules = if bytes.len() % 4 == 1 { Rules::Textbook } else { Rules::Paper };
    let source = || accepted(Source::decode("fuzz", bytes));
    let outline = accepted(Outline::parse_under(rules, source()?, options, &budget()))?;
    let alone = verdict(accepted(outline.grade(None, &budget()))?);

    // Reading problems runs type inference on each conclusion, which is a second opinion on a right outline.
    let problems = Problems::parse_under(rules, source()?, options, &budget());
    if let Err(error) = &problems {
        assert!(alone != Verdict::Right || error.exceeded().is_some(), "graded right, but {error}");
    }
    let problems = accepted(problems)?;
    let against_itself = verdict(accepted(outline.grade(Some(&problems), &budget()))?);
    assert_eq!(alone == Verdict::Right, against_itself == Verdict::Right, "{alone}, but {against_itself} as a key");
    Some(())
}

fn verdict(grade: Grade) -> Verdict {
    for error in grade.mistakes().iter().chain(grade.gaps()) {
        accepted::<()>(Err(error.clone()));
    }
    assert!(grade.marks().iter().all(|&mark| mark <= grade.verdict()), "{grade:?}");
    grade.verdict()
}
