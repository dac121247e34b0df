//! The checker that is proved in Coq against the Rust kernel, on derivations both valid and broken.

use std::collections::BTreeMap;

use tdpe_checker::{Judged, Kernel, Normal};
use tdpe_core::{Annotation, Answer, Judgment, Store, Strategy};

use crate::generator::{self, Data, Sample};
use crate::raw::{FAULTS, Names, Raw};
use crate::{answers, normalize, source};

/// Questions for Coq, each with the kernel's answer.
#[derive(Default)]
struct Comparison {
    names: Names,
    questions: Vec<(String, String)>,
    /// How often the kernel accepted, and how often it gave each reason.
    tally: BTreeMap<String, usize>,
}

impl Comparison {
    fn ask<'s>(&mut self, kernel: Kernel<'s>, raw: &Raw<'s>, judgment: Judgment<'s>, answer: Answer) {
        let typed = raw.check(kernel).and_then(|term| Judged::new(term, judgment)?.answering(answer));
        let normal = typed.clone().and_then(|judged| Normal::check(judged.term()));
        let verdict = normal.as_ref().map_or_else(|refusal| format!("{:?}", refusal.reason()), |_| "Normal".into());
        *self.tally.entry(verdict).or_default() += 1;
        let (context, formula) = (self.names.context(judgment.context), self.names.formula(judgment.formula));
        let (raw, annotation) = (raw.write(&mut self.names), judgment.annotation == Annotation::One);
        let question = format!("verdict Answer{answer:?} {raw} {context} {annotation} {formula}");
        self.questions.push((question, format!("({}, {})", typed.is_ok(), normal.is_ok())));
    }

    fn text(&self) -> String {
        let files = ["Numeral", "Syntax", "Comparison", "Normal", "Checker", "Shape"];
        let files = files.map(|name| source(&format!("{name}.v"))).concat();
        let mut text: String = files.split_inclusive('\n').filter(|line| !line.starts_with("From Tdpe")).collect();
        text += "Definition verdict R t G b A := (check R t G b A, check R t G b A && is_normal t).\n";
        text += &self.names.definitions();
        text.extend(self.questions.iter().map(|(question, _)| format!("Eval vm_compute in {question}.\n")));
        text
    }
}

#[test]
#[ignore = "needs Coq"]
fn the_proved_checker_and_the_kernel_give_the_same_verdicts() {
    let mut comparison = Comparison::default();
    let mut seed = 2013usize;
    let mut random = move |bound: usize| {
        seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345) % (1 << 31);
        (seed >> 8) % bound
    };
    for sample in generator::cases::<Sample>(100).chain(generator::cases(200).map(|Data(sample)| sample)) {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let input = sample.build(kernel);
            let output = normalize(kernel, input, Strategy::Cbn).output();
            for valid in [input, output].into_iter().filter(|judged| judged.term().printed_length() < 1000) {
                let (raw, judgment, answer) = (Raw::of(valid.term()), valid.judgment(), valid.answer());
                let other = if answer == Answer::Bot { Answer::Nat } else { Answer::Bot };
                comparison.ask(kernel, &raw, judgment, answer);
                comparison.ask(kernel, &raw, judgment, other);
                comparison.ask(kernel, &raw, Judgment { annotation: Annotation::Zero, ..judgment }, answer);
                for _ in 0..4 {
                    let fault = random(FAULTS);
                    let damaged = raw.clone().change(&mut random(raw.size()), &|node| node.damaged(store, fault));
                    comparison.ask(kernel, &damaged, judgment, answer);
                }
            }
        });
    }
    let (answers, Comparison { questions, tally, .. }) = (answers(&comparison.text()), comparison);
    assert_eq!(answers.len(), questions.len());
    for ((question, expected), answer) in questions.iter().zip(&answers) {
        assert_eq!(answer, expected, "{question}");
    }
    for verdict in ["(true, true)", "(true, false)", "(false, false)"] {
        assert!(answers.iter().filter(|answer| *answer == verdict).count() > answers.len() / 10, "{tally:?}");
    }
    // Acceptance, and each of the fourteen reasons that these rules have for a refusal.
    assert!(tally.len() == 15 && tally.values().all(|count| *count >= 5), "{tally:?}");
}
