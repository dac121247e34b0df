//! A seeded generator of well-typed derivations, for property tests.
//!
//! ```text
//! mod generator;
//!
//! generator::check(500, |sample: &generator::Sample| {
//!     Store::with(|store| {
//!         let input = sample.build(Kernel::new(store));
//!         assert_eq!(...);
//!     })
//! });
//! ```
//!
//! Samples are in the paper's calculus. [`Data`] asks for the whole language, with either answer type.
//!
//! `TDPE_SEED` picks another seed, and `TDPE_CASES` multiplies the number of cases.
#![allow(dead_code, reason = "each test crate uses a part")]

mod data;
mod grow;
mod term;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{env, fmt, iter};

use quickcheck::{Arbitrary, Gen};
use tdpe_checker::{Judged, Kernel, Refusal};
use tdpe_core::{Annotation, Answer, Judgment, Store};

use grow::Language;
use term::{Term, Type};

/// A well-typed term with its judgment. It belongs to no store. `Debug` writes it as input in de Bruijn notation.
#[derive(Clone)]
pub struct Sample {
    /// Oldest first.
    context: Vec<Type>,
    annotation: Annotation,
    formula: Type,
    answer: Answer,
    term: Term,
}

impl Sample {
    /// The derivation, made by `kernel`.
    pub fn build<'s>(&self, kernel: Kernel<'s>) -> Judged<'s> {
        self.try_build(kernel).expect("a sample is well typed")
    }

    /// Whether the context is empty.
    pub fn is_closed(&self) -> bool {
        self.context.is_empty()
    }

    fn try_build<'s>(&self, kernel: Kernel<'s>) -> Result<Judged<'s>, Refusal> {
        let store = kernel.store();
        let context = self.context.iter().fold(store.empty(), |older, newest| store.extend(older, newest.build(store)));
        let judgment = Judgment { context, annotation: self.annotation, formula: self.formula.build(store) };
        Judged::new(self.term.build(kernel, context)?, judgment)?.answering(self.answer)
    }

    fn is_well_typed(&self) -> bool {
        Store::with(|store| self.try_build(Kernel::new(store)).is_ok())
    }

    /// Smaller terms of the same judgment.
    fn smaller_terms(&self) -> impl Iterator<Item = Sample> + use<> {
        let whole = self.clone();
        let terms = self.term.smaller(self.context.len());
        terms.into_iter().map(move |term| Sample { term, ..whole.clone() }).filter(Sample::is_well_typed)
    }

    /// Smaller judgments: without a hypothesis that is not used, or at annotation 0.
    fn smaller_judgments(&self) -> impl Iterator<Item = Sample> + use<> {
        let mut candidates = Vec::new();
        for (index, position) in (0..self.context.len()).rev().enumerate() {
            let mut context = self.context.clone();
            context.remove(position);
            candidates.extend(self.term.without(index).map(|term| Sample { context, term, ..self.clone() }));
        }
        if self.annotation == Annotation::One {
            candidates.push(Sample { annotation: Annotation::Zero, ..self.clone() });
        }
        candidates.into_iter().filter(Sample::is_well_typed)
    }

    /// The premises of the last rule, each at its own judgment.
    fn premises(&self) -> Vec<Sample> {
        Store::with(|store| {
            let sample = |premise: tdpe_checker::Typed<'_>| Sample {
                context: premise.context().formulas().map(Type::of).collect::<Vec<_>>().into_iter().rev().collect(),
                annotation: premise.annotation().max(self.annotation),
                formula: Type::of(premise.formula()),
                answer: self.answer,
                term: Term::of(premise),
            };
            self.build(Kernel::new(store)).term().premises().map(sample).collect()
        })
    }
}

impl fmt::Debug for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Store::with(|store| {
            let judged = self.build(Kernel::new(store));
            let Judgment { context, annotation, formula } = judged.judgment();
            let space = if context.is_empty() { "" } else { " " };
            write!(f, "{context}{space}|-{annotation} {} : {formula}", *judged.term())
        })
    }
}

impl Arbitrary for Sample {
    fn arbitrary(random: &mut Gen) -> Self {
        let [sample] = grow::samples(random, Language::Paper);
        sample
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.premises().into_iter().chain(self.smaller_terms()).chain(self.smaller_judgments()))
    }
}

/// A sample whose context is empty, also after shrinking.
#[derive(Clone, Debug)]
pub struct Closed(pub Sample);

impl Arbitrary for Closed {
    fn arbitrary(random: &mut Gen) -> Self {
        loop {
            let sample = Sample::arbitrary(random);
            if sample.is_closed() {
                return Closed(sample);
            }
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().filter(Sample::is_closed).map(Closed))
    }
}

/// Two samples of one judgment, also after shrinking.
#[derive(Clone, Debug)]
pub struct Pair(pub Sample, pub Sample);

impl Arbitrary for Pair {
    fn arbitrary(random: &mut Gen) -> Self {
        let [left, right] = grow::samples(random, Language::Paper);
        Pair(left, right)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let Pair(left, right) = self.clone();
        let lefts = self.0.smaller_terms().map(move |left| Pair(left, right.clone()));
        Box::new(lefts.chain(self.1.smaller_terms().map(move |right| Pair(left.clone(), right))))
    }
}

/// A [`Sample`] or a [`Pair`] in the whole language.
///
/// If a term has the answer type `nat` but no control, its text reads back with the answer type `bot`.
#[derive(Clone, Debug)]
pub struct Data<T>(pub T);

impl Arbitrary for Data<Sample> {
    fn arbitrary(random: &mut Gen) -> Self {
        let [sample] = grow::samples(random, Language::Whole);
        Data(sample)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Data))
    }
}

impl Arbitrary for Data<Pair> {
    fn arbitrary(random: &mut Gen) -> Self {
        let [left, right] = grow::samples(random, Language::Whole);
        Data(Pair(left, right))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Data))
    }
}

/// About the most rules, other than those of variables, that a sample is meant to have.
const SIZE: usize = 24;

fn setting(name: &str) -> Option<u64> {
    env::var(name).ok().map(|text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// `count` values from the fixed seed: those that [`check`] tries.
pub fn cases<T: Arbitrary>(count: usize) -> impl Iterator<Item = T> {
    let mut random = Gen::from_size_and_seed(SIZE, setting("TDPE_SEED").unwrap_or(2013));
    let factor = usize::try_from(setting("TDPE_CASES").unwrap_or(1)).expect("TDPE_CASES is too large");
    iter::repeat_with(move || T::arbitrary(&mut random)).take(count * factor)
}

/// Runs `property` on `count` values. If it panics on one, shrinks that value and panics with the smallest.
///
/// `QuickCheck::quickcheck` takes only a plain function, and properties here also tally what they have covered.
pub fn check<T: Arbitrary + fmt::Debug>(count: usize, mut property: impl FnMut(&T)) {
    let mut fails = |case: &T| catch_unwind(AssertUnwindSafe(|| property(case))).is_err();
    let Some(mut failure) = cases(count).find(&mut fails) else { return };
    while let Some(smaller) = failure.shrink().find(&mut fails) {
        failure = smaller;
    }
    // Shrinking prints a message for each failure on the way. This makes the last one the right one.
    fails(&failure);
    panic!("the property fails on {failure:?}");
}
