//! The machine's values and continuations, written as terms.

use tdpe::trace::{Pending, SHOWN_FRAMES, Value};
use tdpe_checker::Typed;
use tdpe_core::{AnyStep, DataStep, Derivation, Operator, Rule, Step};
use tdpe_syntax::picture::Glossary;
use tdpe_syntax::{View, excerpt};

/// How many rules are written of each term in a value or a frame.
const RULES: usize = 8;

/// The names of one run.
pub(super) struct Words<'s> {
    pub(super) glossary: Glossary<'s>,
    /// The shift that captured each continuation.
    pub(super) shifts: Vec<Option<Typed<'s>>>,
}

impl<'s> Words<'s> {
    pub(super) fn shift(&self, continuation: u32) -> Option<Typed<'s>> {
        *self.shifts.get(continuation as usize - 1)?
    }

    /// A name such as `k#1`.
    pub(super) fn continuation(&self, number: u32) -> String {
        format!("{}#{number}", self.shift(number).map_or("", |shift| self.glossary.bound(*shift, 0)))
    }

    /// Names the variables in `value`. By name they are passed before anything reflects them.
    pub(super) fn meet(&mut self, value: &Value<'s>) {
        match value {
            Value::Neutral(neutral) if neutral.unweakened().any_rule() == Rule::Hyp => self.glossary.meet(***neutral),
            Value::Inl(operand) | Value::Inr(operand) => self.meet(operand),
            Value::Pair(components) => components.iter().for_each(|component| self.meet(component)),
            _ => {}
        }
    }

    pub(super) fn value(&self, value: &Value<'s>) -> String {
        let mut phrase = Phrase { words: self, parts: Vec::new() };
        let root = phrase.value(value);
        phrase.write(root)
    }

    /// A continuation as a term with a hole. `held` has the values that each frame holds.
    pub(super) fn context(&self, frames: &[Pending<'s>], held: &[Vec<Value<'s>>]) -> String {
        let mut phrase = Phrase { words: self, parts: Vec::new() };
        let hole = phrase.word("[ ]");
        let root = frames.iter().zip(held).fold(hole, |inner, (&frame, held)| phrase.frame(frame, held, inner));
        let text = phrase.write(root);
        if frames.len() == SHOWN_FRAMES { format!("⟨… {text} …⟩") } else { format!("⟨{text}⟩") }
    }
}

/// A small term, for the printer to put brackets in. Each part is known by its place.
struct Phrase<'w, 's> {
    words: &'w Words<'s>,
    parts: Vec<Part<'w>>,
}

enum Part<'w> {
    Word(String),
    Layer(View<'w, usize>),
}

impl<'w, 's> Phrase<'w, 's> {
    fn write(&self, root: usize) -> String {
        let view = |place: usize| match &self.parts[place] {
            Part::Word(word) => View::Word(word),
            Part::Layer(view) => *view,
        };
        excerpt(root, false, usize::MAX, view, |_, _| ())
    }

    fn add(&mut self, part: Part<'w>) -> usize {
        self.parts.push(part);
        self.parts.len() - 1
    }

    fn word(&mut self, word: impl Into<String>) -> usize {
        self.add(Part::Word(word.into()))
    }

    fn step(&mut self, step: impl Into<AnyStep<usize>>) -> usize {
        self.add(Part::Layer(View::Step(step.into(), [""; 2])))
    }

    /// `term`, with `given` in place of its first premises.
    fn term(&mut self, term: Typed<'s>, given: &[usize]) -> usize {
        self.clipped(*term.unweakened(), given, &mut { RULES })
    }

    /// Each level of the recursion takes one of `rules`.
    fn clipped(&mut self, term: Derivation<'s>, given: &[usize], rules: &mut usize) -> usize {
        let view = self.words.glossary.view(term);
        if let View::Step(AnyStep::Paper(Step::Wkn(operand)), _) = view {
            return self.clipped(operand, given, rules);
        }
        if *rules == 0 && term.any_rule().arity() > 0 {
            return self.word("…");
        }
        *rules = rules.saturating_sub(1);
        let mut given = given.iter().copied();
        let view = view.map(|premise| given.next().unwrap_or_else(|| self.clipped(premise, &[], rules)));
        self.add(Part::Layer(view))
    }

    fn value(&mut self, value: &Value<'s>) -> usize {
        let step: AnyStep<usize> = match value {
            Value::Number(number) => DataStep::Numeral(*number).into(),
            Value::Unit => DataStep::Unit.into(),
            Value::Inl(operand) => Step::Inl(self.value(operand)).into(),
            Value::Inr(operand) => Step::Inr(self.value(operand)).into(),
            Value::Pair(components) => DataStep::Pair(self.value(&components[0]), self.value(&components[1])).into(),
            Value::Lam(term) | Value::Waiting(term) => return self.term(*term, &[]),
            Value::Neutral(neutral) => return self.term(**neutral, &[]),
            Value::Continuation(number) => return self.word(self.words.continuation(*number)),
            Value::Rounds(natrec, count) => {
                let count = self.step(DataStep::Numeral(*count));
                return self.term(*natrec, &[count]);
            }
            Value::Unknown(name) => return self.word(name.unwrap_or("?")),
            _ => return self.word("…"),
        };
        self.step(step)
    }

    /// What `frame` does with `inner`.
    fn frame(&mut self, frame: Pending<'s>, values: &[Value<'s>], inner: usize) -> usize {
        let mut held: Vec<usize> = values.iter().map(|value| self.value(value)).collect();
        let first = held.first().copied().unwrap_or_else(|| self.word("…"));
        let step: AnyStep<usize> = match frame {
            Pending::ApplyToTerm(argument) => Step::App(inner, self.term(argument, &[])).into(),
            Pending::ApplyToVariable | Pending::ApplyToValue => Step::App(inner, first).into(),
            Pending::ApplyToIndex(index) => Step::App(inner, self.index(values, first, index)).into(),
            Pending::CallLam(lam) => Step::App(self.term(lam, &[]), inner).into(),
            Pending::CallNeutral(neutral) => Step::App(self.term(*neutral, &[]), inner).into(),
            Pending::CallContinuation(number) => Step::App(self.word(self.words.continuation(number)), inner).into(),
            Pending::Inl => Step::Inl(inner).into(),
            Pending::Inr => Step::Inr(inner).into(),
            Pending::Pair => DataStep::Pair(first, inner).into(),
            Pending::Operator(rule) => rule.with(|| 0, |position| [first, inner][position]),
            Pending::Branches(term) | Pending::Premise(term, _) => {
                held.push(inner);
                return self.term(term, &held);
            }
            Pending::Rounds(_, from, to) => {
                let [from, to] = [from, to].map(|index| self.index(values, first, index));
                let [from, to, inner] = [from, to, inner].map(|part| self.write(part));
                let step = held.last().map(|&step| self.write(step)).unwrap_or_default();
                return self.word(format!("rounds({from}, {to}, {inner}, {step})"));
            }
            Pending::Lift => return self.word(format!("lift({})", self.write(inner))),
            Pending::Reify(formula) => {
                return self.word(format!("reify({} : {})", self.write(inner), self.words.glossary.formula(formula)));
            }
            _ => Step::App(first, inner).into(),
        };
        self.step(step)
    }

    /// The index of a round of a `natrec`. The first of `values`, written at `base`, is 0 or what it is added to.
    fn index(&mut self, values: &[Value<'s>], base: usize, index: u64) -> usize {
        let number = self.step(DataStep::Numeral(index));
        match values.first() {
            Some(Value::Number(_)) => number,
            _ if index == 0 => base,
            _ => self.step(DataStep::Operator(Operator::Add, base, number)),
        }
    }
}
