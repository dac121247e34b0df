//! Writes out the judgment of each step of a draft.

use rustc_hash::FxHashMap;
use tdpe_core::{Formula, Rule, Step};
use tdpe_limits::Exceeded;
use unicode_width::UnicodeWidthStr;

use super::draft::Draft;
use super::scope::Scope;
use super::signs::numbered;
use super::term::View;
use super::{Inference, Mark, Picture, Style, term};
use crate::Printer;

/// A context of more columns than this is worth a name.
const LONG_CONTEXT: usize = 20;

struct Writer<'a, 'b, 's> {
    draft: &'a Draft<'b, 's>,
    printer: Printer<'s>,
    style: Style,
    formulas: FxHashMap<Formula<'s>, String>,
    /// The abbreviation of each context that has one.
    names: FxHashMap<usize, String>,
    size: u64,
}

impl Draft<'_, '_> {
    pub(super) fn finish(&self, style: Style) -> Result<Picture, Exceeded> {
        let printer = Printer::new(self.store).unicode(true);
        let (formulas, names) = Default::default();
        let mut writer = Writer { draft: self, printer, style, formulas, names, size: 0 };
        let legend = if style.abbreviate { writer.abbreviate()? } else { Vec::new() };
        let view = |node| self.view(node, style.debruijn);
        let word = |node| if let View::Word(word) = view(node) { word.len() as u64 } else { 0 };
        self.budget.admit_output((0..self.nodes.len()).map(word).sum())?;
        let mut subterms = vec![0..0; self.nodes.len()];
        let whole = term::write(0, style.debruijn, usize::MAX, view, |node, range| subterms[node] = range);
        let mut places = vec![None; self.nodes.len()];
        let drawn = (0..self.nodes.len()).filter(|&node| self.nodes[node].conclusion.is_some());
        drawn.enumerate().for_each(|(place, node)| places[node] = Some(place));
        // Each step repeats its part of the term, so this much is known before any is written.
        let repeated = subterms.iter().zip(&places).filter(|(_, place)| place.is_some());
        self.budget.admit_output(repeated.map(|(subterm, _)| subterm.len() as u64).sum())?;

        let mut steps = Vec::new();
        for (node, subterm) in self.nodes.iter().zip(subterms) {
            let Some((annotation, formula, mark)) = node.conclusion else { continue };
            let rule = node.step.rule();
            let context = writer.context(node.scope, rule == Rule::Hyp && node.word.is_none())?;
            // The whole term writes the second of two `lam`s without its sign.
            let text = &whole[subterm.clone()];
            let mut unweakened = node;
            while let Step::Wkn(operand) = unweakened.step {
                self.budget.step()?;
                unweakened = &self.nodes[operand];
            }
            let is_merged = !style.debruijn && unweakened.step.rule() == Rule::Lam && !text.starts_with('λ');
            let (space, sign) = (if context.is_empty() { "" } else { " " }, if is_merged { "λ" } else { "" });
            let turnstile = printer.turnstile(annotation);
            let judgment = format!("{context}{space}{turnstile} {sign}{text} : {}", writer.formula(formula)?);
            writer.admit(&judgment)?;
            let premises = node.step.premises().filter_map(|premise| places[premise]).collect();
            let rule = (node.word.is_none() && mark != Mark::Unreached).then_some(rule);
            steps.push(Inference { judgment, rule, mark, premises, subterm, origin: node.origin });
        }
        Ok(Picture { steps, term: whole, legend, reason: None })
    }
}

impl<'s> Writer<'_, '_, 's> {
    fn admit(&mut self, text: &str) -> Result<(), Exceeded> {
        self.size += text.chars().count() as u64;
        self.draft.budget.spend(1 + text.len() as u64 / 16)?;
        self.draft.budget.admit_output(self.size)
    }

    fn formula(&mut self, formula: Formula<'s>) -> Result<&str, Exceeded> {
        if !self.formulas.contains_key(&formula) {
            self.formulas.insert(formula, self.printer.formula(formula, self.draft.budget)?);
        }
        Ok(&self.formulas[&formula])
    }

    fn hypothesis(&mut self, place: usize) -> Result<String, Exceeded> {
        let (hypothesis, debruijn) = (&self.draft.scopes.hypotheses[place], self.style.debruijn);
        let formula = hypothesis.formula.map_or(Ok("?"), |formula| self.formula(formula))?;
        Ok(if debruijn { formula.to_owned() } else { format!("{} : {formula}", hypothesis.name) })
    }

    /// With `shows_newest`, the newest hypothesis is never hidden in an abbreviation.
    fn context(&mut self, mut scope: Scope, shows_newest: bool) -> Result<String, Exceeded> {
        let (mut entries, mut size) = (Vec::new(), 0);
        while let Some(newest) = scope {
            if let Some(name) = self.names.get(&newest).filter(|_| !(shows_newest && entries.is_empty())) {
                entries.push(name.clone());
                break;
            }
            let entry = self.hypothesis(newest)?;
            size += entry.chars().count() as u64;
            self.draft.budget.admit_output(size)?;
            entries.push(entry);
            scope = self.draft.scopes.older(scope);
        }
        if !self.style.debruijn {
            entries.reverse();
        }
        Ok(entries.join(", "))
    }

    /// Names each long context that a step shows, in terms of the names before it, and gives the legend.
    fn abbreviate(&mut self) -> Result<Vec<String>, Exceeded> {
        let Draft { nodes, scopes, .. } = self.draft;
        let mut is_shown = vec![false; scopes.hypotheses.len()];
        for node in nodes.iter().filter(|node| node.conclusion.is_some()) {
            let is_variable = node.step.rule() == Rule::Hyp && node.word.is_none();
            let scope = if is_variable { scopes.older(node.scope) } else { node.scope };
            scope.inspect(|&scope| is_shown[scope] = true);
        }
        let entries = (0..is_shown.len()).map(|place| self.hypothesis(place)).collect::<Result<Vec<_>, _>>()?;
        // A name must not look like one of the user's atoms.
        let mut stem = String::from(if self.style.ascii { "G" } else { "Γ" });
        while entries.iter().any(|entry| entry.split([' ', '(']).any(|word| is_numbered(word, &stem))) {
            stem.push('\'');
        }
        let (mut widths, mut known, mut legend) = (Vec::new(), FxHashMap::default(), Vec::new());
        for (place, entry) in entries.iter().enumerate() {
            widths.push(entry.width() + scopes.older(Some(place)).map_or(0, |older| widths[older] + 2));
            if is_shown[place] && widths[place] > LONG_CONTEXT {
                let name = known.entry(self.context(Some(place), true)?).or_insert_with_key(|context| {
                    let name = numbered(&stem, legend.len() + 1, self.style.ascii);
                    legend.push(format!("{name} = {context}"));
                    name
                });
                self.names.insert(place, name.clone());
                self.admit(entry)?;
            }
        }
        Ok(legend)
    }
}

fn is_numbered(word: &str, stem: &str) -> bool {
    word.strip_prefix(stem).is_some_and(|rest| rest.starts_with(char::is_numeric))
}
