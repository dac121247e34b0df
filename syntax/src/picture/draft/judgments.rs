//! Writes out the judgment of each step of a draft.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;
use tdpe_core::{Formula, Rule};
use tdpe_limits::Exceeded;
use unicode_width::UnicodeWidthStr;

use crate::Printer;
use crate::picture::draft::nodes::{Conclusion, Draft, Node};
use crate::picture::draft::scope::Scope;
use crate::picture::signs::numbered;
use crate::picture::tree::{Inference, Mark, Picture};
use crate::printing::{View, excerpt};

/// A context of more columns than this is worth a name.
const LONG_CONTEXT: usize = 20;
/// If a tree is to fit, and the contexts of its leaves take more columns than this, even a short one is.
const CROWDED: usize = 32;
const SHORT_CONTEXT: usize = 6;

struct Writer<'a, 'b, 's> {
    draft: &'a Draft<'b, 's>,
    printer: Printer<'s>,
    shows_annotations: bool,
    formulas: FxHashMap<Formula<'s>, String>,
    /// The abbreviation of each context that has one.
    names: FxHashMap<usize, String>,
    size: u64,
}

impl Draft<'_, '_> {
    pub(in crate::picture) fn finish(mut self) -> Result<Picture, Exceeded> {
        let style = self.style;
        if style.is_textbook() {
            // Without its term, only the premises of a step show what it does.
            self.nodes.iter_mut().for_each(|node| node.is_boolean &= style.terms);
            self.hide_weakenings();
        }
        let (printer, (formulas, names)) = (Printer::new(self.store).unicode(true), Default::default());
        let shows_annotations = !style.is_textbook() || self.has_control();
        let mut writer = Writer { draft: &self, printer, shows_annotations, formulas, names, size: 0 };
        let legend = if style.abbreviate || style.fit { writer.abbreviate()? } else { Vec::new() };
        let (term, subterms) = self.term()?;
        let mut places = vec![None; self.nodes.len()];
        let drawn = (0..self.nodes.len()).filter(|&node| self.nodes[node].conclusion.is_some());
        drawn.enumerate().for_each(|(place, node)| places[node] = Some(place));
        // Each step repeats its part of the term, so this much is known before any is written.
        let repeated = subterms.iter().zip(&places).filter(|(_, place)| place.is_some() && style.terms);
        self.budget.admit_output(repeated.map(|(subterm, _)| subterm.len() as u64).sum())?;

        let mut steps = Vec::new();
        for (number, (node, subterm)) in self.nodes.iter().zip(subterms).enumerate() {
            let Some(conclusion @ Conclusion { mark, .. }) = node.conclusion else { continue };
            let own = style.terms.then(|| self.subterm(number, &term[subterm.clone()]));
            let judgment = writer.judgment(node, own.as_deref(), conclusion)?;
            let premises = node.premises().filter_map(|premise| places[premise].or(places[self.unweakened(premise)]));
            let rule = node.step.filter(|_| mark != Mark::Unreached).map(|step| match step.rule() {
                rule if node.is_boolean && style.is_textbook() => (rule, style.naming().boolean_name(rule)),
                rule => (rule, style.naming().name(rule)),
            });
            steps.push(Inference { judgment, rule, mark, premises: premises.collect(), subterm, origin: node.origin });
        }
        Ok(Picture { steps, term, legend, reason: None })
    }

    /// The whole term, and where each node stands in it.
    fn term(&self) -> Result<(String, Vec<Range<usize>>), Exceeded> {
        let word = |node| if let View::Word(word) = self.view(node) { word.len() as u64 } else { 0 };
        self.budget.admit_output((0..self.nodes.len()).map(word).sum())?;
        let mut subterms = vec![0..0; self.nodes.len()];
        Ok((self.write(0, |node, range| subterms[node] = range), subterms))
    }

    fn write(&self, node: usize, found: impl FnMut(usize, Range<usize>)) -> String {
        excerpt(node, self.style.is_nameless(), usize::MAX, |node| self.view(node), found)
    }

    /// The term of `node` alone, from its `part` of the whole term.
    fn subterm<'t>(&self, node: usize, part: &'t str) -> Cow<'t, str> {
        // The whole term has no `()` under a `true`, and writes the second of two `lam`s without its sign.
        if part.is_empty() {
            self.write(node, |_, _| ()).into()
        } else if !self.style.is_nameless() && !part.starts_with('λ') && self.nodes[self.unweakened(node)].is(Rule::Lam)
        {
            format!("λ{part}").into()
        } else {
            part.into()
        }
    }
}

impl<'s> Writer<'_, '_, 's> {
    fn judgment(&mut self, node: &Node<'s>, term: Option<&str>, own: Conclusion<'s>) -> Result<String, Exceeded> {
        let context = self.context(node.scope, self.shows_newest(node))?;
        let turnstile = if self.shows_annotations { self.printer.turnstile(own.annotation) } else { "⊢" };
        let space = if context.is_empty() { "" } else { " " };
        let term = term.map_or(String::new(), |term| format!("{term} : "));
        let judgment = format!("{context}{space}{turnstile} {term}{}", self.formula(own.formula)?);
        self.admit(&judgment).map(|()| judgment)
    }

    /// The paper's `hyp` cannot be read without its newest hypothesis.
    fn shows_newest(&self, node: &Node<'s>) -> bool {
        node.is(Rule::Hyp) && !self.draft.style.is_textbook()
    }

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
        let (hypothesis, style) = (&self.draft.scopes.hypotheses[place], self.draft.style);
        let formula = hypothesis.formula.map_or(Ok("?"), |formula| self.formula(formula))?;
        Ok(if style.is_nameless() || !style.terms {
            formula.to_owned()
        } else {
            format!("{} : {formula}", hypothesis.name)
        })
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
        if !self.draft.style.is_nameless() {
            entries.reverse();
        }
        Ok(entries.join(", "))
    }

    /// Names each long context that a step shows, in terms of the names before it, and gives the legend.
    fn abbreviate(&mut self) -> Result<Vec<String>, Exceeded> {
        let Draft { nodes, scopes, style, .. } = self.draft;
        let mut is_shown = vec![false; scopes.hypotheses.len()];
        for node in nodes.iter().filter(|node| node.conclusion.is_some()) {
            let scope = if self.shows_newest(node) { scopes.older(node.scope) } else { node.scope };
            scope.inspect(|&scope| is_shown[scope] = true);
        }
        let entries = (0..is_shown.len()).map(|place| self.hypothesis(place)).collect::<Result<Vec<_>, _>>()?;
        // A name must not look like one of the user's atoms.
        let mut stem = String::from(if style.ascii { "G" } else { "Γ" });
        while entries.iter().any(|entry| entry.split([' ', '(']).any(|word| is_numbered(word, &stem))) {
            stem.push('\'');
        }
        let mut widths = Vec::new();
        for (place, entry) in entries.iter().enumerate() {
            widths.push(entry.width() + scopes.older(Some(place)).map_or(0, |older| widths[older] + 2));
        }
        let leaves = nodes.iter().filter(|node| node.premises().next().is_none());
        let is_crowded = leaves.filter_map(|leaf| Some(widths[leaf.scope?])).sum::<usize>() > CROWDED;
        let longest = if style.fit && is_crowded { SHORT_CONTEXT } else { LONG_CONTEXT };
        let (mut known, mut legend) = (FxHashMap::default(), Vec::new());
        for (place, entry) in entries.iter().enumerate() {
            if is_shown[place] && widths[place] > longest {
                let name = known.entry(self.context(Some(place), true)?).or_insert_with_key(|context| {
                    let name = numbered(&stem, legend.len() + 1, style.ascii);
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
