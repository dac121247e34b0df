//! The judgments that had to be derived.

use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_checker::Kernel;
use tdpe_core::{Annotation, Answer, Connective, Context, Formula, Store};
use tdpe_limits::{Budget, Exceeded};

use crate::outline::derivation::{Derivation, Stated, Typeset, reading};
use crate::outline::grade::{Grade, Verdict};
use crate::outline::names::Rules;
use crate::outline::quote::quote;
use crate::outline::signs::is_outline;
use crate::outline::term::{Term, heads, same};
use crate::outline::written::{Outline, uniform};
use crate::reading::name::Symbol;
use crate::reading::source::{Span, narrow};
use crate::reading::tree::{Form, Query};
use crate::{Document, Error, Options, Source};

/// What a submission must derive, in any order and under any names.
#[derive(Debug)]
pub struct Problems {
    set: Set,
    /// The number that messages give the first problem.
    first: usize,
}

#[derive(Debug)]
enum Set {
    /// The first line of each derivation. A hole there leaves the term or the type to the student.
    Sheet(Outline),
    Judgments(Document),
}

pub(super) struct Problem<'s> {
    span: Span,
    /// Those of its hypotheses, oldest first.
    names: Vec<Option<&'s str>>,
    stated: Stated<'s>,
    /// The atoms that the problem names, if inference made up others, which the student may call anything.
    named_atoms: Option<FxHashSet<Formula<'s>>>,
}

impl Problems {
    /// Reads a sheet, an answer key or a file of judgments. Fails if it has no problem, or a term that does not type.
    pub fn parse(source: Source, options: Options, budget: &Budget) -> Result<Self, Error> {
        Problems::parse_under(Rules::Paper, source, options, budget)
    }

    /// As [`parse`](Self::parse), for a sheet or a key that is written under any rules.
    pub fn parse_under(rules: Rules, source: Source, options: Options, budget: &Budget) -> Result<Self, Error> {
        let name = source.name().to_string();
        let set = match is_outline(source.text()) {
            true => Set::Sheet(Outline::parse_under(rules, source, options, budget)?),
            false => Set::Judgments(Document::parse(source, uniform(options), budget)?),
        };
        let problems = Problems { set, first: 1 };
        if let Set::Sheet(Outline { errors, lines, .. }) = &problems.set
            && let Some(error) = errors.iter().chain(lines.iter().flat_map(|line| &line.errors)).next()
        {
            return Err(error.clone());
        }
        match Store::with(|store| problems.state(Kernel::new(store), budget).map(|stated| stated.len()))? {
            0 => Err(Error::new(format!("{name} has no judgment to derive"))),
            _ => Ok(problems),
        }
    }

    /// For a part of a sheet: messages give its first problem this number.
    #[doc(hidden)]
    #[must_use]
    pub fn starting_at(self, first: usize) -> Self {
        Problems { first, ..self }
    }

    fn document(&self) -> &Document {
        match &self.set {
            Set::Sheet(Outline { document, .. }) | Set::Judgments(document) => document,
        }
    }

    pub(super) fn state<'s>(&self, kernel: Kernel<'s>, budget: &Budget) -> Result<Vec<Problem<'s>>, Error> {
        let sheet = match &self.set {
            Set::Sheet(sheet) => sheet,
            Set::Judgments(document) => {
                let infer =
                    |query: &Result<Query, Error>| self.infer(query.as_ref().map_err(Error::clone)?, kernel, budget);
                return document.statements.iter().map(infer).collect();
            }
        };
        let typeset = Typeset::new(sheet, kernel.store(), budget)?;
        let problems = sheet.roots.iter().map(|root| {
            let line = &sheet.lines[root.line];
            let mut stated = typeset.step(line, budget)?.stated;
            // With no term to go by, a bare turnstile is 0.
            stated.annotation = stated.annotation.or((!line.has_turnstile_hole).then_some(Annotation::Zero));
            if let Some(query) = &line.query {
                sheet.document.elaborate_query(query, kernel, budget)?;
            } else if stated.context.is_none() || stated.formula.is_none() {
                let message = "a problem must state its context, and its term or its type";
                return Err(Error::new(message).at(&sheet.document.sources, line.span, ""));
            }
            let names = line.context.iter().flatten().map(|&(name, _)| self.name(name, kernel.store())).collect();
            Ok(Problem { span: line.judgment, names, stated, named_atoms: None })
        });
        problems.collect()
    }

    fn name<'s>(&self, name: Option<Symbol>, store: &'s Store<'s>) -> Option<&'s str> {
        name.map(|name| store.text(self.document().symbols.name(name)))
    }

    /// A judgment as every command reads it: with the least annotation and the principal type, unless it states them.
    fn infer<'s>(&self, query: &Query, kernel: Kernel<'s>, budget: &Budget) -> Result<Problem<'s>, Error> {
        let (document, store) = (self.document(), kernel.store());
        let crate::Body::Judgment(judged) = document.elaborate_query(query, kernel, budget)?.body() else {
            return Err(Error::new("a problem has one term, and no `~>` or `==`").at(
                &document.sources,
                query.span,
                "",
            ));
        };
        let (judgment, term) = (judged.judgment(), Term::new(document, query, budget)?);
        let atoms = crate::reading::infer::infer(document, query, budget)?.atoms;
        let stated = Stated {
            context: Some(judgment.context),
            annotation: Some(judgment.annotation),
            term: Some(term),
            formula: Some(judgment.formula),
        };
        let named_atoms =
            atoms.into_iter().map(|atom| document.intern(Form::Atom(atom), reading(document), store)).collect();
        let names = document.tree.context(query).map(|entry| self.name(entry.name, store)).collect();
        Ok(Problem { span: query.span, names, stated, named_atoms: Some(named_atoms) })
    }

    /// Turns the marks for derivations into marks for problems, and notes what is missing or was not asked.
    pub(super) fn compare<'s>(
        &self,
        problems: &[Problem<'s>],
        outline: &Outline,
        derivations: &[Derivation<'_, 's>],
        grade: &mut Grade,
        budget: &Budget,
    ) -> Result<(), Error> {
        let asked = |number: usize| {
            format!("problem {}, {}", self.first.saturating_add(number), quote(self.document(), problems[number].span))
        };
        let mut marks: Vec<Option<Verdict>> = vec![None; problems.len()];
        let mut strays = Vec::new();
        for (position, (answer, attempt)) in derivations.iter().zip(&mut grade.attempts).enumerate() {
            let verdict = attempt.verdict();
            // Answers are mostly in order, so the search starts at the problem in the same place.
            let start = position.min(problems.len());
            let mut found = None;
            for number in (start..problems.len()).chain(0..start) {
                if problems[number].difference(outline, answer, budget)?.is_none() {
                    found = found.filter(|_| marks[number].is_some()).or(Some(number));
                    if marks[number].is_none() {
                        break;
                    }
                }
            }
            attempt.problem = found;
            match found {
                Some(number) => marks[number] = Some(marks[number].map_or(verdict, |other| other.min(verdict))),
                None => strays.push((position, answer)),
            }
        }
        for (position, answer) in strays {
            let is_open = |number: &usize| marks.get(*number) == Some(&None);
            let message = match Some(position).filter(is_open).or_else(|| (0..problems.len()).find(is_open)) {
                Some(number) => {
                    marks[number] = Some(Verdict::Wrong);
                    let part = problems[number].difference(outline, answer, budget)?.unwrap_or("judgment");
                    format!("this conclusion has another {part} than {}", asked(number))
                }
                None => "this conclusion is not one of the problems".to_string(),
            };
            grade.mistakes.push(Error::new(message).at(&outline.document.sources, answer.steps[0].line.span, ""));
        }
        let missing = (0..problems.len()).filter(|&number| marks[number].is_none());
        grade.gaps.extend(missing.map(|number| Error::new(format!("there is no derivation for {}", asked(number)))));
        grade.marks = marks.into_iter().map(|mark| mark.unwrap_or(Verdict::Unfinished)).collect();
        Ok(())
    }
}

impl<'s> Problem<'s> {
    /// The first part in which `answer` is not what was asked. A hole on either side fits anything.
    pub(super) fn difference(
        &self,
        outline: &Outline,
        derivation: &Derivation<'_, 's>,
        budget: &Budget,
    ) -> Result<Option<&'static str>, Exceeded> {
        budget.spend(8)?;
        let (asked, answer) = (&self.stated, &derivation.steps[0].stated);
        // Only a term can tell one order of the hypotheses from another.
        let set = |context: Context<'s>| FxHashSet::from_iter(context.formulas());
        let contexts =
            asked.context.zip(answer.context).filter(|&(own, got)| asked.term.is_some() || set(own) != set(got));
        if contexts.is_some_and(|(asked, got)| asked.len() != got.len()) {
            return Ok(Some("context"));
        }
        if asked.term.is_some() && derivation.steps[0].line.is_termless {
            return Ok(Some("term"));
        }
        // With numbers as answers, `shift k. 0` has every type.
        let is_exposed = answer.annotation == Some(Annotation::One);
        if asked.term.is_none() && is_exposed && derivation.answer.is_some_and(|(answer, _)| answer != Answer::Bot) {
            return Ok(Some("answer type"));
        }
        let mut hypotheses =
            Vec::from_iter(contexts.iter().flat_map(|(asked, got)| asked.formulas().zip(got.formulas())));
        let mut moved = None;
        if let (Rules::Textbook, Some(term), Some((own, got))) = (outline.rules, &asked.term, contexts) {
            let Some(levels) = self.levels(outline, derivation, budget)? else { return Ok(Some("context")) };
            let got = Vec::from_iter(got.formulas());
            let listed = levels.iter().rev().map(|&level| got[got.len() - 1 - level as usize]);
            hypotheses = own.formulas().zip(listed).collect();
            if !levels.is_sorted() {
                moved.insert(term.clone()).move_to(&levels, own.len());
            }
        }
        if let (Some(asked), Some(got)) = (moved.as_ref().or(asked.term.as_ref()), &answer.term)
            && !same(heads(&asked.nodes), &got.nodes, asked.is_nameless && got.is_nameless)
        {
            return Ok(Some("term"));
        }
        let mut matching =
            Matching { named_atoms: self.named_atoms.as_ref(), images: Default::default(), taken: Default::default() };
        Ok(if !matching.fits(hypotheses, budget)? {
            Some("context")
        } else if !matching.fits(Vec::from_iter(asked.formula.zip(answer.formula)), budget)? {
            Some("type")
        } else {
            // A derivation at 0 is also one at 1.
            asked.annotation.zip(answer.annotation).filter(|(asked, got)| got > asked).map(|_| "annotation")
        })
    }

    /// Where the conclusion lists each hypothesis, when order does not matter: by name if all the names are kept, and
    /// otherwise by place. Then none of the problem's names may stand for another hypothesis.
    fn levels(
        &self,
        outline: &Outline,
        derivation: &Derivation<'_, 's>,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>, Exceeded> {
        budget.spend(self.names.len() as u64)?;
        let context = derivation.steps[0].line.context.as_deref().unwrap_or_default();
        let listed =
            Vec::from_iter(context.iter().map(|(name, _)| name.map(|name| outline.document.symbols.name(name))));
        let mut places: FxHashMap<_, _> =
            listed.iter().zip(0..).filter_map(|(&name, place)| Some((name?, place))).collect();
        let found: Vec<Option<u32>> = self.names.iter().map(|&name| places.remove(name?)).collect();
        let is_in_place = listed == self.names
            || found.iter().zip(0..).all(|(found, place)| found.is_none_or(|found| found == place));
        Ok(if is_in_place { Some((0..narrow(listed.len())).collect()) } else { found.into_iter().collect() })
    }
}

/// A one-to-one renaming of the atoms that inference made up.
struct Matching<'a, 's> {
    named_atoms: Option<&'a FxHashSet<Formula<'s>>>,
    images: FxHashMap<Formula<'s>, Formula<'s>>,
    taken: FxHashSet<Formula<'s>>,
}

impl<'s> Matching<'_, 's> {
    fn fits(&mut self, mut pairs: Vec<(Formula<'s>, Formula<'s>)>, budget: &Budget) -> Result<bool, Exceeded> {
        let Some(named) = self.named_atoms else { return Ok(pairs.iter().all(|(asked, got)| asked == got)) };
        while let Some((asked, got)) = pairs.pop() {
            budget.step()?;
            let fits = match (self.images.insert(asked, got), asked.operands().zip(got.operands())) {
                (Some(image), _) => image == got,
                _ if asked.connective() != got.connective() => false,
                (None, Some(([a, b], [c, d]))) => {
                    pairs.extend([(a, c), (b, d)]);
                    true
                }
                (None, None) if asked.connective() == Connective::Atom && !named.contains(&asked) => {
                    !named.contains(&got) && self.taken.insert(got)
                }
                _ => asked == got,
            };
            if !fits {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
