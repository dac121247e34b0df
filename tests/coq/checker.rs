//! The checker that is proved in Coq against the Rust kernel, on derivations both valid and broken.

use std::collections::BTreeMap;
use std::iter;

use tdpe_checker::{Judged, Kernel, Normal, Refusal, Typed};
use tdpe_core::{Annotation, Context, Formula, Judgment, Shape, Step, Store, Strategy};

use crate::{answers, generator, normalize, source};

/// A derivation that may be broken: `raw` in Checker.v. A node has a context and a formula, and its rule reads at
/// most one of them.
#[derive(Clone)]
struct Raw<'s> {
    step: Step<Box<Raw<'s>>>,
    context: Context<'s>,
    formula: Formula<'s>,
}

impl<'s> Raw<'s> {
    fn of(node: Typed<'s>) -> Self {
        let formula = match (node.step(), node.formula().shape()) {
            (Step::Inl(_), Shape::Sum(_, other)) | (Step::Inr(_), Shape::Sum(other, _)) => other,
            _ => node.formula(),
        };
        Raw { step: node.step().map(|premise| Box::new(Raw::of(premise))), context: node.context(), formula }
    }

    fn size(&self) -> usize {
        1 + self.step.clone().premises().map(|premise| premise.size()).sum::<usize>()
    }

    /// Applies `change` to the node that has `position` in post-order.
    fn change(self, position: &mut usize, change: &impl Fn(Self) -> Self) -> Self {
        let node = Raw { step: self.step.map(|premise| Box::new(premise.change(position, change))), ..self };
        *position = position.wrapping_sub(1);
        if *position == usize::MAX { change(node) } else { node }
    }

    /// One of twelve small faults. A few leave a derivation valid, but no longer normal.
    fn damaged(self, store: &'s Store<'s>, fault: usize) -> Self {
        let Raw { step, context, formula } = self.clone();
        let with = |step| Raw { step, context, formula };
        let whole = Box::new(self.clone());
        let longer = store.extend(context, formula);
        match (fault % 12, step) {
            (0, _) => Raw { context: longer, formula: store.sum(formula, formula), ..self },
            (1, _) => Raw { context: context.split().map_or(longer, |(_, older)| older), formula: store.bot(), ..self },
            (2, _) => with(Step::Reset(whole)),
            (3, _) => with(Step::Wkn(whole)),
            (4, _) => with(Step::Hyp),
            (5, _) => Raw { step: Step::Hyp, context: store.empty(), formula },
            (6, _) => with(Step::Shift(Box::new(Raw { step: Step::Wkn(whole), context: longer, formula }))),
            (7, _) => with(Step::App(
                Box::new(with(Step::Lam(Box::new(Raw { step: Step::Hyp, context: longer, formula })))),
                whole,
            )),
            (8, Step::Case(p, q, r)) => with(Step::Case(p, r, q)),
            (8, Step::App(p, q)) => with(Step::App(q, p)),
            (8 | 9, Step::Inl(p)) => with(Step::Inr(p)),
            (8 | 9, Step::Inr(p)) => with(Step::Inl(p)),
            (8 | 9, Step::Lam(p)) => with(Step::Shift(p)),
            (8 | 9, Step::Shift(p)) => with(Step::Lam(p)),
            (9, _) => with(Step::Case(whole.clone(), whole.clone(), whole)),
            (10, _) => with(Step::Lam(whole)),
            (_, step) => step.premises().next().map_or(self, |premise| *premise),
        }
    }

    fn check(&self, kernel: Kernel<'s>) -> Result<Typed<'s>, Refusal> {
        match &self.step {
            Step::Hyp => kernel.hyp(self.context),
            Step::Wkn(p) => kernel.wkn(p.check(kernel)?, self.context),
            Step::Inl(p) => kernel.inl(p.check(kernel)?, self.formula),
            Step::Inr(p) => kernel.inr(self.formula, p.check(kernel)?),
            Step::Case(p, q, r) => kernel.case(p.check(kernel)?, q.check(kernel)?, r.check(kernel)?),
            Step::Lam(p) => kernel.lam(p.check(kernel)?),
            Step::App(p, q) => kernel.app(p.check(kernel)?, q.check(kernel)?),
            Step::Reset(p) => kernel.reset(p.check(kernel)?),
            Step::Shift(p) => kernel.shift(p.check(kernel)?),
        }
    }

    fn write(&self, names: &mut Names) -> String {
        match &self.step {
            Step::Hyp => format!("(RHyp {})", names.context(self.context)),
            Step::Wkn(p) => format!("(RWkn {} {})", p.write(names), names.context(self.context)),
            Step::Inl(p) => format!("(RInl {} {})", p.write(names), names.formula(self.formula)),
            Step::Inr(p) => format!("(RInr {} {})", names.formula(self.formula), p.write(names)),
            Step::Case(p, q, r) => format!("(RCase {} {} {})", p.write(names), q.write(names), r.write(names)),
            Step::Lam(p) => format!("(RLam {})", p.write(names)),
            Step::App(p, q) => format!("(RApp {} {})", p.write(names), q.write(names)),
            Step::Reset(p) => format!("(RReset {})", p.write(names)),
            Step::Shift(p) => format!("(RShift {})", p.write(names)),
        }
    }
}

/// Contexts are defined once, since they would be most of the text.
#[derive(Default)]
struct Names {
    atoms: Vec<String>,
    contexts: Vec<String>,
}

fn number(known: &mut Vec<String>, text: String) -> usize {
    known.iter().position(|other| *other == text).unwrap_or_else(|| {
        known.push(text);
        known.len() - 1
    })
}

impl Names {
    fn formula(&mut self, formula: Formula<'_>) -> String {
        match formula.shape() {
            Shape::Bot => "Bot".into(),
            Shape::Atom(name) => format!("(Atom {})", number(&mut self.atoms, name.into())),
            Shape::Sum(a, b) => format!("(Sum {} {})", self.formula(a), self.formula(b)),
            Shape::Arrow(a, b) => format!("(Arrow {} {})", self.formula(a), self.formula(b)),
        }
    }

    fn context(&mut self, context: Context<'_>) -> String {
        let Some((newest, older)) = context.split() else { return "nil".into() };
        let text = format!("{} :: {}", self.formula(newest), self.context(older));
        format!("G{}", number(&mut self.contexts, text))
    }
}

#[test]
#[ignore = "needs Coq"]
fn the_proved_checker_and_the_kernel_give_the_same_verdicts() {
    let (mut names, mut questions, mut expected) = (Names::default(), Vec::new(), Vec::new());
    let mut tally = BTreeMap::<String, usize>::new();
    let mut seed = 2013usize;
    let mut random = move |bound: usize| {
        seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345) % (1 << 31);
        (seed >> 8) % bound
    };
    for sample in generator::cases::<generator::Sample>(250) {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let input = sample.build(kernel);
            let output = normalize(kernel, input, Strategy::Cbn).output();
            for valid in [input, output].into_iter().filter(|judged| judged.term().printed_length() < 1000) {
                let (raw, judgment) = (Raw::of(valid.term()), valid.judgment());
                let damaged = iter::repeat_with(|| {
                    let fault = random(12);
                    (raw.clone().change(&mut random(raw.size()), &|node| node.damaged(store, fault)), judgment)
                });
                let lowered = Judgment { annotation: Annotation::Zero, ..judgment };
                for (raw, judgment) in
                    [(raw.clone(), judgment), (raw.clone(), lowered)].into_iter().chain(damaged.take(4))
                {
                    let typed = raw.check(kernel).and_then(|term| Judged::new(term, judgment));
                    let normal = typed.clone().and_then(|judged| Normal::check(judged.term()));
                    let verdict =
                        normal.as_ref().map_or_else(|refusal| format!("{:?}", refusal.reason()), |_| "Normal".into());
                    *tally.entry(verdict).or_default() += 1;
                    expected.push(format!("({}, {})", typed.is_ok(), normal.is_ok()));
                    let (context, formula) = (names.context(judgment.context), names.formula(judgment.formula));
                    let annotation = judgment.annotation == Annotation::One;
                    questions.push(format!("verdict {} {context} {annotation} {formula}", raw.write(&mut names)));
                }
            }
        });
    }
    let files = ["Numeral.v", "Syntax.v", "Normal.v", "Comparison.v", "Checker.v", "Shape.v"].map(source).concat();
    let mut text: String = files.split_inclusive('\n').filter(|line| !line.starts_with("From Tdpe")).collect();
    text += "Definition verdict t G b A := (check AnswerBot t G b A, check AnswerBot t G b A && is_normal t).\n";
    text.extend(names.contexts.iter().enumerate().map(|(number, list)| format!("Definition G{number} := {list}.\n")));
    text.extend(questions.iter().map(|question| format!("Eval vm_compute in {question}.\n")));
    let answers = answers(&text);
    assert_eq!(answers.len(), questions.len());
    for ((question, answer), expected) in questions.iter().zip(answers).zip(&expected) {
        assert_eq!(&answer, expected, "{question}");
    }
    for verdict in ["(true, true)", "(true, false)", "(false, false)"] {
        assert!(expected.iter().filter(|other| *other == verdict).count() > expected.len() / 10, "{tally:?}");
    }
    // Acceptance, and each of the eleven reasons that these rules have for a refusal.
    assert!(tally.len() == 12 && tally.values().all(|count| *count >= 5), "{tally:?}");
}
