//! A new question of each kind.

use rustc_hash::FxHashSet;
use tdpe_checker::Kernel;
use tdpe_core::{Store, Strategy};
use tdpe_driver::Error;
use tdpe_limits::Budget;
use tdpe_syntax::picture::Picture;
use tdpe_syntax::{Class, Printer, Source, highlight};

use super::drill::Drills;
use super::program::program;
use super::random::Random;
use super::theorem::{Theorem, Theorems};
use super::{Difficulty, Recipe, outline};
use crate::course::{Kind, Reader, unicode};

/// The most characters in a normal form, and the greatest number.
const LONGEST_RESULT: usize = 40;
const GREATEST_RESULT: u64 = 150;
/// After this many repeats or dull terms, a term may be a little larger.
const PATIENCE: usize = 300;

pub(super) struct Question {
    pub(super) title: &'static str,
    pub(super) text: String,
    /// What the answer starts from.
    pub(super) start: String,
}

pub(super) struct Questions<'r> {
    recipe: &'r Recipe,
    random: Random,
    drills: Drills<'r>,
    theorems: Theorems,
    /// The terms set so far.
    seen: FxHashSet<String>,
    reader: Reader,
}

impl<'r> Questions<'r> {
    pub(super) fn new(recipe: &'r Recipe, budget: &Budget) -> Result<Self, Error> {
        Ok(Questions {
            recipe,
            random: Random(recipe.seed),
            drills: Drills::new(recipe.seed, recipe.difficulty, &recipe.rules),
            theorems: Theorems::new(recipe.difficulty, budget)?,
            seen: FxHashSet::default(),
            reader: Reader::new(tdpe_driver::options()),
        })
    }

    pub(super) fn next(&mut self, kind: Kind, budget: &Budget) -> Result<Question, Error> {
        let style = self.recipe.style;
        let plain =
            |title, text: &str| Question { title, text: style.spell(text).into_owned(), start: "?".to_string() };
        if kind == Kind::Derive && !self.recipe.rules.is_empty() {
            let picture = self.drills.next(style, budget)?;
            return Ok(self.derivation("", &picture));
        }
        Store::with(|store| {
            let (kernel, printer) = (Kernel::new(store), Printer::new(store).unicode(true));
            if kind == Kind::Normalize {
                return Ok(plain("", &self.program(kernel, budget)?));
            }
            if kind == Kind::Type {
                return Ok(plain("", &self.untyped(kernel, budget)?));
            }
            let Theorem { law, proof } = self.theorems.next(&mut self.random, kernel, budget)?;
            let title = law.map_or("", |(name, _)| name);
            Ok(match (kind, law) {
                (Kind::Derive, _) => self.derivation(title, &Picture::derivation(store, proof, &[], style, budget)?),
                (_, Some((_, goal))) => plain(title, &unicode(goal, true)),
                _ => plain("", &printer.goal(proof.judgment(), &[], budget)?.replace("⊢₀ ", "").replace("? : ", "")),
            })
        })
    }

    /// The proof of a theorem, or one time in four a near miss. Two laws may have one proof.
    fn untyped(&mut self, kernel: Kernel<'_>, budget: &Budget) -> Result<String, Error> {
        loop {
            let proof = self.theorems.next(&mut self.random, kernel, budget)?.proof;
            let term = Printer::new(kernel.store()).unicode(true).term(proof.term(), &[], budget)?;
            let spoilt = if self.random.below(4) == 0 { self.spoil(&term, kernel, budget) } else { None };
            let term = spoilt.unwrap_or(term);
            if self.seen.insert(term.clone()) {
                return Ok(term);
            }
        }
    }

    fn derivation(&self, title: &'static str, picture: &Picture) -> Question {
        let Recipe { style, difficulty, .. } = *self.recipe;
        Question { title, text: picture.steps()[0].judgment(style), start: outline(picture, style, Some(difficulty)) }
    }

    /// `term` with one variable put for another, so that it has no type.
    fn spoil(&mut self, term: &str, kernel: Kernel<'_>, budget: &Budget) -> Option<String> {
        let names = Vec::from_iter(highlight(term).into_iter().filter(|(class, _)| *class == Class::Name));
        (0..names.len() * 2).find_map(|_| {
            let [(_, old), (_, new)] = [(); 2].map(|()| names[self.random.below(names.len())].clone());
            let spoilt = format!("{}{}{}", &term[..old.start], &term[new], &term[old.end..]);
            let error = self.reader.statement(&Source::new("", &spoilt), kernel, budget).err()?;
            error.is_ill_typed().then_some(spoilt)
        })
    }

    /// Terms with numbers and without take turns by chance.
    fn program(&mut self, kernel: Kernel<'_>, budget: &Budget) -> Result<String, Error> {
        let (printer, has_numbers) = (Printer::new(kernel.store()).unicode(true), self.random.below(2) == 0);
        let least = match self.recipe.difficulty {
            Difficulty::Easy => 3,
            Difficulty::Medium => 5,
            Difficulty::Hard => 8,
        };
        let mut misses = 0;
        loop {
            budget.spend(100)?;
            misses += 1;
            let Some(text) = program(&mut self.random, least + (misses / PATIENCE).min(8), has_numbers) else {
                continue;
            };
            let statement = self.reader.statement(&Source::new("program", text), kernel, budget)?;
            let (input, names) = (statement.body().first(), statement.names());
            let result = match tdpe::normalize(kernel, input, Strategy::Cbv, budget) {
                // A number may be too large to hold.
                Err(tdpe::Error::Exceeded(_)) => continue,
                outcome => outcome?.output().term(),
            };
            let is_short = printer.term(result, names, budget)?.len() <= LONGEST_RESULT;
            let text = if has_numbers {
                printer.term(input.term(), names, budget)?
            } else {
                printer.statement(&statement, budget)?
            };
            if is_short
                && result.numeral().is_none_or(|number| number <= GREATEST_RESULT)
                && self.seen.insert(text.clone())
            {
                return Ok(text);
            }
        }
    }
}
