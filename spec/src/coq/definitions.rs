//! Derivations as Coq definitions. A piece that is long, or shared and not tiny, gets a name of its own. So the
//! text grows with the DAG, and Coq's parser never sees a deep term.

use rustc_hash::FxHashMap;
use tdpe_checker::{Judged, Typed};
use tdpe_core::{Annotation, Answer, AnyShape, Context, Formula, Judgment, Rule};
use tdpe_limits::{Budget, Exceeded};

use super::comment;
use super::constructor::{Constructor, left_open};

/// The most bytes that are written in place, of a piece that has one use and of one that may have many.
const LONGEST_UNSHARED: usize = 200;
const LONGEST_SHARED: usize = 60;
/// The most weakenings that are written one by one.
const LONGEST_RUN: usize = 4;
/// Coq expands a numeral to unary at each use, so the numbers of later atoms are defined, each from the last.
const LARGEST_NUMERAL: usize = 31;

/// A node and the annotation at which it is used. In Coq the two annotations are two derivations.
type Use<'s> = (Typed<'s>, Annotation);

pub(super) struct Definitions<'s, 'b> {
    text: String,
    names: usize,
    atoms: usize,
    /// That of the derivation being written.
    answer: Answer,
    formulas: FxHashMap<Formula<'s>, String>,
    contexts: FxHashMap<Context<'s>, String>,
    budget: &'b Budget,
}

impl<'s, 'b> Definitions<'s, 'b> {
    pub(super) fn new(budget: &'b Budget) -> Self {
        let (formulas, contexts) = Default::default();
        Definitions { text: String::new(), names: 0, atoms: 0, answer: Answer::Bot, formulas, contexts, budget }
    }

    pub(super) fn finish(self) -> String {
        self.text
    }

    /// Defines `name` as an intrinsically typed `derivation`.
    pub(super) fn derivation(&mut self, name: &str, judged: Judged<'s>) -> Result<(), Exceeded> {
        self.answer = judged.answer();
        let root = (judged.term(), judged.judgment().annotation);
        let nodes = judged.term().nodes();
        let mut uses = FxHashMap::from_iter([(root, 1usize)]);
        let candidates = || nodes.iter().flat_map(|&node| [(node, Annotation::Zero), (node, Annotation::One)]);
        for used in candidates().rev() {
            self.budget.step()?;
            if uses.contains_key(&used) {
                premises(used).for_each(|premise| *uses.entry(premise).or_default() += 1);
            }
        }
        let mut pieces = FxHashMap::default();
        for used in candidates().filter(|used| uses.contains_key(used)) {
            let mut piece = self.rule(used, &pieces)?;
            if used == root {
                let sort = self.judgment(used)?;
                return self.define(name, &sort, &piece);
            }
            if needs_name(&piece, uses[&used]) {
                piece = self.name_derivation(used, &piece)?;
            }
            pieces.insert(used, piece);
        }
        unreachable!("the root is among the nodes")
    }

    fn rule(&mut self, used: Use<'s>, pieces: &FxHashMap<Use<'s>, String>) -> Result<String, Exceeded> {
        let (node, mut words) = (used.0, vec![Constructor::of(used.0).typed()]);
        for (letter, formula) in left_open(node) {
            words.push(format!("({letter}:={})", self.formula(formula)?));
        }
        for premise in premises(used) {
            let piece = &pieces[&premise];
            if node.weakenings() > LONGEST_RUN {
                let (operand, context) = (self.name_derivation(premise, piece)?, self.context(node.context())?);
                return Ok(format!("(Wkns {} {context} {operand})", node.weakenings()));
            }
            words.push(piece.clone());
        }
        Ok(applied(node, &words))
    }

    /// Defines `name` as an untyped `term`.
    pub(super) fn term(&mut self, name: &str, root: Typed<'s>) -> Result<(), Exceeded> {
        let nodes = root.nodes();
        let mut uses = FxHashMap::default();
        for premise in nodes.iter().flat_map(|node| node.premises()) {
            self.budget.step()?;
            *uses.entry(premise).or_default() += 1;
        }
        let mut pieces: FxHashMap<Typed<'s>, String> = FxHashMap::default();
        for node in nodes {
            self.budget.step()?;
            let mut words = vec![Constructor::of(node).untyped()];
            words.extend(node.premises().map(|premise| pieces[&premise].clone()));
            let mut piece = match node.weakenings() {
                length if length > LONGEST_RUN => format!("(wkns {length} {})", words[1]),
                _ => applied(node, &words),
            };
            if node != root && needs_name(&piece, uses[&node]) {
                piece = self.name('t', "term", &piece)?;
            }
            pieces.insert(node, piece);
        }
        self.define(name, "term", &pieces[&root])
    }

    /// Atoms become numbers, so no name of the user's is ever read by Coq.
    fn atom(&mut self, name: &str) -> Result<String, Exceeded> {
        let number = self.atoms;
        self.atoms += 1;
        self.text += &comment(&format!("Atom {number} is {name}"));
        let written = |number| format!("{}{number}", if number > LARGEST_NUMERAL { "n" } else { "" });
        if number > LARGEST_NUMERAL {
            self.define(&written(number), "nat", &format!("(S {})", written(number - 1)))?;
        }
        Ok(format!("Atom {}", written(number)))
    }

    fn formula(&mut self, root: Formula<'s>) -> Result<String, Exceeded> {
        let mut path = vec![root];
        while let Some(&formula) = path.last().filter(|_| !self.formulas.contains_key(&root)) {
            self.budget.step()?;
            let operands = formula.operands().into_iter().flatten();
            if let Some(operand) = operands.clone().find(|operand| !self.formulas.contains_key(operand)) {
                path.push(operand);
                continue;
            }
            let mut words = vec![match formula.any_shape() {
                AnyShape::Atom(name) => self.atom(name)?,
                // Coq's constructors have the names of the connectives.
                _ => format!("{:?}", formula.connective()),
            }];
            words.extend(operands.map(|operand| self.formulas[&operand].clone()));
            let mut piece = bracketed(&words.join(" "));
            if piece.len() > LONGEST_SHARED {
                piece = self.name('F', "formula", &piece)?;
            }
            self.formulas.insert(formula, piece);
            path.pop();
        }
        Ok(self.formulas[&root].clone())
    }

    fn context(&mut self, mut context: Context<'s>) -> Result<String, Exceeded> {
        let mut unwritten = Vec::new();
        while !self.contexts.contains_key(&context)
            && let Some((newest, older)) = context.split()
        {
            unwritten.push((context, newest));
            context = older;
        }
        let mut piece = self.contexts.get(&context).map_or("nil", String::as_str).to_owned();
        for (context, newest) in unwritten.into_iter().rev() {
            self.budget.step()?;
            piece = format!("({} :: {})", self.formula(newest)?, unbracketed(&piece));
            if piece.len() > LONGEST_SHARED {
                piece = self.name('G', "context", &piece)?;
            }
            self.contexts.insert(context, piece.clone());
        }
        Ok(piece)
    }

    fn judgment(&mut self, (node, annotation): Use<'s>) -> Result<String, Exceeded> {
        let Judgment { context, formula, .. } = node.judgment();
        Ok(format!(
            "{} {} {} {}",
            if self.answer == Answer::Bot {
                "derivation".into()
            } else {
                format!("derivation_at Answer{:?}", self.answer)
            },
            self.context(context)?,
            annotation == Annotation::One,
            self.formula(formula)?
        ))
    }

    fn name_derivation(&mut self, used: Use<'s>, piece: &str) -> Result<String, Exceeded> {
        let sort = self.judgment(used)?;
        self.name('p', &sort, piece)
    }

    fn name(&mut self, letter: char, sort: &str, piece: &str) -> Result<String, Exceeded> {
        self.names += 1;
        let name = format!("{letter}{}", self.names);
        self.define(&name, sort, piece)?;
        Ok(name)
    }

    fn define(&mut self, name: &str, sort: &str, piece: &str) -> Result<(), Exceeded> {
        let gap = if sort.len() + piece.len() > 80 { "\n  " } else { " " };
        self.text += &format!("Definition {name} : {sort} :={gap}{}.\n", unbracketed(piece));
        self.budget.admit_output(self.text.len() as u64)
    }
}

/// Only a reset changes the annotation on the way to its premises.
fn premises((node, annotation): Use<'_>) -> impl Iterator<Item = Use<'_>> {
    let annotation = if node.any_rule() == Rule::Reset { Annotation::One } else { annotation };
    node.premises().map(move |premise| (premise, annotation))
}

fn needs_name(piece: &str, uses: usize) -> bool {
    piece.len() > if uses > 1 { LONGEST_SHARED } else { LONGEST_UNSHARED }
}

/// The constructor that starts `words`, applied to the rest. A run of weakenings has it once for each.
fn applied(node: Typed<'_>, words: &[String]) -> String {
    (1..node.weakenings()).fold(bracketed(&words.join(" ")), |piece, _| format!("({} {piece})", words[0]))
}

fn bracketed(words: &str) -> String {
    if words.contains(' ') { format!("({words})") } else { words.into() }
}

/// A piece is a name, or is wrapped whole in one pair of brackets.
fn unbracketed(piece: &str) -> &str {
    piece.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(piece)
}
